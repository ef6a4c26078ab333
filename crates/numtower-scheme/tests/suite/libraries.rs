//! `define-library`, as section 5.6 of R7RS has it.

use std::fs;

use numtower::Context;
use numtower_scheme::Program;
use tempfile::TempDir;

use crate::support::{assert_refused, assert_values, quiet_interpreter, run, run_in, value_of};

const COUNTER: &str = "
    (define-library (tools counter)
      (export next! count (rename reset! restart!) twice for)
      (import (scheme base))
      (begin
        (define count 0)
        (define (next!) (set! count (step count)) count)
        (define (step n) (+ n 1))
        (define (reset!) (set! count 0))
        (define-syntax twice (syntax-rules () ((_) (begin (set! count (step count)) (next!)))))
        (define-syntax for
          (syntax-rules (in else)
            ((_ x in items else other) (if (null? items) other (map (lambda (x) (step x)) items)))))))";

fn with_counter(program: &str) -> String {
    format!("{COUNTER} {program}")
}

fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

#[test]
fn exports_are_shared_and_the_rest_is_private() {
    assert_values(&[
        (&with_counter("(import (tools counter)) (next!) (next!) count"), "2"),
        (&with_counter("(import (tools counter)) (next!) (restart!) count"), "0"),
        (&with_counter("(import (prefix (only (tools counter) next!) c:)) (c:next!)"), "1"),
        (&with_counter("(import (tools counter)) (define count 9) (list (next!) count)"), "(1 9)"),
    ]);
    assert_refused(&[
        (&with_counter("(import (tools counter)) step"), "unbound variable: step"),
        (&with_counter("(import (tools counter)) reset!"), "unbound variable: reset!"),
        (&with_counter("(import (tools counter)) (set! count 1)"), "which is imported"),
        (&with_counter("(next!)"), "unbound variable: next!"),
    ]);
}

#[test]
fn exported_macros_mean_what_they_meant_in_the_library() {
    let program = "(import (only (tools counter) twice for))
                   (define (step n) 'mine) (define (map . _) 'mine) (define count 'mine)
                   (let ((if list) (next! 0)) (list (twice) (for x in '(1 2) else 0) count))";
    assert_eq!(value_of(&with_counter(program)), "(2 (2 3) mine)");
}

#[test]
fn a_library_runs_once_when_it_is_first_imported() {
    let program = "
        (define-library (a) (export a) (import (scheme base) (tools counter)) (begin (define a (next!))))
        (define-library (b) (export b count)
          (import (scheme base) (a) (tools counter)) (begin (define b (next!))))
        (define-library (never) (import (scheme base) (tools counter)) (begin (next!)))
        (import (b) (a)) (import (a))
        (list a b count (eval 'count (environment '(b))))";
    assert_eq!(value_of(&with_counter(program)), "(1 2 2 2)");
}

#[test]
fn each_environment_has_its_own_imports() {
    let library = |name| {
        format!(
            "(define-library ({name}) (export x) (import (scheme base)) (begin (define x '{name})))"
        )
    };
    let program = "(define in-a (environment '(a))) (define in-b (environment '(b)))
                   (list (eval 'x in-a) (eval 'x in-b) (eq? in-a (environment '(a))))";
    assert_eq!(value_of(&format!("{} {} {program}", library("a"), library("b"))), "(a b #t)");
}

#[test]
fn a_library_overrides_a_built_in_whatever_the_order_of_imports() {
    let library = "(define-library (mine) (export square) (import (except (scheme base) square))
                     (begin (define (square x) 'mine)))";
    for imports in ["(mine) (scheme base)", "(scheme base) (mine)"] {
        assert_eq!(value_of(&format!("{library} (import {imports}) (square 2)")), "mine");
    }
}

#[test]
fn faults_in_libraries_are_named() {
    assert_refused(&[
        (
            "(define-library (a) (export x) (import (scheme base))) (import (a))",
            "`x` is exported, but",
        ),
        ("(define-library (a) (export x) (begin (define x 1))) (import (a))", "`(scheme base)`"),
        (
            "(define-library (a) (import (scheme base)) (begin (display 1))) (import (a))",
            "display; a library sees only what it imports: add `(import (scheme write))`",
        ),
        ("(define y 1) (define-library (a) (begin y)) (import (a))", "unbound variable: y"),
        ("(define-library (a) (define x 1))", "definitions go in `(begin ...)`"),
        ("(define-library a)", "`a` is not the name of a library"),
        ("(define-library)", "malformed `define-library`"),
        ("(define-library (a) (export (x y))) (import (a))", "malformed `export`"),
        ("(let () (define-library (a)) 1)", "top level"),
        ("(import (no such))", "no file no/such.sld"),
        (
            "(define-library (a) (import (b))) (define-library (b) (import (a))) (import (a))",
            "circle: (a) imports (b) imports (a)",
        ),
    ]);
}

#[test]
fn a_failed_import_leaves_the_library_still_to_run() {
    let mut interpreter = quiet_interpreter(Context::default());
    let mut run = |text: &str| run_in(&mut interpreter, Program::from_text("test", text));
    run(COUNTER).unwrap();
    run("(import (tools counter) (missing))").unwrap_err();
    let shy = "(define-library (shy) (export x) (import (scheme base) (tools counter))
                 (begin (if (= (next!) 1) (error \"not yet\")) (define x count)))";
    run(shy).unwrap();
    assert_eq!(run("(import (shy))").unwrap_err().message(), "not yet");
    assert_eq!(run("(import (shy)) x").unwrap(), "2");
}

#[test]
fn files_beside_the_program_hold_libraries_with_every_declaration() {
    let folder = folder_of(&[
        (
            "shapes/area.sld",
            "(define-library (shapes area)
               (include-library-declarations \"exports.scm\")
               (cond-expand ((library (shapes none)) (import (shapes none)))
                            ((and r7rs (library (shapes 2))) (import (scheme base) (shapes 2)))
                            (else))
               (include \"box.scm\") (include-ci \"old.scm\"))",
        ),
        ("shapes/exports.scm", "(export box) (export cube)"),
        ("shapes/box.scm", "(define (box x) (* x x))"),
        ("shapes/old.scm", "(DEFINE (Cube X) (* TWO 3 (box x)))"),
        (
            "shapes/2.sld",
            "(define-library (shapes 2) (export two) (import (scheme base)) (begin (define two 2)))",
        ),
        ("main.scm", "(import (shapes area)) (list (box 3) (cube 2))"),
    ]);
    assert_eq!(run(Program::open(folder.path().join("main.scm")).unwrap()).unwrap(), "(9 24)");
}

#[test]
fn added_folders_are_searched_in_order() {
    let library = |value| {
        format!("(define-library (a) (export x) (import (scheme base)) (begin (define x {value})))")
    };
    let first =
        folder_of(&[("a.sld", &library(1)), ("b.sld", &library(0)), ("c.sld", "(define x 1)")]);
    let second =
        folder_of(&[("a.sld", &library(2)), ("d.sld", "(define-library (d) (import (d)))")]);
    let mut interpreter = quiet_interpreter(Context::default());
    interpreter.add_library_folder(first.path());
    interpreter.add_library_folder(second.path());
    let mut run = |text: &str| run_in(&mut interpreter, Program::from_text("test", text));
    assert_eq!(run("(import (a)) x").unwrap(), "1");
    for (name, words) in [
        ("b", "b.sld does not define the library `(b)`"),
        ("c", "only `define-library` forms"),
        ("d", "(d) imports (d)"),
        (".. a", "there is no library `(.. a)`"),
    ] {
        let error = run(&format!("(import ({name}))")).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}
