//! One row of a sweep: the values of its variables, and its semigroup.

use super::shape::{A, B, C, FIELDS, FREE, NO_SEMIGROUP, Shape, no_triple};
use super::step::Step;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::formula::{Memory, Place};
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

    /// Its semigroup, of whichever type.
    pub fn subject(&self) -> Result<Subject> {
        match (&self.node, &self.subject) {
            (Some(node), _) => Ok(Subject::Small(node.small())),
            (_, Some(subject)) => Ok(subject.clone()),
            _ => Ok(Subject::Inequality(self.solved()?.into())),
        }
    }

    /// Its semigroup by generators, if that is quick and the row shows no a, b and c.
    pub fn generated(&self) -> Option<Subject> {
        let is_small = *self.landmarks.l.as_ref()? <= SMALL_MULTIPLICITY.into();
        (self.shape == Shape::Set && is_small).then_some(())?;
        self.subject().ok()?.numerical().ok().map(Subject::Generated)
    }

    /// The same, if it has no variables to go by, as in `all S`.
    pub fn of_all(&self) -> Option<Subject> {
        self.label_names.is_empty().then(|| self.generated())?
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
            _ => self.solved()?.has(x),
        })
    }

    fn invariant(&self, invariant: Invariant) -> Result<Exact> {
        match self.block.as_ref().and_then(|block| block.get(invariant)) {
            Some(values) => Ok(values.word(self.place).into()),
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
        let labels = self.label_names.iter().map(String::as_str).zip(&self.values[FREE..]);
        let shown = FIELDS.into_iter().filter(|(name, _)| self.shape.has(name));
        let shown = shown.filter(|(name, _)| *name != "c" || !self.is_limit());
        labels.chain(shown.filter_map(|(name, place)| Some((name, self.at_hand(place)?))))
    }
}

/// `a = 2, b = 15, c = 1`, after the free variables if the sweep has any; or those and the generators.
impl fmt::Debug for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(semigroup) = self.of_all() {
            return write!(f, "S = {semigroup:?}");
        }
        let limit = self.step.as_ref().filter(|step| step.is_limit).map(|step| match &step.c {
            Some(c) => format!("c → {}", brief(c)),
            None => format!("c towards an end of {}", step.span),
        });
        let parameters = if self.has_triple() { 3 - limit.iter().count() } else { 0 };
        let all = self.named().take(self.label_names.len() + parameters);
        f.write_str(&listed(
            all.map(|(name, value)| format!("{name} = {}", brief(value))).chain(limit),
        ))
    }
}
