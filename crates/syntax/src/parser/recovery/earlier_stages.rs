//! Rule 4 of recovery: an error of the lexer or of layout replaces the grammar's in the same item.

use std::ops::Range;

use shiner_diagnostics::Diagnostic;
use shiner_layout::cursor::BrokenItem;
use shiner_layout::{Role, Shined};
use shiner_lexer::Kind;

use super::Report;

/// Removes and returns each error whose `text_read` holds an error of the lexer or layout, or
/// overlaps a broken item.
pub(super) fn take_explained<K: Kind>(
    reports: &mut Vec<Report<K>>,
    shined: &Shined<'_, K>,
    roles: &[Role],
    broken_items: &[BrokenItem],
) -> Vec<Diagnostic> {
    let errors = shined.diagnostics().iter().filter(|it| it.is_error());
    let error_starts: Vec<usize> = errors.map(|it| it.range().start).collect();
    let is_explained = |report: &mut Report<K>| {
        let text = text_read(report, shined, roles);
        let error = error_starts.partition_point(|&start| start < text.start);
        // An unmatched bracket puts its whole item in doubt, and not only its own line.
        let broken = broken_items.partition_point(|item| item.range.end <= text.start);
        report.diagnostic.is_error()
            && (error_starts.get(error).is_some_and(|&start| start < text.end)
                || broken_items.get(broken).is_some_and(|item| item.range.start < text.end))
    };
    reports.extract_if(.., is_explained).map(|report| report.diagnostic).collect()
}

/// The bytes that a report rests on: from the indent of its item or list element, up to the end of
/// the line that the parser had reached, or of that item or element if it ends sooner.
fn text_read<K: Kind>(report: &Report<K>, shined: &Shined<'_, K>, roles: &[Role]) -> Range<usize> {
    let offset = |index: usize| shined.offsets()[index] as usize;
    let (first, separator) = report.item.element.unzip();
    let first = first.unwrap_or(report.item.first);
    let indent = roles[..first].iter().rev().take_while(|&&role| role == Role::Trivia).count();
    let is_end = |&index: &usize| match roles[index] {
        Role::Trivia => shined.source()[offset(index)..offset(index + 1)].contains(['\n', '\r']),
        Role::Separator | Role::BlockOpen | Role::BlockClose => true,
        _ => separator == Some(shined.kinds()[index]),
    };
    let end = (report.next..roles.len()).find(is_end).unwrap_or(roles.len());
    offset(first - indent)..offset(end)
}
