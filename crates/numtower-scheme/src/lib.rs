//! A Scheme evaluator.

mod builtins;
mod bytecode;
mod core_form;
mod datum;
mod error;
mod expander;
mod fault;
mod globals;
mod heap;
mod port;
mod printer;
mod reader;
mod runtime;
mod source;
mod stack;
mod symbol;
mod value;

pub use error::{Error, ErrorKind};
pub use source::Location;
