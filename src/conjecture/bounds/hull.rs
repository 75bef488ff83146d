//! The convex hull of two quantities' values, with the rows on its boundary.

use crate::Result;
use crate::arithmetic::Exact;
use crate::formula::Program;
use crate::search::within_limit;
use crate::search::{Resumable, Task};
use crate::sweep::{Row, RowFormula};

pub type Point = [Exact; 2];

/// Some rows, placed where the first of them lies.
#[derive(Clone)]
pub struct Mass {
    pub point: Point,
    pub rows: u128,
    pub first: u128,
}

impl Mass {
    /// From its line in a checkpoint.
    pub fn loaded(line: &[Exact]) -> Option<Mass> {
        let [x, y, rows, first] = line else { return None };
        Some(Mass { point: [x.clone(), y.clone()], rows: rows.to_u128()?, first: first.to_u128()? })
    }

    fn add(&mut self, other: Mass) {
        let rows = self.rows + other.rows;
        if other.first < self.first {
            *self = other;
        }
        self.rows = rows;
    }
}

/// The corners, anticlockwise, and one mass for the rows inside each edge. A later hull has all of
/// such an edge on its boundary or none of its inside, so one point can stand for them.
#[derive(Clone, Default)]
pub struct Hull {
    pub corners: Vec<Mass>,
    /// Those inside the edges, and any that came since `settle`.
    pub others: Vec<Mass>,
}

fn turn(p: &Point, q: &Point, r: &Point) -> std::cmp::Ordering {
    (&(&q[0] - &p[0]) * &(&r[1] - &p[1])).cmp(&(&(&q[1] - &p[1]) * &(&r[0] - &p[0])))
}

/// One of Andrew's two chains: each corner, with the rows between it and the one before.
fn chain<'a>(sorted: impl Iterator<Item = &'a Mass>) -> Vec<(Mass, Option<Mass>)> {
    let mut chain: Vec<(Mass, Option<Mass>)> = Vec::new();
    for mass in sorted {
        let mut between = None::<Mass>;
        while let [.., (p, _), (q, before)] = &chain[..]
            && let bend = turn(&p.point, &q.point, &mass.point)
            && bend.is_le()
        {
            let on_edge = [between, Some(q.clone()), before.clone()].into_iter().flatten();
            between = on_edge.filter(|_| bend.is_eq()).reduce(|mut all, more| {
                all.add(more);
                all
            });
            chain.pop();
        }
        chain.push((mass.clone(), between));
    }
    chain
}

impl Hull {
    pub fn masses(&self) -> impl Iterator<Item = &Mass> {
        self.corners.iter().chain(&self.others)
    }

    /// Settles it once that is worth the time of sorting its corners.
    fn tidy(&mut self) {
        if self.others.len() > 500 + 4 * self.corners.len() {
            self.settle();
        }
    }

    /// For three corners or more: a few edges, by their first corners, among which are all that the point
    /// lies on. The corners rise up to the `farthest`, and then fall.
    pub fn edges_near(&self, point: &Point, farthest: usize) -> Vec<usize> {
        let (lower, upper) = self.corners.split_at(farthest);
        let after = [
            lower.partition_point(|corner| corner.point < *point),
            farthest + upper.partition_point(|corner| corner.point > *point),
        ];
        let count = self.corners.len();
        let mut edges =
            Vec::from_iter(after.iter().flat_map(|k| [(k + count - 1) % count, k % count]));
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    pub fn settle(&mut self) {
        let mut all =
            [std::mem::take(&mut self.corners), std::mem::take(&mut self.others)].concat();
        all.sort_unstable_by(|x, y| x.point.cmp(&y.point));
        all.dedup_by(|later, kept| {
            let is_same = later.point == kept.point;
            if is_same {
                kept.add(later.clone());
            }
            is_same
        });
        let (lower, upper) = (chain(all.iter()), chain(all.iter().rev()));
        // A segment's inside is in both chains.
        let is_flat = lower.len() <= 2 && upper.len() <= 2;
        for (corner, between) in
            lower.into_iter().chain(upper.into_iter().skip(1).filter(|_| !is_flat))
        {
            self.corners.push(corner);
            self.others.extend(between);
        }
        self.corners.truncate(self.corners.len() - usize::from(!is_flat));
    }
}

pub struct Hulls<'a> {
    pub quantities: &'a [RowFormula; 2],
    /// The rows before this one have a hull of their own, which shows what stays as a range grows.
    pub middle: u128,
}

impl Task for Hulls<'_> {
    type State = [Hull; 2];

    fn absorb(&self, hulls: &mut [Hull; 2], row: &Row) -> Result<()> {
        let point = [self.quantities[0].rational(row)?, self.quantities[1].rational(row)?];
        let hull = &mut hulls[usize::from(row.index >= self.middle)];
        hull.others.push(Mass { point, rows: 1, first: row.index });
        hull.tidy();
        Ok(())
    }

    fn merge(&self, earlier: &mut [Hull; 2], later: [Hull; 2]) -> Result<()> {
        for (hull, more) in
            earlier.iter_mut().zip(later).filter(|(_, more)| more.masses().next().is_some())
        {
            hull.others.extend(more.corners.into_iter().chain(more.others));
            hull.tidy();
            within_limit(hull.corners.len(), "corners")?;
        }
        Ok(())
    }
}

impl Resumable for Hulls<'_> {
    fn title(&self) -> String {
        "bounds".into()
    }

    fn store(&self, hulls: &[Hull; 2]) -> Vec<Vec<Exact>> {
        let line = |Mass { point: [x, y], rows, first }: &Mass| {
            vec![x.clone(), y.clone(), (*rows).into(), (*first).into()]
        };
        hulls.iter().flat_map(Hull::masses).map(line).collect()
    }

    fn load(&self, lines: &[Vec<Exact>]) -> Option<[Hull; 2]> {
        let mut hulls = <[Hull; 2]>::default();
        for line in lines {
            let mass = Mass::loaded(line)?;
            hulls[usize::from(mass.first >= self.middle)].others.push(mass);
        }
        Some(hulls)
    }

    fn formulas(&self) -> Vec<&Program> {
        self.quantities.iter().map(|quantity| &quantity.program).collect()
    }
}
