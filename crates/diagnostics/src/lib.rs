//! Diagnostics with stable codes, labels and fixes, and their rendering.
//!
//! Every position is a byte offset into the UTF-8 source; [`LineIndex`] turns one into a line and
//! a column.
//!
//! ```
//! use shiner_diagnostics::{Diagnostic, Fix, Renderer};
//!
//! let source = "colour = rde\n";
//! let typo = Diagnostic::error("X0001", 9..12, "unknown colour `rde`")
//!     .with_label("not a colour")
//!     .with_fix(Fix::new("write `red`", 9..12, "red"));
//!
//! let shown = Renderer::new().render("theme.txt", source, &[typo]);
//! assert!(shown.contains("theme.txt:1:10"));
//! assert!(shown.contains("colour = red"));
//! ```

pub mod codes;
mod diagnostic;
mod fix;
mod line_index;
mod render;
mod visible;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use fix::Fix;
pub use line_index::{LineIndex, Position};
pub use render::Renderer;
pub use visible::{quoted, visible};
