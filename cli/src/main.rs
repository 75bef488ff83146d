//! The `propmod` command: arguments in, CSV or JSON out. `docs/command.md` is its manual.

mod arguments;
mod check;
mod output;
mod rows;
mod table;
mod theorems;

use std::io::{Write, stderr};
use std::path::PathBuf;
use std::process::ExitCode;

use output::{Output, Status};
use propmod::Error;

fn main() -> ExitCode {
    let (matches, mut out) = (arguments::command().get_matches(), Output::default());
    propmod::speak_as_the_command();
    let outcome = match matches.subcommand() {
        Some(("eval", arguments)) => propmod::eval(arguments::text(arguments, "FORMULA"))
            .and_then(|value| out.answer(value.summary(), Status::Done)),
        Some(("table", arguments)) => table::table(arguments, &mut out),
        Some(("steps", arguments)) => table::steps(arguments, &mut out),
        Some(("count", arguments)) => table::count(arguments, &mut out),
        Some(("summary", arguments)) => table::summary(arguments, &mut out),
        Some(("check", arguments)) => check::check(arguments, &mut out),
        Some(("prove", arguments)) => theorems::prove(arguments, &mut out),
        Some(("formula", arguments)) => theorems::formula(arguments, &mut out),
        Some(("suggest", arguments)) => theorems::suggest(arguments, &mut out),
        Some(("bounds", arguments)) => theorems::bounds(arguments, &mut out),
        Some(("status", arguments)) => {
            let file = arguments.get_one::<PathBuf>("FILE").cloned().unwrap_or_default();
            propmod::checkpoint_status(&file).and_then(|status| out.answer(status, Status::Done))
        }
        _ => unreachable!("clap asks for one of the verbs"),
    };
    let status = match outcome {
        Ok(status) => status,
        // The reader, such as `head`, has all that it wants.
        Err(_) if out.is_closed() => Status::Done,
        Err(error) => {
            let _ = writeln!(stderr(), "propmod: {error}");
            match error {
                Error::Undecided(_) => Status::Undecided,
                Error::Interrupted(_) => Status::Interrupted,
                _ => Status::Error,
            }
        }
    };
    ExitCode::from(status as u8)
}
