//! `import`, and the environments that `environment` makes.
//!
//! A program sees every built-in anyway, so for it an import only adds names or changes them.

use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::environment::Environment;
use crate::syntax::error::Result;
use crate::syntax::expander::body::Step;
use crate::syntax::expander::keywords::{Form, Keyword, YIELDING};
use crate::syntax::expander::scope::Meaning;
use crate::syntax::expander::{Expander, build, identifier, syntax_error};
use crate::syntax::identifier::Identifier;
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

/// What an import set gives.
#[derive(Clone)]
pub(super) struct Imports {
    pub(super) names: Vec<(Symbol, Meaning)>,
    /// The global that holds the promise to run the library, unless that is built in.
    pub(super) promise: Option<Symbol>,
}

type Bindings = Vec<(Symbol, Meaning)>;

impl Expander {
    pub(in crate::syntax::expander) fn import(&mut self, form: &Form) -> Result<Vec<Step>> {
        self.require_top_level(form)?;
        Ok(self.import_sets(form)?.into_iter().map(Step::run).collect())
    }

    /// The environment with these imports, and the code that runs their libraries.
    /// The same imports give the same environment.
    pub(crate) fn environment(
        &mut self,
        sets: Vec<Datum>,
        span: &Span,
    ) -> Result<(Environment, Expr)> {
        let head = Datum::new(DatumKind::Symbol(Symbol::new("import")), span.clone());
        let import = Datum::list([vec![head], sets].concat(), span.clone());
        self.start_form(&import, Environment::STANDARD);
        let keyword = Keyword::named("import").expect("it is a keyword");
        let form = Form { keyword, items: import.children().to_vec().into(), span: span.clone() };
        let (mut names, steps) = self.gather(&form)?;
        names.retain(|(name, meaning)| !is_own_name(*name, meaning));
        if !names.is_empty() {
            let made = &mut self.libraries.environments;
            let known = made.iter().position(|imported| *imported == names);
            self.scopes.environment = Environment::made(known.unwrap_or(made.len()));
            if known.is_none() {
                made.push(names.clone());
                self.bind_imports(names);
            }
        }
        Ok((self.scopes.environment, self.after_new_libraries(build::sequence(steps, span))))
    }

    pub(super) fn require_top_level(&self, form: &Form) -> Result<()> {
        if self.scopes.depth() > 0 {
            let message = format!("`{}` must be at the top level", form.keyword.name);
            return Err(syntax_error(message, &form.span));
        }
        Ok(())
    }

    /// Binds the names that `form` imports, and gives the code that runs their libraries.
    pub(super) fn import_sets(&mut self, form: &Form) -> Result<Vec<Expr>> {
        let (names, steps) = self.gather(form)?;
        self.bind_imports(names);
        Ok(steps)
    }

    fn gather(&mut self, form: &Form) -> Result<(Bindings, Vec<Expr>)> {
        let (mut names, mut steps) = (Vec::new(), Vec::new());
        for set in form.operands() {
            let imports = self.import_set(set, form)?;
            names.extend(imports.names);
            if let Some(promise) = imports.promise {
                let promise = Expr::new(ExprKind::Global(promise), &set.span);
                let run = build::call_builtin("force", vec![promise], &set.span);
                steps.extend([run, build::unspecified(&set.span)]);
            }
        }
        Ok((names, steps))
    }

    /// A built-in under its own name displaces nothing, so `(scheme base)` can come anywhere.
    fn bind_imports(&mut self, names: Vec<(Symbol, Meaning)>) {
        let here = self.scopes.here();
        for (name, meaning) in names {
            let identifier = Identifier::Symbol(name);
            let is_needed = !is_own_name(name, &meaning)
                || self.scopes.binding(&identifier, here).is_none()
                    && (here.environment.is_library()
                        || YIELDING.iter().any(|keyword| keyword.name == name.name()));
            if is_needed {
                self.scopes.bind(identifier, meaning);
            }
        }
    }

    fn import_set(&mut self, set: &Datum, form: &Form) -> Result<Imports> {
        let imports = self.nested(&set.span, |this| this.names_in(set, form))?;
        let size = imports.names.iter().map(|(name, _)| name.name().len()).sum();
        self.budget.spend(size, &set.span)?;
        Ok(imports)
    }

    fn names_in(&mut self, set: &Datum, form: &Form) -> Result<Imports> {
        let Some((operator, inner, operands)) = modification(set) else {
            return self.whole_library(set);
        };
        let Imports { mut names, promise } = self.import_set(inner, form)?;
        let position = |name: &Datum| {
            let wanted = identifier(name)?.symbol();
            names.iter().position(|(known, _)| *known == wanted).ok_or_else(|| {
                syntax_error(format!("`{inner}` does not export `{name}`"), &name.span)
            })
        };
        match (operator, operands) {
            ("only" | "except", listed) => {
                let listed = listed.iter().map(|name| Ok(names[position(name)?].0));
                let listed = listed.collect::<Result<Vec<_>>>()?;
                names.retain(|(name, _)| listed.contains(name) == (operator == "only"));
            }
            ("prefix", [prefix]) => {
                let prefix = identifier(prefix)?.symbol();
                self.budget.spend(prefix.name().len() * names.len(), &set.span)?;
                for (name, _) in &mut names {
                    *name = Symbol::try_new(&format!("{prefix}{name}"))?;
                }
            }
            ("rename", pairs) => {
                let changes = pairs.iter().map(|pair| match form.list(pair)? {
                    [old, new] => Ok((position(old)?, identifier(new)?.symbol())),
                    _ => Err(form.malformed_at(pair)),
                });
                for (index, new) in changes.collect::<Result<Vec<_>>>()? {
                    names[index].0 = new;
                }
            }
            _ => return Err(form.malformed_at(set)),
        }
        Ok(Imports { names, promise })
    }
}

/// Whether `meaning` is the built-in called `name`.
fn is_own_name(name: Symbol, meaning: &Meaning) -> bool {
    match meaning {
        Meaning::Builtin(builtin) => *builtin == name,
        Meaning::Keyword(keyword) => keyword.name == name.name(),
        _ => false,
    }
}

/// The parts of an import set such as `(only inner name ...)`.
pub(super) fn modification(set: &Datum) -> Option<(&'static str, &Datum, &[Datum])> {
    let [operator, inner, operands @ ..] = set.as_list()? else {
        return None;
    };
    inner.as_list()?;
    let is_modifier = |name: &&str| matches!(*name, "only" | "except" | "prefix" | "rename");
    Some((operator.name().filter(is_modifier)?, inner, operands))
}
