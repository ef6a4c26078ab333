//! Finite software floats, on dashu-float.

use dashu_base::Sign;
use dashu_float::round::mode::HalfEven;
use dashu_float::{FBig, FpResult, Repr};
use triomphe::Arc;

use super::Dyadic;
use crate::integer::Integer;

/// A finite float of any width. Zero has a sign; there are no subnormals.
#[derive(Clone, Debug)]
pub(crate) struct Long(Arc<FBig<HalfEven>>);

type Arithmetic = dashu_float::Context<HalfEven>;

impl Long {
    /// A magnitude that is not zero lies in `2^-MAX_EXPONENT..2^MAX_EXPONENT`. dashu-float keeps
    /// exponents in an `isize`, which narrows the range on 32-bit machines.
    pub(crate) const MAX_EXPONENT: i64 = if isize::BITS >= 64 { 1 << 40 } else { 1 << 28 };

    /// Wraps a value that is in range and has at most `bits` significant bits.
    pub(super) fn new(value: &Dyadic, bits: u32) -> Self {
        Self::from_repr(Repr::new(value.mantissa.to_ibig(), value.exponent as isize), bits)
    }

    pub(super) fn zero(negative: bool, bits: u32) -> Self {
        Self::from_repr(if negative { Repr::neg_zero() } else { Repr::zero() }, bits)
    }

    fn from_repr(repr: Repr<2>, bits: u32) -> Self {
        Self(Arc::new(FBig::from_repr(repr, Arithmetic::new(bits as usize))))
    }

    pub(crate) fn bits(&self) -> u32 {
        self.0.precision() as u32
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.repr().significand().is_zero()
    }

    pub(super) fn is_sign_negative(&self) -> bool {
        self.0.repr().is_neg_zero() || self.0.repr().significand().sign() == Sign::Negative
    }

    pub(super) fn to_dyadic(&self) -> Dyadic {
        dyadic(self.0.repr().clone())
    }

    pub(super) fn heap_bytes(&self) -> usize {
        size_of::<FBig<HalfEven>>() + size_of_val(self.0.repr().significand().as_sign_words().1)
    }

    // Sums are formed by `Dyadic` instead: dashu-float rounds a difference to one bit more than asked.

    /// The product of two numbers that are not zero, rounded to `bits`; it may be out of range.
    pub(super) fn mul(&self, other: &Self, bits: u32) -> Dyadic {
        rounded(Arithmetic::new(bits as usize).mul(self.0.repr(), other.0.repr()))
    }

    /// The quotient of two numbers that are not zero, rounded to `bits`; it may be out of range.
    pub(super) fn div(&self, other: &Self, bits: u32) -> Dyadic {
        rounded(Arithmetic::new(bits as usize).div(self.0.repr(), other.0.repr()))
    }

    /// The square root of a positive number.
    pub(super) fn sqrt(&self) -> Dyadic {
        rounded(self.0.context().sqrt(self.0.repr()))
    }
}

fn rounded(result: FpResult<FBig<HalfEven>>) -> Dyadic {
    dyadic(
        result.expect("operands are finite, and exponents far inside an isize").value().into_repr(),
    )
}

fn dyadic(repr: Repr<2>) -> Dyadic {
    let (significand, exponent) = repr.into_parts();
    let mantissa = Integer::from(significand);
    Dyadic { exponent: if mantissa.is_zero() { 0 } else { exponent as i64 }, mantissa }
}
