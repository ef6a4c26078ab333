//! Multiplication by a power of the radix, the one step that reading and printing share.
//!
//! The power may have a trillion digits, so it is bracketed at a working width instead of being
//! computed. The width doubles until both ends of the bracket give the same answer.

use crate::integer::Integer;

/// Bits carried beyond the result's. Two tries are needed about once in 2^this.
const GUARD_BITS: u64 = 40;

/// The factor `2^twos * radix^power`.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    odd_base: u32,
    power: i64,
    twos: i64,
}

/// A number that is not negative, counted in halves: twice its floor, plus one if it has any
/// fraction. That is all that a later rounding to a coarser unit needs to know.
#[derive(PartialEq)]
pub(super) struct Sticky(pub Integer);

impl Sticky {
    pub fn floor(&self) -> Integer {
        &self.0 >> 1
    }

    pub fn has_fraction(&self) -> bool {
        self.0.is_odd()
    }

    /// The integer nearest to this number over `unit`, with a tie going to the even one.
    /// The unit must be even, so that its half is whole.
    pub fn round_over(&self, unit: i64) -> Integer {
        let (quotient, rest) = self.0.div_rem(&Integer::from(2 * unit));
        let half = Integer::from(unit);
        if rest > half || rest == half && quotient.is_odd() {
            quotient + Integer::ONE
        } else {
            quotient
        }
    }
}

impl Scale {
    pub fn new(twos: i64, radix: u32, power: i64) -> Scale {
        let twos_in_radix = radix.trailing_zeros();
        Scale {
            odd_base: radix >> twos_in_radix,
            power,
            twos: twos + power * i64::from(twos_in_radix),
        }
    }

    /// Scales each of `values`, none of which may be negative.
    pub fn apply<const N: usize>(self, values: [&Integer; N]) -> [Sticky; N] {
        let largest = values.iter().map(|value| value.bit_len()).max().unwrap_or(0);
        let log2 = self.twos as f64 + self.power as f64 * f64::from(self.odd_base).log2();
        let mut width = (largest as f64 + log2).max(0.0) as u64 + GUARD_BITS;
        loop {
            let power = Bracket::power(self.odd_base, self.power.unsigned_abs(), width);
            let brackets = values.map(|value| self.bounds_with(value, &power, width));
            if brackets.iter().all(|[low, high]| low == high) {
                return brackets.map(|[low, _]| low);
            }
            width *= 2;
        }
    }

    /// A lower and an upper bound on the scaled `value`, working at `width` bits.
    pub fn bounds(self, value: &Integer, width: u64) -> [Sticky; 2] {
        let power = Bracket::power(self.odd_base, self.power.unsigned_abs(), width);
        self.bounds_with(value, &power, width)
    }

    fn bounds_with(self, value: &Integer, power: &Bracket, width: u64) -> [Sticky; 2] {
        let value = Bracket::of(value, width);
        let bound = |factor: &Integer, base_power: &Integer| {
            if self.power >= 0 {
                sticky_ratio(
                    &(factor * base_power),
                    &Integer::ONE,
                    self.twos + value.shift + power.shift,
                )
            } else {
                sticky_ratio(factor, base_power, self.twos + value.shift - power.shift)
            }
        };
        let (lowering, raising) =
            if self.power >= 0 { (&power.low, &power.high) } else { (&power.high, &power.low) };
        let low = bound(&value.low, lowering);
        let is_exact = value.low == value.high && lowering == raising;
        let high = if is_exact { Sticky(low.0.clone()) } else { bound(&value.high, raising) };
        [low, high]
    }
}

/// `numerator * 2^shift / denominator`.
pub(super) fn sticky_ratio(numerator: &Integer, denominator: &Integer, shift: i64) -> Sticky {
    let distance = shift.unsigned_abs();
    let (shifted, lost_bits) = if shift >= 0 {
        (numerator << distance, false)
    } else {
        (numerator >> distance, !numerator.is_zero() && numerator.trailing_zeros() < distance)
    };
    let (floor, rest) = shifted.div_rem(denominator);
    Sticky((floor << 1) + Integer::from(i64::from(lost_bits || !rest.is_zero())))
}

/// A number known to lie from `low * 2^shift` to `high * 2^shift`.
struct Bracket {
    low: Integer,
    high: Integer,
    shift: i64,
}

impl Bracket {
    fn of(value: &Integer, width: u64) -> Bracket {
        let excess = value.bit_len().saturating_sub(width);
        let low = value >> excess;
        let lost_bits = excess > 0 && value.trailing_zeros() < excess;
        Bracket { high: &low + &Integer::from(i64::from(lost_bits)), low, shift: excess as i64 }
    }

    /// Brackets `base^exponent`, for an odd base, to a relative error near `2^-width`.
    fn power(base: u32, exponent: u64, width: u64) -> Bracket {
        // Each cut loses under 2^(1-kept) of the value, and each later squaring doubles that loss.
        // Together they lose under 2^(steps+1-kept), which is a quarter of 2^-width.
        let steps = u64::BITS - exponent.leading_zeros();
        let kept = width + u64::from(steps) + 3;
        let base = Integer::from(i64::from(base));
        let (mut low, mut shift) = (Integer::ONE, 0);
        for step in (0..steps).rev() {
            low = &low * &low;
            if exponent >> step & 1 == 1 {
                low = &low * &base;
            }
            let excess = low.bit_len().saturating_sub(kept);
            low = low >> excess;
            shift = 2 * shift + excess as i64;
        }
        let slack = if shift == 0 { Integer::ZERO } else { &low >> width };
        Bracket { high: &low + &slack, low, shift }
    }
}
