//! The simplest rational in an interval, from the continued-fraction terms that its ends share.

use super::Rational;
use crate::integer::Integer;

/// Past this size, terms are found in batches from the leading half of the bits.
const BATCH_BITS: u64 = 2048;

/// A numerator and a denominator, not reduced. A zero denominator stands for infinity.
type Fraction = [Integer; 2];

impl Rational {
    /// The simplest rational from `low` to `high` inclusive, where `low <= high`.
    pub(crate) fn simplest_between(low: &Self, high: &Self) -> Self {
        if low == high {
            return low.clone();
        }
        if high.is_negative() {
            return -&Self::simplest_between(&-high, &-low);
        }
        if low.sign().is_le() {
            return Self::ZERO;
        }
        let inline = |end: &Self| {
            let (numerator, denominator) = end.parts();
            Some([numerator.to_sign_magnitude()?.1, denominator.to_sign_magnitude()?.1])
        };
        if let (Some(low), Some(high)) = (inline(low), inline(high)) {
            let [numerator, denominator] = simplest_of_inline(low, high);
            return Self::from_coprime(numerator.into(), denominator.into());
        }
        let fraction = |end: &Self| [end.parts().0.into_owned(), end.parts().1.into_owned()];
        let mut interval = Interval { low: fraction(low), high: fraction(high) };
        let terms = interval.take_shared_terms();
        // What is left holds an integer, and the least one is the last term.
        let [numerator, denominator] = interval.low;
        let last = (numerator + &denominator - Integer::ONE).div(&denominator);
        let [numerator, denominator] = terms.apply(&[last, Integer::ONE]);
        Self::from_coprime(numerator, denominator)
    }
}

/// The same search as [`Interval`]'s, in 128 bits. Nothing overflows, as no fraction in the interval has a
/// smaller numerator or denominator than the simplest.
fn simplest_of_inline([mut a, mut b]: [u128; 2], [mut c, mut d]: [u128; 2]) -> [u128; 2] {
    let (mut last, mut previous) = ([1, 0], [0, 1]);
    loop {
        let term = a / b;
        let (low_rest, high_rest) = (a - term * b, c - term * d);
        let convergent = |term: u128| [term * last[0] + previous[0], term * last[1] + previous[1]];
        if low_rest == 0 || high_rest >= d {
            return convergent(term + u128::from(low_rest != 0));
        }
        (last, previous) = (convergent(term), last);
        (a, b, c, d) = (d, high_rest, b, low_rest);
    }
}

/// A closed interval of numbers that are not negative.
struct Interval {
    low: Fraction,
    high: Fraction,
}

impl Interval {
    /// Removes leading terms until the interval holds an integer.
    fn take_shared_terms(&mut self) -> Terms {
        let mut terms = Terms::NONE;
        while let Some(term) = self.take_term() {
            terms.push(&term);
            if let Some(mut coarse) = self.widened() {
                let batch = coarse.take_shared_terms();
                self.remove(&batch);
                terms.extend(&batch);
            }
        }
        terms
    }

    fn take_term(&mut self) -> Option<Integer> {
        let (term, low_rest) = self.low[0].div_rem(&self.low[1]);
        let high_rest = &self.high[0] - &term * &self.high[1];
        if low_rest.is_zero() || high_rest >= self.high[1] {
            return None;
        }
        *self =
            Self { low: [self.high[1].clone(), high_rest], high: [self.low[1].clone(), low_rest] };
        Some(term)
    }

    /// An enclosing interval with half the bits, if this one is large.
    fn widened(&self) -> Option<Self> {
        let bits = self.low[0].bit_len().max(self.high[0].bit_len());
        (bits > BATCH_BITS).then(|| {
            let widen = |[numerator, denominator]: &Fraction, upward: bool| {
                let dropped = numerator.bit_len().saturating_sub(bits / 2);
                let nudge = |wanted: bool| Integer::Small((wanted && dropped > 0).into());
                [(numerator >> dropped) + nudge(upward), (denominator >> dropped) + nudge(!upward)]
            };
            Self { low: widen(&self.low, false), high: widen(&self.high, true) }
        })
    }

    fn remove(&mut self, terms: &Terms) {
        let (low, high) = (terms.undo(&self.low), terms.undo(&self.high));
        *self = if terms.odd_count { Self { low: high, high: low } } else { Self { low, high } };
    }
}

/// Leading terms of a continued fraction, as their last two convergents.
struct Terms {
    last: Fraction,
    previous: Fraction,
    odd_count: bool,
}

impl Terms {
    const NONE: Self = Self {
        last: [Integer::ONE, Integer::ZERO],
        previous: [Integer::ZERO, Integer::ONE],
        odd_count: false,
    };

    /// The continued fraction of these terms followed by `tail`.
    fn apply(&self, [numerator, denominator]: &Fraction) -> Fraction {
        [0, 1].map(|part| &self.last[part] * numerator + &self.previous[part] * denominator)
    }

    /// The tail that follows these terms in `whole`.
    fn undo(&self, [numerator, denominator]: &Fraction) -> Fraction {
        [&self.previous, &self.last].map(|[p, q]| (q * numerator - p * denominator).abs())
    }

    fn push(&mut self, term: &Integer) {
        let last = self.apply(&[term.clone(), Integer::ONE]);
        self.previous = std::mem::replace(&mut self.last, last);
        self.odd_count ^= true;
    }

    fn extend(&mut self, more: &Self) {
        *self = Self {
            last: self.apply(&more.last),
            previous: self.apply(&more.previous),
            odd_count: self.odd_count != more.odd_count,
        };
    }
}
