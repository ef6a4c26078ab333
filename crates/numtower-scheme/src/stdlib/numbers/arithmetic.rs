//! The four operations, fractions and rounding.

use numtower::{Context, Number};

use super::{Answer, Builtin, fold, reduce};
use crate::runtime::operator::Operator::{Add, Divide, Multiply, Subtract};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(+ z ...)", |runtime, args| {
        Add.on_unboxed(args).map_or_else(|| fold(runtime, args, 0, itself, Context::add), Ok)
    })
    .help("The sum.", "(+ 1/2 1/3 1) ; => 11/6"),
    Builtin::new("(* z ...)", |runtime, args| {
        Multiply.on_unboxed(args).map_or_else(|| fold(runtime, args, 1, itself, Context::mul), Ok)
    })
    .help("The product.", "(* 1+2i 1-2i) ; => 5"),
    Builtin::new("(- z1 z2 ...)", |runtime, args| match Subtract.on_unboxed(args) {
        Some(difference) => Ok(difference),
        None => reduce(runtime, &args[0], &args[1..], Context::neg, Context::sub),
    })
    .help("z1 less the others, or the negative of z1 alone.", "(- 10 1 1/2) ; => 17/2"),
    Builtin::new("(/ z1 z2 ...)", |runtime, args| match Divide.on_unboxed(args) {
        Some(quotient) => Ok(quotient),
        None => reduce(runtime, &args[0], &args[1..], Context::recip, Context::div),
    })
    .help("z1 divided by the others, or the reciprocal of z1 alone.", "(/ 6 4) ; => 3/2"),
    Builtin::unary("(abs x)", Context::abs).help("The absolute value.", "(abs -7/2) ; => 7/2"),
    Builtin::unary("(square z)", Context::square).help("z times itself.", "(square 1+i) ; => +2i"),
    Builtin::unary("(numerator q)", Context::numerator)
        .help("The numerator in lowest terms.", "(numerator -6/4) ; => -3"),
    Builtin::unary("(denominator q)", Context::denominator)
        .help("The denominator in lowest terms.", "(denominator 0.375) ; => 8.0"),
    Builtin::binary("(rationalize x y)", Context::rationalize)
        .help("The simplest rational within y of x.", "(rationalize 314/100 1/100) ; => 22/7"),
    Builtin::unary("(floor x)", Context::floor)
        .help("The largest integer not above x.", "(floor -2.5) ; => -3.0"),
    Builtin::unary("(ceiling x)", Context::ceiling)
        .help("The smallest integer not below x.", "(ceiling 7/3) ; => 3"),
    Builtin::unary("(truncate x)", Context::truncate)
        .help("x without its fraction.", "(truncate -2.7) ; => -2.0"),
    Builtin::unary("(round x)", Context::round)
        .help("The nearest integer, or the even one of two.", "(round 5/2) ; => 2"),
    Builtin::unary("(exact-floor x)", Context::exact_floor)
        .help("The largest exact integer not above x.", "(exact-floor -2.5) ; => -3"),
    Builtin::unary("(exact-ceiling x)", Context::exact_ceiling)
        .help("The smallest exact integer not below x.", "(exact-ceiling 2.1) ; => 3"),
    Builtin::unary("(exact-truncate x)", Context::exact_truncate)
        .help("x without its fraction, as an exact integer.", "(exact-truncate -2.7) ; => -2"),
    Builtin::unary("(exact-round x)", Context::exact_round)
        .help("The nearest exact integer, or the even one of two.", "(exact-round 3.5) ; => 4"),
    Builtin::unary("(signum z)", Context::signum).help(
        "The sign: z over its magnitude, or z itself if it is zero.",
        "(signum -22/7) ; => -1",
    ),
    Builtin::unary("(conjugate z)", Context::conjugate).help(
        "The complex conjugate: z with its imaginary part negated.",
        "(conjugate 1+2i) ; => 1-2i",
    ),
];

fn itself(_: &Context, z: &Number) -> Answer {
    Ok(z.clone())
}
