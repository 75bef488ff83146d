//! The ways to a numerical semigroup: generators, gaps, inequalities, intersections and quotients.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::table::{Table, affordable, not_closed};
use super::{Bits, Corner, Form, NumericalSemigroup, Stored};
use crate::arithmetic::functions::common_divisor;
use crate::arithmetic::{Exact, Number, positive_integer, simplest, simplest_plainly};
use crate::error::{invalid, too_large};
use crate::semigroup::{Basics, shared};
use crate::text::{brief, grouped};
use crate::{AnySemigroup, Result, Semigroup, limits};

/// Below this multiplicity, filling a table is quicker than finding out that none is needed.
const SMALL_TABLE: i64 = 1_000;

/// The positive integers of a list.
fn read(name: &str, numbers: &mut dyn Iterator<Item = Result<Exact>>) -> Result<Vec<Exact>> {
    let all = numbers.take(limits::LIST_ITEMS + 1).map(|x| positive_integer(name, &x));
    match all.collect::<Result<Vec<_>>>()? {
        all if all.len() <= limits::LIST_ITEMS => Ok(all),
        _ => Err(too_large!("a list has at most {} items", grouped(limits::LIST_ITEMS))),
    }
}

impl NumericalSemigroup {
    /// The sums of these positive integers, which must have gcd 1. They need not be minimal or in
    /// order.
    ///
    /// ```
    /// # use propmod::NumericalSemigroup;
    /// assert_eq!(NumericalSemigroup::from_generators([31, 41, 47, 61])?.frobenius(), 240.into());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn from_generators(generators: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        let mut numbers = generators.into_iter().map(|x| x.exact());
        match read("each generator", &mut numbers)? {
            all if all.is_empty() => Err(invalid!("the list of generators is empty")),
            all => match Self::common_divisor(&all)? {
                common if common == Exact::ONE => Self::generated(all),
                common => Err(invalid!(
                    "the generators must have gcd 1, but {} divides them all",
                    brief(common)
                )),
            },
        }
    }

    /// The non-negative integers other than these. If that is no semigroup, the error names a gap
    /// that is a sum of two elements.
    ///
    /// ```
    /// # use propmod::NumericalSemigroup;
    /// assert_eq!(NumericalSemigroup::from_gaps([1, 2, 3, 5, 9])?.to_string(), "⟨4, 6, 7⟩");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn from_gaps(gaps: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        without(read("each gap", &mut gaps.into_iter().map(|x| x.exact()))?)
    }

    /// The common solutions of ax mod b ≤ cx, for each of the triples (a, b, c).
    ///
    /// ```
    /// # use propmod::NumericalSemigroup;
    /// let s = NumericalSemigroup::from_inequalities([(4, 7, 1), (3, 8, 1)])?;
    /// assert_eq!(s.to_string(), "⟨4, 6, 7, 9⟩");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn from_inequalities(
        triples: impl IntoIterator<Item = (impl Number, impl Number, impl Number)>,
    ) -> Result<Self> {
        let all = triples.into_iter().map(|(a, b, c)| Semigroup::new(a, b, c));
        match &all.collect::<Result<Vec<_>>>()?[..] {
            [] => Err(invalid!("the list of inequalities is empty")),
            [only] => only.to_numerical(),
            all => common(&Vec::from_iter(all.iter().map(|s| s as &dyn AnySemigroup))),
        }
    }

    /// The elements that the other semigroup has too. That may be of either kind.
    pub fn intersection(&self, other: impl AnySemigroup) -> Result<NumericalSemigroup> {
        common(&[self, &other])
    }

    /// S/d = { x : dx ∈ S }.
    ///
    /// ```
    /// # use propmod::NumericalSemigroup;
    /// let s = NumericalSemigroup::from_generators([10, 12, 13])?.quotient(3)?;
    /// assert_eq!(s.small_elements().to_string(), "[0, 4, 8, 10]");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn quotient(&self, d: impl Number) -> Result<NumericalSemigroup> {
        self.divided(&positive_integer("d", &d)?)
    }

    fn divided(&self, d: &Exact) -> Result<NumericalSemigroup> {
        if *d == Exact::ONE {
            return Ok(self.clone());
        }
        if self.has(d) {
            return Ok(Self::naturals());
        }
        if self.is_proportionally_modular() {
            return self.to_proportionally_modular()?.quotient(d)?.to_numerical();
        }
        // A word for each class costs less than a bisection for each.
        if let (Some(l), Some(d)) = (self.least().to_i64(), d.to_i64())
            && let Some(own) = self.bits(l.saturating_mul(3))
        {
            return of_table(table_of(&own.quotient(d))?);
        }
        // L lies in the quotient, so the search for its multiplicity ends there at the latest.
        let most = Table::size(self.least(), &self.0.frobenius.quotient(self.least()))? as i64;
        let has = |x: &Exact| self.has(&(x * d));
        let l = (1..most).map(Exact::from).find(has).unwrap_or(most.into());
        tested(&l, &self.0.frobenius.quotient(d), &has)
    }

    /// For a set with 0 and an end to its gaps, but no negative integer.
    pub(super) fn of_bits(set: &Bits) -> Result<Self> {
        checked(table_of(set)?)
    }

    pub(crate) fn naturals() -> Self {
        of_three(&[Exact::ONE])
    }

    pub(crate) fn common_divisor(numbers: &[Exact]) -> Result<Exact> {
        numbers.iter().try_fold(Exact::ZERO, |common, x| common_divisor(&common, x))
    }

    /// For positive integers with gcd 1.
    pub(crate) fn generated(mut all: Vec<Exact>) -> Result<Self> {
        all.sort();
        all.dedup();
        if all.len() <= 3 {
            return Ok(of_three(&all));
        }
        if all[0] > SMALL_TABLE.into()
            && let Some(few) = three_that_suffice(&all)?
        {
            return Ok(of_three(&few));
        }
        // An Apéry element is a sum of fewer than L generators.
        let (l, bound) = (&all[0], &all[all.len() - 1]);
        let size = Table::size(l, bound)? as u128;
        let steps = size * size.min(all.len() as u128) * u128::from(Table::weight(bound));
        affordable(steps, "a table for so many generators")?;
        let (mut table, mut minimal) = (Table::new(l, bound)?, vec![l.clone()]);
        for generator in &all[1..] {
            if !table.has(generator) {
                table.adjoin(generator);
                minimal.push(generator.clone());
            }
        }
        Ok(tabled(table, minimal))
    }
}

impl Semigroup {
    /// The elements that the other semigroup has too. That may be of either kind, and the result is
    /// seldom proportionally modular.
    pub fn intersection(&self, other: impl AnySemigroup) -> Result<NumericalSemigroup> {
        common(&[self, &other])
    }
}

/// For one to three rising generators with gcd 1.
pub(super) fn of_three(rising: &[Exact]) -> NumericalSemigroup {
    fn held<T: Stored>(corner: Corner<T>, form: fn(Corner<T>) -> Form) -> NumericalSemigroup {
        let generators = corner.minimal_generators().cloned().map(T::into).collect();
        let frobenius = corner.frobenius().into();
        NumericalSemigroup::holding(generators, frobenius, form(corner))
    }
    let (bits, padded) =
        (rising[rising.len() - 1].bits(), [0, 1, 2].map(|at| &rising[at.min(rising.len() - 1)]));
    if bits <= Corner::WORD_BITS {
        let corner = Corner::new(&padded.map(i64::of), simplest_plainly);
        return held(corner.map(|&x| x.into()), Form::Narrow);
    }
    if bits <= 40 {
        return held(Corner::new(&padded.map(i128::of), simplest_plainly), Form::Narrow);
    }
    let sizes = |end: [BigInt; 2]| end.map(|part| part.into_parts().1);
    let descent = |low, high| simplest(sizes(low), sizes(high));
    held(Corner::new(&Vec::from_iter(rising.iter().map(BigInt::of)), descent), Form::Big)
}

/// The minimal generators among the rising ones, if there are at most three.
fn three_that_suffice(rising: &[Exact]) -> Result<Option<Vec<Exact>>> {
    let (mut kept, mut rest) = (Vec::new(), rising.iter());
    let mut next = rest.next();
    while let Some(generator) = next {
        if kept.len() == 3 {
            return Ok(None);
        }
        kept.push(generator.clone());
        let d = NumericalSemigroup::common_divisor(&kept)?;
        let scaled = of_three(&Vec::from_iter(kept.iter().map(|x| x.quotient(&d))));
        next = rest.find(|x| x.modulo(&d) != Exact::ZERO || !scaled.has(&x.quotient(&d)));
    }
    Ok(Some(kept))
}

/// For a full table and its minimal generators.
pub(super) fn tabled(table: Table, generators: Vec<Exact>) -> NumericalSemigroup {
    if generators.len() <= 3 {
        return of_three(&generators);
    }
    let frobenius = &table.top() - &generators[0];
    NumericalSemigroup::holding(generators, frobenius, Form::Table(table, OnceLock::new()))
}

/// A table with room for the semigroups of this multiplicity that have no gap above `last`.
pub(super) fn table_up_to(l: &Exact, last: &Exact) -> Result<Table> {
    Table::new(l, &(&last.quotient(l) + &3i64.into()))
}

/// The semigroup with this multiplicity, no gap above `last`, and this test of membership.
fn tested(l: &Exact, last: &Exact, has: &dyn Fn(&Exact) -> bool) -> Result<NumericalSemigroup> {
    let mut table = table_up_to(l, last)?;
    for r in 1..table.len() {
        table.set(r, &shared::coordinate(has, last, l, &(r as i64).into()));
    }
    of_table(table)
}

/// For the full table of a semigroup.
fn of_table(table: Table) -> Result<NumericalSemigroup> {
    let generators = table.generators()?;
    Ok(tabled(table, generators))
}

/// The Apéry set of some bits, unless they are not closed under adding L.
fn table_of(set: &Bits) -> Result<Table> {
    let l = set.clone().within(1..i64::MAX).next().unwrap_or(1);
    let mut table = table_up_to(&l.into(), &set.body().end.into())?;
    let changes = set.shifted(l).and_then(|moved| set.combined(&moved, |x, y| x ^ y));
    let limit = || too_large!("a set has at most {} bits", grouped(64 * limits::LIST_ITEMS));
    // Each class must begin once, and never end.
    for x in changes.ok_or_else(limit)?.items() {
        if !set.has(x) {
            return Err(not_closed(&(x - l).into(), &l.into()));
        }
        table.set((x % l) as usize, &(x / l).into());
    }
    Ok(table)
}

/// The intersection of one semigroup or more.
fn common(all: &[&dyn AnySemigroup]) -> Result<NumericalSemigroup> {
    let has = |x: &Exact| all.iter().all(|s| s.has(x));
    let last = all.iter().map(|s| s.landmarks()[1].clone()).fold(Exact::ZERO, Exact::max);
    let sparsest = all.iter().max_by_key(|s| s.landmarks()).unwrap_or(&all[0]);
    let limit = Exact::from(limits::MULTIPLICITY as i64);
    let candidates = sparsest.members().skip(1).map(Exact::from);
    let l = candidates.take_while(|x| *x <= limit).find(has).ok_or_else(|| {
        too_large!("the multiplicity of the intersection is past the limit of {}", grouped(&limit))
    })?;
    tested(&l, &last, &has)
}

fn without(mut gaps: Vec<Exact>) -> Result<NumericalSemigroup> {
    gaps.sort();
    gaps.dedup();
    let below = gaps.iter().zip(1i64..).take_while(|(gap, x)| **gap == (*x).into()).count();
    let l = Exact::from(below as i64 + 1);
    let mut table = Table::new(&l, &(gaps.len() as i64 + 2).into())?;
    (1..table.len()).for_each(|r| table.set(r, &Exact::ZERO));
    for gap in &gaps {
        // Each gap of a class is L more than the one before.
        let r = table.class(gap);
        if r == 0 || table.element(r) != *gap {
            return Err(not_closed(&(gap - &l), &l));
        }
        table.set(r, &(&table.coordinate(r) + &Exact::ONE));
    }
    checked(table)
}

/// For a full table, which need not be closed under addition.
fn checked(table: Table) -> Result<NumericalSemigroup> {
    let generators = table.generators()?;
    table.closed(&generators)?;
    Ok(tabled(table, generators))
}
