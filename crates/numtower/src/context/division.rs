//! Division with a remainder, on integers and on reals.

use std::cmp::Ordering;

use crate::error::Result;
use crate::float::Float;
use crate::integer::Integer;
use crate::operator::{Division, Operator, Rounding};
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number, Precision, Tie};

impl Context {
    /// The quotient rounded toward zero, and the remainder, which has the sign of `a`.
    ///
    /// # Errors
    ///
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if `b` is zero.
    /// [`Domain`](crate::ErrorKind::Domain) unless both are finite reals or, in the `r7rs` dialect, integers.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let (quotient, remainder) = context.truncate_div(&"-7".parse()?, &"2".parse()?)?;
    /// assert_eq!(format!("{quotient} {remainder}"), "-3 -1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn truncate_div(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        self.divide(Division::Truncate, a, b)
    }

    /// The quotient rounded down, and the remainder, which has the sign of `b`.
    ///
    /// # Errors
    ///
    /// As for [`truncate_div`](Self::truncate_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let (quotient, remainder) = context.floor_div(&"-7".parse()?, &"2".parse()?)?;
    /// assert_eq!(format!("{quotient} {remainder}"), "-4 1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn floor_div(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        self.divide(Division::Floor, a, b)
    }

    /// `a / b` rounded toward zero.
    ///
    /// # Errors
    ///
    /// As for [`truncate_div`](Self::truncate_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.quotient(&"2/3".parse()?, &"1/5".parse()?)?.to_string(), "3");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn quotient(&self, a: &Number, b: &Number) -> Result<Number> {
        match integer_operands(a, b) {
            Some((a, b)) => Ok(a.div(b).into()),
            None => Ok(self.divide(Division::Truncate, a, b)?.0),
        }
    }

    /// What [`quotient`](Self::quotient) leaves over. It has the sign of `a`.
    ///
    /// # Errors
    ///
    /// As for [`truncate_div`](Self::truncate_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.remainder(&"-13".parse()?, &"4".parse()?)?.to_string(), "-1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn remainder(&self, a: &Number, b: &Number) -> Result<Number> {
        match integer_operands(a, b) {
            Some((a, b)) => Ok(a.rem(b).into()),
            None => Ok(self.divide(Division::Truncate, a, b)?.1),
        }
    }

    /// `a / b` rounded down.
    ///
    /// # Errors
    ///
    /// As for [`truncate_div`](Self::truncate_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.floor_quotient(&"-13".parse()?, &"4".parse()?)?.to_string(), "-4");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn floor_quotient(&self, a: &Number, b: &Number) -> Result<Number> {
        match integer_operands(a, b) {
            Some((a, b)) => Ok(a.div_rem_floor(b).0.into()),
            None => Ok(self.divide(Division::Floor, a, b)?.0),
        }
    }

    /// What [`floor_quotient`](Self::floor_quotient) leaves over. It has the sign of `b`.
    ///
    /// # Errors
    ///
    /// As for [`truncate_div`](Self::truncate_div).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.modulo(&"2/3".parse()?, &"1/5".parse()?)?.to_string(), "1/15");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn modulo(&self, a: &Number, b: &Number) -> Result<Number> {
        match integer_operands(a, b) {
            Some((a, b)) => Ok(a.modulo(b).into()),
            None => Ok(self.divide(Division::Floor, a, b)?.1),
        }
    }

    /// A division of R7RS, whose operands the dialect may hold to integers.
    #[inline(always)]
    fn divide(&self, division: Division, a: &Number, b: &Number) -> Result<(Number, Number)> {
        if !self.dialect.divides_non_integers() && integer_operands(a, b).is_none() {
            self.integer(a).and(self.integer(b))?;
        }
        self.divide_reals(division, a, b)
    }

    #[inline(always)]
    pub(super) fn divide_reals(
        &self,
        division: Division,
        a: &Number,
        b: &Number,
    ) -> Result<(Number, Number)> {
        let (quotient, remainder) = match (division, a.as_i64(), b.as_i64()) {
            (Division::Floor, Some(a), Some(b @ 1..)) => (a.div_euclid(b), a.rem_euclid(b)),
            (Division::Truncate, Some(a), Some(b @ 1..)) => (a / b, a % b),
            _ => return self.divide_any(division, a, b),
        };
        Ok((Number::from_i64(quotient), Number::from_i64(remainder)))
    }

    fn divide_any(&self, division: Division, a: &Number, b: &Number) -> Result<(Number, Number)> {
        // The step that takes the digits off a number.
        if let (Some(a @ Integer::Big(_)), Some(b @ 1..)) = (a.as_integer(), b.as_i64())
            && matches!(division, Division::Floor | Division::Truncate)
            && !a.is_negative()
        {
            let (quotient, remainder) = a.div_rem_word(b);
            return Ok((quotient.into(), Number::from_i64(remainder as i64)));
        }
        if let Some((a, b)) = integer_operands(a, b) {
            let (quotient, remainder) = a.div_rem_by(division, b);
            return Ok((quotient.into(), remainder.into()));
        }
        let direction = division.direction();
        if let Some((quotient, remainder)) =
            direction.and_then(|rounding| divide_whole_doubles(rounding, a, b))
        {
            return Ok((self.settle_double(quotient), Number::from_f64(remainder)));
        }
        let (x, y) = (self.finite_real(a)?, self.finite_real(b)?);
        if y.is_zero() {
            return Err(Error::division_by_zero());
        }
        let (quotient, remainder) = match self.contagion(a, b) {
            None => {
                let (quotient, remainder) = self.divide_exactly(division, &x, &y)?;
                return Ok((self.admit(quotient.into())?, self.admit(remainder.into())?));
            }
            Some(precision) => match direction
                .and_then(|rounding| divide_by_formula(rounding, &x, &y, precision))
            {
                Some(pair) => pair,
                None => self.divide_then_round(division, &x, &y, precision)?,
            },
        };
        Ok((self.settle(quotient), self.settle(remainder)))
    }

    fn divide_exactly(
        &self,
        division: Division,
        x: &Real,
        y: &Real,
    ) -> Result<(Integer, Rational)> {
        let (x, y) = (self.exact_value(x)?, self.exact_value(y)?);
        self.check_unreduced_bits(x.unreduced_bits(Operator::Sub, &y))?;
        let ((a, b), (c, d)) = (x.parts(), y.parts());
        let (quotient, remainder) = (&*a * &*d).div_rem_by(division, &(&*c * &*b));
        Ok((quotient, Rational::new(remainder, &*b * &*d)))
    }

    fn divide_then_round(
        &self,
        division: Division,
        x: &Real,
        y: &Real,
        precision: Precision,
    ) -> Result<(Real, Real)> {
        let (quotient, remainder) = self.divide_exactly(division, x, y)?;
        let quotient = if quotient.is_zero() {
            Float::from_f64(0.0_f64.copysign(x.stand_in() * y.stand_in()), precision)
        } else {
            Float::from_dyadic(&quotient.into(), precision)
        };
        let mut remainder = Float::from_rational(&remainder, precision);
        if remainder.is_finite() && !is_in_range(division, &remainder, y) {
            remainder = remainder.next_toward_zero();
        }
        Ok((quotient.into(), remainder.into()))
    }
}

/// Two ordinary exact integers, the second not zero.
#[inline]
fn integer_operands<'a>(a: &'a Number, b: &'a Number) -> Option<(&'a Integer, &'a Integer)> {
    a.as_integer().zip(b.as_integer().filter(|divisor| !divisor.is_zero()))
}

/// Small integers, at least one of them a double, which words divide exactly.
fn divide_whole_doubles(rounding: Rounding, a: &Number, b: &Number) -> Option<(f64, f64)> {
    let small = |z: &Number| {
        z.as_whole_word()
            .filter(|word| *word != 0 && word.unsigned_abs() < 1 << f64::MANTISSA_DIGITS)
    };
    let (x, y) = (small(a)?, small(b)?);
    a.as_f64().or(b.as_f64())?;
    // Below 2^53, a rounded quotient reaches an integer only if the true one does.
    let quotient = rounding.on_double(x as f64 / y as f64);
    Some((quotient, (x - quotient as i64 * y) as f64))
}

/// SRFI 70's `x - y * round(x / y)` in floating point, for operands that are not both integers.
/// `None` where rounding error has spoilt it.
fn divide_by_formula(
    rounding: Rounding,
    x: &Real,
    y: &Real,
    precision: Precision,
) -> Option<(Real, Real)> {
    if x.is_integer() && y.is_integer() {
        return None;
    }
    let quotient = x.apply(Operator::Div, y, precision).round(rounding);
    let remainder =
        x.apply(Operator::Sub, &y.apply(Operator::Mul, &quotient, precision), precision);
    let exact_integer_bound =
        Float::from_ratio(&Integer::ONE, &Integer::ONE, precision.bits().into(), precision);
    let negative = match rounding {
        Rounding::Floor => y.is_sign_negative(),
        Rounding::Ceiling => !y.is_sign_negative(),
        _ => x.is_sign_negative(),
    };
    let sound = is_smaller(&quotient, &exact_integer_bound.into())
        && is_smaller(&remainder, y)
        && (remainder.is_zero() || remainder.is_sign_negative() == negative);
    sound.then_some((quotient, remainder))
}

/// Whether a finite remainder, once rounded, is still as small as the division promises.
fn is_in_range(division: Division, remainder: &Float, divisor: &Real) -> bool {
    let Division::Nearest(tie) = division else {
        return is_smaller(&remainder.clone().into(), divisor);
    };
    let mut doubled = remainder.abs().to_dyadic();
    doubled.exponent += 1;
    let may_be_half = tie == Tie::ToEven || remainder.is_sign_negative();
    let side = doubled.compare_with_rational(&divisor.abs().expand());
    side.is_lt() || side.is_eq() && may_be_half
}

fn is_smaller(x: &Real, y: &Real) -> bool {
    x.abs().compare(&y.abs()) == Some(Ordering::Less)
}
