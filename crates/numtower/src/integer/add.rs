//! Sums, differences and negation.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::{Integer, words};

impl Integer {
    /// `self + other`, or `self - other`.
    #[inline]
    fn sum(&self, other: &Self, subtract: bool) -> Self {
        match self.inline_sum(other, subtract) {
            Some((negative, magnitude)) => Self::from_sign_magnitude(negative, magnitude),
            None => self.big_sum(other, subtract),
        }
    }

    #[inline(always)]
    fn inline_sum(&self, other: &Self, subtract: bool) -> Option<(bool, u128)> {
        let ((a_negative, a), (b_negative, b)) =
            (self.to_sign_magnitude()?, other.to_sign_magnitude()?);
        if a_negative == (b_negative != subtract) {
            Some((a_negative, a.checked_add(b)?))
        } else {
            Some((a_negative != (a < b), a.abs_diff(b)))
        }
    }

    fn big_sum(&self, other: &Self, subtract: bool) -> Self {
        let (mut a_room, mut b_room) = (0, 0);
        let (a, b) = (self.magnitude(&mut a_room), other.magnitude(&mut b_room));
        let negative = self.is_negative();
        if negative == (other.is_negative() != subtract) {
            let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
            return Self::build(negative, long.len() + 1, |sum| {
                let (low, top) = sum.split_at_mut(long.len());
                top[0] = words::sum(low, long, short).into();
            });
        }
        let (negative, large, small) = match words::compare(a, b) {
            Ordering::Greater => (negative, a, b),
            Ordering::Less => (!negative, b, a),
            Ordering::Equal => return Self::ZERO,
        };
        Self::build(negative, large.len(), |difference| {
            words::difference(difference, large, small);
        })
    }

    #[inline]
    fn accumulate(&mut self, other: &Self, subtract: bool) {
        if let Some((negative, magnitude)) = self.inline_sum(other, subtract) {
            *self = Self::from_sign_magnitude(negative, magnitude);
        } else if !self.try_accumulate(other, subtract) {
            *self = self.big_sum(other, subtract);
        }
    }

    #[inline(always)]
    fn try_accumulate(&mut self, other: &Self, subtract: bool) -> bool {
        let mut room = 0;
        let term = other.magnitude(&mut room);
        let grows = self.is_negative() == (other.is_negative() != subtract);
        self.try_update(self.len().max(term.len()) + usize::from(grows), |sum| {
            if grows {
                return words::add(sum, term);
            }
            let flips = words::sub(sum, term);
            if flips {
                words::negate(sum);
            }
            flips
        })
    }
}

impl Add for &Integer {
    type Output = Integer;

    #[inline]
    fn add(self, other: Self) -> Integer {
        self.sum(other, false)
    }
}

impl Sub for &Integer {
    type Output = Integer;

    #[inline]
    fn sub(self, other: Self) -> Integer {
        self.sum(other, true)
    }
}

impl AddAssign<&Self> for Integer {
    fn add_assign(&mut self, other: &Self) {
        self.accumulate(other, false);
    }
}

impl SubAssign<&Self> for Integer {
    fn sub_assign(&mut self, other: &Self) {
        self.accumulate(other, true);
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Neg for Integer {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        match self {
            Self::Small(word) => (-i128::from(word)).into(),
            Self::WidePositive([low, high]) => {
                Self::from_sign_magnitude(true, words::join(high, low))
            }
            Self::WideNegative(wide) => Self::WidePositive(wide),
            Self::Big(big) => Self::Big(big.negated()),
        }
    }
}
