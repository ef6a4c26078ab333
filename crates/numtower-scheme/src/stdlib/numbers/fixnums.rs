//! SRFI 143: arithmetic on fixnums, which are the exact integers of 64 bits. An argument or a result
//! that is not one is an error.

use super::{Builtin, bit_fields};
use crate::runtime::Runtime;
use crate::runtime::catalogue::Variable;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

pub(in crate::stdlib) static VARIABLES: &[Variable] = &[
    Variable {
        summary: "The bits in a fixnum.",
        example: "fx-width ; => 64",
        ..Variable::new("fx-width", |_| Ok(Value::Fixnum(i64::BITS.into())))
    },
    Variable {
        summary: "The greatest fixnum.",
        example: "fx-greatest ; => 9223372036854775807",
        ..Variable::new("fx-greatest", |_| Ok(i64::MAX.into()))
    },
    Variable {
        summary: "The least fixnum.",
        example: "fx-least ; => -9223372036854775808",
        ..Variable::new("fx-least", |_| Ok(i64::MIN.into()))
    },
];

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(fixnum? obj)", |_, args| Ok(as_fixnum(&args[0]).is_some().into()))
        .help("Whether obj is an exact integer of 64 bits.", "(fixnum? (expt 2 63)) ; => #f"),
    Builtin::new("(fx=? i ...)", |_, args| is_chain(args, i64::eq))
        .help("Whether the fixnums are equal.", "(fx=? 2 2 3) ; => #f"),
    Builtin::new("(fx<? i ...)", |_, args| is_chain(args, i64::lt))
        .help("Whether the fixnums increase.", "(fx<? 1 2 3) ; => #t"),
    Builtin::new("(fx>? i ...)", |_, args| is_chain(args, i64::gt))
        .help("Whether the fixnums decrease.", "(fx>? 3 2 2) ; => #f"),
    Builtin::new("(fx<=? i ...)", |_, args| is_chain(args, i64::le))
        .help("Whether the fixnums never decrease.", "(fx<=? 1 1 2) ; => #t"),
    Builtin::new("(fx>=? i ...)", |_, args| is_chain(args, i64::ge))
        .help("Whether the fixnums never increase.", "(fx>=? 3 2 2) ; => #t"),
    Builtin::new("(fxzero? i)", |_, args| Ok((fixnum(&args[0])? == 0).into()))
        .help("Whether the fixnum is zero.", "(fxzero? 0) ; => #t"),
    Builtin::new("(fxpositive? i)", |_, args| Ok((fixnum(&args[0])? > 0).into()))
        .help("Whether the fixnum is above zero.", "(fxpositive? 0) ; => #f"),
    Builtin::new("(fxnegative? i)", |_, args| Ok((fixnum(&args[0])? < 0).into()))
        .help("Whether the fixnum is below zero.", "(fxnegative? -5) ; => #t"),
    Builtin::new("(fxodd? i)", |_, args| Ok((fixnum(&args[0])? & 1 == 1).into()))
        .help("Whether the fixnum is odd.", "(fxodd? -5) ; => #t"),
    Builtin::new("(fxeven? i)", |_, args| Ok((fixnum(&args[0])? & 1 == 0).into()))
        .help("Whether the fixnum is even.", "(fxeven? -5) ; => #f"),
    Builtin::new("(fxmax i j ...)", |_, args| fold(args, i64::MIN, i64::max))
        .help("The greatest of the fixnums.", "(fxmax 3 9 4) ; => 9"),
    Builtin::new("(fxmin i j ...)", |_, args| fold(args, i64::MAX, i64::min))
        .help("The least of the fixnums.", "(fxmin 3 9 4) ; => 3"),
    Builtin::new("(fx+ i j)", |_, args| checked(args, |[i, j]| i.checked_add(j)))
        .help("The sum of two fixnums.", "(fx+ 2 3) ; => 5"),
    Builtin::new("(fx- i j)", |_, args| checked(args, |[i, j]| i.checked_sub(j)))
        .help("The difference of two fixnums.", "(fx- 2 3) ; => -1"),
    Builtin::new("(fx* i j)", |_, args| checked(args, |[i, j]| i.checked_mul(j)))
        .help("The product of two fixnums.", "(fx* 2 3) ; => 6"),
    Builtin::new("(fxneg i)", |_, args| checked(args, |[i]| i.checked_neg()))
        .help("The negative of a fixnum.", "(fxneg 4) ; => -4"),
    Builtin::new("(fxquotient i j)", |_, args| divide(args, |[i, j]| i.checked_div(j)))
        .help("The quotient of two fixnums, rounded toward zero.", "(fxquotient -9 2) ; => -4"),
    Builtin::new("(fxremainder i j)", |_, args| divide(args, |[i, j]| Some(i.wrapping_rem(j))))
        .help("What fxquotient leaves over.", "(fxremainder -9 2) ; => -1"),
    Builtin::new("(fxabs i)", |_, args| checked(args, |[i]| i.checked_abs()))
        .help("The absolute value of a fixnum.", "(fxabs -4) ; => 4"),
    Builtin::new("(fxsquare i)", |_, args| checked(args, |[i]| i.checked_mul(i)))
        .help("The square of a fixnum.", "(fxsquare -4) ; => 16"),
    Builtin::new("(fxsqrt i)", square_root).help(
        "Two values: the square root of a fixnum rounded down, and what is left.",
        "(fxsqrt 40) ; => 6 4",
    ),
    Builtin::new("(fx+/carry i j k)", |runtime, args| {
        with_carry(runtime, args, |[i, j, k]| i + j + k)
    })
    .help(
        "Two fixnums: the low and high words of i + j + k.",
        "(fx+/carry fx-least fx-least 5) ; => 5 -1",
    ),
    Builtin::new("(fx-/carry i j k)", |runtime, args| {
        with_carry(runtime, args, |[i, j, k]| i - j - k)
    })
    .help(
        "Two fixnums: the low and high words of i - j - k.",
        "(fx-/carry 0 fx-least fx-least) ; => 0 1",
    ),
    Builtin::new("(fx*/carry i j k)", |runtime, args| {
        with_carry(runtime, args, |[i, j, k]| i * j + k)
    })
    .help(
        "Two fixnums: the low and high words of i * j + k.",
        "(fx*/carry fx-least -6 1) ; => 1 3",
    ),
    Builtin::new("(fxnot i)", |_, args| checked(args, |[i]| Some(!i)))
        .help("The fixnum with every bit flipped.", "(fxnot 0) ; => -1"),
    Builtin::new("(fxand i ...)", |_, args| fold(args, -1, |i, j| i & j))
        .help("The bits set in every fixnum.", "(fxand 12 10) ; => 8"),
    Builtin::new("(fxior i ...)", |_, args| fold(args, 0, |i, j| i | j))
        .help("The bits set in any fixnum.", "(fxior 12 10) ; => 14"),
    Builtin::new("(fxxor i ...)", |_, args| fold(args, 0, |i, j| i ^ j))
        .help("The bits set in an odd number of the fixnums.", "(fxxor 12 10) ; => 6"),
    Builtin::new("(fxarithmetic-shift i count)", |_, args| shift(args, within(&args[1], -63)?))
        .help(
            "A fixnum times 2 to the power count, rounded down.",
            "(fxarithmetic-shift 40 -3) ; => 5",
        ),
    Builtin::new("(fxarithmetic-shift-left i count)", |_, args| shift(args, within(&args[1], 0)?))
        .help("A fixnum times 2 to the power count.", "(fxarithmetic-shift-left 5 3) ; => 40"),
    Builtin::new("(fxarithmetic-shift-right i count)", |_, args| {
        shift(args, -within(&args[1], 0)?)
    })
    .help(
        "A fixnum over 2 to the power count, rounded down.",
        "(fxarithmetic-shift-right -9 1) ; => -5",
    ),
    Builtin::new("(fxbit-count i)", |_, args| {
        checked(args, |[i]| Some(unsigned(i).count_ones().into()))
    })
    .help(
        "The one bits in a fixnum, or the zero bits if it is negative.",
        "(fxbit-count -8) ; => 3",
    ),
    Builtin::new("(fxlength i)", |_, args| {
        checked(args, |[i]| Some((64 - unsigned(i).leading_zeros()).into()))
    })
    .help("The bits that a fixnum needs, besides its sign.", "(fxlength fx-least) ; => 63"),
    Builtin::new("(fxif mask i j)", |_, args| {
        checked(args, |[mask, i, j]| Some(mask & i | !mask & j))
    })
    .help("The bits of i where the mask has ones, and of j elsewhere.", "(fxif 12 10 5) ; => 9"),
    Builtin::new("(fxbit-set? index i)", |_, args| {
        Ok((fixnum(&args[1])? >> within(&args[0], 0)? & 1 == 1).into())
    })
    .help("Whether that bit of a fixnum is a one.", "(fxbit-set? 63 -1) ; => #t"),
    Builtin::new("(fxcopy-bit index i boolean)", |runtime, args| {
        within(&args[0], 0).and(fixnum(&args[1]))?;
        fitting(args, as_fixnum(&bit_fields::copy_bit(runtime, args)?))
    })
    .help("A fixnum with one bit set or cleared.", "(fxcopy-bit 0 7 #f) ; => 6"),
    Builtin::new("(fxfirst-set-bit i)", |_, args| {
        checked(args, |[i]| Some(if i == 0 { -1 } else { i.trailing_zeros().into() }))
    })
    .help(
        "The index of the lowest one bit of a fixnum, or -1 for zero.",
        "(fxfirst-set-bit 96) ; => 5",
    ),
    Builtin::new("(fxbit-field i start end)", |runtime, args| {
        restricted(runtime, args, bit_fields::field)
    })
    .help("The bits of a fixnum from start up to end.", "(fxbit-field #xabc 4 8) ; => 11"),
    Builtin::new("(fxbit-field-rotate i count start end)", |runtime, args| {
        restricted(runtime, args, bit_fields::rotate)
    })
    .help(
        "A fixnum with the field turned count places toward its high end.",
        "(fxbit-field-rotate 9 1 0 4) ; => 3",
    ),
    Builtin::new("(fxbit-field-reverse i start end)", |runtime, args| {
        restricted(runtime, args, bit_fields::reverse)
    })
    .help(
        "A fixnum with the bits of the field in the opposite order.",
        "(fxbit-field-reverse 3 0 8) ; => 192",
    ),
];

/// `-0/1` serves as zero.
#[inline(always)]
fn as_fixnum(value: &Value) -> Option<i64> {
    match value {
        Value::Fixnum(word) => Some(*word),
        _ => value.as_number().filter(|z| z.is_exact_integer() && z.is_zero()).map(|_| 0),
    }
}

#[inline(always)]
fn fixnum(value: &Value) -> Outcome<i64> {
    as_fixnum(value).ok_or_else(|| Fault::expected("a fixnum", value))
}

#[inline(always)]
fn fixnums<const N: usize>(arguments: &[Value]) -> Outcome<[i64; N]> {
    let mut words = [0; N];
    for (word, argument) in words.iter_mut().zip(arguments) {
        *word = fixnum(argument)?;
    }
    Ok(words)
}

/// A count or an index from `least` to 63.
fn within(value: &Value, least: i64) -> Outcome<i64> {
    let count = as_fixnum(value).filter(|count| (least..64).contains(count));
    count.ok_or_else(|| Fault::expected(&format!("a fixnum from {least} to 63"), value))
}

#[inline(always)]
fn fitting(arguments: &[Value], result: Option<i64>) -> Outcome {
    let overflow =
        || Fault::with_irritants("the result is not a fixnum, given", arguments.to_vec());
    result.map(Value::from).ok_or_else(overflow)
}

#[inline(always)]
fn checked<const N: usize>(
    arguments: &[Value],
    operation: impl FnOnce([i64; N]) -> Option<i64>,
) -> Outcome {
    fitting(arguments, operation(fixnums(arguments)?))
}

fn divide(arguments: &[Value], operation: impl FnOnce([i64; 2]) -> Option<i64>) -> Outcome {
    match fixnums(arguments)? {
        [_, 0] => Err(Fault::with_irritants("division by zero, given", arguments.to_vec())),
        operands => fitting(arguments, operation(operands)),
    }
}

fn shift(arguments: &[Value], count: i64) -> Outcome {
    checked(arguments, |[i]| {
        if count < 0 { Some(i >> -count) } else { (i128::from(i) << count).try_into().ok() }
    })
}

fn fold(arguments: &[Value], identity: i64, combine: impl Fn(i64, i64) -> i64) -> Outcome {
    arguments
        .iter()
        .try_fold(identity, |so_far, next| Ok(combine(so_far, fixnum(next)?)))
        .map(Value::from)
}

fn is_chain(arguments: &[Value], holds: impl Fn(&i64, &i64) -> bool) -> Outcome {
    if arguments.is_empty() {
        Ok(Value::True)
    } else {
        crate::stdlib::arguments::is_chain(arguments, fixnum, holds)
    }
}

/// The bits that differ from the sign.
fn unsigned(word: i64) -> i64 {
    word ^ (word >> 63)
}

fn square_root(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    let word = fixnum(&arguments[0])?;
    let root = word
        .checked_isqrt()
        .ok_or_else(|| Fault::expected("a fixnum that is not negative", &arguments[0]))?;
    Ok(runtime.heap.values(&[root.into(), (word - root * root).into()]))
}

/// Both words are signed, so a negative low word has borrowed from the high one.
fn with_carry(
    runtime: &mut Runtime,
    arguments: &[Value],
    operation: fn([i128; 3]) -> i128,
) -> Outcome {
    let result = operation(fixnums(arguments)?.map(i128::from));
    let low = result as i64;
    Ok(runtime.heap.values(&[low.into(), (((result - i128::from(low)) >> 64) as i64).into()]))
}

/// A procedure on any exact integers, held to fixnums.
fn restricted(
    runtime: &mut Runtime,
    arguments: &[Value],
    general: fn(&mut Runtime, &[Value]) -> Outcome,
) -> Outcome {
    arguments.iter().try_for_each(|argument| fixnum(argument).map(drop))?;
    fitting(arguments, as_fixnum(&general(runtime, arguments)?))
}
