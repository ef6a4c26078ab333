//! `define-syntax`, `let-syntax` and `letrec-syntax`.

use std::collections::HashMap;
use std::rc::Rc;

use super::binding::LetParts;
use super::body::Step;
use super::keywords::{Form, Rule};
use super::scope::Meaning;
use super::syntax_rules::Macro;
use super::yielding::yielding_keyword;
use super::{Expanded, Expander, identifier, syntax_error};
use crate::syntax::core_form::Expr;
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::{Result, excerpt};
use crate::syntax::identifier::Identifier;

/// How many nested macro scopes a definition can be spliced out of. Each scope looks this far
/// ahead, so without a bound deep nesting would take quadratic time.
const MAX_SPLICED_SCOPES: usize = 4;

impl Expander {
    pub(super) fn define_syntax(&mut self, form: &Form) -> Result<Vec<Step>> {
        let [name, spec] = form.operands() else {
            return Err(form.malformed());
        };
        let transformer = self.transformer(spec)?;
        self.bind_once(name, transformer)?;
        Ok(Vec::new())
    }

    /// Serves `letrec-syntax` too.
    pub(super) fn let_syntax(&mut self, form: &Form) -> Result<Expr> {
        self.with_macros(form, |this, body| this.body(body, &form.span))
    }

    pub(super) fn stray_rules(&mut self, form: &Form) -> Result<Expr> {
        Err(syntax_error("`syntax-rules` is not an expression", &form.span)
            .with_hint("bind it with `define-syntax`"))
    }

    pub(super) fn raise_syntax_error(&mut self, form: &Form) -> Result<Vec<Datum>> {
        let [first, details @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let DatumKind::String(message) = &first.kind else {
            return Err(form.malformed());
        };
        let details: String = details.iter().map(|detail| format!(" {detail}")).collect();
        let message = format!("{message}{}", excerpt(&details));
        Err(syntax_error(message, &form.span))
    }

    /// If `form` is a `let-syntax` or `letrec-syntax` that ends in a definition, gives its body
    /// to be spliced into the enclosing one. R7RS would call it an error; R5RS programs rely on it.
    ///
    /// The macros join the enclosing scope, under new names that only that body uses.
    pub(super) fn splice_macro_scope(&mut self, form: &Form) -> Result<Option<Vec<Datum>>> {
        if !self.is_spliced_scope(form, MAX_SPLICED_SCOPES)? {
            return Ok(None);
        }
        let mut parts = LetParts::of(form)?;
        let mut renaming = HashMap::new();
        for name in &parts.names {
            let name = identifier(name)?;
            renaming.insert(name.clone(), name.renamed(self.scopes.here()));
        }
        if is_recursive(form) {
            parts.values = self.rename(&parts.values, &renaming)?;
        }
        for (name, spec) in self.rename(&parts.names, &renaming)?.iter().zip(&parts.values) {
            let transformer = self.transformer(spec)?;
            self.bind_once(name, transformer)?;
        }
        self.rename(parts.body, &renaming).map(Some)
    }

    /// Runs `step` on the body of a `let-syntax` or `letrec-syntax`, in the scope of its macros.
    fn with_macros<T>(
        &mut self,
        form: &Form,
        step: impl FnOnce(&mut Self, &[Datum]) -> Result<T>,
    ) -> Result<T> {
        let parts = LetParts::of(form)?;
        let transformers = |this: &mut Self| -> Result<Vec<Meaning>> {
            (parts.values.iter()).map(|spec| this.transformer(spec)).collect()
        };
        let made_outside = (!is_recursive(form)).then(|| transformers(self));
        self.scoped(|this| {
            let transformers = made_outside.unwrap_or_else(|| transformers(this))?;
            for (name, transformer) in parts.names.iter().zip(transformers) {
                this.bind_once(name, transformer)?;
            }
            step(this, parts.body)
        })
    }

    /// Looks for the final definition through at most `scopes` macro scopes, `form` included.
    fn is_spliced_scope(&mut self, form: &Form, scopes: usize) -> Result<bool> {
        if scopes == 0 || !matches!(form.keyword.name, "let-syntax" | "letrec-syntax") {
            return Ok(false);
        }
        self.with_macros(form, |this, body| this.ends_in_definition(body, scopes - 1))
    }

    fn ends_in_definition(&mut self, forms: &[Datum], scopes: usize) -> Result<bool> {
        // An error here may come of not having seen the earlier forms. If it is real, it recurs.
        let Some(Ok(Expanded::Form(last))) = forms.last().map(|last| self.expand_macros(last))
        else {
            return Ok(false);
        };
        if last.keyword.name == "begin" {
            return self
                .nested(&last.span, |this| this.ends_in_definition(last.operands(), scopes));
        }
        Ok(matches!(last.keyword.rule, Rule::Definition(_))
            || self.is_spliced_scope(&last, scopes)?)
    }

    fn rename(
        &mut self,
        data: &[Datum],
        renaming: &HashMap<Identifier, Identifier>,
    ) -> Result<Vec<Datum>> {
        let rename_one = |datum: &Datum| {
            let span = &datum.span;
            let shape = match datum.kind {
                DatumKind::List(_) => DatumKind::List,
                DatumKind::Dotted(_) => DatumKind::Dotted,
                DatumKind::Vector(_) => DatumKind::Vector,
                _ => {
                    let new_name = Identifier::of(datum).and_then(|name| renaming.get(&name));
                    return Ok(new_name.map_or_else(|| datum.clone(), |name| name.to_datum(span)));
                }
            };
            self.budget.spend(datum.children().len(), span)?;
            let items = self.nested(span, |this| this.rename(datum.children(), renaming))?;
            Ok(Datum::new(shape(items.into()), span.clone()))
        };
        data.iter().map(rename_one).collect()
    }

    /// The meaning of `spec`: a `syntax-rules` form, or the name of existing syntax.
    fn transformer(&mut self, spec: &Datum) -> Result<Meaning> {
        match self.expand_macros(spec)? {
            Expanded::Form(form) if form.keyword.name == "syntax-rules" => {
                form.items.iter().try_for_each(|item| self.measure(item))?;
                return Ok(Meaning::Macro(Rc::new(Macro::new(&form, &self.scopes)?)));
            }
            Expanded::Other(datum) => {
                let meaning = Identifier::of(&datum).map(|name| self.scopes.resolve(&name));
                let yielding = meaning.as_ref().and_then(yielding_keyword).map(Meaning::Keyword);
                if let Some(syntax) = yielding.or(meaning).filter(Meaning::is_syntax) {
                    return Ok(syntax);
                }
            }
            Expanded::Form(_) => {}
        }
        let message = "only `syntax-rules` macros are supported";
        Err(syntax_error(message, &spec.span))
    }
}

fn is_recursive(form: &Form) -> bool {
    form.keyword.name == "letrec-syntax"
}
