//! Opening, closing and telling apart ports and files.

use std::path::Path;

use super::Builtin;
use super::strings::new_string;
use crate::runtime::Runtime;
use crate::runtime::catalogue::Variable;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::port::{Content, Port};
use crate::runtime::value::Value;
use crate::syntax::reader::Reader;
use crate::syntax::source::Files;

pub(super) static VARIABLES: &[Variable] = &[
    Variable::new("current-input-port", |runtime| Ok(Value::Parameter(runtime.current_input))),
    Variable::new("current-output-port", |runtime| Ok(Value::Parameter(runtime.current_output))),
    Variable::new("current-error-port", |runtime| Ok(Value::Parameter(runtime.current_error))),
];

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(port? obj)", |runtime, args| is_port(runtime, args, |_| true)),
    Builtin::new("(textual-port? obj)", |runtime, args| {
        is_port(runtime, args, |port| port.content == Content::Text)
    }),
    Builtin::new("(binary-port? obj)", |runtime, args| {
        is_port(runtime, args, |port| port.content == Content::Binary)
    }),
    Builtin::new("(input-port? obj)", |runtime, args| is_port(runtime, args, Port::is_input)),
    Builtin::new("(output-port? obj)", |runtime, args| {
        is_port(runtime, args, |port| !port.is_input())
    }),
    Builtin::new("(input-port-open? port)", |runtime, args| {
        let port = &runtime.heap[args[0].port()?];
        Ok((port.is_input() && port.is_open()).into())
    }),
    Builtin::new("(output-port-open? port)", |runtime, args| {
        let port = &runtime.heap[args[0].port()?];
        Ok((!port.is_input() && port.is_open()).into())
    }),
    Builtin::new("(close-port port)", |runtime, args| close(args[0].port()?, runtime)),
    Builtin::new("(close-input-port port)", |runtime, args| {
        close(input_port(&args[0], &runtime.heap)?, runtime)
    }),
    Builtin::new("(close-output-port port)", |runtime, args| {
        close(output_port(&args[0], &runtime.heap)?, runtime)
    }),
    Builtin::new("(open-input-string string)", |runtime, args| {
        let reader = Reader::from_text("string port", &runtime.heap.text_of(&args[0])?);
        Ok(open_input(reader, runtime))
    }),
    Builtin::new("(open-input-bytevector bytevector)", |Runtime { heap, .. }, args| {
        let bytes = &heap[args[0].bytevector()?];
        heap.ensure_room::<u8>(bytes.len())?;
        let port = Port::bytevector_input(bytes);
        Ok(Value::Port(heap.allocate(port)))
    }),
    Builtin::new("(open-output-string)", |runtime, _| {
        Ok(Value::Port(runtime.heap.allocate(Port::gathering(Content::Text))))
    }),
    Builtin::new("(open-output-bytevector)", |runtime, _| {
        Ok(Value::Port(runtime.heap.allocate(Port::gathering(Content::Binary))))
    }),
    Builtin::new("(get-output-string port)", |Runtime { heap, .. }, args| {
        let bytes = gathered(&args[0], Content::Text, "open-output-string", heap)?;
        new_string(&String::from_utf8_lossy(&bytes), heap)
    }),
    Builtin::new("(get-output-bytevector port)", |Runtime { heap, .. }, args| {
        heap.bytevector(&gathered(&args[0], Content::Binary, "open-output-bytevector", heap)?)
    }),
    Builtin::new("(open-input-file name)", open_input_file),
    Builtin::new("(open-binary-input-file name)", |Runtime { heap, outside, .. }, args| {
        let name = heap.text_of(&args[0])?;
        Ok(Value::Port(heap.allocate(Port::binary_input(&name, outside.open(Path::new(&name))?))))
    }),
    Builtin::new("(open-output-file name)", |runtime, args| {
        open_output_file(&args[0], Content::Text, runtime)
    }),
    Builtin::new("(open-binary-output-file name)", |runtime, args| {
        open_output_file(&args[0], Content::Binary, runtime)
    }),
    Builtin::new("(file-exists? name)", |runtime, args| {
        Ok(runtime.outside.find(Path::new(&runtime.heap.text_of(&args[0])?))?.is_some().into())
    }),
    Builtin::new("(delete-file name)", |runtime, args| {
        runtime.outside.delete(&runtime.heap.text_of(&args[0])?)?;
        Ok(Value::Unspecified)
    }),
];

pub(super) fn input_port(value: &Value, heap: &Heap) -> Outcome<Handle<Port>> {
    let port = value.port().ok().filter(|&port| heap[port].is_input());
    port.ok_or_else(|| Fault::expected("an input port", value))
}

pub(super) fn output_port(value: &Value, heap: &Heap) -> Outcome<Handle<Port>> {
    let port = value.port().ok().filter(|&port| !heap[port].is_input());
    port.ok_or_else(|| Fault::expected("an output port", value))
}

/// Why `port` cannot be used for this content.
pub(super) fn unusable(port: Handle<Port>, content: Content, heap: &Heap) -> Fault {
    let wanted = if content == Content::Text { "a textual port" } else { "a binary port" };
    match heap[port].is_open() {
        true => Fault::expected(wanted, &Value::Port(port)),
        false => Fault::new("the port is closed"),
    }
}

pub(super) fn open_input_file(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let reader = Reader::open(Path::new(&runtime.heap.text_of(&args[0])?), &*runtime.outside)?;
    Ok(open_input(reader, runtime))
}

fn open_output_file(name: &Value, content: Content, runtime: &mut Runtime) -> Outcome {
    let name = runtime.heap.text_of(name)?;
    let port = runtime.output_files.create(&name, content, &runtime.outside)?;
    Ok(Value::Port(runtime.heap.allocate(port)))
}

/// A copy of what a port made by `maker` has been given.
fn gathered(port: &Value, content: Content, maker: &str, heap: &Heap) -> Outcome<Vec<u8>> {
    let bytes =
        Some(&heap[port.port()?]).filter(|it| it.content == content).and_then(Port::gathered);
    bytes.cloned().ok_or_else(|| Fault::expected(&format!("a port made by {maker}"), port))
}

fn is_port(runtime: &Runtime, args: &[Value], test: fn(&Port) -> bool) -> Outcome {
    Ok(matches!(args[0], Value::Port(port) if test(&runtime.heap[port])).into())
}

fn open_input(mut reader: Reader, runtime: &mut Runtime) -> Value {
    reader.set_fold_case(runtime.fold_case);
    Value::Port(runtime.heap.allocate(Port::text_input(reader)))
}

fn close(port: Handle<Port>, runtime: &mut Runtime) -> Outcome {
    runtime.heap[port].close()?;
    Ok(Value::Unspecified)
}
