//! Turns text into data, one datum at a time.

mod header;
mod lexer;
pub(crate) mod notation;
mod parser;
pub(crate) mod slips;
pub(crate) mod spelling;

use std::path::Path;

use numtower::Context;

use crate::syntax::datum::Datum;
use crate::syntax::error::{Error, ErrorKind, Result};
use crate::syntax::source::{Bytes, Files, Input, Source, Span};

pub(crate) use lexer::is_plain_symbol;

/// A position in a program or a textual input port.
pub(crate) struct Reader {
    input: Input,
    fold_case: bool,
}

impl Reader {
    /// Reads `text`, calling it `name` in messages.
    pub(crate) fn from_text(name: &str, text: &str) -> Reader {
        Reader::new(Input::from_text(name, text))
    }

    /// Reads bytes in any supported encoding, never waiting for more than the next datum needs.
    pub(crate) fn from_stream(name: &str, stream: Box<dyn Source>) -> Reader {
        Reader::new(Input::from_stream(name, stream))
    }

    pub(crate) fn open(path: &Path, files: &dyn Files) -> Result<Reader> {
        Ok(Reader::from_stream(&path.to_string_lossy(), files.open(path)?))
    }

    fn new(input: Input) -> Reader {
        Reader { input, fold_case: false }
    }

    pub(crate) fn folds_case(&self) -> bool {
        self.fold_case
    }

    pub(crate) fn set_fold_case(&mut self, fold_case: bool) {
        self.fold_case = fold_case;
    }

    /// The next datum, or `None` at the end of the input.
    pub(crate) fn read(&mut self, context: &Context) -> Result<Option<Datum>> {
        self.consume(|reader| parser::parse(reader, context))
    }

    /// Like `read`, for a top-level form: it also refuses what is likely a slip, such as `1 + 2`.
    pub(crate) fn read_form(&mut self, context: &Context) -> Result<Option<Datum>> {
        let form = self.read(context)?;
        if let Some(form) = &form {
            notation::check_after_form(form, &mut self.input)?;
        }
        Ok(form)
    }

    pub(crate) fn peek_char(&mut self) -> Result<Option<char>> {
        self.input.peek()
    }

    pub(crate) fn read_char(&mut self) -> Result<Option<char>> {
        self.consume(|reader| reader.input.next())
    }

    /// The next line, without its ending.
    pub(crate) fn read_line(&mut self) -> Result<Option<String>> {
        self.consume(|Reader { input, .. }| {
            let start = input.position();
            input.skip_while(|c| !spelling::ends_line(c))?;
            let line = input.since(start).to_owned();
            let ending = input.next()?;
            if ending == Some('\r') {
                input.eat('\n')?;
            }
            Ok((ending.is_some() || !line.is_empty()).then_some(line))
        })
    }

    /// Whether a character can be read without waiting for a stream.
    pub(crate) fn is_ready(&mut self) -> Result<bool> {
        self.input.is_ready()
    }

    /// The bytes of its stream, unless some that come next have been read as text.
    pub(crate) fn bytes(&mut self) -> Option<&mut Bytes> {
        self.input.bytes()
    }

    /// The size of the text, if the reader was made from one rather than from a stream.
    pub(crate) fn text_bytes(&self) -> Option<usize> {
        self.input.text_bytes()
    }

    /// Runs one operation that takes an item from the input, or finds its end.
    fn consume<T>(
        &mut self,
        operation: impl FnOnce(&mut Reader) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        self.input.release();
        let item = operation(self)?;
        if item.is_none() {
            self.input.acknowledge_end();
        }
        Ok(item)
    }
}

fn malformed(message: impl Into<String>, span: &Span) -> Error {
    Error::new(ErrorKind::Read, message).at(span)
}

fn incomplete(message: impl Into<String>, span: &Span) -> Error {
    Error::new(ErrorKind::Incomplete, message).at(span)
}
