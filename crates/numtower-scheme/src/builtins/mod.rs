//! The procedures that every program starts with.
//!
//! Each module lists its own in a `BUILTINS` table. Those that call other procedures are written
//! in Scheme, in `prelude.scm`.

mod control;
mod definition;
mod equivalence;
mod numbers;

use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) use definition::{Arity, Body, Builtin, Control};

static TABLES: &[&[Builtin]] = &[
    control::BUILTINS,
    equivalence::BUILTINS,
];

pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> {
    TABLES.iter().chain(numbers::TABLES).copied().flatten()
}

pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<HashMap<&str, &Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name, builtin)).collect());
    BY_NAME.get(name).copied()
}
