//! Inexact powers whose value is complex.

use super::formula::{Formula, GUARD_BITS};
use super::pair::Pair;
use super::point::Point;
use super::quick::MAX_CONDITION;
use super::scalar::Scalar;
use super::wide::Wide;
use crate::error::Result;
use crate::float::two_to;
use crate::integer::Integer;
use crate::operator::{Operator, Rounding};
use crate::real::Real;
use crate::{Context, Number, Precision};

/// Up to here, a complex number's integer power is formed by repeated squaring.
const MAX_SQUARING_EXPONENT: f64 = two_to(20);

/// A complex exponent's size is added to the working precision, up to this many bits.
const MAX_EXPONENT_BITS: i64 = 1 << 16;

impl Context {
    /// `size * e^(i pi exponent)`: the power of a negative real, given that of its absolute value.
    pub(super) fn rotate(
        &self,
        size: &Real,
        exponent: &Real,
        precision: Precision,
    ) -> Result<Number> {
        // Dropping whole turns is exact, and leaves an angle that needs no more bits than the result.
        let two = Real::from(Integer::Small(2));
        let turns = exponent.apply(Operator::Div, &two, precision).round(Rounding::Truncate);
        let whole = turns.apply(Operator::Mul, &two, precision);
        let half_turns = exponent.apply(Operator::Sub, &whole, precision);
        self.evaluate(&HalfTurns, [size, &half_turns], precision)
    }

    /// The power of two finite numbers, neither of them zero.
    pub(super) fn complex_power(
        &self,
        z: &Number,
        w: &Number,
        precision: Precision,
    ) -> Result<Number> {
        let ((a, b), (c, d)) = (z.parts(), w.parts());
        if d.is_zero() && c.is_integer() {
            let count = c.to_float(Precision::DOUBLE).to_f64();
            if count.abs() <= MAX_SQUARING_EXPONENT {
                return self.evaluate(&IntegerPower(count as i32), [&a, &b], precision);
            }
        }
        self.evaluate(&Power, [&a, &b, &c, &d], precision)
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

struct HalfTurns;

impl Formula<2> for HalfTurns {
    fn apply<S: Scalar>(&self, [size, half_turns]: [S; 2]) -> Result<Point<S>> {
        Point::from_polar(&size, &half_turns.pi().mul(&half_turns))
    }

    fn is_well_conditioned(&self, [_, half_turns]: [Pair; 2]) -> bool {
        half_turns.pi().mul(&half_turns).is_safe_angle()
    }
}

struct IntegerPower(i32);

impl Formula<2> for IntegerPower {
    fn apply<S: Scalar>(&self, [re, im]: [S; 2]) -> Result<Point<S>> {
        Ok(Point::new(re, im).powi(self.0))
    }
}

struct Power;

impl Formula<4> for Power {
    fn apply<S: Scalar>(&self, [a, b, c, d]: [S; 4]) -> Result<Point<S>> {
        Point::new(a, b).pow(&Point::new(c, d))
    }

    fn is_well_conditioned(&self, [.., c, d]: [Pair; 4]) -> bool {
        c.hi.abs().max(d.hi.abs()) <= MAX_CONDITION
    }

    /// The exponent magnifies the error of a logarithm that may have 40 bits before the point.
    fn guard_bits(&self, [.., c, d]: [&Real; 4]) -> u32 {
        let [c, d] = [c, d].map(|part| Wide::from_real(part, 0).magnitude_bits());
        2 * GUARD_BITS + c.max(d).clamp(0, MAX_EXPONENT_BITS) as u32
    }
}
