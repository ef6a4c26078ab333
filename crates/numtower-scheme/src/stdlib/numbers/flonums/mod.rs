//! SRFI 144: flonums, which are the doubles. The special cases are C's in every dialect, except that a
//! dialect with one zero is never given the other.

pub(super) mod arithmetic;
pub(in crate::stdlib) mod constants;
pub(super) mod functions;
pub(super) mod predicates;
pub(super) mod representation;

use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

#[inline(always)]
fn flonum(value: &Value) -> Outcome<f64> {
    match value {
        Value::Double(x) => Ok(x.get()),
        _ => Err(Fault::expected("a flonum", value)),
    }
}

/// A result, as the dialect has it.
#[inline(always)]
fn result(runtime: &mut Runtime, x: f64) -> Outcome {
    let loses_sign = x == 0.0 && !runtime.context.dialect().has_negative_zero();
    Ok(if loses_sign { 0.0 } else { x }.into())
}

#[inline(always)]
fn of_one(runtime: &mut Runtime, args: &[Value], function: impl FnOnce(f64) -> f64) -> Outcome {
    result(runtime, function(flonum(&args[0])?))
}

#[inline(always)]
fn of_two(
    runtime: &mut Runtime,
    args: &[Value],
    function: impl FnOnce(f64, f64) -> f64,
) -> Outcome {
    result(runtime, function(flonum(&args[0])?, flonum(&args[1])?))
}

/// Two values, of which the first is a flonum.
fn with_second(runtime: &mut Runtime, first: f64, second: Value) -> Outcome {
    let both = [result(runtime, first)?, second];
    Ok(runtime.heap.values(&both))
}

/// An exact integer, as the nearest double.
fn exact_integer(value: &Value) -> Outcome<f64> {
    (value.as_number().filter(|n| n.is_exact_integer()).and_then(|n| n.to_f64()))
        .ok_or_else(|| Fault::expected("an exact integer", value))
}

/// 1 or -1. Processors differ in the sign that they give a NaN, so every NaN counts as positive.
fn sign(x: f64) -> f64 {
    if x.is_nan() { 1.0 } else { 1.0_f64.copysign(x) }
}
