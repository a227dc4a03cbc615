//! Dialects that are declared as data. A [`Form`] is the declaration and a `Declared` its checked,
//! shared copy; a [`Reading`] is what they find in one literal.

mod declared;
mod dedent;
mod escapes;
mod form;
mod line_rules;
mod mistakes;
mod opening;
mod reading;
mod unescape;

pub(crate) use declared::Declared;
pub(crate) use dedent::{Dedent, parent_indent};
pub(crate) use escapes::Action;
pub use escapes::Unknown;
pub use form::Form;
pub(crate) use form::Pair;
pub use line_rules::{Chomping, LineEnds, Margin, Measure, OpeningLine};
pub(crate) use opening::{Opening, is_word};
pub(crate) use reading::{Atom, Reading};
