//! Where each kind of expression breaks.

use shiner_format::Break;
use shiner_syntax::rowan::TextRange;

use super::Part;
use super::describer::{Describer, span};
use crate::dhall::DhallKind::*;

/// Each `in let` is a step further in. After this many the rest stay level, or a long chain would
/// take space that is quadratic.
const MAX_STEPS: usize = 16;

impl Describer<'_> {
    pub fn describe(&mut self) {
        let node = self.node;
        let (whole, parts) = (node.text_range(), &Part::all_of(node)[..]);
        match (node.kind(), parts) {
            (Root, [expression]) => _ = self.shape.group(expression.text_range()),
            (LambdaExpr | ArrowExpr, [before @ .., last]) => {
                self.aligned_group(whole);
                before.iter().step_by(2).skip(1).for_each(|part| self.line(part, 0));
                self.line(last, 2);
            }
            (Binder, [_, open, name, colon, ty, close]) => {
                let (brackets, spaces) = (span(open, close), u8::from(!self.has_comment(open)));
                self.shape.group(whole).pad(brackets, spaces).align(brackets);
                self.after_opener(name);
                self.line(colon, 0);
                self.after_leader(ty.text_range(), 0);
                self.line(close, 0);
            }
            (ParenExpr, [_, inner, close]) => {
                self.aligned_group(whole);
                self.after_opener(inner);
                self.line(close, 0);
            }
            (LetExpr, _) => self.let_chain(whole, parts),
            (LetBinding, _) => self.binding(whole, parts),
            (IfExpr, _) => self.if_chain(whole, parts),
            (AssertExpr | AnnotatedExpr | OperatorExpr, [first, rest @ ..]) => {
                self.operators(first, rest)
            }
            (ApplicationExpr | MergeExpr | SomeExpr | ToMapExpr | ShowConstructorExpr, _) => {
                self.aligned_group(whole);
                self.arguments(parts);
            }
            // It is no group, so it breaks with whatever is around it.
            (WithExpr, [_, clauses @ ..]) => {
                for clause in clauses {
                    self.line(clause, 2);
                    self.shape.align(clause.text_range());
                }
            }
            (ImportExpr, [target, ..]) => {
                if let Some(hash) = parts.iter().find(|part| part.kind() == Hash) {
                    self.aligned_group(span(target, hash));
                    self.line(hash, 2);
                }
            }
            // These parentheses never break.
            (Headers, [_, headers]) if headers.kind() == ParenExpr => {
                if let [_, inner, _] = &self.take_over(headers)[..] {
                    self.shape.group(inner.text_range());
                }
            }
            (Headers, [_, headers]) => _ = self.shape.group(headers.text_range()),
            (CompletionExpr, _) => {
                self.shape.align(whole);
                self.completion(parts, 0);
            }
            (RecordExpr | RecordTypeExpr | UnionExpr | ListExpr, _) => self.collection(parts),
            (Projection, [_, braces @ ..]) => self.collection(braces),
            (TypeField | ValueField | Alternative | WithClause, _) => self.field(parts),
            (FieldPath, [_, _, ..]) => self.dotted_key(parts),
            (TextExpr, [only]) if only.kind() == QuotedString => {}
            (TextExpr, _) => _ = self.shape.align(whole),
            _ => {}
        }
    }

    fn let_chain(&mut self, whole: TextRange, parts: &[Part]) {
        self.aligned_group(whole);
        let mut steps = 0;
        for (before, part) in parts.iter().zip(parts.iter().skip(1)) {
            if before.kind() == LetBinding {
                self.shape.break_before(part.text_range(), Break::BlankLine);
                continue;
            }
            let rest = TextRange::new(part.text_range().start(), whole.end());
            self.after_leader(rest, 1);
            if part.kind() == LetBinding && steps < MAX_STEPS {
                self.aligned_group(rest);
                steps += 1;
            }
        }
    }

    fn binding(&mut self, whole: TextRange, parts: &[Part]) {
        let is_annotated = parts.iter().any(|part| part.kind() == Colon);
        let Some((value, head)) = parts.split_last() else { return };
        if !is_annotated {
            self.shape.group(whole);
        }
        self.shape.align(whole).indent_by(whole, "let ".len() as u8);
        for part in if is_annotated { parts } else { head }.iter().skip(1) {
            if is_annotated && matches!(part.kind(), Colon | Equals) {
                self.shape.break_before(part.text_range(), Break::Always);
            } else if self.has_comment(part) {
                self.shape.break_before(part.text_range(), Break::UnderComments);
            }
        }
        if !is_annotated {
            let range = value.text_range();
            // A comment above the value is not padded with it.
            if self.shape.has_comment_line_before(range) {
                self.shape.break_before(range, Break::Always).align(range).pad(range, 2);
            } else {
                self.line(value, 2);
            }
        }
    }

    fn if_chain(&mut self, whole: TextRange, parts: &[Part]) {
        self.aligned_group(whole);
        for (index, part) in parts.iter().enumerate() {
            match part.kind() {
                Keyword => self.line(part, 0),
                IfBranch => {
                    let [_, condition, then, body] = &self.take_over(part)[..] else { continue };
                    if index > 0 {
                        self.after_leader(part.text_range(), 1);
                    }
                    self.after_leader(condition.text_range(), if index == 0 { 3 } else { 0 });
                    self.line(then, 0);
                    self.after_leader(body.text_range(), 1);
                }
                _ => self.after_leader(part.text_range(), 1),
            }
        }
    }

    /// Operators begin the lines, and the first operand is padded to stand over the others.
    fn operators(&mut self, first: &Part, rest: &[Part]) {
        let is_annotation = self.node.kind() == AnnotatedExpr;
        let is_empty_list = first.kind() == ListExpr && !first.has_child_nodes(1);
        if let (true, [_, ty]) = (is_annotation && is_empty_list, rest) {
            return self.after_leader(ty.text_range(), 0);
        }
        self.aligned_group(self.node.text_range());
        let is_short = |part: &Part| part.text().is_some_and(|it| it.chars().count() == 1);
        let is_narrow = rest.iter().step_by(2).all(is_short);
        if is_annotation && matches!(first.kind(), MergeExpr | ToMapExpr) {
            let parts = self.take_over(first);
            self.arguments(&parts);
        } else {
            self.shape.pad(first.text_range(), if is_narrow { 2 } else { 4 });
        }
        for [operator, operand] in rest.as_chunks().0 {
            self.line(operator, 0);
            let spaces = if is_narrow { 0 } else { 1 + u8::from(is_short(operator)) };
            self.after_leader(operand.text_range(), spaces);
        }
    }

    /// `merge a b c` is one application, though the tree has `merge a b` as its function.
    fn arguments(&mut self, parts: &[Part]) {
        let [function, arguments @ ..] = parts else { return };
        if matches!(function.kind(), MergeExpr | SomeExpr | ToMapExpr | ShowConstructorExpr) {
            self.take_over(function).iter().skip(1).for_each(|argument| self.line(argument, 2));
        }
        arguments.iter().for_each(|argument| self.line(argument, 2));
    }
}
