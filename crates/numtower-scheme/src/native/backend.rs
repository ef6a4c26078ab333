//! Turns Cranelift's functions into executable memory, on a thread of its own.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use memmap2::{Mmap, MmapMut};

const PAGE: usize = 4 << 10;
pub(super) const ALIGNMENT: usize = 64;

pub(super) struct Backend {
    isa: OwnedTargetIsa,
    /// `None` compiles on the caller's thread.
    worker: Option<Sender<(Function, Job)>>,
    load: Arc<Load>,
}

/// What the worker costs the program.
#[derive(Default)]
struct Load {
    micros: AtomicU64,
    shares_processor: AtomicBool,
}

/// A function that is with the compiler. Dropping this cancels it.
#[derive(Clone, Default)]
pub(super) struct Job(Arc<OnceLock<(Option<Vec<u8>>, Duration)>>);

/// Machine code, in pages that are never writable again and are freed with it.
pub(super) struct Executable {
    pages: Mmap,
    start: usize,
    time: Duration,
}

impl Backend {
    /// `None` if Cranelift does not support this processor.
    pub(super) fn new(waits: bool) -> Option<Backend> {
        let mut flags = settings::builder();
        let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
        for (name, value) in [
            ("opt_level", "speed"),
            ("enable_verifier", verifies),
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
        ] {
            flags.set(name, value).expect("Cranelift has this setting");
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let mut backend = Backend { isa, worker: None, load: Arc::default() };
        if !waits {
            backend.worker = backend.start_worker();
        }
        Some(backend)
    }

    fn start_worker(&self) -> Option<Sender<(Function, Job)>> {
        let (sender, receiver) = mpsc::channel::<(Function, Job)>();
        let (isa, load) = (self.isa.clone(), self.load.clone());
        let work = move || {
            let is_shared = thread::available_parallelism().is_ok_and(|count| count.get() == 1);
            load.shares_processor.store(is_shared, Ordering::Relaxed);
            let mut context = Context::new();
            for (function, job) in receiver.iter().filter(|(_, job)| Arc::strong_count(&job.0) > 1)
            {
                let time = job.run(function, &mut context, &*isa);
                load.micros.fetch_add(time.as_micros() as u64, Ordering::Relaxed);
            }
        };
        thread::Builder::new().name("numtower-jit".to_owned()).spawn(work).ok().map(|_| sender)
    }

    pub(super) fn host_convention(&self) -> CallConv {
        self.isa.default_call_conv()
    }

    pub(super) fn background_time(&self) -> Duration {
        Duration::from_micros(self.load.micros.load(Ordering::Relaxed))
    }

    pub(super) fn shares_processor(&self) -> bool {
        self.load.shares_processor.load(Ordering::Relaxed)
    }

    pub(super) fn submit(&self, function: Function) -> Job {
        let job = Job::default();
        let unsent = match &self.worker {
            Some(worker) => worker.send((function, job.clone())).err().map(|error| error.0.0),
            None => Some(function),
        };
        if let Some(function) = unsent {
            job.run(function, &mut Context::new(), &*self.isa);
        }
        job
    }

    /// Compiles on the caller's thread.
    pub(super) fn compile(&self, function: Function) -> Option<Vec<u8>> {
        compile(function, &mut Context::new(), &*self.isa)
    }
}

fn compile(function: Function, context: &mut Context, isa: &dyn TargetIsa) -> Option<Vec<u8>> {
    context.clear();
    context.func = function;
    let compiled = context.compile(isa, &mut ControlPlane::default());
    debug_assert!(compiled.is_ok(), "{:?}", compiled.err());
    // Only an old processor's call to a library for rounding would need a relocation.
    let compiled = compiled.ok().filter(|code| code.buffer.relocs().is_empty())?;
    Some(compiled.code_buffer().to_vec())
}

impl Job {
    fn run(&self, function: Function, context: &mut Context, isa: &dyn TargetIsa) -> Duration {
        let start = Instant::now();
        let code = compile(function, context, isa);
        self.0.get_or_init(|| (code, start.elapsed())).1
    }

    pub(super) fn is_finished(&self) -> bool {
        self.0.get().is_some()
    }

    pub(super) fn executable(&self) -> Option<Executable> {
        let (code, time) = self.0.get()?;
        Some(Executable { time: *time, ..Executable::new(code.as_ref()?)? })
    }
}

impl Executable {
    /// `None` if the system refuses.
    pub(super) fn new(code: &[u8]) -> Option<Executable> {
        let length = code.len().next_multiple_of(PAGE);
        // At the end of their pages, units of different sizes start in different lines of the cache.
        let start = (length - code.len()) / ALIGNMENT * ALIGNMENT;
        let mut pages = MmapMut::map_anon(length).ok()?;
        pages[start..][..code.len()].copy_from_slice(code);
        // Linux brings the instruction cache up to date when a page is first made executable.
        Some(Executable { pages: pages.make_exec().ok()?, start, time: Duration::ZERO })
    }

    pub(super) fn address(&self) -> usize {
        self.pages[self.start..].as_ptr().expose_provenance()
    }

    pub(super) fn footprint(&self) -> usize {
        self.pages.len()
    }
}

impl fmt::Display for Executable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = self.pages.len() - self.start;
        write!(f, "{length} bytes at {:#x}, {:.0?}", self.address(), self.time)
    }
}
