//! What an editor needs to know of a layout's rules to indent a line.

use shiner_lexer::Kind;

use super::flag;
use crate::Shined;

#[doc(hidden)]
impl<K: Kind> Shined<'_, K> {
    /// If `kind` opens a pair: its closer, and the closer's text.
    pub fn closer_of(&self, kind: K) -> Option<(K, &'static str)> {
        self.layout.closers[kind.index()]
    }

    /// Whether the pair that `kind` opens may end with no closer.
    pub fn is_closer_optional(&self, kind: K) -> bool {
        self.layout.has(kind, flag::OPTIONAL)
    }

    /// Whether a block is expected below a line that ends with `kind`.
    pub fn expects_block_after(&self, kind: K) -> bool {
        self.layout.has(kind, flag::OPENER | flag::ENDS_HEADER | flag::WHOLE_HEADER)
    }

    /// Whether a rule joins a line that begins with `kind` to the line above.
    pub fn continues_above(&self, kind: K) -> bool {
        self.layout.has(kind, flag::CONTINUES_ABOVE)
    }
}
