//! The indents that the formatter writes: tabs to indent, then spaces to align.

use std::fmt;

use crate::IndentUnit;
use crate::scan::is_plain;

/// The size of a level made of spaces where the unit is a tab.
pub(crate) const SPACES_FOR_A_TAB: u8 = 2;

/// Nothing aligns with text that is more than this many bytes into its line. That keeps the time
/// linear.
const LONGEST_INDENT: usize = 400;

/// The order sorts margins from left to right. It is not layout's: see [`Margin::is_deeper_than`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Margin {
    pub tabs: usize,
    pub spaces: usize,
}

/// The text before `offset` on its line, unless that is very long.
pub(crate) fn line_before(source: &str, offset: usize) -> Option<&str> {
    let window = &source.as_bytes()[offset.saturating_sub(LONGEST_INDENT)..offset];
    match memchr::memrchr2(b'\n', b'\r', window) {
        Some(line_end) => Some(&source[offset - window.len() + line_end + 1..offset]),
        None => (window.len() == offset).then(|| &source[..offset]),
    }
}

impl Margin {
    /// The column of `offset`, unless it is very far along its line.
    pub fn at(source: &str, offset: usize) -> Option<Margin> {
        line_before(source, offset).map(|line| Margin::default().after(line))
    }

    /// The column after `text`, if that starts at this one.
    pub fn after(self, text: &str) -> Margin {
        if is_plain(text) {
            return self.plus_spaces(text.len());
        }
        text.chars().fold(self, |column, character| match character {
            '\n' | '\r' => Margin::default(),
            '\t' => Margin { tabs: column.tabs + 1, ..column },
            '\u{C}' | '\u{FEFF}' => column,
            _ => column.plus_spaces(1),
        })
    }

    /// This margin, shifted as far as another that moved `from` one place `to` another.
    pub fn shifted(self, from: Margin, to: Margin, unit: IndentUnit) -> Margin {
        let to = (from.tabs..self.tabs).fold(to, |margin, _| margin.indented(unit));
        Margin { spaces: (to.spaces + self.spaces).saturating_sub(from.spaces), ..to }
    }

    /// One level deeper.
    pub fn indented(self, unit: IndentUnit) -> Margin {
        match unit {
            IndentUnit::Tab if self.spaces == 0 => Margin { tabs: self.tabs + 1, ..self },
            IndentUnit::Tab => self.plus_spaces(SPACES_FOR_A_TAB.into()),
            IndentUnit::Spaces(count) => self.plus_spaces(count.max(1).into()),
        }
    }

    /// The next multiple of a level.
    pub fn next_stop(self, unit: IndentUnit) -> Margin {
        let deeper = self.indented(unit);
        let excess = deeper.spaces.checked_rem(deeper.spaces - self.spaces).unwrap_or(0);
        Margin { spaces: deeper.spaces - excess, ..deeper }
    }

    pub fn plus_spaces(self, count: usize) -> Margin {
        Margin { spaces: self.spaces + count, ..self }
    }

    pub fn without_tabs(self) -> Margin {
        Margin { tabs: 0, spaces: self.spaces + self.tabs * usize::from(SPACES_FOR_A_TAB) }
    }

    pub fn is_deeper_than(self, other: Margin) -> bool {
        (self.tabs == other.tabs && self.spaces > other.spaces)
            || (self.tabs > other.tabs && other.spaces == 0)
    }

    /// `other` if that is deeper, so the result always begins with `self`.
    pub fn or_deeper(self, other: Margin) -> Margin {
        if other.is_deeper_than(self) { other } else { self }
    }
}

impl fmt::Display for Margin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", "\t".repeat(self.tabs), " ".repeat(self.spaces))
    }
}
