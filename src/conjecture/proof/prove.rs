//! A statement for all n: proved, refuted at its least counterexample, or undecided.

use num_bigint::BigInt;

use super::direct::{GLANCE, NEEDED, SEARCH, Search, explore, search};
use super::family::Family;
use super::farey::certificate;
use super::members::{Member, members};
use super::observed::observed_invariants;
use super::symbolic::Symbolic;
use crate::Witness;
use crate::arithmetic::germ::run;
use crate::conjecture::check::verdict::Outcome;
use crate::error::invalid;
use crate::formula::Prose;
use crate::sweep::RowFormula;
use crate::text::{brief, counted, grouped, listed};
use crate::{Certificate, Conjecture, Error, Result, Verdict};

/// What the runs on polynomials show. It is valid from `from` on.
struct Tail {
    from: BigInt,
    classes: usize,
    /// The least n there at which the statement fails or is undefined, and whether it is defined.
    failure: Option<(BigInt, bool)>,
    has_rows: bool,
}

impl Tail {
    /// Leaves all the rows of a family that ends to be computed.
    fn empty(last: &BigInt) -> Tail {
        Tail { from: last + 1, classes: 0, failure: None, has_rows: false }
    }
}

fn tail(family: &Family, claim: &RowFormula) -> Result<Tail> {
    let (mut from, mut has_rows) = (family.first.clone(), false);
    if let Some(last) = &family.last
        && GLANCE.covers(family.sweep, claim)
    {
        return Ok(Tail::empty(last));
    }
    let classes = family.classes(|class, record| {
        // Piece by piece, from one change of a sign in the statement to the next.
        while family.has(&class.at(&record.from)) {
            let start = record.from.clone();
            let outcome = run(record, || {
                let symbolic = Symbolic::new(family, class, true);
                symbolic.is_in_range()?.then(|| symbolic.holds(&claim.program.tree)).transpose()
            })?;
            let until = record.until.take();
            if record.from > start {
                from = class.threshold(&record.from).max(std::mem::take(&mut from));
                continue;
            }
            has_rows |= !matches!(outcome, Ok(None));
            match (outcome, until) {
                (outcome @ (Ok(Some(false)) | Err(_)), _) => {
                    return Ok(Some((class.at(&start), outcome.is_ok())));
                }
                (_, Some(until)) => record.from = until,
                (_, None) => break,
            }
        }
        Ok(None)
    })?;
    let failure = classes.iter().filter_map(|(_, failure)| failure.clone()).min();
    Ok(Tail { from, classes: classes.len(), failure, has_rows })
}

impl Conjecture {
    /// Decides it for every row of a family, which may have no end. One integer must run upwards,
    /// and a, b and c, or the generators, must be quotients of polynomials in it. A quotient
    /// semigroup such as `S = <n, n + 1, n + 2>/3` is taken too. Four generators or more need a
    /// [`certificate`](Verdict::certificate), which not every family has.
    /// Further variables may have finitely many values. The statement may have floors, residues,
    /// gcds, square roots, `(-1)^n` and binomials, but no logarithms. Any range of at most
    /// [`DIRECT_ROWS`](crate::limits::DIRECT_ROWS) rows is decided by computing them.
    ///
    /// The verdict is [`proved`](Verdict::is_proved), or has the least counterexample however large,
    /// or is undecided and says why. The least is the first in the order of the rows. A proof never rests on sampling or fitting.
    /// Where there is no proof, the first rows are searched for a few seconds.
    ///
    /// ```
    /// let family = propmod::Sweep::over("a = n + 1000, b = n^2, n >= 999000")?;
    /// assert!(family.conjecture("L = n - 999")?.prove()?.is_proved());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn prove(&self) -> Result<Verdict> {
        let settled = |attempt| match attempt {
            Err(Error::Undecided(reason)) => Ok(undecided(0, reason)),
            Ok(None) => Err(invalid!("the sweep has no rows: {}", self.0.sweep)),
            Ok(Some(finding)) => Ok(finding),
            Err(error) => Err(error),
        };
        Ok(self.verdict(match Family::of(&self.0.sweep) {
            Err(Error::Undecided(_)) if self.is_computable() => return self.by_computing(),
            Err(Error::Undecided(_)) => match settled(self.attempt_each())? {
                open @ (Outcome::Open, ..) => self.after_searching(open)?,
                decided => decided,
            },
            family => settled(self.attempt(&family?, None))?,
        }))
    }

    /// An undecided range of several variables, once its first rows are searched.
    fn after_searching(&self, (outcome, rows, words): Finding) -> Result<Finding> {
        let searched = Family::loosely(&self.0.sweep).and_then(|(family, is_in_order)| {
            Ok((explore(&family, &self.0.formula, SEARCH)?, family, is_in_order))
        });
        Ok(match searched {
            Ok((Search { counterexample: Some(witness), rows, .. }, _, is_in_order)) => {
                refuted(rows, witness, is_in_order)
            }
            Ok((Search { end, rows: rows @ 1.., .. }, Family { name, first, .. }, _)) => {
                let (count, first, last) = (counted(rows, "row"), brief(first), brief(end - 1));
                let line = format!(
                    "A search of {count}, with {name} from {first} to {last}, found no counterexample."
                );
                (outcome, rows, words.line(Some(line).into()))
            }
            Ok(_) | Err(Error::Undecided(_) | Error::TooLarge(_)) => (outcome, rows, words),
            Err(error) => return Err(error),
        })
    }

    fn verdict(&self, (outcome, rows, words): Finding) -> Verdict {
        let mut programs = self.0.sweep.formulas().chain([&self.0.formula.program]);
        if matches!(outcome, Outcome::Proved(_)) && programs.any(|program| program.is_probable()) {
            let reason = "no row failed, but some number is only probably prime";
            return self.verdict(undecided(rows, reason.into()));
        }
        let statement = Prose::default().text("Conjecture: ").and(self.0.prose());
        Verdict { outcome, rows, prose: words.line(statement) }
    }

    /// Whether the sweep is all of its range, and small enough.
    fn is_computable(&self) -> bool {
        let sweep = &self.0.sweep;
        sweep.sample.is_none() && sweep.shard.1 == 1 && NEEDED.covers(sweep, &self.0.formula)
    }

    fn by_computing(&self) -> Result<Verdict> {
        let checked = self.check()?;
        Ok(if checked.held() { self.verdict(computed(checked.rows)) } else { checked })
    }

    /// One family after another, until the least counterexample is known or one is undecided.
    fn attempt_each(&self) -> Result<Option<Finding>> {
        let (mut proved, mut total, mut ends) = (0, 0, None::<[String; 2]>);
        let mut certificate = Certificate::default();
        for group in members(&self.0.sweep)?.chunk_by(Member::alternates_with) {
            for (at, member) in group.iter().enumerate() {
                let values = listed(member.choice());
                let (member, (outcome, rows, words)) = match self
                    .attempt(&Family::of(&member.sweep)?, Some(member))
                {
                    Ok(None) => continue,
                    Ok(Some((Outcome::Proved(own), rows, _))) => {
                        certificate.parts.extend(own.parts);
                        (proved, total) = (proved + 1, total + rows);
                        ends = Some([ends.map_or(values.clone(), |[first, _]| first), values]);
                        continue;
                    }
                    Ok(Some(open @ (Outcome::Open, ..))) => (member, open),
                    Ok(Some(refuted)) => self.least_among(&group[at..], Ok(refuted))?,
                    Err(error @ Error::Invalid(_)) => self.least_among(&group[at..], Err(error))?,
                    Err(error) => return Err(error),
                };
                let before = ends.map_or(String::new(), |[first, last]| match first == last {
                    true => format!(" It is proved for {first}."),
                    false => format!(" It is proved for each from {first} to {last}."),
                });
                let place =
                    format!("That is in the family with {}.{before}", listed(member.choice()));
                return Ok(Some((outcome, total + rows, words.line(Some(place).into()))));
            }
        }
        Ok(ends.map(|[first, last]| {
            let words = format!(
                "Proved, one family at a time: {} in all, from {first} to {last}. Each follows from \
                 identities and signs of polynomials, and from its first rows, which held when computed.",
                grouped(proved)
            );
            (Outcome::Proved(certificate), total, Prose::default().text(words))
        }))
    }

    /// The least counterexample of families whose rows take turns, given what stopped the first. An
    /// error counts only if it comes before that row.
    fn least_among<'a>(
        &self,
        group: &'a [Member],
        first: Result<Finding>,
    ) -> Result<(&'a Member, Finding)> {
        let name = Family::of(&group[0].sweep)?.name;
        let place = |(outcome, ..): &Finding| {
            let Outcome::Refuted(witness, _) = outcome else { return None };
            let (_, value) = witness.variables().into_iter().find(|(own, _)| own == name)?;
            Some((value.parse::<BigInt>().ok()?, witness.row.clone()))
        };
        let (mut pending, mut least) = (Vec::from_iter(1..group.len()), first.map(|one| (0, one)));
        // A family with an error is tried again at the end, as far as the least counterexample.
        pending.extend(least.is_err().then_some(0));
        let mut turn = 0;
        while let Some(&at) = pending.get(turn) {
            turn += 1;
            let (whole, is_again) = (Family::of(&group[at].sweep)?, turn >= group.len());
            let known = least.as_ref().ok().and_then(|(own, one)| Some((*own, place(one)?)));
            let attempt = match &known {
                Some((own, (n, _))) => {
                    self.attempt_below(&whole, &group[at], n + u8::from(at < *own))
                }
                None if is_again => break,
                None => self.attempt(&whole, Some(&group[at])),
            };
            match (attempt, known) {
                (Ok(Some(refuted @ (Outcome::Refuted(..), ..))), _) => least = Ok((at, refuted)),
                (
                    Ok(Some((Outcome::Open, ..))) | Err(Error::Undecided(_)),
                    Some((own, (_, row))),
                ) => {
                    let reason = format!(
                        "the statement fails at {row}, which may not be the least, since the rows before it with {} could not be decided",
                        listed(group[at].choice())
                    );
                    return Ok((&group[own], undecided(0, reason)));
                }
                (Ok(Some((Outcome::Open, ..))), None) => break,
                (Ok(_), _) => {}
                (Err(Error::Invalid(_)), _) if !is_again => pending.push(at),
                (Err(error), _) => return Err(error),
            }
        }
        least.map(|(at, finding)| (&group[at], finding))
    }

    /// The same as `attempt`, for the family's rows before `end`.
    fn attempt_below(
        &self,
        family: &Family,
        member: &Member,
        end: BigInt,
    ) -> Result<Option<Finding>> {
        let (Family { first, step, .. }, end) = (family, family.clipped(end));
        if end <= *first {
            return Ok(None);
        }
        let (sweep, last) = (&family.between(first, &end), Some(end - 1));
        let (first, step, ledger) = (first.clone(), step.clone(), family.ledger.clone());
        self.attempt(&Family { sweep, first, step, last, ledger, ..*family }, Some(member))
    }

    /// The row at which the polynomials fail. If they are undefined there, the error says why.
    fn witness(
        &self,
        family: &Family,
        member: Option<&Member>,
        (n, is_defined): &(BigInt, bool),
    ) -> Result<Witness> {
        let (claim, name) = (&self.0.formula, family.name);
        let uncomputed = |reason| {
            let further = member.iter().flat_map(|member| member.values.clone());
            Witness::uncomputed(further.chain([(name.into(), n.to_string())]).collect(), reason)
        };
        match search(family, claim, n, n + 1) {
            Err(reason @ Error::TooLarge(_)) if *is_defined => Ok(uncomputed(reason)),
            found => found?.counterexample.ok_or_else(|| {
                let n = brief(n);
                Error::Undecided(format!("the polynomials and the row at {name} = {n} disagree"))
            }),
        }
    }

    /// `None` if the family has no rows. A member of a larger range gets only a short search.
    fn attempt(&self, family: &Family, member: Option<&Member>) -> Result<Option<Finding>> {
        let allowance = if member.is_some() { GLANCE } else { SEARCH };
        let (claim, name, first) = (&self.0.formula, family.name, &family.first);
        let is_affordable = |end: &BigInt| NEEDED.covers(&family.between(first, end), claim);
        let tail = match (tail(family, claim), &family.last) {
            (Err(_), Some(last)) if is_affordable(&(last + 1)) => Ok(Tail::empty(last)),
            (tail, _) => tail,
        };
        let needed = tail.as_ref().ok().map(|tail| family.clipped(tail.from.clone()));
        let needed = needed.filter(is_affordable);
        let Search { end, rows, counterexample } = match needed.clone() {
            Some(end) => search(family, claim, first, end)?,
            None => explore(family, claim, allowance)?,
        };
        if let Some(witness) = counterexample {
            return Ok(Some(refuted(rows, witness, true)));
        }
        let stretch = format!("with {name} from {} to {}", brief(first), brief(end - 1));
        let part = match rows {
            0 => format!("There is no row {stretch}"),
            _ => format!("It holds on the {} {stretch}", counted(rows, "row")),
        };
        let tail = match tail {
            Ok(tail) => tail,
            Err(reason) => {
                let (outcome, rows, words) = undecided(rows, format!("{reason}. {part}"));
                return Ok(Some((outcome, rows, words.line(observed_invariants(family, claim)))));
            }
        };
        let witness = tail.failure.as_ref().map(|failure| self.witness(family, member, failure));
        let witness = witness.transpose()?;
        let onwards = family.onwards(&tail.from);
        Ok(Some(match (needed, witness) {
            (Some(_), Some(witness)) => refuted(rows, witness, true),
            (Some(_), None) if !tail.has_rows && rows == 0 => return Ok(None),
            (Some(_), None) if !tail.has_rows || !family.has(&tail.from) => computed(rows),
            (Some(_), None) => {
                let classes = counted(tail.classes, "residue class").replace("classs", "classes");
                let below = match rows {
                    0 => String::new(),
                    _ => format!(" The {} before that held when computed.", counted(rows, "row")),
                };
                let words = Prose::default().text(format_args!(
                    "Proved. It follows from identities and signs of polynomials for {onwards}, in {classes}.{below}"
                ));
                let words = words.line(family.ledger.summary(name).into());
                let parts = family.certified(&member.map_or(Vec::new(), Member::choice));
                (
                    Outcome::Proved(Certificate { parts }),
                    rows,
                    words.line(certificate(family, claim)),
                )
            }
            (None, Some(witness)) if member.is_none() => refuted(rows, witness, false),
            (None, witness) => {
                let beyond = match witness {
                    Some(Witness { row, .. }) => {
                        format!(", and the statement fails at {row}, which may not be the least")
                    }
                    None if tail.has_rows && family.has(&tail.from) => {
                        format!(", and the statement is proved for {onwards}")
                    }
                    None => String::new(),
                };
                let from = brief(&tail.from);
                let reason = format!(
                    "the polynomials are valid only from {name} = {from}, and the rows before that are too much to compute. {part}{beyond}"
                );
                undecided(rows, reason)
            }
        }))
    }
}

/// The outcome, the number of rows that were computed, and the outcome in words.
type Finding = (Outcome, u64, Prose);

fn undecided(rows: u64, reason: String) -> Finding {
    (Outcome::Open, rows, Prose::default().text(format_args!("Undecided: {reason}.")))
}

fn computed(rows: u64) -> Finding {
    let words = format!("Proved, by computing the range's {}.", counted(rows, "row"));
    (Outcome::Proved(Certificate::default()), rows, Prose::default().text(words))
}

fn refuted(rows: u64, witness: Witness, is_least: bool) -> Finding {
    let opening =
        if is_least { "Least counterexample" } else { "Counterexample, perhaps not the least" };
    let words = Prose::default().text(format_args!("{opening}: {}.", witness.row));
    let words = words.line(witness.sides.clone());
    (Outcome::Refuted(witness, None), rows, words)
}
