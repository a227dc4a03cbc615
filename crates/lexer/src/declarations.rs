//! What a language declares about its tokens, for writing an editor's grammar.

use shiner_strings::Dialect;

use crate::lexicon::Reader;
use crate::{Kind, Lexicon};

/// The parts of a [`Lexicon`] and its kinds that lexing alone does not show.
#[derive(Clone, Debug)]
pub struct Declarations {
    /// Those of its literals.
    pub dialects: Vec<Dialect>,
    /// The opening and closing marks of each comment that nests.
    pub nested_comments: Vec<(&'static str, &'static str)>,
    /// The [spelling](Kind::spelling) of each kind that has one.
    pub spellings: Vec<&'static str>,
    /// The Rust source of the kinds' attributes, which hold their patterns.
    pub attributes: &'static str,
}

impl Declarations {
    /// Reads them from `lexicon`.
    pub fn of<K: Kind>(lexicon: &Lexicon<K>) -> Self {
        let nested_comments = lexicon.readers.iter().filter_map(|reader| match reader {
            Reader::Comment(comment) => Some((comment.open, comment.close)),
            _ => None,
        });
        Declarations {
            dialects: lexicon.dialects().collect(),
            nested_comments: nested_comments.collect(),
            spellings: K::ALL.iter().filter_map(|kind| kind.spelling()).collect(),
            attributes: K::logos_attributes(),
        }
    }
}
