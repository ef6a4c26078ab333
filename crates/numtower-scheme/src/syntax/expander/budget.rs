//! The limit on work that turns endless or exploding macro expansion into an error.

use super::syntax_error;
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::Result;
use crate::syntax::meter;
use crate::syntax::source::Span;

// Costs are in units of one datum matched or copied. They weigh both time and memory.
pub(super) const FORM_COST: usize = 4;
pub(super) const MACRO_USE_COST: usize = 24;

/// What macros may spend on one top-level form: seconds of work, or about a gigabyte.
const ALLOWANCE: usize = 30_000_000;

/// What a unit takes of the interpreter's memory, and of its steps.
const UNIT_BYTES: usize = 32;
const UNIT_STEPS: usize = 8;

/// Each appearance of a string or a bytevector becomes a copy of its own.
pub(super) fn text_cost(datum: &Datum) -> usize {
    match &datum.kind {
        DatumKind::String(text) => text.len() * size_of::<char>() / size_of::<Datum>(),
        DatumKind::Bytevector(bytes) => bytes.len() / size_of::<Datum>(),
        _ => 0,
    }
}

pub(super) struct Budget {
    remaining: usize,
}

impl Budget {
    pub(super) fn new() -> Budget {
        Budget { remaining: meter::room_for(UNIT_BYTES, ALLOWANCE) }
    }

    /// Adds more than `source` can need without macros, so that mere size is never refused.
    pub(super) fn allow_for(&mut self, source: &Datum) {
        let mut unseen = vec![source];
        while let Some(datum) = unseen.pop() {
            self.remaining += 8 * FORM_COST + text_cost(datum);
            unseen.extend(datum.children());
        }
    }

    pub(super) fn remaining(&self) -> usize {
        self.remaining
    }

    pub(super) fn spend(&mut self, cost: usize, span: &Span) -> Result<()> {
        meter::afford(cost.saturating_mul(UNIT_STEPS)).map_err(|error| error.at(span))?;
        self.remaining = self.remaining.checked_sub(cost).ok_or_else(|| {
            syntax_error("macro expansion is endless or too large", span)
                .with_hint("check that each recursive macro reaches a rule that stops")
        })?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};
    use std::rc::Rc;

    use numtower::Context;

    use super::*;
    use crate::syntax::expander::Expander;
    use crate::syntax::reader::Reader;
    use crate::syntax::source::{Files, Source};

    struct NoFiles;

    impl Files for NoFiles {
        fn open(&self, _: &Path) -> Result<Box<dyn Source>> {
            unreachable!("no file is ever found")
        }

        fn find(&self, _: &Path) -> Result<Option<PathBuf>> {
            Ok(None)
        }

        fn library_folders(&self) -> Vec<PathBuf> {
            Vec::new()
        }
    }

    /// Expands `usage` of a macro `m` that has these rules.
    fn expand_within(allowance: usize, rules: &str, usage: &str) -> Result<()> {
        let text = format!("(begin (define-syntax m (syntax-rules () {rules})) {usage})");
        let form = Reader::from_text("test", &text).read(&Context::default())?.unwrap();
        let mut expander = Expander::new(&[("(scheme base)", &["car"])], Rc::new(NoFiles));
        expander.budget = Budget { remaining: allowance };
        expander.top_level(&[form], &Span::default()).map(drop)
    }

    #[test]
    fn walking_a_list_costs_in_proportion_to_its_length() {
        let length = 5000;
        let items = "1 ".repeat(length);
        for (rules, usage) in [
            ("((_ ()) 0) ((_ (x . more)) (m more))", format!("(m ({items}))")),
            ("((_ (x . more)) (m more)) ((_ end) 0)", format!("(m ({items} . end))")),
            ("((_) 0) ((_ x . more) (m . more))", format!("(m {items})")),
            ("((_) 0) ((_ x more ...) (if x (m more ...)))", format!("(m {items})")),
            (
                "((_ () all) 'all) ((_ (x . more) all) (m more (x . all)))",
                format!("(m ({items}) ())"),
            ),
            (
                "((_ () y ...) '(y ...)) ((_ (x z ...) y ...) (m (z ...) y ... x))",
                format!("(m ({items}))"),
            ),
        ] {
            assert!(expand_within(100 * length, rules, &usage).is_ok(), "{rules}");
        }
    }

    #[test]
    fn endless_and_exploding_macros_run_out() {
        let doubling = |result| format!("((_ () x) {result}) ((_ (1 . n) x) (m n (list x x)))");
        let tower = |height, leaf| format!("(m ({}) {leaf})", "1 ".repeat(height));
        let long_string = format!("{:?}", "a".repeat(100_000));
        for (rules, usage) in [
            ("((_) (m))", "(m)"),
            ("((_) (begin (m) (m)))", "(m)"),
            ("((_ x ...) (m x ... x ...))", "(m 1)"),
            ("((_ x y ...) (m y ... x x))", "(m 1)"),
            ("((_) (begin (import (scheme base)) (m)))", "(m)"),
            ("((_ k) (begin (define-syntax n (syntax-rules () ((_) (m k)))) (n)))", "(m k)"),
            (&doubling("x"), &tower(64, "0")),
            (&doubling("'x"), &tower(64, "0")),
            (&doubling("(let-syntax ((n (syntax-rules () ((_) x)))) 0)"), &tower(64, "0")),
            (&doubling("x"), &tower(8, &long_string)),
        ] {
            let error = expand_within(200_000, rules, usage).unwrap_err();
            assert!(error.message().contains("endless"), "{rules}: {error}");
        }
    }
}
