//! A sweep that is ready to run.

use std::ops::{ControlFlow, Range};

use num_integer::Integer;

use super::climb::Climb;
use super::flow::Flow;
use super::listed::{Listed, was_begun_on_tree};
use super::parts::Parts;
use super::sample::Sample;
use super::stepped::Stepped;
use super::walk::{Visitor, Walk};
use super::within::Within;
use crate::Result;
use crate::error::invalid;
use crate::sweep::loops::numbering::Numbering;
use crate::sweep::rows::row::Row;
use crate::sweep::settings::Sweep;

/// Its *candidates* are its rows before any filter.
pub(crate) struct Plan<'a> {
    pub sweep: &'a Sweep,
    pub parts: Box<dyn Parts + 'a>,
    pub total: u128,
    /// The candidates of this shard.
    pub range: Range<u128>,
}

impl<'a> Plan<'a> {
    pub fn unless_empty(sweep: &'a Sweep) -> Result<Option<Self>> {
        Ok(Some(Plan::new(sweep)?).filter(|plan| plan.total > 0))
    }

    pub fn new(sweep: &'a Sweep) -> Result<Self> {
        sweep.can_run()?;
        sweep.space.loops.iter().try_for_each(|inner| inner.values.can_run())?;
        let source = &sweep.space.source;
        let parts: Box<dyn Parts> = match (source.limbs(), source.listing(), sweep.sample) {
            (Some(limbs), None, None) => Box::new(Climb::new(limbs)),
            (Some(limbs), Some(_), None) if was_begun_on_tree(sweep) => Box::new(Climb::new(limbs)),
            (Some(_), None, Some(_)) => {
                return Err(invalid!(
                    "`all S` has no random samples outside the thin classes; take a smaller genus or a shard"
                ));
            }
            (_, _, Some((count, seed))) => Box::new(Sample::new(sweep, count, seed)?),
            (_, Some(listing), None) => Box::new(Listed::new(listing, sweep)),
            (None, None, None) => Box::new(Numbering::new(&sweep.space)?),
        };
        let parts = if sweep.has_every_c() { Box::new(Stepped::new(sweep, parts)?) } else { parts };
        let has_elements = sweep.space.outline.elements.is_some();
        let parts = if has_elements { Box::new(Within::new(sweep, parts)?) } else { parts };
        let total = parts.total();
        let (shard, shards) = sweep.shard;
        let range = shard_end(total, shard - 1, shards)..shard_end(total, shard, shards);
        Ok(Plan { sweep, parts, total, range })
    }

    /// Whether there may be fewer rows than candidates.
    pub fn may_skip(&self) -> bool {
        let Sweep { filters, space, sample, .. } = self.sweep;
        let is_gated = space.loops.iter().any(|inner| !inner.gates.is_empty());
        self.sweep.has_every_c()
            || sample.is_none() && (is_gated || !filters.is_empty() || space.outline.skips)
    }

    /// Visits each row among the candidates. An error names its row.
    pub fn walk(&self, candidates: Range<u128>, visit: &mut dyn Visitor) -> Result<()> {
        self.between(self.parts.index(candidates.start)..self.parts.index(candidates.end), visit)
    }

    /// The same for the rows with these indices.
    pub fn between(&self, indices: Range<u128>, visit: &mut dyn Visitor) -> Result<()> {
        Walk::new(self.sweep, self.sweep.unit, visit).run(&|walk| {
            if indices.is_empty() { Ok(()) } else { self.parts.walk(indices.clone(), walk) }
        })
    }

    /// Looks at a row that an earlier walk found. An error names the row.
    pub fn revisit<T>(&self, index: u128, look: impl Fn(&Row) -> Result<T>) -> Result<T> {
        let mut found = None;
        self.glance(index, 1, &mut |row| {
            found = Some(look(row)?);
            Ok(ControlFlow::Continue(()))
        })?;
        found.ok_or_else(|| invalid!("candidate {index} is no row of the sweep"))
    }

    /// Visits a few rows one by one, from that with this index on.
    pub fn glance(
        &self,
        index: u128,
        count: u128,
        mut visit: &mut dyn FnMut(&Row) -> Flow,
    ) -> Result<()> {
        Walk::new(self.sweep, None, &mut visit).run(&|walk| self.parts.onward(index, count, walk))
    }

    /// Refuses a sweep without rows, for an answer that would then mislead. A shard may have none.
    pub fn require_rows(&self, any: bool) -> Result<()> {
        match any || self.sweep.shard.1 > 1 {
            true => Ok(()),
            false => Err(invalid!("the sweep has no rows: {}", self.sweep)),
        }
    }
}

/// ⌊total·shard/shards⌋, without overflow.
pub fn shard_end(total: u128, shard: u64, shards: u64) -> u128 {
    let (whole, rest) = total.div_rem(&shards.into());
    whole * u128::from(shard) + rest * u128::from(shard) / u128::from(shards)
}
