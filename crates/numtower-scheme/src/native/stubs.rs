//! The few pieces of machine code that all units share.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder};
use cranelift_codegen::isa::CallConv;

use super::backend::{ALIGNMENT, Backend, Executable};
use super::builder::{Builder, Ssa, new_function};
use super::exchange::{Exchange, READY, REGISTER_ARGUMENTS};
use super::helpers;
use crate::runtime::heap::Heap;
use crate::runtime::heap::layout::{BLOCK, GRANULE, JOURNAL_LENGTH, Journal, STRIP};
use crate::runtime::value::PAYLOAD_OFFSET;

/// Their addresses.
pub(super) struct Stubs {
    /// From Rust: makes the call that is ready in the exchange.
    pub(super) enter: usize,
    /// Like a unit: makes the call in the exchange, whatever its procedure.
    pub(super) dispatch: usize,
    /// These two change no register, so that they cost the code around a call nothing.
    /// The first takes a helper and its second argument.
    pub(super) preserving: usize,
    /// Takes the address of an old object's field, and the object just stored there.
    pub(super) barrier: usize,
    _memory: Executable,
}

impl Stubs {
    pub(super) fn new(
        backend: &Backend,
        exchange: *mut Exchange,
        heap: &mut Heap,
    ) -> Option<Stubs> {
        let (host, journal) = (backend.host_convention(), heap.journal());
        let mut code = Vec::new();
        let mut add = |convention, parameters, results, write: &dyn Fn(&mut Builder, &[Ssa])| {
            let mut function = new_function(convention, parameters, results);
            let (mut builder, parameters) = Builder::new(&mut function);
            write(&mut builder, &parameters);
            let start = code.len().next_multiple_of(ALIGNMENT);
            code.resize(start, 0);
            code.extend(backend.compile(function)?);
            Some(start)
        };
        let enter = add(host, 0, 2, &|b, _| {
            let (shared, pointer) = (b.address(exchange), b.ins().get_frame_pointer(I64));
            let mask = b.load(I64, shared, offset_of!(Exchange, bare_caller));
            let masked = b.ins().band(pointer, mask);
            b.store(masked, shared, offset_of!(Exchange, bare_caller));
            let (target, arguments) = load_call(b, exchange);
            let result = b.call(CallConv::Tail, target, &arguments, &[I64, I64]);
            b.ins().return_(&result);
        })?;
        let dispatch = add(CallConv::Tail, 0, 2, &|b, _| {
            let [helper, shared] = [helpers::prepare_call as *const (), exchange.cast()];
            let (helper, shared, done) = (b.address(helper), b.address(shared), b.block());
            let is_outermost = is_outermost(b, exchange);
            let is_outermost = b.ins().uextend(I64, is_outermost);
            let result = b.call(host, helper, &[shared, is_outermost], &[I64, I64]);
            let is_ready = b.compare(IntCC::Equal, result[0], READY as i64);
            b.unless(is_ready, done);
            let (target, arguments) = load_call(b, exchange);
            b.tail_call(target, &arguments);
            b.switch_to(done);
            b.ins().return_(&result);
        })?;
        let preserving = add(CallConv::PreserveAll, 2, 0, &|b, parameters| {
            let shared = b.address(exchange);
            b.call(host, parameters[0], &[shared, parameters[1]], &[]);
            b.ins().return_(&[]);
        })?;
        let barrier = add(CallConv::PreserveAll, 2, 0, &|b, parameters| {
            write_barrier(b, parameters, journal, exchange);
        })?;
        let memory = Executable::new(&code)?;
        let [enter, dispatch, preserving, barrier] =
            [enter, dispatch, preserving, barrier].map(|start| memory.address() + start);
        Some(Stubs { enter, dispatch, preserving, barrier, _memory: memory })
    }
}

/// Whether all the callers of the function being written are in the heap.
pub(super) fn is_outermost(b: &mut Builder, exchange: *mut Exchange) -> Ssa {
    let (shared, pointer) = (b.address(exchange), b.ins().get_frame_pointer(I64));
    // On both processors, a frame begins with its caller's frame pointer.
    let caller = b.load(I64, pointer, 0);
    let bare = b.load(I64, shared, offset_of!(Exchange, bare_caller));
    b.ins().icmp(IntCC::Equal, caller, bare)
}

/// The address and the arguments for the call that is ready in the exchange.
fn load_call(b: &mut Builder, exchange: *mut Exchange) -> (Ssa, Vec<Ssa>) {
    let shared = b.address(exchange);
    let closure = b.load(I64, shared, offset_of!(Exchange, callee) + PAYLOAD_OFFSET);
    let mut arguments = vec![closure, b.word(0)];
    for index in 0..REGISTER_ARGUMENTS {
        let offset = offset_of!(Exchange, arguments) + index * 2 * PAYLOAD_OFFSET;
        let tag = b.load_byte(shared, offset);
        let tag = b.ins().ishl_imm_u(tag, 8 * index as i64);
        arguments[1] = b.ins().bor(arguments[1], tag);
        arguments.push(b.load(I64, shared, offset + PAYLOAD_OFFSET));
    }
    (b.load(I64, shared, offset_of!(Exchange, target)), arguments)
}

/// Does what `Heap::set_item` does after its store in an old object.
fn write_barrier(
    b: &mut Builder,
    parameters: &[Ssa],
    journal: *mut Journal,
    exchange: *mut Exchange,
) {
    let &[field, stored] = parameters else { unreachable!() };
    let done = b.block();
    require_age(b, stored, IntCC::Equal, done);
    let journal = b.address(journal);
    let last = b.load(I64, journal, offset_of!(Journal, last));
    let entry = b.ins().ishl_imm_u(last, 3);
    let entry = b.ins().iadd(journal, entry);
    let previous = b.load(I64, entry, offset_of!(Journal, fields));
    let is_new = b.ins().icmp(IntCC::NotEqual, previous, field);
    b.unless(is_new, done);
    b.store(field, entry, offset_of!(Journal, fields) + size_of::<usize>());
    let last = b.ins().iadd_imm_s(last, 1);
    b.store(last, journal, offset_of!(Journal, last));
    let is_full = b.compare(IntCC::Equal, last, JOURNAL_LENGTH as i64 - 1);
    b.unless(is_full, done);
    // Going through the other stub keeps this one from having to save every register.
    let (shared, helper) = (b.address(exchange), b.address(helpers::file_journal as *const ()));
    let preserving = b.load(I64, shared, offset_of!(Exchange, preserving_stub));
    b.call(CallConv::PreserveAll, preserving, &[helper, helper], &[]);
    b.jump(done, &[]);
    b.switch_to(done);
    b.ins().return_(&[]);
}

/// Goes on if the object's mark compares so with zero.
pub(super) fn require_age(b: &mut Builder, object: Ssa, comparison: IntCC, otherwise: Block) {
    let block = b.ins().band_imm_s(object, -(BLOCK as i64));
    let strip = b.ins().band_imm_s(object, (BLOCK - STRIP) as i64);
    let strip = b.ins().ushr_imm_u(strip, (STRIP / size_of::<u64>()).ilog2() as i64);
    let marks = b.ins().iadd(block, strip);
    let marks = b.load(I64, marks, 0);
    let granule = b.ins().ushr_imm_u(object, GRANULE.ilog2() as i64);
    let mark = b.ins().ushr(marks, granule);
    let mark = b.ins().band_imm_s(mark, 1);
    let holds = b.compare(comparison, mark, 0);
    b.unless(holds, otherwise);
}
