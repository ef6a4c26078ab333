//! Rust's operators. They mean the default dialect without a size limit, so they never fail.

use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use crate::context::certain;
use crate::operator::Operator;
use crate::{Context, Number};

/// Implements an operator for each way of passing its operands, from its two borrowing forms.
macro_rules! owned_forms {
    ($Op:ident $op:ident, $OpAssign:ident $op_assign:ident, commutes: $commutes:literal) => {
        impl<T: Into<Number>> $OpAssign<T> for Number {
            #[inline]
            fn $op_assign(&mut self, other: T) {
                self.$op_assign(&other.into());
            }
        }

        impl<T> $Op<T> for Number
        where
            Number: $OpAssign<T>,
        {
            type Output = Number;

            #[inline]
            fn $op(mut self, other: T) -> Number {
                self.$op_assign(other);
                self
            }
        }

        impl<T: Into<Number>> $Op<T> for &Number {
            type Output = Number;

            #[inline]
            fn $op(self, other: T) -> Number {
                let other = other.into();
                // Swapping reuses the owned operand. Two complex ones might round differently.
                if $commutes && self.as_real().is_some() { other.$op(self) } else { self.$op(&other) }
            }
        }

        primitive_on_the_left!($Op $op: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
    };
}

macro_rules! primitive_on_the_left {
    ($Op:ident $op:ident: $($primitive:ty)*) => {$(
        impl $Op<Number> for $primitive {
            type Output = Number;

            #[inline]
            fn $op(self, other: Number) -> Number {
                (&Number::from(self)).$op(other)
            }
        }

        impl $Op<&Number> for $primitive {
            type Output = Number;

            #[inline]
            fn $op(self, other: &Number) -> Number {
                (&Number::from(self)).$op(other)
            }
        }
    )*};
}

// After the macros, which it uses.
mod bits;

/// What an operator gives where a context gives an error.
#[cold]
pub(crate) fn nan_for(a: &Number, b: &Number) -> Number {
    if a.is_exact() && b.is_exact() { Number::NAN } else { Number::from_f64(f64::NAN) }
}

/// The context for a division with a remainder. A limit guards against a long float whose exact value no memory
/// could hold.
#[inline]
pub(crate) fn dividing(a: &Number, b: &Number) -> Context {
    if a.is_exact() && b.is_exact() { Context::UNLIMITED } else { Context::default() }
}

/// The context for a shift or a power of `z`, in which a short operand could ask for more than any memory.
#[inline]
pub(crate) fn explosive(z: &Number) -> Context {
    Context::UNLIMITED.with_max_bits(z.exact_bits() + (1 << 32))
}

macro_rules! field_operator {
    ($Op:ident $op:ident, $OpAssign:ident $op_assign:ident, commutes: $commutes:literal) => {
        impl $Op<&Number> for &Number {
            type Output = Number;

            #[inline]
            fn $op(self, other: &Number) -> Number {
                Context::apply_unlimited(Operator::$Op, self, other)
            }
        }

        impl $OpAssign<&Number> for Number {
            #[inline]
            fn $op_assign(&mut self, other: &Number) {
                certain(Context::UNLIMITED.$op_assign(self, other));
            }
        }

        owned_forms!($Op $op, $OpAssign $op_assign, commutes: $commutes);
    };
}

field_operator!(Add add, AddAssign add_assign, commutes: true);
field_operator!(Sub sub, SubAssign sub_assign, commutes: false);
field_operator!(Mul mul, MulAssign mul_assign, commutes: true);
field_operator!(Div div, DivAssign div_assign, commutes: false);
owned_forms!(Rem rem, RemAssign rem_assign, commutes: false);

/// [`Context::remainder`], with a NaN in place of an error, as for `f64`.
///
/// ```
/// use numtower::Number;
///
/// assert_eq!(Number::from(-13) % 4, -1);
/// assert!((Number::from(13) % 0).is_nan());
/// ```
impl Rem<&Number> for &Number {
    type Output = Number;

    #[inline]
    fn rem(self, divisor: &Number) -> Number {
        dividing(self, divisor).remainder(self, divisor).unwrap_or_else(|_| nan_for(self, divisor))
    }
}

impl RemAssign<&Number> for Number {
    #[inline]
    fn rem_assign(&mut self, divisor: &Number) {
        *self = &*self % divisor;
    }
}

/// As in the `extended` dialect, the negative of exact `0` is `-0/1`. It equals zero, but is not a word to
/// [`Number::as_i64`]. [`Context::neg`] follows its own dialect.
///
/// ```
/// use numtower::{Context, Dialect, Number};
///
/// assert_eq!((-Number::ZERO).as_i64(), None);
/// assert_eq!(Context::new(Dialect::R7rs).neg(&Number::ZERO)?.as_i64(), Some(0));
/// # Ok::<(), numtower::Error>(())
/// ```
impl Neg for &Number {
    type Output = Number;

    #[inline]
    fn neg(self) -> Number {
        certain(Context::UNLIMITED.neg(self))
    }
}

impl Neg for Number {
    type Output = Number;

    #[inline]
    fn neg(self) -> Number {
        -&self
    }
}

/// Adds from the left, as Scheme's `+` does. The sum of nothing is exact `0`.
///
/// ```
/// use numtower::Number;
///
/// let harmonic: Number = (1..=4).map(|n| Number::ONE / n).sum();
/// assert_eq!(harmonic.to_string(), "25/12");
/// ```
impl<T> Sum<T> for Number
where
    Number: Add<T, Output = Number>,
{
    fn sum<I: Iterator<Item = T>>(mut terms: I) -> Number {
        // Starting from negative zero leaves a sum of negative zeros negative.
        terms.next().map_or(Number::ZERO, |first| terms.fold(Number::NEG_ZERO + first, Add::add))
    }
}

/// Multiplies from the left, as Scheme's `*` does. The product of nothing is exact `1`.
///
/// ```
/// let factorial: numtower::Number = (1..=25).product();
/// assert_eq!(factorial.to_string(), "15511210043330985984000000");
/// ```
impl<T> Product<T> for Number
where
    Number: Mul<T, Output = Number>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> Number {
        factors.fold(Number::ONE, Mul::mul)
    }
}

macro_rules! compare_with_primitives {
    ($($primitive:ty)*) => {$(
        impl PartialEq<$primitive> for Number {
            #[inline]
            fn eq(&self, other: &$primitive) -> bool {
                self.eq(&Number::from(*other))
            }
        }

        impl PartialOrd<$primitive> for Number {
            #[inline]
            fn partial_cmp(&self, other: &$primitive) -> Option<Ordering> {
                self.partial_cmp(&Number::from(*other))
            }
        }
    )*};
}

compare_with_primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
