//! Continuations, exceptions, parameters, promises, records and environments.

use numtower::Context;
use numtower_scheme::{ErrorKind, Program};

use crate::support::{
    assert_refused, assert_values, error_of, quiet_interpreter, run_in, value_of,
};

/// Gives what `body` passed to `note`. `(within name thunk)` notes each entry and exit.
fn trace_of(body: &str) -> String {
    value_of(&format!(
        "(define notes '())
         (define (note x) (set! notes (cons x notes)))
         (define (within name thunk)
           (dynamic-wind (lambda () (note (list 'in name))) thunk (lambda () (note (list 'out name)))))
         {body}
         (reverse notes)"
    ))
}

#[test]
fn re_entry_sees_assignments_but_not_later_turns_of_a_loop() {
    let body = "(let ((again #f) (entries 0))
                  (do ((i 0 (+ i 1)) (big (expt 10 40) (* big 10)))
                      ((= i 3) (note (list entries (/ big (expt 10 40)))))
                    (if (= i 1) (call/cc (lambda (k) (set! again k)))))
                  (set! entries (+ entries 1))
                  (if (< entries 3) (again #f)))";
    assert_eq!(trace_of(body), "((0 1000) (1 1000) (2 1000))");
}

#[test]
fn re_entering_a_map_leaves_its_earlier_result_alone() {
    for (call, expected) in [
        ("(map pick '(1 2 3))", "((1 2 3) (1 x 3))"),
        ("(map pick '(1 2 3) '(0 0 0))", "((1 2 3) (1 x 3))"),
        ("(map pick '(1 2 3) '(0 0 0) '#0=(0 . #0#))", "((1 2 3) (1 x 3))"),
        ("(vector-map pick #(1 2 3))", "(#(1 2 3) #(1 x 3))"),
    ] {
        let body = format!(
            "(define again #f)
             (define (pick n . _) (if (= n 2) (call/cc (lambda (k) (set! again k) n)) n))
             (begin (note {call}) (if (null? (cdr notes)) (again 'x)))"
        );
        assert_eq!(trace_of(&body), expected, "{call}");
    }
}

#[test]
fn a_continuation_of_an_earlier_form_finishes_that_form_only() {
    let body = "(define k #f) (note (call/cc (lambda (c) (set! k c) 1))) (note 2) (k 3) (note 4)";
    assert_eq!(trace_of(body), "(1 2 3 4)");
}

#[test]
fn a_jump_between_branches_winds_only_what_differs() {
    let body = "(define k #f)
                (within 'shared (lambda ()
                  (if (within 'a (lambda () (within 'b (lambda () (call/cc (lambda (c) (set! k c) #t))))))
                      (within 'c (lambda () (k #f))))))";
    let expected = "((in shared) (in a) (in b) (out b) (out a) (in c) (out c) \
                    (in a) (in b) (out b) (out a) (out shared))";
    assert_eq!(trace_of(body), expected);
}

#[test]
fn guard_tests_outside_the_body_and_declines_inside_it() {
    let body = "(with-exception-handler
                  (lambda (e) (note 'outer) 10)
                  (lambda ()
                    (note (guard (e ((begin (note 'test) #f) 0))
                            (within 'a (lambda () (+ 1 (raise-continuable 'x))))))))";
    assert_eq!(trace_of(body), "((in a) (out a) test (in a) outer (out a) 11)");
}

#[test]
fn handlers_run_with_the_outer_handler_in_force() {
    assert_values(&[
        (
            "(guard (e (#t e))
               (with-exception-handler (lambda (e) (raise (list e))) (lambda () (raise 1))))",
            "(1)",
        ),
        (
            "(guard (e (#t (error-object? e)))
               (with-exception-handler (lambda (e) 'ignored) (lambda () (raise 1))))",
            "#t",
        ),
        ("(guard (e (#t (error-object-irritants e))) (vector-ref #(a) 1))", "(1)"),
        ("(guard (e (#t (error-object-message e))) nowhere)", "\"unbound variable: nowhere\""),
        (
            "(guard (e (#t (list (read-error? e) (file-error? e)))) (read (open-input-string \"(\")))",
            "(#t #f)",
        ),
    ]);
}

#[test]
fn parameters_follow_the_dynamic_extent() {
    let body = "(define p (make-parameter 1 (lambda (n) (* n 10))))
                (define q (make-parameter 'a))
                (define k #f)
                (begin
                  (parameterize ((p 2) (q (p)))
                    (call/cc (lambda (c) (set! k c)))
                    (note (list (p) (q))))
                  (note (list (p) (q)))
                  (if (= (length notes) 2) (k #f)))";
    assert_eq!(trace_of(body), "((20 10) (10 a) (20 10) (10 a))");
}

#[test]
fn a_promise_keeps_the_first_value_it_gets() {
    assert_values(&[
        (
            "(define depth 0)
             (define p (delay (let ((mine depth))
                                (set! depth (+ depth 1))
                                (if (< depth 3) (force p))
                                mine)))
             (list (force p) (force p) depth)",
            "(2 2 3)",
        ),
        (
            "(define n 0) (define a (delay (begin (set! n (+ n 1)) n))) (define b (delay-force a))
          (list (force b) (force a))",
            "(1 1)",
        ),
        (
            "(list (force 1) (force (make-promise 2)) (promise? (force (delay (delay 3)))))",
            "(1 2 #t)",
        ),
    ]);
}

#[test]
fn multiple_values_pass_through_control_procedures() {
    assert_values(&[
        ("(dynamic-wind list (lambda () (values 1 2)) list)", "1 2"),
        ("(guard (e (#f 0)) (values 1 2))", "1 2"),
        ("(call/cc (lambda (k) (dynamic-wind list (lambda () (k 1 2)) list)))", "1 2"),
        (
            "(call-with-values (lambda () (apply values '(1 2 3))) (lambda (a . rest) rest))",
            "(2 3)",
        ),
        ("(apply apply list 1 '(2 (3 4)))", "(1 2 3 4)"),
    ]);
}

#[test]
fn each_record_type_is_distinct() {
    let types = "(define-record-type <a> (make-a y) a? (x a-x set-a-x!) (y a-y))
                 (define-record-type <b> (make-b y) b? (y b-y))";
    let uses = "(define r (make-a 1)) (set-a-x! r 2) (list r (a? r) (b? r) (vector? r) (a-y r))";
    assert_eq!(value_of(&format!("{types} {uses}")), "(#<a 2 1> #t #f #f 1)");
    assert_refused(&[
        (&format!("{types} (b-y (make-a 1))"), "b-y: expected a record of type b"),
        (&format!("{types} (make-a)"), "make-a: expected 1 argument, got 0"),
    ]);
}

#[test]
fn the_standard_environment_is_apart_from_the_program() {
    assert_values(&[
        ("(define (car x) 0) (eval '(car '(1)) (scheme-report-environment 5))", "1"),
        ("(eval '(define x 2) (interaction-environment)) x", "2"),
        ("(eval (list (lambda (x) (* x x)) 3))", "9"),
        ("(define (reverse x) 0) (map - '(1 2))", "(-1 -2)"),
    ]);
    assert_refused(&[
        ("(define x 1) (eval 'x (scheme-report-environment 5))", "unbound variable: x"),
        ("(eval 'car (null-environment 5))", "unbound variable: car"),
        ("(scheme-report-environment 4)", "expected version 5"),
        ("(%state)", "unbound variable"),
    ]);
}

#[test]
fn exit_runs_outstanding_after_thunks_and_cannot_be_caught() {
    let mut interpreter = quiet_interpreter(Context::default());
    let mut run = |text: &str| run_in(&mut interpreter, Program::from_text("test", text));
    run("(define left 0) (define (leave) (set! left (+ left 1)))").unwrap();
    for exit in ["exit", "emergency-exit"] {
        let text = format!("(guard (e (#t 0)) (dynamic-wind list (lambda () ({exit} 3)) leave))");
        assert_eq!(run(&text).unwrap_err().kind(), ErrorKind::Exit(3));
        assert_eq!(run("left").unwrap(), "1");
    }
    for (argument, status) in [("", 0), ("#t", 0), ("#f", 1), ("-1", 255), ("256", 255)] {
        assert_eq!(error_of(&format!("(exit {argument})")).kind(), ErrorKind::Exit(status));
    }
}
