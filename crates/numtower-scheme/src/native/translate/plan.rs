//! What can be learnt of a procedure before walking it.

use std::collections::HashMap;
use std::rc::Rc;

use super::Translator;
use crate::machine::bytecode::{Bytecode, Instruction, Liveness, Register, Seen};
use crate::runtime::heap::Handle;
use crate::runtime::value::{Code, Value};

/// Larger procedures are left to the machine.
const MOST_INSTRUCTIONS: usize = 12_000;
const MOST_REGISTERS: usize = 384;

pub(super) struct Plan {
    pub(super) code: Handle<Code>,
    pub(super) liveness: Liveness,
    /// Where the clauses end and the full calls begin.
    pub(super) full_calls: usize,
    /// For the head of each loop, its last instruction.
    pub(super) loop_ends: HashMap<usize, usize>,
    pub(super) calls_itself: bool,
}

impl Plan {
    fn new(code: Handle<Code>) -> Option<Plan> {
        let bytecode = code.get().bytecode();
        let length = bytecode.instructions().len();
        if length > MOST_INSTRUCTIONS || code.get().frame_end().index() > MOST_REGISTERS {
            return None;
        }
        let full_calls = bytecode.shortcuts().first().map_or(length, |first| first.full_call);
        let mut loop_ends = HashMap::new();
        for (index, instruction) in bytecode.instructions().enumerate().take(full_calls) {
            let target = instruction.offset().map(|offset| offset.target(index));
            loop_ends.extend(target.filter(|&head| head <= index).map(|head| (head, index)));
        }
        // A loop may be continued from inside an inner one, before that one's own last jump.
        let mut heads = Vec::from_iter(loop_ends.keys().copied());
        heads.sort_unstable();
        for (position, &head) in heads.iter().enumerate().rev() {
            let end = heads[position..].iter().fold(loop_ends[&head], |end, inner| {
                if *inner <= end { end.max(loop_ends[inner]) } else { end }
            });
            loop_ends.insert(head, end);
        }
        let calls_itself =
            bytecode.instructions().any(|it| matches!(it, Instruction::CallSelf { .. }));
        Some(Plan {
            code,
            liveness: Liveness::of(code.get())?,
            full_calls,
            loop_ends,
            calls_itself,
        })
    }

    pub(super) fn bytecode(&self) -> &Bytecode {
        self.code.get().bytecode()
    }

    /// How many instructions have run in the clause that begins at `start`.
    pub(super) fn clause_size(&self, start: usize) -> usize {
        let mut starts = self.bytecode().clauses().iter().map(|clause| clause.start);
        let end = starts.find(|&next| next > start).unwrap_or(self.full_calls);
        (start..end)
            .filter(|&index| self.bytecode().address(index).seen().contains(Seen::RUN))
            .count()
    }

    /// Whether a turn of the loop at `head` may give the register a new value.
    pub(super) fn loop_writes(&self, head: usize, register: Register) -> bool {
        let writes = |index: usize| {
            let instruction = self.bytecode().address(index).instruction();
            instruction.operands().targets().any(|target| target == register)
        };
        // A shortcut that has been withdrawn no longer shows what it writes, but its full call does.
        let (end, shortcuts) = (self.loop_ends[&head], self.bytecode().shortcuts());
        let inside = shortcuts.iter().filter(|it| (head..=end).contains(&it.instructions.start));
        let mut full_calls = inside.flat_map(|shortcut| {
            let goes_on =
                |&index: &usize| self.bytecode().address(index).instruction().falls_through();
            (shortcut.full_call..).take_while(goes_on)
        });
        (head..=end).any(writes) || full_calls.any(writes)
    }
}

impl Translator<'_> {
    pub(super) fn plan(&mut self, code: Handle<Code>) -> Option<Rc<Plan>> {
        self.plans.entry(code).or_insert_with(|| Plan::new(code).map(Rc::new)).clone()
    }

    /// Records that the unit holds a copy of these instructions, shortcuts and all.
    pub(super) fn rely_on(&mut self, plan: &Plan) {
        if !self.tables.constants.contains(&Value::Code(plan.code)) {
            self.tables.constants.push(Value::Code(plan.code));
        }
        self.assumptions.extend(plan.bytecode().assumptions());
    }
}
