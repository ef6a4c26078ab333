//! Complex functions where a part is infinite or NaN, and at their poles, after Annex G of the
//! C standard.
//!
//! Such a result does not depend on the size of a finite part, so doubles can stand in for the
//! parts of every kind of number. Each part of a result is a zero, 1, -1, an infinity, a NaN or
//! a multiple of pi/4. Only that much is taken from the platform's functions, so their errors never show.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::arithmetic::{Attempt, Formula, Scalar, ziv};
use super::{is_regular, to_exact};
use crate::error::Result;
use crate::float::Float;
use crate::integer::Integer;
use crate::real::Real;
use crate::{Context, Number, Precision, multiprecision};

const INFINITY: f64 = f64::INFINITY;
const NAN: f64 = f64::NAN;

impl Context {
    /// The number that a limit stands for. It is `exact` if asked, unless it involves pi.
    pub(super) fn real_limit(&self, limit: f64, exact: bool, precision: Precision) -> Number {
        self.settle(realize(limit, exact, precision))
    }

    pub(super) fn complex_limit(
        &self,
        (re, im): (f64, f64),
        exact: bool,
        precision: Precision,
    ) -> Number {
        let (re, im) = (realize(re, exact, precision), realize(im, exact, precision));
        // Beside a multiple of pi, an exact zero must become inexact rather than vanish.
        let im = if re.is_exact() { im } else { im.to_float(precision).into() };
        self.complex(re, im)
    }
}

/// A limit as a real; a multiple of pi/4 is computed afresh.
pub(super) fn realize(limit: f64, exact: bool, precision: Precision) -> Real {
    match limit.abs() {
        1.0 if exact => Integer::Small(limit as i64).into(),
        size if !size.is_normal() && exact => Real::exact_twin(limit),
        size if size.is_normal() && size != 1.0 => {
            eighths_of_turn((limit / FRAC_PI_4).round(), precision).into()
        }
        _ => Float::from_f64(limit, precision).into(),
    }
}

fn eighths_of_turn(count: f64, precision: Precision) -> Float {
    #[derive(Clone, Copy)]
    struct Eighths;

    impl Formula<1, 1> for Eighths {
        #[inline(always)]
        fn apply<S: Scalar>(&self, [count]: &[S; 1]) -> Attempt<[S; 1]> {
            Ok([count.pi().mul(count).scale(-2)])
        }
    }

    let [angle] = ziv::round(Eighths, [&Float::Double(count).into()], precision)
        .expect("pi is not near a tie for millions of digits");
    angle
}

/// A double whose sine and cosine have the same signs as those of `angle`.
pub(super) fn angle_stand_in(angle: &Real) -> Result<f64> {
    if !is_regular(angle) {
        return Ok(angle.stand_in());
    }
    let sign = |function: fn(&_, _) -> Result<Float>| {
        let value = function(&to_exact(angle), Precision::SINGLE)?;
        Ok(if value.is_sign_negative() { -1.0_f64 } else { 1.0 })
    };
    Ok(sign(multiprecision::sin)?.atan2(sign(multiprecision::cos)?))
}

pub(super) fn sqrt(x: f64, y: f64) -> (f64, f64) {
    let smaller = if y.is_nan() { NAN } else { 0.0 };
    if y.is_infinite() {
        (INFINITY, y)
    } else if x == INFINITY {
        (INFINITY, smaller.copysign(y))
    } else if x == -INFINITY {
        (smaller, INFINITY.copysign(sign(y)))
    } else {
        (NAN, NAN)
    }
}

pub(super) fn exp(x: f64, y: f64) -> (f64, f64) {
    match x {
        INFINITY => from_polar(INFINITY, y),
        f64::NEG_INFINITY if y.is_finite() => from_polar(0.0, y),
        f64::NEG_INFINITY => (0.0, 0f64.copysign(sign(y))),
        _ => from_polar(NAN, y),
    }
}

pub(super) fn from_polar(magnitude: f64, angle: f64) -> (f64, f64) {
    if angle == 0.0 {
        (magnitude, angle * sign(magnitude))
    } else if magnitude.is_infinite() && !angle.is_finite() {
        (magnitude, NAN)
    } else {
        let (sin, cos) = angle.sin_cos();
        (magnitude * cos, magnitude * sin)
    }
}

pub(super) fn log(x: f64, y: f64) -> (f64, f64) {
    let re = if x == 0.0 && y == 0.0 { -INFINITY } else { infinity_or_nan(x, y) };
    (re, y.atan2(x))
}

pub(super) fn sin(x: f64, y: f64) -> (f64, f64) {
    if x == 0.0 {
        (x, y)
    } else if x.is_finite() {
        let (sin, cos) = x.sin_cos();
        (sin * y.abs(), cos * y)
    } else if y == 0.0 || y.is_infinite() {
        (NAN, y)
    } else {
        (NAN, NAN)
    }
}

pub(super) fn cos(x: f64, y: f64) -> (f64, f64) {
    if x == 0.0 {
        (y.abs(), -x * sign(y))
    } else if x.is_finite() {
        let (sin, cos) = x.sin_cos();
        (cos * y.abs(), -sin * y)
    } else if y == 0.0 {
        (NAN, 0.0)
    } else if y.is_infinite() {
        (INFINITY, NAN)
    } else {
        (NAN, NAN)
    }
}

pub(super) fn tan(x: f64, y: f64) -> (f64, f64) {
    if y.is_infinite() {
        let (sin, cos) = x.sin_cos();
        (0f64.copysign(sign(sin * cos)), sign(y))
    } else {
        (zero_or_nan(x), zero_or_nan(y))
    }
}

pub(super) fn asin(x: f64, y: f64) -> (f64, f64) {
    let re = if x == 0.0 { x } else { x.atan2(y.abs()) };
    (re, infinity_or_nan(x, y) * sign(y))
}

pub(super) fn acos(x: f64, y: f64) -> (f64, f64) {
    let re = if x == 0.0 { FRAC_PI_2 } else { y.abs().atan2(x) };
    (re, infinity_or_nan(x, y) * -sign(y))
}

pub(super) fn atan(x: f64, y: f64) -> (f64, f64) {
    if x.is_infinite() || y.is_infinite() {
        (FRAC_PI_2 * x.signum(), 0f64.copysign(sign(y)))
    } else if x.is_nan() || y.is_nan() {
        (NAN, zero_or_nan(y))
    } else {
        // One of the poles, i and -i.
        (x, INFINITY.copysign(y))
    }
}

/// The hyperbolic twin of an odd circular function.
pub(super) fn swapped(circular: fn(f64, f64) -> (f64, f64), x: f64, y: f64) -> (f64, f64) {
    let (im, re) = circular(y, x);
    (re, im)
}

pub(super) fn acosh(x: f64, y: f64) -> (f64, f64) {
    let (angle, size) = acos(x, y);
    (size.abs(), angle * sign(y))
}

/// The magnitude of a number that is not finite.
pub(super) fn infinity_or_nan(x: f64, y: f64) -> f64 {
    if x.is_infinite() || y.is_infinite() { INFINITY } else { NAN }
}

fn zero_or_nan(x: f64) -> f64 {
    if x == 0.0 { x } else { NAN }
}

/// 1 or -1. A NaN counts as positive, since its sign bit differs between machines.
fn sign(x: f64) -> f64 {
    if x.is_nan() { 1.0 } else { x.signum() }
}
