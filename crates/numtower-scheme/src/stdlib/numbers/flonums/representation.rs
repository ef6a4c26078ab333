//! Making flonums, and taking them apart.

use super::{exact_integer, flonum, of_one, of_two, result, sign, with_second};
use crate::runtime::builtin::Builtin;

pub(in crate::stdlib::numbers) static BUILTINS: &[Builtin] = &[
    Builtin::new("(flonum z)", |runtime, args| {
        let z = args[0].number()?;
        let is_real = runtime.context.is_real(&z);
        result(runtime, z.real_part().to_f64().filter(|_| is_real).unwrap_or(f64::NAN))
    })
    .help("The nearest flonum, or a NaN if z is not real.", "(flonum 1/4) ; => 0.25"),
    Builtin::new("(fladjacent x y)", |runtime, args| of_two(runtime, args, libm::nextafter)).help(
        "The flonum next to x on the way to y.",
        "(fladjacent 1.0 2.0) ; => 1.0000000000000002",
    ),
    Builtin::new("(flcopysign x y)", |runtime, args| {
        of_two(runtime, args, |x, y| x.copysign(sign(y)))
    })
    .help("The size of x, with the sign of y.", "(flcopysign 2.0 -5.0) ; => -2.0"),
    Builtin::new("(make-flonum x k)", |runtime, args| {
        result(runtime, libm::ldexp(flonum(&args[0])?, exact_integer(&args[1])? as i32))
    })
    .help("x times 2 to the power k.", "(make-flonum 1.5 4) ; => 24.0"),
    Builtin::new("(flinteger-fraction x)", |runtime, args| {
        let (fraction, whole) = libm::modf(flonum(&args[0])?);
        let fraction = result(runtime, fraction)?;
        with_second(runtime, whole, fraction)
    })
    .help("The whole part and the fraction.", "(flinteger-fraction -2.75) ; => -2.0 -0.75"),
    Builtin::new("(flexponent x)", |runtime, args| {
        of_one(runtime, args, |x| match x {
            0.0 => f64::NEG_INFINITY,
            _ if x.is_finite() => libm::ilogb(x).into(),
            _ => x.abs(),
        })
    })
    .help("The exponent of the leading bit, as a flonum.", "(flexponent 10.0) ; => 3.0"),
    Builtin::new("(flinteger-exponent x)", |_, args| {
        Ok(i64::from(libm::ilogb(flonum(&args[0])?)).into())
    })
    .help("The exponent of the leading bit, exactly.", "(flinteger-exponent 0.1) ; => -4"),
    Builtin::new("(flnormalized-fraction-exponent x)", |runtime, args| {
        let (fraction, exponent) = libm::frexp(flonum(&args[0])?);
        with_second(runtime, fraction, i64::from(exponent).into())
    })
    .help(
        "A fraction of size from 1/2 up to 1, and the exponent of two that makes it x.",
        "(flnormalized-fraction-exponent 24.0) ; => 0.75 5",
    ),
    Builtin::new("(flsign-bit x)", |_, args| Ok(i64::from(sign(flonum(&args[0])?) < 0.0).into()))
        .help("1 if the flonum is negative or -0.0, and otherwise 0.", "(flsign-bit -2.0) ; => 1"),
];
