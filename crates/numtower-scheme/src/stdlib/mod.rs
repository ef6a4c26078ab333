//! The procedures that every program starts with.
//!
//! Each module lists its own in a `BUILTINS` table. Those that call other procedures are written
//! in Scheme, in `prelude.scm`.

mod arguments;
mod characters;
mod conditions;
mod control;
mod equivalence;
mod input;
mod lists;
mod numbers;
mod output;
mod ports;
pub(crate) mod prelude;
mod records;
mod sequences;
mod strings;
mod system;
mod vectors;

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::runtime::PORT_PARAMETERS;
use crate::runtime::builtin::{Builtin, Control};

static TABLES: &[&[Builtin]] = &[
    characters::BUILTINS,
    characters::COMPARISONS,
    characters::FOLDED_COMPARISONS,
    conditions::BUILTINS,
    control::BUILTINS,
    equivalence::BUILTINS,
    input::BUILTINS,
    lists::ACCESSORS,
    lists::BUILTINS,
    output::BUILTINS,
    ports::BUILTINS,
    records::BUILTINS,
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

/// The names that a program's top level starts with.
pub(crate) fn public_names() -> impl Iterator<Item = &'static str> {
    let names = all().map(|builtin| builtin.name).chain(prelude::names()).chain(PORT_PARAMETERS);
    names.filter(|name| !name.starts_with('%'))
}

pub(crate) fn is_public(name: &str) -> bool {
    !name.starts_with('%')
        && (find(name).is_some()
            || prelude::definition(name).is_some()
            || PORT_PARAMETERS.contains(&name))
}
