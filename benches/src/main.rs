//! Repeats the measurements of the performance page.

mod crossovers;
mod doubles_text;
mod functions;
mod integers;
mod longs;
mod number_theory;
mod operands;
mod programs;
mod ratios;
mod timing;
mod words;

use std::process::ExitCode;

const USAGE: &str = "\
usage: numtower-benches GROUP...
       numtower-benches programs NUMTOWER [NAME-PREFIX...]
groups: words ratios integers huge number-theory text functions longs special crossovers";

fn group(name: &str) -> Option<fn()> {
    Some(match name {
        "words" => words::run,
        "ratios" => ratios::run,
        "integers" => integers::run_medium,
        "huge" => integers::run_huge,
        "number-theory" => number_theory::run,
        "text" => doubles_text::run,
        "functions" => functions::run,
        "longs" => longs::run,
        "special" => longs::run_special_doubles,
        "crossovers" => crossovers::run,
        _ => return None,
    })
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [command, numtower, prefixes @ ..] = &arguments[..]
        && command == "programs"
    {
        return programs::run(numtower, prefixes);
    }
    match arguments.iter().map(|name| group(name)).collect::<Option<Vec<_>>>() {
        Some(groups) if !groups.is_empty() => {
            groups.iter().for_each(|run| run());
            ExitCode::SUCCESS
        }
        _ => {
            eprintln!("{USAGE}");
            ExitCode::from(2)
        }
    }
}
