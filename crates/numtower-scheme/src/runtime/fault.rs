//! How a built-in or an instruction fails.

use crate::runtime::heap::MAX_BYTES;
use crate::runtime::value::Value;
use crate::syntax::error::Error;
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
    /// The library refused, without blaming one operand.
    Arithmetic(numtower::Error),
    /// `raise` was called with this.
    Raise(Value),
    OutOfMemory,
    /// An exit, an interrupt or a closed pipe ends the run. The rest become error objects.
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
        Fault::with_irritants(format!("expected {description}, got"), vec![value.clone()])
    }

    #[cold]
    pub(crate) fn out_of_memory() -> Fault {
        Cause::OutOfMemory.into()
    }

    #[cold]
    pub(crate) fn used_too_early(variable: Symbol) -> Fault {
        Fault::new(format!("`{variable}` is used before its definition has given it a value"))
    }

    /// Names the procedure that failed when given `arguments`.
    #[cold]
    pub(crate) fn within(self, procedure: &str, arguments: &[Value]) -> Fault {
        match *self.0 {
            Cause::Message(message, irritants) => {
                Cause::Named(format!("{procedure}: {message}"), irritants).into()
            }
            Cause::Arithmetic(error) => {
                Cause::Named(format!("{procedure}: {error}, given"), arguments.to_vec()).into()
            }
            Cause::OutOfMemory => Fault::new(out_of_memory_message()).within(procedure, arguments),
            cause => cause.into(),
        }
    }
}

impl Cause {
    /// The message and irritants of an error object for it.
    pub(crate) fn into_message(self) -> (String, Vec<Value>) {
        match self {
            Cause::Message(message, irritants) | Cause::Named(message, irritants) => {
                (message, irritants)
            }
            Cause::Arithmetic(error) => (error.to_string(), Vec::new()),
            Cause::Raise(raised) => ("uncaught exception:".to_owned(), vec![raised]),
            Cause::OutOfMemory => (out_of_memory_message(), Vec::new()),
            Cause::Error(error) => (error.message().to_owned(), Vec::new()),
        }
    }
}

fn out_of_memory_message() -> String {
    format!("out of memory: a program's data may take at most {} MiB", MAX_BYTES >> 20)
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
        match error.operand() {
            Some(operand) => {
                Fault::with_irritants(format!("{error}, got"), vec![operand.clone().into()])
            }
            None => Cause::Arithmetic(error).into(),
        }
    }
}
