//! The real elementary functions of exact arguments, correctly rounded to any precision.
//!
//! Each function is a formula on [`ball::Ball`]s, which carry their own error bounds, and
//! [`rounding`] evaluates it with more and more bits until the bound settles the rounding. So the
//! thresholds and guard bits in this module affect speed alone, never a result.
//!
//! The caller checks domains. A result that overflows is an infinity, and one that underflows is a zero.

mod ball;
mod constants;
mod cube_root;
mod error_function;
mod exact;
mod exponential;
mod gamma;
mod inverse_trigonometric;
mod logarithm;
mod power;
mod reduction;
mod rotation;
mod rounding;
mod series;
mod stirling;
mod taylor;
#[cfg(test)]
mod tests;
mod trigonometric;

pub(crate) use constants::pi;
pub(crate) use cube_root::cbrt;
pub(crate) use error_function::{erf, erfc};
pub(crate) use exact::Exact;
pub(crate) use exponential::{exp, sinh};
pub(crate) use gamma::{binomial_size, gamma, log_gamma};
pub(crate) use inverse_trigonometric::{acos, asin, atan, atan2};
pub(crate) use logarithm::{asinh, log, log_base, log1p};
pub(crate) use power::{hypot, pow, sqrt};
pub(crate) use trigonometric::{cos, sin, tan};

/// What the complex formulas of `elementary` run on.
pub(crate) mod balls {
    pub(crate) use super::ball::Ball;
    pub(crate) use super::constants::PI;
    pub(crate) use super::exponential::exp_ball;
    pub(crate) use super::inverse_trigonometric::angle;
    pub(crate) use super::logarithm::{log_ball, log1p_ball};
    pub(crate) use super::power::is_power;
    pub(crate) use super::rotation::{Curve, Rotation};
    pub(crate) use super::rounding::{MAX_WORKING_BITS, rounded};
    pub(crate) use super::trigonometric::{MAX_ANGLE_MAGNITUDE, rotation};
}
