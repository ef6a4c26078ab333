//! Long floats beside MPFR and MPC, and the special functions of doubles beside the C library.

use std::time::Duration;

use numtower::{Context, Error, Number, Precision};
use rug::ops::Pow;
use rug::{Complex, Float};

use crate::timing::{Pass, each, geometric_mean, heading, race_for, row};

const DIGITS: [u64; 6] = [20, 34, 100, 300, 1000, 10_000];
/// A turn is short here, so this gives each contestant dozens.
const BUDGET: Duration = Duration::from_millis(120);

/// Arguments of full length, since short ones are far easier: the square roots of 0.6 and 7, and the point that they make.
struct Operands<R, C> {
    x: R,
    y: R,
    z: C,
}

type Ours = fn(&Context, &Operands<Number, Number>) -> Result<Number, Error>;
type Theirs = for<'a> fn(&'a [Operands<Float, Complex>]) -> Pass<'a>;

macro_rules! operation {
    ($name:literal, $method:ident($($operand:ident),*), $kind:ident, |$it:ident| $theirs:expr) => {
        (
            $name,
            |context, it| context.$method($(&it.$operand),*),
            |items| each(items, |$it| $kind::with_val($it.x.prec(), $theirs)),
        )
    };
}

const ELEMENTARY: [(&str, Ours, Theirs); 14] = [
    operation!("x + y", add(x, y), Float, |it| &it.x + &it.y),
    operation!("x * y", mul(x, y), Float, |it| &it.x * &it.y),
    operation!("x / y", div(x, y), Float, |it| &it.x / &it.y),
    operation!("sqrt x", sqrt(x), Float, |it| it.x.sqrt_ref()),
    operation!("exp x", exp(x), Float, |it| it.x.exp_ref()),
    operation!("log x", log(x), Float, |it| it.x.ln_ref()),
    operation!("sin x", sin(x), Float, |it| it.x.sin_ref()),
    operation!("atan x", atan(x), Float, |it| it.x.atan_ref()),
    operation!("y ^ x", expt(y, x), Float, |it| (&it.y).pow(&it.x)),
    operation!("z * z", mul(z, z), Complex, |it| &it.z * &it.z),
    operation!("x / z", div(x, z), Complex, |it| &it.x / &it.z),
    operation!("sqrt z", sqrt(z), Complex, |it| it.z.sqrt_ref()),
    operation!("exp z", exp(z), Complex, |it| it.z.exp_ref()),
    operation!("log z", log(z), Complex, |it| it.z.ln_ref()),
];

const SPECIAL: [(&str, Ours, Theirs); 4] = [
    operation!("gamma y", gamma(y), Float, |it| it.y.gamma_ref()),
    operation!("log-gamma y", log_gamma(y), Float, |it| it.y.ln_gamma_ref()),
    operation!("erf x", erf(x), Float, |it| it.x.erf_ref()),
    operation!("erfc y", erfc(y), Float, |it| it.y.erfc_ref()),
];

pub fn run() {
    table(&ELEMENTARY, &DIGITS);
    table(&SPECIAL, &DIGITS[1..5]);
}

/// Prints our time over the rival's, with a column for each precision.
fn table(operations: &[(&str, Ours, Theirs)], digits: &[u64]) {
    let columns: Vec<String> = digits.iter().map(u64::to_string).collect();
    heading(
        &["÷ MPFR, at digits"]
            .into_iter()
            .chain(columns.iter().map(String::as_str))
            .collect::<Vec<_>>(),
    );
    let mut all = Vec::new();
    for &(name, ours, theirs) in operations {
        let ratios: Vec<f64> = digits.iter().map(|&digits| ratio(ours, theirs, digits)).collect();
        let cells: Vec<String> = ratios.iter().map(|ratio| format!("{ratio:.2}")).collect();
        println!("| {name} | {} |", cells.join(" | "));
        all.extend(ratios);
    }
    println!("\ngeometric mean {:.2}", geometric_mean(&all));
}

fn ratio(ours: Ours, theirs: Theirs, digits: u64) -> f64 {
    let precision = Precision::from_digits(digits).expect("a valid precision");
    let context = Context::default().with_precision(precision);
    // Enough calls in a pass that reading the clock does not count.
    let count = (4000 / digits).max(1);
    let our_operands = |_| {
        let [x, y] = [Number::from(3) / 5, 7.into()].map(|n| context.sqrt(&n).expect("a root"));
        Operands { z: context.make_rectangular(&x, &y).expect("real parts"), x, y }
    };
    let their_operands = |_| {
        let [x, y] = [3, 35].map(|n| (Float::with_val(precision.bits(), n) / 5_u32).sqrt());
        Operands { z: Complex::with_val(precision.bits(), (&x, &y)), x, y }
    };
    let (a, b): (Vec<_>, Vec<_>) = (0..count).map(|n| (our_operands(n), their_operands(n))).unzip();
    let [ours, theirs] = race_for(BUDGET, a.len(), [each(&a, |it| ours(&context, it)), theirs(&b)]);
    ours / theirs
}

unsafe extern "C" {
    safe fn tgamma(x: f64) -> f64;
    safe fn lgamma(x: f64) -> f64;
    safe fn erf(x: f64) -> f64;
    safe fn erfc(x: f64) -> f64;
}

pub fn run_special_doubles() {
    heading(&["Function, range", "numtower", "÷ C library"]);
    let context = Context::default();
    macro_rules! rows {
        ($method:ident, $theirs:ident, $($range:expr),*) => {
            for (low, high) in [$($range),*] {
                let spread = |k: i32| low + (high - low) * (f64::from(k) + 0.37) / 1000.0;
                let doubles: Vec<f64> = (0..1000).map(spread).collect();
                let numbers: Vec<Number> = doubles.iter().map(|&x| x.into()).collect();
                let ours = each(&numbers, |x| context.$method(x));
                let times = race_for(4 * BUDGET, doubles.len(), [ours, each(&doubles, |&x| $theirs(x))]);
                row(&format!("{}, {low} to {high}", stringify!($method)), &times);
            }
        };
    }
    rows!(gamma, tgamma, (-20.0, 0.0), (0.0, 10.0), (10.0, 170.0));
    rows!(log_gamma, lgamma, (-20.0, 0.0), (0.0, 3.0), (3.0, 32.0), (32.0, 10_000.0));
    rows!(erf, erf, (-0.8, 0.8), (-6.0, 6.0));
    rows!(erfc, erfc, (-0.8, 0.8), (-6.0, 6.0), (6.0, 25.0), (25.0, 27.0));
}
