//! Adding columns, keeping rows and sorting, all by formula and all exact.

use polars::prelude::{Column, DataFrame, IdxCa, IdxSize, NewChunkedArray};

use super::datum::{column_named, refuse_lost};
use super::exact::{canonical, frame_with};
use super::formulas::Rows;

use super::from_polars;
use crate::Result;
use crate::formula::{Formula, PROBABLE, Phrase, Program};
use crate::notice::announce;
use crate::text::no_column;

pub fn taken(column: &Column, rows: impl IntoIterator<Item = Option<usize>>) -> Result<Column> {
    refuse_lost(column)?;
    let rows = rows.into_iter().map(|row| row.map(|row| row as IdxSize));
    let series = column.as_materialized_series().take(&IdxCa::from_iter_options("".into(), rows));
    canonical(series.map_err(from_polars)?.into())
}

fn with_rows(frame: &DataFrame, rows: &[usize]) -> Result<DataFrame> {
    let columns =
        frame.columns().iter().map(|column| taken(column, rows.iter().copied().map(Some)));
    frame_with(columns.collect::<Result<_>>()?)
}

fn has_column(frame: &DataFrame, name: &str) -> bool {
    frame.columns().iter().any(|column| column.name() == name)
}

fn extended(frame: &DataFrame, column: Column) -> Result<DataFrame> {
    DataFrame::new(frame.height(), [frame.columns(), &[column]].concat()).map_err(from_polars)
}

pub fn define(frame: &DataFrame, columns: &Formula) -> Result<DataFrame> {
    let mut frame = frame.clone();
    for item in columns.phrase()?.items() {
        let rows = Rows::of(&frame);
        let (name, program) = item.named(&rows.vocabulary)?;
        if !has_column(&frame, &name) {
            let column = rows.column(&name, &program)?;
            rows.announce_notes();
            frame = extended(&frame, column)?;
        }
    }
    frame_with(frame.into_columns())
}

/// Only these columns, under their own names. A formula is computed.
pub fn pick(frame: &DataFrame, columns: &Formula) -> Result<DataFrame> {
    let (rows, mut picked) = (Rows::of(frame), Vec::new());
    for item in columns.phrase()?.items() {
        let written = item.written().trim_matches('`');
        picked.push(match column_named(frame, written) {
            Ok(column) => column.clone(),
            Err(_) => {
                let (name, program) = item.named(&rows.vocabulary)?;
                rows.column(&name, &program)?
            }
        });
    }
    rows.announce_notes();
    frame_with(picked)
}

/// How to compute the formula, unless it is the name of a column.
pub fn bound(frame: &DataFrame, formula: &Formula) -> Result<Option<(Rows, Program)>> {
    let text = &formula.name();
    if has_column(frame, text) {
        return Ok(None);
    }
    let (rows, missing) = (Rows::of(frame), || no_column(text, frame.get_column_names()));
    let phrase = formula
        .phrase()
        .map_err(|error| if Formula::of(text).phrase().is_err() { missing() } else { error })?;
    let program = phrase
        .quantity(&rows.vocabulary)
        .map_err(|error| if phrase.is_one_word() { missing() } else { error })?;
    Ok(Some((rows, program)))
}

/// The frame with a column of this name, or of this formula.
pub fn with_formula(frame: &DataFrame, formula: &Formula) -> Result<DataFrame> {
    let Some((rows, program)) = bound(frame, formula)? else { return Ok(frame.clone()) };
    let column = rows.column(&formula.name(), &program)?;
    if program.is_probable() {
        announce(PROBABLE);
    }
    extended(frame, column)
}

pub fn keep(frame: &DataFrame, conditions: &Formula) -> Result<DataFrame> {
    let rows = Rows::of(frame);
    let (program, mut kept) = (conditions.phrase()?.conditions(&rows.vocabulary)?, Vec::new());
    for (row, holds) in rows.values(&program).enumerate() {
        kept.extend((holds? == Some(1.into())).then_some(row));
    }
    rows.announce_notes();
    with_rows(frame, &kept)
}

/// The rows in the order of some keys.
pub struct Sorted {
    pub keys: Vec<Column>,
    ranks: Vec<Vec<u32>>,
    pub order: Vec<usize>,
}

impl Sorted {
    pub fn by(frame: &DataFrame, rows: &Rows, keys: &[Phrase]) -> Result<Sorted> {
        let ranked = keys.iter().map(|key| rows.ranked(frame, key));
        let (keys, ranks): (Vec<_>, Vec<_>) = ranked.collect::<Result<_>>()?;
        let mut order = Vec::from_iter(0..frame.height());
        ranks.iter().rev().for_each(|ranks: &Vec<u32>| order.sort_by_key(|row| ranks[*row]));
        Ok(Sorted { keys, ranks, order })
    }

    /// The rows of each group with equal keys.
    pub fn groups(&self) -> Vec<&[usize]> {
        self.order.chunk_by(|x, y| self.ranks.iter().all(|ranks| ranks[*x] == ranks[*y])).collect()
    }

    /// The keys, once for each group.
    pub fn headings(&self) -> Result<Vec<Column>> {
        let groups = self.groups();
        self.keys.iter().map(|key| taken(key, groups.iter().map(|group| Some(group[0])))).collect()
    }
}

pub fn order_by(frame: &DataFrame, keys: &Formula) -> Result<DataFrame> {
    let rows = Rows::of(frame);
    let sorted = Sorted::by(frame, &rows, &keys.phrase()?.items())?;
    rows.announce_notes();
    with_rows(frame, &sorted.order)
}
