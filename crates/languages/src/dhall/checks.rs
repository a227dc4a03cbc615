//! The rules of Dhall's tokens that their patterns leave out, so that a broken token is one token
//! with one clear error.

use shiner_diagnostics::{Diagnostic, quoted};

use super::kind::DhallKind;
use crate::dhall::codes;

type Token<'s> = shiner_lexer::Token<'s, DhallKind>;

fn require(is_valid: bool, token: Token<'_>, rule: &str) -> Option<Diagnostic> {
    let message = || format!("{} is malformed", quoted(token.text()));
    (!is_valid).then(|| {
        Diagnostic::error(codes::MALFORMED_TOKEN, token.range(), message()).with_note(rule)
    })
}

pub(super) fn number(_source: &str, token: Token<'_>) -> Option<Diagnostic> {
    let has_leading_zero =
        matches!(token.text().trim_start_matches(['+', '-']).as_bytes(), [b'0', b'0'..=b'9', ..]);
    require(!has_leading_zero, token, "write the number without leading zeros")
}

pub(super) fn double(_source: &str, token: Token<'_>) -> Option<Diagnostic> {
    let text = token.text();
    let overflows = !text.ends_with("Infinity") && text.parse().is_ok_and(f64::is_infinite);
    overflows.then(|| {
        Diagnostic::error(
            codes::MALFORMED_TOKEN,
            token.range(),
            format!("{} is out of range", quoted(text)),
        )
        .with_note("a `Double` is at most about 1.8e308; beyond that, write `Infinity`")
    })
}

pub(super) fn hash(_source: &str, token: Token<'_>) -> Option<Diagnostic> {
    let digits = &token.text()["sha256:".len()..];
    let is_valid = digits.len() == 64 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let rule = "a hash has 64 hexadecimal digits; before a type, write a space after the colon";
    require(is_valid, token, rule)
}

pub(super) fn url(_source: &str, token: Token<'_>) -> Option<Diagnostic> {
    require(false, token, super::url::broken_rule(token.text())?)
}

pub(super) fn bytes(_source: &str, token: Token<'_>) -> Option<Diagnostic> {
    let digits = token.text()["0x".len()..].trim_matches('"');
    let is_valid =
        digits.len().is_multiple_of(2) && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    require(is_valid, token, "write two hexadecimal digits for each byte")
}

pub(super) fn environment(_source: &str, token: Token<'_>) -> Option<Diagnostic> {
    let name = token.text()["env:".len()..].strip_prefix('"')?.strip_suffix('"')?;
    let mut is_escaped = false;
    let is_allowed = |byte: u8| match std::mem::replace(&mut is_escaped, false) {
        true => b"\"\\abfnrtv".contains(&byte),
        false => {
            is_escaped = byte == b'\\';
            byte != b'=' && (b' '..=b'~').contains(&byte)
        }
    };
    let rule = r#"a variable's name is printable ASCII but `=`, with the escapes \" \\ \a \b \f \n \r \t \v"#;
    require(!name.is_empty() && name.bytes().all(is_allowed), token, rule)
}

pub(super) fn temporal(_source: &str, token: Token<'_>) -> Option<Diagnostic> {
    let text = token.text();
    let number = |digits: &str| digits.parse::<u32>().unwrap_or(0);
    let (date, time) = if text.get(4..5) == Some("-") { text.split_at(10) } else { ("", text) };
    let is_real_date = date.is_empty() || {
        let (year, month, day) = (number(&date[..4]), number(&date[5..7]), number(&date[8..]));
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        days.get((month as usize).wrapping_sub(1)).is_some_and(|&last| (1..=last).contains(&day))
    };
    // The time of day and the zone each begin with hours.
    let is_real_clock = |clock: &str| {
        clock.split([':', '.']).zip([24, 60, 60]).all(|(part, end)| number(part) < end)
    };
    let is_real_time = time.split(['T', 't', 'Z', 'z', '+', '-']).all(is_real_clock);
    require(is_real_date && is_real_time, token, "write a real date, and a time up to 23:59:59")
}

pub(super) fn shebang(source: &str, token: Token<'_>) -> Option<Diagnostic> {
    let before = &source[..token.range().start];
    let before = before.strip_prefix('\u{FEFF}').unwrap_or(before);
    let line_above = || before.trim_end().rsplit(['\n', '\r']).next().unwrap_or("");
    require(
        before.is_empty() || line_above().starts_with("#!"),
        token,
        "`#!` lines come first in a file",
    )
}

/// Dhall allows no control character and no non-character, even in a comment or a literal.
pub(super) fn is_forbidden(character: char) -> bool {
    (character < ' ' && !matches!(character, '\t' | '\n' | '\r'))
        || u32::from(character) & 0xFFFE == 0xFFFE
}

/// The error for the first such character in `token`.
pub(super) fn forbidden_character(token: Token<'_>) -> Option<Diagnostic> {
    let text = if matches!(token.kind(), DhallKind::Whitespace | DhallKind::Error) {
        ""
    } else {
        token.text()
    };
    let (at, character) = text.char_indices().find(|&(_, character)| is_forbidden(character))?;
    let start = token.range().start + at;
    let message = format!("Dhall does not allow U+{:04X} in a file", u32::from(character));
    let diagnostic = Diagnostic::error(
        codes::UNEXPECTED_CHARACTER,
        start..start + character.len_utf8(),
        message,
    );
    Some(
        diagnostic.with_note(
            "remove it; a double-quoted literal can hold a control character as an escape",
        ),
    )
}
