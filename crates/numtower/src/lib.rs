//! Scheme's numeric tower.

mod complex;
mod context;
mod convert;
mod dialect;
mod elementary;
mod error;
mod float;
mod integer;
mod key;
mod multiprecision;
mod number;
mod operator;
mod ops;
mod precision;
mod rational;
mod real;
mod text;

pub use context::Context;
#[doc(no_inline)]
pub use dashu_int::IBig;
pub use dialect::Dialect;
pub use error::{Error, ErrorKind};
pub use key::Key;
pub use number::Number;
pub use precision::Precision;
