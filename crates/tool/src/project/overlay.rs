//! A project as it would be if some files had other texts.

use std::collections::HashMap;
use std::sync::Arc;

use shiner_names::{FileId, FileNames, Files};

use super::Project;

/// A project with other names for some files, as for a rename that is not yet written.
pub struct Overlay<'p> {
    project: &'p Project,
    replaced: HashMap<FileId, Arc<FileNames>>,
}

impl Project {
    /// The project with these names in place of those of their files.
    pub fn with(
        &self,
        replaced: impl IntoIterator<Item = (FileId, Arc<FileNames>)>,
    ) -> Overlay<'_> {
        Overlay { project: self, replaced: replaced.into_iter().collect() }
    }
}

impl Files for Overlay<'_> {
    fn names(&self, file: FileId) -> Option<Arc<FileNames>> {
        self.replaced.get(&file).cloned().or_else(|| self.project.names(file))
    }

    fn find_import(&self, from: FileId, module: &str) -> Option<FileId> {
        self.project.find_import(from, module)
    }
}
