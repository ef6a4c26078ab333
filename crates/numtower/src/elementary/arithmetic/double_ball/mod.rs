//! Balls in hardware: the sum of two doubles, and a bound on its error.
//!
//! The field operations and the square root are good to 94 bits, and the transcendental
//! functions to about 67, which settles all but one rounding in several thousand. Each bound is derived
//! beside its code, in units of `u = 2^-53`, for the case without a fused multiply-add; the fused
//! form only leaves out roundings.
//!
//! A radius is itself computed in doubles, and to first order, so each operation may leave it too
//! small by one part in `2^19`. Whatever decides anything from a radius allows for that. An overflow
//! leaves an infinity or a NaN in the radius, from which nothing is ever decided.

mod convert;
mod error_function;
mod exponential;
mod gamma;
mod inverse_trigonometric;
mod logarithm;
mod piece;
mod special;
#[cfg(test)]
mod tests;
mod trigonometric;

use std::f64::consts::{LOG2_E, LOG10_E, PI};

pub(in crate::elementary) use special::Special;

use super::scalar::{self, Attempt, Scalar, Stop};
use crate::float::two_to;

/// A real within `radius` of `hi + lo`, where `|lo| <= 32 u |hi|`.
///
/// Sums and transcendental functions leave `|lo|` within a few `u |hi|`. A product, a quotient or a root adds its
/// operands' shares and `2 u`, which spares its high part the wait for the low. So a formula must not
/// chain more than about eight of those.
#[derive(Clone, Copy, Debug)]
pub(in crate::elementary) struct DoubleBall<const FMA: bool> {
    hi: f64,
    lo: f64,
    radius: f64,
    /// That the other two are zero. The compiler mostly knows this, and drops the work that they would take.
    is_double: bool,
}

/// A ball made before it is known whether the processor has a fused multiply-add.
pub(in crate::elementary) type Argument = DoubleBall<false>;

/// More than underflow can lose in any one operation.
const UNDERFLOW: f64 = f64::MIN_POSITIVE;
/// The relative error of a product, a quotient or a root, from its roundings and the product of
/// the low parts.
const ROUNDING: f64 = two_to(-94);
/// The largest radius, beside the scale on which a function bends, for which first order is enough.
const SHARP: f64 = two_to(-20);
/// Adding this to a number below `2^51` rounds it to a whole number, which the sum's low bits hold.
const ROUNDER: f64 = 1.5 * two_to(52);

impl<const FMA: bool> DoubleBall<FMA> {
    const PI: Self = Self::nearest(PI, 1.224_646_799_147_353_2e-16);

    /// A constant, from the two doubles whose sum is nearest to it.
    const fn nearest(hi: f64, lo: f64) -> Self {
        Self { hi, lo, radius: hi * two_to(-105), is_double: false }
    }

    #[inline(always)]
    fn from_parts(hi: f64, lo: f64, radius: f64) -> Self {
        Self { hi, lo, radius, is_double: false }
    }

    /// The result of a product, a quotient or a root.
    #[inline(always)]
    fn untidy(hi: f64, lo: f64, radius: f64) -> Self {
        debug_assert!(!(radius + lo).is_finite() || lo.abs() <= hi.abs() * two_to(-48) + UNDERFLOW);
        Self::from_parts(hi, lo, radius)
    }

    /// `large + small`, where `large` is zero or no smaller than `small`.
    #[inline(always)]
    fn new(large: f64, small: f64, radius: f64) -> Self {
        let (hi, lo) = ordered_sum(large, small);
        Self::from_parts(hi, lo, radius)
    }

    /// The same ball, with `|lo| <= u |hi|`.
    #[inline(always)]
    fn tidy(self) -> Self {
        if self.is_double { self } else { Self::new(self.hi, self.lo, self.radius) }
    }

    /// `a + b`, exactly.
    #[inline(always)]
    fn sum(a: f64, b: f64) -> Self {
        let hi = a + b;
        let b_share = hi - a;
        Self::from_parts(hi, (a - (hi - b_share)) + (b - b_share), -0.0)
    }

    /// The double to which every number in the ball rounds, if there is one.
    #[inline(always)]
    pub(super) fn rounded(self) -> Option<f64> {
        if self.is_double {
            return (!self.hi.is_nan()).then_some(self.hi);
        }
        // The margin covers the roundings of the radius, and those of the inner sums below.
        let reach = Self::mad(self.radius, 1.0 + two_to(-8), self.hi.abs() * two_to(-100));
        let (low, high) = (self.hi + (self.lo - reach), self.hi + (self.lo + reach));
        (low == high).then_some(low)
    }

    /// `sum + factor * self.lo`
    #[inline(always)]
    fn add_low_times(self, factor: f64, sum: f64) -> f64 {
        if self.is_double { sum } else { Self::mad(self.lo, factor, sum) }
    }

    /// `sum + factor * self.radius`
    #[inline(always)]
    fn add_radius_times(self, factor: f64, sum: f64) -> f64 {
        if self.is_double { sum } else { Self::mad(self.radius, factor, sum) }
    }

    /// Stops unless the ball is clear of zero, by enough for first order to hold.
    #[inline(always)]
    fn require_sharp(self) -> Attempt<()> {
        require(if self.is_double { self.hi != 0.0 } else { self.radius < SHARP * self.hi.abs() })
    }

    /// `a * b + c`, rounded once or twice.
    #[inline(always)]
    fn mad(a: f64, b: f64, c: f64) -> f64 {
        if FMA { a.mul_add(b, c) } else { a * b + c }
    }

    /// `a * b + c`, where a double holds that, and also its value when the product is rounded.
    #[inline(always)]
    fn exact_mad(a: f64, b: f64, c: f64) -> f64 {
        if FMA {
            return a.mul_add(b, c);
        }
        let (product, error) = Self::product(a, b);
        (product + c) + error
    }

    /// A rounded product, and its exact error. Without a fused multiply-add, the method is Dekker's.
    #[inline(always)]
    fn product(a: f64, b: f64) -> (f64, f64) {
        let product = a * b;
        if FMA {
            return (product, a.mul_add(b, -product));
        }
        let ((a_hi, a_lo), (b_hi, b_lo)) = (halves(a), halves(b));
        (product, ((a_hi * b_hi - product) + a_hi * b_lo + a_lo * b_hi) + a_lo * b_lo)
    }

    /// A polynomial, lowest degree first. Where `x` is small, only the last step's rounding counts.
    #[inline(always)]
    fn polynomial<const N: usize>(x: f64, coefficients: &[f64; N]) -> f64 {
        // Two coefficients at a step halve the chain of operations that wait on each other.
        let (square, mut degree) = (x * x, N - 1);
        let mut sum = coefficients[degree];
        if N % 2 == 1 {
            degree -= 1;
            sum = Self::mad(sum, x, coefficients[degree]);
        }
        while degree > 1 {
            degree -= 2;
            let pair = Self::mad(coefficients[degree + 1], x, coefficients[degree]);
            sum = Self::mad(sum, square, pair);
        }
        Self::mad(sum, x, coefficients[0])
    }

    /// `base + factor * step` from two entries of a table, as a double and a far smaller rest. The
    /// base must be zero or exceed the product.
    #[inline(always)]
    fn along(base: [f64; 2], factor: [f64; 2], step: f64) -> (f64, f64) {
        let (product, product_error) = Self::product(factor[0], step);
        let (sum, sum_error) = ordered_sum(base[0], product);
        (sum, (Self::mad(factor[1], step, base[1]) + product_error) + sum_error)
    }
}

impl Argument {
    /// An entry of a table. The bounds here take each to be right to a relative `2^-90`, which a test checks.
    fn entry(self) -> [f64; 2] {
        ordered_sum(self.hi, self.lo).into()
    }

    fn over(self, divisor: f64) -> Self {
        self.div(&Self::constant(divisor)).expect("a table divides by no zero").tidy()
    }

    /// `1 + x / divisor(1) (1 + x / divisor(2) (1 + ...))`, for a table. `terms` must leave out less than `2^-105`.
    fn series(self, terms: u32, divisor: impl Fn(f64) -> f64) -> Self {
        let step = |sum: Self, k: u32| sum.mul(&self).over(divisor(k.into())).plus(1.0);
        (1..terms).rev().fold(Self::constant(1.0), step)
    }
}

/// A rounded sum and its exact error, where `large` is zero or no smaller than `small`.
#[inline(always)]
fn ordered_sum(large: f64, small: f64) -> (f64, f64) {
    let sum = large + small;
    (sum, small - (sum - large))
}

/// Two numbers of 26 bits that add up to `x`.
#[inline(always)]
fn halves(x: f64) -> (f64, f64) {
    let scaled = x * (two_to(27) + 1.0);
    let hi = scaled - (scaled - x);
    (hi, x - hi)
}

#[inline(always)]
fn require(condition: bool) -> Attempt<()> {
    if condition {
        return Ok(());
    }
    std::hint::cold_path();
    Err(Stop::Unsure)
}

impl<const FMA: bool> Scalar for DoubleBall<FMA> {
    /// The compiler drops the sums with a negative zero, but not those with a positive one.
    #[inline(always)]
    fn constant(value: f64) -> Self {
        Self { hi: value, lo: -0.0, radius: -0.0, is_double: true }
    }

    #[inline(always)]
    fn pi(&self) -> Self {
        Self::PI
    }

    #[inline(always)]
    fn log_two(&self) -> Attempt<Self> {
        Ok(exponential::LOG_TWO.with_fma())
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.is_double && self.hi == 0.0
    }

    #[inline(always)]
    fn is_negative(&self) -> Attempt<bool> {
        require(self.is_double || self.radius < 0.5 * self.hi.abs())?;
        Ok(self.hi.is_sign_negative())
    }

    #[inline(always)]
    fn rough_exponent(&self) -> i64 {
        (self.hi.to_bits() >> 52 & 0x7ff) as i64 - 1023
    }

    #[inline(always)]
    fn negate_if(&self, negate: bool) -> Self {
        // A product keeps the parts in their registers, and the sign is mostly known long before they are.
        let sign = f64::from_bits(1.0_f64.to_bits() | u64::from(negate) << 63);
        let lo = if self.is_double { -0.0 } else { self.lo * sign };
        Self { hi: self.hi * sign, lo, ..*self }
    }

    #[inline(always)]
    fn abs(&self) -> Self {
        if self.is_double {
            return Self::constant(self.hi.abs());
        }
        self.negate_if(self.hi.is_sign_negative())
    }

    /// Only two sums of low parts are rounded, so the radius stays small where the high parts cancel.
    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        let (high, lows) = (Self::sum(self.hi, other.hi), self.lo + other.lo);
        if self.is_double && other.is_double {
            return if high.hi == 0.0 { Self::constant(high.hi) } else { high };
        }
        let low = high.lo + lows;
        let radius = Self::mad(lows.abs() + low.abs(), two_to(-52), self.radius + other.radius);
        // If the high parts cancel, what is left of them is still a multiple of the low part's ulp.
        Self::new(high.hi, low, radius)
    }

    #[inline(always)]
    fn add_alike(&self, other: &Self) -> Self {
        let high = Self::sum(self.hi, other.hi);
        let radius = Self::mad(high.hi.abs(), ROUNDING, self.radius + other.radius);
        Self::untidy(high.hi, high.lo + (self.lo + other.lo), radius)
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        let (product, error) = Self::product(self.hi, other.hi);
        if self.is_zero() || other.is_zero() {
            std::hint::cold_path();
            let has_sign = self.is_negative().is_ok() && other.is_negative().is_ok();
            return if has_sign {
                Self::constant(product)
            } else {
                Self::from_parts(product, 0.0, UNDERFLOW)
            };
        }
        if self.is_double && other.is_double {
            return Self::untidy(product, error, UNDERFLOW);
        }
        let low = other.add_low_times(self.hi, self.add_low_times(other.hi, error));
        let own = Self::mad(product.abs(), ROUNDING, UNDERFLOW);
        let radius = self.add_radius_times(other.hi.abs() + other.radius, own);
        Self::untidy(product, low, other.add_radius_times(self.hi.abs(), radius))
    }

    #[inline(always)]
    fn div(&self, other: &Self) -> Attempt<Self> {
        other.require_sharp()?;
        let (quotient, inverse) = (self.hi / other.hi, other.hi.recip());
        if self.is_zero() {
            std::hint::cold_path();
            return Ok(Self::constant(quotient));
        }
        let rest =
            Self::exact_mad(-quotient, other.hi, self.hi) + other.add_low_times(-quotient, self.lo);
        let inherited = other.add_radius_times(quotient.abs(), self.radius + UNDERFLOW);
        let own = Self::mad(quotient.abs(), ROUNDING, UNDERFLOW);
        // Only an underflow makes the low part too large, and then the radius is larger still.
        Ok(Self::from_parts(quotient, rest * inverse, Self::mad(inherited, inverse.abs(), own)))
    }

    #[inline(always)]
    fn scale(&self, twos: i32) -> Self {
        let (factor, hi) = (two_to(twos), self.hi * two_to(twos));
        if self.is_double && (twos >= 0 || self.hi == 0.0 || hi.abs() > UNDERFLOW) {
            return Self::constant(hi);
        }
        Self::from_parts(hi, self.lo * factor, Self::mad(self.radius, factor, UNDERFLOW))
    }

    #[inline(always)]
    fn split_whole(&self) -> Attempt<(u8, Self)> {
        require(self.hi.abs() < two_to(50))?;
        let shifted = self.hi + ROUNDER;
        let rest = self.plus(ROUNDER - shifted);
        let is_whole = rest.hi == 0.0 && rest.radius == 0.0;
        Ok((shifted.to_bits() as u8 & 3, if is_whole { Self::constant(0.0) } else { rest }))
    }

    #[inline(always)]
    fn sqrt(&self) -> Attempt<Self> {
        if self.is_zero() {
            std::hint::cold_path();
            return Ok(*self);
        }
        require(self.radius < SHARP * self.hi)?;
        let root = self.hi.sqrt();
        let slope = 0.5 / root;
        let low = (Self::exact_mad(-root, root, self.hi) + self.lo) * slope;
        Ok(Self::from_parts(root, low, Self::mad(self.radius + UNDERFLOW, slope, root * ROUNDING)))
    }

    #[inline(always)]
    fn exp(&self) -> Attempt<Self> {
        exponential::exp(*self)
    }

    #[inline(always)]
    fn final_exp(&self) -> Attempt<Self> {
        exponential::final_exp(*self)
    }

    #[inline(always)]
    fn final_exp_times(&self, [a, b]: [Self; 2]) -> Attempt<[Self; 2]> {
        if self.hi > -exponential::MODERATE {
            let size = self.exp()?;
            return Ok([size.mul(&a), size.mul(&b)]);
        }
        Ok([exponential::final_exp_times(*self, a)?, exponential::final_exp_times(*self, b)?])
    }

    #[inline(always)]
    fn expm1(&self) -> Attempt<Self> {
        exponential::expm1(*self)
    }

    #[inline(always)]
    fn log(&self) -> Attempt<Self> {
        logarithm::log::<FMA, true>(*self)
    }

    #[inline(always)]
    fn final_log(&self) -> Attempt<Self> {
        logarithm::log::<FMA, false>(*self)
    }

    #[inline(always)]
    fn sinh_cosh(&self) -> Attempt<(Self, Self)> {
        exponential::sinh_cosh(*self)
    }

    #[inline(always)]
    fn log1p(&self) -> Attempt<Self> {
        logarithm::log1p(*self)
    }

    #[inline(always)]
    fn sin_cos(&self) -> Attempt<(Self, Self)> {
        trigonometric::sin_cos(*self)
    }

    #[inline(always)]
    fn atan(&self) -> Attempt<Self> {
        inverse_trigonometric::atan(*self)
    }

    #[inline(always)]
    fn atan2(&self, x: &Self) -> Attempt<Self> {
        inverse_trigonometric::atan2(*self, *x)
    }

    #[inline(always)]
    fn asin_acos(&self) -> Attempt<(Self, Self)> {
        inverse_trigonometric::asin_acos(*self)
    }

    #[inline(always)]
    fn over_log_of(&self, base: u8) -> Attempt<Self> {
        Ok(self.mul(&match base {
            2 => Self::nearest(LOG2_E, 2.035_527_374_093_103_3e-17),
            _ => Self::nearest(LOG10_E, 1.098_319_650_216_765e-17),
        }))
    }

    #[inline(always)]
    fn norm(&self, other: &Self) -> Self {
        if self.is_zero() && other.is_zero() {
            return Self::constant(0.0);
        }
        let ((xx, xx_error), (yy, yy_error)) =
            (Self::product(self.hi, self.hi), Self::product(other.hi, other.hi));
        let squares = Self::sum(xx, yy);
        let errors = other
            .add_low_times(2.0 * other.hi, self.add_low_times(2.0 * self.hi, xx_error + yy_error));
        let own = Self::mad(squares.hi, ROUNDING, UNDERFLOW);
        let radius = self.add_radius_times(Self::mad(self.hi.abs(), 2.0, self.radius), own);
        let radius = other.add_radius_times(Self::mad(other.hi.abs(), 2.0, other.radius), radius);
        Self::untidy(squares.hi, squares.lo + errors, radius)
    }

    /// The nearest doubles to a point on the unit circle are `u` away from it, and so need exact squares.
    #[inline(always)]
    fn norm_minus_one(&self, other: &Self) -> Self {
        let ((xx, xx_error), (yy, yy_error)) =
            (Self::product(self.hi, self.hi), Self::product(other.hi, other.hi));
        let squares = Self::sum(xx, yy);
        let are_exact = self.is_double && other.is_double && xx.min(yy) > two_to(-900);
        if !are_exact || !(0.5..2.0).contains(&squares.hi) {
            return scalar::norm_minus_one(self, other);
        }
        Self::sum(squares.hi - 1.0, squares.lo).add(&Self::sum(xx_error, yy_error))
    }
}
