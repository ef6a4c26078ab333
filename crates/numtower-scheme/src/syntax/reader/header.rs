//! Directives, and the lines that open a script.

use super::spelling::{ends_line, is_blank, is_delimiter, is_invisible, is_space};
use super::{Reader, malformed};
use crate::syntax::error::Result;

/// How far to look for the end of a Guile header.
const MAX_HEADER_LINES: usize = 50;

/// Racket's names for the language of SICP, which is R5RS with names that are built in here.
const SICP_LINES: [&str; 2] = ["lang sicp", "lang planet neil/sicp"];

impl Reader {
    /// What follows `#!`: a directive, or else a script's header.
    pub(super) fn directive(&mut self, start: usize) -> Result<()> {
        self.input.skip_while(|c| !is_delimiter(c))?;
        let directive = self.input.since(start).to_ascii_lowercase();
        match directive.as_str() {
            "#!fold-case" => self.fold_case = true,
            "#!no-fold-case" => self.fold_case = false,
            // Code may follow these on their line.
            "#!r5rs" | "#!r7rs" => {}
            "#!r6rs" => {
                return Err(malformed("R6RS is not supported", &self.input.span_since(start))
                    .with_hint("delete `#!r6rs`, and import `(scheme base)` for `(rnrs)`"));
            }
            _ if self.input.begins_at(start, |c| is_blank(c) || is_invisible(c)) => {
                self.skip_script_header(start)?;
            }
            _ => {
                let hint = "the directives are `#!fold-case` and `#!no-fold-case`; \
                            a script's `#!` line must be the first";
                return Err(self.unknown("directive", start).with_hint(hint));
            }
        }
        Ok(())
    }

    /// A header is its first line, unless a `!#` closes it, as in Guile, before any code begins.
    fn skip_script_header(&mut self, start: usize) -> Result<()> {
        let input = &mut self.input;
        input.skip_while(|c| !ends_line(c))?;
        let (first_end, mut line_start) = (input.position(), start);
        for _ in 0..MAX_HEADER_LINES {
            let line = input.since(line_start);
            if line.trim_end().ends_with("!#") && !line.starts_with(';') {
                return Ok(());
            }
            drop(line);
            input.skip_while(is_blank)?;
            if matches!(input.peek()?, None | Some('(' | '[' | '"')) {
                break;
            }
            line_start = input.position();
            input.skip_while(|c| !ends_line(c))?;
        }
        input.rewind(first_end);
        Ok(())
    }

    /// Passes over `#lang sicp`, of which the `#` is at `start` and has been read.
    pub(super) fn skip_language_line(&mut self, start: usize) -> Result<bool> {
        if self.input.peek()? != Some('l') {
            return Ok(false);
        }
        self.input.skip_while(|c| !ends_line(c) && c != ';')?;
        let is_sicp = SICP_LINES.contains(&self.input.since(start + 1).trim_end_matches(is_space));
        if !is_sicp {
            self.input.rewind(start + 1);
        }
        Ok(is_sicp)
    }
}
