//! Any text, in any dialect, radix and precision: an error in place, or a number that prints and reads back.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use numtower::{ErrorKind, Precision};
use numtower_fuzz::{any_context, check};

fuzz_target!(|bytes: &[u8]| {
    let _ = run(Unstructured::new(bytes));
});

fn run(mut input: Unstructured) -> Result<()> {
    let context = any_context(&mut input)?;
    let radix = if input.arbitrary()? { 10 } else { input.int_in_range(2..=36)? };
    let other_radix = input.int_in_range(2..=36)?;
    let text = String::from_utf8_lossy(input.take_rest());
    // A width of millions of bits is legal, but would leave time for little else.
    if text.split('|').skip(1).any(|width| width.bytes().take_while(u8::is_ascii_digit).count() > 3)
    {
        return Ok(());
    }

    match context.parse(&text, radix) {
        Ok(number) => {
            check(&context, &number, radix);
            check(&context, &number, other_radix);
            if let (10, Precision::DOUBLE, Some(x), Ok(expected)) =
                (radix, context.precision(), number.as_f64(), text.parse::<f64>())
            {
                assert_eq!(x, expected);
            }
            assert!(context.abbreviate(&number, other_radix as usize).len() < 400);
            if let Err(error) = context.format_fixed(&number, other_radix as usize) {
                assert_eq!(error.kind(), ErrorKind::TooLarge);
            }
        }
        Err(error) => match error.position() {
            Some(position) => assert!(text.is_char_boundary(position)),
            None => assert_eq!(error.kind(), ErrorKind::TooLarge),
        },
    }
    Ok(())
}
