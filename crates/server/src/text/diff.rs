//! Small edits from one text to another, in linear time. A rewrite changes little but white space,
//! so the two are walked in step along their other characters.

use std::ops::Range;

/// How many characters to search ahead for a point where the two texts agree again.
const LOOKAHEAD: usize = 32;
/// How many characters must match at that point.
const AGREEMENT: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub range: Range<usize>,
    pub new: String,
}

impl Edit {
    /// An edit widened so that it splits no character or CRLF: the protocol has no position there.
    pub fn widened(range: Range<usize>, new: &str, old: &str) -> Edit {
        let splits_crlf = |at: usize| old[..at].ends_with('\r') && old[at..].starts_with('\n');
        let start = old.floor_char_boundary(range.start);
        let end = old.ceil_char_boundary(range.end).max(start);
        let wide = start - usize::from(splits_crlf(start))..end + usize::from(splits_crlf(end));
        Edit { new: [&old[wide.start..start], new, &old[end..wide.end]].concat(), range: wide }
    }
}

/// The edits that turn `old` into `new`, in source order.
pub(crate) fn edits(old: &str, new: &str) -> Vec<Edit> {
    let (mut edits, mut left, mut right) = (Vec::new(), old, new);
    while !left.is_empty() || !right.is_empty() {
        let (in_old, in_new) = next_agreement(left, right);
        let (removed, added) = (&left[..in_old], &right[..in_new]);
        if removed != added {
            let start = old.len() - left.len();
            edits.extend(line_by_line(old, start..start + in_old, added));
        }
        let shared = left[in_old..].chars().next().map_or(0, char::len_utf8);
        (left, right) = (&left[in_old + shared..], &right[in_new + shared..]);
    }
    edits
}

/// As [`edits`], where `new` is `old` with the `known` replacements and other white space. Each of
/// those is one edit, however long it is.
pub(crate) fn edits_around(old: &str, new: &str, known: &[(Range<usize>, String)]) -> Vec<Edit> {
    let (mut found, mut done, mut rest) = (Vec::new(), 0, new);
    let moved =
        |edit: Edit, by: usize| Edit { range: edit.range.start + by..edit.range.end + by, ..edit };
    for (range, replacement) in known {
        let Some(before) = old.get(done..range.start) else { break };
        let count = before.chars().filter(|it| !it.is_whitespace()).count();
        let length = match replacement.is_empty() {
            true => count
                .checked_sub(1)
                .and_then(|last| non_blank(rest).nth(last))
                .map(|(at, it)| at + it.len_utf8()),
            false => non_blank(rest).nth(count).map(|(at, _)| at),
        };
        let Some(length) = length.filter(|&it| rest[it..].starts_with(replacement)) else { break };
        found.extend(edits(before, &rest[..length]).into_iter().map(|it| moved(it, done)));
        found.push(Edit { range: range.clone(), new: replacement.clone() });
        (done, rest) = (range.end, &rest[length + replacement.len()..]);
    }
    found.extend(edits(&old[done..], rest).into_iter().map(|it| moved(it, done)));
    found
}

fn non_blank(text: &str) -> impl Iterator<Item = (usize, char)> {
    text.char_indices().filter(|(_, character)| !character.is_whitespace())
}

/// Lines are paired from the last, so that an edit to a line's indent is on that line alone.
fn line_by_line(old: &str, range: Range<usize>, added: &str) -> impl Iterator<Item = Edit> {
    let (mut removed, mut added) = (&old[range.clone()], added);
    let mut pairs = Vec::new();
    while let Some((left, right)) = removed.rsplit_once('\n').zip(added.rsplit_once('\n')) {
        pairs.push((range.start + left.0.len() + 1, left.1, right.1));
        (removed, added) = (left.0, right.0);
    }
    pairs.push((range.start, removed, added));
    pairs.into_iter().rev().filter(|pair| pair.1 != pair.2).map(|(start, removed, added)| {
        let (before, after) = common_ends(removed, added);
        let range = start + before..start + removed.len() - after;
        Edit::widened(range, &added[before..added.len() - after], old)
    })
}

/// `edits` must be in order.
pub(crate) fn apply(edits: &[Edit], old: &str) -> String {
    let (mut new, mut copied) = (String::with_capacity(old.len()), 0);
    for edit in edits {
        new.extend([&old[copied..edit.range.start], &edit.new]);
        copied = edit.range.end;
    }
    new + &old[copied..]
}

/// The offsets of the next character that both have, other than white space, or their ends.
fn next_agreement(old: &str, new: &str) -> (usize, usize) {
    if let (Some(left), Some(right)) = (non_blank(old).next(), non_blank(new).next())
        && left.1 == right.1
    {
        return (left.0, right.0);
    }
    let ahead = |text| non_blank(text).take(LOOKAHEAD + AGREEMENT).unzip::<_, _, Vec<_>, Vec<_>>();
    let ((old_offsets, left), (new_offsets, right)) = (ahead(old), ahead(new));
    let mut skips = (1..LOOKAHEAD).flat_map(|sum| (0..=sum).map(move |i| (i, sum - i)));
    let found = skips.find(|&(i, j)| {
        let run = |non_blank: &[char], from: usize| from..non_blank.len().min(from + AGREEMENT);
        i < left.len() && j < right.len() && left[run(&left, i)] == right[run(&right, j)]
    });
    found.map_or((old.len(), new.len()), |(i, j)| (old_offsets[i], new_offsets[j]))
}

/// How many bytes the two share at the start, and how many more at the end.
fn common_ends(old: &str, new: &str) -> (usize, usize) {
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(left, right)| left == right).map(|(it, _)| it.len_utf8()).sum()
    }
    let before = shared(old.chars().zip(new.chars()));
    (before, shared(old[before..].chars().rev().zip(new[before..].chars().rev())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_differs_is_edited() {
        let found = edits("a  =b;\n\tlonger words\n", "a = b\n  longer words\n");
        let found: Vec<_> = found.iter().map(|it| (it.range.clone(), it.new.as_str())).collect();
        assert_eq!(found, [(2..3, ""), (4..4, " "), (5..6, ""), (7..8, "  ")]);
    }

    #[test]
    fn the_edits_of_any_two_texts_give_the_second() {
        let mut random = fastrand::Rng::with_seed(2);
        let pieces = [" ", "\r", "\n", "\r\n", "a", "é", "😀", "abcdefghij"];
        for _ in 0..3000 {
            let [old, new] = [(); 2].map(|()| {
                (0..random.u8(..12)).map(|_| pieces[random.usize(..8)]).collect::<String>()
            });
            let found = edits(&old, &new);
            assert_eq!(apply(&found, &old), new);
            assert!(found.is_sorted_by(|a, b| a.range.end <= b.range.start), "{old:?} {new:?}");
            for at in found.iter().flat_map(|edit| [edit.range.start, edit.range.end]) {
                assert!(!(old[..at].ends_with('\r') && old[at..].starts_with('\n')));
            }
        }
    }
}
