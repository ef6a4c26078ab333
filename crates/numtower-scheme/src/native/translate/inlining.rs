//! Walks a callee as part of its caller.

use std::rc::Rc;

use super::Translator;
use super::plan::Plan;
use super::state::Val;
use crate::machine::bytecode::Seen;
use crate::runtime::heap::Handle;
use crate::runtime::value::{Code, Value};

const MOST_DEPTH: usize = 24;

/// The largest callee to inline, and the size of unit at which to stop, both in instructions.
type Allowance = (usize, usize);

/// A call would take about as much code.
const TINY: Allowance = (10, 1500);
const ORDINARY: Allowance = (30, 200);
const IN_LOOP: Allowance = (60, 400);
/// It spares making a closure, or turns calls through a parameter into known ones.
const FUNCTIONAL: Allowance = (150, 700);
const RECURSIVE: Allowance = (24, 50);

impl Translator<'_> {
    pub(super) fn plan_to_inline(
        &mut self,
        closure: Val,
        code: Handle<Code>,
        start: usize,
        parameters: &[Val],
    ) -> Option<Rc<Plan>> {
        let has_run = code.get().bytecode().address(start).seen().contains(Seen::RUN);
        if self.walkers.len() >= MOST_DEPTH || !has_run && !self.request.includes_unrun {
            return None;
        }
        let plan = self.plan(code)?;
        let is_known_procedure = |&val: &Val| {
            self.code_of(val).is_some()
                || matches!(val, Val::Constant(Value::Builtin(_) | Value::RecordProcedure(_)))
        };
        let is_functional =
            matches!(closure, Val::Virtual(_)) || parameters.iter().any(is_known_procedure);
        let copies = self.walkers.iter().filter(|walker| walker.plan.code == code).count();
        let allowance = match (plan.calls_itself, copies) {
            (true, 1) if self.walkers.len() == 1 => RECURSIVE,
            (false, ..4) if is_functional => FUNCTIONAL,
            (false, 0) if self.walkers.iter().any(|walker| !walker.loops.is_empty()) => IN_LOOP,
            (false, 0) => ORDINARY,
            _ => return None,
        };
        let size = if has_run { plan.clause_size(start) } else { plan.full_calls };
        let fits = |(largest, total): Allowance| size <= largest && self.size + size <= total;
        (fits(allowance) || copies == 0 && !plan.calls_itself && fits(TINY)).then_some(plan)
    }

    pub(super) fn inline(
        &mut self,
        closure: Val,
        plan: Rc<Plan>,
        start: usize,
        parameters: &[Val],
    ) {
        self.within_call(|it, base, returns| {
            it.enter(closure, plan, start, parameters, base, returns)
        });
    }

    /// Has `walk` finish the current call, given where its frame begins and where its results go.
    pub(super) fn within_call(&mut self, walk: impl FnOnce(&mut Self, usize, Option<usize>)) {
        if self.is_tail_call() {
            return walk(self, self.walker().base, self.walker().returns);
        }
        let (at, index, base) =
            (self.walker().at, self.returns.len(), self.walker().base + self.frame().index());
        self.prune(at + 1);
        self.state.registers[base + 1] = Val::Constant(Value::Link(self.address().following()));
        self.returns.push(Vec::new());
        walk(self, base, Some(index));
        for edge in self.returns.pop().expect("it was pushed") {
            self.resume(edge);
            // A continuation that outlives its call must be a real one.
            for object in self.reachable(&self.state.registers[base..], false) {
                if self.virtuals[object].returns == Some(index) {
                    self.hints.make_eager(self.virtuals[object].origin);
                    self.state.registers[base] = Val::NOTHING;
                }
            }
            self.go_to(at + 1);
        }
    }

    pub(super) fn enter(
        &mut self,
        closure: Val,
        plan: Rc<Plan>,
        start: usize,
        parameters: &[Val],
        base: usize,
        returns: Option<usize>,
    ) {
        let registers = &mut self.state.registers;
        registers.truncate(base + 2);
        registers[base] = closure;
        registers.extend(parameters);
        registers.resize(base + plan.code.get().frame_end().index(), Val::NOTHING);
        self.inlined.push(plan.code);
        self.walk_frame(plan, base, returns, start);
    }
}
