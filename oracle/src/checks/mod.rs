//! The checks: each draws one case, puts it to numtower and to the oracle, and gives a verdict.

mod bessel;
mod complex;
mod complex_binary;
mod exact;
mod float;
mod number_theory;
pub mod real;
mod special;
mod text;

use numtower::{Context, Error, Number};

use crate::format::Format;
use crate::random::Random;
use crate::verdict::Verdict;

pub type Unary = fn(&Context, &Number) -> Result<Number, Error>;
pub type Binary = fn(&Context, &Number, &Number) -> Result<Number, Error>;

pub struct Check {
    pub name: String,
    /// How many times fewer cases this runs than were asked for.
    pub cost: u64,
    pub run: Box<dyn Fn(&mut Random) -> Verdict>,
}

impl Check {
    fn new(name: String, cost: u64, run: impl Fn(&mut Random) -> Verdict + 'static) -> Self {
        Self { name, cost, run: Box::new(run) }
    }

    fn at(
        format: Format,
        name: &str,
        run: impl Fn(&mut Random, Format) -> Verdict + 'static,
    ) -> Self {
        Self::new(format!("{name} {format}"), format.cost, move |random| run(random, format))
    }

    fn costlier(self, factor: u64) -> Self {
        Self { cost: self.cost * factor, ..self }
    }
}

pub fn all() -> Vec<Check> {
    let real = [float::checks, text::checks, real::checks, special::checks];
    let real = real.into_iter().flat_map(|checks| Format::all().flat_map(checks));
    // At the widest format, one hard point can take MPC many minutes.
    let suits_mpc = |format: &Format| format.bits() <= 10_000;
    let complex = [complex::checks, complex_binary::checks];
    let complex =
        complex.into_iter().flat_map(|checks| Format::all().filter(suits_mpc).flat_map(checks));
    let exact = exact::checks().into_iter().chain(number_theory::checks());
    exact.chain(real).chain(complex).chain(bessel::checks()).collect()
}
