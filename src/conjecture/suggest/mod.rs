//! Proposing bounds and identities for a quantity. Nothing here proves one.
//!
//! As in GraPHedron and PHOEG, bounds are read off convex hulls.
//!
//! 1. `quantities` says what a statement may speak of, and `pool` holds their values on the 2,500
//!    smallest rows and on 1,000 from all along the range. ℕ is set aside, and a statement that fails
//!    there gets the hypothesis F > 0.
//! 2. In each of the `views`, up to four terms make each row a point. A hyperplane through all points is
//!    an identity, and otherwise each facet of their `polytope` is a `statement`.
//! 3. A `candidate` is dropped if it has few different points, if it is (x − p)(y − q) ≥ 0, or if it
//!    repeats an inequality of the range. `choice` keeps those worth showing.
//! 4. `attack` tests these on every row of the range and of a larger one, where they must be attained
//!    again. A row that refutes one joins the pool, and the choice is made anew.
//!
//! With every rational c, the rows are both ends of each step, of which the open one is a limit. A bound
//! that only limits attain is made strict, and each statement is then checked on the whole steps.

mod answer;
mod attack;
mod candidate;
mod choice;
mod polytope;
mod pool;
mod quantities;
mod statement;
mod views;

use std::collections::HashMap;

pub use answer::{Suggestion, Suggestions};
use attack::{Count, Counted, first_rows, holds_throughout, larger, tally};
use candidate::Candidate;
use choice::{choose, rank};
use pool::{Pool, gather, record};
use quantities::Quantities;
use statement::{Statement, Written};

use crate::error::invalid;
use crate::formula::{AsFormula, Formula, Phrase, Place, Prose, Relation};
use crate::search::{Progress, Stop};
use crate::sweep::{Follow, Plan, RowFormula};
use crate::text::counted;
use crate::{Error, Result, Sweep, Witness};
use answer::SMALL_GENUS;

/// After so many rounds of testing, what has not been tested is left out.
const ROUNDS: usize = 8;

struct Search {
    quantities: Quantities,
    pool: Pool,
    /// The range itself, and then those that hold more rows.
    sweeps: Vec<Counted>,
    /// Whether the second of those holds all of the first.
    is_widened: bool,
    progress: Progress,
}

impl Search {
    fn written(&self, statement: &Statement) -> Written {
        statement
            .written(&self.quantities, !self.pool.naturals.iter().all(|row| statement.holds(row)))
    }

    /// Without a larger range, half of the rows are kept back to show what only reflects the range's end.
    fn candidates(&mut self, stop: &Stop) -> Result<Vec<Candidate>> {
        let Search { quantities, pool, progress, .. } = self;
        let is_halved = !self.is_widened && pool.own.len() >= 100;
        let rows = &pool.own[..pool.own.len() / if is_halved { 2 } else { 1 }];
        let (views, mut all) = (views::views(quantities, pool), Vec::new());
        for (done, view) in views.iter().enumerate() {
            if stop.is_asked() {
                return Err(Error::Interrupted("interrupted while looking for bounds".into()));
            }
            progress.stage((25 + 50 * done / views.len()) as u128, "looking for bounds");
            let statements = view.statements(rows, quantities, pool).into_iter();
            all.extend(
                statements.filter_map(|statement| Candidate::of(statement, quantities, pool)),
            );
        }
        rank(&mut all);
        Ok(all)
    }

    /// How often the range attains each statement, if that holds on every sweep and is attained again in
    /// the larger range. Counterexamples join the pool.
    fn test(&mut self, statements: &[&Written]) -> Result<Vec<Option<Count>>> {
        let mut outcomes = Vec::new();
        for (position, (sweep, _)) in self.sweeps.iter().enumerate() {
            let plan = Plan::new(sweep)?;
            let counts = tally(&plan, statements)?;
            if position == 0 {
                outcomes = counts.iter().cloned().map(Some).collect();
            }
            for (outcome, count) in outcomes.iter_mut().zip(counts) {
                if let Some(index) = count.failure {
                    let row = plan.revisit(index, |row| record(&self.quantities, row))?;
                    self.pool.extend(&self.quantities, vec![row]);
                }
                let must_grow = position == 1 && self.is_widened;
                outcome.take_if(|own| {
                    count.failure.is_some() || must_grow && count.tight() <= own.tight()
                });
            }
        }
        Ok(outcomes)
    }

    /// The best choice that passes the tests, each with how often the range attains it.
    fn survivors(
        &mut self,
        mut candidates: Vec<Candidate>,
    ) -> Result<Vec<(Statement, Written, u64)>> {
        let (mut tested, mut round) = (HashMap::<String, Option<Count>>::new(), 0);
        let text = |written: &Written| written.tree().to_string();
        loop {
            let chosen = choose(&candidates, &self.quantities, &self.pool);
            let written = Vec::from_iter(chosen.iter().map(|statement| self.written(statement)));
            let new = Vec::from_iter(written.iter().filter(|own| !tested.contains_key(&text(own))));
            if new.is_empty() || round == ROUNDS {
                let mut all = Vec::new();
                for (statement, own) in chosen.into_iter().zip(written) {
                    let Some(Some(Count { attained, .. })) = tested.get(&text(&own)) else {
                        continue;
                    };
                    let relation = match own.relation {
                        Relation::AtMost if *attained == 0 => Relation::Less,
                        Relation::AtLeast if *attained == 0 => Relation::Greater,
                        relation => relation,
                    };
                    let own = Written { relation, ..own };
                    if holds_throughout(&own, &self.sweeps)? {
                        all.push((statement.clone(), own, *attained));
                    }
                }
                return Ok(all);
            }
            self.progress.stage(75 + 3 * round as u128, "testing them on the larger range");
            let (known, outcomes) = (self.pool.others.len(), self.test(&new)?);
            tested.extend(new.into_iter().map(text).zip(outcomes));
            candidates.retain(|Candidate { statement, .. }| {
                self.pool.others[known..].iter().all(|row| statement.holds(row))
                    && !matches!(tested.get(&text(&self.written(statement))), Some(None))
            });
            round += 1;
        }
    }
}

/// For each statement, whether it holds for all numerical semigroups of small genus but ℕ.
fn classical(statements: &[&Written], like: &Sweep) -> Result<Vec<bool>> {
    let is_general = |written: &&Written| {
        let tree = written.tree();
        let is_of_the_set =
            |place| matches!(place, Place::Invariant(which) if !which.is_of_triple());
        tree.slots().count() > 0 && tree.slots().all(|slot| is_of_the_set(slot.place))
    };
    let general = Vec::from_iter(statements.iter().copied().filter(is_general));
    let mut all = Sweep::over(format!("all S, 1 <= g <= {SMALL_GENUS}"))?;
    (all.threads, all.stop) = (like.threads, like.stop.clone());
    let mut counts = match tally(&Plan::new(&all)?, &general) {
        Err(error @ Error::Interrupted(_)) => return Err(error),
        // A statement that is undefined somewhere does not hold there.
        counts => counts.unwrap_or_default().into_iter(),
    };
    let holds =
        |written| is_general(written) && counts.next().is_some_and(|own| own.failure.is_none());
    Ok(statements.iter().map(holds).collect())
}

impl Sweep {
    /// Proposes at most a dozen sharp bounds and identities for a rational quantity. They are only
    /// observed: on this sweep, and on a much larger one of its kind where there is one.
    ///
    /// A statement has the quantity and up to three others, or two others and a product. Those come
    /// from the row's variables, from L, F, g, e and t, and from the columns that
    /// [`define`](Self::define) has added. Truth values are tried as hypotheses. If the range lists
    /// values of c with a fraction among them, every rational c from the least to the greatest is taken.
    ///
    /// ```
    /// let pairs = propmod::Sweep::over("S = <p, q>, 2 <= p < q <= 20, gcd(p, q) = 1")?;
    /// let found = pairs.suggest("F")?.list();
    /// assert!(found.iter().any(|one| one.statement == "F = p*q - p - q"));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn suggest(&self, quantity: impl AsFormula) -> Result<Suggestions> {
        self.filled_in().as_ref().unwrap_or(self).suggesting(&Formula::of(&quantity))
    }

    fn suggesting(&self, quantity: &Formula) -> Result<Suggestions> {
        let target = self.row_formula(&quantity.phrase()?, Phrase::quantity)?;
        let sweep = self.using([&target.program]);
        let quantities = Quantities::of(self, target)?;
        let sweep = sweep.reading(quantities.formulas.iter().map(|one| &one.program));
        let sweep = sweep.following(Follow::Ends(
            quantities.formulas.iter().map(|one| one.program.clone()).collect(),
        ));
        let (plan, mut progress) = (Plan::new(&sweep)?, Progress::new(0..100, 0));
        let (rows, own) = gather(&plan, &quantities, [2_500, 1_000])?;
        if rows == 0 {
            return Err(invalid!("the sweep has no rows: {self}"));
        }
        let (mut pool, own) = (Pool::new(&quantities, own), (sweep.clone(), rows));
        progress.stage(5, "making a larger range");
        let (wider, first) =
            (larger(&own, &quantities, &mut pool)?, first_rows(&sweep, &quantities, &mut pool)?);
        let mut tested = Prose::default();
        if let Some((wider, rows)) = &wider {
            tested =
                tested.text(format_args!("the {} of ", counted(rows, "row"))).and(wider.prose());
        }
        if let Some((_, rows)) = &first {
            let and = if tested.is_empty() { "" } else { ", and on " };
            tested = tested.text(format_args!(
                "{and}{} from the start of the range itself",
                counted(rows, "row")
            ));
        }
        let (is_widened, sweeps) =
            (wider.is_some(), [Some(own), wider, first].into_iter().flatten().collect());
        let mut search = Search { quantities, pool, sweeps, is_widened, progress };
        let candidates = search.candidates(&Stop::watch(&plan))?;
        let survivors = search.survivors(candidates)?;
        let classical = classical(&Vec::from_iter(survivors.iter().map(|own| &own.1)), self)?;
        let has_variables = search.quantities.roles.contains(&quantities::Role::Variable);
        let mut list = Vec::new();
        for ((own, written, attained), is_classical) in survivors.into_iter().zip(classical) {
            let tight = search.pool.own.iter().filter(|row| own.is_attained(row));
            // A limit has an odd index.
            let index = tight
                .filter_map(|row| row.last()?.to_u128())
                .min_by_key(|index| self.has_every_c() && index % 2 == 1)
                .unwrap_or(0);
            let (example, place) = plan.revisit(index, |row| {
                let example = Witness::of(row, None);
                let place = if has_variables {
                    format!("{row:?}")
                } else {
                    format!("{:?}", example.subject)
                };
                Ok((example, place))
            })?;
            let statement = written.tree().to_string();
            list.push(Suggestion { statement, attained, example, is_classical, place, written });
        }
        let target = &search.quantities.formulas[0];
        let spoken =
            list.iter().map(|one| RowFormula::new(target.program.part(one.written.tree())));
        let spoken = Vec::from_iter([target.clone()].into_iter().chain(spoken));
        Ok(Suggestions {
            remarks: self.remarks(&Vec::from_iter(&spoken)),
            target: target.program.tree.clone(),
            rows: [
                rows,
                search.sweeps.get(usize::from(is_widened)).map_or(rows, |(_, rows)| *rows),
            ],
            tested,
            list,
            sweep: self
                .using([&search.quantities.formulas[0].program])
                .reading(search.quantities.formulas.iter().map(|one| &one.program)),
        })
    }
}
