//! Room on the native stack for passes that recurse over source.

/// How deeply source may nest, as written or after macro expansion.
/// A WebAssembly engine keeps a call stack of its own, which cannot be grown.
pub(crate) const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 500 } else { 100_000 };

/// More than any pass uses between two calls of `with_room`, even when unoptimised.
const RED_ZONE: usize = 128 << 10;
const SEGMENT: usize = 4 << 20;

/// Runs `step`, on a new stack segment if this one is nearly full.
///
/// Every recursion over a datum or a core form goes through here once a level.
#[inline]
pub(crate) fn with_room<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, step)
}
