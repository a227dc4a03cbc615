//! Shares equal leaves: tokens, and nodes of one token, such as a name. Most of a tree is leaves,
//! so this saves most of its allocations. Without it, `fmt` takes 17% more instructions on Python
//! and 27% more on Silt.

use rowan::{GreenNode, GreenToken, Language};
use shiner_lexer::{Kind, Tokens};

use super::{Green, Syntax};

/// Small enough to stay in the processor's cache.
const MOST_SLOTS: usize = 1 << 13;
/// Tokens of this many bytes or more seldom repeat, and are not shared.
const KEY_BYTES: usize = 24;

/// A token's text, then zeros, then one more than its length. No token's is all zeros.
type Text = [u64; KEY_BYTES / 8];

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    text: Text,
    /// The token's kind, and its node's kind if it has one.
    kinds: u32,
    /// A slot owns nothing, so eviction touches no cold memory.
    leaf: LeafId,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LeafId(u32);

/// Each leaf has one slot and evicts what was there, so no input can make a lookup slow.
#[derive(Debug)]
pub(super) struct LeafCache {
    slots: Vec<Slot>,
    leaves: Vec<Green>,
}

impl LeafCache {
    pub fn for_tokens(count: usize) -> Self {
        let slots = vec![Slot::default(); (count / 4).next_power_of_two().min(MOST_SLOTS)];
        LeafCache { slots, leaves: Vec::new() }
    }

    #[inline]
    pub fn get(&self, leaf: LeafId) -> Green {
        self.leaves[leaf.0 as usize].clone()
    }

    /// The leaves of the tokens from `first` on: each is alone, or in a node of its wrapper's kind.
    #[inline(never)]
    pub fn find<K: Kind>(
        &mut self,
        tokens: &Tokens<'_, K>,
        first: usize,
        wrappers: &[Option<K>],
    ) -> Vec<LeafId> {
        let (source, slots) = (tokens.source().as_bytes(), self.slots.as_mut_slice());
        let (kinds, ranges) = (&tokens.kinds()[first..], tokens.offsets()[first..].array_windows());
        let each = kinds.iter().zip(ranges).zip(wrappers).enumerate();
        let leaves = each.map(|(at, ((&kind, &[start, end]), &wrapper))| {
            let mut build = || build(&mut self.leaves, tokens, first + at, wrapper);
            let Some(text) = text(&source[start as usize..], (end - start) as usize) else {
                return build();
            };
            let kinds = (kind.index() << 16 | wrapper.map_or(0, |it| it.index() + 1)) as u32;
            let slot = &mut slots[hash(text, kinds) & (slots.len() - 1)];
            let differences = text.iter().zip(slot.text).map(|(this, other)| this ^ other);
            if differences.fold(u64::from(kinds ^ slot.kinds), |all, bits| all | bits) != 0 {
                *slot = Slot { text, kinds, leaf: build() };
            }
            slot.leaf
        });
        leaves.collect()
    }
}

/// The key of the first `length` bytes, unless they are too many or too near the end to share.
#[inline]
fn text(bytes: &[u8], length: usize) -> Option<Text> {
    let (words, mask) = (bytes.first_chunk::<KEY_BYTES>()?.as_chunks().0, MASKS.get(length)?);
    let word = |at: usize| u64::from_le_bytes(words[at]) & mask[at];
    Some([word(0), word(1), word(2) | (length as u64 + 1) << 56])
}

#[inline]
fn hash([first, second, third]: Text, kinds: u32) -> usize {
    let mixed = first ^ second.rotate_left(29) ^ third.rotate_left(13) ^ u64::from(kinds) << 17;
    (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - MOST_SLOTS.ilog2())) as usize
}

#[cold]
fn build<K: Kind>(
    leaves: &mut Vec<Green>,
    tokens: &Tokens<'_, K>,
    index: usize,
    wrapper: Option<K>,
) -> LeafId {
    let text = tokens.get(index).map_or("", |token| token.text());
    let token = GreenToken::new(Syntax::kind_to_raw(tokens.kinds()[index]), text).into();
    leaves.push(match wrapper {
        Some(kind) => GreenNode::new(Syntax::kind_to_raw(kind), [token]).into(),
        None => token,
    });
    LeafId(leaves.len() as u32 - 1)
}

/// For each length that is shared, the masks that keep so many bytes.
static MASKS: [Text; KEY_BYTES] = {
    let mut masks = [[0; _]; KEY_BYTES];
    let mut kept = 0;
    while kept + 1 < KEY_BYTES {
        masks[kept + 1] = masks[kept];
        masks[kept + 1][kept / 8] |= 0xFF << (kept % 8 * 8);
        kept += 1;
    }
    masks
};
