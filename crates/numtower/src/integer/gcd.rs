//! Greatest common divisors.

use super::{Integer, backend, half_gcd};
use crate::cancel;

/// The length up to which the backend is given a gcd whole. dashu's takes quadratic time. Malachite's is faster than
/// ours, but cannot be cancelled, so under a watch it gets no more than a few hundredths of a second of work.
pub(super) fn backend_words() -> usize {
    match cfg!(feature = "malachite") {
        false => 1024,
        true if cancel::is_possible() => 8192,
        true => usize::MAX,
    }
}

/// Stein's binary algorithm, after one division that brings the operands to a like size.
#[inline]
pub(crate) fn gcd_u64(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b), a.max(b));
    if small <= 1 {
        return if small == 0 { large } else { 1 };
    }
    let rest = large % small;
    if rest == 0 {
        return small;
    }
    let common_twos = (small | rest).trailing_zeros();
    let (mut a, mut b) = (small >> small.trailing_zeros(), rest >> rest.trailing_zeros());
    while a != b {
        // Counting on the wrapped difference keeps the count off the critical path.
        let twos = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> twos, a.min(b));
    }
    a << common_twos
}

impl Integer {
    /// Never negative; zero only for two zeros.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => gcd_u64(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Self::Small(0), large) | (large, Self::Small(0)) => large.abs(),
            (Self::Small(1 | -1), _) | (_, Self::Small(1 | -1)) => Self::ONE,
            _ if let (Some((_, a)), Some((_, b))) =
                (self.to_sign_magnitude(), other.to_sign_magnitude()) =>
            {
                dashu_base::Gcd::gcd(a, b).into()
            }
            // One division evens out the lengths, and often finds that one operand divides the other.
            _ if self.len() > other.len() => match self.rem(other) {
                rest @ Self::Big(_) => other.long_gcd(&rest),
                rest => other.gcd(&rest),
            },
            _ if other.len() > self.len() => other.gcd(self),
            // Neighbours in a sequence have a much shorter difference.
            _ if self.magnitude(&mut 0).last_chunk::<2>()
                == other.magnitude(&mut 0).last_chunk() =>
            {
                other.gcd(&(self.abs() - other.abs()))
            }
            _ => self.long_gcd(other),
        }
    }

    /// Both are big, and this one is no shorter.
    fn long_gcd(&self, other: &Self) -> Self {
        let most_words = backend_words();
        if other.len() <= most_words {
            return backend::gcd(self.magnitude(&mut 0), other.magnitude(&mut 0));
        }
        let mut pair = [self.abs(), other.abs()];
        pair.sort_by(|a, b| b.cmp(a));
        half_gcd::shorten(&mut pair, 64 * most_words as u64);
        pair[0].gcd(&pair[1])
    }

    /// Never negative; zero if either operand is.
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        if let (Self::Small(a), Self::Small(b)) = (self, other) {
            let (a, b) = (a.unsigned_abs(), b.unsigned_abs());
            return (u128::from(a / gcd_u64(a, b).max(1)) * u128::from(b)).into();
        }
        if self.is_zero() { Self::ZERO } else { (self.div(&self.gcd(other)) * other).abs() }
    }
}
