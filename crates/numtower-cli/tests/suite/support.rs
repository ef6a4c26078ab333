//! Running the command and looking at what it did.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::thread;

pub const NUMTOWER: &str = env!("CARGO_BIN_EXE_numtower");

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("the command writes UTF-8");
        Self {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Outcome {
    /// The output of a run that must have gone well.
    #[track_caller]
    pub fn success(self) -> String {
        assert!(self.status == Some(0) && self.stderr.is_empty(), "{self:#?}");
        self.stdout
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, mentions: &[&str]) {
        assert_eq!(self.status, Some(status), "{self:#?}");
        for text in mentions {
            assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        }
    }
}

pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(NUMTOWER);
    command.args(args).env_remove("CLICOLOR_FORCE");
    command
}

pub fn outcome(command: &mut Command) -> Outcome {
    command.output().expect("the command starts").into()
}

pub fn run(args: &[&str]) -> Outcome {
    outcome(&mut command(args))
}

/// What `-e` prints for `text`, without the final newline.
#[track_caller]
pub fn evaluate(text: &str) -> String {
    run(&["-e", text]).success().trim_end().to_owned()
}

/// Runs the command in a folder that holds just `files`.
pub fn run_among(files: &[(&str, &[u8])], args: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        fs::write(folder.path().join(name), contents).unwrap();
    }
    outcome(command(args).current_dir(&folder))
}

/// Runs `source` as the file `program.scm`.
pub fn run_program(flags: &[&str], source: impl AsRef<[u8]>) -> Outcome {
    run_among(&[("program.scm", source.as_ref())], &[flags, &["program.scm"]].concat())
}

pub fn run_piped(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = with_pipes(args).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    thread::scope(|scope| {
        // The command may stop before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap().into()
    })
}

pub fn with_pipes(args: &[&str]) -> Command {
    let mut command = command(args);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// What the last expression of each passage writes, or `error` if it raises a condition.
/// The passages run in order in one program, and any other error fails the test.
#[track_caller]
pub fn answers<'a>(dialect: &str, passages: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut program = include_str!("answer.scm").to_owned();
    for passage in passages {
        let quoted = passage.replace('\\', r"\\").replace('"', r#"\""#);
        program += &format!("(print-answer \"{quoted}\")\n");
    }
    let output = run_program(&["--dialect", dialect], &program).success();
    let natively = run_program(&["--dialect", dialect, "--jit-after", "0"], &program).success();
    for (expected, actual) in output.lines().zip(natively.lines()) {
        assert_eq!(actual, expected, "in machine code");
    }
    assert_eq!(natively.len(), output.len(), "in machine code");
    let answers = output.lines().filter_map(|line| line.strip_prefix("answer:"));
    answers.map(|answer| answer.trim().to_owned()).collect()
}

/// It has links to the manual, the examples and the benchmarks, which `cargo package` fills in.
pub fn package() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files with that extension in a folder of the package.
pub fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(package().join(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|found| found == extension));
    files.sort();
    files
}
