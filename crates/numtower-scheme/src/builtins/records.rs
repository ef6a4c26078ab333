//! What `define-record-type` expands into.

use super::{Arity, Builtin};
use crate::fault::{Fault, Outcome};
use crate::heap::{Handle, Heap};
use crate::runtime::Runtime;
use crate::value::{RecordOperation, RecordProcedure, Value};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(%record-type name fields)", |runtime, args| {
        Ok(Value::RecordType(runtime.heap.allocate(args.to_vec())))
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

fn as_record_type(value: &Value) -> Outcome<Handle<Vec<Value>>> {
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

#[inline]
pub(crate) fn call(procedure: Handle<RecordProcedure>, args: &[Value], heap: &mut Heap) -> Outcome {
    let RecordProcedure { name, record_type, ref operation } = heap[procedure];
    let record_type = Value::RecordType(record_type);
    let record = match args.first() {
        Some(&Value::Record(record)) if heap[record][0] == record_type => Some(record),
        _ => None,
    };
    match (operation, record, args) {
        (RecordOperation::Test, _, [_]) => Ok(record.is_some().into()),
        (&RecordOperation::Get(slot), Some(record), [_]) => Ok(heap[record][slot].clone()),
        (&RecordOperation::Set(slot), Some(record), [_, value]) => {
            heap[record][slot] = value.clone();
            Ok(Value::Unspecified)
        }
        (RecordOperation::Construct { size, slots }, ..) if slots.len() == args.len() => {
            let (size, slots) = (*size, slots.clone());
            Ok(Value::Record(heap.allocate_with(|record: &mut Vec<Value>| {
                record.reserve_exact(size);
                record.push(record_type);
                record.resize(size, Value::Unspecified);
                for (&slot, value) in slots.iter().zip(args) {
                    record[slot] = value.clone();
                }
            })))
        }
        _ => {
            let fault = misuse(operation, record_type.record_type_name(heap), args);
            Err(fault.within(name.map_or("", |name| name.name()), args))
        }
    }
}

#[cold]
fn misuse(operation: &RecordOperation, type_name: &str, args: &[Value]) -> Fault {
    let count = match operation {
        RecordOperation::Construct { slots, .. } => slots.len(),
        RecordOperation::Test | RecordOperation::Get(_) => 1,
        RecordOperation::Set(_) => 2,
    };
    if count != args.len() {
        return Arity::exactly(count).mismatch(args.len());
    }
    Fault::expected(&format!("a record of type {type_name}"), &args[0])
}
