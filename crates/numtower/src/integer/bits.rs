//! Shifts and bitwise operations, on two's complement of unbounded width.

use std::iter;
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use super::{Integer, words};

impl Integer {
    /// The number of bits in the magnitude; 0 for zero.
    #[inline]
    pub(crate) fn bit_len(&self) -> u64 {
        let mut room = 0;
        let words = self.magnitude(&mut room);
        words.last().map_or(0, |top| words.len() as u64 * 64 - u64::from(top.leading_zeros()))
    }

    /// A quick upper bound on [`Self::bit_len`].
    #[inline(always)]
    pub(crate) fn most_bits(&self) -> u64 {
        if let Self::Big(big) = self { big.words.len() as u64 * 64 } else { 128 }
    }

    /// How many times 2 divides the integer; 0 for zero.
    pub(crate) fn trailing_zeros(&self) -> u64 {
        let mut room = 0;
        let lowest = (0..).zip(self.magnitude(&mut room)).find(|(_, word)| **word != 0);
        lowest.map_or(0, |(index, word)| index * 64 + u64::from(word.trailing_zeros()))
    }

    #[inline]
    pub(crate) fn is_odd(&self) -> bool {
        self.magnitude(&mut 0).first().is_some_and(|word| word & 1 == 1)
    }

    /// The number of one bits in the magnitude.
    pub(crate) fn count_ones(&self) -> u64 {
        self.magnitude(&mut 0).iter().map(|word| u64::from(word.count_ones())).sum()
    }

    /// `self / 2^count`, rounded to nearest with ties to even.
    pub(crate) fn shr_nearest(&self, count: u64) -> Self {
        if count == 0 {
            return self.clone();
        }
        let halves = self >> (count - 1);
        let reaches_half = halves.is_odd();
        let floor = halves >> 1;
        let round_up = reaches_half && (floor.is_odd() || self.trailing_zeros() < count - 1);
        if round_up { floor + Self::ONE } else { floor }
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;

    fn shl(self, count: u64) -> Integer {
        match self.to_sign_magnitude() {
            Some((_, 0)) => Integer::ZERO,
            Some((negative, magnitude)) if count <= u64::from(magnitude.leading_zeros()) => {
                Integer::from_sign_magnitude(negative, magnitude << count)
            }
            _ => {
                let zeros = (count / 64) as usize;
                Integer::build(self.is_negative(), zeros + self.len() + 1, |shifted| {
                    shifted.words.resize(zeros, 0);
                    shifted.words.extend_from_slice(self.magnitude(&mut 0));
                    let top = words::shift_left(&mut shifted.words[zeros..], (count % 64) as u32);
                    shifted.words.push(top);
                })
            }
        }
    }
}

/// Rounds toward negative infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;

    fn shr(self, count: u64) -> Integer {
        match self {
            Integer::Small(word) => Integer::Small(word >> count.min(63)),
            Integer::WidePositive([low, high]) if count < 128 => {
                (words::join(*high, *low) >> count).into()
            }
            _ if count == 0 => self.clone(),
            _ => {
                let mut room = 0;
                let kept = &self.magnitude(&mut room)[(count.min(self.bit_len()) / 64) as usize..];
                Integer::build(self.is_negative(), kept.len() + 1, |shifted| {
                    shifted.words.extend_from_slice(if count < self.bit_len() {
                        kept
                    } else {
                        &[]
                    });
                    words::shift_right(&mut shifted.words, (count % 64) as u32);
                    if self.is_negative() && self.trailing_zeros() < count {
                        shifted.words.push(0);
                        words::add(&mut shifted.words, &[1]);
                    }
                })
            }
        }
    }
}

impl Shl<u64> for Integer {
    type Output = Self;

    fn shl(self, count: u64) -> Self {
        if count == 0 { self } else { &self << count }
    }
}

impl Shr<u64> for Integer {
    type Output = Self;

    fn shr(self, count: u64) -> Self {
        &self >> count
    }
}

impl Integer {
    /// Combines two's complements word by word.
    fn bitwise(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        if let (Some((false, a)), Some((false, b))) =
            (self.to_sign_magnitude(), other.to_sign_magnitude())
        {
            return words::join(
                combine((a >> 64) as u64, (b >> 64) as u64),
                combine(a as u64, b as u64),
            )
            .into();
        }
        let sign_word = |n: &Self| if n.is_negative() { u64::MAX } else { 0 };
        let negative = combine(sign_word(self), sign_word(other)) != 0;
        let len = self.len().max(other.len()) + 1;
        Self::build(negative, len, |result| {
            let (mut a_room, mut b_room) = (0, 0);
            let a = negated_if(self.is_negative(), self.magnitude(&mut a_room).iter().copied());
            let b = negated_if(other.is_negative(), other.magnitude(&mut b_room).iter().copied());
            result
                .words
                .extend(negated_if(negative, a.zip(b).map(|(a, b)| combine(a, b))).take(len));
        })
    }
}

/// The words, followed by zeros without end, and negated in two's complement if asked.
fn negated_if(negate: bool, words: impl Iterator<Item = u64>) -> impl Iterator<Item = u64> {
    words.chain(iter::repeat(0)).scan(negate, move |carry, word| {
        let sum;
        (sum, *carry) = (if negate { !word } else { word }).overflowing_add((*carry).into());
        Some(sum)
    })
}

macro_rules! bitwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                match (self, other) {
                    (Integer::Small(a), Integer::Small(b)) => Integer::Small(a.$method(b)),
                    _ => self.bitwise(other, u64::$method),
                }
            }
        }
    )*};
}

bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for &Integer {
    type Output = Integer;

    fn not(self) -> Integer {
        &Integer::Small(-1) - self
    }
}
