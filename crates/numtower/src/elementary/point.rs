//! The complex functions of finite arguments, written once for every precision.
//!
//! The formulas follow W. Kahan, "Branch Cuts for Complex Elementary Functions". None of them
//! subtracts one rounded value from another, so each part of a result is accurate by itself.
//! They need none of his scaling: a scalar either has an unbounded exponent, or is only given
//! arguments whose squares it can hold.

use super::scalar::Scalar;
use crate::error::Result;

/// A complex number over the scalar `S`.
#[derive(Clone)]
pub(super) struct Point<S> {
    pub(super) re: S,
    pub(super) im: S,
}

impl<S: Scalar> Point<S> {
    pub(super) fn new(re: S, im: S) -> Self {
        Self { re, im }
    }

    pub(super) fn from_polar(magnitude: &S, angle: &S) -> Result<Self> {
        let (sin, cos) = angle.sin_cos()?;
        Ok(Self::new(magnitude.mul(&cos), magnitude.mul(&sin)))
    }

    fn norm(&self) -> S {
        self.re.square().add(&self.im.square())
    }

    /// `|z|^2 - 1`. Taking the 1 from the larger square first is exact near the unit circle.
    pub(super) fn norm_minus_one(&self) -> S {
        let (mut larger, mut smaller) = (self.re.square(), self.im.square());
        if larger.sub(&smaller).is_negative() {
            (larger, smaller) = (smaller, larger);
        }
        larger.sub(&S::constant(1.0)).add(&smaller)
    }

    fn mul(&self, other: &Self) -> Self {
        let re = self.re.mul(&other.re).sub(&self.im.mul(&other.im));
        let im = self.re.mul(&other.im).add(&self.im.mul(&other.re));
        Self::new(re.trim(), im.trim())
    }

    fn recip(&self) -> Self {
        let norm = self.norm();
        Self::new(self.re.div(&norm), self.im.neg().div(&norm))
    }

    fn magnitude(&self) -> S {
        self.norm().sqrt()
    }

    /// The larger part is `t = sqrt((|x| + |z|) / 2)` and the smaller is `|y| / 2t`.
    pub(super) fn sqrt(&self) -> Self {
        if self.re.is_zero() && self.im.is_zero() {
            return Self::new(self.re.abs(), self.im.clone());
        }
        let larger = self.re.abs().add(&self.magnitude()).scale(0.5).sqrt();
        let smaller = self.im.abs().div(&larger.scale(2.0));
        let (re, im) = if self.re.is_negative() { (smaller, larger) } else { (larger, smaller) };
        Self::new(re, im.negate_if(self.im.is_negative()))
    }

    pub(super) fn exp(&self) -> Result<Self> {
        Self::from_polar(&self.re.exp()?, &self.im)
    }

    /// The real part is half the logarithm of `|z|^2`. `self` must not be zero.
    pub(super) fn log(&self) -> Result<Self> {
        let excess = self.norm_minus_one();
        let norm_is_below_half = excess.add(&S::constant(0.5)).is_negative();
        let log_norm = if norm_is_below_half { self.norm().log()? } else { excess.log1p()? };
        Ok(Self::new(log_norm.scale(0.5), self.im.atan2(&self.re)?))
    }

    /// `sin x cosh y + i cos x sinh y`
    pub(super) fn sin(&self) -> Result<Self> {
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos()?, self.im.sinh_cosh()?);
        Ok(Self::new(sin.mul(&cosh), cos.mul(&sinh)))
    }

    /// `cos x cosh y - i sin x sinh y`
    pub(super) fn cos(&self) -> Result<Self> {
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos()?, self.im.sinh_cosh()?);
        Ok(Self::new(cos.mul(&cosh), sin.mul(&sinh).neg()))
    }

    /// `(sin x cos x + i sinh y cosh y) / (cos^2 x + sinh^2 y)`, which rounds less often than
    /// Kahan's form in `tan x`.
    pub(super) fn tan(&self) -> Result<Self> {
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos()?, self.im.sinh_cosh()?);
        let divisor = cos.square().add(&sinh.square());
        Ok(Self::new(sin.mul(&cos).div(&divisor), sinh.mul(&cosh).div(&divisor)))
    }

    pub(super) fn asin(&self) -> Result<Self> {
        let (adjacent, im) = self.arcsine_terms()?;
        Ok(Self::new(self.re.atan2(&adjacent)?, im))
    }

    pub(super) fn acos(&self) -> Result<Self> {
        let (opposite, im) = self.arcsine_terms()?;
        Ok(Self::new(opposite.atan2(&self.re)?, im.neg()))
    }

    /// The real part of `sqrt(1 - z) sqrt(1 + z)`, and the imaginary part of `asin z`. With `z`
    /// reflected into the first quadrant, every term is positive.
    fn arcsine_terms(&self) -> Result<(S, S)> {
        let (x, y, one) = (self.re.abs(), self.im.abs(), S::constant(1.0));
        let below = Self::new(one.sub(&x), y.clone()).sqrt();
        let above = Self::new(one.add(&x), y).sqrt();
        let side = below.re.mul(&above.re).add(&below.im.mul(&above.im));
        let sinh = below.re.mul(&above.im).add(&below.im.mul(&above.re));
        Ok((side, sinh.asinh()?.negate_if(self.im.is_negative())))
    }

    /// `atan2(2x, 1 - |z|^2) / 2 + i log1p(4y / (x^2 + (1 - y)^2)) / 4` for `y >= 0`.
    /// `self` must not be `i` or `-i`.
    pub(super) fn atan(&self) -> Result<Self> {
        let twice_re = self.re.scale(2.0).atan2(&self.norm_minus_one().neg())?;
        let y = self.im.abs();
        let from_pole = Self::new(self.re.clone(), S::constant(1.0).sub(&y)).norm();
        let im = y.scale(4.0).div(&from_pole).log1p()?.scale(0.25);
        Ok(Self::new(twice_re.scale(0.5), im.negate_if(self.im.is_negative())))
    }

    /// `exp(exponent log z)`. `self` must not be zero.
    pub(super) fn pow(&self, exponent: &Self) -> Result<Self> {
        self.log()?.mul(exponent).exp()
    }

    /// By repeated squaring, so that a power of a Gaussian integer comes out whole. Neither
    /// `self` nor `exponent` may be zero.
    pub(super) fn powi(&self, exponent: i32) -> Self {
        let base = if exponent < 0 { self.recip() } else { self.clone() };
        let count = exponent.unsigned_abs();
        let mut power = base.clone();
        for bit in (0..count.ilog2()).rev() {
            power = power.mul(&power);
            if count >> bit & 1 == 1 {
                power = power.mul(&base);
            }
        }
        power
    }
}
