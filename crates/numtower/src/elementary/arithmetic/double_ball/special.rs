//! The special functions in hardware. Multiple precision has other methods for them, so they are no formulas.

use std::marker::PhantomData;

use super::{Argument, DoubleBall, error_function, gamma};
use crate::elementary::arithmetic::Attempt;
use crate::elementary::arithmetic::fused::{self, Fusible};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::elementary) enum Special {
    Gamma,
    LogGamma,
    Erf,
    Erfc,
}

impl Special {
    /// The nearest double to the value at a finite argument, if the hardware can vouch for it.
    #[inline(always)]
    pub(in crate::elementary) fn in_hardware<A: Into<Argument>>(self, x: A) -> Option<f64> {
        match self {
            Self::Gamma => fused::run(Call::<A, 0>(PhantomData), x),
            Self::LogGamma => fused::run(Call::<A, 1>(PhantomData), x),
            Self::Erf => fused::run(Call::<A, 2>(PhantomData), x),
            Self::Erfc => fused::run(Call::<A, 3>(PhantomData), x),
        }
    }

    #[inline(always)]
    fn apply<const FMA: bool>(self, x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
        match self {
            Self::Gamma => gamma::gamma(x),
            Self::LogGamma => Ok(gamma::log_gamma(x)?.0),
            Self::Erf => error_function::erf(x),
            Self::Erfc => error_function::erfc(x),
        }
    }
}

/// The function is part of the type, so that each is compiled on its own.
struct Call<A, const FUNCTION: usize>(PhantomData<A>);

impl<A: Into<Argument>, const FUNCTION: usize> Fusible for Call<A, FUNCTION> {
    type Input = A;
    type Output = Option<f64>;

    #[inline(always)]
    fn run<const FMA: bool>(self, x: A) -> Option<f64> {
        let function = [Special::Gamma, Special::LogGamma, Special::Erf, Special::Erfc][FUNCTION];
        function.apply::<FMA>(x.into().with_fma()).ok()?.rounded()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::float::{Float, two_to};
    use crate::operator::Operator;
    use crate::{Precision, multiprecision};

    /// Both ends of every piece, where the polynomials are worst, and points between and beyond them.
    fn arguments(function: Special) -> Vec<f64> {
        let octaves =
            (-32..200).map(|k: i32| (32.5 + f64::from(k & 31)) * two_to(k.div_euclid(32) - 5));
        let edges: Vec<f64> = match function {
            Special::Gamma => octaves.step_by(5).collect(),
            Special::LogGamma => octaves.collect(),
            Special::Erf => {
                let edge = |k: i32, count: f64| (f64::from(k) + 0.5) / count;
                (0..200).map(|k| edge(k, 32.0)).chain((0..320).map(|k| edge(k, 256.0))).collect()
            }
            Special::Erfc => octaves.filter(|x| (..25.0).contains(x)).collect(),
        };
        let around = |x: f64| [x.next_down(), x.next_up(), -0.97 * x];
        let far = [1e-200, 3e-9, 0.013, 1.0 / 64.0, 0.3, 1.000_000_1, 1.999_99, 123.4].map(around);
        edges.into_iter().map(around).chain(far).flatten().collect()
    }

    /// A rounding that comes out right would hide a bound that is too small, so the bounds are tested.
    #[test]
    fn every_ball_holds_the_true_value_and_is_sharp() {
        let wide = Precision::long(110);
        let less = |x: Float, y: f64| x.apply(Operator::Sub, &Float::Double(y), wide);
        for (function, precise) in [
            (Special::Gamma, multiprecision::gamma as fn(&_, _) -> _),
            (Special::LogGamma, multiprecision::log_gamma),
            (Special::Erf, multiprecision::erf),
            (Special::Erfc, multiprecision::erfc),
        ] {
            for (index, hi) in arguments(function).into_iter().enumerate() {
                let lo = if index % 7 == 0 { hi * two_to(-55) } else { 0.0 };
                let x = Argument { hi, lo, radius: 0.0, is_double: lo == 0.0 };
                let truth =
                    precise(&less(Float::Double(hi), -lo).to_dyadic().into(), wide).unwrap();
                let DoubleBall { hi: a, lo: b, radius, .. } =
                    function.apply::<true>(x.with_fma()).unwrap();
                for ball in [
                    function.apply(x).unwrap(),
                    Argument { hi: a, lo: b, radius, is_double: false },
                ] {
                    let error = less(less(truth.clone(), ball.hi), ball.lo).to_f64().abs();
                    let allowed = ball.radius + ball.hi.abs() * two_to(-109);
                    assert!(error <= allowed, "{function:?} of {x:?} is off by {error:e}");
                    let is_sharp = ball.radius < ball.hi.abs() * two_to(-60);
                    assert!(is_sharp || !(0.0..6.0).contains(&hi), "{function:?} of {x:?}");
                }
            }
        }
    }
}
