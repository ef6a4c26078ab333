//! The elementary functions, powers, roots and polar form, for every kind of number.
//!
//! | Module | Job |
//! |---|---|
//! | `functions` | the methods of `Context`: domains, branch cuts, dialects, and which of the others answers |
//! | `exact` | results that are rational, and the ties that no precision could round |
//! | `limits` | values at infinities, NaN and poles |
//! | `formulas` | the complex functions of finite arguments |
//! | `arithmetic` | balls of doubles and of long numbers, which formulas run on, and correct rounding |
//!
//! A new function of one argument is a method and an `impl Function`, in one file of `functions`.

mod arithmetic;
mod exact;
mod formulas;
mod functions;
mod limits;

use std::cmp::Ordering;

use crate::multiprecision::Exact;
use crate::rational::Rational;
use crate::real::Real;

/// A finite real, as the argument of a multiple-precision function.
fn to_exact(x: &Real) -> Exact {
    match x {
        Real::Float(float) => float.to_dyadic().into(),
        _ => (&x.expand()).into(),
    }
}

/// Whether `x` is finite and not zero.
fn is_regular(x: &Real) -> bool {
    x.stand_in().abs() == 1.0
}

/// How `|x|` compares with 1; `None` for a NaN.
fn compare_size_with_one(x: &Real) -> Option<Ordering> {
    x.abs().compare(&Rational::ONE.into())
}
