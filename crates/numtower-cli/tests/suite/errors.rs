//! How errors are reported.

use crate::support::{command, outcome, run, run_among, run_program};

#[test]
fn a_report_has_the_procedure_the_value_and_the_place() {
    let outcome = run_program(&[], "(display 1)\n(define (f x)\n  (+ 1 (sqrt x)))\n(f \"two\")\n");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), "1"));
    let report = [
        r#"error: sqrt: expected a number, got "two""#,
        " --> program.scm:3:8",
        "  |",
        "3 |   (+ 1 (sqrt x)))",
        "  |        ^^^^^^^^",
    ];
    assert_eq!(outcome.stderr.lines().collect::<Vec<_>>(), report);
}

#[test]
fn columns_count_characters() {
    run_program(&[], "\"ππ\"\t(car 5)").assert_fails(1, &["program.scm:1:6"]);
}

#[test]
fn an_error_in_a_loaded_file_names_that_file() {
    let files = [("a.scm", &b"(load \"b.scm\")"[..]), ("b.scm", b"\n (odd? 1/2)")];
    run_among(&files, &["a.scm"]).assert_fails(1, &["odd?", "1/2", "b.scm:2:2"]);
}

#[test]
fn huge_values_and_lines_are_cut_short() {
    let digits = "7".repeat(100_000);
    for source in [
        "(car (expt 7 100000))".to_owned(),
        "(odd? (/ (expt 7 100000) 2))".to_owned(),
        "(sqrt (make-vector 100000 0))".to_owned(),
        format!("(car {digits})"),
        format!("{digits} (car 1) {digits}"),
    ] {
        let outcome = run_program(&[], source);
        outcome.assert_fails(1, &["program.scm:1:"]);
        assert!(outcome.stderr.len() < 1000, "{}", outcome.stderr);
    }
}

#[test]
fn slips_get_their_cause_and_mend() {
    for (text, mention) in [
        ("(sqr 4)", "did you mean `sqrt`?"),
        ("(SQRT 4)", "--fold-case"),
        ("(+ −1 2)", "minus"),
        ("(display “a”)", "curly quote"),
        ("(+ 1,000 1)", "comma"),
        ("1 + 2", "infix"),
        ("2^10", "expt"),
        ("#lang racket", "#lang"),
        ("1\n  (list (+ 1 2)\n\n", ":2:3"),
    ] {
        let outcome = run(&["-e", text]);
        outcome.assert_fails(1, &[mention]);
        assert_eq!(outcome.stdout, "", "{text}");
    }
}

#[test]
fn an_unreadable_file_is_named() {
    run_among(&[], &["absent.scm"]).assert_fails(1, &["absent.scm"]);
    let folder = tempfile::tempdir().unwrap();
    let name = folder.path().to_str().unwrap();
    run(&[name]).assert_fails(1, &[name]);
}

#[test]
fn colour_is_off_in_a_pipe_unless_forced() {
    let report = |variable| {
        let mut command = command(&["-e", "(car 1)"]);
        outcome(command.env_remove("NO_COLOR").env(variable, "1")).stderr
    };
    assert!(report("CLICOLOR_FORCE").contains('\x1b'));
    assert!(!report("CLICOLOR").contains('\x1b'));
}
