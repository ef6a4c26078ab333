//! Interned names.
//!
//! All interpreters share one table. The evaluator's own names stay in it for good. A name that a
//! program chose is held by that program's interpreter, and goes with the last that holds it.
#![allow(unsafe_code)]

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use crate::syntax::error::{Error, ErrorKind, Result};
use crate::syntax::meter;

/// A name that is copied, compared and hashed as one word.
///
/// Neither it nor its name may be kept outside the interpreter that met it, unless [`Symbol::new`] made it.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static Entry);

/// The extra indirection keeps a symbol to one word, and its address is the symbol's identity.
struct Entry {
    name: Arc<str>,
    is_interned: bool,
}

/// Each interned name's entry, and whether it stays for good.
type Table = HashMap<Arc<str>, (Arc<Entry>, bool)>;

static TABLE: LazyLock<Mutex<Table>> = LazyLock::new(|| Mutex::new(HashMap::with_capacity(1024)));

/// The memory that a symbol is reckoned to take beside its name.
const OVERHEAD: usize = 160;

/// The symbols that one interpreter holds.
#[derive(Default)]
pub(crate) struct Symbols {
    interned: HashMap<Arc<str>, Arc<Entry>>,
    twins: Vec<Arc<Entry>>,
    bytes: usize,
}

impl Symbol {
    /// The one interned symbol with this name, which is never freed.
    pub(crate) fn new(name: &str) -> Symbol {
        Symbol::of(&intern(name, true))
    }

    /// Like `new`, for a name that a program chose. It counts against that interpreter's memory.
    pub(crate) fn try_new(name: &str) -> Result<Symbol> {
        let held =
            meter::with_current(|it| it.symbols.borrow_mut().hold(name, it.max_memory.get()));
        held.unwrap_or_else(|| Ok(Symbol::new(name)))
    }

    /// A symbol that is spelt like this one but differs from every other.
    pub(crate) fn uninterned_twin(self) -> Symbol {
        let entry = Arc::new(Entry { name: self.0.name.clone(), is_interned: false });
        match meter::with_current(|it| it.symbols.borrow_mut().twins.push(entry.clone())) {
            Some(()) => Symbol::of(&entry),
            None => Symbol::of(Box::leak(Box::new(entry))),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        &self.0.name
    }

    pub(crate) fn is_interned(self) -> bool {
        self.0.is_interned
    }

    fn of(entry: &Arc<Entry>) -> Symbol {
        // SAFETY: the entry is kept for good, or by the running interpreter's `Symbols`, which are
        // dropped after all else in it. No symbol of that kind is given to a host or to another interpreter.
        Symbol(unsafe { &*Arc::as_ptr(entry) })
    }
}

impl Symbols {
    fn hold(&mut self, name: &str, max_bytes: usize) -> Result<Symbol> {
        if let Some(entry) = self.interned.get(name) {
            return Ok(Symbol::of(entry));
        }
        let bytes = self.bytes + name.len() + OVERHEAD;
        if bytes > max_bytes {
            return Err(Error::new(ErrorKind::Runtime, "out of memory: too many symbols"));
        }
        let entry = intern(name, false);
        let symbol = Symbol::of(&entry);
        self.interned.insert(entry.name.clone(), entry);
        self.bytes = bytes;
        Ok(symbol)
    }
}

impl Drop for Symbols {
    fn drop(&mut self) {
        let mut table = table();
        for (name, entry) in self.interned.drain() {
            let is_last_holder = Arc::strong_count(&entry) == 2;
            if is_last_holder && matches!(table.get(&name), Some((_, false))) {
                table.remove(&name);
            }
        }
    }
}

fn intern(name: &str, is_for_good: bool) -> Arc<Entry> {
    let mut table = table();
    if let Some((entry, stays)) = table.get_mut(name) {
        *stays |= is_for_good;
        return entry.clone();
    }
    let entry = Arc::new(Entry { name: name.into(), is_interned: true });
    table.insert(entry.name.clone(), (entry.clone(), is_for_good));
    entry
}

fn table() -> MutexGuard<'static, Table> {
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_goes_with_its_last_holder_unless_it_is_kept_for_good() {
        let [passing, lasting] = ["a passing name", "a lasting name"];
        let (mut first, mut second) = (Symbols::default(), Symbols::default());
        assert_eq!(first.hold(passing, 1000).unwrap(), second.hold(passing, 1000).unwrap());
        assert_eq!(first.hold(lasting, 1000).unwrap(), Symbol::new(lasting));
        drop(first);
        assert!(table().contains_key(passing));
        drop(second);
        assert!(!table().contains_key(passing));
        assert!(table().contains_key(lasting));
    }
}
