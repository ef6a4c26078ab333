//! The scalar for longs, and for arguments too extreme or too delicate for a pair of doubles.

use super::scalar::Scalar;
use crate::Precision;
use crate::error::Result;
use crate::float::{Dyadic, Float, Long};
use crate::integer::Integer;
use crate::multiprecision::{self, Exact};
use crate::real::Real;

/// `numerator / denominator`, with an exponent that no formula can exhaust.
///
/// The field operations are exact, so an argument such as `3/5+4/5i` lies right on the unit circle.
/// Only square roots and transcendental functions round.
#[derive(Clone)]
pub(super) struct Wide {
    numerator: Dyadic,
    /// Positive, and not reduced.
    denominator: Integer,
    /// Kept apart from the numerator, so that a zero has a sign too.
    negative: bool,
    /// The working precision. A constant has none, and takes the other operand's.
    bits: u32,
}

/// Above `2^SATURATION`, an exponential is out of a long's range even after a tiny factor.
const SATURATION: i64 = Long::MAX_EXPONENT.ilog2() as i64 + 2;

impl Wide {
    /// A finite real.
    pub(super) fn from_real(x: &Real, bits: u32) -> Self {
        let (numerator, denominator) = match x {
            Real::Float(float) => (float.to_dyadic(), Integer::ONE),
            _ => {
                let rational = x.expand();
                let (numerator, denominator) = rational.parts();
                (numerator.into_owned().into(), denominator.into_owned())
            }
        };
        Self { numerator, denominator, negative: x.is_sign_negative(), bits }
    }

    pub(super) fn to_float(&self, precision: Precision) -> Float {
        if self.is_zero() {
            return Float::from_f64(if self.negative { -0.0 } else { 0.0 }, precision);
        }
        let Dyadic { mantissa, exponent } = &self.numerator;
        Float::from_ratio(mantissa, &self.denominator, *exponent, precision)
    }

    /// An `n` with `2^(n - 2) < |self| < 2^n`, for a value that is not zero.
    pub(super) fn magnitude_bits(&self) -> i64 {
        self.numerator.magnitude_bits() - self.denominator.bit_len() as i64 + 1
    }

    fn to_exact(&self) -> Exact {
        Exact::new(&self.numerator.mantissa, &self.denominator, self.numerator.exponent)
    }

    fn precision(&self) -> Precision {
        Precision::long(self.bits)
    }

    fn with_value(&self, numerator: Dyadic) -> Self {
        Self { numerator, denominator: Integer::ONE, ..*self }
    }

    fn with_float(&self, float: Float) -> Self {
        Self::from_real(&float.into(), self.bits)
    }

    fn map(&self, function: fn(&Exact, Precision) -> Result<Float>) -> Result<Self> {
        Ok(self.with_float(function(&self.to_exact(), self.precision())?))
    }

    /// For a function that is `x` to the working precision near zero. That keeps the sign of a zero,
    /// and a value below a long's range.
    fn map_odd(&self, function: fn(&Exact, Precision) -> Result<Float>) -> Result<Self> {
        if self.is_negligible() { Ok(self.clone()) } else { self.map(function) }
    }

    fn is_negligible(&self) -> bool {
        self.is_zero() || self.magnitude_bits() < -i64::from(self.bits)
    }

    fn numerator_times(&self, factor: &Integer) -> Dyadic {
        Dyadic { mantissa: &self.numerator.mantissa * factor, ..self.numerator }
    }

    fn rounded(&self, bits: u32) -> Dyadic {
        Dyadic::from_ratio(
            &self.numerator.mantissa,
            &self.denominator,
            self.numerator.exponent,
            bits,
        )
    }
}

impl Scalar for Wide {
    fn constant(value: f64) -> Self {
        Self::from_real(&Float::Double(value).into(), 0)
    }

    fn pi(&self) -> Self {
        self.with_float(multiprecision::pi(self.precision()))
    }

    fn is_zero(&self) -> bool {
        self.numerator.mantissa.is_zero()
    }

    fn is_negative(&self) -> bool {
        self.negative
    }

    fn neg(&self) -> Self {
        Self { numerator: -&self.numerator, negative: !self.negative, ..self.clone() }
    }

    fn add(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let numerator = (self.numerator_times(&other.denominator))
            .sum_for_rounding(&other.numerator_times(&self.denominator), bits);
        let negative = numerator.mantissa.is_negative() || self.negative && other.negative;
        Self { numerator, denominator: &self.denominator * &other.denominator, negative, bits }
    }

    fn mul(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
            negative: self.negative != other.negative,
            bits: self.bits.max(other.bits),
        }
    }

    fn div(&self, other: &Self) -> Self {
        let mantissa = if other.negative { -&other.denominator } else { other.denominator.clone() };
        self.mul(&Self {
            numerator: Dyadic { mantissa, exponent: -other.numerator.exponent },
            denominator: other.numerator.mantissa.abs(),
            ..*other
        })
    }

    fn trim(self) -> Self {
        self.with_value(if self.is_zero() { Integer::ZERO.into() } else { self.rounded(self.bits) })
    }

    fn sqrt(&self) -> Self {
        let Dyadic { mantissa, exponent } = self.rounded(2 * self.bits);
        let (root, _) = (mantissa << exponent.rem_euclid(2).unsigned_abs()).sqrt_rem();
        self.with_value(Dyadic { mantissa: root, exponent: exponent.div_euclid(2) })
    }

    fn exp(&self) -> Result<Self> {
        if self.is_zero() || self.magnitude_bits() <= SATURATION - 4 {
            return self.map(multiprecision::exp);
        }
        if self.magnitude_bits() > SATURATION + 1 {
            let exponent = if self.negative { -1 << SATURATION } else { 1 << SATURATION };
            let numerator = Dyadic { mantissa: Integer::ONE, exponent };
            return Ok(Self { negative: false, ..self.with_value(numerator) });
        }
        // The value may be past a long's range, but its square root is nearer.
        Ok(self.scale(0.5).exp()?.square().trim())
    }

    fn log(&self) -> Result<Self> {
        self.map(multiprecision::log)
    }

    fn log1p(&self) -> Result<Self> {
        self.map_odd(multiprecision::log1p)
    }

    fn sin_cos(&self) -> Result<(Self, Self)> {
        Ok((self.map_odd(multiprecision::sin)?, self.map(multiprecision::cos)?))
    }

    fn sinh_cosh(&self) -> Result<(Self, Self)> {
        if self.is_zero() || self.magnitude_bits() <= i64::from(self.bits.ilog2()) + 2 {
            let sinh = self.map_odd(multiprecision::sinh)?;
            let cosh = sinh.square().add(&Self::constant(1.0)).sqrt();
            return Ok((sinh, cosh));
        }
        // The other exponential is below the last bit.
        let cosh = self.abs().exp()?.scale(0.5);
        Ok((cosh.negate_if(self.negative), cosh))
    }

    fn asinh(&self) -> Result<Self> {
        self.map_odd(multiprecision::asinh)
    }

    fn atan2(&self, x: &Self) -> Result<Self> {
        let y = self.abs();
        let angle = match (y.is_zero(), x.negative) {
            (true, false) => y,
            (true, true) => y.pi(),
            _ => y.with_float(multiprecision::atan2(&y.to_exact(), &x.to_exact(), y.precision())?),
        };
        Ok(angle.negate_if(self.negative))
    }
}
