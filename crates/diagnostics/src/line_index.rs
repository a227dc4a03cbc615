use std::fmt;
use std::ops::Range;

/// A character count is stored every this many bytes, so that a column on a very long line costs
/// no more than one on a short line.
const STRIDE: usize = 256;

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column in characters. A tab is one; a byte-order mark is none.
    pub column: usize,
    /// The column in UTF-16 code units, as editor protocols count.
    pub utf16_column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Maps byte offsets to lines and columns.
///
/// ```
/// let lines = shiner_diagnostics::LineIndex::new("a\r\nβγ");
/// assert_eq!(lines.position(5).to_string(), "2:2");
/// assert_eq!(lines.line_range(1), Some(0..1));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    source: &'s str,
    line_starts: Vec<usize>,
    counts_before_stride: Vec<Counts>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    characters: usize,
    utf16_units: usize,
}

impl Counts {
    fn plus(self, bytes: &[u8]) -> Counts {
        let characters = bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        let surrogate_pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
        Counts {
            characters: self.characters + characters,
            utf16_units: self.utf16_units + characters + surrogate_pairs,
        }
    }
}

impl<'s> LineIndex<'s> {
    /// Indexes `source` in one pass.
    pub fn new(source: &'s str) -> Self {
        let bytes = source.as_bytes();
        let mut line_starts = vec![if source.starts_with('\u{FEFF}') { 3 } else { 0 }];
        line_starts.extend(
            memchr::memchr2_iter(b'\n', b'\r', bytes)
                .filter(|&at| !bytes[at..].starts_with(b"\r\n"))
                .map(|at| at + 1),
        );
        let mut counts = Counts::default();
        let mut counts_before_stride = vec![counts];
        for stride in bytes.chunks(STRIDE) {
            counts = counts.plus(stride);
            counts_before_stride.push(counts);
        }
        LineIndex { source, line_starts, counts_before_stride }
    }

    /// The position of `offset`. An offset past the end is read as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.source.floor_char_boundary(offset).max(self.line_starts[0]);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let (start, here) = (self.counts(self.line_starts[line - 1]), self.counts(offset));
        Position {
            line,
            column: here.characters - start.characters + 1,
            utf16_column: here.utf16_units - start.utf16_units + 1,
        }
    }

    /// The bytes of a line (counted from 1), without its line end.
    pub fn line_range(&self, line: usize) -> Option<Range<usize>> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).map_or(self.source.len(), |&next| next);
        Some(start..start + self.source[start..end].trim_end_matches(['\n', '\r']).len())
    }

    fn counts(&self, offset: usize) -> Counts {
        let stride = offset / STRIDE;
        self.counts_before_stride[stride].plus(&self.source.as_bytes()[stride * STRIDE..offset])
    }
}
