//! Finding a file's delimiter, header and first row.

use crate::Result;
use crate::error::invalid;
use crate::files::{Record, Records};
use crate::text::{brief, listed};

/// In the order in which they are tried: the first ones cannot be part of a number.
const DELIMITERS: &[u8] = b"\t;|, ";

pub struct Layout {
    pub delimiter: u8,
    /// Where a, b and c are.
    pub positions: [Option<usize>; 3],
    pub width: usize,
    pub first_line: u64,
    header: Vec<String>,
}

/// The cells without stray spaces, and without the empty ones at the end. Bytes that are not UTF-8
/// are read as Latin-1; they can only be in titles, notes and no-break spaces.
pub fn texts(record: &Record, delimiter: u8) -> Vec<String> {
    let stray = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
    let decoded = record
        .cells
        .iter()
        .filter(|cell| delimiter != b' ' || cell.quoted || !cell.bytes.is_empty());
    let decoded = decoded.map(|cell| match str::from_utf8(&cell.bytes) {
        Ok(text) => text.trim_matches(stray).to_owned(),
        Err(_) => String::from_iter(cell.bytes.iter().map(|&byte| char::from(byte)))
            .trim_matches(stray)
            .into(),
    });
    let mut texts: Vec<String> = decoded.collect();
    while texts.pop_if(|text| text.is_empty()).is_some() {}
    texts
}

/// Whether it was meant as a number, rightly or not.
fn numeric(text: &str) -> bool {
    let text = text.trim_start_matches(['\'', '=', '"', '+', '-', '−', '.']);
    text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().filter(|c| c.is_alphabetic()).count() <= 1
}

fn is_comment(cells: &[String]) -> bool {
    // "#N/A" and "####" are what a spreadsheet puts in place of a value.
    cells.first().and_then(|first| first.strip_prefix('#')).is_some_and(|rest| {
        rest.starts_with(' ') || !cells.get(1).is_some_and(|second| numeric(second))
    })
}

fn is_row(cells: &[String]) -> bool {
    let mut filled = cells.iter().skip_while(|cell| cell.is_empty());
    filled.clone().count() >= 2 && filled.by_ref().take(2).all(|cell| numeric(cell))
}

fn is_named(cell: &str, name: &str) -> bool {
    cell.trim_start_matches(['#', ' ']).eq_ignore_ascii_case(name)
}

impl Layout {
    pub fn detect(preview: &[u8]) -> Result<Layout> {
        // For each delimiter, the lines up to the first that starts with two numbers.
        let openings = DELIMITERS.iter().map(|&delimiter| {
            let records = Records::new(preview, delimiter).map_while(|record| record.ok());
            let lines = records.map(|record| (record.line, texts(&record, delimiter)));
            let mut ended = false;
            let lines = lines.filter(|(_, cells)| !cells.is_empty());
            let lines =
                lines.take_while(|(_, cells)| !std::mem::replace(&mut ended, is_row(cells)));
            (delimiter, lines.collect::<Vec<_>>())
        });
        let openings: Vec<_> = openings.collect();
        let with_rows = openings
            .iter()
            .filter(|(_, lines)| lines.last().is_some_and(|(_, cells)| is_row(cells)));
        // A title may mention a and b too, so a delimiter that also gives rows has the first say.
        for (delimiter, lines) in
            with_rows.clone().filter(|(delimiter, _)| *delimiter != b' ').chain(&openings)
        {
            let is_header = |cells: &[String]| {
                ["a", "b"].iter().all(|name| cells.iter().any(|cell| is_named(cell, name)))
            };
            let is_prose = |cells: &[String]| {
                *delimiter == b' '
                    && with_rows.clone().any(|(other, _)| *other != b' ')
                    && !cells.is_empty()
            };
            let mut headers =
                lines.iter().filter(|(_, cells)| is_header(cells) && !is_prose(cells));
            if let Some((line, header)) = headers.next() {
                return Layout::with_header(*delimiter, *line, header);
            }
        }
        match with_rows.min_by_key(|(delimiter, lines)| {
            (*delimiter == b' ', lines.last().map(|(line, _)| *line))
        }) {
            Some((delimiter, lines)) => Layout::without_header(*delimiter, lines),
            None => Err(invalid!(
                "found no header with the columns a and b, and no row that starts with two numbers"
            )),
        }
    }

    fn with_header(delimiter: u8, line: u64, header: &[String]) -> Result<Layout> {
        // "# a b c" split at spaces has one cell more than its rows.
        let header = &header[usize::from(delimiter == b' ' && header[0] == "#")..];
        let position = |name| {
            let mut found = (0..header.len()).filter(|&position| is_named(&header[position], name));
            match (found.next(), found.next()) {
                (Some(first), Some(second)) => Err(invalid!(
                    "line {line}: columns {} and {} are both named {name}",
                    first + 1,
                    second + 1
                )),
                (first, _) => Ok(first),
            }
        };
        let positions = [position("a")?, position("b")?, position("c")?];
        Ok(Layout {
            delimiter,
            positions,
            width: header.len(),
            first_line: line + 1,
            header: header.into(),
        })
    }

    /// The last of the lines is the first row. Those before it must be titles and not damaged rows.
    fn without_header(delimiter: u8, lines: &[(u64, Vec<String>)]) -> Result<Layout> {
        let ((first_line, row), above) = (&lines[lines.len() - 1], &lines[..lines.len() - 1]);
        for (line, cells) in above.iter().filter(|(_, cells)| !is_comment(cells)) {
            let as_wide = cells.len() == row.len() && delimiter != b' ';
            if as_wide
                || numeric(&cells[0])
                || cells.iter().filter(|cell| numeric(cell)).count() > 1
            {
                return Err(invalid!(
                    "line {line} is neither a header with the columns a and b nor a row of numbers; it has {}",
                    listed(cells.iter().take(12).map(|cell| format!("{:?}", brief(cell))))
                ));
            }
        }
        let indent = row.iter().take_while(|cell| cell.is_empty()).count();
        if delimiter == b',' && row.len() == indent + 4 && numeric(&row[indent + 3]) {
            return Err(invalid!(
                "line {first_line}, column {} (c): four numbers may be a decimal comma or an extra column; add a header",
                indent + 3
            ));
        }
        let positions =
            [0, 1, 2].map(|offset| Some(indent + offset).filter(|&position| position < row.len()));
        Ok(Layout {
            delimiter,
            positions,
            width: row.len(),
            first_line: *first_line,
            header: Vec::new(),
        })
    }

    pub fn skips(&self, cells: &[String]) -> bool {
        // Where the first column is neither a, b nor c, "#7" may be a row's name.
        let named = !self.positions.contains(&Some(0)) && cells.len() > 1;
        cells.is_empty() || cells == self.header || (is_comment(cells) && !named)
    }
}
