//! What it costs to take an ordinary exact argument at its exact value.

use numtower::{Context, Error, Number};

use crate::timing::{each, heading, race, row};

type Function = fn(&Context, &Number) -> Result<Number, Error>;

const FUNCTIONS: [(&str, Function); 8] = [
    ("sqrt", Context::sqrt),
    ("exp", Context::exp),
    ("log", Context::log),
    ("sin", Context::sin),
    ("cos", Context::cos),
    ("tan", Context::tan),
    ("asin", Context::asin),
    ("atan", Context::atan),
];

pub fn run() {
    let context = Context::default();
    let ratios: Vec<Number> = (1..101).map(|k| Number::from(k) / 101).collect();
    let doubles: Vec<Number> = ratios.iter().filter_map(Number::to_f64).map(Number::from).collect();
    heading(&["Function", "Of k/101", "÷ of the nearest double"]);
    for (name, function) in FUNCTIONS {
        let passes = [&ratios, &doubles].map(|numbers| each(numbers, |x| function(&context, x)));
        row(name, &race(ratios.len(), passes));
    }
}
