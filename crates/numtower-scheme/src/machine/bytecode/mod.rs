//! What the compiler produces and the machine runs.
//!
//! A frame is a run of registers on the stack: the closure, the link to return through, the
//! arguments, then locals and temporaries. A callee's frame begins inside its caller's, where the
//! caller put the arguments, and its first register receives the result.

mod code;
mod instruction;
mod liveness;
mod operand;
mod profile;

pub(crate) use crate::runtime::operator::Operator;
pub(crate) use code::{Assembly, Bytecode, ClauseEntry, Shortcut};
pub(crate) use instruction::{Instruction, Recipe};
pub(crate) use liveness::{Live, Liveness};
pub(crate) use operand::{Offset, Operand, PackedDouble, Place, Register};
pub(crate) use profile::{Attachment, Callees, Head, Kinds, Seen};
