//! Conversions with Rust's primitives and with `IBig`. `From` never loses anything, and `TryFrom`
//! refuses to.

use dashu_int::IBig;

use crate::error::Result;
use crate::float::Float;
use crate::integer::Integer;
use crate::rational::Rational;
use crate::{Context, Error, Number, Precision};

impl Number {
    /// The nearest double, or `None` if the imaginary part is not zero.
    ///
    /// `f64::try_from` refuses to round, and [`as_f64`](Number::as_f64) answers for doubles alone.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// assert_eq!((Number::ONE / 3).to_f64(), Some(1.0 / 3.0));
    /// assert_eq!(Number::i().to_f64(), None);
    /// ```
    #[inline]
    pub fn to_f64(&self) -> Option<f64> {
        self.rounded_to(Precision::DOUBLE)
    }

    /// The numerator and the positive denominator of the number's exact value, in lowest terms.
    ///
    /// ```
    /// use numtower::{IBig, Number};
    ///
    /// assert_eq!(Number::from(-0.75).to_fraction()?, (IBig::from(-3), IBig::from(4)));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the number is real and finite, and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) for a long float whose exact value would pass the
    /// default size limit.
    pub fn to_fraction(&self) -> Result<(IBig, IBig)> {
        let value = self.exact_value()?;
        let (numerator, denominator) = value.parts();
        Ok((numerator.to_ibig(), denominator.to_ibig()))
    }

    /// The number as an index or a count: an exact integer that fits `usize`. Unlike `try_from`, it refuses `1.0`.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// assert_eq!([Number::ONE.to_index()?, Number::NEG_ZERO.to_index()?], [1, 0]);
    /// assert!(Number::from(1.0).to_index().is_err());
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) for any other number.
    #[inline]
    pub fn to_index(&self) -> Result<usize> {
        if self.as_i64().is_none() && !self.is_exact() {
            return Err(Error::domain("expected an exact integer", self));
        }
        usize::try_from(self)
    }

    /// A real number rounded to a single or a double.
    pub(crate) fn rounded_to(&self, precision: Precision) -> Option<f64> {
        Some(Context::default().as_real(self)?.to_float(precision).to_f64())
    }

    pub(crate) fn exact_value(&self) -> Result<Rational> {
        let context = Context::default();
        context.exact_value(&*context.finite_real(self)?)
    }

    pub(crate) fn integer_value(&self) -> Result<Integer> {
        Context::default().integer(self)?;
        Ok(self.exact_value()?.parts().0.into_owned())
    }

    /// Converts an integer to the primitive type called `name`.
    fn to_primitive<T: TryFrom<i128> + TryFrom<u128>>(&self, name: &str) -> Result<T> {
        let out_of_range =
            || Error::domain(format!("expected an integer that fits in {name}"), self);
        // A long float's exact value may be huge, so its size is looked at first.
        if self.to_f64().is_some_and(|x| x.abs() > u128::MAX as f64) {
            return Err(out_of_range());
        }
        let converted = match self.integer_value()?.to_sign_magnitude() {
            Some((false, magnitude)) => T::try_from(magnitude).ok(),
            Some((true, magnitude)) => {
                0i128.checked_sub_unsigned(magnitude).and_then(|n| T::try_from(n).ok())
            }
            None => None,
        };
        converted.ok_or_else(out_of_range)
    }

    fn to_lossless(&self, precision: Precision, name: &str) -> Result<f64> {
        let rounded = self.rounded_to(precision).filter(|&x| x.is_nan() || *self == x);
        rounded.ok_or_else(|| {
            Error::domain(format!("expected a number that {name} holds exactly"), self)
        })
    }
}

/// Implements `TryFrom<Number>` as `TryFrom<&Number>`.
macro_rules! try_from_owned {
    ($($target:ty),*) => {$(
        impl TryFrom<Number> for $target {
            type Error = $crate::Error;

            #[inline]
            fn try_from(number: Number) -> $crate::error::Result<Self> {
                Self::try_from(&number)
            }
        }
    )*};
}
#[cfg(feature = "num-bigint")]
pub(crate) use try_from_owned;

macro_rules! integer_conversions {
    ($($primitive:ident)* => $widest:ty) => {$(
        impl From<$primitive> for Number {
            #[inline]
            fn from(integer: $primitive) -> Number {
                Integer::from(integer as $widest).into()
            }
        }

        /// Takes any integer in range, even an inexact one. All else is a `Domain` error.
        impl TryFrom<&Number> for $primitive {
            type Error = Error;

            #[inline]
            fn try_from(number: &Number) -> Result<Self> {
                match number.as_i64().map(Self::try_from) {
                    Some(Ok(word)) => Ok(word),
                    _ => number.to_primitive(stringify!($primitive)),
                }
            }
        }

        try_from_owned!($primitive);
    )*};
}

integer_conversions!(i8 i16 i32 i64 isize u8 u16 u32 => i64);
integer_conversions!(u64 usize => u64);
integer_conversions!(i128 => i128);
integer_conversions!(u128 => u128);
try_from_owned!(f32, f64, IBig);

impl From<f64> for Number {
    #[inline]
    fn from(double: f64) -> Number {
        Number::from_f64(double)
    }
}

/// Gives a single, not a double.
impl From<f32> for Number {
    #[inline]
    fn from(single: f32) -> Number {
        Float::from_f32(single).into()
    }
}

impl From<IBig> for Number {
    fn from(integer: IBig) -> Number {
        Integer::from(integer).into()
    }
}

/// Takes any real number that needs no rounding. All else is a `Domain` error.
///
/// ```
/// use numtower::Number;
///
/// assert_eq!(f64::try_from(Number::ONE / 4)?, 0.25);
/// assert!(f64::try_from(Number::ONE / 3).is_err());
/// # Ok::<(), numtower::Error>(())
/// ```
impl TryFrom<&Number> for f64 {
    type Error = Error;

    #[inline]
    fn try_from(number: &Number) -> Result<f64> {
        number.as_f64().map_or_else(|| number.to_lossless(Precision::DOUBLE, "f64"), Ok)
    }
}

/// Takes any real number that needs no rounding. All else is a `Domain` error.
impl TryFrom<&Number> for f32 {
    type Error = Error;

    fn try_from(number: &Number) -> Result<f32> {
        Ok(number.to_lossless(Precision::SINGLE, "f32")? as f32)
    }
}

/// Takes any integer, even an inexact one. It fails as [`Number::to_fraction`] does, and with a
/// `Domain` error on a fraction.
impl TryFrom<&Number> for IBig {
    type Error = Error;

    fn try_from(number: &Number) -> Result<IBig> {
        Ok(number.integer_value()?.to_ibig())
    }
}
