//! The divisions that SRFI 141 and R6RS add to R7RS's.

use numtower::Context;

use super::{Builtin, divide};

/// The three procedures of each division: its two values, its quotient and its remainder.
macro_rules! divisions {
    ($($method:ident: $both:literal $quotient:literal $remainder:literal, $how:literal,
       $operands:literal => $q:literal $r:literal;)*) => {
        &[$(
            Builtin::new(concat!("(", $both, " x y)"), |runtime, args| {
                divide(runtime, args, Context::$method)
            })
            .help(
                concat!("Division with two values: the ", $quotient, " and the ", $remainder, "."),
                concat!("(", $both, " ", $operands, ") ; => ", $q, " ", $r),
            ),
            Builtin::binary(concat!("(", $quotient, " x y)"), |context, x, y| Ok(context.$method(x, y)?.0))
                .help(concat!("x/y rounded ", $how, "."), concat!("(", $quotient, " ", $operands, ") ; => ", $q)),
            Builtin::binary(concat!("(", $remainder, " x y)"), |context, x, y| Ok(context.$method(x, y)?.1))
                .help(
                    concat!("What ", $quotient, " leaves over."),
                    concat!("(", $remainder, " ", $operands, ") ; => ", $r),
                ),
        )*]
    };
}

pub(super) static BUILTINS: &[Builtin] = divisions! {
    ceiling_div: "ceiling/" "ceiling-quotient" "ceiling-remainder", "up", "10 4" => "3" "-2";
    round_div: "round/" "round-quotient" "round-remainder",
        "to the nearest integer, or the even one of two", "10 4" => "2" "2";
    euclidean_div: "euclidean/" "euclidean-quotient" "euclidean-remainder",
        "so that what is left is not negative", "-10 -4" => "3" "2";
    balanced_div: "balanced/" "balanced-quotient" "balanced-remainder",
        "so that what is left is from -|y|/2 up to |y|/2", "10 4" => "3" "-2";
    euclidean_div: "div-and-mod" "div" "mod", "so that what is left is not negative", "-7/2 2" => "-2" "1/2";
    balanced_div: "div0-and-mod0" "div0" "mod0",
        "so that what is left is from -|y|/2 up to |y|/2", "350 360" => "1" "-10";
};
