//! Pipes, and output that can't be written.

use std::io::{self, BufRead, BufReader, Read, Write};

use crate::support::{Outcome, command, run_piped, with_pipes};

#[test]
fn piped_input_gives_each_value_a_plain_line() {
    let output = run_piped(&[], "1/3 (define x 10)\n(expt x\n 5000) \"s\" (floor/ 7 2)").success();
    assert_eq!(output, format!("1/3\n1{}\n\"s\"\n3\n1\n", "0".repeat(5000)));
}

#[test]
fn piped_input_stops_at_the_first_error() {
    let outcome = run_piped(&[], "1\n(car 2)\n3\n");
    outcome.assert_fails(1, &["car", "standard input:2:1"]);
    assert_eq!(outcome.stdout, "1\n");
}

#[test]
fn a_long_stream_keeps_its_order_and_line_numbers() {
    let input: String = (0..30_000).map(|n| format!("(* {n} {n})\n")).collect();
    let outcome = run_piped(&[], input + "(car 0)");
    outcome.assert_fails(1, &["standard input:30001:1"]);
    assert!(outcome.stdout.lines().eq((0..30_000_u64).map(|n| (n * n).to_string())));
}

#[test]
fn each_answer_comes_before_more_input_is_needed() {
    let mut child = with_pipes(&[]).spawn().unwrap();
    let mut questions = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [("1", "1"), ("(/ 2 6)", "1/3"), ("'a ; a comment", "a")] {
        writeln!(questions, "{question}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(questions);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_program_can_read_standard_input() {
    assert_eq!(run_piped(&["-e", "(+ (read) (read))"], "1/2 1/3").success(), "5/6\n");
    assert_eq!(run_piped(&[], "(list (read)) datum 2").success(), "(datum)\n2\n");
}

#[test]
fn fold_case_applies_to_data_on_standard_input() {
    assert_eq!(run_piped(&["--fold-case", "-e", "(read)"], "Abc").success(), "abc\n");
}

#[cfg(unix)]
#[test]
fn standard_input_is_ready_once_something_has_arrived() {
    let text = "(display (char-ready?)) (newline) (flush-output-port)
                (do () ((char-ready?) (read)))";
    let mut child = with_pipes(&["-e", text]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "#f");
    writeln!(child.stdin.take().unwrap(), "7").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "7");
    assert!(child.wait().unwrap().success());
}

#[cfg(unix)]
#[test]
fn a_character_is_ready_just_when_it_can_be_read_without_waiting() {
    // Each report is followed by a pause, which the next write ends.
    let text = "(define (report x) (write x) (newline) (flush-output-port))
                (define (take) (do () ((char-ready?) (report (read-char)))))
                (take) (take)
                (do ((end (+ (current-jiffy) 200000000))) ((> (current-jiffy) end)))
                (report (char-ready?))
                (take)";
    let mut child = with_pipes(&["-e", text]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (bytes, reply) in
        [(&b"a"[..], "#\\a"), (b"\r", "#\\newline"), (b"\n\xCE", "#f"), (b"\xBB", "#\\λ")]
    {
        input.write_all(bytes).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), reply);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_standard_streams_carry_bytes_too() {
    let copy = "(write-u8 (read-u8)) (write-bytevector (read-bytevector 9))";
    assert_eq!(run_piped(&["-e", copy], "\u{FEFF}\r\n").success(), "\u{FEFF}\r\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_on_any_other_port_is_an_error() {
    let endless =
        "(define port (open-output-file \"/dev/stdin\")) (display \"open\n\") (flush-output-port)
                   (display (guard (e ((file-error? e) 'caught)) (do () (#f) (write 1 port))))";
    let (reader, writer) = io::pipe().unwrap();
    let mut child = with_pipes(&["-e", endless]).stdin(writer).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 5]).unwrap();
    drop(reader);
    let outcome = Outcome::from(child.wait_with_output().unwrap());
    outcome.assert_fails(1, &["cannot write to /dev/stdin: Broken pipe"]);
    assert_eq!(outcome.stdout, "caught");
}

#[test]
fn an_error_comes_after_earlier_output() {
    let (mut both, writer) = io::pipe().unwrap();
    let text = r#"(display "out ") (display "err " (current-error-port)) (display "out ") (car 1)"#;
    command(&["-e", text]).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
    let mut merged = String::new();
    both.read_to_string(&mut merged).unwrap();
    assert!(merged.starts_with("out err out error: car"), "{merged}");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for text in ["(do () (#f) (guard (e (#t #f)) (display 1)))", "1", "(display 1) (exit)"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let output = command(&["-e", text]).stdout(writer).output().unwrap();
        assert_eq!(Outcome::from(output).success(), "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    for text in ["(do () (#f) (display 1))", "1", "(display 1) (exit)"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = command(&["-e", text]).stdout(full).output().unwrap();
        Outcome::from(output).assert_fails(1, &["standard output", "No space left"]);
    }
    for text in [
        r#"(call-with-output-file "/dev/full" (lambda (port) (write 1 port)))"#,
        r#"(write 1 (open-output-file "/dev/full"))"#,
    ] {
        crate::support::run(&["-e", text]).assert_fails(1, &["/dev/full", "No space left"]);
    }
}
