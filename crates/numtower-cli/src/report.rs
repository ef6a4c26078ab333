//! Errors as the user sees them.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use numtower_scheme::Error;

/// Longer source lines are cut down to the part at fault.
const WIDTH: usize = 100;

pub fn error(error: &Error) {
    show_with_source(Level::ERROR, error);
}

/// Shows something that does not stop the program.
pub fn caution(warning: &Error) {
    show_with_source(Level::WARNING, warning);
}

/// Shows the message, the source with the fault underlined, and any hint.
fn show_with_source(level: Level, error: &Error) {
    let snippet = error.location().map(|location| {
        Snippet::source(location.source_line())
            .path(location.file())
            .line_start(location.line())
            .annotation(AnnotationKind::Primary.span(location.span()))
    });
    let hint = error.hint().map(|hint| Level::HELP.message(hint));
    show(level.primary_title(error.message()).elements(snippet).elements(hint));
}

/// Shows an error that has no source.
pub fn complaint(message: &str) {
    show(Group::with_title(Level::ERROR.primary_title(message)));
}

pub fn warning(message: &str) {
    show(Group::with_title(Level::WARNING.primary_title(message)));
}

fn show(report: Group) {
    let text = Renderer::styled().term_width(WIDTH).render(&[report]);
    // The stream drops the colours where they are unwanted. If it fails, there is no one to tell.
    writeln!(anstream::stderr(), "{text}").ok();
}
