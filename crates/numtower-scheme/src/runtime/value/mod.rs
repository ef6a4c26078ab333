//! Run-time values.

mod convert;
mod environment;
mod equality;
mod expect;
mod number;
mod objects;

pub(crate) use environment::Environment;
pub(crate) use number::{BoxedNumber, Double, boxed_bytes};
pub(crate) use objects::{
    Closure, Condition, Continuation, Frame, Pair, RecordOperation, RecordProcedure, Text,
};

use crate::machine::bytecode::Code;
use crate::machine::vm::Address;
use crate::runtime::builtin::Builtin;
use crate::runtime::heap::Handle;
use crate::runtime::port::Port;
use crate::syntax::symbol::Symbol;

/// A Scheme value. `==` is `eq?`.
///
/// Every payload is one integer-like word, so that a value travels in two machine registers and
/// is never copied with a wide load, which would stall on the narrow stores that wrote it.
/// All but the first must be `Copy`.
#[derive(Debug, Default, PartialEq)]
#[repr(u8)]
pub(crate) enum Value {
    /// Any number but a fixnum or a double. Make one with `Value::from`.
    Boxed(BoxedNumber),
    Fixnum(i64),
    Double(Double),
    False,
    True,
    Null,
    #[default]
    Unspecified,
    Eof,
    Character(Character),
    Symbol(Symbol),
    Pair(Handle<Pair>),
    Vector(Handle<Vec<Value>>),
    String(Handle<Text>),
    Port(Handle<Port>),
    Closure(Handle<Closure>),
    Builtin(&'static Builtin),
    Continuation(Handle<Continuation>),
    /// The car is the value outside any `parameterize`, and the cdr is the converter or `#f`.
    Parameter(Handle<Pair>),
    RecordProcedure(Handle<RecordProcedure>),
    /// The record's type, then its fields.
    Record(Handle<Vec<Value>>),
    /// The type's name, then the list of its fields' names.
    RecordType(Handle<Vec<Value>>),
    /// The car is a state that a chain of `delay-force` promises comes to share.
    Promise(Handle<Pair>),
    Condition(Handle<Condition>),
    Environment(Environment),
    /// What `values` returns when not given exactly one.
    Values(Handle<Vec<Value>>),

    // Programs never see the rest.
    /// The content of a variable that has no value yet.
    Unassigned,
    /// An assigned variable, held in the car.
    Cell(Handle<Pair>),
    /// Where a call returns to.
    Link(Address),
    Code(Handle<Code>),
    Frame(Handle<Frame>),
}

const _: () = assert!(size_of::<Value>() == 16);

/// A derived `clone` would tell apart every kind of value. This makes one test.
impl Clone for Value {
    #[inline(always)]
    #[allow(unsafe_code)]
    fn clone(&self) -> Value {
        match self {
            Value::Boxed(boxed) => Value::Boxed(boxed.clone()),
            // SAFETY: every other payload is `Copy`.
            _ => unsafe { std::ptr::read(self) },
        }
    }
}

/// A `char` widened to a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Character(u64);

impl Character {
    pub(crate) fn get(self) -> char {
        char::from_u32(self.0 as u32).expect("it was made from a char")
    }
}

impl Value {
    #[inline(always)]
    pub(crate) fn is_true(&self) -> bool {
        !matches!(self, Value::False)
    }

    #[inline(always)]
    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Value::Fixnum(_) | Value::Double(_) | Value::Boxed(_))
    }

    #[inline(always)]
    pub(crate) fn is_boxed(&self) -> bool {
        matches!(self, Value::Boxed(_))
    }

    #[inline(always)]
    pub(crate) fn as_fixnum(&self) -> Option<i64> {
        if let Value::Fixnum(n) = self { Some(*n) } else { None }
    }

    /// Assigns to a place that is known not to hold a box, without looking.
    #[inline(always)]
    pub(crate) fn fill(&mut self, value: Value) {
        debug_assert!(!self.is_boxed());
        std::mem::forget(std::mem::replace(self, value));
    }

    /// Like assignment, but with the rare release of a box kept out of the way.
    #[inline(always)]
    pub(crate) fn overwrite(&mut self, value: Value) {
        if let Value::Boxed(boxed) = std::mem::replace(self, value) {
            boxed.release();
        }
    }

    pub(crate) fn is_procedure(&self) -> bool {
        matches!(
            self,
            Value::Closure(_)
                | Value::Builtin(_)
                | Value::Continuation(_)
                | Value::Parameter(_)
                | Value::RecordProcedure(_)
        )
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(truth: bool) -> Value {
        if truth { Value::True } else { Value::False }
    }
}

impl From<char> for Value {
    #[inline(always)]
    fn from(character: char) -> Value {
        Value::Character(Character(character.into()))
    }
}

impl From<Symbol> for Value {
    fn from(symbol: Symbol) -> Value {
        Value::Symbol(symbol)
    }
}

/// A length or an index.
impl From<usize> for Value {
    #[inline(always)]
    fn from(count: usize) -> Value {
        Value::Fixnum(count as i64)
    }
}
