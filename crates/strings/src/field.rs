use std::borrow::Cow;
use std::ops::Range;

use crate::extent::Extent;
use crate::{Literal, Part};

/// An interpolation, with what a [`Form`](crate::Form) lets follow its expression.
///
/// ```
/// use shiner_strings::{Edition, Form, Literal, Part};
///
/// let form = Form::plain("'").interpolation("{", "}").conversion("!").format_spec(":");
/// let literal = Literal::read("'{x!r:>{width}}'", form.dialect(), Edition::Current);
/// let field = literal.fields().next().unwrap();
/// assert_eq!((field.expression(), field.conversion()), (2..3, Some("r")));
/// assert!(!field.is_echoed());
/// assert_eq!(field.spec().unwrap(), [Part::Text(">"), Part::Interpolation("width")]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    extent: &'a Extent<'a>,
    index: usize,
}

impl Literal<'_> {
    /// One field for each interpolation among the [`parts`](Self::parts).
    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        siblings(&self.extent, 0..self.extent.interpolations.len())
    }
}

impl<'a> Field<'a> {
    /// The bytes of its expression in the source.
    pub fn expression(&self) -> Range<usize> {
        self.extent.interpolations[self.index].clone()
    }

    /// The marks that open and close it, such as `${` and `}`.
    pub fn marks(&self) -> (&'a str, Cow<'static, str>) {
        let Some(custom) = &self.extent.custom else { return ("${", "}".into()) };
        let marks = &custom.fields[self.index];
        (&self.extent.source[marks.opening.clone()], custom.opening.spell(&marks.pair.close))
    }

    /// Whether the [echo mark](crate::Form::echo) follows its expression, as in `{x=}`.
    pub fn is_echoed(&self) -> bool {
        self.extent
            .custom
            .as_ref()
            .is_some_and(|custom| custom.fields[self.index].echo_end.is_some())
    }

    /// The word after the conversion mark, such as `r`.
    pub fn conversion(&self) -> Option<&'a str> {
        Some(
            &self.extent.source
                [self.extent.custom.as_ref()?.fields[self.index].conversion.clone()?],
        )
    }

    /// Its format spec, with the text as it is written.
    pub fn spec(&self) -> Option<Vec<Part<'a>>> {
        let (source, marks) = (self.extent.source, &self.extent.custom.as_ref()?.fields);
        let Range { mut start, end } = marks[self.index].spec.clone()?;
        let mut parts = Vec::new();
        for field in self.fields() {
            parts.push(Part::Text(&source[start..marks[field.index].opening.start]));
            parts.push(Part::Interpolation(&source[field.expression()]));
            start = marks[field.index].end;
        }
        parts.push(Part::Text(&source[start..end]));
        parts.retain(|part| *part != Part::Text(""));
        Some(parts)
    }

    /// One field for each interpolation in its [`spec`](Self::spec).
    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        siblings(self.extent, self.index + 1..self.next())
    }

    fn next(&self) -> usize {
        self.extent.custom.as_ref().map_or(self.index + 1, |custom| custom.fields[self.index].next)
    }
}

fn siblings<'a>(extent: &'a Extent<'a>, indices: Range<usize>) -> impl Iterator<Item = Field<'a>> {
    let field = move |index| (index < indices.end).then_some(Field { extent, index });
    std::iter::successors(field(indices.start), move |before| field(before.next()))
}
