//! Which ignore files hold in a folder.
//!
//! The `ignore` crate matches the patterns. Its walker is not used, since it reads ignore files
//! above a repository's root and passes over those that it cannot read.

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path};

use super::input::Input;

/// The patterns in force. In each list, a later file overrides an earlier one.
#[derive(Clone, Default)]
pub struct Rules {
    git: Vec<Rc<Gitignore>>,
    /// From `.ignore` files, which override git's.
    ignore: Vec<Rc<Gitignore>>,
}

impl Rules {
    /// The rules that `folder`, a real path, inherits. Outside a repository there are none, since
    /// nothing says that the folders above belong to the same project.
    pub fn above(folder: &Path, unreadable: &mut Vec<Input>) -> Rules {
        let depth = folder.ancestors().position(is_repository).unwrap_or(0);
        let parents: Vec<&Path> = folder.ancestors().skip(1).take(depth).collect();
        parents.iter().rfold(Rules::default(), |rules, parent| rules.enter(parent, unreadable))
    }

    /// These rules with those of `folder`. A repository starts afresh.
    pub fn enter(mut self, folder: &Path, unreadable: &mut Vec<Input>) -> Rules {
        let mut read = |file: PathBuf| read_patterns(folder, file, unreadable);
        if is_repository(folder) {
            let files = gitconfig_excludes_path().into_iter().chain([exclude_file(folder)]);
            self = Rules { git: files.filter_map(&mut read).collect(), ignore: Vec::new() };
        }
        self.git.extend(read(folder.join(".gitignore")));
        self.ignore.extend(read(folder.join(".ignore")));
        self
    }

    /// Whether to pass over `path`. A hidden one is passed over unless a `!` pattern names it.
    pub fn skip(&self, path: &Path, is_folder: bool) -> bool {
        let name = path.file_name().unwrap_or_default();
        let mut verdicts =
            self.git.iter().chain(&self.ignore).rev().map(|file| file.matched(path, is_folder));
        match verdicts.find(|verdict| !verdict.is_none()) {
            Some(verdict) => verdict.is_ignore() || name == ".git",
            None => name.as_encoded_bytes().starts_with(b"."),
        }
    }
}

/// The root of the repository that holds `folder`, a real path, and does not ignore it.
pub fn repository_of(folder: &Path) -> Option<PathBuf> {
    let depth = folder.ancestors().position(is_repository)?;
    let folders: Vec<&Path> = folder.ancestors().take(depth + 1).collect();
    let mut rules = Rules::default();
    for pair in folders.windows(2).rev() {
        rules = rules.enter(pair[1], &mut Vec::new());
        if rules.skip(pair[0], true) {
            return None;
        }
    }
    folders.last().map(|root| root.to_path_buf())
}

fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists() || folder.join(".jj").exists()
}

/// In a submodule or a linked work tree, `.git` is a file that says where git's folder is.
fn exclude_file(root: &Path) -> PathBuf {
    let pointer = |file: PathBuf| fs::read_to_string(file).ok();
    let git = pointer(root.join(".git"))
        .and_then(|text| Some(root.join(text.strip_prefix("gitdir:")?.trim())))
        .unwrap_or_else(|| root.join(".git"));
    let common = pointer(git.join("commondir")).unwrap_or_default();
    git.join(common.trim()).join("info/exclude")
}

fn read_patterns(
    folder: &Path,
    file: PathBuf,
    unreadable: &mut Vec<Input>,
) -> Option<Rc<Gitignore>> {
    if !file.is_file() {
        return None;
    }
    let bytes =
        fs::read(&file).map_err(|why| unreadable.push(Input::unreadable(file, why))).ok()?;
    let mut patterns = GitignoreBuilder::new(folder);
    for line in String::from_utf8_lossy(&bytes).trim_start_matches('\u{FEFF}').lines() {
        // A bad pattern is no reason to fail, as it is none for git.
        let _ = patterns.add_line(None, &with_plain_braces(line));
    }
    patterns.build().ok().map(Rc::new)
}

/// To git, `{a,b}` is no choice of two names.
fn with_plain_braces(pattern: &str) -> String {
    let (mut plain, mut is_escaped) = (String::new(), false);
    for character in pattern.chars() {
        if matches!(character, '{' | '}') && !is_escaped {
            plain.push('\\');
        }
        is_escaped = character == '\\' && !is_escaped;
        plain.push(character);
    }
    plain
}
