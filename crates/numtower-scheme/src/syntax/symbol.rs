//! Interned names.

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use crate::syntax::error::{Error, ErrorKind, Result};

/// A name that is copied, compared and hashed as one word. Symbols are never freed.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static Entry);

/// The extra indirection keeps a symbol to one word, and its address is the symbol's identity.
struct Entry {
    name: &'static str,
    is_interned: bool,
}

static TABLE: LazyLock<Mutex<HashMap<&'static str, Symbol>>> =
    LazyLock::new(|| Mutex::new(HashMap::with_capacity(1024)));

/// The memory that symbols take, reckoning `OVERHEAD` for each beside its name.
static TABLE_BYTES: AtomicUsize = AtomicUsize::new(0);
const OVERHEAD: usize = 128;
const MAX_TABLE_BYTES: usize = if cfg!(test) { 1 << 22 } else { 1 << 30 };

impl Symbol {
    /// The one interned symbol with this name.
    pub(crate) fn new(name: &str) -> Symbol {
        let mut table = table();
        if let Some(&symbol) = table.get(name) {
            return symbol;
        }
        TABLE_BYTES.fetch_add(name.len() + OVERHEAD, Ordering::Relaxed);
        let symbol = Symbol::allocate(String::from(name).leak(), true);
        table.insert(symbol.name(), symbol);
        symbol
    }

    /// Like `new`, for a name that a program chose: it fails rather than exhaust memory.
    pub(crate) fn try_new(name: &str) -> Result<Symbol> {
        let is_full = TABLE_BYTES.load(Ordering::Relaxed) + name.len() > MAX_TABLE_BYTES;
        if is_full && !table().contains_key(name) {
            return Err(Error::new(ErrorKind::Runtime, "out of memory: too many symbols"));
        }
        Ok(Symbol::new(name))
    }

    /// A symbol that is spelt like this one but differs from every other.
    pub(crate) fn uninterned_twin(self) -> Symbol {
        Symbol::allocate(self.name(), false)
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.name
    }

    pub(crate) fn is_interned(self) -> bool {
        self.0.is_interned
    }

    fn allocate(name: &'static str, is_interned: bool) -> Symbol {
        Symbol(Box::leak(Box::new(Entry { name, is_interned })))
    }
}

fn table() -> MutexGuard<'static, HashMap<&'static str, Symbol>> {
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
