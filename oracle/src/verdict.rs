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

/// The most error that a complex result may have, in ulps.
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
        let expected = format.round(truth);
        self.judge_real(truth, format, |actual, _| {
            *actual == expected && actual.is_sign_negative() == expected.is_sign_negative()
        })
    }

    pub fn is_within_one_ulp(&self, truth: &Float, format: Format) -> Verdict {
        self.judge_real(truth, format, |_, ulps| ulps <= 1.0)
    }

    fn judge_real(
        &self,
        truth: &Float,
        format: Format,
        accept: impl FnOnce(&Float, f64) -> bool,
    ) -> Verdict {
        self.judge(
            || format!("{truth:.40}"),
            |result| {
                let actual = to_float(result, format);
                let ulps = format.ulps(&actual, truth, truth);
                // An exact result answers to a stricter promise: to be the true value.
                let right = if result.is_exact() { ulps < 1e-6 } else { accept(&actual, ulps) };
                (right && self.has_due_kind(result, format)).then_some(ulps)
            },
        )
    }

    /// Each part must be within 5 ulps, and a part that is truly zero must have the right sign.
    pub fn has_accurate_parts(&self, truth: &Complex, format: Format) -> Verdict {
        let signs_matter = self.operands.iter().all(|operand| !operand.imag_part().is_exact());
        self.judge_complex(truth, format, |actual, truth| {
            let wrong_sign = signs_matter
                && truth.is_zero()
                && actual.is_sign_negative() != truth.is_sign_negative();
            if wrong_sign { f64::INFINITY } else { format.ulps(actual, truth, truth) }
        })
    }

    /// Each part must be within 5 units, a unit being `allowance` ulps of the larger part.
    pub fn is_accurate_beside_larger_part(
        &self,
        truth: &Complex,
        allowance: f64,
        format: Format,
    ) -> Verdict {
        let larger = truth.real().clone().abs().max(&truth.imag().as_abs());
        if format.round(&larger).is_infinite() {
            return Verdict::NoPromise;
        }
        self.judge_complex(truth, format, |actual, truth| {
            format.ulps(actual, truth, &larger) / allowance
        })
    }

    fn judge_complex(
        &self,
        truth: &Complex,
        format: Format,
        part_error: impl Fn(&Float, &Float) -> f64,
    ) -> Verdict {
        self.judge(
            || format!("{truth:.40}"),
            |result| {
                let error = |part: Number, truth| part_error(&to_float(&part, format), truth);
                let worst = error(result.real_part(), truth.real())
                    .max(error(result.imag_part(), truth.imag()));
                (worst <= COMPLEX_ULPS && self.has_due_kind(result, format)).then_some(worst)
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
