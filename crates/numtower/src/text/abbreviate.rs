//! A short stand-in for a number's written form, for messages and prompts.

use super::bits_in;
use super::decimal::power_of_ten;
use super::expansion::padded_digits;
use super::format::Writer;
use super::scale::Scale;
use crate::integer::Integer;
use crate::real::Real;
use crate::{Context, Number};

/// The most digits shown at each end.
const LONGEST_END: usize = 20;

/// The working widths at which to look for an integer's first digits. Only one that goes on with
/// a long run of zeros or nines needs more than the first.
const WIDTHS: [u64; 3] = [1 << 8, 1 << 14, 1 << 20];

impl Context {
    /// Writes a number in decimal, cutting the middle out of any integer, numerator, denominator
    /// or long float's fraction that has over `max_digits` digits.
    ///
    /// The hidden digits of an exact number are never computed, so this is quick at any size. That
    /// leaves one doubt, whether a huge number starts `1000…` or `999…`, and then the count says
    /// "about".
    ///
    /// ```
    /// use numtower::Context;
    ///
    /// let context = Context::default();
    /// let huge = context.arithmetic_shift(&"1".parse()?, &"1000".parse()?)?;
    /// assert_eq!(context.abbreviate(&huge, 10), "10715...69376 (302 digits)");
    /// assert_eq!(context.abbreviate(&"22/7".parse()?, 10), "22/7");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn abbreviate(&self, number: &Number, max_digits: usize) -> String {
        let cut = Cut { longest: max_digits.max(2), end: (max_digits / 2).clamp(1, LONGEST_END) };
        Writer::new(self, 10).by_parts(number, |writer, part| match part {
            Real::Rational(ratio) => {
                writer.ratio(ratio, |writer, integer| cut.integer(writer, integer))
            }
            _ => {
                let start = writer.text.len();
                writer.real(part);
                if matches!(part, Real::Float(x) if x.precision().is_some_and(|p| p.is_long())) {
                    cut.fraction(&mut writer.text, start);
                }
            }
        })
    }
}

/// Runs of over `longest` digits keep `end` digits at each end.
struct Cut {
    longest: usize,
    end: usize,
}

impl Cut {
    fn integer(&self, writer: &mut Writer, integer: &Integer) {
        if integer.is_negative() {
            writer.text.push('-');
        }
        let shown = i64::try_from(self.longest).unwrap_or(i64::MAX);
        if integer.bit_len() > bits_in(shown, 10).saturating_add(64) {
            return writer.text.push_str(&self.huge(&integer.abs()));
        }
        let digits = integer.abs().to_digits(10);
        match digits.len() {
            count if count <= self.longest => writer.text.push_str(&digits),
            count => {
                writer.text += &format!(
                    "{}...{} ({count} digits)",
                    &digits[..self.end],
                    &digits[count - self.end..]
                )
            }
        }
    }

    fn huge(&self, magnitude: &Integer) -> String {
        let tail = padded_digits(&magnitude.rem(&power_of_ten(self.end as u64)), self.end);
        // One or two fewer than all but the first `end` digits.
        let dropped =
            ((magnitude.bit_len() - 1) as f64 * std::f64::consts::LOG10_2) as usize - self.end;
        let scale = Scale::new(0, 10, -(dropped as i64));
        let mut heads = [Integer::ZERO, Integer::ZERO];
        for width in WIDTHS {
            heads = scale.bounds(magnitude, width).map(|bound| bound.floor());
            if heads[0] == heads[1] {
                break;
            }
        }
        // A round number give or take a little is the likely case, and its tail tells which.
        let head = heads[usize::from(tail.as_str() < "5")].to_digits(10);
        let about = if heads[0] == heads[1] { "" } else { "about " };
        format!("{}...{tail} ({about}{} digits)", &head[..self.end], dropped + head.len())
    }

    /// Cuts the fraction of the float that ends `text` and begins at `start`.
    fn fraction(&self, text: &mut String, start: usize) {
        let Some(point) = text[start..].find('.') else { return };
        let first = start + point + 1;
        let count = text[first..].bytes().take_while(u8::is_ascii_digit).count();
        if count > self.longest {
            text.replace_range(first + self.end..first + count - self.end, "...");
            text.push_str(&format!(" ({count} places)"));
        }
    }
}
