//! What a statement says of the pool's rows, and whether that is enough to consider it.

use std::collections::{HashMap, HashSet};

use super::polytope::equations;
use super::pool::{Pool, Record};
use super::quantities::{Quantities, Role};
use super::statement::{Statement, Term};
use crate::arithmetic::Exact;
use crate::semigroup::Invariant::{EmbeddingDimension, Frobenius, Multiplicity, Type};

pub struct Candidate {
    pub statement: Statement,
    pub length: u64,
    pub is_upper: bool,
    /// How far it lets the target move, on each of the pool's own rows. The floats only rank
    /// candidates, and never decide whether one holds.
    pub room: Vec<f32>,
    /// The rows that attain it, each with a hash of the values that it speaks of.
    pub tight: Vec<(usize, u64)>,
    /// Whether it only repeats one of the range's inequalities, a definition, or that S is not ℕ.
    pub restates: bool,
}

impl Candidate {
    /// `None` unless it bounds the target from one side, is attained often, and is not trivial.
    pub fn of(statement: Statement, quantities: &Quantities, pool: &Pool) -> Option<Candidate> {
        let (spoken, length) = (statement.quantities(), statement.length(quantities));
        let mut attained = pool.own.iter().filter(|record| statement.is_attained(record));
        attained.nth(if statement.is_identity { 0 } else { statement.terms.len() + 2 })?;
        let point = |record: &Record| {
            let mix = |hash: u64, at: &usize| {
                (hash.rotate_left(23) ^ record[*at].to_f64().to_bits())
                    .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            };
            spoken.iter().fold(0, mix)
        };
        let (mut room, mut tight, mut sides) = (Vec::new(), Vec::new(), [false; 2]);
        for (row, record) in pool.own.iter().enumerate() {
            let slope = statement.applies(record).then(|| statement.slope(record));
            let Some(slope) = slope.filter(|slope| slope.signum().is_ne()) else {
                room.push(f32::INFINITY);
                continue;
            };
            sides[usize::from(slope.signum().is_lt())] = true;
            let slack = statement.slack(record);
            room.push((slack.to_f64() / slope.to_f64()).abs() as f32);
            tight.extend(slack.signum().is_eq().then(|| (row, point(record))));
        }
        // Among very few points, as with t and e on three generators, rows must count instead.
        let mut points = HashSet::new();
        let is_varied =
            pool.own.iter().any(|record| points.insert(point(record)) && points.len() > 8);
        if spoken.len() == 1 || !is_varied {
            tight.iter_mut().for_each(|(row, point)| *point = *row as u64);
        }
        let is_upper = sides.iter().position(|is_bounded| *is_bounded)? == 1;
        let own = Candidate { statement, length, is_upper, room, tight, restates: false };
        let is_often = own.points(|_| true) >= own.statement.terms.len() + 3;
        if own.rests_on_less(quantities, pool) {
            return None;
        }
        if own.statement.is_identity {
            let is_shown = is_often || spoken.len() == 1;
            return (is_shown && !own.statement.is_empty(quantities)).then_some(own);
        }
        let is_wilf_like = spoken.iter().any(|at| quantities.roles[*at] == Role::SmallElements);
        (is_often && sides != [true; 2] && (is_wilf_like || !own.has_idle_factor(pool)))
            .then(|| Candidate { restates: own.restates(quantities, pool), ..own })
    }

    /// The number of the pool's own rows on which it bounds the target.
    pub fn rows(&self) -> usize {
        self.room.iter().filter(|room| room.is_finite()).count()
    }

    /// The number of different values with which it is attained on some of the rows.
    pub fn points(&self, is_counted: impl Fn(usize) -> bool) -> usize {
        let counted = self.tight.iter().filter(|(row, _)| is_counted(*row));
        HashSet::<u64>::from_iter(counted.map(|(_, point)| *point)).len()
    }

    /// Whether it holds under a weaker hypothesis too, and should be stated with that.
    fn rests_on_less(&self, quantities: &Quantities, pool: &Pool) -> bool {
        let is_weaker = |hypothesis| {
            let (own, other) = (
                &self.statement,
                Statement { hypothesis: Some(hypothesis), ..self.statement.clone() },
            );
            pool.own.iter().all(|row| other.applies(row) || !own.applies(row))
                && pool.own.iter().any(|row| other.applies(row) && !own.applies(row))
                && pool.own.iter().chain(&pool.others).all(|row| other.holds(row))
        };
        self.statement.hypothesis.is_some() && quantities.with(Role::Hypothesis).any(is_weaker)
    }

    /// Whether a factor of its product has one or two values wherever it is attained. 2g ≤ tF + 1 is
    /// such a bound: it is sharp for t = 1 alone, and trivial otherwise.
    fn has_idle_factor(&self, pool: &Pool) -> bool {
        let rows = HashMap::<_, _>::from_iter(self.tight.iter().map(|(row, point)| (*point, *row)));
        let is_idle = |factor: usize| {
            let mut values = Vec::from_iter(rows.values().map(|row| &pool.own[*row][factor]));
            values.sort();
            let mut groups = values.chunk_by(|x, y| x == y);
            groups.clone().count() <= 2 || groups.any(|same| 8 * same.len() > 7 * rows.len())
        };
        let products = self.statement.terms.iter().filter(|(_, term)| term.1.is_some());
        products.flat_map(|(_, term)| term.factors()).any(is_idle)
    }

    fn restates(&self, quantities: &Quantities, pool: &Pool) -> bool {
        let statement = &self.statement;
        let follows = |margin: usize| {
            let rows = pool.own.iter().step_by(1 + pool.own.len() / 40);
            let row =
                |record: &Record| vec![Exact::ONE, record[margin].clone(), statement.slack(record)];
            equations(rows.map(row).collect())
                .iter()
                .any(|form| form[1..].iter().all(|x| x.signum().is_ne()))
        };
        // No invariant is below this, on any semigroup.
        let least = quantities.invariant(0).map(|which| match which {
            Multiplicity | EmbeddingDimension | Type => 1i64,
            Frobenius => -1,
            _ => 0,
        });
        let is_defined = |least: i64| !self.is_upper && statement.fits(&vec![least.into()]);
        statement.quantities() == [0]
            && (least.is_some_and(is_defined)
                || !pool.naturals.iter().all(|row| statement.holds(row)))
            || statement.hypothesis.is_none() && quantities.with(Role::Margin).any(follows)
    }

    /// Whether the other speaks of the same side of the target wherever this one applies.
    pub fn meets(&self, other: &Candidate, pool: &Pool) -> bool {
        let (own, theirs) = (&self.statement, &other.statement);
        (theirs.is_identity || self.is_upper == other.is_upper)
            && (theirs.hypothesis.is_none()
                || pool.own.iter().all(|row| !own.applies(row) || theirs.applies(row)))
    }

    /// Whether it is a sum of multiples of two others and of a constant, which are positive for bounds.
    pub fn follows_from(&self, others: [&Candidate; 2]) -> bool {
        let all = [self, others[0], others[1]].map(|candidate| &candidate.statement);
        if all.iter().any(|other| ![None, all[0].hypothesis].contains(&other.hypothesis)) {
            return false;
        }
        let terms = all.iter().flat_map(|statement| &statement.terms).map(|(_, term)| *term);
        let row = |term: Term| all.map(|statement| statement.coefficient(term)).to_vec();
        equations(terms.map(row).collect()).iter().any(|weights| {
            let constants = weights.iter().zip(all).map(|(weight, own)| weight * &own.constant);
            let (sign, rest) =
                (weights[0].signum(), constants.fold(Exact::ZERO, |sum, x| &sum + &x));
            let is_allowed = |at: usize| match all[0].is_identity {
                true => all[at].is_identity || weights[at].signum().is_eq(),
                false => all[at].is_identity || weights[at].signum() != sign,
            };
            sign.is_ne() && is_allowed(1) && is_allowed(2) && rest.signum() != sign.reverse()
        })
    }
}
