//! Correct rounding by Ziv's strategy: a result is given only when all of its ball rounds to it.

use super::double_ball::{Argument, DoubleBall};
use super::fused::{self, Fusible};
use super::long_ball::LongBall;
use super::scalar::{Formula, Scalar, Stop};
use crate::cancel::{self, PASS_STEPS};
use crate::error::Result;
use crate::float::Float;
use crate::multiprecision::balls::MAX_WORKING_BITS;
use crate::real::Real;
use crate::{Error, Precision};

/// A formula of one or two doubles. `None` if the result is too near a tie, a step overflows, or an
/// argument is outside the domain.
#[inline(always)]
pub(in crate::elementary) fn of_doubles<const N: usize>(
    formula: impl Formula<N, 1>,
    arguments: [f64; N],
) -> Option<f64> {
    const { assert!(N <= 2) };
    if !arguments.iter().all(|x| x.is_finite()) {
        return None;
    }
    fused::run(OnDoubles::<_, N>(formula), (arguments[0], arguments[N - 1]))
}

/// As [`of_doubles`], for any number of results, and of arguments that a double may not hold.
#[inline(always)]
pub(in crate::elementary) fn of_arguments<const N: usize, const M: usize>(
    formula: &impl Formula<N, M>,
    arguments: [Argument; N],
) -> Option<[f64; M]> {
    fused::run(OnBalls::<_, N, M>(formula), arguments)
}

/// A formula's results at finite arguments, if the hardware can vouch for them.
#[inline]
pub(in crate::elementary) fn in_hardware<const N: usize, const M: usize>(
    formula: &impl Formula<N, M>,
    arguments: [&Real; N],
    precision: Precision,
) -> Option<[Float; M]> {
    if precision.is_long() {
        return None;
    }
    let mut balls = [Argument::constant(0.0); N];
    for (ball, argument) in balls.iter_mut().zip(arguments) {
        *ball = Argument::from_real(argument)?;
    }
    narrowed(of_arguments(formula, balls)?, precision)
}

/// Correctly rounded doubles as doubles or singles, if they are still sure to be correctly rounded.
#[inline]
pub(in crate::elementary) fn narrowed<const M: usize>(
    doubles: [f64; M],
    precision: Precision,
) -> Option<[Float; M]> {
    // Rounding twice is right unless the double lies on the boundary between two singles.
    let narrows = |x: &f64| x.next_down() as f32 == x.next_up() as f32;
    (precision == Precision::DOUBLE || doubles.iter().all(narrows))
        .then(|| doubles.map(|x| Float::from_f64(x, precision)))
}

/// A formula's results at finite arguments. A result that is zero or a tie must come out exact.
pub(in crate::elementary) fn round<const N: usize, const M: usize>(
    formula: impl Formula<N, M>,
    arguments: [&Real; N],
    precision: Precision,
) -> Result<[Float; M]> {
    in_hardware(&formula, arguments, precision)
        .map_or_else(|| in_software(formula, arguments, precision, |_, _| {}), Ok)
}

/// Runs a formula with more and more bits. When they do not settle it, `make_exact` is given the
/// arguments and the results, and replaces any result whose exact value it can prove.
pub(in crate::elementary) fn in_software<const N: usize, const M: usize>(
    formula: impl Formula<N, M>,
    arguments: [&Real; N],
    precision: Precision,
    make_exact: impl Fn(&[LongBall; N], &mut [LongBall; M]),
) -> Result<[Float; M]> {
    let target = i64::from(precision.bits());
    // Enough that about one ordinary call in a million needs a second pass.
    let mut guard = 28 + 2 * i64::from(target.ilog2());
    while target + guard <= MAX_WORKING_BITS {
        cancel::announce(|| PASS_STEPS);
        let balls = LongBall::from_reals(arguments, target + guard);
        match formula.apply(&balls) {
            Ok(mut results) => {
                let settled = rounded(&results, precision).or_else(|| {
                    make_exact(&balls, &mut results);
                    rounded(&results, precision)
                });
                if let Some(floats) = settled {
                    return Ok(floats);
                }
            }
            Err(Stop::Unsure) => {}
            Err(Stop::HugeAngle) => {
                return Err(Error::too_large(
                    "the angle is too large to reduce: the limit is about 10^1262611",
                ));
            }
        }
        guard = (2 * guard).max(target / 4);
    }
    Err(Error::too_large("rounding the result would take more than five million digits"))
}

fn rounded<const M: usize>(balls: &[LongBall; M], precision: Precision) -> Option<[Float; M]> {
    let mut floats = [Float::NAN; M];
    for (float, ball) in floats.iter_mut().zip(balls) {
        *float = ball.rounded(precision)?;
    }
    Some(floats)
}

struct OnDoubles<F, const N: usize>(F);

impl<F: Formula<N, 1>, const N: usize> Fusible for OnDoubles<F, N> {
    type Input = (f64, f64);
    type Output = Option<f64>;

    #[inline(always)]
    fn run<const FMA: bool>(self, (x, y): (f64, f64)) -> Option<f64> {
        let arguments = std::array::from_fn(|index| DoubleBall::<FMA>::constant([x, y][index]));
        let [result] = self.0.apply(&arguments).ok()?;
        result.rounded()
    }
}

struct OnBalls<'a, F, const N: usize, const M: usize>(&'a F);

impl<F: Formula<N, M>, const N: usize, const M: usize> Fusible for OnBalls<'_, F, N, M> {
    type Input = [Argument; N];
    type Output = Option<[f64; M]>;

    #[inline(always)]
    fn run<const FMA: bool>(self, arguments: [Argument; N]) -> Self::Output {
        let results = self.0.apply(&arguments.map(Argument::with_fma::<FMA>)).ok()?;
        let mut doubles = [0.0; M];
        for (double, ball) in doubles.iter_mut().zip(results) {
            *double = ball.rounded()?;
        }
        Some(doubles)
    }
}
