//! The first pass: where the lines, the escapes and the literal end.

use super::{CODE, Cuts, DHALL, HASKELL};
use crate::lines::{is_gap_space, skip};
use crate::marks::{BLOCK, Block};

/// Lists the cuts from `at` on, and returns where the closing `quotes` start.
#[inline(always)]
pub(super) fn survey<const QUOTE: u8>(
    bytes: &[u8],
    mut at: usize,
    quotes: usize,
    cuts: &mut Cuts,
) -> Option<usize> {
    while at < bytes.len() {
        let block = Block::at(bytes, at);
        let line_ends = block.find([b'\n']);
        let others = match QUOTE {
            DHALL => block.find(*b"\r$"),
            HASKELL => block.find_with_controls(b'\\') & !line_ends,
            _ => block.find([b'\r']),
        };
        // A lone quote is only text. The block's last byte may begin a run.
        let runs = block.find([QUOTE]);
        let stops = others | (runs & (runs >> 1 | 1 << (BLOCK - 1)));
        cuts.add(at, line_ends & !stops & stops.wrapping_sub(1));
        if stops == 0 {
            at += BLOCK;
            continue;
        }
        let stop = at + stops.trailing_zeros() as usize;
        let (length, is_escape) = match (QUOTE, &bytes[stop..]) {
            (DHALL, [DHALL, DHALL, DHALL, ..]) => (3, true),
            (DHALL, [DHALL, DHALL, b'$', b'{', ..]) => (4, true),
            (DHALL, [DHALL, DHALL, ..]) | (HASKELL, [HASKELL, HASKELL, HASKELL, ..]) => {
                return Some(stop);
            }
            (_, [b'\r', ..]) | (DHALL, [b'$', b'{', ..]) => return None,
            (HASKELL, [b'\\', b'^', b'\\', ..]) => (3, true),
            (HASKELL, &[b'\\', next, ..]) if !is_gap_space(next) => (2, true),
            (HASKELL, &[other, ..]) if other != HASKELL => return None,
            (CODE, _) => match skip(bytes, stop, |byte| byte == CODE) - stop {
                run if run >= quotes => return (run == quotes).then_some(stop),
                run => (run, false),
            },
            _ => (1, false),
        };
        cuts.add(stop, is_escape.into());
        at = stop + length;
    }
    None
}
