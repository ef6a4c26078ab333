//! Conversion to and from digits, in radixes 2 to 36.

use super::words::{self, WordDivisor};
use super::{Integer, backend};

/// Up to this length, dividing out nineteen decimal digits at a time beats the backend.
pub(super) const SHORT_DECIMAL_WORDS: usize = 16;

impl Integer {
    /// Lower-case digits, after a minus sign if the integer is negative.
    pub(crate) fn to_digits(&self, radix: u32) -> String {
        if radix == 10 && self.len() <= SHORT_DECIMAL_WORDS {
            return short_decimal(self.is_negative(), self.magnitude(&mut 0));
        }
        let mut digits = backend::to_digits(self.magnitude(&mut 0), radix);
        if self.is_negative() {
            digits.insert(0, '-');
        }
        digits
    }

    /// The value of `digits`, which holds digits of `radix` and nothing else; zero if it is empty.
    pub(crate) fn from_digits(digits: &str, radix: u32) -> Self {
        let digits = digits.trim_start_matches('0');
        if digits.is_empty() {
            return Self::ZERO;
        }
        match u64::from_str_radix(digits, radix) {
            Ok(word) => word.into(),
            Err(_) => backend::from_digits(digits, radix),
        }
    }
}

fn short_decimal(negative: bool, magnitude: &[u64]) -> String {
    const GROUP_DIGITS: usize = 19;
    const GROUP: WordDivisor = WordDivisor::new(10_u64.pow(GROUP_DIGITS as u32));
    const ZEROS: &str = "0000000000000000000";
    let (mut rest, mut quotient) = (&mut [0; SHORT_DECIMAL_WORDS], &mut [0; SHORT_DECIMAL_WORDS]);
    let (mut groups, mut count, mut len) = ([0; SHORT_DECIMAL_WORDS], 0, magnitude.len());
    rest[..len].copy_from_slice(magnitude);
    while len > 1 {
        groups[count] = GROUP.divide(&mut quotient[..len], &rest[..len]);
        (count, len) = (count + 1, words::trimmed(&quotient[..len]).len());
        std::mem::swap(&mut rest, &mut quotient);
    }
    let mut text = String::with_capacity(count * GROUP_DIGITS + 21);
    let mut buffer = itoa::Buffer::new();
    text.extend([if negative { "-" } else { "" }, buffer.format(rest[0])]);
    for &group in groups[..count].iter().rev() {
        let digits = buffer.format(group);
        text.extend([&ZEROS[digits.len()..], digits]);
    }
    text
}
