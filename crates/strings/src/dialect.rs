/// A form of string literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `''`, a line end, text, `''`. It has `${ }`, and the escapes `'''` and `''${`.
    Dhall,
    /// `"""`, text, `"""`. It has Haskell's escapes and gaps.
    Haskell,
    /// Three or more backticks and a language hint, lines of text, as many backticks. No escapes.
    Code,
    /// `"` with Haskell's escapes and gaps, plus `${ }` and `\$`. It can hold the value of a
    /// literal of any other dialect.
    Quoted,
    /// Dhall's `"`: JSON's escapes, `\u{…}`, `\$` and `${ }`.
    DhallQuoted,
    /// Haskell's `"`: escapes and gaps, and no interpolation.
    HaskellQuoted,
}

impl Dialect {
    /// A stable lower-case name, such as `dhall` or `haskell-quoted`.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Dhall => "dhall",
            Dialect::Haskell => "haskell",
            Dialect::Code => "code",
            Dialect::Quoted => "quoted",
            Dialect::DhallQuoted => "dhall-quoted",
            Dialect::HaskellQuoted => "haskell-quoted",
        }
    }

    /// Whether this is one of the three dialects that strip a margin.
    pub fn is_multi_line(self) -> bool {
        matches!(self, Dialect::Dhall | Dialect::Haskell | Dialect::Code)
    }

    /// The quotes on both sides; for a code literal, the fewest.
    pub(crate) fn quotes(self) -> &'static str {
        match self {
            Dialect::Dhall => "''",
            Dialect::Haskell => "\"\"\"",
            Dialect::Code => "```",
            Dialect::Quoted | Dialect::DhallQuoted | Dialect::HaskellQuoted => "\"",
        }
    }

    pub(crate) fn interpolates(self) -> bool {
        matches!(self, Dialect::Dhall | Dialect::Quoted | Dialect::DhallQuoted)
    }

    pub(crate) fn has_gaps(self) -> bool {
        matches!(self, Dialect::Haskell | Dialect::Quoted | Dialect::HaskellQuoted)
    }
}

/// Which rules apply to the two dialects that were amended after they were first published.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// As first published. [`Dialect::Dhall`] strips only spaces and counts empty lines;
    /// [`Dialect::Haskell`] keeps the last line end.
    Original,
    /// As the Dhall standard and GHC 9.12 have them.
    #[default]
    Current,
}
