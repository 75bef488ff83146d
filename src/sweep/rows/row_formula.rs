//! The value of a formula on a row.

use super::row::Row;
use super::shape::B;
use std::sync::atomic::Ordering::Relaxed;

use crate::Result;
use crate::arithmetic::{Exact, Interval, Number, Real};
use crate::error::invalid;
use crate::formula::{
    self, Expr, Kind, Means, Memory, Object, Place, Program, QuickSets, Set, Word,
};
use crate::numerical::Subject;

#[derive(Clone)]
pub struct RowFormula {
    pub program: Program,
}

impl formula::Source for Row {
    #[inline(always)]
    fn word(&self, place: Place) -> Option<Word> {
        Word::new(match self.at_hand(place) {
            Some(value) => value.words()?,
            None => self.number(place).ok()?.words()?,
        })
    }

    #[inline(always)]
    fn memory(&self) -> Option<(&Memory, i64)> {
        let Exact::Word(b, 1) = self.values[B] else { return None };
        Some((&self.memory, b))
    }

    #[inline]
    fn beyond_numbers(&self, node: &Expr) -> Option<Word> {
        QuickSets::new(self, self.node.as_ref()?.small()).beyond_numbers(node)
    }

    fn contains(&self, x: &Exact) -> Result<bool> {
        self.has(x)
    }

    fn semigroup(&self) -> Result<Subject> {
        self.subject()
    }

    fn means(&self) -> Means {
        (self.threads, self.stop.clone())
    }

    fn is_stopped(&self) -> bool {
        self.stop.as_ref().is_some_and(|flag| flag.load(Relaxed))
    }

    fn value(&self, place: Place) -> Result<Real> {
        match (place, &self.record) {
            (Place::Column(_), Some(record)) => record.at().value(place),
            _ => self.number(place).map(Real::from),
        }
    }

    fn set(&self, place: Place) -> Result<Set> {
        self.record.as_ref().ok_or_else(|| invalid!("there is no set here"))?.at().set(place)
    }
}

/// A quantity takes a table's floats as they stand, while a decision allows for their rounding.
#[inline(always)]
fn as_stored<T>(row: &Row, work: impl FnOnce() -> T) -> T {
    row.record.iter().for_each(|record| record.is_rough.set(false));
    let value = work();
    row.record.iter().for_each(|record| record.is_rough.set(true));
    value
}

impl RowFormula {
    pub fn new(mut program: Program) -> RowFormula {
        program.tree.mark_steady(B);
        RowFormula { program }
    }

    /// Whether its values may be irrational, and so are shown as floats.
    #[inline(always)]
    pub fn is_real(&self) -> bool {
        self.program.tree.kind == Kind::Real
    }

    #[inline(always)]
    pub fn holds(&self, row: &Row) -> Result<bool> {
        self.program.holds(row)
    }

    #[inline(always)]
    pub fn value(&self, row: &Row) -> Result<Real> {
        if self.is_real() {
            as_stored(row, || self.program.value(row))
        } else {
            self.rational(row).map(Real::from)
        }
    }

    #[inline(always)]
    pub fn rational(&self, row: &Row) -> Result<Exact> {
        self.program.rational(row)
    }

    /// The value of the formula that a question follows. On a step of c, it was found with the step.
    #[inline(always)]
    pub fn followed(&self, row: &Row) -> Result<Real> {
        row.step.as_ref().map_or_else(|| self.value(row), |step| step.value.clone())
    }

    /// The same for a statement.
    #[inline(always)]
    pub fn is_borne_out(&self, row: &Row) -> Result<bool> {
        match &row.step {
            None => self.holds(row),
            Some(step) => step.value.clone().map(|truth| truth == 1.into()),
        }
    }

    /// An enclosure that costs far less than the value, if there is one.
    #[inline(always)]
    pub fn rough(&self, row: &Row) -> Option<Interval> {
        (self.is_real() && row.step.is_none()).then(|| self.program.interval(row))
    }

    pub fn any(&self, row: &Row) -> Result<Object> {
        as_stored(row, || self.program.any(row))
    }

    /// The values of the variables that settle its quantifiers.
    pub fn deciders(&self, row: &Row) -> Vec<(String, Exact)> {
        self.program.deciders(row)
    }
}
