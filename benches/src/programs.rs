//! Whole-process times of `programs/*.scm`, on the `numtower` command and on other Schemes.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use std::{fs, iter};

use wait4::Wait4;

use crate::timing::{geometric_mean, heading};

const TURNS: usize = 3;
/// A contestant that takes longer than this gets no second turn.
const HOPELESS_SECONDS: f64 = 2.0;
const RACKET_PRELUDE: &str = "(define exact-integer-sqrt integer-sqrt/remainder)";
/// Chez is quickest on a program that it may inline across, as it does in a library.
const AS_ONE_BODY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/as-one-body.ss");
const PEERS: [(&str, &[&str]); 3] = [
    ("÷ Chez", &["chezscheme", "--script", AS_ONE_BODY]),
    ("÷ Guile", &["guile"]),
    ("÷ Racket", &["racket", "-I", "racket/base", "-e", RACKET_PRELUDE, "-f"]),
];

#[derive(Clone, Copy)]
struct Usage {
    /// Infinite if the output was wrong, or missing.
    seconds: f64,
    megabytes: f64,
}

impl Usage {
    const NONE: Self = Self { seconds: f64::INFINITY, megabytes: 0.0 };

    /// The best time and the worst memory.
    fn with(self, other: Self) -> Self {
        Self {
            seconds: self.seconds.min(other.seconds),
            megabytes: self.megabytes.max(other.megabytes),
        }
    }
}

fn measure(command: &mut Command, expected: &[u8]) -> io::Result<Usage> {
    let start = Instant::now();
    let mut child =
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let mut output = Vec::new();
    if let Some(mut stdout) = child.stdout.take() {
        stdout.read_to_end(&mut output)?;
    }
    let megabytes = child.wait4()?.rusage.maxrss as f64 / 1e6;
    Ok(Usage {
        seconds: if output == expected { start.elapsed().as_secs_f64() } else { f64::INFINITY },
        megabytes,
    })
}

/// Our usage, then each peer's.
fn race(numtower: &str, program: &Path) -> io::Result<Vec<Usage>> {
    let expected = fs::read(program.with_extension("out"))?;
    let ours = [numtower];
    let commands: Vec<&[&str]> =
        iter::once(&ours[..]).chain(PEERS.map(|(_, command)| command)).collect();
    let mut best = vec![Usage::NONE; commands.len()];
    for turn in 0..TURNS {
        for (command, best) in commands.iter().zip(&mut best) {
            if turn == 0 || best.seconds < HOPELESS_SECONDS {
                *best = best.with(measure(
                    Command::new("timeout").arg("10").args(*command).arg(program),
                    &expected,
                )?);
            }
        }
    }
    Ok(best)
}

fn kind(name: &str) -> &'static str {
    match name.split('-').next() {
        Some("plain" | "loop") => "ordinary numerical programs",
        Some("mixed") => "lists, symbols, closures and continuations",
        _ => "number-bound programs",
    }
}

fn report(numtower: &str, prefixes: &[String]) -> io::Result<bool> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs");
    let mut programs: Vec<PathBuf> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "scm"));
    programs.sort();

    heading(
        &[&["Program", "Seconds", "MB", "÷ fastest"][..], &PEERS.map(|(column, _)| column)]
            .concat(),
    );
    let (mut by_kind, mut all_right) = (BTreeMap::<_, Vec<f64>>::new(), true);
    for program in programs {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        if !prefixes.is_empty() && !prefixes.iter().any(|prefix| name.starts_with(prefix)) {
            continue;
        }
        let usages = race(numtower, &program)?;
        let (ours, peers) = (usages[0], &usages[1..]);
        let fastest = peers.iter().copied().fold(Usage::NONE, Usage::with);
        let ratio = |peer: &Usage| match peer.seconds {
            f64::INFINITY => "-".to_owned(),
            seconds => format!("{:.2}", ours.seconds / seconds),
        };
        let ratios: Vec<String> = iter::once(&fastest).chain(peers).map(ratio).collect();
        println!(
            "| {name} | {:.3} | {:.0} | {} |",
            ours.seconds,
            ours.megabytes,
            ratios.join(" | ")
        );
        all_right &= ours.seconds.is_finite();
        if fastest.seconds.is_finite() {
            by_kind.entry(kind(&name)).or_default().push(ours.seconds / fastest.seconds);
        }
    }
    println!();
    heading(&["Programs", "Count", "Geometric mean ÷ fastest", "Worst"]);
    for (kind, ratios) in by_kind {
        let worst = ratios.iter().copied().fold(0.0, f64::max);
        println!("| {kind} | {} | {:.2} | {worst:.2} |", ratios.len(), geometric_mean(&ratios));
    }
    println!();

    let mut start_up = Usage::NONE;
    for _ in 0..100 {
        start_up = start_up.with(measure(Command::new(numtower).args(["-e", "1"]), b"1\n")?);
    }
    println!("Start-up: {:.1} ms, {:.1} MB", start_up.seconds * 1e3, start_up.megabytes);
    Ok(all_right)
}

/// Fails if `numtower` printed anything but the expected output.
pub fn run(numtower: &str, prefixes: &[String]) -> ExitCode {
    match report(numtower, prefixes) {
        Ok(true) => return ExitCode::SUCCESS,
        Ok(false) => eprintln!("{numtower} gave a wrong answer"),
        Err(error) => eprintln!("cannot time {numtower}: {error}"),
    }
    ExitCode::FAILURE
}
