//! Rows that were given one by one: triples, lists of generators, or the rows of a table.

use std::fmt::Display;
use std::sync::Arc;

use super::tree::of_all;
use crate::arithmetic::{Exact, Number};
use crate::error::too_large;
use crate::formula::{Entry, Expr, Place, Prose};
use crate::notice::{announce, remedy};
use crate::sweep::loops::source::{Made, Point, RowSource};
use crate::sweep::loops::space::{Inner, Loop, Space};
use crate::sweep::loops::values::Axis;
use crate::sweep::rows::column::{Column, Source};
use crate::sweep::rows::dataset::Dataset;
use crate::sweep::rows::outline::Outline;
use crate::sweep::rows::shape::{Shape, row_vocabulary};
use crate::sweep::settings::Sweep;
use crate::text::{brief, counted, grouped, listed};
use crate::{NumericalSemigroup, Result, Semigroup, limits};

#[derive(Clone)]
pub enum Rows {
    Triples(Arc<[[Exact; 3]]>),
    /// Each list after the line that it starts in.
    Generators(Arc<[(u64, Vec<Exact>)]>),
    /// The dataset has them.
    Table,
}

/// Its one loop runs over the positions.
#[derive(Clone)]
pub struct List {
    rows: Rows,
    /// A table, or the further columns of a file of triples.
    dataset: Option<Arc<Dataset>>,
    /// The columns that a question reads. Where one is empty, there is no row.
    needed: Vec<Place>,
    /// If it is a batch of a file: how many triples came before, and whether more follow.
    pub earlier: usize,
    pub goes_on: bool,
}

pub fn within_limit(triples: usize) -> Result<()> {
    if triples > limits::LIST_ITEMS {
        let limit = grouped(limits::LIST_ITEMS);
        return Err(too_large!(
            "a sweep holds at most {limit} triples; {}",
            remedy("`read_triples` streams any number", "split the file")
        ));
    }
    Ok(())
}

impl List {
    pub fn new(rows: Rows, dataset: Option<Dataset>) -> List {
        let dataset = dataset.map(Arc::new);
        List { rows, dataset, needed: Vec::new(), earlier: 0, goes_on: false }
    }

    pub fn len(&self) -> usize {
        match &self.rows {
            Rows::Triples(all) => all.len(),
            Rows::Generators(all) => all.len(),
            Rows::Table => self.dataset.as_ref().map_or(0, |table| table.height),
        }
    }

    pub fn sweep(self) -> Sweep {
        let last = (self.len() as i64 - 1).into();
        let positions = Inner::Fixed(Axis::steps(Exact::ZERO, &last, Exact::ONE));
        Sweep::through(Space::new(self, Loop::plain([positions, Inner::one(), Inner::one()])))
    }

    /// Those of the needed columns that have an empty cell.
    fn with_gaps(&self) -> impl Iterator<Item = &str> {
        self.dataset.iter().flat_map(|table| {
            let has_gap =
                |place: &&Place| (0..table.height).any(|row| table.is_empty(**place, row));
            self.needed.iter().filter(has_gap).map(|place| table.name(*place))
        })
    }
}

impl RowSource for List {
    fn outline(&self) -> Outline {
        let skips = self.with_gaps().next().is_some();
        match (&self.rows, &self.dataset) {
            (Rows::Generators(_), _) => Outline { shape: Shape::Set, ..of_all() },
            (Rows::Table, Some(table)) => Outline {
                shape: Shape::Numbers,
                vocabulary: Some(table.vocabulary.clone().into()),
                labels_suffice: true,
                skips,
                ..Outline::default()
            },
            (_, further) => {
                let own = further.iter().flat_map(|table| &table.vocabulary.entries);
                let mut vocabulary = row_vocabulary(&[]);
                vocabulary.entries.extend(own.map(|own| Entry { yields: true, ..own.clone() }));
                let vocabulary = further.as_ref().map(|_| vocabulary.into());
                Outline { vocabulary, skips, ..Outline::default() }
            }
        }
    }

    fn prose(&self) -> Prose {
        let (count, more) =
            (self.earlier + self.len(), if self.goes_on { "more than " } else { "" });
        let rows = match self.rows {
            Rows::Triples(_) => format!("a list of {more}{}", counted(count, "triple")),
            Rows::Generators(_) => format!("a list of {}", counted(count, "semigroup")),
            Rows::Table => format!("a table of {}", counted(count, "row")),
        };
        Prose::default().text(match listed(self.with_gaps().map(brief)) {
            names if names.is_empty() => rows,
            names => format!("{rows}, without those that have an empty cell under {names}"),
        })
    }

    fn make(&self, point: &Point) -> Result<Made> {
        let is_full = |at: &usize| {
            let has_gap =
                |table: &Arc<Dataset>| self.needed.iter().any(|x| table.is_empty(*x, *at));
            !self.dataset.iter().any(has_gap)
        };
        let Some(at) = point[0].to_i64().map(|at| at as usize).filter(is_full) else {
            return Ok(Made::NoRow);
        };
        Ok(match &self.rows {
            Rows::Triples(all) => Made::Triple(all[at].clone()),
            Rows::Generators(all) => {
                let (line, generators) = &all[at];
                let semigroup = NumericalSemigroup::from_generators(generators.clone());
                Made::Set(semigroup.map_err(|error| error.at(format!("line {line}")))?)
            }
            Rows::Table => Made::Numbers,
        })
    }

    fn listed(&self) -> &[[Exact; 3]] {
        if let Rows::Triples(all) = &self.rows { all } else { &[] }
    }

    fn contents(&self, note: &mut dyn FnMut(&dyn Display)) {
        match (&self.rows, &self.dataset) {
            (Rows::Generators(all), _) => all.iter().for_each(|(_, list)| note(&listed(list))),
            // Further columns that nothing reads leave a search what it was.
            (Rows::Triples(_), _) if self.needed.is_empty() => {}
            (_, None) => {}
            (_, Some(table)) => (0..table.height).for_each(|row| {
                table.cells(row).for_each(|(name, x)| note(&format_args!("{row} {name:?} {x}")))
            }),
        }
    }

    fn dataset(&self) -> Option<&Arc<Dataset>> {
        self.dataset.as_ref()
    }

    fn read_by(&self, tree: &Expr) -> Option<Arc<dyn RowSource>> {
        let (read, note) = self.dataset.as_ref()?.read_by(tree);
        let mut list = self.clone();
        for place in read {
            if !list.needed.contains(&place) {
                list.needed.push(place);
            }
        }
        (list.needed.len() > self.needed.len()).then(|| {
            note.iter().for_each(|note| announce(note));
            Arc::new(list) as _
        })
    }
}

impl Sweep {
    /// The given triples (a, b, c), in their order.
    pub fn triples(
        triples: impl IntoIterator<Item = (impl Number, impl Number, impl Number)>,
    ) -> Sweep {
        let read = |(a, b, c)| Semigroup::parameters(&a, &b, &c);
        Sweep::listed(&mut triples.into_iter().map(read))
    }

    fn listed(triples: &mut dyn Iterator<Item = Result<[Exact; 3]>>) -> Sweep {
        let sweep = |all: Vec<_>| List::new(Rows::Triples(all.into()), None).sweep();
        let all = triples.take(limits::LIST_ITEMS + 1).collect::<Result<Vec<_>>>();
        all.and_then(|all| within_limit(all.len()).map(|()| sweep(all)))
            .unwrap_or_else(|error| sweep(Vec::new()).changed(|_| Err(error)))
    }

    /// The rows of a table, with all its columns.
    pub(crate) fn of_table(table: Dataset) -> Sweep {
        let places = (0..table.columns.len()).map(Place::Column);
        let places = places.filter(|place| table.data(*place).is_some());
        let columns = places.map(|place| Column::new((table.name(place), Source::At(place))));
        Sweep { columns: columns.collect(), ..List::new(Rows::Table, Some(table)).sweep() }
    }
}
