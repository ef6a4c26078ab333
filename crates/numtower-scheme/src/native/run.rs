//! Enters machine code from the machine, and takes over again when it returns or exits.
#![allow(unsafe_code)]

use std::mem;

use super::Tools;
use super::exchange::{Exchange, Pending, UNWIND, Words};
use super::exits::Resumption;
use super::unit::Record;
use crate::machine::bytecode::{Head, Register};
use crate::machine::vm::Machine;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;

/// The most of the processor's stack that machine code takes before it moves its frames off it.
const STACK_BYTES: usize = 1 << 20;
/// What it leaves there for built-ins.
const SPARED_BYTES: usize = 256 << 10;
/// Nearer than this many slots to the end of its own stack, the machine runs everything itself.
const SPARED_SLOTS: usize = 8 << 10;

/// Runs the unit at the head that the machine has just passed.
#[inline]
pub(super) fn enter(machine: &mut Machine, head: &Head, tools: &Tools) -> Outcome<()> {
    let remaining = stacker::remaining_stack().unwrap_or(0);
    let room = remaining.saturating_sub(SPARED_BYTES).min(STACK_BYTES);
    if room < SPARED_BYTES / 4 || machine.stack_room() < SPARED_SLOTS {
        return Ok(());
    }
    let room = room.min(machine.stack_room() * size_of::<Value>());
    tools.exchange.with(|exchange| {
        let frame = machine.frame();
        let arguments = &frame[Register::FIRST_ARGUMENT.index()..][..head.argument_count()];
        exchange.arguments.iter_mut().zip(arguments).for_each(|(to, from)| *to = *from);
        (exchange.callee, exchange.frame) = (frame[0], frame.as_ptr());
        exchange.target = head.native_address.get();
        exchange.stack_limit = (&raw const room).addr() - room;
        exchange.machine = machine;
    });
    // SAFETY: the stub has this signature. The unit is alive, as its head is in a live frame's
    // code, and it was compiled for this machine at this address. That it keeps to the machine's
    // invariants is the translator's duty: it touches an object only after testing its tag and
    // bounds, and allocates and stores by the rules of `heap::layout`.
    let result = unsafe { mem::transmute::<usize, extern "C" fn() -> Words>(tools.stubs.enter)() };
    if result.tag != UNWIND {
        head.returns.update(|count| count.saturating_add(1));
        machine.return_value(result.value());
        return Ok(());
    }
    Record::of(head).expect("a hot head has one").note_exit(head);
    tools.exchange.with(|exchange| take_over(machine, exchange))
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
