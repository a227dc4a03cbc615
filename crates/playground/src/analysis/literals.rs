//! A string literal's value and margin.

use serde::Serialize;
use shiner_strings::Part;

use super::{Offsets, Span};

const TAB_STOP: usize = 8;

#[derive(Serialize)]
pub struct Literal {
    span: Span,
    dialect: &'static str,
    hint: Option<String>,
    /// `None` if it has errors.
    value: Option<Vec<ValuePart>>,
    /// The white space that is stripped from each line after the first.
    margins: Vec<Span>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum ValuePart {
    Text(String),
    Interpolation(String),
}

pub(super) fn describe(
    literal: &shiner_strings::Literal<'_>,
    text: &str,
    offsets: &Offsets,
) -> Literal {
    let parts = literal.parts().map(|part| match part {
        Part::Text(text) => ValuePart::Text(text.into()),
        Part::Interpolation(code) => ValuePart::Interpolation(code.into()),
    });
    let has_margin = literal.is_valid() && literal.dialect().is_multi_line();
    Literal {
        span: offsets.span(literal.range()),
        dialect: literal.dialect().name(),
        hint: literal.hint().map(str::to_owned),
        value: literal.is_valid().then(|| parts.collect()),
        margins: if has_margin { margins(literal, text, offsets) } else { Vec::new() },
    }
}

/// Lines are cut at the margin's column, since some dialects let a tab stand for spaces.
fn margins(literal: &shiner_strings::Literal<'_>, text: &str, offsets: &Offsets) -> Vec<Span> {
    let (range, width) = (literal.range(), literal.margin().bytes().fold(0, next_column));
    let interpolations: Vec<_> = literal.interpolations().collect();
    let line_ends = text[range.clone()].match_indices('\n').map(|(at, _)| range.start + at);
    let in_text = line_ends.filter(|at| !interpolations.iter().any(|code| code.contains(at)));
    let margin_at = |start: usize| {
        let blanks = text[start..].bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let mut column = 0;
        let stripped = blanks.take_while(|&byte| {
            column = next_column(column, byte);
            column <= width
        });
        offsets.span(start..start + stripped.count())
    };
    in_text.map(|line_end| line_end + 1).filter(|&start| start < range.end).map(margin_at).collect()
}

fn next_column(column: usize, byte: u8) -> usize {
    if byte == b'\t' { (column + 1).next_multiple_of(TAB_STOP) } else { column + 1 }
}
