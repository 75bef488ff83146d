//! The columns that rows are grouped by.

use std::borrow::Cow;

use crate::arithmetic::{Exact, lanes};
use crate::error::invalid;
use crate::formula::{Kind, Phrase, Program};
use crate::sweep::{Block, Cell, Column, Row, RowFormula};
use crate::text::brief;
use crate::{Result, Sweep};

/// The values of the grouping columns, filled up with zeros.
pub type Key = [Exact; 3];

pub struct Grouped {
    by: Vec<Column>,
}

/// The columns in `"g, m"`. Text that is the name of a column stays whole.
fn parted(sweep: &Sweep, text: &str) -> Vec<String> {
    match Phrase::new(text, &[]).map(|phrase| phrase.items()) {
        Ok(items) if items.len() > 1 && !sweep.has_column(text) => {
            items.iter().map(|item| item.written().into()).collect()
        }
        _ => vec![text.into()],
    }
}

impl Grouped {
    pub fn new(sweep: &Sweep, by: &[String]) -> Result<Self> {
        let by = Vec::from_iter(by.iter().flat_map(|text| parted(sweep, text)));
        if by.len() > 3 {
            return Err(invalid!(
                "rows can be grouped by at most 3 columns, but {} are given",
                by.len()
            ));
        }
        let by = by.iter().map(|name| sweep.column_or_formula(name)).collect::<Result<Vec<_>>>()?;
        match by
            .iter()
            .find(|by| by.program().is_some_and(|program| program.tree.kind == Kind::Real))
        {
            Some(real) => {
                Err(invalid!("{} may be irrational; group by its `floor`", brief(&real.name)))
            }
            None => Ok(Grouped { by }),
        }
    }

    /// The quantity, if there is one, and then its own formulas.
    pub fn formulas<'a>(&'a self, quantity: Option<&'a RowFormula>) -> Vec<&'a Program> {
        let own = self.by.iter().filter_map(Column::program);
        quantity.map(|quantity| &quantity.program).into_iter().chain(own).collect()
    }

    /// The grouping columns in a checkpoint's title. Formulas are told apart by their meaning.
    pub fn title(&self) -> String {
        let name =
            |by: &Column| if by.program().is_some() { "formula".into() } else { by.name.clone() };
        Vec::from_iter(self.by.iter().map(name)).join(" ")
    }

    #[inline(always)]
    pub fn key(&self, row: &Row) -> Result<Key> {
        let part = |position: usize| match self.by.get(position) {
            None => Ok(Exact::ZERO),
            Some(by) => by.word(row).map_or_else(|| by.number(row), |word| Ok(word.into())),
        };
        Ok([part(0)?, part(1)?, part(2)?])
    }

    /// The key of all the block's rows, if they plainly share one.
    pub fn common_key(&self, block: &Block) -> Option<Key> {
        let mut key = [Exact::ZERO; 3];
        for (part, by) in key.iter_mut().zip(&self.by) {
            *part = (block.cells(by)?.only()? as i64).into();
        }
        Some(key)
    }

    /// The grouping columns' values on the block's rows, if those are certain and whole.
    pub fn columns<'a>(&self, block: &'a Block) -> Option<Vec<Cow<'a, lanes::Column>>> {
        self.by.iter().map(|by| block.cells(by)).collect()
    }

    /// The grouping columns' names, and then the given ones.
    pub fn names(&self, more: &[&str]) -> Vec<String> {
        self.by
            .iter()
            .map(|by| by.name.as_str())
            .chain(more.iter().copied())
            .map(String::from)
            .collect()
    }

    pub fn cells(&self, key: Key) -> Vec<Cell> {
        let cell = |(by, value): (&Column, Exact)| match by.is_truth_value() {
            true => Cell::Truth(value == Exact::ONE),
            false => Cell::Exact(value),
        };
        self.by.iter().zip(key).map(cell).collect()
    }
}

/// The key's values, and then the others.
pub fn joined(key: &Key, others: impl IntoIterator<Item = Exact>) -> Vec<Exact> {
    key.iter().cloned().chain(others).collect()
}
