//! What one kind means to layout, as bits. `Rule::definition` says which bits each rule sets, and
//! the methods of `Layout` set the rest.

pub type Flags = u32;

pub const TRIVIA: Flags = 1;
pub const JOINER: Flags = 1 << 1;
pub const OPENS_PAIR: Flags = 1 << 2;
pub const CLOSES_PAIR: Flags = 1 << 3;
/// A block begins after it. The first half of a pair is `OPENS_PAIR`.
pub const OPENER: Flags = 1 << 4;
pub const STARTER: Flags = 1 << 5;
pub const WHOLE_HEADER: Flags = 1 << 6;
pub const SEPARATOR: Flags = 1 << 7;
pub const CONTINUES_ABOVE: Flags = 1 << 8;
pub const CONTINUES_BELOW: Flags = 1 << 9;
pub const ENDS_BLOCK_AT_MARGIN: Flags = 1 << 10;
pub const ENDS_BLOCKS: Flags = 1 << 11;
pub const LEVEL_OPENER: Flags = 1 << 12;
pub const SUSPENDS: Flags = 1 << 13;
pub const HOLDS_ITEMS: Flags = 1 << 14;
/// It opens a pair whose closer may be left out.
pub const OPTIONAL: Flags = 1 << 15;
pub const ENDS_HEADER: Flags = 1 << 16;

/// The flags that matter only for the first or last token of a line. Leaving one out costs only
/// speed; a flag that is wrongly here is ignored in mid-line.
const AT_LINE_EDGE: Flags = CONTINUES_ABOVE | CONTINUES_BELOW | ENDS_BLOCK_AT_MARGIN | ENDS_HEADER;

/// What a token does in the middle of a line. The fast paths read this and never a flag, so a new
/// flag sends its tokens to the discipline with no change to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MidLine {
    /// Nothing: layout can skip it.
    Inert,
    /// It is white space or a comment.
    Trivia,
    /// Anything else: the discipline must see it.
    Active,
}

impl MidLine {
    pub fn of(flags: Flags) -> Self {
        match flags & !AT_LINE_EDGE {
            0 => MidLine::Inert,
            TRIVIA => MidLine::Trivia,
            _ => MidLine::Active,
        }
    }
}
