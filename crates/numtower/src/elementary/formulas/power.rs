//! Powers whose value is complex.

use super::Complex;
use crate::elementary::arithmetic::{Attempt, Formula, Scalar};
use crate::real::Real;

/// `base^count` by repeated squaring, for a `count` that is not zero. It is a macro, and not a function
/// of two closures, so that each product is sure to be inlined.
macro_rules! integer_power {
    ($base:expr, $count:expr) => {{
        let mut power = $base.clone();
        for bit in (0..$count.ilog2()).rev() {
            power = power.square();
            if $count >> bit & 1 == 1 {
                power = power.mul($base);
            }
        }
        power
    }};
}

/// A whole power, other than the zeroth, of a number that is not zero.
#[derive(Clone, Copy)]
pub(in crate::elementary) struct IntegerPower(pub(in crate::elementary) i64);

impl Formula<1, 1> for IntegerPower {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x]: &[S; 1]) -> Attempt<[S; 1]> {
        let power = integer_power!(x, self.0.unsigned_abs());
        Ok([if self.0 < 0 { S::constant(1.0).div(&power)? } else { power }])
    }
}

impl Formula<2, 2> for IntegerPower {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [re, im]: &[S; 2]) -> Attempt<[S; 2]> {
        let power = integer_power!(&Complex::new(re.clone(), im.clone()), self.0.unsigned_abs());
        if self.0 > 0 {
            return Ok(power.into_parts());
        }
        let norm = power.norm();
        Ok(power.conjugate().over(&norm)?.into_parts())
    }
}

/// `exp(w log z)`, for a `z` that is not zero.
///
/// The angle of `z` is taken as whole eighths of a turn and a rest, and the eighths are multiplied
/// exactly. So a part that is zero comes out as zero, and one that is tiny keeps its bits.
#[derive(Clone, Copy)]
pub(in crate::elementary) struct Power {
    /// Whether a zero part of `z` is there with its sign, and not merely absent.
    pub(in crate::elementary) base_is_signed: bool,
    pub(in crate::elementary) exponent_is_complex: bool,
}

impl Power {
    /// The formula for `(x + yi)^(c + di)`.
    pub(in crate::elementary) fn of([x, y, _, d]: [&Real; 4]) -> Self {
        Self {
            base_is_signed: !x.is_ordinary_zero() && !y.is_ordinary_zero(),
            exponent_is_complex: !d.is_ordinary_zero(),
        }
    }
}

impl Formula<4, 2> for Power {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x, y, c, d]: &[S; 4]) -> Attempt<[S; 2]> {
        let z = Complex::new(x.clone(), y.clone());
        let (log_size, (eighths, rest)) = (z.log_magnitude()?, split_angle(&z)?);
        let (mut growth, mut angle) = (c.mul(&log_size), c.mul(&rest));
        if self.exponent_is_complex {
            let whole = c.pi().mul(&S::constant(f64::from(eighths) / 4.0));
            growth = growth.sub(&d.mul(&rest.add(&whole)));
            let is_absent = angle.is_zero() && !self.base_is_signed;
            angle = if is_absent { d.mul(&log_size) } else { angle.add(&d.mul(&log_size)) };
        }
        let (quarters, fraction) = match eighths.abs() {
            0 => (0, S::constant(0.0)),
            3 => c.add(&c.scale(-1)).negate_if(eighths < 0).split_whole()?,
            count => c.scale(count.ilog2() as i32 - 1).negate_if(eighths < 0).split_whole()?,
        };
        if !fraction.is_zero() {
            angle = angle.add(&fraction.mul(&c.pi().scale(-1)));
        }
        let Complex { re, im } = Complex::from_polar(&growth.exp()?, &angle)?;
        let (re, im) = if quarters & 1 == 1 { (im.neg(), re) } else { (re, im) };
        let (re, im) = (re.negate_if(quarters >= 2), im.negate_if(quarters >= 2));
        if !angle.is_zero() || eighths == 0 || self.base_is_signed && eighths % 2 == 0 {
            return Ok([re, im]);
        }
        // No signed zero says from which side the base came, so conjugate symmetry alone must hold.
        Ok(if re.is_zero() {
            [re.abs(), im]
        } else {
            [re, im.abs().negate_if((eighths < 0) != c.is_negative()?)]
        })
    }
}

/// The angle as eighths of a turn and a rest, which is exactly zero on an axis or a diagonal.
#[inline(always)]
fn split_angle<S: Scalar>(z: &Complex<S>) -> Attempt<(i8, S)> {
    let (x, y) = (z.re.abs(), z.im.abs());
    let (is_left, is_below) = (z.re.is_negative()?, z.im.is_negative()?);
    let gap = y.rough_exponent() - x.rough_exponent();
    let (eighths, rest) = if gap.abs() <= 2 && x.sub(&y).is_zero() {
        (1, S::constant(0.0))
    } else {
        let (shorter, longer) = if gap > 0 { (x.neg(), y) } else { (y, x) };
        (if gap > 0 { 2 } else { 0 }, shorter.atan2(&longer)?)
    };
    let eighths = if is_left { 4 - eighths } else { eighths };
    Ok((if is_below { -eighths } else { eighths }, rest.negate_if(is_left != is_below)))
}
