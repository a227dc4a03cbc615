//! The codes of the kit's own diagnostics. `shiner explain CODE` describes each.

/// The file is not UTF-8.
pub const NOT_UTF8: &str = "E0001";
/// The file is too large.
pub const TOO_LARGE: &str = "E0002";
/// Nesting is too deep. Later stages report nothing after it.
pub const TOO_DEEP: &str = "E0003";
/// The file cannot be read or written.
pub const IO_FAILED: &str = "E0004";
/// A comment is not UTF-8.
pub const COMMENT_NOT_UTF8: &str = "W0005";
/// A project file cannot be read.
pub const UNREADABLE_PROJECT: &str = "W0006";

/// No token begins with this character.
pub const UNEXPECTED_CHARACTER: &str = "E0101";
/// A comment is not closed.
pub const UNCLOSED_COMMENT: &str = "E0102";

/// A string literal is not closed.
pub const UNCLOSED_LITERAL: &str = "E0201";
/// An interpolation is not closed.
pub const UNCLOSED_INTERPOLATION: &str = "E0202";
/// Text follows opening quotes that must end their line.
pub const TEXT_AFTER_OPENER: &str = "E0203";
/// An escape is unknown.
pub const UNKNOWN_ESCAPE: &str = "E0204";
/// An escape names no character.
pub const FORBIDDEN_CODE_POINT: &str = "E0205";
/// A literal holds a character that must be escaped.
pub const UNESCAPED_CHARACTER: &str = "E0206";
/// A closing fence is longer than the opening one.
pub const FENCE_TOO_LONG: &str = "E0207";
/// Text stands before a closing fence.
pub const TEXT_BEFORE_FENCE: &str = "E0208";
/// A line is outside its literal's margin.
pub const OUTSIDE_MARGIN: &str = "E0209";
/// A literal holds a surrogate.
pub const SURROGATE: &str = "W0210";
/// An empty line stops a literal's margin from being stripped.
pub const EMPTY_LINE_KEEPS_MARGIN: &str = "W0211";

/// Two indents cannot be compared.
pub const INCOMPARABLE_INDENTS: &str = "E0301";
/// Two indents have the same tabs and spaces in another order.
pub const REORDERED_INDENT: &str = "W0302";
/// A pair has no closer.
pub const UNCLOSED_PAIR: &str = "E0303";
/// A closer has no pair to close.
pub const STRAY_CLOSER: &str = "E0304";
/// A dedent matches no open block.
pub const UNMATCHED_DEDENT: &str = "E0305";
/// A closing bracket stands at its block's margin.
pub const CLOSER_AT_MARGIN: &str = "E0306";
/// The meaning of a line depends on the width of a tab.
pub const DEPENDS_ON_TAB_WIDTH: &str = "W0307";
/// A line does not continue a component that starts in mid-line.
pub const NOT_A_CONTINUATION: &str = "W0308";
/// An opener is followed by no block.
pub const EMPTY_BLOCK: &str = "E0309";

/// The grammar cannot take this token.
pub const UNEXPECTED_TOKEN: &str = "E0401";
/// A line is not aligned with its block.
pub const MISALIGNED_LINE: &str = "E0402";

/// A rewrite would change the meaning of the text.
pub const REWRITE_REFUSED: &str = "E0601";
/// An edit overlaps another, lies outside the text or splits a character.
pub const BAD_EDIT: &str = "E0602";
/// Edits would change the blocks, a literal's value or another token, or cause an error.
pub const EDITS_REFUSED: &str = "E0603";
/// The definition of the language is at fault.
pub const FAULTY_LANGUAGE: &str = "E0901";

/// No definition of this name is visible.
pub const UNKNOWN_NAME: &str = "E1001";
/// Several definitions of this name are visible.
pub const AMBIGUOUS_NAME: &str = "E1002";
/// A binding is never used.
pub const UNUSED_BINDING: &str = "W1003";
/// An import names no file.
pub const MISSING_IMPORT: &str = "W1004";
/// A rename would change what a name means, or might.
pub const RENAME_REFUSED: &str = "E1005";
