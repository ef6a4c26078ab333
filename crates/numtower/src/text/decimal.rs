//! A number's exact value, rounded to a decimal place. A long's exponent is never multiplied out.

use std::f64::consts::LOG10_2;

use super::bits_in;
use super::positional::round_integer;
use super::scale::Scale;
use crate::error::Result;
use crate::float::Dyadic;
use crate::integer::Integer;
use crate::operator::Division;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number, Tie};

/// Further from the point than any number's digits reach, and safe to compute with.
const FARTHEST_PLACE: i64 = 1 << 48;

impl Context {
    /// The multiple of `10^-places` that is nearest to the exact value of `z`, in each part. An exact number gives
    /// an exact one, and an inexact number the nearest of its precision. Infinities and NaN are returned as they are.
    ///
    /// A float is seldom halfway: the double written `2.675` is a little below that decimal.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the digits would pass the size limit.
    ///
    /// ```
    /// use numtower::{Context, Tie};
    ///
    /// let context = Context::default();
    /// assert_eq!(context.round_to_places(&"2/3".parse()?, 2, Tie::ToEven)?.to_string(), "67/100");
    /// assert_eq!(context.round_to_places(&1250.into(), -2, Tie::AwayFromZero)?, 1300);
    /// assert_eq!(context.round_to_places(&2.675.into(), 2, Tie::AwayFromZero)?, 2.67);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn round_to_places(&self, z: &Number, places: i64, tie: Tie) -> Result<Number> {
        self.round_decimally(z, tie, |_| places)
    }

    /// As [`round_to_places`](Self::round_to_places), keeping that many significant digits of each part.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) if `digits` is zero, and [`TooLarge`](crate::ErrorKind::TooLarge) if
    /// the digits would pass the size limit.
    ///
    /// ```
    /// use numtower::{Context, Tie};
    ///
    /// assert_eq!(Context::default().round_to_digits(&0.012345.into(), 3, Tie::ToEven)?, 0.0123);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn round_to_digits(&self, z: &Number, digits: usize, tie: Tie) -> Result<Number> {
        let digits = significant_digits(digits)?;
        self.round_decimally(z, tie, |exponent| digits - 1 - exponent)
    }

    /// `places` is given the exponent of a part's first digit.
    fn round_decimally(&self, z: &Number, tie: Tie, places: impl Fn(i64) -> i64) -> Result<Number> {
        self.admit(self.map_parts(z, |part| {
            if !part.is_finite() || part.is_zero() {
                return Ok(part.clone());
            }
            let value = Magnitude::of(part);
            let exponent = value.decimal_exponent();
            let places = places(exponent).clamp(-FARTHEST_PLACE, FARTHEST_PLACE);
            let digit_bits = bits_in(exponent + places, 10);
            // So many digits of a float read back as that float.
            let is_unchanged =
                |precision: crate::Precision| digit_bits > u64::from(precision.bits()) + 1;
            if value.ends_within(places) || part.precision().is_some_and(is_unchanged) {
                return Ok(part.clone());
            }
            self.check_unreduced_bits(digit_bits)?;
            let digits = value.rounded(places, part.is_sign_negative(), tie);
            let size: Real = match part.precision() {
                Some(precision) => round_integer(&digits, 10, -places, precision).into(),
                None if digits.is_zero() => return Ok(Real::ZERO),
                None if places < 0 => (digits * power_of_ten(places.unsigned_abs())).into(),
                None => Rational::new(digits, power_of_ten(places.unsigned_abs())).into(),
            };
            Ok(if part.is_sign_negative() { size.neg() } else { size })
        })?)
    }
}

pub(super) fn significant_digits(digits: usize) -> Result<i64> {
    match i64::try_from(digits) {
        Ok(0) => Err(Error::domain("expected at least one digit", &Number::ZERO)),
        digits => Ok(digits.unwrap_or(i64::MAX).min(FARTHEST_PLACE)),
    }
}

pub(super) fn power_of_ten(exponent: u64) -> Integer {
    Integer::from(5i64).pow(exponent) << exponent
}

/// `numerator * 2^twos / denominator`. A long's power of two may be too large to multiply out.
pub(super) struct Magnitude {
    pub numerator: Integer,
    pub denominator: Integer,
    pub twos: i64,
}

impl Magnitude {
    pub fn of(finite: &Real) -> Magnitude {
        if let Real::Float(float) = finite {
            let Dyadic { mantissa, exponent } = float.to_dyadic();
            return Magnitude {
                numerator: mantissa.abs(),
                denominator: Integer::ONE,
                twos: exponent,
            };
        }
        let ratio = finite.expand();
        let (numerator, denominator) = ratio.parts();
        Magnitude { numerator: numerator.abs(), denominator: denominator.into_owned(), twos: 0 }
    }

    /// The size of the whole part, at most one bit short.
    pub fn whole_bits(&self) -> u64 {
        self.binary_exponent().max(0) as u64
    }

    /// The value is within a factor of two of that power of two.
    fn binary_exponent(&self) -> i64 {
        self.numerator.bit_len() as i64 + self.twos - self.denominator.bit_len() as i64
    }

    /// The power of ten that the first digit counts. The value must not be zero.
    pub fn decimal_exponent(&self) -> i64 {
        let below = (self.binary_exponent() as f64 * LOG10_2).floor() as i64 - 1;
        below + (self.in_quarters(-below) >> 2).to_digits(10).len() as i64 - 1
    }

    /// The value times `10^places`, rounded to an integer as it would be with the given sign.
    pub fn rounded(&self, places: i64, negative: bool, tie: Tie) -> Integer {
        let quarters = self.in_quarters(places);
        let signed = if negative { -quarters } else { quarters };
        signed.div_rem_by(Division::Nearest(tie), &Integer::Small(4)).0.abs()
    }

    /// Four times the value times `10^places`: exactly if that is even, or else the nearest odd integer.
    fn in_quarters(&self, places: i64) -> Integer {
        let [scaled] = Scale::new(self.twos + 1, 10, places).apply([&self.numerator]);
        let (halves, rest) = scaled.floor().div_rem(&self.denominator);
        (halves << 1) + Integer::Small((scaled.has_fraction() || !rest.is_zero()).into())
    }

    /// Whether there is surely no digit past that place. This is quick, and may miss one near the last digit.
    fn ends_within(&self, places: i64) -> bool {
        let odd_part = &self.denominator >> self.denominator.trailing_zeros();
        let is_decimal =
            || Integer::Small(5).pow((odd_part.log2() / 5_f64.log2()).round() as u64) == odd_part;
        places >= self.denominator.bit_len() as i64 - 1 + (-self.twos).max(0) && is_decimal()
    }
}
