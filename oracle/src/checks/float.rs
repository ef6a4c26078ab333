//! Arithmetic on floats, and its meeting with exact numbers.

use numtower::{Context, Number};
use rug::{Float, Rational};

use super::{Binary, Check};
use crate::bridge::{from_float, from_rational};
use crate::format::Format;
use crate::random::{Domain, Random};
use crate::verdict::{Call, Verdict};

struct Operator {
    name: &'static str,
    ours: Binary,
    on_floats: fn(Format, &Float, &Float) -> Float,
    on_ratios: fn(Rational, Rational) -> Rational,
}

static OPERATORS: [Operator; 4] = [
    Operator {
        name: "+",
        ours: Context::add,
        on_floats: |format, a, b| format.reference(a + b),
        on_ratios: |a, b| a + b,
    },
    Operator {
        name: "-",
        ours: Context::sub,
        on_floats: |format, a, b| format.reference(a - b),
        on_ratios: |a, b| a - b,
    },
    Operator {
        name: "*",
        ours: Context::mul,
        on_floats: |format, a, b| format.reference(a * b),
        on_ratios: |a, b| a * b,
    },
    Operator {
        name: "/",
        ours: Context::div,
        on_floats: |format, a, b| format.reference(a / b),
        on_ratios: |a, b| a / b,
    },
];

pub fn checks(format: Format) -> Vec<Check> {
    let mut checks = vec![
        Check::at(format, "convert to-inexact", to_inexact),
        Check::at(format, "convert to-exact", to_exact),
        Check::at(format, "mixed compare", compare),
        Check::at(format, "float remainder", remainder),
    ];
    for operator in &OPERATORS {
        let name = operator.name;
        checks.push(Check::at(format, &format!("float {name}"), move |random, format| {
            arithmetic(operator, random, format)
        }));
        checks.push(Check::at(format, &format!("mixed {name}"), move |random, format| {
            mixed(operator, random, format)
        }));
    }
    checks
}

fn exact_value(x: &Float) -> Rational {
    x.to_rational().expect("a finite number")
}

/// A ratio that is often a tie between two floats, or a hair from one.
pub fn hard_to_round(random: &mut Random, format: Format) -> Rational {
    if random.bool() {
        return random.exact(Domain::Reals, format);
    }
    let x = random.float(Domain::Reals, format);
    let tie = exact_value(&random.tie_beside(&x, format));
    let hair = (tie.clone() * random.i32(-1..=1) / 3) >> (format.bits() + random.size(300));
    tie + hair
}

fn to_inexact(random: &mut Random, format: Format) -> Verdict {
    let q = hard_to_round(random, format);
    let x = from_rational(&q);
    Call::new(&[&x], format.context().inexact(&x))
        .is_correctly_rounded(&format.reference(&q), format)
}

fn to_exact(random: &mut Random, format: Format) -> Verdict {
    let x = random.float(Domain::Reals, format);
    let ours = from_float(&x, format);
    Call::new(&[&ours], format.context().exact(&ours)).is_exactly(exact_value(&x))
}

fn compare(random: &mut Random, format: Format) -> Verdict {
    let x = random.float(Domain::Reals, format);
    let q =
        if random.bool() { random.ratio_near(&x) } else { exact_value(&x) + random.i32(-1..=1) };
    let (a, b, truth) = (from_float(&x, format), from_rational(&q), x.partial_cmp(&q));
    if a.partial_cmp(&b) == truth && b.partial_cmp(&a) == q.partial_cmp(&x) {
        return Verdict::Kept { error: 0.0 };
    }
    Verdict::Broken(format!("{a} is {truth:?} beside {b}"))
}

/// The remainder of two inexact integers is exact, however large the quotient.
fn remainder(random: &mut Random, format: Format) -> Verdict {
    let [x, y] = [(); 2].map(|()| random.float(Domain::Reals, format).abs().ceil());
    let (x, y) = (random.signed(x), random.signed(y));
    let (a, b) = (from_float(&x, format), from_float(&y, format));
    let truth = format.reference(&x % &y);
    // No sign is promised for a zero.
    let result = format
        .context()
        .remainder(&a, &b)
        .map(|result| if result.is_zero() { &result * &result } else { result });
    Call::new(&[&a, &b], result)
        .is_correctly_rounded(&if truth.is_zero() { truth.abs() } else { truth }, format)
}

fn arithmetic(operator: &Operator, random: &mut Random, format: Format) -> Verdict {
    let x = random.extreme_float(Domain::Reals, format);
    let y = match random.u32(..4) {
        0 => format.round(&random.near(x.clone(), format.bits())),
        1 => format.round(
            &(random.scaled(format.bits(), -1..=2)
                << (x.get_exp().unwrap_or(0) - format.bits() as i32)),
        ),
        _ => random.extreme_float(Domain::Reals, format),
    };
    let y = random.signed(y);
    if !y.is_normal() {
        return Verdict::NoPromise;
    }
    let (a, b) = (from_float(&x, format), from_float(&y, format));
    let truth = (operator.on_floats)(format, &x, &y);
    Call::new(&[&a, &b], (operator.ours)(&Context::default(), &a, &b))
        .is_correctly_rounded(&truth, format)
}

/// The exact operand is rounded first, unless that would take it out of the normal range.
fn mixed(operator: &Operator, random: &mut Random, format: Format) -> Verdict {
    let (x, q) = (random.float(Domain::Reals, format), hard_to_round(random, format));
    let rounded = format.round(&format.reference(&q));
    let effective = if format.is_normal(&rounded) { exact_value(&rounded) } else { q.clone() };
    let mut operands: [(Number, Rational); 2] =
        [(from_float(&x, format), exact_value(&x)), (from_rational(&q), effective)];
    operands.rotate_left(random.usize(..2));
    let [(a, left), (b, right)] = operands;
    let truth = format.reference(&(operator.on_ratios)(left, right));
    Call::new(&[&a, &b], (operator.ours)(&Context::default(), &a, &b))
        .is_correctly_rounded(&truth, format)
}
