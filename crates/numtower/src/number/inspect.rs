//! The questions about a number whose answers are the same in every dialect.

use std::cmp::Ordering;
use std::hint::cold_path;

use super::{Number, Repr};
use crate::boxed_pair::BoxedPair;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Precision};

impl Number {
    /// Scheme's `exact?`.
    ///
    /// ```
    /// assert!(numtower::Number::INFINITY.is_exact());
    /// ```
    #[inline]
    pub fn is_exact(&self) -> bool {
        self.parts().0.is_exact()
    }

    /// Scheme's `exact-integer?`. It is true of `-0/1`, and of `1-0/1i`, which counts as real.
    ///
    /// ```
    /// assert!(!numtower::Number::from_f64(3.0).is_exact_integer());
    /// ```
    #[inline]
    pub fn is_exact_integer(&self) -> bool {
        let real = match self.repr() {
            Repr::Real(real) => real,
            Repr::Complex(parts) if parts.1.is_zero() => &parts.0,
            _ => return false,
        };
        real.is_exact() && real.is_integer()
    }

    /// Scheme's `zero?`.
    ///
    /// ```
    /// assert!(numtower::Number::NEG_ZERO.is_zero());
    /// ```
    #[inline]
    pub fn is_zero(&self) -> bool {
        match (self.as_rational(), self.as_f64()) {
            (Some(x), _) => x.is_zero(),
            (_, Some(x)) => x == 0.0,
            _ => !self.any_part(|part| !part.is_zero()),
        }
    }

    /// Whether either part is a NaN, exact or not.
    ///
    /// ```
    /// assert!(numtower::Number::NAN.is_nan());
    /// ```
    pub fn is_nan(&self) -> bool {
        self.any_part(Real::is_nan)
    }

    /// Whether neither part is infinite or a NaN.
    ///
    /// ```
    /// assert!(!numtower::Number::NAN.is_finite());
    /// ```
    pub fn is_finite(&self) -> bool {
        !self.any_part(|part| !part.is_finite())
    }

    /// Whether either part is infinite.
    ///
    /// ```
    /// assert!(numtower::Number::NEG_INFINITY.is_infinite());
    /// ```
    pub fn is_infinite(&self) -> bool {
        self.any_part(Real::is_infinite)
    }

    /// Scheme's `eqv?`: the same exactness, precision and value, with zeros told apart by sign and
    /// a NaN equal to itself.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// assert!(Number::ONE == Number::from_f64(1.0) && !Number::ONE.eqv(&Number::from_f64(1.0)));
    /// ```
    pub fn eqv(&self, other: &Self) -> bool {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        a.eqv(&c) && b.eqv(&d)
    }

    /// The real part.
    ///
    /// ```
    /// assert_eq!(numtower::Number::i().real_part().as_i64(), Some(0));
    /// ```
    #[inline]
    pub fn real_part(&self) -> Self {
        match *self.repr() {
            Repr::Real(_) | Repr::Double(_) => self.clone(),
            Repr::ComplexDouble(re, _) => Self::from_f64(re),
            Repr::ComplexWord(re, _) => Self::from_i64(re),
            Repr::Complex(ref parts) => parts.0.clone().into(),
        }
    }

    /// The imaginary part, which is exact zero for a real number.
    ///
    /// ```
    /// assert_eq!(numtower::Number::i().imag_part().as_i64(), Some(1));
    /// ```
    #[inline]
    pub fn imag_part(&self) -> Self {
        match *self.repr() {
            Repr::Real(_) | Repr::Double(_) => Self::ZERO,
            Repr::ComplexDouble(_, im) => Self::from_f64(im),
            Repr::ComplexWord(_, im) => Self::from_i64(im),
            Repr::Complex(ref parts) => parts.1.clone().into(),
        }
    }

    /// The precision of an inexact number. Exact numbers, infinities and NaN have none.
    ///
    /// ```
    /// use numtower::{Number, Precision};
    ///
    /// assert_eq!(Number::from_f64(0.5).precision(), Some(Precision::DOUBLE));
    /// assert_eq!(Number::ONE.precision(), None);
    /// ```
    pub fn precision(&self) -> Option<Precision> {
        let (re, im) = self.parts();
        re.precision().max(im.precision())
    }

    /// Roughly the bytes that the number holds on the heap, for a garbage collector's accounts.
    /// It is zero exactly when dropping the number has nothing to do.
    ///
    /// ```
    /// assert_eq!(numtower::Number::from_i64(i64::MAX).heap_bytes(), 0);
    /// ```
    #[inline]
    pub fn heap_bytes(&self) -> usize {
        match self.repr() {
            Repr::Real(Real::Rational(Rational::Integer(integer))) => integer.heap_bytes(),
            Repr::Real(Real::Rational(Rational::Small(..))) => 0,
            Repr::Double(_) | Repr::ComplexDouble(..) | Repr::ComplexWord(..) => 0,
            Repr::Real(real) => bytes_of_real(real),
            Repr::Complex(parts) => bytes_of_complex(parts),
        }
    }

    /// The size that the limit applies to: the bits of the longest numerator or denominator.
    #[inline]
    pub(crate) fn exact_bits(&self) -> u64 {
        match self.repr() {
            Repr::Real(real) => real.exact_bits(),
            Repr::Double(_) | Repr::ComplexDouble(..) => 0,
            Repr::ComplexWord(re, im) => {
                u64::from((re.unsigned_abs() | im.unsigned_abs()).ilog2()) + 1
            }
            Repr::Complex(parts) => parts.0.exact_bits().max(parts.1.exact_bits()),
        }
    }

    pub(crate) fn any_part(&self, test: impl Fn(&Real) -> bool) -> bool {
        let (re, im) = self.parts();
        test(&re) || test(&im)
    }

    #[inline(never)]
    fn equals(&self, other: &Self) -> bool {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return a == b;
        }
        if let (Some(a), Some(b)) = (self.as_word_parts(), other.as_word_parts()) {
            return a == b;
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        a.compare(&c) == Some(Ordering::Equal) && b.compare(&d) == Some(Ordering::Equal)
    }

    #[inline(never)]
    fn order(&self, other: &Self) -> Option<Ordering> {
        Context::UNLIMITED
            .compare(self, other)
            .unwrap_or_else(|_| (self == other).then_some(Ordering::Equal))
    }
}

#[inline(never)]
fn bytes_of_real(real: &Real) -> usize {
    real.heap_bytes()
}

#[inline(never)]
fn bytes_of_complex((re, im): &(Real, Real)) -> usize {
    BoxedPair::<Real>::BYTES + re.heap_bytes() + im.heap_bytes()
}

/// Scheme's `=`: values are compared exactly, whatever their exactness, and a NaN equals nothing.
impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if let (Some(a), Some(b)) = (self.as_i64(), other.as_i64()) {
            return a == b;
        }
        if let (Some(a), Some(b)) = (self.as_f64(), other.as_f64()) {
            return a == b;
        }
        cold_path();
        self.equals(other)
    }
}

macro_rules! comparisons {
    ($($method:ident -> $output:ty, $from_order:expr;)*) => {$(
        #[inline]
        fn $method(&self, other: &Self) -> $output {
            if let Some(a) = self.as_f64() && let Some(b) = other.as_f64() {
                return a.$method(&b);
            }
            if let Some(a) = self.as_i64() && let Some(b) = other.as_i64() {
                return a.$method(&b);
            }
            cold_path();
            self.order(other).map($from_order).unwrap_or_default()
        }
    )*};
}

/// Scheme's `<`. A NaN is unordered, and so is a non-real number with any number but an equal one.
impl PartialOrd for Number {
    comparisons! {
        partial_cmp -> Option<Ordering>, Some;
        lt -> bool, Ordering::is_lt;
        le -> bool, Ordering::is_le;
        gt -> bool, Ordering::is_gt;
        ge -> bool, Ordering::is_ge;
    }
}
