//! Frames as CSV, and back. `docs/architecture.md` describes the format.

use std::fmt::Write;
use std::path::Path;

use polars::prelude::DataFrame;

use super::datum::column_of_values;
use super::from_polars;
use super::{Datum, View};
use crate::Result;
use crate::files::table::{self, could_be_misread, unquoted};
use crate::files::{self, csv_cell, csv_header, csv_line};

pub fn read(path: &Path) -> Result<DataFrame> {
    let (height, columns) = table::read(path, files::open(path)?)?;
    let columns = columns.into_iter().map(|(name, values)| column_of_values(&name, values));
    DataFrame::new(height, columns.collect()).map_err(from_polars)
}

pub fn write(frame: &DataFrame, path: &Path) -> Result<()> {
    let views = View::all(frame)?;
    // Quotes keep a column of text such as "7" from coming back as numbers.
    let plainly_text =
        |value| matches!(value, Datum::Text(text) if matches!(unquoted(text), Datum::Text(_)));
    let quoted: Vec<bool> = views.iter().map(|view| !view.values().any(plainly_text)).collect();
    files::replace(path, |file| {
        let mut line = csv_header(views.iter().map(|view| &view.name[..]));
        for row in 0..frame.height() {
            file.write_all(line.as_bytes())?;
            line.clear();
            let cells = views.iter().zip(&quoted);
            csv_line(&mut line, cells, |line, (view, quoted)| match view.get(row) {
                Datum::Text(text) => {
                    line.write_str(&csv_cell(text, *quoted || could_be_misread(text)))
                }
                value => write!(line, "{value}"),
            });
        }
        file.write_all(line.as_bytes())
    })
}
