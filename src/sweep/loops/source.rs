//! What a source of rows must say, and what a point of its loops stands for.

use super::values::Axis;
use crate::arithmetic::Exact;
use crate::arithmetic::lanes::{self, EXACT};
use crate::formula::{Expr, Program, Prose};
use crate::numerical::Threes;
use crate::numerical::thin::Listing;
use crate::sweep::rows::dataset::Dataset;
use crate::sweep::rows::outline::Outline;
use crate::{NumericalSemigroup, Result};
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub struct Range {
    /// b, a, c, and then the free ones.
    pub variables: Vec<String>,
    /// As they were written, and then the defaults.
    pub conditions: Vec<Program>,
    /// How many of the sweep's filters come from them.
    pub filters: usize,
}

impl Range {
    pub fn in_words(&self) -> Prose {
        let add = |prose: Prose, condition: &Program| {
            let comma = if prose.is_empty() { prose } else { prose.text(", ") };
            comma.math(&condition.tree)
        };
        self.conditions.iter().fold(Prose::default(), add)
    }
}

/// The bounds of a part of the tree of all numerical semigroups.
#[derive(Clone)]
pub struct Limbs {
    pub genera: RangeInclusive<u8>,
    pub multiplicities: RangeInclusive<u8>,
    /// The greatest F.
    pub last: u32,
}

/// The values of the variables. For a range they are b, a, c, and then the free ones.
pub type Point = Vec<Exact>;

/// What a point stands for.
pub enum Made {
    NoRow,
    /// Valid a, b and c.
    Triple([Exact; 3]),
    Set(NumericalSemigroup),
    Numbers,
}

/// The numerators and the denominators of each value of some points.
pub type Points = Vec<[lanes::Column; 2]>;

pub trait RowSource: Send + Sync {
    fn outline(&self) -> Outline;

    /// Its rows in words.
    fn prose(&self) -> Prose;

    fn make(&self, point: &Point) -> Result<Made>;

    /// The a, b and c = n/d of so many points, with b = 0 where one is no row. The labels are left
    /// at the front of `points`. `None` leaves the points to be made one by one, with any error.
    fn triples(&self, points: &mut Points, rows: usize) -> Option<[lanes::Column; 4]> {
        triples_made(&|point| self.make(point), points, rows)
    }

    /// The same, for a source that `has_threes`.
    fn threes(&self, _points: &mut Points, _rows: usize) -> Option<Threes> {
        None
    }

    /// The values of a loop that is `Inner::Own`.
    fn axis(&self, _level: usize, _point: &Point) -> Axis {
        Axis::List([].into())
    }

    /// Their number, which may be known sooner.
    fn count(&self, level: usize, point: &Point) -> Exact {
        self.axis(level, point).count()
    }

    /// The part of the tree that has its rows, if they are not the points of loops.
    fn limbs(&self) -> Option<&Limbs> {
        None
    }

    /// Its rows, if they are a thin class. Its outermost loop then runs over their numbers.
    fn listing(&self) -> Option<&Listing> {
        None
    }

    /// Its a, b and c, if they were given one by one.
    fn listed(&self) -> &[[Exact; 3]] {
        &[]
    }

    /// Whatever else it was given one by one, for a checkpoint's fingerprint.
    fn contents(&self, _note: &mut dyn FnMut(&dyn Display)) {}

    /// Its columns, if it has any. Its outermost loop then runs over their rows.
    fn dataset(&self) -> Option<&Arc<Dataset>> {
        None
    }

    /// The same source once this tree is asked of it, if the tree reads new columns.
    fn read_by(&self, _tree: &Expr) -> Option<Arc<dyn RowSource>> {
        None
    }

    /// Its conditions, if it was given as text.
    fn range(&self) -> Option<&Range> {
        None
    }

    /// What stands before its conditions in the text of its range.
    fn opening(&self) -> &'static str {
        ""
    }

    /// Its semigroup as a formula in the variables, if the range says `S = …`.
    fn semigroup(&self) -> Option<&Program> {
        None
    }
}

/// As floats, if those are exact.
#[inline]
pub fn floats((n, d): (i64, i64)) -> Option<[f64; 2]> {
    Some([n as f64, d as f64]).filter(|[n, d]| n.abs() < EXACT && *d < EXACT)
}

/// [`RowSource::triples`], from each point in turn.
pub fn triples_made(
    make: &dyn Fn(&Point) -> Result<Made>,
    points: &Points,
    rows: usize,
) -> Option<[lanes::Column; 4]> {
    let (mut point, mut columns) = (Point::new(), [(); 4].map(|()| Vec::with_capacity(rows)));
    for row in 0..rows {
        point.clear();
        point.extend(points.iter().map(|[n, d]| Exact::Word(n.word(row), d.word(row))));
        let [[a, _], [b, _], [n, d]] = match make(&point).ok()? {
            Made::Triple([Exact::Word(a, 1), Exact::Word(b, 1), Exact::Word(n, d)]) => {
                [floats((a, 1))?, floats((b, 1))?, floats((n, d))?]
            }
            Made::NoRow => [[0.0; 2]; 3],
            _ => return None,
        };
        columns.iter_mut().zip([a, b, n, d]).for_each(|(column, value)| column.push(value));
    }
    Some(columns.map(lanes::Column::new))
}
