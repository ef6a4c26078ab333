//! Enters machine code from the machine, and takes over again when it returns or exits.
#![allow(unsafe_code)]

use std::mem;

use super::Tools;
use super::continuations::Departure;
use super::exchange::{Exchange, Pending, UNWIND, Words};
use super::exits::Resumption;
use super::unit::Record;
use crate::machine::bytecode::{Head, Register};
use crate::machine::vm::Machine;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::{Closure, Handle, Slots};
use crate::runtime::value::Value;

/// The most of the processor's stack that machine code takes before it moves its frames off it.
const STACK_BYTES: usize = 32 << 20;
/// One wrong guess under this many calls costs as much as a unit's whole patience.
const COSTLY_CALLS: usize = 512;
/// An exit from this many calls shows a recursion that is worth a stack of that size.
const DEEP_CALLS: usize = 4 << 10;
/// What it leaves there for built-ins.
const SPARED_BYTES: usize = 256 << 10;
/// Nearer than this many slots to the end of its own stack, the machine runs everything itself.
const SPARED_SLOTS: usize = 8 << 10;

/// Runs the unit at the head that the machine has just passed, and those that its continuations
/// lead to. Tells whether the machine has just brought back a frame that had no unit to go on in.
#[inline]
pub(super) fn enter(machine: &mut Machine, head: &Head, tools: &Tools) -> Outcome<bool> {
    let remaining = stacker::remaining_stack().unwrap_or(0);
    let room = remaining.saturating_sub(SPARED_BYTES).min(STACK_BYTES);
    if room < SPARED_BYTES / 4 || machine.stack_room() < SPARED_SLOTS {
        return Ok(false);
    }
    let room = room.min(machine.stack_room() * size_of::<Value>());
    tools.exchange.with(|exchange| {
        let frame = machine.frame();
        let arguments = &frame[Register::FIRST_ARGUMENT.index()..][..head.argument_count()];
        exchange.arguments.iter_mut().zip(arguments).for_each(|(to, from)| *to = *from);
        (exchange.callee, exchange.frame) = (frame[0], frame.as_ptr());
        exchange.target = head.native_address.get();
        exchange.stack_limit = (&raw const room).addr() - room;
    });
    machine.reserve_any_frame()?;
    let mut first = Some(head);
    loop {
        let departure = match call_ready(machine, tools) {
            Words { tag: UNWIND, .. } => {
                tools.exchange.with(|it| mem::replace(&mut it.departure, Departure::Exit))
            }
            result if let Some(frame) = machine.suspended_caller() => {
                tools.exchange.with(|exchange| exchange.arguments[0] = result.value());
                Departure::Throw(frame)
            }
            result => {
                head.note_return();
                machine.return_value(result.value());
                return Ok(false);
            }
        };
        match departure {
            Departure::Exit => {
                first.inspect(|head| Record::of(head).expect("a hot head has one").note_exit(head));
                let depth = tools.exchange.with(|exchange| {
                    exchange.is_failing |= exchange.unwound.units.len() > COSTLY_CALLS;
                    exchange.unwound.units.len()
                });
                if remaining < STACK_BYTES / 2 && depth > DEEP_CALLS {
                    machine.ask_for_native_stack(STACK_BYTES);
                }
                tools.exchange.with(|exchange| take_over(machine, exchange))?;
                return Ok(false);
            }
            Departure::Capture(receiver) => {
                tools.exchange.with(|exchange| prepare_receiver(machine, exchange, receiver));
            }
            Departure::Throw(frame) => {
                if !tools.exchange.with(|exchange| prepare_frame(machine, exchange, frame)) {
                    head.note_return();
                    return Ok(true);
                }
            }
        }
        first.take().inspect(|head| head.note_return());
    }
}

/// Makes the call that is ready in the exchange.
#[inline(always)]
fn call_ready(machine: &mut Machine, tools: &Tools) -> Words {
    tools.exchange.with(|exchange| {
        exchange.bare_caller = if machine.has_one_frame() { usize::MAX } else { 0 };
        exchange.machine = machine;
    });
    // SAFETY: the stub has this signature. The unit is alive, as its head is in the code of a live
    // frame or closure, and it was compiled for this machine at this address. That it keeps to the
    // machine's invariants is the translator's duty: it touches an object only after testing its
    // tag and bounds, and allocates and stores by the rules of `heap::layout`.
    unsafe { mem::transmute::<usize, extern "C" fn() -> Words>(tools.stubs.enter)() }
}

/// Finishes a capture, and gets the call of its receiver ready.
#[inline(always)]
fn prepare_receiver(machine: &mut Machine, exchange: &mut Exchange, receiver: Handle<Closure>) {
    let outer = machine.capture_callers();
    let frames = exchange.chain.finish(outer, &mut machine.runtime.heap);
    machine.replace_frames(frames);
    let continuation = machine.runtime.heap.pair(frames, machine.runtime.dynamic_state);
    exchange.callee = Value::Closure(receiver);
    exchange.arguments[0] = Value::Continuation(continuation);
    exchange.target = receiver.get().code().native_entry.get().address.0.addr();
}

/// Gets ready to give a frame in the heap its result. If it has no unit, the machine takes it.
#[inline(always)]
fn prepare_frame(machine: &mut Machine, exchange: &mut Exchange, frame: Handle<Slots>) -> bool {
    let caller = exchange.aim_at(frame, &machine.runtime.heap);
    machine.replace_frames(caller.unwrap_or(Value::Frame(frame)));
    if caller.is_none() {
        machine.resume_suspended(exchange.arguments[0]);
    }
    caller.is_some()
}

#[inline(never)]
fn take_over(machine: &mut Machine, exchange: &mut Exchange) -> Outcome<()> {
    let (pending, innermost) = (exchange.pending.take(), rebuild_frames(machine, exchange));
    exchange.unwound.slots.clear();
    exchange.unwound.units.clear();
    exchange.unwound.continuations.clear();
    let arguments = &exchange.arguments[..exchange.count];
    match innermost?.zip(pending) {
        None => machine.pass_head(),
        Some((to, Pending::Value(value))) => machine.set_register(to, value),
        Some((_, Pending::Fault(fault))) => return Err(fault),
        Some((to, Pending::Failure(builtin, fault))) => {
            machine.retry_or_blame(builtin, fault, arguments, to)?;
        }
        Some((frame, Pending::Call)) => {
            return machine.make_call(frame, exchange.callee, arguments);
        }
    }
    machine.poll()
}

/// Puts the units' frames in place of the running one, and gives the register that awaits a result.
fn rebuild_frames(machine: &mut Machine, exchange: &mut Exchange) -> Outcome<Option<Register>> {
    let unwound = &mut exchange.unwound;
    let (mut end, mut call) = (unwound.slots.len(), None);
    for &(start, first_continuation, resumption) in unwound.units.iter().rev() {
        let Resumption { base, next, awaited } = resumption;
        let continuations = &mut unwound.continuations[first_continuation..];
        continuations.sort_unstable_by_key(|&(base, _)| base);
        machine.push_frames(call, &unwound.slots[start..end], base, next, continuations)?;
        unwound.continuations.truncate(first_continuation);
        (end, call) = (start, awaited);
    }
    Ok(call)
}
