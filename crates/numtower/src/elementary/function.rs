//! What sets each transcendental function of one argument apart from the others.

use std::cmp::Ordering;

use pxfm::{f_acos, f_asin, f_atan, f_cos, f_exp, f_log, f_sin, f_sincos, f_tan};

use super::formula::Formula;
use super::pair::Pair;
use super::point::Point;
use super::quick::{MAX_CONDITION, corrected};
use super::scalar::Scalar;
use super::{compare_size_with_one, exceeds_one, limits, to_exact};
use crate::error::Result;
use crate::float::{Float, two_to};
use crate::real::Real;
use crate::{Number, Precision, multiprecision};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Function {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
}

impl Function {
    /// Correctly rounded; NaN outside the real domain.
    #[inline(always)]
    pub(super) fn on_double(self, x: f64) -> f64 {
        match self {
            Self::Exp => f_exp(x),
            Self::Log => f_log(x),
            Self::Sin => f_sin(x),
            Self::Cos => f_cos(x),
            Self::Tan => f_tan(x),
            Self::Asin => f_asin(x),
            Self::Acos => f_acos(x),
            Self::Atan => f_atan(x),
        }
    }

    /// Within one ulp, or `None` where the function is ill-conditioned or not real.
    #[inline]
    pub(super) fn on_pair(self, pair: Pair) -> Option<f64> {
        let Pair { hi: x, lo } = pair;
        let (value, slope) = match self {
            Self::Sin | Self::Cos | Self::Tan if x.abs() > MAX_CONDITION => return None,
            Self::Asin | Self::Acos if !pair.is_clear_of_one() => return None,
            // Near a peak the curvature matters, so the slope is taken halfway along the low part.
            Self::Sin | Self::Cos => {
                let (sin, cos) = f_sincos(x);
                let (value, slope) = if self == Self::Sin { (sin, cos) } else { (cos, -sin) };
                (value, slope - 0.5 * lo * value)
            }
            Self::Exp => with_slope(f_exp(x), |exp| exp),
            Self::Tan => with_slope(f_tan(x), |tan| 1.0 + tan * tan),
            Self::Log => (f_log(x), x.recip()),
            Self::Asin => (f_asin(x), arcsine_slope(x)),
            Self::Acos => (f_acos(x), -arcsine_slope(x)),
            Self::Atan => (f_atan(x), (1.0 + x * x).recip()),
        };
        let well_conditioned = (x * slope).abs() <= MAX_CONDITION * value.abs();
        corrected(value, slope * lo).filter(|_| well_conditioned)
    }

    /// Correctly rounded, for a finite argument in the real domain.
    pub(super) fn on_any_real(self, x: &Real, precision: Precision) -> Result<Float> {
        let function = match self {
            Self::Exp => multiprecision::exp,
            Self::Log => multiprecision::log,
            Self::Sin => multiprecision::sin,
            Self::Cos => multiprecision::cos,
            Self::Tan => multiprecision::tan,
            Self::Asin => multiprecision::asin,
            Self::Acos => multiprecision::acos,
            Self::Atan => multiprecision::atan,
        };
        function(&to_exact(x), precision)
    }

    /// The value where a part is not finite, or at a pole.
    pub(super) fn limit(self, re: &Real, im: &Real) -> Result<(f64, f64)> {
        let (x, y) = (re.stand_in(), im.stand_in());
        Ok(match self {
            Self::Exp => limits::exp(x, limits::angle_stand_in(im)?),
            Self::Log => limits::log(x, y),
            Self::Sin => limits::sin(limits::angle_stand_in(re)?, y),
            Self::Cos => limits::cos(limits::angle_stand_in(re)?, y),
            Self::Tan => limits::tan(limits::angle_stand_in(re)?, y),
            Self::Asin => limits::asin(x, y),
            Self::Acos => limits::acos(x, y),
            Self::Atan => limits::atan(x, y),
        })
    }

    /// The one Gaussian rational at which the value is rational too.
    pub(super) fn exact_point(self) -> Number {
        match self {
            Self::Log | Self::Acos => Number::ONE,
            _ => Number::ZERO,
        }
    }

    /// Whether the real `x` lies on a branch cut, where the value is not real.
    pub(super) fn is_on_cut(self, x: &Real) -> bool {
        match self {
            Self::Log => x.stand_in() < 0.0,
            Self::Asin | Self::Acos => exceeds_one(x),
            _ => false,
        }
    }

    pub(super) fn has_pole_at(self, re: &Real, im: &Real) -> bool {
        match self {
            Self::Log => re.is_zero() && im.is_zero(),
            Self::Atan => re.is_zero() && compare_size_with_one(im).is_some_and(Ordering::is_eq),
            _ => false,
        }
    }
}

impl Formula<2> for Function {
    #[inline]
    fn apply<S: Scalar>(&self, [re, im]: [S; 2]) -> Result<Point<S>> {
        let z = Point::new(re, im);
        match self {
            Self::Exp => z.exp(),
            Self::Log => z.log(),
            Self::Sin => z.sin(),
            Self::Cos => z.cos(),
            Self::Tan => z.tan(),
            Self::Asin => z.asin(),
            Self::Acos => z.acos(),
            Self::Atan => z.atan(),
        }
    }

    #[inline]
    fn is_well_conditioned(&self, [re, im]: [Pair; 2]) -> bool {
        match self {
            _ if re.is_double() && im.is_double() => true,
            Self::Exp => im.is_safe_angle(),
            Self::Sin | Self::Cos | Self::Tan => re.is_safe_angle(),
            Self::Asin | Self::Acos => re.is_clear_of_one(),
            Self::Log | Self::Atan => Point::new(re, im).norm_minus_one().hi.abs() > two_to(-30),
        }
    }
}

#[inline(always)]
fn with_slope(value: f64, slope: impl FnOnce(f64) -> f64) -> (f64, f64) {
    (value, slope(value))
}

fn arcsine_slope(x: f64) -> f64 {
    ((1.0 - x) * (1.0 + x)).sqrt().recip()
}
