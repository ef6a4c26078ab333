//! Text that was pasted from a page, or spelt as another language would spell it.
//!
//! Each check refuses something that would otherwise quietly mean what its writer did not.

use numtower::Context;

use super::spelling::is_invisible;
use super::{incomplete, malformed};
use crate::syntax::error::{Error, ErrorKind, Result, excerpt};
use crate::syntax::source::{Input, Span};

pub(crate) const GROUPING_HINT: &str = "write a number without separators and with a decimal \
                                        point, as in `1000` or `3.14`; put only spaces between items";

fn is_dash(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2015}' | '−' | '﹣' | '－')
}

fn is_curly_quote(c: char) -> bool {
    matches!(c, '‘'..='‟' | '«' | '»')
}

/// If `word` has typographic look-alikes of ASCII characters: the first one described, and the
/// word as it would be typed.
pub(crate) fn retyped(word: &str) -> Option<(String, String)> {
    let plain = |c: char| match c {
        _ if is_dash(c) => '-',
        '⁄' | '∕' | '÷' => '/',
        '×' | '∗' | '⋅' => '*',
        '！'..='～' => char::from((u32::from(c) - 0xFEE0) as u8),
        _ => c,
    };
    let first = word.chars().find(|&c| plain(c) != c)?;
    let kind = if is_dash(first) { "a Unicode minus sign or dash" } else { "a Unicode look-alike" };
    let description = format!("{kind} (U+{:04X})", u32::from(first));
    Some((description, word.chars().map(plain).collect()))
}

/// Refuses a word with characters that belong in neither a number nor a symbol.
pub(super) fn check_characters(word: &str, context: &Context) -> Result<()> {
    if word.bytes().all(|byte| matches!(byte, b'!'..=b'z' | b'~')) {
        return Ok(());
    }
    let refuse = |message, hint: &str| Err(Error::new(ErrorKind::Read, message).with_hint(hint));
    for c in word.chars() {
        let code = u32::from(c);
        if is_curly_quote(c) {
            return refuse(
                format!("`{c}` is a curly quote (U+{code:04X})"),
                "retype it as a straight quote: \" around a string, ' before a datum",
            );
        } else if is_invisible(c) {
            return refuse(
                format!("an invisible character (U+{code:04X}) is inside this word"),
                "delete the word and type it again",
            );
        } else if c == '\x1B' {
            return refuse(
                "the text has a terminal's colour codes in it (U+001B)".to_owned(),
                "remove them, or copy the text again without colour",
            );
        } else if c.is_control() || c == char::REPLACEMENT_CHARACTER {
            return refuse(
                format!("unexpected character U+{code:04X}"),
                "the input may be binary or damaged; save it as UTF-8 text",
            );
        } else if matches!(c, '{' | '}') {
            return refuse(format!("unexpected `{c}`"), "group with parentheses");
        }
    }
    match retyped(word) {
        Some((culprit, plain)) if super::lexer::parse(&plain, context)?.is_ok() => refuse(
            format!("`{}` is written with {culprit}", excerpt(word)),
            &format!("retype it in ASCII, as `{}`", excerpt(&plain)),
        ),
        _ => Ok(()),
    }
}

/// The error for a word that can only be a number and is not one.
pub(super) fn unreadable_word(word: &str, cause: &numtower::Error) -> Error {
    let error = |message| Error::new(ErrorKind::Read, message);
    let is_prefix = |c| "bodxei".contains(char::to_ascii_lowercase(&c));
    let shown = excerpt(word);
    match word.strip_prefix('#') {
        Some("lang") => error("a `#lang` line belongs to Racket".to_owned())
            .with_hint("delete the line; to choose a dialect, use `--dialect` or `import`"),
        Some("u8" | "U8" | "vu8") => {
            error(format!("unknown syntax `{shown}`")).with_hint("write a bytevector as `#u8(1 2 3)`")
        }
        Some(rest) if rest.starts_with(':') => {
            error(format!("`{shown}` is a keyword of Guile or Racket")).with_hint(
                "there are no keyword arguments; \
                 in place of `use-modules` or `require`, write as in `(import (only (srfi 1) fold))`",
            )
        }
        Some("") => error("unknown syntax `#`".to_owned()).with_hint("a comment starts with `;`"),
        Some(rest) if !rest.starts_with(is_prefix) => error(format!("unknown syntax `{shown}`")),
        _ => error(format!("cannot read the number `{shown}`: {cause}")),
    }
}

pub(super) fn unclosed_quote(closer: char, text: &str, opening: &Span) -> Error {
    let what = if closer == '"' { "string" } else { "symbol" };
    let error = incomplete(format!("unclosed {what}: it opens here"), opening);
    if text.contains(['“', '”']) {
        error.with_hint("a curly quote does not end it; retype that as a straight quote")
    } else {
        error.with_hint(format!("add the missing `{closer}`"))
    }
}

/// Refuses `1,000`, `3,14`, `1'000` and the like, of which the part from `start` has been read.
pub(super) fn check_after_number(start: usize, input: &mut Input) -> Result<()> {
    let separator = match input.peek()? {
        Some(c @ (',' | '\'' | '\u{A0}' | '\u{2007}' | '\u{2009}' | '\u{202F}')) => c,
        _ => return Ok(()),
    };
    let ahead = input.lookahead()?;
    let rest = &ahead[separator.len_utf8()..];
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let name = match separator {
        // An unquoted variable or call may follow a number directly.
        ',' if !rest.starts_with(|c: char| c.is_alphabetic() || "(@".contains(c)) => "a comma",
        '\'' if digits > 0 => "an apostrophe",
        // Pages put no-break spaces between tokens too, but no number is written as `050`.
        '\u{A0}' if digits == 3 && rest.starts_with('0') => "a no-break space",
        '\u{2007}' | '\u{2009}' | '\u{202F}' if digits > 0 => "a thin space",
        _ => return Ok(()),
    };
    drop(ahead);
    input.skip_while(|c| c == separator || c == '.' || c.is_ascii_digit())?;
    let message = format!("{name} cannot be part of a number: `{}`", excerpt(&input.since(start)));
    Err(malformed(message, &input.span_since(start)).with_hint(GROUPING_HINT))
}
