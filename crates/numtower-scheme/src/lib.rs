//! A Scheme evaluator.

mod core_form;
mod datum;
mod error;
mod expander;
mod reader;
mod source;
mod stack;
mod symbol;

pub use error::{Error, ErrorKind};
pub use source::Location;
