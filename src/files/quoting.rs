//! Writing CSV.

use std::fmt::{self, Write};

use super::spelling::is_lost_fraction;
use crate::text::is_written_number;

/// Whether a spreadsheet would run the text, or would once our guards were taken off.
pub fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r'])
        && !is_written_number(bare)
}

pub fn needs_quotes(text: &str) -> bool {
    text.is_empty()
        || text.trim() != text
        || text.contains([',', ';', '|', '\t', '"', '\r', '\n', '\u{feff}'])
}

/// Whether a column's name needs quotes to be taken for one.
pub fn is_doubtful_name(name: &str) -> bool {
    name.parse::<f64>().is_ok() || is_written_number(name) || is_lost_fraction(name)
}

/// For the `propmod` command alone: text as a cell of CSV.
#[doc(hidden)]
pub fn csv_cell(text: &str, always_quote: bool) -> String {
    match needs_guard(text) {
        false if !(always_quote || needs_quotes(text)) => text.into(),
        guard => format!("\"{}{}\"", if guard { "'" } else { "" }, text.replace('"', "\"\"")),
    }
}

/// Adds a line to the text. `write` adds one cell, and puts any text through [`csv_cell`].
pub fn csv_line<T>(
    text: &mut String,
    cells: impl IntoIterator<Item = T>,
    write: impl Fn(&mut String, T) -> fmt::Result,
) {
    for cell in cells {
        // Writing to a String cannot fail.
        _ = write(text, cell);
        text.push(',');
    }
    text.pop();
    text.push('\n');
}

pub fn csv_header<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut text = String::new();
    csv_line(&mut text, names, |text, name| {
        text.write_str(&csv_cell(name, is_doubtful_name(name)))
    });
    text
}
