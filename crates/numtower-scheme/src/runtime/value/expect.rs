//! Accessors for a built-in's arguments, which fail with "expected a pair, got 5" and the like.

use std::borrow::Cow;
use std::mem::ManuallyDrop;

use numtower::Number;

use super::{Closure, Frame, Pair, Text, Value};
use crate::machine::vm::Address;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::Handle;
use crate::runtime::port::Port;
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
        as_frame: Frame(Handle<Frame>);
        as_link: Link(Address);
    }

    accessors! {
        pair: Pair(Handle<Pair>), "a pair";
        vector: Vector(Handle<Vec<Value>>), "a vector";
        string: String(Handle<Text>), "a string";
        symbol: Symbol(Symbol), "a symbol";
        port: Port(Handle<Port>), "a port";
    }

    #[inline(always)]
    pub(crate) fn number(&self) -> Outcome<Cow<'_, Number>> {
        self.as_number().ok_or_else(|| Fault::expected("a number", self))
    }

    /// Like [`number`](Self::number), but leaves nothing to drop, which matters on hot paths.
    #[inline(always)]
    pub(crate) fn with_number<T>(&self, apply: impl FnOnce(&Number) -> T) -> Outcome<T> {
        let unboxed;
        let number = match self {
            Value::Boxed(boxed) => boxed.get(),
            _ => {
                unboxed = ManuallyDrop::new(match self {
                    Value::Fixnum(n) => Number::from_i64(*n),
                    Value::Double(x) => Number::from_f64(x.get()),
                    _ => return Err(Fault::expected("a number", self)),
                });
                &*unboxed
            }
        };
        Ok(apply(number))
    }

    #[inline]
    pub(crate) fn character(&self) -> Outcome<char> {
        match self {
            Value::Character(character) => Ok(character.get()),
            _ => Err(Fault::expected("a character", self)),
        }
    }

    /// An exact non-negative integer. One too large for a word gives `usize::MAX`.
    #[inline]
    pub(crate) fn count(&self) -> Outcome<usize> {
        let is_exact_integer = |boxed: &Number| boxed.is_exact_integer() && *boxed >= Number::ZERO;
        match self {
            Value::Fixnum(n @ 0..) => Ok(usize::try_from(*n).unwrap_or(usize::MAX)),
            Value::Boxed(boxed) if is_exact_integer(boxed.get()) => {
                // The exact negative zero is boxed too.
                Ok(if boxed.get().is_zero() { 0 } else { usize::MAX })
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
