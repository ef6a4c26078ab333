//! Products and quotients of Gaussian rationals, each operand over one common denominator.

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

/// `(a + bi)` times, or over, `(c + di)`. A divisor must not be zero.
pub(super) fn apply(operator: Operator, [a, b, c, d]: [Rational; 4]) -> [Rational; 2] {
    let (x, mut y) = (Gaussian::new(&a, &b), Gaussian::new(&c, &d));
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
