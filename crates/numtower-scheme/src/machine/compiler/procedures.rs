//! Compiles procedures and makes flat closures of them.

use std::collections::HashMap;
use std::mem;
use std::rc::Rc;

use super::assembler::Assembler;
use super::loops::Loop;
use super::shortcuts::FullCall;
use super::{Compiler, Target, variables};
use crate::machine::bytecode::{Bytecode, ClauseEntry, Instruction, Place, Recipe, Register};
use crate::machine::globals::Slot;
use crate::runtime::builtin::Arity;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::runtime::value::{Code, Value};
use crate::syntax::core_form::{Clause, Expr, Lambda, Variable};
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

/// The variable through which a procedure can call itself.
#[derive(Clone, Default, PartialEq)]
pub(super) enum OwnName {
    #[default]
    None,
    Local(Variable),
    Global(Slot),
}

/// A procedure being compiled.
#[derive(Default)]
pub(super) struct Procedure {
    pub(super) assembler: Assembler,
    /// The first free register.
    pub(super) top: Register,
    pub(super) places: HashMap<Variable, Place>,
    pub(super) captured: Vec<Variable>,
    pub(super) own_name: OwnName,
    /// The body as a loop, if there is one clause and it has no rest list.
    pub(super) own_loop: Option<Rc<Loop>>,
    pub(super) loops: HashMap<Variable, Rc<Loop>>,
    pub(super) full_calls: Vec<FullCall>,
}

impl Compiler<'_> {
    /// Compiles a top-level form to a procedure of no arguments.
    pub(crate) fn thunk(mut self, form: &Expr) -> Outcome {
        self.read_early = variables::read_early(form);
        self.begin_clause(Arity::exactly(0));
        // A form runs only once, so it is hot only if everything is.
        if self.top_levels.warm_up == Some(0) {
            self.loop_head(Vec::new(), &form.span);
        }
        self.expression(form, Target::Return)?;
        let (code, _) = self.finish_procedure(Procedure::default(), None);
        Ok(self.constant_closure(code))
    }

    /// Compiles the procedure that a definition gives to `slot`, without running anything.
    pub(crate) fn global_procedure(mut self, slot: Slot, lambda: &Lambda) -> Outcome {
        for clause in &lambda.clauses {
            self.read_early.extend(variables::read_early(&clause.body));
        }
        let (code, _) = self.compile_procedure(lambda, OwnName::Global(slot))?;
        Ok(self.constant_closure(code))
    }

    /// Makes a closure in a new temporary.
    pub(super) fn closure(
        &mut self,
        lambda: &Lambda,
        own_name: OwnName,
        span: &Span,
    ) -> Outcome<Register> {
        let closure = self.reserve();
        if let Some(recipe) = self.recipe(closure, lambda, own_name, span)? {
            self.emit(Instruction::MakeClosures([recipe].into()), span);
        }
        Ok(closure)
    }

    /// How to make a closure in `to`. One that captures nothing is a constant, and is put there now.
    pub(super) fn recipe(
        &mut self,
        to: Register,
        lambda: &Lambda,
        own_name: OwnName,
        span: &Span,
    ) -> Outcome<Option<Recipe>> {
        let (code, captured) = self.compile_procedure(lambda, own_name)?;
        if captured.is_empty() {
            let closure = self.constant_closure(code);
            self.constant(closure, Target::Register(to), span);
            return Ok(None);
        }
        let captured = captured.iter().map(|variable| self.place_of(variable)).collect();
        Ok(Some(Recipe { to, code, captured }))
    }

    fn constant_closure(&mut self, code: Handle<Code>) -> Value {
        Value::Closure(self.runtime.heap.closure(code, |_| unreachable!("it captures nothing")))
    }

    fn compile_procedure(
        &mut self,
        lambda: &Lambda,
        own_name: OwnName,
    ) -> Outcome<(Handle<Code>, Vec<Variable>)> {
        let outer = mem::take(&mut self.procedure);
        if let OwnName::Global(slot) = own_name {
            self.procedure.assembler.assembly.own_global = Some(slot);
        }
        if let OwnName::Local(variable) = &own_name {
            self.procedure.places.insert(variable.clone(), Place::Register(Register::CLOSURE));
        }
        self.procedure.own_name = own_name;
        for clause in &lambda.clauses {
            self.clause(clause, lambda.clauses.len() == 1)?;
        }
        Ok(self.finish_procedure(outer, lambda.name))
    }

    fn clause(&mut self, clause: &Clause, is_only: bool) -> Outcome<()> {
        let min = clause.required.len();
        self.begin_clause(Arity { min, max: if clause.rest.is_some() { usize::MAX } else { min } });
        let parameters = clause.required.iter().chain(&clause.rest);
        let parameters = parameters.map(|variable| (variable.clone(), self.reserve())).collect();
        let head = self.loop_head(parameters, &clause.body.span);
        self.procedure.own_loop = (is_only && clause.rest.is_none()).then_some(head);
        self.expression(&clause.body, Target::Return)
    }

    fn begin_clause(&mut self, arity: Arity) {
        let start = self.position();
        self.label_here();
        self.procedure.assembler.assembly.clauses.push(ClauseEntry { arity, start });
        self.procedure.top = Register::FIRST_ARGUMENT;
    }

    /// Goes back to compiling `outer`, and gives the finished code with the variables it captures.
    fn finish_procedure(
        &mut self,
        outer: Procedure,
        name: Option<Symbol>,
    ) -> (Handle<Code>, Vec<Variable>) {
        self.emit_full_calls();
        let Procedure { assembler, captured, .. } = mem::replace(&mut self.procedure, outer);
        let code = self.runtime.heap.allocate(Code::new(
            Bytecode::new(assembler.finish()),
            name,
            captured.len(),
        ));
        self.top_levels.note_new_code(code);
        (code, captured)
    }
}
