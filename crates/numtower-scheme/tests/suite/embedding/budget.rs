//! The budget of steps.

use numtower_scheme::{ErrorKind, Interpreter, Object};

use super::both_ways;

#[track_caller]
fn assert_runs_out(scheme: &mut Interpreter, text: &str) {
    let error = scheme.eval::<()>(text).expect_err(text);
    assert_eq!(error.kind(), ErrorKind::OutOfSteps, "{text}: {error}");
}

#[test]
fn no_handler_or_winder_outlasts_it() {
    for mut scheme in both_ways() {
        // This is compiled before there is a budget.
        let text = "(define (spin n) (if (> n 0) (spin (- n 1)))) (spin 10) (define escaped #f)";
        scheme.eval::<()>(text).unwrap();
        scheme.set_max_steps(Some(50_000));
        for text in [
            "(do () (#f))",
            "(spin 1000000000000)",
            "(let f ((n 60)) (if (> n 0) (begin (f (- n 1)) (f (- n 1)))))",
            "((call/cc call/cc) (call/cc call/cc))",
            "(do () (#f) (guard (e (#t 0)) (car 0)))",
            "(guard (e (#t (set! escaped #t))) (do () (#f)))",
            "(with-exception-handler (lambda (e) (set! escaped #t)) (lambda () (do () (#f))))",
            "(dynamic-wind list (lambda () (do () (#f))) (lambda () (set! escaped #t)))",
            "(guard (e (#t (set! escaped #t))) (expt 7 3000000))",
            "(guard (e (#t (set! escaped #t))) (eval '(do () (#f))))",
            "(define-syntax m (syntax-rules () ((_) (m)))) (m)",
        ] {
            assert_runs_out(&mut scheme, text);
            assert_eq!(scheme.get("escaped"), Ok(false), "{text}");
        }
        scheme.set_max_steps(None);
        assert_eq!(scheme.call("spin", (100_000,)), Ok(()));
    }
}

#[test]
#[cfg(panic = "unwind")]
fn one_huge_operation_is_stopped() {
    let [mut scheme, _] = both_ways();
    scheme.set_max_steps(Some(200_000));
    for text in [
        "(factorial 30000000)",
        "(next-prime (expt 10 2000))",
        "(sin (round-to-bits 1 3000000))",
        "#e1e300000000",
        "(read (open-input-string \"#e1e300000000\"))",
        "(string->number \"#e1e300000000\")",
        "(number->fixed-decimal 1/3 100000000)",
        "(expt 7 300000000)",
        "(flfirst-bessel 1000000 5e5)",
        "(make-vector 10000000)",
        "(list-tail '#0=(1 . #0#) 30000000)",
        "(display (do ((i 0 (+ i 1)) (x 0 (cons x x))) ((= i 99) x)))",
        "(eval (do ((i 0 (+ i 1)) (x 0 (list '+ x x))) ((= i 99) x)))",
    ] {
        assert_runs_out(&mut scheme, text);
    }
}

/// A built-in that looks at all of something large must pay for it, though it allocates nothing.
#[test]
fn a_pass_over_data_counts_by_its_size() {
    let data = "(define n 40000)
                (define l (make-list n '(0))) (define l2 (list-copy l))
                (define v (make-vector n 0)) (define v2 (make-vector n 0))
                (define s (make-string n #\\1)) (define s2 (string-copy s))
                (define b (make-bytevector (* 8 n) 0)) (define b2 (bytevector-copy b))
                (define z (arithmetic-shift 1 (* 64 n))) (define z2 (- (+ z 1) 1))
                (define table (make-hash-table)) (define all (apply values l))";
    for mut scheme in both_ways() {
        scheme.eval::<()>(data).unwrap();
        scheme.set_max_steps(Some(100_000));
        for pass in [
            "(length l)",
            "(list? l)",
            "(memq 'a l)",
            "(assv 1 l)",
            "(last l)",
            "(list-ref l 39999)",
            "(equal? l l2)",
            "(equal? v v2)",
            "(equal? s s2)",
            "(equal? b b2)",
            "(eqv? z z2)",
            "(vector-fill! v 0)",
            "(string-copy! s 0 s2)",
            "(string=? s s2)",
            "(string->symbol s)",
            "(hash l)",
            "(hash b)",
            "(string-hash s)",
            "(hash-table-ref/default table z 0)",
            "(= z z2)",
            "(bit-count z)",
            "(remainder z 7)",
            "(inexact z)",
            "(write-string s)",
            "(call-with-values (lambda () all) (lambda any 0))",
        ] {
            assert_runs_out(&mut scheme, &format!("(do ((i 0 (+ i 1))) ((= i 10)) {pass})"));
        }
        let single = "(do ((i 0 (+ i 1))) ((= i 1000)) (car l) (vector-ref v i) (string-ref s i))";
        assert_eq!(scheme.eval(single), Ok(()));
    }
}

#[test]
fn each_call_has_the_whole_budget_and_counts_about_its_instructions() {
    for mut scheme in both_ways() {
        scheme
            .eval::<()>("(define (sum n) (do ((i 0 (+ i 1)) (s 0 (+ s i))) ((> i n) s)))")
            .unwrap();
        scheme.set_max_steps(Some(100_000));
        for _ in 0..5 {
            assert_eq!(scheme.call("sum", (10_000,)), Ok(50_005_000));
            // A turn has a test, two sums and little else.
            assert!((30_000..80_000).contains(&scheme.steps_taken()), "{}", scheme.steps_taken());
        }
        assert_runs_out(&mut scheme, &"(sum 10000)".repeat(5));
        assert_eq!(scheme.steps_taken(), 100_000);
    }
}

#[test]
fn a_spent_budget_spoils_nothing() {
    let text = "(hash-table-set! table (list (make-string 50 #\\a)) (fold + 0 (sort (iota 9) >)))";
    for budget in (0..4000).step_by(37) {
        let [mut scheme, _] = both_ways();
        scheme.eval::<()>("(define table (make-hash-table))").unwrap();
        scheme.set_max_steps(Some(budget));
        for _ in 0..2 {
            assert!(
                scheme.eval::<()>(text).err().is_none_or(|it| it.kind() == ErrorKind::OutOfSteps)
            );
        }
        scheme.set_max_steps(None);
        assert_eq!(scheme.eval(&format!("{text} (hash-table-values table)")), Ok(vec![36]));
    }
}

#[test]
fn a_slip_is_reported_as_itself_under_a_small_budget() {
    let [mut scheme, _] = both_ways();
    scheme.set_max_steps(Some(1000));
    assert_eq!(scheme.eval::<()>("(sqr 2)").unwrap_err().message(), "unbound variable: sqr");
}

#[test]
fn what_the_host_copies_or_prints_is_limited_too() {
    let [mut scheme, _] = both_ways();
    let shared: Object =
        scheme.eval("(make-list 2000 (make-list 2000 (make-list 2000 0)))").unwrap();
    scheme.set_max_steps(Some(100_000));
    assert_eq!(scheme.written(&shared).unwrap_err().kind(), ErrorKind::OutOfSteps);
    let copy =
        |scheme: &mut Interpreter| scheme.convert::<Vec<Vec<Vec<u64>>>>(&shared).unwrap_err();
    assert_eq!(copy(&mut scheme).kind(), ErrorKind::OutOfSteps);
    scheme.set_max_steps(None);
    scheme.set_max_memory(1 << 20);
    assert!(copy(&mut scheme).message().starts_with("out of memory"));
}
