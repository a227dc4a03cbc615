//! The header, the export list and the imports.

use shiner_lexer::Token;
use shiner_names::{ImportId, ListItem, Namespace, Scope};

use super::bindings::Group;
use super::word::Word;
use super::{
    Binder, Context, Node, PACKAGE_SEPARATOR, TYPE, VALUE, Walk, children_of, has_keyword, prelude,
    token_of,
};
use crate::HaskellKind::{self, *};

/// The list that an entity is in.
#[derive(Clone, Copy, PartialEq)]
enum List {
    Exports,
    Imports(ImportId),
    Hiding(ImportId),
}

impl<'t> Walk<'t, '_, '_> {
    pub(super) fn module(&mut self, root: Node<'t>, is_boot: bool) {
        let header = root.child(ModuleHeader);
        self.module = header.and_then(module_name).map_or("Main", |name| name.text());
        self.names.module(Scope::FILE, self.module);
        if is_boot {
            let real = self
                .names
                .import(Scope::FILE, shiner_names::Name::implicit(self.module))
                .qualified(self.module);
            self.booted = Some(real.unqualified().only_listed().id());
        }

        let export_list = header.and_then(|header| header.child(EntityList));
        let mut exported_modules = Vec::new();
        for entity in export_list.iter().flat_map(|list| list.children()) {
            match has_keyword(entity, "module") {
                true => exported_modules.extend(module_name(entity).map(|name| name.text())),
                false => _ = self.entity(entity, List::Exports),
            }
        }
        if export_list.is_none()
            || self.conditionals.has_second_header
            || exported_modules.contains(&self.module)
        {
            self.names.export_all(Scope::FILE);
        }

        let mut needs_prelude = !self.extensions.no_implicit_prelude && self.module != "Prelude";
        for block in children_of(root, Block) {
            for import in children_of(block, Import) {
                needs_prelude &= self.import(import, &exported_modules) != Some("Prelude");
            }
            self.note_top_level_functions(block);
            self.declarations(block, Group::new(Context::TOP, Binder::recursive(Scope::FILE)));
        }
        if self.extensions.rebindable_syntax {
            super::rebindable()
                .map(shiner_names::Name::implicit)
                .for_each(|name| _ = self.names.refer(Scope::FILE, VALUE, name));
        }
        if needs_prelude {
            let prelude = self
                .names
                .import(Scope::FILE, shiner_names::Name::implicit("Prelude"))
                .qualified("Prelude");
            let prelude = with_prelude_names(prelude.unqualified());
            if exported_modules.contains(&"Prelude") {
                prelude.exported();
            }
        }
    }

    /// Returns the module's name.
    fn import(&mut self, node: Node<'t>, exported_modules: &[&str]) -> Option<&'t str> {
        let module = module_name(node)?;
        let alias = children_of(node, Name).last()?.tokens().next()?.text();
        let package = node.child_tokens().find(|token| token.kind() == QuotedString);
        let in_package = package.map(|it| {
            format!("{}{PACKAGE_SEPARATOR}{}", it.text().trim_matches('"'), module.text())
        });
        let wanted = (in_package.as_deref().unwrap_or(module.text()), module.range());

        let mut import = self.names.import(Scope::FILE, wanted).qualified(alias);
        if module.text() == "Prelude" {
            import = with_prelude_names(import);
        }
        if !has_keyword(node, "qualified") {
            import = import.unqualified();
            if exported_modules.contains(&alias) {
                import = import.exported();
            }
        }
        if let Some(entities) = node.child(EntityList) {
            let list = match has_keyword(node, "hiding") {
                true => List::Hiding(import.id()),
                false => List::Imports(import.only_listed().id()),
            };
            entities.children().for_each(|entity| _ = self.entity(entity, list));
        }
        Some(module.text())
    }

    /// `x`, `T`, `T(..)`, `T(A, b)`, `type (+)` or `pattern P`.
    fn entity(&mut self, node: Node<'t>, list: List) -> Option<()> {
        let (word, members) = (Word::declared_by(node)?, node.child(MemberList));
        let keyword = node.child_tokens().next().map(|token| token.text());
        let namespace = match keyword {
            Some("pattern" | "data") => VALUE,
            None if !word.is_capital() && members.is_none() => VALUE,
            _ => TYPE,
        };
        let mut item = self.item(list, namespace, word);
        let Some(members) = members else {
            // `hiding (T)` hides a constructor `T` as well.
            if matches!(list, List::Hiding(_)) && keyword.is_none() && namespace == TYPE {
                _ = self.item(list, VALUE, word);
            }
            return Some(());
        };
        if token_of(members, DotDot).is_some() {
            item = item.with_members(VALUE).with_members(TYPE);
        } else if !matches!(list, List::Hiding(_)) {
            // Only its owner could say whether the `F` of `C(F)` is a type, so all its types pass.
            item = item.with_members(TYPE);
        }
        let owner = item.value();

        let type_keywords = members.child_tokens().filter(|token| token.kind() == TypeKw);
        let mut type_keywords = type_keywords.peekable();
        for member in members.children().filter_map(Word::of) {
            let is_type =
                type_keywords.next_if(|it| it.range().end <= member.range().start).is_some();
            if !is_type && member.is_capital() {
                _ = self.names.member(owner, TYPE, member).optional();
            }
            let qualifier = if member.qualifier.is_empty() { word } else { member }.qualifier;
            let item =
                self.item(list, if is_type { TYPE } else { VALUE }, member).qualified(qualifier);
            // This is how a pattern synonym is bundled with a type.
            if list == List::Exports {
                item.member_of(owner);
            }
        }
        Some(())
    }
}

impl<'s> Walk<'_, '_, 's> {
    fn item(&mut self, list: List, namespace: Namespace, word: Word<'_>) -> ListItem<'_, 's> {
        match list {
            List::Exports => {
                self.names.export(Scope::FILE, namespace, word).qualified(word.qualifier)
            }
            List::Imports(id) | List::Hiding(id) => self.names.import_item(id, namespace, word),
        }
    }
}

fn with_prelude_names<'b, 's>(
    import: shiner_names::Import<'b, 's>,
) -> shiner_names::Import<'b, 's> {
    import.known_to_export(VALUE, prelude::VALUES).known_to_export(TYPE, prelude::TYPES)
}

fn module_name(parent: Node<'_>) -> Option<Token<'_, HaskellKind>> {
    parent.child(Name)?.tokens().next()
}
