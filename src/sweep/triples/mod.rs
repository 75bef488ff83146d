//! Reading triples from files as people and spreadsheets save them.

mod cell;
mod columns;

use std::io::Read;
use std::path::Path;

use crate::arithmetic::{Exact, factor, positive, positive_integer};
use crate::error::invalid;
use crate::files::{self, NOT_UTF_8, Record, Sheet};
use crate::{Result, Semigroup};
use columns::Columns;
pub(super) use columns::read_as;

/// The semigroups of a CSV or TSV file, one at a time and in constant memory. It ends at the first
/// error, which names the line, the column and the cause.
///
/// - A header names the columns a, b and c, in any order and letter case. Other columns are
///   ignored, and c is 1 if it has no column. Without a header, the numbers are a, b and perhaps c.
///   Further numbers that may have been meant as one of those are refused.
/// - The text is UTF-8, or UTF-16 with a byte-order mark. Commas, semicolons, tabs, bars or spaces separate the cells.
///   Titles above the table, blank rows and lines that start with `#` are skipped.
/// - A cell is an integer, a fraction, a power such as `10^18`, or a decimal with a point or a
///   comma. Scientific notation passes if its digits reach the units, as in `3.3E+01`.
/// - Refused: a value that has lost digits (`1.23457E+18`, `0.333333333`), one that became a date,
///   one with two readings (`1,000`), and an empty one.
///
/// A spreadsheet may also turn the digits after the 15th into zeros, or a date into a day count. No
/// reader can notice that, so format the columns as text before you type into them.
pub fn read_triples(
    path: impl AsRef<Path>,
) -> Result<impl Iterator<Item = Result<Semigroup>> + 'static> {
    let (_, rows) = read(path.as_ref(), files::open(path.as_ref())?)?;
    Ok(rows.map(|row| row.map(|(triple, _)| Semigroup::of(triple))))
}

/// A triple, and the line that it stands in.
pub(super) type Line = ([Exact; 3], Record);

/// The triples in the rest of the input, after what stands above them. Errors call it by `path`.
pub(super) fn read<R: Read>(
    path: &Path,
    input: R,
) -> Result<(Sheet, impl Iterator<Item = Result<Line>> + use<R>)> {
    let (sheet, rows) = Sheet::open(path, input, &["a", "b"])?;
    let (place, delimiter, mut failed) = (format!("{path:?}"), sheet.layout.delimiter, false);
    let columns = Columns::of(&sheet).map_err(|error| error.at(&place))?;
    let triple = move |row| match triple(&columns, &row, delimiter) {
        Ok(triple) => Ok(triple.map(|triple| (triple, row))),
        Err(error) => Err(error.at(&place)),
    };
    let triples = rows.filter_map(move |row| row.and_then(&triple).transpose());
    Ok((sheet, triples.take_while(move |triple| !std::mem::replace(&mut failed, triple.is_err()))))
}

/// The row's triple, unless it is a comment. Cells that are not read may be in any encoding.
fn triple(columns: &Columns, row: &Record, delimiter: u8) -> Result<Option<[Exact; 3]>> {
    let (line, Some(cells)) = (row.line, columns.cells(row)) else { return Ok(None) };
    columns.check(line, &cells)?;
    let read = |parameter: usize| {
        let Some(position) = columns.positions[parameter] else { return Ok(Exact::ONE) };
        let (name, text) =
            (["a", "b", "c"][parameter], cells.get(position).copied().unwrap_or_default());
        let rule = match name {
            "a" => factor,
            "b" => positive_integer,
            _ => positive,
        };
        let value = match row.is_garbled && text.contains(char::REPLACEMENT_CHARACTER) {
            true => Err(invalid!("the cell {NOT_UTF_8}")),
            false => {
                cell::number(text, delimiter, name == "c").and_then(|value| rule(name, &value))
            }
        };
        value.map_err(|error| error.at(format!("line {line}, column {} ({name})", position + 1)))
    };
    Ok(Some([read(0)?, read(1)?, read(2)?]))
}
