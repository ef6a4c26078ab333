//! Sends `+ - * /` to the lowest layer of the tower that holds both operands.

use crate::complex::{self, Operands};
use crate::error::Result;
use crate::integer::Integer;
use crate::number::Repr;
use crate::operator::Operator;
use crate::ops::certain;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number};

impl Context {
    #[inline(never)]
    pub(super) fn dispatch(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        match (a.as_integer(), b.as_integer()) {
            (Some(x), Some(y)) if self.is_safe_integer(operator, x, y) => {
                x.apply(operator, y, |n| Ok(n.into()))
            }
            _ => self.on_non_integers(operator, a, b),
        }
    }

    #[inline(never)]
    pub(super) fn dispatch_unlimited(operator: Operator, a: &Number, b: &Number) -> Number {
        match (a.as_integer(), b.as_integer()) {
            (Some(x), Some(y)) if operator != Operator::Div => x.apply(operator, y, Number::from),
            _ => certain(Self::UNLIMITED.on_non_integers(operator, a, b)),
        }
    }

    #[inline(never)]
    pub(super) fn dispatch_assign(
        &self,
        operator: Operator,
        a: &mut Number,
        b: &Number,
    ) -> Result<()> {
        match (a.as_integer_mut(), b.as_integer()) {
            (Some(x), Some(y)) if self.is_safe_integer(operator, x, y) => x.assign(operator, y),
            _ => *a = self.on_non_integers(operator, a, b)?,
        }
        Ok(())
    }

    /// Whether the result is sure to be an integer within the limit, so that nothing can fail.
    #[inline(always)]
    fn is_safe_integer(&self, operator: Operator, a: &Integer, b: &Integer) -> bool {
        operator != Operator::Div && a.bit_len() + b.bit_len() <= self.max_bits
    }

    #[inline(never)]
    fn on_non_integers(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        if let Some(result) = self.on_hardware_floats(operator, a, b) {
            return Ok(result);
        }
        match (a.as_rational(), b.as_rational()) {
            (Some(a), Some(b)) if !(operator == Operator::Div && b.is_zero()) => {
                match (a.word_parts(), b.word_parts()) {
                    (Some(x), Some(y)) if self.max_bits >= u64::from(u128::BITS) => {
                        Ok(Rational::apply_to_words(operator, x, y).into())
                    }
                    _ => self.on_large_rationals(operator, a, b),
                }
            }
            _ => self.on_any_numbers(operator, a, b),
        }
    }

    #[inline(never)]
    fn on_large_rationals(&self, operator: Operator, a: &Rational, b: &Rational) -> Result<Number> {
        self.check_unreduced_bits(a.unreduced_bits(operator, b))?;
        self.admit(a.apply(operator, b).into())
    }

    /// Complex doubles, and a double with a word, where hardware gives the answer directly.
    #[inline]
    fn on_hardware_floats(&self, operator: Operator, a: &Number, b: &Number) -> Option<Number> {
        if let (&Repr::ComplexDouble(a, b), &Repr::ComplexDouble(c, d)) = (a.repr(), b.repr()) {
            return complex::apply_to_doubles(operator, (a, b), (c, d))
                .map(|[re, im]| self.complex_double(re, im));
        }
        let (x, y) = match (a.as_f64(), b.as_f64()) {
            (Some(x), None) => (x, b.as_i64().filter(|word| *word != 0)? as f64),
            (None, Some(y)) => (a.as_i64()? as f64, y),
            _ => return None,
        };
        // The sign and the precision of a zero are for the general rules to say.
        Some(operator.on_doubles(x, y)).filter(|result| *result != 0.0).map(Number::from_f64)
    }

    #[inline(never)]
    fn on_any_numbers(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        if operator == Operator::Div
            && !self.dialect.divides_by_exact_zero()
            && b.is_exact()
            && b.is_zero()
        {
            return Err(Error::division_by_zero());
        }
        if let (Some(x), Some(y)) = (a.as_real(), b.as_real()) {
            return Ok(self.settle(x.apply(operator, &y, self.precision)));
        }
        self.admit(self.on_complex_numbers(operator, a, b)?)
    }

    fn on_complex_numbers(&self, operator: Operator, z: &Number, w: &Number) -> Result<Number> {
        let ((a, b), (c, d)) = (z.parts(), w.parts());
        let (z_is_real, w_is_real) = (b.is_ordinary_zero(), d.is_ordinary_zero());
        let precision = self.contagion(z, w);
        let part = |x: &Real, y: &Real| -> Result<Real> {
            if let (Some(x), Some(y)) = (x.as_rational(), y.as_rational()) {
                self.check_unreduced_bits(x.unreduced_bits(operator, y))?;
            }
            Ok(x.apply(operator, y, precision.unwrap_or(self.precision)))
        };
        let [re, im] = match operator {
            Operator::Add | Operator::Sub => {
                let re = part(&a, &c)?;
                let real_infinity = z_is_real && a.is_infinite() || w_is_real && c.is_infinite();
                if real_infinity && !self.dialect.has_complex_infinities() {
                    return Ok(self.settle(re));
                }
                let im = match operator {
                    _ if w_is_real => b.into_owned(),
                    Operator::Add if z_is_real => d.into_owned(),
                    Operator::Sub if z_is_real => d.neg(),
                    _ => part(&b, &d)?,
                };
                [re, im]
            }
            _ if w_is_real => [part(&a, &c)?, part(&b, &c)?],
            Operator::Mul if z_is_real => [part(&a, &c)?, part(&a, &d)?],
            _ => {
                if precision.is_none() {
                    let divisor_factors = if operator == Operator::Div { 2 } else { 1 };
                    self.check_unreduced_bits(z.exact_bits() + w.exact_bits() * divisor_factors)?;
                }
                Operands { a: &a, b: (!z_is_real).then_some(&b), c: &c, d: &d }
                    .apply(operator, precision)
            }
        };
        // A part may have missed the other operand's inexactness, or its precision.
        let [re, im] =
            [re, im].map(|part| precision.map_or(part.clone(), |p| part.to_float(p).into()));
        Ok(self.complex(re, im))
    }
}
