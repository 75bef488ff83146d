//! Checking a conjecture, and counting.

use super::distinct::Distinct;
use super::failures::Failures;
use crate::error::invalid;
use crate::formula::{PROBABLE, Prose};
use crate::notice::announce;
use crate::sweep::{Follow, Plan, RowFormula, Sweep};
use crate::text::{counted, grouped};
use crate::{Certificate, Result, Witness};

/// What a check or a proof found. A check gives the first counterexample, or the range and the number
/// of rows on which there was none; it never says that a conjecture is true.
#[derive(Clone)]
pub struct Verdict {
    pub(in crate::conjecture) outcome: Outcome,
    pub(in crate::conjecture) rows: u64,
    pub(crate) prose: Prose,
}

#[derive(Clone)]
pub(in crate::conjecture) enum Outcome {
    Held,
    Proved(Certificate),
    /// With the first undecided row before it.
    Refuted(Witness, Option<Box<Witness>>),
    Undecided(Witness),
    /// A proof did not get through.
    Open,
}

impl Verdict {
    /// Whether the conjecture held on every row of the sweep. It is false if that is undecided.
    pub fn held(&self) -> bool {
        matches!(self.outcome, Outcome::Held | Outcome::Proved(_))
    }

    /// Whether [`prove`](crate::Conjecture::prove) proved it.
    pub fn is_proved(&self) -> bool {
        matches!(self.outcome, Outcome::Proved(_))
    }

    /// What a proof with four generators or more rests on, for a referee to check.
    pub fn certificate(&self) -> Result<Certificate> {
        match &self.outcome {
            Outcome::Proved(certificate) => certificate.shown(),
            _ => Err(invalid!("there is no certificate, since nothing was proved")),
        }
    }

    /// Whether it failed on some row.
    pub fn is_refuted(&self) -> bool {
        matches!(self.outcome, Outcome::Refuted(..))
    }

    /// The first row in sweep order on which it failed. There is one whenever it
    /// [`is_refuted`](Self::is_refuted).
    pub fn refuted_by(&self) -> Result<Witness> {
        match &self.outcome {
            Outcome::Refuted(witness, _) => Ok(witness.clone()),
            _ => Err(invalid!(
                "no counterexample was found, so there is no witness; `is_refuted()` asks first"
            )),
        }
    }

    /// The first row on which two sides did not part within
    /// [`PRECISION_BITS`](crate::limits::PRECISION_BITS).
    pub fn undecided(&self) -> Option<Witness> {
        match &self.outcome {
            Outcome::Refuted(_, Some(row)) => Some(Witness::clone(row)),
            Outcome::Undecided(row) => Some(row.clone()),
            _ => None,
        }
    }

    /// How many rows were tested, the counterexample included.
    pub fn rows(&self) -> u64 {
        self.rows
    }
}

crate::conjecture::shown_as_prose!(Verdict: verdict => verdict.prose);

/// What a check has found on one sweep, or on several in turn.
#[derive(Default)]
pub(in crate::conjecture) struct Findings {
    rows: u64,
    pub counterexample: Option<Witness>,
    /// The first undecided row, and how many there are.
    undecided: Option<Witness>,
    doubts: u128,
}

impl Findings {
    pub fn extend(&mut self, sweep: &Sweep, claim: &RowFormula) -> Result<()> {
        let sweep = sweep.following(Follow::Claim(claim.program.clone()));
        let plan = Plan::new(&sweep)?;
        let found = plan.search(&Failures { claim: Some(claim), wanted: 1 })?;
        let witness = |index: u128| plan.revisit(index, |row| Ok(Witness::of(row, Some(claim))));
        self.rows += found.rows;
        self.counterexample = found.failures.first().copied().map(witness).transpose()?;
        if let Some((first, count)) = found.undecided {
            self.doubts += count;
            self.undecided.get_or_insert(witness(first)?);
        }
        Ok(())
    }
}

impl Sweep {
    pub(in crate::conjecture) fn report(
        &self,
        findings: Findings,
        claim: &RowFormula,
    ) -> Result<Verdict> {
        let Findings { rows, counterexample, undecided, doubts } = findings;
        if rows == 0 && self.shard.1 == 1 {
            return Err(invalid!("nothing was tested, because no row is left in: {self}"));
        }

        let text = |text: String| Prose::default().text(text);
        let unit = if self.has_every_c() { "step" } else { "row" };
        let mut prose = match (&counterexample, &undecided) {
            (None, None) if self.has_every_c() => text(format!(
                "No counterexample in {}, so it holds for every rational c in: ",
                counted(rows, unit)
            )),
            (None, None) => text(format!("No counterexample in {}: ", counted(rows, "row"))),
            (None, Some(_)) => {
                text(format!("Undecided, with no counterexample in {}: ", counted(rows, unit)))
            }
            (Some(Witness { row, .. }), _) => {
                text(format!("First counterexample: {row}. It is {unit} {} of: ", grouped(rows)))
            }
        };
        prose = prose.and(self.prose()).text(".");
        prose = prose.line(text("Conjecture: ".into()).math(&claim.program.tree).text("."));
        prose = prose
            .line(counterexample.iter().fold(Prose::default(), |_, witness| witness.sides.clone()));
        if let Some(Witness { row, sides, .. }) = &undecided {
            let count = counted(
                doubts,
                &format!("{}{unit}", if counterexample.is_some() { "earlier " } else { "" }),
            );
            let line = match self.has_every_c() {
                true => {
                    format!("On a part of {count} it could not be decided. The first has {row}.")
                }
                false => format!(
                    "On {count} the sides could not be told apart, and may be equal. The first is {row}."
                ),
            };
            prose = prose.line(text(line)).line(sides.clone());
        }
        let prose = prose.line(self.remarks(&[claim]));
        let outcome = match (counterexample, undecided) {
            (Some(witness), earlier) => Outcome::Refuted(witness, earlier.map(Box::new)),
            (None, Some(witness)) => Outcome::Undecided(witness),
            (None, None) => Outcome::Held,
        };
        Ok(Verdict { outcome, rows, prose })
    }

    /// The number of rows. It visits them, since any filter may refuse any row. With every rational c,
    /// it is the number of steps on which the usual columns stay the same.
    pub fn count(&self) -> Result<u64> {
        let sweep = self.counting();
        let plan = Plan::new(&sweep)?;
        let rows = plan.search(&Failures { claim: None, wanted: 1 })?.rows;
        Ok(plan.counted(rows))
    }

    /// The number of different sets among the rows' semigroups. Memory grows with that number.
    pub fn count_distinct(&self) -> Result<u64> {
        let plan = Plan::new(self)?;
        Ok(plan.counted(plan.search(&Distinct)?.len() as u64))
    }
}

impl Plan<'_> {
    /// A bare number cannot carry a doubt about a prime, so that is said at once.
    fn counted(&self, count: u64) -> u64 {
        if self.sweep.formulas().any(|program| program.is_probable()) {
            announce(PROBABLE);
        }
        count
    }
}
