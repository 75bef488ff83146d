//! Formulas on a frame's rows, whose names are its columns.

use std::cell::RefCell;

use polars::prelude::{Column, DataFrame};

use super::datum::refuse_lost;
use super::exact::exact_column;
use super::{Datum, View};
use crate::Result;
use crate::arithmetic::{Exact, Interval, Real, sorted_by};
use crate::error::invalid;
use crate::formula::{
    Entry, Expr, Kind, Meaning, PROBABLE, Phrase, Place, Program, Set, Source, Vocabulary, Word,
    rational,
};
use crate::notice::announce;
use crate::numerical::Subject;
use crate::sweep::Origin;
use crate::text::{brief, grouped, listed};

pub struct Rows {
    pub height: usize,
    /// None for a column of lists.
    views: Vec<Option<View>>,
    origin: Option<Origin>,
    pub vocabulary: Vocabulary,
    /// Of the programs that were run so far.
    notes: RefCell<Vec<String>>,
}

struct At<'a> {
    rows: &'a Rows,
    row: usize,
    /// Whether a float stands for any value that rounds to it. A decision must hold for them all.
    is_rough: bool,
}

fn kind_of(view: &View) -> Option<Kind> {
    let kind = |value: Datum| match value {
        Datum::Null | Datum::Truth(_) => Some(Kind::Truth),
        Datum::Integer(_) => Some(Kind::Integer),
        Datum::Float(_) => Some(Kind::Real),
        Datum::Text(text) if !value.is_number() => {
            value.exact().map(|_| Kind::Rational).filter(|_| !text.is_empty())
        }
        Datum::Text(text) => Some(if text.contains('/') { Kind::Rational } else { Kind::Integer }),
    };
    let mut values = view.values().filter(|value| !matches!(value, Datum::Null)).peekable();
    match values.peek() {
        None => Some(view.kind_when_empty()),
        Some(Datum::Text(text)) if text.starts_with(['{', '<']) => {
            let is_set = |value: Datum| matches!(value, Datum::Text(text) if text.starts_with(['{', '<', 'Z']));
            values.all(is_set).then_some(Kind::Set)
        }
        Some(Datum::Text(_)) => {
            values.try_fold(Kind::Integer, |widest, value| Some(widest.max(kind(value)?)))
        }
        Some(first) => kind(*first),
    }
}

impl Rows {
    pub fn of(frame: &DataFrame) -> Rows {
        let views = Vec::from_iter(frame.columns().iter().map(|column| View::new(column).ok()));
        let entry = |((column, view), slot): ((&Column, &Option<View>), Place)| match view
            .as_ref()
            .and_then(kind_of)
        {
            Some(kind) => Entry::at(column.name(), slot, kind),
            None => Entry {
                meaning: Meaning::Refused(match refuse_lost(column) {
                    Ok(()) => format!("column {:?} does not hold numbers", brief(column.name())),
                    Err(lost) => lost.to_string(),
                }),
                ..Entry::at(column.name(), slot, Kind::Real)
            },
        };
        let mut entries = Vec::from_iter(
            frame.columns().iter().zip(&views).zip((0..).map(Place::Column)).map(entry),
        );
        let slot_of = |name: &str| {
            entries.iter().find(|entry| entry.names[0] == name).and_then(|entry| {
                match entry.meaning {
                    Meaning::Slot(slot) if entry.kind < Kind::Real => Some(slot),
                    _ => None,
                }
            })
        };
        let set_of = |name: &str| match entries.iter().find(|entry| entry.names[0] == name)? {
            Entry { meaning: Meaning::Slot(slot), kind: Kind::Set, .. } => Some(*slot),
            _ => None,
        };
        let has_triple =
            ["a", "b", "c"].iter().all(|name| entries.iter().any(|own| own.names[0] == *name));
        let origin = Origin::among(slot_of, set_of("generators"));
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
                        "there is no column {name:?}, and no a, b and c to compute it from, nor generators n1, n2, …"
                    );
                    invariant.meaning = Meaning::Refused(reason);
                }
                None => {}
            }
            entries.push(invariant);
        }
        Rows {
            height: frame.height(),
            views,
            origin,
            notes: RefCell::default(),
            vocabulary: Vocabulary {
                entries,
                has_members,
                counter: Some(crate::sweep::counter()),
                ..Vocabulary::default()
            },
        }
    }

    fn cell(&self, slot: Place, row: usize) -> Datum<'_> {
        let view =
            if let Place::Column(position) = slot { self.views[position].as_ref() } else { None };
        match view.map(|view| view.get(row)) {
            Some(Datum::Float(float)) if float.is_nan() => Datum::Null,
            other => other.unwrap_or(Datum::Null),
        }
    }

    /// The program's value on each row, or `None` where it would read a null.
    pub fn values<'a>(
        &'a self,
        program: &'a Program,
    ) -> impl Iterator<Item = Result<Option<Real>>> + 'a {
        let kind = program.tree.kind;
        self.each(program, move |at| {
            let value = program.value(&At { is_rough: kind < Kind::Real, ..at })?;
            if kind < Kind::Real { rational(&value).map(Real::from) } else { Ok(value) }
        })
    }

    fn each<'a, T>(
        &'a self,
        program: &'a Program,
        value: impl Fn(At) -> Result<T> + 'a,
    ) -> impl Iterator<Item = Result<Option<T>>> + 'a {
        let mut read = Vec::from_iter(program.tree.slots().map(|slot| slot.place));
        if read.iter().any(|slot| matches!(slot, Place::Invariant(_) | Place::Semigroup)) {
            read.retain(|slot| matches!(slot, Place::Column(_)));
            read.extend(self.origin.iter().flat_map(Origin::places));
            self.origin.iter().filter_map(Origin::note).for_each(|note| self.remember(note));
        }
        (0..self.height).map(move |row| {
            if read.iter().any(|slot| matches!(self.cell(*slot, row), Datum::Null)) {
                return Ok(None);
            }
            let value = value(At { rows: self, row, is_rough: true });
            if program.is_probable() {
                self.remember(PROBABLE.into());
            }
            value.map(Some).map_err(|error| error.at(self.place(row)))
        })
    }

    fn place(&self, row: usize) -> String {
        let place = format!("in row {} of the frame", grouped(row + 1));
        let cells = self.origin.iter().flat_map(|origin| &origin.columns);
        match listed(cells.map(|(name, slot)| format!("{name} = {}", brief(self.cell(*slot, row)))))
        {
            cells if cells.is_empty() => place,
            cells => format!("{place}, at {cells}"),
        }
    }

    pub fn column(&self, name: &str, program: &Program) -> Result<Column> {
        if program.tree.kind == Kind::Set {
            let texts = self.each(program, |at| program.set(&at)?.written());
            return Ok(Column::new(name.into(), texts.collect::<Result<Vec<_>>>()?));
        }
        column_of(name, program.tree.kind, self.values(program))
    }

    fn remember(&self, line: String) {
        let mut notes = self.notes.borrow_mut();
        if !notes.contains(&line) {
            notes.push(line);
        }
    }

    /// Tells the user of any doubt about a prime in the programs that were run.
    pub fn announce_notes(&self) {
        self.notes.take().iter().for_each(|note| announce(note));
    }

    /// The column that the phrase names, or else its values under its own text as a name. With it
    /// comes each row's rank among the different values. Text is in the order of its characters, and
    /// nulls are last.
    pub fn ranked(&self, frame: &DataFrame, phrase: &Phrase) -> Result<(Column, Vec<u32>)> {
        let is_it = |column: &&Column| column.name() == phrase.written().trim_matches('`');
        let (name, program) = match frame.columns().iter().find(is_it) {
            Some(column) => {
                let entry = self.vocabulary.find(column.name());
                if !entry.is_some_and(|entry| {
                    matches!(entry.meaning, Meaning::Slot(_)) && entry.kind != Kind::Set
                }) {
                    let view = View::new(column)?;
                    return Ok((
                        column.clone(),
                        ranks(view.texts().collect(), |x, y| Ok(x.cmp(y)))?,
                    ));
                }
                let tree = Expr::name(column.name());
                (column.name().to_string(), phrase.bind(&tree, &self.vocabulary)?)
            }
            None => phrase.named(&self.vocabulary)?,
        };
        let program = phrase.as_quantity(program)?;
        let values = self.values(&program).collect::<Result<Vec<_>>>()?;
        let column = match frame.columns().iter().find(is_it) {
            Some(column) if column.dtype().is_enum() => column.clone(),
            _ => column_of(&name, program.tree.kind, values.iter().cloned().map(Ok))?,
        };
        Ok((column, ranks(values, Real::compare)?))
    }
}

fn ranks<T>(
    values: Vec<Option<T>>,
    order: impl Fn(&T, &T) -> Result<std::cmp::Ordering>,
) -> Result<Vec<u32>> {
    let (mut ranks, mut rank) = (vec![u32::MAX; values.len()], 0);
    let present = values.into_iter().enumerate().filter_map(|(row, value)| Some((row, value?)));
    let sorted = sorted_by(present.collect(), &|x, y| order(&x.1, &y.1))?;
    for (position, (row, value)) in sorted.iter().enumerate() {
        rank += u32::from(position > 0 && order(&sorted[position - 1].1, value)?.is_lt());
        ranks[*row] = rank;
    }
    Ok(ranks)
}

pub fn column_of(
    name: &str,
    kind: Kind,
    values: impl Iterator<Item = Result<Option<Real>>>,
) -> Result<Column> {
    fn all<T>(
        values: impl Iterator<Item = Result<Option<Real>>>,
        convert: fn(&Real) -> Result<T>,
    ) -> Result<Vec<Option<T>>> {
        values.map(|value| value?.as_ref().map(convert).transpose()).collect()
    }
    Ok(match kind {
        Kind::Truth => Column::new(name.into(), all(values, |value| Ok(*value == 1.into()))?),
        Kind::Real => Column::new(name.into(), all(values, Real::to_f64)?),
        _ => exact_column(name, all(values, rational)?.iter().cloned())?,
    })
}

impl At<'_> {
    fn exact(&self, slot: Place) -> Result<Exact> {
        let cell = self.rows.cell(slot, self.row);
        cell.exact().ok_or_else(|| invalid!("{:?} is not a number", brief(cell)))
    }
}

impl Source for At<'_> {
    fn word(&self, slot: Place) -> Option<Word> {
        match self.rows.cell(slot, self.row).exact()? {
            Exact::Word(n, d) => Word::new((n, d)),
            Exact::Big(_) => None,
        }
    }

    fn semigroup(&self) -> Result<Subject> {
        let origin = self.rows.origin.as_ref();
        let origin =
            origin.ok_or_else(|| invalid!("the frame has no columns that give a semigroup"))?;
        origin.subject(&|slot| self.exact(slot), &|slot| self.set(slot))
    }

    fn set(&self, slot: Place) -> Result<Set> {
        let cell = self.rows.cell(slot, self.row);
        let set = if let Datum::Text(text) = cell { Set::from_written(text) } else { None };
        set.ok_or_else(|| invalid!("{:?} is not a set such as {{3, 7, 8}}", brief(cell)))
    }

    fn value(&self, slot: Place) -> Result<Real> {
        match (self.rows.cell(slot, self.row), &self.rows.origin) {
            (_, Some(_)) if let Place::Invariant(which) = slot => {
                self.semigroup()?.invariant(which).map(Real::from)
            }
            (Datum::Float(float), _) if float.is_finite() => {
                let doubt = if self.is_rough { float.abs() * (f64::EPSILON / 2.0) } else { 0.0 };
                Ok(Real::near(Exact::from_f64(float), Exact::from_f64(doubt)))
            }
            _ => self.exact(slot).map(Real::from),
        }
    }

    fn interval(&self, slot: Place) -> Interval {
        match self.rows.cell(slot, self.row) {
            Datum::Float(float) => Interval::outward(float, float),
            _ => self.value(slot).map_or(Interval::UNKNOWN, |value| value.interval()),
        }
    }
}
