//! How numbers are held in values.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::mem::ManuallyDrop;

use numtower::{Context, Number};

use super::Value;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Heap};
use crate::syntax::meter;

/// An `f64` kept as its bits, so that it is passed like every other payload.
#[derive(Clone, Copy, Debug, PartialEq)]
// A value's payload must begin at its eighth byte, and 32-bit x86 aligns a `u64` to four.
#[cfg_attr(target_pointer_width = "32", repr(align(8)))]
pub(crate) struct Double(u64);

impl Double {
    pub(super) const ZERO: Double = Double(0);

    #[inline(always)]
    pub(crate) fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// The two parts of a complex double. Like a double it is `eq?` to any with the same bits, so it
/// does not show whether native code has kept it in a box or in registers.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Complex(pub(crate) Handle<[f64; 2]>);

impl Complex {
    #[inline(always)]
    pub(crate) fn get(self) -> [f64; 2] {
        *self.0.get()
    }
}

impl PartialEq for Complex {
    fn eq(&self, other: &Complex) -> bool {
        self.get().map(f64::to_bits) == other.get().map(f64::to_bits)
    }
}

/// A boxed number that is about to be worked on. The library counts what takes more than a pass over it.
#[inline(always)]
pub(super) fn operand(boxed: &Handle<Number>) -> &Number {
    #[cold]
    fn count(number: &Number) {
        meter::spend(8 + meter::steps_for::<u8>(number.heap_bytes()));
    }
    if meter::is_counting() {
        count(boxed.get());
    }
    boxed.get()
}

impl Value {
    #[inline(always)]
    pub(crate) fn as_number(&self) -> Option<Cow<'_, Number>> {
        match self {
            Value::Boxed(boxed) => Some(Cow::Borrowed(operand(boxed))),
            _ => self.inline_number().map(Cow::Owned),
        }
    }

    #[inline(always)]
    fn inline_number(&self) -> Option<Number> {
        match *self {
            Value::Fixnum(n) => Some(Number::from_i64(n)),
            Value::Double(x) => Some(Number::from_f64(x.get())),
            Value::Complex(z) => Some(Number::from_complex_f64(z.get())),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn number(&self) -> Outcome<Cow<'_, Number>> {
        self.as_number().ok_or_else(|| Fault::expected("a number", self))
    }

    /// Like [`number`](Self::number), but leaves nothing to drop, which matters on hot paths.
    #[inline(always)]
    pub(crate) fn with_number<T>(&self, apply: impl FnOnce(&Number) -> T) -> Outcome<T> {
        let unboxed;
        let number = match *self {
            Value::Boxed(ref boxed) => operand(boxed),
            _ => {
                unboxed = ManuallyDrop::new(match *self {
                    Value::Fixnum(n) => Number::from_i64(n),
                    Value::Double(x) => Number::from_f64(x.get()),
                    Value::Complex(z) => Number::from_complex_f64(z.get()),
                    _ => return Err(Fault::expected("a number", self)),
                });
                &*unboxed
            }
        };
        Ok(apply(number))
    }

    /// A double, or a fixnum that one holds exactly.
    #[inline(always)]
    pub(crate) fn as_exact_double(self) -> Option<f64> {
        match self {
            Value::Double(x) => Some(x.get()),
            Value::Fixnum(n) if n.unsigned_abs() < 1 << f64::MANTISSA_DIGITS => Some(n as f64),
            _ => None,
        }
    }

    /// The order of two fixnums or doubles, if that is plain to see.
    #[inline(always)]
    pub(crate) fn unboxed_order(self, other: Value) -> Option<Ordering> {
        match (self, other) {
            (Value::Fixnum(a), Value::Fixnum(b)) => Some(a.cmp(&b)),
            _ => self.as_exact_double()?.partial_cmp(&other.as_exact_double()?),
        }
    }

    /// Whether two numbers are in this order. `None` stands for a NaN or an error.
    #[inline(never)]
    pub(crate) fn is_ordered(
        self,
        order: Ordering,
        other: Value,
        context: &Context,
    ) -> Option<bool> {
        let holds = |a: &Number, b: &Number| match order {
            Ordering::Equal => Some(a == b),
            _ => Some(context.compare(a, b).ok()?? == order),
        };
        self.with_number(|a| other.with_number(|b| holds(a, b))).ok()?.ok()?
    }
}

impl Heap {
    #[inline(always)]
    pub(crate) fn complex(&mut self, parts: [f64; 2]) -> Value {
        Value::Complex(Complex(self.allocate(parts)))
    }
}

impl From<i64> for Value {
    #[inline(always)]
    fn from(n: i64) -> Value {
        Value::Fixnum(n)
    }
}

impl From<f64> for Value {
    #[inline(always)]
    fn from(x: f64) -> Value {
        Value::Double(Double(x.to_bits()))
    }
}
