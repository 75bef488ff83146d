//! The verbs `prove`, `formula`, `bounds` and `suggest`.

use std::path::PathBuf;

use clap::ArgMatches;
use propmod::{Certificate, Result};

use crate::arguments::text;
use crate::check::report;
use crate::output::{Output, Status};
use crate::rows::whole;

/// A formula as a cell of CSV. One that starts with a minus is bracketed, or a spreadsheet would run it.
fn cell(formula: &str) -> String {
    let is_signed = formula.starts_with('-') && formula.contains(char::is_alphabetic);
    propmod::csv_cell(&if is_signed { format!("({formula})") } else { formula.into() }, false)
}

/// Writes the certificate if `--certificate` asks for it. An answer that needs none stands all the same.
fn keep(certificate: Result<Certificate>, arguments: &ArgMatches) -> Result<()> {
    match (arguments.get_one::<PathBuf>("certificate"), certificate) {
        (Some(path), Ok(certificate)) => certificate.save(path)?,
        (Some(path), Err(reason)) => eprintln!("Note: {path:?} was not written: {reason}."),
        (None, _) => {}
    }
    Ok(())
}

pub fn prove(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    let verdict = whole(arguments)?.conjecture(text(arguments, "STATEMENT"))?.prove();
    verdict.iter().try_for_each(|verdict| keep(verdict.certificate(), arguments))?;
    report(verdict, arguments, out)
}

pub fn formula(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    let formula = whole(arguments)?.quantity(text(arguments, "QUANTITY"))?.formula()?;
    keep(formula.certificate(), arguments)?;
    let choices = formula.choices();
    let names =
        choices[0].variables().into_iter().map(|(name, _)| propmod::csv_cell(&name, false) + ",");
    let mut lines = String::from_iter(names) + "period,residue,polynomial,from";
    for one in choices {
        let values = String::from_iter(one.variables().into_iter().map(|(_, value)| value + ","));
        let (period, from) = (one.period(), one.holds_from());
        for residue in 0..period {
            let line =
                |text: String| format!("\n{values}{period},{residue},{},{from}", cell(&text));
            lines.extend(one.polynomial(residue).map(line));
        }
    }
    out.answer(lines, Status::Done)
}

pub fn bounds(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    let bounds = whole(arguments)?.bounds(text(arguments, "X"), text(arguments, "Y"))?;
    out.answer(bounds.csv()?.trim_end(), Status::Done)
}

pub fn suggest(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    let mut more = arguments.get_many::<String>("with").into_iter().flatten();
    let sweep = more.try_fold(whole(arguments)?, |sweep, columns| sweep.define(columns))?;
    let found = sweep.suggest(text(arguments, "QUANTITY"))?;
    out.answer(found.csv().trim_end(), Status::Done)
}
