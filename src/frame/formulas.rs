//! Formulas on a frame's rows, whose names are its columns.

use std::cell::RefCell;
use std::sync::Arc;

use polars::prelude::{Column, DataFrame};

use super::View;
use super::datum::refuse_lost;
use super::exact::exact_column;
use crate::arithmetic::{Real, sorted_by};
use crate::error::invalid;
use crate::formula::{Expr, Kind, Meaning, PROBABLE, Phrase, Program, Vocabulary, rational};
use crate::notice::announce;
use crate::sweep::{At, Dataset};
use crate::text::{brief, grouped, listed};
use crate::{Result, Sweep};

pub struct Rows {
    pub height: usize,
    dataset: Dataset,
    pub vocabulary: Vocabulary,
    /// Of the programs that were run so far.
    notes: RefCell<Vec<String>>,
}

fn dataset(frame: &DataFrame) -> Dataset {
    let named = |column: &Column| {
        let view = refuse_lost(column).and_then(|()| {
            let refusal = |_| invalid!("column {:?} does not hold numbers", brief(column.name()));
            View::new(column).map_err(refusal)
        });
        (column.name().to_string(), view.map(|view| Arc::new(view) as _))
    };
    Dataset::new(frame.height(), frame.columns().iter().map(named).collect())
}

/// The frame as a range.
pub fn sweep(frame: &DataFrame) -> Sweep {
    Sweep::of_table(dataset(frame))
}

impl Rows {
    pub fn of(frame: &DataFrame) -> Rows {
        let (dataset, counter) = (dataset(frame), Some(crate::sweep::counter()));
        let vocabulary = Vocabulary { counter, ..dataset.vocabulary.clone() };
        Rows { height: frame.height(), dataset, vocabulary, notes: RefCell::default() }
    }

    /// The program's value on each row, or `None` where it would read a null.
    pub fn values<'a>(
        &'a self,
        program: &'a Program,
    ) -> impl Iterator<Item = Result<Option<Real>>> + 'a {
        let kind = program.tree.kind;
        self.each(program, move |at| {
            let value = program.value(&At { is_rough: kind < Kind::Real, ..at })?;
            if kind < Kind::Real { rational(&value).map(Real::from) } else { Ok(value) }
        })
    }

    fn each<'a, T>(
        &'a self,
        program: &'a Program,
        value: impl Fn(At) -> Result<T> + 'a,
    ) -> impl Iterator<Item = Result<Option<T>>> + 'a {
        let (read, note) = self.dataset.read_by(&program.tree);
        note.into_iter().for_each(|note| self.remember(note));
        (0..self.height).map(move |row| {
            if read.iter().any(|slot| self.dataset.is_empty(*slot, row)) {
                return Ok(None);
            }
            let value = value(At { dataset: &self.dataset, row, is_rough: true });
            if program.is_probable() {
                self.remember(PROBABLE.into());
            }
            value.map(Some).map_err(|error| error.at(self.place(row)))
        })
    }

    fn place(&self, row: usize) -> String {
        let place = format!("in row {} of the frame", grouped(row + 1));
        let cells = self.dataset.origin.iter().flat_map(|origin| &origin.columns);
        match listed(
            cells.map(|(name, slot)| format!("{name} = {}", brief(self.dataset.cell(*slot, row)))),
        ) {
            cells if cells.is_empty() => place,
            cells => format!("{place}, at {cells}"),
        }
    }

    pub fn column(&self, name: &str, program: &Program) -> Result<Column> {
        if program.tree.kind == Kind::Set {
            let texts = self.each(program, |at| program.set(&at)?.written());
            return Ok(Column::new(name.into(), texts.collect::<Result<Vec<_>>>()?));
        }
        column_of(name, program.tree.kind, self.values(program))
    }

    fn remember(&self, line: String) {
        let mut notes = self.notes.borrow_mut();
        if !notes.contains(&line) {
            notes.push(line);
        }
    }

    /// Tells the user of any doubt about a prime in the programs that were run.
    pub fn announce_notes(&self) {
        self.notes.take().iter().for_each(|note| announce(note));
    }

    /// The column that the phrase names, or else its values under its own text as a name. With it
    /// comes each row's rank among the different values. Text is in the order of its characters, and
    /// nulls are last.
    pub fn ranked(&self, frame: &DataFrame, phrase: &Phrase) -> Result<(Column, Vec<u32>)> {
        let is_it = |column: &&Column| column.name() == phrase.written().trim_matches('`');
        let (name, program) = match frame.columns().iter().find(is_it) {
            Some(column) => {
                let entry = self.vocabulary.find(column.name());
                if !entry.is_some_and(|entry| {
                    matches!(entry.meaning, Meaning::Slot(_)) && entry.kind != Kind::Set
                }) {
                    let view = View::new(column)?;
                    return Ok((
                        column.clone(),
                        ranks(view.texts().collect(), |x, y| Ok(x.cmp(y)))?,
                    ));
                }
                let tree = Expr::name(column.name());
                (column.name().to_string(), phrase.bind(&tree, &self.vocabulary)?)
            }
            None => phrase.named(&self.vocabulary)?,
        };
        let program = phrase.as_quantity(program)?;
        let values = self.values(&program).collect::<Result<Vec<_>>>()?;
        let column = match frame.columns().iter().find(is_it) {
            Some(column) if column.dtype().is_enum() => column.clone(),
            _ => column_of(&name, program.tree.kind, values.iter().cloned().map(Ok))?,
        };
        Ok((column, ranks(values, Real::compare)?))
    }
}

fn ranks<T>(
    values: Vec<Option<T>>,
    order: impl Fn(&T, &T) -> Result<std::cmp::Ordering>,
) -> Result<Vec<u32>> {
    let (mut ranks, mut rank) = (vec![u32::MAX; values.len()], 0);
    let present = values.into_iter().enumerate().filter_map(|(row, value)| Some((row, value?)));
    let sorted = sorted_by(present.collect(), &|x, y| order(&x.1, &y.1))?;
    for (position, (row, value)) in sorted.iter().enumerate() {
        rank += u32::from(position > 0 && order(&sorted[position - 1].1, value)?.is_lt());
        ranks[*row] = rank;
    }
    Ok(ranks)
}

pub fn column_of(
    name: &str,
    kind: Kind,
    values: impl Iterator<Item = Result<Option<Real>>>,
) -> Result<Column> {
    fn all<T>(
        values: impl Iterator<Item = Result<Option<Real>>>,
        convert: fn(&Real) -> Result<T>,
    ) -> Result<Vec<Option<T>>> {
        values.map(|value| value?.as_ref().map(convert).transpose()).collect()
    }
    Ok(match kind {
        Kind::Truth => Column::new(name.into(), all(values, |value| Ok(*value == 1.into()))?),
        Kind::Real => Column::new(name.into(), all(values, Real::to_f64)?),
        _ => exact_column(name, all(values, rational)?.iter().cloned())?,
    })
}
