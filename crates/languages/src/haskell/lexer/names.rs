//! Names, keywords and numbers, and GHC's classes of Unicode characters.

use unicode_general_category::GeneralCategory as Category;
use unicode_general_category::get_general_category;

use super::HaskellKind::{self, *};
use super::{Lexer, punctuation};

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
    match character {
        'a'..='z' | '_' => Class::Small,
        'A'..='Z' => Class::Large,
        '0'..='9' | '\'' => Class::Digit,
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' | '"' => Class::Other,
        '!'..='~' => Class::Symbol,
        '\0'..='\x7F' => Class::Other,
        _ => unicode_class(character),
    }
}

fn unicode_class(character: char) -> Class {
    match get_general_category(character) {
        Category::LowercaseLetter | Category::OtherLetter => Class::Small,
        Category::UppercaseLetter | Category::TitlecaseLetter => Class::Large,
        Category::ModifierLetter | Category::NonspacingMark | Category::SpacingMark => Class::Digit,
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

/// Reads what logos's ASCII pattern left of a name.
#[inline]
fn finish_name(lexer: &mut Lexer<'_>) {
    lexer.bump(name_length(lexer.remainder()));
    hashes(lexer, usize::MAX);
}

/// Reads up to `most` trailing `#`, under `MagicHash`.
#[inline]
pub(super) fn hashes(lexer: &mut Lexer<'_>, most: usize) {
    if lexer.extras.extensions.magic_hash {
        lexer.bump(lexer.remainder().bytes().take(most).take_while(|&byte| byte == b'#').count());
    }
}

pub(super) fn variable(lexer: &mut Lexer<'_>) -> HaskellKind {
    finish_name(lexer);
    keyword(lexer.slice(), lexer).unwrap_or(Variable)
}

#[inline]
fn keyword(name: &str, lexer: &Lexer<'_>) -> Option<HaskellKind> {
    let extensions = &lexer.extras.extensions;
    Some(match name {
        "case" => CaseKw,
        "data" => DataKw,
        "deriving" => DerivingKw,
        "do" => DoKw,
        "else" => ElseKw,
        "if" => IfKw,
        "in" => InKw,
        "let" => LetKw,
        "module" => ModuleKw,
        "newtype" => NewtypeKw,
        "of" => OfKw,
        "then" => ThenKw,
        "type" => TypeKw,
        "where" => WhereKw,
        "mdo" if extensions.recursive_do => DoKw,
        "rec" if extensions.recursive_do || extensions.arrows => RecKw,
        "proc" if extensions.arrows => ProcKw,
        "class" | "default" | "import" | "infix" | "infixl" | "infixr" | "instance" | "foreign" => {
            Keyword
        }
        _ => return None,
    })
}

/// A constructor, or the qualifier of any name or operator.
pub(super) fn constructor(lexer: &mut Lexer<'_>) -> HaskellKind {
    loop {
        finish_name(lexer);
        let Some(qualified) =
            lexer.remainder().strip_prefix('.').filter(|_| !lexer.slice().ends_with('#'))
        else {
            return Constructor;
        };
        match first_class(qualified) {
            Class::Large => lexer.bump(1),
            Class::Small => {
                let start = lexer.slice().len() + 1;
                lexer.bump(1);
                finish_name(lexer);
                return keyword(&lexer.slice()[start..], lexer)
                    .filter(|&it| it == DoKw)
                    .unwrap_or(Variable);
            }
            Class::Symbol => {
                lexer.bump(1 + symbols_length(qualified));
                return Operator;
            }
            _ => return Constructor,
        }
    }
}

pub(super) fn non_ascii(lexer: &mut Lexer<'_>) -> HaskellKind {
    match (lexer.slice(), first_class(lexer.slice())) {
        ("⟦", _) => LeftQuote,
        ("⟧", _) => RightQuote,
        ("⦇", _) => LeftBanana,
        ("⦈", _) => RightBanana,
        (_, Class::Small) => variable(lexer),
        (_, Class::Large) => constructor(lexer),
        (_, Class::Symbol) => punctuation::symbols(lexer),
        (_, Class::Space) => Whitespace,
        _ => Error,
    }
}

pub(super) fn number(lexer: &mut Lexer<'_>) -> HaskellKind {
    hashes(lexer, 2);
    // `ExtendedLiterals`, as in `1#Int8`.
    if lexer.slice().ends_with('#')
        && ["Int", "Word"].iter().any(|it| lexer.remainder().starts_with(it))
    {
        lexer.bump(name_length(lexer.remainder()));
    }
    Integer
}

pub(super) fn float(lexer: &mut Lexer<'_>) -> HaskellKind {
    hashes(lexer, 2);
    Float
}
