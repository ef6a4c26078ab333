//! The `numtower` command.

fn main() {}
