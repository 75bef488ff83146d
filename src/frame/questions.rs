//! The answers about a formula that come as frames.

use std::cmp::Ordering::{self, Greater, Less};

use polars::prelude::DataFrame;

use super::answers::frame_of;
use crate::conjecture::Question;
use crate::table::Table;
use crate::{Conjecture, Names, Number, Observable, Result};

impl Question {
    pub(super) fn answer(&self, table: Result<Table>) -> Result<DataFrame> {
        frame_of(table).inspect(|_| self.sweep.announce_doubt(Some(&self.formula.program)))
    }

    fn extremes(&self, which: (Ordering, Option<usize>), name: &str) -> Result<DataFrame> {
        self.answer(self.sweep.extreme_rows(which, name, &self.formula))
    }
}

impl Conjecture {
    /// The first `count` rows on which it fails, with its sides. Fewer means that there are no more.
    pub fn counterexamples(&self, count: usize) -> Result<DataFrame> {
        let rows = self.0.with_sides().sweep.failing_rows(count, &self.0.formula);
        self.0.answer(rows)
    }

    /// The `count` rows where an inequality has the least `slack`, its larger side less its
    /// smaller. Failures come first. For `p implies x <= y`, only the rows with p count.
    ///
    /// ```
    /// # use propmod::prelude::*;
    /// let tightest = Sweep::over("100 <= b <= 200")?.conjecture("L <= (b + 1)/2")?.tightest(3)?;
    /// assert_eq!(tightest.column("slack")?.i64()?.get(0), Some(0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tightest(&self, count: usize) -> Result<DataFrame> {
        self.0.slack()?.extremes((Less, Some(count)), "slack")
    }
}

impl Observable {
    /// Each row where it is above all its earlier values, in the column `record`.
    pub fn record_highs(&self) -> Result<DataFrame> {
        self.0.extremes((Greater, None), "record")
    }

    /// Each row where it is below all its earlier values, in the column `record`.
    pub fn record_lows(&self) -> Result<DataFrame> {
        self.0.extremes((Less, None), "record")
    }

    /// The `count` rows where it is least, in the column `value`. Ties come in sweep order.
    pub fn least(&self, count: usize) -> Result<DataFrame> {
        self.0.extremes((Less, Some(count)), "value")
    }

    /// The `count` rows where it is greatest, in the column `value`. Ties come in sweep order.
    pub fn greatest(&self, count: usize) -> Result<DataFrame> {
        self.0.extremes((Greater, Some(count)), "value")
    }

    /// The `count`, and the exact `sum`, `mean`, `min` and `max`, without a table.
    ///
    /// `mean_approx` is the mean as a float, or null if it is too large for one. `min_a`, `min_b`,
    /// `min_c` and so on give the first row with each extreme. The mean of a statement is its share.
    pub fn summary(&self) -> Result<DataFrame> {
        self.summarised(&[])
    }

    /// A summary for each value of up to three columns or formulas, such as `"b mod 4"`.
    pub fn summary_by(&self, columns: impl Names) -> Result<DataFrame> {
        self.summarised(&columns.names().0)
    }

    fn summarised(&self, by: &[String]) -> Result<DataFrame> {
        self.0.answer(self.0.sweep.summary_rows(by, &self.0.formula))
    }

    /// The `count` of rows with `from` ≤ value < `to`, for each bin that is not empty. Bins start at
    /// the multiples of `width`.
    pub fn histogram(&self, width: impl Number) -> Result<DataFrame> {
        self.binned(&[], &width)
    }

    /// A histogram for each value of up to three columns or formulas.
    pub fn histogram_by(&self, columns: impl Names, width: impl Number) -> Result<DataFrame> {
        self.binned(&columns.names().0, &width)
    }

    fn binned(&self, by: &[String], width: &dyn Number) -> Result<DataFrame> {
        self.0.answer(self.0.sweep.bin_rows(by, width, &self.0.formula))
    }
}
