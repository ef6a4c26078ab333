//! The built-ins written in Scheme. Each is read and compiled only when something names it.
//!
//! Each definition is a paragraph of its own, with no blank line inside. The comment lines above
//! it are what `,help` shows: a signature if the `define` gives none, then a one-line summary,
//! then an example such as `(square 3) ; => 9`. All three are optional.

static SOURCES: &[&str] = &[
    include_str!("prelude.scm"),
    include_str!("extras/streams.scm"),
    include_str!("extras/text.scm"),
    include_str!("extras/textbook.scm"),
    include_str!("numbers/bitwise.scm"),
    include_str!("numbers/flonums/logarithms.scm"),
    include_str!("srfi_1/folds.scm"),
    include_str!("srfi_1/searches.scm"),
    include_str!("srfi_1/sets.scm"),
    include_str!("srfi_27/sources.scm"),
    include_str!("srfi_69/tables.scm"),
    include_str!("srfi_132.scm"),
];

/// Each name with its paragraph.
pub(super) fn definitions() -> impl Iterator<Item = (&'static str, &'static str)> {
    let paragraphs = SOURCES.iter().flat_map(|source| source.split("\n\n"));
    paragraphs.filter_map(|paragraph| Some((name(head(paragraph)?), paragraph)))
}

/// What follows `(define ` on its line.
fn head(paragraph: &str) -> Option<&str> {
    paragraph.lines().find_map(|line| line.strip_prefix("(define "))
}

fn name(head: &str) -> &str {
    head.trim_start_matches('(').split([' ', ')']).next().unwrap_or(head)
}

/// The signature, summary and example in a paragraph.
pub(super) fn describe(paragraph: &str) -> [&str; 3] {
    let comments = || paragraph.lines().filter_map(|line| line.strip_prefix(";; "));
    let is_example = |line: &&str| line.contains(" ; => ");
    let head = head(paragraph).unwrap_or_default();
    let signature = (comments().find(|line| line.starts_with('(') && !is_example(line)))
        .or_else(|| head.split_inclusive(')').next().filter(|_| head.starts_with('(')));
    let summary = comments().find(|line| !line.starts_with('(') && !is_example(line));
    let example = comments().find(is_example);
    [signature.unwrap_or(name(head)), summary.unwrap_or_default(), example.unwrap_or_default()]
}

pub(super) fn ends_in_tail_call(name: &str) -> bool {
    matches!(name, "call-with-values" | "%guard" | "force" | "any" | "every")
}
