//! Rule 6: each pair holds a document of its own.

use shiner_lexer::Kind;

use super::Components;
use crate::Relation;
use crate::pass::{Level, Pass};

impl Components {
    /// The indent of the component that holds `pair`.
    pub(super) fn margin_around(&self, pair: usize) -> Option<Level> {
        let mut holders = self.frames.windows(2).filter(|frames| frames[1].is_document);
        holders.nth(pair)?[0].depth
    }

    /// Ends all but the outermost `keep` pairs, which have no closer, and what is inside them.
    pub(super) fn leave_documents<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        keep: usize,
        index: usize,
    ) {
        for at in (keep..pass.pairs.len()).rev() {
            self.end_document(pass, index);
            let (Some(document), pair) = (self.frames.pop(), pass.pairs[at]) else { break };
            // With no closer to hold them, its lines would become siblings of the pair's own line.
            if pair.is_optional && document.has_virtual_separator {
                let open = (pair.token as u32 + 1, K::VIRTUAL_OPEN);
                pass.insertions.insert(document.open_insertion, open);
                pass.insert(K::VIRTUAL_CLOSE, index);
            }
        }
    }

    /// A pair with no closer ends at the first line that is no deeper than the component around it.
    pub(super) fn cut_unclosed_pairs<K: Kind>(
        &mut self,
        pass: &mut Pass<'_, K>,
        line: Level,
        index: usize,
    ) {
        let (mut keep, mut crossed) = (pass.pairs.len(), pass.pairs.len());
        for (at, frame) in self.frames.iter().enumerate().rev() {
            if frame.is_document {
                let Some(pair) = crossed.checked_sub(1) else { break };
                let outside = if self.frames[at - 1].depth.is_some() { pair } else { 0 };
                if !pass.may_be_unclosed(pass.pairs[pair].token, outside) {
                    break;
                }
                crossed = pair;
            } else if let Some(level) = frame.depth.filter(|_| crossed < keep) {
                if pass.compare(line, level) == Relation::Deeper {
                    break;
                }
                keep = crossed;
            }
        }
        if keep < pass.pairs.len() {
            pass.begin_item();
            self.leave_documents(pass, keep, index);
            pass.drop_pairs(keep, index);
        }
    }

    pub(super) fn end_document<K: Kind>(&mut self, pass: &mut Pass<'_, K>, index: usize) {
        self.sibling = None;
        while !self.top().is_document {
            self.pop(pass, index);
        }
    }
}
