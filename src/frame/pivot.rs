//! A frame with a column for each value of a variable.

use std::fmt;
use std::ops::Deref;
use std::path::Path;

use polars::prelude::{Column, DataFrame};

use super::datum::column_named;
use super::exact::{canonical, frame_with};
use super::formulas::{Rows, column_of};
use super::typeset::Spread;
use super::verbs::{Sorted, taken, with_formula};
use super::{Datum, Typeset, View, from_polars, uncached, verbs};
use crate::arithmetic::statistics::total;
use crate::arithmetic::{Exact, Real, Total};
use crate::error::{invalid, too_large};
use crate::formula::{Kind, Phrase};
use crate::text::{brief, grouped, listed};
use crate::{AsFormula, Formula, Names, Result, limits};

const TOTAL: &str = "total";

/// A table from [`Tables::pivot`](crate::Tables::pivot), which is shown and typeset with its variable above its columns.
///
/// It derefs to its frame. The methods here give a pivot again, and any other a plain frame.
///
/// ```
/// # use propmod::prelude::*;
/// let corner = Sweep::over("b <= 6")?.table()?.pivot("a", "b", "L")?.head(Some(2));
/// assert_eq!(corner.shape(), (2, 6));
/// # Ok::<(), propmod::Error>(())
/// ```
#[derive(Clone)]
pub struct Pivot {
    frame: DataFrame,
    spread: Spread,
}

impl Pivot {
    pub(super) fn new(frame: &DataFrame, [down, across, value]: [&str; 3]) -> Result<Pivot> {
        let (rows, filled) = (Rows::of(frame), with_formula(frame, &Formula::of(value))?);
        let [lines, heads] =
            [down, across].map(|keys| Sorted::by(frame, &rows, &Phrase::new(keys, &[])?.items()));
        let (lines, heads) = (lines?, heads?);
        let (mut columns, [groups, places]) =
            (lines.headings()?, [&heads, &lines].map(Sorted::groups));
        if groups.len() > limits::FILE_COLUMNS
            || (groups.len() * places.len()) as u64 > limits::TABLE_CELLS
        {
            let (height, width) = (grouped(places.len()), grouped(groups.len()));
            return Err(too_large!(
                "{height} rows by {width} columns are too many for a pivot; `keep` fewer"
            ));
        }
        let mut line_of = vec![0; frame.height()];
        places
            .iter()
            .enumerate()
            .for_each(|(line, rows)| rows.iter().for_each(|row| line_of[*row] = line));
        let names = heads.headings()?.iter().map(View::new).collect::<Result<Vec<_>>>()?;
        let mut spread = Spread { across: across.into(), value: value.into(), columns: Vec::new() };
        let values = filled.columns().iter().filter(|column| column.name() == value);
        for ((position, group), values) in groups.iter().enumerate().zip(values.cycle()) {
            let name = listed(names.iter().map(|key| key.get(position)));
            let mut cells = vec![None; places.len()];
            if group.iter().any(|row| cells[line_of[*row]].replace(*row).is_some()) {
                return Err(invalid!(
                    "several rows with {across} = {} have the same {down}, and a cell shows one; use `keep` or `summarise_by` first",
                    brief(name)
                ));
            }
            columns.push(taken(values, cells)?.with_name(name.as_str().into()));
            spread.columns.push(name);
        }
        rows.announce_notes();
        Ok(Pivot { frame: frame_with(columns)?, spread })
    }

    fn holding(&self, frame: DataFrame) -> Pivot {
        Pivot { frame, spread: self.spread.clone() }
    }

    /// Fewer rows have fewer categories, so no limit is met here.
    fn excerpt(&self, rows: DataFrame) -> Pivot {
        let columns = rows.columns().iter().cloned().map(canonical).collect::<Result<_>>();
        self.holding(columns.and_then(frame_with).unwrap_or(rows))
    }

    /// The same with the sum of each row in a last column, and the sum of each column in a last row.
    /// Both are called `total`, so the first column then holds text.
    pub fn with_totals(&self) -> Result<Pivot> {
        let is_cell = |column: &&Column| self.spread.columns.iter().any(|own| own == column.name());
        let (cells, keys): (Vec<_>, Vec<_>) = self.frame.columns().iter().partition(is_cell);
        if keys.is_empty() || self.frame.columns().iter().any(|column| column.name() == TOTAL) {
            return Err(invalid!(
                "totals need a column that names the rows, and none that is called {TOTAL}"
            ));
        }
        let mut columns = Vec::new();
        for (position, key) in keys.into_iter().enumerate() {
            let view = View::new(key)?;
            let texts = view
                .values()
                .map(|value| (!matches!(value, Datum::Null)).then(|| value.to_string()));
            let last = (position == 0).then(|| TOTAL.to_owned());
            columns.push(Column::new(key.name().clone(), Vec::from_iter(texts.chain([last]))));
        }
        let (mut across, mut widest) =
            (vec![Total::default(); self.frame.height() + 1], Kind::Integer);
        for column in cells {
            let view = View::new(column)?;
            let value = |value| match value {
                Datum::Float(float) if float.is_finite() => {
                    Ok(Some(Real::from(Exact::from_f64(float))))
                }
                Datum::Float(float) => {
                    Err(invalid!("column {:?} has {float}, and so no total", view.name))
                }
                other => Ok(view.exact(other)?.map(Real::from)),
            };
            let mut values = view.values().map(value).collect::<Result<Vec<_>>>()?;
            values.push(Some(total(values.iter().flatten().cloned())?));
            for (sum, value) in across.iter_mut().zip(&values) {
                value.iter().try_for_each(|value| sum.add(value))?;
            }
            let kind = view.kind_when_empty().max(Kind::Integer);
            columns.push(column_of(&view.name, kind, values.into_iter().map(Ok))?);
            widest = widest.max(kind);
        }
        columns.push(column_of(
            TOTAL,
            widest,
            across.into_iter().map(|sum| sum.value().map(Some)),
        )?);
        Ok(self.holding(frame_with(columns)?))
    }

    /// Its first rows: so many, or else 10.
    pub fn head(&self, rows: Option<usize>) -> Pivot {
        self.excerpt(self.frame.head(rows))
    }

    /// Its last rows: so many, or else 10.
    pub fn tail(&self, rows: Option<usize>) -> Pivot {
        self.excerpt(self.frame.tail(rows))
    }

    /// Only these columns.
    pub fn select(&self, columns: impl Names) -> Result<Pivot> {
        let named = |name: &String| column_named(&self.frame, name).cloned();
        Ok(self.holding(frame_with(columns.names().0.iter().map(named).collect::<Result<_>>()?)?))
    }

    /// All but this column.
    pub fn drop(&self, column: &str) -> Result<Pivot> {
        let column = column_named(&self.frame, column)?.name();
        Ok(self.holding(uncached(&self.frame).drop(column).map_err(from_polars)?))
    }

    /// See [`Tables::define`](crate::Tables::define).
    pub fn define(&self, columns: impl AsFormula) -> Result<Pivot> {
        Ok(self.holding(verbs::define(&self.frame, &Formula::of(&columns))?))
    }

    /// See [`Tables::keep`](crate::Tables::keep).
    pub fn keep(&self, conditions: impl AsFormula) -> Result<Pivot> {
        Ok(self.holding(verbs::keep(&self.frame, &Formula::of(&conditions))?))
    }

    /// See [`Tables::order_by`](crate::Tables::order_by).
    pub fn order_by(&self, keys: impl AsFormula) -> Result<Pivot> {
        Ok(self.holding(verbs::order_by(&self.frame, &Formula::of(&keys))?))
    }

    /// See [`Tables::typeset`](crate::Tables::typeset).
    pub fn typeset(&self) -> Typeset {
        Typeset::new(&self.frame, Some(self.spread.clone()))
    }

    /// See [`Tables::save`](crate::Tables::save).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.typeset().save_plainly(path.as_ref())
    }
}

impl Deref for Pivot {
    type Target = DataFrame;

    fn deref(&self) -> &DataFrame {
        &self.frame
    }
}

impl fmt::Display for Pivot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.frame, f)
    }
}

impl fmt::Debug for Pivot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
