use std::borrow::Cow;
use std::ops::Range;

use crate::decode::value;
use crate::extent::Extent;
use crate::internal::Preprocessed;
use crate::lines::line_end;
use crate::{Dialect, Edition, Problem, Scanner};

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
        Scanner::read_standalone(source, dialect, edition)
    }

    pub(crate) fn decode(extent: Extent<'s>, edition: Edition, mut problems: Vec<Problem>) -> Self {
        let (text, splits) = value::text(&extent, edition, &mut problems);
        let mut literal = Literal { extent, edition, text, splits, problems, preprocessed: None };
        literal.check_characters_as(literal.dialect());
        literal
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
        self.extent.custom.as_ref().map_or("", |custom| custom.opening.prefix)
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

    /// Whether a preprocessor changes its text before it is read. It then has the value that the
    /// compiler sees, and cannot be moved or given a twin.
    pub fn is_preprocessed(&self) -> bool {
        self.preprocessed.is_some()
    }
}
