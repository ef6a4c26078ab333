//! Source text: decoding it, and pointing into it.

mod span;

pub use span::Location;
pub(crate) use span::Span;
