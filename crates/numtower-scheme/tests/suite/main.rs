//! Tests of the evaluator through its public face.

// WebAssembly has no files or threads, and a shallow stack, so it runs only the first group.
#![cfg_attr(target_family = "wasm", allow(dead_code))]

mod cases;
mod control;
mod embedding;
mod flonums;
mod language;
mod support;

#[cfg(not(target_family = "wasm"))]
mod compilation;
#[cfg(not(target_family = "wasm"))]
mod errors;
#[cfg(not(target_family = "wasm"))]
mod expansion;
#[cfg(not(target_family = "wasm"))]
mod files;
#[cfg(not(target_family = "wasm"))]
mod libraries;
#[cfg(not(target_family = "wasm"))]
mod limits;
#[cfg(not(target_family = "wasm"))]
mod native;
#[cfg(not(target_family = "wasm"))]
mod reading;
#[cfg(not(target_family = "wasm"))]
mod rooms;
#[cfg(target_family = "wasm")]
mod wasm;
