//! The built-ins written in Scheme. Each is read and compiled only when something names it.

use std::collections::HashMap;
use std::sync::LazyLock;

const SOURCE: &str = include_str!("prelude.scm");

/// Each name's paragraph: any comment, then the definition.
static DEFINITIONS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let definitions = SOURCE.split("\n\n").filter_map(|paragraph| {
        let head = paragraph.lines().find_map(|line| line.strip_prefix("(define "))?;
        Some((head.trim_start_matches('(').split([' ', ')']).next()?, paragraph))
    });
    definitions.collect()
});

pub(crate) fn definition(name: &str) -> Option<&'static str> {
    DEFINITIONS.get(name).copied()
}

/// Such as `(dynamic-wind before thunk after)`.
pub(crate) fn signature(name: &str) -> Option<&'static str> {
    let lines = definition(name)?.lines();
    let mut heads =
        lines.filter_map(|line| line.strip_prefix("(define ").or(line.strip_prefix(";; ")));
    heads.find(|head| head.starts_with('('))
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    DEFINITIONS.keys().copied()
}

/// Whether the language promises that the procedure passes its own tail position on.
pub(crate) fn ends_in_tail_call(name: &str) -> bool {
    matches!(name, "call-with-values" | "%guard" | "force")
}
