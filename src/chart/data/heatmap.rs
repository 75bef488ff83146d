//! A heatmap's cells.

use polars::prelude::DataFrame;

use super::groups::Groups;
use super::scale::{Scale, distinct, extent};
use crate::Result;
use crate::chart::settings::figure::AxisSettings;
use crate::chart::text::label::Label;
use crate::error::invalid;
use crate::frame::Numbers;
use crate::text::grouped;

/// The most cells along one side.
const SIDE: usize = 100_000;

/// One side of a heatmap.
pub struct Side {
    pub scale: Scale,
    pub coordinates: Vec<f64>,
    /// Of its cells, in rising order.
    pub edges: Vec<f64>,
}

impl Side {
    fn even(scale: Scale, coordinates: Vec<f64>, cells: usize) -> Side {
        let [low, high] = scale.ends;
        let edges = (0..=cells).map(|edge| low + (high - low) * edge as f64 / cells as f64);
        Side { scale, coordinates, edges: edges.collect() }
    }

    /// Each cell reaches halfway to its neighbours.
    fn logarithmic(mut scale: Scale, coordinates: Vec<f64>) -> Side {
        let centres = distinct(coordinates.iter().copied());
        let mut edges = Vec::from_iter(centres.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0));
        let [first, last] = extent(centres.into_iter()).unwrap_or([0.0; 2]);
        scale.ends = match extent(edges.iter().copied()) {
            Some([low, high]) => [2.0 * first - low, 2.0 * last - high],
            None => [first - 0.5, last + 0.5],
        };
        edges.insert(0, scale.ends[0]);
        edges.push(scale.ends[1]);
        Side { scale, coordinates, edges }
    }

    /// Integers keep their distances if that leaves few cells empty.
    pub fn new(frame: &DataFrame, column: &str, settings: &AxisSettings) -> Result<Side> {
        if settings.range.is_some() {
            return Err(invalid!("a heatmap's axis of {column} takes no range; `keep` fewer rows"));
        }
        let groups = Groups::of(frame, column, SIDE)?;
        let groups = groups.ok_or_else(|| {
            invalid!("a heatmap has at most {} values of {column}; use `scatter`", grouped(SIDE))
        })?;
        if settings.log {
            let numbers = Numbers::of(frame, column)?;
            let scale = Scale::new(&[&numbers], settings, Label::of(column, frame));
            let coordinates = scale.coordinates(&numbers)?;
            return Ok(Side::logarithmic(scale, coordinates));
        }
        if let Ok(numbers) = Numbers::of(frame, column)
            && let mut scale = Scale::new(&[&numbers], settings, Label::of(column, frame))
            && let (true, coordinates) = (scale.integer, scale.coordinates(&numbers)?)
            && let Some([low, high]) = extent(coordinates.iter().copied())
        {
            let step = coordinates
                .iter()
                .fold(0, |step, x| num_integer::gcd(step, (x - low) as i64))
                .max(1) as f64;
            let cells = ((high - low) / step) as usize + 1;
            if cells <= 3 * groups.values.len() {
                scale.ends = [low - step / 2.0, high + step / 2.0];
                return Ok(Side::even(scale, coordinates, cells));
            }
        }
        let (cells, label) = (groups.values.len().max(1), Label::of(column, frame));
        let (scale, coordinates) = Scale::ordinal(groups, settings, label);
        Ok(Side::even(scale, coordinates, cells))
    }
}

/// The cell along one side that holds a coordinate.
pub fn cell(edges: &[f64], at: f64) -> usize {
    edges[1..edges.len() - 1].partition_point(|edge| *edge <= at)
}

/// The column and the row, from the bottom, of each point.
pub fn positions(
    points: &[[f64; 2]],
    scales: &[Scale; 2],
    edges: &[Vec<f64>; 2],
) -> Result<Vec<[usize; 2]>> {
    let position = |point: &[f64; 2]| [0, 1].map(|i| cell(&edges[i], point[i]));
    let positions: Vec<[usize; 2]> = points.iter().map(position).collect();
    let mut sorted = Vec::from_iter(positions.iter().map(|[x, y]| y * edges[0].len() + x));
    sorted.sort_unstable();
    if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
        let [x, y] = scales.each_ref().map(|scale| &scale.label);
        return Err(invalid!(
            "several rows have the same {x} and {y}, and a heatmap's cell shows one; use `facet`, a filter or `group_by`"
        ));
    }
    Ok(positions)
}
