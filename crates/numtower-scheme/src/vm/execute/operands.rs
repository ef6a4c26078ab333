//! Reads numeric operands, from registers or from the instruction.

use std::mem::ManuallyDrop;

use numtower::Number;

use super::cursor::rarely;
use super::unchecked::Registers;
use crate::bytecode::{PackedDouble, Register};
use crate::fault::Outcome;
use crate::value::Value;

/// One kind of [`Operand`](crate::bytecode::Operand). A handler is compiled for each.
pub(super) trait Source: Copy {
    /// A copy, unless the operand is something other than a fixnum or a double.
    fn unboxed(self, registers: &Registers) -> Unboxed;

    fn register(self) -> Option<Register> {
        None
    }

    #[inline(always)]
    fn with_number<T>(self, registers: &Registers, apply: impl FnOnce(&Number) -> T) -> Outcome<T> {
        Ok(apply(&ManuallyDrop::new(match self.unboxed(registers) {
            Unboxed::Fixnum(n) => Number::from_i64(n),
            Unboxed::Double(x) => Number::from_f64(x),
            Unboxed::Neither => unreachable!("an instruction holds only fixnums and doubles"),
        })))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Unboxed {
    Fixnum(i64),
    Double(f64),
    Neither,
}

impl Source for Register {
    #[inline(always)]
    fn unboxed(self, registers: &Registers) -> Unboxed {
        match *registers.get(self) {
            Value::Fixnum(n) => Unboxed::Fixnum(n),
            Value::Double(x) => Unboxed::Double(x.get()),
            _ => Unboxed::Neither,
        }
    }

    #[inline(always)]
    fn register(self) -> Option<Register> {
        Some(self)
    }

    #[inline(always)]
    fn with_number<T>(self, registers: &Registers, apply: impl FnOnce(&Number) -> T) -> Outcome<T> {
        registers.get(self).with_number(apply)
    }
}

impl Source for i32 {
    #[inline(always)]
    fn unboxed(self, _: &Registers) -> Unboxed {
        Unboxed::Fixnum(self.into())
    }
}

impl Source for PackedDouble {
    #[inline(always)]
    fn unboxed(self, _: &Registers) -> Unboxed {
        Unboxed::Double(self.0)
    }
}

/// Two operands brought to a common kind.
pub(super) enum Both {
    Fixnums(i64, i64),
    Doubles(f64, f64),
    Others,
}

/// A fixnum joins a double only if it converts exactly.
#[inline(always)]
pub(super) fn both(left: Register, right: impl Source, registers: &Registers) -> Both {
    use Unboxed::{Double, Fixnum};
    let is_exact = |n: i64| {
        rarely();
        (-1 << f64::MANTISSA_DIGITS..1 << f64::MANTISSA_DIGITS).contains(&n)
    };
    if let Value::Fixnum(a) = *registers.get(left) {
        match right.unboxed(registers) {
            Fixnum(b) => return Both::Fixnums(a, b),
            Double(b) if is_exact(a) => return Both::Doubles(a as f64, b),
            _ => {}
        }
    } else if let Value::Double(a) = *registers.get(left) {
        match right.unboxed(registers) {
            Double(b) => return Both::Doubles(a.get(), b),
            Fixnum(b) if is_exact(b) => return Both::Doubles(a.get(), b as f64),
            _ => {}
        }
    }
    Both::Others
}
