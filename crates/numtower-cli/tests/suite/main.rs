//! Tests of the built command.

mod encodings;
mod errors;
#[cfg(unix)]
mod manual;
mod negative_zero;
mod numbers;
mod programs;
#[cfg(unix)]
mod prompt;
mod streams;
mod support;
#[cfg(unix)]
mod terminal;
mod usage;
