//! What a formula needs from a real number.

/// Why a formula gave up.
#[derive(Clone, Copy, Debug)]
// A byte would share its place in an `Attempt` with part of a double, and so keep that out of its register.
#[repr(u64)]
pub(in crate::elementary) enum Stop {
    /// The number is too vague for this step, or outside what this arithmetic can take.
    Unsure,
    HugeAngle,
}

pub(in crate::elementary) type Attempt<T> = Result<T, Stop>;

/// `M` results from `N` finite reals, written once for every precision.
///
/// Every `apply`, and all that it calls, is inlined, so that it is compiled with the processor's
/// fused multiply-add where there is one.
pub(in crate::elementary) trait Formula<const N: usize, const M: usize> {
    fn apply<S: Scalar>(&self, arguments: &[S; N]) -> Attempt<[S; M]>;
}

/// A ball that holds a real number. Each operation gives a ball that holds the true result.
///
/// So a formula's form affects only how soon it can be rounded. An exact zero stays exact through
/// every operation that maps it to zero, and has a sign as in IEEE 754.
pub(in crate::elementary) trait Scalar: Clone {
    /// A constant that a double holds exactly.
    fn constant(value: f64) -> Self;

    /// Pi, with as many bits as `self` carries.
    fn pi(&self) -> Self;

    /// Log 2, likewise.
    fn log_two(&self) -> Attempt<Self>;

    /// Whether the number is known to be exactly zero.
    fn is_zero(&self) -> bool;

    /// The sign bit, so also true of a negative zero.
    fn is_negative(&self) -> Attempt<bool>;

    /// The binary logarithm of the size, to within 2, for choosing between equal formulas.
    fn rough_exponent(&self) -> i64;

    fn negate_if(&self, negate: bool) -> Self;
    fn abs(&self) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    fn div(&self, other: &Self) -> Attempt<Self>;

    /// The product with `2^twos`, for a small `twos`.
    fn scale(&self, twos: i32) -> Self;

    /// A whole number nearby, modulo 4, and the distance from it.
    fn split_whole(&self) -> Attempt<(u8, Self)>;

    fn sqrt(&self) -> Attempt<Self>;
    fn exp(&self) -> Attempt<Self>;
    fn expm1(&self) -> Attempt<Self>;
    fn log(&self) -> Attempt<Self>;
    fn log1p(&self) -> Attempt<Self>;
    fn sin_cos(&self) -> Attempt<(Self, Self)>;
    fn sinh_cosh(&self) -> Attempt<(Self, Self)>;

    /// The angle of the point (`x`, `self`), which must not be the origin.
    fn atan2(&self, x: &Self) -> Attempt<Self>;

    // An arithmetic replaces the rest where it knows a quicker way.

    /// The exponential as a formula's last step, which may therefore round it as the result will be.
    #[inline(always)]
    fn final_exp(&self) -> Attempt<Self> {
        self.exp()
    }

    /// The exponential times each of two sines, as a formula's last step.
    #[inline(always)]
    fn final_exp_times(&self, sines: [Self; 2]) -> Attempt<[Self; 2]> {
        let size = self.exp()?;
        Ok([size.mul(&sines[0]), size.mul(&sines[1])])
    }

    /// The logarithm where no later step magnifies its error.
    #[inline(always)]
    fn final_log(&self) -> Attempt<Self> {
        self.log()
    }

    fn atan(&self) -> Attempt<Self> {
        self.atan2(&Self::constant(1.0))
    }

    /// The arcsine and the arccosine.
    fn asin_acos(&self) -> Attempt<(Self, Self)> {
        let other_leg = self.plus(1.0).mul(&self.neg().plus(1.0)).sqrt()?;
        Ok((self.atan2(&other_leg)?, other_leg.atan2(self)?))
    }

    /// `self / log base`, where the base is 2 or 10.
    fn over_log_of(&self, base: u8) -> Attempt<Self>;

    /// The logarithm of `self * 2^twos`.
    #[inline(always)]
    fn scaled_log(&self, twos: &Self) -> Attempt<Self> {
        Ok(self.log()?.add(&twos.mul(&self.log_two()?)))
    }

    /// The sum of two numbers that have the same sign.
    #[inline(always)]
    fn add_alike(&self, other: &Self) -> Self {
        self.add(other)
    }

    /// `self^2 + other^2`
    #[inline(always)]
    fn norm(&self, other: &Self) -> Self {
        self.square().add(&other.square())
    }

    /// `self^2 + other^2 - 1`, accurate even near zero.
    #[inline(always)]
    fn norm_minus_one(&self, other: &Self) -> Self {
        norm_minus_one(self, other)
    }

    #[inline(always)]
    fn acosh_of_one_plus(&self) -> Attempt<Self> {
        self.add(&self.mul(&self.plus(2.0)).sqrt()?).log1p()
    }

    #[inline(always)]
    fn neg(&self) -> Self {
        self.negate_if(true)
    }

    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    #[inline(always)]
    fn plus(&self, constant: f64) -> Self {
        self.add(&Self::constant(constant))
    }

    #[inline(always)]
    fn square(&self) -> Self {
        self.mul(self)
    }
}

/// Taking the 1 from the larger part keeps a tiny part's square from being lost beside it.
#[inline(always)]
pub(super) fn norm_minus_one<S: Scalar>(x: &S, y: &S) -> S {
    let (larger, smaller) = if x.rough_exponent() < y.rough_exponent() { (y, x) } else { (x, y) };
    larger.plus(-1.0).mul(&larger.plus(1.0)).add(&smaller.square())
}
