//! The logarithm of gamma: pieces from 1/2 to 32, Stirling's series above, and reflection below.

use super::piece::{Expansion, Octaves, TERMS, precise};
use super::{Argument, DoubleBall, SHARP, ordered_sum, require};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::float::two_to;
use crate::multiprecision;

const STIRLING_FROM: f64 = 32.0;
static PIECES: Octaves<193> = Octaves::new(0.5, expand);

const LOG_PI: Argument = Argument::nearest(1.144_729_885_849_400_2, 1.026_595_116_270_782_6e-17);
/// `(log(2 pi) - 1) / 2`
const OFFSET: Argument = Argument::nearest(0.418_938_533_204_672_7, 1.672_820_965_058_541_3e-17);
const TWELFTH: Argument = Argument::nearest(1.0 / 12.0, 4.625_929_269_271_485e-18);

/// The Bernoulli numbers `B(2)`, `B(4)` and so on.
#[rustfmt::skip]
const BERNOULLI: [(f64, f64); 9] = [
    (1.0, 6.0), (-1.0, 30.0), (1.0, 42.0), (-1.0, 30.0), (5.0, 66.0), (-691.0, 2730.0), (7.0, 6.0),
    (-3617.0, 510.0), (43867.0, 798.0),
];

#[inline(always)]
pub(super) fn gamma<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    let (log, is_negative) = log_gamma(x)?;
    Ok(log.final_exp()?.negate_if(is_negative))
}

/// The logarithm of gamma's size, and whether gamma is negative.
#[inline(always)]
pub(super) fn log_gamma<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<(DoubleBall<FMA>, bool)> {
    require(x.radius < SHARP * x.hi.abs())?;
    let size = x.abs();
    if size.hi < 0.5 {
        // The sum is rounded, and the distance to a center is exact only from halfway to it.
        let (piece, center) = PIECES.near(x.hi * (1.0 - two_to(-30)) + 1.0);
        return Ok((piece.at(x, center - 1.0).sub(&size.log()?), x.hi < 0.0));
    }
    let log = if size.hi < STIRLING_FROM {
        let (piece, center) = PIECES.near(size.hi);
        piece.at(size, center)
    } else {
        stirling(size)?
    };
    if x.hi > 0.0 {
        return Ok((log, false));
    }
    let (whole, rest) = x.split_whole()?;
    let sine = rest.mul(&rest.pi()).sin_cos()?.0;
    let divisor = sine.abs().mul(&size).log()?.add(&log);
    Ok((LOG_PI.with_fma().sub(&divisor), sine.is_negative()? != (whole % 2 == 1)))
}

/// `(x - 1/2) (log x - 1) + OFFSET + 1 / 12x - ...`
#[inline(always)]
fn stirling<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    let (mad, log, inverse) = (DoubleBall::<FMA>::mad, x.log()?, x.hi.recip());
    let (first, square) = (TWELFTH.hi * inverse, inverse * inverse);
    let rest =
        DoubleBall::<FMA>::exact_mad(-first, x.hi, TWELFTH.hi) + mad(-first, x.lo, TWELFTH.lo);
    let coefficients =
        [-1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0, -691.0 / 360_360.0, 1.0 / 156.0];
    let tail = inverse * mad(square, DoubleBall::<FMA>::polynomial(square, &coefficients), rest);
    let (series, series_error) = ordered_sum(OFFSET.hi, first);
    // The logarithm is above 3 and far below 2^53, so taking 1 from it is exact.
    let ((factor, factor_error), power) = (ordered_sum(x.hi, -0.5), log.hi - 1.0);
    let (product, product_error) = DoubleBall::<FMA>::product(factor, power);
    let (high, sum_error) = ordered_sum(product, series);
    let low = mad(factor, log.lo, mad(factor_error + x.lo, power, product_error + sum_error));
    // The tail is below 2^-23.4 and takes 14 roundings, and the terms left out are below 2^-80.
    let own = mad(high, two_to(-100), two_to(-72));
    let radius = mad(factor, log.radius, mad(x.radius, log.hi, own));
    Ok(DoubleBall::new(high, low + ((OFFSET.lo + series_error) + tail), radius))
}

/// The coefficient of degree `n` is `(-1)^n / n` times the sum of `(center + j)^-n`. The Euler-Maclaurin
/// formula gives that sum from [`STIRLING_FROM`] on, to within its last term.
fn expand(center: f64) -> Expansion {
    let reciprocal = |x: f64| Argument::constant(1.0).over(x);
    let mut sums = [Argument::constant(0.0); TERMS + 1];
    let mut z = center;
    while z < STIRLING_FROM {
        let (step, mut power) = (reciprocal(z), Argument::constant(1.0));
        for sum in &mut sums[1..] {
            power = power.mul(&step);
            *sum = sum.add(&power);
        }
        z += 1.0;
    }
    let (step, mut power) = (reciprocal(z), Argument::constant(1.0));
    for (degree, sum) in sums.iter_mut().enumerate().skip(1) {
        let n = degree as f64;
        let integral =
            if degree == 1 { precise(multiprecision::log, z).neg() } else { power.over(n - 1.0) };
        power = power.mul(&step);
        *sum = sum.add(&integral).add(&power.scale(-1));
        let (mut factor, mut term) = (power.mul(&step).mul(&Argument::constant(n / 2.0)), power);
        for (k, (numerator, denominator)) in (1..).map(f64::from).zip(BERNOULLI) {
            term = factor.mul(&Argument::constant(numerator)).over(denominator);
            *sum = sum.add(&term);
            let rise = Argument::constant((n + 2.0 * k - 1.0) * (n + 2.0 * k));
            factor = factor.mul(&rise).over((2.0 * k + 1.0) * (2.0 * k + 2.0) * z * z);
        }
        sum.radius += term.hi.abs();
        *sum = sum.over(if degree % 2 == 0 { n } else { -n });
    }
    sums[0] = precise(multiprecision::log_gamma, center);
    sums
}
