//! Finds the end of a literal that ends at a dedent.

use std::ops::Range;

use super::{Atom, Chomping, Form, Measure, Opening};

/// What is known of a literal that ends at a dedent.
#[derive(Clone, Debug)]
pub(crate) struct Dedent {
    form: &'static Form,
    chomping: Chomping,
    /// A line with text that is no deeper than this is outside the literal.
    parent: usize,
    /// Known from an indent indicator, or else from the first line with text.
    pub margin: Option<usize>,
    widest_blank_line: usize,
    /// The line ends and blank lines at the end that are no part of the value.
    pub chomped: Range<usize>,
    pub token_end: usize,
}

impl Dedent {
    /// For the literal that opens after the text `before`, if it ends at a dedent.
    pub fn new(opening: Opening<'_>, before: &str) -> Option<Self> {
        let (form, chomping) = (opening.form, opening.quotes.chomping?);
        let parent = parent_indent(form, before);
        let margin = opening.indent_indicator().map(|depth| parent + depth);
        let (widest_blank_line, chomped, token_end) = Default::default();
        Some(Dedent { form, chomping, parent, margin, widest_blank_line, chomped, token_end })
    }

    /// Takes the line that `text` begins with, and says whether it is outside the literal.
    pub fn ends_before(&mut self, text: &str) -> bool {
        let (indent, rest) = self.form.measure.split(text);
        if rest.is_empty() || self.form.line_ends.length(rest.as_bytes(), 0) > 0 {
            self.widest_blank_line = self.widest_blank_line.max(indent);
            return false;
        }
        if depth_measure(self.form).split(text).0 <= self.parent {
            return true;
        }
        let least = self.widest_blank_line.max(self.parent + 1);
        let margin = *self.margin.get_or_insert(indent.max(least));
        indent < margin && self.form.line_comment.as_ref().is_some_and(|it| rest.starts_with(it))
    }

    /// Ends the literal where `source` ends.
    pub fn finish(&mut self, source: &str, atoms: &[(Range<usize>, Atom)]) {
        let end = source.len();
        let (mut after_text, mut last_line_end) = (end..end, end);
        for (line_end, atom) in atoms.iter().rev() {
            let (indent, rest) = self.form.measure.split(&source[line_end.end..after_text.start]);
            let has_text = !rest.is_empty() || self.margin.is_some_and(|margin| indent > margin);
            if has_text || !matches!(atom, Atom::LineEnd) {
                break;
            }
            if line_end.end == end {
                last_line_end = line_end.start;
            }
            after_text = line_end.clone();
        }
        (self.chomped, self.token_end) = match self.chomping {
            Chomping::Clip => (after_text.end..end, after_text.start),
            Chomping::Strip => (after_text.start..end, after_text.start),
            Chomping::Keep => (end..end, last_line_end),
        };
    }
}

/// How a line is compared with the parent. A tab counts even where it is no part of a margin, so
/// that text indented with one is an error, and is not taken for the code after the literal.
fn depth_measure(form: &Form) -> Measure {
    if form.measure == Measure::Spaces { Measure::Prefix } else { form.measure }
}

/// The indent of the parent of a literal that opens after the text `before`.
pub(crate) fn parent_indent(form: &Form, before: &str) -> usize {
    let marks = form.item_marks.as_slice();
    let has_mark = |text: &str| text.split(' ').any(|word| word.ends_with(marks));
    let line = parent_line(form, before);
    let (mut indent, mut item) = depth_measure(form).split(line);
    while let Some(after_mark) = item.strip_prefix(marks).filter(|it| it.starts_with(' '))
        && has_mark(after_mark)
    {
        let (spaces, inner) = form.measure.split(after_mark);
        (indent, item) = (indent + 1 + spaces, inner);
    }
    indent
}

/// The code of the parent's line. That is the literal's line, unless the literal is first on it and
/// the last code above ends with an item mark.
fn parent_line<'a>(form: &Form, before: &'a str) -> &'a str {
    let mut lines = before.rsplit(['\n', '\r']).map(|line| line.trim_start_matches('\u{FEFF}'));
    let line = lines.next().unwrap_or_default();
    let code = without_properties(form, line);
    if !code.is_empty() {
        return code;
    }
    let mut above = lines.map(|line| without_properties(form, without_comment(form, line)));
    let code = above.find(|code| !code.is_empty());
    code.filter(|code| code.ends_with(form.item_marks.as_slice())).unwrap_or(line)
}

/// `code` without the properties and the white space at its end.
fn without_properties<'a>(form: &Form, mut code: &'a str) -> &'a str {
    loop {
        code = code.trim_end();
        let before_word = code.trim_end_matches(|it: char| !it.is_whitespace());
        if !code[before_word.len()..].starts_with(form.property_marks.as_slice()) {
            return code;
        }
        code = before_word;
    }
}

/// A comment mark counts only where a literal could follow, so the one in `"a #b":` is text.
fn without_comment<'a>(form: &Form, line: &'a str) -> &'a str {
    let Some(mark) = form.line_comment.as_deref() else { return line };
    let (mut length, mut literal_may_follow) = (0, true);
    for word in line.split_inclusive([' ', '\t']) {
        if literal_may_follow && word.starts_with(mark) {
            break;
        }
        length += word.len();
        if !word.trim().is_empty() {
            literal_may_follow = word.trim_end().ends_with(form.item_marks.as_slice())
                || word.starts_with(form.property_marks.as_slice());
        }
    }
    &line[..length]
}
