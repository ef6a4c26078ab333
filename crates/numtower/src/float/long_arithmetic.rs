//! The usual cases of arithmetic on longs. Each gives up on an operand that is zero, a result that is out of
//! range, and a rounding that its estimate leaves in doubt.

use super::estimate::add_into;
use super::long::Parts;
use super::{Estimate, Long, Workspace};
use crate::integer::fraction::{self, with_room};
use crate::operator::Operator;

impl Long {
    #[inline(always)]
    pub(crate) fn apply(&self, operator: Operator, other: &Self, bits: u32) -> Option<Self> {
        match operator {
            Operator::Add | Operator::Sub => self.sum(other, operator == Operator::Sub, bits),
            Operator::Mul => self.product(other, bits),
            Operator::Div => self.quotient(other, bits),
        }
    }

    /// The square root of a number that is not negative, at its own precision.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        let x = Estimate::of(self).filter(|x| !x.is_negative())?;
        Workspace::run(
            self.bits(),
            1,
            #[inline(always)]
            |work| work.round(work.sqrt(x)),
        )
    }

    fn sum(&self, other: &Self, subtract: bool, bits: u32) -> Option<Self> {
        let swap = self.parts().exponent < other.parts().exponent;
        let (large, small) = if swap { (other, self) } else { (self, other) };
        let large = large.regular_parts()?.negated_if(subtract && swap);
        let small = small.regular_parts()?.negated_if(subtract && !swap);
        let gap = large.exponent - small.exponent;
        if gap > i64::from(bits) + 1 {
            // The small operand is less than a quarter of the last place, so it cannot move a value that fits.
            let fits = large.last_exponent() >= large.exponent - i64::from(bits);
            return if fits { large.round(bits) } else { None };
        }
        // With a constant length, the loops unroll.
        match (large.fraction.len() + 1).max(small.fraction.len() + gap as usize / 64 + 1) {
            ..=3 => sum_in(&mut [0; 3], large, small, bits),
            4..=5 => sum_in(&mut [0; 5], large, small, bits),
            6..=7 => sum_in(&mut [0; 7], large, small, bits),
            len => with_room(
                len,
                #[inline(always)]
                |room| sum_in(room, large, small, bits),
            ),
        }
    }

    fn product(&self, other: &Self, bits: u32) -> Option<Self> {
        let (a, b) = (self.regular_parts()?, other.regular_parts()?);
        let len = a.fraction.len() + b.fraction.len();
        // Short factors often have a tie for a product, and it costs no more to form it whole.
        if len > bits as usize / 64 + 2 {
            return Workspace::run(
                bits,
                1,
                #[inline(always)]
                |work| work.round(work.mul(a.into(), b.into())),
            );
        }
        with_room(
            len,
            #[inline(always)]
            |product| {
                fraction::mul(product, a.fraction, b.fraction);
                round_exact(a.negative != b.negative, a.exponent + b.exponent, product, bits)
            },
        )
    }

    fn quotient(&self, other: &Self, bits: u32) -> Option<Self> {
        let (a, b) = (Estimate::of(self)?, Estimate::of(other)?);
        Workspace::run(
            bits,
            1,
            #[inline(always)]
            |work| work.round(work.div(a, b)),
        )
    }
}

#[inline(always)]
fn sum_in(room: &mut [u64], large: Parts, small: Parts, bits: u32) -> Option<Long> {
    let (negative, exponent) = add_into(room, large, small);
    round_exact(negative, exponent, room, bits)
}

#[inline(always)]
fn round_exact(negative: bool, exponent: i64, fraction: &mut [u64], bits: u32) -> Option<Long> {
    match fraction::normalize(fraction) {
        Some(zeros) => Parts { negative, exponent: exponent - zeros, fraction }.round(bits),
        None => Some(Long::zero(false, bits)),
    }
}
