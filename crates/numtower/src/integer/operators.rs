//! Operators chosen at run time, and their owned forms, which reuse the left operand's buffer.

use std::ops::{Add, Mul, Sub};

use super::Integer;
use crate::operator::Operator;

impl Integer {
    /// A quotient is rounded toward zero. Converting in each arm lets the result be built in its final place.
    #[inline(always)]
    pub(crate) fn apply<T>(
        &self,
        operator: Operator,
        other: &Self,
        wrap: impl FnOnce(Self) -> T,
    ) -> T {
        match operator {
            Operator::Add => wrap(self + other),
            Operator::Sub => wrap(self - other),
            Operator::Mul => wrap(self * other),
            Operator::Div => wrap(self.div(other)),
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
