//! Runs the checks in `tests/language`, which follow the chapters of R5RS.

use numtower::{Context, Dialect};
use numtower_scheme::{Interpreter, Program};

use crate::support::assert_refused;

fn assert_checks_pass(source: &str) {
    let expected = source.lines().filter(|line| line.starts_with("(check")).count();
    for (dialect, is_eager) in [(Dialect::Extended, false), (Dialect::R7rs, true)] {
        let mut interpreter = Interpreter::new(Context::new(dialect));
        if is_eager {
            interpreter.collect_eagerly();
        }
        let mut run = |text| interpreter.run(Program::from_text("checks", text)).unwrap();
        run(include_str!("../language/harness.scm"));
        run(source);
        let outcome = run("(cons checks failures)");
        assert_eq!(interpreter.written(&outcome[0]).unwrap(), format!("({expected})"));
    }
}

macro_rules! topics {
    ($($topic:ident)*) => {$(
        #[test]
        fn $topic() {
            assert_checks_pass(include_str!(concat!("../language/", stringify!($topic), ".scm")));
        }
    )*};
}

topics!(expressions macros definitions lists text vectors control ports);

/// R7RS leaves these cases open, so the portable checks cannot have them.
#[test]
fn circular_lists_and_absurd_sizes_are_errors() {
    let ring = "'#0=((1) (2) . #0#)";
    for procedure in ["reverse", "list-copy", "list->vector", "memq 0", "assoc 0", "apply +"] {
        assert_refused(&[(&format!("({procedure} {ring})"), "expected a")]);
    }
    assert_refused(&[
        (&format!("(append {ring} '())"), "expected a proper list"),
        (&format!("(list-ref {ring} (expt 10 18))"), "out of range"),
        ("(make-list (expt 10 12))", "out of memory"),
        ("(make-vector (expt 10 30))", "out of memory"),
        ("(make-string (expt 2 62))", "out of memory"),
        ("(substring \"abc\" 2 1)", "substring: expected an end from 2 to 3, got 1"),
    ]);
}
