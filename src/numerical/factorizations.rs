//! The factorizations of one element.

use std::fmt;
use std::ops::Deref;

use num_bigint::BigInt;

use super::walk::Walk;
use super::{Coins, NumericalSemigroup, Stored, counting};
use crate::arithmetic::{Exact, Number, integer};
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped, listed};
use crate::{AnySemigroup, Result, Sequence, limits};

/// How often each minimal generator is taken, in their rising order. It is used as a list of
/// integers, so `z[0]` counts the least generator.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Factorization(Vec<BigInt>);

impl Factorization {
    pub(super) fn of(exponents: &[Exact]) -> Factorization {
        Factorization(exponents.iter().map(Exact::to_bigint).collect())
    }

    /// The number of generators taken, with repeats.
    pub fn length(&self) -> BigInt {
        self.0.iter().sum()
    }
}

impl Deref for Factorization {
    type Target = [BigInt];

    fn deref(&self) -> &[BigInt] {
        &self.0
    }
}

/// `(3, 0, 0)`.
impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", listed(&self.0))
    }
}

impl fmt::Debug for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// How many items of so many numbers each a list can hold, if they are as long as `size`.
pub(super) fn room(numbers: usize, size: &Exact) -> usize {
    limits::LIST_ITEMS / numbers / (1 + size.bits() as usize / 512)
}

impl Coins {
    /// The number of factorizations of an integer.
    pub fn count(&self, x: &Exact) -> Result<BigInt> {
        let Some(x) = self.amount(x) else { return Ok(BigInt::ZERO) };
        let tabled = counting::by_table(self.all(), &x, &self.kept().counts);
        tabled.or_else(|| counting::count(self.all(), &x)).map(Ok).unwrap_or_else(|| {
            let mut total = Exact::ZERO;
            Walk::new(self)?.runs(&x, &mut |_, count| total = &total + count)?;
            Ok(total.to_bigint())
        })
    }
}

impl NumericalSemigroup {
    /// The ways to write x as a sum of minimal generators, in lexicographic order. A gap has none.
    /// Their number times the embedding dimension is at most [`LIST_ITEMS`](limits::LIST_ITEMS).
    pub fn factorizations(&self, x: impl Number) -> Result<Sequence<Factorization>> {
        let all = self.listed(&integer("x", &x)?, usize::MAX, "a list")?;
        Ok(Sequence::of(all.into_iter().map(|exponents| Factorization::of(&exponents)).collect()))
    }

    pub(super) fn listed(&self, x: &Exact, most: usize, purpose: &str) -> Result<Vec<Vec<Exact>>> {
        let coins = self.coins();
        let (count, most) = (coins.count(x)?, room(self.key().len(), x).min(most));
        if count > most.into() {
            let (x, count, most) = (brief(x), brief(count), grouped(most));
            return Err(too_large!(
                "{x} has {count} factorizations, past the limit of {most} for {purpose}; \
                 `count_factorizations` and `length_set` list none"
            ));
        }
        let (mut walk, mut all) = (Walk::new(&coins)?, Vec::new());
        let trade = walk.trade.clone();
        walk.runs(x, &mut |first, count| {
            all.extend((0..i64::of(count)).map(|times| Walk::traded(&trade, first, &times.into())))
        })?;
        all.sort();
        Ok(all)
    }

    /// The number of factorizations of x, which is called its denumerant. Up to three generators
    /// take O(log x) operations. More take about log x times their number times their sum.
    ///
    /// ```
    /// let coins = propmod::NumericalSemigroup::from_generators([6, 9, 20])?;
    /// assert_eq!(coins.count_factorizations(1000)?, 465.into());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn count_factorizations(&self, x: impl Number) -> Result<BigInt> {
        self.coins().count(&integer("x", &x)?)
    }

    pub(super) fn element(&self, x: Exact) -> Result<Exact> {
        match self.has(&x) {
            true => Ok(x),
            false => Err(invalid!("x must be an element of {self:?}, but it is {}", brief(x))),
        }
    }

    /// The least n for which steps of distance at most n join all factorizations of the element x.
    /// The distance of two is the greater of their lengths, once their common part is taken off.
    pub fn catenary_degree_of(&self, x: impl Number) -> Result<BigInt> {
        self.longest_link(&self.element(integer("x", &x)?)?)
    }

    /// The longest edge of a minimum spanning tree, by Prim's algorithm.
    fn longest_link(&self, x: &Exact) -> Result<BigInt> {
        let most = (10 * room(self.key().len(), x)).isqrt();
        let all = self.listed(x, most, "a catenary degree")?;
        let distance = |y: &[Exact], z: &[Exact]| {
            let excess = y.iter().zip(z).filter(|(y, z)| y > z);
            excess.fold(Exact::ZERO, |sum, (y, z)| &sum + &(y - z))
        };
        let mut outside = Vec::from_iter(all.iter().skip(1).map(|z| (x.clone(), z)));
        let (mut newest, mut longest) = (all.first(), Exact::ZERO);
        while let Some(y) = newest {
            for (nearest, z) in &mut outside {
                *nearest = distance(y, z).max(distance(z, y)).min(nearest.clone());
            }
            let next = (0..outside.len()).min_by_key(|&i| &outside[i].0);
            newest = next.map(|i| outside.swap_remove(i)).map(|(link, z)| {
                longest = link.max(longest.clone());
                z
            });
        }
        Ok(longest.to_bigint())
    }
}
