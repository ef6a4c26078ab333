//! The command on a pseudo-terminal.

use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use pty_process::Size;
use pty_process::blocking::{Command, Pty};

use crate::support::NUMTOWER;

/// How long to wait for output before calling it a hang.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Terminal {
    pty: Arc<Pty>,
    child: Child,
    output: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Terminal {
    /// Starts the command with only the given environment, and its history under `state`.
    pub fn start(args: &[&str], environment: &[(&str, &str)], state: &Path) -> Self {
        let (pty, device) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(50, 200)).unwrap();
        let command = Command::new(NUMTOWER).args(args).env_clear().env("XDG_STATE_HOME", state);
        let child = command.envs(environment.iter().copied()).spawn(device).unwrap();

        let pty = Arc::new(pty);
        let (screen, (sender, output)) = (Arc::clone(&pty), mpsc::channel());
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = (&*screen).read(&mut buffer) {
                sender.send(buffer[..count].to_vec()).ok();
            }
        });
        Self { pty, child, output, unread: Vec::new() }
    }

    pub fn press(&mut self, keys: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
    }

    /// Waits for `text` to appear, and gives what came before it. Line ends are `\n`.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        loop {
            if let Some(at) = self.unread.windows(text.len()).position(|w| w == text.as_bytes()) {
                let seen: Vec<_> = self.unread.drain(..at + text.len()).take(at).collect();
                return String::from_utf8(seen).unwrap();
            }
            let Ok(more) = self.output.recv_timeout(PATIENCE) else {
                panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unread));
            };
            self.unread.extend(more.into_iter().filter(|&byte| byte != b'\r'));
        }
    }

    pub fn exit_status(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
