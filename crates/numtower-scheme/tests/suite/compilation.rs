//! The compiler's shortcuts must not change what a program means.

use numtower::{Context, Dialect, Precision};
use numtower_scheme::Program;

use crate::support::{assert_refused, assert_values, quiet_interpreter, run_in};

const OPERANDS: &str = "0 1 -1 -7 8 2147483648 9007199254740993 9223372036854775807 \
    -9223372036854775808 0d0 -0d0 -2.5d0 9007199254740992d0 1d308 5d-324 +inf.0 -inf.0 +nan.0 \
    1/3 1+2i 18446744073709551616 x";
const CONSTANTS: [&str; 4] = ["0", "-1", "8", "0d0"];

/// `apply` reaches the built-in itself, which is a thin layer over the library.
#[test]
fn inline_arithmetic_agrees_with_the_built_ins() {
    let mut cases = String::new();
    let mut add = |name: &str, arguments: &str, seconds: &str| {
        cases += &format!(
            "(compare '({name} {arguments}) {seconds}
               (lambda (a b) ({name} {arguments})) (lambda (a b) (apply {name} (list {arguments}))))"
        );
    };
    for name in "+ - * / quotient remainder modulo < > = <= >=".split(' ') {
        add(name, "a b", "operands");
        for constant in CONSTANTS {
            add(name, &format!("a {constant}"), "'(#f)");
            add(name, &format!("{constant} a"), "'(#f)");
        }
    }
    for name in "max min bitwise-and bitwise-ior bitwise-xor".split(' ') {
        add(name, "a b", "operands");
    }
    for name in "- abs sqrt inexact zero? positive? negative? even? odd?".split(' ') {
        add(name, "a", "'(#f)");
    }
    let program = format!(
        "(define operands '({OPERANDS}))
         (define differences '())
         (define (try f a b) (call/cc (lambda (k) (with-exception-handler (lambda (e) (k 'error)) (lambda () (f a b))))))
         (define (compare call seconds inline general)
           (for-each (lambda (a)
                       (for-each (lambda (b)
                                   (unless (eqv? (try inline a b) (try general a b))
                                     (set! differences (cons (list call a b) differences))))
                                 seconds))
                     operands))
         {cases}
         differences"
    );
    let long = Context::default().with_precision(Precision::LONG).with_max_bits(65);
    for context in
        [Context::default(), Context::new(Dialect::Srfi70), Context::new(Dialect::R7rs), long]
    {
        let differences =
            run_in(&mut quiet_interpreter(context), Program::from_text("test", &program));
        assert_eq!(differences.unwrap(), "()", "{context:?}");
    }
}

#[test]
fn redefinition_reaches_code_that_is_already_compiled() {
    assert_values(&[
        ("(define (f a) (+ a 1 2.5)) (f 1) (set! + list) (f 1)", "(1 1 2.5)"),
        ("(define (f a) (* 2 a)) (define (* a b) (cons a b)) (f 1)", "(2 . 1)"),
        ("(define (f a) (list (< a 1))) (set! < cons) (f 0)", "((0 . 1))"),
        ("(define (f a) (if (not (< a 1)) 'yes 'no)) (set! not values) (f 0)", "yes"),
        ("(define (f a) (if (not (< a 1)) 'yes 'no)) (set! < >) (f 0)", "yes"),
        ("(define (f a) (cadr a)) (set! cadr length) (f '(7))", "1"),
        ("(define (f a) (sqrt a)) (define (sqrt x) 'mine) (f 4.0)", "mine"),
        ("(define (f a) (map a a)) (define (map a b) 'mine) (f 0)", "mine"),
        ("(let ((before (+ 5 1))) (set! + -) (list before (+ 5 1)))", "(6 4)"),
        ("(do ((i 0 (+ i 1))) ((= i 9) i) (if (> i 2) (set! = >)))", "10"),
        ("(define plus +) (define (f) (plus 5 1)) (set! + -) (f)", "6"),
        (
            "(define (f x) (square x))
             (define square (let () (define (square n) (if (= n 0) 'mine (f 0))) square))
             (define (g x) (abs x))
             (define abs (let ((abs (lambda (n) (if (= n 0) 'mine (abs (- n 1)))))) abs))
             (list (f 3) (g 0) (g 1))",
            "(mine mine mine)",
        ),
        ("(define (even? n) (if (= n 0) 'mine (even? (- n 1)))) (even? 3)", "mine"),
    ]);
}

#[test]
fn an_unbound_operator_is_blamed_before_its_operands() {
    assert_refused(&[
        ("(frobnicate (twiddle 1))", "frobnicate"),
        ("(define (f) (list (while-let ((x 1)) x))) (f)", "while-let"),
        ("(define (f) (g (twiddle 1))) (define (g x) x) (f)", "twiddle"),
    ]);
}

#[test]
fn a_procedure_calls_what_its_name_now_holds() {
    assert_values(&[
        (
            "(define (f n) (if (= n 0) '() (cons n (f (- n 1)))))
             (define old f) (set! f (lambda (n) (list 'new n))) (old 2)",
            "(2 new 1)",
        ),
        (
            "(define (f a b) (if (= a 0) 'old (f (- a 1) b)))
             (define old f) (define (f . all) all) (old 2 'b)",
            "(1 b)",
        ),
        (
            "(define (f a unused) (if (null? a) 'old (f (map list a) unused)))
             (define old f) (define (f . all) all) (old '(1) 'b)",
            "(((1)) b)",
        ),
    ]);
}

#[test]
fn arithmetic_leaves_a_shared_number_as_it_was() {
    let with_big =
        |body| format!("(define unit (expt 10 50)) (map (lambda (n) (/ n unit)) {body})");
    assert_values(&[
        (&with_big("(let* ((a (* unit 1)) (b a)) (list (+ a a) (* a 3) b))"), "(2 3 1)"),
        (
            &with_big(
                "(do ((i 0 (+ i 1)) (n (* unit 1) (* n 2)) (all '() (cons n all))) ((= i 3) all))",
            ),
            "(4 2 1)",
        ),
        (
            &with_big("(let* ((a (* unit 1)) (get (lambda () a)) (b (* a 2))) (list b (get)))"),
            "(2 1)",
        ),
        (
            &with_big(
                "(let ((a (* unit 1))) (do ((i 1 (+ i 1)) (all '() (cons (* a i) all))) ((= i 4) all)))",
            ),
            "(3 2 1)",
        ),
        (&with_big("(let ((a (* unit 5))) (list (- unit a)))"), "(-4)"),
    ]);
}

#[test]
fn loop_variables_step_together_and_are_fresh_each_turn() {
    assert_values(&[
        ("(do ((i 0 (+ i 1)) (a 1 b) (b 2 c) (c 3 a)) ((= i 2) (list a b c)))", "(3 1 2)"),
        ("(do ((a 0 b) (b 1 (+ a b)) (i 0 (+ i 1))) ((= i 10) a))", "55"),
        ("(do ((i 0 (+ i 1)) (a 5 (or (and (= i 9) 0) a))) ((= i 2) a))", "5"),
        (
            "(do ((i 0 (+ i 1)) (fs '() (cons (lambda () i) fs))) ((= i 3) (map (lambda (f) (f)) fs)))",
            "(2 1 0)",
        ),
        (
            "(do ((i 0 (+ i 1)) (fs '() (cons (lambda () (set! i (* i 10)) i) fs)))
                 ((= i 3) (map (lambda (f) (f) (f)) fs)))",
            "(200 100 0)",
        ),
    ]);
}

#[test]
fn internal_definitions_see_each_other_in_any_order() {
    assert_values(&[(
        "(define (f n)
           (define (first) (list (second) late))
           (define early (+ n 1))
           (define (second) (lambda () (list early (third))))
           (define (third) n)
           (define late (* early 2))
           (let ((result (first))) (cons ((car result)) (cdr result))))
         (f 1)",
        "((2 1) 4)",
    )]);
}
