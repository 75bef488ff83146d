//! Some columns of a file whose rows another reader takes, such as those beside a, b and c.

use std::path::{Path, PathBuf};

use super::column::Texts;
use super::datum::Values;
use crate::Result;
use crate::error::invalid;
use crate::files::spelling::trimmed;
use crate::files::{Layout, Record, Sheet};
use crate::text::brief;

pub struct Further {
    path: PathBuf,
    layout: Layout,
    /// Each with its position in a line.
    columns: Vec<(usize, Texts)>,
    lines: Vec<u64>,
}

impl Further {
    pub fn new(path: &Path, sheet: Sheet, is_wanted: impl Fn(&str) -> bool) -> Further {
        let names = sheet.header.iter().flat_map(|header| &header.cells);
        let names = names.map(|name| trimmed(&name.text)).enumerate();
        let wanted = names.filter(|(_, name)| !name.is_empty() && is_wanted(name));
        let columns = wanted.map(|(position, name)| (position, Texts::named(name))).collect();
        Further { path: path.into(), layout: sheet.layout, columns, lines: Vec::new() }
    }

    pub fn push(&mut self, row: &Record) {
        for (position, column) in &mut self.columns {
            let cell = row.cells.get(*position);
            column.push(cell.map_or("", |cell| &cell.text), cell.is_some_and(|cell| cell.quoted));
        }
        self.lines.extend(self.columns.first().map(|_| row.line));
    }

    /// The rows since the last call. A damaged column is an error only for whoever reads it.
    pub fn take(&mut self) -> Vec<(String, Result<Values>)> {
        let Further { path, layout, columns, lines } = &*self;
        let typed = |(position, texts): &(usize, Texts)| {
            let name = brief(&texts.name);
            if columns.iter().any(|(other, own)| own.name == texts.name && other != position) {
                return Err(invalid!("{path:?} has two columns named {name:?}"));
            }
            texts.column(layout, [&texts.marks(layout); 2]).map_err(|(row, error)| {
                error.at(format!("{path:?}: line {}, column {} ({name})", lines[row], position + 1))
            })
        };
        let all = columns.iter().map(|column| (column.1.name.clone(), typed(column))).collect();
        self.columns.iter_mut().for_each(|(_, texts)| *texts = Texts::named(&texts.name));
        self.lines.clear();
        all
    }
}
