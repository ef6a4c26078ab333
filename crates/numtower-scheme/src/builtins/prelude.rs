//! The built-ins written in Scheme. Each is read and compiled only when something names it.

use std::collections::HashMap;
use std::sync::LazyLock;

const SOURCE: &str = include_str!("prelude.scm");

/// What each definition starts with, at the start of a line.
const OPENING: &str = "\n(define (";

static DEFINITIONS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let definitions = SOURCE.match_indices(OPENING).map(|(start, _)| {
        let text = &SOURCE[start + 1..];
        let name = text[OPENING.len() - 1..].split([' ', ')']).next().unwrap_or(text);
        (name, text.split_once("\n\n").map_or(text, |(definition, _)| definition))
    });
    definitions.collect()
});

pub(crate) fn definition(name: &str) -> Option<&'static str> {
    DEFINITIONS.get(name).copied()
}

/// The head of the definition, such as `(map proc list . others)`.
pub(crate) fn signature(name: &str) -> Option<&'static str> {
    definition(name)?.lines().next()?.strip_prefix("(define ")
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    DEFINITIONS.keys().copied()
}

/// Whether the language promises that the procedure passes its own tail position on.
pub(crate) fn ends_in_tail_call(name: &str) -> bool {
    matches!(name, "call-with-values" | "%guard" | "force")
}
