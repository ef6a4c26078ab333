//! A Scheme evaluator on the `numtower` numeric tower: all of R5RS and much of R7RS, compiled to
//! bytecode. Start at [`Interpreter`].

mod builtins;
mod bytecode;
mod compiler;
mod core_form;
mod datum;
mod error;
mod expander;
mod fault;
mod globals;
mod heap;
mod interpreter;
mod port;
mod printer;
mod reader;
mod runtime;
mod source;
mod stack;
mod symbol;
mod top_level;
mod value;
mod vm;

pub use error::{Error, ErrorKind};
pub use interpreter::{Help, Interpreter, Object, Program};
pub use source::Location;
