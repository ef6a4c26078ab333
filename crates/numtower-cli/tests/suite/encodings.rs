//! Text as people save it: each form must give the same result as clean UTF-8.

use crate::support::{run, run_among, run_piped, run_program};

const CLEAN: &str = "; Café\n(display (list \"café €\" 1/2\n  2.5))\n";
const PRINTED: &str = "(café € 1/2 2.5)";

fn saved_forms() -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{CLEAN}");
    let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows = |c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() };
    vec![
        ("UTF-8", CLEAN.into()),
        ("UTF-16LE", little(&marked.replace('\n', "\r\n"))),
        ("UTF-16LE without a mark", little(CLEAN)),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("a byte-order mark", marked.into()),
        ("Windows-1252", CLEAN.chars().map(windows).collect()),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("form feeds", CLEAN.replace('\n', "\n\x0C").into()),
        ("no final newline", CLEAN.trim_end().into()),
        ("a #! line", format!("#!/usr/bin/env numtower\n{CLEAN}").into()),
        ("no-break spaces", CLEAN.replace("  ", "\u{A0}").replace(" 1/", "\u{A0}1/").into()),
    ]
}

#[test]
fn in_a_program() {
    for (form, bytes) in saved_forms() {
        assert_eq!(run_program(&[], bytes).success(), PRINTED, "{form}");
    }
}

#[test]
fn in_piped_input() {
    for (form, bytes) in saved_forms() {
        assert_eq!(run_piped(&[], bytes).success(), PRINTED, "{form}");
    }
}

#[test]
fn in_a_data_file() {
    let text = r#"(eval (call-with-input-file "data" read) (interaction-environment))"#;
    for (form, bytes) in saved_forms() {
        assert_eq!(run_among(&[("data", &bytes)], &["-e", text]).success(), PRINTED, "{form}");
    }
}

#[test]
fn in_the_text_of_eval() {
    for (form, bytes) in saved_forms() {
        if let Some(text) = str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0')) {
            assert_eq!(run(&["-e", text]).success(), PRINTED, "{form}");
        }
    }
}
