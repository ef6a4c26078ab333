//! The precisions of inexact numbers.

use std::cmp::Ordering;
use std::fmt;

use crate::Error;

/// The precision of an inexact number: single, double, or long of some width.
///
/// Precisions are ordered by width, and a result takes the widest among its inexact operands.
///
/// ```
/// use numtower::{Context, Number, Precision};
///
/// let context = Context::default().with_precision(Precision::from_digits(50)?);
/// let one = context.inexact(&Number::ONE)?;
/// assert!(one.precision() > Some(Precision::DOUBLE));
/// # Ok::<(), numtower::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precision(Format);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Format {
    Single,
    Double,
    Long(u32),
}

const MAX_DIGITS: u64 = 1_000_000;
const MAX_BITS: u64 = bits_for_digits(MAX_DIGITS);

/// Enough bits that every decimal of that many digits reads and prints back unchanged.
const fn bits_for_digits(digits: u64) -> u64 {
    (digits as f64 * std::f64::consts::LOG2_10) as u64 + 2
}

impl Precision {
    /// IEEE 754 binary32, written with the marker `f` or `s`.
    pub const SINGLE: Self = Self(Format::Single);
    /// IEEE 754 binary64, written with the marker `d`.
    pub const DOUBLE: Self = Self(Format::Double);
    /// A long of 113 bits, which the marker `l` means unless the context says otherwise.
    pub const LONG: Self = Self::long(113);

    /// A long precision that holds any decimal of `digits` significant digits.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) for zero, and [`TooLarge`](crate::ErrorKind::TooLarge) above a million.
    ///
    /// ```
    /// assert_eq!(numtower::Precision::from_digits(100)?.bits(), 334);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn from_digits(digits: u64) -> Result<Self, Error> {
        match digits {
            0 => Err(Error::bad_setting("a precision needs at least one digit")),
            _ => Self::from_bits(bits_for_digits(digits.min(MAX_DIGITS + 1))),
        }
    }

    /// A long precision with a significand of `bits` bits.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) below 2, and [`TooLarge`](crate::ErrorKind::TooLarge) above
    /// 3,321,930, the bits of a million digits.
    ///
    /// ```
    /// use numtower::Precision;
    ///
    /// assert_eq!(Precision::from_bits(113)?, Precision::LONG);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn from_bits(bits: u64) -> Result<Self, Error> {
        match bits {
            0 | 1 => Err(Error::bad_setting("a precision needs at least two bits")),
            2..=MAX_BITS => Ok(Self::long(bits as u32)),
            _ => Err(Error::too_large("a precision may be a million digits at most")),
        }
    }

    /// The width of the significand.
    ///
    /// ```
    /// assert_eq!(numtower::Precision::DOUBLE.bits(), 53);
    /// ```
    #[inline]
    pub const fn bits(self) -> u32 {
        match self.0 {
            Format::Single => f32::MANTISSA_DIGITS,
            Format::Double => f64::MANTISSA_DIGITS,
            Format::Long(bits) => bits,
        }
    }

    /// Whether this is a software precision, with its far wider range of exponents.
    ///
    /// ```
    /// assert!(!numtower::Precision::DOUBLE.is_long());
    /// ```
    #[inline]
    pub const fn is_long(self) -> bool {
        matches!(self.0, Format::Long(_))
    }

    /// The exponent of a subnormal's last bit. A long has no subnormals, and so no such floor.
    pub(crate) const fn least_exponent(self) -> i64 {
        match self.0 {
            Format::Single => -149,
            Format::Double => -1074,
            Format::Long(_) => i64::MIN,
        }
    }

    /// A long of any width: working precisions may exceed the public maximum.
    pub(crate) const fn long(bits: u32) -> Self {
        Self(Format::Long(bits))
    }

    #[inline]
    pub(crate) const fn format(self) -> Format {
        self.0
    }
}

/// [`DOUBLE`](Self::DOUBLE).
impl Default for Precision {
    fn default() -> Self {
        Self::DOUBLE
    }
}

/// Writes `single`, `double`, or a long with its width.
///
/// ```
/// assert_eq!(numtower::Precision::LONG.to_string(), "long of 113 bits");
/// ```
impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Format::Single => f.pad("single"),
            Format::Double => f.pad("double"),
            Format::Long(bits) => f.pad(&format!("long of {bits} bits")),
        }
    }
}

impl Ord for Precision {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.bits(), self.is_long()).cmp(&(other.bits(), other.is_long()))
    }
}

impl PartialOrd for Precision {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
