//! Reading from ports.

use super::Builtin;
use super::ports::{closed_port, input_port};
use super::strings::new_string;
use crate::runtime::Runtime;
use crate::runtime::fault::{Cause, Fault, Outcome};
use crate::runtime::heap::MAX_BYTES;
use crate::runtime::value::Value;
use crate::syntax::reader::Reader;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(eof-object)", |_, _| Ok(Value::Eof)),
    Builtin::new("(eof-object? obj)", |_, args| Ok((args[0] == Value::Eof).into())),
    Builtin::new("(char-ready? [port])", is_ready),
    Builtin::new("(peek-char [port])", |runtime, args| {
        Ok(reader(args.first(), runtime)?.peek_char()?.map_or(Value::Eof, Value::from))
    }),
    Builtin::new("(read-char [port])", |runtime, args| {
        Ok(reader(args.first(), runtime)?.read_char()?.map_or(Value::Eof, Value::from))
    }),
    Builtin::new("(read-line [port])", |runtime, args| {
        let line = reader(args.first(), runtime)?.read_line()?;
        store(line, |line| new_string(&line, &mut runtime.heap))
    }),
    Builtin::new("(read-string k [port])", read_string),
    Builtin::new("(read [port])", |runtime, args| {
        let context = runtime.context;
        let datum = reader(args.first(), runtime)?.read(&context)?;
        store(datum, |datum| Value::from_datum(&datum, &mut runtime.heap))
    }),
];

fn chosen_port(port: Option<&Value>, runtime: &Runtime) -> Value {
    port.cloned().unwrap_or_else(|| runtime.parameter_value(runtime.current_input))
}

/// The reader of `port`, or of the current input port.
fn reader<'a>(port: Option<&Value>, runtime: &'a mut Runtime) -> Outcome<&'a mut Reader> {
    let handle = input_port(&chosen_port(port, runtime), &runtime.heap)?;
    runtime.heap[handle].reader().ok_or_else(closed_port)
}

/// Only standard input is ever not ready.
fn is_ready(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let is_console = chosen_port(args.first(), runtime) == runtime.heap[runtime.current_input].car;
    let has_text = reader(args.first(), runtime)?.is_ready();
    Ok((has_text || !is_console || console_has_input()).into())
}

#[cfg(unix)]
fn console_has_input() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let stdin = std::io::stdin();
    let at_once = Timespec::default();
    poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&at_once)).is_ok_and(|count| count > 0)
}

#[cfg(not(unix))]
fn console_has_input() -> bool {
    !std::io::IsTerminal::is_terminal(&std::io::stdin())
}

fn read_string(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    // One more than fits, so that an endless port gives an error rather than a short string.
    let wanted = args[0].count()?.min(MAX_BYTES / size_of::<char>() + 1);
    let reader = reader(args.get(1), runtime)?;
    let characters = std::iter::from_fn(|| reader.read_char().transpose());
    let text: String = characters.take(wanted).collect::<Result<_, _>>()?;
    let text = (wanted == 0 || !text.is_empty()).then_some(text);
    store(text, |text| new_string(&text, &mut runtime.heap))
}

/// Makes a value of what was read. Running out of memory is final here: the machine would answer
/// it by calling the built-in again, which would skip this item.
fn store<T>(item: Option<T>, build: impl FnOnce(T) -> Outcome) -> Outcome {
    item.map_or(Ok(Value::Eof), build).map_err(|fault| match *fault.0 {
        Cause::OutOfMemory(_) => Fault::new("out of memory: the input is too large"),
        _ => fault,
    })
}
