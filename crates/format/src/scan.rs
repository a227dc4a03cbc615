//! Searches in text. Nearly all source is printable ASCII, called plain here: each byte of it is
//! one column, so it can be measured without being decoded. The fast paths for it save over 5% of
//! the instructions in formatting Dhall's Prelude.

/// How many bytes at the start of `bytes` are plain.
#[inline]
pub(crate) fn plain_prefix(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        // This sets the top bit of the first byte that is below a space or above `~`.
        let word = u64::from_le_bytes(word);
        let others = (word.wrapping_sub(ONES * 0x20) | word.wrapping_add(ONES)) & (ONES * 0x80);
        if others != 0 {
            return index * 8 + others.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + rest.iter().take_while(|byte| (b' '..=b'~').contains(byte)).count()
}

#[inline]
pub(crate) fn is_plain(text: &str) -> bool {
    plain_prefix(text.as_bytes()) == text.len()
}

/// The offset of each CR and LF.
pub(crate) fn line_end_bytes(text: &str) -> memchr::Memchr2<'_> {
    memchr::memchr2_iter(b'\n', b'\r', text.as_bytes())
}

#[inline]
pub(crate) fn has_line_end(text: &str) -> bool {
    line_end_bytes(text).next().is_some()
}

/// Whether the byte `at` is the last of a line end.
#[inline]
pub(crate) fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

pub(crate) fn count_line_ends(text: &str) -> usize {
    (0..text.len()).filter(|&at| ends_line(text.as_bytes(), at)).count()
}

/// The lines of `text`, without their line ends. The last may be empty.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let ends = line_end_bytes(text).filter(|&at| ends_line(text.as_bytes(), at));
    let mut start = 0;
    ends.chain([text.len()]).map(move |end| {
        let line = &text[std::mem::replace(&mut start, end + 1)..end];
        line.strip_suffix('\r').unwrap_or(line)
    })
}

/// `text` up to and with its last line end, and the rest.
#[inline]
pub(crate) fn split_last_line(text: &str) -> (&str, &str) {
    text.split_at(line_end_bytes(text).next_back().map_or(0, |at| at + 1))
}

#[cfg(test)]
mod tests {
    use super::{lines, plain_prefix};

    #[test]
    fn each_kind_of_line_end_ends_one_line() {
        let found: Vec<_> = lines("a\nb\r\nc\r\r\nd\n\r").collect();
        assert_eq!(found, ["a", "b", "c", "", "d", "", ""]);
    }

    #[test]
    fn a_plain_prefix_ends_at_any_other_byte_in_any_place() {
        for (byte, filler) in (0..=u8::MAX).flat_map(|byte| [(byte, b' '), (byte, b'~')]) {
            for at in 0..19 {
                let mut bytes = [filler; 19];
                bytes[at] = byte;
                let expected = if byte == b' ' || byte.is_ascii_graphic() { 19 } else { at };
                assert_eq!(plain_prefix(&bytes), expected, "{byte:#x} at {at}");
            }
        }
    }
}
