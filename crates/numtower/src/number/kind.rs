//! A number's kind, with its parts on loan.

use std::fmt;

use super::{Number, Repr};
use crate::Precision;
use crate::float::Float;
use crate::integer::Integer;
use crate::rational::Rational;
use crate::real::{Real, Special};

/// What a [`Number`] is, for a `match`. Finding it allocates nothing and copies no digits.
///
/// ```
/// use numtower::{Kind, Number};
///
/// fn describe(number: &Number) -> String {
///     match number.kind() {
///         Kind::Integer(n) => format!("an integer of {} bits", n.bits()),
///         Kind::Ratio { numerator, denominator } => format!("{numerator} over {denominator}"),
///         Kind::Complex { re, .. } if matches!(re.kind(), Kind::Double(_)) => "two doubles".into(),
///         _ => "something else".into(),
///     }
/// }
/// assert_eq!(describe(&Number::from(u128::MAX)), "an integer of 128 bits");
/// assert_eq!(describe(&"-6/4".parse()?), "-3 over 2");
/// assert_eq!(describe(&"1+0.5i".parse()?), "two doubles");
/// # Ok::<(), numtower::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Kind<'a> {
    /// An exact integer of any size, other than `-0/1`.
    Integer(IntegerRef<'a>),
    /// An exact ratio in lowest terms.
    Ratio {
        /// It has the ratio's sign.
        numerator: IntegerRef<'a>,
        /// It is above 1.
        denominator: IntegerRef<'a>,
    },
    /// The exact `1/0`.
    Infinity,
    /// The exact `-1/0`.
    NegInfinity,
    /// The exact `0/0`.
    Nan,
    /// The exact `-0/1`.
    NegZero,
    /// A finite single.
    Single(f32),
    /// A double. Inexact infinities and NaN are doubles, whatever precision they arose in.
    Double(f64),
    /// A finite long of that precision. [`Number::to_fraction`] gives its value.
    Long(Precision),
    /// A number with an imaginary part other than exact `0`. The parts have one exactness.
    Complex {
        /// The real part.
        re: RealRef<'a>,
        /// The imaginary part.
        im: RealRef<'a>,
    },
}

/// An exact integer inside a [`Number`]. See [`Kind`].
#[derive(Clone, Copy)]
pub struct IntegerRef<'a>(Lent<'a, Integer, i64>);

/// One part of a complex [`Number`]. See [`Kind`].
#[derive(Clone, Copy)]
pub struct RealRef<'a>(Lent<'a, Real, Unboxed>);

/// Something stored as a `T`, or held inline in a smaller form.
enum Lent<'a, T, Inline> {
    Stored(&'a T),
    Inline(Inline),
}

impl<T, Inline: Copy> Clone for Lent<'_, T, Inline> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, Inline: Copy> Copy for Lent<'_, T, Inline> {}

#[derive(Clone, Copy)]
enum Unboxed {
    Word(i64),
    Double(f64),
}

impl Number {
    /// The number's [`Kind`].
    #[inline]
    pub fn kind(&self) -> Kind<'_> {
        let inline = |part| RealRef(Lent::Inline(part));
        let [re, im] = match *self.repr() {
            Repr::Real(ref real) => return RealRef(Lent::Stored(real)).kind(),
            Repr::Double(x) => return Kind::Double(x),
            Repr::ComplexDouble(re, im) => [re, im].map(Unboxed::Double).map(inline),
            Repr::ComplexWord(re, im) => [re, im].map(Unboxed::Word).map(inline),
            Repr::Complex(ref parts) => {
                [&parts.0, &parts.1].map(|part| RealRef(Lent::Stored(part)))
            }
        };
        Kind::Complex { re, im }
    }
}

impl<'a> RealRef<'a> {
    /// The part's own kind, which is never `Complex`.
    #[inline]
    pub fn kind(self) -> Kind<'a> {
        let (word, stored) =
            (|word| IntegerRef(Lent::Inline(word)), |n| IntegerRef(Lent::Stored(n)));
        match self.0 {
            Lent::Inline(Unboxed::Word(n)) => Kind::Integer(word(n)),
            Lent::Inline(Unboxed::Double(x)) => Kind::Double(x),
            Lent::Stored(real) => match real {
                Real::Rational(Rational::Integer(n)) => Kind::Integer(stored(n)),
                Real::Rational(Rational::Small(n, d)) => {
                    Kind::Ratio { numerator: word(*n), denominator: word(*d) }
                }
                Real::Rational(Rational::Big(parts)) => {
                    Kind::Ratio { numerator: stored(&parts.0), denominator: stored(&parts.1) }
                }
                Real::Special(Special::Infinity) => Kind::Infinity,
                Real::Special(Special::NegInfinity) => Kind::NegInfinity,
                Real::Special(Special::Nan) => Kind::Nan,
                Real::Special(Special::NegZero) => Kind::NegZero,
                Real::Float(Float::Single(x)) => Kind::Single(*x),
                Real::Float(Float::Double(x)) => Kind::Double(*x),
                Real::Float(Float::Long(long)) => Kind::Long(Precision::long(long.bits())),
            },
        }
    }

    /// The part as a number of its own, which shares any digits.
    pub fn to_number(self) -> Number {
        match self.0 {
            Lent::Stored(real) => real.clone().into(),
            Lent::Inline(Unboxed::Word(word)) => Number::from_i64(word),
            Lent::Inline(Unboxed::Double(x)) => Number::from_f64(x),
        }
    }
}

impl IntegerRef<'_> {
    #[inline]
    fn with<T>(self, inspect: impl FnOnce(&Integer) -> T) -> T {
        match self.0 {
            Lent::Stored(integer) => inspect(integer),
            Lent::Inline(word) => inspect(&Integer::Small(word)),
        }
    }

    /// The value, if it is in the range of `i64`.
    #[inline]
    pub fn to_i64(self) -> Option<i64> {
        self.with(Integer::to_i64)
    }

    /// Whether the integer is below zero.
    #[inline]
    pub fn is_negative(self) -> bool {
        self.with(Integer::is_negative)
    }

    /// The number of bits in the magnitude; 0 for zero.
    pub fn bits(self) -> u64 {
        self.with(Integer::bit_len)
    }

    /// The magnitude in base 2^64, least significant word first, without leading zeros.
    ///
    /// ```
    /// use numtower::{Kind, Number};
    ///
    /// let number = -(Number::from(5) << 64);
    /// assert!(matches!(number.kind(), Kind::Integer(n) if n.words().eq([0, 5])));
    /// ```
    pub fn words(self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        let len = self.with(|integer| integer.magnitude(&mut 0).len());
        (0..len).map(move |index| self.with(|integer| integer.magnitude(&mut 0)[index]))
    }

    /// The integer as a number of its own, which shares any digits.
    pub fn to_number(self) -> Number {
        self.with(Integer::clone).into()
    }
}

macro_rules! as_number {
    ($($lent:ident $format:ident),*) => {$(
        impl fmt::$format for $lent<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&self.to_number(), f)
            }
        }
    )*};
}

as_number!(IntegerRef Debug, IntegerRef Display, RealRef Debug, RealRef Display);
