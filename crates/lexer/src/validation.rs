//! Checks an author's [`Lexicon`] before any text is lexed.

use shiner_strings::Dialect;

use crate::errors::{unusable_comment, unusable_dialect};
use crate::kind::is_reserved;
use crate::lexicon::{Class, Reader};
use crate::{Kind, Lexicon, NestedComment};

impl<K: Kind> Lexicon<K> {
    /// What is wrong with these declarations, each with its cause and its fix. Assert in a test
    /// that there is nothing. A mistake that is met while lexing is the error E0901.
    ///
    /// To see whether a token's pattern fits its dialect, this lexes a few short literals, from
    /// the default `extras`.
    pub fn mistakes(&self) -> Vec<String> {
        let mut mistakes = Vec::new();
        for &kind in K::ALL {
            let (class, reader) = (self.classes[kind.index()], &self.readers[kind.index()]);
            let is_retagged = self.retags.get(kind.index()).is_some_and(|rules| !rules.is_empty());
            if is_reserved(kind)
                && (class != Class::Code || *reader != Reader::Logos || is_retagged)
            {
                mistakes.push(format!(
                    "`{kind:?}` is the kit's own kind, and cannot be trivia, a literal or retagged; \
                     name a kind of the language's own"
                ));
                continue;
            }
            match reader {
                Reader::Logos => {}
                Reader::Literals(dialects) => {
                    let unusable = dialects.iter().filter(|&&it| !self.can_open(kind, it));
                    mistakes.extend(unusable.flat_map(|&it| unusable_dialect(kind, it, None)));
                    mistakes.extend(shared_opening(kind, dialects));
                }
                &Reader::Comment(comment @ NestedComment { open, close }) => {
                    if !comment.can_nest() || first_kind(&format!("{open} a {close}")) != Some(kind)
                    {
                        mistakes.push(unusable_comment(kind, comment));
                    }
                }
            }
        }
        mistakes
    }

    /// Whether some literal of `dialect` lexes as `kind`. One that another kind reads will do too:
    /// a callback may choose between `"` and `"""` by the extras.
    fn can_open(&self, kind: K, dialect: Dialect) -> bool {
        let texts = dialect
            .examples()
            .into_iter()
            .flat_map(|(open, close)| [format!("{open}a{close}"), format!("{open}\na\n{close}")]);
        texts.filter(|text| dialect.opening_end(text, 0).is_some()).any(|text| {
            first_kind(&text).is_some_and(|first: K| match &self.readers[first.index()] {
                _ if first == kind => true,
                Reader::Literals(others) => {
                    let end = dialect.opening_end(&text, 0);
                    others.iter().filter_map(|it| it.opening_end(&text, 0)).any(|it| Some(it) < end)
                }
                _ => false,
            })
        })
    }
}

fn first_kind<K: Kind>(text: &str) -> Option<K> {
    Lexicon::new().lex(text).kinds().first().copied()
}

fn shared_opening<K: Kind>(kind: K, dialects: &[Dialect]) -> Option<String> {
    let mut openings = dialects.iter().flat_map(|dialect| dialect.examples()).map(|it| it.0);
    let is_shared = |open: &String| {
        dialects.iter().filter(|it| it.opening_end(open, 0) == Some(open.len())).count() > 1
    };
    let open = openings.find(is_shared)?;
    Some(format!(
        "two dialects of `{kind:?}` open with `{open}`; give them other prefixes or quotes"
    ))
}
