//! Replacing multi-line literals with their double-quoted twins.

use std::ops::Range;

use shiner_layout::{Discipline, Indent, Shined, write_virtual};
use shiner_lexer::{Kind, Token};
use shiner_strings::{Dialect, Literal};
use shiner_syntax::Language;

use crate::edit::{Edit, apply_edits};
use crate::literals::{anchors_a_block, unmoved};

/// What [`desugar`] does with the lines that a literal took up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lines {
    /// Joins them, unless a block takes its column from them; then it uses gaps.
    Join,
    /// Keeps them with gaps, so that all code keeps its line number.
    Gaps,
    /// Keeps them in a comment after the twin, which begins and ends with these marks. Its line
    /// ends must not count for layout.
    Comment(&'static str, &'static str),
}

/// The source with each multi-line literal replaced by its twin in the double-quoted `dialect`.
/// Literals with errors, or with no such twin, stay as they are.
///
/// Values and blocks do not change. A block that opens after a literal keeps its column; where a
/// longer twin makes that impossible, the block's braces are written out.
pub fn desugar<K: Kind>(shined: &Shined<'_, K>, dialect: Dialect, lines: Lines) -> String {
    desugar_where(shined, dialect, lines, |_| true)
}

/// [`desugar`], for only the literals that `is_selected` accepts.
pub fn desugar_where<K: Kind>(
    shined: &Shined<'_, K>,
    dialect: Dialect,
    lines: Lines,
    is_selected: impl Fn(&Literal<'_>) -> bool,
) -> String {
    let edits = twin_edits(shined, dialect, |index, literal| {
        is_selected(literal).then(|| twin(shined, index, literal, dialect, lines))?
    });
    let mut writer = Writer {
        shined,
        out: String::with_capacity(shined.source().len()),
        old_column: Indent::default(),
        new_column: Indent::default(),
        is_written: Vec::new(),
    };
    let mut edits = edits.iter().peekable();
    for (index, token) in shined.iter().enumerate() {
        if let Some(text) = token.kind().virtual_text() {
            writer.virtual_token(index, token, text);
        } else {
            let edit = edits.next_if(|(range, _)| *range == token.range());
            writer.push(token.text(), edit.map_or(token.text(), |(_, piece)| piece));
        }
    }
    writer.out
}

/// The editor's rewrite: the source with the literal that begins at `start` made a one-line twin,
/// and the lines that hang on the code after it moved. If the move cannot be proved, blocks keep
/// their columns as in [`desugar`].
pub fn rewrite_as_twin<L: Language + ?Sized>(
    language: &L,
    shined: &Shined<'_, L::Kind>,
    start: usize,
    dialect: Dialect,
) -> String {
    let is_selected = |literal: &Literal<'_>| literal.range().start == start;
    let edits = twin_edits(shined, dialect, |_, literal| {
        is_selected(literal).then(|| literal.twin(dialect).ok().map(|it| it.into_pieces()))?
    });
    let moved = apply_edits(language, shined.source(), &edits).into_text();
    moved.unwrap_or_else(|| desugar_where(shined, dialect, Lines::Join, is_selected))
}

/// An edit for each token of each multi-line literal that has a twin. `twin_of` gives the twin's
/// pieces, from the index of the literal's first token.
fn twin_edits<K: Kind>(
    shined: &Shined<'_, K>,
    dialect: Dialect,
    twin_of: impl Fn(usize, &Literal<'_>) -> Option<Vec<String>>,
) -> Vec<Edit> {
    let mut edits = Vec::new();
    // The pieces that each open literal has left. One that stays as it is has none.
    let mut open: Vec<std::vec::IntoIter<String>> = Vec::new();
    for (index, token) in shined.iter().enumerate().filter(|(_, token)| !token.is_virtual()) {
        let (kind, literal) = (token.kind(), shined.literal_at(token.range().start));
        if literal.is_some() || kind == K::TEMPLATE_HEAD {
            let literal = literal.filter(|it| it.dialect().is_multi_line());
            open.push(literal.and_then(|it| twin_of(index, it)).unwrap_or_default().into_iter());
        } else if kind != K::TEMPLATE_MIDDLE && kind != K::TEMPLATE_TAIL {
            continue;
        }
        if let Some(piece) = open.last_mut().and_then(Iterator::next) {
            let piece = kept_apart(piece, token.range(), shined.source(), edits.last(), dialect);
            edits.push((token.range(), piece));
        }
        if kind != K::TEMPLATE_HEAD && kind != K::TEMPLATE_MIDDLE {
            open.pop();
        }
    }
    edits
}

/// Spaces a twin's `piece` from its neighbours: `""` and `"` would begin a `"""`, and a dialect may
/// have suffixes.
fn kept_apart(
    mut piece: String,
    range: Range<usize>,
    source: &str,
    last_edit: Option<&Edit>,
    dialect: Dialect,
) -> String {
    let adjacent = last_edit.filter(|(last, _)| last.end == range.start);
    let before = adjacent.map_or(&source[..range.start], |(_, text)| text);
    let after = &source[range.end..];
    let has_suffix = piece.ends_with('"') && after.starts_with(dialect.suffixes());
    if (piece == "\"\"" && after.starts_with('"')) || has_suffix {
        piece.push(' ');
    }
    if piece.starts_with('"') && before.ends_with('"') {
        piece.insert(0, ' ');
    }
    piece
}

fn twin<K: Kind>(
    shined: &Shined<'_, K>,
    index: usize,
    literal: &Literal<'_>,
    dialect: Dialect,
    lines: Lines,
) -> Option<Vec<String>> {
    let spans_lines =
        shined.source()[literal.range().start..literal.token_end()].contains(['\n', '\r']);
    let wants_gaps = match lines {
        Lines::Join => spans_lines && anchors_a_block(shined, index, literal),
        Lines::Gaps => true,
        Lines::Comment(..) => false,
    };
    let gapped = wants_gaps.then(|| literal.twin_with_gaps(dialect).ok()).flatten();
    let mut pieces = gapped.or_else(|| literal.twin(dialect).ok())?.into_pieces();
    if let (Lines::Comment(open, close), true, Some(last)) = (lines, spans_lines, pieces.last_mut())
    {
        let old = unmoved(literal, shined.source()).concat();
        let column = Indent::of(&old).to_string();
        last.push_str(open);
        last.extend(old.matches(['\n', '\r']));
        last.extend([&column[..column.len().saturating_sub(close.len())], close]);
    }
    Some(pieces)
}

/// Keeps every block without a proof: it pads a block to its old column, or writes its braces.
struct Writer<'a, 's, K> {
    shined: &'a Shined<'s, K>,
    out: String,
    old_column: Indent,
    new_column: Indent,
    /// For each open implicit block, whether its braces are being written out.
    is_written: Vec<bool>,
}

impl<K: Kind> Writer<'_, '_, K> {
    fn push(&mut self, old: &str, new: &str) {
        self.old_column.push_str(old);
        self.new_column.push_str(new);
        self.out.push_str(new);
    }

    fn virtual_token(&mut self, index: usize, token: Token<'_, K>, text: &str) {
        if token.kind() == K::VIRTUAL_OPEN {
            // A written separator would fall inside an inner implicit block, so write its braces too.
            let is_written = self.is_written.last() == Some(&true) || !self.keep_column(index);
            self.is_written.push(is_written);
        }
        if self.is_written.last() == Some(&true) {
            let length = self.out.len();
            write_virtual(&mut self.out, text, &self.shined.source()[token.range().end..]);
            self.new_column.push_str(&self.out[length..]);
        }
        if token.kind() == K::VIRTUAL_CLOSE {
            self.is_written.pop();
        }
    }

    /// Pads the line so that the block opening at `index` has its old column, if that can be done.
    fn keep_column(&mut self, index: usize) -> bool {
        let rest = (index + 1..).map_while(|index| self.shined.get(index));
        let mut trivia = rest.take_while(|token| self.shined.is_trivia(token.kind()));
        if self.shined.discipline() != Discipline::Keyword
            || trivia.any(|it| it.text().contains(['\n', '\r']))
        {
            return true;
        }
        let padding = " ".repeat(self.old_column.len().saturating_sub(self.new_column.len()));
        self.push("", &padding);
        let is_kept = self.new_column == self.old_column;
        if is_kept {
            // The next block on this line need only compare what comes after this one.
            (self.old_column, self.new_column) = Default::default();
        }
        is_kept
    }
}
