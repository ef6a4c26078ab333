//! The environments that top-level forms are expanded and compiled in.

use std::collections::HashMap;

use numtower::Context;

use crate::machine::bytecode::Register;
use crate::machine::compiler::Compiler;
use crate::machine::globals::{Globals, Slot};
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::runtime::value::Value;
use crate::runtime::value::{Code, Environment};
use crate::stdlib::{self, prelude};
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::Datum;
use crate::syntax::error::Result;
use crate::syntax::expander::Expander;
use crate::syntax::reader::Reader;
use crate::syntax::symbol::Symbol;

/// Everything here is made on first use, so a program pays only for the built-ins that it names.
#[derive(Default)]
pub(crate) struct TopLevels {
    pub(crate) globals: Globals,
    expanders: HashMap<Environment, Expander>,
    /// No code compiled so far has a larger frame.
    pub(crate) largest_frame: Register,
    /// How often new code may pass a head before the accelerator hears of it, if there is one.
    pub(crate) warm_up: Option<u32>,
}

impl TopLevels {
    /// Compiles `form` to a procedure of no arguments.
    pub(crate) fn compile(
        &mut self,
        form: &Datum,
        environment: Environment,
        runtime: &mut Runtime,
    ) -> Outcome {
        let expr = self.expander(environment, runtime).expand(form, &runtime.context)?;
        Compiler::new(runtime, self, environment).thunk(&expr)
    }

    pub(crate) fn expander(
        &mut self,
        environment: Environment,
        runtime: &Runtime,
    ) -> &mut Expander {
        self.expanders.entry(environment).or_insert_with(|| Expander::new(runtime.fold_case))
    }

    /// Records what newly compiled code assumes of the globals and needs of the stack.
    pub(crate) fn note_new_code(&mut self, code: Handle<Code>) {
        code.get().bytecode().assumptions().for_each(|slot| self.globals.add_dependent(slot, code));
        self.largest_frame = self.largest_frame.max(code.get().frame_end());
    }

    /// Finds a variable. A new one starts out with the built-in of its name, if there is one.
    pub(crate) fn slot(
        &mut self,
        environment: Environment,
        name: Symbol,
        runtime: &mut Runtime,
    ) -> Outcome<Slot> {
        if let Some(slot) = self.globals.find(environment, name) {
            return Ok(slot);
        }
        let slot = self.globals.add(environment, name);
        self.globals[slot].value = match environment {
            Environment::System => self.make_builtin(slot, name.name(), runtime)?,
            Environment::Interaction | Environment::Standard
                if stdlib::is_public(name.name()) && name == Symbol::new(name.name()) =>
            {
                self.builtin(name.name(), runtime)?
            }
            _ => Value::Unassigned,
        };
        Ok(slot)
    }

    /// The built-in of this name, whatever programs have done to their own variables.
    pub(crate) fn builtin(&mut self, name: &str, runtime: &mut Runtime) -> Outcome {
        let slot = self.slot(Environment::System, Symbol::new(name), runtime)?;
        Ok(self.globals[slot].value)
    }

    fn make_builtin(&mut self, slot: Slot, name: &str, runtime: &mut Runtime) -> Outcome {
        if let Some(builtin) = stdlib::find(name) {
            return Ok(Value::Builtin(builtin));
        }
        if let Some(parameter) = runtime.port_parameter(name) {
            return Ok(Value::Parameter(parameter));
        }
        let Some(source) = prelude::definition(name) else {
            return Ok(Value::Unassigned);
        };
        let definition = self.expand_prelude(source, runtime)?;
        let ExprKind::DefineGlobal(_, value) = &definition.kind else {
            unreachable!("the prelude holds only definitions");
        };
        let ExprKind::Lambda(lambda) = &value.kind else {
            unreachable!("the prelude defines only procedures");
        };
        Compiler::new(runtime, self, Environment::System).global_procedure(slot, lambda)
    }

    fn expand_prelude(&mut self, source: &str, runtime: &Runtime) -> Result<Expr> {
        let context = Context::default();
        let form = Reader::from_text("prelude", source).read(&context)?;
        let form = form.expect("a definition is not empty");
        self.expander(Environment::System, runtime).expand(&form, &context)
    }

    /// Whether `slot` holds a procedure of the prelude that need not be called as a tail call.
    pub(crate) fn holds_prelude_helper(&self, slot: Slot) -> bool {
        let global = &self.globals[slot];
        let original = self.globals.find(Environment::System, global.name);
        matches!(global.value, Value::Closure(_))
            && original.is_some_and(|original| self.globals[original].value == global.value)
            && !prelude::ends_in_tail_call(global.name.name())
    }

    /// The variables that have values in `environment`, or would on first use. Some repeat.
    pub(crate) fn defined_names(&self, environment: Environment) -> impl Iterator<Item = Symbol> {
        let own = self.globals.iter().filter(move |global| {
            global.environment == environment && global.value != Value::Unassigned
        });
        let inherited = stdlib::public_names().filter(move |_| environment != Environment::Null);
        own.map(|global| global.name).chain(inherited.map(Symbol::new))
    }
}
