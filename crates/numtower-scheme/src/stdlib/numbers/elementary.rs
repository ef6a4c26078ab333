//! Powers, logarithms, trigonometry, special functions, and the two views of a complex number.

use numtower::Context;

use super::{Builtin, binary, unary};
use crate::runtime::catalogue::Variable;

pub(in crate::stdlib) static VARIABLES: &[Variable] = &[Variable {
    name: "pi",
    value: |runtime| Ok(runtime.heap.number(runtime.context.pi())),
    summary: "Pi, at the precision in force.",
    example: "(/ pi 2) ; => 1.5707963267948966",
}];

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::unary("(sqrt z)", Context::sqrt)
        .help("The principal square root, exact if it can be.", "(sqrt -9/4) ; => +3/2i"),
    Builtin::binary("(expt z1 z2)", Context::expt)
        .help("z1 to the power z2, exact if it can be.", "(expt 27/8 2/3) ; => 9/4"),
    Builtin::unary("(exp z)", Context::exp)
        .help("e to the power z.", "(exp 1) ; => 2.718281828459045"),
    Builtin::new("(log z [base])", |runtime, args| {
        match args {
            [z, base] => binary(runtime, z, base, Context::log_base),
            _ => unary(runtime, &args[0], Context::log),
        }
        .map(|z| runtime.heap.number(z))
    })
    .help("The logarithm: natural, unless a base is given.", "(log 1024 2) ; => 10"),
    Builtin::unary("(sin z)", Context::sin)
        .help("The sine of z radians.", "(sin 1) ; => 0.8414709848078965"),
    Builtin::unary("(cos z)", Context::cos)
        .help("The cosine of z radians.", "(cos 1) ; => 0.5403023058681398"),
    Builtin::unary("(tan z)", Context::tan)
        .help("The tangent of z radians.", "(tan 1) ; => 1.5574077246549023"),
    Builtin::unary("(asin z)", Context::asin)
        .help("The angle whose sine is z.", "(asin 1) ; => 1.5707963267948966"),
    Builtin::unary("(acos z)", Context::acos)
        .help("The angle whose cosine is z.", "(acos -1) ; => 3.141592653589793"),
    Builtin::new("(atan z [x])", |runtime, args| {
        match args {
            [y, x] => binary(runtime, y, x, Context::atan2),
            _ => unary(runtime, &args[0], Context::atan),
        }
        .map(|z| runtime.heap.number(z))
    })
    .help(
        "The angle whose tangent is z or, given x, the angle of the point (x, z).",
        "(atan 1 -1) ; => 2.356194490192345",
    ),
    Builtin::unary("(sinh z)", Context::sinh)
        .help("The hyperbolic sine.", "(sinh 1) ; => 1.1752011936438014"),
    Builtin::unary("(cosh z)", Context::cosh)
        .help("The hyperbolic cosine.", "(cosh 1) ; => 1.5430806348152437"),
    Builtin::unary("(tanh z)", Context::tanh)
        .help("The hyperbolic tangent.", "(tanh 1) ; => 0.7615941559557649"),
    Builtin::unary("(asinh z)", Context::asinh)
        .help("The number whose hyperbolic sine is z.", "(asinh 1) ; => 0.881373587019543"),
    Builtin::unary("(acosh z)", Context::acosh)
        .help("The number whose hyperbolic cosine is z.", "(acosh 2) ; => 1.3169578969248168"),
    Builtin::unary("(atanh z)", Context::atanh)
        .help("The number whose hyperbolic tangent is z.", "(atanh 1/2) ; => 0.5493061443340549"),
    Builtin::unary("(expm1 x)", Context::expm1).help(
        "e to the power x, less 1, with all its digits even near zero.",
        "(expm1 1e-10) ; => 1.00000000005e-10",
    ),
    Builtin::unary("(log1p x)", Context::log1p).help(
        "The logarithm of 1 + x, with all its digits even near zero.",
        "(log1p 1e-10) ; => 9.999999999500001e-11",
    ),
    Builtin::unary("(log2 x)", Context::log2)
        .help("The logarithm to base 2, exact if it is an integer.", "(log2 1/8) ; => -3"),
    Builtin::unary("(log10 x)", Context::log10).help(
        "The logarithm to base 10, exact if it is an integer.",
        "(log10 2) ; => 0.3010299956639812",
    ),
    Builtin::unary("(cbrt x)", Context::cbrt)
        .help("The real cube root, exact if it can be.", "(cbrt -27/8) ; => -3/2"),
    Builtin::unary("(gamma x)", Context::gamma).help(
        "The gamma function, which at a positive integer is the factorial of x - 1.",
        "(gamma 1/2) ; => 1.772453850905516",
    ),
    Builtin::unary("(log-gamma x)", Context::log_gamma).help(
        "The logarithm of the gamma function's absolute value.",
        "(log-gamma 1001) ; => 5912.128178488163",
    ),
    Builtin::unary("(erf x)", Context::erf)
        .help("The error function.", "(erf 1) ; => 0.8427007929497149"),
    Builtin::unary("(erfc x)", Context::erfc).help(
        "1 less the error function, with all its digits even where it is tiny.",
        "(erfc 10) ; => 2.088487583762545e-45",
    ),
    Builtin::binary("(make-rectangular x y)", Context::make_rectangular)
        .help("The complex number x + yi.", "(make-rectangular 1/2 -3) ; => 1/2-3i"),
    Builtin::binary("(make-polar magnitude angle)", Context::make_polar).help(
        "The complex number with that magnitude and angle.",
        "(make-polar 1 1) ; => 0.5403023058681398+0.8414709848078965i",
    ),
    Builtin::unary("(real-part z)", |_, z| Ok(z.real_part()))
        .help("The real part.", "(real-part 3+4i) ; => 3"),
    Builtin::unary("(imag-part z)", |_, z| Ok(z.imag_part()))
        .help("The imaginary part.", "(imag-part 3+4i) ; => 4"),
    Builtin::unary("(magnitude z)", Context::magnitude)
        .help("The distance from zero, exact if it can be.", "(magnitude 3+4i) ; => 5"),
    Builtin::unary("(angle z)", Context::angle).help(
        "The angle from the positive real axis, from -pi to pi.",
        "(angle +i) ; => 1.5707963267948966",
    ),
];
