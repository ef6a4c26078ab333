//! Ways to run a program and see what came of it.

use numtower::Context;
use numtower_scheme::{Error, Interpreter, Program};

/// The written form of the program's last values.
pub fn run(program: Program) -> Result<String, Error> {
    let mut interpreter = Interpreter::with_output(Context::default(), std::io::sink());
    let values = interpreter.run(program)?;
    interpreter.flush()?;
    let written = values.iter().map(|value| interpreter.written(value));
    Ok(written.collect::<Result<Vec<_>, _>>()?.join(" "))
}

#[track_caller]
pub fn value_of(text: &str) -> String {
    run(Program::from_text("test", text)).unwrap()
}

#[track_caller]
pub fn error_of(text: &str) -> Error {
    run(Program::from_text("test", text)).expect_err(&text[..text.len().min(200)])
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
