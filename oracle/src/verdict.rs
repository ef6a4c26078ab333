//! Judging one result against the truth.

use numtower::{Context, Error, Number};
use rug::{Complex, Float, Rational};

use crate::bridge::{to_float, to_fraction};
use crate::format::Format;

pub enum Verdict {
    /// The case is outside the promise, or outside MPFR's range, and another is drawn.
    NoPromise,
    /// The error is in ulps, or in the unit that the check names.
    Kept {
        error: f64,
    },
    Broken(String),
}

impl Verdict {
    /// The worse of the two.
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Kept { error: a }, Self::Kept { error: b }) => Self::Kept { error: a.max(b) },
            (Self::Kept { .. } | Self::NoPromise, worse @ Self::Broken(_))
            | (Self::Kept { .. }, worse)
            | (worse, _) => worse,
        }
    }
}

/// What numtower answered, with the operands by which to describe a failure.
pub struct Call<'a> {
    operands: &'a [&'a Number],
    result: Result<Number, Error>,
}

/// The most error that a complex product or quotient may have, in ulps.
const COMPLEX_ULPS: f64 = 5.0;

impl<'a> Call<'a> {
    pub fn new(operands: &'a [&'a Number], result: Result<Number, Error>) -> Self {
        Self { operands, result }
    }

    /// `error` gives the result's error if that is within the promise.
    pub fn judge(
        &self,
        expected: impl FnOnce() -> String,
        error: impl FnOnce(&Number) -> Option<f64>,
    ) -> Verdict {
        if let Some(error) = self.result.as_ref().ok().and_then(error) {
            return Verdict::Kept { error };
        }
        let show = |number: &Number| Context::default().abbreviate(number, 200);
        let operands: Vec<_> = self.operands.iter().map(|operand| show(operand)).collect();
        let result =
            self.result.as_ref().map_or_else(|error| format!("the error \"{error}\""), show);
        Verdict::Broken(format!("({}) gave {result}, not {:.400}", operands.join(" "), expected()))
    }

    /// The result must be this exact number, in lowest terms.
    pub fn is_exactly(&self, truth: impl Into<Rational>) -> Verdict {
        self.has_exact_parts(&truth.into(), &Rational::new())
    }

    pub fn has_exact_parts(&self, re: &Rational, im: &Rational) -> Verdict {
        let same = |part: Number, truth: &Rational| {
            to_fraction(&part) == Some(truth.clone().into_numer_denom())
        };
        let error = |z: &Number| {
            (z.is_exact() && same(z.real_part(), re) && same(z.imag_part(), im)).then_some(0.0)
        };
        self.judge(|| format!("{re} and {im}i"), error)
    }

    /// The result must be the float nearest the truth, of the right sign if it is zero.
    pub fn is_correctly_rounded(&self, truth: &Float, format: Format) -> Verdict {
        self.judge(
            || format!("{truth:.40}"),
            |result| {
                let error = rounding_error(result, truth, true, format)?;
                (result.imag_part().is_zero() && self.has_due_kind(result, format)).then_some(error)
            },
        )
    }

    /// Each part must be correctly rounded. One that is truly zero must have the right sign too, if
    /// `signs_matter`.
    pub fn has_rounded_parts(
        &self,
        truth: &Complex,
        signs_matter: bool,
        format: Format,
    ) -> Verdict {
        self.judge_complex(truth, format, |part, truth| {
            rounding_error(part, truth, signs_matter || !truth.is_zero(), format)
        })
    }

    /// Each part must be within 5 ulps of the larger part.
    pub fn is_accurate_beside_larger_part(&self, truth: &Complex, format: Format) -> Verdict {
        let larger = truth.real().clone().abs().max(&truth.imag().as_abs());
        if format.round(&larger).is_infinite() {
            return Verdict::NoPromise;
        }
        self.judge_complex(truth, format, |part, truth| {
            Some(format.ulps(&to_float(part, format), truth, &larger))
                .filter(|&ulps| ulps <= COMPLEX_ULPS)
        })
    }

    fn judge_complex(
        &self,
        truth: &Complex,
        format: Format,
        part_error: impl Fn(&Number, &Float) -> Option<f64>,
    ) -> Verdict {
        self.judge(
            || format!("{truth:.40}"),
            |result| {
                let worst = part_error(&result.real_part(), truth.real())?
                    .max(part_error(&result.imag_part(), truth.imag())?);
                self.has_due_kind(result, format).then_some(worst)
            },
        )
    }

    /// Only exact operands may give an exact result, and an inexact one has the format's precision.
    fn has_due_kind(&self, result: &Number, format: Format) -> bool {
        if result.is_exact() {
            return self.operands.iter().all(|operand| operand.is_exact());
        }
        result.precision().is_none_or(|precision| precision == format.precision)
    }
}

/// The error of a real, in ulps, if it is the float nearest the truth.
fn rounding_error(
    result: &Number,
    truth: &Float,
    sign_matters: bool,
    format: Format,
) -> Option<f64> {
    let (actual, expected) = (to_float(result, format), format.round(truth));
    let ulps = format.ulps(&actual, truth, truth);
    // An exact result answers to a stricter promise: to be the true value.
    let is_right = if result.is_exact() {
        ulps < 1e-6
    } else {
        actual == expected
            && (!sign_matters || actual.is_sign_negative() == expected.is_sign_negative())
    };
    is_right.then_some(ulps)
}
