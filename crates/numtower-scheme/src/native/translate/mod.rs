//! Turns bytecode into a Cranelift function, by running it on descriptions of values.
//!
//! The walk follows the instructions in order, with a [`State`] that mirrors the machine's stack.
//! It leaves out what has never run, and guesses that operands will be of the kinds seen so far.

mod arithmetic;
mod budget;
mod calls;
mod comparison;
mod complex;
mod control;
mod guards;
mod inlining;
mod intrinsics;
mod lists;
mod loops;
mod merging;
mod numeric;
mod objects;
mod plan;
mod specialise;
mod state;
mod text;
mod values;
mod walk;

use std::collections::HashMap;
use std::mem::offset_of;
use std::rc::Rc;

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, Function, InstBuilder};
use cranelift_codegen::isa::CallConv;
use numtower::{Context, Number, Precision};

use self::loops::Hints;
use self::plan::Plan;
use self::state::{Edge, State, Val, Virtual};
use self::walk::{Destination, Walker};
use super::builder::{Builder, Ssa, new_function};
use super::exchange::{Exchange, MOST_ARGUMENTS, REGISTER_ARGUMENTS};
use super::exits::Tables;
use super::helpers;
use super::stubs::Stubs;
use crate::machine::bytecode::{Instruction, Register};
use crate::machine::globals::Slot;
use crate::machine::vm::Machine;
use crate::runtime::heap::Handle;
use crate::runtime::value::{Code, Tag, Value};

/// After this many passes, the next one guesses nothing about loops.
const MOST_HOPEFUL_PASSES: u32 = 6;

/// Entering a unit takes the machine about as long as running this many instructions.
const ENTRY_COST: usize = 20;

pub(super) struct Request<'a> {
    pub(super) code: Handle<Code>,
    /// Code that captures nothing has only one.
    pub(super) only_closure: Option<Value>,
    /// The index of the head to start at, and the tags that its frame once held.
    pub(super) start: usize,
    pub(super) sample: &'a [Tag],
    /// Whether to translate instructions that have never run.
    pub(super) includes_unrun: bool,
    /// Whether the machine is to enter the unit even where that gains nothing.
    pub(super) is_always_entered: bool,
    pub(super) exchange: *mut Exchange,
    pub(super) stubs: &'a Stubs,
    /// That of Rust's `extern "C"`.
    pub(super) convention: CallConv,
}

pub(super) struct Translation {
    pub(super) function: Function,
    pub(super) tables: Rc<Tables>,
    /// The globals that must keep their values.
    pub(super) assumptions: Vec<Slot>,
    pub(super) inlined: Vec<Handle<Code>>,
    pub(super) passes: u32,
}

/// What kind of head a unit starts at.
#[derive(Clone, Copy, PartialEq)]
enum Start {
    /// With this many arguments.
    Clause(usize),
    Loop,
    /// After a call, whose result goes in this register.
    Resumption(Register),
}

/// What the context makes of the cases that machine code does itself.
#[derive(Clone, Copy)]
struct Rules {
    /// Whether IEEE 754's results stand as they are, for complex numbers too.
    keeps_ieee_results: bool,
    has_exact_negative_zero: bool,
    makes_doubles: bool,
}

struct Translator<'a> {
    b: Builder<'a>,
    machine: &'a mut Machine,
    request: &'a Request<'a>,
    start: Start,
    rules: Rules,
    plans: &'a mut HashMap<Handle<Code>, Option<Rc<Plan>>>,
    hints: &'a mut Hints,

    state: State,
    /// The calls being walked, outermost first, with those that a tail call has replaced.
    walkers: Vec<Walker>,
    /// For each inlined call that is not a tail call, the ways in which it has returned.
    returns: Vec<Vec<Edge>>,
    virtuals: Vec<Virtual>,
    /// Where the instruction being walked sends its result.
    destination: Destination,
    /// Where a failed test goes in place of an exit, and whether any does yet.
    escape: Option<(Block, bool)>,
    /// The block that all exits end in. It takes the number of the site.
    exit_tail: Block,
    /// How many instructions have been walked, and how many calls of other units written.
    size: usize,
    calls: usize,
    is_beyond_limits: bool,

    tables: Tables,
    assumptions: Vec<Slot>,
    inlined: Vec<Handle<Code>>,
}

/// `None` if the code is too large. A pass that finds a guess about a loop wrong is made again.
pub(super) fn translate(machine: &mut Machine, request: &Request) -> Option<Translation> {
    let start = Start::of(request)?;
    let (mut plans, mut hints) = (HashMap::new(), Hints::default());
    for passes in 1..=MOST_HOPEFUL_PASSES + 1 {
        hints.begin_pass(passes > MOST_HOPEFUL_PASSES);
        let in_registers = start.argument_count().min(REGISTER_ARGUMENTS);
        let mut function = new_function(CallConv::Tail, 2 + in_registers, 2);
        let (mut b, parameters) = Builder::new(&mut function);
        let mut translator = Translator {
            exit_tail: b.cold_block(),
            b,
            rules: Rules::of(&machine.runtime.context),
            machine,
            request,
            start,
            plans: &mut plans,
            hints: &mut hints,
            state: State::default(),
            walkers: Vec::new(),
            returns: Vec::new(),
            virtuals: Vec::new(),
            destination: Destination::Register(Register::CLOSURE),
            escape: None,
            size: 0,
            calls: 0,
            is_beyond_limits: start.argument_count() > MOST_ARGUMENTS,
            tables: Tables::default(),
            assumptions: Vec::new(),
            inlined: Vec::new(),
        };
        let plan = translator.plan(request.code)?;
        translator.take_frame(&plan, &parameters);
        translator.walk_frame(plan, 0, None, request.start);
        if translator.is_beyond_limits {
            return None;
        }
        if !translator.hints.have_changed() {
            let tables = translator.finish();
            let Translator { mut assumptions, inlined, .. } = translator;
            assumptions.sort_unstable();
            assumptions.dedup();
            return Some(Translation { function, tables, assumptions, inlined, passes });
        }
    }
    None
}

impl Start {
    fn of(request: &Request) -> Option<Start> {
        let bytecode = request.code.get().bytecode();
        let head = bytecode.head_at(request.start)?;
        Some(match *bytecode.address(request.start).instruction() {
            Instruction::Resume(result, ..) => Start::Resumption(result),
            _ if bytecode.clauses().iter().any(|clause| clause.start == request.start) => {
                Start::Clause(head.argument_count())
            }
            _ => Start::Loop,
        })
    }

    fn argument_count(self) -> usize {
        match self {
            Start::Clause(count) => count,
            Start::Loop => 0,
            Start::Resumption(_) => 1,
        }
    }
}

impl Rules {
    fn of(context: &Context) -> Rules {
        let negative = |zero: Number| context.neg(&zero).unwrap_or(zero);
        let makes_doubles = context.precision() == Precision::DOUBLE;
        let has_negative_zero =
            negative(Number::from_f64(0.0)).as_f64().is_some_and(f64::is_sign_negative);
        Rules {
            // An infinity has no precision of its own, so a fixnum over it has the default one.
            keeps_ieee_results: has_negative_zero && makes_doubles,
            has_exact_negative_zero: negative(Number::ZERO).as_i64().is_none(),
            makes_doubles,
        }
    }
}

impl Translator<'_> {
    /// Fills the first frame: from the arguments, and from the frame that the exchange points at.
    fn take_frame(&mut self, plan: &Plan, parameters: &[Ssa]) {
        let mut registers = vec![Val::NOTHING; plan.code.get().frame_end().index()];
        registers[0] = Val::Known(Tag::CLOSURE, parameters[0]);
        if let Some(closure) = self.request.only_closure {
            registers[0] = self.constant(closure);
        }
        let shared = self.exchange();
        let frame = self.b.load(I64, shared, offset_of!(Exchange, frame));
        let first = Register::FIRST_ARGUMENT.index();
        for (index, register) in registers.iter_mut().enumerate().skip(first) {
            let argument = match self.start {
                _ if !plan.liveness.is_live(self.request.start, index) => continue,
                Start::Clause(_) => index - first,
                Start::Resumption(result) if index > result.index() => continue,
                Start::Resumption(result) if index == result.index() => 0,
                _ => {
                    *register = self.load_value(frame, index * size_of::<Value>());
                    continue;
                }
            };
            *register = match parameters.get(2 + argument) {
                Some(&payload) => {
                    let tag = self.b.ins().ushr_imm_u(parameters[1], 8 * argument as i64);
                    Val::Unknown(self.b.ins().band_imm_s(tag, 0xff), payload)
                }
                None => self.load_value(shared, argument_offset(argument)),
            };
        }
        self.state.registers = registers;
    }

    fn finish(&mut self) -> Rc<Tables> {
        self.tables.is_slight = matches!(self.start, Start::Clause(_))
            && self.size <= ENTRY_COST
            && self.calls == 0
            && !self.tables.has_tight_loop
            && !self.request.is_always_entered;
        let tables = Rc::new(std::mem::take(&mut self.tables));
        self.b.switch_to(self.exit_tail);
        let site = self.b.parameter(self.exit_tail, I64);
        let arguments = [self.exchange(), self.b.address(Rc::as_ptr(&tables)), site];
        let signal = self.call_helper(helpers::exit as *const (), &arguments, &[I64, I64]);
        self.b.ins().return_(&signal);
        self.b.remove_unused_loads();
        tables
    }

    fn exchange(&mut self) -> Ssa {
        self.b.address(self.request.exchange)
    }

    fn context(&mut self) -> Ssa {
        self.b.address(&raw const self.machine.runtime.context)
    }

    fn call_helper(
        &mut self,
        helper: *const (),
        arguments: &[Ssa],
        results: &[cranelift_codegen::ir::Type],
    ) -> Vec<Ssa> {
        let helper = self.b.address(helper);
        self.b.call(self.request.convention, helper, arguments, results)
    }
}

/// Where an argument is in the exchange.
fn argument_offset(index: usize) -> usize {
    offset_of!(Exchange, arguments) + index * size_of::<Value>()
}
