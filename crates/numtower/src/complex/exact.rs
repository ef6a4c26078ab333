//! Arithmetic on Gaussian rationals.

use crate::integer::Integer;
use crate::operator::Operator;
use crate::rational::Rational;

/// `(re + im i) / denominator`.
pub(crate) struct Gaussian {
    pub(crate) re: Integer,
    pub(crate) im: Integer,
    pub(crate) denominator: Integer,
}

impl Gaussian {
    pub(crate) fn new(re: &Rational, im: &Rational) -> Self {
        let ((a, m), (b, n)) = (re.parts(), im.parts());
        let common = m.gcd(&n);
        let (re_scale, im_scale) = (n.div(&common), m.div(&common));
        Self { re: &*a * &re_scale, im: &*b * &im_scale, denominator: &*m * &re_scale }
    }
}

/// A sum, difference or product of Gaussian integers of words, if nothing overflows.
#[inline(always)]
pub(crate) fn on_words(operator: Operator, [a, b]: [i64; 2], [c, d]: [i64; 2]) -> Option<[i64; 2]> {
    Some(match operator {
        Operator::Add => [a.checked_add(c)?, b.checked_add(d)?],
        Operator::Sub => [a.checked_sub(c)?, b.checked_sub(d)?],
        Operator::Mul => [
            a.checked_mul(c)?.checked_sub(b.checked_mul(d)?)?,
            a.checked_mul(d)?.checked_add(b.checked_mul(c)?)?,
        ],
        Operator::Div => return None,
    })
}

/// A quotient of Gaussian integers of words, if nothing overflows and the divisor is not zero.
#[inline]
pub(crate) fn quotient_of_words(z: [i64; 2], [c, d]: [i64; 2]) -> Option<[Rational; 2]> {
    let conjugate = [c, d.checked_neg()?];
    let [norm, _] = on_words(Operator::Mul, [c, d], conjugate).filter(|[norm, _]| *norm != 0)?;
    let [re, im] = on_words(Operator::Mul, z, conjugate)?;
    Some([Rational::from_words(re, norm), Rational::from_words(im, norm)])
}

/// Applies an operator to `a + bi` and `c + di`. A divisor must not be zero.
#[inline]
pub(crate) fn on_gaussians(operator: Operator, [a, b, c, d]: [&Rational; 4]) -> [Rational; 2] {
    match operator {
        Operator::Add | Operator::Sub => [a.apply(operator, c), b.apply(operator, d)],
        _ if d.is_zero() => [a.apply(operator, c), b.apply(operator, c)],
        Operator::Mul if b.is_zero() => [a * c, a * d],
        Operator::Mul
            if let (Some(a), Some(b), Some(c), Some(d)) =
                (a.as_integer(), b.as_integer(), c.as_integer(), d.as_integer()) =>
        {
            [(a * c - b * d).into(), (a * d + b * c).into()]
        }
        _ => over_common_denominators(operator, Gaussian::new(a, b), Gaussian::new(c, d)),
    }
}

/// A product or a quotient that reduces once for each part, not once for each term.
fn over_common_denominators(operator: Operator, x: Gaussian, mut y: Gaussian) -> [Rational; 2] {
    let scale = if operator == Operator::Mul {
        Rational::from_coprime(Integer::ONE, &x.denominator * &y.denominator)
    } else {
        y.im = -y.im;
        let norm = &y.re * &y.re + &y.im * &y.im;
        Rational::new(y.denominator, norm * &x.denominator)
    };
    [&x.re * &y.re - &x.im * &y.im, &x.re * &y.im + &x.im * &y.re]
        .map(|part| &Rational::from(part) * &scale)
}
