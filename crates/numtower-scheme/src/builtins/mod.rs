//! The procedures that every program starts with.
//!
//! Each module lists its own in a `BUILTINS` table. Those that call other procedures are written
//! in Scheme, in `prelude.scm`.

mod arguments;
mod characters;
mod control;
mod definition;
mod equivalence;
mod input;
mod lists;
mod numbers;
mod output;
mod ports;
mod sequences;
mod strings;
mod system;
mod vectors;

use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) use definition::{Arity, Body, Builtin, Control};

static TABLES: &[&[Builtin]] = &[
    characters::BUILTINS,
    characters::COMPARISONS,
    characters::FOLDED_COMPARISONS,
    control::BUILTINS,
    equivalence::BUILTINS,
    input::BUILTINS,
    lists::ACCESSORS,
    lists::BUILTINS,
    output::BUILTINS,
    ports::BUILTINS,
    strings::BUILTINS,
    strings::COMPARISONS,
    strings::FOLDED_COMPARISONS,
    system::BUILTINS,
    vectors::BUILTINS,
];

pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> {
    TABLES.iter().chain(numbers::TABLES).copied().flatten()
}

pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<HashMap<&str, &Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name, builtin)).collect());
    BY_NAME.get(name).copied()
}
