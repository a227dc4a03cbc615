//! The `{- cabal: -}` block of a script, which holds the fields of an executable.

use memchr::memmem;

use super::section::{Field, Section};
use super::{cabal, cabal_syntax};

const OPENER: &str = "{- cabal:";
const CLOSER: &str = "-}";

/// The `-X` names that a script gives itself. `None` if `source` has no block that can be read.
pub(crate) fn script_extensions(source: &str) -> Option<Vec<String>> {
    let items = cabal_syntax::items(block(source)?).ok()?;
    let mut fields = Section::default();
    fields.add(Field::Language, "Haskell2010");
    cabal::Reader::new(&[]).read_stanza(&items, &mut fields).ok()?;
    Some(fields.extensions(&[]))
}

fn block(source: &str) -> Option<&str> {
    let source = source.trim_start_matches('\u{FEFF}');
    let rest = &source[line_of_only(OPENER, source)? + OPENER.len()..];
    Some(&rest[..line_of_only(CLOSER, rest)?])
}

/// The start of the first line that has `mark` in its first column, and nothing else.
fn line_of_only(mark: &str, text: &str) -> Option<usize> {
    memmem::find_iter(text.as_bytes(), mark).find(|&at| {
        let after = || text[at + mark.len()..].lines().next().unwrap_or_default();
        (at == 0 || text[..at].ends_with('\n')) && after().trim().is_empty()
    })
}
