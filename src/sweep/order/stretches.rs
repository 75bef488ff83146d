//! Walking the points of nested loops, in blocks wherever that can be done.

use std::mem::take;
use std::ops::{ControlFlow, Range};

use num_integer::Integer;

use super::flow::{Flow, ON};
use super::parts::Parts;
use super::walk::Walk;
use crate::Result;
use crate::arithmetic::lanes::{ROWS, Unit};
use crate::sweep::block::gather::Gathered;
use crate::sweep::loops::numbering::{Numbering, Stretch};
use crate::sweep::loops::survey::countable;

impl Parts for Numbering<'_> {
    fn total(&self) -> u128 {
        self.total
    }

    fn walk(&self, numbers: Range<u128>, walk: &mut Walk) -> Result<()> {
        // A block of one row saves nothing.
        let has_blocks = walk.sweep.space.outline.has_blocks() && numbers.end - numbers.start > 1;
        let Some(unit) = walk.unit.filter(|_| has_blocks) else {
            return self.stretches(numbers, &mut |stretch| self.one_by_one(stretch, walk));
        };
        let mut blocks = Blocks { numbering: self, unit, first: 0, gathered: Gathered::default() };
        let outcome = self.stretches(numbers, &mut |stretch| blocks.add(stretch, walk));
        // The points that wait come before whatever went wrong.
        if blocks.flush(walk)?.is_break() { Ok(()) } else { outcome }
    }
}

impl Numbering<'_> {
    fn one_by_one(&self, stretch: Stretch, walk: &mut Walk) -> Flow {
        let Stretch { point, axes: [middle, inner], skipped, numbers } = stretch;
        let (space, Range { start, end }) = (&walk.sweep.space, self.running.clone());
        let [y, z] = [start, end - 1].map(|level| space.loops[level].variable);
        let width = countable(inner.count())?;
        let (mut j, mut k) = skipped.div_rem(&width);
        for index in numbers {
            // With one running loop, y is z.
            point[z] = inner.get(k);
            point[y] = middle.get(j);
            (j, k) = if k + 1 < width { (j, k + 1) } else { (j + 1, 0) };
            if space.completes(start, end, point)?
                && walk.fill(point)?
                && walk.visit(index)?.is_break()
            {
                return Ok(ControlFlow::Break(()));
            }
        }
        ON
    }
}

struct Blocks<'a> {
    numbering: &'a Numbering<'a>,
    unit: Unit,
    /// The number of the first point that waits.
    first: u128,
    gathered: Gathered,
}

impl Blocks<'_> {
    fn add(&mut self, mut stretch: Stretch, walk: &mut Walk) -> Flow {
        let running = &self.numbering.running;
        let loops = &walk.sweep.space.loops[running.start..];
        while !stretch.numbers.is_empty() {
            let (Range { start, end }, waiting) = (stretch.numbers.clone(), self.gathered.rows);
            let wanted = (end - start).min(ROWS as u128) as usize;
            // A long stretch has its blocks to itself, so that their outer variables are constant.
            if start != self.first + waiting as u128 || waiting + wanted > ROWS {
                if self.flush(walk)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                self.first = start;
            }
            if self.gathered.extend(&stretch, loops, running.len(), wanted).is_none() {
                return match self.flush(walk)? {
                    ControlFlow::Continue(()) => self.numbering.one_by_one(stretch, walk),
                    stop => Ok(stop),
                };
            }
            stretch.numbers.start += wanted as u128;
            stretch.skipped += wanted as u128;
        }
        ON
    }

    /// Visits the points that wait.
    fn flush(&mut self, walk: &mut Walk) -> Flow {
        let (gathered, sweep) = (take(&mut self.gathered), walk.sweep);
        let numbers = self.first..self.first + gathered.rows as u128;
        if numbers.is_empty() {
            return ON;
        }
        let running = &self.numbering.running;
        match gathered.block(
            sweep,
            self.unit,
            self.first,
            (&sweep.space.loops[running.start..], running.len()),
        ) {
            Some(block) => block.map_or(ON, |block| walk.block(block)),
            None => {
                let mut flow = ControlFlow::Continue(());
                self.numbering.stretches(numbers, &mut |stretch| {
                    flow = self.numbering.one_by_one(stretch, walk)?;
                    Ok(flow)
                })?;
                Ok(flow)
            }
        }
    }
}
