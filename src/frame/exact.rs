//! Columns of exact numbers, in a form that polars cannot take for text.
//!
//! Integers are `Int64` if the sum of their sizes fits, so that no sum of polars wraps. Other integers and
//! fractions are an `Enum` whose categories are the column's own values, written out and in rising order.
//! polars sorts and compares an `Enum` by that order, and refuses to do arithmetic with it.

use fnv::FnvHashMap;
use polars::prelude::*;

use super::datum::{codes, is_exact, refuse_lost, words};
use super::{Datum, View, from_polars};
use crate::arithmetic::Exact;
use crate::error::too_large;
use crate::files::table::is_plain_number;
use crate::text::grouped;
use crate::{Result, limits};

/// What a category takes in polars' tables and ours, in cells of 8 bytes and without its digits.
const CATEGORY_CELLS: u64 = 25;

/// The number that we would write as this text, and the float that is nearest to it.
fn number(text: &str) -> Option<(f64, Exact)> {
    let exact = match Datum::Text(text).finite_float() {
        Some(float) => Exact::from_f64(float),
        None => Exact::from_written(text).filter(|_| is_plain_number(text))?,
    };
    let nearest = match exact {
        Exact::Word(n, d) if exact.bits() <= 53 => n as f64 / d as f64,
        _ => exact.to_f64(),
    };
    Some((nearest + 0.0, exact))
}

/// polars casts an `Enum` to integers by the places of its values, and only warns. Its one hook there
/// cannot return an error, so the query is ended by a panic instead of giving those places as numbers.
pub fn forbid_casts_to_places() {
    polars::error::set_warning_function(|text, kind| match text.starts_with("casting from Enum") {
        true => panic!(
            "polars cannot cast fractions or huge integers to an integer type; use `define` with `floor`, or `to_float`"
        ),
        false => eprintln!("{kind:?}: {text}"),
    });
}

/// The texts as an `Enum` in the order of their values, unless one is no number or all are null.
fn ordered<'a>(name: &str, texts: impl Iterator<Item = Option<&'a str>>) -> Result<Option<Column>> {
    let (mut places, mut distinct, mut rows) = (FnvHashMap::default(), Vec::new(), Vec::new());
    for text in texts {
        let place = text.map(|text| (text, *places.entry(text).or_insert(distinct.len())));
        if let Some((text, place)) = place.filter(|(_, place)| *place == distinct.len()) {
            let Some((nearest, exact)) = number(text) else { return Ok(None) };
            distinct.push((nearest, exact, text, place));
            if place as u64 >= limits::TABLE_CELLS / CATEGORY_CELLS {
                return Err(too_large!(
                    "column {name:?} has more than {} different fractions or huge integers, which is the limit",
                    grouped(place)
                ));
            }
        }
        rows.push(place.map(|(_, place)| place as u32));
    }
    drop(places);
    if distinct.is_empty() {
        return Ok(None);
    }
    forbid_casts_to_places();
    // Rounding keeps the order, so only values with the same float need to be compared exactly.
    distinct
        .sort_unstable_by(|x, y| x.0.total_cmp(&y.0).then_with(|| (&x.1, x.2).cmp(&(&y.1, y.2))));
    let mut ranks = vec![0; distinct.len()];
    distinct.iter().zip(0..).for_each(|((.., place), rank)| ranks[*place] = rank);
    let codes = rows.into_iter().map(|place| place.map(|place| ranks[place as usize]));
    enumerated(name, distinct.iter().map(|(_, _, text, _)| *text), codes).map(Some)
}

/// An `Enum` with these categories, and the rows that have these places among them.
fn enumerated<'a>(
    name: &str,
    categories: impl Iterator<Item = &'a str>,
    codes: impl Iterator<Item = Option<CatSize>>,
) -> Result<Column> {
    let categories = FrozenCategories::new(categories).map_err(from_polars)?;
    Ok(with_match_categorical_physical_type!(categories.physical(), |$Codes| {
        coded::<$Codes>(name, codes, DataType::from_frozen_categories(categories))
    }))
}

fn coded<T: PolarsCategoricalType>(
    name: &str,
    codes: impl Iterator<Item = Option<CatSize>>,
    kind: DataType,
) -> Column
where
    CategoricalChunked<T>: IntoSeries,
{
    let codes = codes.map(|code| code.map(T::Native::from_cat));
    let codes = ChunkedArray::from_iter_options(name.into(), codes);
    CategoricalChunked::<T>::from_cats_and_dtype(codes, kind).into_series().into()
}

/// A column of these numbers, or else of text.
pub fn written_column<'a>(
    name: &str,
    texts: impl Iterator<Item = Option<&'a str>> + Clone,
) -> Result<Column> {
    let as_text = || Column::new(name.into(), Vec::from_iter(texts.clone()));
    Ok(ordered(name, texts.clone())?.unwrap_or_else(as_text))
}

pub fn exact_column(
    name: &str,
    values: impl Iterator<Item = Option<Exact>> + Clone,
) -> Result<Column> {
    let words =
        values.clone().map(|value| value.map_or(Some(None), |value| value.to_i64().map(Some)));
    if let Some(words) = words.collect::<Option<Vec<_>>>() {
        return summable(Column::new(name.into(), words));
    }
    let texts = Vec::from_iter(values.map(|value| value.map(|value| value.to_string())));
    written_column(name, texts.iter().map(Option::as_deref))
}

/// The column, as an `Enum` if it is text that holds numbers.
pub fn from_text(column: Column) -> Result<Column> {
    if !column.dtype().is_string() {
        return Ok(column);
    }
    Ok(ordered(column.name(), View::new(&column)?.texts())?.unwrap_or(column))
}

/// The column, as an `Enum` if it is `Int64` and a sum of its values might not fit.
pub fn summable(column: Column) -> Result<Column> {
    let Ok(words) = column.i64() else { return Ok(column) };
    if words.iter().flatten().map(|word| u128::from(word.unsigned_abs())).sum::<u128>()
        <= i64::MAX as u128
    {
        return Ok(column);
    }
    forbid_casts_to_places();
    let mut distinct = Vec::from_iter(words.iter().flatten());
    distinct.sort_unstable();
    distinct.dedup();
    let texts = Vec::from_iter(distinct.iter().map(i64::to_string));
    let code = |word: i64| distinct.partition_point(|other| *other < word) as CatSize;
    enumerated(
        column.name(),
        texts.iter().map(String::as_str),
        words.iter().map(|word| word.map(code)),
    )
}

/// The one form that a column with these values has, whatever other rows it once had.
pub fn canonical(column: Column) -> Result<Column> {
    let (DataType::Enum(_, texts), true) = (column.dtype(), is_exact(&column)) else {
        return summable(column);
    };
    if let Some(words) = words(&column) {
        return summable(words.into_column());
    }
    let codes = codes(&column).map_err(from_polars)?;
    // A short excerpt of a long column must not cost as much as all its categories.
    let mut used = Vec::from_iter(codes.iter().flatten());
    used.sort_unstable();
    used.dedup();
    if used.len() == texts.num_cats_upper_bound() {
        return Ok(column);
    }
    let place = |code: u32| used.partition_point(|other| *other < code) as CatSize;
    let categories = used.iter().filter_map(|code| texts.cat_to_str(*code));
    enumerated(column.name(), categories, codes.iter().map(|code| code.map(place)))
}

/// A frame of these columns, each in its canonical form. So equal tables are equal frames.
pub fn frame_with(columns: Vec<Column>) -> Result<DataFrame> {
    columns.iter().try_for_each(refuse_lost)?;
    let height = columns.first().map_or(0, Column::len);
    DataFrame::new(height, columns.into_iter().map(canonical).collect::<Result<_>>()?)
        .map_err(from_polars)
}

/// The rows of one frame, and then those of another.
pub fn stacked(frames: [&DataFrame; 2]) -> Result<DataFrame> {
    let (upper, lower) = aligned(frames, true)?;
    frame_with(upper.vstack(&lower).map_err(from_polars)?.into_columns())
}

/// The frames with one type for the exact columns that have one name. On its own, a column of nulls with
/// that type would look lost, so it gets the type only `for_stacking`.
pub fn aligned(frames: [&DataFrame; 2], for_stacking: bool) -> Result<(DataFrame, DataFrame)> {
    let [mut ours, mut theirs] = frames.map(|frame| frame.columns().to_vec());
    let may_be_exact = |kind: &DataType| kind.is_enum() || kind.is_integer() || kind.is_string();
    for own in &mut ours {
        let Some(other) = theirs.iter_mut().find(|other| other.name() == own.name()) else {
            continue;
        };
        let kinds = [own.dtype(), other.dtype()];
        if kinds[0] == kinds[1]
            || !kinds.into_iter().all(may_be_exact)
            || !kinds.into_iter().any(DataType::is_enum)
        {
            continue;
        }
        refuse_lost(own).and(refuse_lost(other))?;
        if !for_stacking
            && [&*own, &*other].iter().any(|column| column.null_count() == column.len().max(1))
        {
            continue;
        }
        let view =
            |column: &Column| View::new(&column.cast(&DataType::String).map_err(from_polars)?);
        let [upper, lower] = [view(own)?, view(other)?];
        if let Some(both) = ordered(&upper.name, upper.texts().chain(lower.texts()))? {
            (*own, *other) = both.split_at(upper.len as i64);
        }
    }
    let frame = |height, columns| DataFrame::new(height, columns).map_err(from_polars);
    Ok((frame(frames[0].height(), ours)?, frame(frames[1].height(), theirs)?))
}
