//! The complex functions of finite arguments, written once for every arithmetic.

mod complex;
mod power;

pub(super) use complex::Complex;
pub(super) use power::{IntegerPower, Power};
