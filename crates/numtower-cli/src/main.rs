//! The `numtower` command.

mod arguments;
mod memory;
mod prompt;
mod report;

use std::io::{self, BufWriter, Cursor, IsTerminal};
use std::process;

use numtower_scheme::{Error, ErrorKind, Interpreter, Object, Program};

use arguments::Arguments;

const SUCCESS: i32 = 0;
const FAILURE: i32 = 1;
/// What a shell reports for a process that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

const OUTPUT_BUFFER_BYTES: usize = 64 << 10;

fn main() {
    let arguments = Arguments::read();
    let on_screen = io::stdout().is_terminal();
    let interactive = on_screen && arguments.reads_standard_input() && io::stdin().is_terminal();

    let context = arguments.context();
    let mut interpreter = if interactive {
        prompt::interpreter(context)
    } else if on_screen {
        Interpreter::new(context)
    } else {
        let output = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, io::stdout());
        Interpreter::with_output(context, output)
    };
    match arguments.jit_after {
        Some(runs) => interpreter.compile_after(runs),
        None if arguments.jit_log => interpreter.log_compilation(),
        None => interpreter.set_jit(!arguments.no_jit),
    }
    interpreter.set_sandbox(arguments.sandbox);
    interpreter.set_fold_case(arguments.fold_case);
    interpreter.set_command_line(arguments.command_line());
    if let Some(bytes) = arguments.max_memory.or_else(memory::default_limit) {
        interpreter.set_max_memory(bytes);
    }
    if arguments.dialect.is_none() {
        interpreter.warn_of_negative_zero(Some(report::caution));
    }
    for folder in &arguments.library_folders {
        interpreter.add_library_folder(folder);
    }

    let ran = if interactive {
        prompt::converse(&mut interpreter)
    } else {
        run(&mut interpreter, &arguments).map(|()| SUCCESS)
    };
    // Exiting here also saves freeing the heap object by object.
    process::exit(conclude(ran, interpreter.flush()));
}

fn run(interpreter: &mut Interpreter, arguments: &Arguments) -> Result<(), Error> {
    let prepare = |program: Program| match arguments.dialect {
        Some(_) => program,
        None => program.choosing_its_dialect(),
    };
    if let Some(text) = &arguments.eval {
        // As bytes, the text is decoded just as a file would be.
        let text = Cursor::new(text.as_encoded_bytes().to_vec());
        let last = interpreter.run(prepare(Program::from_stream("command line", text)))?;
        print(interpreter, &last)?;
    } else if let Some(file) = arguments.program.first() {
        interpreter.run(prepare(Program::open(file)?))?;
    } else {
        let mut program = prepare(Program::from_standard_input());
        while let Some(values) = interpreter.step(&mut program)? {
            print(interpreter, &values)?;
        }
    }
    Ok(())
}

fn print(interpreter: &mut Interpreter, values: &[Object]) -> Result<(), Error> {
    values.iter().try_for_each(|value| interpreter.print_line(&interpreter.written(value)?))
}

/// Reports what went wrong in running and in the last flush, and gives the exit status.
fn conclude(ran: Result<i32, Error>, flushed: Result<(), Error>) -> i32 {
    // A full disk fails the flush just as it failed the program, and needs only one report.
    let is_news = |late: &Error| !ran.as_ref().is_err_and(|e| e.message().contains(late.message()));
    let late = flushed.err().filter(is_news);
    let status = ran.unwrap_or_else(|error| status_after(&error));
    match late.map(|error| status_after(&error)) {
        Some(FAILURE) if status == SUCCESS => FAILURE,
        _ => status,
    }
}

fn status_after(error: &Error) -> i32 {
    match error.kind() {
        ErrorKind::Exit(status) => status,
        ErrorKind::ClosedPipe => SUCCESS,
        _ => {
            report::error(error);
            FAILURE
        }
    }
}
