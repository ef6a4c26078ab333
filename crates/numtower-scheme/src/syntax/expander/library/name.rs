//! The names of libraries, and the files that they stand for.

use std::fmt;
use std::path::PathBuf;

use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::{Error, Result, excerpt};
use crate::syntax::expander::syntax_error;
use crate::syntax::source::Span;

pub(super) struct LibraryName {
    /// Such as `(srfi 1)`.
    pub(super) text: String,
    /// Such as `srfi/1.sld`. There is none if a part could lead out of the folder searched.
    pub(super) file: Option<PathBuf>,
    pub(super) span: Span,
}

impl LibraryName {
    pub(super) fn of(datum: &Datum) -> Result<LibraryName> {
        let part = |part: &Datum| match &part.kind {
            DatumKind::Number(number) => Some(u64::try_from(number.as_i64()?).ok()?.to_string()),
            _ => part.name().map(String::from),
        };
        let parts = datum.as_list().filter(|parts| !parts.is_empty());
        let Some(parts) =
            parts.and_then(|parts| parts.iter().map(part).collect::<Option<Vec<_>>>())
        else {
            let hint = foreign_hint(&datum.to_string())
                .unwrap_or("a name is a list of symbols and integers, as in `(scheme base)`");
            let message = format!("`{datum}` is not the name of a library");
            return Err(syntax_error(message, &datum.span).with_hint(hint));
        };
        let is_plain =
            |part: &String| !matches!(&**part, "" | "." | "..") && !part.contains(['/', '\\', ':']);
        Ok(LibraryName {
            text: format!("({})", parts.join(" ")),
            file: parts.iter().all(is_plain).then(|| format!("{}.sld", parts.join("/")).into()),
            span: datum.span.clone(),
        })
    }

    /// The error for a library that is in none of `folders`.
    pub(super) fn missing(&self, folders: &[PathBuf]) -> Error {
        let error = syntax_error(format!("there is no library `{self}`"), &self.span);
        match (foreign_hint(&self.text), &self.file) {
            (Some(hint), _) => error.with_hint(hint),
            (None, Some(file)) => {
                let paths = folders.iter().map(|folder| folder.join(file).display().to_string());
                let paths = Vec::from_iter(paths).join(" or ");
                error.with_hint(format!(
                    "it is not built in, and there is no file {paths}; `-I DIR` adds a folder to look in"
                ))
            }
            (None, None) => error,
        }
    }
}

/// What to write in place of another Scheme's name for a library.
fn foreign_hint(name: &str) -> Option<&'static str> {
    let first = name.trim_start_matches('(').split([' ', ')']).next()?;
    match first {
        "rnrs" | "chezscheme" => Some(
            "it belongs to R6RS; write `(import (scheme base) (scheme write))`, \
             or delete the import, since every built-in name is visible without one",
        ),
        _ if name.contains("srfi :") || name.contains("srfi-") => {
            Some("a SRFI is named by its number alone, as in `(import (srfi 1))`")
        }
        _ => None,
    }
}

impl fmt::Display for LibraryName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&excerpt(&self.text))
    }
}
