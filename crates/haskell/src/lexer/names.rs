//! Names, keywords and numbers.

use super::characters::{Class, first_class, name_length, symbols_length};
use super::kind::HaskellKind::{self, *};
use super::kind::{Lexer, Names, Punctuation};

impl Names for Lexer<'_> {
    fn variable(lexer: &mut Self) -> HaskellKind {
        finish_name(lexer);
        keyword(lexer.slice(), lexer).unwrap_or(Variable)
    }

    /// A constructor, or the qualifier of any name or operator.
    fn constructor(lexer: &mut Self) -> HaskellKind {
        finish_name(lexer);
        loop {
            let Some(qualified) =
                lexer.remainder().strip_prefix('.').filter(|_| !lexer.slice().ends_with('#'))
            else {
                return Constructor;
            };
            match first_class(qualified) {
                Class::Large => dot_and_name(lexer),
                Class::Small => {
                    let start = lexer.slice().len() + 1;
                    dot_and_name(lexer);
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

    fn non_ascii(lexer: &mut Self) -> HaskellKind {
        match (lexer.slice(), first_class(lexer.slice())) {
            ("⟦", _) => LeftQuote,
            ("⟧", _) => RightQuote,
            ("⦇", _) => LeftBanana,
            ("⦈", _) => RightBanana,
            (_, class @ (Class::Small | Class::Large)) => {
                lexer.bump(name_length(lexer.remainder()));
                if class == Class::Small { Self::variable(lexer) } else { Self::constructor(lexer) }
            }
            (_, Class::Symbol) => Self::symbols(lexer),
            (_, Class::Space) => Whitespace,
            _ => Error,
        }
    }

    fn number(lexer: &mut Self) -> HaskellKind {
        hashes(lexer, 2);
        // `ExtendedLiterals`, as in `1#Int8`.
        if lexer.slice().ends_with('#')
            && ["Int", "Word"].iter().any(|it| lexer.remainder().starts_with(it))
        {
            lexer.bump(name_length(lexer.remainder()));
        }
        Integer
    }

    fn float(lexer: &mut Self) -> HaskellKind {
        hashes(lexer, 2);
        Float
    }
}

/// Reads the rest of a name whose ASCII has been taken as far as it goes.
#[inline]
fn finish_name(lexer: &mut Lexer<'_>) {
    if lexer.source().as_bytes().get(lexer.span().end).is_some_and(|next| !next.is_ascii()) {
        lexer.bump(name_length(lexer.remainder()));
    }
    hashes(lexer, usize::MAX);
}

/// Reads the next part of a qualified name.
#[inline]
fn dot_and_name(lexer: &mut Lexer<'_>) {
    lexer.bump(1 + name_length(&lexer.remainder()[1..]));
    hashes(lexer, usize::MAX);
}

/// Reads up to `most` trailing `#`, under `MagicHash`.
#[inline]
pub(super) fn hashes(lexer: &mut Lexer<'_>, most: usize) {
    if lexer.extras.extensions.magic_hash {
        lexer.bump(lexer.remainder().bytes().take(most).take_while(|&byte| byte == b'#').count());
    }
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
        "class" | "default" | "import" | "infix" | "infixl" | "infixr" | "instance" => Keyword,
        "foreign" if extensions.foreign_functions() => Keyword,
        _ => return None,
    })
}
