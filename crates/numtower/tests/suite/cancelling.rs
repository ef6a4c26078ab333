//! Stopping long operations. The flag is set beforehand, so nothing here depends on time.
#![cfg(panic = "unwind")]

use std::sync::atomic::AtomicBool;

use numtower::{Context, Error, ErrorKind, Number, Precision, cancellable};

use crate::support::n;

#[test]
fn every_long_operation_looks_at_the_flag() {
    let context = Context::default();
    let wide = context.with_precision(Precision::from_digits(1_000_000).unwrap());
    let (two, third) = (Number::from(2), Number::ONE / 3);
    let huge: Number = (Number::ONE << 3_000_000) - 1;
    let (other, mersenne): (Number, Number) = (&huge / 11, (Number::ONE << 521) - 1);
    let numeral = "7".repeat(1_000_000);
    type Operation<'a> = &'a dyn Fn() -> Result<Number, Error>;
    let operations: [(&str, Operation); 18] = [
        ("expt", &|| context.expt(&7.into(), &300_000_000.into())),
        ("operator", &|| Ok(&huge * &other)),
        ("gcd", &|| context.gcd(&huge, &other)),
        ("factorial", &|| context.factorial(&10_000_000.into())),
        ("binomial", &|| context.binomial(&n("#e1e9"), &n("#e1e8"))),
        ("root", &|| context.integer_root(&huge, &3.into())),
        ("modular-expt", &|| context.modular_expt(&3.into(), &huge, &1009.into())),
        ("prime", &|| context.is_prime(&mersenne).map(|_| Number::ZERO)),
        ("next-prime", &|| context.next_prime(&mersenne)),
        ("format", &|| context.format(&huge, 10).map(|_| Number::ZERO)),
        ("parse", &|| context.parse(&numeral, 10)),
        ("sqrt", &|| wide.sqrt(&two)),
        ("exp", &|| wide.exp(&third)),
        ("log", &|| wide.log(&third)),
        ("sin", &|| wide.sin(&third)),
        ("atan", &|| wide.atan(&third)),
        ("power", &|| wide.expt(&two, &third)),
        ("complex", &|| wide.asin(&n("1+2i"))),
    ];
    for (name, operation) in operations {
        let outcome = cancellable(&AtomicBool::new(true), || operation().is_ok());
        assert_eq!(outcome.map_err(|error| error.kind()), Err(ErrorKind::Cancelled), "{name}");
    }
}

#[test]
fn the_flag_counts_only_inside_its_own_call() {
    let (set, clear) = (AtomicBool::new(true), AtomicBool::new(false));
    let mut number = Number::ONE << 100_000;
    let (original, square) = (number.clone(), Number::ONE << 200_000);
    assert!(cancellable(&set, || number *= &original).is_err());
    assert_eq!(number, original);
    assert_eq!(
        cancellable(&set, || cancellable(&clear, || &number * &number)),
        Ok(Ok(square.clone()))
    );
    assert_eq!(&number * &number, square);
}

#[test]
#[should_panic = "the caller's own"]
fn other_panics_pass_through() {
    let _ = cancellable(&AtomicBool::new(true), || panic!("the caller's own"));
}
