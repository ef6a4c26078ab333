//! Ordinary exact real numbers.

mod arithmetic;
mod double;
mod simplest;

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::boxed_pair::BoxedPair;
use crate::integer::{Integer, gcd_u64};
use crate::operator::Rounding;

/// A rational in lowest terms and in the smallest variant that holds it. A stored denominator exceeds 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rational {
    Integer(Integer),
    Small(i64, i64),
    Big(BoxedPair<Integer>),
}

impl Rational {
    pub(crate) const ZERO: Self = Self::Integer(Integer::ZERO);
    pub(crate) const ONE: Self = Self::Integer(Integer::ONE);

    /// Reduces a fraction whose denominator is not zero.
    pub(crate) fn new(numerator: Integer, denominator: Integer) -> Self {
        let common = numerator.gcd(&denominator);
        Self::from_coprime(numerator.div(&common), denominator.div(&common))
    }

    /// Reduces a fraction of words whose denominator is positive.
    #[inline]
    pub(crate) fn from_words(numerator: i64, denominator: i64) -> Self {
        let common = gcd_u64(numerator.unsigned_abs(), denominator.unsigned_abs()) as i64;
        match (numerator / common, denominator / common) {
            (n, 1) => Self::Integer(Integer::Small(n)),
            (n, d) => Self::Small(n, d),
        }
    }

    /// A fraction that is already in lowest terms, with a denominator of either sign.
    #[inline]
    pub(crate) fn from_coprime(numerator: Integer, denominator: Integer) -> Self {
        let (numerator, denominator) = if denominator.is_negative() {
            (-numerator, -denominator)
        } else {
            (numerator, denominator)
        };
        match (&numerator, &denominator) {
            (_, Integer::Small(1)) => Self::Integer(numerator),
            (Integer::Small(n), Integer::Small(d)) => Self::Small(*n, *d),
            _ => Self::Big(BoxedPair::new(numerator, denominator)),
        }
    }

    /// The value of a double that is not whole, if it is a ratio of two words.
    #[inline]
    pub(crate) fn from_short_fraction(x: f64) -> Option<Self> {
        const POINT: u32 = f64::MANTISSA_DIGITS - 1;
        let (bits, bias) = (x.abs().to_bits(), f64::MAX_EXP as u32 - 1);
        let mantissa = (bits % (1 << POINT) + (1 << POINT)) as i64;
        let zeros = mantissa.trailing_zeros();
        let twos = (bias + POINT - zeros).checked_sub((bits >> POINT) as u32)?;
        let numerator = if x < 0.0 { -mantissa } else { mantissa } >> zeros;
        (1..i64::BITS - 1).contains(&twos).then(|| Self::Small(numerator, 1 << twos))
    }

    /// The numerator and the positive denominator.
    #[inline]
    pub(crate) fn parts(&self) -> (Cow<'_, Integer>, Cow<'_, Integer>) {
        match self {
            Self::Integer(integer) => (Cow::Borrowed(integer), Cow::Owned(Integer::ONE)),
            Self::Small(n, d) => (Cow::Owned(Integer::Small(*n)), Cow::Owned(Integer::Small(*d))),
            Self::Big(parts) => (Cow::Borrowed(&parts.0), Cow::Borrowed(&parts.1)),
        }
    }

    /// The numerator and the positive denominator, if both are words.
    #[inline]
    pub(crate) fn word_parts(&self) -> Option<(i64, i64)> {
        match self {
            Self::Integer(Integer::Small(n)) => Some((*n, 1)),
            Self::Small(n, d) => Some((*n, *d)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn as_integer(&self) -> Option<&Integer> {
        match self {
            Self::Integer(integer) => Some(integer),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.as_integer().is_some_and(Integer::is_zero)
    }

    /// How the number compares with zero.
    #[inline]
    pub(crate) fn sign(&self) -> Ordering {
        match self {
            Self::Integer(integer) => integer.sign(),
            Self::Small(numerator, _) => numerator.cmp(&0),
            Self::Big(parts) => parts.0.sign(),
        }
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// The size that the limit applies to: the bits of the longer part.
    #[inline]
    pub(crate) fn bit_len(&self) -> u64 {
        match self {
            Self::Integer(integer) => integer.bit_len().max(1),
            Self::Small(n, d) => (n.unsigned_abs() | d.unsigned_abs()).ilog2() as u64 + 1,
            Self::Big(parts) => parts.0.bit_len().max(parts.1.bit_len()),
        }
    }

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Integer(integer) => integer.heap_bytes(),
            Self::Small(..) => 0,
            Self::Big(parts) => {
                BoxedPair::<Integer>::BYTES + parts.0.heap_bytes() + parts.1.heap_bytes()
            }
        }
    }

    #[inline]
    pub(crate) fn round(&self, rounding: Rounding) -> Integer {
        match *self {
            Self::Integer(ref integer) => integer.clone(),
            Self::Small(n, d) => {
                let (floor, rest) = (n.div_euclid(d), n.rem_euclid(d));
                let up = rounding.rounds_up(n < 0, || rest.cmp(&(d - rest)), floor & 1 == 1);
                Integer::Small(floor + i64::from(up))
            }
            // Whole numbers and halves are doubles, so rounding to another double crosses none of them.
            _ if let Some(x) = self.nearest_f64()
                && x.abs() < 1e15
                && (2.0 * x) as i64 as f64 != 2.0 * x =>
            {
                Integer::Small(rounding.on_double(x) as i64)
            }
            Self::Big(ref parts) => round_large(&parts.0, &parts.1, rounding),
        }
    }

    fn cmp_large(&self, other: &Self) -> Ordering {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        if b == d {
            return a.cmp(&c);
        }
        a.sign().cmp(&c.sign()).then_with(|| {
            let (left_bits, right_bits) = (a.bit_len() + d.bit_len(), c.bit_len() + b.bit_len());
            match left_bits.abs_diff(right_bits) {
                0 | 1 => (&*a * &*d).cmp(&(&*c * &*b)),
                _ if a.is_negative() => right_bits.cmp(&left_bits),
                _ => left_bits.cmp(&right_bits),
            }
        })
    }
}

fn round_large(numerator: &Integer, denominator: &Integer, rounding: Rounding) -> Integer {
    let (floor, rest) = numerator.div_rem_floor(denominator);
    let up = rounding.rounds_up(
        numerator.is_negative(),
        || (rest << 1).cmp(denominator),
        floor.is_odd(),
    );
    if up { floor + Integer::ONE } else { floor }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Integer(a), Self::Integer(b)) = (self, other) {
            return a.cmp(b);
        }
        match (self.word_parts(), other.word_parts()) {
            (Some((a, b)), Some((c, d))) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ => self.cmp_large(other),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(integer: Integer) -> Self {
        Self::Integer(integer)
    }
}
