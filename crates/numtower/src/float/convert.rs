//! Conversions into and out of floats. Each rounds once, to nearest with ties to even.

use super::{Dyadic, Float, Long};
use crate::Precision;
use crate::integer::Integer;
use crate::precision::Format;
use crate::rational::Rational;

impl Float {
    #[inline]
    pub(crate) fn from_f32(x: f32) -> Self {
        if x.is_finite() { Self::Single(x) } else { Self::Double(x.into()) }
    }

    #[inline]
    pub(crate) fn from_f64(x: f64, precision: Precision) -> Self {
        match precision.format() {
            Format::Single => Self::from_f32(x as f32),
            Format::Long(bits) if x == 0.0 => Self::Long(Long::zero(x.is_sign_negative(), bits)),
            Format::Long(_) if x.is_finite() => Self::from_dyadic(&decompose(x), precision),
            Format::Double | Format::Long(_) => Self::Double(x),
        }
    }

    /// Overflow gives an infinity, and underflow a zero of the value's sign.
    pub(crate) fn from_dyadic(value: &Dyadic, precision: Precision) -> Self {
        if value.mantissa.is_zero() {
            return Self::from_f64(0.0, precision);
        }
        let most_magnitude_bits = match precision.format() {
            Format::Single => 128,
            Format::Double => 1024,
            Format::Long(bits) => return Self::nearest_long(value, bits),
        };
        let last_place = value.magnitude_bits() - i64::from(precision.bits());
        let rounded = value.round_at(last_place.max(precision.least_exponent()));
        let sign = if value.mantissa.is_negative() { -1.0 } else { 1.0 };
        let scaled = match rounded.mantissa.to_i64() {
            Some(0) => sign * 0.0,
            Some(mantissa) if rounded.magnitude_bits() <= most_magnitude_bits => {
                // The power of two may be subnormal, so it is applied in two normal halves.
                let exponent = rounded.exponent as i32;
                mantissa as f64 * two_to(exponent / 2) * two_to(exponent - exponent / 2)
            }
            _ => sign * f64::INFINITY,
        };
        Self::from_f64(scaled, precision)
    }

    /// `numerator / denominator * 2^exponent`, where the denominator is not zero.
    pub(crate) fn from_ratio(
        numerator: &Integer,
        denominator: &Integer,
        exponent: i64,
        precision: Precision,
    ) -> Self {
        let value = if denominator.is_one() {
            Dyadic { mantissa: numerator.clone(), exponent }
        } else {
            Dyadic::from_ratio(numerator, denominator, exponent, precision.bits())
        };
        Self::from_dyadic(&value, precision)
    }

    #[inline]
    pub(crate) fn from_rational(value: &Rational, precision: Precision) -> Self {
        match value.quick_f64() {
            Some(x) if precision == Precision::DOUBLE => Self::Double(x),
            _ => {
                let (numerator, denominator) = value.parts();
                Self::from_ratio(&numerator, &denominator, 0, precision)
            }
        }
    }

    pub(crate) fn to_precision(&self, precision: Precision) -> Self {
        match self {
            _ if self.precision() == Some(precision) => self.clone(),
            Self::Long(long) if !long.is_zero() && precision.is_long() => {
                long.parts().to_float(precision.bits())
            }
            Self::Long(long) if !long.is_zero() => Self::from_dyadic(&long.to_dyadic(), precision),
            _ => Self::from_f64(self.to_f64(), precision),
        }
    }

    #[inline]
    pub(crate) fn to_f64(&self) -> f64 {
        match self {
            Self::Single(x) => (*x).into(),
            Self::Double(x) => *x,
            Self::Long(long) => long_to_f64(long),
        }
    }

    /// The exact, normalized value of a finite number. Zero loses its sign.
    pub(crate) fn to_dyadic(&self) -> Dyadic {
        match self {
            Self::Long(long) => long.to_dyadic(),
            _ => decompose(self.to_f64()),
        }
    }

    /// The neighbour on the side of zero, of a finite number that is not zero.
    pub(crate) fn next_toward_zero(&self) -> Self {
        match self {
            Self::Single(x) => Self::Single(f32::from_bits(x.to_bits() - 1)),
            Self::Double(x) => Self::Double(f64::from_bits(x.to_bits() - 1)),
            Self::Long(long) => {
                let value = long.to_dyadic();
                // Five eighths of a unit in the last place: enough to round away, even below a power of two.
                let step = Dyadic {
                    mantissa: Integer::Small(-5 * value.mantissa.sign() as i64),
                    exponent: value.magnitude_bits() - i64::from(long.bits()) - 3,
                };
                Self::from_dyadic(
                    &value.sum_for_rounding(&step, long.bits()),
                    Precision::long(long.bits()),
                )
            }
        }
    }
}

fn long_to_f64(long: &Long) -> f64 {
    let magnitude = Float::from_dyadic(&long.to_dyadic(), Precision::DOUBLE).to_f64().abs();
    if long.is_sign_negative() { -magnitude } else { magnitude }
}

/// `2^exponent`, in the normal range.
#[inline]
pub(crate) const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

fn decompose(x: f64) -> Dyadic {
    debug_assert!(x.is_finite());
    if x == 0.0 {
        return Integer::ZERO.into();
    }
    let (biased_exponent, fraction) =
        ((x.to_bits() >> 52 & 0x7ff) as i64, (x.to_bits() & ((1 << 52) - 1)) as i64);
    let magnitude = if biased_exponent == 0 { fraction } else { fraction | 1 << 52 };
    let twos = magnitude.trailing_zeros();
    Dyadic {
        mantissa: Integer::Small((if x < 0.0 { -magnitude } else { magnitude }) >> twos),
        exponent: biased_exponent.max(1) - 1075 + i64::from(twos),
    }
}
