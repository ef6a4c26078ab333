//! What the library's fuzz targets share: the choice of a context, and the checks on a result.

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use numtower::{Context, Dialect, IBig, Number, Precision};

/// Small enough that any result within it is quick, so that a slow run is a finding.
pub const MAX_BITS: u64 = 2048;

/// Doubles most of the time, else a single or a long of up to 257 bits.
pub fn any_precision(input: &mut Unstructured) -> Result<Precision> {
    Ok(match input.int_in_range(0..=4)? {
        0..=2 => Precision::DOUBLE,
        3 => Precision::SINGLE,
        _ => Precision::from_bits(input.int_in_range(2..=257)?).expect("a valid width"),
    })
}

pub fn any_context(input: &mut Unstructured) -> Result<Context> {
    let dialect = *input.choose(&[
        Dialect::Extended,
        Dialect::UnsignedZero,
        Dialect::Srfi70,
        Dialect::R7rs,
    ])?;
    Ok(Context::new(dialect).with_max_bits(MAX_BITS).with_precision(any_precision(input)?))
}

/// Panics unless `number` is within the size limit and reads back from its written form. The
/// second check also catches a number that is not canonical, or that the dialect does not have.
pub fn check(context: &Context, number: &Number, radix: u32) {
    let limit = IBig::ONE << MAX_BITS as usize;
    for part in [number.real_part(), number.imag_part()] {
        if part.is_exact() && part.is_finite() {
            let (numerator, denominator) = part.to_fraction().expect("a finite real");
            assert!(
                -&limit < numerator && numerator.max(denominator) < limit,
                "oversize: {number:?}"
            );
        }
    }
    let written = context.format(number, radix).expect("a valid radix");
    let read = context.parse(&written, radix);
    assert!(
        read.as_ref().is_ok_and(|read| read.eqv(number)),
        "{number:?}, written {written} in radix {radix}, read as {read:?} by {context:?}"
    );
}
