//! Formulas written as in mathematics or in another language: `1 + 2`, `- x`, `sqrt(2)`.
//!
//! Where forms run in a row, such text would quietly give the value of its last part, so it is
//! refused. Among a call's operands it may well be meant, so it only earns a hint if the call fails.

use numtower::Context;

use super::Reader;
use super::spelling::{is_delimiter, is_space};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::{Error, ErrorKind, Result};
use crate::syntax::source::{Input, Span};

pub(crate) const INFIX_HINT: &str =
    "Scheme has no infix notation: the operator comes first, as in `(+ 1 2)` or `(expt 2 10)`";

const CALL_HINT: &str = "parentheses always make a call, and the procedure goes inside them: \
                         write `(sqrt 2)`, not `sqrt(2)` or `(sqrt (2))`";

fn is_operator_name(name: &str) -> bool {
    matches!(name, "+" | "-" | "*" | "/" | "^" | "**" | "%" | "=" | "==" | "<" | ">" | "<=" | ">=")
        || matches!(name, "×" | "÷" | "−")
}

fn is_operator(datum: &Datum) -> bool {
    matches!(datum.kind, DatumKind::Symbol(symbol) if is_operator_name(symbol.name()))
}

/// Whether an operator stands between two of the `operands`.
pub(crate) fn has_infix(operands: &[Datum]) -> bool {
    matches!(operands, [_, inner @ .., _] if inner.iter().any(is_operator))
}

fn slip(message: String, hint: impl Into<String>, span: &Span) -> Error {
    Error::new(ErrorKind::Syntax, message).with_hint(hint).at(span)
}

fn infix_error(operator: &str, span: &Span) -> Error {
    slip(format!("`{operator}` is used as an infix operator"), INFIX_HINT, span)
}

/// Refuses `- x`, `sqrt(x)` and `2(+ x 1)`, given the first part of a row of forms that goes on.
fn check_dropped(form: &Datum, touches_parenthesis: bool) -> Result<()> {
    let (fault, hint) = match form.kind {
        _ if is_operator(form) => (
            "` has no parenthesis before it",
            format!("an operator goes first inside the parentheses of its call: `({form} ...)`"),
        ),
        DatumKind::Symbol(_) if touches_parenthesis => (
            "(` is a call in another language's notation",
            format!("the parenthesis comes first: `({form} ...)`"),
        ),
        DatumKind::Number(_) if touches_parenthesis => (
            "(` is a product without its operator",
            format!("write the multiplication out: `(* {form} (...))`"),
        ),
        _ => return Ok(()),
    };
    Err(slip(format!("`{form}{fault}"), hint, &form.span))
}

/// Whether `form` plainly runs for its effect, so that a `-1` right after it is no subtraction.
fn is_command(form: &Datum) -> bool {
    form.children().first().and_then(Datum::name).is_some_and(|name| {
        name.ends_with('!')
            || ["define", "display", "write", "newline"].iter().any(|stem| name.starts_with(stem))
    })
}

/// Checks two neighbours in a body, of which `form` is the body's first if `is_first`.
pub(crate) fn check_neighbours(form: &Datum, next: &Datum, is_first: bool) -> Result<()> {
    if is_operator(form) && !is_first {
        return Err(infix_error(&form.to_string(), &form.span));
    }
    let opening =
        (form.span.touches(&next.span)).then(|| next.span.text()?.1.chars().next()).flatten();
    match (opening, &next.kind) {
        (Some(sign @ ('+' | '-')), DatumKind::Number(_)) if !is_command(form) => {
            Err(infix_error(&sign.to_string(), &next.span))
        }
        _ => check_dropped(form, opening == Some('(')),
    }
}

/// Checks a top-level form against the rest of its line, which has not been read yet.
pub(super) fn check_after_form(form: &Datum, input: &mut Input) -> Result<()> {
    let position = input.position();
    let ahead = input.lookahead()?;
    let rest = ahead.trim_start_matches(is_space);
    let offset = ahead.len() - rest.len();
    let (word, after) = rest.split_at(rest.find(is_delimiter).unwrap_or(rest.len()));
    let is_signed = offset == 0 && word.len() > 1 && word.starts_with(['+', '-']);
    let operator = if is_operator_name(word) && line_goes_on(after) {
        word
    } else if is_signed && !is_command(form) {
        &word[..1]
    } else if line_goes_on(rest) {
        return check_dropped(form, ahead.starts_with('('));
    } else {
        return Ok(());
    };
    let (operator, start) = (operator.to_owned(), position + offset);
    drop(ahead);
    Err(infix_error(&operator, &input.span(start, start + operator.len())))
}

/// Whether code, and not a comment, comes next on the line that `text` is the rest of.
fn line_goes_on(text: &str) -> bool {
    let text = text.trim_start_matches(is_space);
    !(text.is_empty() || ["\n", "\r", ";", "#|", "#;"].iter().any(|end| text.starts_with(end)))
}

/// A hint for the call written at `span`, which failed, if its notation is the likely cause.
pub(crate) fn hint_for_call(span: &Span, lacks_procedure: bool) -> Option<&'static str> {
    let (before, text) = span.text()?;
    // The small limit keeps a huge literal from being computed again.
    let context = Context::default().with_max_bits(1 << 16);
    let call = Reader::from_text("", &text).read(&context).ok()??;
    let items @ [operator, operands @ ..] = call.as_list()? else {
        return None;
    };
    if has_infix(if lacks_procedure { items } else { operands }) {
        return Some(INFIX_HINT);
    }
    let follows_name = before.is_some_and(|c| !is_delimiter(c));
    let is_number = matches!(operator.kind, DatumKind::Number(_));
    let is_lone_name = operator.name().is_some() && operands.is_empty();
    (lacks_procedure && (follows_name || is_number || is_lone_name)).then_some(CALL_HINT)
}
