//! The size of the page, and each chart's place on it.

use super::layout::{self, Layout, MARGIN};
use super::scene::Scene;
use crate::chart::settings::figure::{Figure, Shape};
use crate::chart::text::label::Label;
use crate::chart::text::line::Block;
use crate::chart::text::setter::Setter;
use crate::error::too_large;
use crate::{Error, Result, limits};

const POINTS_PER_MM: f64 = 72.0 / 25.4;

/// In millimetres, what fits the text of LaTeX's `article`, with room for a caption.
const ARTICLE: [f64; 2] = [120.0, 175.0];

/// Charts side by side, whose panels begin and end at the same heights.
struct Row<'a> {
    charts: &'a [Layout<'a>],
    margins: [f64; 2],
    /// Of the panels, unless the page's height is set.
    height: f64,
}

impl<'a> Row<'a> {
    fn new(charts: &'a [Layout<'a>], figures: &[Figure]) -> Row<'a> {
        let margins =
            [0, 1].map(|i| charts.iter().map(|chart| chart.margins()[i]).fold(0.0, f64::max));
        let height = |(chart, figure): (&Layout, &Figure)| match figure.height_mm {
            Some(mm) => mm * POINTS_PER_MM - margins[0] - margins[1],
            None => chart.natural_height(),
        };
        Row { charts, margins, height: charts.iter().zip(figures).map(height).fold(0.0, f64::max) }
    }
}

impl Figure {
    pub(in crate::chart) fn scene(&self) -> Result<Scene> {
        self.mistake.clone().map_or(Ok(()), Err)?;
        let setter = Setter { serif: self.serif, size: self.font_size.unwrap_or(9.0) };
        let width = self.width_mm.unwrap_or(ARTICLE[0]) * POINTS_PER_MM;
        let (own, is_one) = (self.title.clone().unwrap_or_default(), self.parts.is_empty());
        let figures = if is_one { std::slice::from_ref(self) } else { &self.parts };
        // A colour bar takes nearly half as much again as the narrowest chart.
        let has_bar = |figure: &Figure| {
            let shape = figure.layers[0].shape;
            shape.is_map() || shape == Shape::Points && figure.color_by.is_some()
        };
        let room = if figures.iter().any(has_bar) { width / 1.4 } else { width };
        let columns = layout::columns(figures.len(), room, setter.size);
        let share = width / columns as f64;
        let headings = figures.iter().zip('a'..).map(|(figure, letter)| match &figure.title {
            _ if is_one => own.clone(),
            Some(title) => Label::plain(format!("({letter}) ")).and(title.clone()),
            None => Label::plain(format!("({letter})")),
        });
        let charts = figures.iter().zip(headings).zip('a'..).map(|((figure, heading), letter)| {
            let placed =
                |error: Error| if is_one { error } else { error.at(format!("in part ({letter})")) };
            Layout::new(figure, &heading, setter, share, columns).map_err(placed)
        });
        let charts = charts.collect::<Result<Vec<_>>>()?;
        let rows = charts.chunks(columns).zip(figures.chunks(columns));
        let rows = Vec::from_iter(rows.map(|(charts, figures)| Row::new(charts, figures)));

        let title = if is_one { Block::default() } else { layout::title(&own, setter, width)? };
        let mut top = if title.0.is_empty() { 0.0 } else { MARGIN * setter.size + title.height() };
        let spare = top + rows.iter().flat_map(|row| row.margins).sum::<f64>();
        let natural: f64 = rows.iter().map(|row| row.height).sum();
        let is_sized = self.width_mm.is_some() || figures.iter().any(|one| one.height_mm.is_some());
        let height = match self.height_mm {
            Some(mm) => mm * POINTS_PER_MM,
            None if is_sized => spare + natural,
            // Many panels get flatter to fit the page, as long as they stay readable.
            None => (ARTICLE[1] * POINTS_PER_MM).clamp(spare + 0.55 * natural, spare + natural),
        };
        if height > limits::FIGURE_MILLIMETRES * POINTS_PER_MM + 1.0 {
            return Err(too_large!(
                "the figure would be taller than {} mm; set `height_mm`",
                limits::FIGURE_MILLIMETRES
            ));
        }

        let mut scene = Scene { size: [width, height], marks: Vec::new() };
        scene.block(&title, [width / 2.0, MARGIN * setter.size], 0.5, false);
        for row in rows {
            let start = top + row.margins[0];
            let end = start + (height - spare) * row.height / natural.max(1.0);
            let left = (width - share * row.charts.len() as f64) / 2.0;
            for (chart, column) in row.charts.iter().zip(0..) {
                chart.draw(&mut scene, [left + f64::from(column) * share, top], [start, end])?;
            }
            top = end + row.margins[1];
        }
        Ok(scene)
    }
}
