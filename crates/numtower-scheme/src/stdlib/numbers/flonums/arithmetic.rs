//! Arithmetic, rounding and division of flonums.

use numtower::{Context, Number};

use super::{flonum, of_one, of_two, result, sign, with_second};
use crate::runtime::Runtime;
use crate::runtime::builtin::Builtin;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;
use crate::stdlib::numbers::Answer;

pub(in crate::stdlib::numbers) static BUILTINS: &[Builtin] = &[
    Builtin::new("(flmax x ...)", |runtime, args| fold(runtime, args, f64::NEG_INFINITY, greater))
        .help("The greatest flonum that is not a NaN.", "(flmax 1.0 +nan.0 3.0) ; => 3.0"),
    Builtin::new("(flmin x ...)", |runtime, args| {
        fold(runtime, args, f64::INFINITY, |x, y| -greater(-x, -y))
    })
    .help("The least flonum that is not a NaN.", "(flmin 1.0 -2.0) ; => -2.0"),
    Builtin::new("(fl+ x ...)", |runtime, args| fold(runtime, args, 0.0, |x, y| x + y))
        .help("The sum of the flonums.", "(fl+ 1.5 2.0 3.0) ; => 6.5"),
    Builtin::new("(fl* x ...)", |runtime, args| fold(runtime, args, 1.0, |x, y| x * y))
        .help("The product of the flonums.", "(fl* 1.5 4.0) ; => 6.0"),
    Builtin::new("(fl+* x y z)", |runtime, args| {
        let z = flonum(&args[2])?;
        of_two(runtime, args, |x, y| x.mul_add(y, z))
    })
    .help("x times y, plus z, rounded once.", "(fl+* 0.1 10.0 -1.0) ; => 5.551115123125783e-17"),
    Builtin::new("(fl- x y ...)", |runtime, args| match args {
        [_] => of_one(runtime, args, |x| -x),
        _ => fold(runtime, args, 0.0, |x, y| x - y),
    })
    .help("x less the other flonums or, alone, its negative.", "(fl- 5.0 1.5) ; => 3.5"),
    Builtin::new("(fl/ x y ...)", |runtime, args| match args {
        [_] => of_one(runtime, args, f64::recip),
        _ => fold(runtime, args, 1.0, |x, y| x / y),
    })
    .help("x over the other flonums or, alone, its reciprocal.", "(fl/ 4.0) ; => 0.25"),
    Builtin::new("(flabs x)", |runtime, args| of_one(runtime, args, f64::abs))
        .help("The flonum's absolute value.", "(flabs -2.5) ; => 2.5"),
    Builtin::new("(flabsdiff x y)", |runtime, args| of_two(runtime, args, |x, y| (x - y).abs()))
        .help("The distance between the flonums.", "(flabsdiff 1.0 3.5) ; => 2.5"),
    Builtin::new("(flposdiff x y)", |runtime, args| of_two(runtime, args, libm::fdim))
        .help("x less y, or zero if that is negative.", "(flposdiff 1.0 3.5) ; => 0.0"),
    Builtin::new("(flsgn x)", |runtime, args| of_one(runtime, args, sign))
        .help("1.0, with the sign of x.", "(flsgn -7.0) ; => -1.0"),
    Builtin::new("(flnumerator x)", |runtime, args| {
        let x = flonum(&args[0])?;
        term(runtime, x, Context::numerator, x)
    })
    .help("The flonum's numerator in lowest terms.", "(flnumerator 0.75) ; => 3.0"),
    Builtin::new("(fldenominator x)", |runtime, args| {
        let x = flonum(&args[0])?;
        term(runtime, x, Context::denominator, if x.is_nan() { x } else { 1.0 })
    })
    .help("The flonum's denominator in lowest terms.", "(fldenominator 0.75) ; => 4.0"),
    Builtin::new("(flfloor x)", |runtime, args| of_one(runtime, args, f64::floor))
        .help("The flonum rounded down.", "(flfloor -2.5) ; => -3.0"),
    Builtin::new("(flceiling x)", |runtime, args| of_one(runtime, args, f64::ceil))
        .help("The flonum rounded up.", "(flceiling -2.5) ; => -2.0"),
    Builtin::new("(flround x)", |runtime, args| of_one(runtime, args, f64::round_ties_even))
        .help("The flonum rounded to the nearest integer, ties to even.", "(flround 2.5) ; => 2.0"),
    Builtin::new("(fltruncate x)", |runtime, args| of_one(runtime, args, f64::trunc))
        .help("The flonum rounded toward zero.", "(fltruncate -2.7) ; => -2.0"),
    Builtin::new("(flquotient x y)", |runtime, args| {
        result(runtime, quotient(flonum(&args[0])?, flonum(&args[1])?)?)
    })
    .help("The exact quotient rounded toward zero.", "(flquotient -7.0 2.0) ; => -3.0"),
    Builtin::new("(flremainder x y)", |runtime, args| of_two(runtime, args, |x, y| x % y)).help(
        "What flquotient leaves over, with the sign of x.",
        "(flremainder -7.0 2.0) ; => -1.0",
    ),
    Builtin::new("(flremquo x y)", |runtime, args| {
        let (remainder, quotient) = libm::remquo(flonum(&args[0])?, flonum(&args[1])?);
        with_second(runtime, remainder, i64::from(quotient).into())
    })
    .help(
        "What the nearest whole quotient leaves over, and that quotient's sign and last 31 bits.",
        "(flremquo 11.0 3.0) ; => -1.0 4",
    ),
];

/// Combines flonums from the left. `empty` is the answer when there are none.
#[inline(always)]
fn fold(
    runtime: &mut Runtime,
    args: &[Value],
    empty: f64,
    combine: impl Fn(f64, f64) -> f64,
) -> Outcome {
    let mut total = args.first().map_or(Ok(empty), flonum)?;
    for next in args.iter().skip(1) {
        total = combine(total, flonum(next)?);
    }
    result(runtime, total)
}

/// C's `fmax`, which leaves open which zero is the greater.
fn greater(x: f64, y: f64) -> f64 {
    if x.is_nan() || y > x || y == x && x.is_sign_negative() { y } else { x }
}

/// The numerator or the denominator. That of an integer, an infinity or a NaN is given.
fn term(
    runtime: &mut Runtime,
    x: f64,
    part: fn(&Context, &Number) -> Answer,
    whole: f64,
) -> Outcome {
    if x.fract().abs() > 0.0 {
        let term = part(&Context::default(), &x.into())?;
        return Ok(runtime.heap.number(term));
    }
    result(runtime, whole)
}

fn quotient(x: f64, y: f64) -> Answer<f64> {
    let rounded = x / y;
    // The quotient may have been rounded up to a whole number, unless it left no remainder.
    if rounded.fract() != 0.0 || rounded == 0.0 || x % y == 0.0 {
        return Ok(rounded.trunc());
    }
    let context = Context::default();
    let exact = context.quotient(&context.exact(&x.into())?, &context.exact(&y.into())?)?;
    Ok(exact.to_f64().unwrap_or(rounded).copysign(rounded))
}
