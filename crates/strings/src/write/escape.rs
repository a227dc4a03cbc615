use std::fmt::Write;

use super::Unwritable;
use crate::Dialect;
use crate::decode::is_dhall_character;

/// Writes characters into a literal that has backslash escapes.
pub(super) struct Escaper {
    pub out: String,
    dialect: Dialect,
    /// The length of `out` after the last numeric escape, which a digit must not join.
    number_end: Option<usize>,
}

impl Escaper {
    pub(super) fn new(dialect: Dialect) -> Self {
        Escaper { out: dialect.quotes().to_owned(), dialect, number_end: None }
    }

    pub(super) fn take(&mut self) -> String {
        self.number_end = None;
        std::mem::take(&mut self.out)
    }

    pub(super) fn push(&mut self, code_point: u32) -> Result<(), Unwritable> {
        let is_dhall = self.dialect == Dialect::DhallQuoted;
        let is_refused = is_dhall && !is_dhall_character(code_point);
        self.dialect.unless(is_refused, "it has no surrogates or non-characters")?;
        match char::from_u32(code_point) {
            Some('\n') => self.out.push_str("\\n"),
            Some('\t') => self.out.push_str("\\t"),
            Some('\r') => self.out.push_str("\\r"),
            Some(special @ ('"' | '\\')) => self.out.extend(['\\', special]),
            Some('$') if self.dialect.interpolates() => self.out.push_str("\\$"),
            Some(digit @ '0'..='9') if self.number_end == Some(self.out.len()) => {
                self.out.extend(['\\', '&', digit]);
            }
            Some(plain) if self.stands_for_itself(plain) => self.out.push(plain),
            _ if is_dhall => _ = write!(self.out, "\\u{{{code_point:X}}}"),
            _ => {
                _ = write!(self.out, "\\{code_point}");
                self.number_end = Some(self.out.len());
            }
        }
        Ok(())
    }

    fn stands_for_itself(&self, character: char) -> bool {
        match self.dialect {
            _ if character.is_ascii() => !character.is_ascii_control(),
            // GHC refuses a character that its own Unicode tables do not call printable, and an
            // older GHC has older tables.
            Dialect::Haskell | Dialect::HaskellQuoted => {
                character.is_alphanumeric() && character <= '\u{FFFF}'
            }
            _ => !character.is_control(),
        }
    }
}
