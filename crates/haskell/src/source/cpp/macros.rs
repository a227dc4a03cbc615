//! Which words the C preprocessor may take for macros.

use std::collections::HashSet;

use super::condition::word_length;

/// How the names begin that GHC, Cabal and the preprocessor itself define.
const GIVEN_STARTS: [&str; 5] =
    ["__", "MIN_VERSION_", "MIN_TOOL_VERSION_", "VERSION_", "TOOL_VERSION_"];
const GIVEN_ENDS: [&str; 4] = ["_HOST_OS", "_HOST_ARCH", "_BUILD_OS", "_BUILD_ARCH"];
const GIVEN: [&str; 3] = ["CURRENT_PACKAGE_VERSION", "CURRENT_PACKAGE_KEY", "CURRENT_COMPONENT_ID"];

#[derive(Default)]
pub(in super::super) struct Macros {
    defined: HashSet<String>,
    has_include: bool,
}

impl Macros {
    /// Takes note of a `#define` or an `#include`, with the `rest` of its line.
    pub(super) fn directive(&mut self, name: &str, rest: &str) {
        let rest = rest.trim_start();
        match name {
            "define" => _ = self.defined.insert(rest[..word_length(rest)].to_owned()),
            _ => self.has_include = true,
        }
    }

    /// Takes note of what may be a `-D` option of a pragma in `header`.
    pub(super) fn options(&mut self, header: &str) {
        header.split("-D").skip(1).for_each(|rest| self.directive("define", rest));
    }

    /// An included file is not opened, so after one, any word in capitals may be a macro.
    pub fn may_be(&self, word: &str) -> bool {
        let is_given = GIVEN.contains(&word)
            || GIVEN_STARTS.iter().any(|start| word.starts_with(start))
            || GIVEN_ENDS.iter().any(|end| word.ends_with(end));
        word.contains(|it: char| it.is_ascii_alphabetic())
            && (self.defined.contains(word)
                || is_given
                || (self.has_include && is_in_capitals(word)))
    }
}

/// Short words in capitals, such as `IO`, are far more often Haskell names than macros.
pub(in super::super) fn is_in_capitals(word: &str) -> bool {
    word.len() > 2 && word.contains(char::is_uppercase) && !word.contains(char::is_lowercase)
}
