//! Guessing a family's relations from a few of its members. A guess counts only once it is checked.
//!
//! The members at k₀, k₀ + p, k₀ + 2p, … are interpolated, for growing k₀ and p. If that succeeds with
//! p > 1, the residue class is split.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::{Integer, Roots};
use num_traits::{One, Signed, Zero};

use super::sample::{MULTIPLICITY, RELATIONS, Sample};
use super::staircase::{Claim, weight};
use crate::arithmetic::germ::{Germ, Halt, Validity, run};
use crate::arithmetic::{Exact, Polynomial};
use crate::text::{brief, counted, grouped, listed};

/// Steps on tables for one residue class, which take about a second, and for a whole family.
const STEPS: [u64; 2] = [400_000_000, 1_600_000_000];

/// The steps that an attempt counts as, apart from its members.
const ATTEMPT: u64 = 5_000;

/// Products of words in the trial of one guess.
const TRIAL: u64 = 5_000_000;

/// What the guesses for one family share.
#[derive(Default)]
pub struct Guesser {
    steps: Cell<u64>,
    /// The greatest generator of the member from which the last guess succeeded.
    size: BigInt,
}

/// A member's relations, and then the points of the numbers.
type Rows = Rc<[Vec<i64>]>;

struct Search<'a> {
    generators: &'a [Germ],
    numbers: &'a [Germ],
    steps: &'a Cell<u64>,
    /// The steps at which it ends.
    most: u64,
    members: BTreeMap<BigInt, Option<Rows>>,
}

fn linear(slope: BigInt, constant: BigInt) -> Germ {
    Germ(Polynomial::new(vec![constant, slope]))
}

/// The least k, perhaps negative, from which the generators are in order and none falls.
fn origin(generators: &[Germ]) -> BigInt {
    let next = linear(1.into(), 1.into());
    let rises = generators.iter().map(|x| x.after(&next) - x);
    let gaps = generators.windows(2).map(|pair| pair[1].clone() - &pair[0]);
    let last_change = |x: Germ| {
        let far = x.0.coefficients().iter().map(BigInt::abs).max()? + 2u8;
        x.0.sign_changes(&-far).pop()
    };
    let all = rises.chain(gaps).chain([generators[0].clone()]);
    all.filter_map(last_change).max().unwrap_or_default()
}

/// The counts after the first count that makes them add up to the number, if that is a polynomial.
fn completed(counts: &[Germ], number: &Germ, generators: &[Germ]) -> Option<Vec<Germ>> {
    let first = (number.clone() - weight(counts, &generators[1..])).exactly_over(&generators[0])?;
    Some([first].into_iter().chain(counts.iter().cloned()).collect())
}

impl Search<'_> {
    fn member(&mut self, k: BigInt) -> Option<Rows> {
        let Search { generators, numbers, steps, most, .. } = *self;
        let rows = |k: &BigInt| {
            let at = |x: &Germ| Exact::from(x.0.at(k));
            let sample = Sample::new(generators.iter().map(at).collect(), steps)?;
            let points = numbers.iter().map(|x| sample.point(&at(x)));
            Some(sample.relations(most)?.into_iter().chain(points).collect())
        };
        self.members.entry(k).or_insert_with_key(rows).clone()
    }

    /// The claim with these rows, in the variable that gives k, if it passes its check.
    fn tried(&self, rows: &[Vec<Germ>], k: &Germ) -> Option<Claim> {
        let mut record = Validity { work: TRIAL, ..Validity::default() };
        let checked = run(&mut record, || {
            let generators = Vec::from_iter(self.generators.iter().map(|x| x.after(k)));
            let (relations, points) = rows.split_at(rows.len() - self.numbers.len());
            let relations = relations.iter().map(|row| completed(row, &Germ::zero(), &generators));
            let relations = relations.collect::<Option<_>>()?;
            let located = self.numbers.iter().map(|x| x.after(k)).zip(points);
            let located =
                located.map(|(x, row)| completed(row, &x, &generators).map(|row| (x, row)));
            let located = located.collect::<Option<_>>()?;
            Some(Claim { generators, relations, located }.check().claim)
        });
        self.steps.set(self.steps.get() + 50 * (TRIAL - record.work));
        checked.ok().flatten()
    }

    /// A claim in j for k = `first` + `period`·j, by Newton's interpolation. No count passes the first
    /// generator, so that bounds the degree.
    fn attempt(&mut self, first: &BigInt, period: u64) -> Option<Claim> {
        self.steps.set(self.steps.get() + ATTEMPT);
        let (k, start) = (linear(period.into(), first.clone()), self.member(first.clone())?);
        let mut rows = vec![vec![Germ::zero(); self.generators.len() - 1]; start.len()];
        let mut basis = Polynomial::new(vec![BigInt::one()]);
        for j in (0..self.generators[0].0.coefficients().len()).map(BigInt::from) {
            let member = self.member(k.0.at(&j)).filter(|member| member.len() == rows.len())?;
            let scale = basis.at(&j);
            self.steps.set(self.steps.get() + 50 * (rows.len() * self.generators.len()) as u64);
            for (count, value) in rows.iter_mut().flatten().zip(member.iter().flatten()) {
                let (term, rest) = (value - count.0.at(&j)).div_rem(&scale);
                count.0 = count.0.plus(&basis.scaled(&rest.is_zero().then_some(term)?));
            }
            if let Some(claim) = self.tried(&rows, &k) {
                return Some(claim);
            }
            basis = basis.times(&linear(1.into(), -j).0);
        }
        None
    }

    /// Why nothing was found.
    fn failure(&self) -> Halt {
        let mut known = self.members.iter().filter_map(|(k, rows)| Some((k, rows.as_ref()?)));
        let shown = |(k, rows): (&BigInt, &Rows)| {
            let generators = brief(listed(self.generators.iter().map(|x| x.0.at(k))));
            format!("⟨{generators}⟩ has {}", counted(rows.len() - self.numbers.len(), "relation"))
        };
        Halt::Beyond(match [known.next(), known.max_by_key(|(_, rows)| rows.len())] {
            [Some(first), Some(most)] => format!(
                "no relations were found that are polynomials on residue classes. Among the {} members that were tried, {} and {}",
                grouped(self.members.len()),
                shown(first),
                shown(most)
            ),
            _ => format!(
                "relations are guessed from members with a multiplicity of at most {} and at most {} relations, and this family has too few such members",
                grouped(MULTIPLICITY),
                grouped(RELATIONS)
            ),
        })
    }
}

impl Guesser {
    /// A claim about rising generators with gcd 1 that locates the numbers.
    pub fn guess(&mut self, generators: &[Germ], numbers: &[Germ]) -> Result<Claim, Halt> {
        let (steps, origin) = (&self.steps, origin(generators));
        let most = STEPS[1].min(steps.get() + STEPS[0]);
        let mut search = Search { generators, numbers, steps, most, members: BTreeMap::new() };
        let size = |k: &BigInt| generators[generators.len() - 1].0.at(k);
        let offsets = || (0..26).map(|power| 1u64 << power);
        let small = offsets().take_while(|offset| size(&(&origin + offset)) <= self.size).count();
        // The classes of one family mostly settle down at the same size, so the search starts there.
        let attempts = offsets().skip(small.saturating_sub(1)).flat_map(|offset| {
            let periods = (2..=4 + 2 * offset.sqrt()).map(move |period| (offset, period));
            [1, 2, 4].map(|factor| (factor * offset, 1)).into_iter().chain(periods)
        });
        for (offset, period) in attempts.take_while(|_| steps.get() < most) {
            let first = &origin + offset;
            if let Some(claim) = search.attempt(&first, period) {
                self.size = size(&first);
                return match period {
                    1 => Ok(claim.after(&linear(1.into(), -first))),
                    _ => Err(Halt::Split(period.into())),
                };
            }
        }
        Err(match steps.get() < STEPS[1] {
            true => search.failure(),
            false => Halt::Beyond("the relations of its residue classes need too much work".into()),
        })
    }
}
