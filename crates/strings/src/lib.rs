//! Multi-line string literals in three dialects (Dhall's `''`, Haskell's `"""` and code literals
//! in backticks) and the double-quoted forms that they are sugar for. A [`Form`] declares a
//! dialect of your own, and [`forms`] has those of five real languages.
//!
//! The crate needs nothing else of Shiner.
//!
//! ```
//! use shiner_strings::{Dialect, Edition, Literal, quote};
//!
//! let source = "```sql\n    SELECT *\n      FROM t\n    ```";
//! let literal = Literal::read(source, Dialect::Code, Edition::Current);
//! assert_eq!(literal.text(), "SELECT *\n  FROM t\n");
//! assert_eq!(literal.hint(), Some("sql"));
//!
//! // Where was `FROM` written?
//! assert_eq!(&source[literal.source_map().range(11..15)], "FROM");
//!
//! let twin = literal.twin(Dialect::Quoted)?;
//! assert_eq!(twin.to_string(), r#""SELECT *\n  FROM t\n""#);
//!
//! let moved = literal.reindent("\t")?;
//! assert_eq!(moved.to_string(), "```sql\n\tSELECT *\n\t  FROM t\n\t```");
//!
//! assert_eq!(quote("a\n", Dialect::Dhall, Edition::Current, "  ")?, "''\n  a\n  ''");
//! # Ok::<(), shiner_strings::Unwritable>(())
//! ```

mod custom;
mod decode;
mod dialect;
mod extent;
mod field;
pub mod forms;
mod internal;
mod lines;
mod literal;
mod marks;
mod problem;
mod scanner;
mod source_map;
mod walk;
mod write;

pub use custom::{Chomping, Form, LineEnds, Margin, Measure, OpeningLine, Unknown};
pub use dialect::{Dialect, Edition};
pub use field::Field;
pub use literal::{Literal, Part};
pub use problem::{Problem, ProblemKind};
pub use scanner::Scanner;
pub use source_map::SourceMap;
pub use write::{Rewritten, Unwritable, quote};
