//! The error function from pieces, and its complement as `exp(-x^2)` times pieces.

use std::f64::consts::FRAC_2_SQRT_PI;
use std::sync::OnceLock;

use super::piece::{Expansion, Octaves, Piece, TERMS, precise};
use super::{Argument, DoubleBall, ROUNDER, SHARP, exponential, ordered_sum, require};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::float::two_to;
use crate::multiprecision;

const TWO_OVER_ROOT_PI: Argument = Argument::nearest(FRAC_2_SQRT_PI, 1.533_545_961_316_588e-17);

/// At each multiple of 1/256 below [`FINE_LIMIT`], for the speed that C libraries have there.
static FINE: [OnceLock<Piece<2, 6>>; 321] = [const { OnceLock::new() }; 321];
const FINE_LIMIT: f64 = 1.25;
/// At each multiple of 1/32 up to 6.
static ERF: [OnceLock<Piece>; 193] = [const { OnceLock::new() }; 193];
/// `exp(x^2) erfc(x)`, from 2 to 32.
static SCALED: Octaves<129> = Octaves::new(2.0, expand_scaled);

#[inline(always)]
pub(super) fn erf<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    if let Some((high, low, radius)) = fine(x) {
        let sign = 1.0_f64.copysign(x.hi);
        return Ok(DoubleBall::new(sign * high, sign * low, radius));
    }
    require(x.radius < SHARP * x.hi.abs().min(1.0) || x.is_double)?;
    let size = x.abs();
    let value = if size.hi < 6.0 {
        let shifted = DoubleBall::<FMA>::mad(size.hi, 32.0, ROUNDER);
        let center = (shifted - ROUNDER) / 32.0;
        let piece = move || Piece::new(&expand_erf(center), 1.0 / 64.0);
        ERF[shifted.to_bits() as usize & 255].get_or_init(piece).at(size, center)
    } else {
        // The complement is below 2.2e-17.
        DoubleBall { hi: 1.0, lo: 0.0, radius: 0.8 * two_to(-55), is_double: false }
    };
    Ok(value.negate_if(x.hi.is_sign_negative()))
}

#[inline(always)]
pub(super) fn erfc<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    if let Some((high, low, radius)) = fine(x) {
        let sign = 1.0_f64.copysign(-x.hi);
        let (high, error) = ordered_sum(1.0, sign * high);
        // The rest is below 2^-19.
        return Ok(DoubleBall::new(
            high,
            DoubleBall::<FMA>::mad(sign, low, error),
            radius + two_to(-72),
        ));
    }
    if x.hi < 2.5 {
        return Ok(erf(x)?.neg().plus(1.0));
    }
    require(x.radius < SHARP)?;
    if x.hi > 28.0 {
        // This is the result already rounded.
        return Ok(DoubleBall::constant(0.0));
    }
    let (piece, center) = SCALED.near(x.hi);
    let (scaled, exponent) = (piece.at(x, center), x.square().neg());
    exponential::final_exp_times(exponent, scaled)
}

/// The error function of a small double's size.
#[inline(always)]
fn fine<const FMA: bool>(x: DoubleBall<FMA>) -> Option<(f64, f64, f64)> {
    if !x.is_double || x.hi.abs() >= FINE_LIMIT {
        return None;
    }
    let shifted = x.hi.abs() + ROUNDER / 256.0;
    let center = shifted - ROUNDER / 256.0;
    let piece = FINE[shifted.to_bits() as usize & 511].get_or_init(move || {
        let mut expansion = expand_erf(center);
        // As for the twelfth coefficient.
        expansion[8] = Argument::constant(0.025);
        Piece::new(&expansion, 1.0 / 512.0)
    });
    Some(piece.unsummed::<FMA>(x.hi.abs() - center))
}

/// From `y'' = -2 x y'`.
fn expand_erf(center: f64) -> Expansion {
    let mut c = [Argument::constant(0.0); TERMS + 1];
    if center > 0.0 {
        c[0] = precise(multiprecision::erf, center);
    }
    c[1] = precise(multiprecision::exp, -center * center).mul(&TWO_OVER_ROOT_PI);
    for degree in 2..TERMS {
        let (k, times) = (degree as f64, |c: Argument, x: f64| c.mul(&Argument::constant(x)));
        let sum = times(c[degree - 1], center * (k - 1.0)).add(&times(c[degree - 2], k - 2.0));
        c[degree] = sum.over(-k * (k - 1.0) / 2.0);
    }
    // By Cramér's inequality, the twelfth coefficient is nowhere above `1.23 sqrt(2^11 11!) / 12!`.
    c[TERMS] = Argument::constant(7.4e-4);
    c
}

/// From `y' = 2 x y - 2 / sqrt(pi)`. That makes each ratio of coefficients a continued fraction in the next,
/// which lies between `-1 / x` and 0. The fraction is monotonic, so the two extremes enclose it.
fn expand_scaled(center: f64) -> Expansion {
    let [mut c, other] = [0.0, -1.01 / center].map(|start| {
        let (mut c, mut ratio) = ([Argument::constant(0.0); TERMS + 1], Argument::constant(start));
        let depth = TERMS + 12 + (900.0 / (center * center) + 160.0 / center) as usize;
        for degree in (0..depth).rev() {
            let divisor = ratio.mul(&Argument::constant(degree as f64 + 1.0)).plus(-2.0 * center);
            let dividend =
                if degree == 0 { TWO_OVER_ROOT_PI.neg() } else { Argument::constant(2.0) };
            ratio = dividend.div(&divisor).expect("the divisor is below -4");
            c[degree.min(TERMS)] = ratio;
        }
        c
    });
    for degree in 0..=TERMS {
        let gap = c[degree].sub(&other[degree]);
        c[degree].radius += gap.hi.abs() + gap.radius;
        if degree > 0 {
            c[degree] = c[degree].mul(&c[degree - 1]);
        }
    }
    c
}
