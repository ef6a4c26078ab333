//! Runs the checks in `tests/language`, which follow the chapters of the reports and the SRFIs.

use numtower::{Context, Dialect};
use numtower_scheme::{Interpreter, Program};

use crate::support::{assert_refused, assert_values};

fn assert_checks_pass(source: &str) {
    let expected = source.lines().filter(|line| line.starts_with("(check")).count();
    for (dialect, is_eager, is_native) in [
        (Dialect::Extended, false, false),
        (Dialect::R7rs, true, false),
        (Dialect::Extended, true, true),
    ] {
        let mut interpreter = Interpreter::new(Context::new(dialect));
        if is_eager {
            interpreter.collect_eagerly();
        }
        if is_native {
            interpreter.compile_after(0);
        }
        let mut run = |text| interpreter.run(Program::from_text("checks", text)).unwrap();
        run(include_str!("../language/harness.scm"));
        run(source);
        let outcome = run("(cons checks failures)");
        assert_eq!(interpreter.written(&outcome[0]).unwrap(), format!("({expected})"));
    }
}

macro_rules! topics {
    ($($topic:ident)*) => {$(
        #[test]
        fn $topic() {
            assert_checks_pass(include_str!(concat!("../language/", stringify!($topic), ".scm")));
        }
    )*};
}

topics!(expressions macros definitions lists text vectors control ports bytevectors);
topics!(srfi_1 srfi_27 srfi_69 srfi_132 srfi_144 extras);
#[cfg(not(target_family = "wasm"))]
topics!(clocks);

/// R7RS leaves these cases open, so the portable checks cannot have them.
#[test]
fn circular_lists_and_absurd_sizes_are_errors() {
    let ring = "'#0=((1) (2) . #0#)";
    for procedure in ["reverse", "list-copy", "list->vector", "memq 0", "assoc 0", "apply +"] {
        assert_refused(&[(&format!("({procedure} {ring})"), "expected a")]);
    }
    assert_refused(&[
        (&format!("(append {ring} '())"), "expected a proper list"),
        (&format!("(list-ref {ring} (expt 10 18))"), "out of range"),
        ("(make-list (expt 10 12))", "out of memory"),
        ("(make-vector (expt 10 30))", "out of memory"),
        ("(make-string (expt 2 62))", "out of memory"),
        ("(substring \"abc\" 2 1)", "substring: expected an end from 2 to 3, got 1"),
    ]);
}

#[test]
fn a_program_keeps_its_own_meaning_for_a_name_that_it_defines_further_down() {
    assert_values(&[
        ("(define (f) (receive 1 2)) (define (receive a b) (+ a b)) (f)", "3"),
        ("(define (f x) (receive x x x)) (define (receive . all) all) (f 1)", "(1 1 1)"),
        ("(define (f) (cons-stream 1 (cons-stream 2 3))) (define cons-stream +) (f)", "6"),
        (
            "(define (f g) (fluid-let ((g 1)) 2)) (define fluid-let list) (f (lambda (_) list))",
            "(() 2)",
        ),
        ("(define (f) (map receive '(1))) (define (receive x) (- x)) (f)", "(-1)"),
        ("(define (f) (receive 1) (define (receive x) x) 2) 0", "0"),
        (
            "(define (f) (assert (filter nil))) (define assert -) (define filter /) (define nil 2) (f)",
            "-1/2",
        ),
        ("(define-syntax cons-stream (syntax-rules () ((_ a b) 'mine))) (cons-stream 1 2)", "mine"),
        (
            "(define (fold . _) 0) (define (filter . _) 0) (list (reduce + 0 '(1 2)) (remove odd? '(1 2)))",
            "(3 (2))",
        ),
        ("(define (force x) 0) (stream-car (stream-cdr (cons-stream 1 (cons-stream 2 '()))))", "2"),
    ]);
    assert_refused(&[
        ("(cons-stream 1)", "the form is `(cons-stream first rest)`"),
        ("(apply cons-stream '(1 2))", "it is syntax"),
    ]);
}

#[test]
fn nested_uses_of_syntax_that_may_yet_be_redefined_expand_quickly() {
    let nested = format!("{}x{}", "(receive (x) (+ x 1) ".repeat(200), ")".repeat(200));
    assert_values(&[(&format!("(let ((x 0)) {nested})"), "200")]);
}

#[test]
fn a_library_procedure_names_itself_and_the_value_at_fault() {
    assert_refused(&[
        ("(fold + 0 5)", "fold: expected a proper list, got 5"),
        ("(filter 1 '())", "filter: expected a procedure, got 1"),
        ("(reduce + 0 (circular-list 1))", "reduce: expected a proper list"),
        ("(last (circular-list 1))", "last: expected a list that is not circular"),
        (
            "(hash-table-ref (make-hash-table) 'k)",
            "hash-table-ref: expected a key that the table has, got k",
        ),
        ("(hash-table-ref/default 1 2 3)", "hash-table-ref/default: expected a hash table, got 1"),
        ("(vector-sort < #(1) 2)", "vector-sort: expected a start from 0 to 1, got 2"),
        ("(iota (expt 10 12))", "iota: out of memory"),
        ("(format \"~999999999999999a\" 1)", "format: out of memory"),
    ]);
}
