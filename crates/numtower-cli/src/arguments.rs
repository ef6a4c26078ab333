//! The command line.

use std::ffi::OsString;
use std::num::IntErrorKind;
use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use numtower::{Context, Dialect, Precision};

use crate::memory::parse_size;

const EXAMPLES: &str = "\
With neither FILE nor -e, a terminal gets a prompt, and piped input gets each value on a line.

Examples:
  numtower program.scm
  numtower -e '(/ (expt 2 100) 6)'
  numtower --precision 1000 -e '(* 4 (atan 1))'

The exit status is 0 on success, 1 after an error, 2 for wrong usage, or what `exit` was given.";

/// A Scheme for numerical programs, and a calculator of any precision.
#[derive(Parser)]
#[command(
    name = "numtower",
    version,
    override_usage = "numtower [OPTIONS] [FILE [ARG]...]\n       numtower [OPTIONS] -e TEXT",
    after_help = EXAMPLES
)]
pub struct Arguments {
    /// A program to run, then the arguments to give it
    #[arg(value_name = "FILE", trailing_var_arg = true)]
    pub program: Vec<OsString>,

    /// Evaluate TEXT and write its last value
    #[arg(
        short,
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "program"
    )]
    pub eval: Option<OsString>,

    /// Look for the library (name part) in DIR/name/part.sld too; may be repeated
    #[arg(short = 'I', value_name = "DIR")]
    pub library_folders: Vec<PathBuf>,

    /// extended, unsigned-zero, srfi-70 or r7rs [default: what a leading import implies, else extended]
    #[arg(long, value_name = "NAME")]
    pub dialect: Option<Dialect>,

    /// Give inexact numbers this many digits, up to a million [default: doubles]
    #[arg(long, value_name = "DIGITS", value_parser = parse_digits, allow_negative_numbers = true)]
    precision: Option<Precision>,

    /// Refuse exact numbers of more bits than this
    #[arg(
        long,
        value_name = "BITS",
        default_value_t = Context::default().max_bits(),
        value_parser = parse_bits,
        allow_negative_numbers = true
    )]
    max_bits: u64,

    /// Let a program's data take this much, such as 64M or 8G [default: half of what the process may use]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, allow_hyphen_values = true)]
    pub max_memory: Option<usize>,

    /// Refuse the program files, environment variables and exit
    #[arg(long)]
    pub sandbox: bool,

    /// Read names without regard to case, as R5RS does
    #[arg(long)]
    pub fold_case: bool,

    /// Run bytecode only, and compile nothing to machine code
    #[arg(long)]
    pub no_jit: bool,

    /// For tests: compile code once it has run this many times, and wait for it
    #[arg(long, value_name = "RUNS", hide = true, conflicts_with = "no_jit")]
    pub jit_after: Option<u32>,

    /// For tuning: tell standard error what is compiled
    #[arg(long, hide = true, conflicts_with_all = ["no_jit", "jit_after"])]
    pub jit_log: bool,
}

impl Arguments {
    /// Reads the process's arguments, and exits if they are wrong or ask only for help.
    pub fn read() -> Self {
        let arguments = Self::parse();
        if let Some(file) = arguments.program.first()
            && file.as_encoded_bytes().starts_with(b"(")
            && !Path::new(file).exists()
        {
            let message = format!(
                "there is no file '{}'; to evaluate text, put -e before it",
                file.display()
            );
            Self::command().error(ErrorKind::InvalidValue, message).exit();
        }
        arguments
    }

    pub fn context(&self) -> Context {
        Context::new(self.dialect.unwrap_or_default())
            .with_precision(self.precision.unwrap_or(Precision::DOUBLE))
            .with_max_bits(self.max_bits)
    }

    pub fn reads_standard_input(&self) -> bool {
        self.program.is_empty() && self.eval.is_none()
    }

    /// What the procedure `command-line` gives.
    pub fn command_line(&self) -> Vec<String> {
        match &self.program[..] {
            [] => vec!["numtower".to_owned()],
            words => words.iter().map(|word| word.to_string_lossy().into_owned()).collect(),
        }
    }
}

pub fn parse_digits(text: &str) -> Result<Precision, String> {
    let digits = parse_count(text).ok_or("expected a number of digits")?;
    Precision::from_digits(digits).map_err(|error| error.to_string())
}

fn parse_bits(text: &str) -> Result<u64, &'static str> {
    parse_count(text).filter(|&bits| bits >= 64).ok_or("expected a number of bits, at least 64")
}

/// A count too large for a word becomes the largest.
fn parse_count(text: &str) -> Option<u64> {
    match text.parse::<u64>() {
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Some(u64::MAX),
        parsed => parsed.ok(),
    }
}
