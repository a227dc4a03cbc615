//! Custom dialects, which a language's author declares as data. A [`Form`] is the declaration, a
//! `Declared` is its validated and interned copy, and a [`Reading`] is the scan of one literal.

mod declared;
mod dedent;
mod escapes;
mod form;
mod line_rules;
mod opening;
mod reading;
mod unescape;
mod validation;

pub(crate) use declared::Declared;
pub(crate) use dedent::{Dedent, parent_indent};
pub use escapes::Unknown;
pub(crate) use escapes::{Action, Escape};
pub use form::Form;
pub(crate) use form::Pair;
pub use line_rules::{Chomping, LineEnds, Margin, Measure, OpeningLine};
pub(crate) use opening::{Opening, is_word};
pub(crate) use reading::{Atom, Reading};
