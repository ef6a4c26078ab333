//! Rust's shifts and bit operators. They take exact integers, and give a NaN for anything else.

use std::ops::{
    BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not, Shl, ShlAssign, Shr,
    ShrAssign,
};

use super::{explosive, nan_for};
use crate::{Context, Number};

macro_rules! bit_operator {
    ($(#[$doc:meta])* $Op:ident $op:ident, $OpAssign:ident $op_assign:ident, |$a:ident, $b:ident| $result:expr) => {
        $(#[$doc])*
        impl $Op<&Number> for &Number {
            type Output = Number;

            #[inline]
            fn $op(self, $b: &Number) -> Number {
                let $a = self;
                $result.unwrap_or_else(|_| nan_for($a, $b))
            }
        }

        impl $OpAssign<&Number> for Number {
            #[inline]
            fn $op_assign(&mut self, other: &Number) {
                *self = (&*self).$op(other);
            }
        }

        owned_forms!($Op $op, $OpAssign $op_assign, commutes: false);
    };
}

bit_operator! {
    /// [`Context::bitwise_and`], in two's complement. As with `|`, `^`, `!`, `<<` and `>>`, an operand that is not
    /// an exact integer gives a NaN, which is exact if both operands are.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// assert_eq!(Number::from(-1) & 0xff, 255);
    /// assert!((Number::from(3.0) & 1).is_nan());
    /// ```
    BitAnd bitand, BitAndAssign bitand_assign, |a, b| Context::UNLIMITED.bitwise_and(a, b)
}

bit_operator! {
    /// [`Context::bitwise_ior`], with a NaN in place of an error.
    BitOr bitor, BitOrAssign bitor_assign, |a, b| Context::UNLIMITED.bitwise_ior(a, b)
}

bit_operator! {
    /// [`Context::bitwise_xor`], with a NaN in place of an error.
    BitXor bitxor, BitXorAssign bitxor_assign, |a, b| Context::UNLIMITED.bitwise_xor(a, b)
}

bit_operator! {
    /// [`Context::arithmetic_shift`], with a NaN in place of an error. A negative count shifts the other way. A shift
    /// that would add more than 2^32 bits gives a NaN too.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// assert_eq!((Number::ONE << 100) >> 98, 4);
    /// assert!((Number::ONE << u64::MAX).is_nan());
    /// ```
    Shl shl, ShlAssign shl_assign, |n, count| explosive(n).arithmetic_shift(n, count)
}

bit_operator! {
    /// The opposite of `<<`. It rounds down, as for primitive integers.
    Shr shr, ShrAssign shr_assign, |n, count| explosive(n).arithmetic_shift(n, &-count)
}

/// [`Context::bitwise_not`], with a NaN in place of an error.
impl Not for &Number {
    type Output = Number;

    fn not(self) -> Number {
        Context::UNLIMITED.bitwise_not(self).unwrap_or_else(|_| nan_for(self, self))
    }
}

impl Not for Number {
    type Output = Number;

    fn not(self) -> Number {
        !&self
    }
}
