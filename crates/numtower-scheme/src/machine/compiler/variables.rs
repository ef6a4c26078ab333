//! Local variables.
//!
//! A closure or a continuation takes copies of variables. So one that is assigned, or that a
//! closure may capture before it has a value, lives in a cell, and the copies share that.
#![allow(clippy::mutable_key_type, reason = "a variable hashes by its address")]

use std::collections::HashSet;

use super::procedures::OwnName;
use super::{Compiler, Target};
use crate::machine::bytecode::{Instruction, Place, Register};
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;
use crate::syntax::core_form::{Binding, Expr, ExprKind, Lambda, Variable};
use crate::syntax::source::Span;
use crate::syntax::stack::with_room;

impl Compiler<'_> {
    pub(super) fn is_in_cell(&self, variable: &Variable) -> bool {
        variable.is_assigned() || self.read_early.contains(variable)
    }

    /// The register that already holds the value of `expr`, if there is one.
    pub(super) fn register_of(&self, expr: &Expr) -> Option<Register> {
        if let ExprKind::Local(variable) = &expr.kind
            && let Some(Place::Register(register)) = self.procedure.places.get(variable)
            && !self.is_in_cell(variable)
        {
            return Some(*register);
        }
        None
    }

    /// Captures the variable if it belongs to an outer procedure.
    pub(super) fn place_of(&mut self, variable: &Variable) -> Place {
        let captured = &mut self.procedure.captured;
        *self.procedure.places.entry(variable.clone()).or_insert_with(|| {
            captured.push(variable.clone());
            self.size += 1;
            Place::Captured(captured.len() as u32 - 1)
        })
    }

    /// A register that holds the variable or its cell. A captured one is loaded into `spare`.
    pub(super) fn fetch(&mut self, variable: &Variable, spare: Register, span: &Span) -> Register {
        match self.place_of(variable) {
            Place::Register(register) => register,
            Place::Captured(index) => {
                self.emit(Instruction::LoadCaptured(spare, index), span);
                spare
            }
        }
    }

    pub(super) fn read_variable(&mut self, variable: &Variable, target: Target, span: &Span) {
        let destination = self.destination(target);
        let mut value = self.fetch(variable, destination, span);
        if self.is_in_cell(variable) {
            self.emit(Instruction::LoadCell(destination, value), span);
            value = destination;
        }
        if self.read_early.contains(variable) {
            self.emit(Instruction::CheckAssigned(value, variable.name()), span);
        }
        self.deliver(value, target, span);
    }

    /// Makes `register`, which holds the variable's first value, its home.
    pub(super) fn bind(&mut self, variable: &Variable, register: Register, span: &Span) {
        self.procedure.places.insert(variable.clone(), Place::Register(register));
        if self.is_in_cell(variable) {
            self.emit(Instruction::MakeCell(register), span);
        }
    }

    pub(super) fn bind_in_turn(&mut self, bindings: &[Binding]) -> Outcome<()> {
        for Binding { variable, value } in bindings {
            let register = self.temporary(value)?;
            self.bind(variable, register, &value.span);
        }
        Ok(())
    }

    pub(super) fn bind_recursively(&mut self, bindings: &[Binding]) -> Outcome<()> {
        for Binding { variable, value } in bindings {
            let register = self.reserve();
            if self.is_in_cell(variable) {
                self.constant(Value::Unassigned, Target::Register(register), &value.span);
            }
            self.bind(variable, register, &value.span);
        }
        let top = self.procedure.top;
        for group in groups(bindings) {
            match group {
                [Binding { variable, value }] if fixed_procedure(&group[0]).is_none() => {
                    let (register, cell) = self.initial_place(variable, &value.span);
                    self.expression(value, Target::Register(register))?;
                    self.fill_cell(cell, register, &value.span);
                }
                _ => self.initialise_procedures(group)?,
            }
            self.procedure.top = top;
        }
        Ok(())
    }

    /// Makes all the closures at once, so that they can hold each other.
    fn initialise_procedures(&mut self, group: &[Binding]) -> Outcome<()> {
        let (mut recipes, mut homes) = (Vec::new(), Vec::new());
        for (binding, lambda) in group.iter().zip(group.iter().filter_map(fixed_procedure)) {
            let span = &binding.value.span;
            let (closure, cell) = self.initial_place(&binding.variable, span);
            let own_name = match cell {
                Some(_) => OwnName::None,
                None => OwnName::Local(binding.variable.clone()),
            };
            recipes.extend(self.recipe(closure, lambda, own_name, span)?);
            homes.push((cell, closure, span));
        }
        if !recipes.is_empty() {
            self.emit(Instruction::MakeClosures(recipes.into()), &group[0].value.span);
        }
        for (cell, closure, span) in homes {
            self.fill_cell(cell, closure, span);
        }
        Ok(())
    }

    /// Where to compute a `letrec` variable's value, and the cell to move it to if it has one.
    fn initial_place(&mut self, variable: &Variable, span: &Span) -> (Register, Option<Register>) {
        let home = self.fetch(variable, self.procedure.top, span);
        if self.is_in_cell(variable) { (self.reserve(), Some(home)) } else { (home, None) }
    }

    fn fill_cell(&mut self, cell: Option<Register>, value: Register, span: &Span) {
        if let Some(cell) = cell {
            self.emit(Instruction::StoreCell(cell, value), span);
        }
    }
}

fn fixed_procedure(binding: &Binding) -> Option<&Lambda> {
    match &binding.value.kind {
        ExprKind::Lambda(lambda) if !binding.variable.is_assigned() => Some(lambda),
        _ => None,
    }
}

/// Splits a `letrec` into what is initialised at one go: a run of procedures, or one other value.
fn groups(bindings: &[Binding]) -> impl Iterator<Item = &[Binding]> {
    bindings.chunk_by(|a, b| fixed_procedure(a).is_some() && fixed_procedure(b).is_some())
}

/// The `letrec` variables in `expr` that are mentioned before their group is initialised.
pub(super) fn read_early(expr: &Expr) -> HashSet<Variable> {
    let mut early = HashSet::new();
    find_early_reads(expr, &mut HashSet::new(), &mut early);
    early
}

fn find_early_reads(expr: &Expr, pending: &mut HashSet<Variable>, early: &mut HashSet<Variable>) {
    with_room(|| match &expr.kind {
        ExprKind::Local(variable) if pending.contains(variable) => {
            early.insert(variable.clone());
        }
        ExprKind::Letrec(bindings, body) => {
            pending.extend(bindings.iter().map(|binding| binding.variable.clone()));
            for group in groups(bindings) {
                for procedure in group.iter().filter(|it| fixed_procedure(it).is_some()) {
                    pending.remove(&procedure.variable);
                }
                for binding in group {
                    find_early_reads(&binding.value, pending, early);
                    pending.remove(&binding.variable);
                }
            }
            find_early_reads(body, pending, early);
        }
        _ => expr.children().for_each(|child| find_early_reads(child, pending, early)),
    });
}
