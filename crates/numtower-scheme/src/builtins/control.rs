//! Procedures, multiple values, parameters, promises and environments: the parts written in Rust.
//!
//! `prelude.scm` defines the procedures that call others: `map`, `for-each` and their vector and
//! string kin, `member`, `assoc`, `call-with-port`, `call-with-input-file`, `call-with-output-file`,
//! `with-input-from-file`, `with-output-to-file`, `dynamic-wind`, `load`, `exit` and so on.
//! It takes `%member` and `%assoc`, which compare with `equal?`, from the list built-ins.
//! `current-input-port`, `current-output-port` and `current-error-port` come from the runtime.

use super::{Builtin, Control};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(procedure? obj)", |_, args| Ok(args[0].is_procedure().into())),
    Builtin::control("(apply proc arg ... list)", Control::Apply),
];
