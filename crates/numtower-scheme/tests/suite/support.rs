//! Ways to run a program and see what came of it.

use numtower::Context;
use numtower_scheme::{Error, Interpreter, Program};

pub fn quiet_interpreter(context: Context) -> Interpreter {
    Interpreter::with_output(context, std::io::sink())
}

/// The written form of the program's last values.
pub fn run_in(interpreter: &mut Interpreter, program: Program) -> Result<String, Error> {
    let values = interpreter.run(program)?;
    interpreter.flush()?;
    let written = values.iter().map(|value| interpreter.written(value));
    Ok(written.collect::<Result<Vec<_>, _>>()?.join(" "))
}

/// Runs it in a new interpreter that collects garbage at every chance.
pub fn run(program: Program) -> Result<String, Error> {
    let mut interpreter = quiet_interpreter(Context::default());
    interpreter.collect_eagerly();
    run_in(&mut interpreter, program)
}

/// Like [`run`], with everything compiled to machine code before it first runs.
pub fn run_natively(program: Program) -> Result<String, Error> {
    let mut interpreter = quiet_interpreter(Context::default());
    interpreter.collect_eagerly();
    interpreter.compile_after(0);
    run_in(&mut interpreter, program)
}

/// Runs `text` with collections at the usual times only.
#[track_caller]
pub fn plain_value_of(text: &str) -> String {
    run_in(&mut quiet_interpreter(Context::default()), Program::from_text("test", text)).unwrap()
}

/// Runs `text` as usual, with a collection at every chance, and as machine code throughout.
#[track_caller]
pub fn value_of(text: &str) -> String {
    let value = plain_value_of(text);
    assert_eq!(run(Program::from_text("test", text)).unwrap(), value, "collecting eagerly");
    assert_eq!(run_natively(Program::from_text("test", text)).unwrap(), value, "in machine code");
    value
}

#[track_caller]
pub fn assert_values(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(value_of(text), *expected, "{text}");
    }
}

#[track_caller]
pub fn error_of(text: &str) -> Error {
    let [error, natively] = [run, run_natively]
        .map(|run| run(Program::from_text("test", text)).expect_err(&text[..text.len().min(200)]));
    assert_eq!(natively.to_string(), error.to_string(), "in machine code");
    error
}

/// Checks that each text fails, with the words beside it in the message or the hint.
#[track_caller]
pub fn assert_refused(cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let error = error_of(text);
        let report = format!("{}; {}", error.message(), error.hint().unwrap_or_default());
        assert!(report.contains(words), "{text}: {report}");
    }
}
