//! Traits and types of other crates, each behind the feature that bears the crate's name.

#[cfg(feature = "num-bigint")]
mod num_bigint;
#[cfg(feature = "num-complex")]
mod num_complex;
#[cfg(feature = "num-rational")]
mod num_rational;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "num-traits")]
mod num_traits_checked;
#[cfg(feature = "serde")]
mod serde;
