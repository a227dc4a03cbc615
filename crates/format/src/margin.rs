//! The indents that the formatter writes: tabs to indent, then spaces to align.

use std::fmt;

use crate::IndentUnit;

/// The size of a level made of spaces where the unit is a tab.
pub(crate) const SPACES_FOR_A_TAB: u8 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Margin {
    pub tabs: usize,
    pub spaces: usize,
}

impl Margin {
    /// One level deeper.
    pub fn indented(self, unit: IndentUnit) -> Margin {
        match unit {
            IndentUnit::Tab if self.spaces == 0 => Margin { tabs: self.tabs + 1, ..self },
            IndentUnit::Tab => self.plus_spaces(SPACES_FOR_A_TAB.into()),
            IndentUnit::Spaces(count) => self.plus_spaces(count.max(1).into()),
        }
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
