//! Parts of complex powers and logarithms that are exactly a tie between two floats, or zero.
//!
//! The other complex functions have none that their formulas do not show: by the theorems of Lindemann
//! and of Gelfond and Schneider, a part is transcendental unless it is plainly 0 or 1.

use std::borrow::Cow;

use super::root;
use crate::elementary::arithmetic::{Formula, LongBall, Scalar};
use crate::elementary::formulas::{Complex, IntegerPower};
use crate::float::Dyadic;
use crate::integer::Integer;
use crate::multiprecision::Exact;
use crate::multiprecision::balls::is_power;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Number, Precision};

/// Makes exact each part of `(x + yi)^c` that is a tie.
///
/// On an axis or a diagonal, a part is `|z|^c` times the cosine of a rational angle, and can be
/// rational only if that cosine's square is. Elsewhere it can be only if the other part is too.
pub(in crate::elementary) fn of_power(
    [x, y, c]: [&Real; 3],
    parts: &mut [LongBall; 2],
    precision: Precision,
) {
    // The numerator and denominator of an exponent that gives a tie are far smaller than this.
    let Some(exponent) = moderate_value(c, 64 + i64::from(precision.bits())) else { return };
    let eighths = eighths_of_turn(x, y);
    for (index, part) in parts.iter_mut().enumerate() {
        let Some([low, _]) = part.ends() else { continue };
        let tie = low.round_at(last_place(&low, precision) - 1).normalized();
        let is_exact = match eighths {
            _ if tie.mantissa.is_zero() => false,
            Some(eighths) => is_part_on_ray([x, y], eighths, &exponent, index, &tie),
            None => gaussian_power([x, y], &exponent, part.exact_bits())
                .is_some_and(|(parts, twos)| equals(&tie, &parts[index], twos)),
        };
        if is_exact {
            *part = part.with_exact(tie);
        }
    }
}

fn last_place(x: &Dyadic, precision: Precision) -> i64 {
    (x.magnitude_bits() - i64::from(precision.bits())).max(precision.least_exponent())
}

fn equals(tie: &Dyadic, value: &Rational, twos: i64) -> bool {
    Dyadic { exponent: tie.exponent - twos, ..tie.clone() }.compare_with_rational(value).is_eq()
}

/// A finite real as a ratio, unless it is a float whose exponent passes `most_bits`.
fn moderate_value(x: &Real, most_bits: i64) -> Option<Rational> {
    match x {
        Real::Float(float) if float.to_dyadic().exponent.abs() > most_bits => None,
        _ => Some(x.expand()),
    }
}

/// The angle of a point on an axis or a diagonal.
pub(in crate::elementary) fn eighths_of_turn(x: &Real, y: &Real) -> Option<i64> {
    let is_on_ray = x.is_zero() || y.is_zero() || x.abs().compare(&y.abs())?.is_eq();
    let angle = y.stand_in().atan2(x.stand_in());
    is_on_ray.then(|| (angle / std::f64::consts::FRAC_PI_4).round() as i64)
}

/// Whether the part at `index` is `tie` in size. The ball that gave the tie has settled its sign.
fn is_part_on_ray(
    [x, y]: [&Real; 2],
    eighths: i64,
    c: &Rational,
    index: usize,
    tie: &Dyadic,
) -> bool {
    let twelfths_of_pi = c * &Rational::from(Integer::Small(3 * eighths));
    let Some(twelfths) = twelfths_of_pi.as_integer() else { return false };
    let twelfths = twelfths.modulo(&Integer::Small(12)).to_i64().unwrap_or(0) as usize;
    // Four times the square of the cosine, where that is rational and not zero.
    let quarters = [4, 0, 3, 2, 1, 0, 0, 0, 1, 2, 3, 0][(twelfths + 6 * index) % 12];
    if quarters == 0 {
        return false;
    }
    let size_squared = Rational::new(tie.mantissa.pow(2), Integer::Small(quarters));
    let (numerator, denominator) = size_squared.parts();
    let (side, twos) = match if x.is_zero() { y } else { x } {
        Real::Float(float) => {
            let Dyadic { mantissa, exponent } = float.to_dyadic();
            (mantissa.into(), exponent)
        }
        exact => (exact.expand(), 0),
    };
    let (above, below) = side.parts();
    let norm = Exact::new(&above.pow(2), &below.pow(2), 2 * twos + (eighths & 1));
    is_power(&norm, &c.into(), &Exact::new(&numerator, &denominator, 2 * tie.exponent + 2))
}

/// The parts of a power that has rational ones of no more than about `most_bits` bits, and a power of
/// two by which to multiply them.
fn gaussian_power(
    [x, y]: [&Real; 2],
    c: &Rational,
    most_bits: i64,
) -> Option<([Rational; 2], i64)> {
    let (count, degree) = c.word_parts().filter(|&(_, degree)| degree <= most_bits)?;
    let (z, twos) = match (x, y) {
        (Real::Float(x), Real::Float(y)) => {
            let parts = [x.to_dyadic(), y.to_dyadic()];
            let twos = parts[0].exponent.min(parts[1].exponent).div_euclid(degree);
            let [x, y] =
                parts.map(|part| Dyadic { exponent: part.exponent - twos * degree, ..part });
            if x.exponent.max(y.exponent) > 2 * most_bits {
                return None;
            }
            (Number::from_parts(x.to_rational().into(), y.to_rational().into()), twos)
        }
        _ => (Number::from_parts(x.clone(), y.clone()), 0),
    };
    let root = root::principal_root(&z, &degree.into())?;
    let context = Context::default().with_max_bits(most_bits.unsigned_abs());
    let power = context.expt(&root, &Number::from_i64(count)).ok()?;
    Some((power.as_gaussian()?.map(Cow::into_owned), twos.checked_mul(count)?))
}

/// Makes exact the parts of `log z / log base` where the real one is a rational `r`.
///
/// With `log z = a + bi` and `log base = c + di`, that is so if `a = rc` or `c` is zero, and `b = rd`
/// or `d` is zero. If both equations hold, the imaginary part is zero.
pub(in crate::elementary) fn of_logarithm(operands: &[LongBall; 4], parts: &mut [LongBall; 2]) {
    let [z, base] = [0, 2].map(|at| Complex::new(operands[at].clone(), operands[at + 1].clone()));
    let Some((ratio, p, q)) = simplest_in(&parts[0]) else { return };
    let (Ok(angle), Ok(base_angle)) = (z.im.atan2(&z.re), base.im.atan2(&base.re)) else { return };
    let sizes_agree = power(&Complex::new(z.norm(), LongBall::constant(0.0)), q)
        .zip(power(&Complex::new(base.norm(), LongBall::constant(0.0)), p))
        .is_some_and(|(a, b)| a.re.sub(&b.re).is_zero());
    // Two angles whose tangents are equal, and which differ by less than pi, are equal.
    let whole = |n: i64| operands[0].with_exact(Integer::Small(n).into());
    let angles_agree = angle.mul(&whole(q)).sub(&base_angle.mul(&whole(p))).rough_exponent() < -4
        && (angle.is_zero() && base_angle.is_zero()
            || power(&z, q)
                .zip(power(&base, p))
                .is_some_and(|(a, b)| a.mul(&b.conjugate()).im.is_zero()));
    let has_unit_base = base.re.norm_minus_one(&base.im).is_zero();
    if (sizes_agree || has_unit_base) && (angles_agree || base_angle.is_zero()) {
        parts[0] = ratio;
    }
    if sizes_agree && angles_agree && !parts[1].is_zero() {
        parts[1] = LongBall::constant(0.0).negate_if(matches!(z.im.is_negative(), Ok(true)));
    }
}

/// The simplest ratio in a ball, and its numerator and denominator, if those are words.
fn simplest_in(ball: &LongBall) -> Option<(LongBall, i64, i64)> {
    let ends = ball.abs().ends().filter(|[low, _]| low.magnitude_bits().abs() < 64)?;
    let [low, high] = ends.map(|end| end.to_rational());
    let (p, q) = Rational::simplest_between(&low, &high).word_parts()?;
    let p = if ball.is_negative().ok()? { -p } else { p };
    let [above, below] = [p, q].map(|n| ball.with_exact(Integer::Small(n).into()));
    Some((above.div(&below).ok()?, p, q))
}

/// A whole power, which is exact if it is short; `None` if even its exponent is too long.
fn power(z: &Complex<LongBall>, count: i64) -> Option<Complex<LongBall>> {
    let exponent = |part: &LongBall| if part.is_zero() { 0 } else { part.rough_exponent().abs() };
    let growth = (exponent(&z.re).max(exponent(&z.im)) + 4).checked_mul(count.abs())?;
    let [re, im] =
        (growth < 1 << 48).then(|| IntegerPower(count).apply(&z.clone().into_parts()))?.ok()?;
    Some(Complex::new(re, im))
}
