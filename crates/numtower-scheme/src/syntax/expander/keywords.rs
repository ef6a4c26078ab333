//! The table of built-in syntax.

use super::body::Step;
use super::{Expander, syntax_error};
use crate::syntax::core_form::Expr;
use crate::syntax::datum::{Datum, Items};
use crate::syntax::error::{Error, Result};
use crate::syntax::reader::notation::{INFIX_HINT, has_infix};
use crate::syntax::source::Span;

pub(super) struct Keyword {
    pub(super) name: &'static str,
    /// The shape of its operands, for messages.
    operands: &'static str,
    pub(super) rule: Rule,
}

#[derive(Clone, Copy)]
pub(super) enum Rule {
    Expression(fn(&mut Expander, &Form) -> Result<Expr>),
    /// Binds names in the current scope, and gives the steps that initialise them.
    Definition(fn(&mut Expander, &Form) -> Result<Vec<Step>>),
    /// Gives forms that take its place.
    Splice(fn(&mut Expander, &Form) -> Result<Vec<Datum>>),
}

/// A use of a keyword.
#[derive(Clone)]
pub(super) struct Form {
    pub(super) keyword: &'static Keyword,
    pub(super) items: Items,
    pub(super) span: Span,
}

impl Form {
    pub(super) fn operands(&self) -> &[Datum] {
        &self.items[1..]
    }

    pub(super) fn malformed(&self) -> Error {
        self.keyword.malformed(&self.items, &self.span)
    }

    /// The error for a form of which `part` has the wrong shape.
    pub(super) fn malformed_at(&self, part: &Datum) -> Error {
        self.keyword.malformed(part.children(), &part.span)
    }

    /// The items of a `part` that must be a list.
    pub(super) fn list<'a>(&self, part: &'a Datum) -> Result<&'a [Datum]> {
        part.as_list().ok_or_else(|| self.malformed_at(part))
    }
}

impl Keyword {
    pub(super) fn named(name: &str) -> Option<&'static Keyword> {
        KEYWORDS.iter().chain(YIELDING).find(|keyword| keyword.name == name)
    }

    /// Like `named`, within a `define-library`.
    pub(super) fn declaration(name: &str) -> Option<&'static Keyword> {
        KEYWORDS.iter().chain(DECLARATIONS).find(|keyword| keyword.name == name)
    }

    pub(super) fn malformed(&self, items: &[Datum], span: &Span) -> Error {
        let Keyword { name, operands, .. } = self;
        let error = syntax_error(format!("malformed `{name}`"), span);
        match items {
            [_, operands @ ..] if has_infix(operands) => error.with_hint(INFIX_HINT),
            _ => error.with_hint(format!("the form is `({name} {operands})`")),
        }
    }
}

macro_rules! keywords {
    ($($name:literal $operands:literal => $rule:ident($method:ident),)*) => {
        &[$(Keyword { name: $name, operands: $operands, rule: Rule::$rule(Expander::$method) },)*]
    };
}

pub(super) static KEYWORDS: &[Keyword] = keywords![
    "quote" "datum" => Expression(quote),
    "quasiquote" "template" => Expression(quasiquote),
    "unquote" "expression" => Expression(stray_unquote),
    "unquote-splicing" "expression" => Expression(stray_unquote),
    "lambda" "parameters body ..." => Expression(lambda),
    "case-lambda" "(parameters body ...) ..." => Expression(case_lambda),
    "set!" "name expression" => Expression(assignment),
    "if" "test consequent [alternative]" => Expression(conditional),
    "when" "test expression ..." => Expression(when),
    "unless" "test expression ..." => Expression(unless),
    "and" "test ..." => Expression(and),
    "or" "test ..." => Expression(or),
    "cond" "(test expression ...) ... [(else expression ...)]" => Expression(cond),
    "case" "key ((datum ...) expression ...) ... [(else expression ...)]" => Expression(case),
    "let" "[name] ((name value) ...) body ..." => Expression(parallel_let),
    "let*" "((name value) ...) body ..." => Expression(sequential_let),
    "letrec" "((name value) ...) body ..." => Expression(parallel_letrec),
    "letrec*" "((name value) ...) body ..." => Expression(sequential_letrec),
    "let-values" "((names expression) ...) body ..." => Expression(parallel_let_values),
    "let*-values" "((names expression) ...) body ..." => Expression(sequential_let_values),
    "do" "((name start [step]) ...) (test result ...) command ..." => Expression(do_loop),
    "delay" "expression" => Expression(delay),
    "delay-force" "expression" => Expression(delay_force),
    "parameterize" "((parameter value) ...) body ..." => Expression(parameterize),
    "guard" "(name (test expression ...) ...) body ..." => Expression(guard),
    "begin" "form ..." => Splice(begin),
    "cond-expand" "(requirement form ...) ... [(else form ...)]" => Splice(cond_expand),
    "include" "\"file\" ..." => Splice(include),
    "include-ci" "\"file\" ..." => Splice(include_folding_case),
    "define" "name value)` or `(define (name parameter ...) body ..." => Definition(define),
    "define-values" "names expression" => Definition(define_values),
    "define-record-type" "type (constructor field ...) predicate (field accessor [modifier]) ..."
        => Definition(define_record_type),
    "define-syntax" "name (syntax-rules ...)" => Definition(define_syntax),
    "let-syntax" "((name (syntax-rules ...)) ...) body ..." => Expression(let_syntax),
    "letrec-syntax" "((name (syntax-rules ...)) ...) body ..." => Expression(let_syntax),
    "syntax-rules" "[ellipsis] (literal ...) (pattern template) ..." => Expression(stray_rules),
    "syntax-error" "\"message\" form ..." => Splice(raise_syntax_error),
    "import" "(scheme base) ..." => Definition(import),
    "define-library" "name declaration ..." => Definition(define_library),
];

/// Keywords that give way to a program's own variable of the same name, wherever that is defined.
pub(super) static YIELDING: &[Keyword] = keywords![
    "receive" "names expression body ..." => Expression(receive),
    "cons-stream" "first rest" => Expression(cons_stream),
    "fluid-let" "((name value) ...) body ..." => Expression(fluid_let),
    "time" "expression" => Expression(time),
];

/// Those that only a `define-library` knows. No top level binds them.
static DECLARATIONS: &[Keyword] = keywords![
    "export" "name ... (rename name public-name) ..." => Splice(begin),
    "include-library-declarations" "\"file\" ..." => Splice(include),
];
