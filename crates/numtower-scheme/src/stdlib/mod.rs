//! The procedures that every program starts with.
//!
//! Each module lists its own in a `BUILTINS` table. Those that call other procedures are written
//! in Scheme, in the files that `prelude` lists. `libraries` says which library exports what.

mod arguments;
mod bytevectors;
mod characters;
mod conditions;
mod control;
mod equivalence;
mod extras;
mod format;
mod input;
mod libraries;
mod lists;
mod numbers;
mod output;
mod ports;
mod prelude;
mod records;
mod sequences;
mod srfi_1;
mod srfi_27;
mod srfi_69;
mod strings;
mod system;
mod vectors;

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::runtime::builtin::{Builtin, Control};
use crate::runtime::catalogue::{Catalogue, Definition, Variable};

static TABLES: &[&[Builtin]] = &[
    bytevectors::BUILTINS,
    characters::BUILTINS,
    characters::COMPARISONS,
    characters::FOLDED_COMPARISONS,
    conditions::BUILTINS,
    control::BUILTINS,
    equivalence::BUILTINS,
    extras::BUILTINS,
    format::BUILTINS,
    input::BUILTINS,
    lists::ACCESSORS,
    lists::BUILTINS,
    output::BUILTINS,
    ports::BUILTINS,
    records::BUILTINS,
    srfi_1::BUILTINS,
    srfi_1::ORDINALS,
    srfi_27::BUILTINS,
    srfi_69::BUILTINS,
    strings::BUILTINS,
    strings::COMPARISONS,
    strings::FOLDED_COMPARISONS,
    system::BUILTINS,
    vectors::BUILTINS,
];

static VARIABLES: &[&[Variable]] = &[
    extras::VARIABLES,
    numbers::elementary::VARIABLES,
    numbers::fixnums::VARIABLES,
    numbers::flonums::constants::VARIABLES,
    ports::VARIABLES,
    srfi_27::VARIABLES,
];

pub(crate) static CATALOGUE: Catalogue = Catalogue {
    find,
    public_names,
    ends_in_tail_call: prelude::ends_in_tail_call,
    libraries: libraries::LIBRARIES,
};

static BY_NAME: LazyLock<HashMap<&str, Definition>> = LazyLock::new(|| definitions().collect());

fn all() -> impl Iterator<Item = &'static Builtin> {
    TABLES.iter().chain(numbers::TABLES).copied().flatten()
}

fn definitions() -> impl Iterator<Item = (&'static str, Definition)> {
    let variables = VARIABLES.iter().copied().flatten();
    (all().map(|builtin| (builtin.name, Definition::Rust(builtin))))
        .chain(variables.map(|variable| (variable.name, Definition::Variable(variable))))
        .chain(prelude::definitions().map(|(name, text)| (name, Definition::Scheme(text))))
}

fn find(name: &str) -> Option<Definition> {
    BY_NAME.get(name).copied()
}

/// A built-in that is known to be written in Rust.
fn rust_builtin(name: &str) -> &'static Builtin {
    match find(name) {
        Some(Definition::Rust(builtin)) => builtin,
        _ => unreachable!("{name} is written in Rust"),
    }
}

fn public_names() -> Vec<&'static str> {
    BY_NAME.keys().copied().filter(|name| !name.starts_with('%')).collect()
}

/// The signature, summary and example of a built-in that programs can see.
pub(crate) fn describe(name: &str) -> Option<[&'static str; 3]> {
    Some(match find(name).filter(|_| !name.starts_with('%'))? {
        Definition::Rust(it) => [it.signature, it.summary, it.example],
        Definition::Variable(it) => [it.name, it.summary, it.example],
        Definition::Scheme(text) => prelude::describe(text),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_is_defined_twice() {
        let mut names = Vec::from_iter(definitions().map(|(name, _)| name));
        names.sort_unstable();
        assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}
