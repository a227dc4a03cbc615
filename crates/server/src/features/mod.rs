//! What an editor can ask of a text, in byte offsets. Each answer has a default that needs only the
//! lexicon, the layout and the tree, or else comes from the language's names.

mod completion;
mod excerpt;
mod folds;
mod formatting;
mod hover;
mod nodes;
mod outline;
mod search;
mod twins;

use std::ops::Range;

pub(crate) use completion::{Completions, completions};
pub(crate) use excerpt::excerpt;
pub(crate) use folds::{Fold, folds};
pub(crate) use formatting::edits_within;
pub(crate) use hover::{Hover, hover};
pub(crate) use nodes::Nodes;
pub(crate) use outline::{Entry, outline};
pub(crate) use search::{Fit, references, symbols};
use shiner_tool::view::Analysis;
pub(crate) use shiner_tool::view::colors::colors;
pub(crate) use twins::twins;

/// The virtual tokens in `range`, with both its ends.
pub(crate) fn hints(
    analysis: &dyn Analysis<'_>,
    range: Range<usize>,
) -> Vec<(usize, &'static str)> {
    let all = analysis.tokens().filter_map(|token| Some((token.range.start, token.virtual_text?)));
    all.skip_while(|hint| hint.0 < range.start).take_while(|hint| hint.0 <= range.end).collect()
}
