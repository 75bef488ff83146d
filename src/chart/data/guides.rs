//! Straight reference lines and labelled points, on the axes.

use super::content::{Content, Series};
use super::scale::{Mapping, Scale, extent};
use crate::Result;
use crate::chart::settings::figure::Guide;
use crate::chart::settings::figure::{Figure, Shape};
use crate::chart::settings::style::{BLACK, Pen};
use crate::error::invalid;
use crate::text::brief;

fn coordinate(guide: &Guide, axis: usize, scale: &Scale) -> Result<Option<f64>> {
    let Some(value) = &guide.at[axis] else { return Ok(None) };
    let reason = match scale.mapping {
        Mapping::Log => "a log scale needs positive values",
        Mapping::Ordinal(_) => "it has only the values of its rows",
        _ => "that is too far from the data",
    };
    let refusal =
        || invalid!("the axis of {} has no place for {}: {reason}", scale.label, brief(value));
    scale.coordinate(value).ok_or_else(refusal).map(Some)
}

impl Figure {
    /// Lengthens an axis to hold the guides, unless its ends are fixed.
    pub(super) fn reach_guides(&self, axis: usize, scale: &mut Scale) -> Result<()> {
        let places = self.guides.iter().map(|guide| coordinate(guide, axis, scale));
        let places = extent(places.collect::<Result<Vec<_>>>()?.into_iter().flatten());
        let has_cells =
            matches!((self.layers[0].shape, axis), (Shape::Cells, _) | (Shape::Strips, 1));
        let is_free = self.axes[axis].range.is_none() && !has_cells;
        if let (true, Some([least, most]), [low, high]) = (is_free, places, scale.ends) {
            let margin = 0.04 * (high.max(most) - low.min(least));
            // Bars stay on the frame.
            let low = if least == low { low } else { low.min(least - margin) };
            scale.ends = [low, high.max(most + margin)];
        }
        Ok(())
    }

    pub(super) fn add_guides(&self, content: &mut Content) -> Result<()> {
        let [across, up] = content.scales.each_ref().map(|scale| scale.ends);
        let mut pins =
            Series::new(Shape::Pins, Pen { color: BLACK, pattern: 0, radius: None }, Vec::new());
        let (mut lines, mut pattern) = (Vec::new(), self.curves.len());
        for guide in &self.guides {
            let [x, y] = [0, 1].map(|axis| coordinate(guide, axis, &content.scales[axis]));
            let ends = match (x?, y?) {
                (Some(x), Some(y)) => {
                    pins.points.push([x, y]);
                    pins.labels.push(guide.name.clone().unwrap_or_default());
                    continue;
                }
                (x, y) => [0, 1].map(|end| [x.unwrap_or(across[end]), y.unwrap_or(up[end])]),
            };
            let pen = Pen { color: [95; 3], pattern, radius: None };
            if let Some(name) = &guide.name {
                content.legend.push((name.clone(), Shape::Curve, pen));
                pattern += 1;
            }
            let shape = if guide.name.is_some() { Shape::Curve } else { Shape::Rule };
            lines.push(Series::new(shape, pen, ends.into()));
        }
        lines.push(pins);
        content.panels.iter_mut().for_each(|panel| panel.series.extend_from_slice(&lines));
        Ok(())
    }
}
