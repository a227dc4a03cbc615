//! Pieces of regular expressions that both Oniguruma and JavaScript read.

use std::collections::BTreeSet;

use crate::vocabulary::punctuation;

/// A character that stands for many, and the members of a class that match them.
const REPRESENTATIVES: [(char, &str); 3] =
    [('a', r"\p{L}\p{M}"), ('1', r"\p{N}"), ('⊕', r"\u2070-\u2BFF")];

/// Matches `text` itself.
pub fn literal(text: &str) -> String {
    text.chars().map(|it| escape(it, r"\.+*?()|[]{}^$")).collect()
}

/// Matches one of `texts`. `None` if there are none.
pub fn any_of(texts: &BTreeSet<String>) -> Option<String> {
    let alternatives: Vec<String> = texts.iter().map(|text| literal(text)).collect();
    (!texts.is_empty()).then(|| format!("(?:{})", alternatives.join("|")))
}

/// Matches one of the characters that pass `test`. `None` if none does.
pub fn class(test: impl Fn(char) -> bool) -> Option<String> {
    let groups = REPRESENTATIVES.iter().filter(|(it, _)| test(*it)).map(|(_, all)| all.to_string());
    let signs = punctuation().filter(|&it| test(it)).map(|it| escape(it, r"\[]^-"));
    let members: String = groups.chain(signs).collect();
    (!members.is_empty()).then(|| format!("[{members}]"))
}

fn escape(character: char, special: &str) -> String {
    if special.contains(character) { format!(r"\{character}") } else { character.to_string() }
}
