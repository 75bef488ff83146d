//! Numbering the points of a space from 0, in sweep order.
//!
//! Chunks, shards, checkpoints and witnesses all name rows by these numbers, so the order is part
//! of the checkpoint format.

use super::space::{Inner, Space};
use super::values::Axis;
use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped};
use crate::{Error, Result, limits};

/// A *block* is the points with one outer value. Where no formula gives the start of a block,
/// that of every `STRIDE`-th is kept.
const STRIDE: u128 = 64;

pub struct Numbering<'a> {
    space: &'a Space,
    outer: &'a Axis,
    blocks: u128,
    starts: Option<Vec<u128>>,
    pub total: u128,
}

fn too_many(count: &Exact) -> Error {
    too_large!(
        "the sweep has at least {} rows, too many to visit; draw some with `.sample(count, seed)`",
        brief(count)
    )
}

/// A count that the sweep's total is at least.
pub fn countable(count: Exact) -> Result<u128> {
    count.to_u128().ok_or_else(|| too_many(&count))
}

impl<'a> Numbering<'a> {
    pub fn new(space: &'a Space, outer: &'a Axis) -> Result<Self> {
        let blocks = countable(outer.count())?;
        let mut numbering = Numbering { space, outer, blocks, starts: None, total: 0 };
        numbering.total = match numbering.start_by_formula(blocks) {
            Some(total) => countable(total)?,
            None if blocks > u128::from(limits::DEPENDENT_VALUES) => {
                let (blocks, limit) = (grouped(blocks), grouped(limits::DEPENDENT_VALUES));
                return Err(too_large!(
                    "b has {blocks} values, past the limit of {limit} when a range depends on b"
                ));
            }
            None => {
                let (mut starts, mut total) = (Vec::new(), Exact::ZERO);
                for block in 0..blocks {
                    if block % STRIDE == 0 {
                        starts.push(countable(total.clone())?);
                    }
                    total = &total + &numbering.size(block)?;
                }
                numbering.starts = Some(starts);
                countable(total)?
            }
        };
        if numbering.total == 0 {
            return Err(invalid!("the sweep has no rows: {space}"));
        }
        Ok(numbering)
    }

    fn size(&self, block: u128) -> Result<Exact> {
        let (b, [middle, inner]) = (self.outer.get(block), &self.space.inner);
        Ok(&middle.given(&b)?.count() * &inner.given(&b)?.count())
    }

    fn start_by_formula(&self, block: u128) -> Option<Exact> {
        let before = Exact::from(block);
        let [middle, Inner::Fixed(inner)] = &self.space.inner else { return None };
        let pairs = match (middle, self.outer) {
            (Inner::Fixed(middle), _) => &before * &middle.count(),
            (Inner::BelowB, Axis::Steps { first, step, .. }) => {
                let triangle = (&before * &(&before - &Exact::ONE)).over(&2i64.into())?.floor();
                &(&before * &(first - &Exact::ONE)) + &(step * &triangle)
            }
            _ => return None,
        };
        Some(&pairs * &inner.count())
    }

    /// A block at or shortly before the point's own, and the point's distance from its start.
    pub fn locate(&self, point: u128) -> (u128, u128) {
        if let Some(starts) = &self.starts {
            let kept = starts.partition_point(|start| *start <= point) - 1;
            return (kept as u128 * STRIDE, point - starts[kept]);
        }
        let (mut low, mut high, mut start_of_low) = (0, self.blocks, 0);
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            match self.start_by_formula(middle).and_then(|start| start.to_u128()) {
                Some(start) if start <= point => (low, start_of_low) = (middle, start),
                _ => high = middle,
            }
        }
        (low, point - start_of_low)
    }

    /// The outer value of a block. A closure that changes its answers can lead past the last one.
    pub fn outer_value(&self, block: u128) -> Result<Exact> {
        if block >= self.blocks {
            return Err(invalid!(
                "a range that depends on b must be the same each time it is asked for"
            ));
        }
        Ok(self.outer.get(block))
    }
}
