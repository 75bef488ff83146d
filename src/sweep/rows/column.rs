//! Named quantities of a row.

use std::sync::Arc;

use super::row::Row;
use super::row_formula::RowFormula;
use super::shape::row_vocabulary;
use super::step::{Part, Step};
use crate::Result;
use crate::arithmetic::{Exact, Number, Real};
use crate::error::invalid;
use crate::files::table::Data;
use crate::formula::{Kind, Phrase, Place, Program, rational};
use crate::text::brief;

/// One value of a table.
pub enum Cell {
    Exact(Exact),
    Truth(bool),
    Float(f64),
    /// A set, or other text of our own.
    Set(String),
    /// No value, as for the upper end of a step that has none.
    Blank,
    /// This row of a column of the user's table, whatever it holds.
    Of(Arc<dyn Data>, usize),
}

impl Cell {
    /// The nearest float if its column `is_real`, or else the exact value.
    pub fn of(value: &Real, is_real: bool) -> Result<Cell> {
        if is_real { value.to_f64().map(Cell::Float) } else { rational(value).map(Cell::Exact) }
    }
}

#[derive(Clone)]
pub enum Source {
    /// A variable or an invariant.
    At(Place),
    Formula(RowFormula),
    Step(Part),
}

#[derive(Clone)]
pub struct Column {
    pub name: String,
    pub source: Source,
}

impl RowFormula {
    pub fn cell(&self, row: &Row) -> Result<Cell> {
        Ok(match self.program.tree.kind {
            Kind::Truth => Cell::Truth(self.holds(row)?),
            Kind::Set => Cell::Set(self.program.set(row)?.written()?),
            Kind::Real => Cell::Float(self.value(row)?.to_f64()?),
            _ => Cell::Exact(self.rational(row)?),
        })
    }
}

impl Step {
    fn cell(&self, part: Part) -> Result<Cell> {
        let end = |at: &Real| match at {
            Real::Rational(at) => Ok(Cell::Exact(at.clone())),
            _ => Err(invalid!(
                "the step {} has an irrational end, which a table cannot hold exactly",
                self.span
            )),
        };
        Ok(match part {
            Part::From => end(&self.span.from.at)?,
            Part::To => self.span.to.as_ref().map_or(Ok(Cell::Blank), |to| end(&to.at))?,
            Part::Brackets => Cell::Set(self.span.brackets().into()),
            Part::Stretch => Cell::Set(self.span.to_string()),
            Part::C => self.c.clone().map_or(Cell::Blank, Cell::Exact),
            Part::Value(Kind::Truth) => Cell::Truth(self.value.clone()? == 1.into()),
            Part::Value(kind) => Cell::of(&self.value.clone()?, kind == Kind::Real)?,
            Part::Attained => Cell::Truth(!self.is_limit),
        })
    }
}

impl Column {
    pub fn new((name, source): (&str, Source)) -> Column {
        Column { name: name.into(), source }
    }

    /// The minimal generators, as a set.
    pub fn generators() -> Column {
        let program =
            Phrase::new("generators", &[]).and_then(|word| word.value(&row_vocabulary(&[])));
        let formula = RowFormula::new(program.expect("the word is built in"));
        Column::new(("generators", Source::Formula(formula)))
    }

    /// The value, if it is an integer that the row has at hand.
    #[inline(always)]
    pub fn word(&self, row: &Row) -> Option<i64> {
        let Source::At(place) = self.source else { return None };
        row.at_hand(place)?.words().and_then(|(n, d)| (d == 1).then_some(n))
    }

    /// Whether it is known, before any row is seen, to hold truth values.
    pub fn is_truth_value(&self) -> bool {
        matches!(self.source, Source::At(Place::Invariant(which)) if which.is_truth_value())
            || self.program().is_some_and(|program| program.tree.kind == Kind::Truth)
    }

    pub fn program(&self) -> Option<&Program> {
        if let Source::Formula(formula) = &self.source { Some(&formula.program) } else { None }
    }

    pub fn cell(&self, row: &Row) -> Result<Cell> {
        Ok(match &self.source {
            Source::At(place)
                if let Some(record) = &row.record
                    && let Some(data) = record.dataset.data(*place) =>
            {
                Cell::Of(data.clone(), record.position)
            }
            Source::At(place) if self.is_truth_value() => {
                Cell::Truth(row.number(*place)? == Exact::ONE)
            }
            Source::At(place) => Cell::Exact(row.number(*place)?),
            Source::Formula(formula) => formula.cell(row)?,
            Source::Step(part) => {
                row.step.as_ref().map_or(Ok(Cell::Blank), |step| step.cell(*part))?
            }
        })
    }

    /// A truth value counts as 0 or 1, and a float as the fraction that it stands for.
    pub fn number(&self, row: &Row) -> Result<Exact> {
        match self.cell(row)? {
            Cell::Exact(value) => Ok(value),
            Cell::Truth(value) => Ok(i64::from(value).into()),
            Cell::Float(value) => Ok(Exact::from_f64(value)),
            Cell::Of(..) if let Source::At(place) = self.source => row.number(place),
            Cell::Set(_) | Cell::Blank | Cell::Of(..) => {
                Err(invalid!("{} is a set, but a number is needed here", brief(&self.name)))
            }
        }
    }
}
