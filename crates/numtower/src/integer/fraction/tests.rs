//! That each result is within its stated error of the exact one, above all where words are all zeros or all ones.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{ERROR, HALF, compare, div, mul, mul_error, sqrt};
use crate::integer::Integer;

/// Lengths on both sides of the crossovers, mostly short.
fn length() -> impl Strategy<Value = usize> {
    prop_oneof![20 => 1..14_usize, 3 => 14..70_usize, 1 => 70..700_usize]
}

fn fraction() -> impl Strategy<Value = Vec<u64>> {
    (length(), any::<u64>(), 0..4_u64).prop_map(|(len, seed, kind)| words(len, seed, kind))
}

fn words(len: usize, mut seed: u64, kind: u64) -> Vec<u64> {
    let mut word = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        match (kind, seed >> 60) {
            (0, 1..) | (2, ..5) => 0,
            (1, 1..) | (2, 11..) => u64::MAX,
            _ => seed ^ seed >> 32,
        }
    };
    (0..len).map(|_| word()).collect()
}

fn with_top_bit(mut fraction: Vec<u64>) -> Vec<u64> {
    *fraction.last_mut().unwrap() |= HALF;
    fraction
}

fn integer(words: &[u64]) -> Integer {
    Integer::from_words(false, words)
}

fn moved(n: Integer, count: i64) -> Integer {
    if count < 0 { n >> count.unsigned_abs() } else { n << count.unsigned_abs() }
}

/// Whether `found` is within `error` of a value that was rounded down to `floor`.
fn is_near(found: Integer, floor: Integer, error: u64) -> bool {
    (Integer::ONE - Integer::from(error)..=Integer::from(error)).contains(&(found - floor))
}

fn check_product(a: &[u64], b: &[u64], len: usize) {
    let mut out = vec![7; len];
    mul(&mut out, a, b);
    let spare = len as i64 - (a.len() + b.len()) as i64;
    let shortfall = moved(integer(a) * integer(b), 64 * spare) - integer(&out);
    let limit = if spare >= 0 { 1 } else { mul_error(len) };
    assert!((Integer::ZERO..limit.into()).contains(&shortfall));
}

fn check_quotient(a: &[u64], count: i64, b: &[u64], len: usize) {
    let mut out = vec![7; len];
    div(&mut out, a, count, b);
    let words = (len + b.len()) as i64 - a.len() as i64;
    assert!(is_near(integer(&out), moved(integer(a), 64 * words + count).div(&integer(b)), ERROR));
}

fn check_root(a: &[u64], count: i64, len: usize) {
    let mut out = vec![7; len];
    sqrt(&mut out, a, count);
    let square = moved(integer(a), 64 * (2 * len as i64 - a.len() as i64) + count);
    assert!(is_near(integer(&out), square.sqrt_rem().0, ERROR) && out[len - 1] >= HALF);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(70), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]

    #[test]
    fn products(a in fraction(), b in fraction(), len in length(), seed: u64) {
        check_product(&a, &b, len);
        check_product(&a, &a, len);
        check_product(&a, &b, a.len() + b.len());
        check_product(&a, &a, a.len());
        check_product(&a, &words(a.len(), seed, seed % 4), a.len());
    }

    #[test]
    fn quotients(a in fraction(), b in fraction(), len in length()) {
        let b = with_top_bit(b);
        check_quotient(&a, -1, &b, len);
        if compare(&a, &b).is_lt() {
            check_quotient(&a, 0, &b, len);
        }
        // An exact multiple, and the dividend just below the divisor, leave the longest runs of ones.
        let mut multiple = vec![0; a.len() + b.len()];
        mul(&mut multiple, &a, &b);
        check_quotient(&multiple, 0, &b, len);
        let mut below = b.clone();
        crate::integer::words::sub(&mut below, &[1]);
        check_quotient(&below, 0, &b, len);
    }

    #[test]
    fn roots(a in fraction(), len in length(), count in -1..=0_i64) {
        let a = with_top_bit(a);
        check_root(&a, count, len);
        let mut square = vec![0; 2 * a.len()];
        mul(&mut square, &a, &a);
        check_root(&square, 0, len);
    }

    #[test]
    fn integers(a in fraction(), b in fraction(), count in -900..900_i64, cut in 0..64_u64) {
        let (a, b) = (integer(&a) + Integer::ONE, integer(&with_top_bit(b)) >> cut);
        prop_assert!(is_near(a.mul_roughly(&b, count), moved(&a * &b, -count), 2));
        prop_assert!(is_near(a.div_roughly(count, &b), moved(a.clone(), count).div(&b), 2));
        prop_assert!(is_near(b.sqrt_roughly(count), moved(b, count).sqrt_rem().0, 2));
    }
}

#[test]
fn lengths_that_go_to_the_backend() {
    for kind in [1, 3] {
        let [a, b] = [1, 2].map(|seed| with_top_bit(words(2500, seed, kind)));
        check_product(&a, &b, 2500);
        check_quotient(&a, -1, &b, 2000);
        check_root(&a, 0, 3300);
    }
}
