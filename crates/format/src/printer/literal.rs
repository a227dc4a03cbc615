//! Literals move with their code. An interpolation on one line is copied; one that spans lines is
//! formatted, since its own blocks depend on columns.

use std::ops::Range;

use shiner_layout::Indent;
use shiner_lexer::Kind;
use shiner_syntax::SyntaxToken;

use super::Printer;
use super::frames::Frame;
use super::output::Output;
use crate::literals::{WIDEST_MARGIN, moved, unmoved};
use crate::margin::{Margin, line_before};
use crate::scan::{has_line_end, line_end_bytes};
use crate::{Spacing, Style, whole};

/// A literal that is partly written.
pub(super) struct Template {
    pieces: std::vec::IntoIter<String>,
    interpolations: std::vec::IntoIter<Range<usize>>,
    margin: Margin,
    line_margin: Margin,
    keeps_carriage_returns: bool,
    /// Whether it ends at a dedent and the source has no line end after it.
    ends_source: bool,
}

impl<S: Style + ?Sized> Printer<'_, '_, S> {
    /// Whether the token at `index` is a piece of a literal, or spans lines. No other token needs
    /// a search for its literal.
    #[inline]
    pub(super) fn may_move(&self, kind: S::Kind, index: usize) -> bool {
        [S::Kind::TEMPLATE_HEAD, S::Kind::TEMPLATE_MIDDLE, S::Kind::TEMPLATE_TAIL].contains(&kind)
            || self.survey.contents[index].line_ends > 0
    }

    /// Writes the token at `index`, which [may move](Self::may_move), if it is a literal or a piece of one, or
    /// moves whole.
    #[inline(never)]
    pub(super) fn write_literal(&mut self, kind: S::Kind, index: usize, starts_line: bool) -> bool {
        let template = if [S::Kind::TEMPLATE_MIDDLE, S::Kind::TEMPLATE_TAIL].contains(&kind) {
            self.close();
            self.templates.pop()
        } else if self.move_whole(kind, index) {
            return true;
        } else {
            self.start_literal(index, starts_line)
        };
        let Some(mut template) = template else { return false };
        let (piece, start) = (template.pieces.next().unwrap_or_default(), self.out.text.len());
        self.out.push(&piece);
        if template.keeps_carriage_returns {
            // `push` has given it the file's line ends.
            self.out.text.replace_range(start.., &piece);
        }
        let Some(interpolation) = template.interpolations.next() else {
            self.out.line_margin = template.line_margin;
            // A last line end would become part of the value, and an empty output gets none.
            self.out.is_at_start = template.ends_source;
            return true;
        };
        let expression = &self.shined.source()[interpolation.clone()];
        let is_described = self.wrapper.as_ref().is_some_and(|it| it.describes_next_gap());
        if !is_described && (!has_line_end(expression) || self.keeps_interpolation(index)) {
            self.out.push(expression);
            self.copied_to = interpolation.end;
        }
        let margin = template.margin;
        self.out.line_margin = margin;
        self.push_frame(Frame { margin, base: margin, closer: margin, ..Frame::default() });
        self.templates.push(template);
        true
    }

    /// Whether the style wants the interpolation after the token at `index` as it was written.
    fn keeps_interpolation(&self, index: usize) -> bool {
        let piece = &self.tree.token(index);
        let mut after = std::iter::successors(piece.next_token(), SyntaxToken::next_token);
        let first = after.find(|it| !it.text().is_empty() && !self.shined.is_trivia(it.kind()));
        first.is_some_and(|first| self.style.spacing(piece, &first) == Spacing::AsWritten)
    }

    fn move_whole(&mut self, kind: S::Kind, index: usize) -> bool {
        let (start, text) = (self.start_of(index), self.text_of(index));
        let is_head = kind == S::Kind::TEMPLATE_HEAD;
        if is_head
            || self.survey.off.contains(start)
            || !self.style.moves_whole(&self.tree.token(index))
        {
            return false;
        }
        let keeps_meaning = |moved: &str| match self.shined.literal_at(start) {
            Some(old) => {
                let tokens = self.style.lex(moved);
                tokens.literal_at(0).is_some_and(|new| whole::is_same_value(old, new))
            }
            None => whole::is_same_text(text, moved),
        };
        let source = self.shined.source();
        let Some(moved) = moved_whole(&self.out, source, start, text, keeps_meaning) else {
            return false;
        };
        self.out.push(&moved);
        self.moved_whole.push(start);
        true
    }

    fn start_literal(&self, index: usize, starts_line: bool) -> Option<Template> {
        let literal = self.shined.literal_at(self.start_of(index))?;
        let line_margin = self.out.line_margin;
        let base = self.frame.margin.or_deeper(line_margin);
        let is_level = starts_line && !literal.ends_at_dedent();
        let usual = if is_level { line_margin } else { base.indented(self.unit) };
        let wanted = match literal.parent_indent_after(&self.out.text) {
            // The parent may be further along its line, as `key` is in `- key: |`.
            Some(spaces) if spaces > line_margin.without_tabs().spaces => {
                Margin { tabs: 0, spaces }.indented(self.unit)
            }
            Some(_) => usual,
            None => self.aligned.unwrap_or(usual),
        };
        let (source, room) =
            (self.shined.source(), self.out.room.saturating_sub(self.out.text.len()));
        let ends_source = literal.ends_at_dedent() && literal.token_end() == source.len();
        let around = (self.out.text.as_str(), if ends_source { "" } else { "\n" });
        let may_move =
            literal.dialect().is_multi_line() && !self.survey.off.overlaps(literal.range());
        let (margin, pieces) = [wanted, wanted.without_tabs()]
            .into_iter()
            .filter(|margin| may_move && margin.tabs + margin.spaces <= WIDEST_MARGIN)
            .find_map(|margin| {
                Some((margin, moved(literal, source, &margin.to_string(), around, room)?))
            })
            .unwrap_or_else(|| (wanted, unmoved(literal, source)));
        let interpolations = literal.interpolations().collect::<Vec<_>>().into_iter();
        Some(Template {
            pieces: pieces.into_iter(),
            interpolations,
            margin,
            line_margin,
            keeps_carriage_returns: literal.keeps_carriage_returns(),
            ends_source,
        })
    }
}

/// The `text` at `start`, moved as its first line has: to stay under its own start if it lay there,
/// or else with the line that it starts on. There is none if it need not move, or cannot.
pub(super) fn moved_whole(
    out: &Output,
    source: &str,
    start: usize,
    text: &str,
    keeps_meaning: impl Fn(&str) -> bool,
) -> Option<String> {
    let lines = [line_before(source, start)?, line_before(&out.text, out.text.len())?];
    let indents = lines.map(|line| &line[..line.len() - line.trim_start().len()]);
    let moved = [lines, indents].into_iter().find_map(|before| {
        let [from, to] = before.map(|text| Indent::of(text).to_string());
        shifted_within_room(out, text, &from, &to)
    })?;
    (moved != text && keeps_meaning(&moved)).then_some(moved)
}

/// The comment `text` with its later lines under its start, wherever they lay.
pub(super) fn aligned_whole(out: &Output, text: &str) -> Option<String> {
    let to = Indent::of(line_before(&out.text, out.text.len())?).to_string();
    let moved = shifted_within_room(out, text, whole::common_indent(text), &to)?;
    (moved != text && whole::is_same_text(text, &moved)).then_some(moved)
}

fn shifted_within_room(out: &Output, text: &str, from: &str, to: &str) -> Option<String> {
    let growth = line_end_bytes(text).count() * to.len();
    (out.text.len() + growth <= out.room).then(|| whole::shifted(text, from, to))?
}
