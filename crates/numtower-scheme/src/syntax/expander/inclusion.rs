//! `include` and `cond-expand`, which choose the source to compile.

use std::path::{Path, PathBuf};

use numtower::Dialect;

use super::keywords::Form;
use super::{Expander, library, syntax_error};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::Result;
use crate::syntax::reader::Reader;
use crate::syntax::source::Span;

/// A file that one top-level form includes more often than this is taken to include itself.
const MAX_INCLUSIONS: usize = 500;

/// The feature identifiers that `cond-expand` accepts and `features` lists.
pub(crate) fn features(dialect: Dialect) -> impl Iterator<Item = &'static str> {
    let always = [
        "numtower",
        "r7rs",
        "exact-closed",
        "exact-complex",
        "ratios",
        "ieee-float",
        "full-unicode",
        std::env::consts::FAMILY,
        std::env::consts::OS,
    ];
    (always.into_iter()).chain((dialect != Dialect::R7rs).then_some("srfi-70"))
}

impl Expander {
    pub(super) fn cond_expand(&mut self, form: &Form) -> Result<Vec<Datum>> {
        for clause in form.operands() {
            let [requirement, forms @ ..] = form.list(clause)? else {
                return Err(form.malformed_at(clause));
            };
            if self.scopes.denotes(requirement, "else") || self.is_met(requirement, form)? {
                return Ok(forms.to_vec());
            }
        }
        Ok(Vec::new())
    }

    fn is_met(&mut self, requirement: &Datum, form: &Form) -> Result<bool> {
        if let Some(name) = requirement.name() {
            return Ok(features(self.context.dialect()).any(|feature| feature == name));
        }
        let [operator, operands @ ..] = form.list(requirement)? else {
            return Err(form.malformed_at(requirement));
        };
        let mut count_met = || {
            operands.iter().try_fold(0, |count, operand| {
                let met = self.nested(&operand.span, |this| this.is_met(operand, form))?;
                Ok(count + usize::from(met))
            })
        };
        match (operator.name(), operands) {
            (Some("and"), _) => count_met().map(|count| count == operands.len()),
            (Some("or"), _) => count_met().map(|count| count > 0),
            (Some("not"), [_]) => count_met().map(|count| count == 0),
            (Some("library"), [name]) => Ok(library::exports(name).is_some()),
            _ => Err(form.malformed_at(requirement)),
        }
    }

    pub(super) fn include(&mut self, form: &Form) -> Result<Vec<Datum>> {
        self.read_files(form, self.fold_case)
    }

    pub(super) fn include_folding_case(&mut self, form: &Form) -> Result<Vec<Datum>> {
        self.read_files(form, true)
    }

    fn read_files(&mut self, form: &Form, fold_case: bool) -> Result<Vec<Datum>> {
        let mut forms = Vec::new();
        for operand in form.operands() {
            let DatumKind::String(name) = &operand.kind else {
                return Err(form.malformed_at(operand));
            };
            let path = locate(name, &operand.span);
            let times = self.times_included.entry(path.canonicalize().unwrap_or_default());
            let times = *times.and_modify(|times| *times += 1).or_insert(1);
            if times > MAX_INCLUSIONS {
                return Err(syntax_error(format!("{name} includes itself"), &operand.span));
            }
            let at_operand = |error: crate::Error| error.at(&operand.span);
            let mut reader = Reader::open(&path).map_err(at_operand)?;
            reader.set_fold_case(fold_case);
            while let Some(included) = reader.read_form(&self.context).map_err(at_operand)? {
                if times == 1 {
                    self.budget.allow_for(&included);
                }
                self.measure(&included)?;
                forms.push(included);
            }
        }
        Ok(forms)
    }
}

/// Looks for a file beside the one that names it, and failing that in the working directory.
fn locate(name: &str, named_at: &Span) -> PathBuf {
    let directory = named_at.file().and_then(|file| Path::new(file).parent());
    let beside = directory.map(|directory| directory.join(name).components().collect::<PathBuf>());
    beside.filter(|path| path.exists()).unwrap_or_else(|| name.into())
}
