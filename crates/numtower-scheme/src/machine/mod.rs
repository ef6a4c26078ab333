//! From core forms to bytecode, and running it. It knows nothing of any one library.

pub(crate) mod bytecode;
pub(crate) mod compiler;
pub(crate) mod globals;
pub(crate) mod top_level;
pub(crate) mod vm;
