//! Tables in Markdown, with mathematics between dollars as GitHub, Jupyter and pandoc read it.

use std::io;
use std::path::Path;

use super::Typeset;
use super::cell::Cell;
use super::markup::Markup;
use super::sheet::{Sheet, Strip};
use crate::text::between_dollars;
use crate::{Result, files};

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.replace("\r\n", "\n").chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '\n' | '\r' => escaped += "<br>",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

fn typeset(markup: &Markup) -> String {
    let pieces = markup.pieces.iter().map(|piece| match piece.tex() {
        None => escaped(&piece.to_string()),
        Some(math) => format!("${}$", between_dollars(&math)),
    });
    pieces.collect()
}

/// Markdown has no cell that spans columns, so the first of a pivot's reads "b = 2".
fn headings(sheet: &Sheet) -> Vec<String> {
    let groups = sheet.strips.chunk_by(|left, right| left.span == right.span);
    let strips = groups.flat_map(|group| group.iter().enumerate());
    let heading = |(position, strip): (usize, &Strip)| match &strip.span {
        Some(span) if position == 0 => format!("{} = {}", typeset(span), typeset(&strip.heading)),
        _ => typeset(&strip.heading),
    };
    strips.map(heading).collect()
}

fn cell(cell: Cell) -> String {
    match cell {
        Cell::Blank => String::new(),
        Cell::Number(numeral) => numeral.unicode(),
        Cell::Words(words) => typeset(&words),
    }
}

pub fn write(table: &Typeset, path: &Path) -> Result<()> {
    let sheet = Sheet::new(table)?;
    let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let rule = |strip: &Strip| if strip.is_numeric { "---:" } else { ":---" }.to_owned();
    files::replace(path, |file| {
        if let Some(caption) = &sheet.caption {
            writeln!(file, "Table: {}\n", typeset(caption))?;
        }
        writeln!(file, "{}", line(headings(&sheet)))?;
        writeln!(file, "{}", line(sheet.strips.iter().map(rule).collect()))?;
        for row in 0..sheet.rows {
            let cells = sheet.strips.iter().map(|strip| strip.cell(row).map(cell));
            writeln!(file, "{}", line(cells.collect::<Result<_>>().map_err(io::Error::other)?))?;
        }
        sheet.rounding_note().map_or(Ok(()), |note| writeln!(file, "\n{}", typeset(&note)))
    })
}
