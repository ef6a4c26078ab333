//! Bytevectors.

use super::Builtin;
use super::sequences::Sequences;
use super::strings::new_string;
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;
use crate::syntax::meter;

type Bytevectors = Sequences<u8>;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(bytevector? obj)", |_, args| Ok(matches!(args[0], Value::Bytevector(_)).into())),
    Builtin::new("(make-bytevector k [byte])", Bytevectors::make),
    Builtin::new("(bytevector byte ...)", Bytevectors::of_arguments),
    Builtin::new("(bytevector-length bytevector)", Bytevectors::length),
    Builtin::new("(bytevector-u8-ref bytevector k)", Bytevectors::get),
    Builtin::new("(bytevector-u8-set! bytevector k byte)", Bytevectors::set),
    Builtin::new("(bytevector-append bytevector ...)", Bytevectors::append),
    Builtin::new("(bytevector-copy bytevector [start [end]])", Bytevectors::copy),
    Builtin::new("(bytevector-copy! to at from [start [end]])", Bytevectors::copy_into),
    Builtin::new("(string->utf8 string [start [end]])", |Runtime { heap, .. }, args| {
        let (string, part) = Sequences::<char>::part(args, heap)?;
        heap.bytevector(String::from_iter(&heap[string][part]).as_bytes())
    }),
    Builtin::new("(utf8->string bytevector [start [end]])", decode),
];

fn decode(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    let (bytes, part) = Bytevectors::part(args, heap)?;
    meter::afford(part.len())?;
    let text = String::from_utf8(heap[bytes][part.clone()].to_vec()).map_err(|error| {
        let index = part.start + error.utf8_error().valid_up_to();
        Fault::with_irritants(
            format!("there is no UTF-8 character at index {index} of"),
            vec![args[0]],
        )
    })?;
    new_string(&text, heap)
}
