//! Shifts and bitwise operations, on two's complement of unbounded width.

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
        if let Self::Big(big) = self { big.len() as u64 * 64 } else { 128 }
    }

    /// The first 128 bits of the magnitude, from its leading one, and the power of two that they count.
    /// The integer must not be zero.
    #[inline]
    pub(crate) fn leading_bits(&self) -> (u128, i64) {
        let mut room = 0;
        let words = self.magnitude(&mut room);
        let from_top =
            |index: usize| words.len().checked_sub(index).map_or(0, |index| words[index]);
        let shift = from_top(1).leading_zeros() % 64;
        let bits = words::join(from_top(1), from_top(2)) << shift
            | u128::from(from_top(3) >> 1 >> (63 - shift));
        (bits, words.len() as i64 * 64 - 128 - i64::from(shift))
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
                    let (below, rest) = shifted.split_at_mut(zeros);
                    let (middle, top) = rest.split_at_mut(self.len());
                    below.fill(0);
                    top[0] =
                        words::shifted_left(middle, self.magnitude(&mut 0), (count % 64) as u32);
                })
            }
        }
    }
}

/// Rounds toward negative infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;

    #[inline]
    fn shr(self, count: u64) -> Integer {
        match self {
            Integer::Small(word) => Integer::Small(word >> count.min(63)),
            Integer::WidePositive([low, high]) if count < 128 => {
                (words::join(*high, *low) >> count).into()
            }
            _ => self.long_shr(count),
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
    /// `>>` without its inline cases, whose results would have to be copied.
    #[inline(never)]
    pub(crate) fn long_shr(&self, count: u64) -> Self {
        let (mut room, negative) = (0, self.is_negative());
        let words = self.magnitude(&mut room);
        if count == 0 {
            return self.clone();
        }
        if count / 64 >= words.len() as u64 {
            return Self::Small(-i64::from(negative));
        }
        let kept = &words[(count / 64) as usize..];
        let rounds_away = negative && self.trailing_zeros() < count;
        Self::build(negative, kept.len() + usize::from(rounds_away), |shifted| {
            words::shifted_right(&mut shifted[..kept.len()], kept, (count % 64) as u32);
            if rounds_away {
                shifted[kept.len()] = 0;
                words::add(shifted, &[1]);
            }
        })
    }

    /// Combines two's complements word by word. The order of `combine`'s operands must not matter.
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
        let (long, short) = if self.len() < other.len() { (other, self) } else { (self, other) };
        let sign_word = |n: &Self| if n.is_negative() { u64::MAX } else { 0 };
        let negative = combine(sign_word(long), sign_word(short)) != 0;
        // A mask's sign alone may settle every word above it.
        let masks = combine(0, sign_word(short)) == combine(u64::MAX, sign_word(short));
        let len = if masks { short.len() } else { long.len() };
        let (mut a_room, mut b_room) = (0, 0);
        let (a, b) = (&long.magnitude(&mut a_room)[..len], short.magnitude(&mut b_room));
        if !long.is_negative() && !short.is_negative() {
            return Self::build(false, len, |result| {
                let (low, high) = result.split_at_mut(b.len());
                low.iter_mut()
                    .zip(a.iter().zip(b))
                    .for_each(|(word, (&a, &b))| *word = combine(a, b));
                high.iter_mut().zip(&a[b.len()..]).for_each(|(word, &a)| *word = combine(a, 0));
            });
        }
        Self::build(negative, len + 1, |result| {
            let (a, b) =
                (twos_complement(long.is_negative(), a), twos_complement(short.is_negative(), b));
            result.iter_mut().zip(a.zip(b)).for_each(|(word, (a, b))| *word = combine(a, b));
            if negative {
                words::negate(result);
            }
        })
    }
}

/// The words of a signed magnitude in two's complement, without end.
fn twos_complement(negative: bool, words: &[u64]) -> impl Iterator<Item = u64> {
    words.iter().chain(std::iter::repeat(&0)).scan(negative, move |carry, &word| {
        let sum;
        (sum, *carry) = (if negative { !word } else { word }).overflowing_add((*carry).into());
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
