//! A sweep's rows as CSV, written as they come.

use std::cell::OnceCell;
use std::fmt::Write as _;
use std::io::Write;
use std::sync::{Mutex, PoisonError};

use crate::files::{csv_cell, csv_header, csv_line};
use crate::formula::{PROBABLE, Program};
use crate::notice::announce;
use crate::search::Task;
use crate::sweep::{Cell, Column, Plan, Row};
use crate::{Error, Result, Sweep};

struct Lines<'a> {
    columns: &'a [Column],
    /// With the header, which waits for the first row so that a refused sweep prints nothing.
    out: Mutex<(&'a mut (dyn Write + Send), Option<String>)>,
}

impl Lines<'_> {
    fn write(&self, text: &str) -> Result<()> {
        let (out, header) = &mut *self.out.lock().unwrap_or_else(PoisonError::into_inner);
        out.write_all(header.take().unwrap_or_default().as_bytes())
            .and_then(|()| out.write_all(text.as_bytes()))
            .and_then(|()| out.flush())
            .map_err(|cause| Error::File(format!("cannot write the table: {cause}")))
    }
}

impl Task for Lines<'_> {
    /// The lines that are not written yet.
    type State = String;
    const CHUNK: u128 = 1_000;

    fn absorb(&self, text: &mut String, row: &Row) -> Result<()> {
        let (start, failure) = (text.len(), OnceCell::new());
        csv_line(text, self.columns, |text, column| match column.word(row) {
            Some(word) => text.write_str(itoa::Buffer::new().format(word)),
            None => match column.cell(row) {
                Ok(Cell::Exact(value)) => write!(text, "{value}"),
                Ok(Cell::Truth(value)) => write!(text, "{value}"),
                Ok(Cell::Float(value)) => write!(text, "{value:?}"),
                Ok(Cell::Set(set)) => text.write_str(&csv_cell(&set, false)),
                Ok(Cell::Of(data, row)) => text.write_str(&data.get(row).csv()),
                Ok(Cell::Blank) => Ok(()),
                Err(error) => failure.set(error).map_err(|_| std::fmt::Error),
            },
        });
        failure.into_inner().map_or(Ok(()), Err).inspect_err(|_| text.truncate(start))
    }

    fn merge(&self, _: &mut String, text: String) -> Result<()> {
        if text.is_empty() { Ok(()) } else { self.write(&text) }
    }
}

impl Sweep {
    /// Writes the rows of its table as CSV, in order and in constant memory, after a line of the
    /// columns' names if `header` is true. It needs no polars. After an error, the rows before it
    /// have been written.
    ///
    /// ```
    /// let mut text = Vec::new();
    /// propmod::Sweep::over("a = 33, b = 53")?.write_csv(&mut text, true)?;
    /// assert_eq!(text, b"a,b,c,L,recursion_depth,frobenius\n33,53,1,13,3,40\n");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn write_csv(&self, out: &mut (dyn Write + Send), header: bool) -> Result<()> {
        let names = csv_header(self.columns.iter().map(|column| &column.name[..]));
        let lines =
            Lines { columns: &self.columns, out: Mutex::new((out, header.then_some(names))) };
        Plan::unless_empty(&self.tabulating())?.map(|plan| plan.run(&lines)).transpose()?;
        self.announce_doubt(None);
        lines.write("")
    }

    /// A table cannot say that a prime was only probable, or that rows were left out for their empty
    /// cells. So that is said when the table is made.
    pub(crate) fn announce_doubt(&self, own: Option<&Program>) {
        if self.formulas().chain(self.column_formulas()).chain(own).any(Program::is_probable) {
            announce(PROBABLE);
        }
        if self.space.outline.skips && self.space.source.dataset().is_some() {
            announce(&format!("The rows are those of {}.", self.space.source.prose()));
        }
    }
}
