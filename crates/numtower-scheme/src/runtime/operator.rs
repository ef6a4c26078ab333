//! The commonest operations, with their cases that need no library.

use numtower::{Context, Error, Number};

use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Modulo,
}

impl Operator {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Quotient => "quotient",
            Operator::Remainder => "remainder",
            Operator::Modulo => "modulo",
        }
    }

    pub(crate) const fn commutes(self) -> bool {
        matches!(self, Operator::Add | Operator::Multiply)
    }

    /// This and `on_doubles` give `None` wherever the answer could depend on the context.
    #[inline(always)]
    pub(crate) fn on_fixnums(self, a: i64, b: i64) -> Option<i64> {
        let is_power_of_two = b > 0 && b & (b - 1) == 0;
        match self {
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide => a.checked_div(b).filter(|quotient| quotient * b == a),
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
    pub(crate) fn on_doubles(self, a: f64, b: f64) -> Option<f64> {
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

    /// Combines two or more fixnums and doubles from the left, as far as the two functions above can.
    #[inline(always)]
    pub(crate) fn on_unboxed(self, operands: &[Value]) -> Option<Value> {
        let [first, rest @ ..] = operands else { return None };
        rest.first()?;
        rest.iter().try_fold(*first, |a, &b| match (a, b) {
            (Value::Fixnum(a), Value::Fixnum(b)) => self.on_fixnums(a, b).map(Value::Fixnum),
            _ => self.on_doubles(a.as_exact_double()?, b.as_exact_double()?).map(Value::from),
        })
    }

    /// The answer for any operands, by way of the library.
    #[inline(always)]
    pub(crate) fn apply(self, runtime: &mut Runtime, a: Value, b: Value) -> Outcome {
        (runtime.calculate_on_two(&a, &b, |context, a, b| self.on_numbers(context, a, b)))
            .map_err(|fault| self.refusal(fault, a, b))
    }

    #[inline(always)]
    fn on_numbers(self, context: &Context, a: &Number, b: &Number) -> Result<Number, Error> {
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

    #[cold]
    #[inline(never)]
    fn refusal(self, fault: Fault, a: Value, b: Value) -> Fault {
        fault.within(self.name(), &[a, b])
    }
}
