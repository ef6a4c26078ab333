//! The examples in README.md and docs/.
//!
//! In a `scheme` block, `EXPR ; => TEXT` must write `TEXT`, or raise a condition if that is `error`.
//! A dialect may follow the word `scheme`. In a `console` block, each `$ COMMAND` must print the
//! lines below it. If those begin with `> `, they are a session at the prompt.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::support::{NUMTOWER, answers, files_in, outcome, package};
use crate::terminal::Terminal;

#[test]
fn scheme_blocks() {
    check_blocks("scheme", |block, dialect| {
        // The last check shows that whatever follows the block's own checks runs cleanly too.
        let block = format!("{block}'end ; => end\n");
        let (mut passages, mut expected) = (Vec::new(), Vec::new());
        let mut rest = block.as_str();
        while let Some((passage, after)) = rest.split_once("; => ") {
            let answer;
            (answer, rest) = after.split_once('\n').unwrap();
            passages.push(passage);
            expected.push(answer.trim());
        }
        let answers = answers(dialect.unwrap_or("extended"), passages.iter().copied());
        assert_eq!(answers.len(), expected.len(), "{block}");
        let checks = passages.iter().zip(expected).zip(answers);
        checks.filter_map(|((code, wanted), found)| mismatch(code, wanted, &found)).collect()
    });
}

#[test]
fn console_blocks() {
    check_blocks("console", |block, _| {
        let check = |(line, wanted): (&str, &str)| {
            let found =
                if wanted.starts_with("> ") { converse(line, wanted) } else { run_in_shell(line) };
            mismatch(line, wanted, &found)
        };
        exchanges(block, "$ ").into_iter().filter_map(check).collect()
    });
}

/// Gives `check` the text and the option of each block in `language`, and collects its complaints.
fn check_blocks(language: &str, check: impl Fn(&str, Option<&str>) -> Vec<String>) {
    let (mut blocks, mut complaints) = (0, Vec::new());
    for page in files_in(".", "md").into_iter().chain(files_in("docs", "md")) {
        let text = fs::read_to_string(&page).unwrap();
        for fenced in text.split("\n```").skip(1).step_by(2) {
            let (info, block) = fenced.split_once('\n').unwrap();
            let mut info = info.split(' ');
            if info.next() == Some(language) {
                blocks += 1;
                let found = check(&format!("{block}\n"), info.next());
                let name = page.file_name().unwrap().display();
                complaints.extend(found.iter().map(|complaint| format!("{name}: {complaint}")));
            }
        }
    }
    assert!(blocks > 0 && complaints.is_empty(), "{}", complaints.join("\n\n"));
}

fn mismatch(example: &str, wanted: &str, found: &str) -> Option<String> {
    let (example, wanted, found) = (example.trim(), wanted.trim_end(), found.trim_end());
    (wanted != found).then(|| format!("{example}\ngave\n{found}\nnot\n{wanted}"))
}

/// Each line that begins with `prompt`, without it, and the lines up to the next such.
fn exchanges<'a>(text: &'a str, prompt: &str) -> Vec<(&'a str, &'a str)> {
    let split = |exchange: &'a str| exchange.split_once('\n').unwrap_or((exchange, ""));
    text.strip_prefix(prompt).expect(text).split(&format!("\n{prompt}")).map(split).collect()
}

fn run_in_shell(line: &str) -> String {
    let built = Path::new(NUMTOWER).parent().unwrap();
    let path = format!("{}:{}", built.display(), env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", path).env("NO_COLOR", "1");
    outcome(shell.current_dir(package())).stdout
}

/// Types each input of `session` at the prompt, and gives what the terminal showed after the greeting.
fn converse(line: &str, session: &str) -> String {
    let args: Vec<_> = line.split(' ').skip(1).collect();
    let state = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(&args, &[("TERM", "dumb")], state.path());
    terminal.expect("\n> ");
    let mut shown = String::new();
    for (input, _) in exchanges(session, "> ") {
        terminal.press(&format!("{input}\n"));
        shown += &format!("> {}\n", terminal.expect("\n> "));
    }
    shown
}
