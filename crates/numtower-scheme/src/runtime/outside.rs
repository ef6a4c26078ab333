//! The one door to the world outside the interpreter: files, environment variables, clocks,
//! entropy and exit. Only the standard streams, which the host supplies, do not pass through it.
//! The sandbox shuts it to all but the clocks and entropy.

use std::cell::{Cell, OnceCell, RefCell};
use std::ffi::OsString;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

use crate::syntax::error::{Error, ErrorKind, Result, excerpt};
use crate::syntax::source::{Files, Source};

/// Without one, the standard library panics if asked for the time or the list of variables.
const HAS_SYSTEM: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

#[derive(Default)]
pub(crate) struct Outside {
    is_sandboxed: Cell<bool>,
    library_folders: RefCell<Vec<PathBuf>>,
    first_timed: OnceCell<Instant>,
}

impl Outside {
    pub(crate) fn set_sandbox(&self, is_on: bool) {
        self.is_sandboxed.set(is_on);
    }

    fn permit(&self, action: &str, name: &str) -> Result<()> {
        if !self.is_sandboxed.get() {
            return Ok(());
        }
        let message = format!("the sandbox refused to {action} {}", excerpt(name));
        Err(Error::new(ErrorKind::Refused, message))
    }

    pub(crate) fn add_library_folder(&self, folder: PathBuf) {
        self.library_folders.borrow_mut().push(folder);
    }

    pub(crate) fn create(&self, name: &str) -> Result<Box<dyn Write>> {
        self.permit("create", name)?;
        Ok(Box::new(File::create(name).map_err(|cause| Error::io("create", name, &cause))?))
    }

    pub(crate) fn delete(&self, name: &str) -> Result<()> {
        self.permit("delete", name)?;
        fs::remove_file(name).map_err(|cause| Error::io("delete", name, &cause))
    }

    pub(crate) fn variable(&self, name: &str) -> Result<Option<OsString>> {
        self.permit("read the environment variable", name)?;
        Ok(std::env::var_os(name))
    }

    pub(crate) fn variables(&self) -> Result<impl Iterator<Item = (OsString, OsString)> + use<>> {
        self.permit("read", "the environment variables")?;
        Ok(HAS_SYSTEM.then(std::env::vars_os).into_iter().flatten())
    }

    /// The time since 1970, without leap seconds.
    pub(crate) fn calendar_time(&self) -> Result<Duration> {
        require_clock()?;
        Ok(SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default())
    }

    /// The time since this was first asked. It never goes back.
    pub(crate) fn elapsed(&self) -> Result<Duration> {
        require_clock()?;
        Ok(self.first_timed.get_or_init(Instant::now).elapsed())
    }

    /// A word that differs from call to call and from run to run.
    pub(crate) fn entropy(&self) -> u64 {
        RandomState::new().hash_one(0)
    }

    pub(crate) fn permit_exit(&self) -> Result<()> {
        self.permit("exit", "the process")
    }

    /// What ends the run with this status, or the refusal.
    pub(crate) fn exit(&self, status: i32) -> Error {
        let exit = || Error::new(ErrorKind::Exit(status), format!("exited with status {status}"));
        self.permit_exit().err().unwrap_or_else(exit)
    }
}

fn require_clock() -> Result<()> {
    if !HAS_SYSTEM {
        return Err(Error::new(ErrorKind::Runtime, "this target has no clock"));
    }
    Ok(())
}

impl Files for Outside {
    fn open(&self, path: &Path) -> Result<Box<dyn Source>> {
        self.permit("open", &path.to_string_lossy())?;
        let file = File::open(path);
        Ok(Box::new(file.map_err(|cause| Error::io("open", &path.to_string_lossy(), &cause))?))
    }

    fn find(&self, path: &Path) -> Result<Option<PathBuf>> {
        self.permit("look for", &path.to_string_lossy())?;
        // A pipe such as `/dev/stdin` exists and has no true name.
        Ok(path.exists().then(|| path.canonicalize().unwrap_or_else(|_| path.to_owned())))
    }

    fn library_folders(&self) -> Vec<PathBuf> {
        self.library_folders.borrow().clone()
    }
}

impl Source for File {
    #[cfg(unix)]
    fn is_ready(&self) -> bool {
        has_input(self)
    }
}

/// Whether the process's standard input can be read without waiting.
pub(super) fn console_has_input() -> bool {
    #[cfg(unix)]
    return has_input(&std::io::stdin());
    #[cfg(not(unix))]
    return !std::io::IsTerminal::is_terminal(&std::io::stdin());
}

#[cfg(unix)]
fn has_input(stream: &impl std::os::fd::AsFd) -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let at_once = Timespec::default();
    poll(&mut [PollFd::new(stream, PollFlags::IN)], Some(&at_once)).is_ok_and(|count| count > 0)
}
