//! The lengths of factorizations, and the differences of neighbouring ones.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use num_rational::BigRational;

use super::stairs::{FAR, GENERATOR_BITS, Stairs, width};
use super::walk::{Walk, length};
use super::{Coins, NumericalSemigroup, Stored};
use crate::arithmetic::{Exact, Number, integer, positive_integer};
use crate::error::too_large;
use crate::text::{brief, grouped};
use crate::{Result, Sequence, limits};

/// A set of lengths, as disjoint progressions with one step.
pub struct Lengths {
    step: Exact,
    /// The least and the greatest length of each, by the least.
    stretches: Vec<[Exact; 2]>,
}

impl Lengths {
    pub fn count(&self) -> Exact {
        let size = |[low, high]: &[Exact; 2]| &(high - low).quotient(&self.step) + &Exact::ONE;
        self.stretches.iter().fold(Exact::ZERO, |count, stretch| &count + &size(stretch))
    }

    pub fn rising(self) -> impl Iterator<Item = Exact> + Clone {
        let mut pending = BinaryHeap::from_iter(self.stretches.into_iter().map(Reverse));
        std::iter::from_fn(move || {
            let mut first = pending.peek_mut()?;
            let next = &first.0[0] + &self.step;
            Some(match next <= first.0[1] {
                true => std::mem::replace(&mut first.0[0], next),
                false => std::collections::binary_heap::PeekMut::pop(first).0[0].clone(),
            })
        })
    }

    /// Those of neighbouring lengths, rising. Only progressions that interleave are listed.
    pub fn differences(self) -> Result<Vec<Exact>> {
        let between = self.stretches.windows(2).map(|pair| &pair[1][0] - &pair[0][1]);
        let mut found = BTreeSet::from_iter(between);
        if found.first().is_none_or(|least| least.signum().is_gt()) {
            let is_long = self.stretches.iter().any(|[low, high]| low < high);
            found.extend(is_long.then_some(self.step));
        } else if self.count() <= (limits::LIST_ITEMS as i64).into() {
            let lengths = self.rising();
            found = lengths.clone().zip(lengths.skip(1)).map(|(x, y)| &y - &x).collect();
        } else {
            let (count, limit) = (brief(self.count()), grouped(limits::LIST_ITEMS));
            return Err(too_large!("this needs all {count} lengths, past the limit of {limit}"));
        }
        Ok(found.into_iter().collect())
    }

    /// Each run of factorizations gives a progression.
    fn by_runs(mut walk: Walk, x: &Exact) -> Result<Lengths> {
        let step = (&walk.trade[0] - &walk.trade[1]).max(Exact::ONE);
        let mut ends = BTreeMap::new();
        walk.runs(x, &mut |first, count| {
            let high = length(first);
            let low = &high - &(&(count - &Exact::ONE) * &step);
            let end = ends.entry((low.modulo(&step), low)).or_insert(Exact::ZERO);
            *end = high.max(end.clone());
        })?;
        let mut stretches = Vec::<[Exact; 2]>::new();
        for ((class, low), high) in ends {
            match stretches.last_mut() {
                Some([_, end]) if end.modulo(&step) == class && low <= &*end + &step => {
                    *end = high.max(end.clone())
                }
                _ => stretches.push([low, high]),
            }
        }
        stretches.sort();
        Ok(Lengths { step, stretches })
    }

    /// Only the two ends of the line of x can lack a point. None if those are too long.
    fn on_line(stairs: &Stairs, x: &Exact) -> Option<Lengths> {
        let ([a, z], step) = (stairs.ends.map(Exact::from), Exact::from(stairs.step));
        let least = -&(-x).quotient(&z);
        let least = &least + &(&(&x.modulo(&step) * &stairs.inverse.into()) - &least).modulo(&step);
        let (p, q) = ((x - &(&least * &a)).quotient(&step), (&(&least * &z) - x).quotient(&step));
        let word = |x: Exact| i64::of(&x.min(FAR.into()));
        let has = |k: &Exact| stairs.has(word(&p - &(k * &a)), word(&q + &(k * &z)));
        // From the first of these steps to the second, both coordinates are large.
        let [enough_p, enough_q] = stairs.full.map(Exact::from);
        let [from, to] = [-&(&q - &enough_q).quotient(&z), (&p - &enough_p).quotient(&a)];
        let (last, mut k, mut stretches) = (p.quotient(&a), Exact::ZERO, Vec::<[Exact; 2]>::new());
        let looks = &last - &(&to - &from).max(Exact::ZERO);
        let weight = Exact::from(1 + x.bits() as i64 / 64);
        (&looks * &weight <= (limits::SEARCH_STEPS as i64).into()).then_some(())?;
        while k <= last {
            let is_full = from <= k && k <= to;
            let end = if is_full { to.clone() } else { k.clone() };
            if is_full || has(&k) {
                let [low, high] = [&k, &end].map(|k| &least + &(k * &step));
                match stretches.last_mut() {
                    Some([_, before]) if &*before + &step == low => *before = high,
                    _ => stretches.push([low, high]),
                }
            }
            k = &end + &Exact::ONE;
        }
        Some(Lengths { step, stretches })
    }
}

impl Coins {
    /// The coins, if stairs can hold them.
    fn words(&self) -> Option<Vec<i64>> {
        let fits = self.all().iter().all(|n| n.bits() <= GENERATOR_BITS);
        fits.then(|| self.all().iter().map(i64::of).collect())
    }

    /// For two coins or more.
    fn stairs(&self) -> Result<&Stairs> {
        let made = self.kept().stairs.get_or_init(|| {
            Stairs::new(&self.words().ok_or_else(|| {
                too_large!("the table of lengths takes generators below 2^{GENERATOR_BITS}")
            })?)
        });
        made.as_ref().map_err(Clone::clone)
    }

    /// Whether the stairs cost little more than going through the factorizations of x could.
    fn repays_stairs(&self, x: &Exact) -> bool {
        let runs = || self.all()[2..].iter().map(|n| x.quotient(n).to_f64() + 1.0).product::<f64>();
        self.all().len() > 2
            && (self.kept().stairs.get().is_some()
                || self.words().is_some_and(|all| width(&all) as f64 <= 64.0 * runs()))
    }

    /// Those of an integer.
    pub fn lengths(&self, x: &Exact) -> Result<Lengths> {
        match self.amount(x) {
            None => Ok(Lengths { step: Exact::ONE, stretches: Vec::new() }),
            Some(x)
                if self.repays_stairs(&x)
                    && let Ok(stairs) = self.stairs()
                    && let Some(lengths) = Lengths::on_line(stairs, &x) =>
            {
                Ok(lengths)
            }
            Some(x) => Lengths::by_runs(Walk::new(self)?, &x),
        }
    }
}

fn sequence(terms: Vec<Exact>) -> Sequence {
    Sequence::of(terms.iter().map(Exact::to_bigint).collect())
}

impl NumericalSemigroup {
    /// The lengths of the factorizations of x, rising. A gap has none.
    pub fn length_set(&self, x: impl Number) -> Result<Sequence> {
        let lengths = self.coins().lengths(&integer("x", &x)?)?;
        let count = lengths.count().to_bigint();
        Ok(Sequence::new(Some(count), lengths.rising().map(|length| length.to_bigint())))
    }

    /// The greatest elasticity of an element, which is the largest minimal generator over the least.
    pub fn elasticity(&self) -> BigRational {
        Exact::new(self.key()[self.key().len() - 1].to_bigint(), self.multiplicity()).to_ratio()
    }

    /// The greatest length of a factorization of the element x > 0, over the least.
    pub fn elasticity_of(&self, x: impl Number) -> Result<BigRational> {
        let x = self.element(positive_integer("x", &x)?)?;
        let lengths = self.coins().lengths(&x)?.stretches.concat();
        let [least, greatest] = [lengths.iter().min(), lengths.iter().max()]
            .map(|end| end.unwrap_or(&Exact::ONE).to_bigint());
        Ok(Exact::new(greatest, least).to_ratio())
    }

    /// The differences of neighbouring lengths of x, rising. A gap has none.
    pub fn delta_set_of(&self, x: impl Number) -> Result<Sequence> {
        self.coins().lengths(&integer("x", &x)?)?.differences().map(sequence)
    }

    /// The union of the [delta sets](Self::delta_set_of) of all elements, rising. No element is left
    /// out. It takes about e steps for each integer from the least generator to the largest.
    ///
    /// ```
    /// let s = propmod::NumericalSemigroup::from_generators([6, 9, 20])?;
    /// assert_eq!(s.delta_set()?.to_string(), "[1, 2, 3, 4]");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn delta_set(&self) -> Result<Sequence> {
        Ok(sequence(match self.key() {
            [_] => Vec::new(),
            [a, b] => vec![b - a],
            _ => self.coins().stairs()?.differences()?.into_iter().map(Exact::from).collect(),
        }))
    }
}
