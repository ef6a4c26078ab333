//! Exact integers as strings of bits, in two's complement.

use numtower::{Context, Number};

use super::{Answer, Builtin, fold, number_of};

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
    Builtin::new("(bitwise-eqv k ...)", |runtime, args| {
        fold(runtime, args, -1, own_bits, |context, j, k| {
            context.bitwise_not(&context.bitwise_xor(j, k)?)
        })
    })
    .help("The bits clear in an even number of arguments.", "(bitwise-eqv #b1100 #b1010) ; => -7"),
    Builtin::binary("(bitwise-nand k1 k2)", |context, j, k| {
        context.bitwise_not(&context.bitwise_and(j, k)?)
    })
    .help("The bits clear in either.", "(bitwise-nand #b1100 #b1010) ; => -9"),
    Builtin::binary("(bitwise-nor k1 k2)", |context, j, k| {
        context.bitwise_not(&context.bitwise_ior(j, k)?)
    })
    .help("The bits clear in both.", "(bitwise-nor #b1100 #b1010) ; => -15"),
    Builtin::binary("(bitwise-andc1 k1 k2)", |context, j, k| {
        context.bitwise_and(&context.bitwise_not(j)?, k)
    })
    .help("The bits clear in k1 and set in k2.", "(bitwise-andc1 #b1100 #b1010) ; => 2"),
    Builtin::binary("(bitwise-andc2 k1 k2)", |context, j, k| {
        context.bitwise_and(j, &context.bitwise_not(k)?)
    })
    .help("The bits set in k1 and clear in k2.", "(bitwise-andc2 #b1100 #b1010) ; => 4"),
    Builtin::binary("(bitwise-orc1 k1 k2)", |context, j, k| {
        context.bitwise_ior(&context.bitwise_not(j)?, k)
    })
    .help("The bits clear in k1 or set in k2.", "(bitwise-orc1 #b1100 #b1010) ; => -5"),
    Builtin::binary("(bitwise-orc2 k1 k2)", |context, j, k| {
        context.bitwise_ior(j, &context.bitwise_not(k)?)
    })
    .help("The bits set in k1 or clear in k2.", "(bitwise-orc2 #b1100 #b1010) ; => -3"),
    Builtin::new("(bitwise-if mask k1 k2)", |runtime, args| {
        number_of(runtime, args, |context, [mask, j, k]| {
            context.bitwise_xor(k, &context.bitwise_and(mask, &context.bitwise_xor(j, k)?)?)
        })
    })
    .help(
        "The bits of k1 where the mask has ones, and of k2 elsewhere.",
        "(bitwise-if #b1100 #b1010 #b0101) ; => 9",
    ),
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
