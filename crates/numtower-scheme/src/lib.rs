//! A Scheme evaluator on the `numtower` numeric tower: R5RS and R7RS-small, compiled to
//! bytecode. Start at [`Interpreter`].

// Without native code, nothing reads the profile or takes over a frame.
#![cfg_attr(not(native), allow(dead_code, unused_imports))]

mod interpreter;
mod machine;
#[cfg(native)]
mod native;
mod runtime;
mod stdlib;
mod syntax;

pub use interpreter::{Help, Interpreter, Object, Program};
pub use syntax::error::{Error, ErrorKind};
pub use syntax::source::Location;
