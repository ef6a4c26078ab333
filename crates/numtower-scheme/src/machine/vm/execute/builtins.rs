//! Applies a built-in to one or two registers. The cheapest numeric ones have inline cases.

use std::slice;

use numtower::Precision;

use super::{Address, Cursor, Flow, Handler, Machine, Registers, select_handler, take_full_call};
use crate::machine::bytecode::Instruction::{self, ApplyBinary, ApplyUnary};
use crate::machine::bytecode::{Register, Seen};
use crate::runtime::Runtime;
use crate::runtime::builtin::Builtin;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;

pub(super) fn handler_for(instruction: &Instruction) -> Handler {
    if let Some(handler) = super::twins::handler_for(instruction) {
        return handler;
    }
    select_handler! {
        instruction, [_ => unreachable!()], |it|
        ApplyUnary(to, a, f) if f.name == "-" => it.unary(to, a, negate),
            else it.apply(f, to, a, None);
        ApplyUnary(to, a, f) if f.name == "abs" => it.unary(to, a, abs),
            else it.apply(f, to, a, None);
        ApplyUnary(to, a, f) if f.name == "sqrt" => it.unary(to, a, sqrt),
            else it.apply(f, to, a, None);
        ApplyUnary(to, a, f) if matches!(f.name, "inexact" | "exact->inexact") => it.inexact(to, a),
            else it.apply(f, to, a, None);
        ApplyUnary(to, a, f) => it.apply(f, to, a, None);
        ApplyBinary(to, a, b, f) if f.name == "max" => it.extreme(to, a, b, true),
            else it.apply(f, to, a, Some(b));
        ApplyBinary(to, a, b, f) if f.name == "min" => it.extreme(to, a, b, false),
            else it.apply(f, to, a, Some(b));
        ApplyBinary(to, a, b, f) if f.name == "bitwise-and" => it.bitwise(to, a, b, |a, b| a & b),
            else it.apply(f, to, a, Some(b));
        ApplyBinary(to, a, b, f) if f.name == "bitwise-ior" => it.bitwise(to, a, b, |a, b| a | b),
            else it.apply(f, to, a, Some(b));
        ApplyBinary(to, a, b, f) if f.name == "bitwise-xor" => it.bitwise(to, a, b, |a, b| a ^ b),
            else it.apply(f, to, a, Some(b));
        ApplyBinary(to, a, b, f) => it.apply(f, to, a, Some(b));
    }
}

/// What the negative of a zero is depends on the dialect.
#[inline(always)]
fn negate(value: &Value) -> Option<Value> {
    match *value {
        Value::Fixnum(n) if n != 0 => n.checked_neg().map(Value::Fixnum),
        Value::Double(x) if x.get() != 0.0 => Some(Value::from(-x.get())),
        _ => None,
    }
}

#[inline(always)]
fn abs(value: &Value) -> Option<Value> {
    match *value {
        Value::Fixnum(n) => n.checked_abs().map(Value::Fixnum),
        Value::Double(x) if !x.get().is_nan() => Some(Value::from(x.get().abs())),
        _ => None,
    }
}

#[inline(always)]
fn sqrt(value: &Value) -> Option<Value> {
    match *value {
        Value::Double(x) if x.get() > 0.0 => Some(Value::from(x.get().sqrt())),
        _ => None,
    }
}

impl Cursor<'_> {
    #[inline(always)]
    fn unary(self, to: Register, a: Register, inline: impl Fn(&Value) -> Option<Value>) -> Flow {
        self.at.note(Seen::operands(&[*self.get(a)]));
        match inline(self.get(a)) {
            Some(result) => self.store(to, result),
            None => self.fall_back(),
        }
    }

    #[inline(always)]
    fn inexact(self, to: Register, a: Register) -> Flow {
        let is_double = self.machine.runtime.context.precision() == Precision::DOUBLE;
        self.unary(to, a, |value| {
            value.as_fixnum().filter(|_| is_double).map(|n| Value::from(n as f64))
        })
    }

    #[inline(always)]
    fn extreme(self, to: Register, a: Register, b: Register, is_max: bool) -> Flow {
        self.at.note(Seen::operands(&[*self.get(a), *self.get(b)]));
        let a_is_greater = match (self.get(a), self.get(b)) {
            (Value::Fixnum(a), Value::Fixnum(b)) => a > b,
            // This leaves out NaNs, and zeros of opposite signs.
            (Value::Double(a), Value::Double(b)) if (a.get() - b.get()).abs() > 0.0 => {
                a.get() > b.get()
            }
            _ => return self.fall_back(),
        };
        self.copy(to, if a_is_greater == is_max { a } else { b })
    }

    #[inline(always)]
    fn bitwise(
        self,
        to: Register,
        a: Register,
        b: Register,
        combine: impl Fn(i64, i64) -> i64,
    ) -> Flow {
        self.at.note(Seen::operands(&[*self.get(a), *self.get(b)]));
        match (self.get(a), self.get(b)) {
            (&Value::Fixnum(a), &Value::Fixnum(b)) => self.store(to, Value::Fixnum(combine(a, b))),
            _ => self.fall_back(),
        }
    }

    #[inline(always)]
    pub(super) fn apply(
        self,
        builtin: &Builtin,
        to: Register,
        a: Register,
        b: Option<Register>,
    ) -> Flow {
        self.at.note(Seen::operands(&[*self.get(a), *self.get(b.unwrap_or(a))]));
        let (runtime, registers) = (&mut self.machine.runtime, self.registers.clone());
        let outcome = match b {
            None => apply_unary(builtin, runtime, registers, to, a),
            Some(b) => apply_binary(builtin, runtime, registers, to, a, b),
        };
        match outcome {
            Ok(()) => self.poll_and_go_on(),
            // The full call will collect or warn, and try again.
            Err(fault) if fault.is_retried() => {
                drop(fault);
                self.fall_back()
            }
            Err(fault) => {
                let arguments = Vec::from_iter([a].into_iter().chain(b).map(|it| *self.get(it)));
                self.fail(|_| builtin.blame(fault, &arguments))
            }
        }
    }
}

#[inline(never)]
fn apply_unary(
    builtin: &Builtin,
    runtime: &mut Runtime,
    mut registers: Registers,
    to: Register,
    a: Register,
) -> Outcome<()> {
    let result = builtin.call(runtime, slice::from_ref(registers.get(a)))?;
    *registers.get_mut(to) = result;
    Ok(())
}

#[inline(never)]
fn apply_binary(
    builtin: &Builtin,
    runtime: &mut Runtime,
    mut registers: Registers,
    to: Register,
    a: Register,
    b: Register,
) -> Outcome<()> {
    let result = builtin.call(runtime, &[*registers.get(a), *registers.get(b)])?;
    *registers.get_mut(to) = result;
    Ok(())
}
