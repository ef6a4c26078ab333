//! The text of values that have no parts.

use numtower::Number;

use super::{Printer, Style};
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;
use crate::syntax::meter;
use crate::syntax::reader::is_plain_symbol;
use crate::syntax::reader::spelling::character_name;
use crate::syntax::symbol::Symbol;

impl Printer<'_> {
    pub(super) fn atom(&mut self, value: &Value) -> Outcome<()> {
        let heap = &self.runtime.heap;
        match value {
            Value::Fixnum(_) | Value::Double(_) | Value::Complex(_) | Value::Boxed(_) => {
                self.number(&*value.number()?)?;
            }
            Value::True => self.text.push_str("#t"),
            Value::False => self.text.push_str("#f"),
            Value::Null => self.text.push_str("()"),
            Value::Character(character) => self.character(character.get()),
            Value::String(text) => self.characters(heap[*text].iter().copied(), Some('"')),
            Value::Symbol(symbol) => {
                meter::spend(symbol.name().len());
                let needs_bars = self.style != Style::Display && !is_plain_symbol(symbol.name());
                self.characters(symbol.name().chars(), needs_bars.then_some('|'));
            }
            Value::Bytevector(bytes) => self.bytes(&heap[*bytes]),
            Value::Table(_) => self.opaque(&["hash-table"]),
            Value::RandomSource(_) => self.opaque(&["random-source"]),
            Value::Closure(closure) => self.procedure(heap[*closure].code().name),
            Value::RecordProcedure(procedure) => self.procedure(heap[*procedure].name),
            Value::Host(procedure) => self.procedure(Some(heap[*procedure].name)),
            Value::Builtin(builtin) => self.opaque(&["procedure ", builtin.name]),
            Value::RecordType(_) => self.opaque(&["record-type ", value.record_type_name(heap)]),
            Value::Condition(condition) => {
                self.text.push_str("#<error");
                if let Value::String(message) = heap[*condition].message {
                    self.text.push(' ');
                    self.characters(heap[message].iter().copied(), Some('"'));
                }
                self.text.push('>');
            }
            Value::Unspecified => self.opaque(&["unspecified"]),
            Value::Eof => self.opaque(&["eof"]),
            Value::Port(_) => self.opaque(&["port"]),
            Value::Continuation(_) => self.opaque(&["continuation"]),
            Value::Parameter(_) => self.opaque(&["parameter"]),
            Value::Promise(_) => self.opaque(&["promise"]),
            Value::Environment(_) => self.opaque(&["environment"]),
            _ => self.opaque(&["object"]),
        }
        Ok(())
    }

    fn opaque(&mut self, words: &[&str]) {
        self.text.push_str("#<");
        self.text.extend(words.iter().copied());
        self.text.push('>');
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.text.push_str("#u8(");
        for (index, byte) in bytes.iter().enumerate() {
            if self.is_full() {
                return;
            }
            self.text.extend((index > 0).then_some(' '));
            self.text += &byte.to_string();
        }
        self.text.push(')');
    }

    fn procedure(&mut self, name: Option<Symbol>) {
        match name {
            Some(name) => self.opaque(&["procedure ", name.name()]),
            None => self.opaque(&["procedure"]),
        }
    }

    fn number(&mut self, number: &Number) -> Outcome<()> {
        let text = match self.max_digits {
            Some(max_digits) => self.runtime.context.abbreviate(number, max_digits),
            None => self.runtime.calculate(|context| context.format(number, 10))?,
        };
        self.has_cut_a_number |= self.max_digits.is_some() && text.contains("...");
        if self.text.is_empty() {
            self.text = text;
        } else {
            self.text.push_str(&text);
        }
        Ok(())
    }

    fn character(&mut self, character: char) {
        if self.style == Style::Display {
            return self.text.push(character);
        }
        self.text.push_str("#\\");
        match character_name(character) {
            Some(name) => self.text.push_str(name),
            None if is_written_by_code(character) => {
                self.text += &format!("x{:x}", u32::from(character))
            }
            None => self.text.push(character),
        }
    }

    /// Prints characters bare or, when writing, escaped between two of `quote`.
    fn characters(&mut self, characters: impl Iterator<Item = char>, quote: Option<char>) {
        let room = self.max_bytes.saturating_sub(self.text.len());
        let characters = characters.take(room + 1);
        let Some(quote) = quote.filter(|_| self.style != Style::Display) else {
            return self.text.extend(characters);
        };
        self.text.push(quote);
        for character in characters {
            match character {
                _ if self.is_full() => return,
                '\t' => self.text.push_str("\\t"),
                '\n' => self.text.push_str("\\n"),
                '\r' => self.text.push_str("\\r"),
                _ if character == quote || character == '\\' => self.text.extend(['\\', character]),
                _ if character != ' ' && is_written_by_code(character) => {
                    self.text += &format!("\\x{:x};", u32::from(character));
                }
                _ => self.text.push(character),
            }
        }
        self.text.push(quote);
    }
}

fn is_written_by_code(character: char) -> bool {
    character.is_control() || character.is_whitespace() || character == '\u{feff}'
}
