//! Sums, differences and negation.

use std::mem;
use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::Integer;

impl Integer {
    /// `self + other`, or `self - other`, if the operands and the result are all inline.
    #[inline]
    fn inline_sum(&self, other: &Self, subtract: bool) -> Option<Self> {
        let (a_negative, a) = self.to_sign_magnitude()?;
        let (b_negative, b) = other.to_sign_magnitude()?;
        Some(if a_negative == (b_negative != subtract) {
            Self::from_sign_magnitude(a_negative, a.checked_add(b)?)
        } else {
            Self::from_sign_magnitude(a_negative != (a < b), a.abs_diff(b))
        })
    }
}

impl Add for &Integer {
    type Output = Integer;

    #[inline]
    fn add(self, other: Self) -> Integer {
        self.inline_sum(other, false).unwrap_or_else(|| match (self, other) {
            (Integer::Big(big), term) | (term, Integer::Big(big)) => {
                Integer::from_changed(big, |sum| *sum += &*term.as_ibig())
            }
            _ => (&*self.as_ibig() + &*other.as_ibig()).into(),
        })
    }
}

impl Sub for &Integer {
    type Output = Integer;

    #[inline]
    fn sub(self, other: Self) -> Integer {
        self.inline_sum(other, true).unwrap_or_else(|| match self {
            Integer::Big(big) => {
                Integer::from_changed(big, |difference| *difference -= &*other.as_ibig())
            }
            _ => (&*self.as_ibig() - &*other.as_ibig()).into(),
        })
    }
}

impl AddAssign<&Self> for Integer {
    fn add_assign(&mut self, other: &Self) {
        if !self.try_update(|big| *big += &*other.as_ibig()) {
            *self = &*self + other;
        }
    }
}

impl SubAssign<&Self> for Integer {
    fn sub_assign(&mut self, other: &Self) {
        if !self.try_update(|big| *big -= &*other.as_ibig()) {
            *self = &*self - other;
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        match self.to_sign_magnitude() {
            Some((negative, magnitude)) => Integer::from_sign_magnitude(!negative, magnitude),
            None => (-&*self.as_ibig()).into(),
        }
    }
}

impl Neg for Integer {
    type Output = Self;

    fn neg(mut self) -> Self {
        if self.try_update(|big| *big = -mem::take(big)) { self } else { -&self }
    }
}
