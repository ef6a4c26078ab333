//! `num-traits`' operations that can fail: powers, Euclidean division and the checked forms.

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedNeg, CheckedRem, CheckedShl,
    CheckedShr, CheckedSub, Euclid, Pow,
};

use crate::rust_operators::{dividing, explosive, nan_for};
use crate::{Context, Number};

/// Needs the feature `num-traits`. It is [`Context::expt`], with a NaN for a power that would add more than 2^32 bits.
///
/// ```
/// use num_traits::Pow;
/// use numtower::Number;
///
/// assert_eq!(Number::from(2).pow(-3), Number::ONE / 8);
/// assert_eq!(Number::from(-4).pow(Number::ONE / 2).to_string(), "+2i");
/// ```
impl Pow<&Number> for &Number {
    type Output = Number;

    fn pow(self, exponent: &Number) -> Number {
        explosive(self).expt(self, exponent).unwrap_or_else(|_| nan_for(self, exponent))
    }
}

impl<T: Into<Number>> Pow<T> for &Number {
    type Output = Number;

    fn pow(self, exponent: T) -> Number {
        self.pow(&exponent.into())
    }
}

impl Pow<&Number> for Number {
    type Output = Number;

    fn pow(self, exponent: &Number) -> Number {
        (&self).pow(exponent)
    }
}

impl<T: Into<Number>> Pow<T> for Number {
    type Output = Number;

    fn pow(self, exponent: T) -> Number {
        (&self).pow(&exponent.into())
    }
}

/// Needs the feature `num-traits`. It is [`Context::euclidean_div`], with NaNs in place of an error.
impl Euclid for Number {
    fn div_euclid(&self, divisor: &Number) -> Number {
        self.div_rem_euclid(divisor).0
    }

    fn rem_euclid(&self, divisor: &Number) -> Number {
        self.div_rem_euclid(divisor).1
    }

    fn div_rem_euclid(&self, divisor: &Number) -> (Number, Number) {
        let nans = |_| (nan_for(self, divisor), nan_for(self, divisor));
        dividing(self, divisor).euclidean_div(self, divisor).unwrap_or_else(nans)
    }
}

macro_rules! checked {
    ($($Trait:ident $method:ident $operation:ident),*) => {$(
        /// Needs the feature `num-traits`. It is `None` where the default [`Context`] gives an error.
        impl $Trait for Number {
            fn $method(&self, other: &Number) -> Option<Number> {
                Context::default().$operation(self, other).ok()
            }
        }
    )*};
}

checked!(CheckedAdd checked_add add, CheckedSub checked_sub sub, CheckedMul checked_mul mul, CheckedRem checked_rem remainder);

/// Needs the feature `num-traits`. It is `None` for a zero divisor of any kind, and past the default size limit.
///
/// ```
/// use num_traits::CheckedDiv;
/// use numtower::Number;
///
/// assert_eq!(Number::ONE.checked_div(&Number::ZERO), None);
/// ```
impl CheckedDiv for Number {
    fn checked_div(&self, divisor: &Number) -> Option<Number> {
        Context::default().div(self, divisor).ok().filter(|_| !divisor.is_zero())
    }
}

/// Needs the feature `num-traits`. It is `None` where the default [`Context`] gives an error.
impl CheckedEuclid for Number {
    fn checked_div_euclid(&self, divisor: &Number) -> Option<Number> {
        Some(self.checked_div_rem_euclid(divisor)?.0)
    }

    fn checked_rem_euclid(&self, divisor: &Number) -> Option<Number> {
        Some(self.checked_div_rem_euclid(divisor)?.1)
    }

    fn checked_div_rem_euclid(&self, divisor: &Number) -> Option<(Number, Number)> {
        Context::default().euclidean_div(self, divisor).ok()
    }
}

/// Needs the feature `num-traits`. Every number has a negative.
impl CheckedNeg for Number {
    fn checked_neg(&self) -> Option<Number> {
        Some(-self)
    }
}

/// Needs the feature `num-traits`. It is `None` where the default [`Context`] gives an error.
impl CheckedShl for Number {
    fn checked_shl(&self, count: u32) -> Option<Number> {
        Context::default().arithmetic_shift(self, &count.into()).ok()
    }
}

/// Needs the feature `num-traits`. It is `None` where the default [`Context`] gives an error.
impl CheckedShr for Number {
    fn checked_shr(&self, count: u32) -> Option<Number> {
        Context::default().arithmetic_shift(self, &(-i64::from(count)).into()).ok()
    }
}
