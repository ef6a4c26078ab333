//! Characters.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::Builtin;
use super::arguments::comparisons;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(char? obj)", |_, args| Ok(matches!(args[0], Value::Character(_)).into())),
    Builtin::new("(char->integer char)", |_, args| apply(args, |c| c as usize)),
    Builtin::new("(integer->char n)", |_, args| {
        let code = args[0].count().ok().and_then(|code| u32::try_from(code).ok());
        let character = code.and_then(char::from_u32).map(Value::from);
        character.ok_or_else(|| Fault::expected("a Unicode scalar value", &args[0]))
    }),
    Builtin::new("(char-alphabetic? char)", |_, args| apply(args, char::is_alphabetic)),
    Builtin::new("(char-numeric? char)", |_, args| apply(args, is_digit)),
    Builtin::new("(char-whitespace? char)", |_, args| apply(args, char::is_whitespace)),
    Builtin::new("(char-upper-case? char)", |_, args| apply(args, char::is_uppercase)),
    Builtin::new("(char-lower-case? char)", |_, args| apply(args, char::is_lowercase)),
    Builtin::new("(digit-value char)", |_, args| apply(args, digit_value)),
    Builtin::new("(char-upcase char)", |_, args| apply(args, upcase)),
    Builtin::new("(char-downcase char)", |_, args| apply(args, downcase)),
    Builtin::new("(char-foldcase char)", |_, args| apply(args, foldcase)),
];

pub(super) static COMPARISONS: &[Builtin] =
    comparisons!("char", |value: &Value, _| value.character());

pub(super) static FOLDED_COMPARISONS: &[Builtin] =
    comparisons!("char-ci", |value: &Value, _| value.character().map(foldcase));

fn apply<T: Into<Value>>(args: &[Value], function: impl FnOnce(char) -> T) -> Outcome {
    Ok(function(args[0].character()?).into())
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || (!c.is_ascii() && c.general_category() == GeneralCategory::DecimalNumber)
}

/// Unicode places decimal digits in runs from zero to nine, and some runs adjoin.
fn digit_value(c: char) -> Value {
    match ('\0'..=c).rev().take_while(|&c| is_digit(c)).count() {
        0 => Value::False,
        run => ((run - 1) % 10).into(),
    }
}

fn upcase(c: char) -> char {
    single(c.to_uppercase()).unwrap_or(c)
}

fn downcase(c: char) -> char {
    // Only `İ` has a longer lower case: `i` and then a combining dot.
    c.to_lowercase().next().unwrap_or(c)
}

fn foldcase(c: char) -> char {
    match c {
        // The Turkish letters do not fold to `i`.
        'ı' | 'İ' => c,
        _ => downcase(upcase(c)),
    }
}

fn single(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    (characters.len() == 1).then(|| characters.next())?
}
