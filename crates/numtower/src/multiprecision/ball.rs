//! Approximations that carry a bound on their own error.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};

use crate::float::{Dyadic, Float, two_to};
use crate::integer::Integer;

/// A real number known to lie within `radius * 2^exponent` of `center * 2^exponent`.
///
/// The result of an operation contains its true value for every number that the operands contain.
/// It keeps only the bits that its error leaves meaningful, so operations need no precision.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    center: Integer,
    /// At least 1, and at most `MAX_RADIUS_BITS` long.
    radius: u64,
    exponent: i64,
}

/// The length of radius that operations aim for, beside which their own rounding errors are slight.
const RADIUS_BITS: i64 = 14;
const MAX_RADIUS_BITS: i64 = 28;
/// An operand is shortened if it is this many bits more accurate than the other.
const SURPLUS_BITS: i64 = 64;
/// Doubles find the whole part of a quotient that is shorter than this.
const DOUBLE_QUOTIENT_BITS: i64 = 40;

impl Ball {
    fn new(center: Integer, radius: u64, exponent: i64) -> Self {
        let ball = Self { center, radius, exponent };
        match ball.radius_bits() {
            ..=MAX_RADIUS_BITS => ball,
            bits => ball.coarsened(bits - RADIUS_BITS),
        }
    }

    /// Every number of magnitude up to `2^magnitude`.
    pub(crate) fn around_zero(magnitude: i64) -> Self {
        Self { center: Integer::ZERO, radius: 1, exponent: magnitude }
    }

    pub(crate) fn one(bits: i64) -> Self {
        Self { center: shifted(&Integer::ONE, bits), radius: 1, exponent: -bits }
    }

    /// `numerator / denominator * 2^exponent` to about `bits` significant bits. The denominator is positive.
    pub(crate) fn from_ratio(
        numerator: &Integer,
        denominator: &Integer,
        exponent: i64,
        bits: i64,
    ) -> Self {
        let shift = bits + length(denominator) - length(numerator);
        let center = if denominator.is_one() {
            shifted(numerator, shift)
        } else {
            numerator.div_roughly(shift, denominator)
        };
        Self { center, radius: 2, exponent: exponent - shift }
    }

    /// `±fraction * 2^exponent` to `bits` bits after the fraction's point, and a radius in units of the last.
    #[inline]
    pub(super) fn from_fraction(
        negative: bool,
        fraction: &[u64],
        exponent: i64,
        bits: i64,
        radius: u64,
    ) -> Self {
        Self::new(Integer::from_fraction(negative, fraction, bits), radius + 1, exponent - bits)
    }

    /// Writes the center's magnitude over `2^exponent`.
    #[inline]
    pub(super) fn write_center(&self, fraction: &mut [u64], exponent: i64) {
        self.center.write_fraction(fraction, self.exponent - exponent);
    }

    pub(super) fn from_dyadic(value: &Dyadic, bits: i64) -> Self {
        Self::from_ratio(&value.mantissa, &Integer::ONE, value.exponent, bits)
    }

    /// The least and the greatest number in the ball.
    pub(crate) fn ends(&self) -> [Dyadic; 2] {
        let radius = Integer::from(self.radius);
        [&self.center - &radius, &self.center + &radius]
            .map(|mantissa| Dyadic { mantissa, exponent: self.exponent })
    }

    pub(crate) fn center(&self) -> Dyadic {
        Dyadic { mantissa: self.center.clone(), exponent: self.exponent }
    }

    /// The long of `bits` bits that is nearest to every number in the ball, if that is plain to see.
    pub(super) fn to_long(&self, bits: u32) -> Option<Float> {
        Float::long_within(&self.center, self.radius, self.exponent, bits)
    }

    /// The center, roughly.
    pub(super) fn to_f64(&self) -> f64 {
        self.scaled_to_f64(0)
    }

    /// The center over `2^exponent`, roughly.
    pub(super) fn scaled_to_f64(&self, exponent: i64) -> f64 {
        roughly(&self.center, self.exponent - exponent)
    }

    pub(crate) fn is_center_negative(&self) -> bool {
        self.center.is_negative()
    }

    /// An `n` such that every number in the ball is less than `2^n` in magnitude.
    pub(crate) fn magnitude(&self) -> i64 {
        self.exponent + length(&self.center).max(self.radius_bits()) + 1
    }

    /// About how many leading bits are right. From 2 up, the radius is at most half the center.
    pub(crate) fn accuracy(&self) -> i64 {
        length(&self.center) - self.radius_bits()
    }

    /// An `n` such that the radius is less than `2^n`.
    pub(crate) fn error_magnitude(&self) -> i64 {
        self.exponent + self.radius_bits()
    }

    fn radius_bits(&self) -> i64 {
        word_length(self.radius)
    }

    fn coarsened(&self, dropped: i64) -> Self {
        Self {
            center: shifted(&self.center, -dropped),
            radius: shifted_up(self.radius, -dropped) + 1,
            exponent: self.exponent + dropped,
        }
    }

    /// The same number, without the bits beyond an accuracy of `bits`.
    pub(super) fn shortened(&self, bits: i64) -> Cow<'_, Self> {
        match length(&self.center) - bits.max(0) - self.radius_bits() {
            surplus @ SURPLUS_BITS.. => Cow::Owned(self.coarsened(surplus - RADIUS_BITS)),
            _ => Cow::Borrowed(self),
        }
    }

    /// Parts the number into a multiple of `2^exponent` and the rest, if it is known that finely.
    pub(super) fn split_at(&self, exponent: i64) -> Option<(Dyadic, Self)> {
        let low_bits = exponent - self.exponent;
        (low_bits > MAX_RADIUS_BITS).then(|| {
            let mantissa = self.center.shr_nearest(low_bits.unsigned_abs());
            let rest = Self { center: &self.center - shifted(&mantissa, low_bits), ..*self };
            (Dyadic { mantissa, exponent }, rest)
        })
    }

    /// A whole number `k` near `self / modulus`, and `self - k * modulus`. The modulus is near 1.
    pub(super) fn reduce(&self, modulus: &Self) -> Option<(Integer, Self)> {
        let multiple = if self.magnitude() < DOUBLE_QUOTIENT_BITS {
            let quotient = self.to_f64() / modulus.to_f64();
            Integer::from((quotient + 0.5_f64.copysign(quotient)) as i64)
        } else {
            let quotient = self.shortened(self.magnitude() + 2 * RADIUS_BITS).div(modulus)?;
            let Dyadic { mantissa, exponent } = quotient.center().round_at(0);
            shifted(&mantissa, exponent)
        };
        if multiple.is_zero() {
            return Some((multiple, self.clone()));
        }
        let rest = self - &modulus.times(&multiple);
        Some((multiple, rest))
    }

    pub(crate) fn times_power_of_two(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    pub(super) fn times(&self, factor: &Integer) -> Self {
        let dropped = (length(factor) - 1).max(0);
        let center = self.center.mul_roughly(factor, dropped);
        Self::new(center, 2 * self.radius + 2, self.exponent + dropped)
    }

    /// Multiplies by a ratio whose terms are less than `2^32`.
    pub(super) fn times_ratio(self, numerator: u64, denominator: u64) -> Self {
        let shift =
            (RADIUS_BITS + word_length(denominator) - word_length(numerator) - self.radius_bits())
                .max(0);
        let numerator = numerator << shift;
        let radius =
            (u128::from(self.radius) * u128::from(numerator) / u128::from(denominator)) as u64 + 2;
        Self::new(
            (self.center * Integer::from(numerator)).div(&denominator.into()),
            radius,
            self.exponent - shift,
        )
    }

    /// Adds 1, keeping at most `bits` bits after the point.
    pub(super) fn plus_one(&self, bits: i64) -> Self {
        self + &Self::one(bits.min(-self.exponent))
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    pub(crate) fn square(&self) -> Self {
        self * self
    }

    /// `None` if the divisor is too vague to keep clear of zero.
    pub(crate) fn div(&self, divisor: &Self) -> Option<Self> {
        if divisor.accuracy() < 2 {
            return None;
        }
        // No number in the divisor is below 2^floor in magnitude, and the centers' quotient is below 2^ceiling.
        let floor = length(&divisor.center) - 2;
        let ceiling = length(&self.center) - floor - 1;
        let shift = RADIUS_BITS + floor - self.radius_bits().max(ceiling + divisor.radius_bits());
        let radius = shifted_up(self.radius, shift - floor)
            + shifted_up(divisor.radius, shift + ceiling - floor)
            + 2;
        let center = self.center.div_roughly(shift, &divisor.center);
        Some(Self::new(center, radius, self.exponent - divisor.exponent - shift))
    }

    /// The square root of the number's magnitude.
    pub(crate) fn sqrt_abs(&self) -> Self {
        if self.accuracy() < 2 {
            return Self::around_zero((self.magnitude() + 1) >> 1);
        }
        let shift = length(&self.center) + ((length(&self.center) ^ self.exponent) & 1);
        let root = self.center.sqrt_roughly(shift);
        // Two roots differ by at most the difference of their squares over either of them.
        let radius = shifted_up(self.radius, shift - length(&root) + 1) + 2;
        Self::new(root, radius, (self.exponent - shift) / 2)
    }

    /// Joins the centers at the coarser of the two exponents.
    fn combine(&self, other: &Self, join: impl FnOnce(&Integer, &Integer) -> Integer) -> Self {
        match self.exponent - other.exponent {
            0 => Self::new(
                join(&self.center, &other.center),
                self.radius + other.radius,
                self.exponent,
            ),
            gap @ 1.. => self.combine(&other.coarsened(gap), join),
            gap => self.coarsened(-gap).combine(other, join),
        }
    }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        let (a, b) = (self, other);
        // The error is at most the sum of these, each a word times a power of two. A center's length alone
        // would overstate it by up to half, which a long chain of products would compound.
        let times_center = |radius: u64, center: &Integer| {
            let mut leading = [0];
            center.write_fraction(&mut leading, -length(center));
            (radius * ((leading[0] >> 48) + 1), length(center) - 16)
        };
        let errors = [
            times_center(a.radius, &b.center),
            times_center(b.radius, &a.center),
            (a.radius * b.radius, 0),
        ];
        let longest = errors
            .iter()
            .fold(0, |longest, &(radius, bits)| longest.max(word_length(radius) + bits));
        let dropped = longest - RADIUS_BITS;
        let radius =
            errors.iter().map(|&(radius, bits)| shifted_up(radius, bits - dropped)).sum::<u64>()
                + 2;
        let center = a.center.mul_roughly(&b.center, dropped);
        Ball::new(center, radius, a.exponent + b.exponent + dropped)
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { center: -self.center, ..self }
    }
}

pub(super) fn length(n: &Integer) -> i64 {
    n.bit_len() as i64
}

pub(super) fn word_length(word: u64) -> i64 {
    (u64::BITS - word.leading_zeros()).into()
}

/// `n * 2^exponent` to about 53 bits, with the exponent held to the range of normal doubles.
pub(super) fn roughly(n: &Integer, exponent: i64) -> f64 {
    let mut leading = [0];
    n.write_fraction(&mut leading, -length(n) - 1);
    let size =
        leading[0] as i64 as f64 * two_to((exponent + length(n) - 63).clamp(-1022, 959) as i32);
    if n.is_negative() { -size } else { size }
}

/// `n * 2^count`, rounded down.
pub(super) fn shifted(n: &Integer, count: i64) -> Integer {
    match count {
        0 => n.clone(),
        1.. => n << count.unsigned_abs(),
        _ => n >> count.unsigned_abs(),
    }
}

/// `radius * 2^count`, rounded up.
fn shifted_up(radius: u64, count: i64) -> u64 {
    if count >= 0 { radius << count } else { ((radius - 1) >> count.unsigned_abs().min(63)) + 1 }
}
