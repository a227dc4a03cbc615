//! UTF-8, and UTF-16 with a byte-order mark. Nothing else is guessed at.

use shiner_diagnostics::Diagnostic;

use super::strays::{Strays, fault};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
}

/// A file's text, which keeps any byte-order mark as U+FEFF.
pub struct Source {
    pub text: String,
    encoding: Encoding,
    /// If the bytes are not text: why. `text` is then only good for showing the place.
    pub fault: Option<Diagnostic>,
    /// Whether these are a fault depends on the language.
    pub strays: Strays,
}

impl Source {
    pub fn decode(bytes: Vec<u8>) -> Source {
        match bytes.as_slice() {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                Source::refused("this file is UTF-32")
            }
            [0xFF, 0xFE, ..] => Source::from_utf16(&bytes, false),
            [0xFE, 0xFF, ..] => Source::from_utf16(&bytes, true),
            [1..=0x7F, 0, _, 0, ..] | [0, 1..=0x7F, 0, _, ..] => {
                Source::refused("this file looks like UTF-16, but has no byte-order mark")
            }
            _ => match String::from_utf8(bytes) {
                Ok(text) => Source::new(text, Encoding::Utf8),
                Err(error) => {
                    let (text, strays) = Strays::decode(error.as_bytes());
                    Source { strays, ..Source::new(text, Encoding::Utf8) }
                }
            },
        }
    }

    /// An editor's text, which has been decoded already.
    pub fn of_text(text: &str) -> Source {
        Source::new(text.to_owned(), Encoding::Utf8)
    }

    /// `text` as this file would store it.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Diagnostic> {
        match self.encoding {
            Encoding::Utf8 => self.encode_utf8(text),
            Encoding::Utf16 { is_big_endian } => {
                let bytes = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                Ok(text.encode_utf16().flat_map(bytes).collect())
            }
        }
    }

    /// `text` as UTF-8, with this file's stray bytes back in their places.
    pub fn encode_utf8(&self, text: &str) -> Result<Vec<u8>, Diagnostic> {
        let lost = || fault(0..0, "the result cannot keep the bytes that are not UTF-8".into());
        self.strays.encode(text).ok_or_else(lost)
    }

    fn new(text: String, encoding: Encoding) -> Source {
        Source { text, encoding, fault: None, strays: Strays::default() }
    }

    fn from_utf16(bytes: &[u8], is_big_endian: bool) -> Source {
        let (pairs, odd_byte) = bytes.as_chunks::<2>();
        let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let mut text = String::with_capacity(pairs.len());
        let mut fault = None;
        for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
            fault =
                fault.or(character.is_err().then_some((text.len(), "half of a surrogate pair")));
            text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        }
        match fault
            .or((!odd_byte.is_empty()).then_some((text.len(), "half of a character at its end")))
        {
            Some((at, what)) => Source::faulty(text, at, format!("this UTF-16 file has {what}")),
            None => Source::new(text, Encoding::Utf16 { is_big_endian }),
        }
    }

    fn refused(message: &str) -> Source {
        Source::faulty(String::new(), 0, message.to_owned())
    }

    fn faulty(text: String, at: usize, message: String) -> Source {
        let fault = Some(fault(at..text.ceil_char_boundary(at + 1), message));
        Source { fault, ..Source::new(text, Encoding::Utf8) }
    }
}
