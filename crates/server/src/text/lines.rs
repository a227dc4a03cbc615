//! Converts offsets to and from positions. Unlike a `LineIndex`, this follows edits, and counts a
//! byte-order mark, since a client that sends one does.

use std::cell::OnceCell;
use std::ops::Range;

/// UTF-16 units are summed once for this many bytes, so a long line costs no more than a short one.
const STRIDE: usize = 64;

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

#[derive(Clone)]
pub(crate) struct Text {
    text: String,
    encoding: Encoding,
    line_starts: Vec<usize>,
    units_before_stride: OnceCell<Vec<usize>>,
}

impl Text {
    pub fn new(text: String, encoding: Encoding) -> Self {
        let line_starts = [0].into_iter().chain(line_starts(&text, 0..text.len())).collect();
        Text { text, encoding, line_starts, units_before_stride: OnceCell::new() }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn replace(&mut self, range: Range<usize>, new: &str) {
        self.text.replace_range(range.clone(), new);
        // A CR before the edit may have gained or lost its LF.
        let from = range.start.saturating_sub(1);
        let first = self.line_starts.partition_point(|&start| start <= from);
        let end = self.line_starts.partition_point(|&start| start <= range.end);
        for start in &mut self.line_starts[end..] {
            *start = *start + new.len() - range.len();
        }
        self.line_starts.splice(first..end, line_starts(&self.text, from..range.start + new.len()));
        self.units_before_stride.take();
    }

    /// The line of `offset`, from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, without its line end. Past the last line there are none.
    pub fn line(&self, line: usize) -> Range<usize> {
        let start_of = |line| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        let (start, end) = (start_of(line), start_of(line.saturating_add(1)));
        start..start + self.text[start..end].trim_end_matches(['\n', '\r']).len()
    }

    /// The line and column of `offset`, or of the nearest place before it that has them.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        let Range { start, end } = self.line(line);
        let offset = self.text.floor_char_boundary(offset.min(end));
        let column = match self.encoding {
            Encoding::Utf8 => offset - start,
            Encoding::Utf16 if offset - start <= STRIDE => units(&self.bytes()[start..offset]),
            Encoding::Utf16 => self.units_before(offset) - self.units_before(start),
        };
        (line, column)
    }

    /// The offset of a line and column, or of the nearest place before them.
    pub fn offset(&self, line: usize, column: usize) -> usize {
        let Range { mut start, end } = self.line(line);
        if self.encoding == Encoding::Utf8 {
            return self.text.floor_char_boundary(start + column.min(end - start));
        }
        // Text never has more UTF-16 units than bytes, so skipping `left` bytes cannot overshoot.
        let mut left = column;
        loop {
            let next = self.text.floor_char_boundary(start + left.min(end - start));
            if next == start {
                break;
            }
            let passed = &self.bytes()[start..next];
            left -= if passed.is_ascii() { passed.len() } else { units(passed) };
            start = next;
        }
        for character in self.text[start..end].chars() {
            let Some(rest) = left.checked_sub(character.len_utf16()) else { break };
            (start, left) = (start + character.len_utf8(), rest);
        }
        start
    }

    fn bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }

    fn units_before(&self, offset: usize) -> usize {
        let sums = self.units_before_stride.get_or_init(|| {
            let sums = self.bytes().chunks(STRIDE).scan(0, |sum, stride| {
                *sum += units(stride);
                Some(*sum)
            });
            [0].into_iter().chain(sums).collect()
        });
        let stride = offset / STRIDE;
        sums[stride] + units(&self.bytes()[stride * STRIDE..offset])
    }
}

/// The UTF-16 units of the characters that begin in `bytes`.
fn units(bytes: &[u8]) -> usize {
    bytes.iter().map(|&byte| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)).sum()
}

/// The offset after each line end whose last byte is in `range`.
fn line_starts(text: &str, range: Range<usize>) -> impl Iterator<Item = usize> {
    let (bytes, start) = (text.as_bytes(), range.start);
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[range]).map(move |at| start + at);
    ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_that_does_not_exist_is_the_nearest_before_it() {
        let text = Text::new("\u{FEFF}a😀b\r\nc".into(), Encoding::Utf16);
        let offsets = [(0, 1), (0, 3), (0, 4), (0, 99), (1, 0), (9, 0)];
        assert_eq!(offsets.map(|(line, column)| text.offset(line, column)), [3, 4, 8, 9, 11, 12]);
        assert_eq!([5, 10, 99].map(|offset| text.position(offset)), [(0, 2), (0, 5), (1, 1)]);
    }

    #[test]
    fn positions_lead_back_to_their_offsets_on_a_long_line() {
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            let text = Text::new(format!("é\r{}", "a😀é€".repeat(50)), encoding);
            for (offset, _) in text.as_str().char_indices() {
                let (line, column) = text.position(offset);
                assert_eq!(text.offset(line, column), offset);
            }
        }
    }

    #[test]
    fn edits_keep_the_lines_of_a_fresh_text() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = Text::new(String::new(), Encoding::Utf8);
        for _ in 0..5000 {
            let start = random.usize(..=text.text.len());
            let end = random.usize(start..=text.text.len().min(start + 5));
            let new: String =
                (0..random.u8(..4)).map(|_| ['\r', '\n', 'a'][random.usize(..3)]).collect();
            text.replace(start..end, &new);
            assert_eq!(text.line_starts, Text::new(text.text.clone(), Encoding::Utf8).line_starts);
        }
    }
}
