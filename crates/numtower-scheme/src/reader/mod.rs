//! Turns text into data, one datum at a time.

use std::io::Read;
use std::path::Path;

use numtower::Context;

use crate::datum::Datum;
use crate::error::Result;

/// A position in a program or a textual input port.
pub(crate) struct Reader;

impl Reader {
    /// Reads `text`, calling it `name` in messages.
    pub(crate) fn from_text(_name: &str, _text: &str) -> Reader {
        todo!()
    }

    /// Reads bytes in any supported encoding, never waiting for more than the next datum needs.
    pub(crate) fn from_stream(_name: &str, _stream: Box<dyn Read>) -> Reader {
        todo!()
    }

    pub(crate) fn open(_path: &Path) -> Result<Reader> {
        todo!()
    }

    pub(crate) fn set_fold_case(&mut self, _fold_case: bool) {
        todo!()
    }

    /// The next datum, or `None` at the end of the input.
    pub(crate) fn read(&mut self, _context: &Context) -> Result<Option<Datum>> {
        todo!()
    }

    /// Like `read`, for a top-level form: it also refuses what is likely a slip, such as `1 + 2`.
    pub(crate) fn read_form(&mut self, _context: &Context) -> Result<Option<Datum>> {
        todo!()
    }
}
