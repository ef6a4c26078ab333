//! Compares machine code with bytecode on generated programs.
//!
//! `NUMTOWER_SEEDS=0..1000000` runs those seeds in place of the usual few.

use super::generator::Generator;
use super::{contexts, interpreter, outcome};

const USUAL_SEEDS: &str = "0..500";

#[test]
fn random_programs_agree() {
    let seeds = std::env::var("NUMTOWER_SEEDS").unwrap_or(USUAL_SEEDS.to_owned());
    let (first, end) = seeds.split_once("..").expect("a range such as 0..100");
    let (mut calls, mut errors) = (0, 0);
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let mut generator = Generator::new(seed);
        let context = contexts()[generator.below(8).saturating_sub(3)].with_max_bits(300);
        let warm_up =
            if generator.below(16) == 0 { 0 } else { [1, 2, 5, 20, 64][generator.below(5)] };
        let mut both = [None, Some(warm_up)].map(|warm_up| interpreter(context, warm_up));
        if generator.below(8) == 0 {
            both[1].collect_eagerly();
        }
        let forms = generator.program();
        for form in &forms {
            let [expected, actual] = both.each_mut().map(|it| outcome(it, form));
            let program = || forms.join("\n");
            assert_eq!(
                actual,
                expected,
                "seed {seed}, {warm_up}, {context:?}: {form}\n{}",
                program()
            );
            (calls, errors) = (calls + 1, errors + usize::from(expected.starts_with("test:")));
        }
    }
    // Programs that always failed at once would agree too.
    assert!(errors > 0 && errors < calls / 2, "{errors} errors in {calls} forms");
}
