//! The dialects, and each rule on which they differ.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// Which document settles the corners of the number system.
///
/// ```
/// use numtower::{Context, Dialect, Number};
///
/// let reciprocal_of_zero = |dialect| Context::new(dialect).recip(&Number::ZERO);
/// assert!(reciprocal_of_zero(Dialect::Extended)?.eqv(&Number::INFINITY));
/// assert_eq!(reciprocal_of_zero(Dialect::Srfi70)?.as_f64(), Some(f64::INFINITY));
/// assert!(reciprocal_of_zero("r7rs".parse()?).is_err());
/// # Ok::<(), numtower::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `extended`: SRFI 70 with the exact `1/0`, `-1/0`, `0/0` and `-0/1`.
    #[default]
    Extended,
    /// `srfi-70`: SRFI 70 alone. It has one inexact zero and no complex infinities, and its NaN is not real.
    Srfi70,
    /// `r7rs`: R7RS-small. Division by exact zero is an error.
    R7rs,
    /// `unsigned-zero`: `extended` with `0` in place of the exact `-0/1`. It keeps `-0.0`.
    UnsignedZero,
}

impl Dialect {
    /// Whether `-0.0` exists. Where it does not, an interpreter that computes with doubles itself
    /// must replace it by `0.0`.
    ///
    /// ```
    /// assert!(!numtower::Dialect::Srfi70.has_negative_zero());
    /// ```
    #[inline]
    pub const fn has_negative_zero(self) -> bool {
        !matches!(self, Self::Srfi70)
    }

    /// `1/0`, `-1/0` and `0/0` are exact numbers.
    #[inline]
    pub(crate) fn has_exact_specials(self) -> bool {
        matches!(self, Self::Extended | Self::UnsignedZero)
    }

    /// `-0/1` is a number of its own.
    #[inline]
    pub(crate) fn has_exact_negative_zero(self) -> bool {
        self == Self::Extended
    }

    /// Division by exact zero has an answer.
    #[inline]
    pub(crate) fn divides_by_exact_zero(self) -> bool {
        self != Self::R7rs
    }

    /// A NaN is real, and may be compared. Where it is not, it is the error object, written `0/0`.
    #[inline]
    pub(crate) fn nan_is_real(self) -> bool {
        self != Self::Srfi70
    }

    /// An inexact zero imaginary part is kept.
    #[inline]
    pub(crate) fn keeps_zero_imaginary_part(self) -> bool {
        self != Self::Srfi70
    }

    /// A number counts as real whenever its imaginary part is zero, even an inexact one.
    pub(crate) fn zero_imaginary_part_is_real(self) -> bool {
        self != Self::R7rs
    }

    /// A complex number may have a part that is not finite.
    #[inline]
    pub(crate) fn has_complex_infinities(self) -> bool {
        self != Self::Srfi70
    }

    /// Where a real infinity gives a function no real limit, the answer is C's rather than NaN.
    pub(crate) fn follows_c_at_infinity(self) -> bool {
        self == Self::R7rs
    }

    /// The point with an exact zero `x` and an inexact zero `y` is straight above or below the origin.
    pub(crate) fn inexact_zero_leaves_the_axis(self) -> bool {
        self == Self::R7rs
    }

    /// `quotient` and its kin take any finite reals, and `gcd` and `lcm` take ratios.
    pub(crate) fn divides_non_integers(self) -> bool {
        self != Self::R7rs
    }

    /// The exponent markers `s`, `f`, `d` and `l` choose a precision.
    pub(crate) fn has_precision_markers(self) -> bool {
        self != Self::R7rs
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Extended => "extended",
            Self::Srfi70 => "srfi-70",
            Self::R7rs => "r7rs",
            Self::UnsignedZero => "unsigned-zero",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        [Self::Extended, Self::UnsignedZero, Self::Srfi70, Self::R7rs]
            .into_iter()
            .find(|dialect| dialect.name() == name)
            .ok_or_else(|| {
                Error::bad_setting("the dialects are extended, unsigned-zero, srfi-70 and r7rs")
            })
    }
}
