//! Big integers, against the bare backend and against other crates.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use malachite_base::num::arithmetic::traits;
use malachite_nz::natural::Natural;
use num::BigUint;
use numtower::{Context, Number};
use rug::Complete;
use rug::integer::Order;

use crate::operands::{Random, convert};
use crate::timing::{each, geometric_mean, heading, race, row};

/// The same pairs of integers in each contestant's type.
struct Pairs {
    ours: Vec<(Number, Number)>,
    dashu: Vec<(IBig, IBig)>,
    malachite: Vec<(Natural, Natural)>,
    num: Vec<(BigUint, BigUint)>,
    gmp: Vec<(rug::Integer, rug::Integer)>,
}

impl Pairs {
    fn new(count: usize, left_bits: usize, right_bits: usize) -> Self {
        let mut random = Random::new();
        let words: Vec<_> =
            (0..count).map(|_| (random.words(left_bits), random.words(right_bits))).collect();
        let dashu = convert(&words, |words| IBig::from(UBig::from_words(words)));
        let bytes = |words: &Vec<u64>| {
            words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>()
        };
        Self {
            ours: convert(&dashu, |big| Number::from(big.clone())),
            dashu,
            malachite: convert(&words, |words| Natural::from_limbs_asc(words)),
            num: convert(&words, |words| BigUint::from_bytes_le(&bytes(words))),
            gmp: convert(&words, |words| rug::Integer::from_digits(words, Order::Lsf)),
        }
    }
}

pub fn run_medium() {
    const COUNT: usize = 64;
    let context = Context::default();
    heading(&["Operation, bits", "numtower", "÷ dashu", "÷ malachite", "÷ num", "÷ GMP"]);
    for bits in [128, 256, 1000, 10_000] {
        let (even, uneven) = (Pairs::new(COUNT, bits, bits), Pairs::new(COUNT, 2 * bits, bits));
        macro_rules! compare {
            ($name:literal, $pairs:ident, |$a:ident, $b:ident| $ours:expr, $theirs:expr) => {
                let passes = [
                    each(&$pairs.ours, |($a, $b)| $ours),
                    each(&$pairs.dashu, |($a, $b)| $theirs),
                    each(&$pairs.malachite, |($a, $b)| $theirs),
                    each(&$pairs.num, |($a, $b)| $theirs),
                    each(&$pairs.gmp, |($a, $b)| rug::Integer::from($theirs)),
                ];
                row(&format!("{}, {bits}", $name), &race(COUNT, passes));
            };
        }
        compare!("add", even, |a, b| a + b, a + b);
        compare!("multiply", even, |a, b| a * b, a * b);
        compare!("divide", uneven, |a, b| context.quotient(a, b), a / b);
        let passes = [
            each(&even.ours, |(a, b)| context.gcd(a, b)),
            each(&even.dashu, |(a, b)| Gcd::gcd(a, b)),
            each(&even.malachite, |(a, b)| traits::Gcd::gcd(a, b)),
            each(&even.num, |(a, b)| num::Integer::gcd(a, b)),
            each(&even.gmp, |(a, b)| a.gcd_ref(b).complete()),
        ];
        row(&format!("gcd, {bits}"), &race(COUNT, passes));
    }
}

pub fn run_huge() {
    let context = Context::default();
    let mut ratios = Vec::new();
    heading(&["Operation, bits", "numtower", "÷ GMP"]);
    for (bits, size) in [(1_000_000, "1 million"), (10_000_000, "10 million")] {
        let (even, uneven) = (Pairs::new(1, bits, bits), Pairs::new(1, 2 * bits, bits));
        let text = [even.gmp[0].0.to_string()];
        let mut compare = |name: &str, ours, gmp| {
            let times = race(1, [ours, gmp]);
            ratios.push(times[0] / times[1]);
            row(&format!("{name}, {size}"), &times);
        };
        compare(
            "multiply",
            each(&even.ours, |(a, b)| a * b),
            each(&even.gmp, |(a, b)| (a * b).complete()),
        );
        compare(
            "divide",
            each(&uneven.ours, |(a, b)| context.truncate_div(a, b)),
            each(&uneven.gmp, |(a, b)| a.div_rem_ref(b).complete()),
        );
        compare(
            "gcd",
            each(&even.ours, |(a, b)| context.gcd(a, b)),
            each(&even.gmp, |(a, b)| a.gcd_ref(b).complete()),
        );
        compare(
            "square root",
            each(&even.ours, |(a, _)| context.exact_integer_sqrt(a)),
            each(&even.gmp, |(a, _)| a.sqrt_rem_ref().complete()),
        );
        compare(
            "print",
            each(&even.ours, |(a, _)| a.to_string()),
            each(&even.gmp, |(a, _)| a.to_string()),
        );
        compare(
            "parse",
            each(&text, |text| text.parse::<Number>()),
            each(&text, |text| text.parse::<rug::Integer>()),
        );
    }
    println!("| geometric mean | | {:.2} |", geometric_mean(&ratios));
}
