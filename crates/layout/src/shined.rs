//! The result of layout.

use std::fmt;
use std::ops::Deref;

use shiner_diagnostics::Diagnostic;
use shiner_lexer::{Kind, Tokens};

use crate::rules::flag;
use crate::{Discipline, Layout};

/// What a token does in the structure that layout found. Blocks and pairs always nest properly,
/// whatever the errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// White space or a comment.
    Trivia,
    /// Any token with no other role.
    Plain,
    /// A virtual or written `{` that begins a block.
    BlockOpen,
    /// A virtual or written `;` between items.
    Separator,
    /// The partner of a `BlockOpen`.
    BlockClose,
    /// The first half of any other pair, or a literal up to its first `${`.
    PairOpen,
    /// The partner of a `PairOpen`.
    PairClose,
    /// Half of a pair whose other half is missing. It has been reported.
    Unmatched,
}

/// [`Tokens`] with the virtual ones among them. It displays as the source with its layout
/// written out, and dereferences to the tokens.
#[derive(Clone, Debug)]
pub struct Shined<'s, K> {
    pub(crate) tokens: Tokens<'s, K>,
    pub(crate) layout: Layout<K>,
    pub(crate) written_blocks: Vec<u32>,
    pub(crate) unmatched: Vec<u32>,
    pub(crate) stopped_at: Option<u32>,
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

    /// For the formatter: whether a closing bracket may begin a line at its block's margin.
    #[doc(hidden)]
    pub fn allows_closers_at_margin(&self) -> bool {
        !self.layout.indented_closers
    }

    #[doc(hidden)]
    pub fn diagnostics_mut(&mut self) -> &mut [Diagnostic] {
        self.tokens.diagnostics_mut()
    }

    /// Adds a later stage's diagnostics, keeping all in source order.
    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.tokens.report(diagnostics);
    }

    /// The role of each token. It is worked out on each call.
    pub fn roles(&self) -> Vec<Role> {
        let usual: Vec<Role> = K::ALL.iter().map(|&kind| self.usual_role(kind)).collect();
        let mut roles: Vec<Role> = self.kinds().iter().map(|kind| usual[kind.index()]).collect();
        let mut unmatched = self.unmatched.iter().copied().peekable();
        let mut written_blocks = self.written_blocks.iter().copied().peekable();
        let pairs_hold_items = self.discipline() == Discipline::Component;
        // For each open block or pair, the role of its closer.
        let mut open: Vec<Role> = Vec::new();
        for (index, role) in roles.iter_mut().enumerate() {
            if matches!(role, Role::Trivia | Role::Plain) {
                continue;
            }
            let (kind, offset) = (self.kinds()[index], self.offsets()[index]);
            if kind.virtual_text().is_none() {
                while unmatched.next_if(|&at| at < offset).is_some() {}
                while written_blocks.next_if(|&at| at < offset).is_some() {}
                let is_in_pair = open.last() == Some(&Role::PairClose) && !pairs_hold_items;
                *role = match *role {
                    _ if self.stopped_at.is_some_and(|stop| offset >= stop) => Role::Plain,
                    Role::Separator if is_in_pair => Role::Plain,
                    _ if unmatched.peek() == Some(&offset) => Role::Unmatched,
                    _ if written_blocks.peek() == Some(&offset) => Role::BlockOpen,
                    role => role,
                };
            } else if *role == Role::Separator
                && self.kinds().get(index + 1) == Some(&K::VIRTUAL_OPEN)
            {
                // The end of a line before an indent: the block belongs to that line.
                *role = Role::Plain;
            }
            match *role {
                Role::BlockOpen => open.push(Role::BlockClose),
                Role::PairOpen => open.push(Role::PairClose),
                Role::BlockClose | Role::PairClose => *role = open.pop().unwrap_or(Role::Unmatched),
                _ => {}
            }
        }
        roles
    }

    fn usual_role(&self, kind: K) -> Role {
        let has = |flag| self.layout.has(kind, flag);
        match kind {
            _ if has(flag::TRIVIA) => Role::Trivia,
            _ if kind == K::VIRTUAL_OPEN => Role::BlockOpen,
            _ if kind == K::VIRTUAL_CLOSE => Role::BlockClose,
            _ if kind == K::VIRTUAL_SEPARATOR || has(flag::SEPARATOR) => Role::Separator,
            _ if has(flag::OPENS_PAIR) && has(flag::CLOSES_PAIR) => Role::Plain,
            _ if has(flag::OPENS_PAIR) => Role::PairOpen,
            _ if has(flag::CLOSES_PAIR) => Role::PairClose,
            _ => Role::Plain,
        }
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
