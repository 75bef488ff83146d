//! The relations of one member of a family, found from which numbers are its elements.
//!
//! An element's *best* factorization has most of the first generator, then most of the second, and so
//! on. The best ones of the Apéry set form a staircase. Each least point outside gives a relation.

use std::cell::Cell;

use super::boxes::{boxes, is_below};
use crate::arithmetic::Exact;
use crate::semigroup::shared::coordinate;
use crate::{AnySemigroup, NumericalSemigroup};

/// The most that a member may have.
pub const MULTIPLICITY: u64 = 5_000_000;
pub const RELATIONS: usize = 1_000;

/// About how many steps of filling a table take as long as one test of membership.
const TEST: u64 = 16;

pub struct Sample<'a> {
    generators: Vec<Exact>,
    set: NumericalSemigroup,
    /// The steps taken so far.
    steps: &'a Cell<u64>,
}

/// The least t ≥ 0 that passes a test which all greater ones pass too.
fn least(passes: impl Fn(i64) -> bool) -> i64 {
    let (mut low, mut high) = (-1, 0);
    while !passes(high) {
        (low, high) = (high, 2 * high + 1);
    }
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        *if passes(middle) { &mut high } else { &mut low } = middle;
    }
    high
}

impl<'a> Sample<'a> {
    /// For rising positive generators with gcd 1. `None` if their table is too large.
    pub fn new(generators: Vec<Exact>, steps: &'a Cell<u64>) -> Option<Self> {
        let words = if generators.last()?.bits() <= 61 { 1 } else { 50 };
        let size = (generators[0].to_i64()? as u64).saturating_mul(words);
        if size > MULTIPLICITY {
            return None;
        }
        steps.set(steps.get() + size * generators.len() as u64);
        let set = NumericalSemigroup::generated(generators.clone()).ok()?;
        Some(Sample { generators, set, steps })
    }

    fn has(&self, x: &Exact) -> bool {
        self.steps.set(self.steps.get() + TEST);
        x.signum().is_ge() && self.set.has(x)
    }

    /// Whether these counts of the generators after the first are in the staircase: no generator can
    /// be taken from the sum of those after it.
    fn is_best(&self, counts: &[i64]) -> bool {
        let mut later = Exact::ZERO;
        counts.iter().zip(self.generators.windows(2)).rev().all(|(count, pair)| {
            if *count > 0 {
                later = &later + &(&pair[1] * &(*count).into());
            }
            later.signum().is_eq() || !self.has(&(&later - &pair[0]))
        })
    }

    /// The point of the staircase whose element is congruent to x.
    pub fn point(&self, x: &Exact) -> Vec<i64> {
        let [first, frobenius] = self.set.landmarks();
        let residue = x.modulo(&first);
        let mut rest =
            &(&coordinate(|x| self.has(x), &frobenius, &first, &residue) * &first) + &residue;
        let take = |generator: &Exact| {
            let count = least(|count| !self.has(&(&rest - &(generator * &(count + 1).into()))));
            rest = &rest - &(generator * &count.into());
            count
        };
        self.generators[1..].iter().map(take).collect()
    }

    /// A least point outside the staircase, at or below this one.
    fn lowered(&self, mut counts: Vec<i64>) -> Vec<i64> {
        for place in (0..counts.len()).rev() {
            counts[place] = least(|count| {
                count >= counts[place] || {
                    let mut lower = counts.clone();
                    lower[place] = count;
                    !self.is_best(&lower)
                }
            });
        }
        counts
    }

    /// Its relations without their first counts, in the order of their left sides. `None` if they are
    /// too many, or if the steps pass `most`.
    pub fn relations(&self, most: u64) -> Option<Vec<Vec<i64>>> {
        let (count, mut sides) = (self.generators.len() - 1, Vec::<Vec<i64>>::new());
        let beyond = vec![self.generators[0].to_i64()? + 1; count];
        boxes(beyond, |high| {
            self.steps.set(self.steps.get() + 4 * TEST + sides.len() as u64);
            if let Some(side) = sides.iter().find(|side| is_below(side, high)) {
                return Ok(Some(side.clone()));
            }
            let top = Vec::from_iter(high.iter().map(|end| end - 1));
            if self.is_best(&top) {
                return Ok(None);
            }
            if sides.len() == RELATIONS || self.steps.get() > most {
                return Err(());
            }
            sides.push(self.lowered(top));
            Ok(sides.last().cloned())
        })
        .ok()?;
        sides.sort();
        let relation = |side: Vec<i64>| {
            let terms = side.iter().zip(&self.generators[1..]);
            let sum = terms.fold(Exact::ZERO, |sum, (count, x)| &sum + &(x * &(*count).into()));
            side.iter().zip(self.point(&sum)).map(|(left, right)| left - right).collect()
        };
        Some(sides.into_iter().map(relation).collect())
    }
}
