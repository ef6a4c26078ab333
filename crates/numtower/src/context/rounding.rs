//! Rounding to integers.

use crate::error::Result;
use crate::operator::Rounding;
use crate::{Context, Number};

impl Context {
    /// The largest integer not above `x`. An infinity or a NaN is returned as it is.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.floor(&"-4.3".parse()?)?.to_string(), "-5.0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn floor(&self, x: &Number) -> Result<Number> {
        self.round_with(Rounding::Floor, x)
    }

    /// The smallest integer not below `x`. An infinity or a NaN is returned as it is.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.ceiling(&"-4.3".parse()?)?.to_string(), "-4.0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn ceiling(&self, x: &Number) -> Result<Number> {
        self.round_with(Rounding::Ceiling, x)
    }

    /// The integer part of `x`. An infinity or a NaN is returned as it is.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.truncate(&"-4.7".parse()?)?.to_string(), "-4.0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn truncate(&self, x: &Number) -> Result<Number> {
        self.round_with(Rounding::Truncate, x)
    }

    /// The nearest integer to `x`, or the even one of two. An infinity or a NaN is returned as it is.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.round(&"2.5".parse()?)?.to_string(), "2.0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn round(&self, x: &Number) -> Result<Number> {
        self.round_with(Rounding::Nearest, x)
    }

    /// [`floor`](Self::floor) of the exact value of `x`.
    ///
    /// # Errors
    ///
    /// Those of [`floor`](Self::floor) and of [`exact`](Self::exact).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.exact_floor(&"-4.3".parse()?)?.to_string(), "-5");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn exact_floor(&self, x: &Number) -> Result<Number> {
        self.round_exactly_with(Rounding::Floor, x)
    }

    /// [`ceiling`](Self::ceiling) of the exact value of `x`.
    ///
    /// # Errors
    ///
    /// Those of [`ceiling`](Self::ceiling) and of [`exact`](Self::exact).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.exact_ceiling(&"-4.3".parse()?)?.to_string(), "-4");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn exact_ceiling(&self, x: &Number) -> Result<Number> {
        self.round_exactly_with(Rounding::Ceiling, x)
    }

    /// [`truncate`](Self::truncate) of the exact value of `x`.
    ///
    /// # Errors
    ///
    /// Those of [`truncate`](Self::truncate) and of [`exact`](Self::exact).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.exact_truncate(&"-4.7".parse()?)?.to_string(), "-4");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn exact_truncate(&self, x: &Number) -> Result<Number> {
        self.round_exactly_with(Rounding::Truncate, x)
    }

    /// [`round`](Self::round) of the exact value of `x`.
    ///
    /// # Errors
    ///
    /// Those of [`round`](Self::round) and of [`exact`](Self::exact).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.exact_round(&"2.5".parse()?)?.to_string(), "2");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn exact_round(&self, x: &Number) -> Result<Number> {
        self.round_exactly_with(Rounding::Nearest, x)
    }

    #[inline]
    fn round_with(&self, rounding: Rounding, x: &Number) -> Result<Number> {
        Ok(match (x.as_f64(), x.as_rational()) {
            (Some(x), _) => self.settle_double(rounding.on_double(x)),
            (_, Some(x)) => x.round(rounding).into(),
            _ => self.settle(self.real(x)?.round(rounding)),
        })
    }

    fn round_exactly_with(&self, rounding: Rounding, x: &Number) -> Result<Number> {
        self.exact(&self.round_with(rounding, x)?)
    }
}
