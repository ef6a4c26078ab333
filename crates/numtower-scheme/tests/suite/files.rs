//! Files: encodings, `include`, `load`, and failures to read or write.

use std::fs;
use std::path::PathBuf;

use numtower_scheme::{ErrorKind, Program};
use tempfile::TempDir;

use crate::support::{assert_refused, error_of, run, value_of};

fn save(folder: &TempDir, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.path().join(name);
    fs::write(&path, content).unwrap();
    path
}

/// `text`, which must be within Latin-1, as various systems would save it.
fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|c| c as u8).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
    ]
}

#[test]
fn every_encoding_gives_the_same_program_and_data() {
    let folder = TempDir::new().unwrap();
    let text = "#!/bin/numtower\n; naïve\n(list\u{A0}1.5\x0C\"é\nb\" #\\ü) ; end\n";
    for bytes in as_saved(text) {
        let path = save(&folder, "saved.scm", bytes);
        let expected = "(1.5 \"é\\nb\" #\\ü)";
        assert_eq!(run(Program::open(&path).unwrap()).unwrap(), expected);
        assert_eq!(value_of(&format!("(include {path:?})")), expected);
        assert_eq!(value_of(&format!("(cdr (call-with-input-file {path:?} read))")), expected);
        let lines = "(lambda (port) (read-line port) (read-line port))";
        assert_eq!(value_of(&format!("(call-with-input-file {path:?} {lines})")), "\"; naïve\"");
    }
}

#[test]
fn include_looks_beside_the_including_file() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("parts")).unwrap();
    save(&folder, "parts/outer.scm", "(define a 1) (include-ci \"inner.scm\")");
    save(&folder, "parts/inner.scm", "(DEFINE B 2)");
    let main = save(&folder, "main.scm", "(let () (include \"parts/outer.scm\") (+ a b))");
    assert_eq!(run(Program::open(main).unwrap()).unwrap(), "3");
}

#[test]
fn a_fault_in_another_file_is_placed_there() {
    let folder = TempDir::new().unwrap();
    let faulty = save(&folder, "faulty.scm", "1\n(if)");
    for keyword in ["include", "load"] {
        let error = error_of(&format!("({keyword} {faulty:?})"));
        assert_eq!(error.location().unwrap().to_string(), format!("{}:2:1", faulty.display()));
    }
    let circular = save(&folder, "circular.scm", "(include \"./circular.scm\")");
    assert_refused(&[(&format!("(include {circular:?})"), "includes itself")]);
}

#[test]
fn files_are_written_read_and_deleted() {
    let folder = TempDir::new().unwrap();
    let path = save(&folder, "data", "to be replaced");
    let text = format!(
        "(define name {path:?})
         (with-output-to-file name (lambda () (write '(1/3 \"λ\"))))
         (define datum (with-input-from-file name read))
         (define existed (file-exists? name))
         (define ready (call-with-input-file name char-ready?))
         (delete-file name)
         (list datum ready existed (file-exists? name))"
    );
    assert_eq!(value_of(&text), "((1/3 \"λ\") #t #t #f)");
}

#[test]
fn a_file_that_is_never_closed_is_still_written() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("forgotten");
    value_of(&format!("(display 42 (open-output-file {path:?}))"));
    assert_eq!(fs::read_to_string(path).unwrap(), "42");
}

#[test]
fn an_unusable_file_is_named() {
    let folder = TempDir::new().unwrap();
    let missing = folder.path().join("no/such");
    for (usage, path) in [
        ("(open-input-file PATH)", &*missing),
        ("(open-output-file PATH)", &missing),
        ("(delete-file PATH)", &missing),
        ("(include PATH)", &missing),
        ("(load PATH)", &missing),
        ("(call-with-input-file PATH read)", folder.path()),
    ] {
        let error = error_of(&usage.replace("PATH", &format!("{path:?}")));
        assert_eq!(error.kind(), ErrorKind::File, "{usage}");
        assert!(error.message().contains(path.to_str().unwrap()), "{error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported_whether_or_not_the_file_is_closed() {
    let reason = "cannot write to /dev/full: No space left on device";
    assert_refused(&[
        ("(with-output-to-file \"/dev/full\" newline)", reason),
        ("(newline (open-output-file \"/dev/full\"))", reason),
    ]);
}

#[test]
fn a_binary_file_keeps_every_byte() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("bytes");
    let text = format!(
        "(call-with-port (open-binary-output-file {path:?})
           (lambda (port) (write-bytevector #u8(255 254 13 10) port) (write-u8 0 port)))
         (read-bytevector 9 (open-binary-input-file {path:?}))"
    );
    assert_eq!(value_of(&text), "#u8(255 254 13 10 0)");
    assert_eq!(fs::read(path).unwrap(), [255, 254, 13, 10, 0]);
}
