//! Real results in hardware. Each function here gives `None` where it cannot vouch for the
//! result, which sends the caller to multiple precision.

use super::formula::to_pairs;
use super::pair::Pair;
use super::scalar::Scalar;
use crate::float::{Float, two_to};
use crate::real::Real;
use crate::{Context, Number, Precision};

/// The largest condition number for which a first-order correction is enough.
pub(super) const MAX_CONDITION: f64 = two_to(20);

impl Context {
    /// The usual case of two arguments: doubles or rationals of moderate size, neither of them
    /// zero, that call for a double result.
    #[inline(always)]
    pub(super) fn ordinary_pairs(&self, a: &Number, b: &Number) -> Option<[Pair; 2]> {
        let pair = |z: &Number| {
            match z.as_f64() {
                Some(x) => Some(Pair::constant(x)),
                None => Pair::from_rational(z.as_rational()?),
            }
            .filter(|pair| pair.is_moderate() && !pair.is_zero())
        };
        let is_double = |z: &Number| z.as_f64().is_some();
        if self.precision() == Precision::DOUBLE || is_double(a) || is_double(b) {
            Some([pair(a)?, pair(b)?])
        } else {
            None
        }
    }
}

/// A function of finite reals: `on_doubles` if doubles hold them all, and otherwise `on_pairs`.
#[inline]
pub(super) fn evaluate<const N: usize>(
    arguments: [&Real; N],
    precision: Precision,
    on_doubles: impl FnOnce([f64; N]) -> f64,
    on_pairs: impl FnOnce([Pair; N]) -> Option<f64>,
) -> Option<Float> {
    let pairs = to_pairs(arguments, precision)?;
    let value = if pairs.iter().all(|pair| pair.is_double()) {
        on_doubles(pairs.map(|pair| pair.hi))
    } else if pairs.iter().all(|pair| pair.is_moderate()) {
        on_pairs(pairs)?
    } else {
        return None;
    };
    narrow(value, precision)
}

/// A double result as a single or a double. Rounding twice is right unless the double lies on the
/// boundary between two singles.
#[inline]
pub(super) fn narrow(value: f64, precision: Precision) -> Option<Float> {
    (precision == Precision::DOUBLE || value.next_down() as f32 == value.next_up() as f32)
        .then(|| Float::from_f64(value, precision))
}

/// `value + correction`, where `value` is a correctly rounded function of the arguments' high parts
/// and `correction`, good to 30 bits, accounts for their low parts.
///
/// The value is off by at most half an ulp, and so is the sum's rounding. The checks keep the total
/// to one ulp: they allow for the ulp halving at a power of two, and for the error of a large
/// correction. That of a small one is negligible, and simple ratios often put it right on a tie.
#[inline]
pub(super) fn corrected(value: f64, correction: f64) -> Option<f64> {
    let sum = if correction.abs() <= value.abs() * two_to(-48) {
        value + correction
    } else {
        Pair { hi: value, lo: correction }.round_within(correction.abs() * two_to(-30))?
    };
    let in_range = (two_to(-960)..f64::MAX).contains(&sum.abs());
    // If the sum has fallen to a power of two, the true value may lie below it.
    let has_same_ulp = |bits: u64| bits >> 52 == value.to_bits() >> 52;
    let keeps_ulp =
        sum == value || has_same_ulp(sum.to_bits()) && has_same_ulp(sum.to_bits().wrapping_sub(1));
    (in_range && keeps_ulp).then_some(sum)
}
