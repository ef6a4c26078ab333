//! Logarithms to any base.

use std::f64::consts::FRAC_PI_4;

use super::{final_double, round_real};
use crate::elementary::arithmetic::{Argument, Attempt, Formula, Scalar, ziv};
use crate::elementary::exact::ties;
use crate::elementary::formulas::Complex;
use crate::elementary::to_exact;
use crate::error::Result;
use crate::float::Float;
use crate::real::Real;
use crate::{Context, Number, Precision, multiprecision};

impl Context {
    /// Scheme's `(log z base)`: `log z / log base`. It is exact if `z` is an integer power of `base`, and
    /// both are exact.
    ///
    /// # Errors
    ///
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if `base` is exact 1, in the `r7rs` dialect.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.log_base(&"1/1000".parse()?, &"10".parse()?)?.to_string(), "-3");
    /// assert_eq!(context.log_base(&"10".parse()?, &"2".parse()?)?.to_string(), "3.321928094887362");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn log_base(&self, z: &Number, base: &Number) -> Result<Number> {
        let quick = match (z.as_f64(), base.as_i64()) {
            (Some(x), Some(2)) => ziv::of_doubles(FixedBase::<2>, [x]),
            (Some(x), Some(10)) => ziv::of_doubles(FixedBase::<10>, [x]),
            _ => None,
        };
        quick.and_then(final_double).map_or_else(|| self.log_base_of_any_numbers(z, base), Ok)
    }

    /// The logarithm to base 2, as [`log_base`](Self::log_base) gives it. Below zero it is complex.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the argument is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.log2(&"1/8".parse()?)?.to_string(), "-3");
    /// assert_eq!(context.log2(&"10".parse()?)?.to_string(), "3.321928094887362");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn log2(&self, x: &Number) -> Result<Number> {
        self.log_to_fixed_base::<2>(x)
    }

    /// The logarithm to base 10, as [`log_base`](Self::log_base) gives it. Below zero it is complex.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the argument is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.log10(&"1000".parse()?)?.to_string(), "3");
    /// assert_eq!(context.log10(&"2".parse()?)?.to_string(), "0.3010299956639812");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn log10(&self, x: &Number) -> Result<Number> {
        self.log_to_fixed_base::<10>(x)
    }

    #[inline(always)]
    fn log_to_fixed_base<const BASE: u8>(&self, x: &Number) -> Result<Number> {
        match x
            .as_f64()
            .and_then(|x| ziv::of_doubles(FixedBase::<BASE>, [x]))
            .and_then(final_double)
        {
            Some(value) => Ok(value),
            None if x.as_rational().is_some() => {
                self.log_base_of_any_numbers(x, &Number::from_i64(BASE.into()))
            }
            None if x.eqv(&Number::NAN) => Ok(self.settle(self.real(x)?.into_owned())),
            None => self.log_base_of_any_numbers(
                &self.real(x)?.into_owned().into(),
                &Number::from_i64(BASE.into()),
            ),
        }
    }

    #[inline(never)]
    fn log_base_of_any_numbers(&self, z: &Number, base: &Number) -> Result<Number> {
        let quick = match base.as_i64() {
            Some(2) => self.of_ordinary_reals(FixedBase::<2>, [z]),
            Some(10) => self.of_ordinary_reals(FixedBase::<10>, [z]),
            _ => self.of_ordinary_reals(AnyBase, [z, base]),
        };
        // An exact logarithm is a whole number, and so rounds to one.
        if let Some(value) = quick
            && (value != value as i64 as f64 || !z.is_exact() || !base.is_exact())
        {
            return Ok(Number::from_f64(value));
        }
        if let (Some(count @ 1.0..64.0), Some(power), Some(base)) =
            (quick, z.as_i64(), base.as_i64())
            && base.checked_pow(count as u32) == Some(power)
        {
            return Ok(Number::from_i64(count as i64));
        }
        let precision = self.result_precision(&[z, base]);
        if !z.is_exact() || !base.is_exact() {
            return self.log_quotient(z, base, precision);
        }
        let estimate = self.log_quotient(z, base, Precision::DOUBLE)?;
        match exact_logarithm(z, base, &estimate) {
            Some(exponent) => Ok(exponent),
            None if precision == Precision::DOUBLE => Ok(estimate),
            None => self.log_quotient(z, base, precision),
        }
    }

    fn log_quotient(&self, z: &Number, base: &Number, precision: Precision) -> Result<Number> {
        if has_regular_log(z) && has_regular_log(base) {
            return self.regular_log_quotient(z, base, precision);
        }
        let context = self.with_precision(precision);
        let log = |z| context.log(&context.widen(z, precision)?);
        let dividend = log(z)?;
        let quotient = context.div(&dividend, &log(base)?)?;
        let (size, angle) = dividend.parts();
        if size.is_infinite()
            && angle.stand_in().abs() == 1.0
            && is_positive(base)
            && has_regular_log(base)
        {
            // The finite part is that of a point in the same direction, and must be rounded only once.
            let eighths = (angle.to_float(Precision::DOUBLE).to_f64() / FRAC_PI_4).round();
            let (sin, cos) = (eighths * FRAC_PI_4).sin_cos();
            let [x, y] = [cos, sin].map(|part| Real::from(Float::Double(part.round())));
            let finite = self.regular_log_quotient(&Number::from_parts(x, y), base, precision)?;
            return Ok(self.complex(quotient.parts().0.into_owned(), finite.parts().1.into_owned()));
        }
        if z.is_exact() && base.is_exact() { Ok(quotient) } else { context.inexact(&quotient) }
    }

    fn regular_log_quotient(
        &self,
        z: &Number,
        base: &Number,
        precision: Precision,
    ) -> Result<Number> {
        let ((x, y), (a, b)) = (z.parts(), base.parts());
        if is_positive(z) && is_positive(base) {
            return Ok(self.settle(real_quotient(&x, &a, precision)?.into()));
        }
        if z == base && y.is_sign_negative() == b.is_sign_negative() {
            let parts = [1.0, if y.is_sign_negative() { -0.0 } else { 0.0 }];
            return Ok(self.complex_floats(parts.map(|part| Float::from_f64(part, precision))));
        }
        let operands = [&*x, &y, &a, &b];
        let parts = match ziv::in_hardware(&AnyBase, operands, precision) {
            Some(parts) => parts,
            None => ziv::in_software(AnyBase, operands, precision, ties::of_logarithm)?,
        };
        Ok(self.complex_floats(parts))
    }
}

/// Whether the logarithm is finite and not zero.
fn has_regular_log(z: &Number) -> bool {
    z.is_finite() && !z.is_zero() && *z != Number::ONE
}

fn is_positive(z: &Number) -> bool {
    z.as_real().is_some_and(|x| x.stand_in() > 0.0)
}

/// For positive numbers other than 1.
fn real_quotient(x: &Real, base: &Real, precision: Precision) -> Result<Float> {
    round_real(AnyBase, [x, base], precision, || {
        let of_far_rational = || {
            let (significand, twos) = Argument::significand(x.as_rational()?)?;
            let arguments = [significand, (twos as f64).into(), Argument::from_real(base)?];
            (precision == Precision::DOUBLE).then(|| ziv::of_arguments(&AnyBase, arguments))?
        };
        match of_far_rational() {
            Some([value]) => Ok(Float::Double(value)),
            None => multiprecision::log_base(&to_exact(x), &to_exact(base), precision),
        }
    })
}

/// The integer nearest to `estimate`, if that is the logarithm.
fn exact_logarithm(z: &Number, base: &Number, estimate: &Number) -> Option<Number> {
    let (re, im) = estimate.parts();
    let [re, im] = [re, im].map(|part| part.to_float(Precision::DOUBLE).to_f64());
    let nearest = re.round_ties_even();
    if (re - nearest).abs() + im.abs() > 1e-5 || estimate.is_nan() || !base.is_finite() {
        return None;
    }
    // The limit stops a power far longer than `z`, which a base close to 1 would give.
    let context = Context::default().with_max_bits(z.exact_bits());
    let exponent = Number::from_i64(nearest as i64);
    (estimate.is_finite() && context.expt(base, &exponent).ok()? == *z).then_some(exponent)
}

struct FixedBase<const BASE: u8>;

impl<const BASE: u8> Formula<1, 1> for FixedBase<BASE> {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x]: &[S; 1]) -> Attempt<[S; 1]> {
        Ok([x.final_log()?.over_log_of(BASE)?])
    }
}

struct AnyBase;

impl Formula<2, 1> for AnyBase {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x, base]: &[S; 2]) -> Attempt<[S; 1]> {
        Ok([x.final_log()?.div(&base.final_log()?)?])
    }
}

impl Formula<3, 1> for AnyBase {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [significand, twos, base]: &[S; 3]) -> Attempt<[S; 1]> {
        Ok([significand.scaled_log(twos)?.div(&base.log()?)?])
    }
}

impl Formula<4, 2> for AnyBase {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x, y, a, b]: &[S; 4]) -> Attempt<[S; 2]> {
        let divisor = Complex::new(a.clone(), b.clone()).log()?;
        let dividend = Complex::new(x.clone(), y.clone()).log()?;
        if divisor.im.is_zero() {
            return Ok(dividend.over(&divisor.re)?.into_parts());
        }
        let norm = divisor.norm();
        Ok(dividend.mul(&divisor.conjugate()).over(&norm)?.into_parts())
    }
}
