//! A sweep's parameters as nested loops. Its source says what a point of them stands for.

use super::dependent::{Bound, Dependent};
use super::source::{Point, RowSource};
use super::values::Axis;
use crate::sweep::rows::outline::Outline;
use crate::sweep::rows::shape::{B, FREE, Shape};
use std::borrow::Cow;
use std::sync::Arc;

use crate::arithmetic::Exact;
use crate::formula::Program;
use crate::text::{brief, listed};
use crate::{Error, Result};

/// The values of one loop.
#[derive(Clone)]
pub enum Inner {
    /// The integers above these bounds. Running them is refused, for this reason.
    Endless(Arc<[Bound]>, Error),
    Fixed(Axis),
    /// The source gives its values, from so many of the first variables.
    Own(usize),
    /// 1, …, b − 1, inside the outermost loop.
    BelowB,
    Dependent(Arc<Dependent>),
}

#[derive(Clone)]
pub struct Loop {
    /// Its place in a point.
    pub variable: usize,
    pub values: Inner,
    /// Conditions on it and the loops around it.
    pub gates: Vec<Program>,
}

#[derive(Clone)]
pub struct Space {
    pub source: Arc<dyn RowSource>,
    pub outline: Outline,
    /// Outermost first. There are three or more, and the last does not depend on the last but one.
    /// The tree has none.
    pub loops: Vec<Loop>,
}

impl Inner {
    pub fn one() -> Inner {
        Inner::Fixed(Axis::List([Exact::ONE].into()))
    }

    pub fn can_run(&self) -> Result<()> {
        match self {
            Inner::Endless(_, reason) => Err(reason.clone()),
            _ => Ok(()),
        }
    }

    /// Its value, if it always has the same one.
    pub fn constant(&self) -> Option<Exact> {
        match self {
            Inner::Fixed(axis) if axis.count() == Exact::ONE => Some(axis.get(0)),
            _ => None,
        }
    }

    /// Whether its values depend on the variable.
    pub fn reads(&self, variable: usize) -> bool {
        match self {
            Inner::Endless(..) | Inner::Fixed(_) => false,
            Inner::Own(read) => variable < *read,
            Inner::BelowB => variable == B,
            Inner::Dependent(rule) => rule.reads(variable),
        }
    }

    /// Whether the number of its values may change with the loops around it.
    pub fn is_uneven(&self) -> bool {
        !matches!(self, Inner::Fixed(_)) && !self.is_definition()
    }

    /// Whether it has one value, which follows from the loops around it.
    pub fn is_definition(&self) -> bool {
        matches!(self, Inner::Dependent(rule) if matches!(**rule, Dependent::Defined(_)))
    }
}

impl Loop {
    /// Loops without conditions, whose variables come in their order.
    pub fn plain(values: impl IntoIterator<Item = Inner>) -> Vec<Loop> {
        let numbered = |(variable, values)| Loop { variable, values, gates: Vec::new() };
        values.into_iter().enumerate().map(numbered).collect()
    }
}

impl Space {
    pub fn new(source: impl RowSource + 'static, loops: Vec<Loop>) -> Space {
        Space { outline: source.outline(), source: Arc::new(source), loops }
    }

    pub fn origin(&self) -> Point {
        vec![Exact::ONE; self.loops.len()]
    }

    /// The number of loops up to the last one on which the length of another depends.
    pub fn outer(&self) -> usize {
        let lengthens = |outer: &Loop| {
            let reads = |inner: &Inner| !inner.is_definition() && inner.reads(outer.variable);
            self.loops.iter().any(|inner| reads(&inner.values))
        };
        self.loops.iter().rposition(lengthens).map_or(0, |level| level + 1)
    }

    /// The error, with the values of the outermost loops.
    pub fn within(&self, levels: usize, point: &Point, error: Error) -> Error {
        let (names, shape) = (&self.outline.variables, self.outline.shown());
        let value = |outer: &Loop| {
            Some(format!("{} = {}", names.get(outer.variable)?, brief(&point[outer.variable])))
        };
        let is_used = |outer: &&Loop| {
            (outer.variable >= FREE || shape == Shape::Triple)
                && !self.outline.is_element(outer.variable)
        };
        match listed(self.loops[..levels].iter().filter(is_used).filter_map(value)) {
            place if place.is_empty() => error,
            place => error.at(format!("at {place}")),
        }
    }

    /// The values of a loop, given those of the loops around it.
    #[inline(always)]
    pub fn axis(&self, level: usize, point: &Point) -> Result<Cow<'_, Axis>> {
        let axis = match &self.loops[level].values {
            Inner::Endless(_, reason) => return Err(reason.clone()),
            Inner::Own(_) => Ok(self.source.axis(level, point)),
            Inner::Fixed(axis) => return Ok(Cow::Borrowed(axis)),
            Inner::BelowB => {
                let count = match &point[0] {
                    Exact::Word(b @ 1.., 1) => (b - 1).into(),
                    b => (b - &Exact::ONE).floor().max(Exact::ZERO),
                };
                return Ok(Cow::Owned(Axis::Steps { first: Exact::ONE, step: Exact::ONE, count }));
            }
            Inner::Dependent(rule) => rule.axis(point),
        };
        axis.map(Cow::Owned).map_err(|error| self.within(level, point, error))
    }

    /// The number of those values.
    pub fn count(&self, level: usize, point: &Point) -> Result<Exact> {
        match self.loops[level].values {
            Inner::Own(_) => Ok(self.source.count(level, point)),
            _ => Ok(self.axis(level, point)?.count()),
        }
    }

    /// Whether the point passes the loop's conditions.
    #[inline]
    pub fn admits(&self, level: usize, point: &Point) -> Result<bool> {
        for gate in &self.loops[level].gates {
            if !gate.holds(point).map_err(|error| self.within(level + 1, point, error))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Works out the definitions from loop `defined` on, and says whether the point passes the
    /// conditions of the loops from `level` on.
    #[inline]
    pub fn completes(&self, level: usize, defined: usize, point: &mut Point) -> Result<bool> {
        for (level, inner) in self.loops.iter().enumerate().skip(level) {
            if level >= defined && inner.values.is_definition() {
                point[inner.variable] = self.axis(level, point)?.get(0);
            }
            if !self.admits(level, point)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
