//! The size of one level.

use std::collections::BTreeMap;

use shiner_layout::{Role, Shined};
use shiner_lexer::Kind;

use super::line::BLANKS;
use crate::IndentUnit;
use crate::margin::{SPACES_FOR_A_TAB, line_before};

/// A longer step is taken for alignment.
const MAX_SPACES: usize = 8;

/// The text's own level: the commonest step from a line to a block or pair that begins below it. If
/// it has none, the commonest step to a continuation line.
pub(super) fn of<K: Kind>(shined: &Shined<'_, K>, roles: &[Role]) -> Option<IndentUnit> {
    // For each step: how often it follows an opener, and how often it continues a line.
    let mut steps: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    let (mut above, mut previous) = ("", Role::Separator);
    for (token, &role) in shined.iter().zip(roles).filter(|it| *it.1 != Role::Trivia) {
        let before = line_before(shined.source(), token.range().start);
        if let Some(indent) = before.filter(|it| it.trim_end_matches(BLANKS).is_empty())
            && !token.is_virtual()
        {
            let is_level = |step: &&str| match step.contains('\t') {
                true => *step == "\t",
                false => (1..=MAX_SPACES).contains(&step.len()),
            };
            match (indent.strip_prefix(above).filter(is_level), previous) {
                (Some(step), Role::BlockOpen | Role::PairOpen) => {
                    steps.entry(step).or_default().0 += 1;
                }
                (Some(step), Role::Plain | Role::PairClose) => {
                    steps.entry(step).or_default().1 += 1
                }
                _ => {}
            }
            above = indent;
        }
        previous = role;
    }
    let (step, _) = steps.into_iter().rev().max_by_key(|&(_, counts)| counts)?;
    Some(if step == "\t" { IndentUnit::Tab } else { IndentUnit::Spaces(step.len() as u8) })
}

/// One level deeper than `indent`. A tab follows a tab, and never a space.
pub(super) fn deeper(indent: &str, unit: IndentUnit) -> String {
    let spaces = match unit {
        _ if indent.ends_with('\t') => return format!("{indent}\t"),
        IndentUnit::Tab if indent.is_empty() => return "\t".to_owned(),
        IndentUnit::Tab => SPACES_FOR_A_TAB,
        IndentUnit::Spaces(count) => count.max(1),
    };
    format!("{indent}{}", " ".repeat(spaces.into()))
}
