//! What can be folded: items, blocks, brackets, literals and runs of comments.

use std::cmp::Reverse;
use std::ops::Range;

use shiner_layout::Role;
use shiner_tool::view::Analysis;

use super::Nodes;
use crate::text::Text;

pub(crate) struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub is_comment: bool,
}

/// Returns well-nested folds in source order. If there are more than `limit`, the longest are kept.
pub(crate) fn folds(analysis: &dyn Analysis<'_>, text: &Text, limit: Option<usize>) -> Vec<Fold> {
    let fold = |range: Range<usize>, is_comment| {
        // Some lexers make the line end part of a comment.
        let length = text.as_str()[range.clone()].trim_end().len();
        let (first_line, last_line) =
            (text.line_of(range.start), text.line_of(range.start + length));
        Fold { first_line, last_line, is_comment }
    };
    let mut folds: Vec<Fold> = Vec::new();
    let (mut pairs, mut code_end, mut is_in_run) = (Vec::new(), None, false);
    for (token, role) in analysis.tokens().zip(analysis.roles()) {
        if token.is_comment {
            let new = fold(token.range, true);
            let trails_code = code_end.is_some_and(|end| text.line_of(end) == new.first_line);
            match folds.last_mut().filter(|run| is_in_run && new.first_line <= run.last_line + 1) {
                Some(run) => run.last_line = new.last_line,
                None => folds.push(new),
            }
            is_in_run = !trails_code;
        } else if !token.is_trivia && token.virtual_text.is_none() {
            (code_end, is_in_run) = (Some(token.range.end), false);
            match role {
                Role::PairOpen => pairs.push(token.range.start),
                Role::PairClose => {
                    folds.extend(pairs.pop().map(|at| fold(at..token.range.end, false)))
                }
                _ => {}
            }
        }
    }
    folds.extend(analysis.literals().iter().map(|literal| fold(literal.range(), false)));

    // A block that is the whole file has no header line to fold into.
    let first_code = analysis.tokens().find(|it| !it.is_trivia && it.virtual_text.is_none());
    let first_code = first_code.map_or(0, |token| token.range.start);
    let nodes = Nodes::of(analysis).all.into_iter();
    let nodes = nodes.filter(|it| it.is_item || (it.is_block && it.range.start > first_code));
    folds.extend(nodes.map(|node| fold(node.range, false)));

    nest(&mut folds);
    if let Some(limit) = limit {
        folds.sort_by_key(|fold| Reverse(fold.last_line - fold.first_line));
        folds.truncate(limit);
        folds.sort_by_key(|fold| fold.first_line);
    }
    folds
}

/// An editor has one mark for a line, so of the folds that begin on it the longest is kept. A fold
/// that ends where the next begins, as on the line `) where`, leaves that line to the next.
fn nest(folds: &mut Vec<Fold>) {
    folds.retain(|fold| fold.first_line < fold.last_line);
    folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
    folds.dedup_by_key(|fold| fold.first_line);
    let mut open: Vec<usize> = Vec::new();
    for next in 0..folds.len() {
        let Fold { first_line, last_line, .. } = folds[next];
        while let Some(earlier) = open.pop_if(|it| folds[*it].last_line < last_line) {
            folds[earlier].last_line = folds[earlier].last_line.min(first_line - 1);
        }
        open.push(next);
    }
    folds.retain(|fold| fold.first_line < fold.last_line);
}
