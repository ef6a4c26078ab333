//! `num-traits`' traits, so that generic numerical code can run on a `Number`.

use num_traits::{ConstOne, ConstZero, FromPrimitive, Inv, Num, One, Signed, ToPrimitive, Zero};

use crate::error::Result;
use crate::{Context, Error, Number, Precision};

/// Needs the feature `num-traits`, as do `Zero`, `One`, their `Const` forms, `Signed`, `Inv`,
/// `FromPrimitive` and `ToPrimitive`.
///
/// ```
/// use num_traits::Num;
/// use numtower::Number;
///
/// fn horner<T: Num + Clone>(coefficients: &[T], x: T) -> T {
///     coefficients.iter().fold(T::zero(), |sum, c| sum * x.clone() + c.clone())
/// }
/// assert_eq!(horner(&[1, 0, 1].map(Number::from), Number::i()), 0);
/// ```
impl Num for Number {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Number> {
        Context::default().parse(text, radix)
    }
}

impl Zero for Number {
    fn zero() -> Number {
        Number::ZERO
    }

    fn is_zero(&self) -> bool {
        Number::is_zero(self)
    }
}

impl ConstZero for Number {
    const ZERO: Number = Number::ZERO;
}

impl One for Number {
    fn one() -> Number {
        Number::ONE
    }
}

impl ConstOne for Number {
    const ONE: Number = Number::ONE;
}

impl Inv for Number {
    type Output = Number;

    fn inv(self) -> Number {
        Number::ONE / self
    }
}

/// A complex number is neither positive nor negative. Its `abs` is its magnitude, and its `signum`
/// lies on the unit circle.
impl Signed for Number {
    fn abs(&self) -> Number {
        Context::UNLIMITED.magnitude(self).unwrap_or(Number::NAN)
    }

    fn abs_sub(&self, other: &Number) -> Number {
        if self <= other { Number::ZERO } else { self - other }
    }

    fn signum(&self) -> Number {
        match self.partial_cmp(&Number::ZERO) {
            Some(side) => Number::from(side as i8),
            None => self / self.abs(),
        }
    }

    fn is_positive(&self) -> bool {
        *self > Number::ZERO
    }

    fn is_negative(&self) -> bool {
        *self < Number::ZERO
    }
}

macro_rules! from_primitives {
    ($($method:ident $primitive:ty),*) => {$(
        fn $method(primitive: $primitive) -> Option<Number> {
            Some(primitive.into())
        }
    )*};
}

impl FromPrimitive for Number {
    from_primitives!(from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128, from_f32 f32, from_f64 f64);
}

macro_rules! to_integers {
    ($($method:ident $primitive:ty),*) => {$(
        fn $method(&self) -> Option<$primitive> {
            Context::UNLIMITED.truncate(self).ok()?.try_into().ok()
        }
    )*};
}

/// As the trait asks, a fraction is truncated on the way to an integer, and rounded on the way to a float.
impl ToPrimitive for Number {
    to_integers!(to_i64 i64, to_u64 u64, to_i128 i128, to_u128 u128);

    fn to_f32(&self) -> Option<f32> {
        Some(self.rounded_to(Precision::SINGLE)? as f32)
    }

    fn to_f64(&self) -> Option<f64> {
        Number::to_f64(self)
    }
}
