//! What a figure shows: series in axis coordinates, sorted into panels.

use super::scale::{Scale, extent};
use crate::Result;
use crate::chart::settings::figure::Shape;
use crate::chart::settings::style::Pen;
use crate::chart::text::label::Label;
use crate::error::invalid;

/// How far a step runs along x.
#[derive(Clone, Copy)]
pub struct Reach {
    /// Infinite where the axis has no place for one.
    pub ends: [f64; 2],
    pub closed: [bool; 2],
}

#[derive(Clone)]
pub struct Series {
    pub shape: Shape,
    pub pen: Pen,
    /// Of its markers in points, if the user has set it.
    pub radius: Option<f64>,
    /// A NaN breaks a line. A histogram's bar is given by the left end of its top, and a box by its five
    /// heights in rising order. A band and error bars have a lower and an upper point for each row.
    pub points: Vec<[f64; 2]>,
    /// Each point's coordinate on the colour bar, if it has one.
    pub colors: Vec<f64>,
    pub labels: Vec<Label>,
    /// One for each point, if the points are steps.
    pub reaches: Vec<Reach>,
}

impl Series {
    pub fn new(shape: Shape, pen: Pen, points: Vec<[f64; 2]>) -> Series {
        Series {
            shape,
            pen,
            radius: None,
            points,
            colors: Vec::new(),
            labels: Vec::new(),
            reaches: Vec::new(),
        }
    }

    /// The sum of its weights, while its points are still [x, weight].
    pub fn total(&self) -> Result<f64> {
        let total: f64 = self.points.iter().map(|[_, weight]| weight).sum();
        if !total.is_finite() || self.points.iter().any(|[_, weight]| *weight < 0.0) {
            return Err(invalid!(
                "the weights of a histogram or an `ecdf` must be 0 or more, and their sum must fit a float"
            ));
        }
        Ok(total)
    }
}

pub struct Panel {
    pub title: Option<Label>,
    pub series: Vec<Series>,
}

pub struct Content {
    pub scales: [Scale; 2],
    pub color_bar: Option<Scale>,
    pub panels: Vec<Panel>,
    pub legend: Vec<(Label, Shape, Pen)>,
    /// A heatmap's cells along each axis, by their edges.
    pub edges: [Vec<f64>; 2],
    pub bar_width: f64,
    pub note: Option<String>,
}

impl Content {
    pub fn series(&mut self) -> impl Iterator<Item = &mut Series> {
        self.panels.iter_mut().flat_map(|panel| &mut panel.series)
    }

    /// The extent of all points along one axis. For y, only those within the x axis count.
    pub fn extent(&self, axis: usize) -> Option<[f64; 2]> {
        let points =
            self.panels.iter().flat_map(|panel| &panel.series).flat_map(|series| &series.points);
        let [low, high] = self.scales[0].ends;
        extent(
            points
                .filter(|[x, _]| axis == 0 || (low - self.bar_width..=high).contains(x))
                .map(|point| point[axis]),
        )
    }
}

/// The order of points from left to right.
pub fn by_x(p: &[f64; 2], q: &[f64; 2]) -> std::cmp::Ordering {
    p[0].total_cmp(&q[0])
}
