//! A cursor over text that may still be arriving.

use std::cell::{Ref, RefCell};
use std::io;
use std::rc::Rc;

use super::bytes::{Bytes, Source};
use super::decoder::Decoder;
use super::span::{Passage, Span};
use crate::syntax::error::Result;

/// How much of a stream is read before the lines behind the cursor are let go.
const PASSAGE_BYTES: usize = 64 << 10;

/// The most text that one line or one datum of a stream may take up.
const MAX_PASSAGE_BYTES: usize = if cfg!(test) { 1 << 20 } else { 512 << 20 };

/// Positions are byte offsets, and hold until the next [`release`](Input::release).
pub(crate) struct Input {
    passage: Rc<Passage>,
    position: usize,
    release_at: usize,
    decoder: Option<Decoder>,
    /// The stream has reported its end, and [`acknowledge_end`](Input::acknowledge_end) has not
    /// been called since.
    ended: bool,
}

impl Input {
    /// Takes `text` just as it is, line ends included.
    pub(crate) fn from_text(name: &str, text: &str) -> Input {
        Input {
            passage: Rc::new(Passage {
                name: name.into(),
                first_line: 1,
                text: RefCell::new(text.to_owned()),
            }),
            position: 0,
            release_at: usize::MAX,
            decoder: None,
            ended: false,
        }
    }

    pub(crate) fn from_stream(name: &str, stream: Box<dyn Source>) -> Input {
        Input {
            release_at: PASSAGE_BYTES,
            decoder: Some(Decoder::new(Bytes::new(name, stream))),
            ..Input::from_text(name, "")
        }
    }

    /// The size of the text, unless it comes from a stream.
    pub(crate) fn text_bytes(&self) -> Option<usize> {
        (self.decoder.is_none()).then(|| self.passage.text.borrow().len())
    }

    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Goes back to an earlier position.
    pub(crate) fn rewind(&mut self, position: usize) {
        self.position = position;
    }

    /// Whether `position` is on the first line, with only characters to `skip` before it.
    pub(crate) fn begins_at(&self, position: usize, skip: impl Fn(char) -> bool) -> bool {
        self.passage.first_line == 1
            && self.passage.text.borrow()[..position].chars().all(|c| c != '\n' && skip(c))
    }

    /// The text from `start` up to the cursor.
    pub(crate) fn since(&self, start: usize) -> Ref<'_, str> {
        Ref::map(self.passage.text.borrow(), |text| &text[start..self.position])
    }

    /// The text after the cursor that has already arrived.
    pub(crate) fn buffered(&self) -> Ref<'_, str> {
        Ref::map(self.passage.text.borrow(), |text| &text[self.position..])
    }

    pub(crate) fn span(&self, start: usize, end: usize) -> Span {
        let offset = |position| u32::try_from(position).unwrap_or(u32::MAX);
        Span { passage: Some(Rc::clone(&self.passage)), start: offset(start), end: offset(end) }
    }

    pub(crate) fn span_since(&self, start: usize) -> Span {
        self.span(start, self.position)
    }

    pub(crate) fn peek(&mut self) -> Result<Option<char>> {
        if self.buffered().is_empty() {
            self.fill()?;
        }
        Ok(self.buffered().chars().next())
    }

    pub(crate) fn next(&mut self) -> Result<Option<char>> {
        let next = self.peek()?;
        self.position += next.map_or(0, char::len_utf8);
        Ok(next)
    }

    /// Passes over the next character if it is `expected`.
    pub(crate) fn eat(&mut self, expected: char) -> Result<bool> {
        let found = self.peek()? == Some(expected);
        if found {
            self.position += expected.len_utf8();
        }
        Ok(found)
    }

    pub(crate) fn skip_while(&mut self, mut skip: impl FnMut(char) -> bool) -> Result<()> {
        loop {
            let rest = self.buffered();
            let (stop, length) = (rest.find(|c| !skip(c)), rest.len());
            drop(rest);
            self.position += stop.unwrap_or(length);
            if stop.is_some() || !self.fill()? {
                return Ok(());
            }
        }
    }

    /// Like [`buffered`](Input::buffered), but the text is not cut short where a chunk of a long
    /// stream happens to end.
    pub(crate) fn lookahead(&mut self) -> Result<Ref<'_, str>> {
        if self.buffered().len() < 80 && self.decoder.as_ref().is_some_and(Decoder::is_behind) {
            self.fill()?;
        }
        Ok(self.buffered())
    }

    /// Whether `peek` would return without waiting for a stream.
    pub(crate) fn is_ready(&mut self) -> Result<bool> {
        while self.buffered().is_empty() && !self.ended {
            match &self.decoder {
                Some(decoder) if decoder.bytes.is_ready() => self.read_once()?,
                Some(_) => return Ok(false),
                None => break,
            }
        }
        Ok(true)
    }

    /// The stream's bytes, unless some that come next have been decoded already.
    pub(crate) fn bytes(&mut self) -> Option<&mut Bytes> {
        let is_caught_up = self.buffered().is_empty();
        let decoder = self.decoder.as_mut().filter(|it| is_caught_up && it.is_settled())?;
        Some(&mut decoder.bytes)
    }

    /// Lets the stream be asked again: a terminal can give more after an end of file.
    pub(crate) fn acknowledge_end(&mut self) {
        self.ended = false;
    }

    /// Stops holding on to the lines before the cursor, so that a long stream needs little memory.
    pub(crate) fn release(&mut self) {
        if self.position < self.release_at {
            return;
        }
        let text = self.passage.text.borrow();
        let line_start = text[..self.position].rfind('\n').map_or(0, |end| end + 1);
        let next = (line_start > 0).then(|| Passage {
            name: Rc::clone(&self.passage.name),
            first_line: self.passage.first_line + text[..line_start].matches('\n').count(),
            text: RefCell::new(text[line_start..].to_owned()),
        });
        drop(text);
        if let Some(next) = next {
            self.passage = Rc::new(next);
            self.position -= line_start;
        }
        // Doubling keeps the cost linear when one line is very long.
        self.release_at = PASSAGE_BYTES.max(2 * self.position);
    }

    /// Waits for more text, and tells whether any came.
    fn fill(&mut self) -> Result<bool> {
        let length = self.passage.text.borrow().len();
        while self.decoder.is_some() && !self.ended {
            self.read_once()?;
            if self.passage.text.borrow().len() > length {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_once(&mut self) -> Result<()> {
        let Some(decoder) = &mut self.decoder else {
            return Ok(());
        };
        let Some(more) = decoder.next_text()? else {
            self.ended = true;
            return Ok(());
        };
        let mut text = self.passage.text.borrow_mut();
        if text.len() + more.len() > MAX_PASSAGE_BYTES {
            let reason = format!("a line or datum is over {} MB", MAX_PASSAGE_BYTES >> 20);
            return Err(decoder.bytes.failure(&io::Error::other(reason)));
        }
        text.push_str(&more);
        Ok(())
    }
}
