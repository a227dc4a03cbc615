//! Moving multi-line literals, with or without formatting the code around them.

use shiner_layout::{Indent, Shined};
use shiner_lexer::Kind;
use shiner_strings::Literal;
use shiner_syntax::Language;

use crate::margin::Margin;
use crate::off::Off;
use crate::proof::Draft;
use crate::scan::line_end_bytes;
use crate::{IndentUnit, Options, Rewrite, proof};

/// A literal is not moved further right than this.
pub(crate) const WIDEST_MARGIN: usize = 400;

/// The pieces of `literal` at `margin`, if it can go there within `room` more bytes. `around` are
/// the texts before and after its new place. It cannot go if an empty line would have to be padded:
/// the next editor to strip trailing white space would change the value.
pub(crate) fn moved(
    literal: &Literal<'_>,
    source: &str,
    margin: &str,
    around: (&str, &str),
    room: usize,
) -> Option<Vec<String>> {
    if line_end_bytes(&source[literal.range()]).count() * margin.len() > room {
        return None;
    }
    let pieces = literal.reindent_tokens(margin, around).ok()?.into_pieces();
    let padded_lines = |pieces: &[String]| {
        let lines = pieces.iter().flat_map(|piece| piece.split(['\n', '\r']));
        lines.filter(|line| !line.is_empty() && line.trim().is_empty()).count()
    };
    (padded_lines(&pieces) <= padded_lines(&unmoved(literal, source))).then_some(pieces)
}

pub(crate) fn unmoved(literal: &Literal<'_>, source: &str) -> Vec<String> {
    let starts =
        [literal.range().start].into_iter().chain(literal.interpolations().map(|it| it.end));
    let ends = literal.interpolations().map(|it| it.start).chain([literal.token_end()]);
    starts.zip(ends).map(|(start, end)| source[start..end].to_owned()).collect()
}

/// Whether the columns of a block depend on where the lines of the literal at token `index` lie:
/// a block opens inside it, or in mid-line after it.
pub(crate) fn anchors_a_block<K: Kind>(
    shined: &Shined<'_, K>,
    index: usize,
    literal: &Literal<'_>,
) -> bool {
    let mut is_opening = false;
    for token in (index + 1..).map_while(|index| shined.get(index)) {
        let is_after = token.range().start >= literal.token_end();
        if is_opening && !shined.is_trivia(token.kind()) && !token.is_virtual() {
            return true;
        }
        if is_after && token.text().contains(['\n', '\r']) {
            break;
        }
        is_opening |= token.kind() == K::VIRTUAL_OPEN;
    }
    false
}

/// Formats only the multi-line literals, for a language that has no [`Style`](crate::Style). The
/// result is proven as [`format`](crate::format)'s is.
///
/// A literal goes one level deeper than the line or the item that it starts on. It goes level with
/// its opening quotes if they begin the line, or follow only a short word such as `,` or `in`,
/// unless it ends at a dedent.
/// One that cannot move without changing a value or a block stays, and so does one after a
/// `fmt: off` comment.
pub fn format_literals<L: Language + ?Sized>(
    language: &L,
    source: &str,
    options: &Options,
) -> Rewrite {
    proof::proven(
        source,
        |text| language.parse(text),
        |parse, refusal| {
            if refusal.is_some() {
                return None;
            }
            let mut mover = Mover {
                out: String::new(),
                line_start: 0,
                blocks: Vec::new(),
                unit: options.indent,
                open: Vec::new(),
                off: Off::find(parse.shined()),
            };
            for index in 0..parse.shined().len() {
                mover.take(parse.shined(), index);
            }
            Some(Draft { text: mover.out, moved_whole: Vec::new() })
        },
    )
}

/// The most bytes before a literal's quotes, spaces included, that leave it level with them: `in  ''`.
const LONGEST_LEADER: usize = 4;

struct Mover<'s> {
    out: String,
    /// Where in `out` the line of the current code starts.
    line_start: usize,
    /// For each open implicit block, where in `out` its first token starts, once that is known.
    blocks: Vec<Option<usize>>,
    unit: IndentUnit,
    open: Vec<Open<'s>>,
    off: Off,
}

/// A literal that is partly written.
struct Open<'s> {
    pieces: std::vec::IntoIter<String>,
    /// Its old and new margins: lines in its interpolations make the same move.
    shift: (&'s str, String),
    line_start: usize,
}

impl<'s> Mover<'s> {
    fn take<K: Kind>(&mut self, shined: &Shined<'s, K>, index: usize) {
        let Some(token) = shined.get(index) else { return };
        let (kind, text) = (token.kind(), token.text());
        match self.blocks.last_mut() {
            _ if kind == K::VIRTUAL_OPEN => return self.blocks.push(None),
            _ if kind == K::VIRTUAL_CLOSE => {
                self.blocks.pop();
                return;
            }
            _ if kind == K::VIRTUAL_SEPARATOR => return,
            Some(first @ None) if !shined.is_trivia(kind) => *first = Some(self.out.len()),
            _ => {}
        }
        if !shined.is_trivia(kind) || shined.is_comment(kind) {
            self.shift_line();
        }
        let may_span_lines = kind == K::TEMPLATE_HEAD || text.contains(['\n', '\r']);
        let literal = shined.literal_at(token.range().start).filter(|_| may_span_lines);
        if let Some(literal) = literal {
            let open = self.begin(shined, index, literal);
            self.open.push(open);
        } else if kind != K::TEMPLATE_MIDDLE && kind != K::TEMPLATE_TAIL {
            return self.push(text);
        }
        let Some(mut open) = self.open.pop() else { return };
        self.push(&open.pieces.next().unwrap_or_default());
        match open.pieces.len() {
            0 => self.line_start = open.line_start,
            _ => self.open.push(open),
        }
    }

    fn begin<K: Kind>(
        &self,
        shined: &Shined<'s, K>,
        index: usize,
        literal: &Literal<'s>,
    ) -> Open<'s> {
        let source = shined.source();
        let spans_lines =
            literal.dialect().is_multi_line() && source[literal.range()].contains(['\n', '\r']);
        let room = proof::room(source).saturating_sub(self.out.len());
        let around = (self.out.as_str(), &source[literal.token_end()..]);
        if spans_lines
            && !self.off.overlaps(literal.range())
            && !anchors_a_block(shined, index, literal)
            && let Some(margin) = self.margin(literal)
            && let Some(pieces) = moved(literal, source, &margin, around, room)
        {
            let shift = (literal.margin(), margin);
            return Open { pieces: pieces.into_iter(), shift, line_start: self.line_start };
        }
        let outer = self.open.last().filter(|_| !spans_lines);
        let shift = outer.map(|outer| outer.shift.clone()).unwrap_or_default();
        Open { pieces: unmoved(literal, source).into_iter(), shift, line_start: self.line_start }
    }

    fn margin(&self, literal: &Literal<'_>) -> Option<String> {
        let whole_line = &self.out[self.line_start..];
        let line = &whole_line[..whole_line.floor_char_boundary(WIDEST_MARGIN)];
        let item = self.blocks.last().copied().flatten().filter(|&first| first > self.line_start);
        let item = item.map(|first| first - self.line_start);
        let is_cut = line.len() < whole_line.len();
        if is_cut
            && (line.trim_start().len() <= LONGEST_LEADER || item.is_some_and(|at| at > line.len()))
        {
            return None;
        }
        let before = item.and_then(|at| line.get(..at));
        let line = line.trim_start_matches('\u{FEFF}');
        let text = line.trim_start_matches([' ', '\t']);
        let is_leader = text.len() <= LONGEST_LEADER && !text.trim_end().contains([' ', '\t']);
        if is_leader && !literal.ends_at_dedent() {
            return Some(Indent::of(line).to_string());
        }
        let indent = Indent::of(before.unwrap_or(&line[..line.len() - text.len()])).to_string();
        // A tab never follows a space.
        let spaces = usize::from(indent.contains(' '));
        let level = Margin { tabs: 0, spaces }.indented(self.unit);
        Some(format!("{indent}{}", Margin { spaces: level.spaces - spaces, ..level }))
    }

    /// Moves a line that begins inside an interpolation, just before its first token is written.
    fn shift_line(&mut self) {
        let Some(Open { shift: (old, new), .. }) = self.open.last() else { return };
        let line = &self.out[self.line_start..];
        if line.starts_with(old) && line.bytes().rev().all(|byte| byte == b' ' || byte == b'\t') {
            self.out.replace_range(self.line_start..self.line_start + old.len(), new);
        }
    }

    fn push(&mut self, text: &str) {
        if let Some(line_end) = text.rfind(['\n', '\r']) {
            self.line_start = self.out.len() + line_end + 1;
        }
        self.out.push_str(text);
    }
}
