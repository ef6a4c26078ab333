//! The error function and its complement, of an argument that is not zero.

use std::f64::consts::LOG2_E;

use super::Exact;
use super::ball::Ball;
use super::constants::TWO_OVER_ROOT_PI;
use super::exponential::{MAX_ARGUMENT_MAGNITUDE, exp_ball};
use super::rounding::round;
use super::series::Series;
use crate::Precision;
use crate::error::Result;
use crate::float::Float;

pub(crate) fn erf(x: &Exact, precision: Precision) -> Result<Float> {
    round(precision, |bits| Some(erf_ball(&x.abs(), bits)?.negated_if(x.is_negative())))
}

pub(crate) fn erfc(x: &Exact, precision: Precision) -> Result<Float> {
    round(precision, |bits| {
        let zeros = complement_zeros(x);
        if x.is_negative() {
            Some(erf_ball(&x.abs(), bits)?.plus_one(bits))
        } else if zeros > bits + 8 {
            asymptotic_complement(x, bits)
        } else {
            Some((-by_series(x, bits + zeros)?).plus_one(bits + zeros))
        }
    })
}

/// About how many leading zeros the complement has. The asymptotic series can give about as many bits.
fn complement_zeros(x: &Exact) -> i64 {
    (x.to_f64().powi(2) * LOG2_E).min(1e15) as i64
}

/// For a positive `x`.
fn erf_ball(x: &Exact, bits: i64) -> Option<Ball> {
    let zeros = complement_zeros(x);
    if 2 * zeros > bits + 24 {
        return Some((-asymptotic_complement(x, (bits - zeros).max(12))?).plus_one(bits));
    }
    by_series(x, bits)
}

/// `2 x / sqrt(pi)` times a series in `-x^2`. Where that would cancel, it is `exp(-x^2)` times one in `2 x^2`.
fn by_series(x: &Exact, bits: i64) -> Option<Ball> {
    let x = x.to_ball(bits + 2 * x.magnitude().max(0));
    let (factor, square) = (&x * &TWO_OVER_ROOT_PI.to_ball(bits), x.square());
    if square.magnitude() < 0 {
        return Some(&factor * &Series::ErrorFunction.sum(&-square, bits)?);
    }
    let z = square.clone().times_power_of_two(1);
    // The terms grow at first. The last is far below the greatest, and well past where they start to halve.
    let (size, mut last, mut fall) = (z.to_f64(), 0, 0.0);
    while fall < bits as f64 || (last as f64) < size + 1.0 {
        last += 1;
        fall += ((2 * last + 1) as f64 / size).log2().max(0.0);
    }
    let sum = sum_to(last, &z, |k| (1, 2 * k + 1));
    Some(&(&factor * &exp_ball(&-square, bits)?) * &sum)
}

/// `exp(-x^2) / (x sqrt(pi))` times `1 - 1 / (2 x^2) + 3 / (2 x^2)^2 - ...`, whose remainder is less than the
/// first term left out.
fn asymptotic_complement(x: &Exact, bits: i64) -> Option<Ball> {
    let x = x.to_ball(bits + (2 * x.magnitude()).min(MAX_ARGUMENT_MAGNITUDE));
    let square = x.square();
    let z = -Ball::one(bits).div(&square)?.times_power_of_two(-1);
    let (size, mut last, mut fall) = (2.0 * square.to_f64(), 0, 0.0);
    while fall < bits as f64 && ((2 * last) as f64) < size {
        last += 1;
        fall += (size / (2 * last - 1) as f64).log2();
    }
    let sum = &sum_to(last, &z, |k| (2 * k - 1, 1)) * &TWO_OVER_ROOT_PI.to_ball(bits);
    Some((&sum * &exp_ball(&-square, bits)?).div(&x)?.times_power_of_two(-1))
}

/// `1 + r(1) z + r(1) r(2) z^2 + ...` by rectangular splitting, where the terms from the `last` on add up to
/// at most twice that term.
fn sum_to(last: u64, z: &Ball, ratio: impl Fn(u64) -> (u64, u64)) -> Ball {
    let width = last.div_ceil(2).isqrt() as usize;
    let mut powers = vec![Ball::one(z.accuracy()), z.clone()];
    for degree in 2..=width {
        powers.push(&powers[degree / 2] * &powers[degree - degree / 2]);
    }
    // Horner's rule, on the tail from term k over that term, times z^(k % width). It gains its bits as it goes.
    let mut sum = Ball::around_zero(powers[last as usize % width].magnitude() + 1);
    for k in (1..=last as usize).rev() {
        if k % width == 0 {
            sum = &sum * &powers[width];
        }
        let (numerator, denominator) = ratio(k as u64);
        sum = &sum.times_ratio(numerator, denominator) + &powers[(k - 1) % width];
    }
    sum
}
