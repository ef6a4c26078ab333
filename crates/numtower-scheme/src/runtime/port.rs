//! Textual ports.

use std::cell::RefCell;
use std::io::{self, BufWriter, Read, Write};
use std::rc::Rc;

use crate::runtime::outside::Outside;
use crate::syntax::error::{Error, Result};
use crate::syntax::reader::Reader;

/// What a stream is charged for its buffer and descriptor, so that forgotten ones are closed soon.
const STREAM_BYTES: usize = 32 << 10;

#[derive(Default)]
pub(crate) enum Port {
    Input(Box<Reader>),
    Stream(Rc<RefCell<Stream>>),
    /// Its text can still be had once it is closed.
    String {
        text: String,
        is_open: bool,
    },
    #[default]
    ClosedInput,
    ClosedStream,
}

pub(crate) struct Stream {
    name: String,
    sink: Box<dyn Write>,
}

impl Stream {
    pub(crate) fn write(&mut self, text: &str) -> Result<()> {
        let result = self.sink.write_all(text.as_bytes());
        result.map_err(|cause| Error::io("write to", &self.name, &cause))
    }

    fn flush(&mut self) -> Result<()> {
        let result = self.sink.flush();
        result.map_err(|cause| Error::io("write to", &self.name, &cause))
    }

    fn close(&mut self) -> Result<()> {
        let flushed = self.flush();
        self.sink = Box::new(io::sink());
        flushed
    }
}

/// Input that flushes `output` before it waits, so that a question shows before its answer is due.
struct TiedInput {
    input: Box<dyn Read>,
    output: Rc<RefCell<Stream>>,
}

impl Read for TiedInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let flushed = self.output.borrow_mut().sink.flush();
        match flushed {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Err(cause),
            // The text stays buffered, and a later write reports the failure under the right name.
            _ => self.input.read(buffer),
        }
    }
}

impl Port {
    /// The ports for standard input and output.
    pub(crate) fn console(input: Box<dyn Read>, sink: Box<dyn Write>) -> (Port, Port) {
        let output = Rc::new(RefCell::new(Stream { name: "standard output".to_owned(), sink }));
        let input = Box::new(TiedInput { input, output: Rc::clone(&output) });
        (Port::input(Reader::from_stream("standard input", input)), Port::Stream(output))
    }

    pub(crate) fn input(reader: Reader) -> Port {
        Port::Input(Box::new(reader))
    }

    /// Writes to `sink`, which does its own buffering, calling it `name` in messages.
    pub(crate) fn output(name: &str, sink: Box<dyn Write>) -> Port {
        let name = name.to_owned();
        Port::Stream(Rc::new(RefCell::new(Stream { name, sink })))
    }

    pub(crate) fn is_input(&self) -> bool {
        matches!(self, Port::Input(_) | Port::ClosedInput)
    }

    pub(crate) fn is_open(&self) -> bool {
        match self {
            Port::Input(_) | Port::Stream(_) => true,
            Port::String { is_open, .. } => *is_open,
            Port::ClosedInput | Port::ClosedStream => false,
        }
    }

    /// The reader of an open input port.
    pub(crate) fn reader(&mut self) -> Option<&mut Reader> {
        match self {
            Port::Input(reader) => Some(reader),
            _ => None,
        }
    }

    /// Does nothing but to an open output port.
    pub(crate) fn flush(&mut self) -> Result<()> {
        match self {
            Port::Stream(stream) => stream.borrow_mut().flush(),
            _ => Ok(()),
        }
    }

    pub(crate) fn close(&mut self) -> Result<()> {
        match self {
            Port::Input(_) => *self = Port::ClosedInput,
            Port::Stream(stream) => {
                let closed = stream.borrow_mut().close();
                *self = Port::ClosedStream;
                return closed;
            }
            Port::String { is_open, .. } => *is_open = false,
            Port::ClosedInput | Port::ClosedStream => {}
        }
        Ok(())
    }

    /// The memory to charge it with.
    pub(crate) fn footprint(&self) -> usize {
        match self {
            Port::Input(reader) => reader.text_bytes().unwrap_or(STREAM_BYTES),
            Port::Stream(_) => STREAM_BYTES,
            Port::String { text, .. } => text.capacity(),
            Port::ClosedInput | Port::ClosedStream => 0,
        }
    }
}

/// The files opened for output. They are kept here as well as in their ports, so that what a
/// program never closes is still written, and a failure to write it is still reported.
#[derive(Default)]
pub(crate) struct OutputFiles(Vec<Rc<RefCell<Stream>>>);

impl OutputFiles {
    pub(crate) fn create(&mut self, name: &str, outside: &Outside) -> Result<Port> {
        for abandoned in self.0.extract_if(.., |file| Rc::strong_count(file) == 1) {
            abandoned.borrow_mut().close()?;
        }
        let port = Port::output(name, Box::new(BufWriter::new(outside.create(name)?)));
        if let Port::Stream(stream) = &port {
            self.0.push(Rc::clone(stream));
        }
        Ok(port)
    }

    /// Tries them all, and reports the first failure.
    pub(crate) fn flush(&self) -> Result<()> {
        let results = self.0.iter().map(|file| file.borrow_mut().flush());
        results.fold(Ok(()), Result::and)
    }
}
