//! Sends `+ - * /` to the lowest layer of the tower that holds both operands.

use super::certain;
use crate::complex::{self, Operands};
use crate::error::Result;
use crate::integer::Integer;
use crate::number::Repr;
use crate::operator::Operator;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number};

impl Context {
    #[inline(never)]
    pub(super) fn dispatch(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        // This takes so little work that a search of the other kinds first would show.
        if let (&Repr::ComplexDouble(a, b), &Repr::ComplexDouble(c, d)) = (a.repr(), b.repr())
            && let Some([re, im]) = complex::both_complex(operator, [a, b], [c, d])
            && self.keeps_complex_double(re, im)
        {
            return Ok(Number::from_repr(Repr::ComplexDouble(re, im)));
        }
        match (a.as_rational(), b.as_rational()) {
            (Some(Rational::Integer(x)), Some(Rational::Integer(y)))
                if self.is_safe_integer(operator, x, y) =>
            {
                x.apply(operator, y, |n| Ok(n.into()))
            }
            (Some(x), Some(y)) if !(operator == Operator::Div && y.is_zero()) => {
                self.on_rationals(operator, x, y)
            }
            _ => match self.on_complex_doubles(operator, a, b) {
                Some([re, im]) => Ok(Number::from_repr(Repr::ComplexDouble(re, im))),
                None => self.on_complex_words(operator, a, b),
            },
        }
    }

    #[inline(never)]
    fn on_complex_words(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        if let (Some(z), Some(w)) = (a.as_word_parts(), b.as_word_parts())
            && let Some([re, im]) = complex::on_words(operator, z, w)
        {
            return Ok(Number::from_word_parts(re, im));
        }
        self.on_any_numbers(operator, a, b)
    }

    #[inline(never)]
    pub(super) fn dispatch_unlimited(operator: Operator, a: &Number, b: &Number) -> Number {
        match (a.as_integer(), b.as_integer()) {
            (Some(x), Some(y)) if operator != Operator::Div => x.apply(operator, y, Number::from),
            _ => certain(Self::UNLIMITED.dispatch(operator, a, b)),
        }
    }

    #[inline(never)]
    pub(super) fn dispatch_assign(
        &self,
        operator: Operator,
        a: &mut Number,
        b: &Number,
    ) -> Result<()> {
        if let (Some(x), Some(y)) = (a.as_integer_mut(), b.as_integer())
            && self.is_safe_integer(operator, x, y)
        {
            x.assign(operator, y);
        } else if matches!(a.repr(), Repr::ComplexDouble(..))
            && let Some(parts) = self.on_complex_doubles(operator, a, b)
            && let Repr::ComplexDouble(re, im) = a.repr_mut()
        {
            [*re, *im] = parts;
        } else {
            *a = self.dispatch(operator, a, b)?;
        }
        Ok(())
    }

    /// Whether the result is sure to be an integer within the limit, so that nothing can fail.
    #[inline(always)]
    fn is_safe_integer(&self, operator: Operator, a: &Integer, b: &Integer) -> bool {
        operator != Operator::Div && a.most_bits() + b.most_bits() <= self.max_bits
    }

    #[inline(never)]
    fn on_rationals(&self, operator: Operator, a: &Rational, b: &Rational) -> Result<Number> {
        if let (Some(x), Some(y)) = (a.word_parts(), b.word_parts())
            && self.max_bits >= u64::from(u128::BITS)
        {
            return Rational::apply_to_words(operator, x, y, |result| Ok(result.into()));
        }
        // No part of a result is longer than this.
        if a.bit_len() + b.bit_len() < self.max_bits {
            return Ok(a.apply(operator, b).into());
        }
        self.check_unreduced_bits(a.unreduced_bits(operator, b))?;
        self.admit(a.apply(operator, b).into())
    }

    /// The parts of the result, if hardware gives them and the dialect keeps them as they are.
    #[inline(always)]
    fn on_complex_doubles(&self, operator: Operator, z: &Number, w: &Number) -> Option<[f64; 2]> {
        let parts = match (z.repr(), w.repr()) {
            (&Repr::ComplexDouble(a, b), &Repr::ComplexDouble(c, d)) => {
                complex::both_complex(operator, [a, b], [c, d])
            }
            (&Repr::ComplexDouble(a, b), _) => {
                Some(complex::real_on_right(operator, [a, b], hardware_real(w)?))
            }
            (_, &Repr::ComplexDouble(c, d)) => {
                complex::real_on_left(operator, hardware_real(z)?, [c, d])
            }
            _ => None,
        };
        parts.filter(|&[re, im]| self.keeps_complex_double(re, im))
    }

    #[inline(never)]
    fn on_any_numbers(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        if let Some(result) = Self::on_longs(operator, a, b) {
            return Ok(result);
        }
        // One of these is a double: two rationals get this far only with a zero divisor.
        if let (Some(x), Some(y)) = (hardware_real(a), hardware_real(b)) {
            return Ok(self.settle_double(operator.on_doubles(x, y)));
        }
        self.on_rarer_numbers(operator, a, b)
    }

    #[inline(never)]
    fn on_rarer_numbers(&self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        if operator == Operator::Div
            && let (Some(z), Some(w)) = (a.as_word_parts(), b.as_word_parts())
            && let Some([re, im]) = complex::quotient_of_words(z, w)
        {
            return Ok(Number::from_parts(re.into(), im.into()));
        }
        if let (Some([p, q]), Some([r, s])) = (a.as_gaussian(), b.as_gaussian())
            && !(operator == Operator::Div && r.is_zero() && s.is_zero())
        {
            self.check_complex_bits(operator, a, b)?;
            let [re, im] = complex::on_gaussians(operator, [&p, &q, &r, &s]);
            return self.admit(Number::from_parts(re.into(), im.into()));
        }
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
        self.check_complex_bits(operator, z, w)?;
        let ((a, b), (c, d)) = (z.parts(), w.parts());
        let (z_is_real, w_is_real) = (b.is_ordinary_zero(), d.is_ordinary_zero());
        let precision = self.contagion(z, w);
        let part = |x: &Real, y: &Real| x.apply(operator, y, precision.unwrap_or(self.precision));
        let [re, im] = match operator {
            Operator::Add | Operator::Sub => {
                let re = part(&a, &c);
                let real_infinity = z_is_real && a.is_infinite() || w_is_real && c.is_infinite();
                if real_infinity && !self.dialect.has_complex_infinities() {
                    return Ok(self.settle(re));
                }
                let im = match operator {
                    _ if w_is_real => b.into_owned(),
                    Operator::Add if z_is_real => d.into_owned(),
                    Operator::Sub if z_is_real => d.neg(),
                    _ => part(&b, &d),
                };
                [re, im]
            }
            _ if w_is_real => [part(&a, &c), part(&b, &c)],
            Operator::Mul if z_is_real => [part(&a, &c), part(&a, &d)],
            _ => Operands { a: &a, b: (!z_is_real).then_some(&b), c: &c, d: &d }
                .apply(operator, precision),
        };
        // A part may have missed the other operand's inexactness, or its precision.
        let [re, im] =
            [re, im].map(|part| precision.map_or(part.clone(), |p| part.to_float(p).into()));
        Ok(self.complex(re, im))
    }

    /// Screens complex arithmetic by the longest product of parts that it forms.
    fn check_complex_bits(&self, operator: Operator, z: &Number, w: &Number) -> Result<()> {
        let (z_bits, w_bits) = (z.exact_bits(), w.exact_bits());
        let is_whole = |z: &Number| !z.any_part(|part| !part.is_integer());
        self.check_unreduced_bits(match operator {
            Operator::Div if w.as_real().is_none() => z_bits + 2 * w_bits,
            _ if z_bits + w_bits > self.max_bits
                && operator.is_additive()
                && is_whole(z)
                && is_whole(w) =>
            {
                z_bits.max(w_bits)
            }
            _ => z_bits + w_bits,
        })
    }
}

/// A finite double, or the nearest double to a rational that is not zero, if that is quick to find.
#[inline(always)]
fn hardware_real(x: &Number) -> Option<f64> {
    x.as_f64()
        .filter(|x| x.is_finite())
        .or_else(|| x.as_rational()?.nearest_f64().filter(|x| *x != 0.0))
}
