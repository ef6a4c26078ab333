//! Textual ports.

use std::io::Write;

use crate::error::{Error, Result};
use crate::reader::Reader;

#[derive(Default)]
pub(crate) enum Port {
    #[default]
    Closed,
    Input(Box<Reader>),
    Output(String, Box<dyn Write>),
}

impl Port {
    pub(crate) fn input(reader: Reader) -> Port {
        Port::Input(Box::new(reader))
    }

    /// Writes to `sink`, which does its own buffering, calling it `name` in messages.
    pub(crate) fn output(name: &str, sink: Box<dyn Write>) -> Port {
        Port::Output(name.to_owned(), sink)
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
            Port::Output(name, sink) => sink.flush().map_err(|e| Error::io("write to", name, &e)),
            _ => Ok(()),
        }
    }

    /// The memory to charge it with. A generous figure for a file gets forgotten ones closed soon.
    pub(crate) fn footprint(&self) -> usize {
        8 << 10
    }
}
