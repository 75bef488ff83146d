//! Many semigroups of up to three small generators side by side, and their invariants.

use std::cell::OnceCell;

use super::NumericalSemigroup;
use super::constructors::of_three;
use super::corner::{Corner, Pair};
use crate::arithmetic::lanes::{Column, EXACT, GROUP};
use crate::arithmetic::{Exact, simplest_plainly};
use crate::semigroup::Invariant;

/// One semigroup or more, and the invariants found so far.
pub struct Threes {
    corners: Vec<Corner<i64>>,
    known: [OnceCell<Option<Column>>; Invariant::ALL.len()],
}

impl Threes {
    /// For the first rows of three columns of integers, unless the three of some row are too large for
    /// words or generate no numerical semigroup.
    pub fn new(generators: [&Column; 3], rows: usize) -> Option<Threes> {
        let (mut corners, mut pair) =
            (Vec::with_capacity(rows), Pair::new(&1, &1, simplest_plainly));
        for row in 0..rows {
            let [x, y, z] = generators.map(|column| column.word(row));
            let (a, c) = (x.min(y).min(z), x.max(y).max(z));
            let b = x.min(y).max(x.max(y).min(z));
            (a >= 1 && c >> Corner::WORD_BITS == 0).then_some(())?;
            // Neighbouring rows often differ only in their greatest generator.
            if pair.generators != [a, b] {
                pair = Pair::new(&a, &b, simplest_plainly);
            }
            (pair.common == 1 || num_integer::gcd(pair.common, c) == 1).then_some(())?;
            corners.push(pair.with(c, simplest_plainly));
        }
        Some(Threes { corners, known: Default::default() })
    }

    pub fn semigroup(&self, row: usize) -> NumericalSemigroup {
        of_three(&self.corners[row].generators.map(Exact::from))
    }

    /// Keeps these rows, of which there are some.
    pub fn keep(&mut self, rows: &[u16]) {
        self.corners = rows.iter().map(|&row| self.corners[usize::from(row)].clone()).collect();
        let known = self.known.iter_mut().filter_map(|known| known.get_mut()?.as_mut());
        known.for_each(|column| column.keep(rows));
    }

    pub fn get(&self, invariant: Invariant) -> Option<&Column> {
        self.known[invariant as usize].get_or_init(|| self.compute(invariant)).as_ref()
    }

    fn compute(&self, invariant: Invariant) -> Option<Column> {
        let mut values = Vec::with_capacity(self.corners.len() + GROUP);
        for corner in &self.corners {
            let value = match invariant.outgrows_words() {
                true => invariant.of_set(&corner.map(|&x| i128::from(x)))?.try_into().ok()?,
                false => invariant.of_set(corner)?,
            };
            values.push(Some(value as f64).filter(|value| value.abs() < EXACT)?);
        }
        Some(Column::new(values))
    }
}
