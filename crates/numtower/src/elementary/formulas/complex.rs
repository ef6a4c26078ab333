//! The complex functions of one argument.
//!
//! The signs of zeros follow W. Kahan, "Branch Cuts for Complex Elementary Functions". No formula
//! subtracts one rounded value from another, so a part far smaller than the other is as accurate.
//! None needs scaling: an overflow in hardware only sends the work to multiple precision.

use crate::elementary::arithmetic::{Attempt, Scalar};

/// A complex number over the scalar `S`.
#[derive(Clone)]
pub(in crate::elementary) struct Complex<S> {
    pub(in crate::elementary) re: S,
    pub(in crate::elementary) im: S,
}

impl<S: Scalar> Complex<S> {
    #[inline(always)]
    pub(in crate::elementary) fn new(re: S, im: S) -> Self {
        Self { re, im }
    }

    #[inline(always)]
    pub(in crate::elementary) fn from_polar(magnitude: &S, angle: &S) -> Attempt<Self> {
        let (sin, cos) = angle.sin_cos()?;
        Ok(Self::new(magnitude.mul(&cos), magnitude.mul(&sin)))
    }

    #[inline(always)]
    pub(in crate::elementary) fn into_parts(self) -> [S; 2] {
        [self.re, self.im]
    }

    /// The mirror image in the diagonal, which turns an odd circular function into its hyperbolic twin.
    #[inline(always)]
    pub(in crate::elementary) fn swap(self) -> Self {
        Self::new(self.im, self.re)
    }

    #[inline(always)]
    pub(in crate::elementary) fn conjugate(self) -> Self {
        Self::new(self.re, self.im.neg())
    }

    #[inline(always)]
    pub(in crate::elementary) fn norm(&self) -> S {
        self.re.norm(&self.im)
    }

    #[inline(always)]
    pub(in crate::elementary) fn mul(&self, other: &Self) -> Self {
        let re = self.re.mul(&other.re).sub(&self.im.mul(&other.im));
        Self::new(re, self.re.mul(&other.im).add(&self.im.mul(&other.re)))
    }

    #[inline(always)]
    pub(in crate::elementary) fn square(&self) -> Self {
        // A sum, unlike a doubling, ends the chain of products that a ball of doubles must keep short.
        let product = self.re.mul(&self.im);
        Self::new(self.re.square().sub(&self.im.square()), product.add(&product))
    }

    /// Each part over a real.
    #[inline(always)]
    pub(in crate::elementary) fn over(&self, divisor: &S) -> Attempt<Self> {
        Ok(Self::new(self.re.div(divisor)?, self.im.div(divisor)?))
    }

    /// The larger part is `t = sqrt((|x| + |z|) / 2)` and the smaller is `|y| / 2t`.
    #[inline(always)]
    pub(in crate::elementary) fn sqrt(self) -> Attempt<Self> {
        if self.re.is_zero() && self.im.is_zero() {
            return Ok(Self::new(self.re.abs(), self.im));
        }
        let larger = self.re.abs().add(&self.norm().sqrt()?).scale(-1).sqrt()?;
        let smaller = self.im.abs().div(&larger.scale(1))?;
        let (re, im) = if self.re.is_negative()? { (smaller, larger) } else { (larger, smaller) };
        Ok(Self::new(re, im.negate_if(self.im.is_negative()?)))
    }

    /// Only as a formula's last step.
    #[inline(always)]
    pub(in crate::elementary) fn final_exp(self) -> Attempt<Self> {
        let (sin, cos) = self.im.sin_cos()?;
        let [re, im] = self.re.final_exp_times([cos, sin])?;
        Ok(Self::new(re, im))
    }

    /// `self` must not be zero.
    #[inline(always)]
    pub(in crate::elementary) fn log(self) -> Attempt<Self> {
        Ok(Self::new(self.log_magnitude()?, self.im.atan2(&self.re)?))
    }

    /// Half the logarithm of `|z|^2`.
    #[inline(always)]
    pub(in crate::elementary) fn log_magnitude(&self) -> Attempt<S> {
        if self.im.is_zero() {
            return self.re.abs().log();
        }
        let norm = self.norm();
        if norm.rough_exponent().abs() <= 2 && norm.plus(-1.0).rough_exponent() < -16 {
            return Ok(self.re.norm_minus_one(&self.im).log1p()?.scale(-1));
        }
        Ok(norm.log()?.scale(-1))
    }

    /// `sin x cosh y + i cos x sinh y`
    #[inline(always)]
    pub(in crate::elementary) fn sin(self) -> Attempt<Self> {
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos()?, self.im.sinh_cosh()?);
        Ok(Self::new(sin.mul(&cosh), cos.mul(&sinh)))
    }

    /// `cos x cosh y - i sin x sinh y`
    #[inline(always)]
    pub(in crate::elementary) fn cos(self) -> Attempt<Self> {
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos()?, self.im.sinh_cosh()?);
        Ok(Self::new(cos.mul(&cosh), sin.mul(&sinh).neg()))
    }

    /// `(sin x cos x + i sinh y cosh y) / (cos^2 x + sinh^2 y)`
    #[inline(always)]
    pub(in crate::elementary) fn tan(self) -> Attempt<Self> {
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos()?, self.im.sinh_cosh()?);
        Self::new(sin.mul(&cos), sinh.mul(&cosh)).over(&cos.norm(&sinh))
    }

    #[inline(always)]
    pub(in crate::elementary) fn asin(self) -> Attempt<Self> {
        let (adjacent, im) = self.arcsine_terms()?;
        Ok(Self::new(self.re.atan2(&adjacent)?, im))
    }

    #[inline(always)]
    pub(in crate::elementary) fn acos(self) -> Attempt<Self> {
        let (opposite, im) = self.arcsine_terms()?;
        Ok(Self::new(opposite.atan2(&self.re)?, im.neg()))
    }

    /// `sqrt(a^2 - x^2)`, and the imaginary part of `asin z`, which is `acosh a`. Here `a` is the mean
    /// of the distances from `z` to 1 and to -1.
    #[inline(always)]
    fn arcsine_terms(&self) -> Attempt<(S, S)> {
        let (x, yy) = (self.re.abs(), self.im.square());
        let (far, offset) = (x.plus(1.0), x.plus(-1.0));
        // Each distance exceeds its run along the real axis by `y^2` over their sum.
        let far_excess = yy.div(&far.square().add(&yy).sqrt()?.add(&far))?;
        let near_sum = offset.square().add(&yy).sqrt()?.add(&offset.abs());
        let near_excess = if yy.is_zero() { yy } else { yy.div(&near_sum)? };
        let (less, more) =
            (far_excess.add(&near_excess).scale(-1), far_excess.add(&near_sum).scale(-1));
        let (past_x, past_one) = if offset.is_negative()? { (more, less) } else { (less, more) };
        let side = past_x.mul(&past_x.add(&x.scale(1))).sqrt()?;
        Ok((side, past_one.acosh_of_one_plus()?.negate_if(self.im.is_negative()?)))
    }

    /// `atan2(2x, 1 - |z|^2) / 2 + i log1p(4y / (x^2 + (1 - y)^2)) / 4` for `y >= 0`.
    /// `self` must not be `i` or `-i`.
    #[inline(always)]
    pub(in crate::elementary) fn atan(self) -> Attempt<Self> {
        let twice_re = self.re.scale(1).atan2(&self.re.norm_minus_one(&self.im).neg())?;
        let (y, is_below) = (self.im.abs(), self.im.is_negative()?);
        let from_pole = Self::new(self.re, y.plus(-1.0)).norm();
        let im = y.scale(2).div(&from_pole)?.log1p()?.scale(-2);
        Ok(Self::new(twice_re.scale(-1), im.negate_if(is_below)))
    }
}
