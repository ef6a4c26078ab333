//! Laws that hold for every pair of representations.

use std::cmp::Ordering;

use numtower::{Context, Dialect, IBig, Number, Precision};
use proptest::prelude::*;
use proptest::strategy::{Union, ValueTree};
use proptest::test_runner::TestRunner;

use crate::boundaries::{self, Kind};
use crate::printing::seeded;

const CASES_PER_PAIR: usize = 120;

/// Checks a law on each kind of `a` with each kind of `b`. The third number is of any kind.
fn for_each_pair(kinds: &[Kind], law: impl Fn(&Number, &Number, &Number)) {
    let mut runner = TestRunner::deterministic();
    let any_kind = Union::new(kinds.to_vec()).boxed();
    for first in kinds {
        for second in kinds {
            for _ in 0..CASES_PER_PAIR {
                let [a, b, c] = [first, second, &any_kind]
                    .map(|kind| kind.new_tree(&mut runner).unwrap().current());
                law(&a, &b, &c);
            }
        }
    }
}

/// `eqv?` compares representations, so this also fails for a result that is not canonical.
macro_rules! assert_same {
    ($left:expr, $right:expr, $($operand:ident),+) => {{
        let (left, right): (&Number, &Number) = (&$left, &$right);
        assert!(left.eqv(right), "{left} is not {right}, for {:?}", [$($operand.to_string()),+]);
    }};
}

fn exact(x: &Number) -> Number {
    // Adding zero turns `-0/1` into `0`.
    Context::default().exact(x).unwrap() + 0
}

fn abs(x: &Number) -> Number {
    Context::default().abs(x).unwrap()
}

#[test]
fn exact_numbers_form_a_field() {
    for_each_pair(&boundaries::exact_numbers(), |a, b, c| {
        assert_same!(a + b, b + a, a, b);
        assert_same!(a * b, b * a, a, b);
        assert_same!((a + b) + c, a + (b + c), a, b, c);
        assert_same!((a * b) * c, a * (b * c), a, b, c);
        assert_same!(a * (b + c), a * b + a * c, a, b, c);
        assert_same!((a + b) - b, a, a, b);
        assert_same!(a - &a.clone(), Number::ZERO, a);
        if !b.is_zero() {
            assert_same!((a * b) / b, a, a, b);
            assert_same!((a / b) * b, a, a, b);
        }
    });
}

#[test]
fn integers_agree_with_the_bare_backend() {
    let context = Context::default();
    seeded((boundaries::big_integer(), boundaries::big_integer()), |(m, n)| {
        let (a, b) = (&Number::from(m.clone()), &Number::from(n.clone()));
        assert_same!(a + b, (&m + &n).into(), a, b);
        assert_same!(a - b, (&m - &n).into(), a, b);
        assert_same!(a * b, (&m * &n).into(), a, b);
        assert_same!(context.bitwise_and(a, b)?, (&m & &n).into(), a, b);
        assert_same!(context.bitwise_ior(a, b)?, (&m | &n).into(), a, b);
        assert_same!(context.bitwise_xor(a, b)?, (&m ^ &n).into(), a, b);
        for count in [1_usize, 63, 64, 65, 128] {
            let shift = |count: i64| context.arithmetic_shift(a, &count.into());
            assert_same!(shift(count as i64)?, (&m << count).into(), a, count);
            assert_same!(shift(-(count as i64))?, (&m >> count).into(), a, count);
        }
        if !n.is_zero() {
            assert_same!(context.quotient(a, b)?, (&m / &n).into(), a, b);
        }
        prop_assert_eq!(a.partial_cmp(b), m.partial_cmp(&n));
        Ok(())
    });
}

#[test]
fn results_are_canonical() {
    for_each_pair(&boundaries::rationals(), |a, b, _| {
        let quotient = if b.is_zero() { Number::ONE } else { a / b };
        for result in [a + b, a - b, a * b, quotient] {
            let (numerator, denominator) = result.to_fraction().unwrap();
            assert!(denominator > IBig::ZERO, "{result}");
            assert_eq!(euclid(numerator.clone(), denominator.clone()), IBig::ONE, "{result}");
            assert_eq!(result.is_exact_integer(), denominator.is_one(), "{result}");
            let word = i64::try_from(&numerator).ok().filter(|_| denominator.is_one());
            assert_eq!(result.as_i64(), word, "{result}");
        }
    });
}

fn euclid(mut a: IBig, mut b: IBig) -> IBig {
    while !b.is_zero() {
        (a, b) = (b.clone(), a % b);
    }
    a.signum() * a
}

#[test]
fn updating_in_place_gives_the_same_result_and_spares_other_owners() {
    for_each_pair(&boundaries::exact_numbers(), |a, b, c| {
        let (before, mut result) = (a.to_string(), a.clone());
        result += b;
        result *= c;
        result -= b;
        assert_same!(result, &(&(a + b) * c) - b, a, b, c);
        assert_eq!(a.to_string(), before);
    });
}

#[test]
fn comparison_is_exact_and_so_transitive() {
    let context = Context::default();
    for_each_pair(&boundaries::ordered_reals(), |a, b, c| {
        // Roundings of one number differ least, so they are the hardest to order.
        let rounded = [Precision::SINGLE, Precision::DOUBLE, Precision::LONG]
            .map(|precision| context.to_precision(a, precision).unwrap());
        let order = |x: &Number, y: &Number| context.compare(x, y).unwrap().unwrap();
        for b in rounded.iter().chain([b]) {
            assert_eq!(order(a, b), order(b, a).reverse(), "{a} and {b}");
            assert_eq!(order(a, b), order(&exact(a), &exact(b)), "{a} and {b}");
            assert_eq!(order(a, b) == Ordering::Equal, a == b, "{a} and {b}");
            assert!(!(a <= b && b <= c) || a <= c, "{a}, {b} and {c}");
        }
        if a.is_finite() && b.is_finite() {
            assert_eq!(order(a, b), order(&(exact(a) - exact(b)), &Number::ZERO), "{a} and {b}");
        }
    });
}

#[test]
fn inexact_arithmetic_rounds_once_at_the_widest_precision() {
    let context = Context::default();
    for_each_pair(&boundaries::finite_reals(), |a, b, _| {
        let Some(precision) = a.precision().max(b.precision()).filter(|_| !b.is_zero()) else {
            return;
        };
        let round = |x: &Number| context.to_precision(x, precision).unwrap();
        let least_normal = match precision {
            Precision::SINGLE => f32::MIN_POSITIVE.into(),
            Precision::DOUBLE => f64::MIN_POSITIVE,
            _ => 0.0,
        };
        // An exact operand is rounded first, unless that would leave the normal range.
        let [x, y] = [a, b].map(|x| match round(x) {
            rounded if rounded.is_finite() && abs(&rounded) >= least_normal => exact(&rounded),
            _ => exact(x),
        });
        for (actual, ideal) in
            [(a + b, &x + &y), (a - b, &x - &y), (a * b, &x * &y), (a / b, &x / &y)]
        {
            let ideal = round(&ideal);
            assert!(actual == ideal, "{actual} is not {ideal}, for {a} and {b}");
            assert_eq!(actual.precision(), ideal.precision(), "{a} and {b}");
        }
    });
}

#[test]
fn exact_division_leaves_a_small_remainder_of_the_right_sign() {
    let context = Context::default();
    for_each_pair(&boundaries::rationals(), |a, b, _| {
        if b.is_zero() {
            return;
        }
        let (truncated, floored) =
            (context.truncate_div(a, b).unwrap(), context.floor_div(a, b).unwrap());
        assert_same!(context.quotient(a, b).unwrap(), truncated.0, a, b);
        assert_same!(context.remainder(a, b).unwrap(), truncated.1, a, b);
        assert_same!(context.floor_quotient(a, b).unwrap(), floored.0, a, b);
        assert_same!(context.modulo(a, b).unwrap(), floored.1, a, b);
        for ((quotient, rest), sign_source) in [(truncated, a), (floored, b)] {
            assert_same!(b * &quotient + &rest, a, a, b);
            assert!(quotient.is_exact_integer() && abs(&rest) < abs(b), "{a} and {b}");
            assert!(&rest * sign_source >= 0, "{a} and {b}");
        }
        let (gcd, lcm) = (context.gcd(a, b).unwrap(), context.lcm(a, b).unwrap());
        assert_same!(&gcd * &lcm, abs(&(a * b)), a, b);
        assert_same!(context.gcd(&(a / &gcd), &(b / &gcd)).unwrap(), Number::ONE, a, b);
    });
}

#[test]
fn an_inexact_remainder_keeps_its_sign_and_never_reaches_the_divisor() {
    let context = Context::default();
    for_each_pair(&boundaries::finite_reals(), |a, b, _| {
        if b.is_zero() {
            return;
        }
        for (rest, sign_source) in [(context.remainder(a, b), a), (context.modulo(a, b), b)] {
            let rest = rest.unwrap();
            assert_eq!(rest.is_exact(), a.is_exact() && b.is_exact(), "{a} and {b}");
            // Only an exact divisor beyond the range of floats can make it overflow.
            let overflowed = rest.is_infinite() && b.is_exact() && abs(b) > f64::from(f32::MAX);
            assert!(abs(&rest) < abs(b) || overflowed, "{rest}, for {a} and {b}");
            assert!(exact(&rest) * exact(sign_source) >= 0, "{rest}, for {a} and {b}");
        }
        if context.is_integer(a) && context.is_integer(b) && !a.is_exact() && !b.is_exact() {
            // It has no more bits than the wider operand, so it needs no rounding.
            let ideal = context.remainder(&exact(a), &exact(b)).unwrap();
            assert!(context.remainder(a, b).unwrap() == ideal, "{a} and {b}");
        }
    });
}

#[test]
fn roots_undo_exact_powers() {
    let context = Context::default();
    seeded((Union::new(boundaries::exact_numbers()), 2..8_i64), |(z, degree)| {
        let power = context.expt(&z, &degree.into())?;
        assert_same!(power, std::iter::repeat_n(&z, degree as usize).product(), z, degree);
        // `z` is the principal root when its angle is small enough.
        let turn = context.angle(&z)?.to_f64().unwrap().abs() * degree as f64;
        if turn < 3.1 {
            assert_same!(context.expt(&power, &(Number::ONE / degree))?, z, z, degree);
        }
        let root = context.sqrt(&(&z * &z))?;
        prop_assert!(root.is_exact() && (root == z || root == -&z) && root.real_part() >= 0);
        Ok(())
    });
}

#[test]
fn printing_then_reading_gives_the_same_number() {
    let mut runner = TestRunner::deterministic();
    for kind in boundaries::all_numbers() {
        for _ in 0..40 {
            let written = kind.new_tree(&mut runner).unwrap().current().to_string();
            for context in [Dialect::Extended, Dialect::Srfi70, Dialect::R7rs].map(Context::new) {
                // Reading first gives the number as this dialect has it, if it has it at all.
                let Ok(z) = context.parse(&written, 10) else {
                    assert!(context.dialect() == Dialect::R7rs && written.contains("/0"));
                    continue;
                };
                for radix in [2, 10, 16, 36] {
                    let text = context.format(&z, radix).unwrap();
                    assert_same!(context.parse(&text, radix).unwrap(), z, text, radix);
                }
            }
        }
    }
}
