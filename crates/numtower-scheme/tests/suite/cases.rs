//! The files of `tests/cases`, whose README gives the notation.

use numtower::{Context, Dialect};
use numtower_scheme::Program;

use crate::support::{quiet_interpreter, run_in};

const DIALECTS: [Dialect; 3] = [Dialect::Extended, Dialect::Srfi70, Dialect::R7rs];

#[test]
fn srfi_70() {
    check(include_str!("../cases/srfi-70.txt"));
}

#[test]
fn integer_srfis() {
    check(include_str!("../cases/integer-srfis.txt"));
}

#[test]
fn exact_infinities() {
    check(include_str!("../cases/exact-infinities.txt"));
}

#[test]
fn edges() {
    check(include_str!("../cases/edges.txt"));
}

#[test]
fn corrections() {
    check(include_str!("../cases/corrections.txt"));
}

#[test]
fn accuracy() {
    check(include_str!("../cases/accuracy.txt"));
}

#[test]
fn rounding() {
    check(include_str!("../cases/rounding.txt"));
}

#[test]
fn library() {
    check(include_str!("../cases/library.txt"));
}

#[test]
fn functions() {
    check(include_str!("../cases/functions.txt"));
}

#[test]
fn extremes() {
    check(include_str!("../cases/extremes.txt"));
}

#[test]
fn precisions() {
    check(include_str!("../cases/precisions.txt"));
}

#[test]
fn a_tolerance_allows_no_more_than_it_says() {
    let holds = |line, answer| Case::parse(line, 0).unwrap().accepts(answer);
    assert!(holds("x => 1e+2 ~0", "100.0"));
    assert!(holds("x => 1.0 ~1", "1.0000000000000002"));
    assert!(!holds("x => 1.0 ~1", "1.0000000000000004"));
    assert!(!holds("x => 1.0 ~1", "1"));
    assert!(!holds("x => 1.0", "1.00"));
    assert!(holds("x => 1.0+1e-30i ~1m", "1.0-1.0e-17i"));
    assert!(!holds("x => 1.0+1e-30i ~1", "1.0-1.0e-17i"));
}

fn check(file: &str) {
    let mut failures = Vec::new();
    for (column, dialect) in DIALECTS.into_iter().enumerate() {
        let cases: Vec<_> = file.lines().filter_map(|line| Case::parse(line, column)).collect();
        assert!(!cases.is_empty());
        let mut interpreters = [Context::new(dialect); 2].map(quiet_interpreter);
        interpreters[1].compile_after(0);
        for case in &cases {
            let [answer, natively] = interpreters.each_mut().map(|interpreter| {
                let program = Program::from_text("case", case.expression);
                run_in(interpreter, program).unwrap_or_else(|_| "error".to_owned())
            });
            assert_eq!(natively, answer, "{} in machine code", case.expression);
            if !case.accepts(&answer) {
                let Case { expression, expected, .. } = case;
                failures.push(format!("{dialect}: {expression} gave {answer}, not {expected}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

struct Case<'a> {
    expression: &'a str,
    expected: &'a str,
    tolerance: Option<&'a str>,
}

impl<'a> Case<'a> {
    /// The case that `line` states for the dialect in `column`, if it states one.
    fn parse(line: &'a str, column: usize) -> Option<Self> {
        if line.is_empty() || line.starts_with(';') {
            return None;
        }
        let (expression, rest) = line.rsplit_once(" => ").expect(line);
        let mut rest = rest.split(" ~");
        let columns: Vec<_> = rest.next()?.split(" | ").collect();
        let expected = columns[if columns.len() > 1 { column } else { 0 }];
        (expected != "?").then_some(Self { expression, expected, tolerance: rest.next() })
    }

    fn accepts(&self, answer: &str) -> bool {
        answer == self.expected || self.is_near(answer).unwrap_or(false)
    }

    fn is_near(&self, answer: &str) -> Option<bool> {
        let tolerance = self.tolerance?;
        let ulps: f64 = tolerance.trim_end_matches('m').parse().expect(tolerance);
        let (wanted, found) = (inexact_parts(self.expected)?, inexact_parts(answer)?);
        let larger = wanted[0].abs().max(wanted[1].abs());
        Some(wanted.into_iter().zip(found).all(|(wanted, found)| {
            let scale = if tolerance.ends_with('m') { larger } else { wanted.abs() };
            (wanted - found).abs() <= ulps * ulp(scale)
        }))
    }
}

fn ulp(magnitude: f64) -> f64 {
    let below_the_top = magnitude.min(f64::MAX.next_down());
    below_the_top.next_up() - below_the_top
}

/// The parts of a finite inexact number, read by the standard library and not by the code under test.
fn inexact_parts(text: &str) -> Option<[f64; 2]> {
    let part = |text: &str| text.parse().ok().filter(|_| text.contains(['.', 'e']));
    let Some(both) = text.strip_suffix('i') else {
        return Some([part(text)?, 0.0]);
    };
    let (sign, _) = both.rmatch_indices(['+', '-']).find(|(at, _)| !both[..*at].ends_with('e'))?;
    let (real, imaginary) = both.split_at(sign);
    Some([if real.is_empty() { 0.0 } else { part(real)? }, part(imaginary)?])
}
