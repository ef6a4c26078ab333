//! Tests of the evaluator through its public face.

mod expansion;
mod files;
mod language;
mod reading;
mod support;
