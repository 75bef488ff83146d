//! What is known of a source's rows before any is made.

use std::sync::Arc;

use super::column::{Column, Source};
use super::elements::Elements;
use super::shape::{FIELDS, FREE, Shape};
use super::step::{Continuum, Part};
use crate::formula::{Place, Vocabulary};

#[derive(Clone, Default)]
pub struct Outline {
    pub shape: Shape,
    /// Whether m, c and n are the multiplicity, the conductor and n(S), as in the literature. Rows
    /// that are computed as triples then keep their a, b and c to themselves.
    pub has_letters: bool,
    /// The names of its range, if it was given as text.
    pub vocabulary: Option<Arc<Vocabulary>>,
    /// The names of a point's first values, for saying where an error happened.
    pub variables: Vec<String>,
    /// The row's own variables, which are a point's values from `first_label` on.
    pub labels: Vec<String>,
    pub first_label: usize,
    /// Whether the labels fix a row without a, b and c.
    pub labels_suffice: bool,
    /// The columns of every table, after the usual ones.
    pub columns: Vec<Column>,
    /// Whether some points are no rows.
    pub skips: bool,
    /// Whether its semigroups are given by up to three generators.
    pub has_threes: bool,
    /// The bounds on c, if it runs through every rational. A point is then a pair a and b.
    pub continuum: Option<Arc<Continuum>>,
    /// Those of its labels that run inside each semigroup.
    pub elements: Option<Arc<Elements>>,
    /// What its checkpoints say beside its conditions.
    pub tag: &'static str,
}

impl Outline {
    /// Its shape as users see it.
    pub fn shown(&self) -> Shape {
        if self.has_letters && self.shape == Shape::Triple { Shape::Set } else { self.shape }
    }

    pub fn is_element(&self, slot: usize) -> bool {
        self.elements.as_ref().is_some_and(|all| all.loops.iter().any(|own| own.slot == slot))
    }

    /// Whether the points of its loops can go in blocks.
    pub fn has_blocks(&self) -> bool {
        self.shape == Shape::Triple || self.has_threes
    }

    /// The columns of every table of such rows.
    pub fn usual_columns(&self) -> Vec<Column> {
        let labels = self.labels.iter().map(String::as_str).zip((FREE..).map(Place::Variable));
        let fields = FIELDS.into_iter().filter(|(name, _)| self.shown().has(name));
        let usual =
            labels.chain(fields).map(|(name, place)| Column::new((name, Source::At(place))));
        let mut all = Vec::from_iter(usual);
        if let Some(continuum) = &self.continuum {
            let part = |(name, part)| Column::new((name, Source::Step(part)));
            let c = self.labels.len() + 2;
            all.splice(c..=c, [("c_from", Part::From), ("c_to", Part::To)].map(part));
            all.pop_if(|_frobenius| !continuum.has_floor());
            all.push(part(("brackets", Part::Brackets)));
        }
        [all, self.columns.clone()].concat()
    }
}
