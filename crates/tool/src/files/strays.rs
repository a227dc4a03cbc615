//! Bytes that are not UTF-8, in a file that otherwise is.
//!
//! In the text, one character stands in for each. A rewrite keeps comments whole and in order, so
//! the nth stand-in of its result is the nth of the source.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, codes};

/// A non-character. U+FFFD is a symbol, so after `--` it would make an operator of a comment.
const STAND_IN: &str = "\u{FDD0}";

/// For each stand-in of a text, the bytes that it stands for. Empty if the file is all UTF-8.
#[derive(Default)]
pub struct Strays(Vec<Option<Stray>>);

#[derive(Clone, Copy)]
struct Stray {
    /// A character that is cut short has at most three.
    bytes: [u8; 3],
    length: u8,
}

/// The error for bytes that are not text.
pub fn fault(range: Range<usize>, message: String) -> Diagnostic {
    Diagnostic::error(codes::NOT_UTF8, range, message)
        .with_note("save it as UTF-8; `iconv -f latin1 -t utf-8` converts from Latin-1, for one")
}

impl Strays {
    pub fn decode(bytes: &[u8]) -> (String, Strays) {
        let (mut text, mut strays) = (String::with_capacity(bytes.len()), Vec::new());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            strays.extend(chunk.valid().matches(STAND_IN).map(|_| None));
            if let invalid @ [_, ..] = chunk.invalid() {
                let bytes = std::array::from_fn(|at| invalid.get(at).copied().unwrap_or(0));
                text.push_str(STAND_IN);
                strays.push(Some(Stray { bytes, length: invalid.len() as u8 }));
            }
        }
        (text, Strays(strays))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `text` with the bytes put back, or `None` if it has gained or lost a stand-in.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        if self.is_empty() {
            return Some(text.into());
        }
        let mut pieces = text.split(STAND_IN);
        let mut bytes = Vec::from(pieces.next()?);
        for stray in &self.0 {
            bytes.extend(match stray {
                Some(stray) => &stray.bytes[..stray.length.into()],
                None => STAND_IN.as_bytes(),
            });
            bytes.extend(pieces.next()?.bytes());
        }
        pieces.next().is_none().then_some(bytes)
    }

    /// Output for people or for JSON, with U+FFFD for each stand-in. Offsets stay the same.
    pub fn shown(output: &str) -> String {
        output.replace(STAND_IN, "\u{FFFD}")
    }

    /// The error for the first that is outside `allowed`, whose ranges are in order.
    pub fn error(&self, text: &str, allowed: &[Range<usize>]) -> Option<Diagnostic> {
        let is_allowed = |at: usize| {
            let next = allowed.partition_point(|range| range.end <= at);
            allowed.get(next).is_some_and(|range| range.contains(&at))
        };
        let (at, byte) = self.places(text).find(|&(at, _)| !is_allowed(at))?;
        let message = format!("this file is not UTF-8: byte 0x{byte:02X} is no character");
        Some(fault(at..at + STAND_IN.len(), message))
    }

    /// A warning for the first on each line of `text`, given that all are in comments.
    pub fn warnings(&self, text: &str) -> Vec<Diagnostic> {
        let mut previous = None;
        let is_first_on_line = |&(at, _): &(usize, u8)| {
            previous.replace(at).is_none_or(|previous| text[previous..at].contains(['\n', '\r']))
        };
        let warning = |(at, byte): (usize, u8)| {
            let message = format!("this comment is not UTF-8: byte 0x{byte:02X} is no character");
            Diagnostic::warning(codes::COMMENT_NOT_UTF8, at..at + STAND_IN.len(), message)
                .with_note("the byte is kept as it is; to mend it, save the file as UTF-8")
        };
        self.places(text).filter(is_first_on_line).map(warning).collect()
    }

    /// The offset in `text` and the first byte of each.
    fn places(&self, text: &str) -> impl Iterator<Item = (usize, u8)> {
        let paired = self.0.iter().zip(text.match_indices(STAND_IN));
        paired.filter_map(|(stray, (at, _))| Some((at, stray.as_ref()?.bytes[0])))
    }
}
