//! Conversions with `num-rational`'s ratios.

use num_rational::{BigRational, Ratio};

use super::num_bigint::export;
use crate::convert::try_from_owned;
use crate::error::Result;
use crate::{Error, Number};

/// Needs the feature `num-rational`. A raw ratio with a zero denominator gives `1/0`, `-1/0` or `0/0`.
///
/// ```
/// use num_rational::Rational64;
/// use numtower::Number;
///
/// let sum = Number::from(Rational64::new(1, 6)) + Rational64::new(1, 3);
/// assert_eq!(Rational64::try_from(sum)?, Rational64::new(1, 2));
/// # Ok::<(), numtower::Error>(())
/// ```
impl<T: Into<Number>> From<Ratio<T>> for Number {
    fn from(ratio: Ratio<T>) -> Number {
        // `Ratio::new_raw` need not be in lowest terms.
        let (numerator, denominator) = ratio.into_raw();
        numerator.into() / denominator
    }
}

/// Needs the feature `num-rational`. Fails as [`Number::to_fraction`] does.
impl TryFrom<&Number> for BigRational {
    type Error = Error;

    fn try_from(number: &Number) -> Result<BigRational> {
        let value = number.exact_value()?;
        let (numerator, denominator) = value.parts();
        Ok(Ratio::new_raw(export(&numerator), export(&denominator)))
    }
}

try_from_owned!(BigRational);

macro_rules! word_ratios {
    ($($word:ty)*) => {$(
        /// Needs the feature `num-rational`. Fails as [`Number::to_fraction`] does, and if a part
        /// does not fit.
        impl TryFrom<&Number> for Ratio<$word> {
            type Error = Error;

            fn try_from(number: &Number) -> Result<Self> {
                let (numerator, denominator) = number.to_fraction()?;
                Ok(Ratio::new_raw(Number::from(numerator).try_into()?, Number::from(denominator).try_into()?))
            }
        }

        try_from_owned!(Ratio<$word>);
    )*};
}

word_ratios!(i32 i64);
