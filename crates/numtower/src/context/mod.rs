//! The settings under which numbers are operated on. Each submodule adds one family of operations.

mod arithmetic;
mod bit_field;
mod bitwise;
mod combinatorics;
mod compare;
mod dispatch;
mod division;
mod exactness;
mod longs;
mod number_theory;
mod operands;
mod rationals;
mod results;
mod rounded_division;
mod rounding;
mod size_limit;
mod small_power;

pub(crate) use small_power::small_exact_power;

use crate::error::Result;
use crate::{Dialect, Precision};

/// A dialect, a size limit and a default precision, with every operation of the tower as a method.
///
/// No setting is global: a context is a small value that you copy.
///
/// # Errors
///
/// Each method lists its own errors. Besides those, any method with an exact result gives
/// [`TooLarge`](crate::ErrorKind::TooLarge) if that result would pass the [size limit](Self::with_max_bits).
///
/// ```
/// use numtower::{Context, Dialect, ErrorKind, Number};
///
/// let context = Context::new(Dialect::R7rs).with_max_bits(1000);
/// let (two, ten) = (Number::from_i64(2), Number::from_i64(10));
/// assert_eq!(context.div(&two, &ten)?.to_string(), "1/5");
/// assert_eq!(context.div(&two, &Number::ZERO).unwrap_err().kind(), ErrorKind::DivisionByZero);
/// assert_eq!(context.expt(&ten, &Number::from_i64(400)).unwrap_err().kind(), ErrorKind::TooLarge);
/// # Ok::<(), numtower::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    dialect: Dialect,
    precision: Precision,
    max_bits: u64,
}

impl Context {
    /// What the Rust operators mean. They cannot return an error, so they have no size limit.
    pub(crate) const UNLIMITED: Self = Self::new(Dialect::Extended).with_max_bits(u64::MAX);

    /// A context for `dialect`, with doubles by default and a size limit of 2^30 bits.
    ///
    /// ```
    /// use numtower::{Context, Dialect};
    ///
    /// assert_eq!(Context::new(Dialect::Extended), Context::default());
    /// ```
    pub const fn new(dialect: Dialect) -> Self {
        Self { dialect, precision: Precision::DOUBLE, max_bits: 1 << 30 }
    }

    /// The same settings in another dialect.
    ///
    /// ```
    /// use numtower::{Context, Dialect};
    ///
    /// assert_eq!(Context::default().with_dialect(Dialect::R7rs).dialect(), Dialect::R7rs);
    /// ```
    #[must_use]
    pub const fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Limits every exact numerator and denominator to `max_bits` bits. A limit below 64 counts as 64,
    /// so that arithmetic on words never needs a check.
    ///
    /// ```
    /// assert_eq!(numtower::Context::default().with_max_bits(4096).max_bits(), 4096);
    /// ```
    #[must_use]
    pub const fn with_max_bits(self, max_bits: u64) -> Self {
        Self { max_bits: if max_bits < 64 { 64 } else { max_bits }, ..self }
    }

    /// Sets the precision of decimals without a marker, and of inexact results from exact operands.
    /// A long precision also becomes the meaning of the marker `l`.
    ///
    /// ```
    /// use numtower::{Context, Number, Precision};
    ///
    /// let context = Context::default().with_precision(Precision::from_digits(30)?);
    /// let root = context.sqrt(&Number::from_i64(2))?;
    /// assert!(context.format(&root, 10)?.starts_with("1.4142135623730950488016887242"));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[must_use]
    pub const fn with_precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// The dialect. See [`with_dialect`](Self::with_dialect).
    #[inline]
    pub const fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// The size limit. See [`with_max_bits`](Self::with_max_bits).
    #[inline]
    pub const fn max_bits(&self) -> u64 {
        self.max_bits
    }

    /// The default precision. See [`with_precision`](Self::with_precision).
    #[inline]
    pub const fn precision(&self) -> Precision {
        self.precision
    }

    /// The precision that the marker `l` stands for.
    ///
    /// ```
    /// assert_eq!(numtower::Context::default().long_precision().bits(), 113);
    /// ```
    pub const fn long_precision(&self) -> Precision {
        if self.precision.is_long() { self.precision } else { Precision::LONG }
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new(Dialect::Extended)
    }
}

/// The result of `+ - * /` or of negation under [`Context::UNLIMITED`].
#[inline]
pub(crate) fn certain<T>(result: Result<T>) -> T {
    result.expect("without a size limit, the default dialect has an answer for all operands")
}
