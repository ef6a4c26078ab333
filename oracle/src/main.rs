//! Checks numtower's promises of exactness and accuracy against GMP, MPFR and MPC.

mod bridge;
mod checks;
mod format;
mod near_tie;
mod random;
mod timing;
mod verdict;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use checks::Check;
use random::Random;
use verdict::Verdict;

/// Checks numtower against GMP, MPFR and MPC, and fails if it breaks a promise.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Run only the checks whose names hold all these words, such as `real sin double`
    words: Vec<String>,
    /// Cases for each check; checks on wide numbers run a fraction of this
    #[arg(long, default_value_t = 2000)]
    cases: u64,
    /// Another seed draws other cases
    #[arg(long, default_value_t = 0)]
    seed: u32,
}

#[derive(Subcommand)]
enum Command {
    /// Times each real elementary function against MPFR
    Time {
        /// Time only these functions
        functions: Vec<String>,
        /// The precision, in decimal digits
        #[arg(long, default_value_t = 10_000)]
        digits: u64,
    },
}

/// How many of a check's failures are described.
const FAILURES_SHOWN: u64 = 3;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match &arguments.command {
        Some(Command::Time { functions, digits }) => timing::compare(functions, *digits),
        None => run_checks(&arguments),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(reason) => {
            eprintln!("{reason}");
            ExitCode::FAILURE
        }
    }
}

fn run_checks(arguments: &Arguments) -> Result<(), String> {
    let mut checks = checks::all();
    checks.retain(|check| {
        arguments.words.iter().all(|word| check.name.split(' ').any(|part| part == word))
    });
    if checks.is_empty() {
        return Err("no check has all those words in its name".into());
    }
    println!("{:<40} {:>8} {:>10} {:>7}", "check", "cases", "worst", "broken");
    match checks.iter().filter(|check| !run_check(check, arguments)).count() {
        0 => Ok(()),
        failed => Err(format!("{failed} of {} checks found a broken promise", checks.len())),
    }
}

/// Prints the check's row, and tells whether it passed.
fn run_check(check: &Check, arguments: &Arguments) -> bool {
    let wanted = arguments.cases.div_ceil(check.cost);
    let mut random = Random::new(arguments.seed);
    let (mut cases, mut broken, mut worst) = (0, 0, 0.0_f64);
    while cases < wanted {
        let verdict = catch_unwind(AssertUnwindSafe(|| (check.run)(&mut random)));
        match verdict.unwrap_or_else(|_| Verdict::Broken(format!("a panic in case {cases}"))) {
            Verdict::NoPromise => continue,
            Verdict::Kept { error } => worst = worst.max(error),
            Verdict::Broken(description) => {
                broken += 1;
                if broken <= FAILURES_SHOWN {
                    eprintln!("{}: {description}", check.name);
                }
            }
        }
        cases += 1;
    }
    println!("{:<40} {cases:>8} {worst:>10.3} {broken:>7}", check.name);
    broken == 0
}
