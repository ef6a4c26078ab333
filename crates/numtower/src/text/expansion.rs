//! Decimal expansions of a number's exact value: to a number of places, or with the period marked.

use super::bits_in;
use super::decimal::{Magnitude, power_of_ten};
use super::format::Writer;
use super::scale::sticky_ratio;
use crate::error::Result;
use crate::integer::Integer;
use crate::real::Real;
use crate::{Context, Error, Number};

/// The most places, through the end of the first period, that a repeating decimal may take.
/// The period of a twenty-digit denominator can already be too long for any memory.
const MOST_REPEATING_PLACES: usize = 1_000_000;

impl Context {
    /// Writes a number in decimal with exactly `places` digits after the point.
    ///
    /// The number's exact value is rounded once, a tie going to the even digit. Each part of a
    /// complex number is treated alike, and infinities and NaNs keep their written form.
    ///
    /// ```
    /// use numtower::Context;
    ///
    /// let context = Context::default();
    /// assert_eq!(context.format_fixed(&"2/3".parse()?, 5)?, "0.66667");
    /// assert_eq!(context.format_fixed(&"0.1".parse()?, 20)?, "0.10000000000000000555");
    /// assert_eq!(context.format_fixed(&"5/2".parse()?, 0)?, "2");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) if the digits, taken as one integer,
    /// would pass the size limit.
    pub fn format_fixed(&self, number: &Number, places: usize) -> Result<String> {
        self.write_expansion(number, |value, text| {
            let place_bits = bits_in(i64::try_from(places).unwrap_or(i64::MAX), 10);
            self.check_bits(place_bits.saturating_add(value.whole_bits()))?;
            let scaled = &value.numerator * &power_of_ten(places as u64);
            let rounded = sticky_ratio(&scaled, &value.denominator, value.twos + 1).round_over(2);
            let digits = padded_digits(&rounded, places + 1);
            let (whole, fraction) = digits.split_at(digits.len() - places);
            text.extend([whole, if places == 0 { "" } else { "." }, fraction]);
            Ok(())
        })
    }

    /// Writes a number's exact value in decimal, with the digits that repeat in parentheses.
    ///
    /// Each part of a complex number is treated alike, and infinities and NaNs keep their written
    /// form.
    ///
    /// ```
    /// use numtower::Context;
    ///
    /// let context = Context::default();
    /// assert_eq!(context.format_repeating(&"22/7".parse()?)?, "3.(142857)");
    /// assert_eq!(context.format_repeating(&"-1/6".parse()?)?, "-0.1(6)");
    /// assert_eq!(context.format_repeating(&"1/8".parse()?)?, "0.125");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) if that takes over a million places, or
    /// if the whole part would pass the size limit.
    pub fn format_repeating(&self, number: &Number) -> Result<String> {
        let too_long = || Error::too_large("the repeating decimal takes over a million places");
        self.write_expansion(number, |value, text| {
            self.check_bits(value.whole_bits())?;
            let (up, down) = (value.twos.max(0) as u64, value.twos.min(0).unsigned_abs());
            // What takes n places has a denominator of at most 10^n.
            if value.denominator.bit_len() + down > bits_in(MOST_REPEATING_PLACES as i64 + 1, 10) {
                return Err(too_long());
            }
            let denominator = &value.denominator << down;
            let (whole, rest) = (&value.numerator << up).div_rem(&denominator);
            let (lead, period) = repeating_places(&rest, &denominator).ok_or_else(too_long)?;
            text.push_str(&whole.to_digits(10));
            match (lead.as_str(), period.as_str()) {
                ("", "0") => {}
                (_, "0") => text.extend([".", &lead]),
                _ => text.extend([".", &lead, "(", &period, ")"]),
            }
            Ok(())
        })
    }

    fn write_expansion(
        &self,
        number: &Number,
        write: impl Fn(&Magnitude, &mut String) -> Result<()>,
    ) -> Result<String> {
        self.write_finite_parts(number, |part, writer| {
            write(&Magnitude::of(part), &mut writer.text)
        })
    }

    /// Writes the signs and specials of `number` in decimal, and has `write` do the magnitude of each finite part.
    pub(super) fn write_finite_parts(
        &self,
        number: &Number,
        write: impl Fn(&Real, &mut Writer) -> Result<()>,
    ) -> Result<String> {
        Writer::new(self, 10).try_by_parts(&self.adopt(number), |writer, part| {
            if !part.is_finite() {
                writer.real(part);
                return Ok(());
            }
            if part.is_sign_negative() {
                writer.text.push('-');
            }
            write(part, writer)
        })
    }
}

/// The places of a proper fraction before its period, and the period; `0` for one that ends.
///
/// Long division would cost a pass over the denominator for each place. Instead one division
/// gives many places, and a string search finds the period: two runs of digits longer than the
/// denominator are equal only if they start from the same remainder.
fn repeating_places(numerator: &Integer, denominator: &Integer) -> Option<(String, String)> {
    let bits = denominator.bit_len() as usize;
    let run = bits / 3 + 1;
    // Each place before the period uses up a factor 2 or 5 of the denominator.
    let settled = bits.min(MOST_REPEATING_PLACES);
    let mut longest = run.min(MOST_REPEATING_PLACES);
    loop {
        let places = settled + longest + run;
        let digits =
            padded_digits(&(numerator * &power_of_ten(places as u64)).div(denominator), places);
        if let Some(offset) = digits[settled + 1..].find(&digits[settled..settled + run]) {
            let (period, bytes) = (offset + 1, digits.as_bytes());
            let lead = (0..settled).rfind(|&i| bytes[i] != bytes[i + period]).map_or(0, |i| i + 1);
            let (lead, period) = (&digits[..lead], &digits[lead..lead + period]);
            let shown = lead.len() + if period == "0" { 0 } else { period.len() };
            return (shown <= MOST_REPEATING_PLACES).then(|| (lead.to_owned(), period.to_owned()));
        }
        if longest == MOST_REPEATING_PLACES {
            return None;
        }
        longest = (4 * longest).min(MOST_REPEATING_PLACES);
    }
}

/// The decimal digits of `value`, with zeros in front to make at least `length`.
pub(super) fn padded_digits(value: &Integer, length: usize) -> String {
    let digits = value.to_digits(10);
    "0".repeat(length.saturating_sub(digits.len())) + &digits
}
