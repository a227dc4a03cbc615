//! Records, for each token, whether a line may break before it. Running totals of the widths give
//! any group's width in constant time, so nested groups cost no more than flat ones.

use std::ops::Range;

use shiner_layout::{Discipline, Role, Shined};
use shiner_lexer::Kind;
use shiner_strings::Literal;
use shiner_syntax::{Parse, SyntaxToken};

use super::Wrap;
use super::shape::{Break, Effect, Shape};
use crate::Spacing;
use crate::printer::{display_width, spacing_between};
use crate::scan::line_end_bytes;
use crate::survey::{Content, Survey};
use crate::walk::{Event, walk};

/// Who decides on the gap before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    /// The source's line breaks are kept.
    Author,
    /// The style has no break here. Only a comment or [`Break::LastResort`] can end the line.
    Joined,
    /// The style has a break here.
    Style(Break),
}

/// Whether layout lets wrapping add or remove a line break in a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BreakRule {
    /// A line break here does not affect the layout.
    Allowed,
    /// There is no virtual token here, and a line break would add one.
    Forbidden,
    /// A block opens or closes here. A break is allowed, and the printer chooses its margin.
    BlockEdge,
    /// The source's line breaks must stay, as between two items or after `fmt: off`.
    AsWritten,
}

/// A token that is neither trivia nor virtual, and the gap before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub start: u32,
    pub control: Control,
    pub break_rule: BreakRule,
    /// What goes before it on a line, unless the gap has a comment or is copied.
    pub spacing: Option<Spacing>,
    /// Whether the line ends before it, whatever fits.
    pub is_forced: bool,
    /// Whether it has a [`Break::LastResort`]. That is not in `control`, since groups ignore it.
    pub is_last_resort: bool,
    has_comments: bool,
    has_comment_line: bool,
    /// The columns at which it would start and end if the whole file were one line. For a
    /// multi-line token, only its first line counts.
    pub from: u32,
    pub to: u32,
    /// How many forced line breaks the file has before its start, and before its end.
    pub ends_before: u32,
    pub ends_through: u32,
    /// The last slot before the next possible line break.
    pub run_end: u32,
}

impl Slot {
    /// Whether a line may end before it, other than as a last resort.
    pub fn may_break(&self) -> bool {
        self.is_forced || matches!(self.control, Control::Style(_))
    }
}

/// A group, indent, alignment or pad, and the slots that it covers.
#[derive(Clone, Debug)]
pub(super) struct Scope {
    pub slots: Range<u32>,
    pub effect: Effect,
}

#[derive(Debug, Default)]
pub(crate) struct Plan {
    pub(super) slots: Vec<Slot>,
    /// In the order in which they open.
    pub(super) scopes: Vec<Scope>,
    /// For each offset up to the last slot's, the first slot that starts there or later.
    slots_by_offset: Vec<u32>,
}

/// Gaps that must stay as written because the proof failed when they changed. Each is given by the
/// kinds on its left and right; `None` matches any kind.
pub(crate) type Frozen<K> = Vec<(K, Option<K>)>;

/// A summary of the trivia and virtual tokens since the last slot.
#[derive(Default)]
struct GapSummary {
    has_line_end: bool,
    /// The width of the comments, each with the space before it.
    comments: Option<usize>,
    opens: usize,
    closes: usize,
    separates: bool,
}

struct Planner<'a, 's, S: Wrap + ?Sized> {
    style: &'a S,
    shined: &'a Shined<'s, S::Kind>,
    frozen: &'a Frozen<S::Kind>,
    slots: Vec<Slot>,
    between: GapSummary,
    previous: Option<(SyntaxToken<S::Kind>, Role)>,
    /// For each open block or pair, whether it is a pair.
    open: Vec<bool>,
}

impl Plan {
    pub fn new<S: Wrap + ?Sized>(
        style: &S,
        parse: &Parse<'_, S::Kind>,
        survey: &Survey,
        frozen: &Frozen<S::Kind>,
    ) -> Plan {
        let (shined, mut shape) = (parse.shined(), Shape::new(parse.shined()));
        let (slots, (between, open)) = (Vec::with_capacity(shined.len()), Default::default());
        let mut planner = Planner { style, shined, frozen, slots, between, previous: None, open };
        let mut tokens = shined.kinds().iter().zip(&survey.roles).zip(&survey.contents);
        // Whether each open node is described, and how many have stayed open since the last token.
        let (mut described, mut kept_open) = (Vec::new(), 0);
        // Inside a literal that the style does not describe: its depth. Nothing in it is wrapped.
        let mut literal_depth = None;
        // Few languages allow a line break in a one-line literal, even in an interpolation.
        let is_one_line =
            |start| shined.literal_at(start).is_some_and(Literal::must_stay_on_one_line);
        for event in walk(parse.root()) {
            match event {
                Event::Enter(node) => {
                    let is_marked = shape.take_mark(&node);
                    described.push(
                        literal_depth.is_none() && (is_marked || style.describe(&node, &mut shape)),
                    );
                }
                Event::Leave => {
                    described.pop();
                    kept_open = described.len().min(kept_open);
                    literal_depth = literal_depth.filter(|&depth| depth <= described.len());
                }
                Event::Token(in_tree) => {
                    let Some(((&kind, &role), &content)) = tokens.next() else { break };
                    if role == Role::Trivia || kind.virtual_text().is_some() {
                        planner.add_to_gap(&in_tree, kind, role, content);
                        continue;
                    }
                    let start = in_tree.text_range().start().into();
                    let is_described = kept_open > 0 && described[kept_open - 1];
                    let is_copied = literal_depth.is_some() || survey.off.contains(start);
                    planner.add_slot(in_tree, role, content, is_described, is_copied);
                    kept_open = described.len();
                    if kind == S::Kind::TEMPLATE_HEAD
                        && (described.last() != Some(&true) || is_one_line(start))
                    {
                        literal_depth = literal_depth.or(Some(described.len()));
                    }
                }
            }
        }
        Plan::finish(planner.slots, shape)
    }

    /// Whether the author's line ends stay before the token at `start`.
    pub fn keeps_gap(&self, start: usize) -> bool {
        self.slot_at(start).is_none_or(|slot| slot.control == Control::Author)
    }

    pub(super) fn slot_at(&self, start: usize) -> Option<&Slot> {
        self.slots.get(self.first_slot_from(start)).filter(|slot| slot.start as usize == start)
    }

    /// The index of the first slot that starts at `offset` or later.
    #[inline]
    pub(super) fn first_slot_from(&self, offset: usize) -> usize {
        self.slots_by_offset.get(offset).map_or(self.slots.len(), |&index| index as usize)
    }

    fn finish(mut slots: Vec<Slot>, shape: Shape) -> Plan {
        let count = slots.len() as u32;
        let mut slots_by_offset =
            Vec::with_capacity(slots.last().map_or(0, |it| it.start as usize + 1));
        for (slot, index) in slots.iter().zip(0..) {
            slots_by_offset.resize(slot.start as usize + 1, index);
        }
        let slot_at = |offset| slots_by_offset.get(usize::from(offset)).copied().unwrap_or(count);
        for (offset, kind) in shape.breaks {
            match slots.get_mut(slot_at(offset) as usize) {
                Some(slot) if kind == Break::LastResort => {
                    slot.is_last_resort = slot.break_rule == BreakRule::Allowed;
                }
                Some(slot)
                    if matches!(slot.break_rule, BreakRule::Allowed | BreakRule::BlockEdge) =>
                {
                    slot.is_forced = match kind {
                        Break::Always => true,
                        Break::AfterComments => slot.has_comments,
                        _ => slot.has_comment_line,
                    };
                    let is_for_comments =
                        matches!(kind, Break::UnderComments | Break::AfterComments);
                    let is_unused = is_for_comments && !slot.is_forced;
                    slot.control = if is_unused { Control::Joined } else { Control::Style(kind) };
                }
                _ => {}
            }
        }
        let mut forced = 0;
        for slot in &mut slots {
            forced += u32::from(slot.is_forced);
            (slot.ends_before, forced) = (forced, forced + slot.ends_through);
            slot.ends_through = forced;
        }
        let mut run_end = slots.len();
        for index in (0..slots.len()).rev() {
            let is_last = slots.get(index + 1).is_none_or(Slot::may_break);
            if is_last || slots[index].ends_through > slots[index].ends_before {
                run_end = index;
            }
            slots[index].run_end = run_end as u32;
        }
        let scopes = shape.scopes.into_iter();
        let scopes = scopes.map(|(range, effect)| Scope {
            slots: slot_at(range.start())..slot_at(range.end()),
            effect,
        });
        let mut scopes: Vec<_> = scopes.filter(|scope| !scope.slots.is_empty()).collect();
        // By their starts, and then the longest first.
        scopes
            .sort_by_key(|scope| u64::from(scope.slots.start) << 32 | u64::from(!scope.slots.end));
        Plan { slots, scopes, slots_by_offset }
    }
}

impl<S: Wrap + ?Sized> Planner<'_, '_, S> {
    fn add_to_gap(
        &mut self,
        token: &SyntaxToken<S::Kind>,
        kind: S::Kind,
        role: Role,
        content: Content,
    ) {
        let between = &mut self.between;
        between.has_line_end |= content.line_ends > 0;
        match role {
            Role::Trivia if self.shined.is_comment(kind) && !token.text().trim().is_empty() => {
                *between.comments.get_or_insert(0) += 1 + display_width(token.text().trim());
            }
            Role::Trivia => {}
            Role::BlockOpen => between.opens += 1,
            Role::BlockClose => between.closes += 1,
            _ => between.separates = true,
        }
        self.track_nesting(role);
    }

    fn track_nesting(&mut self, role: Role) {
        match role {
            Role::BlockOpen | Role::PairOpen => self.open.push(role == Role::PairOpen),
            Role::BlockClose | Role::PairClose => _ = self.open.pop(),
            _ => {}
        }
    }

    fn add_slot(
        &mut self,
        token: SyntaxToken<S::Kind>,
        role: Role,
        content: Content,
        is_described: bool,
        is_copied: bool,
    ) {
        let between = std::mem::take(&mut self.between);
        let break_rule = if is_copied {
            BreakRule::AsWritten
        } else {
            self.break_rule(&between, token.kind(), role)
        };
        let is_joined =
            is_described && matches!(break_rule, BreakRule::Allowed | BreakRule::Forbidden);
        let has_comment_line = between.has_line_end && between.comments.is_some();
        let (start, text, mut spacing) =
            (usize::from(token.text_range().start()), token.text(), None);
        let written = |left: &SyntaxToken<S::Kind>| {
            &self.shined.source()[left.text_range().end().into()..start]
        };
        let gap = match (&self.previous, between.comments) {
            (None, _) => 0,
            (Some((left, _)), _) if is_copied => written(left).len(),
            (_, Some(comments)) => comments + 1,
            (Some((left, _)), None) => {
                let spacing = spacing.insert(spacing_between(self.style, left, &token));
                let text = spacing.text(|| written(left));
                if *spacing == Spacing::AsWritten { display_width(text) } else { text.len() }
            }
        };
        let width = match content.is_plain {
            true => text.len(),
            false => display_width(&text[..line_end_bytes(text).next().unwrap_or(text.len())]),
        };
        let from = self.slots.last().map_or(0, |last| last.to.wrapping_add(gap as u32));
        self.slots.push(Slot {
            start: start as u32,
            control: if is_joined { Control::Joined } else { Control::Author },
            break_rule,
            spacing,
            is_forced: if is_joined { has_comment_line } else { between.has_line_end },
            is_last_resort: false,
            has_comments: between.comments.is_some(),
            has_comment_line,
            from,
            to: from.wrapping_add(width as u32),
            ends_before: 0,
            ends_through: u32::from(content.line_ends > 0),
            run_end: 0,
        });
        self.track_nesting(role);
        self.previous = Some((token, role));
    }

    fn break_rule(&self, between: &GapSummary, right: S::Kind, role: Role) -> BreakRule {
        let Some((left, left_role)) = &self.previous else { return BreakRule::AsWritten };
        let left = left.kind();
        let is_keyword = self.shined.discipline() == Discipline::Keyword;
        let is_frozen =
            self.frozen.iter().any(|it| it.0 == left && it.1.is_none_or(|it| it == right));
        // Written braces and separators may give a block its margin.
        let is_structure = matches!(left_role, Role::BlockOpen | Role::Separator)
            || matches!(role, Role::BlockClose | Role::Separator);
        match (between.opens, between.closes) {
            _ if is_frozen || is_structure || between.separates => BreakRule::AsWritten,
            (1, 0) if is_keyword => BreakRule::BlockEdge,
            (0, 1..) if is_keyword && role == Role::PairClose => BreakRule::BlockEdge,
            (0, 0) if self.shined.may_break(left, right, self.open.last() == Some(&true)) => {
                BreakRule::Allowed
            }
            (0, 0) if between.comments.is_none() => BreakRule::Forbidden,
            _ => BreakRule::AsWritten,
        }
    }
}
