//! A `Form` and its quotes, prefixes and interpolations. See also `escapes` and `line_rules`.

use super::escapes::{Escapes, Unknown};
use super::{Chomping, LineEnds, Margin, Measure, OpeningLine};

/// The declaration of a string dialect. [`dialect`](Self::dialect) makes it a
/// [`Dialect`](crate::Dialect), which can be read, mapped, moved and written like any other.
///
/// Each mark is given in full, as it is written in a source. `\n` in a mark is any line end. Where
/// several marks begin at one place, the longest wins.
///
/// ```
/// use shiner_strings::{Edition, Form, Literal, Part};
///
/// let ruby = Form::plain("\"").replace(r"\#", "#").interpolation("#{", "}").dialect();
/// let literal = Literal::read(r#""a\t#{b}""#, ruby, Edition::Current);
/// assert!(literal.parts().eq([Part::Text("a\t"), Part::Interpolation("b")]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Form {
    pub(crate) name: Option<String>,
    pub(crate) prefixes: Vec<String>,
    pub(crate) is_any_case: bool,
    pub(crate) has_word_prefix: bool,
    pub(crate) quotes: Vec<Pair>,
    pub(crate) fence: Vec<char>,
    pub(crate) quotes_before_close: usize,
    pub(crate) closes_on_own_line: bool,
    pub(crate) closes_alone_on_line: bool,
    /// Whether the fence is one digit, which gives the margin.
    pub(crate) has_indent_indicator: bool,
    pub(crate) item_marks: Vec<char>,
    pub(crate) property_marks: Vec<char>,
    pub(crate) line_comment: Option<String>,
    pub(crate) escapes: Escapes,
    /// A pair with an empty `close` interpolates a single name, as in `$name`.
    pub(crate) interpolations: Vec<Pair>,
    pub(crate) echo: Option<String>,
    pub(crate) conversion: Option<String>,
    pub(crate) spec: Option<String>,
    pub(crate) margin: Margin,
    pub(crate) measure: Measure,
    pub(crate) strips_after_escaped_line_ends: bool,
    pub(crate) line_ends: LineEnds,
    pub(crate) opening_line: OpeningLine,
    pub(crate) drops_last_line_end: bool,
    pub(crate) trims_lines: bool,
}

/// Quotes, or the marks around an interpolation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pair {
    pub open: String,
    pub close: String,
    pub is_multi_line: bool,
    /// Only quotes that end at a dedent have this, and their `close` is empty.
    pub chomping: Option<Chomping>,
}

impl Pair {
    pub(super) fn new(open: &str, close: &str, is_multi_line: bool) -> Self {
        Pair { open: open.into(), close: close.into(), is_multi_line, chomping: None }
    }
}

impl Form {
    /// A form with no quotes yet, and no escapes.
    pub fn new() -> Self {
        Self::default()
    }

    /// One line between these quotes, with the escapes `\n`, `\r`, `\t`, `\0`, `\\`, `\"` and `\'`,
    /// and a backslash before the quotes.
    pub fn plain(quotes: &str) -> Self {
        let form = Form::new().quotes(quotes, quotes).escapes("\\", "nrt0\\\"'", Unknown::Error);
        form.replace(&format!("\\{quotes}"), quotes)
    }

    /// Any lines between `open` and `close`, with no escapes.
    pub fn raw(open: &str, close: &str) -> Self {
        Form::new().multi_line_quotes(open, close)
    }

    /// Sets [`Dialect::name`](crate::Dialect::name), which is otherwise `own`.
    pub fn name(self, name: &str) -> Self {
        Form { name: Some(name.into()), ..self }
    }

    /// Adds quotes that must close on their line.
    pub fn quotes(mut self, open: &str, close: &str) -> Self {
        self.quotes.push(Pair::new(open, close, false));
        self
    }

    /// Adds quotes that may hold line ends. The rules on lines and margins apply only to these.
    pub fn multi_line_quotes(mut self, open: &str, close: &str) -> Self {
        self.quotes.push(Pair::new(open, close, true));
        self
    }

    /// One of these must come before the quotes. Include `""` if there may be none.
    pub fn prefixes<'a>(mut self, prefixes: impl IntoIterator<Item = &'a str>) -> Self {
        self.prefixes.extend(prefixes.into_iter().map(String::from));
        self
    }

    /// The prefixes may have either case of each ASCII letter.
    pub fn any_case(self) -> Self {
        Form { is_any_case: true, ..self }
    }

    /// Any word is a prefix, such as the `sql` of `sql"…"`.
    pub fn word_prefix(self) -> Self {
        Form { has_word_prefix: true, ..self }
    }

    /// Lets `*` in the opening quotes stand for a run of up to 255 of these characters, or none.
    /// In every other mark, `*` then stands for the same run. Rust's raw strings are
    /// `Form::raw("r*\"", "\"*").fence(['#'])`.
    pub fn fence(mut self, characters: impl IntoIterator<Item = char>) -> Self {
        self.fence.extend(characters);
        self
    }

    /// Adds marks between which there is code.
    pub fn interpolation(mut self, open: &str, close: &str) -> Self {
        self.interpolations.push(Pair::new(open, close, true));
        self
    }

    /// Adds a mark after which one name is code, as in `$name`. Before anything else it is text.
    pub fn name_interpolation(self, mark: &str) -> Self {
        self.interpolation(mark, "")
    }

    /// After an expression, this mark puts the expression's own source into the text, as in
    /// Python's `{x=}`.
    pub fn echo(self, mark: &str) -> Self {
        Form { echo: Some(mark.into()), ..self }
    }

    /// Next, this mark and a word are a [conversion](crate::Field::conversion), as in `{x!r}`.
    pub fn conversion(self, mark: &str) -> Self {
        Form { conversion: Some(mark.into()), ..self }
    }

    /// Last, this mark begins a [format spec](crate::Field::spec), as in `{x:>{width}}`: text that
    /// may have interpolations of its own.
    pub fn format_spec(self, mark: &str) -> Self {
        Form { spec: Some(mark.into()), ..self }
    }

    /// The prefixes that are spelt out; `""` if no prefix is needed.
    pub(crate) fn listed_prefixes(&self) -> impl Iterator<Item = &str> {
        let none = (self.prefixes.is_empty() && !self.has_word_prefix).then_some("");
        self.prefixes.iter().map(String::as_str).chain(none)
    }

    /// Whether an expression can end at anything but its closing mark.
    pub(crate) fn has_formats(&self) -> bool {
        self.echo.is_some() || self.conversion.is_some() || self.spec.is_some()
    }

    /// Every mark that means something in the text of a literal, but the closing quotes.
    pub(crate) fn marks_in_text(&self) -> impl Iterator<Item = &str> {
        let escapes = self.escapes.list.iter().map(|escape| &escape.start);
        let interpolations = self.interpolations.iter().map(|pair| &pair.open);
        escapes.chain(&self.escapes.mark).chain(interpolations).map(String::as_str)
    }
}
