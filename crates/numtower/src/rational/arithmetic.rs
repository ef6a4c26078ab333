//! The field operations. They take gcds of the operands' parts, never of the full products
//! (Knuth, TAOCP 4.5.1), once for words and once for integers of any size.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Rational;
use crate::integer::{Integer, gcd_u64};
use crate::operator::Operator;

impl Rational {
    /// Applies an operator. A divisor must not be zero.
    #[inline]
    pub(crate) fn apply(&self, operator: Operator, other: &Self) -> Self {
        match (self.word_parts(), other.word_parts()) {
            (Some(a), Some(b)) => Self::apply_to_words(operator, a, b, |result| result),
            _ => self.apply_to_large(operator, other),
        }
    }

    /// Applies an operator to reduced fractions of words. A divisor must not be zero. Converting
    /// each kind of result on its own lets it be built in its final place.
    #[inline(always)]
    pub(crate) fn apply_to_words<T>(
        operator: Operator,
        (a, b): (i64, i64),
        (c, d): (i64, i64),
        wrap: impl FnOnce(Self) -> T,
    ) -> T {
        let (b, d) = (b.unsigned_abs(), d.unsigned_abs());
        let (numerator, denominator) = if operator.is_additive() {
            word_sum(a, b, if operator == Operator::Add { c.into() } else { -i128::from(c) }, d)
        } else {
            let (above, below) = if operator == Operator::Mul {
                (c.unsigned_abs(), d)
            } else {
                (d, c.unsigned_abs())
            };
            word_product((a < 0) != (c < 0), a.unsigned_abs(), b, above, below)
        };
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(1)) => wrap(Integer::Small(n).into()),
            (Ok(n), Ok(d)) => wrap(Self::Small(n, d)),
            _ => wrap(Self::from_coprime(numerator.into(), denominator.into())),
        }
    }

    fn apply_to_large(&self, operator: Operator, other: &Self) -> Self {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        match operator {
            Operator::Add => sum(&a, &b, &c, &d, |left, right| left + right),
            Operator::Sub => sum(&a, &b, &c, &d, |left, right| left - right),
            // The square of a reduced fraction is reduced.
            Operator::Mul if std::ptr::eq(self, other) => Self::from_coprime(&*a * &*a, &*b * &*b),
            Operator::Mul => product(&a, &b, &c, &d),
            Operator::Div => product(&a, &b, &d, &c),
        }
    }

    /// The bits of the longer part that [`Self::apply`] forms if nothing cancels.
    pub(crate) fn unreduced_bits(&self, operator: Operator, other: &Self) -> u64 {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let product_bits = |x: &Integer, y: &Integer| (x.bit_len() + y.bit_len()).saturating_sub(1);
        match operator {
            Operator::Add | Operator::Sub if b == d => self.bit_len().max(other.bit_len()),
            Operator::Add | Operator::Sub => {
                product_bits(&a, &d).max(product_bits(&c, &b)).max(product_bits(&b, &d))
            }
            Operator::Mul => product_bits(&a, &c).max(product_bits(&b, &d)),
            Operator::Div => product_bits(&a, &d).max(product_bits(&b, &c)),
        }
    }
}

/// `a/b + c/d` in lowest terms, where `c` is at most 2^63 in magnitude.
#[inline(always)]
fn word_sum(a: i64, b: u64, c: i128, d: u64) -> (i128, u128) {
    let common = gcd_u64(b, d);
    if common == 1 {
        return (i128::from(a) * i128::from(d) + c * i128::from(b), u128::from(b) * u128::from(d));
    }
    let (b_rest, d_rest) = (b / common, d / common);
    let numerator = i128::from(a) * i128::from(d_rest) + c * i128::from(b_rest);
    let (numerator, cancelled) = match i64::try_from(numerator) {
        Ok(word) => {
            let cancelled = gcd_u64(word.unsigned_abs(), common);
            ((word / cancelled as i64).into(), cancelled)
        }
        Err(_) => {
            let cancelled = gcd_u64((numerator.unsigned_abs() % u128::from(common)) as u64, common);
            (numerator / i128::from(cancelled), cancelled)
        }
    };
    (numerator, u128::from(b_rest) * u128::from(d / cancelled))
}

/// `a/b * c/d` in lowest terms, on magnitudes of at most 2^63.
#[inline(always)]
fn word_product(negative: bool, a: u64, b: u64, c: u64, d: u64) -> (i128, u128) {
    let ((a, d), (c, b)) = (cancel(a, d), cancel(c, b));
    let numerator = (u128::from(a) * u128::from(c)) as i128;
    (if negative { -numerator } else { numerator }, u128::from(b) * u128::from(d))
}

#[inline(always)]
fn cancel(x: u64, y: u64) -> (u64, u64) {
    if x == 1 || y == 1 {
        return (x, y);
    }
    // Dividing by a gcd of 1 is cheaper than a branch that the processor cannot predict.
    let common = gcd_u64(x, y);
    (x / common, y / common)
}

/// `a/b` and `c/d`, added or subtracted as `join` does their scaled numerators.
fn sum(
    a: &Integer,
    b: &Integer,
    c: &Integer,
    d: &Integer,
    join: impl FnOnce(Integer, Integer) -> Integer,
) -> Rational {
    let common = b.gcd(d);
    if common.is_one() {
        return Rational::from_coprime(join(a * d, c * b), b * d);
    }
    let (b_rest, d_rest) = (b.div(&common), d.div(&common));
    let numerator = join(a * &d_rest, c * &b_rest);
    let cancelled = numerator.gcd(&common);
    let denominator = if cancelled.is_one() { b * &d_rest } else { b_rest * d.div(&cancelled) };
    Rational::from_coprime(numerator.div(&cancelled), denominator)
}

/// `a/b * c/d`.
fn product(a: &Integer, b: &Integer, c: &Integer, d: &Integer) -> Rational {
    let (ad, cb) = (a.gcd(d), c.gcd(b));
    if ad.is_one() && cb.is_one() {
        return Rational::from_coprime(a * c, b * d);
    }
    Rational::from_coprime(a.div(&ad) * c.div(&cb), b.div(&cb) * d.div(&ad))
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Rational {
            type Output = Rational;

            fn $method(self, other: Self) -> Rational {
                self.apply(Operator::$operator, other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match self {
            Rational::Integer(integer) => Rational::Integer(-integer),
            Rational::Small(n, d) if *n != i64::MIN => Rational::Small(-n, *d),
            _ => Rational::from_coprime(-&*self.parts().0, self.parts().1.into_owned()),
        }
    }
}
