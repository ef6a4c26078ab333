//! The value of digits times a power of their radix: rounded to a float, or as a fraction in lowest terms.

use super::scale::Scale;
use crate::Precision;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;

/// `digits * radix^exponent`, correctly rounded. The first digit, if there is one, is not zero.
pub(super) fn round(digits: &str, radix: u32, exponent: i64, precision: Precision) -> Float {
    if digits.is_empty() {
        return Float::from_f64(0.0, precision);
    }
    // Digits far past the precision matter only next to a tie.
    let enough = (f64::from(precision.bits()) / f64::from(radix).log2()) as usize + 40;
    if digits.len() > 2 * enough {
        let head = Integer::from_digits(&digits[..enough], radix);
        let exponent = exponent + (digits.len() - enough) as i64;
        let below = round_integer(&head, radix, exponent, precision);
        if below.eqv(&round_integer(&(head + Integer::ONE), radix, exponent, precision)) {
            return below;
        }
    }
    round_integer(&Integer::from_digits(digits, radix), radix, exponent, precision)
}

pub(super) fn round_integer(
    value: &Integer,
    radix: u32,
    exponent: i64,
    precision: Precision,
) -> Float {
    // Past 2^48 either way every float has overflowed or vanished, and a double's estimate is coarse.
    let exponent = exponent.clamp(-1 << 48, 1 << 48);
    let log2 = value.bit_len() as i64 + (exponent as f64 * f64::from(radix).log2()) as i64;
    let twos = i64::from(precision.bits()) + 8 - log2;
    let [halves] = Scale::new(twos, radix, exponent).apply([value]);
    Float::from_dyadic(&Dyadic { mantissa: halves.0, exponent: -twos - 1 }, precision)
}

/// `numerator / radix^power` in lowest terms. Only the radix's primes can cancel, and dividing
/// those out is much cheaper than a gcd.
pub(super) fn over_power(mut numerator: Integer, radix: u32, power: u64) -> (Integer, Integer) {
    let (mut denominator, mut unfactored) = (Integer::ONE, radix);
    for prime in 2..=radix {
        let mut count = 0;
        while unfactored % prime == 0 {
            unfactored /= prime;
            count += power;
        }
        if count > 0 {
            let prime = Integer::from(i64::from(prime));
            count -= divide_out(&mut numerator, &prime, count);
            denominator = &denominator * &prime.pow(count);
        }
    }
    (numerator, denominator)
}

/// Divides `value` by `factor` as often as it can, up to `most` times, and returns how often.
fn divide_out(value: &mut Integer, factor: &Integer, most: u64) -> u64 {
    let divide = |value: &mut Integer| {
        let (quotient, rest) = value.div_rem(factor);
        rest.is_zero().then(|| *value = quotient).is_some()
    };
    if most == 0 || !divide(value) {
        return 0;
    }
    let count = 1 + 2 * divide_out(value, &(factor * factor), (most - 1) / 2);
    count + u64::from(count < most && divide(value))
}
