//! The reader: malformed text, pasted text, streams and size.

use std::io::{self, Cursor, Read};

use numtower::Context;
use numtower_scheme::{ErrorKind, Interpreter, Program};

use crate::support::{assert_refused, error_of, run, value_of};

fn place_of(text: &str) -> (ErrorKind, String) {
    let error = error_of(text);
    (error.kind(), error.location().unwrap().to_string())
}

#[test]
fn unfinished_text_is_incomplete_and_shows_its_opening() {
    for (text, place) in [
        ("1\n  (define (f x)\n    (+ x 1)\n(f 2)", "test:2:3"),
        ("(list \"λ\" (car", "test:1:11"),
        ("(display \"abc)\n", "test:1:10"),
        ("1 #| #| |#", "test:1:3"),
        ("'|ab", "test:1:2"),
        ("#(1 2", "test:1:1"),
        ("'", "test:1:1"),
        ("#;", "test:1:1"),
        ("\"a\\", "test:1:1"),
    ] {
        assert_eq!(place_of(text), (ErrorKind::Incomplete, place.to_owned()), "{text}");
    }
}

#[test]
fn malformed_text_is_refused() {
    assert_refused(&[
        ("(+ 1 2))", "unexpected `)`"),
        ("'(1 2]", "ends with `)`"),
        ("'(. 1)", "unexpected `.`"),
        ("'(1 . (. 2))", "unexpected `.`"),
        ("'#(1 . 2)", "unexpected `.`"),
        ("'(1 .)", "a datum must come first"),
        ("'(1 . 2 3)", "only one datum"),
        ("'(1 . (2) 3)", "only one datum"),
        ("#\\xD800", "unknown character"),
        ("\"C:\\data\"", "unknown escape `\\d`"),
        ("\"\\x41\"", "unknown escape"),
        ("#b102", "cannot read the number"),
        ("#e1e999999999", "cannot read the number"),
        ("#truth", "unknown syntax"),
        ("\n#!shout", "unknown directive"),
        ("(list #!default 1)", "unknown directive"),
        ("#!r6rs\n1", "R6RS is not supported"),
        ("'#3#", "has the label"),
        ("'#0=#0#", "has the label"),
        ("#0=(begin #0#)", "within one literal"),
        ("'a\0b", "U+0000"),
        ("\x1B[32m1", "colour codes"),
        ("#u8(1 256)", "from 0 to 255, not `256`"),
    ]);
}

#[test]
fn slips_name_their_cause_and_mend() {
    assert_refused(&[
        ("(+ 1 −5)", "as `-5`"),
        ("'(1e–3)", "as `1e-3`"),
        ("(− 5 3)", "Unicode minus"),
        ("'(１２)", "as `12`"),
        ("(display “hi there”)", "curly quote"),
        ("(car ‘(1))", "curly quote"),
        ("(display \"hi”)", "curly quote"),
        ("(+ 1,000 1)", "`1,000`"),
        ("'(3,14)", "decimal point"),
        ("'(1.000,5)", "`1.000,5`"),
        ("'(1, 2)", "comma"),
        ("(list 1 ,5)", "comma"),
        ("(+ 1'000)", "apostrophe"),
        ("(+ 1_000)", "without separators"),
        ("(+ 1\u{A0}000)", "no-break space"),
        ("(+ 1\u{202F}250)", "thin space"),
        ("(* 2 9.806\u{2009}65)", "thin space"),
        ("0.000\u{2009}1", "thin space"),
        ("'(1\u{202F}2345)", "thin space"),
        ("(+ 1\u{200B}0)", "invisible character"),
        ("(read (open-input-string \"2,5\"))", "comma"),
        ("(read (open-input-string \"−2\"))", "Unicode minus"),
        ("(SQRT 4)", "--fold-case"),
        ("(DEFINE X 1)", "--fold-case"),
        ("(DEFINE (F . X) X)", "--fold-case"),
        ("1 + 2", "infix"),
        ("(* 2 3) - 1", "infix"),
        ("(* 2 3)-1", "infix"),
        ("(1 + 2)", "infix"),
        ("(let ((x 1)) (x * 2))", "infix"),
        ("(define (f x) x + 1)", "infix"),
        ("(define x 1 + 2)", "infix"),
        ("2^10", "(expt 2 10)"),
        ("x^2", "infix"),
        ("(let ((x 2)) (abs x)*2)", "infix"),
        ("sqrt(2)", "`(sqrt ...)`"),
        ("#lang racket\n1", "delete the line"),
        ("(lenght '())", "did you mean `length`?"),
    ]);
}

#[test]
fn formulas_are_refused_wherever_forms_run_in_a_row() {
    for (formula, words) in [
        ("x + 1", "infix"),
        ("(* x x)+1", "infix"),
        ("(* x x)-1/2", "infix"),
        ("-(* x x)", "`(- ...)`"),
        ("- x", "`(- ...)`"),
        ("2(+ x 1)", "`(* 2 (...))`"),
        ("sqrt(x)", "`(sqrt ...)`"),
    ] {
        for place in [
            "@",
            "(define (f x) @)",
            "(let ((x 3)) @)",
            "(begin @)",
            "(when x @)",
            "(cond (x 0) (else @))",
            "(do () (#t @))",
            "(define-syntax id (syntax-rules () ((_ e) e))) (id (lambda (x) @))",
        ] {
            assert_refused(&[(&format!("(define x 3)\n{}", place.replace('@', formula)), words)]);
        }
    }
}

#[test]
fn a_failed_call_has_a_hint_if_its_notation_is_to_blame() {
    assert_refused(&[
        ("(display 1 + 2)", "infix"),
        ("(+ 1 2 * 3)", "infix"),
        ("(define (f x) x) (f 1 - 2)", "infix"),
        ("(display sqrt(2))", "write `(sqrt 2)`"),
        ("(sqrt(2))", "write `(sqrt 2)`"),
        ("(let ((x 2)) (sqrt (x)))", "write `(sqrt 2)`"),
        ("(let ((x 2)) (display expt(x 3)))", "write `(sqrt 2)`"),
    ]);
    for text in ["(map + 1 2)", "(display(car 1))", "((car '(1)) 2)"] {
        assert_eq!(error_of(text).hint(), None, "{text}");
    }
}

#[test]
fn valid_text_that_resembles_a_slip_keeps_its_meaning() {
    for (text, expected) in [
        ("(let ((x 2)) `(1 ,x 3,x 4 ,5))", "(1 2 3 2 4 5)"),
        ("'(1 + 2)", "(1 + 2)"),
        ("(length (list 1 + 2))", "3"),
        ("1 -2 +3", "3"),
        ("(let ((x 1)) 1 2 -3)", "-3"),
        ("(let ((x 1) (y 2)) ((lambda () x y)))", "2"),
        ("(list (abs 1)-1 2(abs 3))", "(1 -1 2 3)"),
        ("'(lambda () - x(y)+1)", "(lambda () - x (y) 1)"),
        ("(let((x 1))(set! x 2)-1)", "-1"),
        ("(let loop((x 1))(cond((= x 0)'a)(else(loop 0))))", "a"),
        ("((let () 1 -) 2)", "-2"),
        ("- #| the procedure |#\n1", "1"),
        (
            "(define-syntax do-all (syntax-rules () ((_ e ...) (let () e ...)))) (do-all + (abs 1)-1)",
            "-1",
        ),
        ("(eval '(begin + 1))", "1"),
        ("(+ 1\u{2009}(+ 2\u{2009}-3))", "0"),
        ("#!numtower --flag (\n1", "1"),
        ("#!scheme-script\n1", "1"),
        ("#!\n1", "1"),
        ("#!r7rs 1", "1"),
        ("1\n+\n2", "2"),
        ("(let ((2^10 1024) (π 3) (− -)) (− 2^10 π))", "1021"),
        ("\"−5 “1,000”\" ; 1 + 2 ‘", "\"−5 “1,000”\""),
        ("(+\u{A0}1\u{A0}200\x0C\u{FEFF}3\u{200B})\x1A", "204"),
        ("#!/usr/bin/env numtower\n(let ([x 1]) x)", "1"),
        ("#!fold-case (SQRT 4)", "2"),
        ("(map string->number '(\"−5\" \"1,000\" \" 1\"))", "(#f #f #f)"),
    ] {
        assert_eq!(value_of(text), expected, "{text}");
    }
}

/// Stands for a pipe whose writer is waiting for an answer.
struct Stalled;

impl Read for Stalled {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("asked too soon"))
    }
}

#[test]
fn a_form_runs_before_more_input_is_asked_for() {
    for (text, expected) in [("1\n", "1"), ("(+ 1\n2)", "3"), ("\"ab\"", "\"ab\"")] {
        let mut interpreter = Interpreter::new(Context::default());
        let mut program = Program::from_stream("pipe", text.as_bytes().chain(Stalled));
        let values = interpreter.step(&mut program).unwrap().unwrap();
        assert_eq!(interpreter.written(&values[0]).unwrap(), expected);
        let error = interpreter.step(&mut program).unwrap_err();
        assert_eq!(error.message(), "cannot read pipe: asked too soon");
    }
}

#[test]
fn places_stay_right_far_into_a_stream() {
    let filler = format!("0 ; {}\r\n", "é".repeat(100)).repeat(2000);
    for (end, place) in [("  (car 1)", "long:2002:3"), ("(early)", "long:1:17")] {
        let text = format!("(define (early) (cdr 1))\r\n{filler}{end}");
        let error = run(Program::from_stream("long", Cursor::new(text))).unwrap_err();
        assert_eq!(error.location().unwrap().to_string(), place);
    }
}

#[test]
fn deep_data_is_read_or_refused() {
    let nest = |open: &str, depth| format!("'{}(){}", open.repeat(depth), ")".repeat(depth));
    let depth_of = |datum: String, step: &str| {
        value_of(&format!("(do ((x {datum} ({step} x)) (n 0 (+ n 1))) ((null? x) n))"))
    };
    assert_eq!(depth_of(nest("(", 10_000), "car"), "10000");
    assert_eq!(depth_of(nest("(a . ", 200_000), "cdr"), "200000");
    let labels: String = (0..50_000).map(|label| format!("#{label}=")).collect();
    assert_eq!(value_of(&format!("'{labels}(a . #7#)")), "#0=(a . #0#)");
    assert!(error_of(&nest("(", 200_000)).message().contains("nested more than"));
    assert!(error_of(&"'".repeat(200_000)).message().contains("nested more than"));
}

#[test]
fn a_script_header_is_skipped() {
    for header in [
        "#!/usr/bin/guile -s\n!#",
        "#!/usr/bin/guile \\\n-e main -s\n!#",
        "#!/bin/sh\n# don't\nexec guile -s \"$0\" \"$@\" # !#",
        "#! /usr/bin/guile -s !#",
        "#!/usr/bin/env numtower\n; not the end: !#",
        "#lang sicp",
    ] {
        assert_eq!(value_of(&format!("{header}\n(list 1)")), "(1)", "{header}");
    }
    assert_eq!(value_of("#!/usr/bin/env numtower\n(string-length \"\n!#\n\")"), "4");
}
