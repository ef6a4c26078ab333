//! Where malachite, with the words copied across and back, overtakes dashu. This sets the library's thresholds.

use dashu_base::{DivRem, SquareRootRem};
use dashu_int::UBig;
use malachite_base::num::arithmetic::traits;
use malachite_nz::natural::Natural;

use crate::operands::Random;
use crate::timing::{Pass, each, heading, race};

fn across(n: &UBig) -> Natural {
    Natural::from_limbs_asc(n.as_words())
}

fn back(n: Natural) -> UBig {
    UBig::from_words(n.as_limbs_asc())
}

pub fn run() {
    println!("Malachite's time over dashu's:");
    heading(&["Words", "multiply", "square", "divide", "gcd", "square root", "print", "parse"]);
    let mut random = Random::new();
    for words in [3, 6, 12, 24, 48, 96, 192, 384, 768, 1536] {
        let count = 2048 / words;
        let mut big = |words: usize| UBig::from_words(&random.words(64 * words - 5));
        let items: Vec<_> = (0..count).map(|_| (big(words), big(words), big(2 * words))).collect();
        let texts: Vec<String> = items.iter().map(|(a, ..)| a.to_string()).collect();
        let contests: [[Pass; 2]; 7] = [
            [
                each(&items, |(a, b, _)| back(across(a) * across(b))),
                each(&items, |(a, b, _)| a * b),
            ],
            [
                each(&items, |(a, ..)| back(traits::Square::square(across(a)))),
                each(&items, |(a, ..)| a.sqr()),
            ],
            [
                each(&items, |(a, _, wide)| {
                    <[_; 2]>::from(traits::DivRem::div_rem(across(wide), across(a))).map(back)
                }),
                each(&items, |(a, _, wide)| wide.div_rem(a)),
            ],
            [
                each(&items, |(a, b, _)| back(traits::Gcd::gcd(across(a), across(b)))),
                each(&items, |(a, b, _)| dashu_base::Gcd::gcd(a, b)),
            ],
            [
                each(&items, |(a, ..)| {
                    <[_; 2]>::from(traits::SqrtRem::sqrt_rem(across(a))).map(back)
                }),
                each(&items, |(a, ..)| a.sqrt_rem()),
            ],
            [each(&items, |(a, ..)| across(a).to_string()), each(&items, |(a, ..)| a.to_string())],
            [
                each(&texts, |text| text.parse().map(back)),
                each(&texts, |text| text.parse::<UBig>()),
            ],
        ];
        let ratios =
            contests.map(|passes| race(count, passes)).map(|[a, b]| format!("{:.2}", a / b));
        println!("| {words} | {} |", ratios.join(" | "));
    }
}
