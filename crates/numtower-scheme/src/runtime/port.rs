//! Ports.

use std::cell::RefCell;
use std::io::{self, BufWriter, Cursor, Read, Write};
use std::rc::Rc;

use crate::runtime::outside::{Outside, console_has_input};
use crate::syntax::error::{Error, Result};
use crate::syntax::reader::Reader;
use crate::syntax::source::{Bytes, Source};

/// What a stream is charged for its buffer and descriptor, so that forgotten ones are closed soon.
const STREAM_BYTES: usize = 32 << 10;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    Text,
    Binary,
}

pub(crate) struct Port {
    pub(crate) content: Content,
    /// Whether the last thing written left a line unfinished.
    pub(crate) is_mid_line: bool,
    state: State,
}

enum State {
    Reading(Box<Reader>),
    /// With the size of the bytevector that it has copied, if any.
    ReadingBytes(Box<Bytes>, usize),
    Writing(Rc<RefCell<Stream>>),
    /// What a string or bytevector port has been given, which can still be had once it is closed.
    Gathering {
        bytes: Vec<u8>,
        is_open: bool,
    },
    ClosedInput,
    ClosedOutput,
}

struct Stream {
    name: String,
    sink: Box<dyn Write>,
    /// Makes the error for a failure to write.
    failure: fn(&str, &str, &io::Error) -> Error,
}

impl Stream {
    /// Writes to `sink`, which does its own buffering, calling it `name` in messages.
    fn new(name: &str, sink: Box<dyn Write>) -> Rc<RefCell<Stream>> {
        Rc::new(RefCell::new(Stream { name: name.to_owned(), sink, failure: Error::io }))
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.sink.write_all(bytes).map_err(|cause| (self.failure)("write to", &self.name, &cause))
    }

    fn flush(&mut self) -> Result<()> {
        self.sink.flush().map_err(|cause| (self.failure)("write to", &self.name, &cause))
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

impl Source for TiedInput {
    fn is_ready(&self) -> bool {
        console_has_input()
    }
}

impl Port {
    fn new(content: Content, state: State) -> Port {
        Port { content, is_mid_line: false, state }
    }

    /// The ports for standard input and output.
    pub(crate) fn console(input: Box<dyn Read>, sink: Box<dyn Write>) -> (Port, Port) {
        let output = Stream::new("standard output", sink);
        output.borrow_mut().failure = Error::console_io;
        let input = Box::new(TiedInput { input, output: Rc::clone(&output) });
        let input = Port::text_input(Reader::from_stream("standard input", input));
        (input, Port::new(Content::Text, State::Writing(output)))
    }

    pub(crate) fn standard_error(sink: Box<dyn Write>) -> Port {
        Port::new(Content::Text, State::Writing(Stream::new("standard error", sink)))
    }

    pub(crate) fn text_input(reader: Reader) -> Port {
        Port::new(Content::Text, State::Reading(Box::new(reader)))
    }

    pub(crate) fn binary_input(name: &str, stream: Box<dyn Source>) -> Port {
        let state = State::ReadingBytes(Box::new(Bytes::new(name, stream)), 0);
        Port::new(Content::Binary, state)
    }

    pub(crate) fn bytevector_input(bytes: &[u8]) -> Port {
        let stream = Bytes::new("bytevector port", Box::new(Cursor::new(bytes.to_vec())));
        Port::new(Content::Binary, State::ReadingBytes(Box::new(stream), bytes.len()))
    }

    /// A string port or a bytevector port, for output.
    pub(crate) fn gathering(content: Content) -> Port {
        Port::new(content, State::Gathering { bytes: Vec::new(), is_open: true })
    }

    pub(crate) fn is_input(&self) -> bool {
        matches!(self.state, State::Reading(_) | State::ReadingBytes(..) | State::ClosedInput)
    }

    pub(crate) fn is_open(&self) -> bool {
        !matches!(
            self.state,
            State::Gathering { is_open: false, .. } | State::ClosedInput | State::ClosedOutput
        )
    }

    /// The reader of an open textual input port.
    pub(crate) fn reader(&mut self) -> Option<&mut Reader> {
        match &mut self.state {
            State::Reading(reader) => Some(reader),
            _ => None,
        }
    }

    /// The bytes of an open binary input port, or of a stream that has not been read as text.
    pub(crate) fn bytes(&mut self) -> Option<&mut Bytes> {
        match &mut self.state {
            State::ReadingBytes(bytes, _) => Some(bytes),
            State::Reading(reader) => reader.bytes(),
            _ => None,
        }
    }

    /// What a string port or a bytevector port has been given.
    pub(crate) fn gathered(&self) -> Option<&Vec<u8>> {
        match &self.state {
            State::Gathering { bytes, .. } => Some(bytes),
            _ => None,
        }
    }

    /// Does nothing but to an open output port.
    pub(crate) fn write(&mut self, more: &[u8]) -> Result<()> {
        self.is_mid_line = more.last().map_or(self.is_mid_line, |&last| last != b'\n');
        match &mut self.state {
            State::Writing(stream) => stream.borrow_mut().write(more)?,
            State::Gathering { bytes, is_open: true } => bytes.extend_from_slice(more),
            _ => {}
        }
        Ok(())
    }

    /// Does nothing but to an open output port.
    pub(crate) fn flush(&mut self) -> Result<()> {
        match &self.state {
            State::Writing(stream) => stream.borrow_mut().flush(),
            _ => Ok(()),
        }
    }

    pub(crate) fn close(&mut self) -> Result<()> {
        match &mut self.state {
            State::Reading(_) | State::ReadingBytes(..) => self.state = State::ClosedInput,
            State::Writing(stream) => {
                let closed = stream.borrow_mut().close();
                self.state = State::ClosedOutput;
                return closed;
            }
            State::Gathering { is_open, .. } => *is_open = false,
            State::ClosedInput | State::ClosedOutput => {}
        }
        Ok(())
    }

    /// The memory to charge it with.
    pub(crate) fn footprint(&self) -> usize {
        match &self.state {
            State::Reading(reader) => reader.text_bytes().unwrap_or(STREAM_BYTES),
            State::ReadingBytes(_, copied) => STREAM_BYTES + copied,
            State::Writing(_) => STREAM_BYTES,
            State::Gathering { bytes, .. } => bytes.capacity(),
            State::ClosedInput | State::ClosedOutput => 0,
        }
    }
}

/// The files opened for output. They are kept here as well as in their ports, so that what a
/// program never closes is still written, and a failure to write it is still reported.
#[derive(Default)]
pub(crate) struct OutputFiles(Vec<Rc<RefCell<Stream>>>);

impl OutputFiles {
    pub(crate) fn create(
        &mut self,
        name: &str,
        content: Content,
        outside: &Outside,
    ) -> Result<Port> {
        for abandoned in self.0.extract_if(.., |file| Rc::strong_count(file) == 1) {
            abandoned.borrow_mut().close()?;
        }
        let stream = Stream::new(name, Box::new(BufWriter::new(outside.create(name)?)));
        self.0.push(Rc::clone(&stream));
        Ok(Port::new(content, State::Writing(stream)))
    }

    /// Tries them all, and reports the first failure.
    pub(crate) fn flush(&self) -> Result<()> {
        let results = self.0.iter().map(|file| file.borrow_mut().flush());
        results.fold(Ok(()), Result::and)
    }
}
