//! An open construct, and which of the tokens that can end a block it is able to take.

use crate::haskell::HaskellKind::{self, *};

/// What a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Items {
    /// After `where`, `let` or `[d|`, and at the top level.
    Declarations,
    /// After the `where` of a `data` or `newtype`.
    Constructors,
    /// After the `where` of a type family.
    Equations,
    /// After `do`, `mdo` or `rec`.
    Statements,
    /// After `of` or `\case`.
    Alternatives,
    /// After `\cases`, whose alternatives may have guards and no pattern.
    Cases,
    /// After a multi-way `if`.
    Guards,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Construct {
    /// Outside every block: the module header.
    Header,
    Block {
        items: Items,
        is_implicit: bool,
    },
    /// Brackets, with their closer.
    Bracket(HaskellKind),
    Pragma,
    /// An `if`, `then`, `case` or `let`, with the keyword that it waits for.
    Awaiting(HaskellKind),
}

/// How far an item has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Phase {
    #[default]
    Empty,
    /// Before its `=`, or an alternative's `->`.
    Head,
    /// After a `|`, before that guard's `=` or `->`.
    Guard,
    Body,
    /// After its `where` block, or after a `let` statement: nothing more can belong to it.
    Complete,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub construct: Construct,
    /// The source range of the token that opened it.
    pub opener: (usize, usize),
    pub item: Item,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Item {
    pub phase: Phase,
    /// Where the `=`, `->` or `<-` that began its body is.
    pub body_start: usize,
    is_guarded: bool,
    /// It begins with `class`, `data`, `infix` or the like, and uses `,`, `|` and `=` in its own ways.
    is_keyword_declaration: bool,
    /// What a `where` in it would hold, if not declarations.
    pub where_holds: Option<Items>,
    /// A `::` has begun a type, which takes any `->`.
    is_in_type: bool,
    /// Lambdas that have not had their `->`.
    lambdas: usize,
}

impl Frame {
    pub fn new(construct: Construct, opener: (usize, usize)) -> Frame {
        Frame { construct, opener, item: Item::default() }
    }

    pub fn items(&self) -> Option<Items> {
        if let Construct::Block { items, .. } = self.construct { Some(items) } else { None }
    }

    pub fn is_implicit(&self) -> bool {
        matches!(self.construct, Construct::Block { is_implicit: true, .. })
    }

    /// Whether a token of `kind` can come next in it.
    pub fn takes(&self, kind: HaskellKind) -> bool {
        let Item { phase, is_guarded, is_keyword_declaration, is_in_type, lambdas, .. } = self.item;
        let is_arrow_due =
            kind == RightArrow && (lambdas > 0 || is_in_type) && phase != Phase::Complete;
        let items = match self.construct {
            _ if is_arrow_due => return true,
            Construct::Awaiting(awaited) => return kind == awaited,
            Construct::Pragma => return !matches!(kind, InKw | OfKw | ElseKw),
            // `then` also begins a clause of a `TransformListComp` comprehension.
            Construct::Header | Construct::Bracket(_) => {
                return !matches!(kind, InKw | OfKw | ElseKw | RightPragma);
            }
            Construct::Block { items, .. } => items,
        };
        let declares = matches!(items, Items::Declarations | Items::Constructors);
        let before_body = matches!(phase, Phase::Head | Phase::Guard);
        match kind {
            DerivingKw => items == Items::Declarations,
            Pipe if items == Items::Guards || (items, phase) == (Items::Cases, Phase::Empty) => {
                true
            }
            Equals | RightArrow | DotDot if items == Items::Equations => true,
            _ if matches!(phase, Phase::Empty | Phase::Complete) || items == Items::Statements => {
                false
            }
            WhereKw => items != Items::Guards,
            Comma | Pipe | Equals | RightArrow if is_keyword_declaration => true,
            Comma => phase == Phase::Guard || (declares && phase == Phase::Head && !is_in_type),
            Pipe => phase == Phase::Head || (phase == Phase::Body && is_guarded),
            Equals => declares && before_body,
            RightArrow => !declares && before_body,
            _ => false,
        }
    }

    /// Whether its item is an expression after `=`, `->` or `<-`, which can hold no second one.
    pub fn is_in_body(&self) -> bool {
        self.items().is_some()
            && self.item.phase == Phase::Body
            && !self.item.is_keyword_declaration
    }

    /// Notes a token that belongs to it.
    #[inline]
    pub fn advance(&mut self, kind: HaskellKind, start: usize) {
        let is_statement = self.items() == Some(Items::Statements);
        let item = &mut self.item;
        if item.phase == Phase::Empty {
            item.phase = Phase::Head;
            item.where_holds = (kind == TypeKw).then_some(Items::Equations);
            item.is_keyword_declaration =
                matches!(kind, Keyword | TypeKw | DataKw | NewtypeKw | DerivingKw);
        }
        match kind {
            DataKw | NewtypeKw => item.where_holds = Some(Items::Constructors),
            DerivingKw => item.phase = Phase::Head,
            Backslash | ProcKw => item.lambdas += 1,
            DoubleColon => item.is_in_type = true,
            RightArrow if item.lambdas > 0 => item.lambdas -= 1,
            RightArrow if item.is_in_type => {}
            Equals | RightArrow => {
                (item.phase, item.body_start, item.is_in_type) = (Phase::Body, start, false)
            }
            Pipe => (item.phase, item.is_guarded, item.is_in_type) = (Phase::Guard, true, false),
            LeftArrow if is_statement => {
                (item.phase, item.body_start, item.is_in_type) = (Phase::Body, start, false)
            }
            Comma | LeftArrow => item.is_in_type = false,
            _ => {}
        }
    }

    /// `\case` and `\cases` have no `->` of their own.
    pub fn forget_lambda(&mut self) {
        self.item.lambdas = self.item.lambdas.saturating_sub(1);
    }
}
