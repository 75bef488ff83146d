//! From a figure's layers to its content.

use super::axes::Coordinates;
use super::content::{Content, Panel, Series, by_x};
use super::groups::Groups;
use super::scale::{Scale, extent};
use crate::Result;
use crate::chart::settings::figure::{Figure, Layer, Shape};
use crate::chart::settings::style::{PALETTE, Pen};
use crate::chart::text::label::Label;
use crate::error::invalid;
use crate::frame::{Numbers, View};
use crate::text::{counted, grouped};

const PANELS: usize = 24;

impl Figure {
    pub(in crate::chart) fn content(&self) -> Result<Content> {
        self.mistake.clone().map_or(Ok(()), Err)?;
        self.with_columns()?.content_of_columns()
    }

    fn content_of_columns(&self) -> Result<Content> {
        let first = &self.layers[0];
        let facets = self.facet.as_ref().map(|column| {
            let groups = Groups::of(&first.frame, column, PANELS)?;
            groups.ok_or_else(|| {
                invalid!("{column} has more than {PANELS} values, too many for panels")
            })
        });
        let facets = facets.transpose()?.map_or(Vec::new(), |groups| groups.values);
        let title = |value: &String| {
            self.facet.as_ref().map(|column| Label::of_group(column, None, &first.frame, value))
        };
        let titles =
            if facets.is_empty() { vec![None] } else { facets.iter().map(title).collect() };
        let panels = titles.into_iter().map(|title| Panel { title, series: Vec::new() }).collect();

        let (scales, coordinates, edges) = self.place()?;
        let mut content = Content {
            scales,
            color_bar: None,
            panels,
            legend: Vec::new(),
            edges,
            bar_width: 0.0,
            note: None,
        };
        let (mut pens, mut left_out) = (0, 0);
        for (number, (layer, coordinates)) in self.layers.iter().zip(coordinates).enumerate() {
            left_out +=
                self.add_layer(&mut content, layer, number == 0, coordinates, &facets, &mut pens)?;
        }
        if left_out > 0 {
            content.note =
                Some(format!("Not shown: {} with a missing value.", counted(left_out, "row")));
        } else if self.layers.iter().all(|layer| layer.frame.height() == 0) {
            content.note = Some("The frame has no rows.".into());
        } else if content.series().any(|series| {
            series.shape == Shape::Line
                && series.points.windows(2).any(|pair| pair[0][0] == pair[1][0])
        }) {
            content.note =
                Some(format!("A line joins several rows with the same {}.", first.columns[0]));
        }
        self.span_axes(&mut content)?;
        Ok(content)
    }

    /// The colour groups of the first layer, or else its coordinates on a colour bar.
    fn colors(&self, content: &mut Content, column: &str) -> Result<(Option<Groups>, Vec<f64>)> {
        let (Layer { shape, frame, .. }, settings) = (&self.layers[0], &self.axes[2]);
        if !shape.is_map()
            && !settings.log
            && let Some(groups) = Groups::of(frame, column, PALETTE.len())?
        {
            return Ok((Some(groups), Vec::new()));
        }
        if !shape.is_map() && *shape != Shape::Points {
            return Err(invalid!(
                "only a scatter chart takes a log colour or over {} values of {column}; try `facet`",
                PALETTE.len()
            ));
        }
        let numbers = Numbers::of(frame, column)?;
        let mut scale = Scale::new(&[&numbers], settings, Label::of(column, frame));
        let colors = scale.coordinates(&numbers)?;
        match extent(colors.iter().copied()) {
            Some([low, high]) if scale.integer => scale.ends = [low - 0.5, high + 0.5],
            ends => scale.span(settings, ends, [0.0; 2])?,
        }
        content.color_bar = Some(scale);
        Ok((None, colors))
    }

    /// Returns how many rows had a missing value.
    fn add_layer(
        &self,
        content: &mut Content,
        layer: &Layer,
        is_first: bool,
        Coordinates { xs, ys, spreads, reaches }: Coordinates,
        facets: &[String],
        pens: &mut usize,
    ) -> Result<usize> {
        let column = self.color_by.as_ref().filter(|_| is_first);
        if let (Some(column), Some(_)) = (column, layer.color) {
            return Err(invalid!("the colours show {column}, so this series takes no `color`"));
        }
        let (groups, colors) =
            column.map_or(Ok((None, Vec::new())), |column| self.colors(content, column))?;
        let names: Vec<Option<Label>> = match groups.as_ref().zip(column) {
            Some((groups, column)) => {
                let own = self.axes[2].label.as_ref();
                let name = |value: &String| Some(Label::of_group(column, own, &layer.frame, value));
                groups.values.iter().map(name).collect()
            }
            None if is_first
                && layer.pen.is_none()
                && self.layers.len() > 1
                && colors.is_empty() =>
            {
                vec![layer.name.clone().or(Some(Label::of(&layer.columns[1], &layer.frame)))]
            }
            None => vec![layer.name.clone()],
        };
        let start = content.panels[0].series.len();
        let shapes = Vec::from_iter(
            [layer.shape].into_iter().chain(layer.spreads.iter().map(|spread| spread.shape)),
        );
        let own_pen = layer.nth_pen(*pens);
        for name in names {
            let pen = layer.nth_pen(*pens);
            *pens += 1;
            content.legend.extend(name.map(|name| (name, layer.shape, pen)));
            let series = shapes.iter().map(|&shape| Series {
                radius: layer.marker_size.map(|width| width / 2.0),
                ..Series::new(shape, layer.pen_of(shape, pen), Vec::new())
            });
            content.panels.iter_mut().for_each(|panel| panel.series.extend(series.clone()));
        }
        for (spread, ends) in layer.spreads.iter().zip(spreads.chunks(2)) {
            if let Some(row) = ends[0].iter().zip(&ends[1]).position(|(low, high)| low > high) {
                let ([low, high], row) = (&spread.columns, grouped(row + 1));
                return Err(invalid!(
                    "the lower end comes first, but {low} is above {high} in row {row}"
                ));
            }
            let pen = if groups.is_some() { Pen { color: PALETTE[6], ..own_pen } } else { own_pen };
            content.legend.extend(
                spread
                    .name
                    .clone()
                    .map(|name| (name, spread.shape, layer.pen_of(spread.shape, pen))),
            );
        }

        // A layer without the facet's column appears in every panel.
        let own = self.facet.as_ref().filter(|column| View::of(&layer.frame, column).is_ok());
        let own =
            own.map(|column| Groups::of(&layer.frame, column, usize::MAX)).transpose()?.flatten();
        let panel_of = |value: &String| {
            facets.iter().position(|facet| facet == value).map_or(0..0, |panel| panel..panel + 1)
        };
        let own = own.map(|own| match is_first {
            true => (Vec::from_iter((0..facets.len()).map(|panel| panel..panel + 1)), own.of_row),
            false => (own.values.iter().map(panel_of).collect(), own.of_row),
        });
        let labels =
            (layer.shape == Shape::Labels).then(|| View::of(&layer.frame, "label")).transpose()?;
        let mut left_out = 0;
        for (row, point) in xs.into_iter().zip(ys).map(<[f64; 2]>::from).enumerate() {
            let color = colors.get(row).copied();
            let is_missing = point.into_iter().chain(color).any(f64::is_nan);
            left_out += usize::from(is_missing || spreads.iter().any(|ends| ends[row].is_nan()));
            if point[0].is_nan() || is_missing && layer.shape != Shape::Line {
                continue;
            }
            let panels = own.as_ref().map_or(0..content.panels.len(), |(panels, of_row)| {
                panels[of_row[row] as usize].clone()
            });
            let group = groups.as_ref().map_or(0, |groups| groups.of_row[row] as usize);
            for panel in &mut content.panels[panels] {
                let series = &mut panel.series[start + group * shapes.len()..];
                series[0].points.push(point);
                series[0].colors.extend(color);
                series[0].reaches.extend(reaches.get(row));
                series[0]
                    .labels
                    .extend(labels.as_ref().map(|labels| Label::plain(labels.get(row))));
                for (number, ends) in spreads.iter().enumerate() {
                    series[1 + number / 2].points.push([point[0], ends[row]]);
                }
            }
        }
        for series in
            content.series().filter(|series| matches!(series.shape, Shape::Line | Shape::Band))
        {
            series.points.sort_by(by_x);
        }
        Ok(left_out)
    }
}
