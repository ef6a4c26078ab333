//! Conversions with `num-complex`'s numbers.

use num_complex::Complex;

use crate::error::Result;
use crate::{Context, Error, Number};

/// Needs the feature `num-complex`. Gives `re + im i`.
///
/// ```
/// use num_complex::Complex;
/// use numtower::Number;
///
/// let z = Number::from(Complex::new(3, 4)) / 2;
/// assert_eq!(z.to_string(), "3/2+2i");
/// assert_eq!(Complex::<f64>::try_from(&z)?, Complex::new(1.5, 2.0));
/// assert!(Complex::<i32>::try_from(&z).is_err());
/// # Ok::<(), numtower::Error>(())
/// ```
impl<T: Into<Number>> From<Complex<T>> for Number {
    fn from(z: Complex<T>) -> Number {
        let (re, im) = (z.re.into(), z.im.into());
        match (re.as_real(), im.as_real()) {
            (Some(re), Some(im)) => Context::UNLIMITED.complex(re.into_owned(), im.into_owned()),
            // The parts of a `Complex<Number>` may themselves be complex.
            _ => re + im * Number::i(),
        }
    }
}

/// Needs the feature `num-complex`. Fails if either part's conversion does.
impl<T: TryFrom<Number, Error = Error>> TryFrom<&Number> for Complex<T> {
    type Error = Error;

    fn try_from(number: &Number) -> Result<Self> {
        Ok(Complex::new(number.real_part().try_into()?, number.imag_part().try_into()?))
    }
}

/// Needs the feature `num-complex`. Fails if either part's conversion does.
impl<T: TryFrom<Number, Error = Error>> TryFrom<Number> for Complex<T> {
    type Error = Error;

    fn try_from(number: Number) -> Result<Self> {
        Self::try_from(&number)
    }
}
