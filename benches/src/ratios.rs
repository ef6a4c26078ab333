//! Ratios whose parts are at most 1,000.

use dashu_ratio::RBig;
use num::BigRational;
use numtower::Number;

use crate::operands::{Random, convert};
use crate::timing::{each, heading, race, row};

const PAIRS: usize = 10_000;

pub fn run() {
    let mut random = Random::new();
    let mut fraction = || (random.up_to(1000), random.up_to(1000));
    let pairs: Vec<_> = (0..PAIRS).map(|_| (fraction(), fraction())).collect();
    let ours = convert(&pairs, |&(n, d)| Number::from_i64(n) / Number::from_i64(d));
    let num = convert(&pairs, |&(n, d)| BigRational::new(n.into(), d.into()));
    let rug = convert(&pairs, |&parts| rug::Rational::from(parts));
    let dashu = convert(&pairs, |&(n, d)| RBig::from_parts_signed(n.into(), d.into()));

    heading(&["Small ratios", "numtower", "÷ num", "÷ rug", "÷ dashu"]);
    macro_rules! compare {
        ($label:literal, $operator:tt, $complete:expr) => {
            row($label, &race(PAIRS, [
                each(&ours, |(a, b)| a $operator b),
                each(&num, |(a, b)| a $operator b),
                each(&rug, |(a, b)| $complete(a $operator b)),
                each(&dashu, |(a, b)| a $operator b),
            ]))
        };
    }
    compare!("add", +, rug::Rational::from);
    compare!("multiply", *, rug::Rational::from);
    compare!("divide", /, rug::Rational::from);
    compare!("compare", <, std::convert::identity);
}
