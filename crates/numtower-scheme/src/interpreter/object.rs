//! Values that the host holds.

use std::fmt;
use std::rc::Rc;

use numtower::Number;

use crate::runtime::Runtime;
use crate::runtime::value::Value;
use crate::syntax::error::{Error, ErrorKind, Result};

/// A Scheme value that the host holds, such as a procedure to call later. The collector keeps the
/// value until the last clone is dropped.
///
/// It belongs to the interpreter that gave it. Any other refuses it with an error, or panics in a
/// method that cannot fail. [`Interpreter::convert`](super::Interpreter::convert) copies what is in it.
#[derive(Clone)]
pub struct Object {
    value: Rc<Value>,
    /// A copy, since the object may outlive the heap.
    number: Option<Number>,
    owner: Rc<()>,
}

impl Object {
    /// The number, if it is one.
    pub fn to_number(&self) -> Option<Number> {
        self.number.clone()
    }

    /// Whether it can be called.
    pub fn is_procedure(&self) -> bool {
        self.value.is_procedure()
    }

    pub(super) fn new(value: Value, runtime: &mut Runtime) -> Object {
        let value = Rc::new(value);
        runtime.heap.pin(&value);
        let number = value.as_number().map(|number| number.into_owned());
        Object { value, number, owner: runtime.identity.clone() }
    }

    pub(super) fn value_in(&self, runtime: &Runtime) -> Result<Value> {
        if !Rc::ptr_eq(&self.owner, &runtime.identity) {
            return Err(Error::new(ErrorKind::Runtime, "the object is another interpreter's"));
        }
        Ok(*self.value)
    }
}

/// Shows only a number, as the rest is in a heap that may have gone.
impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.number {
            Some(number) => f.debug_tuple("Object").field(number).finish(),
            None => f.debug_tuple("Object").finish_non_exhaustive(),
        }
    }
}
