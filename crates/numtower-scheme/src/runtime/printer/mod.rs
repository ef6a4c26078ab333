//! Values as text: `write`, `display`, and the short forms that messages use.

mod atoms;
mod labels;

use std::collections::HashMap;

use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Identity, MAX_BYTES};
use crate::runtime::value::{Condition, Value};
use crate::syntax::meter;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// Strings, characters and symbols appear bare. Cycles get labels.
    Display,
    /// Reads back as the same datum. Cycles get labels.
    Write,
    /// Like `Write`, with a label for everything that appears twice.
    WriteShared,
}

/// A message shows this many bytes of a value, and this many digits of a number.
const ABBREVIATED_BYTES: usize = 160;
const ABBREVIATED_DIGITS: usize = 60;

/// A report shows this much of an error's own message, and this many of its irritants.
const MESSAGE_BYTES: usize = 2000;
const SHOWN_IRRITANTS: usize = 8;

/// Shared structure can make a small value's text exponentially long.
const MAX_TEXT_BYTES: usize = if cfg!(test) { 1 << 16 } else { MAX_BYTES / 2 };

pub(crate) fn print(value: &Value, style: Style, runtime: &Runtime) -> Outcome<String> {
    let mut printer = Printer::new(style, meter::room_for(1, MAX_TEXT_BYTES), runtime);
    printer.labels = labels::needed(value, style == Style::WriteShared, &runtime.heap);
    printer.print(value)?;
    if printer.is_full() {
        return Err(Fault::new("the value's text is too long to print"));
    }
    Ok(printer.text)
}

/// The start of what `print` gives, made in a time that does not depend on the value's size.
pub(crate) fn abbreviate(value: &Value, style: Style, runtime: &Runtime) -> String {
    shorten(value, style, ABBREVIATED_BYTES, ABBREVIATED_DIGITS, runtime)
}

/// Like [`abbreviate`], with limits of the caller's choosing.
pub(crate) fn shorten(
    value: &Value,
    style: Style,
    max_bytes: usize,
    max_digits: usize,
    runtime: &Runtime,
) -> String {
    let mut printer = Printer::new(style, max_bytes, runtime);
    printer.max_digits = Some(max_digits);
    if printer.print(value).is_err() || printer.is_full() {
        printer.text.push_str("...");
    }
    printer.text
}

/// What `write` would print, if that takes at most `max_bytes`. It is prompt for any value.
pub(crate) fn whole_if_short(value: &Value, max_bytes: usize, runtime: &Runtime) -> Option<String> {
    let mut printer = Printer::new(Style::Write, max_bytes, runtime);
    printer.max_digits = Some(max_bytes);
    printer.print(value).ok()?;
    (!printer.is_full() && !printer.has_cut_a_number).then_some(printer.text)
}

/// What an error report says of a raised object: an error's message and its first few irritants.
pub(crate) fn describe_raised(raised: &Value, runtime: &Runtime) -> String {
    let heap = &runtime.heap;
    let Value::Condition(condition) = *raised else {
        return abbreviate(raised, Style::Write, runtime);
    };
    let Condition { message, irritants, .. } = &heap[condition];
    let mut text = shorten(message, Style::Display, MESSAGE_BYTES, ABBREVIATED_DIGITS, runtime);
    for (index, pair) in heap.pairs(irritants).flatten().enumerate() {
        if index == SHOWN_IRRITANTS {
            return text + " ...";
        }
        text.push(' ');
        text.push_str(&abbreviate(&heap[pair].car, Style::Write, runtime));
    }
    text
}

struct Printer<'a> {
    runtime: &'a Runtime,
    style: Style,
    text: String,
    max_bytes: usize,
    max_digits: Option<usize>,
    has_cut_a_number: bool,
    /// The objects that need labels, with their numbers once they have been shown.
    labels: HashMap<Identity, Option<usize>>,
    labels_shown: usize,
}

/// What remains to print, kept off the native stack.
enum Task<'a> {
    Whole(&'a Value),
    RestOfList(&'a Value),
    /// Items that each follow a space, then a closing bracket.
    Rest(&'a [Value], char),
}

impl<'a> Printer<'a> {
    fn new(style: Style, max_bytes: usize, runtime: &'a Runtime) -> Printer<'a> {
        Printer {
            runtime,
            style,
            text: String::new(),
            max_bytes,
            max_digits: None,
            has_cut_a_number: false,
            labels: HashMap::new(),
            labels_shown: 0,
        }
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.max_bytes
    }

    fn print(&mut self, value: &'a Value) -> Outcome<()> {
        let mut tasks = Vec::new();
        self.begin(value, &mut tasks)?;
        let mut counted = self.text.len();
        meter::spend(counted);
        while !self.is_full()
            && let Some(task) = tasks.pop()
        {
            self.runtime.check_interrupt()?;
            match task {
                Task::Whole(value) => self.begin(value, &mut tasks)?,
                Task::RestOfList(Value::Null) => self.text.push(')'),
                Task::RestOfList(rest @ Value::Pair(pair)) if !self.has_label(rest) => {
                    self.text.push(' ');
                    let pair = &self.runtime.heap[*pair];
                    tasks.extend([Task::RestOfList(&pair.cdr), Task::Whole(&pair.car)]);
                }
                Task::RestOfList(tail) => {
                    self.text.push_str(" . ");
                    tasks.extend([Task::Rest(&[], ')'), Task::Whole(tail)]);
                }
                Task::Rest([], bracket) => self.text.push(bracket),
                Task::Rest([next, rest @ ..], bracket) => {
                    self.text.push(' ');
                    tasks.extend([Task::Rest(rest, bracket), Task::Whole(next)]);
                }
            }
            meter::spend(self.text.len() - std::mem::replace(&mut counted, self.text.len()));
        }
        Ok(())
    }

    /// Prints an atom, or opens a structure and leaves its contents as tasks.
    fn begin(&mut self, value: &'a Value, tasks: &mut Vec<Task<'a>>) -> Outcome<()> {
        if let Some(label) = value.identity().and_then(|it| self.labels.get_mut(&it)) {
            if let Some(number) = label {
                self.text.push_str(&format!("#{number}#"));
                return Ok(());
            }
            self.text.push_str(&format!("#{}=", label.insert(self.labels_shown)));
            self.labels_shown += 1;
        }
        let heap = &self.runtime.heap;
        match value {
            Value::Pair(pair) => {
                self.text.push('(');
                let pair = &heap[*pair];
                tasks.extend([Task::RestOfList(&pair.cdr), Task::Whole(&pair.car)]);
            }
            Value::Vector(items) => match heap[*items].split_first() {
                Some((first, rest)) => {
                    self.text.push_str("#(");
                    tasks.extend([Task::Rest(rest, ')'), Task::Whole(first)]);
                }
                None => self.text.push_str("#()"),
            },
            Value::Record(slots) => {
                self.text.push_str("#<");
                self.text.push_str(heap[*slots][0].record_type_name(heap));
                tasks.push(Task::Rest(&heap[*slots][1..], '>'));
            }
            Value::Values(items) => {
                self.text.push_str("#<values");
                tasks.push(Task::Rest(&heap[*items], '>'));
            }
            _ => self.atom(value)?,
        }
        Ok(())
    }

    fn has_label(&self, value: &Value) -> bool {
        value.identity().is_some_and(|it| self.labels.contains_key(&it))
    }
}
