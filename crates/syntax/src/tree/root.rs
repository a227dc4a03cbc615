//! Frees a large tree piece by piece.
//!
//! glibc puts off merging small freed blocks until its next large request. After a tree of many
//! megabytes they have left the processor's cache by then, and merging costs more than freeing did.

use std::hint::black_box;

use rowan::{GreenNode, SyntaxKind};

/// The tree of this much text fits in the processor's cache.
const PIECE_BYTES: u32 = 8 * 1024;
/// Smaller trees gain nothing.
const LARGE_TREE_BYTES: u32 = 256 * 1024;
/// A request that is too large for glibc's lists of small blocks.
const LARGE_REQUEST: usize = 4096;

/// Owns a tree. Any `SyntaxNode` that outlives it keeps the whole tree, as usual.
#[derive(Clone, Debug)]
pub(crate) struct GreenRoot(pub GreenNode);

impl Drop for GreenRoot {
    fn drop(&mut self) {
        if u32::from(self.0.text_len()) < LARGE_TREE_BYTES {
            return;
        }
        let mut held = vec![std::mem::replace(&mut self.0, GreenNode::new(SyntaxKind(0), []))];
        let mut freed = 0;
        while let Some(node) = held.pop() {
            match u32::from(node.text_len()) {
                // With its child nodes held, dropping it frees only itself and its tokens.
                PIECE_BYTES.. => held.extend(
                    node.children().rev().filter_map(|it| it.into_node()).map(ToOwned::to_owned),
                ),
                bytes => freed += bytes,
            }
            drop(node);
            if freed >= PIECE_BYTES {
                freed = 0;
                drop(black_box(Vec::<u8>::with_capacity(LARGE_REQUEST)));
            }
        }
    }
}
