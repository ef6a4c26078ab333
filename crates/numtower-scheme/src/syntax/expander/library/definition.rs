//! `define-library` and its declarations.

use std::mem;

use super::Library;
use super::import::Imports;
use super::name::LibraryName;
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::environment::Environment;
use crate::syntax::error::Result;
use crate::syntax::expander::body::Step;
use crate::syntax::expander::inclusion::folder_of;
use crate::syntax::expander::keywords::{Form, Keyword};
use crate::syntax::expander::scope::Meaning;
use crate::syntax::expander::{Expander, FORM_COST, build, identifier, syntax_error};
use crate::syntax::identifier::Identifier;
use crate::syntax::symbol::Symbol;

const DECLARATIONS: [&str; 7] = [
    "export",
    "import",
    "begin",
    "include",
    "include-ci",
    "include-library-declarations",
    "cond-expand",
];

/// `datum` as a form, if it begins with one of these names. Declarations go by spelling.
pub(super) fn as_declaration(datum: &Datum, names: &[&str]) -> Option<Form> {
    let DatumKind::List(items) = &datum.kind else {
        return None;
    };
    let name = items.first()?.name().filter(|name| names.contains(name))?;
    Some(Form {
        keyword: Keyword::declaration(name)?,
        items: items.clone(),
        span: datum.span.clone(),
    })
}

pub(super) fn declared_name(form: &Form) -> Result<LibraryName> {
    LibraryName::of(form.operands().first().ok_or_else(|| form.malformed())?)
}

fn declaration(datum: &Datum) -> Result<Form> {
    as_declaration(datum, &DECLARATIONS).ok_or_else(|| {
        syntax_error(format!("`{datum}` is not a declaration of a library"), &datum.span).with_hint(
            format!(
                "definitions go in `(begin ...)`; the declarations are {}",
                DECLARATIONS.join(", ")
            ),
        )
    })
}

impl Expander {
    pub(in crate::syntax::expander) fn define_library(&mut self, form: &Form) -> Result<Vec<Step>> {
        self.require_top_level(form)?;
        let name = declared_name(form)?;
        form.operands()[1..].iter().try_for_each(|datum| declaration(datum).map(drop))?;
        let library = Library::Declared(form.clone(), folder_of(&form.span).to_owned());
        self.libraries.defined.insert(name.text, library);
        Ok(Vec::new())
    }

    /// Expands a `define-library` in a top level of its own, and gives its exports.
    pub(super) fn expand_library(&mut self, form: &Form) -> Result<Imports> {
        let own = Environment::library(self.libraries.expanded_count);
        self.libraries.expanded_count += 1;
        let importer = mem::replace(&mut self.scopes.environment, own);
        let exports = self.declarations(form);
        self.scopes.environment = importer;
        exports
    }

    fn declarations(&mut self, library: &Form) -> Result<Imports> {
        let span = &library.span;
        let (mut exports, mut steps, mut body) = (Vec::new(), Vec::new(), Vec::new());
        let mut unseen = Vec::from_iter(library.operands()[1..].iter().rev().cloned());
        while let Some(datum) = unseen.pop() {
            self.budget.spend(FORM_COST, &datum.span)?;
            let form = declaration(&datum)?;
            match form.keyword.name {
                "export" => {
                    for spec in form.operands() {
                        exports.push(export_names(spec, &form)?);
                    }
                }
                "import" => steps.extend(self.import_sets(&form)?),
                "begin" => body.extend(self.begin(&form)?),
                "include" => body.extend(self.include(&form)?),
                "include-ci" => body.extend(self.include_folding_case(&form)?),
                "cond-expand" => unseen.extend(self.cond_expand(&form)?.into_iter().rev()),
                _ => unseen.extend(self.include(&form)?.into_iter().rev()),
            }
        }
        steps.push(self.top_level(&body, span)?);
        let names = exports.iter().map(|(own, public)| Ok((*public, self.exported(own)?)));
        let names = names.collect::<Result<_>>()?;

        let promise = Symbol::new("library").uninterned_twin();
        let thunk = build::thunk(build::sequence(steps, span), span);
        let value = Box::new(build::call_builtin("%delay", vec![thunk], span));
        self.libraries.new_promises.push(Expr::new(ExprKind::DefineGlobal(promise, value), span));
        Ok(Imports { names, promise: Some(promise) })
    }

    /// What a name of the library being expanded means to those that import it.
    fn exported(&self, name: &Datum) -> Result<Meaning> {
        match self.scopes.resolve(&identifier(name)?) {
            Meaning::Global(symbol) => Ok(Meaning::Imported(symbol)),
            Meaning::Free(..) => {
                let message = format!("`{name}` is exported, but neither defined nor imported");
                let error = syntax_error(message, &name.span);
                match self.scopes.resolve(&Identifier::Symbol(Symbol::new("define"))) {
                    Meaning::Free(..) => Err(error.with_hint(
                        "a library sees only what it imports: `define` is in `(scheme base)`",
                    )),
                    _ => Err(error),
                }
            }
            meaning => Ok(meaning),
        }
    }
}

/// The name within the library, and the name outside it.
fn export_names(spec: &Datum, form: &Form) -> Result<(Datum, Symbol)> {
    match spec.as_list() {
        None => Ok((spec.clone(), identifier(spec)?.symbol())),
        Some([head, own, public]) if head.name() == Some("rename") => {
            Ok((own.clone(), identifier(public)?.symbol()))
        }
        Some(_) => Err(form.malformed_at(spec)),
    }
}
