//! Double-double arithmetic: a real as the sum of two doubles, good to about 104 bits.

use std::f64::consts::{FRAC_2_PI, LN_2, PI, SQRT_2};

use pxfm::{f_asinh, f_atan2, f_cosh, f_exp, f_log, f_log1p, f_sincos, f_sinh};

use super::scalar::Scalar;
use crate::error::Result;
use crate::float::{Float, two_to};
use crate::integer::Integer;
use crate::rational::Rational;
use crate::real::Real;

/// `hi + lo`, where `hi` is the nearest double.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) hi: f64,
    pub(super) lo: f64,
}

/// Between `2^-400` and `2^400`, a square and its low part are still normal doubles.
const MODERATE_EXPONENT: i32 = 400;

impl Pair {
    const PI: Self = Self { hi: PI, lo: 1.224_646_799_147_353_2e-16 };
    const LN_2: Self = Self { hi: LN_2, lo: 2.319_046_813_846_299_6e-17 };

    /// A finite real, unless it is a long, or a rational far from 1. The low part is zero only if
    /// the high part is the exact value.
    #[inline]
    pub(super) fn from_real(x: &Real) -> Option<Self> {
        match x {
            Real::Rational(rational) => Self::from_rational(rational),
            Real::Special(special) => Some(Self::constant(special.to_f64())),
            Real::Float(Float::Long(_)) => None,
            Real::Float(float) => Some(Self::constant(float.to_f64())),
        }
    }

    #[inline]
    pub(super) fn from_rational(x: &Rational) -> Option<Self> {
        match x.word_parts() {
            Some((n, d)) if n.unsigned_abs().max(d.unsigned_abs()) <= 1 << 53 => {
                let (n, d) = (n as f64, d as f64);
                let hi = n / d;
                Some(Self { hi, lo: (-hi).mul_add(d, n) / d })
            }
            _ => {
                let (significand, twos) = Self::significand(x);
                (twos.abs() < i64::from(MODERATE_EXPONENT))
                    .then(|| significand.scale(two_to(twos as i32)))
            }
        }
    }

    /// A rational that is not zero, as a pair between 1/2 and 2 in size, and a power of two.
    pub(super) fn significand(x: &Rational) -> (Self, i64) {
        let (numerator, denominator) = x.parts();
        let twos = numerator.bit_len() as i64 - denominator.bit_len() as i64;
        let mut quotient = Self::leading_bits(&numerator).div(&Self::leading_bits(&denominator));
        let odd_bits = |n: &Integer| n.bit_len() - n.trailing_zeros();
        if quotient.is_double() && (odd_bits(&numerator) > 53 || odd_bits(&denominator) > 1) {
            // Too small to matter, but it records that bits were lost.
            quotient.lo = two_to(-120);
        }
        (quotient.negate_if(numerator.is_negative()), twos)
    }

    /// The first 106 bits of `|n|`, as an integer of that length.
    fn leading_bits(n: &Integer) -> Self {
        let top = match n.to_sign_magnitude() {
            Some((_, magnitude)) => magnitude << magnitude.leading_zeros() >> 22,
            None => (n >> (n.bit_len() - 106)).to_sign_magnitude().map_or(0, |(_, top)| top),
        };
        Self::join((top >> 53) as i64 as f64 * two_to(53), (top as i64 & ((1 << 53) - 1)) as f64)
    }

    #[inline]
    pub(super) fn is_double(self) -> bool {
        self.lo == 0.0
    }

    /// Whether the formulas can square it with no overflow or underflow.
    #[inline]
    pub(super) fn is_moderate(self) -> bool {
        self.hi == 0.0
            || (two_to(-MODERATE_EXPONENT)..two_to(MODERATE_EXPONENT)).contains(&self.hi.abs())
    }

    /// Whether taking 1 from its size leaves enough true bits.
    pub(super) fn is_clear_of_one(self) -> bool {
        self.is_double() || (self.hi.abs() - 1.0).abs() > two_to(-20)
    }

    /// Whether a first-order correction gives its sine and cosine: it must be neither large nor
    /// close to a zero of either.
    pub(super) fn is_safe_angle(self) -> bool {
        let quarter_turns = (self.hi * FRAC_2_PI).abs();
        let past_zero = quarter_turns - f64::from(quarter_turns as u32);
        self.is_double()
            || quarter_turns < 0.5
            || quarter_turns < two_to(23) && (past_zero - 0.5).abs() < 0.5 - two_to(-16)
    }

    /// The double nearest to a value within `error` of this one, if only one double can be.
    #[inline]
    pub(super) fn round_within(self, error: f64) -> Option<f64> {
        let rounded = self.hi + (self.lo + error);
        (rounded == self.hi + (self.lo - error)).then_some(rounded)
    }

    /// The logarithm of `self * 2^twos`, within a relative `2^-74`. `self` is positive and moderate.
    pub(super) fn precise_log(self, twos: i64) -> Self {
        let exponent = ((self.hi * SQRT_2).to_bits() >> 52) as i32 - 1023;
        let (near_one, one) = (self.scale(two_to(-exponent)), Self::constant(1.0));
        // log m = 2 (s + s^3/3 + s^5/5 + ...), where s = (m - 1) / (m + 1) and s^2 < 2^-5.
        let s = near_one.sub(&one).div(&near_one.add(&one));
        let square = s.square();
        // Times 315, the first five coefficients are whole. The other terms need only doubles.
        let tail = (5..15).rev().fold(0.0, |sum, k| sum * square.hi + 315.0 / f64::from(2 * k + 1));
        let series = [35.0, 45.0, 63.0, 105.0, 315.0]
            .into_iter()
            .fold(Self::constant(tail), |sum, whole| sum.mul(&square).add(&Self::constant(whole)));
        let whole = Self::constant((twos + i64::from(exponent)) as f64);
        Self::LN_2.mul(&whole).add(&s.div(&Self::constant(315.0 / 2.0)).mul(&series))
    }

    /// `large + small` exactly. A zero keeps its sign.
    #[inline]
    fn join(large: f64, small: f64) -> Self {
        if small == 0.0 {
            return Self::constant(large);
        }
        let hi = large + small;
        Self { hi, lo: small - (hi - large) }
    }

    /// `a + b` exactly, whichever is larger.
    #[inline]
    fn sum(a: f64, b: f64) -> Self {
        let hi = a + b;
        let b_share = hi - a;
        Self { hi, lo: (a - (hi - b_share)) + (b - b_share) }
    }

    /// A function of the pair, from its value and its slope at the high part.
    #[inline]
    fn along(self, value: f64, slope: f64) -> Self {
        Self::join(value, slope * self.lo)
    }
}

impl Scalar for Pair {
    #[inline]
    fn constant(value: f64) -> Self {
        Self { hi: value, lo: 0.0 }
    }

    fn pi(&self) -> Self {
        Self::PI
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.hi == 0.0
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.hi.is_sign_negative()
    }

    #[inline]
    fn neg(&self) -> Self {
        Self { hi: -self.hi, lo: -self.lo }
    }

    /// Accurate relative to the sum, however much cancels.
    #[inline]
    fn add(&self, other: &Self) -> Self {
        let (high, low) = (Self::sum(self.hi, other.hi), Self::sum(self.lo, other.lo));
        let partial = Self::join(high.hi, high.lo + low.hi);
        Self::join(partial.hi, partial.lo + low.lo)
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let hi = self.hi * other.hi;
        Self::join(hi, self.hi.mul_add(other.hi, -hi) + (self.hi * other.lo + self.lo * other.hi))
    }

    #[inline]
    fn div(&self, other: &Self) -> Self {
        let hi = self.hi / other.hi;
        let rest = (-hi).mul_add(other.hi, self.hi) + (self.lo - hi * other.lo);
        Self::join(hi, rest / other.hi)
    }

    #[inline]
    fn scale(&self, factor: f64) -> Self {
        Self { hi: self.hi * factor, lo: self.lo * factor }
    }

    #[inline]
    fn sqrt(&self) -> Self {
        if self.is_zero() {
            return *self;
        }
        let hi = self.hi.sqrt();
        Self::join(hi, ((-hi).mul_add(hi, self.hi) + self.lo) / (2.0 * hi))
    }

    #[inline]
    fn exp(&self) -> Result<Self> {
        let value = f_exp(self.hi);
        Ok(self.along(value, value))
    }

    fn log(&self) -> Result<Self> {
        Ok(self.along(f_log(self.hi), self.hi.recip()))
    }

    fn log1p(&self) -> Result<Self> {
        Ok(self.along(f_log1p(self.hi), (1.0 + self.hi).recip()))
    }

    #[inline]
    fn sin_cos(&self) -> Result<(Self, Self)> {
        let (sin, cos) = f_sincos(self.hi);
        Ok((self.along(sin, cos), self.along(cos, -sin)))
    }

    fn sinh_cosh(&self) -> Result<(Self, Self)> {
        let (sinh, cosh) = (f_sinh(self.hi), f_cosh(self.hi));
        Ok((self.along(sinh, cosh), self.along(cosh, sinh)))
    }

    fn asinh(&self) -> Result<Self> {
        Ok(self.along(f_asinh(self.hi), (1.0 + self.hi * self.hi).sqrt().recip()))
    }

    fn atan2(&self, x: &Self) -> Result<Self> {
        Ok(Self::join(f_atan2(self.hi, x.hi), angle_correction(*self, *x)))
    }
}

/// How far the low parts turn the point (`x`, `y`).
pub(super) fn angle_correction(y: Pair, x: Pair) -> f64 {
    // Dividing by the larger part first keeps the squares in range.
    let size = x.hi.abs().max(y.hi.abs());
    let (cos, sin) = (x.hi / size, y.hi / size);
    (cos * y.lo - sin * x.lo) / (size * (cos * cos + sin * sin))
}
