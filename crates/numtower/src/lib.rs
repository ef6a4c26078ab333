//! Scheme's numeric tower as one type. A [`Number`] is an integer of any size, a ratio, a float of
//! any precision, a complex number, or an exact infinity, and arithmetic moves among them as the
//! answer needs. Exact operands give an exact result wherever there is one.
//!
//! # Compute exactly
//!
//! The operators take owned numbers, borrowed ones and primitives. They never overflow or panic.
//!
//! ```
//! use numtower::Number;
//!
//! let third = Number::ONE / 3;
//! assert_eq!(&third + &third + &third, 1);
//! assert_eq!((Number::from(u64::MAX) * u64::MAX).to_string(), "340282366920938463426481119284349108225");
//! assert_eq!((&third / 0).to_string(), "1/0");
//! assert_eq!((&third + 0.5).to_string(), "0.8333333333333333");
//! ```
//!
//! # Read and print
//!
//! Text is in Scheme's syntax, and what is printed reads back as the same number.
//!
//! ```
//! use numtower::Number;
//!
//! let z: Number = "1/2+3i".parse()?;
//! assert_eq!((&z * &z).to_string(), "-35/4+3i");
//! assert_eq!(format!("{:.30}", Number::ONE / 7), "0.142857142857142857142857142857");
//! # Ok::<(), numtower::Error>(())
//! ```
//!
//! # Take roots, powers and logarithms
//!
//! Everything beyond the operators is a method of a [`Context`].
//!
//! ```
//! use numtower::Context;
//!
//! let context = Context::default();
//! assert_eq!(context.sqrt(&"-3+4i".parse()?)?.to_string(), "1+2i");
//! assert_eq!(context.expt(&"27/8".parse()?, &"-2/3".parse()?)?.to_string(), "4/9");
//! assert_eq!(format!("{:.6}", context.log(&"#e1e400".parse()?)?), "921.034037");
//! # Ok::<(), numtower::Error>(())
//! ```
//!
//! # Count, and find primes
//!
//! ```
//! use numtower::{Context, Number};
//!
//! let context = Context::default();
//! assert_eq!(context.binomial(&52.into(), &5.into())?, 2_598_960);
//! let prime = context.next_prime(&(Number::ONE << 64))?;
//! assert_eq!(format!("{prime:#x}"), "0x1000000000000000d");
//! assert_eq!(context.modular_expt(&3.into(), &(&prime - 1), &prime)?, 1);
//! # Ok::<(), numtower::Error>(())
//! ```
//!
//! # Work to a hundred digits
//!
//! ```
//! use numtower::{Context, Number, Precision};
//!
//! let context = Context::default().with_precision(Precision::from_digits(100)?);
//! let pi = context.atan(&Number::ONE)? * 4;
//! assert_eq!(format!("{pi:.50}"), "3.14159265358979323846264338327950288419716939937511");
//! # Ok::<(), numtower::Error>(())
//! ```
//!
//! # Take input from strangers
//!
//! A context has a size limit, and refuses an oversize result before working on it. The operators
//! cannot report an error, so they have no limit.
//!
//! ```
//! use numtower::{Context, ErrorKind};
//!
//! let context = Context::default().with_max_bits(10_000);
//! assert_eq!(context.parse("#e1e999999999", 10).unwrap_err().kind(), ErrorKind::TooLarge);
//! assert_eq!(context.expt(&7.into(), &1_000_000.into()).unwrap_err().kind(), ErrorKind::TooLarge);
//! ```
//!
//! # Get a primitive back
//!
//! `TryFrom` refuses to lose anything. [`Number::to_f64`] rounds, and [`Number::to_fraction`] gives
//! a numerator and a denominator as [`IBig`]s.
//!
//! ```
//! use numtower::Number;
//!
//! let half = Number::ONE / 2;
//! assert_eq!(u8::try_from(&half * 6)?, 3);
//! assert!(u8::try_from(&half).is_err());
//! assert_eq!(half.to_f64(), Some(0.5));
//! # Ok::<(), numtower::Error>(())
//! ```
//!
//! # Sort numbers, or look them up
//!
//! `==` and `<` compare values, as Scheme's `=` and `<` do. [`Number::total_cmp`] orders all
//! numbers, and [`Key`] puts them in maps and sets.
//!
//! # Build an interpreter
//!
//! Keep your own unboxed integers and doubles, and call in when they overflow or meet another kind.
//! Crossing over costs a tag test. A [`Dialect`] picks the standard to follow, and [`ErrorKind`]
//! maps to your own conditions. [`Number::kind`] is for a `match`, [`Number::to_index`] for subscripts, and
//! [`cancellable`] for Ctrl-C.
//!
//! Use your context's methods, not the operators. Those always follow `extended`, where `-Number::ZERO` is
//! `-0/1`, which is not a word.
//!
//! ```
//! use numtower::{Context, Dialect, ErrorKind, Number};
//!
//! let context = Context::new(Dialect::R7rs);
//! let sum = context.add(&Number::from_i64(i64::MAX), &Number::from_i64(1))?;
//! assert_eq!(sum.as_i64(), None);
//! assert_eq!(context.sub(&sum, &Number::ONE)?.as_i64(), Some(i64::MAX));
//! assert_eq!(context.div(&sum, &Number::ZERO).unwrap_err().kind(), ErrorKind::DivisionByZero);
//! # Ok::<(), numtower::Error>(())
//! ```
//!
//! # Features
//!
//! None is on by default.
//!
//! - `serde`: numbers as readable strings, without loss.
//! - `num-traits`: `Num` and its kin, for generic code.
//! - `num-bigint`, `num-rational`, `num-complex`: conversions with those crates' types.
//! - `malachite`: faster arithmetic on huge integers, from a crate under the LGPL.

mod boxed_pair;
mod cancel;
mod complex;
mod context;
mod convert;
mod dialect;
mod elementary;
mod error;
mod float;
mod foreign;
mod integer;
mod key;
mod multiprecision;
mod number;
mod operator;
mod precision;
mod rational;
mod real;
mod rust_operators;
mod text;
mod tie;

pub use cancel::{cancellable, observe_work};
pub use context::Context;
#[doc(no_inline)]
pub use dashu_int::IBig;
pub use dialect::Dialect;
pub use error::{Error, ErrorKind};
pub use key::Key;
pub use number::{IntegerRef, Kind, Number, RealRef};
pub use precision::Precision;
pub use tie::Tie;

/// Runs the manual's Rust examples. `docs` and `README.md` are links, which `cargo package` fills in.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/number-syntax.md")]
    struct NumberSyntax;
    #[doc = include_str!("../docs/rust.md")]
    struct Rust;
    #[doc = include_str!("../README.md")]
    struct Readme;
}
