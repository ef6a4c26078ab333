//! How numbers are held in values.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::mem;
use std::rc::Rc;

use numtower::Number;

use super::Value;

/// An `f64` kept as its bits, so that it is passed like every other payload.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Double(u64);

impl Double {
    #[inline(always)]
    pub(crate) fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A number that needs more than a word. It is reference-counted rather than collected, so it is
/// freed as soon as it dies, and can be updated in place while it has one owner.
#[derive(Clone, Debug)]
pub(crate) struct BoxedNumber(Rc<Counted>);

#[derive(Debug)]
struct Counted {
    number: Number,
    /// This number's share of `BOXED_BYTES`.
    bytes: usize,
}

/// What the allocator takes for a box, with its counts.
const BOX_BYTES: usize = 64;

const MAX_SPARE_BOXES: usize = 32;

thread_local! {
    static SPARE_BOXES: RefCell<Vec<Rc<Counted>>> = const { RefCell::new(Vec::new()) };
    static BOXED_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// The memory held by the boxed numbers now alive on this thread.
#[inline(always)]
pub(crate) fn boxed_bytes() -> usize {
    BOXED_BYTES.get()
}

impl Counted {
    #[inline(always)]
    fn recount(&mut self) {
        let bytes = BOX_BYTES + self.number.heap_bytes();
        if bytes != self.bytes {
            BOXED_BYTES.set(boxed_bytes() - self.bytes + bytes);
            self.bytes = bytes;
        }
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        BOXED_BYTES.set(boxed_bytes() - self.bytes);
    }
}

impl BoxedNumber {
    /// A box with one owner, holding any number that needs no memory of its own.
    #[inline(always)]
    fn spare() -> Rc<Counted> {
        let spare = SPARE_BOXES.try_with(|spare| spare.borrow_mut().pop());
        spare.ok().flatten().unwrap_or_else(|| Rc::new(Counted { number: Number::ZERO, bytes: 0 }))
    }

    #[inline(always)]
    fn new(number: Number) -> BoxedNumber {
        let mut spare = BoxedNumber::spare();
        let counted = Rc::get_mut(&mut spare).expect("it has one owner");
        mem::forget(mem::replace(&mut counted.number, number));
        counted.recount();
        BoxedNumber(spare)
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> &Number {
        &self.0.number
    }

    /// Like dropping it, but keeps the box for the next number.
    #[inline(never)]
    pub(crate) fn release(mut self) {
        let Some(counted) = Rc::get_mut(&mut self.0) else { return };
        if counted.bytes != BOX_BYTES {
            counted.number = Number::ZERO;
            counted.recount();
        }
        let _ = SPARE_BOXES.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.len() < MAX_SPARE_BOXES {
                spare.push(self.0);
            }
        });
    }
}

impl PartialEq for BoxedNumber {
    fn eq(&self, other: &BoxedNumber) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Value {
    #[inline(always)]
    pub(crate) fn as_number(&self) -> Option<Cow<'_, Number>> {
        match self {
            Value::Fixnum(n) => Some(Cow::Owned(Number::from_i64(*n))),
            Value::Double(x) => Some(Cow::Owned(Number::from_f64(x.get()))),
            Value::Boxed(boxed) => Some(Cow::Borrowed(boxed.get())),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn is_unshared_box(&self) -> bool {
        matches!(self, Value::Boxed(boxed) if Rc::strong_count(&boxed.0) == 1)
    }

    /// Lets `change` work on this value's number in place, which must be boxed and unshared.
    #[inline(always)]
    pub(crate) fn update_number<T>(&mut self, change: impl FnOnce(&mut Number) -> T) -> T {
        let Value::Boxed(boxed) = self else { unreachable!() };
        let counted = Rc::get_mut(&mut boxed.0).expect("it has one owner");
        let result = change(&mut counted.number);
        counted.recount();
        if let Some(value) = unboxed(&counted.number) {
            self.overwrite(value);
        }
        result
    }
}

#[inline(always)]
fn unboxed(number: &Number) -> Option<Value> {
    match number.as_i64() {
        Some(n) => Some(Value::Fixnum(n)),
        None => number.as_f64().map(Value::from),
    }
}

impl From<Number> for Value {
    #[inline(always)]
    fn from(number: Number) -> Value {
        match unboxed(&number) {
            Some(value) => {
                // It owns nothing, and this saves a call to find that out.
                mem::forget(number);
                value
            }
            None => Value::Boxed(BoxedNumber::new(number)),
        }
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
