//! The warning for a comparison that `-0/1` decides.

use crate::support::{evaluate, run};

const NORTH: &str = "(assoc (list (- 0) 1) '(((0 1) . north)))";

#[test]
fn each_kind_of_comparison_warns_once_with_its_place_and_keeps_its_answer() {
    for comparison in [
        NORTH,
        "(eqv? (- 0) 0)",
        "(if (eqv? 0 (- 0)) #t #f)",
        "(equal? (vector 1 (make-rectangular (- 0) 1)) #(1 +i))",
        "(case (- 0) ((0) #t) (else #f))",
        "(case (- 0) ((9 8 7 6 5 4 3 2 1 0) #t) (else #f))",
        "(memv (- 0) '(1 0))",
        "(memq (- 0) '(1 0))",
        "(member (- 0) '(0))",
        "(assv (- 0) '((0)))",
        "(null? (delete (- 0) '(0)))",
        "(hash-table-exists? (alist->hash-table '(((0 1)))) (list (- 0) 1))",
        "(hash-table-exists? (alist->hash-table '((0)) eqv?) (- 0))",
    ] {
        let outcome = run(&["-e", &format!("(define (f)\n{comparison})\n(list (f) (f))")]);
        outcome.assert_fails(0, &["`-0/1`", "command line:2:", "--dialect unsigned-zero"]);
        assert_eq!(outcome.stderr.matches("warning:").count(), 1, "{comparison}");
        assert_eq!(outcome.stdout, "(#f #f)\n", "{comparison}");
    }
}

#[test]
fn there_is_no_warning_if_something_else_differs_too() {
    for comparison in [
        "(equal? (list (- 0) 1) '(0 2))",
        "(eqv? (- 0) 0.0)",
        "(eqv? 1/2 0.5l0)",
        "(eqv? -0.0 0.0)",
    ] {
        assert_eq!(evaluate(comparison), "#f");
    }
}

#[test]
fn there_is_no_warning_for_one_who_has_chosen() {
    assert_eq!(run(&["--dialect", "extended", "-e", NORTH]).success(), "#f\n");
    assert_eq!(evaluate(&format!("(define zero -0/1) {NORTH}")), "#f");
    let found = "((0 1) . north)";
    assert_eq!(run(&["--dialect", "unsigned-zero", "-e", NORTH]).success().trim_end(), found);
    assert_eq!(evaluate(&format!("(import (numtower unsigned-zero)) {NORTH}")), found);
}
