//! The result of layout.

use std::fmt;
use std::ops::Deref;

use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Kind, Tokens};

use crate::roles::{self, Findings, Role};
use crate::rules::flag;
use crate::{DeeperLines, Discipline, Layout};

/// [`Tokens`] with the virtual ones among them. It displays as the source with its layout
/// written out, and dereferences to the tokens.
#[derive(Clone, Debug)]
pub struct Shined<'s, K> {
    pub(crate) tokens: Tokens<'s, K>,
    pub(crate) layout: Layout<K>,
    pub(crate) findings: Findings,
}

impl<'s, K> Deref for Shined<'s, K> {
    type Target = Tokens<'s, K>;

    fn deref(&self) -> &Tokens<'s, K> {
        &self.tokens
    }
}

impl<K: Kind> Shined<'_, K> {
    /// The discipline that made it.
    pub fn discipline(&self) -> Discipline {
        self.layout.discipline
    }

    /// The layout's [tab stop](Layout::tab_stop), if it has one.
    pub fn tab_stop(&self) -> Option<u8> {
        self.layout.tab_stop
    }

    /// Whether a closing bracket may begin a line at its block's margin. It may, unless the layout
    /// has [`indented_closers`](crate::KeywordRules::indented_closers).
    pub fn allows_closers_at_margin(&self) -> bool {
        !self.layout.checks.indented_closers
    }

    /// Whether a line break between two tokens of an item would leave the layout unchanged, if the
    /// new line is indented deeper. `is_in_pair` says whether the tokens are inside brackets.
    pub fn may_break(&self, left: K, right: K, is_in_pair: bool) -> bool {
        let has = |kind, flag| self.layout.has(kind, flag);
        let continues = self.layout.continues(left, right);
        let deeper_continues = self.layout.deeper_lines == DeeperLines::Continue;
        match self.layout.discipline {
            Discipline::Keyword => deeper_continues || continues,
            Discipline::Offside if is_in_pair || deeper_continues => !has(left, flag::OPENER),
            Discipline::Offside => continues,
            Discipline::Component => {
                continues || (deeper_continues && !has(right, flag::STARTER | flag::SEPARATOR))
            }
        }
    }

    /// For a language with a preprocessor: this layout on `tokens`, which differ from its own only
    /// in their trivia and places. `place` gives the new offset of a token's old one.
    #[doc(hidden)]
    pub fn transfer<'t>(
        self,
        mut tokens: Tokens<'t, K>,
        place: impl Fn(usize) -> usize,
    ) -> Shined<'t, K> {
        let is_code = |kind: K| !tokens.is_trivia(kind);
        let mut code = (0..tokens.len()).filter(|&at| is_code(tokens.kinds()[at])).peekable();
        // Virtual tokens follow the last real token, or else stand just before the first.
        let mut at = code.peek().copied().unwrap_or(tokens.len());
        let mut insertions = Vec::new();
        for &kind in self.kinds().iter().filter(|&&kind| is_code(kind)) {
            match kind.virtual_text() {
                Some(_) => insertions.push((at as u32, kind)),
                None => at = code.next().map_or(at, |index| index + 1),
            }
        }
        tokens.insert_empty(&insertions);
        let mut findings = Findings { broken_items: Vec::new(), ..self.findings };
        let offsets = findings.role_overrides.iter_mut().map(|(offset, _)| offset);
        offsets.chain(&mut findings.stopped_at).for_each(|it| *it = place(*it as usize) as u32);
        Shined { tokens, layout: self.layout, findings }
    }

    /// What a deeper line does in the layout that made it.
    pub fn deeper_lines(&self) -> DeeperLines {
        self.layout.deeper_lines
    }

    /// Whether the token at `index` is a dedent that ends the item around its block. That happens
    /// in offside layout, where no separator follows a dedent, unless a rule continues the next line.
    pub fn is_item_ending_dedent(&self, index: usize) -> bool {
        let Some(before) = self.kinds().get(..=index) else { return false };
        let mut begins_line = false;
        for token in (index + 1..).map_while(|at| self.get(at)) {
            if !self.is_trivia(token.kind()) {
                return self.layout.dedent_ends_item(before, token.kind(), begins_line);
            }
            begins_line =
                begins_line || self.layout.ends_line(token.kind(), token.text().as_bytes());
        }
        false
    }

    /// Adds a later stage's diagnostics, keeping all in source order.
    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.tokens.report(diagnostics);
    }

    /// Takes away the diagnostics for which `keep` is false.
    pub fn retain_diagnostics(&mut self, keep: impl FnMut(&Diagnostic) -> bool) {
        self.tokens.retain_diagnostics(keep);
    }

    /// The role of each token. It is worked out on each call.
    pub fn roles(&self) -> Vec<Role> {
        roles::of_all(&self.tokens, &self.layout, &self.findings)
    }
}

impl<K: Kind> fmt::Display for Shined<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = String::with_capacity(self.source().len());
        for token in self.iter() {
            match token.kind().virtual_text() {
                Some(text) => write_virtual(&mut out, text, &self.source()[token.range().end..]),
                None => out.push_str(token.text()),
            }
        }
        f.write_str(&out)
    }
}

/// Writes a virtual token's `text` so that it cannot join the text before it or the source `after`
/// it: `{-` would begin a Haskell comment.
pub fn write_virtual(out: &mut String, text: &str, after: &str) {
    let is_apart = |character: char| character.is_whitespace() || character == '\u{FEFF}';
    if text != ";" && !out.chars().next_back().is_none_or(is_apart) {
        out.push(' ');
    }
    out.push_str(text);
    if text == "{" && !after.chars().next().is_none_or(is_apart) {
        out.push(' ');
    }
}
