//! Whole programs, each against the `.out` file beside it.

use std::fs;

use crate::support::{command, files_in, outcome, package};

#[test]
fn examples() {
    check_programs_in("examples");
}

#[test]
fn programs_in_the_styles_of_other_schemes() {
    check_programs_in("tests/programs");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised; use `cargo test --release`")]
fn benchmarks() {
    check_programs_in("benches/programs");
}

fn check_programs_in(folder: &str) {
    let programs = files_in(folder, "scm");
    assert!(!programs.is_empty());
    for path in programs {
        let source = fs::read_to_string(&path).unwrap();
        // A program that needs flags says so in its first line.
        let args = match source.lines().next().unwrap().strip_prefix(";; Run: numtower ") {
            Some(args) => args.split(' ').collect(),
            None => vec![path.to_str().unwrap()],
        };
        let output = outcome(command(&args).current_dir(package())).success();
        let expected = fs::read_to_string(path.with_extension("out")).unwrap();
        assert_eq!(output, expected, "{}", path.display());
    }
}
