//! What WebAssembly lacks gives an error, not a trap.

use crate::support::{assert_refused, assert_values};

#[test]
fn there_are_no_files_and_no_clock() {
    assert_refused(&[("(open-input-file \"a\")", "cannot open"), ("(current-jiffy)", "no clock")]);
    assert_values(&[("(list (get-environment-variables) (< (random 10) 10))", "(() #t)")]);
}

#[test]
fn nesting_is_refused_before_the_engine_runs_out_of_stack() {
    for (open, close) in [("(+ 0 ", ")"), ("((lambda () ", "))"), ("(let ((a ", ")) a)")] {
        let nested = |depth| format!("{}0{}", open.repeat(depth), close.repeat(depth));
        assert_values(&[(&nested(160), "0")]);
        assert_refused(&[(&nested(501), "nested")]);
    }
    assert_refused(&[("(define-syntax m (syntax-rules () ((_) (+ 1 (m))))) (m)", "nested")]);
    assert_values(&[("(let f ((n 100000)) (if (= n 0) 0 (+ 1 (f (- n 1)))))", "100000")]);
}
