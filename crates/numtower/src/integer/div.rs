//! Quotients and remainders. No divisor may be zero.

use super::buffer::Buffer;
use super::words::WordDivisor;
use super::{Integer, backend, words};
use crate::operator::Division;

/// Past this length of both the divisor and the quotient, the backend's recursive methods win.
pub(super) const SCHOOLBOOK_WORDS: usize = 640;

#[inline]
fn is_for_backend(dividend_len: usize, divisor_len: usize) -> bool {
    divisor_len.min(dividend_len.saturating_sub(divisor_len))
        > words::schoolbook_limit(SCHOOLBOOK_WORDS)
}

impl Integer {
    /// The quotient rounded toward zero, and the remainder, which has the dividend's sign.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.inline_div_rem(divisor).unwrap_or_else(|| {
            if let Self::Small(word) = divisor {
                let (quotient, remainder) = self.div_rem_word(*word);
                return (quotient, Self::from_sign_magnitude(self.is_negative(), remainder.into()));
            }
            self.divide(divisor, |quotient, remainder| {
                (
                    self.signed_quotient(divisor, quotient),
                    Self::from_words(self.is_negative(), remainder),
                )
            })
        })
    }

    /// The quotient rounded toward zero.
    pub(crate) fn div(&self, divisor: &Self) -> Self {
        if divisor.is_one() {
            return self.clone();
        }
        if let Some((quotient, _)) = self.inline_div_rem(divisor) {
            return quotient;
        }
        if let Self::Small(word) = divisor {
            return self.div_rem_word(*word).0;
        }
        self.short_quotient(divisor).unwrap_or_else(|| {
            if is_for_backend(self.len(), divisor.len()) {
                let negative = self.is_negative() != divisor.is_negative();
                return backend::div(negative, self.magnitude(&mut 0), divisor.magnitude(&mut 0));
            }
            self.divide(divisor, |quotient, _| self.signed_quotient(divisor, quotient))
        })
    }

    /// The remainder with the dividend's sign.
    pub(crate) fn rem(&self, divisor: &Self) -> Self {
        if let Some((_, remainder)) = self.inline_div_rem(divisor) {
            return remainder;
        }
        match *divisor.magnitude(&mut 0) {
            [word] => Self::from_sign_magnitude(
                self.is_negative(),
                words::rem_word(self.magnitude(&mut 0), word).into(),
            ),
            _ => {
                self.divide(divisor, |_, remainder| Self::from_words(self.is_negative(), remainder))
            }
        }
    }

    /// The quotient rounded down, and the remainder, which has the divisor's sign.
    #[inline]
    pub(crate) fn div_rem_floor(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.div_rem(divisor);
        if remainder.opposes(divisor) {
            (quotient - Self::ONE, remainder + divisor)
        } else {
            (quotient, remainder)
        }
    }

    /// The quotient that `division` chooses, and what it leaves over.
    #[inline]
    pub(crate) fn div_rem_by(&self, division: Division, divisor: &Self) -> (Self, Self) {
        if division == Division::Truncate {
            return self.div_rem(divisor);
        }
        let (floor, rest) = self.div_rem_floor(divisor);
        let goes_up = match division {
            Division::Nearest(tie) => match (rest.abs() << 1).cmp(&divisor.abs()) {
                std::cmp::Ordering::Equal => tie.goes_up(floor.is_negative(), floor.is_odd()),
                side => side.is_gt(),
            },
            _ => division == Division::Ceiling && !rest.is_zero(),
        };
        if goes_up { (floor + Self::ONE, rest - divisor) } else { (floor, rest) }
    }

    /// The remainder with the divisor's sign.
    #[inline]
    pub(crate) fn modulo(&self, divisor: &Self) -> Self {
        if self.is_negative() == divisor.is_negative() {
            return self.rem(divisor);
        }
        let remainder = self.rem(divisor);
        if remainder.opposes(divisor) { remainder + divisor } else { remainder }
    }

    fn opposes(&self, divisor: &Self) -> bool {
        !self.is_zero() && self.is_negative() != divisor.is_negative()
    }

    #[inline(always)]
    fn inline_div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (a_negative, a) = self.to_sign_magnitude()?;
        let (b_negative, b) = divisor.to_sign_magnitude()?;
        let (quotient, remainder) = match (u64::try_from(a), u64::try_from(b)) {
            (Ok(a), Ok(b)) => ((a / b).into(), (a % b).into()),
            _ if b.is_power_of_two() => (a >> b.trailing_zeros(), a & (b - 1)),
            _ => (a / b, a % b),
        };
        Some((
            Self::from_sign_magnitude(a_negative != b_negative, quotient),
            Self::from_sign_magnitude(a_negative, remainder),
        ))
    }

    /// The quotient of an integer that is not zero, and the magnitude of the remainder.
    #[inline(always)]
    pub(crate) fn div_rem_word(&self, divisor: i64) -> (Self, u64) {
        let (mut room, mut remainder) = (0, 0);
        let (words, size) = (self.magnitude(&mut room), divisor.unsigned_abs());
        let quotient = Self::build(self.is_negative() != (divisor < 0), words.len(), |quotient| {
            if size.is_power_of_two() {
                remainder = words[0] & (size - 1);
                words::shifted_right(quotient, words, size.trailing_zeros());
            } else {
                remainder = WordDivisor::new(size).divide(quotient, words);
            }
        });
        (quotient, remainder)
    }

    /// Divides the magnitudes, and gives `finish` the words of the quotient and of the remainder.
    #[inline]
    fn divide<R>(&self, divisor: &Self, finish: impl FnOnce(&[u64], &[u64]) -> R) -> R {
        let (mut a_room, mut b_room) = (0, 0);
        let (a, b) = (self.magnitude(&mut a_room), divisor.magnitude(&mut b_room));
        if a.len() < b.len() {
            return finish(&[], a);
        }
        if is_for_backend(a.len(), b.len()) {
            let [quotient, remainder] = backend::div_rem(a, b);
            return finish(quotient.magnitude(&mut 0), remainder.magnitude(&mut 0));
        }
        let mut buffer = Buffer::new(a.len() + 1 + b.len());
        let (dividend, rest) = buffer.words().split_at_mut(a.len() + 1);
        let result = if let [word] = *b {
            let quotient = &mut dividend[..a.len()];
            let remainder = WordDivisor::new(word).divide(quotient, a);
            finish(quotient, &[remainder])
        } else if let [low, high] = *b {
            let quotient = &mut dividend[..a.len()];
            let remainder = words::div_rem_two_words(quotient, a, words::join(high, low));
            finish(quotient, &[remainder as u64, (remainder >> 64) as u64])
        } else {
            let (shift, rest) = (b[b.len() - 1].leading_zeros(), &mut rest[..b.len()]);
            dividend[a.len()] = words::shifted_left(&mut dividend[..a.len()], a, shift);
            words::shifted_left(rest, b, shift);
            words::div_rem(dividend, rest);
            let (remainder, quotient) = dividend.split_at(b.len());
            words::shifted_right(rest, remainder, shift);
            finish(quotient, rest)
        };
        buffer.recycle();
        result
    }

    fn signed_quotient(&self, divisor: &Self, magnitude: &[u64]) -> Self {
        Self::from_words(self.is_negative() != divisor.is_negative(), magnitude)
    }

    /// The quotient from the leading bits alone, when it is much shorter than the divisor and they settle it.
    fn short_quotient(&self, divisor: &Self) -> Option<Self> {
        const GUARD_BITS: u64 = 48;
        const WORTHWHILE_BITS: u64 = 1024;
        if divisor.most_bits() < WORTHWHILE_BITS {
            return None;
        }
        let quotient_bits = self.bit_len().saturating_sub(divisor.bit_len());
        let dropped = divisor.bit_len().checked_sub(quotient_bits + GUARD_BITS)?;
        if dropped < WORTHWHILE_BITS.max(quotient_bits) {
            return None;
        }
        // Each magnitude is now off by less than 1, which moves the remainder by at most the quotient plus 1.
        let (a, b) = ((self >> dropped).abs(), (divisor >> dropped).abs());
        let (quotient, remainder) = a.div_rem(&b);
        let margin = &quotient + &Self::Small(2);
        let settled = remainder >= margin && remainder + margin <= b;
        settled.then(
            || {
                if self.is_negative() == divisor.is_negative() { quotient } else { -quotient }
            },
        )
    }
}
