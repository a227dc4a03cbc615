//! Byte-level helpers for lines. LF, CRLF and CR each end one.

/// The length of the line end at `at`, or 0.
#[inline]
pub(crate) fn line_end_length(bytes: &[u8], at: usize) -> usize {
    match bytes.get(at) {
        Some(b'\n') => 1,
        Some(b'\r') => 1 + usize::from(bytes.get(at + 1) == Some(&b'\n')),
        _ => 0,
    }
}

/// Where the line that holds `at` ends.
#[inline]
pub(crate) fn line_end(bytes: &[u8], at: usize) -> usize {
    if bytes.get(at) == Some(&b'\n') {
        return at;
    }
    memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |found| at + found)
}

/// Where the line that holds `at` starts, looking no further back than `floor`.
#[inline]
pub(crate) fn line_start(bytes: &[u8], floor: usize, at: usize) -> usize {
    let found = bytes[floor..at].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
    found.map_or(floor, |found| floor + found + 1)
}

/// The end of the run of bytes at `at` that satisfy `test`.
#[inline]
pub(crate) fn skip(bytes: &[u8], at: usize, test: impl Fn(u8) -> bool) -> usize {
    at + bytes[at..].iter().take_while(|&&byte| test(byte)).count()
}

#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// What a Haskell gap may hold.
#[inline]
pub(crate) fn is_gap_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The end of the gap that starts at `at`, if a whole one does.
pub(crate) fn gap_end(bytes: &[u8], at: usize) -> Option<usize> {
    if bytes.get(at) != Some(&b'\\') {
        return None;
    }
    let end = skip(bytes, at + 1, is_gap_space);
    (end > at + 1 && bytes.get(end) == Some(&b'\\')).then_some(end + 1)
}

/// The line end that `text` uses first, for fixes that add a line.
pub(crate) fn first_line_end(text: &str) -> &str {
    let at = line_end(text.as_bytes(), 0);
    match line_end_length(text.as_bytes(), at) {
        0 => "\n",
        length => &text[at..at + length],
    }
}
