//! Huge operands go to malachite, their words copied across and back. Each function declines,
//! with `None`, below the size at which that pays.

use dashu_base::Sign;
use dashu_int::{IBig, UBig};
use malachite_base::num::arithmetic::traits::{DivRem, Gcd, SqrtRem, Square};
use malachite_base::num::conversion::traits::{FromStringBase, ToStringBase};
use malachite_nz::natural::Natural;

// Crossovers, in 64-bit words.
/// Of the shorter factor.
const MUL_WORDS: usize = 384;
/// Of the divisor and of the quotient.
const DIV_WORDS: usize = 1536;
/// Of the shorter operand.
const GCD_WORDS: usize = 192;
const SQRT_WORDS: usize = 1536;
const PRINT_WORDS: usize = 8;
const PARSE_WORDS: usize = 16;

#[cfg(test)]
pub(super) const CROSSOVERS: [usize; 6] =
    [MUL_WORDS, DIV_WORDS, GCD_WORDS, SQRT_WORDS, PRINT_WORDS, PARSE_WORDS];

#[inline]
fn words(n: &IBig) -> usize {
    n.as_sign_words().1.len()
}

fn magnitude(n: &IBig) -> Natural {
    Natural::from_limbs_asc(n.as_sign_words().1)
}

fn unsigned(n: &Natural) -> UBig {
    UBig::from_words(n.as_limbs_asc())
}

fn signed(sign: Sign, n: &Natural) -> IBig {
    IBig::from_parts(sign, unsigned(n))
}

#[inline]
pub(super) fn mul(a: &IBig, b: &IBig) -> Option<IBig> {
    (words(a).min(words(b)) >= MUL_WORDS).then(|| {
        let product =
            if std::ptr::eq(a, b) { magnitude(a).square() } else { magnitude(a) * magnitude(b) };
        signed(a.sign() * b.sign(), &product)
    })
}

#[inline]
fn takes_division(a: &IBig, b: &IBig) -> bool {
    words(b) >= DIV_WORDS && words(a) >= words(b) + DIV_WORDS
}

#[inline]
pub(super) fn div_rem(a: &IBig, b: &IBig) -> Option<(IBig, IBig)> {
    takes_division(a, b).then(|| {
        let (quotient, remainder) = magnitude(a).div_rem(magnitude(b));
        (signed(a.sign() * b.sign(), &quotient), signed(a.sign(), &remainder))
    })
}

#[inline]
pub(super) fn div(a: &IBig, b: &IBig) -> Option<IBig> {
    takes_division(a, b).then(|| signed(a.sign() * b.sign(), &(magnitude(a) / magnitude(b))))
}

#[inline]
pub(super) fn rem(a: &IBig, b: &IBig) -> Option<IBig> {
    takes_division(a, b).then(|| signed(a.sign(), &(magnitude(a) % magnitude(b))))
}

#[inline]
pub(super) fn gcd(a: &IBig, b: &IBig) -> Option<UBig> {
    (words(a).min(words(b)) >= GCD_WORDS).then(|| unsigned(&magnitude(a).gcd(magnitude(b))))
}

pub(super) fn sqrt_rem(n: &IBig) -> Option<(UBig, UBig)> {
    (words(n) >= SQRT_WORDS).then(|| {
        let (root, rest) = magnitude(n).sqrt_rem();
        (unsigned(&root), unsigned(&rest))
    })
}

pub(super) fn to_digits(n: &IBig, radix: u32) -> Option<String> {
    (words(n) >= PRINT_WORDS && !radix.is_power_of_two()).then(|| {
        let mut digits = magnitude(n).to_string_base(radix as u8);
        if n.sign() == Sign::Negative {
            digits.insert(0, '-');
        }
        digits
    })
}

pub(super) fn from_digits(digits: &str, radix: u32) -> Option<UBig> {
    if digits.len() < PARSE_WORDS * u64::MAX.ilog(radix.into()) as usize || radix.is_power_of_two()
    {
        return None;
    }
    Natural::from_string_base(radix as u8, digits).as_ref().map(unsigned)
}
