//! GHC's classes of characters, and runs of them.

use unicode_general_category::GeneralCategory as Category;
use unicode_general_category::get_general_category;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Small,
    Large,
    /// May continue a name, but not begin one.
    Digit,
    Symbol,
    Space,
    Other,
}

#[inline]
pub(super) fn class(character: char) -> Class {
    ASCII.get(character as usize).copied().unwrap_or_else(|| unicode_class(character))
}

/// A table, since the end of every name and operator is looked up.
static ASCII: [Class; 128] = {
    let (mut classes, mut byte) = ([Class::Other; 128], 0_u8);
    while byte < 128 {
        classes[byte as usize] = match byte {
            b'a'..=b'z' | b'_' => Class::Small,
            b'A'..=b'Z' => Class::Large,
            b'0'..=b'9' | b'\'' => Class::Digit,
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'`' | b'"' => Class::Other,
            b'!'..=b'~' => Class::Symbol,
            _ => Class::Other,
        };
        byte += 1;
    }
    classes
};

#[cold]
fn unicode_class(character: char) -> Class {
    match get_general_category(character) {
        Category::LowercaseLetter | Category::OtherLetter => Class::Small,
        Category::UppercaseLetter | Category::TitlecaseLetter => Class::Large,
        Category::ModifierLetter | Category::NonspacingMark => Class::Digit,
        Category::DecimalNumber | Category::LetterNumber | Category::OtherNumber => Class::Digit,
        Category::ConnectorPunctuation | Category::DashPunctuation | Category::OtherPunctuation => {
            Class::Symbol
        }
        Category::MathSymbol
        | Category::CurrencySymbol
        | Category::ModifierSymbol
        | Category::OtherSymbol => Class::Symbol,
        Category::SpaceSeparator => Class::Space,
        _ => Class::Other,
    }
}

pub(super) fn first_class(text: &str) -> Class {
    text.chars().next().map_or(Class::Other, class)
}

#[inline]
pub(super) fn name_length(text: &str) -> usize {
    text.find(|it| !matches!(class(it), Class::Small | Class::Large | Class::Digit))
        .unwrap_or(text.len())
}

#[inline]
pub(super) fn symbols_length(text: &str) -> usize {
    text.find(|it| class(it) != Class::Symbol).unwrap_or(text.len())
}

pub(super) fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}
