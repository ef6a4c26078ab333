//! Chains of operations under a small size limit: no panic, no hang, and no malformed or oversize result.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use numtower::{Context, Error, Number};
use numtower_fuzz::{any_context, any_precision, check};

type Outcome<T = Number> = std::result::Result<T, Error>;
type Binary<T = Number> = fn(&Context, &Number, &Number) -> Outcome<T>;
type Assigning = fn(&Context, &mut Number, &Number) -> Outcome<()>;

const UNARY: &[fn(&Context, &Number) -> Outcome] = &[
    Context::neg,
    Context::recip,
    Context::abs,
    Context::square,
    Context::numerator,
    Context::denominator,
    Context::floor,
    Context::ceiling,
    Context::truncate,
    Context::round,
    Context::exact_floor,
    Context::exact_ceiling,
    Context::exact_truncate,
    Context::exact_round,
    Context::exact,
    Context::inexact,
    Context::bitwise_not,
    Context::integer_length,
    Context::bit_count,
    Context::magnitude,
    Context::angle,
    Context::sqrt,
    Context::exp,
    Context::log,
    Context::sin,
    Context::cos,
    Context::tan,
    Context::asin,
    Context::acos,
    Context::atan,
];

const BINARY: &[Binary] = &[
    Context::min,
    Context::max,
    Context::quotient,
    Context::remainder,
    Context::modulo,
    Context::floor_quotient,
    Context::gcd,
    Context::lcm,
    Context::rationalize,
    Context::bitwise_and,
    Context::bitwise_ior,
    Context::bitwise_xor,
    Context::arithmetic_shift,
    Context::make_rectangular,
    Context::make_polar,
    Context::log_base,
    Context::atan2,
    Context::expt,
];

const PAIRS: &[Binary<(Number, Number)>] =
    &[Context::floor_div, Context::truncate_div, |context, n, _| context.exact_integer_sqrt(n)];

const FIELD: &[(Binary, Assigning)] = &[
    (Context::add, Context::add_assign),
    (Context::sub, Context::sub_assign),
    (Context::mul, Context::mul_assign),
    (Context::div, Context::div_assign),
];

/// Values at the edges of the representations, which random bytes would seldom reach.
const EDGES: &str = "0 1 -1 2 1/2 +i -i 1/0 -1/0 0/0 -0/1 0.0 -0.0 1.0 +inf.0 -inf.0 +nan.0 5e-324 \
    1.7976931348623157e308 1f-45 3.4028235f38 9007199254740993 9223372036854775807 -9223372036854775808 \
    340282366920938463463374607431768211455 #e1e400 #e1e-400 #e3e616 355/113 1l0 1l5000 1l-5000 \
    1l330000000000 1l-330000000000";

fuzz_target!(|bytes: &[u8]| {
    let _ = run(Unstructured::new(bytes));
});

fn run(mut input: Unstructured) -> Result<()> {
    let context = any_context(&mut input)?;
    let mut numbers = vec![Number::ONE];
    while !input.is_empty() && numbers.len() < 16 {
        let (a, b) = (input.choose(&numbers)?, input.choose(&numbers)?);
        for result in step(&context, a, b, &mut input)?.unwrap_or_default() {
            check(&context, &result, 10);
            numbers.push(result);
        }
    }
    Ok(())
}

fn step(
    context: &Context,
    a: &Number,
    b: &Number,
    input: &mut Unstructured,
) -> Result<Outcome<Vec<Number>>> {
    assert_eq!(a.total_cmp(b), b.total_cmp(a).reverse());
    assert_eq!(a.total_cmp(b).is_eq(), a.eqv(b));
    let result = match input.int_in_range(0..=10)? {
        0 | 1 => context.parse(input.choose_iter(EDGES.split(' ').collect::<Vec<_>>())?, 10),
        2 => Ok(Number::from(input.arbitrary::<i64>()? >> input.int_in_range(0..=63)?)),
        // Multiplying gives the double the form that the dialect has for it.
        3 => context.mul(&Number::ONE, &Number::from(input.arbitrary::<f64>()?)),
        4 => context.to_precision(a, any_precision(input)?),
        5 | 6 => input.choose(UNARY)?(context, a),
        7 | 8 => input.choose(BINARY)?(context, a, b),
        9 => return Ok(input.choose(PAIRS)?(context, a, b).map(|(x, y)| vec![x, y])),
        _ => {
            let (borrowing, assigning) = input.choose(FIELD)?;
            let result = borrowing(context, a, b);
            // A fresh copy is unshared, and so is updated in place.
            let mut copy = context.format(a, 16).and_then(|text| context.parse(&text, 16)).unwrap();
            assert_eq!(assigning(context, &mut copy, b).is_ok(), result.is_ok());
            assert!(
                copy.eqv(result.as_ref().unwrap_or(a)),
                "{a:?} and {b:?} gave {result:?}, then {copy:?}"
            );
            result
        }
    };
    Ok(result.map(|number| vec![number]))
}
