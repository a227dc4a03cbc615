//! Hover text: what the language provides, a name's definition, or else a string literal's value.

use std::ops::Range;

use shiner_diagnostics::visible;
use shiner_strings::{Literal, Part};
use shiner_tool::view::Analysis;

const MAX_BYTES: usize = 64 << 10;

pub(crate) enum Hover {
    Markdown(String),
    /// Plain text, to be shown verbatim.
    Value(String),
    /// Source text in the language of this name.
    Code(&'static str, String),
}

pub(crate) fn hover(
    analysis: &dyn Analysis<'_>,
    offset: usize,
    definition: impl FnOnce() -> Option<(Range<usize>, Hover)>,
) -> Option<(Range<usize>, Hover)> {
    if let Some((range, markdown)) = analysis.hover(offset) {
        return Some((range, Hover::Markdown(markdown)));
    }
    if let Some(found) = definition() {
        return Some(found);
    }
    // Literals nest through interpolations, and the last to begin is the innermost.
    let literal = analysis.literals().iter().rfind(|it| it.range().contains(&offset))?;
    // A literal with errors has no reliable value.
    literal.is_valid().then(|| (literal.range(), Hover::Value(value(literal))))
}

fn value(literal: &Literal<'_>) -> String {
    let (mut value, mut marks) = (String::new(), literal.fields().map(|field| field.marks()));
    for part in literal.parts() {
        match part {
            Part::Text(text) => value.push_str(text),
            Part::Interpolation(code) => {
                let (open, close) = marks.next().unwrap_or_default();
                value.extend([open, code, &close]);
            }
        }
    }
    if value.len() > MAX_BYTES {
        value.replace_range(value.floor_char_boundary(MAX_BYTES).., "…");
    }
    value.split('\n').map(visible).collect::<Vec<_>>().join("\n")
}
