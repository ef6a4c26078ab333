//! Follows the instructions of one call.

use std::collections::BTreeMap;
use std::rc::Rc;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::Translator;
use super::loops::OpenLoop;
use super::plan::Plan;
use super::state::{Edge, Place, Val};
use crate::machine::bytecode::{Instruction, Offset, Operand, Register, Seen};
use crate::native::builder::Ssa;
use crate::native::exits::Shape;
use crate::runtime::value::{Address, Tag, Value};

/// A unit that would walk more instructions than this is not worth its wait.
const MOST_SIZE: usize = 4000;

pub(super) struct Walker {
    pub(super) plan: Rc<Plan>,
    /// Where its frame begins among the state's registers.
    pub(super) base: usize,
    /// The entry of the translator's `returns` for its result, unless the unit returns that.
    pub(super) returns: Option<usize>,
    /// The call that it is inlined at.
    path: Place,
    /// The index of the instruction being walked.
    pub(super) at: usize,
    /// The jumps to instructions that are yet to be walked.
    pending: BTreeMap<usize, Vec<Edge>>,
    pub(super) loops: Vec<OpenLoop>,
    /// The jumps back to the heads of loops that the walk began inside.
    pub(super) reentries: BTreeMap<usize, Vec<Edge>>,
}

#[derive(Clone, Copy)]
pub(super) enum Destination {
    Register(Register),
    /// Jump to this index if the result's truth is this.
    Branch(bool, usize),
}

impl Translator<'_> {
    /// Walks a call from the instruction at `start`, to all its ends.
    pub(super) fn walk_frame(
        &mut self,
        plan: Rc<Plan>,
        base: usize,
        returns: Option<usize>,
        start: usize,
    ) {
        self.rely_on(&plan);
        let path = if self.walkers.is_empty() { 0 } else { self.place() };
        let (pending, loops, reentries) = Default::default();
        self.walkers.push(Walker {
            plan,
            base,
            returns,
            path,
            at: start,
            pending,
            loops,
            reentries,
        });
        self.walk_from(start);
        self.walk_pending(usize::MAX);
        while let Some((head, edges)) = self.walker_mut().reentries.pop_last() {
            self.walker_mut().pending.insert(head, edges);
            self.walk_pending(usize::MAX);
        }
        self.walkers.pop();
    }

    /// Walks all that is pending up to and including the instruction at `end`.
    pub(super) fn walk_pending(&mut self, end: usize) {
        while let Some(entry) =
            self.walker_mut().pending.first_entry().filter(|it| *it.key() <= end)
        {
            let (at, edges) = entry.remove_entry();
            self.walker_mut().at = at;
            self.merge(edges);
            self.walk_from(at);
        }
    }

    /// Walks until control parts, ends or meets other control.
    fn walk_from(&mut self, mut at: usize) {
        loop {
            self.walker_mut().at = at;
            self.size += 1;
            self.count_step();
            self.is_beyond_limits |= self.size > MOST_SIZE;
            if self.is_beyond_limits || !self.step(self.address().instruction()) {
                return;
            }
            at += 1;
            if self.walker().pending.contains_key(&at) || !self.has_run(at) {
                return self.go_to(at);
            }
        }
    }

    /// Translates an instruction, and tells whether control is still in hand, at the next.
    fn step(&mut self, instruction: &Instruction) -> bool {
        use Instruction::*;
        let at = self.walker().at;
        let branch = |when, offset: Offset| Destination::Branch(when, offset.target(at));
        let (to, result) = match *instruction {
            Move(to, from) => (to, self.get(from)),
            LoadConstant(to, value) => (to, Val::Constant(value)),
            LoadGlobal(to, slot) => (to, self.global(slot)),
            LoadCaptured(to, index) => {
                (to, self.captured(self.get(Register::CLOSURE), index as usize))
            }
            MakeCell(register) => {
                let cell =
                    self.new_object(Shape::Pair(Tag::CELL), vec![self.get(register), Val::NOTHING]);
                (register, Val::Known(Tag::CELL, self.payload(cell)))
            }
            LoadCell(to, cell) => (to, self.field(self.trust(cell, Tag::CELL), Tag::CELL, 0)),
            Cons(to, a, b) => {
                (to, self.new_object(Shape::Pair(Tag::PAIR), vec![self.get(a), self.get(b)]))
            }
            Car(to, pair) => (to, self.field(self.get(pair), Tag::PAIR, 0)),
            Cdr(to, pair) => (to, self.field(self.get(pair), Tag::PAIR, 1)),
            VectorLength(to, vector) => (to, self.vector_length(self.get(vector))),
            VectorRef(to, vector, index) => {
                (to, self.vector_ref(self.get(vector), self.get(index)))
            }
            StringLength(to, string) => (to, self.string_length(self.get(string))),
            StringRef(to, string, index) => {
                (to, self.string_ref(self.get(string), self.get(index)))
            }

            Head(_, ref head) => return self.head(head),
            Resume(..) => return true,
            SetGlobal(..) | DefineGlobal(..) | CheckBound(_) | CheckAssigned(..)
            | MakeClosures(_) | StoreCell(..) | SetCar(..) | SetCdr(..) | VectorSet(..) => {
                self.perform(instruction);
                return true;
            }

            _ => {
                self.destination = match *instruction {
                    JumpIfType(when, .., offset)
                    | JumpIfEq(when, .., offset)
                    | JumpIfEqv(when, .., offset)
                    | JumpIfSameCharacter(when, .., offset)
                    | JumpIfEven(when, .., offset)
                    | JumpIfOrdered(when, .., offset) => branch(when, offset),
                    _ => Destination::Register(
                        instruction.operands().targets().next().unwrap_or_default(),
                    ),
                };
                self.transfer(instruction);
                return false;
            }
        };
        self.set(to, result);
        true
    }

    /// The instructions that have only an effect, or write many registers.
    fn perform(&mut self, instruction: &Instruction) {
        use Instruction::*;
        match *instruction {
            SetGlobal(slot, from) | DefineGlobal(slot, from) => {
                self.set_global(slot, self.get(from))
            }
            CheckBound(slot) => self.require_bound(slot),
            CheckAssigned(register, _) => {
                let tag = self.tag(self.get(register));
                let is_assigned =
                    self.b.compare(IntCC::NotEqual, tag, Value::Unassigned.tag().0.into());
                self.demand(is_assigned);
            }
            MakeClosures(ref recipes) => self.make_closures(recipes),
            StoreCell(cell, from) => {
                self.set_field(self.trust(cell, Tag::CELL), Tag::CELL, 0, self.get(from))
            }
            SetCar(pair, from) => self.set_field(self.get(pair), Tag::PAIR, 0, self.get(from)),
            SetCdr(pair, from) => self.set_field(self.get(pair), Tag::PAIR, 1, self.get(from)),
            VectorSet(vector, index, from) => {
                self.vector_set(self.get(vector), self.get(index), self.get(from))
            }
            _ => unreachable!("`step` sends no other"),
        }
    }

    /// The instructions that may end in more than one place.
    fn transfer(&mut self, instruction: &Instruction) {
        use Instruction::*;
        match *instruction {
            Jump(offset) => self.jump(offset.target(self.walker().at)),
            JumpIfType(_, tag, a, _) => self.test_tag(self.get(a), tag),
            JumpIfEq(_, a, b, _) => self.test_eq(self.get(a), self.get(b), Self::take_full_call),
            JumpIfEqv(_, a, b, _) => self.test_eqv(self.get(a), self.get(b), Self::take_full_call),
            JumpIfSameCharacter(_, a, b, _) => {
                let holds = self.compare_characters(IntCC::Equal, self.get(a), self.get(b));
                self.deliver(holds);
            }
            JumpIfEven(_, a, _) => self.test_even(true, self.get(a), Self::take_full_call),
            JumpIfOrdered(_, order, a, b, _) => {
                self.test_order(order, self.get(a), self.operand(b))
            }
            Arithmetic(operator, _, a, b) => {
                self.arithmetic(operator, self.get(a), self.operand(b))
            }
            ApplyUnary(_, a, builtin) => self.call_builtin(builtin, &[self.get(a)]),
            ApplyBinary(_, a, b, builtin) => {
                self.call_builtin(builtin, &[self.get(a), self.get(b)])
            }
            Return(from) => self.leave(self.walker().base, self.walker().returns, self.get(from)),
            Underflow => unreachable!("only the bottom frame has it"),
            _ => self.call_instruction(instruction),
        }
    }

    pub(super) fn walker(&self) -> &Walker {
        self.walkers.last().expect("a call is being walked")
    }

    pub(super) fn walker_mut(&mut self) -> &mut Walker {
        self.walkers.last_mut().expect("a call is being walked")
    }

    pub(super) fn address(&self) -> Address {
        self.walker().plan.bytecode().address(self.walker().at)
    }

    pub(super) fn place(&self) -> Place {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        (self.walker().path.rotate_left(23) ^ (self.walker().at as u64 + 1)).wrapping_mul(ODD)
    }

    pub(super) fn is_in_full_call(&self) -> bool {
        self.walker().at >= self.walker().plan.full_calls
    }

    /// The machine steps over a `Resume`, and may not have needed a full call that native code does.
    fn has_run(&self, at: usize) -> bool {
        let address = self.walker().plan.bytecode().address(at);
        address.seen().contains(Seen::RUN)
            || self.request.includes_unrun
            || at >= self.walker().plan.full_calls
            || matches!(address.instruction(), Instruction::Resume(..) | Instruction::Return(_))
    }

    pub(super) fn get(&self, register: Register) -> Val {
        self.state.resolve(self.state.registers[self.walker().base + register.index()])
    }

    /// A register that the compiler has put this kind of value in.
    fn trust(&self, register: Register, tag: Tag) -> Val {
        match self.get(register) {
            Val::Unknown(_, payload) => Val::Known(tag, payload),
            known => known,
        }
    }

    fn operand(&self, operand: Operand) -> Val {
        match operand {
            Operand::Register(register) => self.get(register),
            Operand::Fixnum(n) => Val::Constant(Value::Fixnum(n.into())),
            Operand::Double(x) => Val::Constant({ x.0 }.into()),
        }
    }

    pub(super) fn set(&mut self, register: Register, val: Val) {
        let base = self.walker().base;
        self.state.registers[base + register.index()] = val;
    }

    /// Fits the registers to the frame, and forgets those that are dead before the instruction `at`.
    pub(super) fn prune(&mut self, at: usize) {
        let Walker { plan, base, .. } = self.walkers.last().expect("a call is being walked");
        self.state.registers.resize(base + plan.code.get().frame_end().index(), Val::NOTHING);
        for (index, register) in self.state.registers[*base..].iter_mut().enumerate() {
            if !plan.liveness.is_live(at, index) {
                *register = Val::NOTHING;
            }
        }
    }

    /// Ends the instruction with this result.
    pub(super) fn deliver(&mut self, result: Val) {
        let next = self.walker().at + 1;
        match (self.destination, result) {
            (Destination::Register(to), _) => {
                self.set(to, result);
                self.go_to(next);
            }
            (Destination::Branch(when, target), Val::Truth(holds)) => {
                self.aside(holds, |it| it.go_to(if when { target } else { next }));
                self.go_to(if when { next } else { target });
            }
            (Destination::Branch(when, target), _) => {
                self.go_to(if result == Val::boolean(when) { target } else { next });
            }
        }
    }

    /// Has `then` finish the path on which the condition holds, and goes on along the other.
    pub(super) fn aside(&mut self, condition: Ssa, then: impl FnOnce(&mut Self)) {
        let (taken, untaken) = (self.b.block(), self.b.block());
        self.b.branch(condition, taken, untaken);
        self.b.switch_to(taken);
        self.keeping_place(then);
        self.b.switch_to(untaken);
    }

    /// Lets `walk` finish a path, and comes back to the same instruction in the same state.
    pub(super) fn keeping_place(&mut self, walk: impl FnOnce(&mut Self)) {
        let (state, at, destination) = (self.state.clone(), self.walker().at, self.destination);
        walk(self);
        (self.state, self.walker_mut().at, self.destination) = (state, at, destination);
    }

    fn jump(&mut self, target: usize) {
        if target > self.walker().at || self.is_in_full_call() {
            return self.go_to(target);
        }
        self.walker_mut().at = target;
        self.prune(target);
        self.repeat_loop();
    }

    pub(super) fn take_full_call(&mut self) {
        let bytecode = self.walker().plan.bytecode();
        self.go_to(bytecode.index(bytecode.full_call(self.address())));
    }

    /// Ends the current path at an instruction further on.
    pub(super) fn go_to(&mut self, mut at: usize) {
        let escape = self.escape.take();
        while self.has_run(at)
            && let Some(next) = self.sure_successor(at)
        {
            at = next;
        }
        self.walker_mut().at = at;
        self.prune(at);
        if !self.has_run(at) {
            self.exit_blaming(Some(self.address()));
        } else if self.is_in_full_call() {
            self.walk_from(at);
        } else {
            let edge = self.edge();
            self.walker_mut().pending.entry(at).or_default().push(edge);
        }
        self.escape = escape;
    }

    /// Where an instruction that needs no code leads. This spares an inlined predicate its boolean.
    fn sure_successor(&self, at: usize) -> Option<usize> {
        let next = match *self.walker().plan.bytecode().address(at).instruction() {
            Instruction::Resume(..) => at + 1,
            Instruction::Jump(offset) => offset.target(at),
            Instruction::JumpIfType(when, tag, a, offset) => {
                if (self.known_tag(self.get(a))? == tag) == when {
                    offset.target(at)
                } else {
                    at + 1
                }
            }
            _ => return None,
        };
        (next > at).then_some(next)
    }

    pub(super) fn edge(&mut self) -> Edge {
        Edge { block: self.b.current(), state: std::mem::take(&mut self.state) }
    }

    pub(super) fn resume(&mut self, edge: Edge) {
        self.b.switch_to(edge.block);
        self.state = edge.state;
    }

    /// Returns from the frame at `base`.
    pub(super) fn leave(&mut self, base: usize, returns: Option<usize>, result: Val) {
        let Some(index) = returns else {
            let words = self.words(result);
            self.b.ins().return_(&words);
            return;
        };
        self.state.registers.truncate(base);
        self.state.registers.push(result);
        let edge = self.edge();
        self.returns[index].push(edge);
    }
}
