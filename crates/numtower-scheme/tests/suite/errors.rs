//! What a run-time error says, where it points, and what is left afterwards.

use std::sync::atomic::Ordering;

use numtower::Context;
use numtower_scheme::{ErrorKind, Program};

use crate::support::{error_of, quiet_interpreter, run_in};

#[test]
fn messages_name_the_procedure_and_the_value() {
    for (text, message) in [
        ("(car 5)", "car: expected a pair, got 5"),
        ("(cadr '(1))", "cadr: expected a pair, got ()"),
        ("(+ 1 2 \"3\")", "+: expected a number, got \"3\""),
        ("(>= 1 'a)", ">=: expected a number, got a"),
        ("(sqrt 'a)", "sqrt: expected a number, got a"),
        ("(modulo 7 0)", "modulo: division by zero, given 7 0"),
        ("(map car 5)", "map: expected a proper list, got 5"),
        ("(apply + 1 2)", "apply: expected a proper list, got 2"),
        ("(define (f x . y) x) (f)", "f: expected at least 1 argument, got 0"),
        ("(cons 1)", "cons: expected 2 arguments, got 1"),
        ("('a 1)", "expected a procedure to call, got a"),
        ("(set! nowhere 1)", "unbound variable: nowhere"),
        ("(letrec* ((a b) (b 1)) a)", "`b` is used before its definition has given it a value"),
        ("(error \"too big:\" 3 \"cm\")", "too big: 3 \"cm\""),
        ("(error 'f \"too big:\" 3)", "f: too big: 3"),
        ("(raise '(1 . 2))", "uncaught exception: (1 . 2)"),
    ] {
        assert_eq!(error_of(text).message(), message);
    }
}

#[test]
fn a_huge_value_is_abbreviated() {
    for value in ["(expt 7 1000000)", "(make-list 100000 0)", "(make-string 100000)", "'#0=(#0#)"] {
        let error = error_of(&format!("(vector-length {value})"));
        assert!(error.message().len() < 250 && error.message().contains("..."), "{error}");
    }
}

#[test]
fn an_error_points_at_the_innermost_form_of_the_program() {
    for (text, culprit) in [
        ("(define (f x)\n  (list (car x)))\n(f 1)", "(car x)"),
        ("(define (f x)\n  (+ 1 (* x 2)))\n(f 'a)", "(* x 2)"),
        ("(define (f x)\n  (if (not (< x 2)) 0 1))\n(f 'a)", "(< x 2)"),
        ("(define (f x)\n  (map car x))\n(f '(1))", "(map car x)"),
        ("(define (f x)\n  (missing x))\n(f 1)", "missing"),
        ("(define (f x)\n  (f))\n(f 1)", "(f)"),
        ("(define (f x)\n  (eval x))\n(f '(car 1))", "(eval x)"),
        ("(guard (e ((string? e) e))\n  (raise 1))", "(raise 1)"),
        ("(guard (e (#t (raise e)))\n  (error \"first\"))", "(error \"first\")"),
    ] {
        let error = error_of(text);
        let place = error.location().unwrap();
        assert_eq!((place.line(), &place.source_line()[place.span()]), (2, culprit), "{text}");
    }
}

#[test]
fn an_error_leaves_definitions_but_no_dynamic_state() {
    let mut interpreter = quiet_interpreter(Context::default());
    let mut run = |text| run_in(&mut interpreter, Program::from_text("test", text));
    run("(define p (make-parameter 1)) (parameterize ((p 2)) (car 0))").unwrap_err();
    assert_eq!(run("(p)").unwrap(), "1");
}

#[test]
fn an_interrupt_stops_every_kind_of_loop_and_cannot_be_caught() {
    for endless in [
        "(do () (#f))",
        "(letrec ((f (lambda () (g))) (g (lambda () (f)))) (f))",
        "(let fib ((n 100)) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))",
        "((call/cc call/cc) (call/cc call/cc))",
        "(let ((x (list apply #f))) (set-car! (cdr x) x) (apply apply x))",
    ] {
        let mut interpreter = quiet_interpreter(Context::default());
        let flag = interpreter.interrupt_flag();
        let interrupter = std::thread::spawn(move || {
            std::thread::sleep(std::time::Duration::from_millis(30));
            flag.store(true, Ordering::Relaxed);
        });
        let mut run = |text: &str| run_in(&mut interpreter, Program::from_text("test", text));
        let error = run(&format!("(guard (e (#t 0)) {endless})")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Interrupted, "{endless}");
        interrupter.join().unwrap();
        assert_eq!(run("(+ 1 2)").unwrap(), "3");
    }
}
