//! The error for an unbound variable, with a guess at what was meant.

use numtower::Context;

use crate::syntax::error::{Error, ErrorKind, excerpt};
use crate::syntax::reader::notation::INFIX_HINT;
use crate::syntax::reader::slips::{self, GROUPING_HINT};
use crate::syntax::reader::spelling::fold_case;
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

use super::Expander;
use super::keywords::Keyword;

/// Longer names get no spelling suggestion, whose cost is quadratic.
const MAX_SUGGESTED_LENGTH: usize = 64;

impl Expander {
    /// The error for an unbound global, with a hint if it looks like a known slip: `SQRT`, `2^10`,
    /// a misspelling of one of the `defined` names, a name that a library did not import.
    pub(crate) fn unbound_variable(
        &self,
        symbol: Symbol,
        span: &Span,
        defined: impl Iterator<Item = Symbol>,
    ) -> Error {
        let name = symbol.name();
        let known: Vec<&str> = defined.map(Symbol::name).collect();
        let home = (!symbol.is_interned()).then(|| self.libraries.home_of(name)).flatten();
        let hint = home
            .map(|home| format!("a library sees only what it imports: add `(import {home})`"))
            .or_else(|| meant_as_syntax(name))
            .or_else(|| misplaced(name))
            .or_else(|| wrong_case(name, &known))
            .or_else(|| look_alike(name))
            .or_else(|| almost_a_number(name))
            .or_else(|| misspelt(name, &known))
            .or_else(|| infix(name));
        let message = format!("unbound variable: {}", excerpt(name));
        let error = Error::new(ErrorKind::Runtime, message).at(span);
        hint.into_iter().fold(error, Error::with_hint)
    }
}

/// A hint, if `name` is a keyword in capitals or a keyword of some other Lisp.
pub(super) fn meant_as_syntax(name: &str) -> Option<String> {
    let hint = match name {
        "define-macro" | "defmacro" | "define-syntax-rule" | "syntax-case" => {
            "only `syntax-rules` macros are supported"
        }
        "def" | "defn" | "defun" | "defvar" => "a definition is written with `define`",
        "define-structure" | "define-struct" | "struct" => "use `define-record-type`",
        "use-modules" => {
            "`use-modules` belongs to Guile: write as in `(import (srfi 1))`, \
             or delete it, since every built-in name is visible without an import"
        }
        "require" => {
            "`require` belongs to Racket and others: write as in `(import (srfi 1))` or \
             `(load \"file.scm\")`, or delete it, since every built-in name is visible without an import"
        }
        "library" | "module" | "define-module" => "a library is written with `define-library`",
        "export" | "provide" => "a `define-library` lists what it offers in `(export name ...)`",
        _ if name.contains(|c: char| c.is_ascii_uppercase()) => {
            return Keyword::named(&name.to_ascii_lowercase()).map(|meant| case_hint(meant.name));
        }
        _ => return None,
    };
    Some(hint.to_owned())
}

fn misplaced(name: &str) -> Option<String> {
    let hint = match name {
        "else" | "=>" => "it has a meaning only in a clause of `cond`, `case` or `guard`",
        "..." | "_" => "it has a meaning only in `syntax-rules`",
        "^" | "**" => "a power is written `(expt 2 10)`",
        _ => return None,
    };
    Some(hint.to_owned())
}

fn wrong_case(name: &str, known: &[&str]) -> Option<String> {
    let folded = fold_case(name);
    let meant = (known.iter()).find(|known| **known != name && fold_case(known) == folded)?;
    Some(case_hint(&excerpt(meant)))
}

fn case_hint(meant: &str) -> String {
    format!("names are case-sensitive: write `{meant}`, or run with `--fold-case`")
}

fn look_alike(name: &str) -> Option<String> {
    let (culprit, plain) = slips::retyped(name)?;
    let plain = excerpt(&plain);
    Some(format!("it has {culprit}; retype it in ASCII, as `{plain}`"))
}

fn almost_a_number(name: &str) -> Option<String> {
    let unsigned = name.trim_start_matches(['+', '-', '.']);
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    Some(match Context::default().parse(name, 10) {
        Ok(_) => "it is a number in the `extended` dialect, but not in this one".to_owned(),
        Err(_) if unsigned.chars().all(|c| matches!(c, '0'..='9' | '_' | '.')) => {
            GROUPING_HINT.to_owned()
        }
        Err(_) if unsigned.contains(['+', '-', '*', '^', '=', '<', '>', '!']) => {
            INFIX_HINT.to_owned()
        }
        Err(_) if unsigned.starts_with("0x") => "write hexadecimal as in `#xFF`".to_owned(),
        Err(cause) => format!("it is not a number either: {cause}"),
    })
}

fn misspelt(name: &str, known: &[&str]) -> Option<String> {
    if name.len() > MAX_SUGGESTED_LENGTH {
        return None;
    }
    let tolerance = (name.len() / 3).min(2);
    let (_, nearest) = (known.iter())
        .filter(|known| known.len().abs_diff(name.len()) <= tolerance)
        .map(|known| (strsim::osa_distance(name, known), known))
        .filter(|(distance, _)| (1..=tolerance).contains(distance))
        .min()?;
    Some(format!("did you mean `{nearest}`?"))
}

/// Recognises `x^2`, `a*b`, `-x` and the end of `(f x)*2`, but not `*name*`.
fn infix(name: &str) -> Option<String> {
    let inner = name.trim_matches(|c: char| !c.is_alphanumeric());
    let is_operand = name.strip_prefix(['+', '-', '*', '/', '^']) == Some(inner);
    (is_operand || inner.contains(['+', '*', '^'])).then(|| INFIX_HINT.to_owned())
}
