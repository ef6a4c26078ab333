//! A Scheme evaluator on the `numtower` numeric tower: R5RS and R7RS-small, to run whole programs
//! or to script a Rust one. Start at [`Interpreter`].
//!
//! # Pass values and calls both ways
//!
//! [`IntoScheme`] and [`FromScheme`] list the types that cross.
//!
//! ```
//! use numtower::Number;
//! use numtower_scheme::Interpreter;
//!
//! let mut scheme = Interpreter::default();
//! scheme.register("with-tax", |price: Number| price * 6 / 5);
//! scheme.define("postage", 3)?;
//! scheme.eval::<()>("(define (total prices) (with-tax (apply + postage prices)))")?;
//! let total: Number = scheme.call("total", ([10, 20],))?;
//! assert_eq!(total.to_string(), "198/5");
//! # Ok::<(), numtower_scheme::Error>(())
//! ```
//!
//! # Run scripts from strangers
//!
//! ```
//! use numtower::Context;
//! use numtower_scheme::{ErrorKind, Interpreter};
//! use std::io;
//!
//! let mut scheme = Interpreter::with_streams(Context::default(), io::empty(), io::sink(), io::sink());
//! scheme.set_sandbox(true);
//! scheme.set_max_memory(16 << 20);
//! scheme.set_max_steps(Some(1_000_000));
//! assert_eq!(scheme.eval::<()>("(exit)").unwrap_err().kind(), ErrorKind::Refused);
//! assert_eq!(scheme.eval::<()>("(do () (#f))").unwrap_err().kind(), ErrorKind::OutOfSteps);
//! ```
//!
//! # Features
//!
//! - `jit`, off by default: compiles hot code to machine code, on x86-64 and 64-bit ARM under Linux.

// Without native code, nothing reads the profile or takes over a frame.
#![cfg_attr(not(native), allow(dead_code, unused_imports))]

mod interpreter;
mod machine;
#[cfg(native)]
mod native;
mod runtime;
mod stdlib;
mod syntax;

pub use interpreter::{
    Arguments, FromScheme, Help, HostFunction, Interpreter, IntoScheme, Object, Program, Symbol,
    Vector,
};
#[doc(no_inline)]
pub use numtower;
pub use syntax::error::{Error, ErrorKind};
pub use syntax::source::Location;

/// Runs the manual's Rust examples. `docs` is a link, which `cargo package` fills in.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Manual;
