//! Roots and logarithms of integers, modular arithmetic, and primes.
//!
//! An integer may be inexact here. The answer is then found from its exact value, and rounded once.

use crate::error::Result;
use crate::integer::Integer;
use crate::operator::Rounding;
use crate::{Context, Error, Number};

impl Context {
    /// The real root of `x` of that degree, rounded down to an integer.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `x` is a finite real and `degree` is a positive integer,
    /// which must be odd if `x` is negative.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.integer_root(&999.into(), &3.into())?, 9);
    /// assert_eq!(context.integer_root(&(-999).into(), &3.into())?, -10);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn integer_root(&self, x: &Number, degree: &Number) -> Result<Number> {
        let (n, whole_degree) = (self.floor_value(x)?, self.integer_value(degree)?);
        if whole_degree.sign().is_le() {
            return Err(Error::domain("expected a positive degree", degree));
        }
        let count = whole_degree.saturated_size();
        let root = match n.is_negative() {
            false => n.nth_root(count),
            // The complement, -1 - n, turns rounding down into rounding toward zero.
            true if whole_degree.is_odd() => !&(!&n).nth_root(count),
            true => {
                return Err(Error::domain(
                    "expected a number that is not negative, for an even degree",
                    x,
                ));
            }
        };
        self.settle_rational(root.into(), self.contagion(x, degree))
    }

    /// The greatest integer power to which `base` can be raised without passing `n`.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `n` is a positive integer and `base` is an integer above 1.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.integer_log(&999.into(), &10.into())?, 2);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn integer_log(&self, n: &Number, base: &Number) -> Result<Number> {
        let (value, radix) = (self.integer_value(n)?, self.integer_value(base)?);
        if value.sign().is_le() {
            return Err(Error::domain("expected a positive integer", n));
        }
        if radix <= Integer::ONE {
            return Err(Error::domain("expected a base above 1", base));
        }
        // Only beside a whole number can the quotient's error change its floor.
        let rough = value.log2() / radix.log2();
        let [low, high] = [1.0 - 1e-13, 1.0 + 1e-13].map(|factor| (rough * factor) as u64);
        let log = if low == high || radix.pow(high) <= value { high } else { low };
        self.settle_rational(Integer::from(log).into(), self.contagion(n, base))
    }

    /// `base` to the power `exponent`, [modulo](Self::modulo) `modulus`, without forming the power. A negative
    /// exponent is a power of the [inverse](Self::modular_inverse).
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless all are integers, or if there is no inverse and one is needed.
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if the modulus is zero.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.modular_expt(&2.into(), &1_000_000.into(), &1000.into())?, 376);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn modular_expt(
        &self,
        base: &Number,
        exponent: &Number,
        modulus: &Number,
    ) -> Result<Number> {
        let (mut factor, count) = (self.integer_value(base)?, self.integer_value(exponent)?);
        let divisor = self.integer_value(modulus)?;
        if divisor.is_zero() {
            return Err(Error::division_by_zero());
        }
        if count.is_negative() {
            let no_inverse = || {
                Error::domain("expected an integer with no factor in common with the modulus", base)
            };
            factor = factor.modular_inverse(&divisor.abs()).ok_or_else(no_inverse)?;
        }
        let power = factor.modular_pow(&count.abs(), &divisor.abs()).modulo(&divisor);
        self.settle_rational(power.into(), self.inexactness(&[base, exponent, modulus]))
    }

    /// The integer whose product with `n` is 1 [modulo](Self::modulo) `modulus`.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are integers with no common factor.
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if the modulus is zero.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.modular_inverse(&3.into(), &11.into())?, 4);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn modular_inverse(&self, n: &Number, modulus: &Number) -> Result<Number> {
        self.modular_expt(n, &Number::from_i64(-1), modulus)
    }

    /// Whether `n` is prime, by the Baillie-PSW test. That is certain below 2^64, and no larger composite is known
    /// to pass it. No integer below 2 is prime.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `n` is an integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(context.is_prime(&i128::MAX.into())? && !context.is_prime(&561.into())?);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_prime(&self, n: &Number) -> Result<bool> {
        Ok(self.integer_value(n)?.is_prime())
    }

    /// The least [prime](Self::is_prime) above `x`.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `x` is a finite real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.next_prime(&1000.into())?, 1009);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn next_prime(&self, x: &Number) -> Result<Number> {
        self.settle_rational(self.floor_value(x)?.next_prime().into(), self.inexactness(&[x]))
    }

    fn floor_value(&self, x: &Number) -> Result<Integer> {
        self.integer_value(&self.finite_real(x)?.round(Rounding::Floor).into())
    }
}
