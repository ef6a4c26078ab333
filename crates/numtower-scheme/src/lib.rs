//! A Scheme evaluator on the `numtower` numeric tower: R5RS and R7RS-small, compiled to
//! bytecode. Start at [`Interpreter`].

mod interpreter;
mod machine;
mod runtime;
mod stdlib;
mod syntax;

pub use interpreter::{Help, Interpreter, Object, Program};
pub use syntax::error::{Error, ErrorKind};
pub use syntax::source::Location;
