//! Text that no pattern matches.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix, codes, quoted};

pub(crate) fn unexpected_text(text: &str, range: Range<usize>) -> Diagnostic {
    let mut characters = text.chars();
    let (Some(only), None) = (characters.next(), characters.next()) else {
        let message = format!("unexpected characters {}", quoted(text));
        return Diagnostic::error(codes::UNEXPECTED_CHARACTER, range, message)
            .with_label("no token begins this way");
    };
    let unexpected = Diagnostic::error(
        codes::UNEXPECTED_CHARACTER,
        range.clone(),
        format!("unexpected character {} (U+{:04X})", quoted(text), u32::from(only)),
    )
    .with_label("no token begins this way");
    let lookalike = match only {
        '“' | '”' => "\"",
        '‘' | '’' => "'",
        '−' | '–' => "-",
        _ if only.is_whitespace() && !only.is_ascii() => " ",
        _ => return unexpected.with_fix(Fix::new("remove it", range, "")),
    };
    unexpected.with_fix(Fix::new(format!("write the ASCII `{lookalike}`"), range, lookalike))
}
