//! The ways to start the command, and its flags.

use crate::support::{evaluate, run, run_among, run_piped, run_program};

#[test]
fn a_file_prints_only_what_the_program_prints() {
    assert_eq!(run_program(&[], "(+ 1 2) (display 1/3) 'last").success(), "1/3");
    assert_eq!(run_program(&[], "").success(), "");
}

#[test]
fn everything_after_the_file_goes_to_the_program() {
    let files = [("p.scm", &b"(write (command-line))"[..])];
    let output = run_among(&files, &["--fold-case", "p.scm", "--help", "-e", "--", "-5", "a b"]);
    assert_eq!(output.success(), r#"("p.scm" "--help" "-e" "--" "-5" "a b")"#);
    assert_eq!(run_among(&files, &["p.scm", "--", "x"]).success(), r#"("p.scm" "--" "x")"#);
}

#[test]
fn eval_writes_the_last_value() {
    for (text, output) in [
        ("(define x 2) 1 (/ x 6)", "1/3\n"),
        (r#""a\nb""#, "\"a\\nb\"\n"),
        ("(floor/ 7 2)", "3\n1\n"),
        ("(values)", ""),
        ("(define x 2)", ""),
        ("(display 1)", "1"),
        ("", ""),
    ] {
        assert_eq!(run(&["-e", text]).success(), output, "{text}");
    }
}

#[test]
fn eval_takes_text_that_begins_with_a_minus() {
    for (text, value) in [("-5", "-5"), ("-1/0", "-1/0"), ("-i", "-i"), ("(- 1)", "-1")] {
        assert_eq!(evaluate(text), value);
    }
    assert_eq!(run(&["-e", "-0/1", "--dialect", "r7rs"]).success(), "0\n");
}

#[test]
fn leading_imports_choose_the_dialect_unless_the_flag_does() {
    let probe = "(display (guard (e (#t 'error)) (/ 1 0)))";
    for (flags, imports, expected) in [
        (&[][..], "", "1/0"),
        (&[], "(import (srfi 70))", "+inf.0"),
        (&[], "(import (scheme base) (srfi 70))", "+inf.0"),
        (&[], "(import (scheme base)) (import (srfi 70))", "+inf.0"),
        (&[], "; A comment.\n(import (scheme base) (scheme write))", "error"),
        (&["--dialect", "extended"], "(import (scheme base))", "1/0"),
        (&["--dialect=srfi-70"], "", "+inf.0"),
    ] {
        let source = format!("{imports} {probe}");
        assert_eq!(run_program(flags, &source).success(), expected, "{source}");
        assert_eq!(run(&[flags, &["-e", &source]].concat()).success(), expected, "{source}");
        assert_eq!(run_piped(flags, &source).success(), expected, "{source}");
    }
}

#[test]
fn case_is_folded_on_request() {
    assert_eq!(evaluate("'Abc"), "Abc");
    assert_eq!(evaluate("#!fold-case (SQRT 4)"), "2");
    assert_eq!(run(&["--fold-case", "-e", "(SQRT 4)"]).success(), "2\n");
    assert_eq!(run_program(&["--fold-case"], "(DISPLAY 'Abc)").success(), "abc");
    assert_eq!(run_piped(&["--fold-case"], "'Abc").success(), "abc\n");
}

#[test]
fn precision_applies_to_reading_computing_and_printing() {
    let at = |digits, text| run(&["--precision", digits, "-e", text]).success();
    let pi = at("1000", "(* 4 (atan 1))");
    // Places 981 to 1000 of pi are 66111959092164201989.
    assert!(
        pi.starts_with("3.14159265358979323846") && pi[982..].starts_with("661119590921642019")
    );
    assert_eq!(at("30", "(list 0.1 0.1d0 (= 0.1 0.1d0))"), "(0.1 0.1d0 #f)\n");
    assert_eq!(at("1000000", "0.5"), "0.5\n");
}

#[test]
fn max_bits_limits_exact_numbers() {
    let within_100 = |text| run(&["--max-bits", "100", "-e", text]);
    assert_eq!(within_100("(integer-length (expt 2 99))").success(), "100\n");
    within_100("(expt 2 100)").assert_fails(1, &["expt", "100 bits"]);
}

#[test]
fn exit_sets_the_status_and_keeps_the_output() {
    for (argument, status) in [("", 0), ("#t", 0), ("#f", 1), ("7", 7)] {
        let outcome = run_program(&[], format!("(display 1) (exit {argument}) (display 2)"));
        assert_eq!((outcome.status, &*outcome.stdout, &*outcome.stderr), (Some(status), "1", ""));
    }
}

#[test]
fn wrong_usage_has_status_2() {
    for (args, mention) in [
        (&["--dialect", "r6rs"][..], "extended, unsigned-zero, srfi-70 and r7rs"),
        (&["--precision", "0"], "at least one digit"),
        (&["--precision", "1000001"], "a million digits"),
        (&["--precision", "99999999999999999999999"], "a million digits"),
        (&["--precision", "-5"], "number of digits"),
        (&["--precision", "many"], "number of digits"),
        (&["--max-bits", "10"], "64"),
        (&["--dialet", "r7rs"], "--dialect"),
        (&["-e"], "TEXT"),
        (&["(+ 1 2)"], "put -e before it"),
        (&["-e", "1", "file.scm"], "cannot be used with"),
    ] {
        let outcome = run(args);
        outcome.assert_fails(2, &[mention]);
        assert_eq!(outcome.stdout, "");
    }
}

#[test]
fn version_and_help() {
    assert_eq!(run(&["--version"]).success(), format!("numtower {}\n", env!("CARGO_PKG_VERSION")));
    let (help, manual) = (run(&["--help"]).success(), include_str!("../../docs/command.md"));
    let flags: Vec<_> = help.split_whitespace().filter(|word| word.starts_with("--")).collect();
    assert!(flags.contains(&"--precision"));
    for flag in flags {
        assert!(manual.contains(flag), "{flag} is not in the manual");
    }
}

#[test]
fn the_sandbox_runs_a_program_from_a_file_but_lets_it_open_none() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("nosy.scm");
    let program = "(display (guard (e (#t (error-object-message e))) (load (car (command-line)))))";
    std::fs::write(&path, program).unwrap();
    let output = run(&["--sandbox", path.to_str().unwrap()]).success();
    assert!(output.starts_with("the sandbox refused to open"), "{output}");
}

#[test]
fn libraries_are_found_under_each_folder_given() {
    let folder = tempfile::tempdir().unwrap();
    let library = "(define-library (a) (export x) (import (scheme base)) (begin (define x 1)))";
    std::fs::write(folder.path().join("a.sld"), library).unwrap();
    let found = run(&["-I", "none", "-I", folder.path().to_str().unwrap(), "-e", "(import (a)) x"]);
    assert_eq!(found.success(), "1\n");
    run(&["-I", "none", "-e", "(import (a))"]).assert_fails(1, &["no library `(a)`", "none/a.sld"]);
}

#[test]
fn memory_is_limited_by_a_flag_that_the_error_names() {
    let hold = "(vector-length (make-vector 1000000))";
    run(&["--max-memory", "8M", "-e", hold]).assert_fails(1, &["at most 8 MiB", "--max-memory"]);
    assert_eq!(run(&["--max-memory", "64M", "-e", hold]).success(), "1000000\n");
    run(&["--max-memory", "64", "-e", hold]).assert_fails(2, &["such as 64M or 8G"]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_memory_limit_respects_ulimit() {
    let endless = "(do ((all '() (cons (make-vector 1000) all))) (#f))";
    let mut shell = std::process::Command::new("sh");
    shell.args([
        "-c",
        "ulimit -v 409600; exec \"$0\" -e \"$1\"",
        crate::support::NUMTOWER,
        endless,
    ]);
    crate::support::outcome(&mut shell).assert_fails(1, &["at most 200 MiB"]);
}
