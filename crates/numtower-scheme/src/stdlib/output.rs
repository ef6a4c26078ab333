//! Writing to ports.

use super::Builtin;
use super::arguments::range;
use super::ports::{output_port, unusable};
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::runtime::port::{Content, Port};
use crate::runtime::printer::{self, Style};
use crate::runtime::value::Value;
use crate::syntax::meter;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(display obj [port])", |runtime, args| print(runtime, args, Style::Display)),
    Builtin::new("(write obj [port])", |runtime, args| print(runtime, args, Style::Write)),
    Builtin::new("(write-simple obj [port])", |runtime, args| print(runtime, args, Style::Write)),
    Builtin::new("(write-shared obj [port])", |runtime, args| {
        print(runtime, args, Style::WriteShared)
    }),
    Builtin::new("(newline [port])", |runtime, args| emit("\n", args.first(), runtime)),
    Builtin::new("(fresh-line [port])", |runtime, args| {
        let is_mid_line = runtime.heap[chosen_port(args.first(), runtime)?].is_mid_line;
        emit(if is_mid_line { "\n" } else { "" }, args.first(), runtime)
    }),
    Builtin::new("(write-char char [port])", |runtime, args| {
        emit(args[0].character()?.encode_utf8(&mut [0; 4]), args.get(1), runtime)
    }),
    Builtin::new("(write-string string [port [start [end]]])", |runtime, args| {
        let characters = &runtime.heap[args[0].string()?];
        let part = range(args.get(2..).unwrap_or_default(), characters.len())?;
        emit(&String::from_iter(&characters[part]), args.get(1), runtime)
    }),
    Builtin::new("(write-u8 byte [port])", |runtime, args| {
        send(&[args[0].byte()?], Content::Binary, args.get(1), runtime)
    }),
    Builtin::new("(write-bytevector bytevector [port [start [end]]])", |runtime, args| {
        let bytes = &runtime.heap[args[0].bytevector()?];
        let part = bytes[range(args.get(2..).unwrap_or_default(), bytes.len())?].to_vec();
        send(&part, Content::Binary, args.get(1), runtime)
    }),
    Builtin::new("(flush-output-port [port])", |runtime, args| {
        let port = chosen_port(args.first(), runtime)?;
        runtime.heap[port].flush()?;
        Ok(Value::Unspecified)
    }),
];

fn chosen_port(port: Option<&Value>, runtime: &Runtime) -> Outcome<Handle<Port>> {
    let port = (port.cloned()).unwrap_or_else(|| runtime.parameter_value(runtime.current_output));
    output_port(&port, &runtime.heap)
}

fn print(runtime: &mut Runtime, args: &[Value], style: Style) -> Outcome {
    emit(&printer::print(&args[0], style, runtime)?, args.get(1), runtime)
}

pub(super) fn emit(text: &str, port: Option<&Value>, runtime: &mut Runtime) -> Outcome {
    send(text.as_bytes(), Content::Text, port, runtime)
}

/// A stream takes either content, so that a program can write an image to standard output.
fn send(bytes: &[u8], content: Content, port: Option<&Value>, runtime: &mut Runtime) -> Outcome {
    meter::afford(bytes.len())?;
    let port = chosen_port(port, runtime)?;
    if Value::Port(port) == runtime.heap[runtime.current_error].car {
        // The two streams often go to one place, where they must stay in order.
        runtime.flush_console()?;
    }
    let heap = &mut runtime.heap;
    let gathered = heap[port].gathered();
    if !heap[port].is_open() || gathered.is_some() && heap[port].content != content {
        return Err(unusable(port, content, heap));
    }
    if let Some(gathered) = gathered.filter(|it| bytes.len() > it.capacity() - it.len()) {
        let growth = bytes.len().max(gathered.capacity());
        heap.ensure_room::<u8>(growth)?;
        heap.charge(growth);
    }
    heap[port].write(bytes)?;
    Ok(Value::Unspecified)
}
