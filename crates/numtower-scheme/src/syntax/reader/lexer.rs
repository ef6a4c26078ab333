//! Splits text into tokens.

use numtower::Context;

use super::spelling::{self, ends_line, is_blank, is_delimiter, is_invisible, is_space};
use super::{Reader, incomplete, malformed, slips};
use crate::syntax::datum::DatumKind;
use crate::syntax::error::{Error, Result, excerpt};
use crate::syntax::meter;
use crate::syntax::symbol::Symbol;

pub(super) enum Token {
    Atom(DatumKind),
    /// `(` or `[`, with the character that will close it.
    Open(char),
    OpenVector,
    OpenBytevector,
    Close(char),
    Dot,
    /// `'` and its kin, with the keyword that it stands for.
    Abbreviation(&'static str),
    DatumComment,
    Label(u32),
    Reference(u32),
    End,
}

impl Reader {
    /// The next token, and the position at which it starts.
    pub(super) fn token(&mut self, context: &Context) -> Result<(Token, usize)> {
        loop {
            self.input.skip_while(|c| is_blank(c) || is_invisible(c))?;
            let start = self.input.position();
            let Some(first) = self.input.next()? else {
                return Ok((Token::End, start));
            };
            let token = match first {
                '(' => Token::Open(')'),
                '[' => Token::Open(']'),
                ')' | ']' => Token::Close(first),
                '\'' => Token::Abbreviation("quote"),
                '`' => Token::Abbreviation("quasiquote"),
                ',' if self.input.eat('@')? => Token::Abbreviation("unquote-splicing"),
                ',' => Token::Abbreviation("unquote"),
                '"' => Token::Atom(DatumKind::String(self.quoted('"', start)?.into())),
                '|' => symbol(&self.quoted('|', start)?)?,
                ';' => {
                    self.input.skip_while(|c| !ends_line(c))?;
                    continue;
                }
                '#' if self.input.eat('|')? => {
                    self.skip_block_comment(start)?;
                    continue;
                }
                '#' if self.input.eat('!')? => {
                    self.directive(start)?;
                    continue;
                }
                '#' if self.skip_language_line(start)? => continue,
                '#' => self.after_hash(start, context)?,
                _ => self.word(start, context)?,
            };
            return Ok((token, start));
        }
    }

    fn skip_block_comment(&mut self, start: usize) -> Result<()> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.input.next()? {
                Some('|') if self.input.eat('#')? => depth -= 1,
                Some('#') if self.input.eat('|')? => depth += 1,
                Some(_) => {}
                None => {
                    let opening = self.input.span(start, start + 2);
                    return Err(incomplete("this comment is never closed", &opening)
                        .with_hint("end it with `|#`"));
                }
            }
        }
        Ok(())
    }

    fn after_hash(&mut self, start: usize, context: &Context) -> Result<Token> {
        match self.input.peek()? {
            Some('0'..='9') => self.label(start),
            _ if self.input.eat('(')? => Ok(Token::OpenVector),
            _ if self.input.eat(';')? => Ok(Token::DatumComment),
            _ if self.input.eat('\\')? => self.character(start),
            _ => self.word(start, context),
        }
    }

    fn label(&mut self, start: usize) -> Result<Token> {
        self.input.skip_while(|c| c.is_ascii_digit())?;
        let number = self.input.since(start + 1).parse();
        match number {
            Ok(number) if self.input.eat('=')? => Ok(Token::Label(number)),
            Ok(number) if self.input.eat('#')? => Ok(Token::Reference(number)),
            _ => Err(self.unknown("syntax", start)),
        }
    }

    fn character(&mut self, start: usize) -> Result<Token> {
        let Some(first) = self.input.next()? else {
            let span = self.input.span_since(start);
            return Err(incomplete("a character must follow `#\\`", &span));
        };
        if !is_delimiter(first) {
            self.input.skip_while(|c| !is_delimiter(c))?;
        }
        let name = self.input.since(start + 2);
        let character = if name.len() == first.len_utf8() {
            first
        } else {
            spelling::named_character(&name).ok_or_else(|| self.unknown("character", start))?
        };
        Ok(Token::Atom(DatumKind::Character(character)))
    }

    /// The rest of a string or a barred symbol, which `closer` ends.
    fn quoted(&mut self, closer: char, start: usize) -> Result<String> {
        let mut text = String::new();
        loop {
            let run = self.input.position();
            self.input.skip_while(|c| c != closer && c != '\\' && c != '\r')?;
            text.push_str(&self.input.since(run));
            match self.input.next()? {
                Some('\\') => text.extend(self.escape()?),
                Some('\r') => {
                    self.input.eat('\n')?;
                    text.push('\n');
                }
                Some(_) => return Ok(text),
                None => {
                    let opening = self.input.span(start, start + 1);
                    return Err(slips::unclosed_quote(closer, &text, &opening));
                }
            }
        }
    }

    /// What follows a backslash. A line continuation stands for nothing.
    fn escape(&mut self) -> Result<Option<char>> {
        let start = self.input.position() - 1;
        self.input.skip_while(is_space)?;
        let spaced = self.input.position() > start + 1;
        let character = match self.input.next()? {
            None => return Ok(None),
            Some(ending) if ends_line(ending) => {
                if ending == '\r' {
                    self.input.eat('\n')?;
                }
                self.input.skip_while(is_space)?;
                return Ok(None);
            }
            Some(_) if spaced => None,
            Some('x' | 'X') => {
                self.input.skip_while(|c| c.is_ascii_hexdigit())?;
                let character = spelling::hexadecimal_character(&self.input.since(start + 2));
                let terminated = self.input.eat(';')?;
                character.filter(|_| terminated)
            }
            Some(letter) => spelling::escaped_character(letter),
        };
        character.map(Some).ok_or_else(|| {
            self.unknown("escape", start).with_hint(
                "write a backslash as `\\\\`, and a character by its code as in `\\x3BB;`",
            )
        })
    }

    /// A number, a boolean, a symbol, a dot or the opening of a bytevector.
    fn word(&mut self, start: usize, context: &Context) -> Result<Token> {
        self.input.skip_while(|c| !is_delimiter(c))?;
        if self.input.since(start).eq_ignore_ascii_case("#u8") && self.input.eat('(')? {
            return Ok(Token::OpenBytevector);
        }
        // After a number, a bar is part of it, as in `0.1l0|200`.
        if self.input.peek()? == Some('|') && parse(&self.input.since(start), context)?.is_ok() {
            self.input.skip_while(|c| c == '|' || !is_delimiter(c))?;
        }
        let token = self
            .word_token(self.input.since(start).trim_end_matches(is_invisible), context)
            .map_err(|error| error.at(&self.input.span_since(start)))?;
        if matches!(token, Token::Atom(DatumKind::Number(_))) {
            slips::check_after_number(start, &mut self.input)?;
        }
        Ok(token)
    }

    fn word_token(&self, word: &str, context: &Context) -> Result<Token> {
        match classify(word, context)? {
            Some(token) => Ok(token),
            None if self.fold_case => symbol(&spelling::fold_case(word)),
            None => symbol(word),
        }
    }

    pub(super) fn unknown(&self, what: &str, start: usize) -> Error {
        let message = format!("unknown {what} `{}`", excerpt(&self.input.since(start)));
        malformed(message, &self.input.span_since(start))
    }
}

/// A short numeral may stand for a huge number.
pub(super) fn parse(
    word: &str,
    context: &Context,
) -> Result<std::result::Result<numtower::Number, numtower::Error>> {
    meter::stoppable(|| context.parse(word, 10))
}

fn symbol(name: &str) -> Result<Token> {
    Ok(Token::Atom(DatumKind::Symbol(Symbol::try_new(name)?)))
}

/// Whether `name` reads back as a symbol, in every dialect, without bars around it.
pub(crate) fn is_plain_symbol(name: &str) -> bool {
    let is_special = |c| is_delimiter(c) || is_invisible(c) || c == '\\';
    // The small limit keeps a name such as `1e999999` from being computed.
    let context = Context::default().with_max_bits(64);
    // R7RS keeps every word that starts like an infinity or a NaN from being an identifier.
    let starts_like_number = name.get(1..6).is_some_and(|stem| {
        name.starts_with(['+', '-']) && ["inf.0", "nan.0"].contains(&&*stem.to_ascii_lowercase())
    });
    !(name.is_empty() || name.contains(is_special) || starts_like_number)
        && matches!(classify(name, &context), Ok(None))
}

/// What `word` stands for, unless it is a symbol.
fn classify(word: &str, context: &Context) -> Result<Option<Token>> {
    let is = |spelling: &str| word.eq_ignore_ascii_case(spelling);
    if word == "." {
        return Ok(Some(Token::Dot));
    } else if is("#t") || is("#true") {
        return Ok(Some(Token::Atom(DatumKind::Boolean(true))));
    } else if is("#f") || is("#false") {
        return Ok(Some(Token::Atom(DatumKind::Boolean(false))));
    }
    slips::check_characters(word, context)?;
    if word.starts_with(|c| matches!(c, '0'..='9' | '+' | '-' | '.' | '#')) {
        match parse(word, context)? {
            Ok(number) => return Ok(Some(Token::Atom(DatumKind::Number(number)))),
            Err(cause) if cause.kind() != numtower::ErrorKind::Syntax || word.starts_with('#') => {
                return Err(slips::unreadable_word(word, &cause));
            }
            Err(_) => {}
        }
    }
    Ok(None)
}
