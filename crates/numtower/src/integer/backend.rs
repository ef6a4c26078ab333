//! The big-integer operations whose cost is more than linear. Each is offered to the
//! specialists that are built in, and runs on dashu if they decline.

use dashu_base::{DivRem, Gcd, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// Returns malachite's answer, if it is built in and takes the job.
macro_rules! offer_to_malachite {
    ($operation:ident($($operand:expr),*)) => {
        #[cfg(all(feature = "malachite", target_pointer_width = "64"))]
        if let Some(answer) = super::malachite::$operation($($operand),*) {
            return answer;
        }
    };
}

/// Returns the schoolbook method's answer, if it is built in and takes the job.
macro_rules! offer_to_schoolbook {
    ($operation:ident($($operand:expr),*)) => {
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
        if let Some(answer) = super::schoolbook::$operation($($operand),*) {
            return answer;
        }
    };
}

pub(super) fn mul(a: &IBig, b: &IBig) -> IBig {
    offer_to_schoolbook!(mul(a, b));
    offer_to_malachite!(mul(a, b));
    if std::ptr::eq(a, b) { a.sqr().into() } else { a * b }
}

pub(super) fn div_rem(a: &IBig, b: &IBig) -> (IBig, IBig) {
    offer_to_schoolbook!(div_rem(a, b));
    offer_to_malachite!(div_rem(a, b));
    a.div_rem(b)
}

pub(super) fn div(a: &IBig, b: &IBig) -> IBig {
    offer_to_schoolbook!(div(a, b));
    offer_to_malachite!(div(a, b));
    a / b
}

pub(super) fn rem(a: &IBig, b: &IBig) -> IBig {
    offer_to_schoolbook!(rem(a, b));
    offer_to_malachite!(rem(a, b));
    a % b
}

/// Neither operand may be zero.
pub(super) fn gcd(a: &IBig, b: &IBig) -> UBig {
    offer_to_malachite!(gcd(a, b));
    a.gcd(b)
}

pub(super) fn sqrt_rem(n: &IBig) -> (UBig, UBig) {
    offer_to_malachite!(sqrt_rem(n));
    n.unsigned_abs().sqrt_rem()
}

pub(super) fn to_digits(n: &IBig, radix: u32) -> String {
    offer_to_malachite!(to_digits(n, radix));
    n.in_radix(radix as u8).to_string()
}

pub(super) fn from_digits(digits: &str, radix: u32) -> UBig {
    offer_to_malachite!(from_digits(digits, radix));
    UBig::from_str_radix(digits, radix).expect("the caller has checked the digits")
}

/// The lengths, in words, at which an operation changes hands.
#[cfg(test)]
pub(super) fn crossovers() -> impl Iterator<Item = usize> + Clone {
    let lists: &[&[usize]] = &[
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
        &[super::schoolbook::MOST_WORDS],
        #[cfg(all(feature = "malachite", target_pointer_width = "64"))]
        &super::malachite::CROSSOVERS,
    ];
    lists.concat().into_iter()
}
