//! Record-setters, and the rows where a quantity is least or greatest.

use std::cmp::Ordering;

use crate::arithmetic::{Exact, Real, sorted_by};
use crate::formula::{Program, Relation};
use crate::search::within_limit;
use crate::search::{Resumable, Task};
use crate::sweep::{Block, Follow, Glimpse, Plan, Row, RowFormula};
use crate::table::{Table, wanted_rows};
use crate::{Result, Sweep};

/// A value and the number of its row.
pub type Witness = (Real, u128);

/// The way between a witness and two numbers in a checkpoint.
#[derive(Clone, Copy)]
pub struct Witnesses<'a> {
    pub plan: &'a Plan<'a>,
    pub quantity: &'a RowFormula,
}

impl Witnesses<'_> {
    /// A value that may be irrational is stored as 0, and found again from its row.
    pub fn stored(self, (value, index): &Witness) -> Vec<Exact> {
        match value {
            Real::Rational(value) if !self.quantity.is_real() => {
                vec![value.clone(), (*index).into()]
            }
            _ => vec![Exact::ZERO, (*index).into()],
        }
    }

    pub fn loaded(self, numbers: &[Exact]) -> Option<Witness> {
        let (value, index) = (numbers.first()?, numbers.get(1)?.to_u128()?);
        match self.quantity.is_real() {
            true => {
                Some((self.plan.revisit(index, |row| self.quantity.followed(row)).ok()?, index))
            }
            false => Some((value.clone().into(), index)),
        }
    }
}

/// The records in one direction, or with a count, that many of the furthest values.
struct Extremes<'a> {
    of: Witnesses<'a>,
    /// How a better value compares with a worse one.
    direction: Ordering,
    count: Option<usize>,
}

#[derive(Default)]
struct Best {
    witnesses: Vec<Witness>,
    /// The position of the one that a later row must beat.
    bar: Option<usize>,
}

impl Extremes<'_> {
    /// `Less` if the first is better. With every rational c, a value that is attained beats an equal
    /// limit, whose index is odd.
    #[inline(always)]
    fn order(&self, (x, i): &Witness, (y, j): &Witness) -> Result<Ordering> {
        let order = if self.direction.is_lt() { x.compare(y) } else { y.compare(x) };
        let limits = u128::from(self.of.plan.sweep.has_every_c());
        Ok(order?.then((i & limits).cmp(&(j & limits))))
    }

    #[inline(always)]
    fn offer(&self, best: &mut Best, witness: Witness) -> Result<()> {
        if let Some(bar) = best.bar
            && self.order(&witness, &best.witnesses[bar])?.is_ge()
        {
            return Ok(());
        }
        best.witnesses.push(witness);
        match self.count {
            None => best.bar = Some(best.witnesses.len() - 1),
            Some(count) if best.witnesses.len() >= 2 * count => {
                *best = Best { witnesses: self.ranked(std::mem::take(best))?, bar: Some(count - 1) }
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// The answer: records in sweep order, or the best first and then in sweep order.
    fn ranked(&self, Best { witnesses, .. }: Best) -> Result<Vec<Witness>> {
        let Some(count) = self.count else { return Ok(witnesses) };
        let mut ranked = sorted_by(witnesses, &|x, y| Ok(self.order(x, y)?.then(x.1.cmp(&y.1))))?;
        ranked.truncate(count);
        Ok(ranked)
    }
}

impl Task for Extremes<'_> {
    type State = Best;

    #[inline(always)]
    fn absorb(&self, best: &mut Best, row: &Row) -> Result<()> {
        if let (Some(bar), Some(rough)) = (best.bar, self.of.quantity.rough(row))
            && rough.order(best.witnesses[bar].0.interval()) == Some(self.direction.reverse())
        {
            return Ok(());
        }
        self.offer(best, (self.of.quantity.followed(row)?, row.index))
    }

    fn skim(&self, best: &mut Best, block: &Block) -> Option<Result<()>> {
        let no_better = if self.direction.is_gt() { Relation::AtMost } else { Relation::AtLeast };
        let bar = &best.witnesses[best.bar?].0;
        block.is_always(&self.of.quantity.program, no_better, bar).then_some(Ok(()))
    }

    fn glimpse(&self, best: &mut Best, glimpse: Glimpse) -> bool {
        let (Glimpse::Within(values), Some(bar)) = (glimpse, best.bar) else { return false };
        values.order(best.witnesses[bar].0.interval()) == Some(self.direction.reverse())
    }

    fn merge(&self, earlier: &mut Best, mut later: Best) -> Result<()> {
        later.witnesses.sort_by_key(|(_, index)| *index);
        later.witnesses.into_iter().try_for_each(|witness| self.offer(earlier, witness))?;
        within_limit(if self.count.is_none() { earlier.witnesses.len() } else { 0 }, "records")
    }
}

impl Resumable for Extremes<'_> {
    fn title(&self) -> String {
        match (self.count, self.direction.is_gt()) {
            (None, true) => "record_highs".into(),
            (None, false) => "record_lows".into(),
            (Some(count), true) => format!("greatest {count}"),
            (Some(count), false) => format!("tightest {count}"),
        }
    }

    fn store(&self, best: &Best) -> Vec<Vec<Exact>> {
        best.witnesses.iter().map(|witness| self.of.stored(witness)).collect()
    }

    fn load(&self, lines: &[Vec<Exact>]) -> Option<Best> {
        let witnesses: Vec<_> =
            lines.iter().map(|line| self.of.loaded(line)).collect::<Option<_>>()?;
        Some(Best {
            bar: witnesses.len().checked_sub(1).filter(|_| self.count.is_none()),
            witnesses,
        })
    }

    fn formulas(&self) -> Vec<&Program> {
        vec![&self.of.quantity.program]
    }
}

impl Sweep {
    /// The quantity is in a last column of the given name.
    pub(crate) fn extreme_rows(
        &self,
        (direction, count): (Ordering, Option<usize>),
        name: &str,
        quantity: &RowFormula,
    ) -> Result<Table> {
        let sweep = self.following(Follow::Extreme(quantity.program.clone(), direction));
        let (plan, count) = (Plan::new(&sweep)?, count.map(wanted_rows).transpose()?);
        let task = Extremes { of: Witnesses { plan: &plan, quantity }, direction, count };
        let best = plan.search(&task)?;
        let indices = Vec::from_iter(task.ranked(best)?.into_iter().map(|(_, index)| index));
        plan.table_of(&indices, Some((name, quantity)))
    }
}
