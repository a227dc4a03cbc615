//! Diagnostics as text for people.

mod excerpt;

use std::fmt::Write;

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::{self, termcolor::Buffer};

use crate::{Diagnostic, Fix, LineIndex, visible};
use excerpt::Excerpt;

/// How much of the fixed line is shown on each side of a fix, in bytes.
const FIX_CONTEXT: usize = 60;

/// Renders diagnostics. The output stays small and safe whatever the source: there is a cap on
/// their number, long lines are clipped, and control characters are [spelt out](visible).
///
/// ```
/// use shiner_diagnostics::{Diagnostic, Renderer};
///
/// let problems = [Diagnostic::warning("X0002", 2..3, "unused")];
/// let shown = Renderer::new().short(true).render("a.txt", "a\nb", &problems);
/// assert_eq!(shown, "a.txt:2:1: warning[X0002]: unused\n");
/// ```
#[derive(Clone, Debug)]
pub struct Renderer {
    color: bool,
    short: bool,
    limit: usize,
}

impl Default for Renderer {
    fn default() -> Self {
        Renderer { color: false, short: false, limit: 50 }
    }
}

impl Renderer {
    /// Source excerpts, no colour, at most 50 diagnostics.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to use ANSI colours.
    #[must_use]
    pub fn color(self, color: bool) -> Self {
        Renderer { color, ..self }
    }

    /// Whether to give each diagnostic one line and no excerpt.
    #[must_use]
    pub fn short(self, short: bool) -> Self {
        Renderer { short, ..self }
    }

    /// The most diagnostics to show for one file. Errors are shown in preference to warnings, and
    /// a last line counts the rest.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Renderer { limit, ..self }
    }

    /// Renders the diagnostics of the file called `name`.
    pub fn render(&self, name: &str, source: &str, diagnostics: &[Diagnostic]) -> String {
        if diagnostics.is_empty() {
            return String::new();
        }
        let name = visible(name);
        let lines = LineIndex::new(source);
        let mut buffer = if self.color { Buffer::ansi() } else { Buffer::no_color() };
        let config = term::Config {
            display_style: if self.short {
                term::DisplayStyle::Short
            } else {
                term::DisplayStyle::Rich
            },
            ..term::Config::default()
        };
        for diagnostic in self.within_limit(diagnostics) {
            let excerpt = Excerpt::new(&name, source, &lines, diagnostic);
            let mut converted = convert(diagnostic).with_labels(excerpt.labels());
            if !self.short {
                converted.notes.extend(diagnostic.notes().map(|n| format!("note: {}", visible(n))));
                converted.notes.extend(diagnostic.fix().map(|fix| help(fix, source)));
            }
            // The buffer is in memory and the excerpt holds every label, so this cannot fail.
            let _ = term::emit_to_write_style(&mut buffer, &config, &excerpt, &converted);
        }
        let mut shown = String::from_utf8_lossy(buffer.as_slice()).into_owned();
        if diagnostics.len() > self.limit {
            let rest = diagnostics.len() - self.limit;
            let _ = writeln!(shown, "{name}: {rest} more not shown");
        }
        shown
    }

    fn within_limit<'a>(&self, all: &'a [Diagnostic]) -> impl Iterator<Item = &'a Diagnostic> {
        let errors = all.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let mut room_for_warnings = self.limit.saturating_sub(errors);
        let fits = move |diagnostic: &&Diagnostic| {
            let fits = diagnostic.is_error() || room_for_warnings > 0;
            room_for_warnings -= usize::from(fits && !diagnostic.is_error());
            fits
        };
        all.iter().filter(fits).take(self.limit)
    }
}

fn convert(diagnostic: &Diagnostic) -> codespan::Diagnostic<()> {
    let severity =
        if diagnostic.is_error() { codespan::Severity::Error } else { codespan::Severity::Warning };
    codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code())
        .with_message(visible(diagnostic.message()))
}

/// The fix's message, and below it the line as it would read, if the fix stays on one line.
fn help(fix: &Fix, source: &str) -> String {
    let message = format!("help: {}", visible(fix.message()));
    let (range, replacement) = (fix.range(), fix.replacement());
    let is_short = |text: &str| text.len() <= FIX_CONTEXT && !text.contains(['\n', '\r']);
    if !source.get(range.clone()).is_some_and(is_short) || !is_short(replacement) {
        return message;
    }
    let from = source.floor_char_boundary(range.start.saturating_sub(FIX_CONTEXT));
    let to = source.floor_char_boundary(range.end + FIX_CONTEXT);
    let before = source[from..range.start].rsplit(['\n', '\r', '\u{FEFF}']).next().unwrap_or("");
    let after = source[range.end..to].split(['\n', '\r']).next().unwrap_or("");
    // Show no preview if only the indent changes: the line would look the same.
    if before.trim().is_empty() && replacement.trim().is_empty() {
        return message;
    }
    let cut_before = if from > 0 && before.len() == range.start - from { "…" } else { "" };
    let cut_after = if to < source.len() && after.len() == to - range.end { "…" } else { "" };
    let line = format!("{cut_before}{before}{replacement}{after}{cut_after}");
    format!("{message}\n      {}", visible(line.trim()))
}
