//! The constants of SRFI 144.

use crate::runtime::catalogue::Variable;

/// A variable with a literal value, which its example shows.
macro_rules! constant {
    ($name:literal, $value:literal, $($summary:literal),+) => {
        Variable {
            summary: concat!($($summary),+),
            example: concat!($name, " ; => ", stringify!($value)),
            ..Variable::new($name, |_| Ok($value.into()))
        }
    };
}

macro_rules! nearest {
    ($name:literal, $value:literal, $what:literal) => {
        constant!($name, $value, "The flonum nearest to ", $what, ".")
    };
}

/// C's `INT_MIN`, which its `ilogb` gives both.
const NO_EXPONENT: i64 = i32::MIN as i64;

#[expect(clippy::approx_constant, reason = "the help shows each literal")]
pub(in crate::stdlib) static VARIABLES: &[Variable] = &[
    nearest!("fl-e", 2.718281828459045, "e"),
    nearest!("fl-1/e", 0.36787944117144233, "1/e"),
    nearest!("fl-e-2", 7.38905609893065, "e squared"),
    nearest!("fl-e-pi/4", 2.1932800507380152, "e to the power pi/4"),
    nearest!("fl-log2-e", 1.4426950408889634, "the base-2 logarithm of e"),
    nearest!("fl-log10-e", 0.4342944819032518, "the base-10 logarithm of e"),
    nearest!("fl-log-2", 0.6931471805599453, "log 2"),
    nearest!("fl-1/log-2", 1.4426950408889634, "1/log 2"),
    nearest!("fl-log-3", 1.0986122886681098, "log 3"),
    nearest!("fl-log-pi", 1.1447298858494002, "log pi"),
    nearest!("fl-log-10", 2.302585092994046, "log 10"),
    nearest!("fl-1/log-10", 0.4342944819032518, "1/log 10"),
    nearest!("fl-pi", 3.141592653589793, "pi"),
    nearest!("fl-1/pi", 0.3183098861837907, "1/pi"),
    nearest!("fl-2pi", 6.283185307179586, "2 pi"),
    nearest!("fl-pi/2", 1.5707963267948966, "pi/2"),
    nearest!("fl-pi/4", 0.7853981633974483, "pi/4"),
    nearest!("fl-pi-squared", 9.869604401089358, "pi squared"),
    nearest!("fl-degree", 0.017453292519943295, "pi/180, the radians in a degree"),
    nearest!("fl-2/pi", 0.6366197723675814, "2/pi"),
    nearest!("fl-2/sqrt-pi", 1.1283791670955126, "2 over the square root of pi"),
    nearest!("fl-sqrt-2", 1.4142135623730951, "the square root of 2"),
    nearest!("fl-sqrt-3", 1.7320508075688772, "the square root of 3"),
    nearest!("fl-sqrt-5", 2.23606797749979, "the square root of 5"),
    nearest!("fl-sqrt-10", 3.1622776601683795, "the square root of 10"),
    nearest!("fl-1/sqrt-2", 0.7071067811865476, "the square root of 1/2"),
    nearest!("fl-cbrt-2", 1.2599210498948732, "the cube root of 2"),
    nearest!("fl-cbrt-3", 1.4422495703074083, "the cube root of 3"),
    nearest!("fl-4thrt-2", 1.189207115002721, "the fourth root of 2"),
    nearest!("fl-phi", 1.618033988749895, "the golden ratio"),
    nearest!("fl-log-phi", 0.48121182505960347, "the logarithm of the golden ratio"),
    nearest!("fl-1/log-phi", 2.0780869212350277, "1 over the logarithm of the golden ratio"),
    nearest!("fl-euler", 0.5772156649015329, "Euler's constant"),
    nearest!("fl-e-euler", 1.781072417990198, "e to the power of Euler's constant"),
    nearest!("fl-sin-1", 0.8414709848078965, "sin 1"),
    nearest!("fl-cos-1", 0.5403023058681398, "cos 1"),
    nearest!("fl-gamma-1/2", 1.772453850905516, "gamma of 1/2"),
    nearest!("fl-gamma-1/3", 2.6789385347077475, "gamma of 1/3"),
    nearest!("fl-gamma-2/3", 1.3541179394264005, "gamma of 2/3"),
    constant!("fl-greatest", 1.7976931348623157e308, "The greatest finite flonum."),
    constant!("fl-least", 5.0e-324, "The least positive flonum."),
    constant!("fl-epsilon", 2.220446049250313e-16, "The gap between 1.0 and the next flonum."),
    Variable {
        summary: "Whether fl+* is as fast as fl* and fl+ together.",
        example: "fl-fast-fl+* ; => #f",
        ..Variable::new("fl-fast-fl+*", |_| Ok(false.into()))
    },
    Variable {
        summary: "What flinteger-exponent gives a zero.",
        example: "fl-integer-exponent-zero ; => -2147483648",
        ..Variable::new("fl-integer-exponent-zero", |_| Ok(NO_EXPONENT.into()))
    },
    Variable {
        summary: "What flinteger-exponent gives a NaN.",
        example: "fl-integer-exponent-nan ; => -2147483648",
        ..Variable::new("fl-integer-exponent-nan", |_| Ok(NO_EXPONENT.into()))
    },
];
