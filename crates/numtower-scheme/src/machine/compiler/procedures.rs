//! Compiles procedures and makes flat closures of them.

use std::collections::HashMap;
use std::mem;
use std::rc::Rc;

use super::assembler::Assembler;
use super::loops::Loop;
use super::shortcuts::FullCall;
use super::{Compiler, Target, variables};
use crate::machine::bytecode::{ClauseEntry, Code, Instruction, Place, Register};
use crate::machine::globals::Slot;
use crate::runtime::builtin::Arity;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::syntax::core_form::{Clause, Expr, Lambda, Variable};
use crate::syntax::source::Span;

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
        self.expression(form, Target::Return)?;
        let (code, _) = self.finish_procedure(Procedure::default());
        Ok(self.runtime.heap.closure(code))
    }

    /// Compiles the procedure that a definition gives to `slot`, without running anything.
    pub(crate) fn global_procedure(mut self, slot: Slot, lambda: &Lambda) -> Outcome {
        for clause in &lambda.clauses {
            self.read_early.extend(variables::read_early(&clause.body));
        }
        let (code, _) = self.compile_procedure(lambda, OwnName::Global(slot))?;
        Ok(self.runtime.heap.closure(code))
    }

    /// Makes a closure in a new temporary.
    pub(super) fn closure(
        &mut self,
        lambda: &Lambda,
        own_name: OwnName,
        span: &Span,
    ) -> Outcome<Register> {
        let closure = self.reserve();
        let captured = self.empty_closure(closure, lambda, own_name, span)?;
        self.capture(closure, &captured, span);
        Ok(closure)
    }

    /// Makes a closure that has yet to `capture` the variables returned.
    pub(super) fn empty_closure(
        &mut self,
        to: Register,
        lambda: &Lambda,
        own_name: OwnName,
        span: &Span,
    ) -> Outcome<Vec<Variable>> {
        let (code, captured) = self.compile_procedure(lambda, own_name)?;
        if captured.is_empty() {
            let closure = self.runtime.heap.closure(code);
            self.constant(closure, Target::Register(to), span);
        } else {
            self.emit(Instruction::MakeClosure(to, code), span);
        }
        Ok(captured)
    }

    pub(super) fn capture(&mut self, closure: Register, variables: &[Variable], span: &Span) {
        if !variables.is_empty() {
            let places = variables.iter().map(|variable| self.place_of(variable)).collect();
            self.emit(Instruction::Capture(closure, places), span);
        }
    }

    fn compile_procedure(
        &mut self,
        lambda: &Lambda,
        own_name: OwnName,
    ) -> Outcome<(Handle<Code>, Vec<Variable>)> {
        let outer = mem::take(&mut self.procedure);
        self.procedure.assembler.assembly.name = lambda.name;
        if let OwnName::Local(variable) = &own_name {
            self.procedure.places.insert(variable.clone(), Place::Register(Register::CLOSURE));
        }
        self.procedure.own_name = own_name;
        for clause in &lambda.clauses {
            self.clause(clause, lambda.clauses.len() == 1)?;
        }
        Ok(self.finish_procedure(outer))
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
    fn finish_procedure(&mut self, outer: Procedure) -> (Handle<Code>, Vec<Variable>) {
        self.emit_full_calls();
        let Procedure { assembler, captured, .. } = mem::replace(&mut self.procedure, outer);
        let code = self.runtime.heap.allocate(Code::new(assembler.finish()));
        self.top_levels.note_new_code(code, &self.runtime.heap);
        (code, captured)
    }
}
