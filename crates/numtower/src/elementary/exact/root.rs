//! Roots that have an exact value. Cheap tests on size and factors of two come before any search.

use crate::complex::Gaussian;
use crate::elementary::arithmetic::ziv;
use crate::elementary::formulas::Power;
use crate::integer::Integer;
use crate::operator::Rounding;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Number, Precision};

/// The principal root of a finite exact number other than 0 and 1, if its parts are rational.
pub(in crate::elementary) fn principal_root(z: &Number, degree: &Integer) -> Option<Number> {
    let mut degree = u64::try_from(degree.to_i64()?).ok()?;
    if degree == 1 {
        return Some(z.clone());
    }
    if let Some(x) = z.as_rational().filter(|x| !x.is_negative()) {
        return rational_root(x, degree).map(Number::from);
    }
    let mut root = z.clone();
    while degree % 2 == 0 {
        root = Some(Context::UNLIMITED.sqrt(&root).ok()?).filter(Number::is_exact)?;
        degree /= 2;
    }
    if degree == 1 { Some(root) } else { odd_root(&root, degree) }
}

/// `x` must not be negative.
#[inline]
pub(in crate::elementary) fn rational_root(x: &Rational, degree: u64) -> Option<Rational> {
    if let (2, Some((numerator, denominator))) = (degree, x.word_parts()) {
        let denominator = word_sqrt(denominator)?;
        return Some(Rational::from_coprime(word_sqrt(numerator)?, denominator));
    }
    let (numerator, denominator) = x.parts();
    if !may_be_power(&numerator, degree) || !may_be_power(&denominator, degree) {
        return None;
    }
    let denominator = integer_root(&denominator, degree)?;
    Some(Rational::from_coprime(integer_root(&numerator, degree)?, denominator))
}

#[inline]
fn word_sqrt(word: i64) -> Option<Integer> {
    // Rounding a square to a double moves its root by under half an ulp, so that root is exact.
    let root = (word as f64).sqrt() as i64;
    (root * root == word).then_some(Integer::Small(root))
}

#[inline]
fn may_be_power(n: &Integer, degree: u64) -> bool {
    n.bit_len() <= 1 || n.bit_len() > degree && n.trailing_zeros().is_multiple_of(degree)
}

/// One pass over the words, which all but one non-square in 500 fails.
fn has_square_residues(n: &Integer) -> bool {
    const MODULI: [u64; 9] = [64, 63, 55, 13, 17, 19, 23, 29, 31];
    const SQUARES: [u64; 9] = {
        let (mut masks, mut step) = ([0; 9], 0);
        while step < 9 * 64 {
            let (index, root) = (step / 64, step as u64 % 64);
            masks[index] |= 1 << (root * root % MODULI[index]);
            step += 1;
        }
        masks
    };
    let residue = n.rem(&MODULI.iter().product::<u64>().into()).to_i64().unwrap_or(0) as u64;
    MODULI.iter().zip(SQUARES).all(|(modulus, squares)| squares >> (residue % modulus) & 1 == 1)
}

fn integer_root(n: &Integer, degree: u64) -> Option<Integer> {
    if n.bit_len() <= 1 {
        return Some(n.clone());
    }
    if !may_be_power(n, degree) {
        return None;
    }
    if degree.is_multiple_of(2) && !has_square_residues(n) {
        return None;
    }
    if degree == 2 {
        let (root, rest) = n.sqrt_rem();
        return rest.is_zero().then_some(root);
    }
    Some(n.nth_root(degree)).filter(|root| root.pow(degree) == *n)
}

/// The square of the magnitude of `x + yi`.
pub(in crate::elementary) fn norm(x: &Rational, y: &Rational) -> Rational {
    &(x * x) + &(y * y)
}

/// The parts of the principal square root of `x + yi`, if they are rational.
pub(in crate::elementary) fn complex_sqrt(
    x: &Rational,
    y: &Rational,
) -> Option<(Rational, Rational)> {
    let two = Rational::from(Integer::Small(2));
    let magnitude = rational_root(&norm(x, y), 2)?;
    let re = rational_root(&(&(&magnitude + x) / &two), 2)?;
    let im = rational_root(&(&(&magnitude - x) / &two), 2)?;
    Some((re, if y.is_negative() { -&im } else { im }))
}

/// The root's norm and denominator follow from those of `z`. If both are rational, the root is
/// approximated closely enough to round, and then checked.
fn odd_root(z: &Number, degree: u64) -> Option<Number> {
    let (re, im) = z.parts();
    let (x, y) = (re.as_rational()?, im.as_rational()?);
    if y.is_zero() && !x.is_negative() {
        return Some(Number::from_parts(rational_root(x, degree)?.into(), im.into_owned()));
    }
    if x.is_zero() || y.is_zero() {
        // No Gaussian rational lies at such an angle.
        return None;
    }
    let root_norm = rational_root(&norm(x, y), degree)?;
    let denominator = Gaussian::new(x, y).denominator;
    let twos = denominator.trailing_zeros();
    // Up to half of the twos in a power's denominator cancel. Eight more keep other roots from rounding to this one.
    let scale = integer_root(&(denominator >> twos), degree)? << ((2 * twos).div_ceil(degree) + 8);
    let bits = u32::try_from(root_norm.bit_len() + scale.bit_len() + 8).ok()?;

    let context = Context::UNLIMITED;
    let exponent = Rational::from_coprime(Integer::ONE, degree.into()).into();
    let operands = [&*re, &im, &exponent, &Real::ZERO];
    // A tie would be a part of the root with more bits than it can have.
    let estimate = ziv::round(Power::of(operands), operands, Precision::long(bits)).ok()?;
    let [x, y] = estimate.map(|part| {
        let scaled = &part.to_dyadic().to_rational() * &scale.clone().into();
        Rational::new(scaled.round(Rounding::Nearest), scale.clone())
    });
    if norm(&x, &y) != root_norm {
        return None;
    }
    let root = Number::from_parts(x.into(), y.into());
    (context.power_by_squaring(&root, degree).ok()? == *z).then_some(root)
}
