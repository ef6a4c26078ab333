//! Loops, whose variables stay unboxed if every turn agrees on their kinds.
//!
//! The forms of the variables are guessed at the head. If a jump back disagrees, a hint is left,
//! and the whole unit is translated again.

use std::collections::HashSet;

use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, InstBuilder};

use super::merging::Form;
use super::state::{Edge, Place, Val};
use super::{Start, Translator};
use crate::machine::bytecode::{Head, Kinds, Register, Seen};
use crate::runtime::value::Tag;

/// The first turn of a loop of up to this many instructions may be translated apart from the rest.
const MOST_PEELED: usize = 80;

/// What earlier passes have learnt.
#[derive(Default)]
pub(super) struct Hints {
    /// The loop variables that must carry their tags.
    tagged: HashSet<(Place, usize)>,
    /// The loops whose first turn changes a variable's kind, as when a sum of doubles starts at 0.
    peeled: HashSet<Place>,
    /// The objects that cannot be put off.
    eager: HashSet<Place>,
    count_before: usize,
    guesses_nothing: bool,
}

impl Hints {
    fn count(&self) -> usize {
        self.tagged.len() + self.peeled.len() + self.eager.len()
    }

    pub(super) fn begin_pass(&mut self, guesses_nothing: bool) {
        (self.count_before, self.guesses_nothing) = (self.count(), guesses_nothing);
    }

    pub(super) fn have_changed(&self) -> bool {
        self.count() != self.count_before
    }

    pub(super) fn is_eager(&self, origin: Place) -> bool {
        self.guesses_nothing || self.eager.contains(&origin)
    }

    pub(super) fn make_eager(&mut self, origin: Place) {
        self.eager.insert(origin);
    }
}

#[derive(Default)]
pub(super) struct OpenLoop {
    head: usize,
    /// `None` during a first turn that is translated apart.
    block: Option<Block>,
    /// The jumps back from such a turn.
    edges: Vec<Edge>,
    variables: Vec<Variable>,
    /// The virtual objects that every turn takes to be unmade.
    unmade: Vec<usize>,
    calls_before: usize,
}

#[derive(Clone)]
struct Variable {
    register: Register,
    form: Form,
    /// The only form that the machine has seen it in, if that is an unboxed one.
    usual: Option<Form>,
    /// The forms that it has come back in.
    returned: Vec<Form>,
}

impl Translator<'_> {
    /// Tells whether control is still in hand, as it is unless this is a loop.
    pub(super) fn head(&mut self, head: &Head) -> bool {
        let (plan, at, place) = (self.walker().plan.clone(), self.walker().at, self.place());
        if self.walkers.len() == 1 && at == self.request.start {
            self.expect_sample(head);
        }
        let trusts_profile = !self.address().seen().contains(Seen::DECLINED);
        let all = head.kinds.iter().enumerate().map(|(index, kinds)| Variable {
            register: head.first.plus(index),
            form: Form::Tagged,
            usual: unboxed_form(kinds.get()).filter(|_| trusts_profile),
            returned: Vec::new(),
        });
        let is_live = |it: &Variable| plan.liveness.is_live(at, it.register.index());
        let mut variables = Vec::from_iter(all.filter(is_live));
        if !plan.loop_ends.is_empty() {
            // One test here spares one on each turn.
            variables.iter().for_each(|variable| self.expect_usual(variable));
        }
        let Some(&end) = plan.loop_ends.get(&at) else { return true };
        variables.retain(|variable| plan.loop_writes(at, variable.register));

        let is_peeled = self.hints.peeled.contains(&place) && !self.hints.guesses_nothing;
        if is_peeled {
            let first = self.walk_loop(OpenLoop { head: at, ..OpenLoop::default() }, end);
            if first.edges.is_empty() {
                return false;
            }
            self.merge(first.edges);
        }
        let size_before = self.size;
        let open = self.open_loop(variables);
        let closed = self.walk_loop(open, end);
        let may_peel = !is_peeled && self.size - size_before <= MOST_PEELED;
        for Variable { register, form, returned, .. } in closed.variables {
            let steady = returned.first().filter(|&first| returned.iter().all(|it| it == first));
            if may_peel && steady.is_some_and(|&steady| steady != form && steady != Form::Tagged) {
                self.hints.peeled.insert(place);
            } else if form != Form::Tagged && returned.iter().any(|&it| it != form) {
                self.hints.tagged.insert((place, register.index()));
            }
        }
        false
    }

    /// A unit that starts in a loop takes the rest of its frame to be of the kinds that it once held.
    fn expect_sample(&mut self, head: &Head) {
        if !self.address().seen().contains(Seen::DECLINED) {
            for (index, &tag) in self.request.sample.iter().enumerate().take(head.first.index()) {
                let val = self.state.registers[index];
                if matches!(tag, Tag::FIXNUM | Tag::DOUBLE | Tag::VECTOR) && val != Val::NOTHING {
                    self.narrow(val, tag, Self::require);
                }
            }
        }
    }

    fn expect_usual(&mut self, variable: &Variable) {
        if let (val @ Val::Unknown(..), Some(form)) = (self.get(variable.register), variable.usual)
        {
            self.narrow(
                val,
                if let Form::Known(tag) = form { tag } else { Tag::COMPLEX },
                Self::require,
            );
        }
    }

    fn loop_form_of(&self, register: Register) -> Form {
        match self.known_tag(self.get(register)) {
            Some(tag @ (Tag::FIXNUM | Tag::DOUBLE)) => Form::Known(tag),
            Some(Tag::COMPLEX) if self.rules.keeps_ieee_results => Form::Complex,
            _ => Form::Tagged,
        }
    }

    fn open_loop(&mut self, mut variables: Vec<Variable>) -> OpenLoop {
        let (block, place, mut arguments) = (self.b.block(), self.place(), Vec::new());
        for Variable { register, form, .. } in &mut variables {
            if !self.hints.guesses_nothing
                && !self.hints.tagged.contains(&(place, register.index()))
            {
                *form = self.loop_form_of(*register);
            }
            self.pass(self.get(*register), *form, &mut arguments);
        }
        self.b.jump(block, &arguments);
        self.b.switch_to(block);
        for &Variable { register, form, .. } in &variables {
            let val = self.receive(block, form);
            self.set(register, val);
        }
        self.prune(self.walker().at);
        self.had_effect();
        self.poll_interrupt();
        let mut unmade = self.reachable(&self.state.registers, false);
        unmade.retain(|&object| self.state.address_of(object).is_none());
        OpenLoop {
            head: self.walker().at,
            block: Some(block),
            edges: Vec::new(),
            variables,
            unmade,
            calls_before: self.calls,
        }
    }

    /// Shows that the unit gets somewhere, even if each run ends at a callee that has no unit.
    fn count_turn(&mut self) {
        let head = self.request.code.get().bytecode().head_at(self.request.start);
        let address = self.b.address(head.expect("the unit starts at one").progress.as_ptr());
        let count = self.b.load(I32, address, 0);
        let count = self.b.ins().iadd_imm_s(count, 1);
        self.b.store(count, address, 0);
    }

    fn walk_loop(&mut self, open: OpenLoop, end: usize) -> OpenLoop {
        let head = open.head;
        self.walker_mut().loops.push(open);
        self.go_to(head + 1);
        self.walk_pending(end);
        self.walker_mut().at = head;
        self.walker_mut().loops.pop().expect("it was pushed")
    }

    /// Ends the current path with a jump back to the current instruction.
    pub(super) fn repeat_loop(&mut self) {
        let at = self.walker().at;
        let Some(depth) = self.walker().loops.iter().position(|open| open.head == at) else {
            // The unit started inside this loop. If that was at an inner one, an exit is rare enough.
            if self.start == Start::Loop {
                return self.exit_blaming(None);
            }
            let edge = self.edge();
            return self.walker_mut().reentries.entry(at).or_default().push(edge);
        };
        let Some(block) = self.walker().loops[depth].block else {
            let edge = self.edge();
            return self.walker_mut().loops[depth].edges.push(edge);
        };
        let (mut variables, mut arguments) =
            (self.walker().loops[depth].variables.clone(), Vec::new());
        for variable in &mut variables {
            if variable.usual == Some(variable.form) {
                self.expect_usual(variable);
            }
            let form = self.loop_form_of(variable.register);
            variable.returned.push(form);
            if variable.form == Form::Tagged || variable.form == form {
                self.pass(self.get(variable.register), variable.form, &mut arguments);
            }
        }
        if self.calls > self.walker().loops[depth].calls_before {
            self.count_turn();
        } else {
            self.tables.has_tight_loop = true;
        }
        self.b.jump(block, &arguments);
        self.walker_mut().loops[depth].variables = variables;
        // An object that is made on one turn would be made again on the next.
        let open = &self.walkers.last().expect("a call is being walked").loops[depth];
        for &object in open.unmade.iter().filter(|&&it| self.state.address_of(it).is_some()) {
            self.hints.make_eager(self.virtuals[object].origin);
        }
    }
}

fn unboxed_form(kinds: Kinds) -> Option<Form> {
    match kinds {
        Kinds::FIXNUM => Some(Form::Known(Tag::FIXNUM)),
        Kinds::DOUBLE => Some(Form::Known(Tag::DOUBLE)),
        Kinds::COMPLEX => Some(Form::Complex),
        _ => None,
    }
}
