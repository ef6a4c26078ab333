//! The public face of `+ - * /`. Words and doubles are handled inline; `dispatch` has the rest.

use std::hint::cold_path;

use crate::error::Result;
use crate::number::Repr;
use crate::operator::Operator;
use crate::real::Real;
use crate::{Context, Number};

impl Context {
    /// `a + b`.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past the size limit.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.add(&"1/2".parse()?, &"1/3".parse()?)?.to_string(), "5/6");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn add(&self, a: &Number, b: &Number) -> Result<Number> {
        self.apply(Operator::Add, a, b)
    }

    /// `a - b`.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past the size limit.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.sub(&"1/2".parse()?, &"0.25".parse()?)?.to_string(), "0.25");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn sub(&self, a: &Number, b: &Number) -> Result<Number> {
        self.apply(Operator::Sub, a, b)
    }

    /// `a * b`.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past the size limit.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.mul(&"1+2i".parse()?, &"1-2i".parse()?)?.to_string(), "5");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        self.apply(Operator::Mul, a, b)
    }

    /// `a / b`.
    ///
    /// # Errors
    ///
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) for an exact zero divisor in the `r7rs` dialect.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.div(&"-3".parse()?, &"0".parse()?)?.to_string(), "-1/0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn div(&self, a: &Number, b: &Number) -> Result<Number> {
        self.apply(Operator::Div, a, b)
    }

    /// `a += b`, in the memory of `a` if no other number shares it.
    ///
    /// # Errors
    ///
    /// As for [`add`](Self::add); `a` is then unchanged.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let mut a = "1/2".parse()?;
    /// context.add_assign(&mut a, &"1/3".parse()?)?;
    /// assert_eq!(a.to_string(), "5/6");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn add_assign(&self, a: &mut Number, b: &Number) -> Result<()> {
        self.assign(Operator::Add, a, b)
    }

    /// `a -= b`, in the memory of `a` if no other number shares it.
    ///
    /// # Errors
    ///
    /// As for [`sub`](Self::sub); `a` is then unchanged.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let mut a = "1/2".parse()?;
    /// context.sub_assign(&mut a, &"0.25".parse()?)?;
    /// assert_eq!(a.to_string(), "0.25");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn sub_assign(&self, a: &mut Number, b: &Number) -> Result<()> {
        self.assign(Operator::Sub, a, b)
    }

    /// `a *= b`, in the memory of `a` if no other number shares it.
    ///
    /// # Errors
    ///
    /// As for [`mul`](Self::mul); `a` is then unchanged.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let mut a = "1+2i".parse()?;
    /// context.mul_assign(&mut a, &"1-2i".parse()?)?;
    /// assert_eq!(a.to_string(), "5");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn mul_assign(&self, a: &mut Number, b: &Number) -> Result<()> {
        self.assign(Operator::Mul, a, b)
    }

    /// `a /= b`, in the memory of `a` if no other number shares it.
    ///
    /// # Errors
    ///
    /// As for [`div`](Self::div); `a` is then unchanged.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let mut a = "-3".parse()?;
    /// context.div_assign(&mut a, &"0".parse()?)?;
    /// assert_eq!(a.to_string(), "-1/0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn div_assign(&self, a: &mut Number, b: &Number) -> Result<()> {
        self.assign(Operator::Div, a, b)
    }

    /// `-z`. In the `extended` dialect the negative of `0` is `-0/1`.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.neg(&"0".parse()?)?.to_string(), "-0/1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn neg(&self, z: &Number) -> Result<Number> {
        // Zeros are left to the dialect.
        match (z.as_i64().and_then(i64::checked_neg), z.as_f64()) {
            (Some(word), _) if word != 0 => Ok(Number::from_i64(word)),
            (_, Some(x)) if x.abs() > 0.0 => Ok(Number::from_f64(-x)),
            _ => self.negate_exact(z),
        }
    }

    fn negate_exact(&self, z: &Number) -> Result<Number> {
        match *z.repr() {
            Repr::Real(Real::Rational(ref x)) if !x.is_zero() => Ok((-x).into()),
            Repr::ComplexWord(re, im) if re.min(im) != i64::MIN => {
                Ok(Number::from_word_parts(-re, -im))
            }
            _ => self.negate_parts(z),
        }
    }

    #[inline(never)]
    fn negate_parts(&self, z: &Number) -> Result<Number> {
        // The zero real part of an ordinary number such as `+i` stays ordinary.
        let ordinary_complex =
            z.as_real().is_none() && !z.any_part(|part| matches!(part, Real::Special(_)));
        self.map_parts(z, |part| {
            Ok(if ordinary_complex && part.is_ordinary_zero() { Real::ZERO } else { part.neg() })
        })
    }

    /// `1 / z`.
    ///
    /// # Errors
    ///
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) for an exact zero divisor in the `r7rs` dialect.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.recip(&"2/3".parse()?)?.to_string(), "3/2");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn recip(&self, z: &Number) -> Result<Number> {
        self.div(&Number::ONE, z)
    }

    /// `z * z`.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past the size limit.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.square(&"+i".parse()?)?.to_string(), "-1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn square(&self, z: &Number) -> Result<Number> {
        self.mul(z, z)
    }

    /// The absolute value of a real number.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.abs(&"-1/0".parse()?)?.to_string(), "1/0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn abs(&self, x: &Number) -> Result<Number> {
        match (x.as_i64().and_then(i64::checked_abs), x.as_f64()) {
            (Some(word), _) => Ok(Number::from_i64(word)),
            (_, Some(x)) => Ok(Number::from_f64(x.abs())),
            _ => self.abs_of_any_real(x),
        }
    }

    fn abs_of_any_real(&self, x: &Number) -> Result<Number> {
        Ok(match x.as_rational() {
            Some(x) if x.is_negative() => (-x).into(),
            Some(_) => x.clone(),
            None => self.settle(self.real(x)?.abs()),
        })
    }

    #[inline(always)]
    fn apply(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        if let Some(x) = self.on_doubles(operator, a, b) {
            return Ok(Number::from_f64(x));
        }
        if let Some(word) = on_words(operator, a, b) {
            return Ok(Number::from_i64(word));
        }
        cold_path();
        self.dispatch(operator, a, b)
    }

    /// What a Rust operator does. With no `Result` around it, the answer is built in its final place.
    #[inline(always)]
    pub(crate) fn apply_unlimited(operator: Operator, a: &Number, b: &Number) -> Number {
        if let Some(x) = Self::UNLIMITED.on_doubles(operator, a, b) {
            return Number::from_f64(x);
        }
        if let Some(word) = on_words(operator, a, b) {
            return Number::from_i64(word);
        }
        cold_path();
        Self::dispatch_unlimited(operator, a, b)
    }

    #[inline(always)]
    fn assign(&self, operator: Operator, a: &mut Number, b: &Number) -> Result<()> {
        if let Some(word) = on_words(operator, a, b) {
            *a = Number::from_i64(word);
        } else if let Some(x) = self.on_doubles(operator, a, b) {
            *a = Number::from_f64(x);
        } else {
            cold_path();
            return self.dispatch_assign(operator, a, b);
        }
        Ok(())
    }

    #[inline(always)]
    fn on_doubles(&self, operator: Operator, a: &Number, b: &Number) -> Option<f64> {
        let x = operator.on_doubles(a.as_f64()?, b.as_f64()?);
        (self.dialect.has_negative_zero() || x != 0.0).then_some(x)
    }
}

#[inline(always)]
fn on_words(operator: Operator, a: &Number, b: &Number) -> Option<i64> {
    let (a, b) = (a.as_i64()?, b.as_i64()?);
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Sub => a.checked_sub(b),
        Operator::Mul => a.checked_mul(b),
        Operator::Div => None,
    }
}
