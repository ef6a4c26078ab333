//! Inexact powers whose value is complex.

use crate::elementary::arithmetic::ziv;
use crate::elementary::exact::ties;
use crate::elementary::formulas::{IntegerPower, Power};
use crate::error::Result;
use crate::{Context, Number, Precision};

/// Up to here, a whole power is formed by repeated squaring. A long's binary exponent is within `2^40`, so that
/// of the power is within `2^60`, and that of its norm, and every difference of two, still fits a word.
pub(super) const MAX_SQUARING_EXPONENT: u64 = 1 << 20;

impl Context {
    /// The power of two finite numbers, neither of them zero.
    pub(super) fn complex_power(
        &self,
        z: &Number,
        w: &Number,
        precision: Precision,
    ) -> Result<Number> {
        let ((x, y), (c, d)) = (z.parts(), w.parts());
        let count = c.to_float(Precision::DOUBLE).to_f64() as i64;
        let is_short =
            d.is_zero() && c.is_integer() && count.unsigned_abs() <= MAX_SQUARING_EXPONENT;
        if is_short && ties::eighths_of_turn(&x, &y).is_none() {
            return Ok(self.complex_floats(ziv::round(IntegerPower(count), [&x, &y], precision)?));
        }
        let operands = [&*x, &y, &c, &d];
        let formula = Power::of(operands);
        let parts = match ziv::in_hardware(&formula, operands, precision) {
            Some(parts) => parts,
            None => ziv::in_software(formula, operands, precision, |_, parts| {
                if d.is_zero() {
                    ties::of_power([&x, &y, &c], parts, precision);
                }
            })?,
        };
        Ok(self.complex_floats(parts))
    }

    /// SRFI 70's definition, where an operand is complex and a part is not finite.
    pub(super) fn complex_power_limit(
        &self,
        z: &Number,
        w: &Number,
        precision: Precision,
    ) -> Result<Number> {
        let context = self.with_precision(precision);
        match w.as_i64() {
            Some(count) => {
                let power = context.power_by_squaring(z, count.unsigned_abs())?;
                if count < 0 { context.recip(&power) } else { Ok(power) }
            }
            None => context.exp(&context.mul(w, &context.log(&context.widen(z, precision)?)?)?),
        }
    }

    /// `z` at a precision no narrower than its own, unless it is exact.
    pub(super) fn widen(&self, z: &Number, precision: Precision) -> Result<Number> {
        if z.is_exact() { Ok(z.clone()) } else { self.to_precision(z, precision) }
    }
}
