//! The way to files that source names.

use std::path::{Path, PathBuf};

use super::Source;
use crate::syntax::error::Result;

/// `include` and `import` reach the file system through this alone.
pub(crate) trait Files {
    fn open(&self, path: &Path) -> Result<Box<dyn Source>>;

    /// The one true name of the file, if it exists.
    fn find(&self, path: &Path) -> Result<Option<PathBuf>>;

    /// Where to look for a library that is not beside the program.
    fn library_folders(&self) -> Vec<PathBuf>;
}
