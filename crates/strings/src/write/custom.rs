//! Writing in a custom dialect. An author's rules can interact in unforeseen ways, so each
//! candidate is read back, and is returned only if it has the right value.

use super::Unwritable;
use crate::custom::{Action, Declared, Margin, Opening, OpeningLine, Unknown};
use crate::decode::value::{Runs, code_points};
use crate::{Dialect, Edition, Literal, Scanner};

pub(super) fn runs(literal: &Literal<'_>) -> Runs {
    code_points(&literal.extent, literal.edition)
}

/// Whether `pieces`, with the `expressions` between them, are one valid literal with this value
/// when they stand between `before` and `after`.
pub(super) fn reads_back(
    dialect: Dialect,
    (before, after): (&str, &str),
    pieces: &[String],
    expressions: &[&str],
    value: &Runs,
) -> bool {
    let with_expressions = pieces.iter().zip(expressions.iter().chain(&[""]));
    let written = with_expressions.flat_map(|(piece, code)| [piece.as_str(), code]);
    let source: String = [before].into_iter().chain(written).chain([after]).collect();
    let (mut scanner, mut at) = (Scanner::new(&source, before.len(), dialect), before.len());
    for (piece, expression) in pieces.iter().zip(expressions) {
        if scanner.next_interpolation() != Some(at + piece.len()) {
            return false;
        }
        at += piece.len() + expression.len();
        scanner.close_interpolation(at);
    }
    let literal = scanner.finish(Edition::Current);
    let ends = literal.token_end()..=literal.range().end;
    literal.is_valid() && ends.contains(&(source.len() - after.len())) && runs(&literal) == *value
}

/// The pieces of a literal with this value: at `margin`, or with none, on one line.
pub(super) fn write(
    declared: Declared,
    value: &Runs,
    expressions: &[&str],
    margin: Option<&str>,
) -> Result<Vec<String>, Unwritable> {
    let (dialect, form) = (declared.dialect(), declared.form());
    dialect.unless(!declared.mistakes().is_empty(), "it is ill-formed")?;
    dialect.unless(
        !expressions.is_empty() && form.interpolations.is_empty(),
        "it has no interpolation",
    )?;
    let wants_lines = margin.is_some() && value.iter().flatten().any(|&it| it == u32::from(b'\n'));
    let mut all_quotes: Vec<_> = form.quotes.iter().collect();
    all_quotes.sort_by_key(|quotes| quotes.is_multi_line != wants_lines);
    // A fence that is longer than any run of its character cannot be in the text.
    let long_fence = form.fence.first().filter(|_| !form.has_indent_indicator).map(|&fence| {
        let runs = value.iter().flat_map(|run| run.split(move |&it| it != u32::from(fence)));
        fence.to_string().repeat(runs.map(<[_]>::len).max().unwrap_or(0) + 1)
    });
    let is_tag =
        |tag: &&str| form.closes_alone_on_line && tag.chars().all(|it| form.fence.contains(&it));
    let usual_fence = Some("END").filter(is_tag).unwrap_or("");
    let prefix = form.listed_prefixes().next().unwrap_or("s");
    for quotes in all_quotes {
        for fence in [usual_fence].into_iter().chain(long_fence.as_deref()) {
            for escapes_blanks in [false, true] {
                let opening = Opening { form, quotes, prefix, fence };
                let margin = margin.filter(|_| quotes.is_multi_line);
                let pieces = Writer { opening, margin, escapes_blanks }.pieces(value);
                let is_on_one_line = || !pieces.iter().any(|piece| piece.contains('\n'));
                if (margin.is_some() || is_on_one_line())
                    && reads_back(dialect, ("", ""), &pieces, expressions, value)
                {
                    return Ok(pieces);
                }
            }
        }
    }
    Err(Unwritable { dialect, reason: "it has no quotes and escapes that can hold this text" })
}

struct Writer<'a> {
    opening: Opening<'a>,
    /// `None` writes one line, with escaped line ends.
    margin: Option<&'a str>,
    /// Whether a space is escaped where it begins or ends a line.
    escapes_blanks: bool,
}

impl Writer<'_> {
    fn pieces(&self, value: &Runs) -> Vec<String> {
        let Opening { form, quotes, prefix, .. } = self.opening;
        let spell = |mark| self.opening.spell(mark);
        let margin = self.margin.filter(|_| form.margin != Margin::None).unwrap_or("");
        let interpolation = form.interpolations.iter().min_by_key(|pair| pair.close.is_empty());
        let closer = Some(quotes.close.as_str()).filter(|_| !form.closes_alone_on_line);
        let marks = form.marks_in_text().chain(closer);
        let specials: Vec<char> = marks.filter_map(|mark| spell(mark).chars().next()).collect();

        let (mut pieces, mut out) = (Vec::new(), [prefix, &spell(&quotes.open)].concat());
        if self.margin.is_some() && form.opening_line != OpeningLine::Kept {
            out.push('\n');
        }
        let indent = |out: &mut String| {
            if out.ends_with('\n') {
                out.push_str(margin);
            }
        };
        for (index, run) in value.iter().enumerate() {
            if let Some(pair) = interpolation.filter(|_| index > 0) {
                indent(&mut out);
                pieces.push(
                    std::mem::replace(&mut out, spell(&pair.close).into()) + &spell(&pair.open),
                );
            }
            for (at, &code_point) in run.iter().enumerate() {
                if code_point == u32::from(b'\n') && self.margin.is_some() {
                    out.push('\n');
                } else {
                    indent(&mut out);
                    let neighbours = [at.checked_sub(1).map(|at| &run[at]), run.get(at + 1)];
                    let is_at_edge =
                        neighbours.iter().any(|it| it.is_none_or(|&it| it == u32::from(b'\n')));
                    self.push(&mut out, code_point, &specials, is_at_edge);
                }
            }
        }
        if quotes.chomping.is_some() {
            out.extend((!out.ends_with('\n')).then_some('\n'));
            pieces.push(out);
            return pieces;
        }
        if self.margin.is_some() && form.drops_last_line_end {
            out.push('\n');
        } else if self.margin.is_some() && form.margin != Margin::None && !out.ends_with('\n') {
            let joins =
                |action: &Action| matches!(action, Action::Replace(text) if text.is_empty());
            let joiner =
                form.escapes.list.iter().find(|it| it.start.ends_with('\n') && joins(&it.action));
            out.extend(joiner.map(|escape| spell(&escape.start)));
        }
        indent(&mut out);
        pieces.push(out + &spell(&quotes.close));
        pieces
    }

    /// Writes one character: as an escape if it may need one and has one.
    fn push(&self, out: &mut String, code_point: u32, specials: &[char], is_at_edge: bool) {
        let escapes = &self.opening.form.escapes;
        let Some(character) = char::from_u32(code_point) else {
            return out.extend(self.number(code_point));
        };
        let needs_escape = character.is_control()
            || specials.contains(&character)
            || (character == ' ' && is_at_edge && self.escapes_blanks)
            || (escapes.is_ascii_only && !character.is_ascii());
        let marked = || {
            let is_taken = escapes.unknown == Unknown::Dropped && character.is_ascii_punctuation();
            let mark = escapes.mark.as_deref().filter(|_| is_taken)?;
            Some(format!("{}{character}", self.opening.spell(mark)))
        };
        let escape = || {
            let named = self.opening.escape_for(character.encode_utf8(&mut [0; 4]));
            named.or_else(marked).or_else(|| self.number(code_point))
        };
        match needs_escape.then(escape).flatten() {
            Some(escape) => out.push_str(&escape),
            None => out.push(character),
        }
    }

    fn number(&self, code_point: u32) -> Option<String> {
        let mut numbers = self.opening.form.escapes.list.iter().filter_map(|escape| {
            let Action::Number { radix, ref digits, most } = escape.action else { return None };
            let quotients =
                std::iter::successors(Some(code_point), |it| Some(it / radix).filter(|&it| it > 0));
            let mut written: Vec<char> =
                quotients.filter_map(|it| char::from_digit(it % radix, radix)).collect();
            // Padding to full width keeps a following digit out of the escape.
            let width = if escape.closer().is_empty() { *digits.end() } else { *digits.start() };
            (code_point <= most && written.len() <= *digits.end() && width <= 32).then(|| {
                written.resize(written.len().max(width), '0');
                let written: String = written.iter().rev().collect();
                [&self.opening.spell(&escape.start), written.as_str(), escape.closer()].concat()
            })
        });
        // In some languages a short escape above ASCII is a byte, and not a character.
        if code_point < 0x80 { numbers.next() } else { numbers.max_by_key(String::len) }
    }
}
