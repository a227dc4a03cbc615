use std::fmt::Debug;
use std::hash::Hash;

use logos::Logos;

use crate::LexError;

/// The kinds of one language's tokens and nodes: a logos enum with the kit's own kinds added.
/// [`kinds!`](crate::kinds) declares one, and says what each constant is for. Only that macro may
/// implement this trait.
#[allow(missing_docs)]
pub trait Kind:
    for<'s> Logos<'s, Source = str, Extras: Default> + Copy + Ord + Hash + Debug + 'static
{
    /// Every kind, in the order of [`index`](Self::index).
    const ALL: &'static [Self];
    const ERROR: Self;
    const BYTE_ORDER_MARK: Self;
    const SKIPPED: Self;
    const VIRTUAL_OPEN: Self;
    const VIRTUAL_SEPARATOR: Self;
    const VIRTUAL_CLOSE: Self;
    const TEMPLATE_HEAD: Self;
    const TEMPLATE_MIDDLE: Self;
    const TEMPLATE_TAIL: Self;
    const ROOT: Self;
    const BLOCK: Self;
    const ITEM: Self;
    const HEADER: Self;
    const GROUP: Self;

    /// The place of this kind in [`ALL`](Self::ALL).
    fn index(self) -> usize;

    /// `{`, `;` or `}`, if this is a kind that layout inserts.
    #[inline]
    fn virtual_text(self) -> Option<&'static str> {
        match self {
            _ if self == Self::VIRTUAL_OPEN => Some("{"),
            _ if self == Self::VIRTUAL_SEPARATOR => Some(";"),
            _ if self == Self::VIRTUAL_CLOSE => Some("}"),
            _ => None,
        }
    }

    /// The text of its first `#[token]` pattern, if it has one.
    fn spelling(self) -> Option<&'static str> {
        None
    }

    /// The Rust source of its attributes, in which an editor's grammar finds the keywords.
    #[doc(hidden)]
    fn logos_attributes() -> &'static str {
        ""
    }

    /// What a callback failed with, if the enum's error type is [`LexError`].
    #[doc(hidden)]
    fn lex_error(_error: <Self as Logos<'_>>::Error) -> Option<LexError<Self>> {
        None
    }
}

/// Whether only the kit may produce tokens of this kind, since later stages rely on them.
pub(crate) fn is_reserved<K: Kind>(kind: K) -> bool {
    kind.virtual_text().is_some()
        || [K::ERROR, K::TEMPLATE_HEAD, K::TEMPLATE_MIDDLE, K::TEMPLATE_TAIL].contains(&kind)
}

/// Declares a language's [`Kind`]: a logos enum without fields, written with logos's attributes.
/// A variant with no pattern can be the kind of a tree node.
///
/// The macro derives `Logos`, `Copy`, `Ord`, `Hash` and `Debug`, and adds these variants. Any that
/// a later release adds will begin with `Kit`, so keep your own from doing so.
///
/// | Variant | Is |
/// | --- | --- |
/// | `Error` | text that no pattern matches; also a node of tokens that the parser skipped |
/// | `ByteOrderMark` | U+FEFF at the start of the text |
/// | `Skipped` | text that a `#[logos(skip …)]` pattern passed over, kept as trivia |
/// | `VirtualOpen`, `VirtualSeparator`, `VirtualClose` | the empty `{`, `;` and `}` of layout |
/// | `TemplateHead`, `TemplateMiddle`, `TemplateTail` | `"a${`, `}b${` and `}c"` |
/// | `Root`, `Block`, `Item`, `Header`, `Group` | the nodes of the block tree |
///
/// Those come after yours. So that a published enum can grow and keep their numbers, more variants
/// may follow it in a block `later { … }`.
///
/// ```
/// shiner_lexer::kinds! {
///     pub enum Token {
///         #[regex("[0-9]+")] Number,
///         #[token("+")] Plus,
///         Sum,
///     }
///     later { Product }
/// }
/// assert!(Token::Sum < Token::Root && Token::Root < Token::Product);
/// ```
#[macro_export]
macro_rules! kinds {
    (
        $(#[$($attribute:tt)*])*
        $visibility:vis enum $name:ident {
            $($(#[$($variant_attribute:tt)*])* $variant:ident),* $(,)?
        }
        $(later { $($(#[$($later_attribute:tt)*])* $later:ident),* $(,)? })?
    ) => {
        $crate::kinds! {
            @with [$(#[$($attribute)*])*] $visibility $name
            [$($(#[$($variant_attribute)*])* $variant)*]
            [$($($(#[$($later_attribute)*])* $later)*)?]
            ERROR Error "Text that no pattern matches, or a node of tokens that the parser skipped."
            BYTE_ORDER_MARK ByteOrderMark "U+FEFF at the start of the text."
            SKIPPED Skipped "Text that logos was told to skip."
            VIRTUAL_OPEN VirtualOpen "A `{` that layout inserted."
            VIRTUAL_SEPARATOR VirtualSeparator "A `;` that layout inserted."
            VIRTUAL_CLOSE VirtualClose "A `}` that layout inserted."
            TEMPLATE_HEAD TemplateHead "A literal, up to its first `${`."
            TEMPLATE_MIDDLE TemplateMiddle "A literal, from a `}` to the next `${`."
            TEMPLATE_TAIL TemplateTail "A literal, from its last `}`."
            ROOT Root "The node of the whole text."
            BLOCK Block "A node of items between braces, written or virtual."
            ITEM Item "In the block tree, one item of a block."
            HEADER Header "In the block tree, what a component holds before its block."
            GROUP Group "In the block tree, a pair of brackets and what they hold."
        }
    };
    (
        @with [$($attributes:tt)*] $visibility:vis $name:ident
        [$($(#[$($variant_attribute:tt)*])* $variant:ident)*]
        [$($(#[$($later_attribute:tt)*])* $later:ident)*]
        $($constant:ident $added:ident $doc:literal)*
    ) => {
        #[derive($crate::logos::Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[logos(crate = $crate::logos)]
        $($attributes)*
        $visibility enum $name {
            $($(#[$($variant_attribute)*])* $variant,)*
            $(#[doc = $doc] $added,)*
            $($(#[$($later_attribute)*])* $later,)*
        }

        impl $crate::Kind for $name {
            const ALL: &'static [Self] = &[$($name::$variant,)* $($name::$added,)* $($name::$later,)*];
            $(const $constant: Self = $name::$added;)*

            #[inline]
            fn index(self) -> usize {
                self as usize
            }

            fn spelling(self) -> ::core::option::Option<&'static str> {
                match self {
                    $($name::$variant => $crate::kinds!(@spelling $([$($variant_attribute)*])*),)*
                    $($name::$later => $crate::kinds!(@spelling $([$($later_attribute)*])*),)*
                    $($name::$added => ::core::option::Option::None,)*
                }
            }

            fn logos_attributes() -> &'static str {
                ::core::stringify!($($attributes)* $($($($variant_attribute)*)*)* $($($($later_attribute)*)*)*)
            }

            #[inline]
            fn lex_error(
                error: <Self as $crate::logos::Logos<'_>>::Error,
            ) -> ::core::option::Option<$crate::LexError<Self>> {
                #[allow(unused_imports)]
                use $crate::OtherError as _;
                $crate::AnyError(error).into_lex_error()
            }
        }
    };
    // logos also takes a byte string, so the text goes through its bytes.
    (@spelling [token($text:literal $(, $($options:tt)*)?)] $($others:tt)*) => {
        ::core::str::from_utf8(::core::convert::AsRef::<[u8]>::as_ref($text)).ok()
    };
    (@spelling $first:tt $($others:tt)*) => {
        $crate::kinds!(@spelling $($others)*)
    };
    (@spelling) => {
        ::core::option::Option::None
    };
}
