//! The places of bars, stems and boxes along the x axis.

use super::content::Content;
use super::groups::Groups;
use super::scale::{Scale, distinct, extent};
use crate::Result;
use crate::chart::settings::figure::{Figure, MOST_BINS, Shape};
use crate::chart::text::label::Label;
use crate::error::{invalid, too_large};
use crate::frame::{Datum, Numbers, View};
use crate::text::grouped;

/// The most names, and the most numbers, that are set side by side.
const NAMES: usize = 200;
const NUMBERS: usize = 40;

fn least_gap(distinct: &[f64]) -> f64 {
    distinct.windows(2).map(|pair| pair[1] - pair[0]).reduce(f64::min).unwrap_or(1.0)
}

impl Figure {
    /// An x axis with its values side by side, if they are names, or numbers that would leave most
    /// slots empty. Whatever else lies along that axis needs true distances.
    pub(super) fn ordinal_axis(&self) -> Result<Option<(Scale, Vec<f64>)>> {
        let (first, settings) = (&self.layers[0], &self.axes[0]);
        let is_alone = self.layers.len() == 1
            && self.curves.is_empty()
            && self.guides.iter().all(|guide| guide.at[0].is_none());
        if !first.shape.has_slots() || !is_alone || settings.log || settings.range.is_some() {
            return Ok(None);
        }
        let (frame, column) = (&first.frame, &first.columns[0]);
        let is_number = |value: Datum| value.is_number() || matches!(value, Datum::Null);
        let groups = if View::of(frame, column)?.values().all(is_number) {
            let values = distinct(Numbers::of(frame, column)?.floats.into_iter());
            let span = extent(values.iter().copied()).map_or(0.0, |[low, high]| high - low);
            let is_dense = span / least_gap(&values) < 3.0 * values.len() as f64;
            let keeps_distances = match first.shape {
                Shape::Stems => true,
                Shape::Bars => is_dense && values.len() > 2,
                _ => false,
            };
            Groups::of(frame, column, NUMBERS)?.filter(|_| !keeps_distances)
        } else {
            let refusal =
                || too_large!("{column} has more than {NAMES} names, too many for an axis");
            Some(Groups::of(frame, column, NAMES)?.ok_or_else(refusal)?)
        };
        Ok(groups.map(|groups| Scale::ordinal(groups, settings, Label::of(column, frame))))
    }

    /// Sets the x axis and the width of a bar, and moves the colour groups apart where they share a slot.
    pub(super) fn share_slots(&self, content: &mut Content) -> Result<()> {
        let (shape, column) = (self.layers[0].shape, &self.layers[0].columns[0]);
        let (mut groups, mut is_shared, mut all) = (0, false, Vec::new());
        for panel in &content.panels {
            let own = Vec::from_iter(panel.series.iter().filter(|series| series.shape == shape));
            let mut slots = Vec::new();
            for series in &own {
                let taken = distinct(series.points.iter().map(|[x, _]| *x));
                if taken.len() > MOST_BINS {
                    let most = grouped(MOST_BINS);
                    return Err(too_large!(
                        "this chart takes at most {most} values of {column}; use `line`"
                    ));
                }
                if shape != Shape::Boxes && taken.len() < series.points.len() {
                    return Err(invalid!(
                        "several rows have the same {column}, and a bar or a stem shows one; use `summarise_by`, `color_by` or `facet`"
                    ));
                }
                slots.extend(taken);
            }
            is_shared |= distinct(slots.iter().copied()).len() < slots.len();
            groups = own.len();
            all.extend(slots);
        }
        let (gap, extent) = (least_gap(&distinct(all.into_iter())), content.extent(0));
        if !content.scales[0].is_ordinal() {
            let ends = extent.map(|[low, high]| [low - gap / 2.0, high + gap / 2.0]);
            content.scales[0].span(&self.axes[0], ends, [0.015; 2])?;
        }
        let width = 0.8 * gap / if is_shared { groups as f64 } else { 1.0 };
        content.bar_width = width;
        // The first layer has the first pens.
        for series in content.series().filter(|series| is_shared && series.pen.pattern < groups) {
            let shift = width * (series.pen.pattern as f64 - (groups - 1) as f64 / 2.0);
            series.points.iter_mut().for_each(|[x, _]| *x += shift);
        }
        Ok(())
    }
}
