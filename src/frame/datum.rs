//! A frame's columns as cells.

use polars::prelude::*;

use super::from_polars;
use crate::Result;
use crate::arithmetic::Exact;
use crate::error::invalid;
pub use crate::files::table::Datum;
use crate::files::table::{Data, Values, is_plain_number};
use crate::formula::Kind;
use crate::semigroup::Invariant;
use crate::text::{brief, no_column};

enum Cells {
    Truths(BooleanChunked),
    Integers(Int64Chunked),
    Floats(Float64Chunked),
    Texts(StringChunked),
    /// The codes of an `Enum`, and their texts.
    Coded(UInt32Chunked, Arc<CategoricalMapping>),
}

/// Each row's place among the categories of an `Enum`.
pub fn codes(column: &Column) -> PolarsResult<UInt32Chunked> {
    column.to_physical_repr().cast(&DataType::UInt32)?.rechunk().u32().cloned()
}

/// Whether it is an `Enum` of numbers, and not one of the user's own words.
pub fn is_exact(column: &Column) -> bool {
    let DataType::Enum(_, texts) = column.dtype() else { return false };
    texts
        .cat_to_str(0)
        .map(Datum::Text)
        .is_some_and(|first| first.is_number() || first.finite_float().is_some())
}

/// The integers of an exact `Enum`, if each fits in a word.
pub fn words(column: &Column) -> Option<Int64Chunked> {
    let DataType::Enum(_, texts) = column.dtype() else { return None };
    let word =
        |code| texts.cat_to_str(code).filter(|text| is_plain_number(text))?.parse::<i64>().ok();
    let codes = codes(column).ok().filter(|_| is_exact(column))?;
    let words = codes.iter().map(|code| code.map_or(Some(None), |code| word(code).map(Some)));
    Some(words.collect::<Option<Int64Chunked>>()?.with_name(column.name().clone()))
}

/// polars' mean of each group is such a column, where it should be an error. Our own verbs make none.
pub fn refuse_lost(column: &Column) -> Result<()> {
    if is_exact(column) && column.null_count() == column.len().max(1) {
        return Err(invalid!(
            "column {:?} has lost its values, because polars does not compute with fractions or huge integers; \
use `summarise_by` for their means and sums, `to_float` to round them, or `keep` to choose rows",
            brief(column.name())
        ));
    }
    Ok(())
}

/// The column of this name, or else that of the invariant that the name stands for in a formula.
pub fn column_named<'a>(frame: &'a DataFrame, name: &str) -> Result<&'a Column> {
    // polars' own search uses and fills a cache that another cell cannot read; see `Tables::lazy`.
    let find = |name: &str| frame.columns().iter().find(|column| column.name() == name);
    let is_it = |which: &Invariant| {
        which.names().contains(&name) || (name, *which) == ("m", Invariant::Multiplicity)
    };
    let found = find(name).or_else(|| find(Invariant::ALL.into_iter().find(is_it)?.name()));
    found.ok_or_else(|| no_column(name, frame.get_column_names()))
}

pub fn column_of_values(name: &str, values: Values) -> Column {
    match values {
        Values::Truths(cells) => Column::new(name.into(), cells),
        Values::Integers(cells) => Column::new(name.into(), cells),
        Values::Floats(cells) => Column::new(name.into(), cells),
        Values::Texts(cells) => Column::new(name.into(), cells),
    }
}

/// One column.
pub struct View {
    pub name: String,
    pub len: usize,
    cells: Cells,
}

impl View {
    pub fn of(frame: &DataFrame, name: &str) -> Result<View> {
        View::new(column_named(frame, name)?)
    }

    pub fn all(frame: &DataFrame) -> Result<Vec<View>> {
        frame.columns().iter().map(View::new).collect()
    }

    pub fn new(column: &Column) -> Result<View> {
        let (name, kind) = (column.name().to_string(), column.dtype());
        if kind.is_nested() {
            return Err(invalid!(
                "column {name:?} has the type {kind}; explode it, or sum it up first"
            ));
        }
        refuse_lost(column)?;
        let cast = |kind| column.strict_cast(&kind).map(|column| column.rechunk());
        let cells = || match kind {
            DataType::Boolean => Ok(Cells::Truths(cast(DataType::Boolean)?.bool()?.clone())),
            // Widening the bits would turn 0.1 into 0.10000000149011612.
            DataType::Float32 => {
                let widened = |short: f32| format!("{short:e}").parse().unwrap_or(short.into());
                let shorts = cast(DataType::Float32)?;
                Ok(Cells::Floats(shorts.f32()?.iter().map(|short| short.map(widened)).collect()))
            }
            _ if kind.is_float() => Ok(Cells::Floats(cast(DataType::Float64)?.f64()?.clone())),
            _ if kind.is_integer()
                && let Ok(words) = cast(DataType::Int64) =>
            {
                Ok(Cells::Integers(words.i64()?.clone()))
            }
            _ if let Some(words) = words(column) => Ok(Cells::Integers(words)),
            DataType::Enum(_, texts) => Ok(Cells::Coded(codes(column)?, texts.clone())),
            _ => Ok(Cells::Texts(cast(DataType::String)?.str()?.clone())),
        };
        Ok(View { cells: cells().map_err(from_polars)?, len: column.len(), name })
    }

    pub fn get(&self, row: usize) -> Datum<'_> {
        let value = match &self.cells {
            Cells::Truths(cells) => cells.get(row).map(Datum::Truth),
            Cells::Integers(cells) => cells.get(row).map(Datum::Integer),
            Cells::Floats(cells) => cells.get(row).map(Datum::Float),
            Cells::Texts(cells) => cells.get(row).map(Datum::Text),
            Cells::Coded(codes, texts) => {
                codes.get(row).and_then(|code| texts.cat_to_str(code)).map(Datum::Text)
            }
        };
        value.unwrap_or(Datum::Null)
    }

    pub fn values(&self) -> impl Iterator<Item = Datum<'_>> + Clone {
        (0..self.len).map(|row| self.get(row))
    }

    /// The text in each row that has any.
    pub fn texts(&self) -> impl Iterator<Item = Option<&str>> {
        self.values().map(|value| if let Datum::Text(text) = value { Some(text) } else { None })
    }

    pub fn kind_when_empty(&self) -> Kind {
        match self.cells {
            Cells::Truths(_) => Kind::Truth,
            Cells::Floats(_) => Kind::Real,
            Cells::Integers(_) | Cells::Texts(_) | Cells::Coded(..) => Kind::Integer,
        }
    }

    /// One of this column's values as an exact number. Nulls and floats have none.
    pub fn exact(&self, value: Datum) -> Result<Option<Exact>> {
        match (value, value.exact()) {
            (Datum::Text(text), None) => Err(invalid!(
                "column {:?} must hold numbers, but it has {:?}",
                self.name,
                brief(text)
            )),
            (_, exact) => Ok(exact),
        }
    }
}

impl Data for View {
    fn get(&self, row: usize) -> Datum<'_> {
        View::get(self, row)
    }

    fn kind_when_empty(&self) -> Kind {
        View::kind_when_empty(self)
    }
}
