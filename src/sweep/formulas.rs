//! A sweep's formulas: the names that they may use, its filters and its columns.

use super::counts::{counter, has_count};
use super::rows::column::{Column, Source};
use super::rows::row_formula::RowFormula;
use super::rows::shape::{OF_THE_TRIPLE, Shape, no_triple, vocabulary_of};
use super::settings::Sweep;
use crate::Result;
use crate::error::invalid;
use crate::formula::Property;
use crate::formula::{AsFormula, Entry, Formula, Kind, Phrase, Place, Program, Vocabulary};
use crate::semigroup::Invariant;
use crate::text::no_column;

impl Sweep {
    /// One of the table's columns, or any invariant.
    pub(crate) fn find_column(&self, name: &str) -> Result<Column> {
        let outline = &self.space.outline;
        let is_lacking = |name: &str| {
            let is_of_triple = outline.shown() == Shape::Set && OF_THE_TRIPLE.contains(&name);
            (is_of_triple || outline.shape == Shape::Numbers) && !self.has_column(name)
        };
        let is_built_in = Invariant::ALL.iter().any(|which| which.name() == name)
            || OF_THE_TRIPLE.contains(&name);
        if is_built_in && is_lacking(name) && !(outline.has_letters && name == "c") {
            return Err(invalid!("{}", no_triple(outline.shown())));
        }
        if Property::named(name).is_some() && !self.has_column(name) {
            let formula = self.row_formula(&Phrase::new(name, &[])?, Phrase::value)?;
            return Ok(Column::new((name, Source::Formula(formula))));
        }
        let invariants = Invariant::ALL
            .map(|which| (which.name(), which))
            .into_iter()
            .filter(|(name, _)| !self.has_column(name) && !is_lacking(name));
        let invariants = invariants
            .map(|(name, which)| Column::new((name, Source::At(Place::Invariant(which)))));
        let all: Vec<Column> = self.columns.iter().cloned().chain(invariants).collect();
        let found = all.iter().find(|column| column.name == name).cloned();
        found.ok_or_else(|| no_column(name, all.iter().map(|column| &column.name)))
    }

    pub(crate) fn has_column(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.name == name)
    }

    pub(crate) fn vocabulary(&self) -> Vocabulary {
        let outline = &self.space.outline;
        let mut vocabulary = outline.vocabulary.as_deref().cloned().unwrap_or_else(|| {
            let labels =
                Vec::from_iter(outline.labels.iter().map(|name| (name.clone(), Kind::Integer)));
            vocabulary_of(outline.shown(), outline.has_letters, &labels)
        });
        vocabulary.counter.get_or_insert_with(counter);
        for Column { name, source } in &self.columns {
            let entry = match source {
                // The column `gaps` leaves that name what it was, so that gaps(T) still has a meaning.
                Source::Formula(formula)
                    if formula.program.tree.to_string() == *name
                        && vocabulary.is_built_in(name) =>
                {
                    continue;
                }
                Source::Formula(formula) => Entry::tree(name, formula.program.tree.clone()),
                _ => continue,
            };
            vocabulary.entries.insert(0, entry);
        }
        vocabulary
    }

    /// Binds a phrase to this sweep's rows, in one of the phrase's own ways.
    pub(crate) fn row_formula<'a>(
        &self,
        phrase: &Phrase<'a>,
        read: fn(&Phrase<'a>, &Vocabulary) -> Result<Program>,
    ) -> Result<RowFormula> {
        self.mistake.clone().map_or(Ok(()), Err)?;
        read(phrase, &self.vocabulary()).map(RowFormula::new)
    }

    /// The sweep once these formulas have used names of its range.
    pub(crate) fn using<'a>(&self, programs: impl IntoIterator<Item = &'a Program>) -> Sweep {
        let mut sweep = self.clone();
        for program in programs {
            sweep.asks_counts |= has_count(program);
            sweep.idle.retain(|(name, _)| !program.tree.reads_name(name));
            sweep = sweep.reading([program]);
        }
        sweep
    }

    /// The sweep without the rows of a table in which these formulas would read an empty cell.
    pub(crate) fn reading<'a>(mut self, programs: impl IntoIterator<Item = &'a Program>) -> Sweep {
        for program in programs {
            if let Some(source) = self.space.source.read_by(&program.tree) {
                // A block has no columns.
                (self.space.outline, self.space.source, self.unit) =
                    (source.outline(), source, None);
            }
        }
        self
    }

    /// Refuses a bad setting, and a name of the range that nothing uses.
    pub(crate) fn can_run(&self) -> Result<()> {
        self.mistake
            .iter()
            .chain(self.idle.iter().map(|(_, error)| error))
            .next()
            .cloned()
            .map_or(Ok(()), Err)
    }

    /// Keeps the rows that meet these conditions, as in `.keep("L > 2, symmetric")`.
    pub fn keep(&self, conditions: impl AsFormula) -> Result<Sweep> {
        self.keeping(&Formula::of(&conditions))
    }

    fn keeping(&self, conditions: &Formula) -> Result<Sweep> {
        let formula = self.row_formula(&conditions.phrase()?, Phrase::conditions)?;
        let mut sweep = self.using([&formula.program]);
        sweep.filters.push(formula);
        Ok(sweep)
    }

    /// Adds columns to the table. Later formulas can use their names, and get their exact values.
    /// A column with a root, a logarithm or π holds the nearest floats.
    ///
    /// ```
    /// # use propmod::Sweep;
    /// let sweep = Sweep::over("b <= 100")?.define("genus, d = b/c - F, L/sqrt(b)")?;
    /// assert!(sweep.conjecture("d > 0")?.check()?.held());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn define(&self, columns: impl AsFormula) -> Result<Sweep> {
        self.defining(&Formula::of(&columns))
    }

    fn defining(&self, columns: &Formula) -> Result<Sweep> {
        let mut sweep = self.clone();
        for item in columns.phrase()?.items() {
            let (name, value) = item.definition(&sweep.vocabulary())?;
            let formula = sweep.row_formula(&value, Phrase::value)?;
            // A new column takes no rows away.
            sweep = Sweep { space: sweep.space.clone(), ..sweep.using([&formula.program]) };
            if !sweep.has_column(&name) {
                sweep.columns.push(Column::new((&name, Source::Formula(formula))));
            }
        }
        Ok(sweep)
    }

    /// One of the table's columns, or else a formula as a column of that name.
    pub(crate) fn column_or_formula(&self, text: &str) -> Result<Column> {
        self.find_column(text).or_else(|missing| {
            let phrase = Phrase::new(text, &[]).map_err(|_| missing.clone())?;
            let formula = self.row_formula(&phrase, Phrase::quantity);
            let formula =
                formula.map_err(|error| if phrase.is_one_word() { missing } else { error })?;
            Ok(Column::new((text, Source::Formula(formula))))
        })
    }
}
