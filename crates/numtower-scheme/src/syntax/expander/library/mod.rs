//! `import`.
//!
//! Every standard name is always visible, so an import only checks its library names, adds the
//! names that `prefix` and `rename` make, and may choose the dialect.

mod exports;

use numtower::Dialect;

use super::body::Step;
use super::keywords::{Form, Keyword};
use super::scope::{Identifier, Meaning};
use super::{Expander, identifier, syntax_error};
use crate::syntax::datum::Datum;
use crate::syntax::error::Result;
use crate::syntax::symbol::Symbol;

/// One name in an import set: as the program will write it, and as the library exports it.
struct Import {
    local: String,
    exported: &'static str,
}

impl Expander {
    pub(super) fn import(&mut self, form: &Form) -> Result<Vec<Step>> {
        if self.scopes.depth() > 0 {
            return Err(syntax_error("`import` must be at the top level", &form.span));
        }
        for set in form.operands() {
            for Import { local, exported } in self.import_set(set, form)? {
                if local != exported {
                    let meaning = Keyword::named(exported)
                        .map_or_else(|| Meaning::Imported(Symbol::new(exported)), Meaning::Keyword);
                    self.scopes.bind(Identifier::Symbol(Symbol::new(&local)), meaning);
                }
            }
        }
        Ok(Vec::new())
    }

    pub(super) fn define_library(&mut self, form: &Form) -> Result<Vec<Datum>> {
        Err(syntax_error("`define-library` is not supported", &form.span)
            .with_hint("put the definitions in a file, and `include` or `load` it"))
    }

    fn import_set(&mut self, set: &Datum, form: &Form) -> Result<Vec<Import>> {
        let imports = self.nested(&set.span, |this| this.names_in(set, form))?;
        let size = imports.iter().map(|import| import.local.len()).sum();
        self.budget.spend(size, &set.span)?;
        Ok(imports)
    }

    fn names_in(&mut self, set: &Datum, form: &Form) -> Result<Vec<Import>> {
        let Some((operator, inner, operands)) = modification(set) else {
            return whole_library(set);
        };
        let mut imports = self.import_set(inner, form)?;
        let position = |name: &Datum| {
            let wanted = identifier(name)?.symbol().name();
            let position = imports.iter().position(|import| import.local == wanted);
            position.ok_or_else(|| {
                syntax_error(format!("`{inner}` does not export `{name}`"), &name.span)
            })
        };
        match (operator, operands) {
            ("only" | "except", names) => {
                let listed = names.iter().map(position).collect::<Result<Vec<_>>>()?;
                let mut is_listed = (0..).map(|index| listed.contains(&index));
                imports.retain(|_| is_listed.next() == Some(operator == "only"));
            }
            ("prefix", [prefix]) => {
                let prefix = identifier(prefix)?.symbol().name();
                self.budget.spend(prefix.len() * imports.len(), &set.span)?;
                for import in &mut imports {
                    import.local.insert_str(0, prefix);
                }
            }
            ("rename", pairs) => {
                let changes = pairs.iter().map(|pair| match form.list(pair)? {
                    [old, new] => Ok((position(old)?, identifier(new)?.symbol())),
                    _ => Err(form.malformed_at(pair)),
                });
                for (index, new) in changes.collect::<Result<Vec<_>>>()? {
                    imports[index].local = new.to_string();
                }
            }
            _ => return Err(form.malformed_at(set)),
        }
        Ok(imports)
    }
}

/// The parts of an import set such as `(only inner name ...)`.
fn modification(set: &Datum) -> Option<(&'static str, &Datum, &[Datum])> {
    let [operator, inner, operands @ ..] = set.as_list()? else {
        return None;
    };
    inner.as_list()?;
    Some((operator.name()?, inner, operands))
}

fn whole_library(name: &Datum) -> Result<Vec<Import>> {
    let names = exports(name).ok_or_else(|| {
        syntax_error(format!("there is no library `{name}`"), &name.span)
            .with_hint("the libraries are R7RS-small's, such as `(scheme base)`, and `(srfi 70)`")
    })?;
    let import = |exported: &'static str| Import { local: exported.to_owned(), exported };
    Ok(names.map(import).collect())
}

/// The names that a library exports, if it exists.
pub(super) fn exports(library: &Datum) -> Option<impl Iterator<Item = &'static str> + use<>> {
    let name = library.to_string();
    let (_, groups) = exports::LIBRARIES.iter().find(|(known, _)| *known == name)?;
    Some(groups.iter().flat_map(|group| group.split_whitespace()))
}

/// Works out a program's dialect from the `import` forms it begins with.
#[derive(Default)]
pub(crate) struct DialectDetector {
    settled: bool,
}

impl DialectDetector {
    /// Takes each top-level form in turn, before the next is read. Gives the dialect to switch
    /// to when the form is a leading `import` that implies one.
    pub(crate) fn observe(&mut self, form: &Datum) -> Option<Dialect> {
        let sets = match form.as_list() {
            Some([head, sets @ ..]) if !self.settled && head.name() == Some("import") => sets,
            _ => {
                self.settled = true;
                return None;
            }
        };
        let mut dialect = None;
        for mut set in sets {
            while let Some((_, inner, _)) = modification(set) {
                set = inner;
            }
            let library = set.to_string();
            if library == "(srfi 70)" {
                self.settled = true;
                return Some(Dialect::Srfi70);
            } else if library.starts_with("(scheme ") {
                dialect = Some(Dialect::R7rs);
            }
        }
        dialect
    }
}
