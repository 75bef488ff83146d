//! Which columns of a file are a, b and c, and the rows that leave that in doubt.

use crate::Result;
use crate::error::invalid;
use crate::files::spelling::{is_failure, numeric};
use crate::files::{Record, Sheet};
use crate::notice::remedy;
use crate::semigroup::Invariant;
use crate::text::{brief, counted, listed};

/// How to say what a file holds, where the user is typing.
pub fn read_as(contents: &str) -> String {
    remedy(format!("use `Sweep::from_file_as(…, {contents:?})`"), format!("add `--as {contents}`"))
}

#[derive(Default)]
pub struct Columns {
    /// Where a, b and c are.
    pub positions: [Option<usize>; 3],
    width: usize,
    /// Where spaces part the cells, an empty one leaves no trace. So a row must have this many.
    least: usize,
    /// Without a header: the first row's line, and how many of its cells are empty before a.
    margin: (u64, usize),
    /// The columns that are not read, though their numbers may have been meant as a, b or c. Each
    /// comes with what to say of such a number.
    doubtful: Vec<(usize, String)>,
}

impl Columns {
    /// The rows at the start of the file are checked at once, since they may put the first in doubt.
    pub fn of(sheet: &Sheet) -> Result<Columns> {
        let first = sheet.layout.first_numbers.and_then(|_| sheet.first_rows().next());
        let mut columns = match (&sheet.header, first) {
            (Some(header), _) => Columns::named(header)?,
            (None, Some(first)) => Columns::unnamed(sheet, &first)?,
            (None, None) => {
                return Err(invalid!(
                    "found no header with the columns a and b, and no row that starts with two numbers"
                ));
            }
        };
        for row in sheet.first_rows() {
            let Some(cells) = columns.cells(&row) else { continue };
            columns.check_unread(row.line, &cells)?;
            let last = cells.iter().take(columns.width).rposition(|cell| numeric(cell));
            if let Some(last) = last.filter(|_| sheet.layout.delimiter == b' ') {
                columns.least = columns.least.max(last + 1);
            }
        }
        Ok(columns)
    }

    fn named(header: &Record) -> Result<Columns> {
        let position = |name| match header.positions(name)[..] {
            [first, second, ..] => Err(invalid!(
                "line {}: columns {} and {} are both named {name}",
                header.line,
                first + 1,
                second + 1
            )),
            ref found => Ok(found.first().copied()),
        };
        let positions = [position("a")?, position("b")?, position("c")?];
        let (names, width) = (header.texts(), header.cells.len());
        let doubt = |position: usize| {
            let column = match names.get(position).copied().unwrap_or_default() {
                _ if positions[2].is_some() || positions.contains(&Some(position)) => return None,
                name if Invariant::ALL.iter().any(|which| which.names().contains(&name)) => {
                    return None;
                }
                // pandas and R number their rows in a first column without a name.
                "" if position == 0 => return None,
                "" => "this column".into(),
                name => format!("the column {:?}", brief(name)),
            };
            let remedy = format!(
                "name that column c, or add a column c of ones; for rows that are no triples, {}",
                read_as("table")
            );
            Some((
                position,
                format!(
                    "the header has no c, and {column} has numbers that may be meant as c; {remedy}"
                ),
            ))
        };
        Ok(Columns {
            positions,
            width,
            doubtful: (0..width).filter_map(doubt).collect(),
            ..Columns::default()
        })
    }

    /// The lines above the first row must be titles, and not damaged rows.
    fn unnamed(sheet: &Sheet, first: &Record) -> Result<Columns> {
        let (row, delimiter) = (first.texts(), sheet.layout.delimiter);
        for title in sheet.titles.iter().filter(|title| !title.is_comment()) {
            let (line, cells) = (title.line, title.texts());
            let numbers = cells.iter().filter(|cell| numeric(cell)).count();
            let start = cells.iter().find(|cell| !cell.is_empty());
            if cells.len() == row.len() && delimiter != b' '
                || start.is_some_and(|cell| numeric(cell) || is_failure(cell))
                || numbers > 1
            {
                return Err(invalid!(
                    "line {line} is neither a header with the columns a and b nor a row of numbers; it has {}",
                    listed(cells.iter().take(12).map(|cell| format!("{:?}", brief(cell))))
                ));
            }
            if delimiter != b' ' && numbers > 0 {
                return Err(invalid!(
                    "line {line} has a number, but is no row of numbers; mend it, or if it is a title, start it with #"
                ));
            }
        }
        let (indent, width) = (row.iter().take_while(|cell| cell.is_empty()).count(), row.len());
        if delimiter == b',' && width == indent + 4 && numeric(row[indent + 3]) {
            return Err(invalid!(
                "line {}, column {} (c): four numbers may be a decimal comma or an extra column; add a header",
                first.line,
                indent + 3
            ));
        }
        let doubt = "without a header, a line of more than three numbers does not show \
            which are a, b and c; add a header that names them";
        Ok(Columns {
            positions: [0, 1, 2]
                .map(|offset| Some(indent + offset).filter(|&position| position < width)),
            width,
            least: 0,
            margin: (first.line, indent),
            doubtful: (indent + 3..width).map(|position| (position, doubt.into())).collect(),
        })
    }

    /// The row's cells, unless it is empty or a comment.
    pub fn cells<'a>(&self, row: &'a Record) -> Option<Vec<&'a str>> {
        let cells = row.texts();
        // Where the first column is neither a, b nor c, "#7" may be a row's name.
        let is_named = !self.positions.contains(&Some(0)) && cells.len() > 1;
        (!cells.first()?.starts_with('#') || is_named || !row.is_comment()).then_some(cells)
    }

    /// Refuses a cell that would be passed over, though it may have been meant as a, b or c.
    fn check_unread(&self, line: u64, cells: &[&str]) -> Result<()> {
        let (first_line, indent) = self.margin;
        if let Some(position) = cells.iter().take(indent).position(|cell| !cell.is_empty()) {
            return Err(invalid!(
                "line {first_line}, column {}: the cell is empty, but line {line} has {:?} there; fill it in, or add a header",
                position + 1,
                brief(cells[position])
            ));
        }
        let has_number = |position: usize| cells.get(position).is_some_and(|cell| numeric(cell));
        match self.doubtful.iter().find(|(position, _)| has_number(*position)) {
            Some((position, doubt)) => {
                Err(invalid!("line {line}, column {}: {doubt}", position + 1))
            }
            None => Ok(()),
        }
    }

    /// Refuses a row whose cells may stand in the wrong columns.
    pub fn check(&self, line: u64, cells: &[&str]) -> Result<()> {
        let remedy = match cells.len() {
            count if count > self.width => "a number with a comma in it needs quotes",
            count if count < self.least => "spaces do not show which cell is empty",
            _ => return self.check_unread(line, cells),
        };
        let (found, width) = (counted(cells.len(), "cell"), self.width);
        Err(invalid!("line {line} has {found}, but the table has {width} columns; {remedy}"))
    }
}
