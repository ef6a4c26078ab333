//! Powers, logarithms, trigonometry, and the two views of a complex number.

use numtower::Context;

use super::{Builtin, binary, unary};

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
