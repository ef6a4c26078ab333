//! The arctangent up to 1 and the arcsine up to 1/2, by Taylor series about 129 points each.
//! The arcsine of a double has pieces of its own that reach further, and spare it a square root.

use std::sync::{LazyLock, OnceLock};

use super::piece::{Piece, TERMS, precise};
use super::{Argument, DoubleBall, ROUNDER, SHARP, UNDERFLOW, require};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::float::two_to;
use crate::multiprecision;

/// A function's Taylor series about one point, to the eighth power.
#[derive(Clone, Copy, Default)]
pub(super) struct Expansion {
    pub(super) value: [f64; 2],
    slope: [f64; 2],
    higher: [f64; 7],
}

pub(super) const ATAN_SPACING: f64 = 1.0 / 128.0;
pub(super) const ASIN_SPACING: f64 = 1.0 / 256.0;

pub(super) static ATAN: LazyLock<[Expansion; 129]> =
    LazyLock::new(|| expansions(ATAN_SPACING, atan_coefficients));
pub(super) static ASIN: LazyLock<[Expansion; 129]> =
    LazyLock::new(|| expansions(ASIN_SPACING, asin_coefficients));

/// At each multiple of [`PIECE_SPACING`] up to [`PIECE_LIMIT`].
static ASIN_PIECES: [OnceLock<Piece<2, 7>>; 481] = [const { OnceLock::new() }; 481];
pub(super) const PIECE_SPACING: f64 = 1.0 / 512.0;
const PIECE_LIMIT: f64 = 15.0 / 16.0;

/// Taylor coefficients, from the first degree on. Across a table's step, each term is 7 bits below the last.
type Coefficients = [Argument; 16];

/// The slope `g` has `(1 + x^2) g = 1`.
fn atan_coefficients(a: f64) -> Coefficients {
    coefficients(Argument::constant(1.0).over(1.0 + a * a), |_| [-1.0, -2.0 * a, 1.0 + a * a])
}

/// The slope `g` has `(1 - x^2) g' = x g`.
fn asin_coefficients(a: f64) -> Coefficients {
    let slope = Argument::constant(1.0).over(1.0 - a * a).sqrt().expect("it is positive");
    coefficients(slope, |n| [n - 1.0, (2.0 * n - 1.0) * a, n * (1.0 - a * a)])
}

/// If `recurrence(n)` is `[p, q, r]`, the slope's own coefficients have `p g(n - 2) + q g(n - 1) = r g(n)`.
fn coefficients(slope: Argument, recurrence: impl Fn(f64) -> [f64; 3]) -> Coefficients {
    let (mut earlier, mut latest) = (Argument::constant(0.0), slope);
    std::array::from_fn(|index| {
        let degree = index as f64 + 1.0;
        let (coefficient, [p, q, r]) = (latest.over(degree), recurrence(degree));
        (earlier, latest) = (latest, earlier.mul(&p.into()).add(&latest.mul(&q.into())).over(r));
        coefficient
    })
}

/// The series of an odd function, each of which gives the value at the next point.
fn expansions(spacing: f64, coefficients: fn(f64) -> Coefficients) -> [Expansion; 129] {
    let mut value = Argument::constant(0.0);
    std::array::from_fn(|k| {
        let c = coefficients(k as f64 * spacing);
        let higher = std::array::from_fn(|index| c[index + 1].hi);
        let expansion = Expansion { value: value.entry(), slope: c[0].entry(), higher };
        let step = |sum: Argument, c: &Argument| sum.add(c).mul(&spacing.into());
        value = value.add(&c.iter().rfold(Argument::constant(0.0), step));
        expansion
    })
}

fn asin_piece(center: f64) -> Piece<2, 7> {
    let mut expansion = [Argument::constant(0.0); TERMS + 1];
    if center > 0.0 {
        expansion[0] = precise(multiprecision::asin, center);
    }
    expansion[1..].copy_from_slice(&asin_coefficients(center)[..TERMS]);
    // The ninth derivative grows with the argument, and by less than a sixth across half a piece.
    expansion[9] = expansion[9].mul(&Argument::constant(1.25));
    Piece::new(&expansion, PIECE_SPACING / 2.0)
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
    } else if size.is_double {
        atan_past_one(size.hi)?
    } else {
        from_axis(1.0, -1.0, expand(&ATAN, ATAN_SPACING, DoubleBall::constant(1.0).div(&size)?)?)
    };
    Ok(angle.negate_if(x.hi.is_sign_negative()))
}

/// `pi/2 - atan(1/x)`. It is never small, so a simple bound on the absolute error will do.
#[inline(always)]
fn atan_past_one<const FMA: bool>(x: f64) -> Attempt<DoubleBall<FMA>> {
    let mad = DoubleBall::<FMA>::mad;
    // `t + rest` is within `3 u^2` of `1/x`. Without a fused multiply-add, a huge `x` gives a NaN.
    let t = x.recip();
    let rest = DoubleBall::<FMA>::exact_mad(-t, x, 1.0) * t;
    if t > ATAN_SPACING / 2.0 {
        let angle = expand(&ATAN, ATAN_SPACING, DoubleBall::from_parts(t, rest, 0.0))?;
        // In the bound of `expand`, `square` is about `2^-16` at most, and `point + |step|` is `3 t`.
        return Ok(DoubleBall { radius: t * two_to(-64), ..from_axis(1.0, -1.0, angle) });
    }
    // The terms left out are under `2^-75`. So are the six roundings of numbers below `2^-25`, with
    // the share of `rest` in the tail.
    let square = t * t;
    let tail = DoubleBall::<FMA>::polynomial(square, &[1.0 / 3.0, -1.0 / 5.0, 1.0 / 7.0]);
    let (high, error) = super::ordered_sum(Argument::PI.hi / 2.0, -t);
    let low = mad(t * square, tail, (Argument::PI.lo / 2.0 - rest) + error);
    Ok(DoubleBall::new(high, low, two_to(-73)))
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
    let factor = 1.0_f64.copysign(-x.hi);
    if x.is_double && size.hi < PIECE_LIMIT && size.hi != 0.0 {
        let shifted = size.hi + ROUNDER * PIECE_SPACING;
        let center = shifted - ROUNDER * PIECE_SPACING;
        let piece = &ASIN_PIECES[shifted.to_bits() as usize & 511];
        let angle = piece.get_or_init(move || asin_piece(center)).at(size, center);
        return Ok((angle.negate_if(negative), from_axis(1.0, factor, angle)));
    }
    if size.hi <= 0.5 {
        let angle = expand(&ASIN, ASIN_SPACING, size)?;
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
