//! Conversions with `num-bigint`'s integers.

use dashu_int::{IBig, UBig};
use num_bigint::{BigInt, BigUint};

use crate::convert::try_from_owned;
use crate::error::Result;
use crate::integer::Integer;
use crate::{Error, Number};

pub(super) fn import(integer: &BigInt) -> Integer {
    IBig::from_le_bytes(&integer.to_signed_bytes_le()).into()
}

pub(super) fn export(integer: &Integer) -> BigInt {
    BigInt::from_signed_bytes_le(&integer.to_ibig().to_le_bytes())
}

/// Needs the feature `num-bigint`.
///
/// ```
/// use num_bigint::BigInt;
/// use numtower::Number;
///
/// let number = Number::from(BigInt::from(-3).pow(99)) / 3;
/// assert_eq!(BigInt::try_from(number)?, -BigInt::from(3).pow(98));
/// # Ok::<(), numtower::Error>(())
/// ```
impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Number {
        import(&integer).into()
    }
}

/// Needs the feature `num-bigint`.
impl From<BigUint> for Number {
    fn from(integer: BigUint) -> Number {
        Integer::from(UBig::from_le_bytes(&integer.to_bytes_le())).into()
    }
}

/// Needs the feature `num-bigint`. Fails as the conversion to `IBig` does.
impl TryFrom<&Number> for BigInt {
    type Error = Error;

    fn try_from(number: &Number) -> Result<BigInt> {
        Ok(export(&number.integer_value()?))
    }
}

/// Needs the feature `num-bigint`. Fails as the conversion to `IBig` does, and on a negative number.
impl TryFrom<&Number> for BigUint {
    type Error = Error;

    fn try_from(number: &Number) -> Result<BigUint> {
        BigInt::try_from(number)?
            .try_into()
            .map_err(|_| Error::domain("expected an integer that is not negative", number))
    }
}

try_from_owned!(BigInt, BigUint);
