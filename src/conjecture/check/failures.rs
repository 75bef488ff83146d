//! The first rows on which a claim fails.

use crate::arithmetic::Exact;
use crate::formula::Program;
use crate::search::{Resumable, Task};
use crate::sweep::{Block, Follow, Glimpse, Row, RowFormula};
use crate::{Error, Result};

pub struct Failures<'a> {
    /// Without one, the rows are only counted.
    pub claim: Option<&'a RowFormula>,
    pub wanted: usize,
}

#[derive(Default)]
pub struct Found {
    /// Exact if one failure is wanted, or fewer than wanted were found. So is `undecided`.
    pub rows: u64,
    pub failures: Vec<u128>,
    /// The first such row, and how many there are.
    pub undecided: Option<(u128, u128)>,
}

impl Found {
    fn add_undecided(&mut self, (first, count): (u128, u128)) {
        self.undecided.get_or_insert((first, 0)).1 += count;
    }
}

impl Task for Failures<'_> {
    type State = Found;

    #[inline(always)]
    fn absorb(&self, found: &mut Found, row: &Row) -> Result<()> {
        match self.claim.map_or(Ok(true), |claim| claim.is_borne_out(row)) {
            Ok(true) => {}
            Ok(false) => found.failures.push(row.index),
            Err(Error::Undecided(_)) => found.add_undecided((row.index, 1)),
            Err(error) => return Err(error),
        }
        found.rows += 1;
        Ok(())
    }

    fn skim(&self, found: &mut Found, block: &Block) -> Option<Result<()>> {
        self.claim.is_none_or(|claim| block.holds(&claim.program)).then_some(())?;
        found.rows += block.rows() as u64;
        Some(Ok(()))
    }

    fn glimpse(&self, found: &mut Found, glimpse: Glimpse) -> bool {
        let Glimpse::Held(steps) = glimpse else { return false };
        found.rows += steps;
        true
    }

    fn merge(&self, earlier: &mut Found, later: Found) -> Result<()> {
        earlier.rows += later.rows;
        later.undecided.into_iter().for_each(|more| earlier.add_undecided(more));
        earlier.failures.extend(later.failures);
        earlier.failures.truncate(self.wanted);
        Ok(())
    }

    #[inline(always)]
    fn settled(&self, found: &Found) -> bool {
        found.failures.len() >= self.wanted
    }
}

impl Resumable for Failures<'_> {
    fn title(&self) -> String {
        format!("counterexamples {}", self.wanted)
    }

    fn probe(&self, _: &Row) -> Result<Vec<Exact>> {
        Ok(vec![Exact::ONE])
    }

    fn store(&self, found: &Found) -> Vec<Vec<Exact>> {
        let failures = found.failures.iter().map(|&index| index.into()).collect();
        let undecided = found.undecided.into_iter().flat_map(<[u128; 2]>::from);
        vec![[found.rows.into()].into_iter().chain(undecided).map(Exact::from).collect(), failures]
    }

    fn load(&self, lines: &[Vec<Exact>]) -> Option<Found> {
        let [counts, failures] = lines else { return None };
        let [counts, failures] = [counts, failures]
            .map(|line| line.iter().map(Exact::to_u128).collect::<Option<Vec<_>>>());
        let (rows, undecided) = match counts?[..] {
            [rows] => (rows, None),
            [rows, first, count] => (rows, Some((first, count))),
            _ => return None,
        };
        Some(Found { rows: rows.try_into().ok()?, failures: failures?, undecided })
    }

    fn formulas(&self) -> Vec<&Program> {
        Vec::from_iter(self.claim.map(|claim| &claim.program))
    }
}

impl crate::Sweep {
    pub(crate) fn failing_rows(
        &self,
        count: usize,
        claim: &RowFormula,
    ) -> Result<crate::table::Table> {
        let sweep = self.following(Follow::Claim(claim.program.clone()));
        let plan = crate::sweep::Plan::new(&sweep)?;
        let wanted = crate::table::wanted_rows(count)?;
        let found = plan.search(&Failures { claim: Some(claim), wanted })?;
        plan.require_rows(found.rows > 0)?;
        // The list would not be known to hold the first counterexamples.
        if let Some((first, _)) = found.undecided
            && found.failures.get(wanted - 1).is_none_or(|last| first < *last)
        {
            plan.revisit(first, |row| claim.is_borne_out(row))?;
        }
        plan.table_of(&found.failures, None)
    }
}
