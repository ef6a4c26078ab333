//! Printing and parsing doubles, against the standard library.

use numtower::Number;

use crate::operands::Random;
use crate::timing::{each, heading, race, row};

const COUNT: usize = 10_000;

pub fn run() {
    heading(&["Doubles", "numtower", "÷ standard library"]);
    let mut random = Random::new();
    let full: Vec<f64> = (0..COUNT)
        .map(|_| random.word() as f64 * 10_f64.powi(random.up_to(40) as i32 - 40))
        .collect();
    let short: Vec<f64> = (0..COUNT).map(|_| random.up_to(100_000) as f64 / 100.0).collect();
    for (kind, doubles) in [("17 digits", full), ("5 digits", short)] {
        let numbers: Vec<Number> = doubles.iter().copied().map(Number::from_f64).collect();
        let texts: Vec<String> = numbers.iter().map(Number::to_string).collect();
        let printing = [each(&numbers, Number::to_string), each(&doubles, f64::to_string)];
        row(&format!("print, {kind}"), &race(COUNT, printing));
        let parsing =
            [each(&texts, |text| text.parse::<Number>()), each(&texts, |text| text.parse::<f64>())];
        row(&format!("parse, {kind}"), &race(COUNT, parsing));
    }
}
