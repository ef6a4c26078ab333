//! The number syntax, read.

use numtower::{Context, Dialect, ErrorKind, Number, Precision};
use proptest::prelude::*;

use crate::printing::seeded;

/// What `text` reads as in each dialect, written out again; `#f` for a syntax error.
fn in_each_dialect(text: &str) -> [String; 3] {
    [Dialect::Extended, Dialect::Srfi70, Dialect::R7rs].map(|dialect| {
        let context = Context::new(dialect);
        match context.parse(text, 10) {
            Ok(number) => context.format(&number, 10).unwrap(),
            Err(error) if error.kind() == ErrorKind::Syntax => "#f".to_owned(),
            Err(error) => panic!("{text}: {error}"),
        }
    })
}

fn double(text: &str) -> f64 {
    text.parse::<Number>().unwrap().as_f64().unwrap()
}

#[test]
fn forms_common_to_all_dialects() {
    for (text, written) in [
        ("-0", "0"),
        ("+007", "7"),
        ("-9223372036854775808", "-9223372036854775808"),
        ("9223372036854775808", "9223372036854775808"),
        ("#x-Ff", "-255"),
        ("#e#x10", "16"),
        ("#X#I10", "16.0"),
        ("#b101/11", "5/3"),
        ("#o-.4", "-0.5"),
        ("#b1.1e11", "12.0"),
        ("#x1.8|e-1", "0.09375"),
        ("#e#x1.8", "3/2"),
        ("6/4", "3/2"),
        ("1.", "1.0"),
        ("-.5E1", "-5.0"),
        ("#e1.25", "5/4"),
        ("#e1e3", "1000"),
        ("#e-62.5e-4", "-1/160"),
        ("#e0.000244140625", "1/4096"),
        ("#e102.4", "512/5"),
        ("#e0e999999999999", "0"),
        ("#i1/4", "0.25"),
        ("#i1/0", "+inf.0"),
        ("15##", "1500.0"),
        ("1#.#", "10.0"),
        ("1.5##e1", "15.0"),
        ("1#/2", "5.0"),
        ("#e12#", "120"),
        ("#e1#/3#", "1/3"),
        ("+INF.0", "+inf.0"),
        ("-i", "-i"),
        ("+2I", "+2i"),
        ("1-0i", "1"),
        ("-5/7+2i", "-5/7+2i"),
        ("1e2-1e-2i", "100.0-0.01i"),
        ("1+.5i", "1.0+0.5i"),
        ("#i+i", "0.0+1.0i"),
        ("#x1e+fi", "30+15i"),
        ("2@0", "2"),
        ("1@1", "0.5403023058681398+0.8414709848078965i"),
        ("#e1.5@0", "3/2"),
        ("0e999999999999", "0.0"),
        ("1e99999999999999999999999", "+inf.0"),
        ("1e-999999999999", "0.0"),
        ("0.1l0|200", "0.1l0|200"),
    ] {
        assert_eq!(in_each_dialect(text), [written; 3], "{text}");
    }
}

#[test]
fn forms_that_differ_by_dialect() {
    for (text, written) in [
        ("2/0", ["1/0", "+inf.0", "#f"]),
        ("-3/0", ["-1/0", "-inf.0", "#f"]),
        ("-0/0", ["0/0", "0/0", "#f"]),
        ("-0/4", ["-0/1", "0", "0"]),
        ("#e-0.0", ["-0/1", "0", "0"]),
        ("#e+inf.0", ["1/0", "#f", "#f"]),
        ("#e1/0", ["1/0", "#f", "#f"]),
        ("-0.0", ["-0.0", "0.0", "-0.0"]),
        ("-1e-999", ["-0.0", "0.0", "-0.0"]),
        ("#i-0", ["-0.0", "0.0", "-0.0"]),
        ("-nan.0", ["+nan.0", "0/0", "+nan.0"]),
        ("-2.5+0.0i", ["-2.5+0.0i", "-2.5", "-2.5+0.0i"]),
        ("1-0/1i", ["1-0/1i", "1", "1"]),
        ("+inf.0i", ["0.0+inf.0i", "0/0", "0.0+inf.0i"]),
        ("1s2", ["100.0f0", "100.0f0", "100.0"]),
        ("1.5|f0", ["1.5f0", "1.5f0", "1.5|f0"]),
        ("16777217.0000000001f0", ["16777218.0f0", "16777218.0f0", "16777217.0"]),
        ("1f39", ["+inf.0", "+inf.0", "1.0e39"]),
        ("1l99999999999", ["1.0l99999999999", "1.0l99999999999", "+inf.0"]),
        ("7l-99999999999", ["7.0l-99999999999", "7.0l-99999999999", "0.0"]),
        ("1l999999999999", ["+inf.0", "+inf.0", "+inf.0"]),
    ] {
        assert_eq!(in_each_dialect(text), written, "{text}");
    }
}

#[test]
fn errors_say_where_and_why() {
    for (text, position, reason) in [
        ("", 0, "expected a digit"),
        ("lambda", 0, "expected a digit"),
        ("inf.0", 0, "expected a digit"),
        (" 1", 0, "expected a digit"),
        ("\u{2212}1", 0, "expected a digit"),
        ("-", 1, "expected a digit"),
        ("...", 1, "expected a digit"),
        (".e5", 1, "expected a digit"),
        ("+inf.00", 1, "expected a digit"),
        ("1@", 2, "expected a digit"),
        ("1/-2", 2, "after `/`"),
        ("1/2.0", 3, "unexpected character"),
        ("1_000", 1, "unexpected character"),
        ("1é", 1, "unexpected character"),
        ("1+2ii", 3, "unexpected character"),
        ("1e", 2, "exponent"),
        ("1i", 0, "needs a sign"),
        ("1+2", 1, "must end in `i`"),
        ("1#1", 2, "cannot follow `#`"),
        ("1#.5", 3, "cannot follow `#`"),
        ("#b12", 3, "not a digit in this radix"),
        ("#o1e2", 3, "not a digit in this radix"),
        ("#x#x1", 3, "one radix prefix"),
        ("#e#i1", 3, "one exactness prefix"),
        ("#t", 1, "after `#`"),
        ("1.5|53", 4, "only an `l` exponent"),
        ("1.5e0|53", 6, "only an `l` exponent"),
        ("1.5l0|", 6, "width"),
        ("1.5l0|1", 0, "two bits"),
        ("#e1e999999999x", 13, "unexpected character"),
    ] {
        let error = text.parse::<Number>().unwrap_err();
        assert_eq!((error.kind(), error.position()), (ErrorKind::Syntax, Some(position)), "{text}");
        assert!(error.to_string().contains(reason), "{text}: {error}");
    }
    for radix in [0, 1, 37] {
        assert_eq!(Context::default().parse("1", radix).unwrap_err().kind(), ErrorKind::Domain);
    }
}

#[test]
fn digits_win_over_letters_in_a_large_radix() {
    let read = |text| Context::default().parse(text, 36).unwrap().to_string();
    assert_eq!(read("+i"), "18");
    assert_eq!(read("1e2"), "1802");
    assert_eq!(read("0+i"), "+i");
    assert_eq!(read("1-ii"), "1-18i");
    assert_eq!(read("+inf.0"), "+inf.0");
    assert_eq!(read("+inf.00"), "24171.0");
}

#[test]
fn oversize_numbers_are_refused_before_the_work() {
    for text in
        ["#e1e999999999", "#e1e-999999999", "#e1e99999999999999999999", "1+1l0|99999999999i"]
    {
        assert_eq!(text.parse::<Number>().unwrap_err().kind(), ErrorKind::TooLarge, "{text}");
    }
    // 10^77 has 256 bits, and 2 * 10^77 has 257.
    let small = Context::default().with_max_bits(256);
    for (fits, too_large) in [("#e1e77", "#e2e77"), ("#e1e-77", "#e5e-78")] {
        assert!(small.parse(fits, 10).is_ok());
        assert_eq!(small.parse(too_large, 10).unwrap_err().kind(), ErrorKind::TooLarge);
    }
    assert_eq!(small.parse(&"9".repeat(78), 10).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(small.parse(&format!("{0}1.{0}", "0".repeat(999)), 10).unwrap(), 1);
}

#[test]
fn a_small_limit_bounds_the_work_that_a_long_can_ask_for() {
    let small = Context::default().with_max_bits(2048);
    let (angle, imaginary) =
        (small.parse("9l911891", 10).unwrap(), small.parse("+9l911891i", 10).unwrap());
    for result in [
        small.parse("1@9l911891", 10),
        small.parse("1l0|3000000@1", 10),
        small.sin(&angle),
        small.exp(&imaginary),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::TooLarge);
    }
}

#[test]
fn the_last_of_many_digits_breaks_a_tie() {
    let (zeros, nines) = ("0".repeat(50_000), "9".repeat(50_000));
    assert_eq!(double(&format!("9007199254740993.{zeros}")), 9007199254740992.0);
    assert_eq!(double(&format!("9007199254740993.{zeros}1")), 9007199254740994.0);
    assert_eq!(double(&format!("9007199254740994.{nines}")), 9007199254740994.0);
    // Halfway from 1 to the next double.
    let tie = "1.0000000000000001110223024625156540423631668090820312";
    assert_eq!(double(&format!("{tie}4{nines}")), 1.0);
    assert_eq!(double(&format!("{tie}5{zeros}1")), 1.0 + f64::EPSILON);
    assert_eq!(double(&format!("0.{}25e1000001", "0".repeat(1_000_000))), 2.5);
}

#[test]
fn the_default_precision_applies_without_a_marker() {
    let wide = Precision::from_digits(50).unwrap();
    let context = Context::default().with_precision(wide);
    for (text, precision) in [
        ("0.1", wide),
        ("1e3", wide),
        ("#i1/3", wide),
        ("0.1l0", wide),
        ("0.1d0", Precision::DOUBLE),
    ] {
        assert_eq!(context.parse(text, 10).unwrap().precision(), Some(precision), "{text}");
    }
}

#[test]
fn rounding_agrees_with_the_standard_library() {
    // The markers `d` and `f` take the general path, not the short cut through `str::parse`.
    seeded(
        ("[0-9]{1,25}", "[0-9]{0,150}", -350..330, -70..45),
        |(whole, fraction, wide, narrow)| {
            let expected: f64 = format!("{whole}.{fraction}e{wide}").parse().unwrap();
            prop_assert_eq!(double(&format!("{whole}.{fraction}d{wide}")), expected);
            let expected: f32 = format!("{whole}.{fraction}e{narrow}").parse().unwrap();
            let read: Number = format!("{whole}.{fraction}f{narrow}").parse().unwrap();
            prop_assert!(read.eqv(&expected.into()));
            Ok(())
        },
    );
}

#[test]
fn a_long_is_its_exact_value_rounded_once() {
    seeded(("[0-9]{1,90}", -3000..3000, 2..300u64), |(digits, exponent, bits)| {
        let exact: Number = format!("#e{digits}e{exponent}").parse().unwrap();
        let expected =
            Context::default().to_precision(&exact, Precision::from_bits(bits).unwrap()).unwrap();
        let read: Number = format!("{digits}l{exponent}|{bits}").parse().unwrap();
        prop_assert!(read.eqv(&expected));
        Ok(())
    });
}
