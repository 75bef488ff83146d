//! One thread's way through some of a sweep's rows: each is made, filtered and visited.

use std::ops::{ControlFlow, Range};

use super::flow::{Flow, ON};
use crate::arithmetic::lanes::Unit;
use crate::formula::Program;
use crate::numerical::thin::Member;
use crate::numerical::tree::Node;
use crate::semigroup::Flight;
use crate::sweep::block::Block;
use crate::sweep::continuum::pair::Taker;
use crate::sweep::continuum::stairs::Stairs;
use crate::sweep::loops::source::{Made, Point};
use crate::sweep::rows::elements::Elements;
use crate::sweep::rows::row::{Record, Row};
use crate::sweep::rows::row_formula::RowFormula;
use crate::sweep::rows::shape::{A, B, FREE};
use crate::sweep::rows::step::Glimpse;
use crate::sweep::settings::Sweep;
use crate::{Result, limits};

/// What is done with the rows of a walk, until it breaks.
pub(crate) trait Visitor {
    fn row(&mut self, row: &Row) -> Flow;

    /// Takes a block's rows all at once, or leaves them to `row`.
    fn block(&mut self, _block: &Block) -> Option<Flow> {
        None
    }

    /// Takes some steps of c by what is known of them all, or leaves them to `row`.
    fn glimpse(&mut self, _glimpse: Glimpse) -> Option<Flow> {
        None
    }

    /// This is here so that each visitor's `row` is inlined in the loop over triples.
    fn rows_of(&mut self, block: Block, row: &mut Row, filters: &[RowFormula]) -> Flow {
        block.each_row(row, |row| {
            if filters.is_empty() || passes(filters, row)? { self.row(row) } else { ON }
        })
    }
}

impl Visitor for &mut dyn FnMut(&Row) -> Flow {
    fn row(&mut self, row: &Row) -> Flow {
        self(row)
    }
}

impl Taker for &mut dyn Visitor {
    fn take(&mut self, row: &Row) -> Flow {
        self.row(row)
    }

    fn glimpse(&mut self, glimpse: Glimpse) -> Option<Flow> {
        Visitor::glimpse(*self, glimpse)
    }
}

pub struct Walk<'a> {
    pub sweep: &'a Sweep,
    /// What computes its blocks, if it takes any.
    pub unit: Option<Unit>,
    row: Row,
    /// Whether an error now is the row's. One from making a row says itself where it happened.
    in_row: bool,
    visitor: &'a mut dyn Visitor,
    /// With every rational c, what makes a pair's rows, and the indices of those that are wanted.
    stairs: Option<(Stairs, Vec<Flight>)>,
    pub window: Range<u128>,
    /// With elements, a shift and a mask that make a semigroup's index that of its first row.
    pub first_place: (u32, u128),
}

impl<'a> Walk<'a> {
    pub fn new(sweep: &'a Sweep, unit: Option<Unit>, visitor: &'a mut dyn Visitor) -> Self {
        let outline = &sweep.space.outline;
        let row = Row {
            stop: sweep.stop.clone(),
            threads: sweep.threads,
            elements: (
                outline.elements.iter().flat_map(|all| &all.loops).map(|own| own.slot).collect(),
                0,
            ),
            ..Row::blank(outline.shown(), &outline.labels)
        };
        let follow = sweep.follow.as_ref().filter(|_| sweep.has_every_c());
        let stairs = follow.map(|follow| (Stairs::of(sweep, follow), Vec::new()));
        let unit = unit.filter(|_| stairs.is_none());
        Walk { sweep, unit, row, in_row: false, visitor, stairs, window: 0..0, first_place: (0, 0) }
    }

    /// An error of the work names its row.
    pub fn run(mut self, work: &dyn Fn(&mut Walk) -> Result<()>) -> Result<()> {
        let outcome = work(&mut self);
        outcome.map_err(|error| {
            match self.in_row.then(|| format!("{:?}", self.row)).filter(|row| !row.is_empty()) {
                Some(row) => error.at(format!("at {row}")),
                None => error,
            }
        })
    }

    fn on_row<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.in_row = true;
        work(self).inspect(|_| self.in_row = false)
    }

    /// For a block that has passed the range's conditions, but no filter.
    pub fn block(&mut self, block: Block) -> Flow {
        let Some((block, filters)) = block.filtered(&self.sweep.filters) else { return ON };
        if filters.is_empty()
            && let Some(flow) = self.visitor.block(&block)
        {
            return flow;
        }
        let Some(brood) = block.brood() else {
            return self.on_row(|walk| walk.visitor.rows_of(block, &mut walk.row, filters));
        };
        for place in 0..brood.rows() {
            if self.node(brood.node(place), filters)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        ON
    }

    /// Makes the point's row, and says whether the filters keep it.
    pub fn fill(&mut self, point: &Point) -> Result<bool> {
        let space = &self.sweep.space;
        match space
            .source
            .make(point)
            .map_err(|error| space.within(space.loops.len(), point, error))?
        {
            Made::NoRow => return Ok(false),
            Made::Triple([a, b, _]) if self.stairs.is_some() => {
                [self.row.values[A], self.row.values[B]] = [a, b]
            }
            Made::Triple(given) => self.row.solve(given),
            Made::Numbers => {}
            Made::Set(semigroup) => self.row.hold(semigroup),
        }
        for (label, value) in
            self.row.values[FREE..].iter_mut().zip(&point[space.outline.first_label..])
        {
            label.clone_from(value);
        }
        if let Some((dataset, position)) = space.source.dataset().zip(point[0].to_i64()) {
            let (dataset, position, subject) =
                (dataset.clone(), position as usize, Default::default());
            self.row.record = Some(Record { dataset, position, is_rough: true.into(), subject });
        }
        let has_many_rows = self.stairs.is_some() || space.outline.elements.is_some();
        Ok(has_many_rows || self.on_row(|walk| passes(&walk.sweep.filters, &walk.row))?)
    }

    /// Visits a node of the tree, if the filters keep it.
    #[inline]
    pub fn node(&mut self, node: Node, filters: &[RowFormula]) -> Flow {
        self.row.take(node);
        self.offer(filters)
    }

    /// The same for a member of a listing.
    pub fn member(&mut self, index: u128, member: Member, filters: &[RowFormula]) -> Flow {
        match member {
            Member::Node(node) => self.row.take(node),
            Member::Held(semigroup) => {
                self.row.node = None;
                self.row.hold(semigroup);
            }
        }
        self.row.index = index;
        self.offer(filters)
    }

    #[inline(always)]
    fn offer(&mut self, filters: &[RowFormula]) -> Flow {
        if let Some(elements) = &self.sweep.space.outline.elements {
            return self.within(elements);
        }
        self.on_row(|walk| match filters.is_empty() || passes(filters, &walk.row)? {
            true => walk.visitor.row(&walk.row),
            false => ON,
        })
    }

    /// Visits the row that was filled last, or the steps of that pair.
    pub fn visit(&mut self, index: u128) -> Flow {
        if let (Some((stairs, room)), Some(continuum)) =
            (&mut self.stairs, &self.sweep.space.outline.continuum)
        {
            let span = continuum.span(&self.row);
            return stairs.climb(
                (index, self.window.clone()),
                span,
                &mut self.row,
                room,
                &mut self.visitor,
            );
        }
        self.row.index = index;
        match &self.sweep.space.outline.elements {
            Some(elements) => self.within(elements),
            None => self.on_row(|walk| walk.visitor.row(&walk.row)),
        }
    }

    /// Visits the rows of the semigroup that was made last.
    #[inline(never)]
    fn within(&mut self, elements: &Elements) -> Flow {
        let first = self.row.index << self.first_place.0 & self.first_place.1;
        (self.row.index, self.row.elements.1) = (first, 0);
        self.on_row(|walk| match admits(&elements.gates, &walk.row)? {
            true => walk.through(elements, 0, first),
            false => ON,
        })
    }

    /// Runs the loops from this level on. Each value of each takes the next index.
    fn through(&mut self, elements: &Elements, level: usize, first: u128) -> Flow {
        let Some(own) = elements.loops.get(level) else {
            let is_kept = passes(self.sweep.own_filters(), &self.row)?;
            return if is_kept { self.visitor.row(&self.row) } else { ON };
        };
        for value in own.values(&self.row)? {
            self.row.index += 1;
            (self.row.values[own.slot], self.row.elements.1) = (value, level + 1);
            let is_early = level + 1 == elements.loops.len() && self.row.index < self.window.start;
            if self.row.index - first > limits::LIST_ITEMS as u128 {
                return Err(own.past_the_limit());
            } else if self.row.index >= self.window.end
                || !is_early
                    && admits(&own.gates, &self.row)?
                    && self.through(elements, level + 1, first)?.is_break()
            {
                return Ok(ControlFlow::Break(()));
            }
        }
        ON
    }
}

fn admits(gates: &[Program], row: &Row) -> Result<bool> {
    gates.iter().try_fold(true, |is_open, gate| Ok(is_open && gate.holds(row)?))
}

#[inline(never)]
fn passes(filters: &[RowFormula], row: &Row) -> Result<bool> {
    for filter in filters {
        if !filter.holds(row)? {
            return Ok(false);
        }
    }
    Ok(true)
}
