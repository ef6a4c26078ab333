//! Pi, the logarithm of 2, and constants made from them.

use std::sync::{Mutex, PoisonError};

use super::ball::Ball;
use super::logarithm::log_ball;
use super::rounding::rounded;
use super::series::{Term, binary_split};
use crate::Precision;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;

pub(crate) fn pi(precision: Precision) -> Float {
    let mut bits = i64::from(precision.bits());
    loop {
        bits += 64;
        if let Some(pi) = rounded(&PI.to_ball(bits), precision) {
            return pi;
        }
    }
}

pub(crate) static PI: Constant = Constant::new(compute_pi);
pub(super) static LOG_TWO: Constant = Constant::new(compute_log_two);
pub(super) static LOG_TWO_PI: Constant = Constant::new(|bits| {
    log_ball(&PI.to_ball(bits).times_power_of_two(1), bits).expect("pi is accurate")
});
pub(super) static TWO_OVER_ROOT_PI: Constant = Constant::new(|bits| {
    Ball::one(bits).times_power_of_two(1).div(&PI.to_ball(bits).sqrt_abs()).expect("pi is accurate")
});

/// A constant, with the most accurate value computed so far. Correct rounding keeps that from showing in any result.
pub(crate) struct Constant {
    pub(super) compute: fn(i64) -> Ball,
    known: Mutex<Option<Ball>>,
}

impl Constant {
    const fn new(compute: fn(i64) -> Ball) -> Self {
        Self { compute, known: Mutex::new(None) }
    }

    pub(crate) fn to_ball(&self, bits: i64) -> Ball {
        // The lock is not held during a computation, which other threads may not need to wait for.
        let lock = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().clone().filter(|known| known.accuracy() >= bits);
        let value = known.unwrap_or_else(|| {
            // The spare bits serve the slightly wider requests that tend to follow.
            let value = (self.compute)(bits + 256);
            *lock() = Some(value.clone());
            value
        });
        value.shortened(bits).into_owned()
    }
}

/// The sum from `k = 0` of `(constant + slope * k) * ratio(1) * ... * ratio(k)`, to `bits` bits after
/// the point. No ratio exceeds `2^-bits_per_term`.
fn weighted_sum(
    constant: u64,
    slope: u64,
    ratio: impl Fn(i128) -> (i128, i128),
    bits_per_term: i64,
    bits: i64,
) -> Ball {
    let term = |k: u64| {
        let (numerator, denominator) = if k == 0 { (1, 1) } else { ratio(k.into()) };
        Term {
            weight: (constant + slope * k).into(),
            numerator: numerator.into(),
            denominator: denominator.into(),
        }
    };
    // The weights fit a word, so the terms left out add up to less than 2^-bits.
    let terms = ((bits + 65) / bits_per_term + 1).unsigned_abs();
    &binary_split(0..terms, 0, &term).to_ball(bits) + &Ball::around_zero(-bits)
}

/// The Chudnovskys' series.
fn compute_pi(bits: i64) -> Ball {
    let ratio =
        |k: i128| (-(6 * k - 5) * (2 * k - 1) * (6 * k - 1), k.pow(3) * (640_320_i128.pow(3) / 24));
    let sum = weighted_sum(13_591_409, 545_140_134, ratio, 47, bits);
    let scale = Dyadic::from(Integer::from(426_880_u64.pow(2) * 10_005));
    Ball::from_dyadic(&scale, bits)
        .sqrt_abs()
        .div(&sum)
        .expect("the sum is accurate, and far from zero")
}

/// Zuniga's series.
fn compute_log_two(bits: i64) -> Ball {
    let ratio = |k: i128| (k * (2 * k - 1), 216 * (6 * k + 1) * (6 * k + 5));
    weighted_sum(1497, 1794, ratio, 11, bits).times_ratio(1, 2160)
}
