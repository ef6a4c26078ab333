//! What the numeric procedures add to the library: argument counts, type checks and messages.

use crate::support::{answers, run};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let answers = answers("extended", cases.iter().map(|case| case.0));
    assert_eq!(answers.len(), cases.len());
    for ((text, expected), answer) in cases.iter().zip(answers) {
        assert_eq!(answer, *expected, "{text}");
    }
}

/// Each call must fail both as written, where the compiler may inline it, and through `apply`.
#[track_caller]
fn check_refused(calls: &[String]) {
    let applied: Vec<_> =
        calls.iter().map(|call| format!("(apply {} '())", &call[1..call.len() - 1])).collect();
    check(&calls.iter().chain(&applied).map(|call| (call.as_str(), "error")).collect::<Vec<_>>());
}

#[test]
fn every_argument_is_checked_even_once_the_answer_is_known() {
    let any = ["+", "-", "*", "/", "="];
    let real = ["<", ">", "<=", ">=", "max", "min", "gcd", "lcm"];
    let integer = ["bitwise-and", "bitwise-ior", "bitwise-xor"];
    let mut calls = Vec::new();
    for (names, bad) in [(&any[..], "'x"), (&real, "'x"), (&real, "+i"), (&integer, "1.0")] {
        for name in names {
            for shape in ["_", "_ 0", "0 _", "_ 0 1", "0 1 0 _"] {
                calls.push(format!("({name} {})", shape.replace('_', bad)));
            }
        }
    }
    check_refused(&calls);
}

#[test]
fn no_arguments_or_one() {
    check(&[
        (
            "(list (+) (*) (gcd) (lcm) (bitwise-and) (bitwise-ior) (bitwise-xor))",
            "(0 1 0 1 -1 0 0)",
        ),
        ("(list (+ -0/1) (* -0/1) (max -0/1) (min -0/1))", "(-0/1 -0/1 -0/1 -0/1)"),
        ("(map + '(-0/1 -0.0))", "(-0/1 -0.0)"),
        ("(* +inf.0+1.0i)", "+inf.0+1.0i"),
        ("(list (gcd -4) (lcm -4.0) (gcd -1/2) (lcm -1/2))", "(4 4.0 1/2 1/2)"),
        ("(list (bitwise-and 5) (bitwise-xor 5) (= +nan.0) (< 1))", "(5 5 #t #t)"),
        ("(-)", "error"),
        ("(/)", "error"),
        ("(max)", "error"),
        ("(<)", "error"),
    ]);
}

#[test]
fn many_arguments() {
    check(&[
        ("(apply - '(-0/1 0 0))", "-0/1"),
        ("(apply / '(1 2 3 4))", "1/24"),
        ("(lcm 1/2 1/3 1/4)", "1"),
        ("(list (< 1 2 2) (<= 1 2 2) (= 1 1.0 2) (> 3 +nan.0 1))", "(#f #t #f #f)"),
        ("(max 1/3 0.1f0 0.2)", "0.3333333333333333"),
        ("(max (expt 10 400) 1.0 1l0)", "1.0l400"),
    ]);
}

#[test]
fn negative_zero_serves_as_zero() {
    check(&[
        ("(number->fixed-decimal 5/2 -0/1)", r#""2""#),
        ("(arithmetic-shift 5 -0/1)", "5"),
        ("(exact-integer-sqrt -0/1)", "0 0"),
        ("(list (bit-count -0/1) (bitwise-not -0/1) (bitwise-ior -0/1))", "(0 -1 0)"),
    ]);
}

#[test]
fn string_to_number_is_strict() {
    check(&[
        (
            r#"(map string->number '("−1" "1,000" "1 " "1\n" "١" "ı" "Ã©"))"#,
            "(#f #f #f #f #f #f #f)",
        ),
        (r##"(string->number "#d10" 16)"##, "10"),
        (r##"(string->number "#e1e999999999")"##, "error"),
        (r##"(string->number "#e1e999999999x")"##, "#f"),
    ]);
}

#[test]
fn precisions_by_their_bits() {
    check(&[
        ("(map precision-bits '(1 +inf.0 1f0+2f0i))", "(#f #f 24)"),
        ("(map (lambda (bits) (round-to-bits 1/2 bits)) '(24 53 113))", "(0.5f0 0.5 0.5l0)"),
        ("(exact (round-to-bits 1/3 4))", "11/32"),
    ]);
}

#[test]
fn errors_name_the_procedure_and_the_value() {
    for (text, mentions) in [
        ("(+ 1 2 'x)", ["+: ", "got x"]),
        ("(max 1 2 +i)", ["max: ", "+i"]),
        ("(modulo 17 0)", ["modulo: division by zero", "17"]),
        ("(expt 7 (expt 10 12))", ["expt: ", "1000000000000"]),
        ("(number->string 1 37)", ["number->string: ", "got 37"]),
        (r#"(string->number "1" 2.0)"#, ["string->number: ", "got 2.0"]),
        ("(string->number 'x)", ["string->number: ", "got x"]),
        ("(round-to-bits 5 1)", ["round-to-bits: ", "two bits"]),
        ("(round-to-bits 5 (expt 10 30))", ["round-to-bits: ", "a million digits"]),
        ("(number->fixed-decimal 1 -1)", ["number->fixed-decimal: ", "got -1"]),
    ] {
        let outcome = run(&["-e", text]);
        let message = outcome.stderr.lines().next().unwrap_or_default();
        assert!(mentions.iter().all(|text| message.contains(text)), "{text}: {message}");
    }
}
