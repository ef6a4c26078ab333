//! Libraries: finding them, expanding each once, and importing from them.
//!
//! A library is expanded when it is first imported. Its variables become globals with uninterned
//! names, and its body becomes a promise, which every import forces.

mod definition;
mod dialect;
mod import;
mod name;

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use self::import::Imports;
use self::name::LibraryName;
use super::inclusion::folder_of;
use super::keywords::{Form, Keyword};
use super::scope::Meaning;
use super::{Expander, build, syntax_error};
use crate::syntax::core_form::Expr;
use crate::syntax::datum::Datum;
use crate::syntax::error::{ErrorKind, Result};
use crate::syntax::symbol::Symbol;

pub(crate) use self::dialect::DialectDetector;

/// A library's written name, with groups of space-separated exports. An export `%name` gives the
/// hidden built-in `%name` the name `name`.
pub(crate) type BuiltinLibrary = (&'static str, &'static [&'static str]);

pub(super) struct Libraries {
    pub(super) builtin: &'static [BuiltinLibrary],
    defined: HashMap<String, Library>,
    /// Those being expanded, each imported by the one before, with the folders near each.
    importing: Vec<(String, Vec<PathBuf>)>,
    expanded_count: usize,
    /// The definitions of the promises of newly expanded libraries, which are yet to be compiled.
    new_promises: Vec<Expr>,
    /// What each environment that `environment` has made imports.
    environments: Vec<Vec<(Symbol, Meaning)>>,
}

#[derive(Clone)]
enum Library {
    /// Its `define-library`, and a folder to look in for what it imports.
    Declared(Form, PathBuf),
    Expanded(Rc<Imports>),
}

impl Libraries {
    pub(super) fn new(builtin: &'static [BuiltinLibrary]) -> Libraries {
        Libraries {
            builtin,
            defined: HashMap::new(),
            importing: Vec::new(),
            expanded_count: 0,
            new_promises: Vec::new(),
            environments: Vec::new(),
        }
    }

    fn builtin_exports(&self, name: &LibraryName) -> Option<impl Iterator<Item = &'static str>> {
        let library = self.builtin.iter().find(|(known, _)| *known == name.text)?;
        Some(exports(library))
    }

    /// The first built-in library that exports `name`.
    pub(super) fn home_of(&self, name: &str) -> Option<&'static str> {
        let mut libraries = self.builtin.iter();
        Some(libraries.find(|library| exports(library).any(|export| export == name))?.0)
    }
}

fn exports((_, groups): &BuiltinLibrary) -> impl Iterator<Item = &'static str> + use<> {
    groups.iter().flat_map(|group| group.split_whitespace())
}

impl Expander {
    /// Puts before `expr` the definitions that its imports rely on.
    pub(super) fn after_new_libraries(&mut self, expr: Expr) -> Expr {
        let span = expr.span.clone();
        let mut steps = std::mem::take(&mut self.libraries.new_promises);
        steps.push(expr);
        build::sequence(steps, &span)
    }

    /// Whether importing the library would find it.
    pub(super) fn has_library(&self, name: &Datum) -> Result<bool> {
        let Ok(name) = LibraryName::of(name) else {
            return Ok(false);
        };
        Ok(self.libraries.defined.contains_key(&name.text)
            || self.libraries.builtin_exports(&name).is_some()
            || match self.find_library_file(&name) {
                Err(error) if error.kind() == ErrorKind::Refused => false,
                file => file?.is_some(),
            })
    }

    /// All that a library exports. One that the program has defined hides a built-in one.
    fn whole_library(&mut self, name: &Datum) -> Result<Imports> {
        let name = LibraryName::of(name)?;
        let is_new = !self.libraries.defined.contains_key(&name.text);
        if is_new {
            if let Some(exports) = self.libraries.builtin_exports(&name) {
                return Ok(Imports { names: exports.map(builtin_export).collect(), promise: None });
            }
            self.declare_from_file(&name)?;
        }
        let (form, folder) = match self.libraries.defined[&name.text].clone() {
            Library::Expanded(exports) => return Ok(Imports::clone(&exports)),
            Library::Declared(form, folder) => (form, folder),
        };
        self.refuse_circle(&name)?;
        let mut folders = self.nearby_folders(&name);
        folders.extend((!folders.contains(&folder)).then_some(folder));
        self.libraries.importing.push((name.text.clone(), folders));
        let expanded = self.expand_library(&form);
        self.libraries.importing.pop();
        match &expanded {
            Ok(exports) => {
                self.libraries.defined.insert(name.text, Library::Expanded(exports.clone().into()))
            }
            // At the prompt, the file can be mended and imported again.
            Err(_) if is_new => self.libraries.defined.remove(&name.text),
            Err(_) => None,
        };
        expanded
    }

    fn refuse_circle(&self, name: &LibraryName) -> Result<()> {
        let importing = self.libraries.importing.iter().map(|(importer, _)| importer.as_str());
        let circle = Vec::from_iter(importing.skip_while(|importer| *importer != name.text));
        if circle.is_empty() {
            return Ok(());
        }
        let message =
            format!("libraries import in a circle: {} imports {name}", circle.join(" imports "));
        Err(syntax_error(message, &name.span)
            .with_hint("move what they share into a library of its own"))
    }

    fn declare_from_file(&mut self, name: &LibraryName) -> Result<()> {
        let Some((path, folder)) = self.find_library_file(name)? else {
            return Err(name.missing(&self.library_folders(name)));
        };
        let forms = self.read_file(&path, self.fold_case, true);
        let mut is_there = false;
        for datum in forms.map_err(|error| error.at(&name.span))? {
            let form =
                definition::as_declaration(&datum, &["define-library"]).ok_or_else(|| {
                    syntax_error(
                        "a library's file may hold only `define-library` forms",
                        &datum.span,
                    )
                })?;
            let declared = definition::declared_name(&form)?.text;
            is_there |= declared == name.text;
            let library = Library::Declared(form, folder.clone());
            self.libraries.defined.entry(declared).or_insert(library);
        }
        if !is_there {
            let message = format!("{} does not define the library `{name}`", path.display());
            return Err(syntax_error(message, &name.span));
        }
        Ok(())
    }

    /// The library's file, and the folder that it was found under.
    fn find_library_file(&self, name: &LibraryName) -> Result<Option<(PathBuf, PathBuf)>> {
        let Some(file) = &name.file else {
            return Ok(None);
        };
        for folder in self.library_folders(name) {
            let path = folder.join(file);
            if self.files.find(&path).map_err(|error| error.at(&name.span))?.is_some() {
                return Ok(Some((path, folder)));
            }
        }
        Ok(None)
    }

    fn library_folders(&self, name: &LibraryName) -> Vec<PathBuf> {
        let mut folders = self.nearby_folders(name);
        let mut further = self.files.library_folders();
        further.retain(|folder| !folders.contains(folder));
        folders.append(&mut further);
        folders
    }

    /// The program's folder, and those that the importing libraries were found under.
    fn nearby_folders(&self, name: &LibraryName) -> Vec<PathBuf> {
        match self.libraries.importing.last() {
            Some((_, folders)) => folders.clone(),
            None => vec![folder_of(&name.span).to_owned()],
        }
    }
}

fn builtin_export(export: &'static str) -> (Symbol, Meaning) {
    let meaning = Keyword::named(export)
        .map_or_else(|| Meaning::Builtin(Symbol::new(export)), Meaning::Keyword);
    (Symbol::new(export.trim_start_matches('%')), meaning)
}
