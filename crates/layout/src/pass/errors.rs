//! The diagnostics that layout gives the end user. They name written tokens, never virtual ones.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, codes, quoted};
use shiner_lexer::Kind;

use super::{Level, Pass};
use crate::indent::IndentRef;
use crate::{Indent, Relation};

/// The most characters of an indent that a label draws.
const MAX_DRAWN_INDENT: usize = 24;
/// No fix is offered for a longer indent, so that diagnostics stay linear in the source.
const MAX_FIXED_INDENT: usize = 400;

pub(crate) type MakeDiagnostic = fn(&IndentMismatch<'_>) -> Diagnostic;

/// A line's indent, and the earlier one that it is compared with.
pub(crate) struct IndentMismatch<'a> {
    pub source: &'a str,
    pub line: Level,
    pub block: Level,
    pub indents: [IndentRef<'a>; 2],
}

impl IndentMismatch<'_> {
    fn diagnostic(
        &self,
        diagnostic: fn(&'static str, Range<usize>, String) -> Diagnostic,
        code: &'static str,
        message: &str,
    ) -> Diagnostic {
        diagnostic(code, span(self.line), message.to_owned())
            .with_label(format!("this indent is {}", describe_indent(self.indents[0])))
            .with_related(
                span(self.block),
                format!("the indent here is {}", describe_indent(self.indents[1])),
            )
    }

    /// Adds a fix that gives the line the indent that `indent` returns, if the line's present
    /// indent is short and only white space.
    fn fix(
        &self,
        diagnostic: Diagnostic,
        indent: fn(&Self) -> String,
        is_safe: bool,
    ) -> Diagnostic {
        let is_short = self.indents.iter().all(|indent| indent.length <= MAX_FIXED_INDENT);
        if !is_short || !self.source[span(self.line)].trim().is_empty() {
            return diagnostic.with_note("use the same tabs and spaces on both lines");
        }
        let indent = indent(self);
        let message = match indent.is_empty() {
            true => "remove its indent".to_owned(),
            false => format!("indent it with {}", describe_indent(Indent::of(&indent).borrowed())),
        };
        let fix = Fix::new(message, span(self.line), indent);
        diagnostic.with_fix(if is_safe { fix.safe() } else { fix })
    }

    fn earlier_indent(&self) -> String {
        self.indents[1].characters().collect()
    }

    /// The line's indent at its likely width on screen, rewritten with the earlier line's tabs and
    /// spaces.
    fn converted_indent(&self) -> String {
        let advance =
            |stop: usize, at: usize, it| if it == '\t' { at + stop - at % stop } else { at + 1 };
        let widths = |stop| {
            self.indents.map(|indent| indent.characters().fold(0, |at, it| advance(stop, at, it)))
        };
        // Against two tabs, four spaces are more likely one level than two.
        let stops: &[usize] = if self.indents[1].tabs.len() > 1 { &[8, 4] } else { &[8, 4, 2] };
        let stop =
            stops.iter().copied().find(|&stop| widths(stop)[0] == widths(stop)[1]).unwrap_or(4);
        let (width, mut reached) = (widths(stop)[0], 0);
        let fits = |character: &char| {
            let next = advance(stop, reached, *character);
            reached = if next <= width { next } else { reached };
            next <= width
        };
        let shared: String = self.indents[1].characters().take_while(fits).collect();
        shared + &" ".repeat(width - reached)
    }
}

fn span(level: Level) -> Range<usize> {
    level.line_start as usize..level.offset as usize
}

fn describe_indent(indent: IndentRef<'_>) -> String {
    let draw = |character| if character == '\t' { '⇥' } else { '·' };
    let drawn: String = indent.characters().take(MAX_DRAWN_INDENT).map(draw).collect();
    let count = |count, name| match count {
        0 => None,
        1 => Some(format!("1 {name}")),
        _ => Some(format!("{count} {name}s")),
    };
    let tabs = indent.tabs.len();
    let counts: Vec<_> =
        count(tabs, "tab").into_iter().chain(count(indent.length - tabs, "space")).collect();
    match indent.length {
        0 => "empty".to_owned(),
        1..=MAX_DRAWN_INDENT => format!("`{drawn}` ({})", counts.join(", ")),
        _ => format!("`{drawn}…` ({})", counts.join(", ")),
    }
}

pub(crate) fn incomparable_indents(mismatch: &IndentMismatch<'_>) -> Diagnostic {
    let message = "tabs and spaces are mixed, so this indent cannot be compared with the one above";
    let diagnostic = mismatch
        .diagnostic(Diagnostic::error, codes::INCOMPARABLE_INDENTS, message)
        .with_note("a tab has no width: of two indents, the longer must begin with the shorter");
    mismatch.fix(diagnostic, IndentMismatch::converted_indent, false)
}

pub(crate) fn reordered_indent(mismatch: &IndentMismatch<'_>) -> Diagnostic {
    let message = "this indent has the same tabs and spaces as its block, but in another order";
    mismatch.fix(
        mismatch.diagnostic(Diagnostic::warning, codes::REORDERED_INDENT, message),
        IndentMismatch::earlier_indent,
        true,
    )
}

pub(crate) fn depends_on_tab_width(mismatch: &IndentMismatch<'_>) -> Diagnostic {
    let message = "the meaning of this line depends on the width of a tab";
    let diagnostic = mismatch.diagnostic(Diagnostic::warning, codes::DEPENDS_ON_TAB_WIDTH, message);
    match mismatch.line.compare_columns(mismatch.block) {
        Relation::Same => mismatch.fix(diagnostic, IndentMismatch::earlier_indent, true),
        _ => diagnostic.with_note("use the same tabs and spaces on both lines"),
    }
}

pub(crate) fn unmatched_dedent(mismatch: &IndentMismatch<'_>) -> Diagnostic {
    let message =
        "this line is indented less than its block, but lines up with no block outside it";
    mismatch.fix(
        mismatch.diagnostic(Diagnostic::error, codes::UNMATCHED_DEDENT, message),
        IndentMismatch::earlier_indent,
        false,
    )
}

pub(crate) fn indented_first_line(line: Level) -> Diagnostic {
    Diagnostic::error(
        codes::UNMATCHED_DEDENT,
        span(line),
        "the first line is indented, so it is in a block of nothing",
    )
    .with_fix(Fix::new("remove its indent", span(line), ""))
}

/// `next` is the token that stands where the block should begin.
pub(crate) fn empty_block<K: Kind>(pass: &Pass<'_, K>, opener: usize, next: usize) -> Diagnostic {
    let message = format!("this {} opens a block with nothing in it", quoted(pass.text(opener)));
    let diagnostic = Diagnostic::error(codes::EMPTY_BLOCK, pass.range(opener), message)
        .with_note("write at least one item after it, indented more than the block around it");
    match pass.tokens.get(next) {
        Some(next) => diagnostic.with_related(next.range(), "this is outside the block"),
        None => diagnostic,
    }
}

pub(crate) fn closer_at_margin(mismatch: &IndentMismatch<'_>, closer: &str) -> Diagnostic {
    let (start, block) = (mismatch.line.offset as usize, mismatch.block.offset as usize);
    let message = format!("this {} must be indented more than its item", quoted(closer));
    Diagnostic::error(codes::CLOSER_AT_MARGIN, start..start + closer.len(), message)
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
    let diagnostic = Diagnostic::error(codes::UNCLOSED_PAIR, pass.range(open), message)
        .with_label("opened here");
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
    let diagnostic = Diagnostic::error(codes::UNCLOSED_PAIR, unclosed.range(), message)
        .with_label("opened here");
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
    let diagnostic = Diagnostic::error(codes::STRAY_CLOSER, range.clone(), message);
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
    Diagnostic::warning(codes::NOT_A_CONTINUATION, pass.range(line), message)
        .with_label("indented as a continuation would be")
        .with_related(
            pass.range(starter),
            "no line is deeper than a component that starts in mid-line",
        )
        .with_note(format!("to continue it, move the {name} to the start of a line of its own"))
}
