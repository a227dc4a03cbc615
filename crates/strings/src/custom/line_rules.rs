//! What a custom dialect declares about its lines: margins, line ends, and where it closes.

use super::{Form, Pair};
use crate::lines::line_end_length;

/// What is stripped from the start of each line of a multi-line literal, after its opening line.
/// A [`Measure`] says how indents are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Margin {
    /// Nothing.
    #[default]
    None,
    /// The indent that all lines with text share, as in Ruby.
    Shared,
    /// The same, but the line of the closing quotes always counts, as in Java.
    SharedWithClosingLine,
    /// The white space before the closing quotes, which are first on their line. A line with text
    /// that lacks it is an error.
    ClosingLine,
    /// As [`Shared`](Self::Shared), but what follows the opening quotes is a line too, as in Nix.
    SharedWithOpeningLine,
    /// The indent of the first line with text, or of a wider blank line before it, as in YAML. A
    /// line with text that lacks it is an error. It is only for [`Form::ends_at_dedent`].
    FirstLine,
}

/// Which characters make an indent, and how two indents are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// Spaces and tabs, compared as text: a tab matches only a tab.
    #[default]
    Prefix,
    /// A count of spaces, as in Nix and YAML. A tab is text.
    Spaces,
    /// A count of white space characters, as in Java. A tab or a form feed is one, and a no-break
    /// space is text. [`Form::trims_lines`] drops the same characters.
    Characters,
    /// Columns, with a tab stop at every eighth. A tab that reaches past the margin is kept.
    TabStops,
    /// As [`TabStops`](Self::TabStops), but the width of blank lines is added to the indent of the
    /// next line with text, as in Ruby 3.1.
    CarriedTabStops,
}

const TAB_STOP: usize = 8;

impl Measure {
    pub(crate) fn is_indent(self, character: char) -> bool {
        match (self, character) {
            (_, ' ') => true,
            (Measure::Spaces, _) => false,
            (_, '\t') | (Measure::Characters, '\u{1C}'..='\u{1F}') => true,
            (_, '\n' | '\r' | '\u{85}' | '\u{A0}' | '\u{2007}' | '\u{202F}') => false,
            _ => self == Measure::Characters && character.is_whitespace(),
        }
    }

    /// The column after `character`, which is part of an indent.
    pub(crate) fn advance(self, column: usize, character: char) -> usize {
        match (self, character) {
            (Measure::TabStops | Measure::CarriedTabStops, '\t') => {
                (column + 1).next_multiple_of(TAB_STOP)
            }
            _ => column + 1,
        }
    }

    /// The width of the indent that `text` begins with, and the text after it.
    pub(crate) fn split(self, text: &str) -> (usize, &str) {
        let rest = text.trim_start_matches(|it| self.is_indent(it));
        let indent = text[..text.len() - rest.len()].chars();
        (indent.fold(0, |column, it| self.advance(column, it)), rest)
    }
}

/// What becomes of the rest of the line after multi-line quotes open, with its line end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OpeningLine {
    /// It is text.
    #[default]
    Kept,
    /// It is dropped if the line end comes at once, as in TOML.
    DroppedIfEmpty,
    /// It is dropped if it is only white space, as in Nix.
    DroppedIfBlank,
    /// It is dropped, and anything but white space is an error, as in Java.
    MustBeBlank,
}

/// What ends a line in a literal. Each line end is `\n` in the value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineEnds {
    /// LF, CRLF or CR, as in Java and YAML.
    #[default]
    Any,
    /// LF or CRLF, as in Ruby and TOML. A lone CR is text.
    LfOrCrlf,
    /// Only LF, as in Nix. Every CR is text, and so is kept.
    Lf,
}

impl LineEnds {
    /// The length of the line end at `at`, or 0.
    #[inline]
    pub(crate) fn length(self, bytes: &[u8], at: usize) -> usize {
        match (self, line_end_length(bytes, at)) {
            (LineEnds::Lf, 1..) | (LineEnds::LfOrCrlf, 1) if bytes[at] == b'\r' => 0,
            (_, length) => length,
        }
    }
}

/// Which line ends are kept after the last text of a literal that ends at a dedent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chomping {
    /// The first, as with YAML's `|`.
    Clip,
    /// None, as with `|-`.
    Strip,
    /// All, as with `|+`.
    Keep,
}

impl Form {
    /// In a run of more quotes than it takes to close multi-line quotes, up to `most_extra` of the
    /// first are text, as one is in `"""a""""`. TOML allows 2.
    pub fn closes_at_last_quotes(self, most_extra: usize) -> Self {
        Form { quotes_before_close: most_extra, ..self }
    }

    /// Multi-line quotes close only where they are first on a line. Code may follow them, as it may
    /// not with [`closes_alone_on_line`](Self::closes_alone_on_line).
    pub fn closes_on_own_line(self) -> Self {
        Form { closes_on_own_line: true, ..self }
    }

    /// Multi-line quotes close only on a line that holds just an indent and them, as in Ruby's
    /// here-documents. A line that an escape joins to the one above is not such a line.
    pub fn closes_alone_on_line(self) -> Self {
        Form { closes_alone_on_line: true, ..self }
    }

    /// Adds an opening mark with no closing one. The literal ends before the first line with text
    /// that is no deeper than its *parent*, the line that it opens on. This also sets
    /// [`Margin::FirstLine`] and [`OpeningLine::MustBeBlank`].
    ///
    /// [`Literal::range`](crate::Literal::range) ends where that next line starts. The lexer's token
    /// ends before the last line end, so layout sees the next token as first on its line.
    pub fn ends_at_dedent(mut self, open: &str, chomping: Chomping) -> Self {
        self.quotes.push(Pair { chomping: Some(chomping), ..Pair::new(open, "", true) });
        self.margin(Margin::FirstLine).opening_line(OpeningLine::MustBeBlank)
    }

    /// Lets `*` in the marks of [`ends_at_dedent`](Self::ends_at_dedent) stand for a digit from 1
    /// to 9, or none. The margin is then that much deeper than the parent, as with YAML's `|2`.
    pub fn indent_indicator(self) -> Self {
        Form { has_indent_indicator: true, ..self.fence('1'..='9') }
    }

    /// Marks that begin or introduce a nested item, as YAML's `-`, `?` and `:` do. The parent of a
    /// literal that ends at a dedent is then the innermost item: `key` in `- key: |`. If the
    /// literal is first on its line and the last code above ends with a mark, the parent is there.
    pub fn item_marks(mut self, marks: impl IntoIterator<Item = char>) -> Self {
        self.item_marks.extend(marks);
        self
    }

    /// Words that begin with one of these marks may stand between an item's mark and its literal,
    /// and are passed over to find the parent. YAML's are anchors and tags, as in `key: &a !!str |`.
    pub fn property_marks(mut self, marks: impl IntoIterator<Item = char>) -> Self {
        self.property_marks.extend(marks);
        self
    }

    /// The mark of the language's line comments. One may end an opening line that is otherwise
    /// blank. In a literal that ends at a dedent, it needs white space before it there, and a
    /// comment that lacks the margin ends the literal.
    pub fn line_comment(self, mark: &str) -> Self {
        Form { line_comment: Some(mark.into()), ..self }
    }

    /// Sets the margin rule. A formatter moves a literal only if it has one.
    pub fn margin(self, margin: Margin) -> Self {
        Form { margin, ..self }
    }

    /// Says how indents are measured.
    pub fn measure(self, measure: Measure) -> Self {
        Form { measure, ..self }
    }

    /// The margin is also stripped after an escape that stands for a line end, but the indent there
    /// does not count towards it, as in Nix.
    pub fn strips_after_escaped_line_ends(self) -> Self {
        Form { strips_after_escaped_line_ends: true, ..self }
    }

    /// Says what ends a line, and so whether a CR is kept.
    pub fn line_ends(self, line_ends: LineEnds) -> Self {
        Form { line_ends, ..self }
    }

    /// Says what becomes of the opening line.
    pub fn opening_line(self, opening_line: OpeningLine) -> Self {
        Form { opening_line, ..self }
    }

    /// Where the closing quotes are first on their line, the line end before them is dropped.
    pub fn drops_last_line_end(self) -> Self {
        Form { drops_last_line_end: true, ..self }
    }

    /// Spaces and tabs at the end of each line are dropped, unless they are escaped.
    pub fn trims_lines(self) -> Self {
        Form { trims_lines: true, ..self }
    }
}
