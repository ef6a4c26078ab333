//! Any bytes, as a file of Scheme: each datum prints and reads back, and compiles or is refused.

#![no_main]

use libfuzzer_sys::fuzz_target;
use numtower::Context;
use numtower_scheme::{Interpreter, Program};

/// Compiles each datum as the body of a procedure that is never called, so no fuzzed code runs.
/// `include` is disabled, as it would read files that the input names.
const DRIVER: &str = r#"
    (define-syntax include (syntax-rules ()))
    (define-syntax include-ci (syntax-rules ()))
    (define port (open-input-file (car (command-line))))
    (define (reread datum)
      (let ((text (open-output-string)))
        (write datum text)
        (read (open-input-string (get-output-string text)))))
    (let next ()
      (let ((datum (guard (e ((read-error? e) #f) ((file-error? e) (eof-object))) (read port))))
        (unless (eof-object? datum)
          (unless (equal? datum (reread datum)) (error "it reads back differently:" datum))
          (guard (e (#t #f)) (eval (list 'lambda '() datum #f) (interaction-environment)))
          (next))))"#;

fuzz_target!(|bytes: &[u8]| {
    // Huge numerals are legal, but would leave time for little else.
    let context = Context::default().with_max_bits(4096);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let mut interpreter = Interpreter::with_output(context, std::io::sink());
    interpreter.set_command_line(vec![file.path().display().to_string()]);
    interpreter.run(Program::from_text("driver", DRIVER)).unwrap();
});
