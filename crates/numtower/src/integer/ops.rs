//! The owned forms of the operators, which reuse the left operand's buffer.

use std::ops::{Add, Mul, Shl, Shr, Sub};

use super::Integer;

macro_rules! owned_forms {
    ($($operator:ident $method:ident $assign:tt),*) => {$(
        impl $operator<&Self> for Integer {
            type Output = Self;

            #[inline]
            fn $method(mut self, other: &Self) -> Self {
                self $assign other;
                self
            }
        }

        impl $operator for Integer {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                self.$method(&other)
            }
        }

        impl $operator<Integer> for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Integer) -> Integer {
                self.$method(&other)
            }
        }
    )*};
}

owned_forms!(Add add +=, Sub sub -=, Mul mul *=);

impl Shl<u64> for Integer {
    type Output = Self;

    fn shl(mut self, count: u64) -> Self {
        if self.try_update(|big| *big <<= count as usize) { self } else { &self << count }
    }
}

impl Shr<u64> for Integer {
    type Output = Self;

    fn shr(mut self, count: u64) -> Self {
        let count = count.min(self.bit_len());
        if self.try_update(|big| *big >>= count as usize) { self } else { &self >> count }
    }
}
