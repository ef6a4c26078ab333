//! Numbers as text. `docs/number-syntax.md` gives the grammar.
//!
//! Reading is `scan`, then `parse`. Writing is `format`, with `shortest` for a float's digits.
//! Both directions take their rules on precision from `marker`, and their arithmetic from `scale`.

mod abbreviate;
mod decimal;
mod display;
mod expansion;
mod format;
mod marker;
mod parse;
mod positional;
mod scale;
mod scan;
mod scientific;
mod shortest;

use crate::error::Result;
use crate::{Error, Number};

fn check_radix(radix: u32) -> Result<()> {
    match radix {
        2..=36 => Ok(()),
        _ => Err(Error::domain("expected a radix from 2 to 36", &Number::from_i64(radix.into()))),
    }
}

#[inline]
fn is_digit(byte: u8, radix: u32) -> bool {
    char::from(byte).is_digit(radix)
}

/// The name of an infinity or a NaN, if `text` starts with one.
fn special_name_at(text: &[u8]) -> Option<&'static str> {
    let start = text.get(..5)?;
    ["inf.0", "nan.0"].into_iter().find(|name| start.eq_ignore_ascii_case(name.as_bytes()))
}

/// About how many bits that many digits hold, rounded down; none for a negative count.
fn bits_in(digits: i64, radix: u32) -> u64 {
    (digits as f64 * f64::from(radix).log2()) as u64
}
