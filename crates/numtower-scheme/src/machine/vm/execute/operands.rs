//! Reads numeric operands, from registers or from the instruction.

use std::ops::Range;

use super::cursor::Cursor;
use super::unchecked::Registers;
use crate::machine::bytecode::{PackedDouble, Register, Seen};
use crate::runtime::value::{Address, Value};

/// One kind of [`Operand`](crate::machine::bytecode::Operand). A handler is compiled for each.
pub(super) trait Source: Copy {
    fn value(self, registers: &Registers) -> Value;
}

impl Source for Register {
    #[inline(always)]
    fn value(self, registers: &Registers) -> Value {
        *registers.get(self)
    }
}

impl Source for i32 {
    #[inline(always)]
    fn value(self, _: &Registers) -> Value {
        Value::Fixnum(self.into())
    }
}

impl Source for PackedDouble {
    #[inline(always)]
    fn value(self, _: &Registers) -> Value {
        Value::from(self.0)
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

impl Expecting {
    pub(super) fn first_for(operands: [Value; 2]) -> Expecting {
        let all = [Expecting::Fixnums, Expecting::Doubles, Expecting::Either];
        all.into_iter().find(|it| it.suits(operands)).unwrap_or(Expecting::Fixnums)
    }

    #[inline(always)]
    fn suits(self, operands: [Value; 2]) -> bool {
        !matches!(both(self, operands), Both::Others)
    }
}

/// A fixnum joins a double only if it converts exactly.
#[inline(always)]
pub(super) fn both(expecting: Expecting, [left, right]: [Value; 2]) -> Both {
    use Value::{Double, Fixnum};
    const EXACT: Range<i64> = -1 << f64::MANTISSA_DIGITS..1 << f64::MANTISSA_DIGITS;
    let (fixnums, doubles) = (expecting != Expecting::Doubles, expecting != Expecting::Fixnums);
    let either = fixnums && doubles;
    match left {
        Fixnum(a) if fixnums => match right {
            Fixnum(b) => Both::Fixnums(a, b),
            Double(b) if either && EXACT.contains(&a) => Both::Doubles(a as f64, b.get()),
            _ => Both::Others,
        },
        Double(a) if doubles => match right {
            Double(b) => Both::Doubles(a.get(), b.get()),
            Fixnum(b) if either && EXACT.contains(&b) => Both::Doubles(a.get(), b as f64),
            _ => Both::Others,
        },
        _ => Both::Others,
    }
}

impl Cursor<'_> {
    /// Reads two operands. Only the widest handler has anything new to note about them.
    #[inline(always)]
    pub(super) fn operands(
        &self,
        expecting: Expecting,
        left: Register,
        right: impl Source,
    ) -> [Value; 2] {
        let operands = [left.value(&self.registers), right.value(&self.registers)];
        if expecting == Expecting::Either {
            self.at.note(Seen::operands(&operands));
        }
        operands
    }
}

impl Address {
    /// Notes operands that `current` did not deal with, and moves on to a handler that would.
    #[inline(always)]
    pub(super) fn adapt(self, current: Expecting, operands: [Value; 2]) {
        self.note(Seen::operands(&operands));
        if Expecting::Either.suits(operands) && !current.suits(operands) {
            let is_first_change =
                current == Expecting::Fixnums && Expecting::Doubles.suits(operands);
            self.expect(if is_first_change { Expecting::Doubles } else { Expecting::Either });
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
