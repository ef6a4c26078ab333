//! Questions about one number.

use numtower::{Context, Number};

use super::{Answer, Builtin, unary};
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(number? obj)", |_, args| Ok(args[0].is_number().into()))
        .help("Whether obj is a number.", "(number? 'one) ; => #f"),
    Builtin::new("(complex? obj)", |_, args| Ok(args[0].is_number().into()))
        .help("The same as number?, since every number is complex.", "(complex? 3) ; => #t"),
    Builtin::new("(real? obj)", |runtime, args| is_of_type(runtime, args, Context::is_real))
        .help("Whether obj is a real number.", "(real? 1+i) ; => #f"),
    Builtin::new("(rational? obj)", |runtime, args| {
        is_of_type(runtime, args, Context::is_rational)
    })
    .help("Whether obj is a finite real number.", "(rational? 0.5) ; => #t"),
    Builtin::new("(integer? obj)", |runtime, args| is_of_type(runtime, args, Context::is_integer))
        .help("Whether obj is an integer, exact or not.", "(integer? 3.0) ; => #t"),
    Builtin::new("(exact-integer? obj)", |runtime, args| {
        is_of_type(runtime, args, |_, z| z.is_exact_integer())
    })
    .help("Whether obj is an exact integer.", "(exact-integer? 3.0) ; => #f"),
    Builtin::new("(exact? z)", |_, args| has(args, Number::is_exact))
        .help("Whether z is exact.", "(exact? 1/3) ; => #t"),
    Builtin::new("(inexact? z)", |_, args| has(args, |z| !z.is_exact()))
        .help("Whether z is inexact.", "(inexact? 1e3) ; => #t"),
    Builtin::new("(zero? z)", |_, args| has(args, Number::is_zero))
        .help("Whether z is a zero of any kind.", "(zero? -0.0) ; => #t"),
    Builtin::new("(finite? z)", |_, args| has(args, Number::is_finite))
        .help("Whether neither part is infinite or a NaN.", "(finite? (expt 10 400)) ; => #t"),
    Builtin::new("(infinite? z)", |_, args| has(args, Number::is_infinite))
        .help("Whether either part is infinite.", "(infinite? -inf.0) ; => #t"),
    Builtin::new("(nan? z)", |_, args| has(args, Number::is_nan))
        .help("Whether either part is a NaN.", "(nan? (/ 0.0 0.0)) ; => #t"),
    Builtin::new("(positive? x)", |runtime, args| ask(runtime, args, Context::is_positive))
        .help("Whether x is above zero.", "(positive? 1/3) ; => #t"),
    Builtin::new("(negative? x)", |runtime, args| ask(runtime, args, Context::is_negative))
        .help("Whether x is below zero.", "(negative? -0.0) ; => #f"),
    Builtin::new("(odd? n)", |runtime, args| ask(runtime, args, Context::is_odd))
        .help("Whether n is odd.", "(odd? -3) ; => #t"),
    Builtin::new("(even? n)", |runtime, args| ask(runtime, args, Context::is_even))
        .help("Whether n is even.", "(even? 4.0) ; => #t"),
];

/// A question that any value can be asked.
fn is_of_type(
    runtime: &Runtime,
    arguments: &[Value],
    test: impl Fn(&Context, &Number) -> bool,
) -> Outcome {
    Ok(arguments[0].as_number().is_some_and(|z| test(&runtime.context, &z)).into())
}

/// A question that any number can be asked.
fn has(arguments: &[Value], property: impl Fn(&Number) -> bool) -> Outcome {
    arguments[0].with_number(property).map(Value::from)
}

/// A question that only some numbers can be asked.
fn ask(
    runtime: &Runtime,
    arguments: &[Value],
    question: impl Fn(&Context, &Number) -> Answer<bool>,
) -> Outcome {
    unary(runtime, &arguments[0], question).map(Value::from)
}
