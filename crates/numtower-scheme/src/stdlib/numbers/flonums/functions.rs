//! The elementary and special functions of flonums. All but the Bessel functions are the library's, and so
//! are correctly rounded.

use numtower::{Context, Dialect, Number};

use super::{exact_integer, flonum, of_one, result, sign, with_second};
use crate::runtime::Runtime;
use crate::runtime::builtin::Builtin;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;
use crate::stdlib::numbers::Answer;
use crate::syntax::meter;

/// Its real functions of doubles have C's special cases, and a complex value where C has a NaN.
const CONTEXT: Context = Context::new(Dialect::Extended);

/// A Bessel function takes time in proportion to its order.
const MAX_ORDER: f64 = 1e6;

macro_rules! function {
    ($signature:literal, $method:ident) => {
        Builtin::new($signature, |runtime, args| {
            result(runtime, real(CONTEXT.$method(&flonum(&args[0])?.into()))?)
        })
    };
}

pub(in crate::stdlib::numbers) static BUILTINS: &[Builtin] = &[
    function!("(flexp x)", exp).help("e to the power x.", "(flexp 1.0) ; => 2.718281828459045"),
    Builtin::new("(flexp2 x)", |runtime, args| result(runtime, power(2.0, flonum(&args[0])?)?))
        .help("2 to the power x.", "(flexp2 0.5) ; => 1.4142135623730951"),
    function!("(flexp-1 x)", expm1).help(
        "e to the power x, less 1, with all its digits even near zero.",
        "(flexp-1 1e-10) ; => 1.00000000005e-10",
    ),
    Builtin::new("(flsquare x)", |runtime, args| of_one(runtime, args, |x| x * x))
        .help("The flonum times itself.", "(flsquare 1.5) ; => 2.25"),
    Builtin::new("(flsqrt x)", |runtime, args| of_one(runtime, args, f64::sqrt))
        .help("The square root, or a NaN if it is not real.", "(flsqrt 2.25) ; => 1.5"),
    function!("(flcbrt x)", cbrt).help("The cube root.", "(flcbrt -8.0) ; => -2.0"),
    Builtin::new("(flhypot x y)", |runtime, args| {
        let point =
            CONTEXT.make_rectangular(&flonum(&args[0])?.into(), &flonum(&args[1])?.into())?;
        result(runtime, real(CONTEXT.magnitude(&point))?)
    })
    .help("The distance of the point (x, y) from the origin.", "(flhypot 3.0 4.0) ; => 5.0"),
    Builtin::new("(flexpt x y)", |runtime, args| {
        result(runtime, power(flonum(&args[0])?, flonum(&args[1])?)?)
    })
    .help("x to the power y, or a NaN if that is not real.", "(flexpt -2.0 3.0) ; => -8.0"),
    function!("(fllog x)", log)
        .help("The natural logarithm.", "(fllog 2.0) ; => 0.6931471805599453"),
    function!("(fllog1+ x)", log1p).help(
        "The logarithm of 1 + x, with all its digits even near zero.",
        "(fllog1+ 1e-10) ; => 9.999999999500001e-11",
    ),
    function!("(fllog2 x)", log2).help("The logarithm to base 2.", "(fllog2 8.0) ; => 3.0"),
    function!("(fllog10 x)", log10).help("The logarithm to base 10.", "(fllog10 0.01) ; => -2.0"),
    Builtin::new("(%make-fllog-base base)", |_, args| match flonum(&args[0])? {
        base if base > 1.0 => Ok(args[0]),
        _ => Err(Fault::expected("a base above 1", &args[0])),
    }),
    Builtin::new("(%fllog-base x base)", |runtime, args| {
        let (x, base) = (flonum(&args[0])?, flonum(&args[1])?);
        result(runtime, real(CONTEXT.log_base(&x.into(), &base.into()))?)
    }),
    function!("(flsin x)", sin).help("The sine.", "(flsin 1.0) ; => 0.8414709848078965"),
    function!("(flcos x)", cos).help("The cosine.", "(flcos 1.0) ; => 0.5403023058681398"),
    function!("(fltan x)", tan).help("The tangent.", "(fltan 1.0) ; => 1.5574077246549023"),
    function!("(flasin x)", asin).help("The arcsine.", "(flasin 1.0) ; => 1.5707963267948966"),
    function!("(flacos x)", acos).help("The arccosine.", "(flacos -1.0) ; => 3.141592653589793"),
    Builtin::new("(flatan y [x])", |runtime, args| {
        let y = flonum(&args[0])?.into();
        let angle = match args.get(1) {
            Some(x) => CONTEXT.atan2(&y, &flonum(x)?.into()),
            None => CONTEXT.atan(&y),
        };
        result(runtime, real(angle)?)
    })
    .help(
        "The arctangent of y or, given x, the angle of the point (x, y).",
        "(flatan 1.0 -1.0) ; => 2.356194490192345",
    ),
    function!("(flsinh x)", sinh)
        .help("The hyperbolic sine.", "(flsinh 1.0) ; => 1.1752011936438014"),
    function!("(flcosh x)", cosh)
        .help("The hyperbolic cosine.", "(flcosh 1.0) ; => 1.5430806348152437"),
    function!("(fltanh x)", tanh)
        .help("The hyperbolic tangent.", "(fltanh 1.0) ; => 0.7615941559557649"),
    function!("(flasinh x)", asinh)
        .help("The inverse hyperbolic sine.", "(flasinh 1.0) ; => 0.881373587019543"),
    function!("(flacosh x)", acosh)
        .help("The inverse hyperbolic cosine.", "(flacosh 2.0) ; => 1.3169578969248168"),
    function!("(flatanh x)", atanh)
        .help("The inverse hyperbolic tangent.", "(flatanh 0.5) ; => 0.5493061443340549"),
    function!("(flgamma x)", gamma).help("The gamma function.", "(flgamma 5.0) ; => 24.0"),
    Builtin::new("(flloggamma x)", |runtime, args| {
        let x = flonum(&args[0])?;
        // Below zero, the sign changes at each pole.
        let is_positive = x < 0.0 && (x.fract() == 0.0 || x.floor() % 2.0 != -1.0);
        let sign = if is_positive { 1.0 } else { sign(x) };
        with_second(runtime, real(CONTEXT.log_gamma(&x.into()))?, sign.into())
    })
    .help(
        "The logarithm of the gamma function's size, and its sign.",
        "(flloggamma -0.5) ; => 1.2655121234846454 -1.0",
    ),
    Builtin::new("(flfirst-bessel k x)", |runtime, args| bessel(runtime, args, libm::jn)).help(
        "The Bessel function J of order k.",
        "(flfirst-bessel 0 1.0) ; => 0.7651976865579666",
    ),
    Builtin::new("(flsecond-bessel k x)", |runtime, args| bessel(runtime, args, libm::yn)).help(
        "The Bessel function Y of order k.",
        "(flsecond-bessel 1 1.0) ; => -0.7812128213002887",
    ),
    function!("(flerf x)", erf).help("The error function.", "(flerf 1.0) ; => 0.8427007929497149"),
    function!("(flerfc x)", erfc)
        .help("1 less the error function.", "(flerfc 10.0) ; => 2.088487583762545e-45"),
];

/// A NaN in place of a complex number.
#[inline(always)]
fn real(answer: Answer<Number>) -> Answer<f64> {
    Ok(answer?.as_f64().unwrap_or(f64::NAN))
}

fn power(x: f64, y: f64) -> Answer<f64> {
    if x == 0.0 || !x.is_finite() || !y.is_finite() {
        // Here the dialects depart from C, and every result is exact.
        Ok(libm::pow(x, y))
    } else if x < 0.0 && y.fract() != 0.0 {
        Ok(f64::NAN)
    } else {
        real(CONTEXT.expt(&x.into(), &y.into()))
    }
}

fn bessel(runtime: &mut Runtime, args: &[Value], function: fn(i32, f64) -> f64) -> Outcome {
    let order = exact_integer(&args[0])?;
    if order.abs() > MAX_ORDER {
        return Err(Fault::expected("an order from -1000000 to 1000000", &args[0]));
    }
    meter::afford(order.abs() as usize)?;
    result(runtime, function(order as i32, flonum(&args[1])?))
}
