//! The methods of `Context`. Each tries these in turn:
//!
//! 1. for ordinary arguments, its formula in hardware;
//! 2. an exact answer, or a limit at a zero, an infinity or a NaN;
//! 3. multiple precision.

mod complex_power;
mod direction;
mod exponential;
mod hyperbolic;
mod log_base;
mod polar;
mod power;
mod root;
mod special;
mod trigonometric;
mod unary;

use super::arithmetic::{Argument, Formula, ziv};
use crate::error::Result;
use crate::float::Float;
use crate::number::Repr;
use crate::real::Real;
use crate::{Context, Number, Precision};

impl Context {
    /// The usual case of real operands: doubles, or rationals of moderate size, that call for a double
    /// result. That result is never a zero, whose sign and exactness have rules of their own.
    #[inline(always)]
    fn of_ordinary_reals<const N: usize>(
        &self,
        formula: impl Formula<N, 1>,
        operands: [&Number; N],
    ) -> Option<f64> {
        if let Some(doubles) = self.plain_doubles(operands) {
            return ziv::of_doubles(formula, doubles).filter(|&value| value != 0.0);
        }
        let mut arguments = [Argument::from(0.0); N];
        let mut wants_double = self.precision() == Precision::DOUBLE;
        for (argument, operand) in arguments.iter_mut().zip(operands) {
            wants_double |= operand.as_f64().is_some();
            *argument = match operand.as_f64() {
                Some(x) => x.is_finite().then_some(x)?.into(),
                None => Argument::from_rational(operand.as_rational()?)?,
            };
        }
        let [value] = wants_double.then(|| ziv::of_arguments(&formula, arguments))??;
        (value != 0.0).then_some(value)
    }

    /// Operands that call for a double result, if each is a double or a word that one holds, other than zero.
    #[inline(always)]
    fn plain_doubles<const N: usize>(&self, operands: [&Number; N]) -> Option<[f64; N]> {
        let mut doubles = [0.0; N];
        let mut wants_double = self.precision() == Precision::DOUBLE;
        for (double, operand) in doubles.iter_mut().zip(operands) {
            wants_double |= operand.as_f64().is_some_and(f64::is_finite);
            *double = plain_double(operand)?;
        }
        wants_double.then_some(doubles)
    }

    /// The usual case of a complex result: a formula on finite doubles.
    #[inline(always)]
    fn of_double_parts<const N: usize>(
        &self,
        formula: impl Formula<N, 2>,
        parts: [f64; N],
    ) -> Option<Number> {
        if !parts.iter().all(|part| part.is_finite()) {
            return None;
        }
        let [re, im] = ziv::of_arguments(&formula, parts.map(Argument::from))?;
        Some(self.complex_double(re, im))
    }

    /// The parts of a Gaussian integer that is on neither axis, if doubles hold them and the result.
    #[inline(always)]
    fn gaussian_parts(&self, z: &Number) -> Option<[f64; 2]> {
        let parts = z.as_word_parts().filter(|_| self.precision() == Precision::DOUBLE)?;
        parts.iter().all(|&part| part != 0 && is_short(part)).then(|| parts.map(|part| part as f64))
    }

    #[inline]
    fn complex_floats(&self, parts: [Float; 2]) -> Number {
        match parts {
            [Float::Double(re), Float::Double(im)] if (re * im).is_normal() => {
                self.complex_double(re, im)
            }
            [re, im] => self.complex(re.into(), im.into()),
        }
    }
}

/// A real formula at finite arguments, where multiple precision has a function of its own for it.
fn round_real<const N: usize>(
    formula: impl Formula<N, 1>,
    arguments: [&Real; N],
    precision: Precision,
    in_software: impl FnOnce() -> Result<Float>,
) -> Result<Float> {
    ziv::in_hardware(&formula, arguments, precision).map_or_else(in_software, |[value]| Ok(value))
}

/// Whether a double holds the word.
#[inline(always)]
fn is_short(word: i64) -> bool {
    word.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS
}

/// A double, or a word that one holds. An exact zero has rules of its own.
#[inline(always)]
fn plain_double(x: &Number) -> Option<f64> {
    x.as_f64().or_else(|| Some(x.as_i64().filter(|&word| word != 0 && is_short(word))? as f64))
}

/// The parts of a complex double.
#[inline(always)]
fn double_parts(z: &Number) -> Option<[f64; 2]> {
    if let Repr::ComplexDouble(re, im) = *z.repr() { Some([re, im]) } else { None }
}

/// A double that was computed from finite doubles, unless it is `-0.0`, which not every dialect has.
#[inline(always)]
fn final_double(value: f64) -> Option<Number> {
    (value.to_bits() != (-0.0_f64).to_bits()).then(|| Number::from_f64(value))
}
