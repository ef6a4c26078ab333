//! The evaluator as a host sees it.

mod budget;
mod memory;
#[cfg(not(target_family = "wasm"))]
mod sandbox;
mod values;

use numtower::Context;
use numtower_scheme::{Error, ErrorKind, Help, Interpreter, Location, Symbol, Vector};

use crate::support::quiet_interpreter;

const _: () = {
    const fn plain<T: Clone + std::fmt::Debug + Eq + Send + Sync + 'static>() {}
    plain::<(Error, ErrorKind, Help, Location, Symbol, Vector<u8>)>();
};

/// One that runs bytecode only, and one that runs machine code from the start.
fn both_ways() -> [Interpreter; 2] {
    let [mut bytecode, mut native] = [Context::default(); 2].map(quiet_interpreter);
    bytecode.set_jit(false);
    native.compile_after(0);
    [bytecode, native]
}

#[track_caller]
fn refusal(scheme: &mut Interpreter, text: &str) -> String {
    scheme.eval::<()>(text).expect_err(text).message().to_owned()
}
