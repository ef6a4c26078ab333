//! Arguments as balls of doubles.

use super::{Argument, DoubleBall};
use crate::elementary::arithmetic::Scalar;
use crate::float::{Float, two_to};
use crate::integer::Integer;
use crate::rational::Rational;
use crate::real::Real;

/// A rational past `2^MAX_EXPONENT`, or as far below 1, is left to multiple precision.
const MAX_EXPONENT: i64 = 900;

impl Argument {
    /// A finite real, unless it is a long, or a rational far from 1.
    #[inline]
    pub(in crate::elementary) fn from_real(x: &Real) -> Option<Self> {
        match x {
            Real::Rational(rational) => Self::from_rational(rational),
            Real::Special(special) => Some(special.to_f64().into()),
            Real::Float(Float::Long(_)) => None,
            Real::Float(float) => Some(float.to_f64().into()),
        }
    }

    #[inline]
    pub(in crate::elementary) fn from_rational(x: &Rational) -> Option<Self> {
        match x.word_parts() {
            Some((n, d)) if n.unsigned_abs().max(d.unsigned_abs()) <= 1 << 53 => {
                Some(if d == 1 { (n as f64).into() } else { Self::ratio(n as f64, d as f64) })
            }
            _ => Self::from_long_rational(x),
        }
    }

    /// A rational that is not zero, as a ball between 1/2 and 2 in size, and a power of two.
    pub(in crate::elementary) fn significand(x: &Rational) -> Option<(Self, i64)> {
        let (numerator, denominator) = x.parts();
        let twos = numerator.bit_len() as i64 - denominator.bit_len() as i64;
        let mut size = Self::leading_bits(&numerator);
        if !denominator.is_one() {
            size = size.div(&Self::leading_bits(&denominator)).ok()?;
        }
        Some((size.negate_if(numerator.is_negative()), twos))
    }

    #[inline(always)]
    pub(in crate::elementary::arithmetic) fn with_fma<const FMA: bool>(self) -> DoubleBall<FMA> {
        DoubleBall { hi: self.hi, lo: self.lo, radius: self.radius, is_double: self.is_double }
    }

    /// The quotient of two whole numbers. The remainder is exact, so only the low part is rounded.
    #[inline]
    fn ratio(n: f64, d: f64) -> Self {
        let hi = n / d;
        let lo = Self::exact_mad(-hi, d, n) / d;
        if lo == 0.0 { hi.into() } else { Self::from_parts(hi, lo, lo.abs() * two_to(-52)) }
    }

    fn from_long_rational(x: &Rational) -> Option<Self> {
        let (significand, twos) = Self::significand(x)?;
        (twos.abs() < MAX_EXPONENT).then(|| significand.scale(twos as i32))
    }

    /// `|n|`, scaled to lie from 1 to 2, from its first 106 bits.
    fn leading_bits(n: &Integer) -> Self {
        let length = n.bit_len();
        let top = match n.to_sign_magnitude() {
            Some((_, magnitude)) => magnitude << magnitude.leading_zeros() >> 22,
            None => (n >> (length - 106)).to_sign_magnitude().map_or(0, |(_, top)| top),
        };
        let (high, low) = ((top >> 53) as i64 as f64, (top as i64 & ((1 << 53) - 1)) as f64);
        if length <= 53 {
            return (high * two_to(-52)).into();
        }
        let radius = if length <= 106 { 0.0 } else { two_to(-105) };
        Self::new(high * two_to(-52), low * two_to(-105), radius)
    }
}

impl From<f64> for Argument {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self::constant(x)
    }
}
