//! Gathering points into blocks.

use super::{Block, Semigroups, chosen};
use crate::arithmetic::Exact;
use crate::arithmetic::lanes::{Column, Growing, Unit};
use crate::formula::{Columns, Evaluation, Fractions, Place};
use crate::semigroup::Parameters;
use crate::sweep::loops::dependent::Dependent;
use crate::sweep::loops::numbering::Stretch;
use crate::sweep::loops::source::{Point, Points, floats};
use crate::sweep::loops::space::{Inner, Loop};
use crate::sweep::loops::values::Axis;
use crate::sweep::rows::shape::Shape;
use crate::sweep::settings::Sweep;

impl Columns for Points {
    fn slot(&self, place: Place) -> Option<Fractions<'_>> {
        let Place::Variable(position) = place else { return None };
        self.get(position).map(|[n, d]| Fractions::of(n, Some(d)))
    }
}

/// Consecutive points that wait to become a block.
#[derive(Default)]
pub struct Gathered {
    variables: Vec<[Growing; 2]>,
    pub rows: usize,
}

/// Adds `count` rows with one value.
#[inline]
fn add([numerators, denominators]: &mut [Growing; 2], value: &Exact, count: usize) -> Option<()> {
    let &Exact::Word(n, d) = value else { return None };
    let [n, d] = floats((n, d))?;
    numerators.add([n, 0.0], count);
    denominators.add([d, 0.0], count);
    Some(())
}

/// Adds `count` consecutive values of the axis.
fn add_run(variable: &mut [Growing; 2], axis: &Axis, start: u128, count: usize) -> Option<()> {
    let ends = [start, start + count as u128 - 1].map(|end| axis.words_at(end).and_then(floats));
    if let (Axis::Steps { step: Exact::Word(step, 1), .. }, [Some([first, _]), Some(_)]) =
        (axis, ends)
    {
        variable[0].add([first, if count > 1 { *step as f64 } else { 0.0 }], count);
        variable[1].add([1.0, 0.0], count);
        return Some(());
    }
    (start..start + count as u128).try_for_each(|position| add(variable, &axis.get(position), 1))
}

impl Gathered {
    /// Adds a point, unless floats cannot hold it.
    pub fn push(&mut self, point: &Point) -> Option<()> {
        self.variables.resize_with(point.len(), Default::default);
        self.variables
            .iter_mut()
            .zip(point)
            .try_for_each(|(column, value)| add(column, value, 1))?;
        self.rows += 1;
        Some(())
    }

    /// The same for a stretch's first points. Its running loops are the first `running` of `loops`.
    pub fn extend(
        &mut self,
        stretch: &Stretch,
        loops: &[Loop],
        running: usize,
        count: usize,
    ) -> Option<()> {
        let Stretch { point, axes: [middle, inner], skipped, .. } = stretch;
        let [y, z] = [0, running - 1].map(|inward| loops[inward].variable);
        self.variables.resize_with(point.len(), Default::default);
        for (variable, value) in point.iter().enumerate() {
            if variable != y && variable != z {
                add(&mut self.variables[variable], value, count)?;
            }
        }
        let width = inner.count().to_u128()?;
        if width == 1 {
            add_run(&mut self.variables[y], middle, *skipped, count)?;
            if z != y {
                add(&mut self.variables[z], &inner.get(0), count)?;
            }
            self.rows += count;
            return Some(());
        }
        let (mut j, k) = (skipped / width, skipped % width);
        let at_most = |x: u128, most: usize| x.min(most as u128) as usize;
        let (first_run, period) = (at_most(width - k, count), at_most(width, count));
        add_run(&mut self.variables[z], inner, k, first_run)?;
        if period > first_run {
            add_run(&mut self.variables[z], inner, 0, period - first_run)?;
        }
        self.variables[z].iter_mut().for_each(|column| column.repeat(period, count - period));
        let (mut run, mut left) = (first_run, count);
        while left > 0 {
            add(&mut self.variables[y], &middle.get(j), run)?;
            (j, left) = (j + 1, left - run);
            run = period.min(left);
        }
        self.rows += count;
        Some(())
    }

    /// The block of those points that are rows, if there are any, or `None` if that is not certain.
    /// The conditions of `loops` are still to be applied, and their definitions after the running ones.
    pub fn block(
        self,
        sweep: &Sweep,
        unit: Unit,
        first: u128,
        (loops, running): (&[Loop], usize),
    ) -> Option<Option<Block>> {
        sweep.space.outline.has_blocks().then_some(())?;
        let finish = |variable: [Growing; 2]| variable.map(|column| column.finish(self.rows));
        let mut points = Points::from_iter(self.variables.into_iter().map(finish));
        let mut places = Vec::from_iter(0..self.rows as u16);
        for (level, Loop { variable, values, gates }) in loops.iter().enumerate() {
            if level >= running
                && let Inner::Dependent(rule) = values
                && let Dependent::Defined(value) = &**rule
            {
                points[*variable] = Evaluation { unit, source: &points }.certain(&value.tree)?;
            }
            for gate in gates {
                let truths = Evaluation { unit, source: &points }.integers(&gate.tree)?;
                let rows = chosen(unit, &truths, places.len())?;
                if !keep(rows, &mut places, points.iter_mut().flatten()) {
                    return Some(None);
                }
            }
        }
        if sweep.space.outline.shape == Shape::Set {
            let semigroups =
                Semigroups::Threes(sweep.space.source.threes(&mut points, places.len())?);
            return Some(Some(Block { unit, semigroups, labels: points, first, places }));
        }
        let mut triples = sweep.space.source.triples(&mut points, places.len())?;
        points.truncate(sweep.space.outline.labels.len());
        if sweep.space.outline.skips {
            let rows = triples[1].positive_rows(places.len());
            if !keep(rows, &mut places, points.iter_mut().flatten().chain(&mut triples)) {
                return Some(None);
            }
        }
        let block = Block {
            unit,
            semigroups: Semigroups::Triples(Parameters::new(unit, triples)?),
            labels: points,
            first,
            places,
        };
        Some(Some(block))
    }
}

/// Keeps these rows of the places and the columns, and says whether there are any.
fn keep<'a>(
    rows: Vec<u16>,
    places: &mut Vec<u16>,
    columns: impl Iterator<Item = &'a mut Column>,
) -> bool {
    if (1..places.len()).contains(&rows.len()) {
        columns.for_each(|column| column.keep(&rows));
    }
    // Unless some were dropped before, each row is in its own place.
    *places = match places.last() {
        Some(&last) if usize::from(last) + 1 == places.len() => rows,
        _ => rows.iter().map(|&row| places[usize::from(row)]).collect(),
    };
    !places.is_empty()
}
