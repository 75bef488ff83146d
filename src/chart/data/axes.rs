//! A figure's two axes: their scales, and how far they run.

use super::content::{Content, Reach};
use super::heatmap::Side;
use super::scale::Scale;
use crate::Result;
use crate::chart::settings::figure::{Figure, Shape};
use crate::chart::text::label::Label;
use crate::error::invalid;
use crate::frame::Numbers;

/// Of one layer's rows.
#[derive(Default)]
pub struct Coordinates {
    pub xs: Vec<f64>,
    pub ys: Vec<f64>,
    /// The lower and then the upper ends of each spread.
    pub spreads: Vec<Vec<f64>>,
    /// Of each row, if the rows are steps.
    pub reaches: Vec<Reach>,
}

/// The two scales, each layer's coordinates, and the edges of a map's cells.
type Placed = ([Scale; 2], Vec<Coordinates>, [Vec<f64>; 2]);

impl Figure {
    /// The columns along an axis, each once.
    fn default_label(&self, axis: usize) -> Label {
        let (first, mut named) = (&self.layers[0], Vec::new());
        named.push(&first.columns[axis]);
        self.layers.iter().fold(Label::of(named[0], &first.frame), |label, layer| {
            let column = &layer.columns[axis];
            if named.contains(&column) {
                return label;
            }
            named.push(column);
            label.text(", ").and(Label::of(column, &layer.frame))
        })
    }

    /// Where rows are counted, the second coordinate is the row's weight.
    pub(super) fn place(&self) -> Result<Placed> {
        let first = &self.layers[0];
        if (first.shape.is_map() || first.shape == Shape::Histogram) && self.layers.len() > 1 {
            return Err(invalid!(
                "a heatmap, a map of steps or a histogram takes a `reference`, but no second series"
            ));
        }
        if first.shape == Shape::Steps && self.layers.len() > 1 {
            return Err(invalid!(
                "an `ecdf` takes a `reference` or `color_by`, but no second series"
            ));
        }
        if first.shape == Shape::Cells {
            let [x, y] = [0, 1].map(|i| Side::new(&first.frame, &first.columns[i], &self.axes[i]));
            let (x, y) = (x?, y?);
            return Ok((
                [x.scale, y.scale],
                vec![Coordinates { xs: x.coordinates, ys: y.coordinates, ..Default::default() }],
                [x.edges, y.edges],
            ));
        }
        if first.shape == Shape::Strips {
            let (x, xs, reaches) = self.stretched_axis()?;
            let y = Side::new(&first.frame, &first.columns[1], &self.axes[1])?;
            let (xs, ys) = (xs.concat(), y.coordinates);
            let steps = Coordinates { xs, ys, reaches, ..Default::default() };
            return Ok(([x, y.scale], vec![steps], [Vec::new(), y.edges]));
        }
        let axis = |i: usize| {
            let columns = self.layers.iter().flat_map(|layer| {
                let spreads =
                    layer.spreads.iter().flat_map(|spread| &spread.columns).filter(move |_| i == 1);
                [&layer.columns[i]]
                    .into_iter()
                    .chain(spreads)
                    .map(|column| Numbers::of(&layer.frame, column))
            });
            let columns = columns.collect::<Result<Vec<_>>>()?;
            let zero = Numbers { name: String::new(), floats: vec![0.0], large: Vec::new() };
            let zero = (i == 1 && first.shape.stands_on_zero()).then_some(&zero);
            let scale = Scale::new(
                &Vec::from_iter(columns.iter().chain(zero)),
                &self.axes[i],
                self.default_label(i),
            );
            let coordinates = columns
                .iter()
                .map(|column| scale.coordinates(column))
                .collect::<Result<Vec<_>>>()?;
            Result::Ok((scale, coordinates))
        };
        let (x, xs, mut reaches) = match self.ordinal_axis()? {
            Some((x, xs)) => (x, vec![xs], Vec::new()),
            None if first.shape.has_stretches() => self.stretched_axis()?,
            None => axis(0).map(|(x, xs)| (x, xs, Vec::new()))?,
        };
        let (y, ys) = match (first.shape.counts_rows(), &self.weights) {
            (true, Some(weights)) => (x.clone(), vec![Numbers::of(&first.frame, weights)?.floats]),
            (true, None) => (x.clone(), vec![vec![1.0; first.frame.height()]]),
            _ => axis(1)?,
        };
        let mut ys = ys.into_iter();
        let layers = self.layers.iter().zip(xs).map(|(layer, xs)| Coordinates {
            xs,
            ys: ys.next().unwrap_or_default(),
            spreads: ys.by_ref().take(2 * layer.spreads.len()).collect(),
            reaches: std::mem::take(&mut reaches),
        });
        Ok(([x, y], layers.collect(), Default::default()))
    }

    /// Sets the ends of the axes, and adds on the way what depends on them.
    pub(super) fn span_axes(&self, content: &mut Content) -> Result<()> {
        let first = &self.layers[0];
        match first.shape {
            Shape::Cells => {}
            Shape::Histogram => self.count_bins(content)?,
            shape if shape.has_stretches() => self.span_stretches(content)?,
            shape if shape.has_slots() => self.share_slots(content)?,
            _ => {
                let extent = content.extent(0);
                content.scales[0].span(&self.axes[0], extent, [0.04; 2])?;
            }
        }
        self.reach_guides(0, &mut content.scales[0])?;
        match first.shape {
            Shape::Boxes => content.make_boxes(),
            Shape::Steps => self.climb_steps(content)?,
            _ => {}
        }
        let is_share = first.shape == Shape::Steps && !self.axes[1].log;
        let data = if is_share { Some([0.0, 1.0]) } else { content.extent(1) };
        self.add_curves(content)?;
        if !first.shape.is_map() {
            // A curve may widen the axis, but only so far that the data stay readable.
            let ends = content.extent(1).map(|[low, high]| {
                match data.filter(|[least, most]| least < most) {
                    Some([least, most]) => {
                        [low.max(least - (most - least)), high.min(most + (most - least))]
                    }
                    None => [low, high],
                }
            });
            let ends = if is_share { data } else { ends };
            let on_zero = first.shape.stands_on_zero() && !self.axes[1].log;
            let ends = ends.map(
                |[low, high]| if on_zero { [low.min(0.0), high.max(0.0)] } else { [low, high] },
            );
            let margin = if on_zero && ends.is_none_or(|[low, _]| low == 0.0) { 0.0 } else { 0.05 };
            content.scales[1].span(&self.axes[1], ends, [margin, 0.05])?;
        }
        self.reach_guides(1, &mut content.scales[1])?;
        self.add_guides(content)
    }
}
