//! Operators chosen at run time, and their owned forms, which reuse the left operand's buffer.

use std::ops::{Add, Mul, Shl, Shr, Sub};

use super::Integer;
use crate::operator::Operator;

impl Integer {
    /// A quotient is rounded toward zero.
    #[inline(always)]
    pub(crate) fn apply(&self, operator: Operator, other: &Self) -> Self {
        match operator {
            Operator::Add => self + other,
            Operator::Sub => self - other,
            Operator::Mul => self * other,
            Operator::Div => self.div(other),
        }
    }

    /// [`Self::apply`], in place.
    #[inline(always)]
    pub(crate) fn assign(&mut self, operator: Operator, other: &Self) {
        match operator {
            Operator::Add => *self += other,
            Operator::Sub => *self -= other,
            Operator::Mul => *self *= other,
            Operator::Div => *self = Self::div(self, other),
        }
    }
}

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
