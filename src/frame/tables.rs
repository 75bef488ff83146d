//! The methods that propmod adds to a polars frame, and reading one from a file.

use super::{
    Datum, Fit, Pivot, Typeset, View, b_file, csv, exact, formulas, from_polars, parquet, sealed,
    statistics, uncached, verbs,
};
use crate::arithmetic::Exact;
use crate::error::too_large;
use crate::text::brief;
use crate::{AsFormula, Bounds, Conjecture, Formula, Observable, Result, Suggestions, files};
use polars::prelude::{Column, DataFrame, IntoLazy, LazyFrame};
use std::path::Path;

/// What propmod adds to a polars `DataFrame`, apart from charts.
///
/// An exact column is `Int64` if its values are integers whose sizes add up to less than 2⁶³. Otherwise
/// it is an `Enum` of its values, such as `"3/2"` or a hundred digits, in rising order. polars sorts it and finds its
/// extremes; the verbs here also compute with it.
pub trait Tables: sealed::Sealed {
    /// Adds columns, as in `"d = b/c - F, genus"`. One with a root, a logarithm or π holds the
    /// nearest floats. A row with a null in a column that is read gets a null. An invariant that is no
    /// column is computed from the columns a, b and c, or else from the generators n1, n2, ….
    ///
    /// ```
    /// # use propmod::prelude::*;
    /// let t = Sweep::over("b <= 30, c in {1, 3/2, 10}")?.table()?;
    /// let far = t.define("d = b/c - F")?.keep("c > 1 and d >= 10")?.order_by("-d, b")?;
    /// assert_eq!(far.summarise("count(), max(d)")?.shape(), (1, 2));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    fn define(&self, columns: impl AsFormula) -> Result<DataFrame>;

    /// The rows that meet the conditions. A row with a null in a column that is read does not. A
    /// float that is too close to call, given that it was rounded, is an error.
    fn keep(&self, conditions: impl AsFormula) -> Result<DataFrame>;

    /// Only these columns or formulas, as in `"b, F, L/b"`. Unlike polars' `select`, it knows a column
    /// by each of its names in a formula.
    fn pick(&self, columns: impl AsFormula) -> Result<DataFrame>;

    /// Sorts by the true values of columns or formulas, as in `"c, -L/sqrt(b)"`. Ties keep their
    /// order, and nulls come last.
    fn order_by(&self, keys: impl AsFormula) -> Result<DataFrame>;

    /// One row of formulas in `count`, `sum`, `mean`, `min`, `max`, `median`, `variance` and `sd`, as
    /// in `"count(symmetric)/count(), m = mean(L/b)"`. Nulls are left out. The last two divide by n − 1.
    fn summarise(&self, columns: impl AsFormula) -> Result<DataFrame>;

    /// The same for each value of some columns or formulas, in rising order:
    /// `t.summarise_by("b, c", "mean(L)/sqrt(b/c)")`.
    fn summarise_by(&self, keys: impl AsFormula, columns: impl AsFormula) -> Result<DataFrame>;

    /// The `count` of rows for each value of some columns or formulas, in rising order.
    fn count_by(&self, keys: impl AsFormula) -> Result<DataFrame>;

    /// A statement to test on each row, as [`Sweep::conjecture`](crate::Sweep::conjecture) makes for a
    /// range. A row with a null in a column that is read is left out, and the answer says so.
    ///
    /// ```
    /// # use propmod::prelude::*;
    /// let counts = Sweep::over("all S, g <= 12")?.count_by("g")?;
    /// assert!(counts.conjecture("count <= 2^g")?.check()?.held());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    fn conjecture(&self, statement: impl AsFormula) -> Result<Conjecture>;

    /// A number to study on each row, as by [`Sweep::quantity`](crate::Sweep::quantity).
    fn quantity(&self, formula: impl AsFormula) -> Result<Observable>;

    /// Bounds and identities in the other columns, as by [`Sweep::suggest`](crate::Sweep::suggest).
    fn suggest(&self, quantity: impl AsFormula) -> Result<Suggestions>;

    /// The linear bounds between two quantities, as by [`Sweep::bounds`](crate::Sweep::bounds).
    fn bounds(&self, x: impl AsFormula, y: impl AsFormula) -> Result<Bounds>;

    /// A row for each value of `down` and a column for each value of `across`, with `value` in the
    /// cells, and nulls where there is no row.
    fn pivot(&self, down: &str, across: &str, value: &str) -> Result<Pivot>;

    /// Its rows, and then those of a frame with the same columns.
    fn stack(&self, below: &DataFrame) -> Result<DataFrame>;

    /// Both frames, with one type for their exact columns of the same name. polars needs that to
    /// join, concatenate or compare two frames with fractions or huge integers.
    ///
    /// ```
    /// # use propmod::prelude::*;
    /// let t = Sweep::over("b <= 9, c in {1, 3/2}")?.table()?;
    /// let u = Sweep::over("b <= 5, c in {3/2, 2}")?.table()?;
    /// let (t, u) = t.aligned_with(&u)?;
    /// assert_eq!(t.inner_join(&u, ["a", "b", "c"], ["a", "b", "c"])?.height(), 10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn aligned_with(&self, other: &DataFrame) -> Result<(DataFrame, DataFrame)>;

    /// A row for each column of numbers, with its `count`, exact `min`, `median`, `max` and `mean`,
    /// and the floats `mean_approx` and `sd`.
    fn describe(&self) -> Result<DataFrame>;

    /// Starts a polars query, and leaves the frame yours.
    ///
    /// The prelude has this in place of polars' own `lazy`. A frame caches a hash table of its column
    /// names, and in a stock kernel each cell has its own hash seed. So polars may not find the
    /// columns of a frame from an earlier cell, unless that cache is dropped, as it is here.
    fn lazy(&self) -> LazyFrame;

    /// Writes the frame atomically, making folders as needed. The extension chooses the format:
    ///
    /// | Extension | Format |
    /// |---|---|
    /// | `.csv` | UTF-8. Text that a spreadsheet would run as a formula gets a leading `'` |
    /// | `.tex` | A bare `tabular` with typeset headings, which needs only the booktabs package |
    /// | `.md` | A Markdown table with typeset headings |
    /// | `.parquet` | Needs the crate's feature `parquet` |
    fn save(&self, path: impl AsRef<Path>) -> Result<()>;

    /// The frame as a table for a paper, which takes headings, rounding, a caption and a label, and
    /// breaks across pages if it is long.
    fn typeset(&self) -> Typeset;

    /// Writes two integer columns as an OEIS b-file. The index must rise in steps of 1, and a line
    /// may have 1,000 characters.
    fn save_b_file(&self, path: impl AsRef<Path>, index: &str, value: &str) -> Result<()>;

    /// A copy in which the named column is rounded to floats, so that polars can compute with it.
    fn to_float(&self, column: &str) -> Result<DataFrame>;

    /// Fits y ≈ k·xᵖ, by least squares of ln y against ln x. Rows with a null are left out.
    fn fit_power(&self, x: impl AsFormula, y: impl AsFormula) -> Result<Fit>;

    /// Fits y ≈ k·ln x + m, by least squares. Rows with a null are left out.
    fn fit_log(&self, x: impl AsFormula, y: impl AsFormula) -> Result<Fit>;
}

pub(super) fn fit(frame: &DataFrame, [x, y]: [Formula; 2], is_power: bool) -> Result<Fit> {
    Fit::new(
        &verbs::with_formula(&verbs::with_formula(frame, &x)?, &y)?,
        &x.name(),
        &y.name(),
        is_power,
    )
}

pub(super) type Reader = fn(&Path) -> Result<DataFrame>;

impl Tables for DataFrame {
    fn define(&self, columns: impl AsFormula) -> Result<DataFrame> {
        verbs::define(self, &Formula::of(&columns))
    }

    fn keep(&self, conditions: impl AsFormula) -> Result<DataFrame> {
        verbs::keep(self, &Formula::of(&conditions))
    }

    fn pick(&self, columns: impl AsFormula) -> Result<DataFrame> {
        verbs::pick(self, &Formula::of(&columns))
    }

    fn order_by(&self, keys: impl AsFormula) -> Result<DataFrame> {
        verbs::order_by(self, &Formula::of(&keys))
    }

    fn summarise(&self, columns: impl AsFormula) -> Result<DataFrame> {
        statistics::summarise(self, None, &Formula::of(&columns))
    }

    fn summarise_by(&self, keys: impl AsFormula, columns: impl AsFormula) -> Result<DataFrame> {
        statistics::summarise(self, Some(&Formula::of(&keys)), &Formula::of(&columns))
    }

    fn count_by(&self, keys: impl AsFormula) -> Result<DataFrame> {
        self.summarise_by(keys, "count = count()")
    }

    fn pivot(&self, down: &str, across: &str, value: &str) -> Result<Pivot> {
        Pivot::new(self, [down, across, value])
    }

    fn conjecture(&self, statement: impl AsFormula) -> Result<Conjecture> {
        formulas::sweep(self).conjecture(statement)
    }

    fn quantity(&self, formula: impl AsFormula) -> Result<Observable> {
        formulas::sweep(self).quantity(formula)
    }

    fn suggest(&self, quantity: impl AsFormula) -> Result<Suggestions> {
        formulas::sweep(self).suggest(quantity)
    }

    fn bounds(&self, x: impl AsFormula, y: impl AsFormula) -> Result<Bounds> {
        formulas::sweep(self).bounds(x, y)
    }

    fn stack(&self, below: &DataFrame) -> Result<DataFrame> {
        exact::stacked([self, below])
    }

    fn aligned_with(&self, other: &DataFrame) -> Result<(DataFrame, DataFrame)> {
        exact::aligned([self, other], false)
    }

    fn describe(&self) -> Result<DataFrame> {
        statistics::describe(self)
    }

    fn lazy(&self) -> LazyFrame {
        exact::forbid_casts_to_places();
        IntoLazy::lazy(uncached(self))
    }

    fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.typeset().save_plainly(path.as_ref())
    }

    fn typeset(&self) -> Typeset {
        Typeset::new(self, None)
    }

    fn save_b_file(&self, path: impl AsRef<Path>, index: &str, value: &str) -> Result<()> {
        b_file::write(self, path.as_ref(), [index, value])
    }

    fn to_float(&self, column: &str) -> Result<DataFrame> {
        let view = View::of(self, column)?;
        let floats = view.values().map(|value| match value {
            Datum::Float(float) => Ok(Some(float)),
            other => match view.exact(other)? {
                Some(exact) if exact.to_f64().is_infinite() => Err(too_large!(
                    "{} in column {column:?} is too large for a float",
                    brief(exact)
                )),
                exact => Ok(exact.as_ref().map(Exact::to_f64)),
            },
        });
        let floats = Column::new(view.name.as_str().into(), floats.collect::<Result<Vec<_>>>()?);
        uncached(self).with_column(floats).cloned().map_err(from_polars)
    }

    fn fit_power(&self, x: impl AsFormula, y: impl AsFormula) -> Result<Fit> {
        fit(self, [Formula::of(&x), Formula::of(&y)], true)
    }

    fn fit_log(&self, x: impl AsFormula, y: impl AsFormula) -> Result<Fit> {
        fit(self, [Formula::of(&x), Formula::of(&y)], false)
    }
}

/// Reads a `.csv`, `.tsv`, `.txt` or `.parquet` file. One that [`Tables::save`] wrote comes back with
/// every value unchanged.
///
/// CSV has no types, so integers of any width come back as `Int64` where they fit, floats as
/// `Float64`, and a column without any value as `Int64`.
/// Fractions, huge integers and quoted numbers come back as exact columns.
///
/// A file that pandas, R or a spreadsheet saved again may have the separators, encodings, titles and
/// spellings that [`read_triples`](crate::read_triples) takes. A first column that has no name and
/// numbers the rows is left out, and a note says so.
///
/// A damaged cell is an error that names its line and column, or a note if `save` could have written the file: an integer that lost digits
/// (`1.23457E+18`), a fraction that became a date or, in `c` or among fractions, a decimal
/// (`0.333333333`), and a number with two readings (`1,000`).
pub fn read_table(path: impl AsRef<Path>) -> Result<DataFrame> {
    let readers: [(&str, Reader); 4] =
        [("csv", csv::read), ("tsv", csv::read), ("txt", csv::read), ("parquet", parquet::read)];
    let frame = files::by_extension(path.as_ref(), "a table to read", &readers)?(path.as_ref())?;
    let (height, columns) = (frame.height(), frame.into_columns().into_iter());
    let columns = columns.map(|column| exact::summable(exact::from_text(column)?));
    DataFrame::new(height, columns.collect::<Result<_>>()?).map_err(from_polars)
}
