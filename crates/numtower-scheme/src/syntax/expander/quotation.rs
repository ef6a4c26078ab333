//! `quote` and `quasiquote`.

use std::mem;

use numtower::Number;

use super::budget::text_cost;
use super::keywords::Form;
use super::{Expander, build, syntax_error};
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::Result;
use crate::syntax::reader::slips::GROUPING_HINT;
use crate::syntax::source::Span;

/// What one item of a list or vector template contributes.
enum Piece {
    Literal(Datum),
    Item(Expr),
    Spliced(Expr),
}

impl Piece {
    fn into_expr(self) -> Expr {
        match self {
            Piece::Literal(datum) => build::literal(datum.kind, &datum.span),
            Piece::Item(expr) | Piece::Spliced(expr) => expr,
        }
    }

    fn is_literal(&self) -> bool {
        matches!(self, Piece::Literal(_))
    }
}

impl Expander {
    pub(super) fn quote(&mut self, form: &Form) -> Result<Expr> {
        match form.operands() {
            [datum] => self.constant(datum),
            _ => Err(form.malformed()),
        }
    }

    pub(super) fn constant(&mut self, datum: &Datum) -> Result<Expr> {
        self.measure(datum)?;
        Ok(Expr::new(ExprKind::Constant(datum.clone()), &datum.span))
    }

    /// Holds `datum` to the limits: macros share structure, so a few uses can make a vast one.
    pub(super) fn measure(&mut self, datum: &Datum) -> Result<()> {
        self.budget.spend(text_cost(datum), &datum.span)?;
        if let DatumKind::Number(z) = &datum.kind {
            self.has_met_negative_zero |=
                [z.real_part(), z.imag_part()].iter().any(|part| part.eqv(&Number::NEG_ZERO));
        }
        (datum.children().iter())
            .try_for_each(|child| self.nested(&datum.span, |this| this.measure(child)))
    }

    pub(super) fn quasiquote(&mut self, form: &Form) -> Result<Expr> {
        match form.operands() {
            [template] => unspliced(self.piece(template, 0)?).map(Piece::into_expr),
            _ => Err(form.malformed()),
        }
    }

    pub(super) fn stray_unquote(&mut self, form: &Form) -> Result<Expr> {
        let message =
            format!("a comma (`{}`) has a meaning only inside a quasiquote", form.keyword.name);
        Err(syntax_error(message, &form.span).with_hint(GROUPING_HINT))
    }

    /// `level` counts the inner quasiquotes that `template` is within.
    fn piece(&mut self, template: &Datum, level: usize) -> Result<Piece> {
        let span = &template.span;
        self.nested(span, |this| match &template.kind {
            DatumKind::List(_) | DatumKind::Dotted(_) => this.list_piece(template, level),
            DatumKind::Vector(items) => {
                let pieces = this.pieces(items, level)?;
                if pieces.iter().all(Piece::is_literal) {
                    return Ok(Piece::Literal(template.clone()));
                }
                let list = vec![assemble(pieces, None, span)];
                Ok(Piece::Item(build::call_builtin("list->vector", list, span)))
            }
            _ => {
                this.measure(template)?;
                Ok(Piece::Literal(template.clone()))
            }
        })
    }

    fn pieces(&mut self, items: &[Datum], level: usize) -> Result<Vec<Piece>> {
        items.iter().map(|item| self.piece(item, level)).collect()
    }

    fn list_piece(&mut self, template: &Datum, mut level: usize) -> Result<Piece> {
        let span = &template.span;
        let (mut items, tail) = template.items_and_tail();
        let mut tail = tail.cloned();
        if let (None, [leading @ .., marker, operand]) = (&tail, items)
            && let Some(keyword) = ["quasiquote", "unquote", "unquote-splicing"]
                .into_iter()
                .find(|keyword| self.scopes.denotes(marker, keyword))
        {
            match (keyword, level) {
                // `(a . ,b)` is the same datum as `(a unquote b)`.
                _ if !leading.is_empty() => {
                    let marked = vec![marker.clone(), operand.clone()];
                    tail = Some(Datum::list(marked, marker.span.clone()));
                    items = leading;
                }
                ("quasiquote", _) => level += 1,
                ("unquote", 0) => return self.expression(operand).map(Piece::Item),
                (_, 0) => return self.expression(operand).map(Piece::Spliced),
                _ => level -= 1,
            }
        }
        let pieces = self.pieces(items, level)?;
        let tail = tail.map(|tail| unspliced(self.piece(&tail, level)?));
        let tail = tail.transpose()?;
        if pieces.iter().chain(&tail).all(Piece::is_literal) {
            return Ok(Piece::Literal(template.clone()));
        }
        Ok(Piece::Item(assemble(pieces, tail, span)))
    }
}

fn unspliced(piece: Piece) -> Result<Piece> {
    match piece {
        Piece::Spliced(expr) => {
            Err(syntax_error("`,@` must stand for items of a list or vector", &expr.span))
        }
        _ => Ok(piece),
    }
}

/// The expression that builds a list from its pieces.
fn assemble(pieces: Vec<Piece>, tail: Option<Piece>, span: &Span) -> Expr {
    let list = |items| build::call_builtin("list", items, span);
    let (mut segments, mut run) = (Vec::new(), Vec::new());
    for piece in pieces {
        match piece {
            Piece::Spliced(items) if run.is_empty() => segments.push(items),
            Piece::Spliced(items) => segments.extend([list(mem::take(&mut run)), items]),
            single => run.push(single.into_expr()),
        }
    }
    match tail.map(Piece::into_expr) {
        Some(tail) if run.len() == 1 => {
            run.push(tail);
            segments.push(build::call_builtin("cons", run, span));
        }
        tail => segments.extend((!run.is_empty()).then(|| list(run)).into_iter().chain(tail)),
    }
    match <[Expr; 1]>::try_from(segments) {
        Ok([only]) => only,
        Err(segments) => build::call_builtin("append", segments, span),
    }
}
