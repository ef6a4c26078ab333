//! The evaluator's rows in `docs/limits.md`.

use numtower::Context;
use numtower_scheme::Program;

use crate::support::{
    assert_refused, assert_values, plain_value_of, quiet_interpreter, run_in, value_of,
};

/// The message of the error that `body` raises, and proof that the interpreter carries on.
fn caught(body: &str) -> String {
    plain_value_of(&format!(
        "(define m (guard (e (#t (error-object-message e))) {body})) (map values (list m))"
    ))
}

const NEST: &str = "(define (nest n wrap) (do ((i 0 (+ i 1)) (x '() (wrap x))) ((= i n) x)))";

#[test]
fn recursion_a_million_deep_works() {
    let text = "(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1))))) (count 1000000)";
    assert_eq!(plain_value_of(text), "1000000");
}

#[test]
fn endless_recursion_can_be_caught() {
    // Wide frames get there sooner.
    let endless = format!("(let f () (list {} (f)))", "0 ".repeat(100));
    assert!(caught(&endless).contains("stack overflow"));
    for again in ["(eval '(f))", "(guard (e (#f 0)) (f))"] {
        let endless = format!("(eval '(define (f) (cons (make-string 100000) {again}))) (f)");
        assert!(caught(&endless).contains("out of memory"), "{again}");
    }
}

#[test]
fn endless_allocation_can_be_caught() {
    for item in ["(make-string 10000 #\\a)", "(arithmetic-shift 1 1000000)"] {
        let message = caught(&format!("(do ((all '() (cons {item} all))) (#f))"));
        assert!(message.contains("out of memory"), "{item}: {message}");
    }
    assert!(caught("(make-vector (expt 10 10))").contains("make-vector: out of memory"));

    let stubborn = "(define all '())
                    (define (grow) (set! all (cons (arithmetic-shift 1 1000000) all)) (grow))
                    (do () (#f) (guard (e (#t 0)) (grow)))";
    let mut interpreter = quiet_interpreter(Context::default());
    let error = run_in(&mut interpreter, Program::from_text("test", stubborn)).unwrap_err();
    assert!(error.message().contains("out of memory"));
}

#[test]
fn deep_data_is_compared_written_and_collected() {
    for (wrap, length) in [("list", 200_002), ("vector", 300_002)] {
        let text = format!(
            "{NEST}
             (define port (open-output-string))
             (write (nest 100000 {wrap}) port)
             (list (equal? (nest 100000 {wrap}) (nest 100000 {wrap}))
                   (equal? (nest 100000 {wrap}) (nest 100001 {wrap}))
                   (string-length (get-output-string port)))"
        );
        assert_eq!(value_of(&text), format!("(#t #f {length})"));
    }
}

#[test]
fn circular_data_is_compared_written_and_evaluated() {
    assert_values(&[
        ("(equal? '#0=(1 2 . #0#) '#1=(1 2 1 2 . #1#))", "#t"),
        ("(equal? '#0=(1 2 . #0#) '#1=(1 2 1 . #1#))", "#f"),
        ("(equal? '#0=#(#0# #0#) '#1=#(#1# #(#1# #1#)))", "#t"),
        (
            &format!("{NEST} (define (both x) (cons x x)) (equal? (nest 99 both) (nest 99 both))"),
            "#t",
        ),
        ("'(a . #5=(b #5# . #5#))", "(a . #0=(b #0# . #0#))"),
        ("'#5=#(#6=(1) #6# #5#)", "#0=#((1) (1) #0#)"),
        ("(let ((ring '#0=(1 . #0#))) (equal? ring (eval (list 'quote ring))))", "#t"),
    ]);
    assert_refused(&[("(eval '#0=(+ 1 . #0#))", "dot")]);
}

#[test]
fn deeply_nested_code_compiles() {
    let nested =
        |open: &str, close: &str| format!("{}0{}", open.repeat(10_000), close.repeat(10_000));
    for (open, close, expected) in [
        ("(+ 1 ", ")", "10000"),
        ("(apply + 1 (list ", "))", "10000"),
        ("(if (null? 0) 1 ", ")", "0"),
        ("((values (lambda () ", ")))", "0"),
        ("(do ((i 0 (+ i 1))) ((= i 1) ", "))", "0"),
    ] {
        assert_eq!(plain_value_of(&nested(open, close)), expected, "{open}");
    }
    assert_refused(&[(&format!("{NEST} (eval (nest 100001 list))"), "nested more than 100000")]);
}

#[test]
fn a_call_may_have_very_many_arguments() {
    assert_values(&[
        (&format!("(length ((lambda all all) {}))", "1 ".repeat(70_000)), "70000"),
        ("(apply + (make-list 70000 1))", "70000"),
    ]);
}

#[test]
fn macros_are_limited_in_ellipses_and_in_generations() {
    let pattern = format!("{}x{}", "(".repeat(65), " ...)".repeat(65));
    let heirs = "(define-syntax m
                   (syntax-rules ()
                     ((_ x) (let-syntax ((n (syntax-rules () ((_) (m x))))) (n)))))
                 (m car)";
    assert_refused(&[
        (&format!("(define-syntax m (syntax-rules () ((_ {pattern}) 0)))"), "nested too deeply"),
        (heirs, "keep defining macros"),
    ]);
}
