//! Visiting the factorizations of an element, a run at a time.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::Signed;

use super::table::Table;
use super::{Coins, Corner, NumericalSemigroup, counting};
use crate::arithmetic::{Exact, lowest_terms};
use crate::error::too_large;
use crate::text::{brief, grouped};
use crate::{AnySemigroup, Result, limits};

/// Is given a factorization and the length of its run. Each next one of the run comes from a
/// [`trade`](Walk::trade).
pub type Visit<'a> = dyn FnMut(&[Exact], &Exact) + 'a;

pub struct Walk<'a> {
    all: &'a [Exact],
    s: &'a NumericalSemigroup,
    /// `trade[0]` of the first generator make `trade[1]` of the second, and no fewer do.
    pub trade: [Exact; 2],
    /// The gcd of those two, and the inverse of `trade[0]` mod `trade[1]`.
    common: Exact,
    inverse: Exact,
    /// The sums of the first one, two, … generators, if there is room. They spare every dead end.
    prefixes: &'a [Table],
    /// The exponents so far.
    at: Vec<Exact>,
    spent: u64,
}

fn prefixes(all: &[Exact]) -> Result<Vec<Table>> {
    let (l, bound, mut prefixes) = (&all[0], &all[all.len() - 1], Vec::new());
    let words = l * &Exact::from(all.len() as i64 * Table::weight(bound) as i64);
    if all.len() > 3 && words <= (limits::MULTIPLICITY as i64 / 5).into() {
        let mut table = Table::new(l, bound)?;
        for generator in &all[1..] {
            prefixes.push(table.clone());
            table.adjoin(generator);
        }
    }
    Ok(prefixes)
}

impl<'a> Walk<'a> {
    pub fn new(coins: &'a Coins) -> Result<Self> {
        let (all, s, l) = (coins.all(), &coins.s, coins.s.least());
        let lowest = lowest_terms(&l.to_bigint(), &all.get(1).unwrap_or(l).to_bigint());
        let ([first, second], [inverse, _]) = (lowest.fraction.map(Exact::from), lowest.parent);
        let prefixes = coins.kept().prefixes.get_or_init(|| prefixes(all));
        let prefixes = prefixes.as_ref().map_err(Clone::clone)?;
        let (common, at) = (l.quotient(&first), vec![Exact::ZERO; all.len()]);
        Ok(Walk {
            all,
            s,
            trade: [second, first],
            common,
            inverse: inverse.into(),
            prefixes,
            at,
            spent: 0,
        })
    }

    /// The factorization after so many trades.
    pub fn traded(trade: &[Exact; 2], first: &[Exact], times: &Exact) -> Vec<Exact> {
        let mut exponents = first.to_vec();
        if let [x, y, ..] = &mut exponents[..] {
            (*x, *y) = (&*x - &(times * &trade[0]), &*y + &(times * &trade[1]));
        }
        exponents
    }

    /// Every factorization of x lies in one of the runs that are visited.
    pub fn runs(&mut self, x: &Exact, visit: &mut Visit) -> Result<()> {
        let outcome = match (self.all, self.s.corner()) {
            _ if !self.s.has(x) => Some(()),
            ([_], _) => {
                visit(std::slice::from_ref(x), &Exact::ONE);
                Some(())
            }
            (all @ [_, _, c], Some(corner)) if all == self.s.key() => {
                // Take the shorter way: by factorizations, or by multiples of c.
                let count = counting::count(all, x).map_or(Exact::ZERO, Exact::from);
                let (singly, lines) = (&count * &4i64.into(), x.quotient(c));
                match singly.clone().min(lines.clone()) > (limits::SEARCH_STEPS as i64).into() {
                    true => None,
                    false if singly < lines => self.spread(&corner, x, visit),
                    false => self.descend(x, 3, visit),
                }
            }
            (all, _) => self.descend(x, all.len(), visit),
        };
        outcome.ok_or_else(|| {
            let (x, limit) = (brief(x), grouped(limits::SEARCH_STEPS));
            too_large!("going through the factorizations of {x} is past the limit of {limit} steps")
        })
    }

    /// None once the steps are used up. One with long numbers counts as many.
    fn spend(&mut self, steps: usize, size: &Exact) -> Option<()> {
        self.spent += steps as u64 * if size.bits() < 64 { 1 } else { 8 + size.bits() / 64 };
        (self.spent <= limits::SEARCH_STEPS).then_some(())
    }

    /// False only if x is no sum of the generators up to this position.
    fn may_reach(&self, last: usize, x: &Exact) -> bool {
        self.prefixes.get(last).map_or_else(|| self.s.has(x), |table| table.has(x))
    }

    /// The ways to make up what is left from the first `count` generators, for a count of 2 or more.
    fn descend(&mut self, left: &Exact, count: usize, visit: &mut Visit) -> Option<()> {
        self.spend(1 + self.at.len() / 16, left)?;
        let (n, [second, first]) = (left.quotient(&self.common), &self.trade);
        let y = (&n.modulo(first) * &self.inverse).modulo(first);
        let x = (&n - &(&y * second)).quotient(first);
        if &n * &self.common == *left && x.signum().is_ge() {
            let length = &x.quotient(second) + &Exact::ONE;
            (self.at[0], self.at[1]) = (x, y);
            visit(&self.at, &length);
        }
        let generators = self.all[..count].iter().enumerate().skip(2);
        for (position, generator) in generators.take_while(|(_, generator)| *generator <= left) {
            let mut rest = left - generator;
            while self.spend(1, left).map(|()| self.may_reach(position, &rest))? {
                self.at[position] = &self.at[position] + &Exact::ONE;
                if position == 2 || self.may_reach(position - 1, &rest) {
                    self.descend(&rest, position, visit)?;
                }
                rest = &rest - generator;
            }
            self.at[position] = Exact::ZERO;
        }
        Some(())
    }

    /// Three moves take any point (y, z) down to its class's point in the corner. So their
    /// opposites reach from there every point whose value is at most x.
    fn spread(&mut self, corner: &Corner<BigInt>, x: &Exact, visit: &mut Visit) -> Option<()> {
        let (whole, Corner { width, height, cut, .. }) = (x.to_bigint(), corner);
        let moves = [corner.notch(), [width.clone(), -&cut[1]], [-&cut[0], height.clone()]];
        let mut pending = vec![corner.point(&whole)];
        let mut seen = HashSet::from([pending[0].clone()]);
        while let Some(point) = pending.pop() {
            self.spend(4, x)?;
            let first = (&whole - corner.value(&point)) / &corner.generators[0];
            visit(&[first, point[0].clone(), point[1].clone()].map(Exact::from), &Exact::ONE);
            for [y, z] in &moves {
                let next = [&point[0] + y, &point[1] + z];
                let fits = !next.iter().any(BigInt::is_negative) && corner.value(&next) <= whole;
                if fits && seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        Some(())
    }
}

/// The number of generators in a factorization.
pub fn length(exponents: &[Exact]) -> Exact {
    exponents.iter().fold(Exact::ZERO, |sum, exponent| &sum + exponent)
}
