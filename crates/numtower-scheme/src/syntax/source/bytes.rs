//! Buffered bytes from a stream.

use std::io::{self, BufRead, BufReader, Read};

use crate::syntax::error::{Error, Result};

pub(super) const CHUNK: usize = 32 << 10;

pub(crate) trait Source: Read {
    /// Whether a read would return without waiting.
    fn is_ready(&self) -> bool {
        true
    }
}

impl Source for io::Cursor<Vec<u8>> {}

impl Source for Box<dyn Read> {}

pub(crate) struct Bytes {
    name: String,
    stream: BufReader<Box<dyn Source>>,
}

impl Bytes {
    /// Reads `stream`, calling it `name` in messages.
    pub(crate) fn new(name: &str, stream: Box<dyn Source>) -> Bytes {
        Bytes { name: name.to_owned(), stream: BufReader::with_capacity(CHUNK, stream) }
    }

    pub(crate) fn is_ready(&self) -> bool {
        !self.stream.buffer().is_empty() || self.stream.get_ref().is_ready()
    }

    /// The next bytes, for which it waits if need be. There are none only at the end.
    pub(crate) fn peek(&mut self) -> Result<&[u8]> {
        loop {
            match self.stream.fill_buf() {
                Ok(_) => return Ok(self.stream.buffer()),
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(self.failure(&cause)),
            }
        }
    }

    /// Passes over some of the bytes that `peek` gave.
    pub(crate) fn consume(&mut self, count: usize) {
        self.stream.consume(count);
    }

    /// Reading standard input flushes standard output, whose pipe may have closed.
    pub(super) fn failure(&self, cause: &io::Error) -> Error {
        Error::console_io("read", &self.name, cause)
    }
}
