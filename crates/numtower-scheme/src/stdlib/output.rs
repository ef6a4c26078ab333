//! Writing to ports.

use super::Builtin;
use super::arguments::range;
use super::ports::{closed_port, output_port};
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::runtime::port::Port;
use crate::runtime::printer::{self, Style};
use crate::runtime::value::Value;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(display obj [port])", |runtime, args| print(runtime, args, Style::Display)),
    Builtin::new("(write obj [port])", |runtime, args| print(runtime, args, Style::Write)),
    Builtin::new("(write-simple obj [port])", |runtime, args| print(runtime, args, Style::Write)),
    Builtin::new("(write-shared obj [port])", |runtime, args| {
        print(runtime, args, Style::WriteShared)
    }),
    Builtin::new("(newline [port])", |runtime, args| emit("\n", args.first(), runtime)),
    Builtin::new("(write-char char [port])", |runtime, args| {
        emit(args[0].character()?.encode_utf8(&mut [0; 4]), args.get(1), runtime)
    }),
    Builtin::new("(write-string string [port [start [end]]])", |runtime, args| {
        let characters = &runtime.heap[args[0].string()?];
        let part = range(args.get(2..).unwrap_or_default(), characters.len())?;
        emit(&String::from_iter(&characters[part]), args.get(1), runtime)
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

fn emit(text: &str, port: Option<&Value>, runtime: &mut Runtime) -> Outcome {
    let port = chosen_port(port, runtime)?;
    if Value::Port(port) == runtime.heap[runtime.current_error].car {
        // The two streams often go to one place, where they must stay in order.
        runtime.flush_console()?;
    }
    let heap = &mut runtime.heap;
    match &mut heap[port] {
        Port::Stream(stream) => stream.borrow_mut().write(text)?,
        Port::String { text: gathered, is_open: true } => {
            let spare = gathered.capacity() - gathered.len();
            if text.len() > spare {
                let growth = text.len().max(gathered.capacity());
                heap.ensure_room::<u8>(growth)?;
                heap.charge(growth);
            }
            if let Port::String { text: gathered, .. } = &mut heap[port] {
                gathered.push_str(text);
            }
        }
        _ => return Err(closed_port()),
    }
    Ok(Value::Unspecified)
}
