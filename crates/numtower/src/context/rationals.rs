//! Operations on a number as a fraction: its parts, gcd and lcm, and the simplest one near it.

use crate::error::Result;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;
use crate::operator::Operator;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number};

impl Context {
    /// The numerator in lowest terms. Those of `1/0`, `-1/0` and `0/0` are as written.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `q` is a finite real or an exact special.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.numerator(&"6/4".parse()?)?.to_string(), "3");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn numerator(&self, q: &Number) -> Result<Number> {
        match q.as_rational().and_then(Rational::word_parts) {
            Some((numerator, _)) => Ok(Number::from_i64(numerator)),
            None => self.fraction(q).map(|(numerator, _)| numerator),
        }
    }

    /// The denominator in lowest terms. That of `1/0`, `-1/0` and `0/0` is zero.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `q` is a finite real or an exact special.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.denominator(&"1.5".parse()?)?.to_string(), "2.0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn denominator(&self, q: &Number) -> Result<Number> {
        match q.as_rational().and_then(Rational::word_parts) {
            Some((_, denominator)) => Ok(Number::from_i64(denominator)),
            None => self.fraction(q).map(|(_, denominator)| denominator),
        }
    }

    /// The largest number that divides both a whole number of times.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless each operand is an integer or, outside the `r7rs` dialect, an exact ratio.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.gcd(&"1/6".parse()?, &"1/4".parse()?)?.to_string(), "1/12");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn gcd(&self, a: &Number, b: &Number) -> Result<Number> {
        if let (Some(a), Some(b)) = (a.as_integer(), b.as_integer()) {
            return Ok(a.gcd(b).into());
        }
        self.combine_parts(a, b, Integer::gcd, Integer::lcm)
    }

    /// The smallest whole multiple of both that is not negative.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless each operand is an integer or, outside the `r7rs` dialect, an exact ratio.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.lcm(&"1/6".parse()?, &"1/4".parse()?)?.to_string(), "1/2");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn lcm(&self, a: &Number, b: &Number) -> Result<Number> {
        if let (Some(a), Some(b)) = (a.as_integer(), b.as_integer())
            && a.most_bits() + b.most_bits() <= self.max_bits
        {
            return Ok(a.lcm(b).into());
        }
        if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational())
            && a != b
        {
            self.check_unreduced_bits(a.parts().0.bit_len() + b.parts().0.bit_len())?;
        }
        self.combine_parts(a, b, Integer::lcm, Integer::gcd)
    }

    /// The simplest rational within `tolerance` of `x`.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.rationalize(&"3/10".parse()?, &"1/10".parse()?)?.to_string(), "1/3");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn rationalize(&self, x: &Number, tolerance: &Number) -> Result<Number> {
        let (center, radius) = (self.real(x)?, self.real(tolerance)?.abs());
        let precision = self.contagion(x, tolerance);
        if !center.is_finite() || !radius.is_finite() {
            // An infinite tolerance reaches zero from any finite number, and leaves an infinite one undefined.
            let limit = if radius.is_finite() {
                center.stand_in()
            } else {
                center.stand_in().abs() / radius.stand_in()
            };
            return Ok(self.settle(Real::from_stand_in(limit, precision)));
        }
        let (center, radius) = (self.exact_value(&center)?, self.exact_value(&radius)?);
        self.check_unreduced_bits(center.unreduced_bits(Operator::Add, &radius))?;
        self.settle_rational(
            Rational::simplest_between(&(&center - &radius), &(&center + &radius)),
            precision,
        )
    }

    fn fraction(&self, q: &Number) -> Result<(Number, Number)> {
        let x = self.as_real(q).filter(|x| x.is_exact() || x.is_finite());
        let x = x.ok_or_else(|| Error::domain("expected a rational number", q))?;
        Ok(match &*x {
            Real::Rational(rational) => {
                let (numerator, denominator) = rational.parts();
                (numerator.into_owned().into(), denominator.into_owned().into())
            }
            Real::Special(_) if x.is_zero() => (self.settle(x.into_owned()), Number::ONE),
            Real::Special(_) => {
                (Number::from_i64(x.stand_in().clamp(-1.0, 1.0) as i64), Number::ZERO)
            }
            Real::Float(float) => {
                let (value, precision) = (float.to_dyadic(), self.result_precision(&[q]));
                let scaled = |mantissa, exponent| {
                    Float::from_dyadic(&Dyadic { mantissa, exponent }, precision)
                };
                let numerator =
                    if value.exponent >= 0 { float.clone() } else { scaled(value.mantissa, 0) };
                (
                    self.settle(numerator.into()),
                    scaled(Integer::ONE, (-value.exponent).max(0)).into(),
                )
            }
        })
    }

    /// A gcd or an lcm, from the rule for its numerator and the rule for its denominator.
    fn combine_parts(
        &self,
        a: &Number,
        b: &Number,
        above: Combine,
        below: Combine,
    ) -> Result<Number> {
        let (x, y) = (self.divisible(a)?, self.divisible(b)?);
        let ((p, q), (r, s)) = (x.parts(), y.parts());
        self.settle_rational(
            Rational::from_coprime(above(&p, &r), below(&q, &s)),
            self.contagion(a, b),
        )
    }

    fn divisible(&self, z: &Number) -> Result<Rational> {
        if !self.dialect.divides_non_integers() {
            return self.exact_value(&*self.integer(z)?);
        }
        let x = self.as_real(z).filter(|x| x.is_integer() || x.as_rational().is_some());
        self.exact_value(
            &*x.ok_or_else(|| Error::domain("expected an integer or an exact ratio", z))?,
        )
    }
}

type Combine = fn(&Integer, &Integer) -> Integer;
