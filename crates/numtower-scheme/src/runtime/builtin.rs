//! How a built-in procedure is defined and called.

use std::fmt;

use numtower::{Context, Number};

use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

/// Takes arguments whose number has been checked against the signature.
type Function = fn(&mut Runtime, &[Value]) -> Outcome;
type Unary = fn(&Context, &Number) -> Result<Number, numtower::Error>;
type Binary = fn(&Context, &Number, &Number) -> Result<Number, numtower::Error>;

/// A procedure written in Rust.
///
/// Its signature gives both its name and its arity: in `(name a [b] c ...)`, `a` is required, `b`
/// is optional, and any number of `c` may follow. A name that begins with `%` is hidden from programs.
pub(crate) struct Builtin {
    pub(crate) name: &'static str,
    pub(crate) signature: &'static str,
    pub(crate) summary: &'static str,
    /// Of the form `(sqrt 4) ; => 2`.
    pub(crate) example: &'static str,
    pub(crate) arity: Arity,
    pub(crate) body: Body,
}

#[derive(Clone, Copy)]
pub(crate) enum Body {
    General(Function),
    Unary(Unary),
    Binary(Binary),
    /// It works on the stack, so the machine carries it out.
    Control(Control),
}

#[derive(Clone, Copy)]
pub(crate) enum Control {
    Apply,
    ApplyValues,
    CallWithContinuation,
    Eval,
    LoadNext,
    Environment,
}

/// The least and the most arguments that a procedure takes.
#[derive(Clone, Copy)]
pub(crate) struct Arity {
    pub(crate) min: usize,
    pub(crate) max: usize,
}

impl Builtin {
    pub(crate) const fn new(signature: &'static str, function: Function) -> Builtin {
        Builtin::with_body(signature, Body::General(function))
    }

    /// A function of one number, such as `Context::sqrt`.
    pub(crate) const fn unary(signature: &'static str, function: Unary) -> Builtin {
        Builtin::with_body(signature, Body::Unary(function))
    }

    /// A function of two numbers, such as `Context::expt`.
    pub(crate) const fn binary(signature: &'static str, function: Binary) -> Builtin {
        Builtin::with_body(signature, Body::Binary(function))
    }

    pub(crate) const fn control(signature: &'static str, control: Control) -> Builtin {
        Builtin::with_body(signature, Body::Control(control))
    }

    /// Adds what `,help` shows.
    pub(crate) const fn help(mut self, summary: &'static str, example: &'static str) -> Builtin {
        (self.summary, self.example) = (summary, example);
        self
    }

    const fn with_body(signature: &'static str, body: Body) -> Builtin {
        let text = signature.as_bytes();
        let mut end = 1;
        while !matches!(text[end], b' ' | b')') {
            end += 1;
        }
        Builtin {
            name: signature.split_at(end).0.split_at(1).1,
            signature,
            summary: "",
            example: "",
            arity: Arity::of_signature(text),
            body,
        }
    }

    /// Whether a call with this many arguments is one that `call` can make.
    pub(crate) fn returns_at_once(&self, count: usize) -> bool {
        self.arity.admits(count) && !matches!(self.body, Body::Control(_))
    }

    /// Puts its name on a fault that arose when it was given `arguments`.
    #[cold]
    pub(crate) fn blame(&self, fault: Fault, arguments: &[Value]) -> Fault {
        fault.within(self.name.trim_start_matches('%'), arguments)
    }

    /// Calls anything but a control procedure.
    #[inline(always)]
    pub(crate) fn call(&self, runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
        match (self.body, arguments) {
            (Body::General(function), _) if self.arity.admits(arguments.len()) => {
                function(runtime, arguments)
            }
            (Body::Unary(function), [z]) => {
                z.with_number(|z| runtime.calculate_value(|context| function(context, z)))?
            }
            (Body::Binary(function), [a, b]) => runtime.calculate_on_two(a, b, function),
            _ => Err(self.arity.mismatch(arguments.len())),
        }
    }
}

impl Arity {
    pub(crate) const fn exactly(count: usize) -> Arity {
        Arity { min: count, max: count }
    }

    const fn of_signature(text: &[u8]) -> Arity {
        let mut arity = Arity::exactly(0);
        let (mut position, mut brackets, mut last_was_required) = (0, 0, false);
        while position < text.len() {
            match text[position] {
                b'[' => brackets += 1,
                b']' => brackets -= 1,
                b' ' if text[position + 1] == b'.' => {
                    arity.min -= last_was_required as usize;
                    arity.max = usize::MAX;
                }
                b' ' => {
                    last_was_required = brackets == 0 && text[position + 1] != b'[';
                    arity.min += last_was_required as usize;
                    arity.max = arity.max.saturating_add(1);
                }
                _ => {}
            }
            position += 1;
        }
        arity
    }

    #[inline(always)]
    pub(crate) fn admits(self, count: usize) -> bool {
        self.min <= count && count <= self.max
    }

    #[cold]
    pub(crate) fn mismatch(self, count: usize) -> Fault {
        let Arity { min, max } = self;
        let (expected, last) = match max {
            usize::MAX => (format!("at least {min}"), min),
            _ if min == max => (min.to_string(), max),
            _ => (format!("{min} to {max}"), 2),
        };
        let plural = if last == 1 { "" } else { "s" };
        Fault::new(format!("expected {expected} argument{plural}, got {count}"))
    }
}

/// The letters between `c` and `r`, if this names `car`, `cadr` or one of their kin.
pub(crate) fn accessor_letters(name: &str) -> Option<&str> {
    let letters = name.strip_prefix('c')?.strip_suffix('r')?;
    letters.trim_matches(['a', 'd']).is_empty().then_some(letters)
}

impl PartialEq for Builtin {
    #[inline(always)]
    fn eq(&self, other: &Builtin) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signature_gives_name_and_arity() {
        for (signature, name, min, max) in [
            ("(now)", "now", 0, 0),
            ("(cons a b)", "cons", 2, 2),
            ("(copy s [start [end]])", "copy", 1, 3),
            ("(+ z ...)", "+", 0, usize::MAX),
            ("(apply f arg ... list)", "apply", 2, usize::MAX),
        ] {
            let Builtin { name: parsed, arity, .. } =
                Builtin::new(signature, |_, _| Ok(Value::Null));
            assert_eq!((parsed, arity.min, arity.max), (name, min, max));
        }
    }
}
