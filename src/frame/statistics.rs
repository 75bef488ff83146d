//! Exact counts, sums, means and spreads of a frame's rows, in groups.

use polars::prelude::{Column, DataFrame};

use super::Datum;
use super::exact::{frame_with, written_column};
use super::formulas::{Rows, column_of};
use super::verbs::Sorted;
use crate::Result;
use crate::arithmetic::statistics::{median, total, variance};
use crate::arithmetic::{Exact, Real};
use crate::error::invalid;
use crate::formula::{
    Entry, Expr, Formula, Kind, Meaning, Op, Phrase, Place, Program, STATISTICS, Source,
    Vocabulary, Word,
};
use crate::text::listed;

/// None if there are too few values. The variance is that of a sample, over n − 1.
fn statistic(name: &str, values: &[Real]) -> Result<Option<Real>> {
    let (count, sum) = (Real::from(values.len() as i64), || total(values.iter().cloned()));
    let extreme = |better| {
        let pick =
            |best, next| Result::Ok(if Real::compare(next, best)? == better { next } else { best });
        values.iter().try_fold(&values[0], pick).cloned()
    };
    Ok(Some(match (name, values.len()) {
        ("count" | "sum", _) => sum()?,
        (_, 0) => return Ok(None),
        ("mean", _) => sum()?.over(&count)?,
        ("min", _) => extreme(std::cmp::Ordering::Less)?,
        ("max", _) => extreme(std::cmp::Ordering::Greater)?,
        ("median", _) => return median(values),
        ("variance", _) => return variance(values),
        _ => return variance(values)?.map(|variance| variance.root(2)).transpose(),
    }))
}

/// A value for each key and each statistic, in one group.
struct Group(Vec<Option<Real>>);

impl Group {
    fn at(&self, place: Place) -> Option<&Real> {
        if let Place::Variable(position) = place { self.0[position].as_ref() } else { None }
    }
}

impl Source for Group {
    fn word(&self, _: Place) -> Option<Word> {
        None
    }

    fn value(&self, place: Place) -> Result<Real> {
        self.at(place).cloned().ok_or_else(|| invalid!("the value is null"))
    }
}

struct Summary<'a> {
    rows: &'a Rows,
    members: Vec<&'a [usize]>,
    groups: Vec<Group>,
    /// Of the keys and the statistics so far.
    vocabulary: Vocabulary,
}

impl Summary<'_> {
    fn add(
        &mut self,
        name: &str,
        kind: Kind,
        values: impl Iterator<Item = Result<Option<Real>>>,
    ) -> Result<()> {
        let slot = self.groups.first().map_or(0, |group| group.0.len());
        self.vocabulary.entries.insert(0, Entry::slot(name, slot, kind));
        self.groups
            .iter_mut()
            .zip(values)
            .try_for_each(|(group, value)| value.map(|value| group.0.push(value)))
    }

    /// Computes each statistic in the tree, and puts a name in its place.
    fn take_statistics(&mut self, phrase: &Phrase, node: Expr) -> Result<Expr> {
        let (name, argument) = match (&node.op, &node.args[..]) {
            (Op::Name(name), [argument]) if STATISTICS.contains(&&name[..]) => (name, argument),
            _ => {
                let args = node.args.iter().map(|arg| self.take_statistics(phrase, arg.clone()));
                return Ok(node.holding(args.collect::<Result<_>>()?));
            }
        };
        let mut program = phrase.as_quantity(phrase.bind(argument, &self.rows.vocabulary)?)?;
        if name == "count" {
            program = phrase.as_statement(program)?;
        }
        let values = self.rows.values(&program).collect::<Result<Vec<_>>>()?;
        let least = match &name[..] {
            "sd" => Kind::Real,
            "count" | "sum" | "min" | "max" => Kind::Integer,
            _ => Kind::Rational,
        };
        let (written, members) = (node.to_string(), self.members.clone());
        let of_group = |rows: &[usize]| {
            statistic(name, &Vec::from_iter(rows.iter().filter_map(|row| values[*row].clone())))
        };
        self.add(&written, program.tree.kind.max(least), members.into_iter().map(of_group))?;
        Ok(Expr { span: node.span, ..Expr::name(&written) })
    }

    fn column(&self, name: &str, program: &Program) -> Result<Column> {
        let value =
            |group: &Group| match program.tree.slots().all(|slot| group.at(slot.place).is_some()) {
                true => program.value(group).map(Some),
                false => Ok(None),
            };
        column_of(name, program.tree.kind, self.groups.iter().map(value))
    }
}

pub fn summarise(
    frame: &DataFrame,
    keys: Option<&Formula>,
    columns: &Formula,
) -> Result<DataFrame> {
    let rows = Rows::of(frame);
    let keys = keys.map(Formula::phrase).transpose()?.map_or(Vec::new(), |keys| keys.items());
    let sorted = Sorted::by(frame, &rows, &keys)?;
    let members = if keys.is_empty() { vec![&sorted.order[..]] } else { sorted.groups() };
    let (reading, mut vocabulary) =
        (Vocabulary { reserved: STATISTICS, ..rows.vocabulary.clone() }, rows.vocabulary.clone());
    for entry in &mut vocabulary.entries {
        let name = &entry.names[0];
        entry.meaning = Meaning::Refused(format!(
            "{name} differs within a group; put it in one of {}",
            listed(STATISTICS)
        ));
    }
    let groups = members.iter().map(|_| Group(Vec::new())).collect();
    let mut summary = Summary { rows: &rows, members, groups, vocabulary };

    let mut result = sorted.headings()?;
    let headings = Rows::of(&frame_with(result.clone())?);
    for (key, phrase) in result.iter().zip(&keys) {
        let bound = phrase.bind(&Expr::name(key.name()), &headings.vocabulary);
        if let Ok(program) = bound.and_then(|program| phrase.as_quantity(program)) {
            summary.add(key.name(), program.tree.kind, headings.values(&program))?;
        }
    }
    for item in columns.phrase()?.items() {
        let (name, value) = item.definition(&Vocabulary::default())?;
        if result.iter().any(|column| column.name() == &name) {
            return Err(item.pointing(
                invalid!("the summary already has a column of this name"),
                &item.span(),
            ));
        }
        let mut names = reading.clone();
        names.entries.extend(summary.vocabulary.entries.iter().cloned());
        let tree = summary.take_statistics(&value, value.parse(&names)?)?;
        result.push(
            summary.column(&name, &value.as_quantity(value.bind(&tree, &summary.vocabulary)?)?)?,
        );
    }
    rows.announce_notes();
    frame_with(result)
}

pub fn describe(frame: &DataFrame) -> Result<DataFrame> {
    frame.columns().iter().try_for_each(super::datum::refuse_lost)?;
    let (rows, phrase) = (Rows::of(frame), Phrase::new("describe", &[])?);
    let (mut names, mut counts, mut texts, mut floats) =
        (Vec::new(), Vec::new(), [const { Vec::new() }; 4], [const { Vec::new() }; 2]);
    for name in frame.get_column_names() {
        let bound = phrase.bind(&Expr::name(name), &rows.vocabulary);
        let Ok(program) = bound.and_then(|program| phrase.as_quantity(program)) else { continue };
        let values =
            rows.values(&program).filter_map(Result::transpose).collect::<Result<Vec<_>>>()?;
        let [min, median, max, mean, sd] =
            ["min", "median", "max", "mean", "sd"].map(|which| statistic(which, &values));
        let (mean, sd) = (mean?, sd?);
        for (cells, value) in floats.iter_mut().zip([&mean, &sd]) {
            cells.push(value.as_ref().and_then(|value| value.to_f64().ok()));
        }
        for (cells, value) in texts.iter_mut().zip([min?, median?, max?, mean]) {
            cells.push(value.map(|value| written(&value, program.tree.kind)).transpose()?);
        }
        names.push(name.as_str());
        counts.push(values.len() as i64);
    }
    let mut columns =
        vec![Column::new("column".into(), names), Column::new("count".into(), counts)];
    for (name, cells) in ["min", "median", "max", "mean"].into_iter().zip(texts) {
        columns.push(written_column(name, cells.iter().map(Option::as_deref))?);
    }
    columns.extend(
        ["mean_approx", "sd"]
            .into_iter()
            .zip(floats)
            .map(|(name, cells)| Column::new(name.into(), cells)),
    );
    frame_with(columns)
}

fn written(value: &Real, kind: Kind) -> Result<String> {
    match value {
        Real::Rational(exact) if kind < Kind::Real => Ok(Exact::to_string(exact)),
        _ => Ok(Datum::Float(value.to_f64()?).to_string()),
    }
}
