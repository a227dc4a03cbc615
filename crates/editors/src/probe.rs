//! Asks a language how it reads short texts. A lexer may decide anything in a callback, so this is
//! the only way to learn its comments and keywords.

use std::path::Path;

use shiner_layout::Role;
use shiner_lexer::Declarations;
use shiner_tool::view::colors::colors;
use shiner_tool::view::{AnyDescription, Reader, guard};
use shiner_tool::{Color, Settings};

/// The language as it is for no file. A text on which its code panics counts as no token.
pub struct Probe(Box<dyn Reader>);

impl Probe {
    pub fn new(language: &AnyDescription, settings: &Settings) -> Self {
        Probe(language.open(Path::new("-"), settings))
    }

    pub fn declarations(&self) -> Declarations {
        self.0.declarations()
    }

    pub fn kind_names(&self) -> Vec<String> {
        self.0.lex("").kind_names()
    }

    /// The kind of `text`, if it is one token of code and no literal.
    pub fn kind(&self, text: &str) -> Option<usize> {
        self.kind_before(text, "")
    }

    /// As [`kind`](Self::kind), where `after` follows.
    pub fn kind_before(&self, text: &str, after: &str) -> Option<usize> {
        let source = in_mid_line(text, after);
        let token = guard(|| self.0.lex(&source).tokens().nth(1)).ok()??;
        let is_code = !token.is_trivia && !token.is_literal && !token.is_error;
        (is_code && token.text == text).then_some(token.kind)
    }

    /// Whether `text` is one comment where `after` follows. The comment may take a line end too.
    pub fn is_comment(&self, text: &str, after: &str) -> bool {
        let source = in_mid_line(text, after);
        let token = guard(|| self.0.lex(&source).tokens().nth(1)).ok().flatten();
        token.is_some_and(|it| it.is_comment && it.text.trim_end_matches('\n') == text)
    }

    /// The colour that the server gives `text`, if it is one token of code.
    pub fn color(&self, text: &str) -> Option<Color> {
        self.kind(text)?;
        let colors = guard(|| colors(&*self.0.parse(text), &*self.0, &[])).ok()?;
        colors.first().map(|(_, color)| *color)
    }

    /// Whether layout matches these two tokens.
    pub fn is_pair(&self, open: &str, close: &str) -> bool {
        let source = format!("a {open} a {close}");
        let is_matched = || {
            let parse = self.0.parse(&source);
            let roles: Vec<_> = parse.tokens().map(|it| it.text).zip(parse.roles()).collect();
            let has =
                |opens, closes| roles.contains(&(open, opens)) && roles.contains(&(close, closes));
            has(Role::PairOpen, Role::PairClose) || has(Role::BlockOpen, Role::BlockClose)
        };
        guard(is_matched).unwrap_or(false)
    }
}

/// At the start of a line, `#` may begin a directive or a shebang.
fn in_mid_line(text: &str, after: &str) -> String {
    format!(" {text}{after}")
}
