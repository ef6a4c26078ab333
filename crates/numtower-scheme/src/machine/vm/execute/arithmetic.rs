//! Arithmetic: inline for fixnums and doubles, and through the library otherwise.

use std::mem;

use numtower::{Context, Error, Number};

use super::operands::{Both, Expecting, Source, both, select_numeric_handler};
use super::{Address, Cursor, Flow, Handler, Machine, Registers, select_handler, take_full_call};
use crate::machine::bytecode::Instruction::{self, Arithmetic};
use crate::machine::bytecode::{Dying, Operand, Operator, Register};
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

pub(super) fn handler_for(
    operator: Operator,
    instruction: &Instruction,
    expecting: Expecting,
) -> Handler {
    macro_rules! handler_for {
        ($operator:ident) => {
            select_numeric_handler!(
                instruction, expecting, Arithmetic[operator, dying, to, a] b [],
                |it, EXPECTED| it.unboxed(EXPECTED, Operator::$operator, to, a, b),
                else {
                    it.adapt(EXPECTED, a, b);
                    it.boxed(operator, dying, to, a, b)
                }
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

/// The inline cases give `None` wherever the answer could depend on the context.
impl Operator {
    #[inline(always)]
    fn on_fixnums(self, a: i64, b: i64) -> Option<i64> {
        let is_power_of_two = b > 0 && b & (b - 1) == 0;
        match self {
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide => None,
            Operator::Quotient if is_power_of_two && a >= 0 => Some(a >> b.trailing_zeros()),
            Operator::Quotient => a.checked_div(b),
            Operator::Remainder => a.checked_rem(b),
            Operator::Modulo if is_power_of_two => Some(a & (b - 1)),
            Operator::Modulo => {
                let remainder = a.checked_rem(b)?;
                Some(if remainder != 0 && (remainder < 0) != (b < 0) {
                    remainder + b
                } else {
                    remainder
                })
            }
        }
    }

    #[inline(always)]
    fn on_doubles(self, a: f64, b: f64) -> Option<f64> {
        let unless_negative_zero = |x: f64| (x.to_bits() != (-0.0f64).to_bits()).then_some(x);
        match self {
            // A sum or a difference is -0.0 only if an operand is, so the dialect has it.
            Operator::Add => Some(a + b),
            Operator::Subtract => Some(a - b),
            Operator::Multiply => unless_negative_zero(a * b),
            Operator::Divide if b != 0.0 && b.is_finite() => unless_negative_zero(a / b),
            _ => None,
        }
    }

    #[inline(always)]
    fn apply(self, context: &Context, a: &Number, b: &Number) -> Result<Number, Error> {
        match self {
            Operator::Add => context.add(a, b),
            Operator::Subtract => context.sub(a, b),
            Operator::Multiply => context.mul(a, b),
            Operator::Divide => context.div(a, b),
            Operator::Quotient => context.quotient(a, b),
            Operator::Remainder => context.remainder(a, b),
            Operator::Modulo => context.modulo(a, b),
        }
    }

    #[inline(always)]
    fn assign(self, context: &Context, a: &mut Number, b: &Number) -> Result<(), Error> {
        match self {
            Operator::Add => context.add_assign(a, b),
            Operator::Subtract => context.sub_assign(a, b),
            Operator::Multiply => context.mul_assign(a, b),
            Operator::Divide => context.div_assign(a, b),
            _ => self.apply(context, a, b).map(|result| *a = result),
        }
    }

    #[cold]
    #[inline(never)]
    fn refusal(self, error: Error, a: &Number, b: &Number) -> Fault {
        Fault::from(error).within(self.name(), &[a.clone().into(), b.clone().into()])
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
        match both(expecting, left, right, &self.registers) {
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
    fn boxed(
        self,
        operator: Operator,
        dying: Dying,
        to: Register,
        left: Register,
        right: impl Source,
    ) -> Flow {
        let context = &self.machine.runtime.context;
        match general(context, self.registers.clone(), operator, to, left, right, dying) {
            Ok(()) => self.poll_and_go_on(),
            Err(fault) => self.fail(|_| fault.within(operator.name(), &[])),
        }
    }
}

/// Works in place if a dying operand has no other owner, and releases those that die.
#[inline(never)]
fn general(
    context: &Context,
    mut registers: Registers,
    operator: Operator,
    to: Register,
    left: Register,
    right: impl Source,
    dying: Dying,
) -> Outcome<()> {
    let dying_left = dying.left.then_some(left);
    let dying_right = right.register().filter(|_| dying.right);
    let is_spare = |register: &Register| registers.get(*register).is_unshared_box();
    let result = match (dying_left.filter(is_spare), dying_right.filter(is_spare)) {
        (Some(_), _) => in_place(operator, context, &mut registers, left, right),
        (_, Some(right)) if operator.commutes() => {
            in_place(operator, context, &mut registers, right, left)
        }
        _ => afresh(operator, context, &registers, left, right),
    }?;
    let mut release = |register| registers.get_mut(register).overwrite(Value::Unspecified);
    dying_left.into_iter().for_each(&mut release);
    dying_right.into_iter().for_each(&mut release);
    registers.get_mut(to).overwrite(result);
    Ok(())
}

/// Takes the number out of `target`, which alone owns it, and turns it into the result.
#[inline(always)]
fn in_place(
    operator: Operator,
    context: &Context,
    registers: &mut Registers,
    target: Register,
    operand: impl Source,
) -> Outcome {
    let mut result = mem::take(registers.get_mut(target));
    result.update_number(|a| {
        operand.with_number(registers, |b| {
            operator.assign(context, a, b).map_err(|error| operator.refusal(error, a, b))
        })
    })??;
    Ok(result)
}

#[inline(always)]
fn afresh(
    operator: Operator,
    context: &Context,
    registers: &Registers,
    left: Register,
    right: impl Source,
) -> Outcome {
    left.with_number(registers, |a| {
        right.with_number(registers, |b| match operator.apply(context, a, b) {
            Ok(number) => Ok(Value::from(number)),
            Err(error) => Err(operator.refusal(error, a, b)),
        })
    })??
}
