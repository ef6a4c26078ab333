//! Quotients and remainders. No divisor may be zero.

use super::{Integer, backend};

impl Integer {
    /// The quotient rounded toward zero, and the remainder, which has the dividend's sign.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.inline_div_rem(divisor).unwrap_or_else(|| {
            let (quotient, remainder) = backend::div_rem(&self.as_ibig(), &divisor.as_ibig());
            (quotient.into(), remainder.into())
        })
    }

    /// The quotient rounded toward zero.
    pub(crate) fn div(&self, divisor: &Self) -> Self {
        if divisor.is_one() {
            return self.clone();
        }
        match self.inline_div_rem(divisor) {
            Some((quotient, _)) => quotient,
            None => self
                .short_quotient(divisor)
                .unwrap_or_else(|| backend::div(&self.as_ibig(), &divisor.as_ibig()).into()),
        }
    }

    /// The remainder with the dividend's sign.
    pub(crate) fn rem(&self, divisor: &Self) -> Self {
        match self.inline_div_rem(divisor) {
            Some((_, remainder)) => remainder,
            None => backend::rem(&self.as_ibig(), &divisor.as_ibig()).into(),
        }
    }

    /// The quotient rounded down, and the remainder, which has the divisor's sign.
    pub(crate) fn div_rem_floor(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.div_rem(divisor);
        if remainder.opposes(divisor) {
            (quotient - Self::ONE, remainder + divisor)
        } else {
            (quotient, remainder)
        }
    }

    /// The remainder with the divisor's sign.
    pub(crate) fn modulo(&self, divisor: &Self) -> Self {
        let remainder = self.rem(divisor);
        if remainder.opposes(divisor) { remainder + divisor } else { remainder }
    }

    fn opposes(&self, divisor: &Self) -> bool {
        !self.is_zero() && self.is_negative() != divisor.is_negative()
    }

    #[inline]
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

    /// The quotient from the leading bits alone, when it is much shorter than the divisor and they settle it.
    fn short_quotient(&self, divisor: &Self) -> Option<Self> {
        const GUARD_BITS: u64 = 48;
        let quotient_bits = self.bit_len().saturating_sub(divisor.bit_len());
        let dropped = divisor.bit_len().checked_sub(quotient_bits + GUARD_BITS)?;
        if dropped < divisor.bit_len() / 2 {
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
