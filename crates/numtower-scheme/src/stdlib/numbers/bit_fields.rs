//! Single bits, fields of bits, and bits as booleans: the rest of SRFI 151. A field runs from `start` up to but
//! not including `end`.

use numtower::{Context, Number};

use super::{Answer, Builtin, apply, number_of};
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

const ONES: Number = Number::from_i64(-1);

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(bit-set? index k)", |runtime, args| {
        Ok(apply(runtime, args, |context, [index, k]| context.is_bit_set(k, index))?.into())
    })
    .help("Whether the bit of k worth 2 to the power index is a one.", "(bit-set? 2 12) ; => #t"),
    Builtin::new("(copy-bit index k boolean)", copy_bit)
        .help("k with one bit set or cleared.", "(copy-bit 4 1 #t) ; => 17"),
    Builtin::new("(bit-swap index1 index2 k)", |runtime, args| {
        number_of(runtime, args, |context, [i, j, k]| {
            let (at_i, at_j) = (context.is_bit_set(k, i)?, context.is_bit_set(k, j)?);
            with_bit(context, &with_bit(context, k, i, at_j)?, j, at_i)
        })
    })
    .help("k with two bits exchanged.", "(bit-swap 0 3 #b0101) ; => 12"),
    Builtin::new("(any-bit-set? mask k)", |runtime, args| {
        Ok(apply(runtime, args, |context, [mask, k]| Ok(!context.bitwise_and(mask, k)?.is_zero()))?
            .into())
    })
    .help("Whether k has any of the one bits of the mask.", "(any-bit-set? #b110 #b011) ; => #t"),
    Builtin::new("(every-bit-set? mask k)", |runtime, args| {
        Ok(apply(runtime, args, |context, [mask, k]| Ok(context.bitwise_and(mask, k)? == *mask))?
            .into())
    })
    .help("Whether k has all of the one bits of the mask.", "(every-bit-set? #b110 #b011) ; => #f"),
    Builtin::unary("(first-set-bit k)", Context::first_set_bit)
        .help("The index of the lowest one bit, or -1 for zero.", "(first-set-bit 96) ; => 5"),
    Builtin::new("(bit-field k start end)", field).help(
        "The bits of k from start up to end, as an integer.",
        "(bit-field #xabc 4 8) ; => 11",
    ),
    Builtin::new("(bit-field-any? k start end)", |runtime, args| {
        Ok((apply(runtime, args, count_field)?.ones > 0).into())
    })
    .help("Whether the field has a one bit.", "(bit-field-any? #xa0c 4 8) ; => #f"),
    Builtin::new("(bit-field-every? k start end)", |runtime, args| {
        Ok((apply(runtime, args, count_field)?.zeros == 0).into())
    })
    .help("Whether the field has only one bits.", "(bit-field-every? #xafc 4 8) ; => #t"),
    Builtin::new("(bit-field-clear k start end)", |runtime, args| {
        number_of(runtime, args, |context, [k, start, end]| {
            context.bit_field_replace(k, &Number::ZERO, start, end)
        })
    })
    .help("k with zero bits in the field.", "(bit-field-clear 255 1 7) ; => 129"),
    Builtin::new("(bit-field-set k start end)", |runtime, args| {
        number_of(runtime, args, |context, [k, start, end]| {
            context.bit_field_replace(k, &ONES, start, end)
        })
    })
    .help("k with one bits in the field.", "(bit-field-set 0 4 8) ; => 240"),
    Builtin::new("(bit-field-replace k source start end)", |runtime, args| {
        number_of(runtime, args, |context, [k, source, start, end]| {
            context.bit_field_replace(k, source, start, end)
        })
    })
    .help(
        "k with the lowest bits of source in the field.",
        "(bit-field-replace 255 1 4 8) ; => 31",
    ),
    Builtin::new("(bit-field-replace-same k source start end)", |runtime, args| {
        number_of(runtime, args, |context, [k, source, start, end]| {
            // Checks the indexes, before the shift can misread one.
            context.bit_field(&Number::ZERO, start, end)?;
            context.bit_field_replace(k, &context.arithmetic_shift(source, &-start)?, start, end)
        })
    })
    .help(
        "k with the same field of source in the field.",
        "(bit-field-replace-same 255 32 4 8) ; => 47",
    ),
    Builtin::new("(bit-field-rotate k count start end)", rotate).help(
        "k with the field turned count places toward its high end.",
        "(bit-field-rotate #b1001 1 0 4) ; => 3",
    ),
    Builtin::new("(bit-field-reverse k start end)", reverse).help(
        "k with the bits of the field in the opposite order.",
        "(bit-field-reverse 3 0 8) ; => 192",
    ),
    Builtin::new("(bits->list k [length])", |runtime, args| {
        let booleans = to_booleans(runtime, args)?;
        runtime.heap.ensure_room::<[Value; 2]>(booleans.len())?;
        Ok(runtime.heap.list(booleans))
    })
    .help(
        "The bits of k as a list of booleans, lowest first.",
        "(bits->list 11) ; => (#t #t #f #t)",
    ),
    Builtin::new("(list->bits list)", |runtime, args| {
        from_booleans(runtime, &runtime.heap.items(&args[0])?)
    })
    .help(
        "The integer whose bits, lowest first, are these booleans.",
        "(list->bits '(#f #t #f #t)) ; => 10",
    ),
    Builtin::new("(bits->vector k [length])", |runtime, args| {
        let booleans = to_booleans(runtime, args)?;
        Ok(runtime.heap.vector(booleans))
    })
    .help(
        "The bits of k as a vector of booleans, lowest first.",
        "(bits->vector 2 3) ; => #(#f #t #f)",
    ),
    Builtin::new("(vector->bits vector)", |runtime, args| {
        let booleans = runtime.heap[args[0].vector()?].to_vec();
        from_booleans(runtime, &booleans)
    })
    .help(
        "The integer whose bits, lowest first, are these booleans.",
        "(vector->bits #(#t #f #t)) ; => 5",
    ),
    Builtin::new("(bits boolean ...)", from_booleans)
        .help("The integer whose bits, lowest first, are the arguments.", "(bits #f #f #t) ; => 4"),
];

pub(super) fn copy_bit(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    let bit = boolean(&arguments[2])?;
    number_of(runtime, arguments, |context, [index, k]| with_bit(context, k, index, bit))
}

pub(super) fn field(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    number_of(runtime, arguments, |context, [k, start, end]| context.bit_field(k, start, end))
}

pub(super) fn rotate(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    number_of(runtime, arguments, |context, [k, count, start, end]| {
        context.bit_field_rotate(k, count, start, end)
    })
}

pub(super) fn reverse(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    number_of(runtime, arguments, |context, [k, start, end]| {
        context.bit_field_reverse(k, start, end)
    })
}

fn with_bit(context: &Context, k: &Number, index: &Number, bit: bool) -> Answer {
    context.bit_field_replace(k, &u8::from(bit).into(), index, &(index + 1))
}

struct Counts {
    ones: Number,
    zeros: Number,
}

/// Only the bits that differ from the sign are taken out, as the field may be of any width.
fn count_field(context: &Context, [k, start, end]: [&Number; 3]) -> Answer<Counts> {
    let (flipped, negative) = (context.bitwise_not(k)?, *k < 0);
    let differing = context.bit_count(&context.bit_field(
        if negative { &flipped } else { k },
        start,
        end,
    )?)?;
    let rest = end - start - &differing;
    Ok(if negative {
        Counts { ones: rest, zeros: differing }
    } else {
        Counts { ones: differing, zeros: rest }
    })
}

fn boolean(value: &Value) -> Outcome<bool> {
    match value {
        Value::True => Ok(true),
        Value::False => Ok(false),
        _ => Err(Fault::expected("a boolean", value)),
    }
}

fn to_booleans(runtime: &Runtime, arguments: &[Value]) -> Outcome<Vec<Value>> {
    let (context, k) = (&runtime.context, arguments[0].count().and(arguments[0].number())?);
    let length = match arguments.get(1) {
        Some(length) => length.count()?,
        None => context.integer_length(&k)?.to_index()?,
    };
    runtime.heap.ensure_room::<Value>(length)?;
    (0..length).map(|index| Ok(context.is_bit_set(&k, &index.into())?.into())).collect()
}

fn from_booleans(runtime: &mut Runtime, booleans: &[Value]) -> Outcome {
    let mut digits = String::from("0");
    for value in booleans.iter().rev() {
        digits.push(if boolean(value)? { '1' } else { '0' });
    }
    let k = runtime.context.parse(&digits, 2)?;
    Ok(runtime.heap.number(k))
}
