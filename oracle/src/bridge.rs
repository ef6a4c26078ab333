//! Carries values between rug and numtower without loss, and without using either's text.

use std::sync::LazyLock;

use numtower::{Context, IBig, Number, Precision};
use rug::integer::Order;
use rug::{Float, Integer, Rational};

use crate::format::Format;

/// `2^(2^k)` for each `k`, as the narrowest long, so that a product keeps the other factor's precision.
static POWERS_OF_TWO: LazyLock<Vec<Number>> = LazyLock::new(|| {
    let two = rounded(&Number::from(2), Precision::from_bits(2).expect("a valid width"));
    std::iter::successors(Some(two), |power| Some(power * power)).take(31).collect()
});

pub fn from_integer(n: &Integer) -> Number {
    let mut bytes = n.to_digits::<u8>(Order::Lsf);
    bytes.push(0);
    let magnitude = IBig::from_le_bytes(&bytes);
    Number::from(if *n < 0 { -magnitude } else { magnitude })
}

pub fn from_rational(q: &Rational) -> Number {
    from_integer(q.numer()) / from_integer(q.denom())
}

/// The format must hold the value.
pub fn from_float(x: &Float, format: Format) -> Number {
    match format.precision {
        Precision::SINGLE => x.to_f32().into(),
        Precision::DOUBLE => x.to_f64().into(),
        long if !x.is_normal() => rounded(&x.to_f64().into(), long),
        long => {
            let (significand, exponent) = x.to_integer_exp().expect("a finite number");
            let powers = POWERS_OF_TWO
                .iter()
                .enumerate()
                .filter(|(k, _)| exponent.unsigned_abs() >> k & 1 == 1);
            let scale = |x: Number, (_, power)| if exponent < 0 { x / power } else { x * power };
            powers.fold(rounded(&from_integer(&significand), long), scale)
        }
    }
}

pub fn from_parts(re: &Number, im: &Number) -> Number {
    Context::default().make_rectangular(re, im).expect("real parts")
}

fn rounded(x: &Number, precision: Precision) -> Number {
    Context::default().to_precision(x, precision).expect("any number can be rounded")
}

fn to_integer(n: &IBig) -> Integer {
    let magnitude = Integer::from_digits(n.as_sign_words().1, Order::Lsf);
    if *n < IBig::ZERO { -magnitude } else { magnitude }
}

/// The numerator and denominator of a finite real, just as numtower holds them.
pub fn to_fraction(x: &Number) -> Option<(Integer, Integer)> {
    x.to_fraction()
        .ok()
        .map(|(numerator, denominator)| (to_integer(&numerator), to_integer(&denominator)))
}

/// The value of an inexact real; an exact one is rounded far more finely than the format.
pub fn to_float(x: &Number, format: Format) -> Float {
    let bits = format.reference_bits() * 2;
    if x.is_exact()
        && let Some(fraction) = to_fraction(x)
    {
        return Float::with_val(bits, Rational::from(fraction));
    }
    if !x.precision().is_some_and(Precision::is_long) || x.is_zero() {
        return Float::with_val(bits, x.to_f64().unwrap_or(f64::NAN));
    }
    // Takes out a huge power of two, which would be slow to expand.
    let (mut size, mut exponent) = (Context::default().abs(x).expect("a real"), 0);
    for (k, power) in POWERS_OF_TWO.iter().enumerate().skip(10).rev() {
        if size >= *power {
            (size, exponent) = (size / power, exponent + (1 << k));
        } else if &size * power <= Number::ONE {
            (size, exponent) = (size * power, exponent - (1 << k));
        }
    }
    let (numerator, denominator) = to_fraction(&size).expect("a finite real of moderate size");
    let size =
        Float::with_val(bits, numerator) << (exponent + 1 - denominator.significant_bits() as i32);
    if *x < Number::ZERO { -size } else { size }
}
