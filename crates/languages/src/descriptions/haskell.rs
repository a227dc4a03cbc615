use shiner_haskell::Haskell;
use shiner_tool::{Description, Settings};

use super::edition;

/// Haskell, with the flags `--edition`, `-X` and `--no-project`.
pub fn haskell() -> Description<Haskell> {
    let base =
        |settings: &Settings| Haskell::new().edition(edition::chosen(settings).unwrap_or_default());
    shiner_haskell::description(base).flag(edition::flag()).codes(include_str!("codes/common.md"))
}
