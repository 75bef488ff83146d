//! The answers that come as frames.

use polars::prelude::*;

use super::datum::column_of_values;
use super::exact::{exact_column, from_text, summable, written_column};
use super::from_polars;
use crate::arithmetic::{Exact, Number};
use crate::files::table::Values;
use crate::table::{Cells, Table};
use crate::{Names, Result, Sweep, Trace};

/// Moves the table's memory into a frame. The only NaN in a table stands for a null.
pub(crate) fn frame_of(table: Result<Table>) -> Result<DataFrame> {
    let Table { names, columns, rows } = table?;
    let column = |(name, cells): (PlSmallStr, Cells)| {
        Ok(match cells {
            Cells::Words(words) => summable(Int64Chunked::from_vec(name, words).into_column())?,
            Cells::Truths(truths) => Column::new(name, truths),
            Cells::Floats(floats) if floats.iter().any(|float| float.is_nan()) => Column::new(
                name,
                Vec::from_iter(floats.iter().map(|float| (!float.is_nan()).then_some(*float))),
            ),
            Cells::Floats(floats) => Float64Chunked::from_vec(name, floats).into_column(),
            Cells::Of(data, rows) => {
                summable(from_text(column_of_values(&name, Values::picked(&*data, &rows)))?)?
            }
            Cells::Lines { text, .. } => written_column(
                &name,
                text.lines().map(|line| Some(line).filter(|line| !line.is_empty())),
            )?,
        })
    };
    let columns = names.into_iter().map(PlSmallStr::from).zip(columns).map(column);
    DataFrame::new(rows, columns.collect::<Result<_>>()?).map_err(from_polars)
}

impl Sweep {
    /// Every row, in sweep order, with the columns a, b, c, L, recursion_depth and frobenius, and
    /// those added by [`define`](Self::define).
    ///
    /// A table past [`limits::TABLE_CELLS`](crate::limits::TABLE_CELLS) is refused. Rows that a
    /// filter would remove count towards that limit.
    ///
    /// ```
    /// # use propmod::prelude::*;
    /// assert_eq!(Sweep::over("b <= 10")?.define("genus")?.table()?.shape(), (45, 7));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn table(&self) -> Result<DataFrame> {
        frame_of(self.all_rows())
    }

    /// The `count` of rows for each value of up to three columns or formulas, in rising order. It keeps
    /// no rows in memory, and takes checkpoints and shards.
    ///
    /// ```
    /// # use propmod::prelude::*;
    /// let counts = Sweep::over("all S, g <= 3")?.count_by("g, m")?;
    /// assert_eq!(counts.get_column_names(), ["g", "m", "count"]);
    /// assert_eq!(counts.pivot("g", "m", "count")?.with_totals()?.shape(), (5, 6));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn count_by(&self, columns: impl Names) -> Result<DataFrame> {
        frame_of(self.count_rows(&columns.names().0))
    }
}

impl Trace {
    /// A row for each level, with the columns level, a, b, c, mu, R, L and base_case.
    pub fn table(&self) -> Result<DataFrame> {
        let (rows, levels) = (self.levels.len(), self.levels.iter());
        let ending = (1..=rows).map(|row| (row == rows).then(|| self.base_case.to_string()));
        let columns = vec![
            Column::new("level".into(), Vec::from_iter(0..rows as i64)),
            exact_column("a", levels.clone().map(|level| level.a.exact().ok()))?,
            exact_column("b", levels.clone().map(|level| level.b.exact().ok()))?,
            exact_column("c", levels.clone().map(|level| level.c.exact().ok()))?,
            exact_column("mu", levels.clone().map(|level| level.mu.clone().map(Exact::from)))?,
            exact_column("R", levels.clone().map(|level| level.r.clone().map(Exact::from)))?,
            exact_column("L", levels.clone().map(|level| level.l.exact().ok()))?,
            Column::new("base_case".into(), Vec::from_iter(ending)),
        ];
        DataFrame::new(rows, columns).map_err(from_polars)
    }
}
