//! Word-sized integers and doubles, against the bare machine types.

use numtower::Number;

use crate::operands::{Random, convert};
use crate::timing::{each, heading, race, row};

const PAIRS: usize = 500;

pub fn run() {
    let mut random = Random::new();
    let words: Vec<(i64, i64)> =
        (0..PAIRS).map(|_| (random.up_to(1 << 30), random.up_to(1 << 30))).collect();
    let doubles = convert(&words, |word| *word as f64 / 7.0);
    let (word_numbers, double_numbers) = (
        convert(&words, |word| Number::from_i64(*word)),
        convert(&doubles, |x| Number::from_f64(*x)),
    );

    heading(&["Operation", "numtower", "÷ checked `i64`, or `f64`"]);
    macro_rules! compare {
        ($label:literal, $numbers:ident, $ours:expr, $bare:ident, $theirs:expr) => {
            row($label, &race(PAIRS, [each(&$numbers, $ours), each(&$bare, $theirs)]))
        };
    }
    compare!("integer add", word_numbers, |(a, b)| a + b, words, |(a, b)| a.checked_add(*b));
    compare!("integer multiply", word_numbers, |(a, b)| a * b, words, |(a, b)| a.checked_mul(*b));
    compare!("integer compare", word_numbers, |(a, b)| a < b, words, |(a, b)| a < b);
    compare!("double add", double_numbers, |(a, b)| a + b, doubles, |(a, b)| a + b);
    compare!("double multiply", double_numbers, |(a, b)| a * b, doubles, |(a, b)| a * b);
    compare!("double compare", double_numbers, |(a, b)| a < b, doubles, |(a, b)| a < b);
}
