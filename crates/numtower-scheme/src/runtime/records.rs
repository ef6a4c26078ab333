//! Calls the procedures that `define-record-type` makes.

use super::builtin::Arity;
use super::fault::{Fault, Outcome};
use super::heap::{Handle, Heap};
use super::value::{RecordOperation, RecordProcedure, Value};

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
        (&RecordOperation::Get(slot), Some(record), [_]) => Ok(heap[record][slot]),
        (&RecordOperation::Set(slot), Some(record), [_, value]) => {
            heap.set_item(record, slot, *value);
            Ok(Value::Unspecified)
        }
        (RecordOperation::Construct { size, slots }, ..) if slots.len() == args.len() => {
            let (size, slots) = (*size, slots.clone());
            let record = heap.slots_from(size, |_| Value::Unspecified);
            let fields = &mut heap[record];
            fields[0] = record_type;
            slots.iter().zip(args).for_each(|(&slot, &value)| fields[slot] = value);
            Ok(Value::Record(record))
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
