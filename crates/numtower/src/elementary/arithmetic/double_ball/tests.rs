//! Every ball must hold the true value, with and without a fused multiply-add. A rounding that comes
//! out right would hide a bound that is too small, so the bounds themselves are tested.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{DoubleBall, exponential, inverse_trigonometric, logarithm, trigonometric};
use crate::Precision;
use crate::elementary::arithmetic::{Attempt, LongBall, Scalar};
use crate::float::{Float, two_to};
use crate::integer::Integer;

fn long(x: f64) -> LongBall {
    long_of(x, 200)
}

fn long_of(x: f64, bits: i64) -> LongBall {
    let [ball] = LongBall::from_reals([&Float::Double(x).into()], bits);
    ball
}

/// How far a sum of doubles is from the truth, to a few digits.
fn distance(parts: &[f64], truth: &LongBall) -> f64 {
    let error = parts.iter().fold(truth.clone(), |rest, part| rest.sub(&long(*part)));
    error.abs().rounded(Precision::DOUBLE).map_or(0.0, |error| error.to_f64())
}

fn assert_entry([hi, lo]: [f64; 2], truth: Attempt<LongBall>) {
    let error = distance(&[hi, lo], &truth.unwrap());
    assert!(error <= hi.abs() * two_to(-90), "{hi} is off by {error}");
}

#[test]
fn every_entry_of_every_table_has_90_bits() {
    let (pi, log_two) = (long(1.0).pi(), long(2.0).log().unwrap());
    for (k, power) in exponential::POWERS.iter().enumerate() {
        assert_entry(*power, log_two.mul(&long(k as f64 / 256.0)).exp());
    }
    for [c, head, rest] in *logarithm::RECIPROCALS {
        assert!(distance(&[-head, -rest], &long(c).log().unwrap()) <= two_to(-90));
    }
    for (k, sine) in trigonometric::SINES.iter().enumerate() {
        let truth = pi.mul(&long(k as f64 / 256.0)).sin_cos().map(|(sin, _)| sin);
        assert_entry(*sine, if k % 256 == 0 { Ok(long(0.0)) } else { truth });
    }
    for k in 0..=128 {
        use inverse_trigonometric::{ASIN, ASIN_SPACING, ATAN, ATAN_SPACING};
        assert_entry(ATAN[k].value, long(k as f64 * ATAN_SPACING).atan());
        assert_entry(ASIN[k].value, long(k as f64 * ASIN_SPACING).asin_acos().map(|(a, _)| a));
    }
}

#[test]
fn the_constants_of_angle_reduction_are_right() {
    assert!(distance(&trigonometric::STEP, &long(1.0).pi().scale(-8)) < two_to(-168));
    let words = trigonometric::TURNS_PER_RADIAN;
    let whole = words.iter().fold(Integer::ZERO, |high, word| (high << 64) + Integer::from(*word));
    let one = long_of(1.0, 1400);
    let truth = one.div(&one.pi()).unwrap().scale(64 * (words.len() as i32 - 1) - 1);
    let rest = truth.sub(&one.with_exact(whole.into())).rounded(Precision::DOUBLE).unwrap();
    assert!((0.0..1.0).contains(&rest.to_f64()));
}

/// Each operation, on the numbers in its domain.
fn results<S: Scalar>(x: &S, y: &S, size: f64) -> Vec<(&'static str, Attempt<S>)> {
    let first = |pair: Attempt<(S, S)>| pair.map(|(first, _)| first);
    let second = |pair: Attempt<(S, S)>| pair.map(|(_, second)| second);
    let mut results = vec![
        ("add", Ok(x.add(y))),
        ("add alike", Ok(x.abs().add_alike(&y.abs()))),
        ("mul", Ok(x.mul(y))),
        ("div", x.div(y)),
        ("norm", Ok(x.norm(y))),
        ("norm - 1", Ok(x.norm_minus_one(y))),
        ("sqrt", x.abs().sqrt()),
        ("log", x.abs().log()),
        ("rough log", x.abs().final_log()),
        ("log10", x.abs().log().and_then(|log| log.over_log_of(10))),
        ("log2", x.abs().log().and_then(|log| log.over_log_of(2))),
        ("sin", first(x.sin_cos())),
        ("cos", second(x.sin_cos())),
        ("atan", x.atan()),
        ("atan2", x.atan2(y)),
    ];
    if size < 700.0 {
        results.extend([
            ("exp", x.exp()),
            ("expm1", x.expm1()),
            ("sinh", first(x.sinh_cosh())),
            ("cosh", second(x.sinh_cosh())),
        ]);
    }
    if size < 1.0 {
        let pair = x.asin_acos();
        results.extend([
            ("log1p", x.log1p()),
            ("asin", first(pair.clone())),
            ("acos", second(pair)),
        ]);
    }
    results
}

fn assert_enclosed<const FMA: bool>([x, y]: [[f64; 2]; 2], truths: &[(&str, Attempt<LongBall>)]) {
    let [a, b] =
        [x, y].map(|[hi, lo]| DoubleBall::<FMA> { hi, lo, radius: 0.0, is_double: lo == 0.0 });
    for ((name, ball), (_, truth)) in results(&a, &b, x[0].abs()).into_iter().zip(truths) {
        if let Ok(DoubleBall { hi, lo, radius, .. }) = ball
            && (hi + lo + radius).is_finite()
        {
            let error = distance(&[hi, lo], truth.as_ref().unwrap());
            assert!(error <= radius, "{name} of {x:?} {y:?} is off by {error:e}, not {radius:e}");
        }
    }
}

fn assert_enclosed_beside(edge: f64) {
    for x in [edge.next_down(), -edge.next_up()] {
        let truths = results(&long(x), &long(1.0), x.abs());
        assert_enclosed::<false>([[x, 0.0], [1.0, 0.0]], &truths);
        assert_enclosed::<true>([[x, 0.0], [1.0, 0.0]], &truths);
    }
}

#[test]
fn both_ends_of_every_piece_of_the_arcsine_hold_the_true_value() {
    for k in 0..=480 {
        assert_enclosed_beside((f64::from(k) + 0.5) * inverse_trigonometric::PIECE_SPACING);
    }
}

#[test]
fn both_ends_of_every_piece_of_the_arctangent_past_one_hold_the_true_value() {
    for k in 0..128 {
        assert_enclosed_beside(1.0 / ((f64::from(k) + 0.5) * inverse_trigonometric::ATAN_SPACING));
    }
    [1.0, 257.0, 1e8, 1e150, 1e300, 1e308].into_iter().for_each(assert_enclosed_beside);
}

/// A double, often halfway between two entries of a table where the series are longest, and a low part.
fn argument() -> impl Strategy<Value = [f64; 2]> {
    let steps = [1.0 / 256.0, 1.0 / 128.0, std::f64::consts::LN_2 / 256.0, trigonometric::STEP[0]];
    let size = prop_oneof![
        (1.0..2.0, -12..4).prop_map(|(x, twos): (f64, _)| x * two_to(twos)),
        (1.0..2.0, -1022..1023).prop_map(|(x, twos): (f64, _)| x * two_to(twos)),
        (1.0..2.0, -40..40).prop_map(|(x, twos): (f64, _)| x * two_to(twos)),
        (-1.0..1.0, -53..-4).prop_map(|(x, twos): (f64, _)| 1.0 + x * two_to(twos)),
        (0..4_usize, 0..512_u32, 0..8_u32, 0.49..0.51)
            .prop_map(move |(table, k, shift, part): (_, _, _, f64)| steps[table]
                * (f64::from(k >> shift) + part)),
    ];
    (size, any::<bool>(), prop_oneof![Just(0.0), -1.0..1.0]).prop_map(|(size, negative, low)| {
        [if negative { -size } else { size }, size * two_to(-50) * low]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(70),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_ball_holds_the_true_value(x in argument(), y in argument()) {
        let [a, b] = [x, y].map(|[hi, lo]| long_of(hi, 300).add(&long(lo)));
        let truths = results(&a, &b, x[0].abs());
        assert_enclosed::<false>([x, y], &truths);
        assert_enclosed::<true>([x, y], &truths);
    }
}
