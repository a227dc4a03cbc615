//! What each token does in the structure that layout found.

use shiner_lexer::{Kind, Tokens};

use crate::broken_items::BrokenItem;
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

/// What layout learnt that token kinds alone do not show.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// The offset and role of each written token that does not have its kind's default role.
    pub role_overrides: Vec<(u32, Role)>,
    /// Where nesting became too deep and layout stopped.
    pub stopped_at: Option<u32>,
    pub broken_items: Vec<BrokenItem>,
}

pub(crate) fn default_role<K: Kind>(layout: &Layout<K>, kind: K) -> Role {
    let has = |flag| layout.has(kind, flag);
    match kind {
        _ if has(flag::TRIVIA) => Role::Trivia,
        _ if kind == K::VIRTUAL_OPEN => Role::BlockOpen,
        _ if kind == K::VIRTUAL_CLOSE => Role::BlockClose,
        _ if kind == K::VIRTUAL_SEPARATOR || has(flag::SEPARATOR) => Role::Separator,
        _ if has(flag::OPENS_PAIR) => Role::PairOpen,
        _ if has(flag::CLOSES_PAIR) => Role::PairClose,
        _ => Role::Plain,
    }
}

/// The stack of open blocks and pairs. It resolves the roles that depend on context: a `;` is a
/// separator in a block, but not in parentheses.
#[derive(Debug, Default)]
pub(crate) struct Nesting {
    /// The role of each one's closer.
    open: Vec<Role>,
}

impl Nesting {
    /// The role here of a token whose role would otherwise be `role`.
    #[inline]
    pub fn resolve<K: Kind>(
        &self,
        layout: &Layout<K>,
        kind: K,
        role: Role,
        next: Option<K>,
    ) -> Role {
        let closing = self.open.last().copied().unwrap_or(Role::Unmatched);
        match role {
            // The end of a line before an indent: the block belongs to that line.
            Role::Separator if kind == K::VIRTUAL_SEPARATOR => {
                match next == Some(K::VIRTUAL_OPEN) {
                    true => Role::Plain,
                    false => role,
                }
            }
            Role::Separator
                if closing == Role::PairClose && layout.discipline != Discipline::Component =>
            {
                Role::Plain
            }
            // It ends one pair and begins the next, so it is inside the whole.
            Role::PairOpen
                if layout.has(kind, flag::CLOSES_PAIR) && !layout.closes_itself(kind) =>
            {
                Role::Plain
            }
            Role::BlockClose | Role::PairClose => closing,
            _ => role,
        }
    }

    /// Moves past a token, given its resolved role.
    #[inline]
    pub fn advance(&mut self, role: Role) {
        match role {
            Role::BlockOpen => self.open.push(Role::BlockClose),
            Role::PairOpen => self.open.push(Role::PairClose),
            Role::BlockClose | Role::PairClose => self.leave(),
            _ => {}
        }
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }
}

pub(crate) fn of_all<K: Kind>(
    tokens: &Tokens<'_, K>,
    layout: &Layout<K>,
    findings: &Findings,
) -> Vec<Role> {
    let defaults: Vec<Role> = K::ALL.iter().map(|&kind| default_role(layout, kind)).collect();
    let (kinds, defaults) = (tokens.kinds(), &defaults[..K::ALL.len()]);
    let mut roles: Vec<Role> = kinds.iter().map(|kind| defaults[kind.index()]).collect();
    let mut overrides = findings.role_overrides.iter().peekable();
    let mut nesting = Nesting::default();
    for (index, (role, &kind)) in roles.iter_mut().zip(kinds).enumerate() {
        if matches!(role, Role::Trivia | Role::Plain) {
            continue;
        }
        if kind.virtual_text().is_none() {
            let offset = tokens.offsets()[index];
            // If a token has two overrides, the later wins.
            while let Some(&(at, found)) = overrides.next_if(|&&(at, _)| at <= offset) {
                *role = if at == offset { found } else { *role };
            }
            if findings.stopped_at.is_some_and(|stop| offset >= stop) {
                *role = Role::Plain;
            }
        }
        *role = nesting.resolve(layout, kind, *role, kinds.get(index + 1).copied());
        nesting.advance(*role);
    }
    roles
}
