//! Exact integers as strings of bits, in two's complement.

use numtower::{Context, Number};

use super::{Answer, Builtin, fold};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(bitwise-and k ...)", |runtime, args| {
        fold(runtime, args, -1, own_bits, Context::bitwise_and)
    })
    .help("The bits set in every argument.", "(bitwise-and #b1100 #b1010) ; => 8"),
    Builtin::new("(bitwise-ior k ...)", |runtime, args| {
        fold(runtime, args, 0, own_bits, Context::bitwise_ior)
    })
    .help("The bits set in any argument.", "(bitwise-ior #b1100 #b1010) ; => 14"),
    Builtin::new("(bitwise-xor k ...)", |runtime, args| {
        fold(runtime, args, 0, own_bits, Context::bitwise_xor)
    })
    .help("The bits set in an odd number of arguments.", "(bitwise-xor #b1100 #b1010) ; => 6"),
    Builtin::unary("(bitwise-not k)", Context::bitwise_not)
        .help("k with every bit flipped.", "(bitwise-not 5) ; => -6"),
    Builtin::binary("(arithmetic-shift k count)", Context::arithmetic_shift)
        .help("k times 2 to the power count, rounded down.", "(arithmetic-shift -9 -1) ; => -5"),
    Builtin::unary("(integer-length k)", Context::integer_length)
        .help("The bits that k needs, besides its sign.", "(integer-length 256) ; => 9"),
    Builtin::unary("(bit-count k)", Context::bit_count)
        .help("The one bits in k, or the zero bits if it is negative.", "(bit-count 13) ; => 3"),
];

fn own_bits(context: &Context, k: &Number) -> Answer {
    context.bitwise_ior(k, &Number::ZERO)
}
