//! The written form, decimal expansions, abbreviation and `Display`.

use numtower::{Context, Dialect, ErrorKind, Number, Precision};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseResult, TestRng, TestRunner};

/// Checks a property on the same few hundred values each time.
pub fn seeded<S: Strategy>(values: S, property: impl Fn(S::Value) -> TestCaseResult) {
    let config = Config { cases: 600, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    runner.run(&values, property).unwrap();
}

fn n(text: &str) -> Number {
    text.parse().unwrap()
}

fn power(base: i64, exponent: i64) -> Number {
    Context::default().expt(&base.into(), &exponent.into()).unwrap()
}

#[test]
fn floats_are_positional_from_a_millionth_to_1e21() {
    for (x, written) in [
        (0.0, "0.0"),
        (-0.0, "-0.0"),
        (100.0, "100.0"),
        (1e-6, "0.000001"),
        (-9.5e-7, "-9.5e-7"),
        (1.25e-5, "0.0000125"),
        (1.2345678901234568e16, "12345678901234568.0"),
        (9.99e20, "999000000000000000000.0"),
        (1e21, "1.0e21"),
        (1e23, "1.0e23"),
        (5e-324, "5.0e-324"),
        (f64::MAX, "1.7976931348623157e308"),
    ] {
        assert_eq!(Number::from(x).to_string(), written);
    }
    for written in [
        "0.1f0",
        "1.5f30",
        "1.0f-45",
        "100000000000000.0f0",
        "-0.0l0",
        "0.000001l0",
        "1.0l21",
        "1.5l-7",
    ] {
        assert_eq!(n(written).to_string(), written);
    }
}

#[test]
fn a_marker_shows_any_precision_but_the_default() {
    let wide = Context::default().with_precision(Precision::from_digits(50).unwrap());
    let r7rs = Context::new(Dialect::R7rs);
    for (context, number, radix, written) in [
        (wide, wide.parse("0.1", 10).unwrap(), 10, "0.1"),
        (wide, wide.parse("1e30", 10).unwrap(), 10, "1.0e30"),
        (wide, n("0.1"), 10, "0.1d0"),
        (wide, n("0.5"), 16, "0.8|d0"),
        (wide, n("0.1l0"), 10, "0.1l0|113"),
        (r7rs, n("0.1l0"), 10, "0.1|l0"),
        (Context::default(), n("0.5f0"), 2, "0.1f0"),
        (Context::default(), n("0.5f0"), 16, "0.8s0"),
        (Context::default(), n("0.5f0"), 36, "0.i|s0"),
        (Context::default(), n("0.5l0|200"), 36, "0.i|l0|200"),
    ] {
        assert_eq!(context.format(&number, radix).unwrap(), written);
    }
}

#[test]
fn a_number_that_the_dialect_lacks_is_written_as_its_stand_in() {
    let r7rs = Context::new(Dialect::R7rs);
    for (lacking, written) in [
        ("1/0", "+inf.0"),
        ("-1/0", "-inf.0"),
        ("0/0", "+nan.0"),
        ("-0/1", "0"),
        ("-0/1+2i", "+2i"),
    ] {
        assert_eq!(r7rs.format(&n(lacking), 10).unwrap(), written);
        for dialect in [Dialect::R7rs, Dialect::Srfi70, Dialect::UnsignedZero] {
            let context = Context::new(dialect);
            for radix in [2, 10, 16, 36] {
                let text = context.format(&n(lacking), radix).unwrap();
                let read = context.parse(&text, radix).expect(&text);
                assert_eq!(context.format(&read, radix).unwrap(), text);
            }
        }
    }
}

#[test]
fn letters_that_are_digits_read_back() {
    let context = Context::default();
    for (number, written) in [
        ("-2i", "0-2i"),
        ("1+18i", "1+ii"),
        ("-24171.0", "-0inf.0"),
        ("1.0+30191.0i", "1.0+0nan.0i"),
    ] {
        assert_eq!(context.format(&n(number), 36).unwrap(), written);
        assert!(context.parse(written, 36).unwrap().eqv(&n(number)), "{number}");
    }
}

#[test]
fn the_general_algorithm_finds_the_digits_that_zmij_does() {
    // Within the normal range, a long of 53 bits has the same neighbours as a double.
    let same_width = Precision::from_bits(53).unwrap();
    let context = Context::default().with_precision(same_width);
    let check = |x: f64| {
        let long = context.to_precision(&x.into(), same_width).unwrap();
        assert_eq!(context.format(&long, 10).unwrap(), Number::from(x).to_string());
    };
    (-1021..1024).for_each(|exponent| check(2f64.powi(exponent)));
    (-307..309).for_each(|exponent| check(format!("1e{exponent}").parse().unwrap()));
    seeded(prop::num::f64::NORMAL, |x| {
        check(x);
        Ok(())
    });
}

fn any_real() -> impl Strategy<Value = Number> {
    prop_oneof![
        any::<i128>().prop_map(Number::from),
        (-40..40i64, 0..40i64).prop_map(|(a, b)| Number::from(a) / b),
        prop::num::f64::ANY.prop_map(Number::from),
        prop::num::f32::ANY.prop_map(Number::from),
        "-?[0-9]{1,40}l-?[0-9]{1,11}(\\|([2-9]|53|[1-3][0-9]{2}))?".prop_map(|text| n(&text)),
        Just(Number::NEG_ZERO),
    ]
}

#[test]
fn printing_then_reading_gives_the_same_number() {
    let precisions = [Precision::DOUBLE, Precision::from_digits(30).unwrap()];
    seeded((any_real(), any_real(), 2..=36u32), |(re, im, radix)| {
        for dialect in [Dialect::Extended, Dialect::Srfi70, Dialect::R7rs] {
            for precision in precisions {
                let context = Context::new(dialect).with_precision(precision);
                for im in [&Number::ZERO, &im] {
                    // This also narrows the number to one that the dialect has.
                    let Ok(number) = context.make_rectangular(&re, im) else { continue };
                    let written = context.format(&number, radix).unwrap();
                    let read = context.parse(&written, radix);
                    prop_assert!(
                        read.is_ok_and(|read| read.eqv(&number)),
                        "{written} in {dialect}"
                    );
                }
            }
        }
        Ok(())
    });
}

#[test]
fn no_shorter_numeral_reads_back() {
    let context = Context::default();
    seeded((1..1_000_000i64, 2..70u64, 2..=36u32), |(millionths, bits, radix)| {
        let precision = Precision::from_bits(bits).unwrap();
        let x = context.to_precision(&(Number::from(millionths) / 2_000_000), precision).unwrap();
        let written = context.with_precision(precision).format(&x, radix).unwrap();
        prop_assume!(!written.contains('e') || radix != 10);
        let coarser = power(radix.into(), 1 - written["0.".len()..].len() as i64);
        let below = context.floor(&(context.exact(&x).unwrap() / &coarser)).unwrap() * &coarser;
        for shorter in [&below + &coarser, below] {
            prop_assert!(context.to_precision(&shorter, precision).unwrap() != x, "{written}");
        }
        Ok(())
    });
}

#[test]
fn fixed_places_round_the_exact_value() {
    let fixed = |text, places| Context::default().format_fixed(&n(text), places);
    for (text, places, written) in [
        ("1/7", 50, "0.14285714285714285714285714285714285714285714285714"),
        ("1/8", 2, "0.12"),
        ("3/8", 2, "0.38"),
        ("-999/100", 1, "-10.0"),
        ("-1/1000", 2, "-0.00"),
        ("12", 2, "12.00"),
        ("1/2-i", 1, "0.5-1.0i"),
        ("1/0", 2, "1/0"),
        ("-inf.0", 2, "-inf.0"),
        ("1l-99999999999", 3, "0.000"),
    ] {
        assert_eq!(fixed(text, places).unwrap(), written);
    }
    for (text, places) in [("1l99999999999", 0), ("0", usize::MAX)] {
        assert_eq!(fixed(text, places).unwrap_err().kind(), ErrorKind::TooLarge);
    }
    seeded(
        (prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL, -1e6..1e6, 0..40usize),
        |(x, y, places)| {
            let (a, b) = (Number::from(x), Number::from(y));
            prop_assert_eq!(
                format!("{a:.places$} {b:.places$}"),
                format!("{x:.places$} {y:.places$}")
            );
            Ok(())
        },
    );
}

#[test]
fn repeating_decimals_match_long_division() {
    let repeating = |number: &Number| Context::default().format_repeating(number);
    for denominator in 2..400 {
        let (mut remainders, mut digits, mut rest) = (vec![], String::new(), 1);
        while rest != 0 && !remainders.contains(&rest) {
            remainders.push(rest);
            digits += &(rest * 10 / denominator).to_string();
            rest = rest * 10 % denominator;
        }
        if let Some(start) = remainders.iter().position(|&earlier| earlier == rest) {
            digits = format!("{}({})", &digits[..start], &digits[start..]);
        }
        assert_eq!(repeating(&(Number::ONE / denominator + 7)).unwrap(), format!("7.{digits}"));
    }
    for (text, written) in
        [("-3", "-3"), ("0.375", "0.375"), ("1/3-1/2i", "0.(3)-0.5i"), ("0/0", "0/0")]
    {
        assert_eq!(repeating(&n(text)).unwrap(), written);
    }
    for text in ["1/2305843009213693951", "1l-99999999999", "1l99999999999"] {
        assert_eq!(repeating(&n(text)).unwrap_err().kind(), ErrorKind::TooLarge, "{text}");
    }
}

#[test]
fn abbreviations_show_the_ends_and_the_count() {
    let context = Context::default();
    let largest = context.arithmetic_shift(&Number::ONE, &((1 << 30) - 1).into()).unwrap();
    for (number, written) in [
        (n("-1234567890"), "-1234567890"),
        (n("-12345678901"), "-12345...78901 (11 digits)"),
        (power(2, -100_000), "1/99900...09376 (30103 digits)"),
        (power(10, 5000), "10000...00000 (5001 digits)"),
        (power(10, 5000) - 1, "99999...99999 (5000 digits)"),
        (power(10, 500_000), "10000...00000 (about 500001 digits)"),
        (power(10, 500_000) - 1, "99999...99999 (about 500000 digits)"),
        (largest, "20985...12608 (323228497 digits)"),
        (n("1l0") / 3, "0.33333...33333l0 (34 places)"),
        (n("0.1234567890123"), "0.1234567890123"),
    ] {
        assert_eq!(context.abbreviate(&number, 10), written);
    }
}

#[test]
fn display_honours_the_flags() {
    let ratio = n("-1/4");
    assert_eq!(
        format!("{ratio:7}|{ratio:<7}|{ratio:é^7}|{ratio:07}|{ratio:2}"),
        "   -1/4|-1/4   |é-1/4éé|-0001/4|-1/4"
    );
    assert_eq!(format!("{0:+} {0:+06.1} {0:.2?}", n("5")), "+5 +005.0 5.00");
    assert_eq!(format!("{:+08}|{:04}", n("+inf.0"), n("-i")), "  +inf.0|  -i");
    assert_eq!(format!("{:.2}", n("1l99999999999")), "1.0l99999999999");
}
