//! Scientific notation: one digit, the rest after a point, and a power of ten.

use super::bits_in;
use super::decimal::{Magnitude, significant_digits};
use super::format::Writer;
use super::shortest::{Digits, shortest};
use crate::error::Result;
use crate::real::Real;
use crate::{Context, Number, Tie};

/// What a ratio is rounded to when no count is given: enough to tell any two doubles apart.
const RATIO_DIGITS: i64 = 17;

impl Context {
    /// Writes a number in scientific notation with exactly `digits` significant digits.
    ///
    /// The number's exact value is rounded once, a tie going to the even digit. Each part of a complex number is
    /// treated alike, and infinities and NaNs keep their written form.
    ///
    /// ```
    /// use numtower::Context;
    ///
    /// let context = Context::default();
    /// assert_eq!(context.format_scientific(&123456.into(), 3)?, "1.23e5");
    /// assert_eq!(context.format_scientific(&"-1/3000".parse()?, 1)?, "-3e-4");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Domain`](crate::ErrorKind::Domain) if `digits` is zero, and
    /// [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) if the digits, taken as one integer, would pass the
    /// size limit.
    pub fn format_scientific(&self, number: &Number, digits: usize) -> Result<String> {
        let count = significant_digits(digits)?;
        self.check_unreduced_bits(bits_in(count, 10))?;
        self.write_finite_parts(number, |part, writer| {
            write(&rounded(part, count), digits, writer);
            Ok(())
        })
    }

    /// Scientific notation with all of an integer's digits, a float's shortest, and [`RATIO_DIGITS`] of a ratio.
    pub(super) fn shortest_scientific(&self, number: &Number) -> Result<String> {
        self.write_finite_parts(number, |part, writer| {
            let digits = match (part, part.precision()) {
                (Real::Float(float), Some(precision)) => {
                    shortest(&float.to_dyadic(), precision, 10)
                }
                _ if part.is_integer() && !part.is_zero() => {
                    Digits::new(Magnitude::of(part).numerator.to_digits(10), 0)
                }
                _ => rounded(part, RATIO_DIGITS),
            };
            write(&digits, digits.digits.len(), writer);
            Ok(())
        })
    }
}

fn rounded(finite: &Real, count: i64) -> Digits {
    if finite.is_zero() {
        return Digits { digits: "0".to_owned(), point: 1 };
    }
    let value = Magnitude::of(finite);
    let places = count - 1 - value.decimal_exponent();
    Digits::new(value.rounded(places, false, Tie::ToEven).to_digits(10), -places)
}

/// Writes the digits, with zeros after them to make `count`.
fn write(Digits { digits, point }: &Digits, count: usize, writer: &mut Writer) {
    let (first, rest) = digits.split_at(1);
    writer.text.extend([first, if count > 1 { "." } else { "" }, rest]);
    writer.text.extend(std::iter::repeat_n('0', count - digits.len()));
    writer.text.extend(["e", itoa::Buffer::new().format(point - 1)]);
}
