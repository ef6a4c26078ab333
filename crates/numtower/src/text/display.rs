//! Rust's own text traits, which mean the default context.

use std::fmt::{self, Alignment, Write};
use std::str::FromStr;

use super::format::Writer;
use crate::{Context, Error, Number};

/// `Debug` abbreviates past this, so that a failed assertion stays readable and prompt.
const DEBUG_DIGITS: usize = 1000;

/// Reads Scheme's number syntax, as [`Context::parse`] does with the default context in radix 10.
///
/// ```
/// use numtower::Number;
///
/// assert_eq!("#x-ff/10".parse::<Number>()?.to_string(), "-255/16");
/// assert!("1,000".parse::<Number>().is_err());
/// # Ok::<(), numtower::Error>(())
/// ```
impl FromStr for Number {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Number, Error> {
        Context::default().parse(text, 10)
    }
}

/// Writes the form that reads back as the same number, or with a precision that many correctly
/// rounded decimal places. Width, fill, alignment, `+` and `0` work as for primitive numbers.
///
/// A long float whose whole part would pass the default size limit ignores the precision.
///
/// ```
/// use numtower::Number;
///
/// let seventh: Number = "1/7".parse()?;
/// assert_eq!(format!("{seventh}"), "1/7");
/// assert_eq!(format!("{seventh:.20}"), "0.14285714285714285714");
/// assert_eq!(format!("{seventh:+08.3}"), "+000.143");
/// assert_eq!(format!("{seventh:*^7}"), "**1/7**");
/// # Ok::<(), numtower::Error>(())
/// ```
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let context = Context::default();
        if let Some(places) = f.precision() {
            let limit = if self.is_exact() { Context::UNLIMITED } else { context };
            if let Ok(text) = limit.format_fixed(self, places) {
                return pad(f, &text);
            }
        }
        let common = context.with_common_text(self, |text| pad(f, text));
        common.unwrap_or_else(|| pad(f, &Writer::new(&context, 10).written(self)))
    }
}

/// As `Display`, but a number of over a thousand digits is [abbreviated](Context::abbreviate).
impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision() {
            Some(_) => fmt::Display::fmt(self, f),
            None => pad(f, &Context::default().abbreviate(self, DEBUG_DIGITS)),
        }
    }
}

#[inline]
fn pad(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    if f.width().is_none() && !f.sign_plus() {
        return f.write_str(text);
    }
    let (sign, rest) = match text.as_bytes() {
        [b'+' | b'-', ..] => text.split_at(1),
        _ => (if f.sign_plus() { "+" } else { "" }, text),
    };
    let gap = f.width().unwrap_or(0).saturating_sub(sign.len() + rest.len());
    // Zeros would change the meaning of `+i` and `+inf.0`.
    if f.sign_aware_zero_pad() && rest.starts_with(|c: char| c.is_ascii_digit()) {
        return write!(f, "{sign}{}{rest}", "0".repeat(gap));
    }
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => gap / 2,
        Some(Alignment::Right) | None => gap,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write!(f, "{sign}{rest}")?;
    (before..gap).try_for_each(|_| f.write_char(fill))
}
