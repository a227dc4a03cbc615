//! Haskell's diagnostic codes, and the kit's. `shiner explain CODE` describes each.

pub use shiner_diagnostics::codes::*;

pub const MALFORMED_TOKEN: &str = "E0105";
pub const MISSING_EXTENSION: &str = "E0106";
pub const MISSING_DO: &str = "E0701";
pub const WRONG_MARK: &str = "E0702";
pub const LATE_IMPORT: &str = "E0703";
pub const EMPTY_DO: &str = "E0704";
pub const BARE_EXPRESSION: &str = "W0705";
pub const UNINDENTED_DO: &str = "W0706";
pub const ALTERNATIVE_WITHOUT_BODY: &str = "W0707";
pub const BARE_SECTION: &str = "W0708";
pub const LINE_INSIDE_LET: &str = "W0709";

/// Whether only the grammar can find this problem: the tokens, brackets and layout are in order.
pub fn is_grammatical(code: &str) -> bool {
    matches!(
        code,
        UNEXPECTED_TOKEN
            | MISSING_DO
            | WRONG_MARK
            | LATE_IMPORT
            | EMPTY_DO
            | BARE_EXPRESSION
            | UNINDENTED_DO
            | ALTERNATIVE_WITHOUT_BODY
            | BARE_SECTION
            | LINE_INSIDE_LET
    )
}
