//! Silt's diagnostic codes, and the kit's. `shiner explain CODE` describes each.

pub use shiner_diagnostics::codes::*;

pub const NOT_ONE_MODULE: &str = "E0501";
pub const MISSING_TYPE: &str = "E0502";
pub const NO_CONSTRUCTORS: &str = "E0503";
pub const STRAY_CONSTRUCTOR: &str = "E0504";
pub const QUALIFIED_BINDER: &str = "E0505";
pub const MISPLACED_MEMBER: &str = "E0506";
pub const MARK_IN_NAME: &str = "E0507";
pub const MISSED_BINDER: &str = "W0508";
