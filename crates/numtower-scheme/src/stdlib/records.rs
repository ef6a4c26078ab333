//! What `define-record-type` expands into.

use super::Builtin;
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Slots};
use crate::runtime::value::{RecordOperation, RecordProcedure, Value};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(%record-type name fields)", |runtime, args| {
        Ok(Value::RecordType(runtime.heap.slots(args)))
    }),
    Builtin::new("(%record-constructor type name indexes)", |runtime, args| {
        let slots = runtime.heap.items(&args[2])?.iter().map(slot).collect::<Outcome<_>>()?;
        let fields = &runtime.heap[as_record_type(&args[0])?][1];
        let size = 1 + runtime.heap.pairs(fields).count();
        procedure(RecordOperation::Construct { size, slots }, args, runtime)
    }),
    Builtin::new("(%record-predicate type name)", |runtime, args| {
        procedure(RecordOperation::Test, args, runtime)
    }),
    Builtin::new("(%record-accessor type name index)", |runtime, args| {
        procedure(RecordOperation::Get(slot(&args[2])?), args, runtime)
    }),
    Builtin::new("(%record-modifier type name index)", |runtime, args| {
        procedure(RecordOperation::Set(slot(&args[2])?), args, runtime)
    }),
];

fn slot(field_index: &Value) -> Outcome<usize> {
    Ok(field_index.count()? + 1)
}

fn as_record_type(value: &Value) -> Outcome<Handle<Slots>> {
    match value {
        Value::RecordType(record_type) => Ok(*record_type),
        _ => Err(Fault::expected("a record type", value).within("define-record-type", &[])),
    }
}

fn procedure(operation: RecordOperation, args: &[Value], runtime: &mut Runtime) -> Outcome {
    let (record_type, name) = (as_record_type(&args[0])?, Some(args[1].symbol()?));
    let procedure = RecordProcedure { name, record_type, operation };
    Ok(Value::RecordProcedure(runtime.heap.allocate(procedure)))
}
