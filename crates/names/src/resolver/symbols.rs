//! The definitions that an editor lists for a whole project.

use super::{FileId, Resolver};
use crate::{Binding, Scope};

impl Resolver<'_> {
    /// The bindings that are written in `file`, and are public or at its top level.
    pub fn symbols(&mut self, file: FileId) -> Vec<Binding> {
        let file = self.file(file);
        let module = file.names.module.map_or(Scope::FILE, |(_, scope)| scope);
        let listed = (0..).zip(&file.names.bindings).filter(|(_, it)| {
            // A name in a pattern may turn out to be a use.
            (it.is_public || it.scope == Scope::FILE || it.scope == module)
                && it.yields_to.is_none()
        });
        let bindings = listed.map(|(index, _)| file.binding(index));
        bindings.filter(|it| it.definitions().next().is_some()).collect()
    }
}
