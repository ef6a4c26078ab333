//! Tests of the evaluator through its public face.

mod compilation;
mod control;
mod embedding;
mod errors;
mod expansion;
mod files;
mod flonums;
mod language;
mod libraries;
mod limits;
mod native;
mod reading;
mod rooms;
mod support;
