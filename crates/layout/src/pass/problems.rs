//! Layout's diagnostics. They speak of what the author wrote, never of a virtual token.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, quoted};
use shiner_lexer::Kind;

use super::{Level, Pass};
use crate::indent::Shape;
use crate::{Indent, Relation};

/// The most characters of an indent that a label draws.
const LONGEST_PICTURE: usize = 24;
/// No fix is offered for a longer indent, so that diagnostics stay linear in the source.
const LONGEST_FIX: usize = 400;

pub(crate) type Complaint = fn(&Clash<'_>) -> Diagnostic;

/// A line's indent, and the earlier one that it is compared with.
pub(crate) struct Clash<'a> {
    pub source: &'a str,
    pub line: Level,
    pub block: Level,
    pub shapes: [Shape<'a>; 2],
}

impl Clash<'_> {
    fn show(
        &self,
        diagnostic: fn(&'static str, Range<usize>, String) -> Diagnostic,
        code: &'static str,
        message: &str,
    ) -> Diagnostic {
        diagnostic(code, span(self.line), message.to_owned())
            .with_label(format!("this indent is {}", picture(self.shapes[0])))
            .with_related(
                span(self.block),
                format!("the indent here is {}", picture(self.shapes[1])),
            )
    }

    /// Gives the line the `indent` that this returns, if only white space is in the way.
    fn fix(
        &self,
        diagnostic: Diagnostic,
        indent: fn(&Self) -> String,
        is_safe: bool,
    ) -> Diagnostic {
        let is_short = self.shapes.iter().all(|shape| shape.length <= LONGEST_FIX);
        if !is_short || !self.source[span(self.line)].trim().is_empty() {
            return diagnostic.with_note("use the same tabs and spaces on both lines");
        }
        let indent = indent(self);
        let message = match indent.is_empty() {
            true => "remove its indent".to_owned(),
            false => format!("indent it with {}", picture(Indent::of(&indent).shape())),
        };
        let fix = Fix::new(message, span(self.line), indent);
        diagnostic.with_fix(if is_safe { fix.safe() } else { fix })
    }

    fn earlier_indent(&self) -> String {
        self.shapes[1].characters().collect()
    }

    /// The line's indent as its author is likely to have seen it, spelt as the earlier one is.
    fn respelt_indent(&self) -> String {
        let advance =
            |stop: usize, at: usize, it| if it == '\t' { at + stop - at % stop } else { at + 1 };
        let widths = |stop| {
            self.shapes.map(|shape| shape.characters().fold(0, |at, it| advance(stop, at, it)))
        };
        // Against two tabs, four spaces are more likely one level than two.
        let stops: &[usize] = if self.shapes[1].tabs.len() > 1 { &[8, 4] } else { &[8, 4, 2] };
        let stop =
            stops.iter().copied().find(|&stop| widths(stop)[0] == widths(stop)[1]).unwrap_or(4);
        let (width, mut reached) = (widths(stop)[0], 0);
        let fits = |character: &char| {
            let next = advance(stop, reached, *character);
            reached = if next <= width { next } else { reached };
            next <= width
        };
        let shared: String = self.shapes[1].characters().take_while(fits).collect();
        shared + &" ".repeat(width - reached)
    }
}

fn span(level: Level) -> Range<usize> {
    level.line_start as usize..level.offset as usize
}

fn picture(shape: Shape<'_>) -> String {
    let draw = |character| if character == '\t' { '⇥' } else { '·' };
    let drawn: String = shape.characters().take(LONGEST_PICTURE).map(draw).collect();
    let count = |count, name| match count {
        0 => None,
        1 => Some(format!("1 {name}")),
        _ => Some(format!("{count} {name}s")),
    };
    let tabs = shape.tabs.len();
    let counts: Vec<_> =
        count(tabs, "tab").into_iter().chain(count(shape.length - tabs, "space")).collect();
    match shape.length {
        0 => "empty".to_owned(),
        1..=LONGEST_PICTURE => format!("`{drawn}` ({})", counts.join(", ")),
        _ => format!("`{drawn}…` ({})", counts.join(", ")),
    }
}

pub(crate) fn undefined(clash: &Clash<'_>) -> Diagnostic {
    let message = "tabs and spaces are mixed, so this indent cannot be compared with the one above";
    let diagnostic = clash
        .show(Diagnostic::error, "E0301", message)
        .with_note("a tab has no width: of two indents, the longer must begin with the shorter");
    clash.fix(diagnostic, Clash::respelt_indent, false)
}

pub(crate) fn equivalent(clash: &Clash<'_>) -> Diagnostic {
    let message = "this indent has the same tabs and spaces as its block, but in another order";
    clash.fix(clash.show(Diagnostic::warning, "W0302", message), Clash::earlier_indent, true)
}

pub(crate) fn depends_on_tab_width(clash: &Clash<'_>) -> Diagnostic {
    let message = "the meaning of this line depends on the width of a tab";
    let diagnostic = clash.show(Diagnostic::warning, "W0307", message);
    match clash.line.compare_columns(clash.block) {
        Relation::Same => clash.fix(diagnostic, Clash::earlier_indent, true),
        _ => diagnostic.with_note("use the same tabs and spaces on both lines"),
    }
}

pub(crate) fn matches_no_block(clash: &Clash<'_>) -> Diagnostic {
    let message =
        "this line is indented less than its block, but lines up with no block outside it";
    clash.fix(clash.show(Diagnostic::error, "E0305", message), Clash::earlier_indent, false)
}

pub(crate) fn indented_first_line(line: Level) -> Diagnostic {
    Diagnostic::error(
        "E0305",
        span(line),
        "the first line is indented, so it is in a block of nothing",
    )
    .with_fix(Fix::new("remove its indent", span(line), ""))
}

/// `next` is the token that stands where the block should begin.
pub(crate) fn empty_block<K: Kind>(pass: &Pass<'_, K>, opener: usize, next: usize) -> Diagnostic {
    let message = format!("this {} opens a block with nothing in it", quoted(pass.text(opener)));
    let diagnostic = Diagnostic::error("E0309", pass.range(opener), message)
        .with_note("write at least one item after it, indented more than the block around it");
    match pass.tokens.get(next) {
        Some(next) => diagnostic.with_related(next.range(), "this is outside the block"),
        None => diagnostic,
    }
}

pub(crate) fn closer_at_margin(clash: &Clash<'_>, closer: &str) -> Diagnostic {
    let (start, block) = (clash.line.offset as usize, clash.block.offset as usize);
    let message = format!("this {} must be indented more than its item", quoted(closer));
    Diagnostic::error("E0306", start..start + closer.len(), message)
        .with_related(block..block, "a line in this column starts a new item")
        .with_fix(Fix::new("indent it", start..start, "  "))
}

/// `end` is where the last token inside the pair ends, and `next` the token that showed the fault.
pub(crate) fn unclosed<K: Kind>(
    pass: &Pass<'_, K>,
    open: usize,
    closer: &str,
    end: usize,
    next: usize,
) -> Diagnostic {
    let message = format!("this {} has no matching `{closer}`", quoted(pass.text(open)));
    let diagnostic =
        Diagnostic::error("E0303", pass.range(open), message).with_label("opened here");
    let advice = format!("add the missing `{closer}`");
    let diagnostic = match closer.starts_with(char::is_alphabetic) {
        true => diagnostic.with_fix(Fix::new(advice, end..end, format!(" {closer}"))),
        false => diagnostic.with_fix(Fix::new(advice, end..end, closer)),
    };
    let Some(next) = pass.tokens.get(next) else {
        return diagnostic.with_related(end..end, "the file ends here");
    };
    let why = match pass.layout.has(next.kind(), crate::rules::flag::CLOSES_PAIR) {
        true => format!("expected `{closer}` before this"),
        false => "this line is not indented more, so it starts a new item".to_owned(),
    };
    diagnostic.with_related(next.range(), why)
}

pub(crate) fn closed_too_late<K: Kind>(
    unclosed: &Diagnostic,
    pass: &Pass<'_, K>,
    closer: usize,
) -> Diagnostic {
    let opener = quoted(&pass.tokens.source()[unclosed.range()]);
    let message = format!("this {opener} is cut off from its {}", quoted(pass.text(closer)));
    let diagnostic =
        Diagnostic::error("E0303", unclosed.range(), message).with_label("opened here");
    let with = |diagnostic: Diagnostic, label: &shiner_diagnostics::Label| {
        diagnostic.with_related(label.range(), label.message())
    };
    unclosed
        .labels()
        .skip(1)
        .fold(diagnostic, with)
        .with_related(pass.range(closer), "so this closes nothing")
        .with_note("indent every line of the pair more than its item, and close inner pairs first")
}

/// The token at `index` closes nothing. `opener` is how its missing first half is written.
pub(crate) fn stray<K: Kind>(pass: &Pass<'_, K>, index: usize, opener: Option<&str>) -> Diagnostic {
    let (range, closer) = (pass.range(index), quoted(pass.text(index)));
    let is_word = pass.text(index).starts_with(char::is_alphabetic);
    let message = match opener.filter(|_| is_word) {
        Some(opener) => format!("this {closer} belongs to no open `{opener}`"),
        None => format!("this {closer} closes nothing"),
    };
    let diagnostic = Diagnostic::error("E0304", range.clone(), message);
    let innermost = pass.pairs.last().map(|pair| pair.token);
    match innermost
        .and_then(|open| Some((open, pass.layout.closers[pass.tokens.kinds()[open].index()]?)))
    {
        Some((open, (kind, spelling))) if kind != K::TEMPLATE_TAIL => diagnostic
            .with_related(pass.range(open), format!("this is open, and needs `{spelling}`"))
            .with_note(format!("remove it, or write `{spelling}`")),
        // Offer no fix: without a keyword such as `then`, the code around it would run together.
        _ if is_word => diagnostic,
        _ => diagnostic.with_fix(Fix::new("remove it", range, "")),
    }
}

pub(crate) fn not_a_continuation<K: Kind>(
    pass: &Pass<'_, K>,
    starter: usize,
    line: usize,
) -> Diagnostic {
    let name = quoted(pass.text(starter));
    let message = format!("this line starts a component, and does not continue the {name} above");
    Diagnostic::warning("W0308", pass.range(line), message)
        .with_label("indented as a continuation would be")
        .with_related(
            pass.range(starter),
            "no line is deeper than a component that starts in mid-line",
        )
        .with_note(format!("to continue it, move the {name} to the start of a line of its own"))
}
