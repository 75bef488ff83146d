//! Frames and semigroups into figures, and figures into files.
//!
//! A [`Figure`] only holds settings. To draw it, `data` turns its layers into series in axis
//! coordinates, `text` sets its labels, and `drawing` places the panels and has plotters draw each
//! into a scene. `output` writes that one scene as SVG, PDF or PNG, so the three always agree.

mod data;
mod drawing;
mod output;
mod settings;
mod text;

use polars::prelude::DataFrame;

pub use settings::figure::Figure;
use settings::figure::Shape;

use crate::frame::sealed::Sealed;
use crate::{AsFormula, Formula};

/// One-line charts of a polars `DataFrame`, by columns or by formulas in them, which may be
/// [`given`](AsFormula::given) numbers. Exact text, such as `"3/2"`
/// or a thousand digits, counts as numbers. Rows with a null are left out, and the figure says so.
///
/// ```
/// # use propmod::prelude::*;
/// # let folder = tempfile::tempdir()?;
/// let t = Sweep::over("b <= 60, c in {1, 2}")?.table()?;
/// t.heatmap("a", "b", "recursion_depth").facet("c").save(folder.path().join("depth.pdf"))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Charts: Sealed {
    /// The points joined in the order of x.
    fn line(&self, x: impl AsFormula, y: impl AsFormula) -> Figure;

    /// A point for each row. More than 20,000 in a panel become an image inside the vector figure.
    fn scatter(&self, x: impl AsFormula, y: impl AsFormula) -> Figure;

    /// A bar from 0 to y for each row. Names, and a few unevenly spaced numbers, are set side by side.
    fn bar(&self, x: impl AsFormula, y: impl AsFormula) -> Figure;

    /// A thin line from 0 to y for each row, with a point at its end.
    fn stem(&self, x: impl AsFormula, y: impl AsFormula) -> Figure;

    /// The number of rows in each bin of x.
    fn histogram(&self, x: impl AsFormula) -> Figure;

    /// The empirical distribution function: the share of the rows whose value is at most x.
    fn ecdf(&self, x: impl AsFormula) -> Figure;

    /// For each value of `group`, a box from the lower to the upper quartile of y, with the median
    /// across it. Whiskers reach the farthest values within 1.5 box lengths, and the rest are points.
    /// Quartiles are interpolated linearly. On a log axis, all this is done with the logarithms.
    fn box_plot(&self, group: impl AsFormula, y: impl AsFormula) -> Figure;

    /// A coloured cell for each row, with a colour bar. No two rows of a panel may share a cell.
    /// Unevenly spaced values of x or y are set side by side, unless the axis is logarithmic.
    /// More than 10,000 cells in a panel become an image inside the vector figure.
    fn heatmap(&self, x: impl AsFormula, y: impl AsFormula, value: impl AsFormula) -> Figure;

    /// y against c, from the steps of a range with `c in Q`. An end that belongs to its step is a
    /// filled point, and any other an open one. A step without end runs to the frame, as one from 0
    /// does on a log axis. Each pair (a, b) has a colour of its own.
    fn staircase(&self, y: impl AsFormula) -> Figure;

    /// A map of `value` over the plane of c and y, such as `"a"`, with a rectangle for each step and a
    /// colour bar. No two steps of a panel may overlap. More than 10,000 become an image.
    fn step_map(&self, y: impl AsFormula, value: impl AsFormula) -> Figure;
}

impl Charts for DataFrame {
    fn line(&self, x: impl AsFormula, y: impl AsFormula) -> Figure {
        Figure::chart(Shape::Line, self, [Formula::of(&x), Formula::of(&y)])
    }

    fn scatter(&self, x: impl AsFormula, y: impl AsFormula) -> Figure {
        Figure::chart(Shape::Points, self, [Formula::of(&x), Formula::of(&y)])
    }

    fn bar(&self, x: impl AsFormula, y: impl AsFormula) -> Figure {
        Figure::chart(Shape::Bars, self, [Formula::of(&x), Formula::of(&y)])
    }

    fn stem(&self, x: impl AsFormula, y: impl AsFormula) -> Figure {
        Figure::chart(Shape::Stems, self, [Formula::of(&x), Formula::of(&y)])
    }

    fn histogram(&self, x: impl AsFormula) -> Figure {
        Figure::chart(Shape::Histogram, self, [Formula::of(&x), Formula::of(&x)])
    }

    fn ecdf(&self, x: impl AsFormula) -> Figure {
        Figure::chart(Shape::Steps, self, [Formula::of(&x), Formula::of(&x)])
    }

    fn box_plot(&self, group: impl AsFormula, y: impl AsFormula) -> Figure {
        Figure::chart(Shape::Boxes, self, [Formula::of(&group), Formula::of(&y)])
    }

    fn heatmap(&self, x: impl AsFormula, y: impl AsFormula, value: impl AsFormula) -> Figure {
        Figure::chart(Shape::Cells, self, [Formula::of(&x), Formula::of(&y)]).color_by(value)
    }

    fn staircase(&self, y: impl AsFormula) -> Figure {
        Figure::chart(Shape::Treads, self, [Formula::of("c"), Formula::of(&y)])
    }

    fn step_map(&self, y: impl AsFormula, value: impl AsFormula) -> Figure {
        Figure::chart(Shape::Strips, self, [Formula::of("c"), Formula::of(&y)]).color_by(value)
    }
}
