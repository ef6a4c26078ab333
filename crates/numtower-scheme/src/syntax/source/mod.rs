//! Source text: decoding it, moving through it, and pointing into it.

mod decoder;
mod input;
mod span;

pub(crate) use input::Input;
pub use span::Location;
pub(crate) use span::Span;
