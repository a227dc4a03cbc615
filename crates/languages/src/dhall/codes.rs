//! Dhall's diagnostic codes, and the kit's. `shiner explain CODE` describes each.

pub use shiner_diagnostics::codes::*;

pub const MALFORMED_TOKEN: &str = "E0105";
pub const WRONG_SPACING: &str = "E0801";
pub const INCOMPLETE_EXPRESSION: &str = "E0802";
pub const MISSING_PARENTHESES: &str = "E0803";
pub const RESERVED_NAME: &str = "E0804";
pub const MIXED_RECORD: &str = "E0805";
