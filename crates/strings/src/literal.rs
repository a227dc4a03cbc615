use std::borrow::Cow;
use std::ops::Range;

use crate::decode::{printable, value};
use crate::extent::Extent;
use crate::lines::line_end;
use crate::own::parent_indent;
use crate::preprocessed::Preprocessed;
use crate::{Dialect, Edition, LineEnds, Problem, ProblemKind, Scanner};

/// A literal that has been read: its place in the source, its value and its problems.
///
/// Reading never fails. A literal with errors has the most likely value, so look at
/// [`problems`](Self::problems) before you rely on it.
#[derive(Clone, Debug)]
pub struct Literal<'s> {
    pub(crate) extent: Extent<'s>,
    pub(crate) edition: Edition,
    pub(crate) text: Cow<'s, str>,
    /// For each interpolation, how much of `text` comes before it.
    pub(crate) splits: Vec<usize>,
    pub(crate) problems: Vec<Problem>,
    pub(crate) preprocessed: Option<Box<Preprocessed>>,
}

/// A piece of a literal's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part<'a> {
    /// Text, never empty.
    Text(&'a str),
    /// The source between `${` and `}`.
    Interpolation(&'a str),
}

impl<'s> Literal<'s> {
    /// Reads the literal at the start of `source`; more text may follow it.
    ///
    /// An interpolation is taken to end at its matching brace, past any quoted text in
    /// it. Use a [`Scanner`] if your expressions can hide a brace in other ways.
    ///
    /// ```
    /// use shiner_strings::{Dialect, Edition, Literal, Part};
    ///
    /// let literal = Literal::read("''\n  Hi, ${name}\n  ''", Dialect::Dhall, Edition::Current);
    /// let parts: Vec<Part> = literal.parts().collect();
    /// assert_eq!(parts, [Part::Text("Hi, "), Part::Interpolation("name"), Part::Text("\n")]);
    /// ```
    #[inline]
    pub fn read(source: &'s str, dialect: Dialect, edition: Edition) -> Self {
        Scanner::read_alone(source, dialect, edition)
    }

    pub(crate) fn decode(extent: Extent<'s>, edition: Edition, mut problems: Vec<Problem>) -> Self {
        let (text, splits) = value::text(&extent, edition, &mut problems);
        let mut literal = Literal { extent, edition, text, splits, problems, preprocessed: None };
        if literal.dialect() == Dialect::HaskellQuoted {
            literal.refuse_unprintable();
        }
        literal
    }

    /// For the lexer: holds a Haskell literal to GHC's rule on raw characters.
    #[doc(hidden)]
    pub fn refuse_unprintable(&mut self) {
        let count = self.problems.len();
        if self.extent.is_closed() {
            self.problems.extend(printable::problems(&self.extent));
        }
        if self.problems.len() > count {
            self.problems.sort_by_key(|problem| problem.range().start);
            // After a backslash it is already a bad escape.
            self.problems.dedup_by(|next, earlier| {
                let (next, is_escape) =
                    (next.range().start, earlier.kind() == ProblemKind::BadEscape);
                is_escape && next == earlier.range().start + 1
            });
        }
    }

    /// The dialect that it was read in.
    pub fn dialect(&self) -> Dialect {
        self.extent.dialect
    }

    /// Its bytes in the source, with the quotes. If it
    /// [ends at a dedent](crate::Form::ends_at_dedent), they run to the start of the next line of code.
    pub fn range(&self) -> Range<usize> {
        self.extent.range.clone()
    }

    /// The value, leaving out any interpolations. It is borrowed from the source where nothing
    /// had to change.
    ///
    /// A surrogate such as Haskell's `\55296` is U+FFFD here, with a warning among the
    /// [`problems`](Self::problems); [`code_points`](Self::code_points) has it exactly.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// [`text`](Self::text), to keep.
    #[inline]
    pub fn into_text(self) -> Cow<'s, str> {
        self.text
    }

    /// The value as text and interpolations, in order.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let starts = [0].into_iter().chain(self.splits.iter().copied());
        let ends = self.splits.iter().copied().chain([self.text.len()]);
        let expressions = self.fields().map(|field| Some(&self.extent.source[field.expression()]));
        starts.zip(ends).zip(expressions.chain([None])).flat_map(|((start, end), expression)| {
            let text = (start < end).then(|| Part::Text(&self.text[start..end]));
            text.into_iter().chain(expression.map(Part::Interpolation))
        })
    }

    /// The bytes of the source between each `${` and its `}`: every expression, also those in
    /// format specs.
    pub fn interpolations(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.extent.interpolations.iter().cloned()
    }

    /// One number for each character of [`text`](Self::text), with surrogates as they were written.
    pub fn code_points(&self) -> Vec<u32> {
        if let Some(preprocessed) = &self.preprocessed {
            return preprocessed.code_points.clone();
        }
        value::code_points(&self.extent, self.edition).concat()
    }

    /// What is written before its quotes, if its [`Form`](crate::Form) has prefixes.
    pub fn prefix(&self) -> &'s str {
        self.extent.own.as_ref().map_or("", |own| own.opening.prefix)
    }

    /// The language hint of a code literal, if it has one.
    pub fn hint(&self) -> Option<&'s str> {
        let Extent { source, dialect, body, .. } = &self.extent;
        (*dialect == Dialect::Code)
            .then(|| source[body.start..line_end(self.extent.bytes(), body.start)].trim())
            .filter(|hint| !hint.is_empty())
    }

    /// Its errors and warnings.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Whether no problem is an error.
    pub fn is_valid(&self) -> bool {
        !self.problems.iter().any(Problem::is_error)
    }

    /// For the formatter: where its last token ends, which is before the end of its
    /// [`range`](Self::range) only if it ends at a dedent.
    #[doc(hidden)]
    pub fn token_end(&self) -> usize {
        self.extent.token_end()
    }

    /// For the formatter: whether it has no closing quotes, and ends at a dedent.
    #[doc(hidden)]
    pub fn ends_at_dedent(&self) -> bool {
        self.extent.dedent().is_some()
    }

    /// For the formatter: if it ends at a dedent, the column that its parent would have if it came
    /// after the text `before`.
    #[doc(hidden)]
    pub fn parent_indent_after(&self, before: &str) -> Option<usize> {
        let own = self.extent.own.as_ref().filter(|_| self.ends_at_dedent())?;
        Some(parent_indent(own.opening.form, before))
    }

    /// For the formatter: whether a CR can be text in it, so that its line ends must not change.
    #[doc(hidden)]
    pub fn keeps_carriage_returns(&self) -> bool {
        self.extent.own.as_ref().is_some_and(|own| own.opening.form.line_ends != LineEnds::Any)
    }

    /// For the formatter: whether its dialect is one's own, and its quotes hold only one line.
    #[doc(hidden)]
    pub fn must_stay_on_one_line(&self) -> bool {
        self.dialect().is_own() && self.extent.is_one_line()
    }
}
