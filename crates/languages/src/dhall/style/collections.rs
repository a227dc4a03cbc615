//! Lists, records, unions and completions, and their fields.

use shiner_format::Break;

use super::Part;
use super::describer::{Describer, span};
use crate::dhall::DhallKind::*;

impl Describer<'_> {
    /// `parts` run from bracket to bracket. Separators begin the lines, under the opening bracket.
    pub fn collection(&mut self, parts: &[Part]) {
        let [open, inside @ .., close] = parts else { return };
        let has_elements = inside.iter().any(Part::is_node);
        if has_elements || parts[1..].iter().any(|part| self.has_comment(part)) {
            self.aligned_group(span(open, close));
            self.line(close, 0);
        }
        if has_elements {
            self.elements(inside);
        }
    }

    fn elements(&mut self, parts: &[Part]) {
        for (index, part) in parts.iter().enumerate() {
            match (part.kind(), self.has_comment(part)) {
                // A separator after the last element stays on its line.
                (Comma | Pipe, false) if index + 1 == parts.len() => {}
                (Comma | Pipe, _) => self.line(part, 0),
                (TypeField | ValueField | Alternative, true) => {
                    self.shape.break_before(part.text_range(), Break::AfterComments);
                }
                _ => self.after_leader(part.text_range(), 0),
            }
        }
    }

    /// The fields of `T::{ … }` go below it, indented by `spaces` from the alignment around it.
    pub fn completion(&mut self, parts: &[Part], spaces: u8) {
        let [_, _, record] = parts else { return };
        if record.kind() != RecordExpr || !record.has_child_nodes(1) {
            return;
        }
        let [_, first, rest @ .., close] = &self.take_over(record)[..] else { return };
        let body = span(first, close);
        // The standard form has a comma before the first field just when it is broken. None can be
        // added or taken away here, so one that is there keeps the record broken.
        let has_comma = first.kind() == Comma;
        self.shape.group(record.text_range());
        self.shape.break_before(body, if has_comma { Break::Always } else { Break::Line });
        self.shape.pad(body, spaces).align(body);
        if !has_comma {
            self.shape.pad(first.text_range(), 2);
        }
        self.elements(rest);
        self.line(close, 0);
    }

    /// A field, an alternative or a `with` clause. It is indented from the alignment around it.
    pub fn field(&mut self, parts: &[Part]) {
        let [.., key, separator, value] = parts else { return };
        let is_clause = self.node.kind() == WithClause;
        let follows_comment = self.shape.has_comment_before(self.node.text_range());
        // After a comment it is broken, as the group around it is.
        if is_clause || !follows_comment {
            self.shape.group(self.node.text_range());
        }
        if is_clause {
            self.after_leader(key.text_range(), 0);
        }
        let rest = span(separator, value);
        let is_dotted = key.has_child_nodes(2);
        let breaks_after_key = is_dotted || self.has_comment(separator);
        if breaks_after_key {
            let sort = if self.has_comment(separator) { Break::Always } else { Break::Line };
            let spaces = if is_clause { "with ".len() } else { ", ".len() };
            self.shape.break_before(rest, sort).pad(rest, spaces as u8);
        }
        let range = value.text_range();
        match value.kind() {
            _ if self.has_comment(value) && breaks_after_key => {
                self.shape.break_before(range, Break::AfterComments);
            }
            _ if self.has_comment(value) => {
                self.shape.break_before(range, Break::Always).pad(range, 4);
            }
            CompletionExpr => self.completion_in_field(value),
            SomeExpr | ToMapExpr | ShowConstructorExpr => {
                let [_, argument] = &self.take_over(value)[..] else { return };
                if argument.kind() == CompletionExpr && !self.has_comment(argument) {
                    return self.completion_in_field(argument);
                }
                let is_outdented = value.kind() == SomeExpr && is_bracketed(argument);
                self.line(argument, if is_outdented { 2 } else { 4 });
            }
            _ if is_bracketed(value) => self.line(value, 2),
            _ => {
                // What broke the field may have left room for the value.
                if breaks_after_key || follows_comment {
                    self.shape.group(rest);
                }
                self.line(value, 4);
            }
        }
    }

    fn completion_in_field(&mut self, completion: &Part) {
        let parts = self.take_over(completion);
        self.completion(&parts, 2);
    }

    /// A key such as `a.b.c` breaks before its dots.
    pub fn dotted_key(&mut self, parts: &[Part]) {
        let [first, rest @ ..] = parts else { return };
        self.aligned_group(self.node.text_range());
        self.shape.pad(first.text_range(), 2);
        for [dot, name] in rest.as_chunks().0 {
            self.line(dot, 0);
            self.after_opener(name);
        }
    }
}

/// Whether it is a record, or a list with elements, whose bracket stands out to the left.
fn is_bracketed(value: &Part) -> bool {
    value.kind() == RecordExpr || (value.kind() == ListExpr && value.has_child_nodes(1))
}
