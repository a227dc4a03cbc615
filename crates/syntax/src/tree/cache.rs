//! Shares equal leaves: tokens, and nodes of one token, such as a name. Most of a tree is leaves,
//! so this saves most of its allocations.

use rowan::{GreenNode, GreenToken, Language, NodeOrToken};
use shiner_lexer::{Kind, Tokens};

use super::Syntax;

pub(super) type Green = NodeOrToken<GreenNode, GreenToken>;

/// Longer tokens seldom repeat.
const LONGEST_SHARED: usize = 64;
/// Small enough to stay in the processor's cache.
const MOST_SLOTS: usize = 1 << 13;
/// How many bytes of text a key holds.
const HEAD: usize = size_of::<u128>();

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Key {
    head: [u64; 2],
    /// The token's kind, its length, and its node's kind if it has one. Never 0 for a real leaf.
    shape: u64,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    key: Key,
    /// Where the token was first seen, to compare the text beyond the head.
    start: u32,
    /// Its index in `leaves`. A slot owns nothing, so eviction touches no cold memory.
    leaf: u32,
}

/// Each leaf has one slot and evicts what was there, so no input can make a lookup slow.
#[derive(Debug)]
pub(super) struct LeafCache {
    slots: Vec<Slot>,
    leaves: Vec<Green>,
}

impl LeafCache {
    pub(super) fn for_tokens(count: usize) -> Self {
        let slots = vec![Slot::default(); (count / 4).next_power_of_two().min(MOST_SLOTS)];
        LeafCache { slots, leaves: Vec::new() }
    }

    /// The token at `index`, alone or in a node of kind `wrapper`.
    #[inline(always)]
    pub(super) fn leaf<K: Kind>(
        &mut self,
        tokens: &Tokens<'_, K>,
        index: usize,
        wrapper: Option<K>,
    ) -> Green {
        let (kind, start) = (tokens.kinds()[index], tokens.offsets()[index]);
        let length = (tokens.offsets()[index + 1] - start) as usize;
        let from = |start: u32| &tokens.source().as_bytes()[start as usize..];
        let Some(head) = from(start).first_chunk::<HEAD>().filter(|_| length <= LONGEST_SHARED)
        else {
            return build(tokens, index, wrapper);
        };
        let head = u128::from_le_bytes(*head) & HEAD_MASKS[length.min(HEAD)];
        let kinds = (kind.index() as u64 + 1) << 20 | wrapper.map_or(0, |it| it.index() as u64 + 1);
        let key =
            Key { head: [head as u64, (head >> 64) as u64], shape: kinds << 8 | length as u64 };
        let mixed = key.head[0] ^ key.head[1].rotate_left(29) ^ key.shape.rotate_left(17);
        let at =
            (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 50) as usize & (self.slots.len() - 1);
        let slot = &mut self.slots[at];
        if slot.key != key || (length > HEAD && from(slot.start)[..length] != from(start)[..length])
        {
            *slot = Slot { key, start, leaf: self.leaves.len() as u32 };
            self.leaves.push(build(tokens, index, wrapper));
        }
        self.leaves[slot.leaf as usize].clone()
    }
}

#[inline(never)]
fn build<K: Kind>(tokens: &Tokens<'_, K>, index: usize, wrapper: Option<K>) -> Green {
    let text = tokens.get(index).map_or("", |token| token.text());
    let token = GreenToken::new(Syntax::kind_to_raw(tokens.kinds()[index]), text).into();
    match wrapper {
        Some(kind) => GreenNode::new(Syntax::kind_to_raw(kind), [token]).into(),
        None => token,
    }
}

/// For each length up to [`HEAD`], the mask that keeps so many bytes.
const HEAD_MASKS: [u128; HEAD + 1] = {
    let mut masks = [u128::MAX; HEAD + 1];
    let mut length = 0;
    while length < HEAD {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};
