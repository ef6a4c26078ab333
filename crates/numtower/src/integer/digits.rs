//! Conversion to and from digits, in radixes 2 to 36.

use super::{Integer, backend};

impl Integer {
    /// Lower-case digits, after a minus sign if the integer is negative.
    pub(crate) fn to_digits(&self, radix: u32) -> String {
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
