//! The numeric tests. A NaN or an error is left to the full call.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use numtower::Context;

use super::operands::{Both, Expecting, Source, both, select_numeric_handler};
use super::{Address, Cursor, Flow, Handler, Machine, Registers, select_handler, take_full_call};
use crate::machine::bytecode::Instruction::{self, JumpIfEven, JumpIfOrdered};
use crate::machine::bytecode::{Offset, Operand, Register, Seen};
use crate::runtime::value::Value;

pub(super) fn handler_for(instruction: &Instruction, expecting: Expecting) -> Handler {
    macro_rules! handler_for {
        ($when:literal, $order:ident) => {
            select_numeric_handler!(
                instruction, expecting, JumpIfOrdered[when, order, a] b [offset],
                |it, EXPECTED| it.compare(EXPECTED, $when, a, $order, b, offset),
                else it.compare_generally(EXPECTED, when, a, order, b, offset)
            )
        };
    }
    select_handler! {
        instruction,
        [
            JumpIfOrdered(true, Less, ..) => handler_for!(true, Less),
            JumpIfOrdered(false, Less, ..) => handler_for!(false, Less),
            JumpIfOrdered(true, Equal, ..) => handler_for!(true, Equal),
            JumpIfOrdered(false, Equal, ..) => handler_for!(false, Equal),
            JumpIfOrdered(true, Greater, ..) => handler_for!(true, Greater),
            JumpIfOrdered(false, Greater, ..) => handler_for!(false, Greater),
            _ => unreachable!()
        ],
        |it|
        JumpIfEven(when, a, offset) => it.test_even(when, a, offset),
            else it.test_even_generally(when, a, offset);
    }
}

impl Cursor<'_> {
    #[inline(always)]
    fn compare(
        self,
        expecting: Expecting,
        when: bool,
        left: Register,
        order: Ordering,
        right: impl Source,
        offset: Offset,
    ) -> Flow {
        match both(expecting, self.operands(expecting, left, right)) {
            Both::Fixnums(a, b) => self.jump_if(is_ordered(a, order, b) == when, offset),
            Both::Doubles(a, b) if !a.is_nan() && !b.is_nan() => {
                self.jump_if(is_ordered(a, order, b) == when, offset)
            }
            _ => self.fall_back(),
        }
    }

    #[inline(always)]
    fn compare_generally(
        self,
        expecting: Expecting,
        when: bool,
        left: Register,
        order: Ordering,
        right: impl Source,
        offset: Offset,
    ) -> Flow {
        let context = &self.machine.runtime.context;
        let operands @ [a, b] = [left.value(&self.registers), right.value(&self.registers)];
        self.at.adapt(expecting, operands);
        match a.is_ordered(order, b, context) {
            Some(holds) => self.jump_if(holds == when, offset),
            None => self.fall_back(),
        }
    }

    #[inline(always)]
    fn test_even(self, when: bool, register: Register, offset: Offset) -> Flow {
        match *self.get(register) {
            Value::Fixnum(n) => self.jump_if((n % 2 == 0) == when, offset),
            _ => self.fall_back(),
        }
    }

    #[inline(always)]
    fn test_even_generally(self, when: bool, register: Register, offset: Offset) -> Flow {
        self.at.note(Seen::operands(&[*self.get(register)]));
        match is_even(self.get(register), &self.machine.runtime.context) {
            Some(is_even) => self.jump_if(is_even == when, offset),
            None => self.fall_back(),
        }
    }
}

#[inline(always)]
fn is_ordered<T: PartialOrd>(a: T, order: Ordering, b: T) -> bool {
    match order {
        Less => a < b,
        Equal => a == b,
        Greater => a > b,
    }
}

#[inline(never)]
fn is_even(value: &Value, context: &Context) -> Option<bool> {
    value.with_number(|n| context.is_even(n)).ok()?.ok()
}
