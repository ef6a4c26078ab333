//! Compiles hot bytecode to machine code with Cranelift. It knows nothing of source text.
//!
//! A *unit* is the machine code that starts at one head, with small callees inlined. Units call
//! each other on the processor's stack, and keep no frames on the machine's. When one meets
//! anything that it was not compiled for, it *exits*: it and all its callers write out the frames
//! that the machine would have had, and the machine carries on. So while the machine runs, no
//! unit does, and collecting, raising and redefining need know nothing of them.

mod backend;
mod builder;
mod continuations;
mod exchange;
mod exits;
mod helpers;
mod run;
mod stubs;
mod translate;
mod unit;

use std::rc::{Rc, Weak};
use std::time::{Duration, Instant};

use numtower::Context;

use self::backend::Backend;
use self::exchange::Exchange;
use self::stubs::Stubs;
use self::translate::{Request, translate};
use self::unit::Record;
use crate::machine::bytecode::Head;
use crate::machine::vm::{Accelerator, Machine, Tuning};
use crate::runtime::fault::Outcome;
use crate::syntax::meter;

/// How often control passes a head that is waiting for the compiler, between looks at it.
const RETRY: u32 = 100;

/// More drafts than this would be out of date before their turn came.
const MOST_DRAFTS: usize = 2;

/// Compiling may hold the program up for this long, and for this fraction of its time after that.
const FREE_TIME: Duration = Duration::from_millis(12);
const TIME_SHARE: u32 = 14;

/// The other thread's work slows the program too, as they share caches and often a core. Past this
/// much it counts as well, except against a head that has asked so often that it would have paid its way.
const FREE_BACKGROUND_TIME: Duration = Duration::from_millis(24);
const PROVEN_REQUESTS: u32 = 200;

/// A head that has been compiled this many times keeps what it has.
const MOST_GENERATIONS: u32 = 24;

/// Decides what to compile and when, and runs it.
pub(crate) struct Jit {
    tuning: Tuning,
    /// Made when the first head gets hot. It is `Some(None)` if machine code cannot run here.
    tools: Option<Option<Tools>>,
    /// What the units have built into them: the machine's address, its context, and whether it has a budget.
    setting: (*const Machine, Context, bool),
    /// The heads that have records, and those that have drafts with the compiler.
    known: Vec<Weak<Head>>,
    drafting: Vec<Weak<Head>>,
    started: Instant,
    time_spent: Duration,
}

struct Tools {
    backend: Backend,
    stubs: Stubs,
    exchange: exchange::Owner,
}

impl Tools {
    fn new(machine: &mut Machine, tuning: Tuning) -> Option<Tools> {
        let (backend, exchange) = (Backend::new(tuning.waits_for_compiler)?, Exchange::new());
        let stubs = Stubs::new(&backend, exchange.pointer(), &mut machine.runtime.heap)?;
        exchange.with(|it| it.preserving_stub = stubs.preserving);
        Some(Tools { backend, stubs, exchange })
    }
}

impl Accelerator for Jit {
    fn arrive(&mut self, machine: &mut Machine, head: &Rc<Head>) -> Outcome<()> {
        let setting = (&raw const *machine, machine.runtime.context, meter::is_counting());
        if self.setting != setting {
            self.forget();
            (self.setting, self.tools) = (setting, None);
        }
        if head.native_address.get() == 0 {
            self.warm(machine, head);
        }
        let (Some(Some(tools)), 1..) = (&self.tools, head.native_address.get()) else {
            return Ok(());
        };
        head.countdown.set(head.respite.get());
        let outcome = run::enter(machine, head, tools);
        if let Some(failing) = tools.exchange.take_failing() {
            self.compile(machine, &failing);
        }
        if !self.drafting.is_empty() {
            self.install_finished(machine);
        }
        if outcome? {
            self.warm_resumption(machine);
        }
        Ok(())
    }
}

impl Jit {
    pub(crate) fn new(tuning: Tuning) -> Jit {
        Jit {
            tuning,
            tools: None,
            setting: (std::ptr::null(), Context::default(), false),
            known: Vec::new(),
            drafting: Vec::new(),
            started: Instant::now(),
            time_spent: Duration::ZERO,
        }
    }

    /// Counts a return to the frame that the machine has just brought back from the heap.
    fn warm_resumption(&mut self, machine: &mut Machine) {
        let (closure, link) = (machine.frame()[0].as_closure(), machine.next_address().preceding());
        let head = closure.get().code().bytecode().resumption_head(link, self.tuning.warm_up);
        match head.countdown.get() {
            0 if head.native_address.get() == 0 => self.warm(machine, head),
            left => head.countdown.set(left.saturating_sub(1)),
        }
    }

    /// Takes a hot head that has no unit a step nearer to one.
    #[cold]
    fn warm(&mut self, machine: &mut Machine, head: &Rc<Head>) {
        head.countdown.set(RETRY.min(self.tuning.warm_up));
        self.install_finished(machine);
        if head.attachment.borrow().is_none() {
            if self.known.len() == self.known.capacity() {
                self.known.retain(|head| head.strong_count() > 0);
            }
            self.known.push(Rc::downgrade(head));
            let record = Record::new(machine, self.tuning.warm_up);
            machine.runtime.heap.remember(record.code);
            head.attachment.replace(Some(Box::new(record)));
        }
        if head.native_address.get() == 0 {
            self.compile(machine, head);
            self.install_finished(machine);
        }
    }

    /// Starts to compile a head, if that can be afforded now.
    #[cold]
    fn compile(&mut self, machine: &mut Machine, head: &Rc<Head>) {
        let mut record = Record::of(head).expect("a hot head has one");
        record.requests = record.requests.saturating_add(1);
        if record.is_drafting() || self.drafting.len() >= MOST_DRAFTS {
            return;
        }
        let start = Instant::now();
        let tools = self.tools.get_or_insert_with(|| Tools::new(machine, self.tuning));
        let Some(tools) = tools.as_mut().filter(|_| record.generation < MOST_GENERATIONS) else {
            return record.give_up(head);
        };
        let spent = self.time_spent
            + match tools.backend.background_time() {
                time if tools.backend.shares_processor() => time,
                _ if record.requests >= PROVEN_REQUESTS => Duration::ZERO,
                time => time.saturating_sub(FREE_BACKGROUND_TIME),
            };
        if spent > FREE_TIME + (start - self.started) / TIME_SHARE
            && !self.tuning.waits_for_compiler
        {
            return;
        }
        record.begin_generation();
        let request = Request {
            code: record.code,
            only_closure: record.only_closure,
            start: record.start,
            sample: &record.sample,
            includes_unrun: self.tuning.warm_up == 0,
            is_always_entered: self.tuning.waits_for_compiler,
            exchange: tools.exchange.pointer(),
            stubs: &tools.stubs,
            convention: tools.backend.host_convention(),
        };
        let Some(translation) = translate(machine, &request) else {
            return record.give_up(head);
        };
        for &slot in &translation.assumptions {
            machine.top_levels.globals.add_dependent(slot, record.code);
        }
        machine.runtime.heap.remember(record.code);
        if self.tuning.logs {
            eprintln!("{:>9.3?} {}", start - self.started, record.describe(&translation, start));
        }
        record.draft(head, translation.tables, tools.backend.submit(translation.function));
        self.drafting.push(Rc::downgrade(head));
        self.time_spent += start.elapsed();
    }

    fn install_finished(&mut self, machine: &mut Machine) {
        self.drafting.retain(|head| {
            let Some(head) = head.upgrade() else { return false };
            let mut record = Record::of(&head).expect("a hot head has one");
            if let Some(bytes) = record.install_if_finished(&head) {
                machine.runtime.heap.charge(bytes);
                if self.tuning.logs {
                    eprintln!("{:>9.3?} {}", self.started.elapsed(), record.describe_unit());
                }
            }
            record.is_drafting()
        });
    }

    /// Drops every unit.
    fn forget(&mut self) {
        self.drafting.clear();
        for head in self.known.drain(..).filter_map(|head| head.upgrade()) {
            head.attachment.take().iter_mut().for_each(|record| record.invalidate(&head));
        }
    }
}

impl Drop for Jit {
    fn drop(&mut self) {
        self.forget();
    }
}
