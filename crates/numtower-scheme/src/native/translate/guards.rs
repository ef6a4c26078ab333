//! Tests that leave the unit when they fail, and the exits that they lead to.

use std::cell::Cell;
use std::mem::offset_of;
use std::sync::Arc;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData};

use super::Translator;
use super::state::{Checkpoint, Subject, Val};
use super::walk::Destination;
use crate::native::builder::Ssa;
use crate::native::exchange::{Exchange, MOST_SPILLED, UNWIND};
use crate::native::exits::{Exit, Resumption, Shape, Site, Source};
use crate::runtime::value::{Address, Tag};

/// An exit's table while it is being written.
#[derive(Default)]
struct Manifest {
    words: Vec<Ssa>,
    objects: Vec<usize>,
    complexes: Vec<[u16; 2]>,
}

fn position_in<T: PartialEq>(items: &mut Vec<T>, item: T) -> u16 {
    let known = items.iter().position(|it| *it == item);
    known.unwrap_or_else(|| (items.len(), items.push(item)).0) as u16
}

impl Translator<'_> {
    /// Goes on only if a guess about the current instruction holds.
    pub(super) fn require(&mut self, condition: Ssa) {
        let otherwise = self.failure();
        self.b.unless(condition, otherwise);
    }

    /// Like [`require`](Self::require), for the opposite condition.
    pub(super) fn forbid(&mut self, condition: Ssa) {
        let (failure, next) = (self.failure(), self.b.block());
        self.b.branch(condition, failure, next);
        self.b.switch_to(next);
    }

    fn failure(&mut self) -> Block {
        match &mut self.escape {
            Some((block, is_used)) => {
                *is_used = true;
                *block
            }
            None => self.path_to_exit(Some(self.address())),
        }
    }

    /// Goes on only if the condition holds. Otherwise the machine has an error to raise or other
    /// work to do, and compiling again would not help.
    pub(super) fn demand(&mut self, condition: Ssa) {
        let otherwise = self.path_to_exit(None);
        self.b.unless(condition, otherwise);
    }

    /// Ends the current path.
    pub(super) fn exit_blaming(&mut self, blame: Option<Address>) {
        self.b.cool_if_empty();
        let path = self.path_to_exit(blame);
        self.b.jump(path, &[]);
    }

    /// A block that exits, leaving the machine to do the current instruction.
    pub(super) fn path_to_exit(&mut self, blame: Option<Address>) -> Block {
        let checkpoint = self.checkpoint();
        self.site(checkpoint, false, blame)
    }

    /// The registers must be as they were before the current instruction.
    pub(super) fn checkpoint(&mut self) -> Checkpoint {
        if let Some(checkpoint) = self.state.checkpoint {
            return checkpoint;
        }
        let registers = self.state.registers.clone();
        self.prune(self.walker().at);
        let (base, next) = (self.walker().base, self.address());
        let checkpoint = self.write_exit(Resumption { base, next, awaited: None });
        self.state.registers = registers;
        checkpoint
    }

    /// The machine must not do again what has just been done.
    pub(super) fn had_effect(&mut self) {
        self.state.checkpoint = None;
    }

    /// Ends the instruction with what a helper or a callee has returned, which may be a signal.
    pub(super) fn deliver_returned(&mut self, returned: &[Ssa]) {
        let Destination::Register(to) = self.destination else { unreachable!("it is not a test") };
        let (base, next) = (self.walker().base, self.walker().at + 1);
        self.set(to, Val::Unknown(returned[0], returned[1]));
        self.prune(next);
        self.pass_on_signal(
            returned[0],
            Resumption { base, next: self.address().following(), awaited: Some(to) },
        );
        self.go_to(next);
    }

    /// Exits if `tag` is a signal. The same exit then serves the guards that follow.
    pub(super) fn pass_on_signal(&mut self, tag: Ssa, resumption: Resumption) {
        self.state.forget_fields();
        let checkpoint = self.write_exit(resumption);
        let unwind = self.site(checkpoint, true, None);
        let is_value = self.b.compare(IntCC::NotEqual, tag, UNWIND as i64);
        self.b.unless(is_value, unwind);
        self.poll_budget();
    }

    /// Exits if the interrupt flag is set.
    pub(super) fn poll_interrupt(&mut self) {
        let flag = self.b.address(Arc::as_ptr(&self.machine.runtime.interrupt));
        let flag = self.b.ins().atomic_load(I8, MemFlagsData::trusted(), flag);
        let is_clear = self.b.compare(IntCC::Equal, flag, 0);
        self.demand(is_clear);
        self.poll_budget();
    }

    /// Comes before the first call on each path, so that those with none pay nothing.
    pub(super) fn poll_before_call(&mut self) {
        if self.state.fact(Subject::Polled).is_none() {
            let (shared, pointer) = (self.exchange(), self.b.ins().get_stack_pointer(I64));
            let limit = self.b.load(I64, shared, offset_of!(Exchange, stack_limit));
            let has_room = self.b.ins().icmp(IntCC::UnsignedGreaterThan, pointer, limit);
            self.demand(has_room);
            self.poll_interrupt();
            self.state.learn(Subject::Polled, Val::NOTHING);
        }
    }

    fn site(&mut self, checkpoint: Checkpoint, is_waiting: bool, blame: Option<Address>) -> Block {
        let (current, block) = (self.b.current(), self.b.cold_block());
        self.b.switch_to(block);
        let number = self.b.word(self.tables.sites.len() as i64);
        self.b.jump(checkpoint.block, &[number]);
        self.b.switch_to(current);
        let blame = blame.map(|address| (address, address.impression()));
        self.tables.sites.push(Site {
            exit: checkpoint.exit,
            is_waiting,
            blame,
            count: Cell::new(0),
        });
        block
    }

    /// Makes the present state the checkpoint.
    fn write_exit(&mut self, resumption: Resumption) -> Checkpoint {
        let (current, block) = (self.b.current(), self.b.cold_block());
        self.b.switch_to(block);
        let site = self.b.parameter(block, I64);

        let mut manifest = Manifest::default();
        let mut registers = self.state.registers.clone();
        let used = registers.iter().rposition(|it| *it != Val::NOTHING).map_or(0, |last| last + 1);
        registers.resize(used.max(resumption.base + 2), Val::NOTHING);
        let slots = registers.into_iter().map(|it| self.source(it, &mut manifest)).collect();
        let mut objects = Vec::new();
        while let Some(&object) = manifest.objects.get(objects.len()) {
            let fields = self.virtuals[object].fields.clone().into_iter();
            let fields = fields.map(|it| self.source(it, &mut manifest)).collect();
            objects.push((self.virtuals[object].shape, fields));
        }
        self.is_beyond_limits |= manifest.words.len() > MOST_SPILLED;

        let shared = self.exchange();
        for (index, &word) in manifest.words.iter().enumerate() {
            self.b.store(word, shared, offset_of!(Exchange, spilled) + index * size_of::<u64>());
        }
        self.b.jump(self.exit_tail, &[site]);
        self.b.switch_to(current);
        self.tables.exits.push(Exit {
            slots,
            objects: objects.into(),
            complexes: manifest.complexes.into(),
            resumption,
        });
        *self.state.checkpoint.insert(Checkpoint { block, exit: self.tables.exits.len() - 1 })
    }

    fn source(&mut self, val: Val, manifest: &mut Manifest) -> Source {
        let mut spill = |word| position_in(&mut manifest.words, word);
        match self.state.resolve(val) {
            Val::Constant(value) => Source::Constant(value),
            Val::Known(tag, payload) => Source::Payload(tag, spill(payload)),
            Val::Unknown(tag, payload) => Source::Both(spill(tag), spill(payload)),
            Val::Complex(re, im) => {
                let parts = [spill(re), spill(im)];
                Source::Complex(position_in(&mut manifest.complexes, parts))
            }
            truth @ Val::Truth(_) => {
                let tag = spill(self.tag(truth));
                Source::Both(tag, tag)
            }
            Val::Virtual(object) => match self.state.address_of(object) {
                Some(address) => Source::Payload(self.virtuals[object].shape.tag(), spill(address)),
                None => Source::Object(position_in(&mut manifest.objects, object)),
            },
        }
    }
}

impl Shape {
    pub(super) fn tag(self) -> Tag {
        match self {
            Shape::Pair(tag) | Shape::Slots(tag) => tag,
            Shape::Closure(_) => Tag::CLOSURE,
            Shape::Continuation(_) => Tag::CONTINUATION,
        }
    }
}
