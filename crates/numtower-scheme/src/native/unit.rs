//! What is kept at a hot head: its machine code, and what is needed to compile it again.

use std::any::Any;
use std::cell::RefMut;
use std::rc::Rc;
use std::time::Instant;

use super::backend::{Executable, Job};
use super::exits::Tables;
use super::translate::Translation;
use crate::machine::bytecode::{Attachment, Head, Seen};
use crate::machine::vm::Machine;
use crate::runtime::heap::{Handle, Marker};
use crate::runtime::value::{Address, Code, Entry, Tag, Value};
use crate::syntax::symbol::Symbol;

/// A unit is compiled again after one exit for this many passes of a warm-up.
const PASSES_PER_EXIT: u32 = 16;

/// Entering a unit and exiting costs more than the machine takes to run one call or one turn, as
/// when that raises an error or calls what has no unit. If this many exits come with little progress
/// between them, the machine runs the code itself for a rest of many passes.
const TRIAL_EXITS: u32 = 128;
const LEAST_PROGRESS: u32 = 3 * TRIAL_EXITS;
const REST: u32 = 32 * TRIAL_EXITS;

/// The machine enters a slight unit only this seldom, to find out if the procedure has more to do now.
const SLIGHT_RESPITE: u32 = 1000;

pub(super) struct Record {
    pub(super) code: Handle<Code>,
    /// Its one closure, if it captures nothing.
    pub(super) only_closure: Option<Value>,
    /// The index of the head's instruction.
    pub(super) start: usize,
    /// What was in the frame when the head got hot.
    pub(super) sample: Vec<Tag>,
    /// How many times it has been translated.
    pub(super) generation: u32,
    /// How many times it has asked to be translated since then.
    pub(super) requests: u32,
    warm_up: u32,
    /// How many of the machine's entries have ended in exits lately.
    exits: u32,
    unit: Option<(Rc<Tables>, Executable)>,
    draft: Option<(Rc<Tables>, Job)>,
}

impl Record {
    /// For the head that the machine has just passed.
    pub(super) fn new(machine: &Machine, warm_up: u32) -> Record {
        let code = machine.frame()[0].as_closure().get().code_handle();
        let sample = machine.frame()[..code.get().frame_end().index()].iter().map(Value::tag);
        Record {
            code,
            only_closure: (code.get().captured_count == 0).then(|| machine.frame()[0]),
            start: code.get().bytecode().index(machine.next_address().preceding()),
            sample: sample.collect(),
            generation: 0,
            requests: 0,
            warm_up,
            exits: 0,
            unit: None,
            draft: None,
        }
    }

    pub(super) fn of(head: &Head) -> Option<RefMut<'_, Record>> {
        let attachment = head.attachment.borrow_mut();
        RefMut::filter_map(attachment, |it| <dyn Any>::downcast_mut(&mut **it.as_mut()?)).ok()
    }

    pub(super) fn is_drafting(&self) -> bool {
        self.draft.is_some()
    }

    /// Notes that an entry from the machine has ended in an exit.
    pub(super) fn note_exit(&mut self, head: &Head) {
        self.exits += 1;
        if self.exits == TRIAL_EXITS {
            let is_loop = self.unit.as_ref().is_some_and(|(tables, _)| tables.has_tight_loop);
            if !is_loop && head.progress.get() < LEAST_PROGRESS {
                head.countdown.set(REST);
            }
            self.exits = 0;
            head.progress.set(0);
        }
    }

    /// Leaves the head with whatever it has.
    pub(super) fn give_up(&self, head: &Head) {
        match &self.unit {
            Some((tables, _)) => tables.patience.set(u32::MAX),
            None => head.countdown.set(u32::MAX),
        }
    }

    /// Marks the instructions whose guards keep failing although the machine, in running them
    /// again, has seen nothing new. They will be compiled for the general case.
    pub(super) fn begin_generation(&mut self) {
        (self.generation, self.requests) = (self.generation + 1, 0);
        let Some((tables, _)) = &self.unit else { return };
        let total: u32 = tables.sites.iter().map(|site| site.count.get()).sum();
        for site in tables.sites.iter().filter(|site| site.count.get() > total / 8) {
            if let Some((address, then)) = site.blame
                && address.impression() == then
            {
                address.note(Seen::DECLINED);
            }
        }
    }

    pub(super) fn draft(&mut self, head: &Rc<Head>, tables: Rc<Tables>, job: Job) {
        let patience = (self.warm_up / PASSES_PER_EXIT).max(1) << (self.generation / 2);
        tables.patience.set(patience);
        tables.head.replace(Rc::downgrade(head));
        self.draft = Some((tables, job));
    }

    /// Puts the draft in the unit's place once it is compiled, and gives its size.
    pub(super) fn install_if_finished(&mut self, head: &Head) -> Option<usize> {
        let (tables, job) = self.draft.take_if(|(_, job)| job.is_finished())?;
        let Some(executable) = job.executable() else {
            self.give_up(head);
            return None;
        };
        head.native_address.set(executable.address());
        head.countdown.set(0);
        head.respite.set(if tables.is_slight { SLIGHT_RESPITE } else { 0 });
        if self.start == 0 {
            let (code, address) = (self.code.get(), Address(executable.address() as *const ()));
            code.native_entry.set(Entry { address, ..code.entry });
        }
        self.unit = Some((tables, executable));
        Some(self.footprint())
    }

    fn title(&self) -> String {
        let name = self.code.get().name.map_or("anonymous", Symbol::name);
        format!("{name}@{} #{}", self.start, self.generation)
    }

    /// A line of the log.
    pub(super) fn describe(&self, translation: &Translation, begun: Instant) -> String {
        let Translation { function, passes, inlined, .. } = translation;
        let inlined = inlined.iter().map(|code| code.get().name.map_or("lambda", Symbol::name));
        format!(
            "translated {}: {} instructions, {passes} passes, {:.0?}; inlined {}",
            self.title(),
            function.dfg.num_insts(),
            begun.elapsed(),
            Vec::from_iter(inlined).join(" "),
        )
    }

    pub(super) fn describe_unit(&self) -> String {
        let (_, executable) = self.unit.as_ref().expect("it was just installed");
        format!("installed {}: {executable}", self.title())
    }
}

impl Attachment for Record {
    fn trace(&self, marker: &mut Marker) {
        marker.visit_all(self.only_closure.as_slice());
        let draft = self.draft.iter().map(|(tables, _)| tables);
        for tables in self.unit.iter().map(|(tables, _)| tables).chain(draft) {
            marker.visit_all(&tables.constants);
        }
    }

    fn footprint(&self) -> usize {
        self.unit.as_ref().map_or(0, |(tables, code)| tables.footprint() + code.footprint())
    }

    fn invalidate(&mut self, head: &Head) {
        if self.start == 0 {
            self.code.get().native_entry.set(Entry::NONE);
        }
        head.native_address.set(0);
        head.countdown.set(self.warm_up);
        (self.unit, self.draft) = (None, None);
    }
}
