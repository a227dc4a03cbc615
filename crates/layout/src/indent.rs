//! The indentation algebra.

use std::fmt::{self, Write};

/// How one [`Indent`] lies against another.
///
/// This is no partial order. With `T` for a tab and `S` for a space, `TS` is deeper than `T` and
/// `STS` is deeper than `TS`, yet `STS` against `T` is undefined. So `Indent` is not `PartialOrd`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// The other is longer, and begins with something equivalent to this one.
    Shallower,
    /// They are equivalent.
    Same,
    /// This one is longer, and begins with something equivalent to the other.
    Deeper,
    /// None of these: the answer would depend on how wide a tab is.
    Undefined,
}

/// A sequence of spaces and tabs. `==` holds for identical sequences.
///
/// ```
/// use shiner_layout::{Indent, Relation};
///
/// let tab = Indent::of("\t");
/// assert_eq!(Indent::of("\t  ").compare(&tab), Relation::Deeper);
/// assert_eq!(Indent::of("        ").compare(&tab), Relation::Undefined);
/// assert!(Indent::of(" \t").is_equivalent(&Indent::of("\t ")));
/// assert_eq!(Indent::of("\tλ = ").to_string(), "\t    ");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Indent {
    length: usize,
    /// The place of each tab. Most indents have none, and then nothing is allocated.
    tabs: Vec<usize>,
}

impl Indent {
    /// The indent of a token that has `text` before it: what follows the last line end, with tabs
    /// kept and every other character read as one space. Form feeds and byte-order marks take no
    /// room.
    pub fn of(text: &str) -> Self {
        let mut indent = Indent::default();
        indent.push_str(text);
        indent
    }

    /// Moves on past more text, as in [`of`](Self::of).
    pub fn push_str(&mut self, text: &str) {
        for character in text.chars() {
            if matches!(character, '\n' | '\r') {
                self.length = 0;
                self.tabs.clear();
            } else if has_width(character) {
                self.tabs.extend((character == '\t').then_some(self.length));
                self.length += 1;
            }
        }
    }

    /// The number of spaces and tabs.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// Whether both hold as many tabs and as many spaces, in any order.
    pub fn is_equivalent(&self, other: &Indent) -> bool {
        self.compare(other) == Relation::Same
    }

    /// How `self` lies against `other`.
    pub fn compare(&self, other: &Indent) -> Relation {
        self.borrowed().compare(other.borrowed())
    }

    pub(crate) fn borrowed(&self) -> IndentRef<'_> {
        IndentRef { length: self.length, tabs: &self.tabs }
    }
}

/// Writes the spaces and tabs themselves.
impl fmt::Display for Indent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.borrowed().characters().try_for_each(|character| f.write_char(character))
    }
}

pub(crate) fn has_width(character: char) -> bool {
    !matches!(character, '\u{C}' | '\u{FEFF}')
}

/// A borrowed indent. The tokens of one line share one list of tabs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct IndentRef<'a> {
    pub length: usize,
    pub tabs: &'a [usize],
}

impl From<IndentRef<'_>> for Indent {
    fn from(indent: IndentRef<'_>) -> Self {
        Indent { length: indent.length, tabs: indent.tabs.to_vec() }
    }
}

impl IndentRef<'_> {
    pub fn compare(self, other: IndentRef<'_>) -> Relation {
        let shared = self.length.min(other.length);
        let tabs_within = |indent: IndentRef<'_>| indent.tabs.partition_point(|&tab| tab < shared);
        if tabs_within(self) == tabs_within(other) {
            compare_widths(self.length, other.length)
        } else {
            Relation::Undefined
        }
    }

    pub fn characters(self) -> impl Iterator<Item = char> {
        let mut tabs = self.tabs.iter().peekable();
        (0..self.length).map(move |at| if tabs.next_if_eq(&&at).is_some() { '\t' } else { ' ' })
    }
}

#[inline]
pub(crate) fn compare_widths<T: Ord>(this: T, other: T) -> Relation {
    match this.cmp(&other) {
        std::cmp::Ordering::Less => Relation::Shallower,
        std::cmp::Ordering::Equal => Relation::Same,
        std::cmp::Ordering::Greater => Relation::Deeper,
    }
}
