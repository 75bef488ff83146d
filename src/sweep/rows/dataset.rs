//! The columns of a frame or a file, as the names of formulas.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::origin::Origin;
use super::shape::{Shape, vocabulary_of};
use crate::arithmetic::{Exact, Interval, Real};
use crate::error::invalid;
use crate::files::table::{Data, Datum, Lists, names_generators};
use crate::formula::{Entry, Expr, Kind, Meaning, Place, Set, Source, Vocabulary, Word};
use crate::numerical::Subject;
use crate::text::{brief, listed};
use crate::{Error, Result};

/// A column's name, and its cells or the reason why it has none.
pub type Named = (String, Result<Arc<dyn Data>>);

pub struct Dataset {
    pub height: usize,
    /// That in position i is `Place::Column(i)`.
    pub columns: Vec<Named>,
    pub origin: Option<Origin>,
    pub vocabulary: Vocabulary,
}

/// One row of it.
pub struct At<'a> {
    pub dataset: &'a Dataset,
    pub row: usize,
    /// Whether a float stands for any value that rounds to it. A decision must hold for them all.
    pub is_rough: bool,
}

fn kind_of(name: &str, data: &dyn Data, height: usize) -> Option<Kind> {
    let kind = |value: Datum| match value {
        Datum::Null | Datum::Truth(_) => Some(Kind::Truth),
        Datum::Integer(_) => Some(Kind::Integer),
        Datum::Float(_) => Some(Kind::Real),
        Datum::Text(text) if !value.is_number() => {
            value.exact().map(|_| Kind::Rational).filter(|_| !text.is_empty())
        }
        Datum::Text(text) => Some(if text.contains('/') { Kind::Rational } else { Kind::Integer }),
    };
    let values =
        || (0..height).map(|row| data.get(row)).filter(|value| !matches!(value, Datum::Null));
    let are_sets = |is_set: &dyn Fn(&str) -> bool| {
        values()
            .all(|value| matches!(value, Datum::Text(text) if is_set(text)))
            .then_some(Kind::Set)
    };
    // As a set, a tuple would lose its order and its repeated terms.
    let is_list = |text: &str| {
        let is_distinct = |all: Vec<Exact>| BTreeSet::from_iter(&all).len() == all.len();
        !text.starts_with('(') && Lists::of_cell(text).is_some_and(is_distinct)
    };
    match values().next() {
        None => Some(data.kind_when_empty()),
        // A damaged list is an error of its own row.
        Some(Datum::Text(text)) if names_generators(name) && Lists::of_cell(text).is_some() => {
            Some(Kind::Set)
        }
        Some(Datum::Text(text)) if text.starts_with(['{', '<']) => {
            are_sets(&|text| text.starts_with(['{', '<', 'Z']))
        }
        Some(Datum::Text(_)) => values()
            .try_fold(Kind::Integer, |widest, value| Some(widest.max(kind(value)?)))
            .or_else(|| are_sets(&is_list)),
        Some(first) => kind(first),
    }
}

impl Dataset {
    /// Its only names are its columns.
    pub fn bare(height: usize, columns: Vec<Named>) -> Dataset {
        let entry = |((name, data), place): (&Named, Place)| {
            let kind = data.clone().and_then(|data| {
                let kind = kind_of(name, &*data, height);
                kind.ok_or_else(|| invalid!("column {:?} does not hold numbers", brief(name)))
            });
            match kind {
                Ok(kind) => Entry::at(name, place, kind),
                Err(reason) => Entry {
                    meaning: Meaning::Refused(reason.to_string()),
                    ..Entry::at(name, place, Kind::Real)
                },
            }
        };
        let entries = columns.iter().zip((0..).map(Place::Column)).map(entry).collect();
        let vocabulary = Vocabulary { entries, ..Vocabulary::default() };
        Dataset { height, columns, origin: None, vocabulary }
    }

    /// An invariant is its column, or else computed from the columns that give a semigroup.
    pub fn new(height: usize, columns: Vec<Named>) -> Dataset {
        let Dataset { columns, vocabulary, .. } = Dataset::bare(height, columns);
        let (origin, mut entries) = (Origin::among(&vocabulary), vocabulary.entries);
        let has_triple =
            ["a", "b", "c"].iter().all(|name| entries.iter().any(|own| own.names[0] == *name));
        let has_members = origin.as_ref().is_some_and(|origin| !origin.is_triple());
        for mut invariant in Entry::invariants() {
            let is_it = |own: &Entry| own.names[0] == invariant.names[0];
            match entries.iter().position(is_it).filter(|_| !invariant.yields) {
                Some(position) => {
                    let own = entries.remove(position);
                    invariant = Entry { meaning: own.meaning, kind: own.kind, ..invariant };
                }
                None if invariant.names[0] == "m" => {
                    if let Some(own) = entries.iter().find(|own| own.function == invariant.function)
                    {
                        invariant.meaning = own.meaning.clone();
                    }
                }
                None if origin.is_none() && !(has_triple && invariant.kind == Kind::Set) => {
                    let name = &invariant.names[0];
                    let reason = format!(
                        "there is no column {name:?}, and no a, b and c to compute it from, nor generators n1, n2, … or a column of lists named generators"
                    );
                    invariant.meaning = Meaning::Refused(reason);
                }
                None => {}
            }
            entries.push(invariant);
        }
        if has_members {
            let letters = vocabulary_of(Shape::Set, true, &[]).entries.into_iter();
            entries.extend(letters.filter(|entry| ["c", "n"].contains(&&entry.names[0][..])));
        }
        let vocabulary = Vocabulary { entries, has_members, ..Vocabulary::default() };
        Dataset { height, columns, origin, vocabulary }
    }

    pub fn data(&self, place: Place) -> Option<&Arc<dyn Data>> {
        let Place::Column(position) = place else { return None };
        self.columns[position].1.as_ref().ok()
    }

    pub fn name(&self, place: Place) -> &str {
        if let Place::Column(position) = place { &self.columns[position].0 } else { "" }
    }

    pub fn cell(&self, place: Place, row: usize) -> Datum<'_> {
        match self.data(place).map(|data| data.get(row)) {
            Some(Datum::Float(float)) if float.is_nan() => Datum::Null,
            other => other.unwrap_or(Datum::Null),
        }
    }

    pub fn is_empty(&self, place: Place, row: usize) -> bool {
        matches!(self.cell(place, row), Datum::Null)
    }

    /// The columns that the tree's value rests on, and a note if there was a choice among them.
    pub fn read_by(&self, tree: &Expr) -> (Vec<Place>, Option<String>) {
        let places = tree.slots().map(|slot| slot.place);
        let (mut read, others): (Vec<_>, Vec<_>) =
            places.partition(|place| matches!(place, Place::Column(_)));
        let origin = self.origin.as_ref().filter(|_| !others.is_empty());
        read.extend(origin.into_iter().flat_map(Origin::places));
        (read, origin.and_then(Origin::note))
    }

    /// The names and the values of a row's cells.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = (&str, Datum<'_>)> {
        let places = (0..self.columns.len()).map(Place::Column);
        places.map(move |place| (self.name(place), self.cell(place, row)))
    }
}

impl At<'_> {
    fn refusal(&self, place: Place, wanted: &str) -> Error {
        match self.dataset.cell(place, self.row) {
            Datum::Null => invalid!("column {:?} is empty", brief(self.dataset.name(place))),
            cell => invalid!("{:?} is not {wanted}", brief(cell)),
        }
    }

    pub fn exact(&self, place: Place) -> Result<Exact> {
        let cell = self.dataset.cell(place, self.row);
        cell.exact().ok_or_else(|| self.refusal(place, "an exact number"))
    }
}

impl Source for At<'_> {
    fn word(&self, place: Place) -> Option<Word> {
        match self.dataset.cell(place, self.row).exact()? {
            Exact::Word(n, d) => Word::new((n, d)),
            Exact::Big(_) => None,
        }
    }

    fn semigroup(&self) -> Result<Subject> {
        let origin = self.dataset.origin.as_ref();
        let origin =
            origin.ok_or_else(|| invalid!("the table has no columns that give a semigroup"))?;
        origin.subject(&|place| self.exact(place), &|place| self.set(place))
    }

    fn set(&self, place: Place) -> Result<Set> {
        let of_list = |text| {
            let numbers = BTreeSet::from_iter(Lists::of_cell(text)?);
            Set::from_written(&format!("{{{}}}", listed(numbers)))
        };
        let set = match self.dataset.cell(place, self.row) {
            Datum::Text(text) => Set::from_written(text).or_else(|| of_list(text)),
            _ => None,
        };
        set.ok_or_else(|| self.refusal(place, "a set such as {3, 7, 8}"))
    }

    fn value(&self, place: Place) -> Result<Real> {
        match (self.dataset.cell(place, self.row), &self.dataset.origin) {
            (_, Some(_)) if let Place::Invariant(which) = place => {
                self.semigroup()?.invariant(which).map(Real::from)
            }
            (Datum::Float(float), _) if float.is_finite() => {
                let doubt = if self.is_rough { float.abs() * (f64::EPSILON / 2.0) } else { 0.0 };
                Ok(Real::near(Exact::from_f64(float), Exact::from_f64(doubt)))
            }
            _ => self.exact(place).map(Real::from),
        }
    }

    fn interval(&self, place: Place) -> Interval {
        match self.dataset.cell(place, self.row) {
            Datum::Float(float) => Interval::outward(float, float),
            _ => self.value(place).map_or(Interval::UNKNOWN, |value| value.interval()),
        }
    }
}
