//! Positions in source text.

use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use crate::syntax::meter;

/// A run of whole lines of one input, with `\n` line ends. It lives as long as a span into it.
pub(super) struct Passage {
    pub(super) name: Rc<str>,
    pub(super) first_line: usize,
    /// Grows while a stream is being read.
    pub(super) text: RefCell<String>,
}

/// The text that a datum or an expression came from. The default span points nowhere.
#[derive(Clone, Default)]
pub(crate) struct Span {
    pub(super) passage: Option<Rc<Passage>>,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    /// The name of the file or other input.
    pub(crate) fn file(&self) -> Option<&str> {
        self.passage.as_ref().map(|passage| &*passage.name)
    }

    /// Whether `next` begins just where this ends, with no space between.
    pub(crate) fn touches(&self, next: &Span) -> bool {
        self.passage.is_some() && self.shares_passage(next) && self.end == next.start
    }

    /// The character just before the span, and the text within it.
    pub(crate) fn text(&self) -> Option<(Option<char>, String)> {
        let text = self.passage.as_ref()?.text.borrow();
        let (start, end) = (self.start as usize, self.end as usize);
        Some((text.get(..start)?.chars().next_back(), text.get(start..end)?.to_owned()))
    }

    fn shares_passage(&self, other: &Span) -> bool {
        self.passage.as_ref().map(Rc::as_ptr) == other.passage.as_ref().map(Rc::as_ptr)
    }

    /// Works out the line and column, in time proportional to the text before them.
    pub(crate) fn locate(&self) -> Option<Location> {
        let passage = self.passage.as_ref()?;
        let text = passage.text.borrow();
        meter::spend_on::<u8>(text.len());
        let (before, after) = text.split_at_checked(self.start as usize)?;
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = before.len() + after.find('\n').unwrap_or(after.len());
        Some(Location {
            file: passage.name.to_string(),
            line: passage.first_line + before.matches('\n').count(),
            source_line: text[line_start..line_end].to_owned(),
            span: before.len() - line_start..line_end.min(self.end as usize) - line_start,
        })
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Span) -> bool {
        self.shares_passage(other) && (self.start, self.end) == (other.start, other.end)
    }
}

impl Eq for Span {}

impl Hash for Span {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.start, self.end).hash(state);
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

/// Where in the source an error arose. It displays as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    file: String,
    line: usize,
    source_line: String,
    span: Range<usize>,
}

impl Location {
    /// The name of the file or other input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line number, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.source_line[..self.span.start].chars().count() + 1
    }

    /// The whole line, without its ending.
    pub fn source_line(&self) -> &str {
        &self.source_line
    }

    /// The bytes of [`source_line`](Self::source_line) that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column())
    }
}
