//! What a style says of a node.

use shiner_syntax::rowan::{TextRange, TextSize};

/// A place where a line may end; see [`Shape::break_before`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Break {
    /// A new line, if its group does not fit.
    Line,
    /// A blank line and a new line, if its group does not fit.
    BlankLine,
    /// A new line, if what follows up to the next break does not fit. So lines fill up.
    IfNeeded,
    /// A new line, if this one is still too long when every group on it has broken, and if that
    /// moves the token to the left. It gives way to any other break in the same place.
    LastResort,
    /// A new line in any case, so no group around it fits.
    Always,
    /// A new line only where a comment needs one. It starts where the token would have, and so do
    /// the lines of a comment that [moves whole](crate::Style::moves_whole).
    UnderComments,
    /// The same, but if there are comments, the first starts where the token would have, and the
    /// token always goes under them.
    AfterComments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Group,
    Indent,
    IndentBy(u8),
    IndentToStop,
    Align,
    Pad(u8),
}

/// Notes on ranges of the source, which [`Wrap::describe`](crate::Wrap::describe) makes. They only
/// ever move tokens, so none can be lost.
///
/// A range applies to the breaks between its tokens, and not to one before its first. Ranges should
/// nest; of two that are equal, the one given first is outside.
#[derive(Debug)]
pub struct Shape {
    pub(super) scopes: Vec<(TextRange, Effect)>,
    pub(super) breaks: Vec<(TextSize, Break)>,
}

impl Shape {
    pub(super) fn new() -> Self {
        Shape { scopes: Vec::new(), breaks: Vec::new() }
    }

    /// Puts `range` on one line if it fits, with what follows it up to the next break. Otherwise all
    /// of its own breaks are taken, and each group inside it chooses for itself.
    pub fn group(&mut self, range: TextRange) -> &mut Self {
        self.scope(range, Effect::Group)
    }

    /// New lines in `range` go one level deeper than the line on which it starts.
    pub fn indent(&mut self, range: TextRange) -> &mut Self {
        self.scope(range, Effect::Indent)
    }

    /// The same, by a fixed number of spaces.
    pub fn indent_by(&mut self, range: TextRange, spaces: u8) -> &mut Self {
        self.scope(range, Effect::IndentBy(spaces))
    }

    /// The same, as far as the next multiple of a level. After [`align`](Self::align), that is the
    /// first multiple to the right of where `range` starts. A block in keyword layout goes there
    /// too, if it begins at a break in `range`.
    pub fn indent_to_stop(&mut self, range: TextRange) -> &mut Self {
        self.scope(range, Effect::IndentToStop)
    }

    /// New lines in `range` start in the column where it does.
    pub fn align(&mut self, range: TextRange) -> &mut Self {
        self.scope(range, Effect::Align)
    }

    /// If the group around `range` does not fit, puts this many more spaces before it. A comment
    /// above it gets them too, unless a group or an alignment that starts there is outside the pad.
    pub fn pad(&mut self, range: TextRange, spaces: u8) -> &mut Self {
        self.scope(range, Effect::Pad(spaces))
    }

    /// Lets a line end before `range`. Outside any group, `Line` is as `IfNeeded`.
    /// A break that layout would read differently is never taken.
    pub fn break_before(&mut self, range: TextRange, sort: Break) -> &mut Self {
        self.breaks.push((range.start(), sort));
        self
    }

    fn scope(&mut self, range: TextRange, effect: Effect) -> &mut Self {
        self.scopes.push((range, effect));
        self
    }
}
