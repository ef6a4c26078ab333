//! The one public type for every number, and its representation.

mod inspect;
mod kind;

use std::borrow::Cow;
use std::mem::ManuallyDrop;

pub use kind::{IntegerRef, Kind, RealRef};

use crate::boxed_pair::BoxedPair;
use crate::float::Float;
use crate::integer::Integer;
use crate::rational::Rational;
use crate::real::{Real, Special};

/// A number of any kind: integer, ratio, float or complex, exact or inexact.
///
/// It is 24 bytes and cheap to clone. Integers of up to 128 bits, singles, doubles, ratios of two `i64`, and
/// complex numbers of two `i64` or two doubles are held inline; anything larger is shared between clones.
///
/// The operators and `parse` follow the default dialect. A [`Context`](crate::Context) has every other operation.
/// That dialect is `extended`, so `-Number::ZERO` is `-0/1` and `x / 0` is `1/0`, neither of which is a word to
/// [`as_i64`](Self::as_i64). An interpreter for another dialect should use its context's methods, not the operators.
///
/// ```
/// use numtower::Number;
///
/// let third: Number = "1/3".parse()?;
/// assert_eq!((&third + &third).to_string(), "2/3");
/// assert_eq!((third / 0).to_string(), "1/0");
/// # Ok::<(), numtower::Error>(())
/// ```
// `ManuallyDrop` lets `drop` test for the common kinds inline, where the compiler's glue would be a call.
pub struct Number(ManuallyDrop<Repr>);

#[derive(Clone, Debug)]
pub(crate) enum Repr {
    /// Any real but a double.
    Real(Real),
    /// Hoisted out of `Real`, so that one tag identifies it.
    Double(f64),
    /// Any complex number whose parts are both `Float::Double`.
    ComplexDouble(f64, f64),
    /// Any complex number whose parts are both `Integer::Small`. The imaginary part is not zero.
    ComplexWord(i64, i64),
    /// Other parts of one exactness and one precision. The imaginary part is not an ordinary exact zero.
    Complex(BoxedPair<Real>),
}

const _: () = assert!(size_of::<Number>() == 24 && size_of::<crate::error::Result<Number>>() == 24);

impl Number {
    /// Exact `0`.
    pub const ZERO: Self = Self::from_i64(0);
    /// Exact `1`.
    pub const ONE: Self = Self::from_i64(1);
    /// Exact positive infinity, `1/0`.
    pub const INFINITY: Self = Self::special(Special::Infinity);
    /// Exact negative infinity, `-1/0`.
    pub const NEG_INFINITY: Self = Self::special(Special::NegInfinity);
    /// The exact NaN, `0/0`.
    pub const NAN: Self = Self::special(Special::Nan);
    /// Exact negative zero, `-0/1`.
    pub const NEG_ZERO: Self = Self::special(Special::NegZero);

    /// The exact imaginary unit, `+i`.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// assert_eq!((Number::i() * Number::i()).to_string(), "-1");
    /// ```
    pub fn i() -> Self {
        Self::from_word_parts(0, 1)
    }

    /// An exact integer. With [`as_i64`](Self::as_i64), this is the way in and out for an
    /// interpreter that keeps its own unboxed integers.
    ///
    /// ```
    /// assert_eq!(numtower::Number::from_i64(7).as_i64(), Some(7));
    /// ```
    #[inline(always)]
    pub const fn from_i64(word: i64) -> Self {
        Self::from_repr(Repr::Real(Real::Rational(Rational::Integer(Integer::Small(word)))))
    }

    /// A double. With [`as_f64`](Self::as_f64), this is the way in and out for an interpreter that
    /// keeps its own unboxed doubles.
    ///
    /// ```
    /// assert_eq!(numtower::Number::from_f64(0.5).as_f64(), Some(0.5));
    /// ```
    #[inline(always)]
    pub const fn from_f64(x: f64) -> Self {
        Self::from_repr(Repr::Double(x))
    }

    /// The value, if the number is stored as an `i64`: an exact integer in that range, other than `-0/1`.
    /// It converts nothing, and costs one comparison.
    ///
    /// The operators follow the `extended` dialect, where `-Number::ZERO` is `-0/1`. [`Context::neg`](crate::Context::neg)
    /// gives a plain `0` in the other dialects, and [`to_index`](Self::to_index) takes either zero.
    ///
    /// ```
    /// assert_eq!(numtower::Number::from_f64(7.0).as_i64(), None);
    /// ```
    #[inline(always)]
    pub fn as_i64(&self) -> Option<i64> {
        match self.repr() {
            Repr::Real(Real::Rational(Rational::Integer(Integer::Small(word)))) => Some(*word),
            _ => None,
        }
    }

    /// The value, if the number is a double. It converts nothing, and costs one comparison.
    ///
    /// ```
    /// assert_eq!(numtower::Number::from_i64(7).as_f64(), None);
    /// ```
    #[inline(always)]
    pub fn as_f64(&self) -> Option<f64> {
        match self.repr() {
            Repr::Double(x) => Some(*x),
            _ => None,
        }
    }

    /// A complex number whose parts are doubles: the real part, then the imaginary. With
    /// [`as_complex_f64`](Self::as_complex_f64), this is the way in and out for an interpreter that
    /// keeps its own. No dialect's rules are applied, as `Context::make_rectangular` would.
    ///
    /// ```
    /// assert_eq!(numtower::Number::from_complex_f64([0.5, -2.0]).to_string(), "0.5-2.0i");
    /// ```
    #[inline(always)]
    pub const fn from_complex_f64([re, im]: [f64; 2]) -> Self {
        Self::from_repr(Repr::ComplexDouble(re, im))
    }

    /// The parts, if the number is complex and they are doubles. It converts nothing.
    ///
    /// ```
    /// # use numtower::Number;
    /// assert_eq!("1.5+2i".parse::<Number>()?.as_complex_f64(), Some([1.5, 2.0]));
    /// assert_eq!(Number::from_f64(1.5).as_complex_f64(), None);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline(always)]
    pub fn as_complex_f64(&self) -> Option<[f64; 2]> {
        match *self.repr() {
            Repr::ComplexDouble(re, im) => Some([re, im]),
            _ => None,
        }
    }

    const fn special(special: Special) -> Self {
        Self::from_repr(Repr::Real(Real::Special(special)))
    }

    #[inline(always)]
    pub(crate) const fn from_repr(repr: Repr) -> Self {
        Self(ManuallyDrop::new(repr))
    }

    /// Joins parts that have one exactness and one precision. No dialect rule applies: see `Context::complex`.
    #[inline]
    pub(crate) fn from_parts(re: Real, im: Real) -> Self {
        match (re, im) {
            (Real::Float(Float::Double(re)), Real::Float(Float::Double(im))) => {
                Self::from_repr(Repr::ComplexDouble(re, im))
            }
            (re, im) if im.is_ordinary_zero() => re.into(),
            (
                Real::Rational(Rational::Integer(Integer::Small(re))),
                Real::Rational(Rational::Integer(Integer::Small(im))),
            ) => Self::from_word_parts(re, im),
            (re, im) => Self::from_repr(Repr::Complex(BoxedPair::new(re, im))),
        }
    }

    #[inline(always)]
    pub(crate) const fn from_word_parts(re: i64, im: i64) -> Self {
        if im == 0 { Self::from_i64(re) } else { Self::from_repr(Repr::ComplexWord(re, im)) }
    }

    /// The real and imaginary parts, if both are exact integers of one word.
    #[inline(always)]
    pub(crate) fn as_word_parts(&self) -> Option<[i64; 2]> {
        match *self.repr() {
            Repr::ComplexWord(re, im) => Some([re, im]),
            _ => Some([self.as_i64()?, 0]),
        }
    }

    #[inline(always)]
    pub(crate) fn repr(&self) -> &Repr {
        &self.0
    }

    /// For updates in place, which must keep to the rules of [`Repr`].
    #[inline(always)]
    pub(crate) fn repr_mut(&mut self) -> &mut Repr {
        &mut self.0
    }

    /// The number, if it is stored without an imaginary part.
    #[inline]
    pub(crate) fn as_real(&self) -> Option<Cow<'_, Real>> {
        match self.repr() {
            Repr::Real(real) => Some(Cow::Borrowed(real)),
            Repr::Double(x) => Some(double_part(*x)),
            Repr::ComplexDouble(..) | Repr::ComplexWord(..) | Repr::Complex(_) => None,
        }
    }

    /// The number, if it is an ordinary exact real.
    #[inline(always)]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        match self.repr() {
            Repr::Real(Real::Rational(rational)) => Some(rational),
            _ => None,
        }
    }

    /// The parts of an ordinary exact number, real or complex.
    #[inline]
    pub(crate) fn as_gaussian(&self) -> Option<[Cow<'_, Rational>; 2]> {
        let word = |word: i64| Cow::Owned(Integer::Small(word).into());
        match self.repr() {
            Repr::ComplexWord(re, im) => Some([word(*re), word(*im)]),
            Repr::Complex(parts) if let (Real::Rational(re), Real::Rational(im)) = &**parts => {
                Some([Cow::Borrowed(re), Cow::Borrowed(im)])
            }
            _ => Some([Cow::Borrowed(self.as_rational()?), word(0)]),
        }
    }

    /// The value of a word, or of a double that is an integer no larger than a word's.
    #[inline]
    pub(crate) fn as_whole_word(&self) -> Option<i64> {
        let whole = |x: f64| Some(x as i64).filter(|&word| word as f64 == x && word != i64::MAX);
        self.as_i64().or_else(|| whole(self.as_f64()?))
    }

    /// The number, if it is an ordinary exact integer.
    #[inline(always)]
    pub(crate) fn as_integer(&self) -> Option<&Integer> {
        self.as_rational()?.as_integer()
    }

    #[inline(always)]
    pub(crate) fn as_integer_mut(&mut self) -> Option<&mut Integer> {
        match self.repr_mut() {
            Repr::Real(Real::Rational(Rational::Integer(integer))) => Some(integer),
            _ => None,
        }
    }

    /// The real and imaginary parts. A real number's imaginary part is exact zero.
    #[inline]
    pub(crate) fn parts(&self) -> (Cow<'_, Real>, Cow<'_, Real>) {
        match self.repr() {
            Repr::Real(real) => (Cow::Borrowed(real), Cow::Owned(Real::ZERO)),
            Repr::Double(x) => (double_part(*x), Cow::Owned(Real::ZERO)),
            Repr::ComplexDouble(re, im) => (double_part(*re), double_part(*im)),
            Repr::ComplexWord(re, im) => (word_part(*re), word_part(*im)),
            Repr::Complex(parts) => (Cow::Borrowed(&parts.0), Cow::Borrowed(&parts.1)),
        }
    }

    #[inline(never)]
    fn release(&mut self) {
        if matches!(self.repr(), Repr::ComplexDouble(..) | Repr::ComplexWord(..)) {
            return;
        }
        match self.as_integer_mut() {
            // This is the commonest kind, and the glue for the whole enum would take several calls to reach it.
            Some(integer) => *integer = Integer::ZERO,
            None => *self.0 = Repr::Double(0.0),
        }
    }
}

#[inline]
fn double_part(x: f64) -> Cow<'static, Real> {
    Cow::Owned(Real::Float(Float::Double(x)))
}

#[inline]
fn word_part(word: i64) -> Cow<'static, Real> {
    Cow::Owned(Integer::Small(word).into())
}

/// Exact `0`.
impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Clone for Number {
    #[inline]
    fn clone(&self) -> Self {
        match (self.as_i64(), self.as_f64()) {
            (Some(word), _) => Self::from_i64(word),
            (_, Some(x)) => Self::from_f64(x),
            _ => Self(self.0.clone()),
        }
    }
}

impl Drop for Number {
    #[inline(always)]
    fn drop(&mut self) {
        if self.as_i64().is_none() & self.as_f64().is_none() {
            std::hint::cold_path();
            self.release();
        }
    }
}

impl From<Real> for Number {
    #[inline]
    fn from(real: Real) -> Self {
        match real {
            Real::Float(Float::Double(x)) => Self::from_f64(x),
            _ => Self::from_repr(Repr::Real(real)),
        }
    }
}

impl From<Float> for Number {
    #[inline]
    fn from(float: Float) -> Self {
        Real::Float(float).into()
    }
}

impl From<Rational> for Number {
    #[inline]
    fn from(rational: Rational) -> Self {
        Self::from_repr(Repr::Real(Real::Rational(rational)))
    }
}

impl From<Integer> for Number {
    #[inline]
    fn from(integer: Integer) -> Self {
        Rational::Integer(integer).into()
    }
}
