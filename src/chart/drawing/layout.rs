//! Placing one chart's title, legend, panels and colour bar.

use std::cell::RefCell;

use super::legend::Legend;
use super::scene::{Area, Point, Scene};
use super::{color_bar, panel};
use crate::Result;
use crate::chart::data::content::Content;
use crate::chart::data::ticks::{Ticks, widest};
use crate::chart::settings::figure::{Figure, Shape};
use crate::chart::text::label::Label;
use crate::chart::text::line::{Block, Line};
use crate::chart::text::setter::Setter;
use crate::error::invalid;

/// Like every bare length here, it is in font sizes.
pub const MARGIN: f64 = 0.6;
const TITLE: f64 = 1.12;
const NARROWEST: f64 = 12.5;

/// How many of `count` panels stand in a row.
pub fn columns(count: usize, width: f64, size: f64) -> usize {
    let square = count.isqrt() + usize::from(count.isqrt().pow(2) < count);
    if count <= 3 { count } else { square }.min((width / (NARROWEST * size)) as usize).max(1)
}

pub fn title(label: &Label, setter: Setter, width: f64) -> Result<Block> {
    let room = width - 2.0 * MARGIN * setter.size;
    Setter { size: TITLE * setter.size, ..setter }.block(label, room)
}

/// What is known of a chart once its width is.
pub struct Layout<'a> {
    figure: &'a Figure,
    content: Content,
    setter: Setter,
    width: f64,
    title: Block,
    legend: Legend,
    /// One for each panel, or none.
    headings: Vec<Line>,
    /// The caption of the x axis, and any note.
    below: Block,
    columns: usize,
    /// The height of a panel over its width.
    aspect: f64,
    /// The width of a panel. The height decides the ticks and those decide the width, so it is a guess.
    guess: f64,
    /// The ticks of x, if their labels stand upright.
    upright: Option<Ticks>,
}

impl<'a> Layout<'a> {
    /// It is one of `abreast` charts in a row.
    pub fn new(
        figure: &'a Figure,
        heading: &Label,
        setter: Setter,
        width: f64,
        abreast: usize,
    ) -> Result<Self> {
        let (content, size) = (figure.content()?, setter.size);
        let room = width - 2.0 * MARGIN * size;
        let columns = columns(content.panels.len(), width, size);
        let mut below = setter.block(&content.scales[0].caption(), 0.75 * room)?;
        if let Some(note) = &content.note {
            below.0.extend(setter.block(&Label::plain(note), 0.75 * room)?.0);
        }
        let headings = content.panels.iter().flat_map(|panel| &panel.title);
        let beside = if content.color_bar.is_some() { 10.0 } else { 5.0 } * size;
        let guess = (room - beside) / columns as f64;
        Ok(Layout {
            title: title(heading, setter, width)?,
            legend: Legend::new(&content, setter, room)?,
            headings: headings.map(|heading| setter.line(heading)).collect::<Result<_>>()?,
            upright: content.scales[0].upright_ticks(guess - 3.0 * size, setter)?,
            aspect: match figure.layers[0].shape {
                Shape::Cells => 0.95,
                Shape::Strips => 0.9,
                _ => [0.58, 0.75, 0.9][(columns * abreast).min(3) - 1],
            },
            guess,
            figure,
            content,
            setter,
            width,
            below,
            columns,
        })
    }

    fn rows(&self) -> usize {
        self.content.panels.len().div_ceil(self.columns)
    }

    fn heading(&self) -> f64 {
        self.headings.iter().map(|line| line.height() + 0.15 * self.setter.size).fold(0.0, f64::max)
    }

    /// The height that the ticks of x and their labels take.
    fn numbers(&self) -> f64 {
        self.upright.as_ref().map_or(0.7 * self.setter.size, widest) + self.setter.size
    }

    /// Between panels, across and down.
    fn gaps(&self) -> [f64; 2] {
        let (size, is_full) =
            (self.setter.size, self.content.panels.len().is_multiple_of(self.columns));
        [
            1.8 * size,
            self.heading() + if is_full { 0.8 * size } else { self.numbers() + 0.3 * size },
        ]
    }

    /// The room that it needs above and below its panels.
    pub fn margins(&self) -> [f64; 2] {
        let size = self.setter.size;
        let above = self.title.height() + self.legend.height() + 0.4 * size + self.heading();
        let below = if self.figure.hide_axes { 0.0 } else { self.numbers() + self.below.height() };
        [above, below].map(|room| MARGIN * size + room)
    }

    /// A height for its panels that suits their width.
    pub fn natural_height(&self) -> f64 {
        (self.aspect * self.guess + self.gaps()[1]) * self.rows() as f64 - self.gaps()[1]
    }

    /// Draws it from its top left corner, with its panels between two heights.
    pub fn draw(&self, scene: &mut Scene, corner: Point, span: [f64; 2]) -> Result<()> {
        let Layout { content, setter, columns, .. } = self;
        let (setter, size, gaps, rows) = (*setter, setter.size, self.gaps(), self.rows());
        let no_room = || {
            invalid!(
                "the figure's text leaves no room for its panels; raise its size or lower `font_size`"
            )
        };
        let tall = (span[1] - span[0] - gaps[1] * (rows - 1) as f64) / rows as f64;
        if tall < 3.0 * size {
            return Err(no_room());
        }
        let end = corner[0] + self.width;

        let ([x, y], has_axes) = (&content.scales, !self.figure.hide_axes);
        let y_ticks = y.ticks(tall, setter, false)?;
        let beside = setter.block(&y.caption(), span[1] - span[0])?;
        let start = corner[0] + MARGIN * size;
        let left = start + if has_axes { beside.height() + size + widest(&y_ticks) } else { 0.0 };
        let right = match &content.color_bar {
            Some(scale) => {
                color_bar::draw(scene, scale, end - MARGIN * size, span, setter)? - 1.2 * size
            }
            None if self.upright.is_some() => end - MARGIN * size,
            None => end - (MARGIN * size).max(widest(&x.ticks(self.guess, setter, true)?) / 2.0),
        };
        let wide = (right - left - gaps[0] * (columns - 1) as f64) / *columns as f64;
        if wide < 3.0 * size {
            return Err(no_room());
        }
        // Over the middle of the panels, as far as its width allows.
        let middle = |width: f64| {
            ((left + right) / 2.0).min(end - MARGIN * size - width / 2.0).max(start + width / 2.0)
        };
        scene.block(
            &self.title,
            [middle(self.title.width()), corner[1] + MARGIN * size],
            0.5,
            false,
        );
        let top = span[0] - self.heading() - 0.4 * size - self.legend.height();
        self.legend.draw(scene, [middle(self.legend.width()), top]);
        if has_axes {
            scene.block(&beside, [start, (span[0] + span[1]) / 2.0], 0.5, true);
            scene.block(&self.below, [(left + right) / 2.0, span[1] + self.numbers()], 0.5, false);
        }

        let x_ticks = self.upright.clone().map_or_else(|| x.ticks(wide, setter, true), Ok)?;
        let (ticks, upright) = ([x_ticks, y_ticks], self.upright.is_some());
        let shared = RefCell::new(std::mem::take(scene));
        for (number, panel) in content.panels.iter().enumerate() {
            let (column, row) = (number % columns, number / columns);
            let [x, y] =
                [left + column as f64 * (wide + gaps[0]), span[0] + row as f64 * (tall + gaps[1])];
            let area: Area = [[x, y], [x + wide, y + tall]];
            if let Some(heading) = self.headings.get(number) {
                let heading = heading.clone().scaled((wide / heading.width).min(1.0));
                let at = [x + wide / 2.0, y - 0.15 * size - heading.room()[1]];
                shared.borrow_mut().text(&heading, at, 0.5, false);
            }
            let labelled = [number + columns >= content.panels.len(), column == 0];
            let axes = has_axes.then_some(panel::Axes { ticks: &ticks, labelled, upright });
            panel::draw(&shared, content, panel, area, axes, setter)?;
        }
        *scene = shared.into_inner();
        Ok(())
    }
}
