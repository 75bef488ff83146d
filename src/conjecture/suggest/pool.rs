//! A few thousand rows in memory, on which statements are found and sifted.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use super::quantities::{Quantities, Role};
use crate::Result;
use crate::arithmetic::Exact;
use crate::search::Task;
use crate::sweep::{Plan, Row};

/// A row's value of each of the [`Quantities`], and then its number.
pub type Record = Vec<Exact>;

#[derive(Default)]
pub struct Pool {
    /// Rows of the range itself, the smallest first.
    pub own: Vec<Record>,
    /// Further rows on which a statement must hold.
    pub others: Vec<Record>,
    /// Those whose semigroup is ℕ, which is an exception to many a theorem.
    pub naturals: Vec<Record>,
}

pub fn record(quantities: &Quantities, row: &Row) -> Result<Record> {
    let values = quantities.formulas.iter().map(|formula| formula.rational(row));
    values.chain([Ok(row.index.into())]).collect()
}

impl Pool {
    pub fn new(quantities: &Quantities, own: Vec<Record>) -> Pool {
        let mut pool = Pool::default();
        pool.extend(quantities, own);
        pool.own = std::mem::take(&mut pool.others);
        if pool.own.is_empty() {
            pool.own = std::mem::take(&mut pool.naturals);
        }
        pool
    }

    pub fn extend(&mut self, quantities: &Quantities, records: Vec<Record>) {
        for record in records {
            match quantities.proper.as_ref().is_some_and(|(at, bar)| record[*at] <= *bar) {
                true => self.naturals.push(record),
                false => self.others.push(record),
            }
        }
    }
}

/// Keeps the rows with the least keys, for two keys: a row's size, and a hash of its number.
struct Gather<'a> {
    quantities: &'a Quantities,
    /// The quantities whose largest is a row's size.
    sizes: Vec<usize>,
    wanted: [usize; 2],
    /// No row with a key above these can be among the least. They save work, and change no result.
    bars: [AtomicU64; 2],
}

/// A row's key, and its number to break ties.
type Key = (u64, u128);

#[derive(Default)]
struct Gathered {
    rows: u64,
    kept: [Vec<(Key, Result<Record>)>; 2],
}

impl Gather<'_> {
    /// The bits of a positive float are in the order of its value.
    fn size(&self, row: &Row) -> Result<u64> {
        let size =
            |at: &usize| Ok(self.quantities.formulas[*at].rational(row)?.to_f64().abs().to_bits());
        self.sizes.iter().map(size).try_fold(0, |most, size: Result<u64>| Ok(most.max(size?)))
    }

    fn prune(&self, gathered: &mut Gathered, slack: usize) {
        for ((kept, wanted), bar) in gathered.kept.iter_mut().zip(self.wanted).zip(&self.bars) {
            if kept.len() > slack * wanted {
                kept.sort_by_key(|(key, _)| *key);
                kept.truncate(wanted);
                bar.fetch_min(kept.last().map_or(0, |((key, _), _)| *key), Relaxed);
            }
        }
    }
}

impl Task for Gather<'_> {
    type State = Gathered;

    fn absorb(&self, gathered: &mut Gathered, row: &Row) -> Result<()> {
        gathered.rows += 1;
        for which in (0..2).filter(|which| self.wanted[*which] > 0) {
            let key = match which {
                0 => self.size(row)?,
                _ => SplitMix64::seed_from_u64((row.index ^ row.index >> 64) as u64).next_u64(),
            };
            if key <= self.bars[which].load(Relaxed) {
                let record =
                    record(self.quantities, row).map_err(|error| error.at(format!("at {row:?}")));
                gathered.kept[which].push(((key, row.index), record));
                self.prune(gathered, 2);
            }
        }
        Ok(())
    }

    fn merge(&self, earlier: &mut Gathered, later: Gathered) -> Result<()> {
        earlier.rows += later.rows;
        earlier.kept.iter_mut().zip(later.kept).for_each(|(kept, more)| kept.extend(more));
        self.prune(earlier, 1);
        Ok(())
    }
}

/// The number of rows, and so many of the smallest, followed by so many from all along the sweep.
pub fn gather(
    plan: &Plan,
    quantities: &Quantities,
    wanted: [usize; 2],
) -> Result<(u64, Vec<Record>)> {
    let sizes = quantities
        .with(Role::Variable)
        .chain(quantities.proper.iter().map(|(at, _)| *at))
        .collect();
    let task = Gather { quantities, sizes, wanted, bars: [u64::MAX; 2].map(AtomicU64::new) };
    let Gathered { rows, kept: [mut smallest, mut spread] } = plan.run(&task)?;
    smallest.sort_by_key(|(key, _)| *key);
    spread.sort_by_key(|(key, _)| *key);
    let taken = HashSet::<u128>::from_iter(smallest.iter().map(|((_, index), _)| *index));
    spread.retain(|((_, index), _)| !taken.contains(index));
    let records = smallest.into_iter().chain(spread).map(|(_, record)| record);
    Ok((rows, records.collect::<Result<_>>()?))
}
