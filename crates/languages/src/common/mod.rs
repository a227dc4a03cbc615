//! Lexical rules that two of the languages share.

#[cfg(any(feature = "haskell", feature = "dhall"))]
pub(crate) mod nested_comment;
#[cfg(any(feature = "silt", feature = "epigram"))]
pub(crate) mod odd_space;
