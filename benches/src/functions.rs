//! What correct rounding costs: functions of doubles beside the C library's, of ratios, and of complex doubles.

use numtower::{Context, Error, Number};

use crate::timing::{each, heading, race};

type Function = fn(&Context, &Number) -> Result<Number, Error>;
type CFunction = unsafe extern "C" fn(f64) -> f64;

macro_rules! functions {
    ($($name:ident $low:literal..$high:literal),*) => {
        unsafe extern "C" {
            $(fn $name(x: f64) -> f64;)*
        }

        /// Each function, the C library's, and the interval of its arguments.
        const FUNCTIONS: &[(&str, Function, CFunction, [i64; 2])] =
            &[$((stringify!($name), Context::$name, $name, [$low, $high])),*];
    };
}

functions!(
    exp -10..10, log 0..10, sin -10..10, cos -10..10, tan -10..10, asin -1..1, acos -1..1, atan -10..10,
    sinh -10..10, cosh -10..10, tanh -3..3, asinh -10..10, acosh 1..10, atanh -1..1,
    expm1 -3..3, log1p 0..10, log2 0..10, log10 0..10, cbrt -10..10
);

/// A prime, and enough arguments that the rare near tie counts for its share.
const COUNT: i64 = 10_007;

pub fn run() {
    let context = Context::default();
    heading(&["Function", "Of a double", "÷ C library", "Of a ratio", "Of a complex double"]);
    for &(name, ours, theirs, [low, high]) in FUNCTIONS {
        let scrambled = (1..COUNT).map(|k| k * 6151 % COUNT);
        let ratios: Vec<Number> =
            scrambled.map(|k| Number::from(k * (high - low)) / COUNT + low).collect();
        let plain: Vec<f64> = ratios.iter().filter_map(Number::to_f64).collect();
        let doubles: Vec<Number> = plain.iter().copied().map(Number::from).collect();
        let complex: Vec<Number> = doubles
            .iter()
            .zip(doubles.iter().cycle().skip(7))
            .map(|(x, y)| x + y * Number::i())
            .collect();
        let [double, c, ratio, complex_double] = race(
            plain.len(),
            [
                each(&doubles, |x| ours(&context, x)),
                // SAFETY: these functions of the C library take any double.
                each(&plain, |x| unsafe { theirs(*x) }),
                each(&ratios, |x| ours(&context, x)),
                each(&complex, |z| ours(&context, z)),
            ],
        );
        let complex_double = match ours(&context, &complex[0]) {
            Ok(_) => format!("{complex_double:.0} ns"),
            Err(_) => String::new(),
        };
        println!(
            "| {name} | {double:.1} ns | {:.2} | {ratio:.0} ns | {complex_double} |",
            double / c
        );
    }
}
