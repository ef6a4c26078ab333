//! The names of top levels.

/// A top level. Each has variables and macros of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Environment(pub(crate) u64);

const FIRST_MADE: u64 = 8;
const LIBRARY: u64 = 1 << 63;

impl Environment {
    /// Where programs run.
    pub(crate) const INTERACTION: Environment = Environment(0);
    /// What `scheme-report-environment` gives.
    pub(crate) const STANDARD: Environment = Environment(1);
    /// Syntax alone.
    pub(crate) const NULL: Environment = Environment(2);
    /// Where the built-ins are defined. No program can reach it.
    pub(crate) const SYSTEM: Environment = Environment(3);
    /// Holds the variables whose symbols are uninterned, which every top level shares.
    pub(crate) const PRIVATE: Environment = Environment(4);

    /// One of those that `environment` makes.
    pub(crate) fn made(index: usize) -> Environment {
        Environment(FIRST_MADE + index as u64)
    }

    pub(crate) fn library(index: usize) -> Environment {
        Environment(LIBRARY | index as u64)
    }

    pub(crate) fn is_library(self) -> bool {
        self.0 & LIBRARY != 0
    }

    /// Whether the built-ins are visible in it without an import.
    pub(crate) fn inherits_builtins(self) -> bool {
        matches!(self, Self::INTERACTION | Self::STANDARD)
            || (FIRST_MADE..LIBRARY).contains(&self.0)
    }
}
