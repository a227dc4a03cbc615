//! Message framing. Unlike `lsp-server`'s reader, this one carries on after a malformed message.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::Value;

/// Larger than the largest source as JSON, so that an oversized file gets the usual diagnostic.
const MAX_BODY_BYTES: u64 = 1 << 30;
const MAX_HEADER_BYTES: u64 = 8 << 10;
const LENGTH: &[u8] = b"content-length:";

/// Input that is not a valid message.
pub(crate) struct Malformed {
    /// Null unless it was meant as a request.
    pub id: Value,
    pub code: ErrorCode,
    pub why: String,
}

impl Malformed {
    fn unreadable(why: impl Into<String>) -> Self {
        Malformed { id: Value::Null, code: ErrorCode::ParseError, why: why.into() }
    }
}

/// The next message, or `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let Some(length) = read_headers(input)? else {
        return Some(Err(Malformed::unreadable("these headers have no valid Content-Length")));
    };
    let mut body = input.take(length);
    if length > MAX_BODY_BYTES {
        io::copy(&mut body, &mut io::sink()).ok()?;
        return Some(Err(Malformed::unreadable("this message is over the limit of 1 GiB")));
    }
    let mut bytes = Vec::new();
    (body.read_to_end(&mut bytes).ok()? as u64 == length).then(|| decode(bytes))
}

pub(crate) fn write(output: &mut impl Write, body: &str) -> io::Result<()> {
    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    output.flush()
}

/// The length that the headers give, if any.
fn read_headers(input: &mut impl BufRead) -> Option<Option<u64>> {
    let (mut length, mut has_header, mut line) = (None, false, Vec::new());
    loop {
        let kept = line.len();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        if !line.ends_with(b"\n") {
            // The next header may begin at the end of a long stretch of something else.
            line.drain(..kept);
            continue;
        }
        line.make_ascii_lowercase();
        // After a wrong length, the rest of that body comes before the header.
        if let Some(at) = memchr::memmem::rfind(&line, LENGTH) {
            length = String::from_utf8_lossy(&line[at + LENGTH.len()..]).trim().parse().ok();
        }
        match line.trim_ascii().is_empty() {
            true if has_header => return Some(length),
            is_blank => has_header = !is_blank,
        }
        line.clear();
    }
}

pub(crate) fn decode(mut body: Vec<u8>) -> Result<Message, Malformed> {
    let value = serde_json::from_slice(&body).or_else(|_| {
        replace_invalid_unicode(&mut body);
        serde_json::from_slice(&body)
    });
    let mut value: Value =
        value.map_err(|error| Malformed::unreadable(format!("this is not JSON: {error}")))?;
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    // Taken out, so that a document's text is not copied.
    let params = value.get_mut("params").map(Value::take).unwrap_or_default();
    let has = |key| value.get(key).is_some();
    let is_response = !has("method") && (has("result") || has("error"));
    let message = if is_response {
        serde_json::from_value(value).map(Message::Response)
    } else if has("id") {
        let request = serde_json::from_value(value);
        request.map(|it| Message::Request(lsp_server::Request { params, ..it }))
    } else {
        let notification = serde_json::from_value(value);
        notification.map(|it| Message::Notification(lsp_server::Notification { params, ..it }))
    };
    message.map_err(|error| Malformed {
        id: id.filter(|_| !is_response).unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        why: format!("this is no request, response or notification: {error}"),
    })
}

/// A buffer can hold what a Rust string cannot: stray bytes in Neovim, half a surrogate pair in
/// VS Code. Dropping the edit would desynchronize the document, so each is replaced by a character
/// of the same length in that editor's units.
fn replace_invalid_unicode(body: &mut [u8]) {
    const DELETE: u8 = 0x7F;
    let mut at = 0;
    while let Err(error) = std::str::from_utf8(&body[at..]) {
        at += error.valid_up_to();
        body[at] = DELETE;
    }
    let unit = |body: &[u8], at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < body.len() {
        at += match unit(body, at) {
            Some(0xD800..0xDC00) if matches!(unit(body, at + 6), Some(0xDC00..0xE000)) => 12,
            Some(0xD800..0xE000) => {
                body[at..at + 6].copy_from_slice(b"\\uFFFD");
                6
            }
            _ if body[at] == b'\\' => 2,
            _ => 1,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn framed(body: impl AsRef<[u8]>) -> Vec<u8> {
        let body = body.as_ref();
        [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
    }

    fn read_all(mut input: &[u8]) -> Vec<String> {
        let shown = |message| match message {
            Ok(Message::Notification(it)) => format!("{} {}", it.method, it.params),
            Ok(other) => format!("{other:?}"),
            Err(Malformed { id, code, .. }) => format!("{code:?} {id}"),
        };
        std::iter::from_fn(|| read(&mut input)).map(shown).collect()
    }

    #[test]
    fn the_message_after_a_malformed_one_is_read() {
        let long = format!("Content-Length: 1\r\n\r\n{{{}", "x".repeat(3 * (8 << 10) - 5));
        let cases = [
            (framed("{"), "ParseError null"),
            (framed(""), "ParseError null"),
            (framed("[".repeat(100_000)), "ParseError null"),
            (framed("[]"), "InvalidRequest null"),
            (framed(r#"{"id":7}"#), "InvalidRequest 7"),
            (framed(r#"{"id":"a","method":3}"#), "InvalidRequest \"a\""),
            (framed(r#"{"id":{},"method":"m"}"#), "InvalidRequest null"),
            (b"Content-Length: many\r\n\r\n{}".into(), "ParseError null"),
            (b"Content-Type: x\r\n\r\n".into(), "ParseError null"),
            (b"Content-Length: 3\r\n\r\n{\"a\":1}".into(), "ParseError null"),
            (long.into(), "ParseError null"),
        ];
        for (bad, expected) in cases {
            let input = [bad, framed(r#"{"method":"next"}"#)].concat();
            assert_eq!(read_all(&input), [expected, "next null"]);
        }
    }

    #[test]
    fn headers_may_have_any_case_and_line_end() {
        let input = b"\r\ncontent-length:14\nContent-Type: x\n\n{\"method\":\"m\"}";
        assert_eq!(read_all(input), ["m null"]);
    }

    #[test]
    fn a_length_beyond_the_input_ends_it() {
        assert!(read_all(b"Content-Length: 999999999\r\n\r\n{}").is_empty());
    }

    #[test]
    fn text_that_is_not_unicode_keeps_its_length() {
        let input =
            framed(b"{\"method\":\"m\",\"params\":\"\xE9 \\ud83d \\ud83d\\ude00 \\\\ud83d\"}");
        assert_eq!(read_all(&input), ["m \"\u{7F} \u{FFFD} \u{1F600} \\\\ud83d\""]);
    }
}
