//! Sums, differences and negation.

use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::{Integer, Signed, words};

impl Signed {
    /// Adds, or subtracts, `term`.
    #[inline(always)]
    fn accumulate(&mut self, term: &Integer, subtract: bool) {
        let mut room = 0;
        let magnitude = term.magnitude(&mut room);
        if self.words.len() < magnitude.len() {
            self.words.resize(magnitude.len(), 0);
        }
        if self.negative == (term.is_negative() != subtract) {
            if words::add(&mut self.words, magnitude) {
                self.words.push(1);
            }
        } else if words::sub(&mut self.words, magnitude) {
            // The words hold the two's complement of the magnitude.
            words::complement(&mut self.words);
            words::add(&mut self.words, &[1]);
            self.negative = !self.negative;
        }
    }
}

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
        let swapped = self.len() < other.len();
        let (long, short) = if swapped { (other, self) } else { (self, other) };
        long.changed(long.len() + 1, |sum| {
            sum.accumulate(short, subtract);
            sum.negative ^= subtract && swapped;
        })
    }

    #[inline]
    fn accumulate(&mut self, other: &Self, subtract: bool) {
        if let Some((negative, magnitude)) = self.inline_sum(other, subtract) {
            *self = Self::from_sign_magnitude(negative, magnitude);
        } else if !self.try_update(|sum| sum.accumulate(other, subtract)) {
            *self = self.big_sum(other, subtract);
        }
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

    fn neg(self) -> Integer {
        match self.to_sign_magnitude() {
            Some((negative, magnitude)) => Integer::from_sign_magnitude(!negative, magnitude),
            None => Integer::from_words(!self.is_negative(), self.magnitude(&mut 0)),
        }
    }
}

impl Neg for Integer {
    type Output = Self;

    fn neg(mut self) -> Self {
        if self.try_update(|value| value.negative = !value.negative) { self } else { -&self }
    }
}
