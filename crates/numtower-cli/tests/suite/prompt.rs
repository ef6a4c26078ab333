//! The prompt, through a pseudo-terminal.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use numtower::Context;
use numtower_scheme::Interpreter;

use crate::support::answers;
use crate::terminal::Terminal;

const UP: &str = "\x1b[A";
const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
/// The line editor turns bracketed paste on as it begins to read, and off when it has a line.
const READY: &str = "\x1b[?2004h";
const ACCEPTED: &str = "\x1b[?2004l";

fn start(colour: bool, state: &Path) -> Terminal {
    let environment = [("TERM", "xterm"), ("NO_COLOR", if colour { "" } else { "1" })];
    let mut terminal = Terminal::start(&[], &environment, state);
    terminal.expect(READY);
    terminal
}

/// Types `keys` and Enter, and gives the reply.
#[track_caller]
fn enter(terminal: &mut Terminal, keys: &str) -> String {
    terminal.press(&format!("{keys}\r"));
    terminal.expect(ACCEPTED);
    terminal.expect(READY).trim().to_owned()
}

#[test]
fn a_session() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = start(false, state.path());
    let huge = format!("1{0}...0{0} (5001 digits) ; ,full shows it all", "0".repeat(19));
    for (keys, reply) in [
        ("(define (half x) ; a comment (\r(/ x 2))", ""),
        ("(hal\t 5)", "5/2 ; 2.5"),
        ("(* it 4)", "10"),
        (UP, "40"),
        ("(display \"(\") #\\(", "(\n#\\("),
        ("\"(5 digits)\"", "\"(5 digits)\""),
        ("(expt 10 5000)", &huge),
        (",fu\t", &format!("1{}", "0".repeat(5000))),
        ("(list it)", &format!("({}) ; ,full shows it all", huge.split(" ;").next().unwrap())),
        ("(/ (expt 10 400))", &format!("1/1{} ; 1.0e-400", "0".repeat(400))),
        (",help abs", "(abs x)\n  The absolute value.\n  (abs -7/2) ; => 7/2"),
        (
            ",help PRIM",
            "(next-prime x)  The least prime above x.\n\
             (prime? n)      Whether n is prime, by the Baillie-PSW test.",
        ),
        (",help baillie", "(prime? n)  Whether n is prime, by the Baillie-PSW test."),
        (",help zebra", "error: no built-in procedure matches `zebra`"),
        (",dialect sr\t", "; the dialect is srfi-70"),
        ("(/ 0)", "+inf.0"),
        (",precision 30", "; inexact numbers are longs of 101 bits, good for 30 digits"),
        ("(precision-bits 0.1)", "101"),
        (",precision 0", "error: a precision needs at least one digit"),
        ("#!fold-case", ""),
        ("(HALF 2)", "1"),
        ("(define it 1)", ""),
        ("(+ it 1)", "2"),
        ("it", "1"),
    ] {
        assert_eq!(enter(&mut terminal, keys), reply, "{keys}");
    }
    assert!(enter(&mut terminal, ",time (half\r4)").starts_with("2\n; "));

    let report = enter(&mut terminal, "(+ 1 (hlaf 2))");
    assert!(report.contains(" ^^^^") && report.contains("did you mean `half`?"), "{report}");
    assert!(!report.contains('\x1b'));

    terminal.press("(do () (#f) (guard (e (#t #f)) (half 1)))\r");
    terminal.expect(" s; Ctrl-C stops");
    terminal.press(CONTROL_C);
    terminal.expect("interrupted");
    terminal.expect(READY);
    assert_eq!(enter(&mut terminal, "(half 14)"), "7");

    terminal.press(CONTROL_D);
    assert_eq!(terminal.exit_status(), Some(0));
}

#[test]
fn lines_typed_ahead_all_run() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = start(false, state.path());
    terminal.press("(define a 6)\r(define b 7)\r(exit (* a b))\r");
    assert_eq!(terminal.exit_status(), Some(42));
}

#[test]
fn history_outlives_the_session() {
    let state = tempfile::tempdir().unwrap();
    let mut first = start(false, state.path());
    enter(&mut first, "(* 6 7)");
    first.press("(exit 3)\r");
    assert_eq!(first.exit_status(), Some(3));
    assert!(fs::read_to_string(state.path().join("numtower/history")).unwrap().contains("(* 6 7)"));
    let folder = fs::metadata(state.path().join("numtower")).unwrap();
    assert_eq!(folder.permissions().mode() & 0o777, 0o700);
    let mut second = start(false, state.path());
    assert_eq!(enter(&mut second, &UP.repeat(2)), "42");
    second.press(",quit\r");
    assert_eq!(second.exit_status(), Some(0));
}

#[test]
fn colour_marks_the_matching_bracket_and_errors() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = start(true, state.path());
    terminal.press("(car 1)");
    terminal.expect("m(\x1b[0mcar 1)");
    assert!(enter(&mut terminal, "").contains("merror\x1b["));
}

#[test]
fn control_c_stops_one_long_operation() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = start(false, state.path());
    terminal.press("(guard (e (#t 'caught)) (next-prime (expt 10 100000)))\r");
    terminal.expect("Ctrl-C stops");
    terminal.press(CONTROL_C);
    terminal.expect("interrupted");
    terminal.expect(READY);
    assert_eq!(enter(&mut terminal, "(integer-length (expt 3 100000))"), "158497");
}

#[test]
fn a_second_control_c_leaves_an_operation_that_will_not_stop() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = start(false, state.path());
    terminal.press("(begin (display (* 111 111)) (read-line))\r");
    terminal.expect("12321");
    terminal.press(CONTROL_C);
    terminal.expect("Ctrl-C again exits");
    terminal.press(CONTROL_C);
    assert_eq!(terminal.exit_status(), Some(130));
}

#[test]
fn every_help_example_holds() {
    let names = Interpreter::new(Context::default()).names();
    let examples = names.into_iter().filter_map(Interpreter::help).map(|help| help.example);
    let examples: Vec<_> = examples.filter_map(|example| example.split_once(" ; => ")).collect();
    let answers = answers("extended", examples.iter().map(|example| example.0));
    assert!(answers.len() == examples.len() && examples.len() >= 80);
    for ((expression, expected), answer) in examples.into_iter().zip(answers) {
        assert_eq!(answer, expected, "{expression}");
    }
}
