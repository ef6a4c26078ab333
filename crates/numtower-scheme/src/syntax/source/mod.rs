//! Source text: decoding it, moving through it, and pointing into it.

mod bytes;
mod decoder;
mod files;
mod input;
mod span;

pub(crate) use bytes::{Bytes, Source};
pub(crate) use files::Files;
pub(crate) use input::Input;
pub use span::Location;
pub(crate) use span::Span;
