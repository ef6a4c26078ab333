//! Machine code must do just what the bytecode does.

mod generator;
mod intrinsics;
mod random_programs;
mod situations;

use numtower::{Context, Dialect, Precision};
use numtower_scheme::{Interpreter, Program};

use crate::support::{quiet_interpreter, run_in};

fn contexts() -> [Context; 5] {
    let long = Context::default().with_precision(Precision::LONG);
    let dialects = [Dialect::Srfi70, Dialect::R7rs, Dialect::UnsignedZero].map(Context::new);
    [Context::default(), dialects[0], dialects[1], dialects[2], long]
}

/// `None` runs bytecode only.
fn interpreter(context: Context, warm_up: Option<u32>) -> Interpreter {
    let mut interpreter = quiet_interpreter(context);
    match warm_up {
        Some(runs) => interpreter.compile_after(runs),
        None => interpreter.set_jit(false),
    }
    interpreter
}

/// The values of a program, or its error with the place.
fn outcome(interpreter: &mut Interpreter, text: &str) -> String {
    run_in(interpreter, Program::from_text("test", text)).unwrap_or_else(|error| error.to_string())
}
