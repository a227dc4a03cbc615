//! White space from outside ASCII, and invisible characters where a token could start. Both come
//! with text pasted from documents and web pages.

use shiner_diagnostics::{Diagnostic, Fix};
use shiner_lexer::{Kind, Token};

const ODD_SPACE_IN_INDENT: &str = "E0103";
const ODD_SPACE: &str = "W0104";

/// `token` begins with such a character, and runs on over any white space but line ends.
pub(crate) fn check<K: Kind>(source: &str, token: Token<'_, K>) -> Option<Diagnostic> {
    let (range, first) = (token.range(), token.text().chars().next()?);
    let name = match first {
        '\u{A0}' | '\u{202F}' => "a no-break space",
        '\u{85}' | '\u{2028}' | '\u{2029}' => "a Unicode separator",
        _ if !first.is_whitespace() => "an invisible character",
        _ => "an unusual space",
    };
    let name = format!("{name} (U+{:04X})", u32::from(first));
    let before = source[..range.start].trim_end_matches([' ', '\t', '\u{C}', '\u{FEFF}']);
    let is_line_start = before.is_empty() || before.ends_with(['\n', '\r']);
    let rest = &source[range.end..];
    let is_indent = is_line_start
        && !rest.is_empty()
        && !rest.starts_with(['\n', '\r'])
        && !rest.starts_with("--");
    let at = range.start..range.start + first.len_utf8();
    let diagnostic = match is_indent {
        true => Diagnostic::error(ODD_SPACE_IN_INDENT, at, format!("this indent holds {name}"))
            .with_note("only spaces and tabs may indent a line"),
        false => Diagnostic::warning(ODD_SPACE, at, format!("{name} is read as white space here")),
    };
    let visible = token.text().chars().filter(|it| it.is_whitespace());
    let plain: String = visible.map(|it| if it.is_ascii() { it } else { ' ' }).collect();
    // Taking a character away moves the rest of the line, which may not be what was meant.
    Some(diagnostic.with_fix(match plain.len() == token.text().chars().count() {
        true => Fix::new("write a plain space", range, plain).safe(),
        false => Fix::new("remove it", range, plain),
    }))
}
