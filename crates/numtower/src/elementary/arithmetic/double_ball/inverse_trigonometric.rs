//! The arctangent up to 1 and the arcsine up to 1/2, by Taylor series about 129 points each.

use std::sync::LazyLock;

use super::{Argument, DoubleBall, ROUNDER, SHARP, UNDERFLOW, require};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::float::two_to;

/// A function's Taylor series about one point, to the eighth power.
#[derive(Clone, Copy, Default)]
pub(super) struct Expansion {
    pub(super) value: [f64; 2],
    slope: [f64; 2],
    higher: [f64; 7],
}

pub(super) const ATAN_SPACING: f64 = 1.0 / 128.0;
pub(super) const ASIN_SPACING: f64 = 1.0 / 256.0;

/// The slope `g` has `(1 + x^2) g = 1`.
pub(super) static ATAN: LazyLock<[Expansion; 129]> = LazyLock::new(|| {
    let slope = |a: f64| Argument::constant(1.0).over(1.0 + a * a);
    expansions(ATAN_SPACING, slope, |a, _| [-1.0, -2.0 * a, 1.0 + a * a])
});

/// The slope `g` has `(1 - x^2) g' = x g`.
pub(super) static ASIN: LazyLock<[Expansion; 129]> = LazyLock::new(|| {
    let slope = |a: f64| Argument::constant(1.0).over(1.0 - a * a).sqrt().expect("it is positive");
    expansions(ASIN_SPACING, slope, |a, n| [n - 1.0, (2.0 * n - 1.0) * a, n * (1.0 - a * a)])
});

/// The series of an odd function, each of which gives the value at the next point. If `recurrence(a, n)`
/// is `[p, q, r]`, the slope's coefficients about `a` have `p g(n - 2) + q g(n - 1) = r g(n)`.
fn expansions(
    spacing: f64,
    slope: impl Fn(f64) -> Argument,
    recurrence: impl Fn(f64, f64) -> [f64; 3],
) -> [Expansion; 129] {
    let mut value = Argument::constant(0.0);
    std::array::from_fn(|k| {
        let a = k as f64 * spacing;
        let (mut earlier, mut latest) = (Argument::constant(0.0), slope(a));
        let mut expansion =
            Expansion { value: value.entry(), slope: latest.entry(), higher: [0.0; 7] };
        let mut rise = Argument::constant(0.0);
        // Each term is 7 bits smaller than the last.
        for degree in 1..=16_usize {
            let (coefficient, n) = (latest.over(degree as f64), degree as f64);
            if let Some(slot) = expansion.higher.get_mut(degree.wrapping_sub(2)) {
                *slot = coefficient.hi;
            }
            rise = rise.add(&coefficient.mul(&spacing.powi(degree as i32).into()));
            let [p, q, r] = recurrence(a, n);
            (earlier, latest) =
                (latest, earlier.mul(&p.into()).add(&latest.mul(&q.into())).over(r));
        }
        value = value.add(&rise);
        expansion
    })
}

/// The function at an `x` from 0 to its last point.
#[inline(always)]
fn expand<const FMA: bool>(
    table: &[Expansion; 129],
    spacing: f64,
    x: DoubleBall<FMA>,
) -> Attempt<DoubleBall<FMA>> {
    if x.is_zero() {
        std::hint::cold_path();
        return Ok(x);
    }
    require(x.radius < SHARP)?;
    let mad = DoubleBall::<FMA>::mad;
    let shifted = x.hi + ROUNDER * spacing;
    let (point, index) = (shifted - ROUNDER * spacing, shifted.to_bits() as u8);
    let Expansion { value, slope, higher } = &table[usize::from(index).min(128)];
    let (lead, step) = (x.hi - point, (x.hi - point) + x.lo);
    let (high, low) = DoubleBall::<FMA>::along(*value, *slope, lead);
    let square = step * step;
    let low =
        mad(square, DoubleBall::<FMA>::polynomial(step, higher), x.add_low_times(slope[0], low));
    // The higher terms are at most `square (point + |step|/3)`, and take 7.5 roundings. Those left
    // out are under `3.6 u square |step|`. No slope exceeds 1.16.
    let floor = x.add_radius_times(1.16, mad(high, two_to(-88), UNDERFLOW));
    Ok(DoubleBall::new(high, low, mad(square * (point + step.abs()), two_to(-50), floor)))
}

/// `quarters pi/2 + factor angle`, for up to 2 quarters, a factor of 1 or 2 in size, and a positive sum.
#[inline(always)]
fn from_axis<const FMA: bool>(
    quarters: f64,
    factor: f64,
    angle: DoubleBall<FMA>,
) -> DoubleBall<FMA> {
    let mad = DoubleBall::<FMA>::mad;
    let (high, error) = super::ordered_sum(quarters * (Argument::PI.hi / 2.0), factor * angle.hi);
    let low = mad(factor, angle.lo, mad(quarters, Argument::PI.lo / 2.0, error));
    DoubleBall::from_parts(high, low, mad(factor.abs(), angle.radius, quarters * two_to(-100)))
}

#[inline(always)]
pub(super) fn atan<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    let size = x.abs();
    let angle = if size.hi <= 1.0 {
        expand(&ATAN, ATAN_SPACING, size)?
    } else {
        from_axis(1.0, -1.0, expand(&ATAN, ATAN_SPACING, DoubleBall::constant(1.0).div(&size)?)?)
    };
    Ok(angle.negate_if(x.hi.is_sign_negative()))
}

#[inline(always)]
pub(super) fn atan2<const FMA: bool>(
    y: DoubleBall<FMA>,
    x: DoubleBall<FMA>,
) -> Attempt<DoubleBall<FMA>> {
    let (is_below, is_left) = (y.is_negative()?, x.hi.is_sign_negative());
    let (rise, run) = (y.abs(), x.abs());
    let is_steep = rise.hi > run.hi;
    let (shorter, longer) = if x.is_double && y.is_double {
        (
            DoubleBall::constant(if is_steep { run.hi } else { rise.hi }),
            DoubleBall::constant(if is_steep { rise.hi } else { run.hi }),
        )
    } else if is_steep {
        (run, rise)
    } else {
        (rise, run)
    };
    let angle = expand(&ATAN, ATAN_SPACING, shorter.div(&longer)?)?;
    if angle.is_zero() && !is_steep && !is_left {
        return Ok(angle.negate_if(is_below));
    }
    // Looked up, since the octant is often too irregular for a branch to be predicted.
    const OCTANTS: [[f64; 2]; 4] = [[0.0, 1.0], [1.0, -1.0], [2.0, -1.0], [1.0, 1.0]];
    let [quarters, factor] = OCTANTS[usize::from(is_steep) + 2 * usize::from(is_left)];
    Ok(from_axis(quarters, factor, angle).negate_if(is_below))
}

/// Past 1/2, the arccosine is twice the arcsine of `sqrt((1 - x) / 2)`.
#[inline(always)]
pub(super) fn asin_acos<const FMA: bool>(
    x: DoubleBall<FMA>,
) -> Attempt<(DoubleBall<FMA>, DoubleBall<FMA>)> {
    let (size, negative) = (x.abs(), x.hi.is_sign_negative());
    if size.hi <= 0.5 {
        let angle = expand(&ASIN, ASIN_SPACING, size)?;
        let factor = if negative { 1.0 } else { -1.0 };
        return Ok((angle.negate_if(negative), from_axis(1.0, factor, angle)));
    }
    let half_gap = if size.is_double {
        DoubleBall::constant(0.5 - 0.5 * size.hi)
    } else {
        size.neg().plus(1.0).scale(-1)
    };
    let half = expand(&ASIN, ASIN_SPACING, half_gap.sqrt()?)?;
    let acos = if negative { from_axis(2.0, -2.0, half) } else { half.scale(1) };
    Ok((from_axis(1.0, -2.0, half).negate_if(negative), acos))
}
