//! Products.

use std::ops::{Mul, MulAssign};

use super::fraction::karatsuba;
use super::{Integer, backend, words};

/// From this length of the shorter factor, it pays to set up Karatsuba's method.
pub(super) const KARATSUBA_WORDS: usize = 24;
/// Past this one, the backend's Toom and transform methods win.
pub(super) const BACKEND_WORDS: usize = 800;

impl Integer {
    #[inline(always)]
    fn inline_product(&self, other: &Self) -> Option<(bool, u128)> {
        let ((a_negative, a), (b_negative, b)) =
            (self.to_sign_magnitude()?, other.to_sign_magnitude()?);
        Some((a_negative != b_negative, a.checked_mul(b)?))
    }

    fn big_product(&self, other: &Self) -> Self {
        let negative = self.is_negative() != other.is_negative();
        if let (Some((_, a)), Some((_, b))) = (self.to_sign_magnitude(), other.to_sign_magnitude())
        {
            let (low, high) = a.carrying_mul(b, 0);
            let words = [low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64];
            return Self::build(negative, words.len(), |product| product.copy_from_slice(&words));
        }
        let (long, short) = if self.len() < other.len() { (other, self) } else { (self, other) };
        match short {
            Self::Small(1) => return long.clone(),
            Self::Small(0) => return Self::ZERO,
            _ => {}
        }
        let (mut long_room, mut short_room) = (0, 0);
        let (long, short) = (long.magnitude(&mut long_room), short.magnitude(&mut short_room));
        if let [factor] = *short {
            return Self::build(negative, long.len() + 1, |product| {
                let (low, top) = product.split_at_mut(long.len());
                top[0] = words::scaled(low, long, factor);
            });
        }
        if short.len() > words::schoolbook_limit(BACKEND_WORDS) {
            return backend::mul(negative, long, short);
        }
        Self::build(negative, long.len() + short.len(), |product| {
            multiply(product, long, short);
        })
    }

    #[inline(always)]
    fn try_scale(&mut self, factor: i64) -> bool {
        let len = self.len();
        self.try_update(len + 1, |product| {
            product[len] = words::scale(&mut product[..len], factor.unsigned_abs());
            factor < 0
        })
    }
}

/// `product = a * b`, into as many words as both have together. Neither is empty.
#[inline]
pub(super) fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len().min(b.len()) < KARATSUBA_WORDS {
        words::mul_or_square(product, a, b);
    } else {
        karatsuba::mul(product, a, b);
    }
}

impl Mul for &Integer {
    type Output = Integer;

    #[inline]
    fn mul(self, other: Self) -> Integer {
        match self.inline_product(other) {
            Some((negative, magnitude)) => Integer::from_sign_magnitude(negative, magnitude),
            None => self.big_product(other),
        }
    }
}

impl MulAssign<&Self> for Integer {
    fn mul_assign(&mut self, other: &Self) {
        match other {
            Self::Small(1) => {}
            _ if let Some((negative, magnitude)) = self.inline_product(other) => {
                *self = Self::from_sign_magnitude(negative, magnitude);
            }
            Self::Small(factor) if self.try_scale(*factor) => {}
            _ => *self = self.big_product(other),
        }
    }
}
