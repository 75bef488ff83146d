//! A file's records as columns.

use std::collections::HashSet;
use std::io::Read;
use std::path::Path;

use super::cell::unquoted;
use super::column::{Marks, Texts};
use super::datum::Values;
use crate::error::too_large;
use crate::files::spelling::{Flaw, is_lost_fraction};
use crate::files::{Cell, Layout, NOT_UTF_8, Record, Sheet, needs_guard};
use crate::notice::{NOTE, announce};
use crate::text::{brief, counted, grouped, is_written_number};
use crate::{Error, Result, limits};

/// What pandas calls an index that it has read back as a column.
const UNNAMED: &str = "Unnamed: 0";

/// A name and its values.
type Column = (String, Values);

struct Table<'a> {
    path: &'a Path,
    layout: Layout,
    header: Record,
    columns: Vec<Texts>,
    /// The line of each row.
    lines: Vec<u64>,
    /// What was left out or is in doubt, in words.
    notes: Vec<String>,
}

impl Table<'_> {
    fn refusal(&self, cause: impl std::fmt::Display) -> Error {
        Error::file("read", self.path, cause)
    }

    fn note(&mut self, text: impl std::fmt::Display) {
        self.notes.push(format!("{NOTE}{text}"));
    }

    fn leave_out(&mut self, what: impl std::fmt::Display) {
        self.notes.push(format!("Not read: {what}."));
    }

    /// The record's cells as they were before writing. Blank ones beyond the width are dropped.
    fn cells(&self, mut record: Record, width: usize) -> Result<Vec<Cell>> {
        if record.is_garbled {
            return Err(self.refusal(format!("line {} {NOT_UTF_8}", record.line)));
        }
        record.cells.truncate(record.filled().len().max(width));
        for Cell { text, .. } in &mut record.cells {
            if text.starts_with('\'') && needs_guard(text) {
                text.remove(0);
            }
        }
        Ok(record.cells)
    }

    fn take_header(&mut self, record: Record) -> Result<()> {
        self.header.line = record.line;
        self.header.cells = self.cells(record, 1)?;
        self.columns = self.header.cells.iter().map(|name| Texts::named(&name.text)).collect();
        Ok(())
    }

    /// Gives its weight, in cells of 8 bytes.
    fn take_row(&mut self, record: Record) -> Result<u64> {
        let (line, width) = (record.line, self.columns.len());
        let cells = self.cells(record, width)?;
        if cells.len() != width {
            let [found, wanted] = [cells.len(), width].map(|count| counted(count, "cell"));
            let header = match self.header.line {
                1 => "the first line".into(),
                line => format!("the header in line {line}"),
            };
            return Err(self.refusal(format!("line {line} has {found}, but {header} has {wanted}")));
        }
        self.lines.push(line);
        self.columns
            .iter_mut()
            .zip(&cells)
            .for_each(|(column, cell)| column.push(&cell.text, cell.quoted));
        Ok(cells.iter().map(|cell| 1 + cell.text.len() as u64 / 21).sum())
    }

    /// A pivot's header has numbers, but also a name above a column of numbers. A row has not.
    fn check_header(&self) -> Result<()> {
        let Record { line, cells: names, .. } = &self.header;
        let is_number = |name: &Cell| !name.quoted && unquoted(&name.text).is_number();
        let heads_numbers = |(name, column): (&Cell, &Texts)| {
            !is_number(name)
                && !name.is_blank()
                && column.values().next().is_some_and(|(text, _)| unquoted(text).is_number())
        };
        let mut start = names.iter().zip(&self.columns).take_while(|(name, _)| !is_number(name));
        if let Some(number) =
            names.iter().find(|name| is_number(name)).filter(|_| !start.any(heads_numbers))
        {
            let number = brief(&number.text);
            return Err(self.refusal(format!(
                "line {line} must name the columns, but it has the number {number}"
            )));
        }
        match names.iter().position(|name| !name.quoted && is_lost_fraction(&name.text)) {
            Some(position) => {
                let place = format!("{:?}: line {line}, column {}", self.path, position + 1);
                Err(Flaw::Date.of(&names[position].text).at(place))
            }
            None => Ok(()),
        }
    }

    /// The positions of the columns that hold data. A first column without a name is an index. It
    /// is left out if it only numbers the rows.
    fn positions(&mut self) -> Result<Vec<usize>> {
        let mut positions = Vec::new();
        for position in 0..self.columns.len() {
            let column = &self.columns[position];
            let numbers_rows = || {
                let mut seen = HashSet::new();
                column.values().all(|(text, _)| {
                    is_written_number(text) && !text.contains(['-', '/']) && seen.insert(text)
                })
            };
            match (&column.name[..], positions.is_empty()) {
                _ if self.columns.len() == 1 => positions.push(position),
                ("", _) if column.values().all(|(text, _)| text.is_empty()) => {}
                ("" | UNNAMED, true) if numbers_rows() => self.leave_out(format_args!(
                    "column {}, which has no name and numbers the rows",
                    position + 1
                )),
                ("", true) => {
                    self.columns[position].name = "index".into();
                    positions.push(position);
                }
                ("", false) if !self.header.cells[position].quoted => {
                    let line = self.header.line;
                    return Err(self.refusal(format!(
                        "line {line} must name the columns, but its cell {} is empty",
                        position + 1
                    )));
                }
                _ => positions.push(position),
            }
        }
        Ok(positions)
    }

    /// The columns, if a release of ours could have written the file. They are never refused.
    fn stored(&mut self) -> Option<Vec<Column>> {
        let stored =
            self.columns.iter().map(|texts| self.layout.is_ours.then(|| texts.stored())?);
        let (stored, mut columns) = (stored.collect::<Option<Vec<_>>>()?, Vec::new());
        for (position, (texts, column)) in
            std::mem::take(&mut self.columns).iter().zip(stored).enumerate()
        {
            let (column, doubt) = texts.doubted(column, &self.layout);
            if let Some(doubt) = doubt {
                self.note(format_args!("column {:?} {doubt}.", brief(&texts.name)));
            }
            if !self.header.cells[position].quoted && is_lost_fraction(&texts.name) {
                self.note(format_args!("the name {}.", Flaw::Date.of(&texts.name)));
            }
            columns.push((texts.name.clone(), column));
        }
        Some(columns)
    }

    /// The columns of a file that another program saved.
    fn resaved(&mut self) -> Result<Vec<Column>> {
        self.check_header()?;
        let positions = self.positions()?;
        let marks = Vec::from_iter(self.columns.iter().map(|column| column.marks(&self.layout)));
        let (all_marks, mut columns) =
            (Marks::from_iter(marks.iter().flatten().copied()), Vec::new());
        for position in positions {
            let texts = std::mem::take(&mut self.columns[position]);
            let column = texts.column(&self.layout, [&marks[position], &all_marks]);
            let column = column.map_err(|(row, error)| {
                let (line, name) = (self.lines[row], brief(&texts.name));
                error.at(format!("{:?}: line {line}, column {} ({name})", self.path, position + 1))
            });
            columns.push((texts.name, column?));
        }
        Ok(columns)
    }

    fn finished(mut self) -> Result<(usize, Vec<Column>)> {
        let stored = self.stored().filter(|columns| !columns.is_empty());
        let columns = stored.map_or_else(|| self.resaved(), Ok)?;
        self.notes.iter().for_each(|note| announce(note));
        let mut seen = HashSet::new();
        if let Some((twice, _)) = columns.iter().find(|(name, _)| !seen.insert(name)) {
            return Err(self.refusal(format!(
                "the name {:?} has more than one occurrence among the columns",
                brief(twice)
            )));
        }
        Ok((self.lines.len(), columns))
    }
}

/// The number of rows, and the columns. Errors call the input by `path`.
pub fn read(path: &Path, input: impl Read) -> Result<(usize, Vec<Column>)> {
    let (Sheet { layout, titles, header, .. }, mut rows) = Sheet::open(path, input, &[])?;
    let Some(header) = header else {
        return Err(rows.find_map(Result::err).unwrap_or(Error::file("read", path, "it is empty")));
    };
    let mut table = Table {
        path,
        layout,
        header: Record::default(),
        columns: Vec::new(),
        lines: Vec::new(),
        notes: Vec::new(),
    };
    if !titles.is_empty() {
        table.leave_out(format_args!("what stands above the header in line {}", header.line));
    }
    table.take_header(header)?;
    let mut weight = 0;
    for row in rows {
        weight += table.take_row(row?)?;
        if weight > limits::TABLE_CELLS {
            return Err(too_large!(
                "{path:?} is past the limit of {} cells",
                grouped(limits::TABLE_CELLS)
            ));
        }
    }
    table.finished()
}
