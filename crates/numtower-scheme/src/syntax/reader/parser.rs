//! Builds a datum from tokens. What is still open is kept in a vector, not on the native stack.

use std::collections::HashSet;

use numtower::Context;

use super::lexer::Token;
use super::{Reader, incomplete, malformed};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::{Error, Result};
use crate::syntax::source::{Input, Span};
use crate::syntax::stack::MAX_NESTING;
use crate::syntax::symbol::Symbol;

pub(super) fn parse(reader: &mut Reader, context: &Context) -> Result<Option<Datum>> {
    let mut parser = Parser::default();
    loop {
        let (token, start) = reader.token(context)?;
        if matches!(token, Token::End) {
            return parser.unfinished(&reader.input).map_or(Ok(None), Err);
        }
        if let Some(datum) = parser.accept(token, start, &reader.input)?
            && let Some(whole) = parser.attach(datum, &reader.input)?
        {
            return Ok(Some(whole));
        }
    }
}

#[derive(Default)]
struct Parser {
    /// What has been opened and not finished, with where each starts, the innermost last.
    open: Vec<(Open, usize)>,
    labels: HashSet<u32>,
}

enum Open {
    List(OpenList),
    Vector(Vec<Datum>),
    Bytevector(Vec<u8>),
    Abbreviation(Datum),
    Label(u32),
    Comment,
}

struct OpenList {
    items: Vec<Datum>,
    closer: char,
    /// The closers of enclosing lists that this one is the tail of. `(a . (b . (c)))` is read as
    /// a single list, since splicing each tail into its parent would take quadratic time.
    outer_closers: Vec<char>,
    expecting: Expecting,
    tail: Option<Datum>,
}

#[derive(PartialEq)]
enum Expecting {
    FirstItem,
    ItemOrDot,
    Tail,
    Closer,
}

impl Parser {
    /// Takes one token, and gives the datum that it completes, if any.
    fn accept(&mut self, token: Token, start: usize, input: &Input) -> Result<Option<Datum>> {
        let span = input.span_since(start);
        let list = match self.open.last_mut() {
            Some((Open::List(list), _)) => Some(list),
            _ => None,
        };
        let opened = match (token, list) {
            (Token::Atom(kind), _) => return Ok(Some(Datum::new(kind, span))),
            (Token::Reference(label), _) => return self.reference(label, span).map(Some),
            (Token::Close(closer), _) => return self.close(closer, &span, input),
            (Token::Dot, Some(list)) if list.expecting == Expecting::ItemOrDot => {
                list.expecting = Expecting::Tail;
                return Ok(None);
            }
            (Token::Dot | Token::End, _) => {
                return Err(malformed("unexpected `.`", &span)
                    .with_hint("a dot goes just before the last item of a list, as in `(a . b)`"));
            }
            (Token::Open(closer), Some(list)) if list.expecting == Expecting::Tail => {
                list.outer_closers.push(list.closer);
                list.closer = closer;
                list.expecting = Expecting::FirstItem;
                return Ok(None);
            }
            (Token::Open(closer), _) => Open::List(OpenList {
                items: Vec::new(),
                closer,
                outer_closers: Vec::new(),
                expecting: Expecting::FirstItem,
                tail: None,
            }),
            (Token::OpenVector, _) => Open::Vector(Vec::new()),
            (Token::OpenBytevector, _) => Open::Bytevector(Vec::new()),
            (Token::DatumComment, _) => Open::Comment,
            (Token::Abbreviation(keyword), _) => {
                let keyword = DatumKind::Symbol(Symbol::new(keyword));
                Open::Abbreviation(Datum::new(keyword, span.clone()))
            }
            (Token::Label(label), _) => {
                self.labels.insert(label);
                Open::Label(label)
            }
        };
        if self.open.len() == MAX_NESTING {
            let message = format!("the text is nested more than {MAX_NESTING} deep");
            return Err(malformed(message, &span));
        }
        self.open.push((opened, start));
        Ok(None)
    }

    fn reference(&self, label: u32, span: Span) -> Result<Datum> {
        let labels_itself = (self.open.iter().rev())
            .map_while(|(open, _)| match open {
                Open::Label(pending) => Some(*pending),
                _ => None,
            })
            .any(|pending| pending == label);
        if labels_itself || !self.labels.contains(&label) {
            let message = format!("no datum before `#{label}#` has the label `#{label}=`");
            return Err(malformed(message, &span));
        }
        Ok(Datum::new(DatumKind::Reference(label), span))
    }

    fn close(&mut self, closer: char, span: &Span, input: &Input) -> Result<Option<Datum>> {
        let unexpected = |hint: &str| {
            Err(malformed(format!("unexpected `{closer}`"), span).with_hint(hint.to_owned()))
        };
        let Some((open, start)) = self.open.pop() else {
            return unexpected("nothing is open here: remove it, or look for a missing `(`");
        };
        let whole = input.span_since(start);
        match open {
            Open::Vector(items) if closer == ')' => {
                Ok(Some(Datum::new(DatumKind::Vector(items.into()), whole)))
            }
            Open::Bytevector(bytes) if closer == ')' => {
                Ok(Some(Datum::new(DatumKind::Bytevector(bytes.into()), whole)))
            }
            Open::Vector(_) | Open::Bytevector(_) => unexpected("a vector ends with `)`"),
            Open::List(list) if list.closer != closer => {
                unexpected(&format!("the open list ends with `{}`", list.closer))
            }
            Open::List(mut list) if list.expecting != Expecting::Tail => {
                if let Some(outer) = list.outer_closers.pop() {
                    list.closer = outer;
                    list.expecting = Expecting::Closer;
                    self.open.push((Open::List(list), start));
                    return Ok(None);
                }
                Ok(Some(match list.tail {
                    Some(tail) => Datum::dotted(list.items, tail, whole),
                    None => Datum::list(list.items, whole),
                }))
            }
            _ => unexpected("a datum must come first"),
        }
    }

    /// Gives a finished datum to what encloses it, and returns it if nothing does.
    fn attach(&mut self, mut datum: Datum, input: &Input) -> Result<Option<Datum>> {
        while let Some((open, start)) = self.open.last_mut() {
            datum = match open {
                Open::List(list) => return list.push(datum).map(|()| None),
                Open::Vector(items) => {
                    items.push(datum);
                    return Ok(None);
                }
                Open::Bytevector(bytes) => {
                    bytes.push(byte(&datum)?);
                    return Ok(None);
                }
                Open::Comment => {
                    self.open.pop();
                    return Ok(None);
                }
                Open::Abbreviation(keyword) => {
                    Datum::list(vec![keyword.clone(), datum], input.span_since(*start))
                }
                Open::Label(label) => {
                    let kind = DatumKind::Labelled(*label, vec![datum].into());
                    Datum::new(kind, input.span_since(*start))
                }
            };
            self.open.pop();
        }
        Ok(Some(datum))
    }

    /// The error for input that ends here, unless nothing is open.
    fn unfinished(&self, input: &Input) -> Option<Error> {
        let (open, start) = self.open.last()?;
        let opening = input.span(*start, start + 1);
        let unclosed = |what, closer| {
            incomplete(format!("unclosed {what}: it opens here"), &opening)
                .with_hint(format!("add the missing `{closer}`"))
        };
        Some(match open {
            Open::List(list) if list.closer == ']' => unclosed("bracket", ']'),
            Open::List(_) | Open::Vector(_) | Open::Bytevector(_) => unclosed("parenthesis", ')'),
            _ => incomplete("the input ends where a datum must follow", &opening),
        })
    }
}

fn byte(datum: &Datum) -> Result<u8> {
    let byte = match &datum.kind {
        DatumKind::Number(number) => number.as_i64().and_then(|n| u8::try_from(n).ok()),
        _ => None,
    };
    let message = || format!("a bytevector holds integers from 0 to 255, not `{datum}`");
    byte.ok_or_else(|| malformed(message(), &datum.span))
}

impl OpenList {
    fn push(&mut self, datum: Datum) -> Result<()> {
        match self.expecting {
            Expecting::FirstItem | Expecting::ItemOrDot => {
                self.items.push(datum);
                self.expecting = Expecting::ItemOrDot;
            }
            Expecting::Tail => {
                self.tail = Some(datum);
                self.expecting = Expecting::Closer;
            }
            Expecting::Closer => {
                return Err(malformed("only one datum may follow a dot", &datum.span));
            }
        }
        Ok(())
    }
}
