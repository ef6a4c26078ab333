//! Accessors for a built-in's arguments, which fail with "expected a pair, got 5" and the like.

use numtower::Number;

use super::{Address, Pair, Text, Value};
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Closure, Handle, Slots};
use crate::runtime::port::Port;
use crate::runtime::table::Table;
use crate::syntax::symbol::Symbol;

macro_rules! accessors {
    ($($name:ident: $variant:ident($payload:ty), $description:literal;)*) => {$(
        #[inline]
        pub(crate) fn $name(&self) -> Outcome<$payload> {
            match self {
                Value::$variant(payload) => Ok(*payload),
                _ => Err(Fault::expected($description, self)),
            }
        }
    )*};
}

/// For the values that the compiler and the machine put in place themselves.
macro_rules! certainties {
    ($($name:ident: $variant:ident($payload:ty);)*) => {$(
        #[inline(always)]
        pub(crate) fn $name(&self) -> $payload {
            match self {
                Value::$variant(payload) => *payload,
                _ => unreachable!(),
            }
        }
    )*};
}

impl Value {
    certainties! {
        as_closure: Closure(Handle<Closure>);
        as_cell: Cell(Handle<Pair>);
        as_frame: Frame(Handle<Slots>);
        as_link: Link(Address);
    }

    accessors! {
        pair: Pair(Handle<Pair>), "a pair";
        vector: Vector(Handle<Slots>), "a vector";
        string: String(Handle<Text>), "a string";
        symbol: Symbol(Symbol), "a symbol";
        port: Port(Handle<Port>), "a port";
        bytevector: Bytevector(Handle<Vec<u8>>), "a bytevector";
        table: Table(Handle<Table>), "a hash table";
    }

    #[inline]
    pub(crate) fn character(&self) -> Outcome<char> {
        match self {
            Value::Character(character) => Ok(character.get()),
            _ => Err(Fault::expected("a character", self)),
        }
    }

    #[inline]
    pub(crate) fn byte(&self) -> Outcome<u8> {
        let byte = self.count().ok().and_then(|count| u8::try_from(count).ok());
        byte.ok_or_else(|| Fault::expected("a byte, from 0 to 255", self))
    }

    /// An exact non-negative integer. One too large for a word gives `usize::MAX`.
    #[inline]
    pub(crate) fn count(&self) -> Outcome<usize> {
        let is_exact_integer = |boxed: &Number| boxed.is_exact_integer() && *boxed >= Number::ZERO;
        match self {
            Value::Fixnum(n @ 0..) => Ok(usize::try_from(*n).unwrap_or(usize::MAX)),
            Value::Boxed(boxed) if is_exact_integer(boxed.get()) => {
                // One with `-0/1` for a part is boxed however small it is.
                let word = (boxed.get().real_part() + 0_i64).as_i64();
                Ok(word.and_then(|word| usize::try_from(word).ok()).unwrap_or(usize::MAX))
            }
            _ => Err(Fault::expected("an exact non-negative integer", self)),
        }
    }

    /// A [`count`](Self::count) below `length`.
    #[inline]
    pub(crate) fn index(&self, length: usize) -> Outcome<usize> {
        match self.count()? {
            index if index < length => Ok(index),
            _ => Err(Fault::expected(&format!("an index below {length}"), self)),
        }
    }
}
