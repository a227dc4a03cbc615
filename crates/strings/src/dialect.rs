use crate::custom::{Declared, Form, Margin};

// Each custom dialect takes a spare variant, whose number indexes its rules. A variant cannot have
// fields, since users may cast a `Dialect` with `as`.
seq_macro::seq!(N in 0..=1000 {
    /// A form of string literal: one of these, or one of your own from [`Form::dialect`].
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
        #(#[doc(hidden)] Custom~N,)*
    }

    pub(crate) const CUSTOM: &[Dialect] = &[#(Dialect::Custom~N,)*];
});

impl Form {
    /// The dialect that this declares. Equal forms give equal dialects, and one copy of each is
    /// kept until the program ends. Editions make no difference to it.
    ///
    /// A program may declare 1,000 different forms. Any more have [mistakes](Dialect::mistakes).
    pub fn dialect(self) -> Dialect {
        Declared::new(self).dialect()
    }
}

impl Dialect {
    /// Its rules, unless it is built in.
    #[inline]
    pub(crate) fn declared(self) -> Option<Declared> {
        Declared::numbered((self as usize).checked_sub(Dialect::Custom0 as usize)?)
    }

    /// A stable lower-case name, such as `dhall` or `haskell-quoted`.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Dhall => "dhall",
            Dialect::Haskell => "haskell",
            Dialect::Code => "code",
            Dialect::Quoted => "quoted",
            Dialect::DhallQuoted => "dhall-quoted",
            Dialect::HaskellQuoted => "haskell-quoted",
            _ => self.declared().map_or("own", Declared::name),
        }
    }

    /// Whether it strips a margin from its lines.
    pub fn is_multi_line(self) -> bool {
        match self.declared() {
            Some(declared) => declared.form().margin != Margin::None,
            None => matches!(self, Dialect::Dhall | Dialect::Haskell | Dialect::Code),
        }
    }

    /// What is wrong with its [`Form`], each with its fix. With any, it reads no literal.
    pub fn mistakes(self) -> &'static [String] {
        self.declared().map_or(&[], Declared::mistakes)
    }

    /// The quotes on both sides of a built-in dialect; for a code literal, the fewest.
    pub(crate) fn quotes(self) -> &'static str {
        match self {
            Dialect::Dhall => "''",
            Dialect::Haskell => "\"\"\"",
            Dialect::Code => "```",
            Dialect::Quoted | Dialect::DhallQuoted | Dialect::HaskellQuoted => "\"",
            _ => "",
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
