//! Run-time values.

mod code;
mod convert;
mod equality;
mod expect;
mod hashing;
mod number;
mod objects;
mod tag;

use numtower::Number;

pub(crate) use self::code::{Address, Code, Entry, Instructions};
pub(crate) use self::equality::Likeness;
pub(crate) use self::hashing::{hash_of, hash_of_all};
pub(crate) use self::number::{Complex, Double};
pub(crate) use self::objects::{Condition, Pair, RecordOperation, RecordProcedure, Text};
pub(crate) use self::tag::{PAYLOAD_OFFSET, Tag};
use crate::runtime::builtin::Builtin;
use crate::runtime::heap::{Closure, Handle, Slots};
use crate::runtime::host::HostProcedure;
use crate::runtime::port::Port;
use crate::runtime::table::Table;
pub(crate) use crate::syntax::environment::Environment;
use crate::syntax::symbol::Symbol;

/// A Scheme value. `==` is `eq?`.
///
/// Every payload is one integer-like word, so that a value travels in two machine registers and
/// is never copied with a wide load, which would stall on the narrow stores that wrote it.
/// The order of the three groups matters: see [`Tag`].
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, u8)]
pub(crate) enum Value {
    // Those whose payload is all there is to them.
    Fixnum(i64),
    Double(Double),
    Character(Character),
    Symbol(Symbol),
    Builtin(&'static Builtin),
    Environment(Environment),
    /// Where a call returns to. Programs never see one.
    Link(Address),

    // Those with no payload.
    False,
    True,
    Null,
    #[default]
    Unspecified,
    Eof,
    /// The content of a variable that has no value yet. Programs never see it.
    Unassigned,

    // Those whose payload is a handle.
    Complex(Complex),
    /// Any other number. Make one with `Heap::number`.
    Boxed(Handle<Number>),
    Pair(Handle<Pair>),
    Vector(Handle<Slots>),
    String(Handle<Text>),
    Bytevector(Handle<Vec<u8>>),
    Port(Handle<Port>),
    Table(Handle<Table>),
    /// The state of a generator.
    RandomSource(Handle<[u64; 4]>),
    Closure(Handle<Closure>),
    /// The car is the `Frame` to return to, or `#f` to finish the top-level form, or `Unassigned`
    /// while the frames are still on the stack. The cdr is the dynamic state.
    Continuation(Handle<Pair>),
    /// The car is the value outside any `parameterize`, and the cdr is the converter or `#f`.
    Parameter(Handle<Pair>),
    RecordProcedure(Handle<RecordProcedure>),
    Host(Handle<HostProcedure>),
    /// The record's type, then its fields.
    Record(Handle<Slots>),
    /// The type's name, then the list of its fields' names.
    RecordType(Handle<Slots>),
    /// The car tells how far it has got, and what the cdr is.
    Promise(Handle<Pair>),
    Condition(Handle<Condition>),
    /// What `values` returns when not given exactly one.
    Values(Handle<Slots>),
    /// An assigned variable, held in the car. Programs never see this or the rest.
    Cell(Handle<Pair>),
    Code(Handle<Code>),
    /// A call that `call/cc` moved off the stack: its registers, then the next frame out or `#f`.
    Frame(Handle<Slots>),
}

const _: () = assert!(size_of::<Value>() == 2 * PAYLOAD_OFFSET);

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
        matches!(self, Value::Fixnum(_) | Value::Double(_) | Value::Complex(_) | Value::Boxed(_))
    }

    #[inline(always)]
    pub(crate) fn as_fixnum(&self) -> Option<i64> {
        if let Value::Fixnum(n) = self { Some(*n) } else { None }
    }

    pub(crate) fn is_procedure(&self) -> bool {
        Tag::PROCEDURES.contains(&self.tag())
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

impl From<u8> for Value {
    #[inline(always)]
    fn from(byte: u8) -> Value {
        Value::Fixnum(byte.into())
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
