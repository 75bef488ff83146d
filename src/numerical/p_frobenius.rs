//! The largest integer with few factorizations.
//!
//! Let a be the least coin. An integer has as many factorizations as there are sums of the other coins
//! in its class mod a that do not exceed it. So only the p + 1 least sums of each class matter.

use num_bigint::BigInt;

use super::{Coins, NumericalSemigroup, Stored};
use crate::arithmetic::{Exact, Number, integer};
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped};
use crate::{Result, limits};

/// A sum, and how often it comes.
type Sum = (i64, u64);

/// The rising sums up to the bound with one more coin, as far as they are among the `wanted` least of
/// their classes, and whether each class has so many. A sum that is left out leads to no other.
fn with_coin(sums: &[Sum], [a, coin, bound]: [i64; 3], wanted: u64) -> Option<(Vec<Sum>, bool)> {
    let (mut room, mut open) = (vec![wanted; a as usize], a);
    let (mut found, mut old, mut new) = (Vec::<Sum>::with_capacity(sums.len()), 0, 0);
    while open > 0 {
        let without = sums.get(old).copied().unwrap_or((i64::MAX, 0));
        let with = found.get(new).map_or((i64::MAX, 0), |(sum, count)| (sum + coin, *count));
        let sum = without.0.min(with.0);
        if sum > bound {
            break;
        }
        let mut count = 0u64;
        for (next, position) in [(without, &mut old), (with, &mut new)] {
            if next.0 == sum {
                (count, *position) = (count.saturating_add(next.1), *position + 1);
            }
        }
        let room = &mut room[(sum % a) as usize];
        if *room > 0 {
            (found.len() < limits::LIST_ITEMS).then_some(())?;
            found.push((sum, count.min(*room)));
            *room = room.saturating_sub(count);
            open -= i64::from(*room == 0);
        }
    }
    Some((found, open == 0))
}

impl Coins {
    /// For an integer p.
    pub fn p_frobenius(&self, p: &Exact) -> Result<Exact> {
        let wanted = p + &Exact::ONE;
        match self.all() {
            _ if p.signum().is_lt() => Err(invalid!("p must be 0 or more, but it is {}", brief(p))),
            _ if self.unit != Exact::ONE => Err(invalid!(
                "there is no largest such integer, since the numbers have gcd {}, not 1",
                brief(&self.unit)
            )),
            _ if p.signum().is_eq() => Ok(self.s.0.frobenius.clone()),
            [_] => Err(invalid!("there is no largest such integer, since none has two sums")),
            [a, b] => Ok(&(&wanted * &(a * b)) - &(a + b)),
            all => {
                self.by_sums(&wanted).map(|last| &Exact::from(last) - &all[0]).ok_or_else(|| {
                    too_large!(
                        "for p = {}, this is past the limit of {} sums below 2^61, or of {} steps",
                        brief(p),
                        grouped(limits::LIST_ITEMS),
                        grouped(limits::LENGTH_STEPS)
                    )
                })
            }
        }
    }

    /// The sum with which the last class has as many as are wanted. The bound doubles until it is met.
    fn by_sums(&self, wanted: &Exact) -> Option<i64> {
        let word = |x: &Exact| (x.bits() <= 61).then(|| i64::of(x));
        let (all, wanted) = (self.all(), u64::try_from(wanted.to_u128()?).ok()?);
        let a = word(&all[0]).filter(|a| *a as usize <= limits::LIST_ITEMS)?;
        let (mut bound, mut steps) = (&self.s.0.frobenius + &all[0], 0);
        loop {
            bound = &bound + &bound.clone().max(all[1].clone());
            let (mut sums, mut is_done) = (vec![(0, 1)], false);
            for coin in all[1..].iter().take_while(|coin| **coin <= bound) {
                (sums, is_done) = with_coin(&sums, [a, word(coin)?, word(&bound)?], wanted)?;
                steps += sums.len() as u64 + a as u64 / 8;
                (steps <= limits::LENGTH_STEPS).then_some(())?;
            }
            if is_done {
                return sums.last().map(|(sum, _)| *sum);
            }
        }
    }
}

impl NumericalSemigroup {
    /// The largest integer with at most p factorizations. For p = 0 that is the Frobenius number.
    /// It takes at most L·(p + 1) steps for each generator, and no more than its own size.
    ///
    /// ```
    /// let s = propmod::NumericalSemigroup::from_generators([6, 9, 20])?;
    /// assert_eq!((s.p_frobenius(0)?, s.p_frobenius(1)?), (43.into(), 61.into()));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn p_frobenius(&self, p: impl Number) -> Result<BigInt> {
        Ok(self.coins().p_frobenius(&integer("p", &p)?)?.to_bigint())
    }
}
