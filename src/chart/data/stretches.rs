//! Steps in c along the x axis.

use polars::prelude::{Column, DataFrame};

use super::content::{Content, Reach};
use super::groups::Groups;
use super::scale::{Scale, extent};
use crate::Result;
use crate::chart::settings::figure::{Figure, Shape};
use crate::chart::settings::style::PALETTE;
use crate::chart::text::label::Label;
use crate::error::invalid;
use crate::frame::stretch::{ENDS, Stretch, keys, varies};
use crate::frame::{Numbers, View, from_polars};
use crate::text::listed;

/// The share of the other steps' extent that a step gets where it runs off the axis.
const RUN_OFF: f64 = 0.1;

impl Figure {
    /// The columns that tell its staircases apart within a panel.
    fn varying(&self) -> Result<Vec<View>> {
        let frame = &self.layers[0].frame;
        let names = keys(frame).filter(|name| self.facet.as_deref() != Some(name));
        let mut views = names.map(|name| View::of(frame, name)).collect::<Result<Vec<_>>>()?;
        views.retain(varies);
        Ok(views)
    }

    /// Gives each staircase a colour, if there are several.
    pub(super) fn color_by_pair(&mut self) -> Result<()> {
        Stretch::all(&self.layers[0].frame)?;
        let (views, frame) = (self.varying()?, &self.layers[0].frame);
        let names = listed(views.iter().map(|view| &view.name));
        let (column, frame) = match &views[..] {
            [] => return Ok(()),
            [_] => (names, frame.clone()),
            _ => {
                let tuple = |row| format!("({})", listed(views.iter().map(|view| view.get(row))));
                let tuples = Vec::from_iter((0..frame.height()).map(tuple));
                let label = Label::plain("(").and(Label::of(&names, frame)).text(")");
                self.axes[2].label.get_or_insert(label);
                let column = format!("({names})");
                let tuples = Column::new(column.as_str().into(), tuples);
                let columns = [frame.columns(), &[tuples]].concat();
                (column, DataFrame::new(frame.height(), columns).map_err(from_polars)?)
            }
        };
        if Groups::of(&frame, &column, PALETTE.len())?.is_none() {
            return Err(invalid!(
                "{column} has more than {} values, too many for staircases; use `keep`, `facet` or `step_map`",
                PALETTE.len()
            ));
        }
        (self.color_by, self.layers[0].frame) = (Some(column), frame);
        Ok(())
    }

    /// The x axis, each layer's coordinates on it, and the reach of each step.
    pub(super) fn stretched_axis(&self) -> Result<(Scale, Vec<Vec<f64>>, Vec<Reach>)> {
        let (frame, settings) = (&self.layers[0].frame, &self.axes[0]);
        let stretches = Stretch::all(frame)?;
        if self.layers[0].shape == Shape::Strips {
            self.refuse_overlaps(&stretches)?;
        }
        let later =
            self.layers[1..].iter().map(|layer| Numbers::of(&layer.frame, &layer.columns[0]));
        let columns = ENDS.iter().map(|end| Numbers::of(frame, end)).chain(later);
        let mut columns = columns.collect::<Result<Vec<_>>>()?;
        if settings.log {
            let ends = columns[..ENDS.len()].iter_mut().flat_map(|column| &mut column.floats);
            ends.filter(|end| **end == 0.0).for_each(|end| *end = f64::NAN);
        }
        let scale = Scale::new(&Vec::from_iter(&columns), settings, Label::of("c", frame));
        let all = columns.iter().map(|column| scale.coordinates(column));
        let mut all = all.collect::<Result<Vec<_>>>()?;
        let tos = all.remove(1);
        // The greater or the lesser of a NaN and a number is the number.
        let reach = |((from, to), stretch): ((&f64, f64), &Stretch)| Reach {
            ends: [from.max(f64::NEG_INFINITY), to.min(f64::INFINITY)],
            closed: stretch.closed,
        };
        let reaches = Vec::from_iter(all[0].iter().zip(tos).zip(&stretches).map(reach));
        all[0] = reaches.iter().map(|reach| reach.ends[0]).collect();
        Ok((Scale { integer: false, ..scale }, all, reaches))
    }

    /// On a map, one of two steps that overlap would hide the other.
    fn refuse_overlaps(&self, stretches: &[Stretch]) -> Result<()> {
        let (frame, y) = (&self.layers[0].frame, &self.layers[0].columns[1]);
        let groups = self.facet.iter().chain([y]).map(|name| Groups::of(frame, name, usize::MAX));
        let groups = groups.collect::<Result<Vec<_>>>()?;
        let line = |row: usize| groups.iter().flatten().map(move |groups| groups.of_row[row]);
        let mut rows = Vec::from_iter(0..stretches.len());
        let start = |row: usize| (&stretches[row].from, !stretches[row].closed[0]);
        rows.sort_by(|&i, &j| line(i).cmp(line(j)).then_with(|| start(i).cmp(&start(j))));
        let overlap = |pair: &[usize]| {
            line(pair[0]).eq(line(pair[1])) && !stretches[pair[0]].is_below(&stretches[pair[1]])
        };
        match rows.windows(2).any(overlap) {
            true => Err(invalid!(
                "several steps have the same {y} and c, and a map shows one; use `facet` or `keep`"
            )),
            false => Ok(()),
        }
    }

    /// Sets the ends of the x axis, and leaves out the steps beyond a range that was asked for.
    pub(super) fn span_stretches(&self, content: &mut Content) -> Result<()> {
        let points = content.extent(0).into_iter().flatten();
        let ends = Vec::from_iter(
            content.series().flat_map(|series| &series.reaches).flat_map(|reach| reach.ends),
        );
        let margin = [f64::NEG_INFINITY, f64::INFINITY].map(|endless| match self.layers[0].shape {
            _ if ends.contains(&endless) => RUN_OFF,
            Shape::Treads => 0.04,
            _ => 0.0,
        });
        let extent = match extent(ends.iter().copied().chain(points)) {
            // All that there is, is one step from a number on.
            Some([low, high]) if low == high && !self.axes[0].log && margin[1] == RUN_OFF => {
                Some([low, low + low.max(1.0)])
            }
            extent => extent,
        };
        content.scales[0].span(&self.axes[0], extent, margin)?;
        let [low, high] = content.scales[0].ends;
        for series in content.series().filter(|series| series.shape.has_stretches()) {
            let is_shown = |reach: &Reach| low <= reach.ends[1] && reach.ends[0] <= high;
            let rows = Vec::from_iter(
                (0..series.reaches.len()).filter(|row| is_shown(&series.reaches[*row])),
            );
            series.points = rows
                .iter()
                .map(|&row| [series.points[row][0].max(low), series.points[row][1]])
                .collect();
            series.colors =
                rows.iter().filter_map(|&row| series.colors.get(row).copied()).collect();
            series.reaches.retain(is_shown);
        }
        Ok(())
    }
}
