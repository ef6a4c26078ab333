//! `define`, `define-values` and `define-record-type`.

use std::collections::HashMap;

use super::body::{Step, Target};
use super::keywords::Form;
use super::procedure::Formals;
use super::scope::Meaning;
use super::{Expander, build, identifier, syntax_error};
use crate::syntax::core_form::Expr;
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::Result;
use crate::syntax::identifier::Identifier;

impl Expander {
    pub(super) fn define(&mut self, form: &Form) -> Result<Vec<Step>> {
        let span = form.span.clone();
        let [header, rest @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let step = match (header.items_and_tail(), rest) {
            (([_, ..], _), _) => {
                let (mut headers, mut name) = (Vec::new(), header);
                while let ([inner, ..], _) = name.items_and_tail() {
                    headers.push(name.clone());
                    name = inner;
                }
                let form = form.clone();
                Step::define(self.declare(name)?, move |this| this.curried(&headers, &form))
            }
            (_, [value]) => {
                let value = value.clone();
                Step::define(self.declare(header)?, move |this| this.expression(&value))
            }
            (_, []) => Step::define(self.declare(header)?, move |_| Ok(build::unspecified(&span))),
            _ => return Err(form.malformed()),
        };
        Ok(vec![step])
    }

    /// The procedure of a `define`, with one `lambda` for each of the nested headers in
    /// `((name a) b)`, which are listed from the outermost.
    fn curried(&mut self, headers: &[Datum], form: &Form) -> Result<Expr> {
        let (header, later) = headers.split_last().expect("there is at least one");
        let mut formals = Formals::of(header);
        formals.required = &formals.required[1..];
        let clause = self.nested(&form.span, |this| match later {
            [] => this.clause(formals, &form.operands()[1..], &form.span),
            _ => this.scoped(|this| {
                let variables = this.bind_variables(formals.names())?;
                Ok(formals.clause(variables, this.curried(later, form)?))
            }),
        })?;
        Ok(build::lambda(vec![clause], &form.span))
    }

    /// The values are gathered in a vector, from which each name then takes its own.
    pub(super) fn define_values(&mut self, form: &Form) -> Result<Vec<Step>> {
        let [formals, producer] = form.operands() else {
            return Err(form.malformed());
        };
        let gathered = self.hidden_target();
        let (names, producer, span) = (formals.clone(), producer.clone(), form.span.clone());
        let mut steps = vec![Step::define(gathered.clone(), move |this| {
            let formals = Formals::of(&names);
            let variables = this.scoped(|this| this.bind_variables(formals.names()))?;
            let values = variables.iter().map(|variable| variable.reference(&span));
            let vector = build::call_builtin("vector", values.collect(), &span);
            let consumer = formals.clause(variables, vector);
            Ok(build::receive(this.expression(&producer)?, consumer, &span))
        })];
        for (index, name) in Formals::of(formals).names().enumerate() {
            let index = vec![build::index(index)];
            steps.push(self.define_from(name, "vector-ref", &gathered, index)?);
        }
        Ok(steps)
    }

    pub(super) fn define_record_type(&mut self, form: &Form) -> Result<Vec<Step>> {
        let [type_name, constructor, predicate, specs @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let fields = Fields::of(specs, form)?;
        let (constructor, initialised) = match constructor.as_list() {
            Some([name, parameters @ ..]) => (name, fields.indices(parameters)?),
            _ => (constructor, fields.indices(&fields.names)?),
        };

        let record_type = self.hidden_target();
        let description = vec![
            DatumKind::Symbol(identifier(type_name)?.symbol()),
            DatumKind::List(fields.names.into()),
        ];
        let mut steps =
            vec![call_step(record_type.clone(), "%record-type", None, description, type_name)];
        // A constructor may share the type's name, and then it takes the name.
        if Identifier::of(constructor) != Identifier::of(type_name) {
            let (source, span) = (record_type.clone(), type_name.span.clone());
            let target = self.declare(type_name)?;
            steps.push(Step::define(target, move |_| Ok(source.reference(&span))));
        }

        let mut procedures = vec![
            (constructor, "%record-constructor", Some(initialised)),
            (predicate, "%record-predicate", None),
        ];
        for (index, spec) in specs.iter().enumerate() {
            let names = spec.children().iter().skip(1);
            for (name, maker) in names.zip(["%record-accessor", "%record-modifier"]) {
                procedures.push((name, maker, Some(build::index(index))));
            }
        }
        for (name, maker, detail) in procedures {
            if !matches!(name.kind, DatumKind::Boolean(false)) {
                let literals = std::iter::once(name.kind.clone()).chain(detail).collect();
                steps.push(self.define_from(name, maker, &record_type, literals)?);
            }
        }
        Ok(steps)
    }

    fn define_from(
        &mut self,
        name: &Datum,
        builtin: &'static str,
        source: &Target,
        literals: Vec<DatumKind>,
    ) -> Result<Step> {
        let target = self.declare(name)?;
        Ok(call_step(target, builtin, Some(source.clone()), literals, name))
    }

    /// Makes `name` a variable of the innermost scope.
    fn declare(&mut self, name: &Datum) -> Result<Target> {
        if self.scopes.depth() > 0 {
            return self.bind_variable(name).map(Target::Local);
        }
        let name = identifier(name)?;
        let here = self.scopes.here();
        let symbol = match (&name, self.scopes.binding(&name, here)) {
            (_, Some(Meaning::Global(symbol))) => *symbol,
            (Identifier::Symbol(symbol), _) => self.scopes.global(here.environment, *symbol),
            // A name that a macro made up must not collide with any other global.
            (Identifier::Alias(alias), _) => alias.symbol().uninterned_twin(),
        };
        self.scopes.bind(name, Meaning::Global(symbol));
        Ok(Target::Global(symbol))
    }

    /// A variable of the innermost scope that no identifier refers to.
    fn hidden_target(&self) -> Target {
        let variable = build::temporary();
        match self.scopes.depth() {
            0 => Target::Global(variable.name().uninterned_twin()),
            _ => Target::Local(variable),
        }
    }
}

/// Defines `target` as `(builtin source literal ...)`, with errors pointing at `name`.
fn call_step(
    target: Target,
    builtin: &'static str,
    source: Option<Target>,
    literals: Vec<DatumKind>,
    name: &Datum,
) -> Step {
    let span = name.span.clone();
    Step::define(target, move |_| {
        let source = source.map(|source| source.reference(&span));
        let literals = literals.into_iter().map(|kind| build::literal(kind, &span));
        let operands = source.into_iter().chain(literals).collect();
        Ok(build::call_builtin(builtin, operands, &span))
    })
}

/// The fields of a record type, in order.
struct Fields {
    names: Vec<Datum>,
    positions: HashMap<Identifier, usize>,
}

impl Fields {
    fn of(specs: &[Datum], form: &Form) -> Result<Fields> {
        let (mut names, mut positions) = (Vec::new(), HashMap::new());
        for spec in specs {
            let name = match spec.as_list() {
                Some([name] | [name, _] | [name, _, _]) => name,
                Some(_) => return Err(form.malformed_at(spec)),
                None => spec,
            };
            if positions.insert(identifier(name)?, names.len()).is_some() {
                let message = format!("there are two fields named `{name}`");
                return Err(syntax_error(message, &name.span));
            }
            names.push(name.clone());
        }
        Ok(Fields { names, positions })
    }

    /// The list of the positions of the fields with these names.
    fn indices(&self, names: &[Datum]) -> Result<DatumKind> {
        let indices = names.iter().map(|name| {
            let position = self.positions.get(&identifier(name)?).ok_or_else(|| {
                syntax_error(format!("`{name}` is not one of the fields"), &name.span)
            })?;
            Ok(Datum::new(build::index(*position), name.span.clone()))
        });
        Ok(DatumKind::List(indices.collect::<Result<Vec<_>>>()?.into()))
    }
}
