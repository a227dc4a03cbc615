use std::borrow::Cow;
use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

/// The most characters of source that a message quotes.
const LONGEST_QUOTE: usize = 40;

/// `text` made safe for a terminal: control, direction-changing and invisible characters are
/// spelt out. Tabs are kept.
///
/// ```
/// assert_eq!(shiner_diagnostics::visible("a\u{202E}b\x1b"), "a<U+202E>b<U+001B>");
/// ```
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(visible_with(text, |_| false))
}

/// As [`visible`], and also spells out each character at an offset that `is_singled_out` picks.
pub(crate) fn visible_with(text: &str, is_singled_out: impl Fn(usize) -> bool) -> String {
    let mut shown = String::new();
    for (at, character) in text.char_indices() {
        if is_hidden(character) || is_singled_out(at) {
            let _ = write!(shown, "<U+{:04X}>", u32::from(character));
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Joiners, variation selectors and accents take no column. They belong in words and emoji, so
/// they are spelt out only when a label covers nothing else.
pub(crate) fn has_no_width(text: &str) -> bool {
    text.chars().all(|character| character.width() == Some(0))
}

/// A piece of source as a message names it: in backticks, [`visible`], and cut at its first line
/// end or at 40 characters.
///
/// ```
/// assert_eq!(shiner_diagnostics::quoted("''\n  text''"), "`''…`");
/// ```
pub fn quoted(text: &str) -> String {
    let kept: String =
        text.chars().take(LONGEST_QUOTE).take_while(|c| !matches!(c, '\n' | '\r')).collect();
    let is_unseen = has_no_width(&kept);
    format!(
        "`{}{}`",
        visible_with(&kept, |_| is_unseen),
        if kept.len() < text.len() { "…" } else { "" }
    )
}

fn is_hidden(character: char) -> bool {
    match character {
        ' ' | '\t' => false,
        '\u{AD}' | '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}' => true,
        '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' => true,
        '\u{180E}' | '\u{E0000}'..='\u{E007F}' => true,
        _ => character.is_control() || character.is_whitespace(),
    }
}
