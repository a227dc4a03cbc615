//! The proof: parses a rewrite's result, and checks that it means the same as the original.

use std::ops::Range;

use shiner_diagnostics::{Diagnostic, codes};
use shiner_lexer::{Kind, MAX_SOURCE_BYTES, Token, Tokens};
use shiner_strings::{Literal, Part};
use shiner_syntax::Parse;

use crate::{Rewrite, whole};

/// The most bytes that a rewrite of `source` may have. Aligning many lines with something far
/// along a long one would otherwise take memory that is quadratic in the source.
pub(crate) fn room(source: &str) -> usize {
    (20 * source.len() + (4 << 20)).min(MAX_SOURCE_BYTES)
}

/// A rewrite that is not yet proven.
pub(crate) struct Draft {
    pub text: String,
    /// In order, the old offsets of the comments and tokens that the style let move whole.
    pub moved_whole: Vec<usize>,
}

/// What the proof found wrong with a rewrite.
pub(crate) struct Refusal<K> {
    /// The kinds on each side of the likely cause: the last gap before the difference that gained
    /// or lost a line break. The right is `None` if the break changed the left token's kind.
    pub changed_gap: Option<(K, Option<K>)>,
}

/// Calls `write` to rewrite `source`, unless that has errors, and keeps the result only if it means
/// the same. If it does not, `write` is called again with the reason, until it returns `None`.
pub(crate) fn proven<K: Kind>(
    source: &str,
    parse: impl Fn(&str) -> Parse<'_, K>,
    write: impl FnMut(&Parse<'_, K>, Option<Refusal<K>>) -> Option<Draft>,
) -> Rewrite {
    proven_from(&parse(source), parse, write)
}

/// [`proven`], for a source that is already parsed.
pub(crate) fn proven_from<K: Kind>(
    before: &Parse<'_, K>,
    parse: impl Fn(&str) -> Parse<'_, K>,
    mut write: impl FnMut(&Parse<'_, K>, Option<Refusal<K>>) -> Option<Draft>,
) -> Rewrite {
    let source = before.shined().source();
    let mut diagnostics = before.diagnostics().to_vec();
    if before.has_errors() {
        return Rewrite { text: None, diagnostics };
    }
    let (mut error, mut last) = (None, None);
    while let Some(Draft { text, moved_whole }) = write(before, last.take()) {
        if text.len() > room(source) {
            let message = "formatting would make this file far larger, so it was left alone";
            let note = "give blocks that open far along a line a line of their own";
            error = Some(Diagnostic::error(codes::TOO_LARGE, 0..0, message).with_note(note));
            break;
        }
        let after = (text != source).then(|| parse(&text));
        error = after.as_ref().and_then(|after| refusal(before, after, &moved_whole));
        match after.filter(|_| error.is_some()) {
            Some(after) => last = Some(Refusal { changed_gap: changed_gap(before, &after) }),
            None => return Rewrite { text: Some(text), diagnostics },
        }
    }
    diagnostics.extend(error);
    Rewrite { text: None, diagnostics }
}

fn changed_gap<K: Kind>(before: &Parse<'_, K>, after: &Parse<'_, K>) -> Option<(K, Option<K>)> {
    /// Each written token, whether a line end is before it, and how many virtual tokens.
    fn written<'s, K: Kind>(tokens: &Tokens<'s, K>) -> Vec<(Token<'s, K>, bool, usize)> {
        let (mut found, mut gap) = (Vec::new(), (false, 0));
        for token in tokens.iter() {
            match token.is_virtual() || tokens.is_trivia(token.kind()) {
                true => {
                    gap = (
                        gap.0 | token.text().contains(['\n', '\r']),
                        gap.1 + usize::from(token.is_virtual()),
                    )
                }
                false => {
                    found.push((token, std::mem::take(&mut gap.0), std::mem::take(&mut gap.1)))
                }
            }
        }
        found
    }
    let (old, new) = (written(before.shined()), written(after.shined()));
    let error = after.diagnostics().iter().find(|it| it.is_error()).map(|it| it.range().start);
    let is_wrong = |&at: &usize| {
        (old[at].0.kind(), old[at].2) != (new[at].0.kind(), new[at].2)
            || error.is_some_and(|it| it < new[at].0.range().end)
    };
    let count = old.len().min(new.len());
    let wrong = (0..count).find(is_wrong).unwrap_or(count.checked_sub(1)?);
    let is_changed = |&at: &usize| 0 < at && at < count && old[at].1 != new[at].1;
    if old[wrong].0.kind() != new[wrong].0.kind() && is_changed(&(wrong + 1)) {
        return Some((old[wrong].0.kind(), None));
    }
    let at = (0..=wrong).rev().find(is_changed)?;
    Some((old[at - 1].0.kind(), Some(old[at].0.kind())))
}

/// The error to give if `after` differs from `before` in its tokens, literal values or comments.
pub(crate) fn refusal<K: Kind>(
    before: &Parse<'_, K>,
    after: &Parse<'_, K>,
    moved_whole: &[usize],
) -> Option<Diagnostic> {
    let difference = first_difference(before.shined(), after.shined(), moved_whole, |_| true);
    difference.or(after.has_errors().then_some(0..0)).map(refuse)
}

/// Whether the two have the same code and the same comments, though a comment may have crossed a
/// comma.
pub(crate) fn is_same_but_for_commas<K: Kind>(before: &Parse<'_, K>, after: &Parse<'_, K>) -> bool {
    let (old, new) = (before.shined(), after.shined());
    let mut is_comma = vec![false; K::ALL.len()];
    old.iter().filter(|it| it.text() == ",").for_each(|it| is_comma[it.kind().index()] = true);
    !after.has_errors()
        && first_difference(old, new, &[], |kind| !old.is_comment(kind)).is_none()
        && first_difference(old, new, &[], |kind| !is_comma[kind.index()]).is_none()
}

pub(crate) fn refuse(at: Range<usize>) -> Diagnostic {
    let message = "rewriting this would change its meaning, so it was left alone";
    Diagnostic::error(codes::REWRITE_REFUSED, at, message)
        .with_label("the first difference would be here")
        .with_note("the fault is the tool's; meanwhile, try laying this part out in another way")
}

/// Where in `before` the two first differ, among the tokens whose kind `counts`.
pub(crate) fn first_difference<'s, K: Kind>(
    before: &Tokens<'s, K>,
    after: &Tokens<'s, K>,
    moved_whole: &[usize],
    counts: impl Fn(K) -> bool,
) -> Option<Range<usize>> {
    let matters = |tokens: &Tokens<'s, K>, index: usize| {
        let kind = tokens.kinds()[index];
        let is_blank = || tokens.get(index).is_none_or(|it| it.text().trim().is_empty());
        counts(kind) && (!tokens.is_trivia(kind) || (tokens.is_comment(kind) && !is_blank()))
    };
    let mut others = (0..after.len()).filter(|&index| matters(after, index));
    let mut literals = before.literals().iter().peekable();
    let mut next_literal = literals.peek().map(|it| it.range().start);
    for index in (0..before.len()).filter(|&index| matters(before, index)) {
        let (kind, range) = (before.kinds()[index], range_of(before, index));
        let mut literal = None;
        if next_literal == Some(range.start) && kind.virtual_text().is_none() {
            // Its directives and dead branches are no part of its value, so its text must be kept.
            literal = literals.next().filter(|literal| !literal.is_preprocessed());
            next_literal = literals.peek().map(|it| it.range().start);
        }
        let Some(other) = others.next().filter(|&other| after.kinds()[other] == kind) else {
            return Some(range);
        };
        let other = range_of(after, other);
        let has_moved = || {
            let next = moved_whole.partition_point(|&start| start < range.start);
            moved_whole.get(next).is_some_and(|start| range.contains(start))
        };
        let texts = || (&before.source()[range.clone()], &after.source()[other.clone()]);
        let is_same = match literal {
            Some(literal) => after.literal_at(other.start).is_some_and(|it| {
                same_value(literal, it) || (has_moved() && whole::is_same_value(literal, it))
            }),
            None if before.source().as_bytes()[range.clone()]
                == after.source().as_bytes()[other.clone()] =>
            {
                true
            }
            None if kind == K::TEMPLATE_MIDDLE || kind == K::TEMPLATE_TAIL => true,
            None if before.is_comment(kind) => {
                let (old, new) = texts();
                comment_lines(old).eq(comment_lines(new))
                    || (has_moved() && whole::is_same_text(old.trim(), new.trim()))
            }
            None => {
                let (old, new) = texts();
                has_moved() && whole::is_same_text(old, new)
            }
        };
        if !is_same {
            return Some(range);
        }
    }
    let end = before.source().len();
    others.next().map(|_| end..end)
}

#[inline]
fn range_of<K: Kind>(tokens: &Tokens<'_, K>, index: usize) -> Range<usize> {
    tokens.offsets()[index] as usize..tokens.offsets()[index + 1] as usize
}

/// The expressions in interpolations are tokens, and are compared as those.
fn same_value(this: &Literal<'_>, other: &Literal<'_>) -> bool {
    fn text(part: Part<'_>) -> Option<&str> {
        if let Part::Text(text) = part { Some(text) } else { None }
    }
    (this.dialect(), this.hint()) == (other.dialect(), other.hint())
        && this.parts().map(text).eq(other.parts().map(text))
        && (this.problems().is_empty() || this.code_points() == other.code_points())
}

fn comment_lines(comment: &str) -> impl Iterator<Item = &str> {
    comment.trim().split(['\n', '\r']).filter(|line| !line.is_empty())
}
