//! The gamma function and the logarithm of its size. No argument may be a pole.
//!
//! A small argument is raised into the range of [`stirling`]'s series, and a negative one is reflected.

use super::ball::Ball;
use super::constants::PI;
use super::exponential::{MAX_ARGUMENT_MAGNITUDE, exp_ball};
use super::logarithm::log_ball;
use super::rotation::{Curve, Rotation};
use super::rounding::{Lean, round, round_beside};
use super::{Exact, stirling};
use crate::error::Result;
use crate::float::Float;
use crate::integer::Integer;
use crate::{Error, Precision};

/// The widest precision: 30,000 digits. The time is cubic, and here already most of a minute.
const MAX_BITS: i64 = 99_660;

pub(crate) fn gamma(x: &Exact, precision: Precision) -> Result<Float> {
    // Only a factorial this short can be a tie.
    if let Some((n, 1)) = x.to_word_ratio()
        && n < i64::from(precision.bits()) + 12
    {
        return Ok(Exact::from(&Integer::factorial(n as u64 - 1).into()).to_float(precision));
    }
    // Near zero, gamma is less than `1 / x` by less than 1.
    let lean = if x.is_negative() { Lean::AwayFromZero } else { Lean::TowardZero };
    let reciprocal = Exact::from_i64(if x.is_negative() { -1 } else { 1 }).div_abs(x);
    if let Some(value) = round_beside(&reciprocal, lean, x.magnitude(), precision) {
        return Ok(value);
    }
    round_within_limit(precision, |bits| {
        let Factors { log, divisor, reflected } = Factors::of(x, bits)?;
        let power = exp_ball(&log.negated_if(reflected.is_some()), bits)?;
        match reflected {
            Some(factor) => Some(&(&factor * &divisor) * &power),
            None => power.div(&divisor),
        }
    })
}

pub(crate) fn log_gamma(x: &Exact, precision: Precision) -> Result<Float> {
    let near_zero = [1, 2].into_iter().filter(|_| x.is_near_unit()).find_map(|zero| {
        let offset = x.add(&Exact::from_i64(-zero));
        (offset.magnitude() < -1).then_some((zero, offset))
    });
    match near_zero {
        None => round_within_limit(precision, |bits| log_gamma_ball(x, bits)),
        Some((_, offset)) if offset.is_zero() => Ok(Float::from_f64(0.0, precision)),
        Some((zero, offset)) => round_within_limit(precision, |bits| {
            if offset.magnitude() > -bits {
                return log_gamma_ball(x, bits - offset.magnitude());
            }
            // The second derivative is below 2, so every chord this short has nearly the same slope.
            let end = Exact::from_i64(zero).add(&Exact::new(&Integer::ONE, &Integer::ONE, -bits));
            let slope = log_gamma_ball(&end, 2 * bits)?.times_power_of_two(bits);
            Some(&(&slope + &Ball::around_zero(2 - bits)) * &offset.to_ball(bits))
        }),
    }
}

/// `|n! / (k! (n - k)!)|`, where that is not a tie and none of the three is at a pole.
pub(crate) fn binomial_size(n: &Exact, k: &Exact, precision: Precision) -> Result<Float> {
    let arguments = [n, k, &n.add(&k.neg())].map(|x| x.add(&Exact::from_i64(1)));
    // The logarithms' bits before the point may all cancel.
    let whole_bits = n.magnitude().max(k.magnitude()) + 16;
    round_within_limit(precision, |bits| {
        let [all, chosen, rest] =
            arguments.each_ref().map(|x| log_gamma_ball(x, bits + whole_bits));
        exp_ball(&(&all? - &(&chosen? + &rest?)), bits)
    })
}

fn round_within_limit(
    precision: Precision,
    approximate: impl Fn(i64) -> Option<Ball>,
) -> Result<Float> {
    let too_long = || Error::too_large("the gamma function is limited to 30,000 digits");
    if i64::from(precision.bits()) > MAX_BITS {
        return Err(too_long());
    }
    let within_limit = |bits| if bits > MAX_BITS + 2000 { None } else { approximate(bits) };
    round(precision, within_limit).map_err(|_| too_long())
}

/// To `bits` bits after the point, or to as many in all if it is large.
fn log_gamma_ball(x: &Exact, bits: i64) -> Option<Ball> {
    let Factors { log, divisor, reflected } = Factors::of(x, bits)?;
    Some(match reflected {
        Some(factor) => {
            let size = (&factor * &divisor).negated_if(factor.is_center_negative());
            &log_ball(&size, bits)? - &log
        }
        None => &log - &log_ball(&divisor, bits)?,
    })
}

/// Gamma is `exp(log) / divisor`; or, for a negative argument, `reflected` over that.
struct Factors {
    log: Ball,
    divisor: Ball,
    reflected: Option<Ball>,
}

impl Factors {
    fn of(x: &Exact, bits: i64) -> Option<Self> {
        let least = stirling::least_argument(bits);
        // The logarithm's bits before the point are lost to the exponential.
        let whole_bits = x.magnitude().clamp(i64::from(least.ilog2()), MAX_ARGUMENT_MAGNITUDE);
        let wide = bits + whole_bits + 8;
        let size = x.abs().to_ball(wide);
        let (start, reflected) = match x.is_negative() {
            true => (size.plus_one(wide), Some(PI.to_ball(bits).div(&sin_pi(x, bits)?)?)),
            false => (size, None),
        };
        let count = (least as f64 - start.to_f64()).max(0.0) as u64;
        let (z, divisor) = match count.div_ceil(2) {
            0 => (start, Ball::one(bits)),
            pairs => (&start + &whole(2 * pairs, wide), rising_product(&start, pairs, wide)),
        };
        Some(Self { log: stirling::log_gamma(&z, bits)?, divisor, reflected })
    }
}

/// `sin(pi x)`, accurate relative to its own size.
fn sin_pi(x: &Exact, bits: i64) -> Option<Ball> {
    let (is_odd, rest) = x.split_whole();
    let angle = &PI.to_ball(bits) * &rest.to_ball(bits);
    Some(Rotation::by(&angle, Curve::Circle, bits)?.sin.negated_if(is_odd))
}

fn whole(n: impl Into<Integer>, bits: i64) -> Ball {
    Ball::from_ratio(&n.into(), &Integer::ONE, 0, bits)
}

/// `x (x + 1) ... (x + 2 pairs - 1)`, for a positive `x`.
///
/// The factors that are `j` from either end multiply to `w + j (last - j)`, where `w` is the product of the
/// ends. A run of those is a polynomial in `w` with short coefficients, so it costs one long product.
fn rising_product(x: &Ball, pairs: u64, bits: i64) -> Ball {
    let last = 2 * pairs - 1;
    let run = (bits.isqrt() as usize / 16).max(2);
    let mut powers = vec![x * &(x + &whole(last, bits))];
    for degree in 1..run {
        powers.push(&powers[degree - 1] * &powers[0]);
    }
    let mut coefficients = Vec::with_capacity(run + 1);
    (1..pairs).step_by(run).fold(powers[0].clone(), |product, first| {
        // From the highest degree down, without the leading 1.
        coefficients.clear();
        for j in (first..pairs).take(run) {
            let (constant, mut higher) = (Integer::from(j * (last - j)), Integer::ONE);
            coefficients.push(Integer::ZERO);
            for coefficient in &mut coefficients {
                let sum = &*coefficient + &(&higher * &constant);
                higher = std::mem::replace(coefficient, sum);
            }
        }
        let degree = coefficients.len();
        let ends = &powers[degree - 1] + &whole(coefficients[degree - 1].clone(), bits);
        let middle = powers.iter().zip(coefficients[..degree - 1].iter().rev());
        &product * &middle.fold(ends, |sum, (power, coefficient)| &sum + &power.times(coefficient))
    })
}
