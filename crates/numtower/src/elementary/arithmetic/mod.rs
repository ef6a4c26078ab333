//! The arithmetics that formulas run on, and the search that rounds their results.
//!
//! Both arithmetics are of balls: a number with a bound on its own error. [`ziv`] tries a formula on
//! balls of two doubles, and then on ever longer ones, until the whole ball rounds to one float.

mod double_ball;
mod fused;
mod long_ball;
mod scalar;
pub(super) mod ziv;

pub(super) use double_ball::{Argument, Special};
pub(super) use long_ball::LongBall;
pub(super) use scalar::{Attempt, Formula, Scalar};
