//! How many rows fall into each bin.

use std::collections::BTreeMap;

use super::grouping::{Grouped, Key, joined};
use crate::arithmetic::{Exact, Interval, Number, Real, positive};
use crate::formula::Program;
use crate::search::within_limit;
use crate::search::{Resumable, Task};
use crate::sweep::{Cell, Plan, Row, RowFormula};
use crate::table::Table;
use crate::{Result, Sweep};

struct Histogram<'a> {
    by: Grouped,
    formula: &'a RowFormula,
    width: Exact,
    inverse: Interval,
}

/// The count for each group's key and bin's number.
type Bins = BTreeMap<(Key, Exact), u128>;

impl Task for Histogram<'_> {
    type State = Bins;

    #[inline(always)]
    fn absorb(&self, bins: &mut Bins, row: &Row) -> Result<()> {
        let key = self.by.key(row)?;
        let (formula, width) = (self.formula, &self.width);
        let bin = match formula.rough(row).and_then(|rough| rough.times(self.inverse).floor()) {
            Some(bin) => bin.into(),
            None => match (formula.value(row)?, width) {
                (Real::Rational(Exact::Word(n, d)), &Exact::Word(m, e)) => {
                    (i128::from(n) * i128::from(e)).div_euclid(i128::from(d) * i128::from(m)).into()
                }
                (value, _) => value.over(&width.clone().into())?.floor()?,
            },
        };
        *bins.entry((key, bin)).or_default() += 1;
        Ok(())
    }

    fn merge(&self, earlier: &mut Bins, later: Bins) -> Result<()> {
        later.into_iter().for_each(|(bin, count)| *earlier.entry(bin).or_default() += count);
        within_limit(earlier.len(), "bins")
    }
}

impl Resumable for Histogram<'_> {
    fn title(&self) -> String {
        format!("histogram {} {}", self.by.title(), self.width)
    }

    fn probe(&self, row: &Row) -> Result<Vec<Exact>> {
        self.by.key(row).map(Vec::from)
    }

    fn formulas(&self) -> Vec<&Program> {
        self.by.formulas(Some(self.formula))
    }

    fn store(&self, bins: &Bins) -> Vec<Vec<Exact>> {
        bins.iter().map(|((key, bin), &count)| joined(key, [bin.clone(), count.into()])).collect()
    }

    fn load(&self, lines: &[Vec<Exact>]) -> Option<Bins> {
        let mut bins = Bins::new();
        for line in lines {
            let (key, [bin, count]) = line.split_first_chunk()? else { return None };
            bins.insert((key.clone(), bin.clone()), count.to_u128()?);
        }
        Some(bins)
    }
}

impl Sweep {
    pub(crate) fn bin_rows(
        &self,
        by: &[String],
        width: &dyn Number,
        formula: &RowFormula,
    ) -> Result<Table> {
        self.needs_listed_c("a histogram")?;
        let (by, width) = (Grouped::new(self, by)?, positive("the width of a bin", width)?);
        let sweep = self.using(by.formulas(Some(formula)));
        let plan = Plan::new(&sweep)?;
        let inverse = Real::from(width.clone()).interval().inverse();
        let task = Histogram { by, formula, width, inverse };
        let mut table = Table::new(task.by.names(&["from", "to", "count"]))?;
        let bins = plan.search(&task)?;
        for ((key, bin), count) in bins {
            let from = &bin * &task.width;
            let to = &from + &task.width;
            table.push(
                task.by.cells(key).into_iter().chain([from, to, count.into()].map(Cell::Exact)),
            )?;
        }
        Ok(table)
    }
}
