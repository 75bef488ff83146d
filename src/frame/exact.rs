//! Columns of exact numbers, in a form that polars cannot take for text.
//!
//! Integers that fit are `Int64`. Fractions and huge integers are an `Enum` whose categories are the
//! column's own values, written out and in rising order. polars sorts and compares an `Enum` by that
//! order, and refuses to do arithmetic with it.

use fnv::FnvHashMap;
use polars::prelude::*;

use super::datum::codes;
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
        return Ok(Column::new(name.into(), words));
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

/// Some rows of a column, in the form that they would have if there had been no others.
pub fn narrowed(column: Column) -> Result<Column> {
    let DataType::Enum(_, texts) = column.dtype() else { return Ok(column) };
    let view = View::new(&column)?;
    let word = |text: &str| text.parse::<i64>().ok().filter(|_| is_plain_number(text));
    let words = view.texts().map(|text| text.map_or(Some(None), |text| word(text).map(Some)));
    if let Some(words) = words.collect::<Option<Vec<_>>>() {
        return Ok(Column::new(column.name().clone(), words));
    }
    let codes = codes(&column).map_err(from_polars)?;
    let mut rows =
        Vec::from_iter(codes.iter().zip(0..).filter_map(|(code, row)| Some((code?, row))));
    rows.sort_unstable();
    let groups = || rows.chunk_by(|x, y| x.0 == y.0);
    // An `Enum` of words is the user's own.
    let is_ours = view.texts().flatten().next().and_then(number).is_some();
    if !is_ours || groups().count() == texts.num_cats_upper_bound() {
        return Ok(column);
    }
    let mut places = vec![None; view.len];
    for (group, place) in groups().zip(0..) {
        group.iter().for_each(|(_, row): &(_, usize)| places[*row] = Some(place));
    }
    let categories = groups().filter_map(|group| texts.cat_to_str(group[0].0));
    enumerated(&view.name, categories, places.into_iter())
}

/// The frames with one type for the exact columns that have one name.
pub fn aligned(frames: [&DataFrame; 2]) -> Result<(DataFrame, DataFrame)> {
    let [mut ours, mut theirs] = frames.map(|frame| frame.columns().to_vec());
    let is_exact = |kind: &DataType| kind.is_enum() || kind.is_integer() || kind.is_string();
    for own in &mut ours {
        let Some(other) = theirs.iter_mut().find(|other| other.name() == own.name()) else {
            continue;
        };
        let kinds = [own.dtype(), other.dtype()];
        if kinds[0] == kinds[1]
            || !kinds.into_iter().all(is_exact)
            || !kinds.into_iter().any(DataType::is_enum)
        {
            continue;
        }
        let view = |column: &Column| match column.dtype().is_integer() {
            true => View::new(&column.cast(&DataType::String).map_err(from_polars)?),
            false => View::new(column),
        };
        let [upper, lower] = [view(own)?, view(other)?];
        if let Some(both) = ordered(&upper.name, upper.texts().chain(lower.texts()))? {
            (*own, *other) = both.split_at(upper.len as i64);
        }
    }
    let frame = |height, columns| DataFrame::new(height, columns).map_err(from_polars);
    Ok((frame(frames[0].height(), ours)?, frame(frames[1].height(), theirs)?))
}
