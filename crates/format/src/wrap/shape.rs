//! How a style describes a node: its groups, indents and possible line breaks.

use std::collections::BTreeSet;

use shiner_lexer::{Kind, Tokens};
use shiner_syntax::rowan::{TextRange, TextSize};
use shiner_syntax::{SyntaxElement, SyntaxNode};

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
    /// By the index of a kind: whether it is neither trivia nor virtual.
    is_code: Vec<bool>,
    /// In source order.
    commented_gaps: Vec<CommentedGap>,
    /// The nodes given to [`Shape::mark_described`] that the walk has not reached yet.
    described: BTreeSet<NodeKey>,
}

/// The trivia between two tokens of code, where it includes a comment.
#[derive(Debug)]
struct CommentedGap {
    range: TextRange,
    has_line_end: bool,
}

/// A node's start, end and kind.
type NodeKey = (TextSize, TextSize, usize);

fn node_key<K: Kind>(node: &SyntaxNode<K>) -> NodeKey {
    (node.text_range().start(), node.text_range().end(), node.kind().index())
}

fn commented_gaps<K: Kind>(tokens: &Tokens<'_, K>) -> Vec<CommentedGap> {
    let (source, offsets) = (tokens.source(), tokens.offsets());
    let (mut gaps, mut gap_start, mut has_comment) = (Vec::new(), 0, false);
    for (index, &kind) in tokens.kinds().iter().enumerate() {
        let (start, end) = (offsets[index], offsets[index + 1]);
        if tokens.is_comment(kind) {
            has_comment |= !source[start as usize..end as usize].trim().is_empty();
        } else if start < end && !tokens.is_trivia(kind) {
            if std::mem::take(&mut has_comment) {
                let range = TextRange::new(gap_start.into(), start.into());
                gaps.push(CommentedGap {
                    range,
                    has_line_end: source[range].contains(['\n', '\r']),
                });
            }
            gap_start = end;
        }
    }
    gaps
}

impl Shape {
    pub(super) fn new<K: Kind>(tokens: &Tokens<'_, K>) -> Self {
        let is_code = |&kind: &K| !tokens.is_trivia(kind) && kind.virtual_text().is_none();
        Shape {
            scopes: Vec::with_capacity(tokens.len()),
            breaks: Vec::with_capacity(tokens.len() / 2),
            is_code: K::ALL.iter().map(is_code).collect(),
            commented_gaps: commented_gaps(tokens),
            described: BTreeSet::new(),
        }
    }

    /// The children of `node`, without white space, comments and virtual tokens.
    pub fn parts<K: Kind>(&self, node: &SyntaxNode<K>) -> Vec<SyntaxElement<K>> {
        let mut parts = Vec::with_capacity(node.green().children().len());
        let is_code = |it: &SyntaxElement<K>| self.is_code.get(it.kind().index()) != Some(&false);
        parts.extend(node.children_with_tokens().filter(is_code));
        parts
    }

    /// Whether a comment lies between `range` and the code before it.
    #[inline]
    pub fn has_comment_before(&self, range: TextRange) -> bool {
        self.commented_gap_at(range.start()).is_some()
    }

    /// Whether a comment and a line end both lie there, so that `range` cannot join the line above.
    #[inline]
    pub fn has_comment_line_before(&self, range: TextRange) -> bool {
        self.commented_gap_at(range.start()).is_some_and(|gap| gap.has_line_end)
    }

    /// Says that the caller describes `node`, a descendant of its own node, so that
    /// [`Wrap::describe`](crate::Wrap::describe) is not called for it. It is still called for the
    /// children of `node`. Use this where a node's format depends on its parent.
    pub fn mark_described<K: Kind>(&mut self, node: &SyntaxNode<K>) -> &mut Self {
        self.described.insert(node_key(node));
        self
    }

    /// Whether an ancestor has described `node`. Each node is asked about once.
    pub(super) fn take_mark<K: Kind>(&mut self, node: &SyntaxNode<K>) -> bool {
        !self.described.is_empty() && self.described.remove(&node_key(node))
    }

    /// Puts `range` on one line if it fits, with what follows it up to the next break. Otherwise all
    /// of its own breaks are taken, and each group inside it chooses for itself.
    #[inline]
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
    #[inline]
    pub fn align(&mut self, range: TextRange) -> &mut Self {
        self.scope(range, Effect::Align)
    }

    /// If the group around `range` does not fit, puts this many more spaces before it. A comment
    /// above it gets them too, unless a group or an alignment that starts there is outside the pad.
    #[inline]
    pub fn pad(&mut self, range: TextRange, spaces: u8) -> &mut Self {
        if spaces == 0 { self } else { self.scope(range, Effect::Pad(spaces)) }
    }

    /// Lets a line end before `range`. Outside any group, `Line` is as `IfNeeded`.
    /// A break that layout would read differently is never taken.
    #[inline]
    pub fn break_before(&mut self, range: TextRange, kind: Break) -> &mut Self {
        self.breaks.push((range.start(), kind));
        self
    }

    fn commented_gap_at(&self, offset: TextSize) -> Option<&CommentedGap> {
        let next = self.commented_gaps.partition_point(|gap| gap.range.end() < offset);
        self.commented_gaps.get(next).filter(|gap| gap.range.start() <= offset)
    }

    #[inline]
    fn scope(&mut self, range: TextRange, effect: Effect) -> &mut Self {
        self.scopes.push((range, effect));
        self
    }
}
