//! Operators, brackets, quotes, comments and pragmas.

use super::BLOCK_COMMENT;
use super::characters::{Class, first_class, line_length, name_length, symbols_length};
use super::directive;
use super::kind::HaskellKind::{self, *};
use super::kind::{Lexer, Punctuation};
use super::names::hashes;

/// The pragmas that reach GHC's parser, and so are lexed inside.
const PARSED_PRAGMAS: [&str; 23] = [
    "ANN",
    "COMPLETE",
    "CTYPE",
    "DEPRECATED",
    "INCOHERENT",
    "INLINABLE",
    "INLINE",
    "INLINEABLE",
    "MINIMAL",
    "NOINLINE",
    "NOTINLINE",
    "NOUNPACK",
    "OPAQUE",
    "OVERLAPPABLE",
    "OVERLAPPING",
    "OVERLAPS",
    "RULES",
    "SCC",
    "SOURCE",
    "SPECIALISE",
    "SPECIALIZE",
    "UNPACK",
    "WARNING",
];

impl Punctuation for Lexer<'_> {
    fn comment_or_pragma(lexer: &mut Self) -> HaskellKind {
        let rest = lexer.remainder();
        let name = rest.strip_prefix('#').map(str::trim_start);
        if let Some(name) = name
            && PARSED_PRAGMAS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(&name[..name_length(name)]))
        {
            return take(lexer, rest.len() - name.len() + name_length(name), LeftPragma);
        }
        match BLOCK_COMMENT.length(rest) {
            Some(length) => {
                let is_in_code =
                    lexer.extras.code_start.is_some_and(|start| lexer.span().start >= start);
                let is_position = |name: &str| {
                    ["LINE", "COLUMN"]
                        .iter()
                        .any(|it| it.eq_ignore_ascii_case(&name[..name_length(name)]))
                };
                let kind = match name {
                    None => BlockComment,
                    Some(name) if is_in_code && !is_position(name) => UnknownPragma,
                    Some(_) => IgnoredPragma,
                };
                take(lexer, length, kind)
            }
            None => take(lexer, rest.len(), UnclosedComment),
        }
    }

    fn symbols(lexer: &mut Self) -> HaskellKind {
        lexer.bump(symbols_length(lexer.remainder()));
        let (rest, extensions) = (lexer.remainder(), lexer.extras.extensions);
        match lexer.slice() {
            "|" | "||" if lexer.extras.open_quotes > 0 && rest.starts_with(']') => {
                lexer.extras.open_quotes -= 1;
                take(lexer, 1, RightQuote)
            }
            "|" if extensions.arrows && rest.starts_with(')') => take(lexer, 1, RightBanana),
            "?" if extensions.implicit_params && first_class(rest) == Class::Small => {
                take(lexer, name_length(rest), ImplicitParameter)
            }
            "=" => Equals,
            "|" => Pipe,
            "\\" => Backslash,
            ".." => DotDot,
            "∷" | "←" | "→" if !extensions.reserves_unicode() => Operator,
            "::" | "∷" => DoubleColon,
            "<-" | "←" => LeftArrow,
            "->" | "→" => RightArrow,
            dashes if dashes.len() > 1 && dashes.bytes().all(|byte| byte == b'-') => {
                take(lexer, line_length(rest), LineComment)
            }
            _ => Operator,
        }
    }

    /// The many things that begin with `#`.
    fn hash(lexer: &mut Self) -> HaskellKind {
        let (rest, extensions) = (lexer.remainder(), lexer.extras.extensions);
        let before = &lexer.source()[..lexer.span().start];
        if before.is_empty() || before == "\u{FEFF}" || before.ends_with(['\n', '\r']) {
            if rest.starts_with('!') {
                return take(lexer, line_length(rest), Shebang);
            } else if let Some(length) = directive::length(rest) {
                return take(lexer, length, Cpp);
            }
        }
        if extensions.magic_hash && before.ends_with('"') && !lexer.extras.was_multi_line {
            MagicHash
        } else if rest.starts_with("-}") {
            take(lexer, 2, RightPragma)
        } else if extensions.unboxed_brackets() && rest.starts_with(')') {
            take(lexer, 1, RightUnboxed)
        } else if extensions.overloaded_labels && name_length(rest) > 0 {
            take(lexer, name_length(rest), OverloadedLabel)
        } else {
            take(lexer, symbols_length(rest), Operator)
        }
    }

    fn left_paren(lexer: &mut Self) -> HaskellKind {
        let (rest, extensions) = (lexer.remainder(), lexer.extras.extensions);
        match rest.as_bytes().first() {
            Some(b'#') if extensions.unboxed_brackets() => take(lexer, 1, LeftUnboxed),
            Some(b'|') if extensions.arrows && symbols_length(rest) == 1 => {
                take(lexer, 1, LeftBanana)
            }
            _ => LeftParen,
        }
    }

    fn left_bracket(lexer: &mut Self) -> HaskellKind {
        let (rest, extensions) = (lexer.remainder(), lexer.extras.extensions);
        // `[|` can be nothing else, but `[d|` could begin a list comprehension.
        let quote = match rest.as_bytes() {
            [b'|', b'|', ..] => Some((2, LeftQuote)),
            [b'|', ..] => Some((1, LeftQuote)),
            _ if !extensions.template_quotes => None,
            [b'e', b'|', b'|', ..] => Some((3, LeftQuote)),
            [b'e' | b'p' | b't', b'|', ..] => Some((2, LeftQuote)),
            [b'd', b'|', ..] => Some((2, LeftDeclarationQuote)),
            _ => None,
        };
        if let Some((length, kind)) = quote {
            lexer.extras.open_quotes += 1;
            return take(lexer, length, kind);
        }
        match quasi_quote_body(rest).filter(|_| extensions.quasi_quotes) {
            Some(body) => {
                let length = body.find("|]").map_or(body.len(), |end| end + 2);
                take(lexer, rest.len() - body.len() + length, QuasiQuote)
            }
            None => LeftBracket,
        }
    }

    fn quotes(lexer: &mut Self) -> HaskellKind {
        let is_triple =
            lexer.extras.extensions.multiline_strings && lexer.remainder().starts_with("\"\"");
        lexer.extras.was_multi_line = is_triple;
        if is_triple { MultiLineString } else { QuotedString }
    }

    /// A prime inside a name never comes here, so `'x'` is a character and any other `'` a tick.
    fn tick_or_character(lexer: &mut Self) -> HaskellKind {
        let rest = lexer.remainder();
        if lexer.extras.second_tick == Some(lexer.span().start) {
            return Tick;
        }
        let inside = match rest.as_bytes() {
            [b'\\', b'^', b'@'..=b'_', ..] => 3,
            [b'\\', b'!'..=b'~', after @ ..] => {
                2 + after.iter().take_while(|it| it.is_ascii_alphanumeric()).count()
            }
            [b'\\', ..] => 1,
            [b'\'', b'\'', ..] => 1,
            [b'\'', ..] if may_be_type(&rest[1..], lexer.extras.extensions.template_quotes) => {
                lexer.extras.second_tick = Some(lexer.span().end);
                return Tick;
            }
            [b'\'', ..] => 0,
            // A `'` at the end of a line is not a tick. As a `Character`, it gets that token's error.
            [] | [b'\n' | b'\r', ..] => return Character,
            _ => rest.ceil_char_boundary(1),
        };
        let is_closed = rest[inside..].starts_with('\'');
        if !is_closed && !rest.starts_with(|it: char| it == '\\' || it.is_control()) {
            return Tick;
        }
        lexer.bump(inside + usize::from(is_closed));
        hashes(lexer, 1);
        Character
    }
}

fn take(lexer: &mut Lexer<'_>, length: usize, kind: HaskellKind) -> HaskellKind {
    lexer.bump(length);
    kind
}

/// What follows `quoter|` or `Some.Module.quoter|`.
fn quasi_quote_body(mut text: &str) -> Option<&str> {
    while first_class(text) == Class::Large {
        text = text[name_length(text)..].strip_prefix('.')?;
    }
    text[name_length(text)..].strip_prefix('|').filter(|_| first_class(text) == Class::Small)
}

/// Whether `text`, which follows `''`, may begin the name of a type.
fn may_be_type(text: &str, has_template_quotes: bool) -> bool {
    // Without the extension, an empty character literal is far likelier than a space.
    let text = if has_template_quotes { text.trim_start() } else { text };
    matches!(first_class(text), Class::Small | Class::Large) || text.starts_with(['(', '[', '{'])
}
