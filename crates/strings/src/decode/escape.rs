//! Backslash escapes: those of Haskell 2010, section 2.6, and those of Dhall.

use std::ops::Range;

use super::Sink;
use crate::lines::{gap_end, is_gap_space, skip};
use crate::{Dialect, Problem, ProblemKind};

/// The names of code points 0 to 32. `SOH` comes before `SO`, so the longer name wins.
const ASCII_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];
const LAST_CODE_POINT: u32 = 0x10FFFF;
const SURROGATES: Range<u32> = 0xD800..0xE000;

/// Whether Dhall allows this code point: no surrogate, and not one of the last two of a plane.
pub(crate) fn is_dhall_character(code_point: u32) -> bool {
    char::from_u32(code_point).is_some() && code_point & 0xFFFE != 0xFFFE
}

/// Decodes `text` from `at` to its end. `next_special` finds the first backslash or control
/// character from an offset on, or else that end.
#[inline]
pub(super) fn decode_text(
    text: &str,
    mut at: usize,
    dialect: Dialect,
    mut next_special: impl FnMut(usize) -> usize,
    sink: &mut impl Sink,
) {
    loop {
        let special = next_special(at);
        sink.copy(at..special);
        if special == text.len() {
            return;
        }
        at = decode_special(text, special, dialect, sink);
    }
}

/// Decodes the escape, gap or raw control character at `at`, and returns its end.
#[inline]
fn decode_special(text: &str, at: usize, dialect: Dialect, sink: &mut impl Sink) -> usize {
    let bytes = text.as_bytes();
    if bytes[at] != b'\\' {
        sink.problem(|| raw_control(text, at, dialect));
        sink.copy(at..at + 1);
        return at + 1;
    }
    let decoded = match dialect {
        Dialect::DhallQuoted => dhall_escape(bytes, at + 1),
        _ if bytes.get(at + 1) == Some(&b'&') => return at + 2,
        _ => match gap_end(bytes, at) {
            Some(end) => return end,
            None => haskell_escape(bytes, at + 1, dialect),
        },
    };
    let Some((code_point, end)) = decoded else {
        sink.problem(|| bad_escape(text, at, dialect));
        sink.copy(at..at + 1);
        // Skip the white space of an unclosed gap, so that a tab in it is not reported too.
        return skip(bytes, at + 1, is_gap_space);
    };
    if let Some(problem) = code_point_problem(code_point, at..end, dialect) {
        sink.problem(|| problem);
    }
    sink.put(code_point, at..end);
    end
}

fn haskell_escape(bytes: &[u8], at: usize, dialect: Dialect) -> Option<(u32, usize)> {
    let rest = &bytes[at..];
    let single = match *rest.first()? {
        b'a' => 7,
        b'b' => 8,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 11,
        b'f' => 12,
        b'r' => b'\r',
        plain @ (b'\\' | b'"' | b'\'') => plain,
        b'$' if dialect.interpolates() => b'$',
        b'^' => {
            let letter = rest.get(1).filter(|letter| (b'@'..=b'_').contains(letter))?;
            return Some((u32::from(letter - b'@'), at + 2));
        }
        b'x' => return number(bytes, at + 1, 16),
        b'o' => return number(bytes, at + 1, 8),
        b'0'..=b'9' => return number(bytes, at, 10),
        _ => {
            let mut names = (0..).zip(ASCII_NAMES).chain([(127, "DEL")]);
            let (code_point, name) = names.find(|(_, name)| rest.starts_with(name.as_bytes()))?;
            return Some((code_point, at + name.len()));
        }
    };
    Some((u32::from(single), at + 1))
}

fn dhall_escape(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let single = match &bytes[at..] {
        [b'b', ..] => 8,
        [b't', ..] => b'\t',
        [b'n', ..] => b'\n',
        [b'f', ..] => 12,
        [b'r', ..] => b'\r',
        [plain @ (b'"' | b'$' | b'\\' | b'/'), ..] => *plain,
        [b'u', b'{', ..] => {
            let (code_point, end) = number(bytes, at + 2, 16)?;
            return (bytes.get(end) == Some(&b'}')).then_some((code_point, end + 1));
        }
        [b'u', ..] => return number(bytes.get(..at + 5)?, at + 1, 16).filter(|n| n.1 == at + 5),
        _ => return None,
    };
    Some((u32::from(single), at + 1))
}

/// The number at `at` and its end. One too large for a `u32` is read as the largest.
fn number(bytes: &[u8], at: usize, radix: u32) -> Option<(u32, usize)> {
    let digits = bytes[at..].iter().map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, end) = digits.fold((0u32, at), |(value, end), digit| {
        (value.saturating_mul(radix).saturating_add(digit), end + 1)
    });
    (end > at).then_some((value, end))
}

fn code_point_problem(code_point: u32, range: Range<usize>, dialect: Dialect) -> Option<Problem> {
    let forbidden = ProblemKind::ForbiddenCodePoint;
    let is_dhall = dialect == Dialect::DhallQuoted;
    let (kind, message, help) = if code_point > LAST_CODE_POINT {
        let help = match is_dhall {
            true => "use a number up to 10FFFD",
            false => "use a smaller number, or put `\\&` before digits that are meant as text",
        };
        (forbidden, "this escape is beyond U+10FFFF, the last code point".to_owned(), help)
    } else if SURROGATES.contains(&code_point) && is_dhall {
        let help = "write the whole character as one `\\u{…}` escape";
        (forbidden, format!("U+{code_point:04X} is a surrogate, which Dhall does not allow"), help)
    } else if SURROGATES.contains(&code_point) {
        return Some(surrogate(code_point, range));
    } else if is_dhall && !is_dhall_character(code_point) {
        let message = format!("U+{code_point:04X} is a non-character, which Dhall does not allow");
        (forbidden, message, "remove the escape")
    } else {
        return None;
    };
    Some(Problem::new(kind, range, message, help))
}

pub(super) fn surrogate(code_point: u32, range: Range<usize>) -> Problem {
    let message = format!("U+{code_point:04X} is a surrogate: in UTF-8 text it becomes U+FFFD");
    let help = "if a character was meant, write it as one escape";
    Problem::new(ProblemKind::Surrogate, range, message, help)
}

fn raw_control(text: &str, at: usize, dialect: Dialect) -> Problem {
    let byte = text.as_bytes()[at];
    let follows_quotes = text[..at].trim_end_matches(' ').ends_with("\"\"\"");
    let (what, escape) = match byte {
        b'\t' if follows_quotes => ("a tab after the opening quotes", "\\t".to_owned()),
        b'\t' if dialect == Dialect::Haskell => ("a tab after text", "\\t".to_owned()),
        b'\t' => ("a tab", "\\t".to_owned()),
        _ if dialect == Dialect::DhallQuoted => ("a control character", format!("\\u{byte:04X}")),
        _ => ("a control character", format!("\\^{}", char::from(byte + b'@'))),
    };
    let message = format!("{what} must be written as an escape in this literal");
    Problem::new(ProblemKind::RawControl, at..at + 1, message, format!("write `{escape}`"))
        .with_edit(at..at + 1, escape)
}

fn bad_escape(text: &str, at: usize, dialect: Dialect) -> Problem {
    let kind = ProblemKind::BadEscape;
    let next = text[at + 1..].chars().next().filter(|next| !next.is_whitespace());
    let range = at..at + 1 + next.map_or(0, char::len_utf8);
    let gap = skip(text.as_bytes(), at + 1, is_gap_space);
    if dialect.has_gaps() && gap > at + 1 {
        let help = "end the gap with a second backslash, or write `\\\\` for a backslash";
        return Problem::new(kind, range, "this gap is never closed", help)
            .with_edit(gap..gap, "\\");
    }
    let help = match next {
        Some('u') if dialect == Dialect::DhallQuoted => {
            let help = "write four hexadecimal digits, as in `\\u00E9`, or braces, as in `\\u{E9}`";
            return Problem::new(kind, range, "this `\\u` escape is incomplete", help);
        }
        Some('u') => "write a code point as in `\\xE9`, or `\\\\` for a backslash",
        _ => "write `\\\\` for a backslash",
    };
    let message = format!("`{}` is not an escape", &text[range.clone()]);
    Problem::new(kind, range, message, help).with_edit(at..at, "\\")
}
