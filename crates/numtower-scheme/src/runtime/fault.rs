//! How a built-in or an instruction fails.

use std::any::Any;

use numtower::Number;

use crate::runtime::Runtime;
use crate::runtime::heap::Heap;
use crate::runtime::printer::{self, Style};
use crate::runtime::value::Value;
use crate::syntax::error::{Error, ErrorKind};
use crate::syntax::symbol::Symbol;

pub(crate) type Outcome<T = Value> = Result<T, Fault>;

/// A failure on its way to the machine, which adds the built-in's name and the location and
/// raises it. `?` converts both the library's errors and this crate's.
#[derive(Debug)]
pub(crate) struct Fault(pub(crate) Box<Cause>);

#[derive(Debug)]
pub(crate) enum Cause {
    /// Becomes an error object. A report shows the irritants, abbreviated, after the message.
    Message(String, Vec<Value>),
    /// A `Message` that already names the procedure at fault.
    Named(String, Vec<Value>),
    /// A `Named` that blames a number which is not in the heap.
    Operand(String, Number),
    /// The library refused.
    Arithmetic(numtower::Error),
    /// `raise` was called with this.
    Raise(Value),
    /// The data would pass this limit.
    OutOfMemory(usize),
    /// A comparison says no only because of a `-0/1`, and a warning is due. It is never raised.
    NegativeZero,
    /// A host's closure panicked with this. It is never raised.
    Panic(Box<dyn Any + Send>),
    /// An exit, an interrupt, a spent budget or a closed pipe ends the run. The rest become error objects.
    Error(Error),
}

impl Fault {
    #[cold]
    pub(crate) fn new(message: impl Into<String>) -> Fault {
        Fault::with_irritants(message, Vec::new())
    }

    #[cold]
    pub(crate) fn with_irritants(message: impl Into<String>, irritants: Vec<Value>) -> Fault {
        Cause::Message(message.into(), irritants).into()
    }

    /// "expected `description`, got `value`".
    #[cold]
    pub(crate) fn expected(description: &str, value: &Value) -> Fault {
        Fault::with_irritants(format!("expected {description}, got"), vec![*value])
    }

    #[cold]
    pub(crate) fn out_of_memory(limit: usize) -> Fault {
        Cause::OutOfMemory(limit).into()
    }

    #[cold]
    pub(crate) fn used_too_early(variable: Symbol) -> Fault {
        Fault::new(format!("`{variable}` is used before its definition has given it a value"))
    }

    /// Whether the machine answers it by calling the built-in again.
    pub(crate) fn is_retried(&self) -> bool {
        matches!(*self.0, Cause::OutOfMemory(_) | Cause::NegativeZero)
    }

    /// The error for a fault that arose while no program was running.
    pub(crate) fn into_error(self, runtime: &Runtime) -> Error {
        let mut words = vec![self.0.message()];
        match *self.0 {
            Cause::Error(error) => return error,
            Cause::Message(_, irritants) | Cause::Named(_, irritants) => {
                words.extend(
                    irritants.iter().map(|it| printer::abbreviate(it, Style::Write, runtime)),
                );
            }
            _ => {}
        }
        Error::new(ErrorKind::Runtime, words.join(" "))
    }

    /// Names the procedure that failed when given `arguments`.
    #[cold]
    pub(crate) fn within(self, procedure: &str, arguments: &[Value]) -> Fault {
        match *self.0 {
            Cause::Message(message, irritants) => {
                Cause::Named(format!("{procedure}: {message}"), irritants).into()
            }
            Cause::Arithmetic(error) => match error.operand() {
                Some(it) => Cause::Operand(format!("{procedure}: {error}, got"), it.clone()),
                None => Cause::Named(format!("{procedure}: {error}, given"), arguments.to_vec()),
            }
            .into(),
            Cause::OutOfMemory(limit) => {
                Fault::new(out_of_memory_message(limit)).within(procedure, arguments)
            }
            cause => cause.into(),
        }
    }
}

impl Cause {
    /// The message of an error object for it.
    pub(crate) fn message(&self) -> String {
        match self {
            Cause::Message(message, _) | Cause::Named(message, _) | Cause::Operand(message, _) => {
                message.clone()
            }
            Cause::Arithmetic(error) if error.operand().is_some() => format!("{error}, got"),
            Cause::Arithmetic(error) => error.to_string(),
            Cause::Raise(_) => "uncaught exception:".to_owned(),
            Cause::OutOfMemory(limit) => out_of_memory_message(*limit),
            Cause::NegativeZero => {
                "this comparison is false only because one zero is the exact `-0/1`".to_owned()
            }
            Cause::Panic(_) => "the host panicked".to_owned(),
            Cause::Error(error) => error.message().to_owned(),
        }
    }

    /// The irritants of an error object for it.
    pub(crate) fn into_irritants(self, heap: &mut Heap) -> Vec<Value> {
        match self {
            Cause::Message(_, irritants) | Cause::Named(_, irritants) => irritants,
            Cause::Operand(_, operand) => vec![heap.number(operand)],
            Cause::Arithmetic(error) => {
                Vec::from_iter(error.operand().map(|operand| heap.number(operand.clone())))
            }
            Cause::Raise(raised) => vec![raised],
            Cause::OutOfMemory(_) | Cause::NegativeZero | Cause::Panic(_) | Cause::Error(_) => {
                Vec::new()
            }
        }
    }
}

fn out_of_memory_message(limit: usize) -> String {
    let size =
        if limit < 1 << 20 { format!("{limit} bytes") } else { format!("{} MiB", limit >> 20) };
    format!("out of memory: a program's data may take at most {size}; `--max-memory` sets that")
}

impl From<Cause> for Fault {
    #[cold]
    fn from(cause: Cause) -> Fault {
        Fault(Box::new(cause))
    }
}

impl From<Error> for Fault {
    #[cold]
    fn from(error: Error) -> Fault {
        Cause::Error(error).into()
    }
}

impl From<numtower::Error> for Fault {
    #[cold]
    fn from(error: numtower::Error) -> Fault {
        Cause::Arithmetic(error).into()
    }
}
