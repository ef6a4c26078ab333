//! The divisions with a remainder that R7RS lacks. They take any finite reals, in every dialect.

use crate::error::Result;
use crate::operator::Division;
use crate::{Context, Number, Tie};

impl Context {
    /// The quotient rounded up, and the remainder, whose sign is opposite to that of `b`.
    ///
    /// # Errors
    ///
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if `b` is zero, and
    /// [`Domain`](crate::ErrorKind::Domain) unless both are finite reals.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.ceiling_div(&7.into(), &2.into())?, (4.into(), (-1).into()));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn ceiling_div(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        self.divide_reals(Division::Ceiling, a, b)
    }

    /// The nearest quotient, or the even one of two, and the remainder.
    ///
    /// # Errors
    ///
    /// As for [`ceiling_div`](Self::ceiling_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.round_div(&5.into(), &2.into())?, (2.into(), 1.into()));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn round_div(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        self.divide_reals(Division::Nearest(Tie::ToEven), a, b)
    }

    /// The quotient that leaves a remainder from zero up to `|b|`, and that remainder: R6RS's `div-and-mod`.
    ///
    /// # Errors
    ///
    /// As for [`ceiling_div`](Self::ceiling_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.euclidean_div(&(-7).into(), &(-2).into())?, (4.into(), 1.into()));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn euclidean_div(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        self.divide_reals(if *b < Number::ZERO { Division::Ceiling } else { Division::Floor }, a, b)
    }

    /// The quotient that leaves a remainder from `-|b|/2` up to `|b|/2`, and that remainder: R6RS's `div0-and-mod0`.
    ///
    /// # Errors
    ///
    /// As for [`ceiling_div`](Self::ceiling_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.balanced_div(&5.into(), &2.into())?, (3.into(), (-1).into()));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn balanced_div(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        self.divide_reals(
            Division::Nearest(if *b < Number::ZERO { Tie::Down } else { Tie::Up }),
            a,
            b,
        )
    }
}
