//! That the arithmetic of longs rounds as exact arithmetic does, on operands made of long runs of zeros and
//! ones, which give ties, near ties, carries and cancellation.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Dyadic, Float};
use crate::integer::Integer;
use crate::operator::Operator;
use crate::rational::Rational;
use crate::{Precision, complex};

/// Widths that leave a last word nearly empty, nearly full and full.
fn width() -> impl Strategy<Value = u32> {
    prop_oneof![
        2..200_u32,
        Just(113),
        (1..14_u32, 0..24_u32).prop_map(|(n, less)| 64 * n + 2 - less)
    ]
}

fn value(bits: u32) -> impl Strategy<Value = Dyadic> {
    let flips = prop::collection::vec(0..u64::from(bits), 0..5);
    let exponent = prop_oneof![-2..2_i64, -i64::from(bits) - 4..i64::from(bits) + 4];
    (flips, any::<Option<u64>>(), any::<bool>(), exponent).prop_map(
        move |(flips, noise, negative, exponent)| {
            let ones = |count: u64| (Integer::ONE << count) - Integer::ONE;
            let noise = &Integer::from(noise.unwrap_or(0)).pow(15) & &ones(u64::from(bits) - 1);
            let low = flips.into_iter().fold(noise, |low, count| &low ^ &ones(count));
            let size = low + (Integer::ONE << (u64::from(bits) - 1));
            Dyadic { mantissa: if negative { -size } else { size }, exponent }
        },
    )
}

fn operands() -> impl Strategy<Value = (u32, [Dyadic; 4])> {
    width().prop_flat_map(|bits| (Just(bits), [(); 4].map(|()| value(bits))))
}

/// Rounds by integer arithmetic alone.
fn nearest(x: &Rational, bits: u32) -> Rational {
    let (numerator, denominator) = x.parts();
    let value = Dyadic::from_ratio(&numerator, &denominator, 0, bits);
    value.round_at(value.magnitude_bits() - i64::from(bits)).to_rational()
}

fn exact(x: &Float) -> Rational {
    x.to_dyadic().to_rational()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(70), failure_persistence: None, ..ProptestConfig::with_cases(1500) })]

    #[test]
    fn real_arithmetic((bits, values) in operands(), other_bits in width()) {
        let [a, b, ..] = values.map(|x| Float::from_dyadic(&x, Precision::long(bits)));
        for bits in [bits, other_bits] {
            for operator in [Operator::Add, Operator::Sub, Operator::Mul, Operator::Div] {
                let truth = nearest(&exact(&a).apply(operator, &exact(&b)), bits);
                prop_assert_eq!(exact(&a.apply(operator, &b, Precision::long(bits))), truth);
            }
        }
        prop_assert_eq!(a.compare(&b), Some(exact(&a).cmp(&exact(&b))));
        let root = a.abs().to_dyadic().sqrt_for_rounding(bits).to_rational();
        prop_assert_eq!(exact(&a.abs().sqrt()), nearest(&root, bits));
    }

    #[test]
    fn complex_estimates((bits, values) in operands()) {
        let floats = values.map(|x| Float::from_dyadic(&x, Precision::long(bits)));
        let [Float::Long(a), Float::Long(b), Float::Long(c), Float::Long(d)] = &floats else { unreachable!() };
        let [p, q, r, s] = floats.each_ref().map(exact);
        for operator in [Operator::Mul, Operator::Div] {
            for (b, q) in [(Some(b), &q), (None, &Rational::ZERO)] {
                let Some(parts) = complex::on_longs(operator, (a, b), [c, d], bits) else { continue };
                let truth = complex::on_gaussians(operator, [&p, q, &r, &s]);
                prop_assert_eq!(parts.map(|x| exact(&Float::Long(x))), truth.map(|part| nearest(&part, bits)));
            }
        }
        if let Some(parts) = complex::on_longs(Operator::Mul, (a, Some(b)), [a, b], bits) {
            let truth = complex::on_gaussians(Operator::Mul, [&p, &q, &p, &q]);
            prop_assert_eq!(parts.map(|x| exact(&Float::Long(x))), truth.map(|part| nearest(&part, bits)));
        }
        if let Some(parts) = complex::sqrt_of_longs(a, b, bits) {
            let [a, b, ..] = &floats;
            // With so many more bits, the plain formula cancels nothing that matters.
            let wide = Precision::long(16 * bits + 200);
            let apply = |x: &Float, operator, y: &Float| x.apply(operator, y, wide);
            let size = apply(&apply(a, Operator::Mul, a), Operator::Add, &apply(b, Operator::Mul, b)).sqrt();
            let part = |operator| apply(&apply(&size, operator, a), Operator::Mul, &Float::Double(0.5)).sqrt();
            let im = if b.is_sign_negative() { part(Operator::Sub).neg() } else { part(Operator::Sub) };
            prop_assert_eq!(parts.map(|x| exact(&Float::Long(x))), [part(Operator::Add), im].map(|x| nearest(&exact(&x), bits)));
        }
    }
}
