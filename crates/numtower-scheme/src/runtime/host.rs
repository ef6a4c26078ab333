//! Procedures that the host has written as closures.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};

use super::Runtime;
use super::builtin::Arity;
use super::fault::{Cause, Outcome};
use super::heap::{Handle, Object, Shared};
use super::value::Value;
use crate::syntax::symbol::Symbol;

/// Takes arguments whose number has been checked. Unlike a built-in, it is never called twice for one call.
pub(crate) type HostBody = dyn FnMut(&mut Runtime, &[Value]) -> Outcome;

pub(crate) struct HostProcedure {
    pub(crate) name: Symbol,
    pub(crate) parameters: usize,
    pub(crate) body: RefCell<Box<HostBody>>,
}

impl Object for HostProcedure {}

impl Shared for HostProcedure {}

impl Runtime {
    #[inline(never)]
    pub(crate) fn call_host(
        &mut self,
        procedure: Handle<HostProcedure>,
        args: &[Value],
    ) -> Outcome {
        let HostProcedure { name, parameters, body } = procedure.get();
        self.check_interrupt()?;
        let outcome = if args.len() == *parameters {
            // A panic cannot pass through native code.
            panic::catch_unwind(AssertUnwindSafe(|| body.borrow_mut()(self, args)))
                .unwrap_or_else(|payload| Err(Cause::Panic(payload).into()))
        } else {
            Err(Arity::exactly(*parameters).mismatch(args.len()))
        };
        outcome.map_err(|fault| fault.within(name.name(), args))
    }
}
