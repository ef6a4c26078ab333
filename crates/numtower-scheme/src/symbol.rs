//! Interned names.

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

/// A name that is copied, compared and hashed as one word. Symbols are never freed.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static Entry);

/// The extra indirection keeps a symbol to one word, and its address is the symbol's identity.
struct Entry {
    name: &'static str,
}

static TABLE: LazyLock<Mutex<HashMap<&'static str, Symbol>>> =
    LazyLock::new(|| Mutex::new(HashMap::with_capacity(1024)));

impl Symbol {
    /// The one interned symbol with this name.
    pub(crate) fn new(name: &str) -> Symbol {
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = table.get(name) {
            return symbol;
        }
        let symbol = Symbol::allocate(String::from(name).leak());
        table.insert(symbol.name(), symbol);
        symbol
    }

    /// A symbol that is spelt like this one but differs from every other.
    pub(crate) fn uninterned_twin(self) -> Symbol {
        Symbol::allocate(self.name())
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.name
    }

    fn allocate(name: &'static str) -> Symbol {
        Symbol(Box::leak(Box::new(Entry { name })))
    }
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
