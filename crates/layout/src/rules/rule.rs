use super::Discipline::{self, Component, Keyword, Offside};
use super::flag::{self, Flags};

/// A part in layout that [`Layout::rule`](crate::Layout::rule) gives to kinds of token. In the
/// examples, `⏎` is a line end.
///
/// All but `EndsHeader` hold in keyword and offside layout. Component layout has `ContinuesAbove`,
/// `ContinuesBelow`, `HoldsItems` and `CloserIsOptional`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule<K> {
    /// A line that begins with it starts no item: `a = xs⏎|> f`. A dedent still closes blocks, and
    /// the line continues the item that held them: `if a⏎  b⏎else⏎  c` is `if a { b } else { c }`.
    ContinuesAbove,
    /// The line after one that ends with it starts no item: `a = 1 +⏎2`. A dedent still closes blocks.
    ContinuesBelow,
    /// At the margin of an implicit block, it ends the block: `do⏎  a⏎  + b` is `do { a } + b`.
    /// At the margin of any other, it continues the line above.
    EndsBlockAtMargin,
    /// It ends the implicit blocks inside the innermost pair: `(do a, b)` is `(do { a }, b)`.
    EndsBlocks,
    /// It is an opener. In offside layout, a block may then open on the line after it even inside
    /// brackets, or where other [deeper lines](crate::Layout::deeper_lines) continue.
    OpensBlock,
    /// It is an opener whose block may be level with the one around it, while its lines begin with
    /// this kind: `x match⏎case a⏎y` is `x match { case a }; y`. Give the rule once for each kind.
    OpensLevelBlockOf(K),
    /// For the first half of a pair: the blocks outside do not apply to the lines inside.
    SuspendsLayout,
    /// For the first half of a pair: it always holds a block, whose lines are its items. So
    /// `A {⏎  a⏎  b⏎}` is `A { a; b }`.
    HoldsItems,
    /// For the first half of a pair: its closer may be missing, as `in` is from a `let` statement.
    CloserIsOptional,
    /// In offside layout, it ends the line above a block. A bracket that is never closed ends with
    /// that line, so `def f(a:⏎  b` keeps its body. It changes no text whose brackets balance.
    EndsHeader,
}

/// A rule's properties. Its behaviour is in the disciplines.
pub(super) struct Definition {
    pub name: &'static str,
    /// What the disciplines test for.
    pub flags: Flags,
    /// The disciplines that implement it. `Layout::mistakes` names it in any other.
    pub disciplines: &'static [Discipline],
    /// Whether it applies only to the first half of a pair.
    pub needs_pair: bool,
}

impl<K> Rule<K> {
    pub(super) fn definition(&self) -> Definition {
        const ALL: &[Discipline] = &[Keyword, Offside, Component];
        const NOT_COMPONENT: &[Discipline] = &[Keyword, Offside];
        let on_token =
            |name, flags, disciplines| Definition { name, flags, disciplines, needs_pair: false };
        let on_pair =
            |name, flags, disciplines| Definition { name, flags, disciplines, needs_pair: true };
        match self {
            Rule::ContinuesAbove => on_token("ContinuesAbove", flag::CONTINUES_ABOVE, ALL),
            Rule::ContinuesBelow => on_token("ContinuesBelow", flag::CONTINUES_BELOW, ALL),
            Rule::EndsBlockAtMargin => {
                let flags = flag::ENDS_BLOCK_AT_MARGIN | flag::CONTINUES_ABOVE;
                on_token("EndsBlockAtMargin", flags, NOT_COMPONENT)
            }
            Rule::EndsBlocks => on_token("EndsBlocks", flag::ENDS_BLOCKS, NOT_COMPONENT),
            Rule::OpensBlock => on_token("OpensBlock", flag::OPENER, NOT_COMPONENT),
            Rule::OpensLevelBlockOf(_) => {
                on_token("OpensLevelBlockOf", flag::OPENER | flag::LEVEL_OPENER, NOT_COMPONENT)
            }
            Rule::SuspendsLayout => on_pair("SuspendsLayout", flag::SUSPENDS, NOT_COMPONENT),
            Rule::HoldsItems => on_pair("HoldsItems", flag::HOLDS_ITEMS, ALL),
            Rule::CloserIsOptional => on_pair("CloserIsOptional", flag::OPTIONAL, ALL),
            Rule::EndsHeader => on_token("EndsHeader", flag::ENDS_HEADER, &[Offside]),
        }
    }
}
