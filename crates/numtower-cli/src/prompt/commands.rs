//! The commands that begin with a comma.

use std::time::Duration;

use numtower::{Dialect, Precision};
use numtower_scheme::{Error, Interpreter};

use super::{LAST_RESULT, Session, activity};
use crate::arguments::parse_digits;
use crate::report;

/// Each command's name, argument and purpose.
pub const COMMANDS: [(&str, &str, &str); 6] = [
    (",help", "[WORD]", "describe a procedure, or list those that match a word"),
    (",dialect", "[NAME]", "show or set the dialect: extended, unsigned-zero, srfi-70 or r7rs"),
    (",precision", "[DIGITS]", "show or set the digits of inexact numbers; `double` resets them"),
    (",time", "[EXPR]", "time an expression, or show how long the last one took"),
    (",full", "", "show the whole of the last result"),
    (",quit", "", "leave, as Ctrl-D does"),
];

pub enum Command<'a> {
    Evaluate(&'a str),
    Help(Option<&'a str>),
    Dialect(Option<Dialect>),
    Precision(Option<Precision>),
    Time(Option<&'a str>),
    Full,
    Quit,
}

impl<'a> Command<'a> {
    pub fn parse(input: &'a str) -> Result<Self, String> {
        let line = input.trim();
        if !line.starts_with(',') {
            return Ok(Self::Evaluate(input));
        }
        let (name, argument) = match line.split_once(char::is_whitespace) {
            Some((name, argument)) => (name, Some(argument.trim_start())),
            None => (line, None),
        };
        Ok(match (name, argument) {
            (",help", _) => Self::Help(argument),
            (",dialect", _) => {
                Self::Dialect(argument.map(str::parse).transpose().map_err(|e| format!("{e}"))?)
            }
            (",precision", Some("double")) => Self::Precision(Some(Precision::DOUBLE)),
            (",precision", _) => Self::Precision(argument.map(parse_digits).transpose()?),
            (",time", _) => Self::Time(argument),
            (",full", None) => Self::Full,
            (",quit", None) => Self::Quit,
            (",full" | ",quit", Some(_)) => return Err(format!("`{name}` takes no argument")),
            _ => return Err(format!("there is no command `{name}`; `,help` lists them")),
        })
    }

    /// The Scheme text in the command, which may take more than one line.
    pub fn source(&self) -> Option<&'a str> {
        match *self {
            Self::Evaluate(text) | Self::Time(Some(text)) => Some(text),
            _ => None,
        }
    }
}

impl Session<'_> {
    pub(super) fn obey(&mut self, command: Command) -> Result<(), Error> {
        let context = self.interpreter.context();
        match command {
            Command::Evaluate(text) => self.evaluate(text, activity::LONG),
            Command::Time(Some(text)) => self.evaluate(text, Duration::ZERO),
            Command::Time(None) => self.show_duration(),
            Command::Help(None) => self.list_commands(),
            Command::Help(Some(name)) => self.describe(name),
            Command::Dialect(dialect) => {
                if dialect.is_some() {
                    self.interpreter.warn_of_negative_zero(None);
                }
                let dialect = dialect.unwrap_or(context.dialect());
                self.interpreter.set_context(context.with_dialect(dialect));
                self.remark(format!("the dialect is {dialect}"))
            }
            Command::Precision(precision) => {
                let precision = precision.unwrap_or(context.precision());
                self.interpreter.set_context(context.with_precision(precision));
                self.remark(describe_precision(precision))
            }
            Command::Full => match self.last_result.clone() {
                Some(result) => activity::timed(|| crate::print(self.interpreter, &[result])).0,
                None => self.remark("there is no result yet"),
            },
            Command::Quit => {
                self.is_over = true;
                Ok(())
            }
        }
    }

    fn list_commands(&mut self) -> Result<(), Error> {
        for (name, argument, purpose) in COMMANDS {
            let usage = format!("{name} {argument}");
            self.interpreter.print_line(&format!("{usage:21}{purpose}"))?;
        }
        let keys = "Tab completes a name. Ctrl-C stops a computation.";
        self.interpreter.print_line(&format!("The last result is called `{LAST_RESULT}`. {keys}"))
    }

    fn describe(&mut self, name: &str) -> Result<(), Error> {
        let Some(help) = Interpreter::help(name) else { return self.list_matches(name) };
        self.interpreter.print_line(help.signature)?;
        let mut details = [help.summary, help.example].into_iter().filter(|line| !line.is_empty());
        details.try_for_each(|line| self.interpreter.print_line(&format!("  {line}")))
    }

    /// Lists the built-ins that have `word` in their name, then those that have it in their summary.
    fn list_matches(&mut self, word: &str) -> Result<(), Error> {
        let wanted = word.to_lowercase();
        let mut names = self.interpreter.names();
        names.sort_by_key(|name| (!name.contains(&wanted), *name));
        let matches = names.into_iter().filter_map(|name| {
            Interpreter::help(name).filter(|help| {
                name.contains(&wanted) || help.summary.to_lowercase().contains(&wanted)
            })
        });
        let matches: Vec<_> = matches.collect();
        let Some(width) = matches.iter().map(|help| help.signature.len()).max() else {
            report::complaint(&format!("no built-in procedure matches `{word}`"));
            return Ok(());
        };
        matches.iter().try_for_each(|help| {
            self.interpreter
                .print_line(format!("{:width$}  {}", help.signature, help.summary).trim_end())
        })
    }
}

fn describe_precision(precision: Precision) -> String {
    let bits = precision.bits();
    let digits = (f64::from(bits - 1) * std::f64::consts::LOG10_2).floor();
    let kind = if precision.is_long() { "longs" } else { "doubles" };
    format!("inexact numbers are {kind} of {bits} bits, good for {digits} digits")
}
