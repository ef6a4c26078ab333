//! Questions about flonums.

use super::flonum;
use crate::runtime::builtin::Builtin;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;
use crate::stdlib::arguments::is_chain;

pub(in crate::stdlib::numbers) static BUILTINS: &[Builtin] = &[
    Builtin::new("(flonum? obj)", |_, args| Ok(matches!(args[0], Value::Double(_)).into()))
        .help("Whether obj is a double.", "(flonum? 1) ; => #f"),
    Builtin::new("(fl=? x y ...)", |_, args| is_chain(args, flonum, f64::eq))
        .help("Whether the flonums are equal.", "(fl=? 2.0 2.0 3.0) ; => #f"),
    Builtin::new("(fl<? x y ...)", |_, args| is_chain(args, flonum, f64::lt))
        .help("Whether the flonums increase.", "(fl<? 1.0 2.0 3.0) ; => #t"),
    Builtin::new("(fl>? x y ...)", |_, args| is_chain(args, flonum, f64::gt))
        .help("Whether the flonums decrease.", "(fl>? 3.0 2.0 2.0) ; => #f"),
    Builtin::new("(fl<=? x y ...)", |_, args| is_chain(args, flonum, f64::le))
        .help("Whether the flonums never decrease.", "(fl<=? 1.0 1.0 2.0) ; => #t"),
    Builtin::new("(fl>=? x y ...)", |_, args| is_chain(args, flonum, f64::ge))
        .help("Whether the flonums never increase.", "(fl>=? 3.0 2.0 2.0) ; => #t"),
    Builtin::new("(flunordered? x y)", |_, args| {
        Ok(flonum(&args[0])?.partial_cmp(&flonum(&args[1])?).is_none().into())
    })
    .help("Whether either flonum is a NaN.", "(flunordered? 1.0 +nan.0) ; => #t"),
    Builtin::new("(flinteger? x)", |_, args| test(args, |x| x.fract() == 0.0))
        .help("Whether the flonum is an integer.", "(flinteger? 2.5) ; => #f"),
    Builtin::new("(flzero? x)", |_, args| test(args, |x| x == 0.0))
        .help("Whether the flonum is zero.", "(flzero? -0.0) ; => #t"),
    Builtin::new("(flpositive? x)", |_, args| test(args, |x| x > 0.0))
        .help("Whether the flonum is above zero.", "(flpositive? 0.0) ; => #f"),
    Builtin::new("(flnegative? x)", |_, args| test(args, |x| x < 0.0))
        .help("Whether the flonum is below zero.", "(flnegative? -0.0) ; => #f"),
    Builtin::new("(flodd? x)", |_, args| Ok(is_odd(&args[0])?.into()))
        .help("Whether the integral flonum is odd.", "(flodd? -3.0) ; => #t"),
    Builtin::new("(fleven? x)", |_, args| Ok((!is_odd(&args[0])?).into()))
        .help("Whether the integral flonum is even.", "(fleven? 1e100) ; => #t"),
    Builtin::new("(flfinite? x)", |_, args| test(args, f64::is_finite))
        .help("Whether the flonum is neither infinite nor a NaN.", "(flfinite? +nan.0) ; => #f"),
    Builtin::new("(flinfinite? x)", |_, args| test(args, f64::is_infinite))
        .help("Whether the flonum is infinite.", "(flinfinite? -inf.0) ; => #t"),
    Builtin::new("(flnan? x)", |_, args| test(args, f64::is_nan))
        .help("Whether the flonum is a NaN.", "(flnan? +nan.0) ; => #t"),
    Builtin::new("(flnormalized? x)", |_, args| test(args, f64::is_normal))
        .help("Whether the flonum has all its 53 bits.", "(flnormalized? 0.0) ; => #f"),
    Builtin::new("(fldenormalized? x)", |_, args| test(args, f64::is_subnormal)).help(
        "Whether the flonum is too small to have all its bits, but is not zero.",
        "(fldenormalized? 1e-310) ; => #t",
    ),
    Builtin::new("(flsubnormal? x)", |_, args| test(args, f64::is_subnormal))
        .help("Another name for fldenormalized?.", "(flsubnormal? 1e-300) ; => #f"),
];

#[inline(always)]
fn test(args: &[Value], holds: impl FnOnce(f64) -> bool) -> Outcome {
    Ok(holds(flonum(&args[0])?).into())
}

fn is_odd(value: &Value) -> Outcome<bool> {
    match flonum(value)? {
        x if x.fract() == 0.0 => Ok((x / 2.0).fract() != 0.0),
        _ => Err(Fault::expected("an integral flonum", value)),
    }
}
