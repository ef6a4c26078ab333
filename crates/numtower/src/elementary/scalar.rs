//! What the complex formulas need from a real number.

use crate::error::Result;

/// A signed real that carries more bits than the result being computed.
///
/// Sums, products, quotients and square roots keep those extra bits. The transcendental
/// functions need only be as accurate as the result.
pub(super) trait Scalar: Clone {
    /// A constant that a double holds exactly.
    fn constant(value: f64) -> Self;

    /// Pi, with as many bits as `self` carries.
    fn pi(&self) -> Self;

    fn is_zero(&self) -> bool;

    /// The sign bit, so also true of a negative zero.
    fn is_negative(&self) -> bool;

    fn neg(&self) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;

    /// `other` must not be zero.
    fn div(&self, other: &Self) -> Self;

    /// Drops surplus bits, which would otherwise pile up in a long chain of products.
    fn trim(self) -> Self {
        self
    }

    fn sqrt(&self) -> Self;
    fn exp(&self) -> Result<Self>;
    fn log(&self) -> Result<Self>;
    fn log1p(&self) -> Result<Self>;
    fn sin_cos(&self) -> Result<(Self, Self)>;
    fn sinh_cosh(&self) -> Result<(Self, Self)>;
    fn asinh(&self) -> Result<Self>;

    /// The angle of the point (`x`, `self`), which must not be the origin.
    fn atan2(&self, x: &Self) -> Result<Self>;

    fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    fn square(&self) -> Self {
        self.mul(self)
    }

    /// The product with a power of two.
    fn scale(&self, factor: f64) -> Self {
        self.mul(&Self::constant(factor))
    }

    fn abs(&self) -> Self {
        self.negate_if(self.is_negative())
    }

    fn negate_if(&self, negate: bool) -> Self {
        if negate { self.neg() } else { self.clone() }
    }
}
