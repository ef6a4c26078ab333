//! Stirling's series, and the Bernoulli numbers in it.

use std::f64::consts::TAU;
use std::sync::{Arc, Mutex, PoisonError};

use super::ball::Ball;
use super::constants::LOG_TWO_PI;
use super::logarithm::log_ball;
use crate::integer::Integer;

/// From what argument on to use the series. It converges far enough from a ninth of `bits`; beyond that,
/// the time to raise the argument is weighed against the cubic time to find more coefficients.
pub(super) fn least_argument(bits: i64) -> i64 {
    (bits / 4).max(bits * bits / 12_000) + 4
}

/// The logarithm of gamma at a `z` past [`least_argument`], to `bits` bits after the point or as many as `z` allows.
pub(super) fn log_gamma(z: &Ball, bits: i64) -> Option<Ball> {
    let wide = z.accuracy();
    let half = Ball::one(wide).times_power_of_two(-1);
    let main = &(&(z - &half) * &log_ball(z, wide)?) - z;
    let terms = term_count(z, bits);
    let coefficients = coefficients(terms, bits);
    let inverse = Ball::one(bits).div(z)?;
    let square = inverse.square();
    // For a positive argument, the remainder is less than the first term left out.
    let remainder = Ball::around_zero(coefficients[terms - 1].magnitude());
    let sum = coefficients[..terms - 1].iter().rfold(remainder, |sum, c| c + &(&sum * &square));
    Some(&(&main + &LOG_TWO_PI.to_ball(bits).times_power_of_two(-1)) + &(&sum * &inverse))
}

/// The index of a term near `2^-bits`. Each is about `2k (2k - 1) / (2 pi z)^2` times the last.
fn term_count(z: &Ball, bits: i64) -> usize {
    let log_z = z.magnitude() as f64 + z.scaled_to_f64(z.magnitude()).log2();
    let (mut count, mut log_term) = (1, -log_z);
    while log_term > -bits as f64 {
        log_term += 2.0 * (((2 * count) as f64 / TAU).log2() - log_z);
        count += 1;
    }
    count
}

/// At least `count` of the numbers `B(2k) / (2k (2k - 1))`. The longest list so far is kept.
fn coefficients(count: usize, bits: i64) -> Arc<[Ball]> {
    static KNOWN: Mutex<Option<(Arc<[Ball]>, i64)>> = Mutex::new(None);
    let lock = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let (known, known_bits) = lock().clone().unwrap_or_default();
    if known.len() >= count && known_bits >= bits {
        return known;
    }
    // The surplus serves the slightly wider requests that tend to follow.
    let (count, bits) = (known.len().max(count + count / 16 + 8), known_bits.max(bits + 128));
    let coefficient = |(k, tangent): (u64, Integer)| {
        let denominator = ((Integer::ONE << (2 * k)) - Integer::ONE) * Integer::from(2 * k - 1);
        Ball::from_ratio(&tangent, &denominator, -2 * k as i64, bits).negated_if(k % 2 == 0)
    };
    let list: Arc<[Ball]> = (1..).zip(tangent_numbers(count)).map(coefficient).collect();
    *lock() = Some((list.clone(), bits));
    list
}

/// 1, 2, 16, 272 and so on, by Brent and Harvey's recurrence.
fn tangent_numbers(count: usize) -> Vec<Integer> {
    let word = |n: usize| Integer::from(n as u64);
    let mut numbers = vec![Integer::ONE];
    for k in 1..count {
        numbers.push(&numbers[k - 1] * &word(k));
    }
    for k in 1..count {
        for j in k..count {
            let carried = &numbers[j - 1] * &word(j - k);
            numbers[j] *= &word(j - k + 2);
            numbers[j] += &carried;
        }
    }
    numbers
}
