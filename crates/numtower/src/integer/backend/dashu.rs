//! The algorithms on dashu, and conversion with its integer types.

use dashu_base::{DivRem, ExtendedGcd, Gcd, Sign, SquareRootRem};
use dashu_int::{IBig, UBig};

use crate::integer::Integer;

// dashu's words are as wide as the machine's; ours are always 64 bits.
cfg_select! {
    target_pointer_width = "64" => {
        fn across(words: &[u64]) -> UBig {
            match *words {
                [low, high] => UBig::from_dword(crate::integer::words::join(high, low)),
                _ => UBig::from_words(words),
            }
        }

        fn back(negative: bool, n: &UBig) -> Integer {
            Integer::from_words(negative, n.as_words())
        }
    }
    _ => {
        fn across(words: &[u64]) -> UBig {
            UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>())
        }

        fn back(negative: bool, n: &UBig) -> Integer {
            let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
            Integer::from_words(negative, &n.to_le_bytes().chunks(8).map(word).collect::<Vec<u64>>())
        }
    }
}

impl Integer {
    pub(crate) fn to_ibig(&self) -> IBig {
        IBig::from_parts(Sign::from(self.is_negative()), across(self.magnitude(&mut 0)))
    }
}

impl From<IBig> for Integer {
    fn from(integer: IBig) -> Self {
        let (sign, magnitude) = integer.into_parts();
        back(sign == Sign::Negative, &magnitude)
    }
}

impl From<UBig> for Integer {
    fn from(magnitude: UBig) -> Self {
        back(false, &magnitude)
    }
}

pub(super) fn mul(negative: bool, long: &[u64], short: &[u64]) -> Integer {
    back(
        negative,
        &if std::ptr::eq(long, short) { across(long).sqr() } else { across(long) * across(short) },
    )
}

pub(super) fn div(negative: bool, a: &[u64], b: &[u64]) -> Integer {
    back(negative, &(across(a) / across(b)))
}

pub(super) fn div_rem(a: &[u64], b: &[u64]) -> [Integer; 2] {
    <[UBig; 2]>::from(across(a).div_rem(across(b))).map(Integer::from)
}

pub(super) fn gcd(a: &[u64], b: &[u64]) -> Integer {
    across(a).gcd(across(b)).into()
}

/// The gcd, and a factor whose product with `b` is that gcd modulo `a`. Neither may be zero.
pub(in crate::integer) fn gcd_and_cofactor(a: &[u64], b: &[u64]) -> [Integer; 2] {
    let (gcd, _, cofactor) = across(a).gcd_ext(across(b));
    [gcd.into(), cofactor.into()]
}

pub(super) fn sqrt_rem(n: &[u64]) -> [Integer; 2] {
    <[UBig; 2]>::from(across(n).sqrt_rem()).map(Integer::from)
}

pub(super) fn to_digits(n: &[u64], radix: u32) -> String {
    across(n).in_radix(radix as u8).to_string()
}

pub(super) fn from_digits(digits: &str, radix: u32) -> Integer {
    UBig::from_str_radix(digits, radix).expect("the caller has checked the digits").into()
}
