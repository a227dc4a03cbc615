//! Complete front ends on the Shiner kit, each behind a cargo feature of its name. They use only
//! the kit's public API, as your language would.

#[cfg(feature = "tool")]
pub mod descriptions;
#[cfg(feature = "dhall")]
pub mod dhall;
#[cfg(feature = "epigram")]
pub mod epigram;
#[cfg(any(feature = "silt", feature = "epigram"))]
mod odd_space;
#[cfg(feature = "silt")]
pub mod silt;

#[cfg(feature = "haskell")]
#[doc(inline)]
pub use shiner_haskell as haskell;
