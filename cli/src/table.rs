//! The verbs `table`, `steps`, `count` and `summary`.

use clap::ArgMatches;
use propmod::{Result, Sweep};

use crate::arguments::text;
use crate::output::{Output, Status};
use crate::rows::{in_batches, resumable, searched};

pub fn table(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    let mut write = |sweep: Sweep, is_first| {
        let mut columns = arguments.get_many::<String>("with").into_iter().flatten();
        columns.try_fold(sweep, |sweep, more| sweep.define(more))?.write_csv(out, is_first)
    };
    in_batches(arguments, |first, mut later| {
        write(first, true)?;
        (&mut later).try_for_each(|sweep| write(sweep?, false)).map(|()| Status::Done)
    })
}

pub fn steps(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    in_batches(arguments, |sweep, _| {
        let steps = sweep.quantity(text(arguments, "QUANTITY"))?.stepping()?;
        steps.write_csv(out, true).map(|()| Status::Done)
    })
}

fn groups(arguments: &ArgMatches) -> Vec<String> {
    arguments.get_many("by").into_iter().flatten().cloned().collect()
}

pub fn summary(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    let quantity = resumable(arguments)?.quantity(text(arguments, "QUANTITY"))?;
    out.answer(quantity.summary_csv(&groups(arguments))?.trim_end(), Status::Done)
}

pub fn count(arguments: &ArgMatches, out: &mut Output) -> Result<Status> {
    if let by @ [_, ..] = &groups(arguments)[..] {
        return out.answer(resumable(arguments)?.counts_csv(by)?.trim_end(), Status::Done);
    }
    let total = searched(arguments, |first, later| {
        [Ok(first)].into_iter().chain(later).map(|sweep| sweep?.count()).sum::<Result<u64>>()
    });
    out.answer(total?, Status::Done)
}
