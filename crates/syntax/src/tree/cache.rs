//! Shares green tokens that have the same kind and text.

use rowan::{GreenToken, SyntaxKind};

/// Longer tokens seldom repeat.
const LONGEST_SHARED: usize = 32;
/// Small enough to stay in the processor's cache.
const MOST_SLOTS: usize = 1 << 13;

/// Each token has one slot and evicts what was there, so no input can make a lookup slow.
pub(super) struct TokenCache {
    slots: Vec<Option<GreenToken>>,
}

impl TokenCache {
    pub(super) fn for_tokens(count: usize) -> Self {
        TokenCache { slots: vec![None; count.next_power_of_two().min(MOST_SLOTS)] }
    }

    #[inline]
    pub(super) fn token(&mut self, kind: SyntaxKind, text: &str) -> GreenToken {
        if text.len() > LONGEST_SHARED {
            return GreenToken::new(kind, text);
        }
        let mix =
            |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let hash = text.bytes().fold(mix(u64::from(kind.0) << 8, 1), mix);
        let mask = self.slots.len() - 1;
        match &mut self.slots[(hash >> 40) as usize & mask] {
            Some(token) if token.kind() == kind && token.text() == text => token.clone(),
            slot => slot.insert(GreenToken::new(kind, text)).clone(),
        }
    }
}
