//! Line editing: history, completion, bracket matching and input of several lines.

use std::borrow::Cow;
use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use anstyle::{AnsiColor, Style};
use numtower::Context;
use numtower_scheme::{Interpreter, Program};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Helper, Result};

use super::brackets;
use super::commands::{COMMANDS, Command};
use crate::report;

const HISTORY_ENTRIES: usize = 1000;

/// The look of the bracket that matches the one at the cursor.
const MARK: Style = AnsiColor::Blue.on_default().bold();

pub struct Editor {
    lines: rustyline::Editor<Syntax, FileHistory>,
    /// `None` if there is nowhere to keep it.
    history_file: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> Result<Self> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .max_history_size(HISTORY_ENTRIES)?
            .build();
        let mut lines = rustyline::Editor::with_config(config)?;
        let history_file = state_folder().map(|folder| folder.join("numtower").join("history"));
        if let Some(file) = &history_file {
            // There is none at first, and a damaged one is no reason to stop.
            lines.load_history(file).ok();
        }
        Ok(Self { lines, history_file })
    }

    /// The next complete input, or `None` once the user has left.
    pub fn read(&mut self, interpreter: &mut Interpreter) -> Result<Option<String>> {
        let (context, names) = (interpreter.context(), interpreter.names());
        self.lines.set_helper(Some(Syntax { context, names, marked_bracket: Cell::new(None) }));
        loop {
            match self.lines.readline("> ") {
                Ok(input) if !input.trim().is_empty() => {
                    self.remember(&input);
                    return Ok(Some(input));
                }
                Ok(_) | Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                    report::complaint("the terminal sent text that is not UTF-8");
                }
                Err(cause) => return Err(cause),
            }
        }
    }

    /// Saves at once, since the session may end in the middle of a computation.
    fn remember(&mut self, input: &str) {
        self.lines.add_history_entry(input).ok();
        let Some(file) = &self.history_file else {
            return;
        };
        let folder_made = file.parent().map_or(Ok(()), make_private_folder);
        let saved = folder_made.map_err(Into::into).and_then(|()| self.lines.append_history(file));
        if let Err(cause) = saved {
            report::warning(&format!("cannot keep the history in {}: {cause}", file.display()));
            self.history_file = None;
        }
    }
}

/// Makes the folder, and any that are missing above it, for the user's eyes only.
fn make_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

fn state_folder() -> Option<PathBuf> {
    let variable = if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_STATE_HOME" };
    let chosen = env::var_os(variable).map(PathBuf::from).filter(|folder| folder.is_absolute());
    chosen.or_else(|| Some(env::home_dir()?.join(".local").join("state")))
}

/// What the line editor needs to know of the language.
struct Syntax {
    context: Context,
    names: Vec<&'static str>,
    marked_bracket: Cell<Option<usize>>,
}

impl Helper for Syntax {}

impl Hinter for Syntax {
    type Hint = String;
}

impl Completer for Syntax {
    type Candidate = String;

    fn complete(
        &self,
        input: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> Result<(usize, Vec<String>)> {
        let before = input[..cursor].trim_start();
        let is_delimiter = |c: char| c.is_whitespace() || "()[]'`,@\";".contains(c);
        let word = before.rsplit(is_delimiter).next().unwrap_or_default();
        let (word, choices) = match before[..before.len() - word.len()].trim_end() {
            "," => (before, &COMMANDS.map(|(name, ..)| name)[..]),
            ",dialect" => (word, &["extended", "unsigned-zero", "srfi-70", "r7rs"][..]),
            // With nothing to complete, Tab indents.
            _ if word.is_empty() => (word, &["  "][..]),
            _ => (word, &self.names[..]),
        };
        let matches = choices.iter().filter(|choice| choice.starts_with(word));
        Ok((cursor - word.len(), matches.map(|&choice| choice.to_owned()).collect()))
    }
}

impl Highlighter for Syntax {
    fn highlight<'a>(&self, input: &'a str, _: usize) -> Cow<'a, str> {
        let Some(position) = self.marked_bracket.get() else {
            return input.into();
        };
        let (Some(before), Some(bracket)) = (input.get(..position), input.get(position..=position))
        else {
            return input.into();
        };
        format!("{before}{MARK}{bracket}{MARK:#}{}", &input[position + 1..]).into()
    }

    fn highlight_char(&self, input: &str, cursor: usize, kind: CmdKind) -> bool {
        let marked = brackets::partner(input, cursor).filter(|_| kind != CmdKind::ForcedRefresh);
        self.marked_bracket.replace(marked).or(marked).is_some()
    }
}

impl Validator for Syntax {
    fn validate(&self, editing: &mut ValidationContext) -> Result<ValidationResult> {
        let source = Command::parse(editing.input()).ok().and_then(|command| command.source());
        Ok(match source {
            Some(text) if Program::is_incomplete(text, self.context) => {
                ValidationResult::Incomplete
            }
            _ => ValidationResult::Valid(None),
        })
    }
}
