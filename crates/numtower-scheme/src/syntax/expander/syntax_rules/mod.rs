//! `syntax-rules` macros: compiled once, then matched and instantiated at each use.

mod expansion;
mod pattern;
mod template;

use std::collections::HashSet;

use self::pattern::{Matcher, Pattern, PatternVariables};
use self::template::Template;
use super::budget::Budget;
use super::keywords::Form;
use super::scope::Scopes;
use super::{identifier, syntax_error};
use crate::syntax::datum::Datum;
use crate::syntax::error::Result;
use crate::syntax::identifier::{Identifier, Site};

pub(super) struct Macro {
    rules: Vec<(Pattern, Template)>,
    /// The scope that defines it.
    site: Site,
}

/// The identifiers that are special in one `syntax-rules` form.
struct Notation<'a> {
    scopes: &'a Scopes,
    custom_ellipsis: Option<Identifier>,
    literals: HashSet<Identifier>,
}

impl Notation<'_> {
    fn is_ellipsis(&self, datum: &Datum) -> bool {
        Identifier::of(datum).is_some_and(|name| {
            let is_spelt_so = match &self.custom_ellipsis {
                Some(ellipsis) => *ellipsis == name,
                None => self.scopes.denotes(datum, "..."),
            };
            is_spelt_so && !self.literals.contains(&name)
        })
    }
}

impl Macro {
    /// Compiles a `syntax-rules` form that stands in the innermost of `scopes`.
    pub(super) fn new(form: &Form, scopes: &Scopes) -> Result<Macro> {
        let custom_ellipsis = form.operands().first().and_then(Identifier::of);
        let skipped = usize::from(custom_ellipsis.is_some());
        let [literals, rules @ ..] = &form.operands()[skipped..] else {
            return Err(form.malformed());
        };
        let literals = form.list(literals)?.iter().map(identifier);
        let notation =
            Notation { scopes, custom_ellipsis, literals: literals.collect::<Result<_>>()? };
        let rules = rules.iter().map(|rule| match form.list(rule)? {
            [pattern, template] if !pattern.items_and_tail().0.is_empty() => {
                let mut variables = PatternVariables::default();
                let pattern = Pattern::of_rule(pattern, &notation, &mut variables)?;
                Ok((pattern, Template::new(template, &notation, &variables)?))
            }
            _ => Err(form.malformed_at(rule)),
        });
        Ok(Macro { rules: rules.collect::<Result<_>>()?, site: scopes.here() })
    }

    /// The form that a use of the macro stands for.
    pub(super) fn rewrite(
        &self,
        form: &Datum,
        scopes: &Scopes,
        budget: &mut Budget,
    ) -> Result<Datum> {
        for (pattern, template) in &self.rules {
            let mut matcher = Matcher::new(scopes, self.site, budget.remaining());
            let matches = matcher.matches(pattern, form);
            budget.spend(matcher.work, &form.span)?;
            if matches {
                return template.instantiate(&matcher.captures, self.site, &form.span, budget);
            }
        }
        let name = form.children().first().unwrap_or(form);
        let message = format!("no rule of the macro `{name}` matches `{form}`");
        Err(syntax_error(message, &form.span))
    }
}
