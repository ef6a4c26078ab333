//! What must still work when it happens in the middle of machine code.

use std::sync::atomic::Ordering;
use std::thread;
use std::time::Duration;

use numtower::{Context, Dialect};

use super::{interpreter, outcome};
use crate::support::plain_value_of;

#[track_caller]
fn assert_outcomes(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        for warm_up in [None, Some(0), Some(3), Some(40)] {
            let mut interpreter = interpreter(Context::default(), warm_up);
            assert_eq!(outcome(&mut interpreter, text), *expected, "{warm_up:?}: {text}");
        }
    }
}

#[test]
fn a_running_loop_meets_other_numbers() {
    assert_outcomes(&[
        ("(do ((i 0 (+ i 1)) (n 1 (* n 2))) ((= i 100) n))", "1267650600228229401496703205376"),
        ("(do ((i 0 (+ i 1)) (x 0 (+ x (if (< i 90) 1 0.5)))) ((= i 100) x))", "95.0"),
        ("(do ((i 0 (+ i 1)) (z 1 (* z (if (< i 50) 1.0 +1.0i)))) ((= i 101) z))", "-0.0-1.0i"),
    ]);
}

#[test]
fn a_running_loop_sees_a_redefinition() {
    assert_outcomes(&[
        (
            "(define (step) 1)
             (do ((i 0 (+ i 1)) (sum 0 (+ sum (step))))
                 ((= i 200) sum)
               (if (= i 100) (set! step (lambda () 1000))))",
            "100100",
        ),
        (
            "(define (f n) (* n 2))
             (do ((i 0 (+ i 1)) (sum 0 (+ sum (f 5)))) ((= i 200) sum) (if (= i 100) (set! * -)))",
            "1300",
        ),
    ]);
}

#[test]
fn an_error_in_an_inlined_call_has_its_own_place() {
    let run = "(do ((i 0 (+ i 1))) ((= i 200)) (f (if (< i 150) good bad)))";
    assert_outcomes(&[
        (
            &format!("(define good '(1)) (define bad 5)\n(define (f x) (+ 1 (car x)))\n{run}"),
            "test:2:20: car: expected a pair, got 5",
        ),
        (
            &format!("(define good list) (define (bad) 0)\n(define (f g) (g 1))\n(f abs) {run}"),
            "test:2:15: bad: expected 0 arguments, got 1",
        ),
    ]);
}

#[test]
fn an_object_that_was_put_off_keeps_its_identity() {
    assert_outcomes(&[
        (
            "(define (f n) (let* ((p (cons 0 0)) (q (list p p))) (if (> n 99) (eval 0)) (eq? (car q) (cadr q))))
             (do ((i 0 (+ i 1)) (all #t (and all (f i)))) ((= i 200) all))",
            "#t",
        ),
        (
            "(define (f n) (let ((p (list 0))) (do ((i 0 (+ i 1))) ((= i n) (car p)) (set-car! p (+ (car p) i)))))
             (do ((i 0 (+ i 1)) (last 0 (f 10))) ((= i 100) last))",
            "45",
        ),
    ]);
}

#[test]
fn an_escape_can_turn_out_to_be_re_entered() {
    assert_outcomes(&[(
        "(define saved #f)
         (define (f n) (+ 1 (call/cc (lambda (k) (if (= n 150) (set! saved k)) (k n)))))
         (let ((turns 0))
           (do ((i 0 (+ i 1))) ((= i 200)) (f i) (set! turns (+ turns 1)))
           (if (< turns 300) (saved 0) turns))",
        "300",
    )]);
}

#[test]
fn generators_take_turns_in_loops_and_recursions() {
    assert_outcomes(&[(
        "(define (generator produce)
           (define return #f)
           (define (resume ignored)
             (produce (lambda (item) (call/cc (lambda (k) (set! resume k) (return item)))))
             (return #f))
           (lambda () (call/cc (lambda (k) (set! return k) (resume #f)))))
         (define (span low high yield)
           (if (= (+ low 1) high)
               (yield low)
               (let ((middle (quotient (+ low high) 2))) (span low middle yield) (span middle high yield))))
         (define a (generator (lambda (yield) (span 0 300 yield))))
         (define b (generator (lambda (yield)
                                (do ((i 0 (+ i 10))) (#f) (do ((j 0 (+ j 1))) ((= j 10)) (yield (+ i j)))))))
         (let loop ((sum 0)) (let* ((x (a)) (y (b))) (if x (loop (+ sum (* x y))) sum)))",
        // 299 * 300 * 599 / 6
        "8955050",
    )]);
}

#[test]
fn a_guard_still_catches_after_its_frame_is_captured() {
    assert_outcomes(&[(
        "(define saved #f)
         (define (pause) (call/cc (lambda (k) (set! saved k) 1)))
         (define (f n) (+ 100 (guard (e (#t e)) (+ (pause) (if (odd? n) (raise 10) 0)))))
         (do ((i 0 (+ i 1)) (sum 0 (+ sum (f i)))) ((= i 200) sum))",
        "21100",
    )]);
}

#[test]
fn deep_recursion_and_tail_calls_outgrow_the_processor_stack() {
    assert_outcomes(&[
        ("(define (up n) (if (= n 0) '() (cons n (up (- n 1))))) (length (up 200000))", "200000"),
        (
            "(define (ping n f) (if (= n 0) 'done (f (- n 1) ping)))
             (define (pong n f . rest) (apply f n pong rest))
             (ping 200000 pong)",
            "done",
        ),
    ]);
}

/// With the usual tuning, units arrive at any moment, and some of the callees never get one.
#[test]
fn compiled_and_uncompiled_procedures_call_each_other() {
    let text = "(define (next n) (+ n 1))
                (define adders (list->vector (map (lambda (k) (eval `(lambda (n) (+ (next n) ,k)))) (iota 40))))
                (do ((i 0 (+ i 1)) (sum 0 ((vector-ref adders (modulo i 40)) sum))) ((= i 200000) sum))";
    // 5000 * (1 + 2 + ... + 40)
    assert_eq!(plain_value_of(text), "4100000");
}

#[test]
fn an_interrupt_stops_a_loop_and_a_recursion() {
    for text in [
        "(do () (#f))",
        "(let ((k (call/cc (lambda (k) k)))) (k k))",
        "(define (a) (b)) (define (b) (a)) (a)",
        "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 99)",
    ] {
        let mut interpreter = interpreter(Context::default(), Some(3));
        let flag = interpreter.interrupt_flag();
        thread::spawn(move || {
            thread::sleep(Duration::from_millis(200));
            flag.store(true, Ordering::Relaxed);
        });
        assert!(outcome(&mut interpreter, text).ends_with("interrupted"), "{text}");
    }
}

#[test]
fn compiled_code_follows_a_new_context_and_a_move() {
    let mut first = interpreter(Context::default(), Some(3));
    let run = "(do ((i 0 (+ i 1)) (last #f (f 0.0))) ((= i 20) last))";
    assert_eq!(outcome(&mut first, &format!("(define (f x) (* x -1.0)) {run}")), "-0.0");
    let mut moved = Box::new(first);
    assert_eq!(outcome(&mut moved, run), "-0.0");
    moved.set_context(Context::new(Dialect::Srfi70));
    assert_eq!(outcome(&mut moved, run), "0.0");
}
