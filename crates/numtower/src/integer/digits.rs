//! Conversion to and from digits, in radixes 2 to 36.

use super::words::{self, WordDivisor};
use super::{Integer, backend};
use crate::cancel;

/// Work that may be cancelled is cut into pieces for the backend: eight, or fewer of this length.
pub(super) const WATCHED_PIECE_WORDS: usize = if cfg!(test) { 40 } else { 1 << 14 };
/// Up to this length, dividing out nineteen decimal digits at a time beats the backend.
pub(super) const SHORT_DECIMAL_WORDS: usize = 16;

impl Integer {
    /// Lower-case digits, after a minus sign if the integer is negative.
    pub(crate) fn to_digits(&self, radix: u32) -> String {
        if radix == 10 && self.len() <= SHORT_DECIMAL_WORDS {
            return short_decimal(self.is_negative(), self.magnitude(&mut 0));
        }
        let mut digits = match Pieces::for_words(self.len(), radix) {
            Some(pieces) => pieces.write(&self.abs()),
            None => backend::to_digits(self.magnitude(&mut 0), radix),
        };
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
            Err(_) => match Pieces::for_words(
                (digits.len() as f64 / digits_per_word(radix)) as usize,
                radix,
            ) {
                Some(pieces) => pieces.read(digits, pieces.powers.len()),
                None => backend::from_digits(digits, radix),
            },
        }
    }
}

fn digits_per_word(radix: u32) -> f64 {
    64.0 / f64::from(radix).log2()
}

/// The top levels of a conversion by halves.
struct Pieces {
    radix: u32,
    /// The digits in a piece.
    digits: usize,
    /// The radix to the power of one piece's digits, two pieces', four pieces'...
    powers: Vec<Integer>,
}

impl Pieces {
    fn for_words(words: usize, radix: u32) -> Option<Self> {
        if words < 2 * WATCHED_PIECE_WORDS || radix.is_power_of_two() || !cancel::is_possible() {
            return None;
        }
        let levels = (words / WATCHED_PIECE_WORDS).ilog2().min(3);
        let digits = (words as f64 * digits_per_word(radix)) as usize >> levels;
        let mut powers = vec![Integer::from(i64::from(radix)).pow(digits as u64)];
        for level in 1..levels as usize {
            powers.push(&powers[level - 1] * &powers[level - 1]);
        }
        Some(Self { radix, digits, powers })
    }

    fn write(&self, n: &Integer) -> String {
        let mut pieces = vec![n.clone()];
        for power in self.powers.iter().rev() {
            pieces = pieces
                .iter()
                .flat_map(|piece| <[Integer; 2]>::from(piece.div_rem(power)))
                .collect();
        }
        let mut text = String::new();
        for piece in pieces {
            cancel::poll();
            let digits = backend::to_digits(piece.magnitude(&mut 0), self.radix);
            if !text.is_empty() {
                text.extend(std::iter::repeat_n('0', self.digits - digits.len()));
            }
            text.push_str(&digits);
        }
        text
    }

    /// The value of about `2^levels` pieces.
    fn read(&self, digits: &str, levels: usize) -> Integer {
        let Some(level) = levels.checked_sub(1) else {
            cancel::poll();
            return backend::from_digits(digits, self.radix);
        };
        let (high, low) = digits.split_at(digits.len() - (self.digits << level));
        self.read(high, level) * &self.powers[level] + self.read(low, level)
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
