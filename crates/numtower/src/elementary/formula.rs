//! Evaluates a complex formula on the quickest scalar that is accurate enough.

use super::pair::Pair;
use super::point::Point;
use super::scalar::Scalar;
use super::wide::Wide;
use crate::error::Result;
use crate::float::Float;
use crate::real::Real;
use crate::{Context, Number, Precision};

/// Bits beyond the result's, which absorb the rounding errors of a formula.
pub(super) const GUARD_BITS: u32 = 32;

/// A complex function of `N` finite reals.
pub(super) trait Formula<const N: usize> {
    fn apply<S: Scalar>(&self, arguments: [S; N]) -> Result<Point<S>>;

    /// Whether the result is insensitive to the bits that these pairs leave out.
    fn is_well_conditioned(&self, _: [Pair; N]) -> bool {
        true
    }

    fn guard_bits(&self, _: [&Real; N]) -> u32 {
        GUARD_BITS
    }
}

impl Context {
    pub(super) fn evaluate<const N: usize>(
        &self,
        formula: &impl Formula<N>,
        arguments: [&Real; N],
        precision: Precision,
    ) -> Result<Number> {
        let quick = to_pairs(arguments, precision).and_then(|pairs| on_pairs(formula, pairs));
        let [re, im] = match quick {
            Some([re, im]) if precision == Precision::DOUBLE => {
                return Ok(self.complex_double(re, im));
            }
            Some(parts) => parts.map(|part| Float::from_f64(part, precision)),
            None => {
                let bits = precision.bits() + formula.guard_bits(arguments);
                let Point { re, im } =
                    formula.apply(arguments.map(|x| Wide::from_real(x, bits)))?;
                [re.to_float(precision), im.to_float(precision)]
            }
        };
        Ok(self.complex(re.into(), im.into()))
    }

    /// A short cut for doubles, which gives `None` for every special or extreme case.
    #[inline]
    pub(super) fn evaluate_doubles<const N: usize>(
        &self,
        formula: &impl Formula<N>,
        arguments: [f64; N],
    ) -> Option<Number> {
        on_pairs(formula, arguments.map(Pair::constant)).map(|[re, im]| self.complex_double(re, im))
    }
}

#[inline]
fn on_pairs<const N: usize>(formula: &impl Formula<N>, pairs: [Pair; N]) -> Option<[f64; 2]> {
    if !pairs.iter().all(|pair| pair.is_moderate()) || !formula.is_well_conditioned(pairs) {
        return None;
    }
    let Point { re, im } = formula.apply(pairs).ok()?;
    // An overflow on the way always reaches the result, which may yet be in range.
    (re.hi.is_finite() && im.hi.is_finite()).then_some([re.hi, im.hi])
}

/// The arguments as pairs, if pairs hold them and can deliver `precision`.
#[inline]
pub(super) fn to_pairs<const N: usize>(
    arguments: [&Real; N],
    precision: Precision,
) -> Option<[Pair; N]> {
    if precision.is_long() {
        return None;
    }
    let mut pairs = [Pair::constant(0.0); N];
    for (pair, argument) in pairs.iter_mut().zip(arguments) {
        *pair = Pair::from_real(argument)?;
    }
    Some(pairs)
}
