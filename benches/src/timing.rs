//! Times contestants in turns, so that a noisy moment costs them all alike, and prints Markdown rows.

use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLE: Duration = Duration::from_millis(2);
const BUDGET: Duration = Duration::from_secs(2);
const LEAST_TURNS: usize = 2;

/// One pass over a batch of operands.
pub type Pass<'a> = Box<dyn FnMut() + 'a>;

/// A pass that applies `work` to each item, and drops the result.
pub fn each<'a, T, R>(items: &'a [T], work: impl Fn(&T) -> R + 'a) -> Pass<'a> {
    Box::new(move || {
        for item in black_box(items) {
            black_box(&work(item));
        }
    })
}

/// The best nanoseconds per item of each contestant, whose pass covers `items` items.
pub fn race<const N: usize>(items: usize, passes: [Pass; N]) -> [f64; N] {
    race_for(BUDGET, items, passes)
}

/// [`race`], for a table of so many figures that each must take less time.
pub fn race_for<const N: usize>(budget: Duration, items: usize, mut passes: [Pass; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    let (start, mut turns) = (Instant::now(), 0);
    while turns < LEAST_TURNS || start.elapsed() < budget {
        for (pass, best) in passes.iter_mut().zip(&mut best) {
            let (begun, mut count) = (Instant::now(), 0);
            while count == 0 || begun.elapsed() < SAMPLE {
                pass();
                count += items;
            }
            *best = best.min(begun.elapsed().as_nanos() as f64 / count as f64);
        }
        turns += 1;
    }
    best
}

pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// Prints the first contestant's time, then its ratio to each of the others.
pub fn row(label: &str, nanoseconds: &[f64]) {
    let ours = nanoseconds[0];
    let time = match ours {
        ..1e3 => format!("{ours:.1} ns"),
        ..1e6 => format!("{:.1} µs", ours / 1e3),
        _ => format!("{:.1} ms", ours / 1e6),
    };
    let ratios: Vec<String> =
        nanoseconds[1..].iter().map(|theirs| format!("{:.2}", ours / theirs)).collect();
    println!("| {label} | {time} | {} |", ratios.join(" | "));
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
