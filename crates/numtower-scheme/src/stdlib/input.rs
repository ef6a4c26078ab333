//! Reading from ports.

use super::Builtin;
use super::arguments::range;
use super::ports::{input_port, unusable};
use super::strings::new_string;
use crate::runtime::Runtime;
use crate::runtime::fault::{Cause, Fault, Outcome};
use crate::runtime::heap::Handle;
use crate::runtime::port::{Content, Port};
use crate::runtime::value::Value;
use crate::syntax::meter;
use crate::syntax::reader::Reader;
use crate::syntax::source::Bytes;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(eof-object)", |_, _| Ok(Value::Eof)),
    Builtin::new("(eof-object? obj)", |_, args| Ok((args[0] == Value::Eof).into())),
    Builtin::new("(char-ready? [port])", |runtime, args| {
        Ok(reader(args.first(), runtime)?.is_ready()?.into())
    }),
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
    Builtin::new("(u8-ready? [port])", |runtime, args| {
        Ok(bytes(args.first(), runtime)?.is_ready().into())
    }),
    Builtin::new("(peek-u8 [port])", |runtime, args| {
        Ok(bytes(args.first(), runtime)?.peek()?.first().map_or(Value::Eof, |&byte| byte.into()))
    }),
    Builtin::new("(read-u8 [port])", |runtime, args| {
        let bytes = bytes(args.first(), runtime)?;
        let byte = bytes.peek()?.first().copied();
        bytes.consume(byte.iter().len());
        Ok(byte.map_or(Value::Eof, Value::from))
    }),
    Builtin::new("(read-bytevector k [port])", |runtime, args| {
        let wanted = args[0].count()?.min(runtime.heap.limit().saturating_add(1));
        let read = read_bytes(wanted, bytes(args.get(1), runtime)?)?;
        store(read, |read| runtime.heap.bytevector(&read))
    }),
    Builtin::new("(read-bytevector! bytevector [port [start [end]]])", |runtime, args| {
        let target = args[0].bytevector()?;
        let part = range(args.get(2..).unwrap_or_default(), runtime.heap[target].len())?;
        store(read_bytes(part.len(), bytes(args.get(1), runtime)?)?, |read| {
            runtime.heap[target][part][..read.len()].copy_from_slice(&read);
            Ok(read.len().into())
        })
    }),
];

/// `port`, or else the current input port.
fn chosen_port(port: Option<&Value>, runtime: &Runtime) -> Outcome<Handle<Port>> {
    let port = port.copied().unwrap_or_else(|| runtime.parameter_value(runtime.current_input));
    input_port(&port, &runtime.heap)
}

fn reader<'a>(port: Option<&Value>, runtime: &'a mut Runtime) -> Outcome<&'a mut Reader> {
    let port = chosen_port(port, runtime)?;
    if runtime.heap[port].reader().is_none() {
        return Err(unusable(port, Content::Text, &runtime.heap));
    }
    Ok(runtime.heap[port].reader().expect("it has one"))
}

fn bytes<'a>(port: Option<&Value>, runtime: &'a mut Runtime) -> Outcome<&'a mut Bytes> {
    let port = chosen_port(port, runtime)?;
    if runtime.heap[port].bytes().is_none() {
        return Err(unusable(port, Content::Binary, &runtime.heap));
    }
    Ok(runtime.heap[port].bytes().expect("it has them"))
}

/// As many as are `wanted`, unless the input ends first. `None` if it ends before the first.
fn read_bytes(wanted: usize, bytes: &mut Bytes) -> Outcome<Option<Vec<u8>>> {
    let mut read = Vec::new();
    while read.len() < wanted {
        let next = bytes.peek()?;
        let count = next.len().min(wanted - read.len());
        if count == 0 {
            return Ok(Some(read).filter(|read| !read.is_empty()));
        }
        meter::spend_on::<u8>(count);
        read.extend_from_slice(&next[..count]);
        bytes.consume(count);
    }
    Ok(Some(read))
}

fn read_string(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    // One more than fits, so that an endless port gives an error rather than a short string.
    let wanted = args[0].count()?.min(runtime.heap.limit() / size_of::<char>() + 1);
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
        Cause::OutOfMemory(_) => Fault::new(fault.0.message()),
        _ => fault,
    })
}
