//! How characters and symbols are written.

/// R7RS's names for characters, which follow `#\`.
const STANDARD_NAMES: [(&str, char); 9] = [
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7F'),
    ("escape", '\x1B'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
];

/// Names that are common in older programs. They are read but never written.
const OLDER_NAMES: [(&str, char); 7] = [
    ("altmode", '\x1B'),
    ("esc", '\x1B'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("page", '\x0C'),
    ("rubout", '\x7F'),
    ("vtab", '\x0B'),
];

/// The character written as `#\` and then `name`, which is a word or a hexadecimal code.
pub(super) fn named_character(name: &str) -> Option<char> {
    let mut names = STANDARD_NAMES.iter().chain(&OLDER_NAMES);
    match names.find(|(known, _)| known.eq_ignore_ascii_case(name)) {
        Some(&(_, character)) => Some(character),
        None => hexadecimal_character(name.strip_prefix(['x', 'X'])?),
    }
}

/// The name that `write` gives a character, if it has one.
pub(crate) fn character_name(character: char) -> Option<&'static str> {
    STANDARD_NAMES.iter().find(|&&(_, named)| named == character).map(|&(name, _)| name)
}

pub(super) fn hexadecimal_character(digits: &str) -> Option<char> {
    if digits.starts_with('+') {
        return None;
    }
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

/// The character that a backslash and `letter` stand for in a string or a barred symbol.
pub(super) fn escaped_character(letter: char) -> Option<char> {
    Some(match letter {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '"' | '\\' | '|' => letter,
        _ => return None,
    })
}

pub(super) fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// White space, and the Ctrl-Z with which DOS ends a file.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\x1A'
}

/// A blank within a line.
pub(super) fn is_space(c: char) -> bool {
    is_blank(c) && !ends_line(c)
}

/// Marks of no width that pages and editors leave in text. They are ignored around a token.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

pub(super) fn is_delimiter(c: char) -> bool {
    is_blank(c) || matches!(c, '(' | ')' | '[' | ']' | '"' | ';' | '|' | '\'' | '`' | ',')
}

/// Unicode's full case folding, as `string-foldcase` and `#!fold-case` apply it.
pub(crate) fn fold_case(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            // Its upper case is plain `I`, but it is a letter of its own.
            'ı' => folded.push(c),
            _ => folded
                .extend(c.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase)),
        }
    }
    folded
}
