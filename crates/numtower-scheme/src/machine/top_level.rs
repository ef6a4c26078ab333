//! The environments that top-level forms are expanded and compiled in.

use numtower::Context;

use crate::machine::bytecode::Register;
use crate::machine::compiler::Compiler;
use crate::machine::globals::{Globals, Slot};
use crate::runtime::Runtime;
use crate::runtime::catalogue::{Catalogue, Definition};
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::runtime::value::{Code, Environment, Value};
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::Datum;
use crate::syntax::error::Error;
use crate::syntax::expander::Expander;
use crate::syntax::meter;
use crate::syntax::reader::Reader;
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

/// Everything here is made on first use, so a program pays only for the built-ins that it names.
pub(crate) struct TopLevels {
    pub(crate) globals: Globals,
    catalogue: &'static Catalogue,
    expander: Expander,
    /// For each `eval` that may not have returned: where its link is on the stack, and the link.
    pub(super) open_evals: Vec<(usize, Value)>,
    /// No code compiled so far has a larger frame.
    pub(crate) largest_frame: Register,
    /// How often new code may pass a head before the accelerator hears of it, if there is one.
    pub(crate) warm_up: Option<u32>,
}

impl TopLevels {
    pub(crate) fn new(catalogue: &'static Catalogue, runtime: &Runtime) -> TopLevels {
        TopLevels {
            globals: Globals::default(),
            catalogue,
            expander: Expander::new(catalogue.libraries, runtime.outside.clone()),
            open_evals: Vec::new(),
            largest_frame: Register::default(),
            warm_up: None,
        }
    }

    /// Compiles `form` to a procedure of no arguments.
    pub(crate) fn compile(
        &mut self,
        form: &Datum,
        environment: Environment,
        runtime: &mut Runtime,
    ) -> Outcome {
        let expander = self.expander.read_with(runtime.context, runtime.fold_case);
        let expr = expander.expand(form, environment)?;
        if expander.has_met_negative_zero() {
            runtime.negative_zero_warning = None;
        }
        Compiler::new(runtime, self, environment).thunk(&expr)
    }

    /// Compiles a procedure of no arguments that gives the environment with these imports.
    pub(crate) fn compile_environment(
        &mut self,
        sets: Vec<Datum>,
        span: &Span,
        runtime: &mut Runtime,
    ) -> Outcome {
        let expander = self.expander.read_with(runtime.context, runtime.fold_case);
        let (environment, imports) = expander.environment(sets, span)?;
        let result = Value::Environment(environment).to_datum(span, &mut runtime.heap)?;
        let steps = vec![imports, Expr::new(ExprKind::Constant(result), span)];
        Compiler::new(runtime, self, environment).thunk(&Expr::new(ExprKind::Sequence(steps), span))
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
        let environment = if name.is_interned() { environment } else { Environment::PRIVATE };
        if let Some(slot) = self.globals.find(environment, name) {
            return Ok(slot);
        }
        let slot = self.globals.add(environment, name);
        let is_inherited = environment.inherits_builtins() && !name.name().starts_with('%');
        self.globals[slot].value = match (self.catalogue.find)(name.name()) {
            Some(it) if environment == Environment::SYSTEM => {
                meter::unmetered(|| self.make_builtin(slot, it, runtime))?
            }
            Some(_) if is_inherited => self.builtin(name.name(), runtime)?,
            _ => Value::Unassigned,
        };
        Ok(slot)
    }

    /// Defines a variable where programs run.
    pub(crate) fn define(&mut self, name: Symbol, value: Value, runtime: &Runtime) {
        self.expander.declare_variable(name);
        let slot = self.globals.find(Environment::INTERACTION, name);
        let slot = slot.unwrap_or_else(|| self.globals.add(Environment::INTERACTION, name));
        self.globals.set(slot, value, &runtime.heap);
    }

    /// What a name means where programs run.
    pub(crate) fn variable(&mut self, name: Symbol, runtime: &mut Runtime) -> Outcome {
        let slot = match self.expander.resolve_variable(name)?.kind {
            ExprKind::Global(name) => self.slot(Environment::INTERACTION, name, runtime)?,
            ExprKind::Builtin(name) => self.slot(Environment::SYSTEM, name, runtime)?,
            _ => unreachable!("no local scope is open"),
        };
        match self.globals[slot].value {
            Value::Unassigned => Err(self.unbound_variable(slot, &Span::default()).into()),
            value => Ok(value),
        }
    }

    /// The built-in of this name, whatever programs have done to their own variables.
    pub(crate) fn builtin(&mut self, name: &str, runtime: &mut Runtime) -> Outcome {
        let slot = self.slot(Environment::SYSTEM, Symbol::new(name), runtime)?;
        Ok(self.globals[slot].value)
    }

    fn make_builtin(
        &mut self,
        slot: Slot,
        definition: Definition,
        runtime: &mut Runtime,
    ) -> Outcome {
        let source = match definition {
            Definition::Rust(builtin) => return Ok(Value::Builtin(builtin)),
            Definition::Variable(variable) => return (variable.value)(runtime),
            Definition::Scheme(source) => source,
        };
        let form = Reader::from_text("prelude", source).read(&Context::default())?;
        let form = form.expect("a definition is not empty");
        let definition = self.expander.expand(&form, Environment::SYSTEM)?;
        let ExprKind::DefineGlobal(_, value) = &definition.kind else {
            unreachable!("the prelude holds only definitions");
        };
        match &value.kind {
            ExprKind::Lambda(lambda) => {
                Compiler::new(runtime, self, Environment::SYSTEM).global_procedure(slot, lambda)
            }
            ExprKind::Global(other) => self.builtin(other.name(), runtime),
            ExprKind::Constant(datum) => Value::from_datum(datum, &mut runtime.heap),
            _ => unreachable!("the prelude defines only procedures, other names and literals"),
        }
    }

    /// Brings the built-in variables into line with a new context, except where a program has
    /// given one a value of its own.
    pub(crate) fn refresh_variables(&mut self, runtime: &mut Runtime) -> Outcome<()> {
        let names = Vec::from_iter(self.globals.iter().map(|it| (it.environment, it.name)));
        for &(_, name) in names.iter().filter(|(owner, _)| *owner == Environment::SYSTEM) {
            let Some(Definition::Variable(variable)) = (self.catalogue.find)(name.name()) else {
                continue;
            };
            let (old, new) = (self.builtin(name.name(), runtime)?, (variable.value)(runtime)?);
            for &(environment, _) in names.iter().filter(|(_, other)| *other == name) {
                let slot = self.slot(environment, name, runtime)?;
                if self.globals[slot].value == old && !self.expander.has_defined(environment, name)
                {
                    self.globals.set(slot, new, &runtime.heap);
                }
            }
        }
        Ok(())
    }

    /// Whether `slot` holds a procedure of the prelude that need not be called as a tail call.
    pub(crate) fn holds_prelude_helper(&self, slot: Slot) -> bool {
        let global = &self.globals[slot];
        let original = self.globals.find(Environment::SYSTEM, global.name);
        matches!(global.value, Value::Closure(_))
            && original.is_some_and(|original| self.globals[original].value == global.value)
            && !(self.catalogue.ends_in_tail_call)(global.name.name())
    }

    /// The error for a use, at `span`, of a variable that has no value.
    pub(crate) fn unbound_variable(&self, slot: Slot, span: &Span) -> Error {
        let global = &self.globals[slot];
        let names = self.defined_names(global.environment);
        // A slip must not be reported as a spent budget.
        meter::unmetered(|| self.expander.unbound_variable(global.name, span, names))
    }

    /// The keywords of `environment`, and the variables that have values there or would on first
    /// use. Some repeat.
    pub(crate) fn defined_names(&self, environment: Environment) -> impl Iterator<Item = Symbol> {
        let own = self.globals.iter().filter(move |global| {
            global.environment == environment && global.value != Value::Unassigned
        });
        let inherited = environment.inherits_builtins().then(self.catalogue.public_names);
        (own.map(|global| global.name))
            .chain(inherited.into_iter().flatten().map(Symbol::new))
            .chain(self.expander.names(environment))
    }
}
