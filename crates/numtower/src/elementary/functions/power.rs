//! `expt`: the rules for each kind of base and exponent.

use std::cmp::Ordering;

use super::complex_power::MAX_SQUARING_EXPONENT;
use super::{double_parts, final_double, is_short, plain_double, round_real};
use crate::elementary::arithmetic::{Attempt, Formula, Scalar, ziv};
use crate::elementary::formulas::{IntegerPower, Power};
use crate::elementary::{compare_size_with_one, to_exact};
use crate::error::Result;
use crate::float::{Dyadic, Float};
use crate::operator::{Operator, Rounding};
use crate::real::{Real, Special};
use crate::{Context, Error, Number, Precision, multiprecision};

/// Up to this exponent, squaring a double is quicker than its logarithm and exponential. It is also
/// the longest chain of products that a ball of doubles allows.
const MAX_SHORT_EXPONENT: f64 = 8.0;

impl Context {
    /// `base` raised to `exponent`, on the principal branch. Exact operands give an exact result if
    /// the true result is rational, or has rational parts.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if an exact result would pass the size limit; this is
    /// found before the work is done. In the `r7rs` dialect,
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if the base is exact zero and the exponent
    /// is negative, or is complex without a positive real part.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.expt(&"27/8".parse()?, &"-2/3".parse()?)?.to_string(), "4/9");
    /// assert_eq!(context.expt(&"2".parse()?, &"0.5".parse()?)?.to_string(), "1.4142135623730951");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn expt(&self, base: &Number, exponent: &Number) -> Result<Number> {
        let small_integer = || exponent.as_i64().and_then(|n| i32::try_from(n).ok());
        if let Some(x) = base.as_f64()
            && let Some(y) = exponent.as_f64().or_else(|| small_integer().map(f64::from))
            && let Some(power) = power_of_doubles(x, y).and_then(final_double)
        {
            return Ok(power);
        }
        self.power_of_any_numbers(base, exponent)
    }

    #[inline(never)]
    fn power_of_any_numbers(&self, base: &Number, exponent: &Number) -> Result<Number> {
        if let Some(power) = crate::context::small_exact_power(base, exponent) {
            return Ok(power);
        }
        if let (Some(x), Some(count)) = (base.as_rational(), exponent.as_i64())
            && !x.is_zero()
        {
            return self.rational_power(x, count);
        }
        if let Some(power) = real_power_with_one_double(base, exponent) {
            return Ok(Number::from_f64(power));
        }
        if exponent.as_i64() == Some(2)
            && let Some(square) = Self::on_longs(Operator::Mul, base, base)
        {
            return Ok(square);
        }
        if let Some(power) = self.power_of_complex_double(base, exponent) {
            return Ok(power);
        }
        if let Some(power) = self.exact_power(base, exponent)? {
            return Ok(power);
        }
        if !exponent.is_zero()
            && let Some(power) = self.of_ordinary_reals(RealPower, [base, exponent])
        {
            return Ok(Number::from_f64(power));
        }
        let exact = base.is_exact() && exponent.is_exact();
        let precision = self.result_precision(&[base, exponent]);
        if base.is_zero() {
            return self.power_of_zero(base, exponent, precision);
        }
        if exponent.is_zero() && (exponent.is_exact() || base.is_finite()) {
            return Ok(self.real_limit(1.0, exact, precision));
        }

        match (base.as_real(), exponent.as_real()) {
            (Some(x), Some(y)) if x.is_finite() && y.is_finite() => {
                self.real_power(&x, &y, precision)
            }
            (Some(x), Some(y)) if let Some(limit) = power_of_exact_negative_infinity(&x, &y) => {
                Ok(self.complex_limit(limit, exact, precision))
            }
            (Some(x), Some(y)) => Ok(self.real_limit(self.power_limit(&x, &y), exact, precision)),
            _ if base.is_finite() && exponent.is_finite() => {
                self.complex_power(base, exponent, precision)
            }
            _ => self.complex_power_limit(base, exponent, precision),
        }
    }

    /// The usual complex cases: a positive base with a complex exponent, or a base with no zero part and an
    /// exponent that is a short word, a double or complex.
    #[inline(always)]
    fn power_of_complex_double(&self, base: &Number, exponent: &Number) -> Option<Number> {
        if let (Some(x @ f64::MIN_POSITIVE..), Some([c, d])) =
            (plain_double(base), double_parts(exponent))
        {
            let formula = Power { base_is_signed: false, exponent_is_complex: true };
            return (d != 0.0).then(|| self.of_double_parts(formula, [x, 0.0, c, d]))?;
        }
        let [x, y] = double_parts(base).filter(|[x, y]| (x * y).is_normal())?;
        if let Some(count) = exponent.as_whole_word()
            && (1..=MAX_SQUARING_EXPONENT).contains(&count.unsigned_abs())
            && x.abs() != y.abs()
        {
            return self.of_double_parts(IntegerPower(count), [x, y]);
        }
        let [c, d] = double_parts(exponent).or_else(|| Some([exponent.as_f64()?, 0.0]))?;
        let formula = Power { base_is_signed: true, exponent_is_complex: d != 0.0 };
        (c != 0.0 || d != 0.0).then(|| self.of_double_parts(formula, [x, y, c, d]))?
    }

    /// Only the real part of the exponent counts, as SRFI 70 says.
    fn power_of_zero(
        &self,
        zero: &Number,
        exponent: &Number,
        precision: Precision,
    ) -> Result<Number> {
        let (re, im) = exponent.parts();
        let odd = im.is_ordinary_zero() && parity(&re) == Parity::Odd;
        let negative = odd && zero.as_real().is_some_and(|x| x.is_sign_negative());
        let size = match re.stand_in() {
            _ if exponent.is_zero() => 1.0,
            y if y.is_nan() => f64::NAN,
            y if y > 0.0 => 0.0,
            _ if zero.is_exact() && !self.dialect().divides_by_exact_zero() => {
                return Err(Error::division_by_zero());
            }
            y if y < 0.0 => f64::INFINITY,
            _ => f64::NAN,
        };
        let exact = zero.is_exact() && exponent.is_exact();
        Ok(self.real_limit(if negative { -size } else { size }, exact, precision))
    }

    /// The power of two reals, one of which is not finite. The base is not zero.
    fn power_limit(&self, x: &Real, y: &Real) -> f64 {
        let base = x.stand_in()
            * match compare_size_with_one(x) {
                Some(Ordering::Less) => 0.5,
                Some(Ordering::Greater) => 2.0,
                _ => 1.0,
            };
        let exponent = y.stand_in()
            * match parity(y) {
                Parity::Odd => 1.0,
                Parity::Even => 2.0,
                Parity::Half | Parity::Other => 0.5,
            };
        let is_special = |x: &Real| matches!(x, Real::Special(_));
        let multiplies = y.is_exact() && y.is_integer();
        if self.dialect().follows_c_at_infinity() || multiplies {
            return base.powf(exponent);
        }
        if is_special(x) || is_special(y) {
            // A negative base keeps turning as the exponent grows, so only a size of zero is a limit.
            let power = base.powf(exponent);
            return if base < 0.0 && !y.is_finite() && power != 0.0 { f64::NAN } else { power };
        }
        // SRFI 70's `exp(y log x)`. A negative base has a real limit only if the size tends to zero.
        let size = (exponent * base.abs().ln()).exp();
        if base > 0.0 || base.is_finite() && size == 0.0 { size } else { f64::NAN }
    }

    /// The power of two finite reals, neither of them zero.
    fn real_power(&self, x: &Real, y: &Real, precision: Precision) -> Result<Number> {
        if !x.is_sign_negative() {
            return Ok(positive_power(x, y, precision)?.into());
        }
        let size = || positive_power(&x.neg(), y, precision);
        match parity(y) {
            Parity::Even => Ok(size()?.into()),
            Parity::Odd => Ok(self.settle(size()?.neg().into())),
            Parity::Half => {
                // Half-integers alternate between the two directions of the imaginary axis.
                let downward = parity(&y.round(Rounding::Floor)) == Parity::Odd;
                let im = if downward { size()?.neg() } else { size()? };
                Ok(self.complex(Float::from_f64(0.0, precision).into(), im.into()))
            }
            Parity::Other => self.complex_power(&x.clone().into(), &y.clone().into(), precision),
        }
    }
}

/// The parts of `-1/0` to a positive power that is not an integer: infinite, at an angle of `y` pi.
fn power_of_exact_negative_infinity(x: &Real, y: &Real) -> Option<(f64, f64)> {
    let is_fraction = y.is_finite() && !y.is_sign_negative() && !y.is_integer();
    if !matches!(x, Real::Special(Special::NegInfinity)) || !is_fraction {
        return None;
    }
    let signed = |rounding| match parity(&y.round(rounding)) {
        Parity::Odd => f64::NEG_INFINITY,
        _ => f64::INFINITY,
    };
    let re = if parity(y) == Parity::Half { 0.0 } else { signed(Rounding::Nearest) };
    Some((re, signed(Rounding::Floor)))
}

/// The power of a positive double to a short ratio, or of a short positive word to a double.
#[inline(always)]
fn real_power_with_one_double(base: &Number, exponent: &Number) -> Option<f64> {
    let x = plain_double(base).filter(|&x| x > 0.0 && x.is_finite())?;
    if let Some(y) = exponent.as_f64() {
        return base.as_i64().and_then(|_| power_of_doubles(x, y));
    }
    match base.as_f64().and(exponent.as_rational())?.word_parts()? {
        (1, 2) => Some(x.sqrt()),
        (n, d) if is_short(n) && is_short(d) => ziv::of_doubles(PowerOver(d as f64), [x, n as f64]),
        _ => None,
    }
}

#[inline(always)]
fn power_of_doubles(x: f64, y: f64) -> Option<f64> {
    if y == 2.0 {
        return x.is_finite().then_some(x * x);
    }
    if y == 0.5 && x > 0.0 {
        return x.is_finite().then(|| x.sqrt());
    }
    let count = y as i64;
    if count as f64 != y {
        ziv::of_doubles(RealPower, [x, y])
    } else if (1.0..=MAX_SHORT_EXPONENT).contains(&y.abs()) {
        ziv::of_doubles(IntegerPower(count), [x])
    } else {
        let size = ziv::of_doubles(RealPower, [x.abs(), y])?;
        Some(if x < 0.0 && count % 2 != 0 && count != i64::MAX { -size } else { size })
    }
}

fn positive_power(x: &Real, y: &Real, precision: Precision) -> Result<Float> {
    round_real(RealPower, [x, y], precision, || {
        multiprecision::pow(&to_exact(x), &to_exact(y), precision)
    })
}

/// The power of a positive base.
struct RealPower;

impl Formula<2, 1> for RealPower {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x, y]: &[S; 2]) -> Attempt<[S; 1]> {
        Ok([x.log()?.mul(y).final_exp()?])
    }
}

/// The same, where the exponent is the second argument over this denominator.
struct PowerOver(f64);

impl Formula<2, 1> for PowerOver {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x, numerator]: &[S; 2]) -> Attempt<[S; 1]> {
        RealPower.apply(&[x.clone(), numerator.div(&S::constant(self.0))?])
    }
}

/// What an exponent does to a negative base.
#[derive(PartialEq, Eq)]
enum Parity {
    Even,
    Odd,
    /// Half an odd integer.
    Half,
    Other,
}

fn parity(x: &Real) -> Parity {
    match x {
        _ if !x.is_finite() => Parity::Other,
        _ if x.is_zero() => Parity::Even,
        Real::Float(float) => match float.to_dyadic() {
            Dyadic { exponent: 1.., .. } => Parity::Even,
            Dyadic { exponent: 0, .. } => Parity::Odd,
            Dyadic { exponent: -1, .. } => Parity::Half,
            _ => Parity::Other,
        },
        _ => {
            let rational = x.expand();
            let (numerator, denominator) = rational.parts();
            match denominator.to_i64() {
                Some(1) if numerator.is_odd() => Parity::Odd,
                Some(1) => Parity::Even,
                Some(2) => Parity::Half,
                _ => Parity::Other,
            }
        }
    }
}
