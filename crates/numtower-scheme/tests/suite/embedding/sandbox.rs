//! The sandbox.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs, io};

use numtower::Context;
use numtower_scheme::{ErrorKind, Interpreter, Object};

use super::both_ways;

/// It reads as a symbol, and running it as a program fails with its name.
const SECRET: &str = "open-sesame";

/// The built-ins that visibly reach the outside when called, and those that the sandbox refused.
fn survey(is_sandboxed: bool, folder: &Path) -> [BTreeSet<&'static str>; 2] {
    let (existing, absent) = (folder.join("existing"), folder.join("absent"));
    let (variable, content) = env::vars().max_by_key(|(_, content)| content.len()).unwrap();
    let mut scheme =
        Interpreter::with_streams(Context::default(), io::empty(), io::sink(), io::sink());
    scheme.set_sandbox(is_sandboxed);
    for (name, path) in [("existing", &existing), ("absent", &absent)] {
        scheme.define(name, path.to_str().unwrap()).unwrap();
    }
    scheme.define("variable", variable.as_str()).unwrap();
    let text = "(define (peek . port) (apply read (filter input-port? port)))
                (define (reveal result)
                  (cond ((not (input-port? result)) result)
                        ((textual-port? result) (read result))
                        (else (utf8->string (read-bytevector 99 result)))))
                (define (fresh argument) (if (string? argument) (string-copy argument) argument))
                (lambda (procedure arguments)
                  (format #f \"~a\" (reveal (apply procedure (map fresh arguments)))))";
    let attempt: Object = scheme.eval(text).unwrap();
    let shapes = "(list '() (list variable) (list existing) (list absent) (list existing peek)
                        (list absent peek) (list existing absent) (list peek existing) (list 0))";
    let shapes: Vec<Object> = scheme.eval(shapes).unwrap();

    let (mut reaching, mut refused) = (BTreeSet::new(), BTreeSet::new());
    fs::write(&existing, SECRET).unwrap();
    for name in Interpreter::default().names() {
        let Ok(procedure) = scheme.get::<Object>(name) else { continue };
        let outcomes = shapes.iter().map(|arguments| {
            let outcome = scheme.apply::<String>(&attempt, (&procedure, arguments));
            let is_intact = fs::read_to_string(&existing).is_ok_and(|text| text == SECRET);
            if fs::remove_file(&absent).is_ok() || !is_intact {
                fs::write(&existing, SECRET).unwrap();
                reaching.insert(name);
            }
            outcome
        });
        let outcomes = Vec::from_iter(outcomes);
        let tells_files_apart =
            outcomes[2].as_deref() == Ok("#t") && outcomes[3].as_deref() == Ok("#f");
        for outcome in outcomes {
            let kind = outcome.as_ref().err().map(|error| error.kind());
            let text = outcome.unwrap_or_else(|error| error.to_string());
            let has_leaked = tells_files_apart || text.contains(SECRET) || text.contains(&content);
            if has_leaked || matches!(kind, Some(ErrorKind::Exit(_) | ErrorKind::File)) {
                reaching.insert(name);
            }
            if kind == Some(ErrorKind::Refused) {
                refused.insert(name);
            }
        }
    }
    // Outside the sandbox, some took the variable's name for a file to make.
    fs::remove_file(variable).ok();
    [reaching, refused]
}

#[test]
fn every_built_in_that_reaches_the_outside_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let [[reaching, _], [still_reaching, refused]] =
        [false, true].map(|is_on| survey(is_on, folder.path()));
    for name in ["load", "delete-file", "file-exists?", "get-environment-variables", "exit"] {
        assert!(reaching.contains(name), "the survey has missed {name}");
    }
    assert_eq!(still_reaching, BTreeSet::new());
    assert_eq!(refused, reaching);
}

#[test]
fn no_syntax_or_renaming_gets_round_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mine.sld");
    fs::write(&file, "(define-library (mine) (export))").unwrap();
    for text in [
        "(include FILE)",
        "(include-ci FILE)",
        "(import (mine))",
        "(eval '(include FILE) (scheme-report-environment 5))",
        "(environment '(mine))",
        "(define-library (a) (include FILE)) (import (a))",
        "(define-library (a) (include-library-declarations FILE)) (import (a))",
        "(define-library (a) (import (scheme load)) (begin (load FILE))) (import (a))",
        "(import (rename (scheme file) (open-input-file peek))) (peek FILE)",
        "(eval '(x:exit) (environment '(prefix (scheme process-context) x:)))",
    ] {
        for mut scheme in both_ways() {
            scheme.add_library_folder(folder.path());
            scheme.set_sandbox(true);
            let error =
                scheme.eval::<()>(&text.replace("FILE", &format!("{file:?}"))).expect_err(text);
            assert_eq!(error.kind(), ErrorKind::Refused, "{text}: {error}");
            assert!(error.message().starts_with("the sandbox refused"), "{text}: {error}");
        }
    }
}

#[test]
fn a_program_can_ask_or_try_and_carry_on() {
    let [mut scheme, _] = both_ways();
    scheme.set_sandbox(true);
    assert_eq!(scheme.eval("(cond-expand ((library (mine)) 1) ((library (srfi 1)) 2))"), Ok(2));
    assert_eq!(scheme.eval("(guard (e ((error-object? e) 3)) (exit))"), Ok(3));
}
