//! A line as the C preprocessor sees it in its traditional mode, which GHC asks for.

use std::ops::Range;

use crate::lexer::HaskellKind::{self, BlockComment, Cpp};

/// One or more lines of the text, which backslashes and C comments have joined.
#[derive(Default)]
pub(super) struct Line {
    /// Its bytes, without the line end.
    pub range: Range<usize>,
    /// The line continuations and C comments, which the preprocessor deletes.
    pub cuts: Vec<(Range<usize>, HaskellKind)>,
    /// Where a comment starts that has no end.
    pub unclosed_comment: Option<usize>,
}

impl Line {
    pub fn read(text: &str, start: usize) -> Self {
        let (bytes, mut line) = (text.as_bytes(), Line::default());
        // Only a backslash or a slash can begin a cut, and most lines have neither.
        let rest = &bytes[start..];
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        if memchr::memchr2(b'\\', b'/', &rest[..length]).is_none() {
            return Line { range: start..start + length, ..line };
        }
        let is_include = text[start..].starts_with("#include");
        // Quotes hide a comment. One with no partner, such as a prime, hides the rest of the line.
        let mut closing_quote = None;
        let (mut at, mut is_escaped) = (start, false);
        while let Some(&byte) = bytes.get(at).filter(|byte| !matches!(byte, b'\n' | b'\r')) {
            let mut end = at + 1;
            match byte {
                b'\\' if after_joins(bytes, at) > at => {
                    end = after_joins(bytes, at);
                    line.cuts.push((at..end, Cpp));
                    at = end;
                    continue;
                }
                b'"' | b'\'' if is_escaped => {}
                b'"' | b'\'' | b'>' if closing_quote == Some(byte) => closing_quote = None,
                _ if closing_quote.is_some() => {}
                b'"' | b'\'' => closing_quote = Some(byte),
                b'<' if is_include => closing_quote = Some(b'>'),
                b'/' if bytes.get(after_joins(bytes, end)) == Some(&b'*') => {
                    let closed = comment_end(bytes, after_joins(bytes, end) + 1);
                    line.unclosed_comment = closed.is_none().then_some(at);
                    end = closed.unwrap_or(bytes.len());
                    line.cuts.push((at..end, BlockComment));
                }
                _ => {}
            }
            (at, is_escaped) = (end, byte == b'\\' && !is_escaped);
        }
        Line { range: start..at, ..line }
    }

    /// If its first column holds a `#`: the rest, joined and with a space for each comment.
    pub fn after_hash(&self, text: &str) -> Option<String> {
        let mut at = after_joins(text.as_bytes(), self.range.start);
        if !text[at..].starts_with('#') {
            return None;
        }
        at += 1;
        let mut rest = String::new();
        for (cut, kind) in self.cuts.iter().filter(|(cut, _)| cut.start > self.range.start) {
            rest.extend([&text[at..cut.start], if *kind == BlockComment { " " } else { "" }]);
            at = cut.end;
        }
        Some(rest + &text[at..self.range.end])
    }
}

/// The length of the line end at `at`, or 0.
pub(super) fn line_end_length(bytes: &[u8], at: usize) -> usize {
    match bytes[at..] {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// Steps over each backslash at `at` that has only blanks after it on its line, and that line's end.
fn after_joins(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at) == Some(&b'\\') {
        let blanks = bytes[at + 1..].iter().take_while(|it| b" \t\x0B\x0C\0".contains(it)).count();
        match line_end_length(bytes, at + 1 + blanks) {
            0 => break,
            length => at += 1 + blanks + length,
        }
    }
    at
}

fn comment_end(bytes: &[u8], from: usize) -> Option<usize> {
    let stars = (from..bytes.len()).filter(|&at| bytes[at] == b'*');
    let mut next = stars.map(|star| after_joins(bytes, star + 1));
    next.find(|&at| bytes.get(at) == Some(&b'/')).map(|slash| slash + 1)
}
