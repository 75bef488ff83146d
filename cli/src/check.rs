//! The verb `check`.

use clap::ArgMatches;
use propmod::{Error, Result, Verdict};
use serde_json::{Value, json};

use crate::arguments::text;
use crate::output::{Output, Status};
use crate::rows::searched;

/// The fields of every answer. `text` is what a person would be shown.
fn fields(verdict: &str, text: impl ToString) -> Value {
    json!({ "verdict": verdict, "text": text.to_string(), "notes": propmod::notes_of_the_command() })
}

pub fn check(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    let statement = text(arguments, "STATEMENT");
    let verdict = searched(arguments, |first, later| {
        first
            .conjecture(statement)?
            .check_with(&mut later.map(|sweep| sweep?.conjecture(statement)))
    });
    report(verdict, arguments, out)
}

/// Prints a verdict, in words or as JSON.
pub fn report(
    verdict: Result<Verdict>,
    arguments: &ArgMatches,
    out: &mut Output,
) -> Result<Status> {
    let verdict = match verdict {
        // It is not known whether some row belongs to the range.
        Err(error @ Error::Undecided(_)) if arguments.get_flag("json") => {
            return out.answer(fields("undecided", error), Status::Undecided);
        }
        other => other?,
    };
    let (word, status) = match verdict.is_refuted() {
        true => ("counterexample", Status::Counterexample),
        false if verdict.is_proved() => ("proved", Status::Done),
        false if verdict.held() => ("held", Status::Done),
        false => ("undecided", Status::Undecided),
    };
    if !arguments.get_flag("json") {
        // The notes have gone to standard error.
        let (text, notes) = (verdict.to_string(), propmod::notes_of_the_command());
        let lines = text.lines().filter(|line| notes.iter().all(|note| note != line));
        return out.answer(Vec::from_iter(lines).join("\n"), status);
    }
    let mut fields = fields(word, &verdict);
    fields["rows"] = verdict.rows().to_string().into();
    if let Some(values) =
        verdict.refuted_by().ok().or(verdict.undecided()).map(|row| row.variables())
    {
        fields["witness"] = Value::from_iter(values);
    }
    if let Ok(witness) = verdict.refuted_by() {
        fields["sides"] = Value::from_iter(witness.sides());
    }
    out.answer(fields, status)
}
