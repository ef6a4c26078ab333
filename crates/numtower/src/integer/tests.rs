//! Checks each route through the word loops and the backend against plain dashu, on both sides of every threshold.

use dashu_base::{DivRem, Gcd, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{Integer, backend, div, half_gcd, mul, root};

/// Lengths in 64-bit words: every small one, then the neighbours of each crossover.
fn lengths() -> impl Iterator<Item = usize> + Clone {
    let crossovers = [
        &[mul::KARATSUBA_WORDS, mul::BACKEND_WORDS, div::SCHOOLBOOK_WORDS, root::SCHOOLBOOK_WORDS],
        backend::CROSSOVERS,
    ]
    .concat();
    (1..=18).chain(crossovers.into_iter().flat_map(|words| words - 1..=words + 1))
}

fn seeded() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

/// Runs of zeros and ones reach the carries and corrections that uniform words almost never do.
fn operand(random: &mut TestRng, words: usize) -> IBig {
    let extremes = [0, 1, 1 << 63, u64::MAX - 1, u64::MAX, u64::MAX];
    let spread = if random.next_u32().is_multiple_of(3) { 100 } else { extremes.len() };
    let mut word =
        || *extremes.get(random.next_u32() as usize % spread).unwrap_or(&random.next_u64());
    let mut words: Vec<u64> = (0..words).map(|_| word()).collect();
    *words.last_mut().unwrap() |= 1;
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let magnitude = IBig::from(UBig::from_le_bytes(&bytes));
    if random.next_u32().is_multiple_of(2) { -magnitude } else { magnitude }
}

fn check_pair(a: &IBig, b: &IBig) {
    let (x, y) = (Integer::from(a.clone()), Integer::from(b.clone()));
    let fresh = || Integer::from(a.clone());
    let (quotient, remainder) = a.div_rem(b);
    let (quotient, remainder) = (Integer::from(quotient), Integer::from(remainder));
    assert_eq!([&x + &y, fresh() + &y], [(a + b).into(), (a + b).into()]);
    assert_eq!([&x - &y, fresh() - &y], [(a - b).into(), (a - b).into()]);
    assert_eq!([&x * &y, fresh() * &y], [(a * b).into(), (a * b).into()]);
    assert_eq!(&y * &y, (b * b).into());
    assert_eq!((x.div(&y), x.rem(&y)), (quotient.clone(), remainder.clone()));
    assert_eq!(x.div_rem(&y), (quotient, remainder));
    assert_eq!(x.gcd(&y), a.gcd(b).into());
    assert_eq!(x.cmp(&y), a.cmp(b));
    assert_eq!([-&x, -fresh()], [(-a).into(), (-a).into()]);
    assert_eq!([&x & &y, &x | &y, &x ^ &y], [a & b, a | b, a ^ b].map(Integer::from));
    for count in [0, 1, 63, 64, 65, 128, y.bit_len(), x.bit_len(), x.bit_len() + 64] {
        assert_eq!(
            [&x << count, &x >> count],
            [a << count as usize, a >> count as usize].map(Integer::from)
        );
    }
    assert_eq!(x.to_ibig(), *a);
}

#[test]
fn arithmetic_agrees_with_dashu_at_every_threshold() {
    let mut random = seeded();
    for short in lengths() {
        for _ in 0..if short < 20 { 60 } else { 2 } {
            for long in [short, short + 1, 2 * short + 1] {
                check_pair(&operand(&mut random, long), &operand(&mut random, short));
            }
            check_pair(&operand(&mut random, 1), &operand(&mut random, short));
            check_pair(&operand(&mut random, short), &operand(&mut random, 1));
            let word = random.next_u64() >> (random.next_u32() % 62);
            for divisor in [word | 1, (word / 2).next_power_of_two()] {
                check_pair(&operand(&mut random, short), &IBig::from(divisor));
            }
        }
    }
}

#[test]
fn division_is_right_beside_an_exact_multiple() {
    let mut random = seeded();
    for divisor_words in (1..=12).chain([20, 40]) {
        for quotient_words in (1..=4).cycle().take(80) {
            let divisor = operand(&mut random, divisor_words);
            let multiple = &divisor * operand(&mut random, quotient_words);
            for offset in -1..=1 {
                check_pair(&(&multiple + offset), &divisor);
            }
        }
    }
}

#[test]
fn roots_and_digits_agree_with_dashu_at_every_threshold() {
    let mut random = seeded();
    for words in lengths() {
        let big = operand(&mut random, words);
        let (n, magnitude) = (Integer::from(big.clone()), (&big).unsigned_abs());
        let (root, rest) = magnitude.sqrt_rem();
        assert_eq!(n.abs().sqrt_rem(), (root.into(), rest.into()));
        let watched = |work: &dyn Fn()| crate::cancellable(&false.into(), work).unwrap();
        for radix in [2, 7, 10, 36] {
            let digits = big.in_radix(radix).to_string();
            let convert = || {
                assert_eq!(n.to_digits(radix.into()), digits);
                assert_eq!(
                    Integer::from_digits(digits.trim_start_matches('-'), radix.into()),
                    n.abs()
                );
            };
            convert();
            watched(&convert);
        }
    }
}

#[test]
fn nth_root_rounds_down_around_a_power() {
    let mut random = seeded();
    for degree in [3, 4, 7, 64, 101] {
        for bits in [2, 20, 39, 40, 41, 64, 200] {
            let root =
                (Integer::from(operand(&mut random, 4)).abs() >> (256 - bits)) + Integer::Small(2);
            let power = root.pow(degree);
            assert_eq!(power, root.to_ibig().pow(degree as usize).into());
            assert_eq!(power.nth_root(degree), root);
            assert_eq!((power - Integer::ONE).nth_root(degree), root - Integer::ONE);
        }
    }
}

#[test]
fn the_root_of_a_word_is_right_beside_each_kind_of_square() {
    let roots = (1..32).flat_map(|bits| (0..200).map(move |step| (1_i64 << bits) + 7 * step));
    for root in roots.chain(3_037_000_000..=3_037_000_499) {
        for word in [root * root - 1, root * root, root * root + 1, i64::MAX] {
            let rest = word - word.isqrt().pow(2);
            assert_eq!(Integer::Small(word).sqrt_rem(), (word.isqrt().into(), rest.into()));
        }
    }
}

#[test]
fn pieces_of_zeros_keep_their_places() {
    let digits = format!("7{}1{}", "0".repeat(5000), "0".repeat(2500));
    let n = Integer::from(IBig::from_str_radix(&digits, 10).unwrap());
    let watched =
        crate::cancellable(&false.into(), || (n.to_digits(10), Integer::from_digits(&digits, 10)));
    assert_eq!(watched.unwrap(), (digits, n));
}

#[test]
fn square_roots_are_right_beside_squares() {
    let mut random = seeded();
    for words in (1..=9).cycle().take(900) {
        let root = operand(&mut random, words).unsigned_abs() >> (random.next_u32() % 64) as usize
            | UBig::ONE;
        let other = operand(&mut random, 2 * words).unsigned_abs();
        for n in [root.sqr(), root.sqr() - 1_u8, root.sqr() + 2_u8 * &root, other] {
            let (root, rest) = n.sqrt_rem();
            assert_eq!(Integer::from(n).sqrt_rem(), (root.into(), rest.into()));
        }
    }
}

#[test]
fn the_half_gcd_keeps_the_gcd_and_finds_its_cofactor() {
    let mut random = seeded();
    for words in (1..=6).cycle().take(120).chain([30, 64, 65, 150, 151, 152, 400]) {
        let common = operand(&mut random, 1 + words / 3);
        let [b, a] = [words, words + words % 3]
            .map(|words| (operand(&mut random, words) * &common).unsigned_abs());
        let gcd = Integer::from((&a).gcd(&b));
        let pair = [(&a).max(&b), (&a).min(&b)].map(|member| Integer::from(member.clone()));
        let [found, cofactor] = half_gcd::gcd_and_cofactor(pair.clone());
        assert_eq!(found, gcd);
        assert!((cofactor * &pair[1] - &gcd).rem(&pair[0]).is_zero());
        let mut shortened = pair;
        half_gcd::shorten(&mut shortened, 0);
        assert_eq!(shortened, [gcd, Integer::ZERO]);
    }
}

#[test]
fn modular_powers_agree_with_dashu() {
    let mut random = seeded();
    for words in (1..=14).cycle().take(140).chain(127..=129) {
        let modulus =
            operand(&mut random, words).unsigned_abs() << (random.next_u32() % 4 / 3) as usize;
        let base = operand(&mut random, words + words % 2);
        let exponent_bits =
            if words > 3 { random.next_u32() % 128 } else { random.next_u32() % 2200 };
        let exponent =
            operand(&mut random, 35).unsigned_abs() >> (35 * 64 - exponent_bits as usize);
        if !modulus.is_one() {
            let ring = dashu_int::fast_div::ConstDivisor::new(modulus.clone());
            let power = ring.reduce(base.clone()).pow(&exponent).residue();
            assert_eq!(
                Integer::from(base).modular_pow(&exponent.into(), &modulus.into()),
                power.into()
            );
        }
    }
}
