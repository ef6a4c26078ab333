//! Scheme's numeric tower.

mod complex;
mod context;
mod dialect;
mod error;
mod float;
mod integer;
mod number;
mod operator;
mod precision;
mod rational;
mod real;

pub use context::Context;
pub use dialect::Dialect;
pub use error::{Error, ErrorKind};
pub use number::Number;
pub use precision::Precision;
