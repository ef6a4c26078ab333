//! The expander: malformed syntax, imports, and the limits on depth and work.

use numtower::{Context, Dialect};
use numtower_scheme::{ErrorKind, Interpreter, Program};

use crate::support::{assert_refused, value_of};

#[test]
fn malformed_syntax_is_refused() {
    assert_refused(&[
        ("(if)", "the form is `(if test consequent [alternative])`"),
        ("(let ((x)) x)", "malformed `let`"),
        ("(quote . a)", "malformed `quote`"),
        ("(lambda (x 1) x)", "expected a name, not `1`"),
        ("(lambda (x x) x)", "`x` is bound twice"),
        ("(let () (define x 1) (define x 2) x)", "`x` is bound twice"),
        ("(lambda () (define x 1))", "must end with an expression"),
        ("(if 1 (define x 1))", "`define` is not an expression"),
        ("(cond (else 1) (2))", "no clause may follow `else`"),
        ("(map if '())", "`if` is syntax"),
        ("(set! if 1)", "cannot assign"),
        ("()", "'()"),
        ("(+ 1 . 2)", "dot"),
        ("`,@'(1)", "`,@` must stand for items"),
        ("(letrec ((a (+ b 1)) (b (+ a 1))) a)", "b"),
        ("(define-record-type t (make y) t? (x t-x))", "`y` is not one of the fields"),
    ]);
}

#[test]
fn faulty_macros_are_refused() {
    let rule =
        |rule: &str, usage: &str| format!("(define-syntax m (syntax-rules () {rule})) {usage}");
    assert_refused(&[
        (&rule("((_ a) a)", "(m 1 2)"), "no rule of the macro `m` matches `(m 1 2)`"),
        (&rule("((_ a a) a)", ""), "`a` appears twice"),
        (&rule("((_ a ... b ...) 1)", ""), "only once in a list"),
        (&rule("((_ a ...) a)", ""), "as many ellipses"),
        (&rule("((_ a) (a ...))", ""), "no pattern variable"),
        (&rule("((_ (a ...) (b ...)) '((a b) ...))", "(m (1) (2 3))"), "different numbers"),
        (&rule("((_ a) (syntax-error \"bad:\" a))", "(m (1 . 2))"), "bad: (1 . 2)"),
    ]);
}

#[test]
fn what_is_left_out_says_so() {
    assert_refused(&[
        ("(define-syntax m (lambda (x) x))", "only `syntax-rules`"),
        ("(define-macro (m x) x)", "only `syntax-rules`"),
        ("(import (srfi 1000))", "there is no library `(srfi 1000)`"),
        ("(import (rnrs))", "`(rnrs)`; it belongs to R6RS; write `(import (scheme base)"),
        ("(import (rnrs base (6)))", "R6RS"),
        ("(import (srfi :1 lists))", "`(import (srfi 1))`"),
        ("(use-modules (srfi srfi-1))", "`use-modules` belongs to Guile: write as in `(import"),
        ("(use-modules ((srfi srfi-1) #:select (fold)))", "in place of `use-modules`"),
        ("(require racket/list)", "`require` belongs to Racket and others: write"),
    ]);
}

#[test]
fn a_macro_scope_that_ends_in_a_definition_is_spliced() {
    let scope = "(let-syntax ((two (syntax-rules () ((_) 2))))
                   (letrec-syntax () (define (f) (two))))";
    let text = format!("(define (two) 'outer) {scope} (list (f) (two))");
    assert_eq!(value_of(&text), "(2 outer)");
    assert_eq!(value_of(&format!("(let () {text})")), "(2 outer)");
}

#[test]
fn forms_in_one_begin_see_the_macros_of_their_time() {
    let text = "(begin (define-syntax m (syntax-rules () ((_) 1))) (define (first) (m))
                       (define-syntax m (syntax-rules () ((_) 2))) (define (second) (m))
                       (define (m) 3)
                       (list (first) (second) (m)))";
    assert_eq!(value_of(text), "(1 2 3)");
}

#[test]
fn imports_add_names_for_the_originals() {
    let text = "(import (prefix (except (scheme base) car) s:)
                        (rename (only (scheme base) car cdr) (car cdr) (cdr car)))
                (s:define (+ a b) 'mine)
                (s:cond (#f 0) (s:else (s:list (s:+ 1 2) (+ 1 2) (car '(1 . 2)))))";
    assert_eq!(value_of(text), "(3 mine 2)");
    assert_refused(&[
        ("(import (only (scheme write) car))", "does not export `car`"),
        ("(import (prefix (except (scheme base) car) s:)) s:car", "unbound"),
        ("(let () (import (scheme base)) 1)", "top level"),
    ]);
}

#[test]
fn leading_imports_choose_the_dialect() {
    for (text, dialect) in [
        ("1", Dialect::Extended),
        ("1 (import (scheme base))", Dialect::Extended),
        ("(import (srfi 9))", Dialect::Extended),
        ("(import (scheme base) (numtower unsigned-zero))", Dialect::UnsignedZero),
        ("(define-library (a) (import (scheme base))) (import (a))", Dialect::R7rs),
        ("(define-library (a)) (import (a) (srfi 70))", Dialect::Srfi70),
        ("; comment\n(import (only (scheme base) car))", Dialect::R7rs),
        ("(import (scheme base) (srfi 70))", Dialect::Srfi70),
        ("(import (scheme base)) (import (srfi 70)) (import (scheme write))", Dialect::Srfi70),
    ] {
        let mut interpreter = Interpreter::new(Context::default());
        interpreter.run(Program::from_text("test", text).choosing_its_dialect()).unwrap();
        assert_eq!(interpreter.context().dialect(), dialect, "{text}");
    }
}

#[test]
fn an_error_leaves_no_scope_open() {
    let mut interpreter = Interpreter::new(Context::default());
    let mut run = |text| interpreter.run(Program::from_text("test", text));
    assert_eq!(run("(let ((list 1)) (if))").unwrap_err().kind(), ErrorKind::Syntax);
    let values = run("(define x (list 1)) x").unwrap();
    assert_eq!(interpreter.written(&values[0]).unwrap(), "(1)");
}

#[test]
fn code_nests_ten_thousand_deep() {
    let increment = "(define-syntax up (syntax-rules () ((_ e) (+ 1 e)))) (define x 0)";
    for (open, innermost, close) in [
        ("(+ 1 ", "0", ")"),
        ("(up ", "0", ")"),
        ("(let ((x (+ x 1))) ", "x", ")"),
        ("(let loop ((x (+ x 1))) (if #f (loop 0) ", "x", "))"),
        ("((lambda () (define (f) ", "10000", ") (+ (f) 0)))"),
        ("(car `(,(+ 1 ", "0", ")))"),
        ("(let-syntax () ", "10000", ")"),
    ] {
        let text =
            format!("{increment} {}{innermost}{}", open.repeat(10_000), close.repeat(10_000));
        assert_eq!(value_of(&text), "10000", "{open}");
    }
}

#[test]
fn wide_forms_work() {
    let many = |each: fn(usize) -> String| (0..5000).map(each).collect::<String>();
    let definitions = many(|n| format!("(define v{n} {n})"));
    let clauses = many(|n| format!("((= x {n}) {n})"));
    let items = many(|n| format!(" ,(+ {n} 0)"));
    for text in [
        format!("(begin {definitions} v4999)"),
        format!("(let () {definitions} v4999)"),
        format!("(let ((x 4999)) (cond {clauses}))"),
        format!("(list-ref `({items}) 4999)"),
    ] {
        assert_eq!(value_of(&text), "4999");
    }
}

/// The limit on work is tested beside its code, with a budget that runs out sooner.
#[test]
fn endless_nesting_is_an_error() {
    assert_refused(&[("(define-syntax m (syntax-rules () ((_) (+ 1 (m))))) (m)", "endless")]);
}
