//! Reading and printing decimals.

use rug::float::Round;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use super::Check;
use super::float::hard_to_round;
use crate::bridge::from_float;
use crate::format::Format;
use crate::random::{Domain, Random};
use crate::verdict::{Call, Verdict};

pub fn checks(format: Format) -> Vec<Check> {
    vec![Check::at(format, "decimal read", read), Check::at(format, "decimal print", print)]
}

fn read_with_mpfr(text: &str, format: Format) -> Option<Float> {
    Some(format.reference(Float::parse(text).ok()?))
}

/// A number that is hard to round, cut to anything from one digit to enough to spell out a tie.
fn read(random: &mut Random, format: Format) -> Verdict {
    let q = hard_to_round(random, format);
    let magnitude = Float::with_val(53, &q).abs().log10().to_f64() as i32;
    let usual_digits = format.bits() * 3 / 10;
    let length = if random.bool() {
        usual_digits + random.u32(..6)
    } else {
        random.size(2 * format.bits() + 2000)
    };
    let places = length as i32 - magnitude;
    let digits = (Rational::from(10).pow(places) * q.abs()).trunc().into_numer_denom().0
        + Integer::from(random.bool());
    let digits = digits.to_string();
    let (whole, fraction) = digits.split_at(random.usize(..=digits.len()));
    let text =
        format!("{}{whole}.{fraction}e{}", random.pick(&["", "-"]), fraction.len() as i32 - places);
    let truth = read_with_mpfr(&text, format).expect("a decimal");
    match Call::new(&[], format.context().parse(&text, 10)).is_correctly_rounded(&truth, format) {
        Verdict::Broken(description) => Verdict::Broken(format!("{text} {description}")),
        verdict => verdict,
    }
}

/// The text must read back, and neither of the nearest decimals with a digit fewer may.
fn print(random: &mut Random, format: Format) -> Verdict {
    let x = if random.one_in(4) {
        let short = format!("{}e{}", random.size(100_000), random.i32(-30..30));
        format.round(&read_with_mpfr(&short, format).expect("a decimal"))
    } else {
        random.extreme_float(Domain::Reals, format)
    };
    let text = format.context().format(&from_float(&x, format), 10).unwrap_or_default();
    let reads_back =
        |text: &str| read_with_mpfr(text, format).is_some_and(|value| format.round(&value) == x);
    let significand = text.split('e').next().unwrap_or_default().replace(['-', '.'], "");
    let fewer = significand.trim_matches('0').len().saturating_sub(1);
    let shorter_reads_back =
        |round| fewer > 0 && reads_back(&x.to_string_radix_round(10, Some(fewer), round));
    if reads_back(&text) && !shorter_reads_back(Round::Down) && !shorter_reads_back(Round::Up) {
        return Verdict::Kept { error: 0.0 };
    }
    Verdict::Broken(format!("{x:.60} was printed as {text:.200}"))
}
