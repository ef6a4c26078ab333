//! That balls hold what they claim to. With few bits, a bound that is too tight shows at once,
//! where a correctly rounded result would betray it only once in millions of calls.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Exact;
use super::ball::Ball;
use super::constants::{LOG_TWO, PI};
use super::exponential::exp_ball;
use super::logarithm::log_of_exact;
use super::rotation::{Curve, Rotation};
use super::series::Series;
use super::taylor::Doubling;
use crate::float::Dyadic;
use crate::integer::Integer;
use crate::operator::Operator;
use crate::rational::Rational;

fn ends(ball: &Ball) -> [Rational; 2] {
    ball.ends().map(|end| end.to_rational())
}

fn holds(ball: &Ball, value: &Rational) -> bool {
    let [low, high] = ends(ball);
    (low..=high).contains(value)
}

/// Whether a ball holds the center of a far more accurate one.
fn holds_refinement(approximate: impl Fn(i64) -> Option<Ball>, bits: i64) -> bool {
    let truth = approximate(bits + 300).unwrap().center().to_rational();
    approximate(bits).is_none_or(|ball| holds(&ball, &truth))
}

fn ratio() -> impl Strategy<Value = Exact> {
    (any::<i128>(), any::<u128>(), 0..127_u32, 0..127_u32).prop_map(|(above, below, a, b)| {
        Exact::new(&(above >> a | 1).into(), &(below >> b | 1).into(), 0)
    })
}

/// A ratio with a magnitude of less than `2^most`.
fn ratio_below(most: i64) -> impl Strategy<Value = Exact> {
    (ratio(), 0..12_i64)
        .prop_map(move |(x, less)| Exact { exponent: most - less - x.magnitude(), ..x })
}

/// Balls of many lengths and radii, some around zero.
fn ball() -> impl Strategy<Value = Ball> {
    (ratio(), 1..200_i64, ratio(), 1..200_i64, 0..4).prop_map(|(x, bits, y, other_bits, kind)| {
        let (x, y) = (x.to_ball(bits), y.to_ball(other_bits));
        match kind {
            0 => x,
            1 => &x * &y,
            2 => &x + &y,
            _ => &(&x + &y) - &y,
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(70), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]

    #[test]
    fn a_ball_holds_its_ratio(x in ratio(), bits in 1..200_i64) {
        prop_assert!(holds(&x.to_ball(bits), &Rational::new(x.numerator, x.denominator)));
    }

    #[test]
    fn field_operations_hold_every_corner(a in ball(), b in ball()) {
        let results =
            [(Operator::Add, Some(&a + &b)), (Operator::Sub, Some(&a - &b)), (Operator::Mul, Some(&a * &b)), (Operator::Div, a.div(&b))];
        for (operator, result) in results {
            let Some(result) = result else { continue };
            for x in ends(&a) {
                prop_assert!(ends(&b).iter().all(|y| holds(&result, &x.apply(operator, y))));
            }
        }
    }

    #[test]
    fn unary_operations_hold_both_ends(a in ball(), factor: i64, above in 1..1000_u64, below in 1..1_u64 << 32) {
        let [least_root, greatest_root] = ends(&a.sqrt_abs());
        let square = |x: &Rational| x.apply(Operator::Mul, x);
        for x in ends(&a) {
            let times = |factor: Rational| x.apply(Operator::Mul, &factor);
            prop_assert!(holds(&a.times(&factor.into()), &times(Integer::from(factor).into())));
            let ratio = Rational::new(above.into(), below.into());
            prop_assert!(holds(&a.clone().times_ratio(above, below), &times(ratio)));
            prop_assert!(holds(&a.plus_one(50), &x.apply(Operator::Add, &Rational::ONE)));
            prop_assert!(holds(&Ball::around_zero(a.magnitude()), &x));
            let size = if x.is_negative() { -&x } else { x.clone() };
            prop_assert!(least_root.is_negative() || square(&least_root) <= size);
            prop_assert!(size <= square(&greatest_root));
        }
    }

    #[test]
    fn series_hold_their_tails(z in ratio_below(-2), short in 1..16_i64, bits in 8..120_i64) {
        for series in [Series::Expm1, Series::Log1p, Series::Versine, Series::Sine, Series::Arctangent, Series::ErrorFunction] {
            let sum = |bits| series.sum(&z.to_ball(bits), bits);
            prop_assert!(holds_refinement(sum, bits));
        }
        let z = Dyadic { mantissa: short.into(), exponent: -4 };
        let sum = |bits| Some(Series::Exp.sum_at_short(&z, bits));
        prop_assert!(holds_refinement(sum, bits));
    }

    /// Binary splitting is exact, and shares no step with the fixed-point loops. A whole number of words
    /// leaves no spare bits to hide their errors.
    #[test]
    fn fixed_point_loops_hold_the_exact_sums(mantissa: i64, exponent in -80..-58_i64, words in 1..14_i64, zeros in 1..20_i64) {
        let (z, bits) = (Dyadic { mantissa: (mantissa | 1).into(), exponent }, 64 * words);
        for (doubling, series) in [(Doubling::EXPM1, Series::Expm1), (Doubling::VERSINE, Series::Versine)] {
            let (ball, sum) = (Ball::from_dyadic(&z, bits + 20), series.sum_at_short(&z, bits + 200).center());
            prop_assert!(series.sum(&ball, bits).is_none_or(|ball| holds(&ball, &sum.to_rational())));
            prop_assert!(holds(&doubling.apply(ball, zeros, bits), &(&sum * &z).to_rational()));
        }
    }

    #[test]
    fn doubling_holds_both_ends_of_a_wide_ball(z in ratio_below(4), bits in 1..40_i64) {
        let z = z.to_ball(bits);
        for (doubling, end) in [Doubling::EXPM1, Doubling::VERSINE].into_iter().zip(z.ends()) {
            let at_end = doubling.apply(Ball::from_dyadic(&end, 300), 8, 300);
            prop_assert!(holds(&doubling.apply(z.clone(), 4, 64), &at_end.center().to_rational()));
        }
    }

    #[test]
    fn functions_hold_their_values(x in ratio_below(8), angle in ratio_below(0), bits in 8..120_i64) {
        let rotation = |bits| Rotation::by(&angle.to_ball(bits), Curve::Circle, bits);
        prop_assert!(holds_refinement(|bits| exp_ball(&x.to_ball(bits), bits), bits));
        prop_assert!(holds_refinement(|bits| log_of_exact(&x.abs(), bits), bits));
        prop_assert!(holds_refinement(|bits| Some(rotation(bits)?.cos), bits));
        prop_assert!(holds_refinement(|bits| Some(rotation(bits)?.sin), bits));
    }
}

#[test]
fn constants_hold_their_values() {
    for bits in (8..3000).step_by(97) {
        assert!(holds_refinement(|bits| Some((PI.compute)(bits)), bits));
        assert!(holds_refinement(|bits| Some((LOG_TWO.compute)(bits)), bits));
    }
}
