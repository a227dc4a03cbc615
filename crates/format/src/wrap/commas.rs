//! Keeps a comment with its element, in a style whose commas begin the lines.
//!
//! ```text
//! [ a, -- about a        [ a -- about a
//!   b ]             ──▶  , b ]
//! ```
//!
//! The comma is moved in the source, before wrapping, so that a style sees each comment in the gap
//! where it will stay.

use shiner_layout::{Role, Shined};
use shiner_lexer::Kind;

use super::plan::{BreakRule, Control, Plan};
use super::shape::Break;
use crate::printer::is_right_under;

/// The source with each such comma moved past its comment, unless there is none to move.
pub(crate) fn move_commas<K: Kind>(
    shined: &Shined<'_, K>,
    roles: &[Role],
    plan: &Plan,
) -> Option<String> {
    let source = shined.source();
    let (mut moved, mut copied_to) = (String::new(), 0);
    let kinds = shined.kinds();
    let is_space = |at: usize| shined.is_trivia(kinds[at]) && !shined.is_comment(kinds[at]);
    let comments = (0..kinds.len()).filter(|&at| shined.is_comment(kinds[at]));
    for index in comments.filter_map(|comment| (0..comment).rfind(|&at| !is_space(at))) {
        let Some(comma) = shined.get(index).filter(|it| it.text() == ",") else { continue };
        let start = comma.range().start;
        let Some((target, next)) = after_comments(shined, index) else { continue };
        let ends_element = !source[..start].ends_with(char::is_whitespace)
            && !matches!(roles[index.saturating_sub(1)], Role::PairOpen | Role::BlockOpen)
            && !matches!(roles[next], Role::PairClose | Role::BlockClose);
        let begins_line = plan.slot_at(start).is_some_and(|slot| {
            matches!(slot.control, Control::Style(Break::Line | Break::BlankLine | Break::Always))
        });
        // The next gap cannot change after `fmt: off`, or if it has a virtual token.
        let can_join = plan
            .slot_at(shined.offsets()[next] as usize)
            .is_some_and(|it| it.break_rule == BreakRule::Allowed);
        if ends_element && begins_line && can_join {
            // The space keeps the comment in its column, over any lines that continue it.
            moved.extend([&source[copied_to..start], " ", &source[start + 1..target], ","]);
            copied_to = target;
        }
    }
    (copied_to > 0).then(|| moved + &source[copied_to..])
}

/// If a comment ends the line of the token at `index`: the offset of what follows that comment and
/// those that continue it, and the index of the next token of code.
fn after_comments<K: Kind>(shined: &Shined<'_, K>, index: usize) -> Option<(usize, usize)> {
    let source = shined.source();
    let mut end = shined.get(index)?.range().end;
    let (mut last_comment, mut target) = (None, None);
    for next in index + 1..shined.len() {
        let token = shined.get(next)?;
        let (text, is_comment) = (token.text().trim(), shined.is_comment(token.kind()));
        if text.is_empty() || (shined.is_trivia(token.kind()) && !is_comment) {
            continue;
        }
        let start = token.range().end - token.text().trim_start().len();
        if target.is_none() && source[end..start].contains(['\n', '\r']) {
            let above = last_comment?;
            let continues = is_comment && is_right_under(source, above, start..start + text.len());
            target = (!continues).then_some(start);
        }
        if !is_comment {
            return Some((target?, next));
        }
        (last_comment, end) = (Some(start), start + text.len());
    }
    None
}
