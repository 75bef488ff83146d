//! Rows kept as columns, ready to become a frame.

use std::fmt::{Display, Write};

use std::sync::{Arc, Mutex};

use crate::error::{invalid, too_large};
use crate::files::table::Data;
use crate::files::{csv_cell, csv_header, csv_line};
use crate::search::{Task, side_by_side};
use crate::sweep::{Block, Cell, Column, Part, Plan, Row, RowFormula, Source};
use crate::text::{brief, grouped};
use crate::{Error, Result, Sweep, limits};

/// A column starts as `Words`, and takes another form at the first cell that needs one.
pub enum Cells {
    Words(Vec<i64>),
    Truths(Vec<bool>),
    Floats(Vec<f64>),
    /// Exact values or sets, each ended by a line break. An empty line is a null.
    Lines {
        text: String,
        count: usize,
    },
    /// Some rows of a column of the user's table.
    Of(Arc<dyn Data>, Vec<usize>),
}

impl Cells {
    fn push(&mut self, cell: Cell) {
        match (&mut *self, cell) {
            (Cells::Truths(truths), Cell::Truth(value)) => truths.push(value),
            (Cells::Floats(floats), Cell::Float(value)) => floats.push(value),
            (Cells::Words(words), Cell::Exact(value)) if let Some(word) = value.to_i64() => {
                words.push(word)
            }
            (Cells::Of(_, rows), Cell::Of(_, row)) => rows.push(row),
            (_, Cell::Exact(value)) => self.push_line(value),
            (_, Cell::Set(text)) => self.push_line(text),
            (_, Cell::Blank) => self.push_line(""),
            // A column has one kind of value, so these are a column's first cell.
            (_, Cell::Truth(value)) => *self = Cells::Truths(vec![value]),
            (_, Cell::Float(value)) => *self = Cells::Floats(vec![value]),
            (_, Cell::Of(data, row)) => *self = Cells::Of(data, vec![row]),
        }
    }

    fn push_line(&mut self, value: impl Display) {
        if let Cells::Lines { text, count } = self.as_lines() {
            let _ = writeln!(text, "{value}"); // writing to a String cannot fail
            *count += 1;
        }
    }

    fn as_lines(&mut self) -> &mut Cells {
        if let Cells::Words(words) = self {
            let text = words.iter().map(|word| format!("{word}\n")).collect();
            *self = Cells::Lines { text, count: words.len() };
        }
        self
    }

    /// `room` is how many cells the column will come to, if that is known.
    fn append(&mut self, later: &mut Cells, room: usize) -> Option<()> {
        fn extend<T: Copy>(cells: &mut Vec<T>, later: &[T], room: usize) -> Option<()> {
            cells.try_reserve(later.len().max(room.saturating_sub(cells.len()))).ok()?;
            cells.extend_from_slice(later);
            Some(())
        }
        match (&mut *self, &mut *later) {
            (Cells::Words(cells), Cells::Words(more)) => extend(cells, more, room)?,
            (Cells::Truths(cells), Cells::Truths(more)) => extend(cells, more, room)?,
            (Cells::Floats(cells), Cells::Floats(more)) => extend(cells, more, room)?,
            (Cells::Of(_, rows), Cells::Of(_, more)) => extend(rows, more, room)?,
            (Cells::Lines { text, count }, Cells::Lines { text: more, count: added }) => {
                text.try_reserve(more.len()).ok()?;
                text.push_str(more);
                *count += *added;
            }
            (_, Cells::Words(none)) if none.is_empty() => {}
            (Cells::Words(none), _) if none.is_empty() => std::mem::swap(self, later),
            (Cells::Words(_), Cells::Lines { .. }) | (Cells::Lines { .. }, Cells::Words(_)) => {
                later.as_lines();
                self.as_lines().append(later, room)?;
            }
            _ => unreachable!("a column has one kind of value"),
        }
        Some(())
    }

    fn as_csv(&self) -> Box<dyn Iterator<Item = String> + '_> {
        let float = |x: &f64| if x.is_nan() { String::new() } else { format!("{x:?}") };
        match self {
            Cells::Words(cells) => Box::new(cells.iter().map(i64::to_string)),
            Cells::Truths(cells) => Box::new(cells.iter().map(bool::to_string)),
            Cells::Floats(cells) => Box::new(cells.iter().map(float)),
            Cells::Of(data, rows) => Box::new(rows.iter().map(|row| data.get(*row).csv())),
            Cells::Lines { text, .. } => Box::new(
                text.lines()
                    .map(|line| if line.is_empty() { line.into() } else { csv_cell(line, false) }),
            ),
        }
    }

    /// Its size in a frame, in units of 8 bytes.
    fn weight(&self) -> usize {
        match self {
            Cells::Words(cells) => cells.len(),
            Cells::Truths(cells) => cells.len(),
            Cells::Floats(cells) => cells.len(),
            Cells::Of(_, rows) => rows.len(),
            Cells::Lines { text, count } => 2 * count + text.len() / 8,
        }
    }
}

#[derive(Default)]
pub struct Table {
    pub names: Vec<String>,
    pub columns: Vec<Cells>,
    pub rows: usize,
}

fn past_the_limit(rows: impl Display, cells: f64) -> Error {
    too_large!(
        "a table of {} rows needs about {} GB, past the limit of {} GB; `check`, `summary_by` and \
         `histogram` need no table, and `sample` and `shard` make a smaller one",
        grouped(rows),
        grouped((cells * 8e-9).ceil()),
        limits::TABLE_CELLS * 8 / 1_000_000_000
    )
}

pub fn wanted_rows(count: usize) -> Result<usize> {
    Ok(crate::sweep::count("the number of rows", &count, limits::LIST_ITEMS as u64)? as usize)
}

impl Table {
    pub fn new(names: Vec<String>) -> Result<Table> {
        if let Some(twice) = (0..names.len()).find(|&i| names[..i].contains(&names[i])) {
            return Err(invalid!(
                "the result has its own column {:?}; rename yours",
                brief(&names[twice])
            ));
        }
        Ok(Table {
            columns: names.iter().map(|_| Cells::Words(Vec::new())).collect(),
            names,
            rows: 0,
        })
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item = Cell>) -> Result<()> {
        self.columns.iter_mut().zip(cells).for_each(|(column, cell)| column.push(cell));
        self.rows += 1;
        self.fits(self.rows)
    }

    pub fn csv(&self) -> String {
        let mut columns = Vec::from_iter(self.columns.iter().map(Cells::as_csv));
        let mut text = csv_header(self.names.iter().map(String::as_str));
        for _ in 0..self.rows {
            let cells = columns.iter_mut().flat_map(Iterator::next);
            csv_line(&mut text, cells, |text, cell| text.write_str(&cell));
        }
        text
    }

    /// Whether `rows` rows like those so far are within the limit.
    fn fits(&self, rows: usize) -> Result<()> {
        let weight = self.columns.iter().map(Cells::weight).sum::<usize>();
        match weight as f64 / self.rows.max(1) as f64 * rows as f64 {
            cells if cells > limits::TABLE_CELLS as f64 => Err(past_the_limit(rows, cells)),
            _ => Ok(()),
        }
    }
}

struct Tabulate<'a> {
    columns: &'a [Column],
    /// The number of rows, or 0 if filters leave that open.
    rows: usize,
    /// The buffers of merged chunks. Fresh memory costs about as much as computing its rows.
    spare: Mutex<Vec<Vec<i64>>>,
}

impl Tabulate<'_> {
    #[inline(always)]
    fn begin(&self, table: &mut Table) {
        if table.rows == 0 {
            let column = || {
                Cells::Words(
                    self.spare.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_default(),
                )
            };
            table.columns.resize_with(self.columns.len(), column);
        }
    }
}

impl Task for Tabulate<'_> {
    type State = Table;
    // Each merge wakes every thread, and a wave's rows wait in memory.
    const CHUNK: u128 = 16_384;
    const CHUNKS: u128 = 6;

    /// An error ends the whole table, so it does no harm to store a part of its row.
    #[inline(always)]
    fn absorb(&self, table: &mut Table, row: &Row) -> Result<()> {
        self.begin(table);
        for (cells, column) in table.columns.iter_mut().zip(self.columns) {
            match (cells, column.word(row)) {
                (Cells::Words(words), Some(word)) => words.push(word),
                (cells, _) => cells.push(column.cell(row)?),
            }
        }
        table.rows += 1;
        Ok(())
    }

    fn skim(&self, table: &mut Table, block: &Block) -> Option<Result<()>> {
        let all =
            self.columns.iter().map(|column| block.cells(column)).collect::<Option<Vec<_>>>()?;
        self.begin(table);
        for ((cells, column), values) in table.columns.iter_mut().zip(self.columns).zip(all) {
            let words = (0..block.rows()).map(|row| values.word(row));
            match cells {
                _ if column.is_truth_value() => {
                    words.for_each(|word| cells.push(Cell::Truth(word == 1)))
                }
                Cells::Words(cells) => values.append_to(cells, block.rows()),
                _ => words.for_each(|word| cells.push_line(word)),
            }
        }
        table.rows += block.rows();
        Some(Ok(()))
    }

    fn merge(&self, earlier: &mut Table, later: Table) -> Result<()> {
        earlier.columns.resize_with(self.columns.len(), || Cells::Words(Vec::new()));
        earlier.rows += later.rows;
        let pairs = earlier.columns.iter_mut().zip(later.columns);
        let mut pairs = Vec::from_iter(pairs.map(|(cells, more)| (cells, more, None)));
        side_by_side(&mut pairs, |(cells, more, stored)| {
            *stored = cells.append(more, self.rows);
            if let (Cells::Words(buffer), Ok(mut spare)) = (more, self.spare.lock()) {
                buffer.clear();
                spare.push(std::mem::take(buffer));
            }
        });
        let rows = self.rows.max(earlier.rows);
        if pairs.iter().any(|(.., stored)| stored.is_none()) {
            return Err(too_large!(
                "there is not enough memory for a table of {} rows",
                grouped(rows)
            ));
        }
        earlier.fits(rows)
    }
}

impl Sweep {
    fn names(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }

    pub(crate) fn all_rows(&self) -> Result<Table> {
        let sweep = self.tabulating();
        let Some(plan) = Plan::unless_empty(&sweep)? else { return Table::new(self.names()) };
        let candidates = plan.range.end - plan.range.start;
        let cells = candidates as f64 * self.columns.len() as f64;
        if cells > limits::TABLE_CELLS as f64 {
            return Err(past_the_limit(candidates, cells));
        }
        let rows = if plan.may_skip() { 0 } else { candidates as usize };
        let mut table =
            plan.run(&Tabulate { columns: &self.columns, rows, spare: Mutex::default() })?;
        table.columns.resize_with(self.columns.len(), || Cells::Words(Vec::new()));
        self.announce_doubt(None);
        Ok(Table { names: self.names(), ..table })
    }
}

impl Plan<'_> {
    /// The given rows with the sweep's columns, and perhaps one more.
    pub fn table_of(&self, indices: &[u128], extra: Option<(&str, &RowFormula)>) -> Result<Table> {
        // The sweep's own column of that name keeps it.
        let free = |name: &str| {
            (0..)
                .map(|n| name.to_owned() + &"_".repeat(n))
                .find(|name| !self.sweep.has_column(name))
        };
        let more = match extra {
            Some((name, formula)) if self.sweep.has_every_c() => vec![
                (name, Source::Step(Part::Value(formula.program.tree.kind))),
                ("attained", Source::Step(Part::Attained)),
            ],
            _ => Vec::from_iter(
                extra.map(|(name, formula)| (name, Source::Formula(formula.clone()))),
            ),
        };
        let more = more
            .into_iter()
            .filter_map(|(name, source)| Some(Column { name: free(name)?, source }));
        let columns = Vec::from_iter(self.sweep.columns.iter().cloned().chain(more));
        let mut table = Table::new(columns.iter().map(|column| column.name.clone()).collect())?;
        for &index in indices {
            table.push(self.revisit(index, |row| {
                columns.iter().map(|column| column.cell(row)).collect::<Result<Vec<_>>>()
            })?)?;
        }
        Ok(table)
    }
}
