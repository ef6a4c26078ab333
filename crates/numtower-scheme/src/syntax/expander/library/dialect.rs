//! The dialect that a program's imports choose.

use numtower::Dialect;

use super::import::modification;
use crate::syntax::datum::Datum;

/// Works out a program's dialect from the `import` and `define-library` forms it begins with.
#[derive(Default)]
pub(crate) struct DialectDetector {
    settled: bool,
}

impl DialectDetector {
    /// Takes each top-level form in turn, before the next is read. Gives the dialect to switch
    /// to when the form is a leading one that implies one.
    pub(crate) fn observe(&mut self, form: &Datum) -> Option<Dialect> {
        let imports = match head(form) {
            Some("import") if !self.settled => std::slice::from_ref(form),
            Some("define-library") if !self.settled => form.children(),
            _ => {
                self.settled = true;
                return None;
            }
        };
        let imports = imports.iter().filter(|form| head(form) == Some("import"));
        let mut dialect = None;
        for mut set in imports.flat_map(|import| &import.children()[1..]) {
            while let Some((_, inner, _)) = modification(set) {
                set = inner;
            }
            let named = match set.to_string().as_str() {
                "(srfi 70)" => Dialect::Srfi70,
                "(numtower unsigned-zero)" => Dialect::UnsignedZero,
                library => {
                    dialect = dialect.or(library.starts_with("(scheme ").then_some(Dialect::R7rs));
                    continue;
                }
            };
            self.settled = true;
            return Some(named);
        }
        dialect
    }
}

fn head(form: &Datum) -> Option<&'static str> {
    form.as_list()?.first()?.name()
}
