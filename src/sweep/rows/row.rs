//! One row of a sweep: the values of its variables, and its semigroup.

use super::dataset::{At, Dataset};
use super::shape::{A, B, C, FIELDS, FREE, NO_SEMIGROUP, Shape, no_triple};
use super::step::Step;
use std::cell::{Cell, OnceCell};
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::files::table::Datum;
use crate::formula::{Memory, Place, Source, rational};
use crate::numerical::Subject;
use crate::numerical::tree::Node;
use crate::semigroup::{Basics, Invariant, Parameters, first_invariants};
use crate::text::{brief, listed};
use crate::{AnySemigroup, NumericalSemigroup, Result, Semigroup};

/// Up to this L, a row's generators are quick to find. Rows of `all S` have no other name.
const SMALL_MULTIPLICITY: i64 = 20_001;
const _: () = assert!(SMALL_MULTIPLICITY > crate::sweep::sources::census::MOST_FROBENIUS);

/// What every row with a semigroup has at hand. Only S(a,b,c) has a recursion depth.
#[derive(Default)]
pub struct Landmarks {
    pub l: Option<Exact>,
    pub recursion_depth: Option<Exact>,
    pub frobenius: Option<Exact>,
}

/// So many cells of a table's row name it.
const NAMING_CELLS: usize = 8;

/// A row's place in a table.
pub struct Record {
    pub dataset: Arc<Dataset>,
    pub position: usize,
    /// See [`At`].
    pub is_rough: Cell<bool>,
    pub subject: OnceCell<Result<Subject>>,
}

impl Record {
    pub fn at(&self) -> At<'_> {
        At { dataset: &self.dataset, row: self.position, is_rough: self.is_rough.get() }
    }
}

/// A walk has one, which becomes each of its rows in turn.
pub struct Row {
    /// Its place among the sweep's candidates.
    pub index: u128,
    /// Those of its variables. Only a row that is some S(a,b,c) uses those before the free ones.
    pub(in crate::sweep) values: Vec<Exact>,
    pub landmarks: Landmarks,
    /// The names of the free variables.
    pub(in crate::sweep) label_names: Vec<String>,
    /// The parts of formulas that stay the same while b does.
    pub(in crate::sweep) memory: Memory,
    pub(in crate::sweep) shape: Shape,
    /// The sweep's flag, which a long formula looks at.
    pub(in crate::sweep) stop: Option<Arc<AtomicBool>>,
    /// The sweep's threads, which a count of semigroups runs on.
    pub(in crate::sweep) threads: Option<usize>,
    /// S(a,b,c) is kept only when two words do not suffice. Otherwise solving again is cheaper.
    pub(in crate::sweep) subject: Option<Subject>,
    /// A node of the tree, which has no `subject`.
    pub(in crate::sweep) node: Option<Node>,
    /// The block that it is a row of, and its place there.
    pub(in crate::sweep) block: Option<Rc<Parameters>>,
    pub(in crate::sweep) place: usize,
    /// The values of c that it stands for, if c runs through every rational.
    pub step: Option<Step>,
    pub(in crate::sweep) record: Option<Record>,
    /// The slots of the variables that run inside its semigroup, and how many of them have a value.
    pub(in crate::sweep) elements: (Vec<usize>, usize),
}

impl Row {
    pub(in crate::sweep) fn blank(shape: Shape, labels: &[String]) -> Row {
        Row {
            index: 0,
            landmarks: Landmarks::default(),
            values: vec![Exact::ONE; FREE + labels.len()],
            label_names: labels.to_vec(),
            memory: Memory::default(),
            shape,
            stop: None,
            threads: None,
            subject: None,
            node: None,
            block: None,
            place: 0,
            step: None,
            record: None,
            elements: (Vec::new(), 0),
        }
    }

    /// Becomes the row of S(a,b,c), for valid parameters.
    pub(in crate::sweep) fn solve(&mut self, given: [Exact; 3]) {
        self.subject = None;
        let first = first_invariants(given.each_ref()).unwrap_or_else(|| {
            let semigroup = Semigroup::of(given.clone());
            let first = [0, 1, 2].map(|first| semigroup.invariant(Invariant::ALL[first]));
            self.subject = Some(Subject::Inequality(semigroup.into()));
            first
        });
        let [l, recursion_depth, frobenius] = first.map(Some);
        self.landmarks = Landmarks { l, recursion_depth, frobenius };
        [self.values[A], self.values[B], self.values[C]] = given;
    }

    /// Becomes the row of a semigroup that was given by generators.
    pub(in crate::sweep) fn hold(&mut self, semigroup: NumericalSemigroup) {
        [self.landmarks.l, self.landmarks.frobenius] = semigroup.landmarks().map(Some);
        self.subject = Some(Subject::Generated(semigroup));
    }

    /// Becomes the row of a node of the tree.
    #[inline]
    pub(in crate::sweep) fn take(&mut self, node: Node) {
        self.landmarks.l = Some(node.multiplicity().into());
        self.landmarks.frobenius = Some(node.frobenius().into());
        (self.index, self.node) = (node.key(), Some(node));
    }

    /// The value, unless it has to be computed.
    #[inline(always)]
    pub(in crate::sweep) fn at_hand(&self, place: Place) -> Option<&Exact> {
        match place {
            Place::Variable(position) => self.values.get(position),
            Place::Invariant(Invariant::Multiplicity) => self.landmarks.l.as_ref(),
            Place::Invariant(Invariant::RecursionDepth) => self.landmarks.recursion_depth.as_ref(),
            Place::Invariant(Invariant::Frobenius) => self.landmarks.frobenius.as_ref(),
            _ => None,
        }
    }

    #[inline(never)]
    pub(in crate::sweep) fn number(&self, place: Place) -> Result<Exact> {
        match (self.at_hand(place), place) {
            (Some(value), _) => Ok(value.clone()),
            (None, Place::Invariant(which)) => self.invariant(which),
            _ if let Some(record) = &self.record => rational(&record.at().value(place)?),
            _ => Err(invalid!("this row has no such number")),
        }
    }

    /// Whether c only tends to the row's value, at an open end of its step.
    #[inline(always)]
    pub fn is_limit(&self) -> bool {
        self.step.as_ref().is_some_and(|step| step.is_limit)
    }

    /// Whether it shows a, b and c.
    pub fn has_triple(&self) -> bool {
        self.shape == Shape::Triple
    }

    /// Its place in a table, if that is all that it has.
    pub(in crate::sweep) fn of_table(&self) -> Option<&Record> {
        self.record.as_ref().filter(|_| self.shape == Shape::Numbers)
    }

    /// Its semigroup, of whichever type.
    pub fn subject(&self) -> Result<Subject> {
        match (&self.node, &self.subject) {
            (Some(node), _) => Ok(Subject::Small(node.small())),
            (_, Some(subject)) => Ok(subject.clone()),
            _ if let Some(record) = self.of_table() => {
                record.subject.get_or_init(|| record.at().semigroup()).clone()
            }
            _ => Ok(Subject::Inequality(self.solved()?.into())),
        }
    }

    /// Its semigroup by generators, if that is quick and the row shows no a, b and c.
    pub fn generated(&self) -> Option<Subject> {
        let is_small = *self.landmarks.l.as_ref()? <= SMALL_MULTIPLICITY.into();
        (self.shape == Shape::Set && is_small).then_some(())?;
        self.subject().ok()?.numerical().ok().map(Subject::Generated)
    }

    /// The same, if that has no variables to go by, as in `all S`.
    pub fn of_all(&self) -> Option<Subject> {
        (self.label_names.len() == self.elements.0.len()).then(|| self.generated())?
    }

    fn solved(&self) -> Result<Semigroup> {
        match self.shape {
            Shape::Numbers => Err(invalid!("{NO_SEMIGROUP}")),
            _ => Ok(Semigroup::of([A, B, C].map(|variable| self.values[variable].clone()))),
        }
    }

    /// Whether the integer is an element.
    pub(in crate::sweep) fn has(&self, x: &Exact) -> Result<bool> {
        Ok(match (&self.node, &self.subject) {
            (Some(node), _) => node.has(x),
            (_, Some(subject)) => subject.has(x),
            _ if self.of_table().is_some() => self.subject()?.has(x),
            _ => self.solved()?.has(x),
        })
    }

    fn invariant(&self, invariant: Invariant) -> Result<Exact> {
        match self.block.as_ref().and_then(|block| block.get(invariant)) {
            Some(values) => Ok(values.word(self.place).into()),
            None if self.of_table().is_some() => self.subject()?.invariant(invariant),
            None if invariant.is_of_triple() && !self.has_triple() => {
                Err(invalid!("{}", no_triple(self.shape)))
            }
            None if let Some(value) =
                self.node.as_ref().and_then(|node| node.invariant(invariant)) =>
            {
                Ok(value.into())
            }
            None if let Some(subject) = &self.subject => subject.invariant(invariant),
            None => Ok(self.solved()?.invariant(invariant)),
        }
    }

    /// The labels and the fields, under the names of their columns.
    pub fn named(&self) -> impl Iterator<Item = (&str, &Exact)> {
        let shown = FIELDS.into_iter().filter(|(name, _)| self.shape.has(name));
        let shown = shown.filter(|(name, _)| *name != "c" || !self.is_limit());
        self.labels().chain(shown.filter_map(|(name, place)| Some((name, self.at_hand(place)?))))
    }

    fn labels(&self) -> impl Iterator<Item = (&str, &Exact)> {
        let (slots, given) = &self.elements;
        let all =
            self.label_names.iter().zip(FREE..).filter(|(_, at)| !slots[*given..].contains(at));
        all.map(|(name, slot)| (&name[..], &self.values[slot]))
    }

    /// The same as text, and then its cells in a table.
    pub fn written(&self) -> Vec<(String, String)> {
        let cells = self.record.iter().flat_map(|own| own.dataset.cells(own.position));
        let named = self.named().map(|(name, value)| (name.into(), value.to_string()));
        named.chain(cells.map(|(name, cell)| (name.into(), cell.to_string()))).collect()
    }
}

/// `a = 2, b = 15, c = 1`, after the free variables if the sweep has any; or those and the generators.
impl fmt::Debug for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(semigroup) = self.of_all() {
            write!(f, "S = {semigroup:?}")?;
            return self.labels().try_for_each(|(name, x)| write!(f, ", {name} = {}", brief(x)));
        } else if let Some(Record { dataset, position, .. }) = self.of_table() {
            let cell = |(name, cell)| format!("{} = {}", brief(name), brief(cell));
            let mut cells =
                dataset.cells(*position).filter(|(_, x)| !matches!(x, Datum::Null)).map(cell);
            f.write_str(&listed(cells.by_ref().take(NAMING_CELLS)))?;
            return f.write_str(cells.next().map_or("", |_| ", …"));
        }
        let limit = self.step.as_ref().filter(|step| step.is_limit).map(|step| match &step.c {
            Some(c) => format!("c → {}", brief(c)),
            None => format!("c towards an end of {}", step.span),
        });
        let parameters = if self.has_triple() { 3 - limit.iter().count() } else { 0 };
        let all = self.named().take(self.labels().count() + parameters);
        f.write_str(&listed(
            all.map(|(name, value)| format!("{name} = {}", brief(value))).chain(limit),
        ))
    }
}
