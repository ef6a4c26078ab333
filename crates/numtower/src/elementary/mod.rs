//! The elementary functions, powers, roots and polar form, for every kind of number.
//!
//! Each operation tries these in turn:
//!
//! 1. a double in and out, inline, through pxfm's correctly rounded functions;
//! 2. an exact answer, or a limit at a zero, an infinity or a NaN (`exact_power`, `exact_root`,
//!    `limits`);
//! 3. hardware arithmetic on a `pair` of doubles, where its error is known to be small enough;
//! 4. multiple precision: `multiprecision` for a real result, `wide` for a complex one.

mod complex_power;
mod exact_power;
mod exact_root;
mod formula;
mod function;
mod limits;
mod log_base;
mod pair;
mod point;
mod polar;
mod power;
mod quick;
mod scalar;
mod sqrt;
mod transcendental;
mod wide;

use std::cmp::Ordering;

use crate::float::Float;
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

/// A zero that carries a sign, to place a real argument on one side of a branch cut.
fn signed_zero(negative: bool) -> Real {
    Float::Double(if negative { -0.0 } else { 0.0 }).into()
}

/// Whether a double computed from finite doubles is the answer in every dialect: it is finite, and not `-0.0`.
#[inline(always)]
fn is_final(value: f64) -> bool {
    value.is_finite() && value.to_bits() != (-0.0_f64).to_bits()
}

/// Whether `x` is finite and not zero.
fn is_regular(x: &Real) -> bool {
    x.stand_in().abs() == 1.0
}

/// How `|x|` compares with 1; `None` for a NaN.
fn compare_size_with_one(x: &Real) -> Option<Ordering> {
    x.abs().compare(&Rational::ONE.into())
}

fn exceeds_one(x: &Real) -> bool {
    compare_size_with_one(x).is_some_and(Ordering::is_gt)
}
