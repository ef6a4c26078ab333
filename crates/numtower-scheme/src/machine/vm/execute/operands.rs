//! Reads numeric operands, from registers or from the instruction.

use std::mem::ManuallyDrop;
use std::ops::Range;

use numtower::Number;

use super::cursor::Cursor;
use super::unchecked::Registers;
use crate::machine::bytecode::{PackedDouble, Register};
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;

/// One kind of [`Operand`](crate::machine::bytecode::Operand). A handler is compiled for each.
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

/// The operands that a handler deals with inline. A narrow one is a straight line of code, so each
/// site starts with the first of these and moves down as it meets operands that need another.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Expecting {
    Fixnums,
    Doubles,
    Either,
}

/// A fixnum joins a double only if it converts exactly.
#[inline(always)]
pub(super) fn both(
    expecting: Expecting,
    left: Register,
    right: impl Source,
    registers: &Registers,
) -> Both {
    use Unboxed::{Double, Fixnum};
    const EXACT: Range<i64> = -1 << f64::MANTISSA_DIGITS..1 << f64::MANTISSA_DIGITS;
    let (fixnums, doubles) = (expecting != Expecting::Doubles, expecting != Expecting::Fixnums);
    let either = fixnums && doubles;
    match left.unboxed(registers) {
        Fixnum(a) if fixnums => match right.unboxed(registers) {
            Fixnum(b) => Both::Fixnums(a, b),
            Double(b) if either && EXACT.contains(&a) => Both::Doubles(a as f64, b),
            _ => Both::Others,
        },
        Double(a) if doubles => match right.unboxed(registers) {
            Double(b) => Both::Doubles(a, b),
            Fixnum(b) if either && EXACT.contains(&b) => Both::Doubles(a, b as f64),
            _ => Both::Others,
        },
        _ => Both::Others,
    }
}

impl Cursor<'_> {
    /// Gives the site a handler for these operands, if there is one and `current` is not it.
    #[inline(always)]
    pub(super) fn adapt(&self, current: Expecting, left: Register, right: impl Source) {
        let suits =
            |expecting| !matches!(both(expecting, left, right, &self.registers), Both::Others);
        if suits(Expecting::Either) && !suits(current) {
            let is_first_change = current == Expecting::Fixnums && suits(Expecting::Doubles);
            self.at.expect(if is_first_change { Expecting::Doubles } else { Expecting::Either });
        }
    }
}

/// Selects among the handlers of a numeric instruction: one for each kind of right operand and
/// each [`Expecting`]. The instruction's pattern is given as the fields around that operand.
macro_rules! select_numeric_handler {
    ($instruction:expr, $expecting:expr,
     $variant:ident[$($before:pat),*] $right:ident [$($after:pat),*],
     |$it:ident, $expected:ident| $usual:expr, else $rest:expr) => {{
        macro_rules! table {
            ($kind:ident) => {{
                const $expected: Expecting = Expecting::$kind;
                select_handler! {
                    $instruction, [_ => unreachable!()], |$it|
                    $variant($($before,)* Operand::Register($right), $($after),*) => $usual,
                        else $rest;
                    $variant($($before,)* Operand::Fixnum($right), $($after),*) => $usual,
                        else $rest;
                    $variant($($before,)* Operand::Double($right), $($after),*) => $usual,
                        else $rest;
                }
            }};
        }
        match $expecting {
            Expecting::Fixnums => table!(Fixnums),
            Expecting::Doubles => table!(Doubles),
            Expecting::Either => table!(Either),
        }
    }};
}

pub(super) use select_numeric_handler;
