//! Rounding to decimal places and digits, scientific notation, and hexadecimal floats.

use numtower::{Context, Dialect, Number, Tie};
use proptest::prelude::*;
use proptest::strategy::Union;

use crate::boundaries::finite_reals;
use crate::printing::seeded;
use crate::support::{assert_answers, n};

const CONTEXT: Context = Context::new(Dialect::Extended);

#[test]
fn each_tie_rule_goes_its_own_way() {
    for (tie, expected) in [
        (Tie::ToEven, [-2, -2, 0, 0, 2, 2]),
        (Tie::AwayFromZero, [-3, -2, -1, 1, 2, 3]),
        (Tie::TowardZero, [-2, -1, 0, 0, 1, 2]),
        (Tie::Up, [-2, -1, 0, 1, 2, 3]),
        (Tie::Down, [-3, -2, -1, 0, 1, 2]),
    ] {
        let rounded = [-5, -3, -1, 1, 3, 5]
            .map(|halves| CONTEXT.round_to_places(&(Number::from(halves) / 200), 2, tie));
        assert_eq!(rounded.map(|rounded| rounded.unwrap() * 100), expected, "{tie:?}");
    }
}

#[test]
fn rounding_to_places_is_rounding_the_scaled_value() {
    seeded((Union::new(finite_reals()), prop_oneof![-20..40_i64, -330..330_i64]), |(x, places)| {
        let scale = CONTEXT.expt(&10.into(), &places.into())?;
        let exact = CONTEXT.round(&(CONTEXT.exact(&x)? * &scale))? / &scale;
        let expected = x
            .precision()
            .map_or(Ok(exact.clone()), |precision| CONTEXT.to_precision(&exact, precision))?;
        let rounded = CONTEXT.round_to_places(&x, places, Tie::ToEven)?;
        prop_assert!(
            rounded == expected && rounded.precision() == expected.precision(),
            "{} {}",
            rounded,
            expected
        );
        Ok(())
    });
}

#[test]
fn far_places_and_huge_exponents_take_no_work() {
    assert_answers(
        |[x, places]| CONTEXT.round_to_places(x, places.try_into()?, Tie::ToEven),
        "1/8 #e1e18 => 1/8; 0.1 #e1e18 => 0.1; 1/3 #e1e18 => TooLarge; 99 #e-1e18 => 0; -0.001 2 => -0.0; -1/1000 2 => 0
         1l1000000000 2 => 1.0l1000000000; 1l-1000000000 2 => 0.0l0; 1/0 2 => 1/0; 1/3+2/3i 1 => 3/10+7/10i",
    );
    assert_answers(
        |[x, digits]| CONTEXT.round_to_digits(x, digits.try_into()?, Tie::ToEven),
        "999 2 => 1000; 1250 2 => 1200; 1.26l1000000000 2 => 1.3l1000000000; 1.7e308 1 => +inf.0; 1 0 => Domain",
    );
    assert_answers(
        |[x, digits]| CONTEXT.format_scientific(x, digits.try_into().unwrap_or(usize::MAX)),
        "0 3 => 0.00e0; -0.0 1 => -0e0; 9995 3 => 1.00e4; 1/10 2 => 1.0e-1; 1.26l-1000000000 2 => 1.3e-1000000000
         1/0 2 => 1/0; 1-1/3i 2 => 1.0e0-3.3e-1i; 1 0 => Domain; 1 #e1e12 => TooLarge",
    );
}

#[test]
fn scientific_notation_agrees_with_the_standard_library() {
    seeded(
        (any::<f64>(), any::<i128>(), 0..100_u32, 0..25_usize),
        |(x, integer, shift, places)| {
            let (integer, number) = (integer >> shift, Number::from(x));
            prop_assert_eq!(
                format!("{number:e} {number:+40.places$E}"),
                format!("{x:e} {x:+40.places$E}")
            );
            prop_assert_eq!(format!("{:e}", Number::from(integer)), format!("{integer:e}"));
            Ok(())
        },
    );
}

#[test]
fn hexadecimal_floats_are_rounded_once() {
    for (text, expected) in [
        ("#x1.8p3", "12.0"),
        ("#X.8P+1", "1.0"),
        ("#xep-1", "7.0"),
        ("#x-0p0", "-0.0"),
        ("#e#x1.8p-10", "3/2048"),
        ("#x1p1-1p2i", "2.0-4.0i"),
        ("#x1.00000000000008p0", "1.0"),
        ("#x1.000000000000080000001p0", "1.0000000000000002"),
        ("#x1.fffffffffffffp1023", "1.7976931348623157e308"),
        ("#x1p-1075", "0.0"),
        ("#x1p99999999999999999999", "+inf.0"),
        ("#x1p-99999999999999999999", "0.0"),
    ] {
        assert_eq!(n(text).to_string(), expected, "{text}");
    }
    for text in ["#x1p", "#xp1", "#x1pa", "1p1", "#x1/2p1", "#e#x1p99999999999"] {
        assert!(text.parse::<Number>().is_err(), "{text}");
    }
}

#[test]
fn every_dialect_reads_what_it_writes_of_any_number() {
    let numbers =
        ["1/0", "-1/0", "0/0", "-0/1", "-0.0", "1-0/1i", "1/0+i", "1.0+0.0i", "+inf.0+i"].map(n);
    for context in
        [Dialect::Extended, Dialect::UnsignedZero, Dialect::Srfi70, Dialect::R7rs].map(Context::new)
    {
        for number in &numbers {
            let text = context.format(number, 10).unwrap();
            let read = context.parse(&text, 10).expect(&text);
            assert!(read == *number || read.is_nan() && !number.is_finite(), "{text}");
            assert_eq!(context.format(&read, 10), Ok(text));
        }
    }
}
