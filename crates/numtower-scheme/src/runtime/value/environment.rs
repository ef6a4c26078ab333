//! The names of top levels, which programs can hold as values.

/// A top level. Each has variables and macros of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u64)]
pub(crate) enum Environment {
    /// Where programs run.
    Interaction,
    /// What `scheme-report-environment` and `environment` give.
    Standard,
    /// Syntax alone.
    Null,
    /// Where the prelude runs. No program can reach it, so its variables never change.
    System,
}
