//! The fields of a component, and which branches of its conditionals can build a module.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::component::{Module, normal};
use crate::extension_names::switch;
use crate::extensions::names_in_option;

/// What Cabal and GHC use when no language is named.
const DEFAULT_LANGUAGE: &str = "Haskell98";

/// A component's fields, or those in one branch of a conditional.
#[derive(Clone, Debug, Default)]
pub(super) struct Section {
    pub folders: Vec<PathBuf>,
    /// The names of packages, among words of their version ranges.
    pub dependencies: Vec<String>,
    /// Paths from a source folder, without the file's extension.
    modules: HashSet<PathBuf>,
    pub main_files: HashSet<PathBuf>,
    language: Option<String>,
    extensions: Vec<String>,
    /// The words of `ghc-options`, which GHC is given last.
    pub options: Vec<String>,
    /// The branches of each conditional. Every build takes exactly one of them.
    choices: Vec<Vec<Section>>,
}

/// The fields that matter here, whatever a format calls them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Folders,
    Dependencies,
    Modules,
    MainFile,
    Language,
    Extensions,
    Options,
}

/// What a build must name if it is to have a certain module.
#[derive(Clone, Copy)]
pub(super) enum Need<'a> {
    Folder(&'a Path),
    Module(&'a Path),
}

impl Section {
    /// Adds one of a field's values.
    pub fn add(&mut self, field: Field, value: &str) {
        let path = || Path::new(&value.replace('\\', "/")).to_owned();
        match field {
            Field::Folders => self.folders.push(normal(&path())),
            Field::Dependencies => {
                let name = value.split(|it: char| !it.is_alphanumeric() && it != '-').next();
                self.dependencies.extend(name.map(str::to_owned));
            }
            Field::Modules => _ = self.modules.insert(value.split('.').collect()),
            Field::MainFile => _ = self.main_files.insert(Module::new(&path()).0),
            Field::Language => self.language = Some(value.to_owned()),
            Field::Extensions => self.extensions.push(value.to_owned()),
            Field::Options => self.options.push(value.to_owned()),
        }
    }

    /// Removes a field's values, but not those in its conditionals.
    pub fn clear(&mut self, field: Field) {
        match field {
            Field::Folders => self.folders.clear(),
            Field::Dependencies => self.dependencies.clear(),
            Field::Modules => self.modules.clear(),
            Field::MainFile => self.main_files.clear(),
            Field::Language => self.language = None,
            Field::Extensions => self.extensions.clear(),
            Field::Options => self.options.clear(),
        }
    }

    /// Adds a conditional, given each branch's condition. That of an `else` is `true`.
    pub fn add_choice(&mut self, branches: Vec<(&str, Section)>) {
        let mut live = Vec::new();
        for (condition, branch) in branches.into_iter().chain([("true", Section::default())]) {
            match constant(condition) {
                Some(false) => {}
                Some(true) => {
                    live.push(branch);
                    break;
                }
                None => live.push(branch),
            }
        }
        self.choices.push(live);
    }

    /// This section and every branch inside it.
    pub fn with_branches(&self) -> impl Iterator<Item = &Section> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let section = waiting.pop()?;
            waiting.extend(section.choices.iter().flatten());
            Some(section)
        })
    }

    /// The modules and main files that it names outside its conditionals.
    pub fn listed(&self) -> impl Iterator<Item = &PathBuf> {
        self.modules.iter().chain(&self.main_files)
    }

    /// Whether every build has a source folder named.
    pub fn always_has_folders(&self) -> bool {
        !self.folders.is_empty()
            || self.choices.iter().any(|it| it.iter().all(Section::always_has_folders))
    }

    fn names(&self, need: Need<'_>) -> bool {
        match need {
            Need::Folder(folder) => self.folders.iter().any(|it| it == folder),
            Need::Module(name) => self.modules.contains(name) || self.main_files.contains(name),
        }
    }

    /// Whether it or any branch inside it names what is needed.
    pub fn may_name(&self, need: Need<'_>) -> bool {
        self.with_branches().any(|it| it.names(need))
    }

    /// The names for `-X` that any build that meets `needs` may have, in order.
    pub fn extensions(&self, needs: &[Need<'_>]) -> Vec<String> {
        let builds = self.builds(needs);
        let mut languages = Vec::new();
        if !builds.gather_languages(&mut languages) {
            languages.push(DEFAULT_LANGUAGE);
        }
        // The last edition wins, and Haskell 98 has syntax that the later ones took away.
        languages.sort_by_key(|&it| (it == DEFAULT_LANGUAGE, it));
        languages.dedup();

        let mut sections = Vec::new();
        builds.gather(true, &mut sections);
        let extensions = sections.iter().map(|(it, is_sure)| (it.extensions.clone(), *is_sure));
        let options = sections.iter().map(|(it, is_sure)| {
            (it.options.iter().flat_map(|it| names_in_option(it)).collect(), *is_sure)
        });
        // What only some builds turn off is still on in the others, so the module may use it.
        let names = extensions.chain(options).flat_map(|(names, is_sure)| {
            names.into_iter().filter(move |name| is_sure || switch(name).1)
        });
        languages.into_iter().map(str::to_owned).chain(names).collect()
    }

    /// If only one conditional names something in `needs`, its branches that do not name it are dropped.
    fn builds(&self, needs: &[Need<'_>]) -> Builds<'_> {
        let mut needs_of_choice = vec![Vec::new(); self.choices.len()];
        for &need in needs.iter().filter(|&&need| !self.names(need)) {
            let meets = |&index: &usize| self.choices[index].iter().any(|it| it.may_name(need));
            if let [only] = Vec::from_iter((0..self.choices.len()).filter(meets))[..] {
                needs_of_choice[only].push(need);
            }
        }
        let choices = self.choices.iter().zip(needs_of_choice).map(|(branches, needs)| {
            let meets_all = |branch: &Section| needs.iter().all(|&need| branch.may_name(need));
            let can_be_met = branches.iter().any(meets_all);
            let possible = branches.iter().filter(|it| !can_be_met || meets_all(it));
            possible.map(|it| it.builds(&needs)).collect()
        });
        Builds { section: self, choices: choices.collect() }
    }
}

/// A section with only those branches that can build a certain module.
struct Builds<'a> {
    section: &'a Section,
    choices: Vec<Vec<Builds<'a>>>,
}

impl<'a> Builds<'a> {
    /// Gathers the sections, each with whether all of these builds have it.
    fn gather(&self, is_sure: bool, found: &mut Vec<(&'a Section, bool)>) {
        found.push((self.section, is_sure));
        for branches in &self.choices {
            branches.iter().for_each(|it| it.gather(is_sure && branches.len() == 1, found));
        }
    }

    /// Gathers the language that each build names last. Returns whether all of them name one.
    fn gather_languages(&self, found: &mut Vec<&'a str>) -> bool {
        for branches in self.choices.iter().rev() {
            if branches.iter().filter(|it| it.gather_languages(found)).count() == branches.len() {
                return true;
            }
        }
        found.extend(self.section.language.as_deref());
        self.section.language.is_some()
    }
}

/// The value of a condition that is only `true` or `false`, perhaps negated.
fn constant(condition: &str) -> Option<bool> {
    let is_negated = condition.matches('!').count() % 2 == 1;
    let word = condition.trim_matches(|it: char| it.is_whitespace() || "!()".contains(it));
    word.to_ascii_lowercase().parse::<bool>().ok().map(|value| value != is_negated)
}
