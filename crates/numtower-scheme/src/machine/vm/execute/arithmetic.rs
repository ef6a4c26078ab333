//! Arithmetic: inline for fixnums and doubles, and through the library otherwise.

use super::operands::{Both, Expecting, Source, both, select_numeric_handler};
use super::{Address, Cursor, Flow, Handler, Machine, Registers, select_handler, take_full_call};
use crate::machine::bytecode::Instruction::{self, Arithmetic};
use crate::machine::bytecode::{Operand, Operator, Register, Seen};
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;

pub(super) fn handler_for(
    operator: Operator,
    instruction: &Instruction,
    expecting: Expecting,
) -> Handler {
    macro_rules! handler_for {
        ($operator:ident) => {
            select_numeric_handler!(
                instruction, expecting, Arithmetic[operator, to, a] b [],
                |it, EXPECTED| it.unboxed(EXPECTED, Operator::$operator, to, a, b),
                else it.generally(EXPECTED, operator, to, a, b)
            )
        };
    }
    match operator {
        Operator::Add => handler_for!(Add),
        Operator::Subtract => handler_for!(Subtract),
        Operator::Multiply => handler_for!(Multiply),
        Operator::Divide => handler_for!(Divide),
        Operator::Quotient => handler_for!(Quotient),
        Operator::Remainder => handler_for!(Remainder),
        Operator::Modulo => handler_for!(Modulo),
    }
}

impl Cursor<'_> {
    #[inline(always)]
    fn unboxed(
        self,
        expecting: Expecting,
        operator: Operator,
        to: Register,
        left: Register,
        right: impl Source,
    ) -> Flow {
        let operands = self.operands(expecting, left, right);
        match both(expecting, operands) {
            Both::Fixnums(a, b) => match operator.on_fixnums(a, b) {
                Some(n) => self.store(to, Value::Fixnum(n)),
                None => self.fall_back(),
            },
            Both::Doubles(a, b) => match operator.on_doubles(a, b) {
                Some(x) => self.store(to, Value::from(x)),
                None => self.fall_back(),
            },
            Both::Others => self.fall_back(),
        }
    }

    #[inline(always)]
    fn generally(
        self,
        expecting: Expecting,
        operator: Operator,
        to: Register,
        left: Register,
        right: impl Source,
    ) -> Flow {
        let (runtime, registers) = (&mut self.machine.runtime, self.registers.clone());
        match general(runtime, self.at, registers, expecting, operator, to, (left, right)) {
            Ok(()) => self.poll_and_go_on(),
            Err(fault) => self.fail(|_| fault),
        }
    }
}

#[inline(never)]
fn general(
    runtime: &mut Runtime,
    at: Address,
    mut registers: Registers,
    expecting: Expecting,
    operator: Operator,
    to: Register,
    (left, right): (Register, impl Source),
) -> Outcome<()> {
    let operands @ [a, b] = [left.value(&registers), right.value(&registers)];
    at.adapt(expecting, operands);
    if let Both::Fixnums(a, b) = both(Expecting::Fixnums, operands)
        && operator.on_fixnums(a, b).is_none()
    {
        at.note(Seen::DECLINED);
    }
    *registers.get_mut(to) = operator.apply(runtime, a, b)?;
    Ok(())
}
