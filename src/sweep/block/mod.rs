//! Neighbouring rows side by side, in columns for vector lanes.
//!
//! A block only ever does sooner what would be done row by row. Whatever it cannot do for certain is
//! left to the rows, so errors and witnesses all come from them.

pub mod gather;
mod rows;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use super::rows::column::{self, Source};
use super::rows::row_formula::RowFormula;
use super::rows::shape::{A, B, C, FREE};
use crate::arithmetic::Real;
use crate::arithmetic::lanes::{Column, Unit};
use crate::formula::{Columns, Evaluation, Fractions, Place, Program, Relation};
use crate::numerical::Threes;
use crate::numerical::tree::Brood;
use crate::semigroup::{Invariant, Parameters};

/// One row or more.
pub struct Block {
    pub unit: Unit,
    semigroups: Semigroups,
    /// The numerators and the denominators of each free variable.
    labels: Vec<[Column; 2]>,
    /// Outside the tree, row i is candidate number `first + places[i]`.
    first: u128,
    places: Vec<u16>,
}

enum Semigroups {
    Triples(Parameters),
    Nodes(Brood),
    Threes(Threes),
}

/// The rows where a column of truth values has 1, unless one of them is unknown.
fn chosen(unit: Unit, truths: &Column, rows: usize) -> Option<Vec<u16>> {
    unit.every(truths, |truth| !truth.is_nan()).then(|| truths.positive_rows(rows))
}

impl Columns for Block {
    fn triples(&self) -> Option<&[Column; 4]> {
        if let Semigroups::Triples(parameters) = &self.semigroups {
            Some(parameters.columns())
        } else {
            None
        }
    }

    fn slot(&self, place: Place) -> Option<Fractions<'_>> {
        Some(match place {
            Place::Variable(A) => Fractions::of(&self.triples()?[0], None),
            Place::Variable(B) => Fractions::of(&self.triples()?[1], None),
            Place::Variable(C) => self.triples().map(|[_, _, n, d]| Fractions::of(n, Some(d)))?,
            Place::Variable(free) => {
                self.labels.get(free - FREE).map(|[n, d]| Fractions::of(n, Some(d)))?
            }
            Place::Invariant(which) => Fractions::of(self.get(which)?, None),
            Place::Column(_) | Place::Semigroup => return None,
        })
    }
}

impl Block {
    pub fn of_brood(unit: Unit, brood: Brood) -> Block {
        let places = Vec::from_iter(0..brood.rows() as u16);
        Block { unit, semigroups: Semigroups::Nodes(brood), labels: Vec::new(), first: 0, places }
    }

    /// The invariant, unless lanes cannot find it exactly.
    fn get(&self, invariant: Invariant) -> Option<&Column> {
        match &self.semigroups {
            Semigroups::Triples(parameters) => parameters.get(invariant),
            Semigroups::Nodes(brood) => brood.get(invariant),
            Semigroups::Threes(threes) => threes.get(invariant),
        }
    }

    pub fn rows(&self) -> usize {
        self.places.len()
    }

    /// The row's index in the sweep.
    #[inline(always)]
    pub fn index(&self, row: usize) -> u128 {
        match &self.semigroups {
            Semigroups::Triples(_) | Semigroups::Threes(_) => {
                self.first + u128::from(self.places[row])
            }
            Semigroups::Nodes(brood) => brood.node(row).key(),
        }
    }

    fn evaluation(&self, program: &Program) -> Evaluation<'_> {
        // L and the recursion depth come with F, so F goes first.
        if program.tree.reads(Place::Invariant(Invariant::Frobenius)) {
            self.get(Invariant::Frobenius);
        }
        Evaluation { unit: self.unit, source: self }
    }

    /// Whether the statement certainly holds on every row.
    pub fn holds(&self, statement: &Program) -> bool {
        let truths = self.evaluation(statement).integers(&statement.tree);
        truths.is_some_and(|truths| self.unit.every(&truths, |truth| truth == 1.0))
    }

    /// Whether the quantity certainly stands in this relation to the number on every row.
    pub fn is_always(&self, quantity: &Program, relation: Relation, number: &Real) -> bool {
        self.evaluation(quantity).is_always(&quantity.tree, relation, number)
    }

    /// The quantity's values, if they are certain and all whole. A truth value is 0 or 1.
    pub fn integers(&self, quantity: &Program) -> Option<Cow<'_, Column>> {
        self.certain(self.evaluation(quantity).integers(&quantity.tree)?)
    }

    fn certain<'a>(&self, values: Cow<'a, Column>) -> Option<Cow<'a, Column>> {
        self.unit.every(&values, |value| !value.is_nan()).then_some(values)
    }

    /// The same for a column of a table.
    pub(crate) fn cells(&self, column: &column::Column) -> Option<Cow<'_, Column>> {
        let slot = match &column.source {
            Source::Step(_) => return None,
            Source::Formula(formula) => return self.integers(&formula.program),
            Source::At(place) => *place,
        };
        // L and the recursion depth come with F, so F goes first.
        if let Place::Invariant(Invariant::Multiplicity | Invariant::RecursionDepth) = slot {
            self.get(Invariant::Frobenius);
        }
        let Fractions { numerators, denominators } = self.slot(slot)?;
        denominators.is_none().then_some(numerators)
    }

    /// Applies filters for as long as they are certain. Returns what is left of the block and of them.
    pub(super) fn filtered(mut self, mut filters: &[RowFormula]) -> Option<(Block, &[RowFormula])> {
        while let [formula, later @ ..] = filters
            && let Some(truths) = self.evaluation(&formula.program).integers(&formula.program.tree)
        {
            if !self.unit.every(&truths, |truth| truth == 1.0) {
                let Some(rows) = chosen(self.unit, &truths, self.rows()) else { break };
                self = self.keeping(&rows)?;
            }
            filters = later;
        }
        Some((self, filters))
    }

    fn keeping(mut self, rows: &[u16]) -> Option<Block> {
        if (1..self.rows()).contains(&rows.len()) {
            match &mut self.semigroups {
                Semigroups::Triples(parameters) => parameters.keep(rows),
                Semigroups::Nodes(brood) => brood.keep(rows),
                Semigroups::Threes(threes) => threes.keep(rows),
            }
            self.labels.iter_mut().flatten().for_each(|column| column.keep(rows));
            self.places = rows.iter().map(|&row| self.places[usize::from(row)]).collect();
        }
        (!rows.is_empty()).then_some(self)
    }
}
