//! `include` and `cond-expand`, which choose the source to compile.

use std::path::{Path, PathBuf};

use numtower::Dialect;

use super::keywords::Form;
use super::{BuiltinLibrary, Expander, syntax_error};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::{Error, Result};
use crate::syntax::meter;
use crate::syntax::reader::Reader;
use crate::syntax::source::Span;

/// A file that one top-level form includes more often than this is taken to include itself.
const MAX_INCLUSIONS: usize = 500;

/// The feature identifiers that `cond-expand` accepts and `features` lists.
pub(crate) fn features(dialect: Dialect, libraries: &[BuiltinLibrary]) -> Vec<String> {
    meter::spend(32 * libraries.len());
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
    let srfis = (libraries.iter())
        .filter_map(|(name, _)| name.strip_prefix("(srfi ")?.strip_suffix(')'))
        .filter(|&number| number != "70" || dialect != Dialect::R7rs)
        .map(|number| format!("srfi-{number}"));
    always.into_iter().filter(|name| !name.is_empty()).map(String::from).chain(srfis).collect()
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
            let features = features(self.context.dialect(), self.libraries.builtin);
            return Ok(features.iter().any(|feature| feature == name));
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
            (Some("library"), [name]) => self.has_library(name),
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
            let at_operand = |error: Error| error.at(&operand.span);
            let path = self.locate(name, &operand.span).map_err(at_operand)?;
            let true_name = self.files.find(&path).map_err(at_operand)?.unwrap_or_default();
            let times = self.times_included.entry(true_name);
            let times = *times.and_modify(|times| *times += 1).or_insert(1);
            if times > MAX_INCLUSIONS {
                return Err(syntax_error(format!("{name} includes itself"), &operand.span));
            }
            forms.extend(self.read_file(&path, fold_case, times == 1).map_err(at_operand)?);
        }
        Ok(forms)
    }

    /// The forms in a file. One that `is_new` adds to the budget, so its size is never refused.
    pub(super) fn read_file(
        &mut self,
        path: &Path,
        fold_case: bool,
        is_new: bool,
    ) -> Result<Vec<Datum>> {
        let (mut reader, mut forms) = (Reader::open(path, &*self.files)?, Vec::new());
        reader.set_fold_case(fold_case);
        while let Some(form) = reader.read_form(&self.context)? {
            if is_new {
                self.budget.allow_for(&form);
            }
            self.measure(&form)?;
            forms.push(form);
        }
        Ok(forms)
    }

    /// Looks for a file beside the one that names it, and failing that in the working directory.
    fn locate(&self, name: &str, named_at: &Span) -> Result<PathBuf> {
        let beside: PathBuf = folder_of(named_at).join(name).components().collect();
        Ok(if self.files.find(&beside)?.is_some() { beside } else { name.into() })
    }
}

/// The folder of the file that `span` is in. For other input, it is the working directory.
pub(super) fn folder_of(span: &Span) -> &Path {
    span.file().and_then(|file| Path::new(file).parent()).unwrap_or(Path::new(""))
}
