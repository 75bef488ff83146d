//! The rows that a proof computes as numbers, and whether it can afford them.

use std::time::{Duration, Instant};

use num_bigint::BigInt;

use super::family::Family;
use crate::Witness;
use crate::conjecture::check::failures::Failures;
use crate::sweep::{Plan, Row, RowFormula};
use crate::{Error, Result, Sweep, limits};

/// How many rows a computation may take, and how many products of words.
#[derive(Clone, Copy)]
pub struct Allowance(pub u64, pub u64);

/// For rows that settle a question.
pub const NEEDED: Allowance = Allowance(limits::DIRECT_ROWS, 100 * limits::DIRECT_ROWS);
/// For rows that only lower the value from which a formula holds.
pub const SPARE: Allowance = Allowance(limits::DIRECT_ROWS / 4, limits::DIRECT_ROWS);
/// For rows that may settle nothing. They take no time to speak of.
pub const GLANCE: Allowance = Allowance(10_000, 3_000_000);

/// For a search where there is no proof. It takes a second or two.
pub const SEARCH: Allowance = Allowance(10 * limits::DIRECT_ROWS, 10 * limits::DIRECT_ROWS);

/// About how many products of words the row and the formula's sides take.
fn cost(row: &Row, formula: &RowFormula) -> u64 {
    let side = |side| match RowFormula::new(side).value(row) {
        Ok(value) => value.bits() as u64,
        Err(Error::TooLarge(_)) => u64::MAX,
        Err(_) => 0,
    };
    let sides = formula.program.sides().into_iter().map(side);
    let bits = row.named().map(|(_, value)| value.bits()).chain(sides).max().unwrap_or(0);
    let generated = row.subject().ok().and_then(|subject| subject.generated());
    let table = generated.map_or(BigInt::ZERO, |s| match s.embedding_dimension() {
        e if e > 3.into() => e * s.multiplicity() / 16,
        _ => BigInt::ZERO,
    });
    (1 + bits / 64).saturating_pow(2).max(table.try_into().unwrap_or(u64::MAX))
}

impl Allowance {
    /// How many rows it allows. That is judged by the last row, since the numbers of a family grow.
    fn rows(self, plan: &Plan, formula: &RowFormula) -> u128 {
        let row_cost = |index| match plan.revisit(index, |row| Ok(cost(row, formula))) {
            Err(Error::TooLarge(_)) => Some(u64::MAX),
            other => other.ok(),
        };
        let last = (0..plan.total).rev().take(100).find_map(row_cost);
        self.0.min(self.1 / last.unwrap_or(1)).into()
    }

    pub fn covers(self, sweep: &Sweep, formula: &RowFormula) -> bool {
        match Plan::unless_empty(sweep) {
            Ok(Some(plan)) => {
                plan.total <= u128::from(self.0) && plan.total <= self.rows(&plan, formula)
            }
            other => other.is_ok(),
        }
    }
}

/// What the rows from a family's start up to `end`, which is left out, have shown.
pub struct Search {
    pub end: BigInt,
    /// They stop at the counterexample.
    pub rows: u64,
    pub counterexample: Option<Witness>,
}

/// Tests the rows with `from` ≤ n < `end`.
pub fn search(family: &Family, claim: &RowFormula, from: &BigInt, end: BigInt) -> Result<Search> {
    search_within(family, claim, from, end, None)
}

/// The same, but only the first of those rows if they pass an allowance.
fn search_within(
    family: &Family,
    claim: &RowFormula,
    from: &BigInt,
    end: BigInt,
    allowance: Option<Allowance>,
) -> Result<Search> {
    let sweep = family.between(from, &end);
    let Some(mut plan) = Plan::unless_empty(&sweep)? else {
        return Ok(Search { end, rows: 0, counterexample: None });
    };
    if let Some(allowance) = allowance {
        plan.range.end = plan.total.min(allowance.rows(&plan, claim).max(1));
    }
    let found = plan.run(&Failures { claim: Some(claim), wanted: 1 })?;
    if let Some((first, _)) = found.undecided {
        plan.revisit(first, |row| claim.holds(row))?;
    }
    let witness = |index: &u128| plan.revisit(*index, |row| Ok(Witness::of(row, Some(claim))));
    let counterexample = found.failures.first().map(witness).transpose()?;
    Ok(Search { end, rows: found.rows, counterexample })
}

/// Tests a family's first rows, as far as the allowance goes.
///
/// The size of the numbers decides how far, and the clock ends work that no size foretells, such as
/// factoring. The first value of the variable is tried in any case, if need be only in part.
pub fn explore(family: &Family, claim: &RowFormula, allowance: Allowance) -> Result<Search> {
    let mut all = Search { end: family.first.clone(), rows: 0, counterexample: None };
    let deadline = Instant::now() + Duration::from_secs(2);
    while all.counterexample.is_none() && family.has(&all.end) && Instant::now() < deadline {
        let done = (&all.end - &family.first) / &family.step;
        let end =
            &family.first + (&done + &done / 4u8 + 1u8).min(allowance.0.into()) * &family.step;
        let end = family.clipped(end);
        let is_first = all.end == family.first;
        let is_covered = allowance.covers(&family.between(&family.first, &end), claim);
        if end == all.end || !is_first && !is_covered {
            break;
        }
        let part = (!is_covered).then_some(allowance);
        let more = match search_within(family, claim, &all.end, end, part) {
            Err(Error::TooLarge(_)) if !is_first => break,
            more => more?,
        };
        all = Search { rows: all.rows + more.rows, ..more };
        if !is_covered {
            break;
        }
    }
    Ok(all)
}
