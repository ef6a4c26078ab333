//! Comparisons and predicates.

use std::cmp::Ordering;

use crate::error::Result;
use crate::real::Real;
use crate::{Context, Number};

impl Context {
    /// Orders two reals by their exact values; `None` if either is a NaN. For `=`, use `==`.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are real. In the `srfi-70` dialect a NaN is not.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.compare(&"1/10".parse()?, &"0.1".parse()?)?, Some(std::cmp::Ordering::Less));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn compare(&self, a: &Number, b: &Number) -> Result<Option<Ordering>> {
        if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
            return Ok(Some(a.cmp(b)));
        }
        if let (Some(a), Some(b)) = (a.as_f64(), b.as_f64())
            && let Some(order) = a.partial_cmp(&b)
        {
            return Ok(Some(order));
        }
        self.compare_reals(a, b)
    }

    /// The lesser operand, inexact if either is. A NaN wins, and a negative zero is below zero.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are real. In the `srfi-70` dialect a NaN is not.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.min(&"1/0".parse()?, &"2.5".parse()?)?.to_string(), "2.5");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn min(&self, a: &Number, b: &Number) -> Result<Number> {
        self.extreme(Ordering::Less, a, b)
    }

    /// The greater operand, inexact if either is. A NaN wins, and a negative zero is below zero.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are real. In the `srfi-70` dialect a NaN is not.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.max(&"4".parse()?, &"3.9".parse()?)?.to_string(), "4.0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn max(&self, a: &Number, b: &Number) -> Result<Number> {
        self.extreme(Ordering::Greater, a, b)
    }

    /// Scheme's `real?`. The dialect decides for a NaN, and for an inexact zero imaginary part.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(context.is_real(&"-2.5+0.0i".parse()?));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_real(&self, z: &Number) -> bool {
        self.as_ordered(z).is_some()
    }

    /// Scheme's `rational?`: real and finite.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(!context.is_rational(&"1/0".parse()?));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_rational(&self, z: &Number) -> bool {
        self.as_real(z).is_some_and(|x| x.is_finite())
    }

    /// Scheme's `integer?`, of either exactness.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(context.is_integer(&"3.0".parse()?));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_integer(&self, z: &Number) -> bool {
        z.as_whole_word().is_some() || self.as_real(z).is_some_and(|x| x.is_integer())
    }

    /// Whether `x` is above zero.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(context.is_positive(&"1/0".parse()?)?);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_positive(&self, x: &Number) -> Result<bool> {
        Ok(self.real(x)?.stand_in() > 0.0)
    }

    /// Whether `x` is below zero.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(!context.is_negative(&"-0/1".parse()?)?);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_negative(&self, x: &Number) -> Result<bool> {
        Ok(self.real(x)?.stand_in() < 0.0)
    }

    /// Whether `n` is odd.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is an integer, of either exactness.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(context.is_odd(&"3.0".parse()?)?);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_odd(&self, n: &Number) -> Result<bool> {
        if let Some(integer) = n.as_integer() {
            return Ok(integer.is_odd());
        }
        if let Some(word) = n.as_whole_word() {
            return Ok(word % 2 != 0);
        }
        Ok(match &*self.integer(n)? {
            Real::Float(float) => !float.is_zero() && float.to_dyadic().exponent == 0,
            exact => exact.as_rational().is_some_and(|rational| rational.parts().0.is_odd()),
        })
    }

    /// Whether `n` is even.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is an integer, of either exactness.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(context.is_even(&"1e300".parse()?)?);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_even(&self, n: &Number) -> Result<bool> {
        self.is_odd(n).map(|odd| !odd)
    }

    fn compare_reals(&self, a: &Number, b: &Number) -> Result<Option<Ordering>> {
        let quick =
            |exact: &Number, double: &Number| exact.as_rational()?.quick_cmp(double.as_f64()?);
        match quick(a, b).or_else(|| quick(b, a).map(Ordering::reverse)) {
            Some(order) => Ok(Some(order)),
            None => self.compare_any_reals(a, b),
        }
    }

    #[inline(never)]
    fn compare_any_reals(&self, a: &Number, b: &Number) -> Result<Option<Ordering>> {
        Ok(self.ordered(a)?.compare(&*self.ordered(b)?))
    }

    #[inline]
    fn extreme(&self, wanted: Ordering, a: &Number, b: &Number) -> Result<Number> {
        if let (Some(x), Some(y)) = (a.as_i64(), b.as_i64()) {
            return Ok(Number::from_i64(if x.cmp(&y) == wanted { x } else { y }));
        }
        if let (Some(x), Some(y)) = (a.as_f64(), b.as_f64())
            && let Some(order) = x.partial_cmp(&y).filter(|order| order.is_ne())
        {
            return Ok(self.settle_double(if order == wanted { x } else { y }));
        }
        if let (Some(x), Some(y)) = (a.as_rational(), b.as_rational()) {
            return Ok(if x.cmp(y) == wanted { a } else { b }.clone());
        }
        self.extreme_of_reals(wanted, a, b)
    }

    fn extreme_of_reals(&self, wanted: Ordering, a: &Number, b: &Number) -> Result<Number> {
        let (x, y) = (self.ordered(a)?, self.ordered(b)?);
        let first_wins = match x.compare(&y) {
            Some(order) => order.then(y.is_sign_negative().cmp(&x.is_sign_negative())) == wanted,
            None => x.is_nan(),
        };
        let winner = if first_wins { x } else { y };
        Ok(self.settle(match self.contagion(a, b) {
            Some(precision) => winner.to_float(precision).into(),
            None => winner.into_owned(),
        }))
    }
}
