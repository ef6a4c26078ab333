//! Complex arithmetic: all of it for doubles and for ordinary exact parts, and for other parts the
//! products and quotients that cannot go part by part.

mod double;
mod exact;
mod inexact;

pub(crate) use double::{both_complex, real_on_left, real_on_right};
pub(crate) use exact::{Gaussian, on_gaussians, on_words, quotient_of_words};
pub(crate) use inexact::{magnitude_of_longs, on_longs, sqrt_of_longs};

use crate::Precision;
use crate::operator::Operator;
use crate::real::Real;

/// `(a + bi)` times, or over, `(c + di)`, where some part is inexact or special.
/// A real dividend has no `b`, and so no signed zero to contribute.
pub(crate) struct Operands<'a> {
    pub(crate) a: &'a Real,
    pub(crate) b: Option<&'a Real>,
    pub(crate) c: &'a Real,
    pub(crate) d: &'a Real,
}

impl Operands<'_> {
    /// The parts of the product or the quotient: exact, or rounded to `precision` if there is one.
    pub(crate) fn apply(&self, operator: Operator, precision: Option<Precision>) -> [Real; 2] {
        let [a, b, c, d] = self.parts();
        let from_stand_in = |x| Real::from_stand_in(x, precision);
        let stand_ins = double::annex_g(
            operator,
            a.stand_in(),
            self.b.map(Real::stand_in),
            c.stand_in(),
            d.stand_in(),
        );
        let zero_divisor = operator == Operator::Div && c.is_zero() && d.is_zero();
        if zero_divisor || ![a, b, c, d].iter().all(|part| part.is_finite()) {
            return stand_ins.map(from_stand_in);
        }
        let [re, im] = match precision {
            None => {
                on_gaussians(operator, [a, b, c, d].map(Real::expand).each_ref()).map(Real::from)
            }
            Some(precision) => inexact::apply(operator, [a, b, c, d], precision),
        };
        // An exactly zero part takes its sign from the stand-ins.
        [(re, stand_ins[0]), (im, stand_ins[1])]
            .map(|(part, zero)| if part.is_ordinary_zero() { from_stand_in(zero) } else { part })
    }

    fn parts(&self) -> [&Real; 4] {
        static ZERO: Real = Real::ZERO;
        [self.a, self.b.unwrap_or(&ZERO), self.c, self.d]
    }
}
