//! The sine and cosine, of `k pi/256 + r` with `|r| < 2^-7.3`.

use std::f64::consts::FRAC_1_PI;
use std::sync::LazyLock;

use super::{Argument, DoubleBall, ROUNDER, SHARP, UNDERFLOW, ordered_sum, require};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::float::two_to;

/// Pi over 256, to 160 bits.
pub(super) const STEP: [f64; 3] =
    [Argument::PI.hi / 256.0, Argument::PI.lo / 256.0, -2.994_769_809_718_339_7e-33 / 256.0];

/// The bits of `1 / 2pi`, from 64 places before the point.
#[rustfmt::skip]
pub(super) const TURNS_PER_RADIAN: [u64; 20] = [
    0x0000_0000_0000_0000, 0x28be_60db_9391_054a, 0x7f09_d5f4_7d4d_3770, 0x36d8_a566_4f10_e410,
    0x7f94_58ea_f7ae_f158, 0x6dc9_1b8e_9093_74b8, 0x0192_4bba_8274_6487, 0x3f87_7ac7_2c4a_69cf,
    0xba20_8d7d_4bae_d121, 0x3a67_1c09_ad17_df90, 0x4e64_758e_60d4_ce7d, 0x2721_17e2_ef7e_4a0e,
    0xc7fe_25ff_f781_6603, 0xfbcb_c462_d682_9b47, 0xdb4d_9fb3_c9f2_c26d, 0xd3d1_8fd9_a797_fa8b,
    0x5d49_eeb1_faf9_7c5e, 0xcf41_ce7d_e294_a4ba, 0x9afe_d7ec_47e3_5742, 0x1580_cc11_bf1e_daea,
];

/// `sin(k pi/256)`, around the whole circle.
pub(super) static SINES: LazyLock<[[f64; 2]; 512]> = LazyLock::new(|| {
    let quadrant: [_; 129] = std::array::from_fn(|k| {
        let angle = Argument::PI.mul(&Argument::constant(k as f64 / 256.0));
        angle.square().neg().series(18, |k| 2.0 * k * (2.0 * k + 1.0)).mul(&angle)
    });
    std::array::from_fn(|k| quadrant[(k % 256).min(256 - k % 256)].negate_if(k > 256).entry())
});

#[inline(always)]
pub(super) fn sin_cos<const FMA: bool>(
    x: DoubleBall<FMA>,
) -> Attempt<(DoubleBall<FMA>, DoubleBall<FMA>)> {
    if x.is_zero() {
        std::hint::cold_path();
        return Ok((x, DoubleBall::constant(1.0)));
    }
    require(x.radius < SHARP && x.lo.abs() < SHARP)?;
    let (index, mut r) =
        if x.hi.abs() < two_to(32) { reduce::<FMA>(x.hi) } else { reduce_large(x.hi)? };
    if !x.is_double {
        let low = r.lo + x.lo;
        let radius = DoubleBall::<FMA>::mad(low.abs(), two_to(-53), r.radius + x.radius);
        r = DoubleBall { radius, ..DoubleBall::sum(r.hi, low) };
    }
    let sines = &*SINES;
    let (sin, cos) = (sines[index & 511], sines[(index + 128) & 511]);
    Ok((turn(sin, cos, r), turn(cos, [-sin[0], -sin[1]], r)))
}

/// `a cos r + b sin r`. The low part of `r` may be `2^-75` more than rounding would leave.
#[inline(always)]
fn turn<const FMA: bool>(a: [f64; 2], b: [f64; 2], r: DoubleBall<FMA>) -> DoubleBall<FMA> {
    let (mad, polynomial) = (DoubleBall::<FMA>::mad, DoubleBall::<FMA>::polynomial);
    let square = r.hi * r.hi;
    let cos_tail = square * polynomial(square, &[-1.0 / 2.0, 1.0 / 24.0, -1.0 / 720.0]);
    let sin_series = polynomial(square, &[-1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]);
    let sin_tail = mad(r.hi * square, sin_series, r.lo);
    let (high, low) = DoubleBall::<FMA>::along(a, b, r.hi);
    let low = mad(a[0], cos_tail, mad(b[0], sin_tail, low));
    // Counting the low parts left out, the cosine's tail takes 8 roundings of `a r^2/2`, and the sine's
    // 14 of `r^3/6`. The terms left out of either series add less than `0.1 u`.
    let relative = mad(square, 4.25 * two_to(-53), two_to(-80));
    DoubleBall::new(high, low, mad(a[0].abs() + r.hi.abs(), relative, r.radius))
}

/// The nearest multiple of the step, and the rest, by Cody and Waite's method.
#[inline(always)]
fn reduce<const FMA: bool>(x: f64) -> (usize, DoubleBall<FMA>) {
    let mad = DoubleBall::<FMA>::mad;
    let shifted = mad(x, 256.0 * FRAC_1_PI, ROUNDER);
    let k = shifted - ROUNDER;
    // A multiple of 2^-60 below 2^-7, so exact; nor can the next term have a coarser last bit.
    let lead = DoubleBall::<FMA>::exact_mad(k, -STEP[0], x);
    let (second, second_error) = DoubleBall::<FMA>::product(k, -STEP[1]);
    let (hi, sum_error) = ordered_sum(lead, second);
    let lo = sum_error + mad(k, -STEP[2], second_error);
    let radius = mad(k.abs(), two_to(-160), UNDERFLOW);
    (shifted.to_bits() as usize & 511, DoubleBall::from_parts(hi, lo, radius))
}

/// As [`reduce`], by Payne and Hanek's method: only 192 bits of `1 / 2pi` bear on the fraction of a turn.
#[inline(always)]
fn reduce_large<const FMA: bool>(x: f64) -> Attempt<(usize, DoubleBall<FMA>)> {
    require(x.is_finite())?;
    let (index, high, low) = steps_in(x);
    let steps = DoubleBall::new(high, low, two_to(-105));
    Ok((index, steps.mul(&DoubleBall::nearest(STEP[0], STEP[1])).tidy()))
}

/// The nearest whole number of steps, and the first 106 bits of the rest.
#[inline(never)]
fn steps_in(x: f64) -> (usize, f64, f64) {
    let significand = u128::from(x.to_bits() & ((1 << 52) - 1) | 1 << 52);
    let offset = (x.to_bits() >> 52 & 0x7ff) as usize + 64 - 1075;
    let term = |word: usize| {
        let [high, low] =
            [0, 1].map(|next| u128::from(TURNS_PER_RADIAN[offset / 64 + word + next]));
        significand * ((high << 64 | low) << (offset % 64) >> 64)
    };
    let turns = (term(0) << 64).wrapping_add(term(1)).wrapping_add(term(2) >> 64);
    let turns = if x < 0.0 { turns.wrapping_neg() } else { turns };
    let rest = (turns << 9) as i128;
    let (high, low) = ((rest >> 75) as i64, (rest >> 22) as i64 & ((1 << 53) - 1));
    let index = (turns.wrapping_add(1 << 118) >> 119) as usize;
    (index, high as f64 * two_to(-53), low as f64 * two_to(-106))
}
