//! One panel, drawn by plotters.

use std::cell::RefCell;
use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::prelude::*;

use super::scene::{Area, Image, Mark, Point, Recorder, Scene, from_grid, to_grid};
use super::thinning::{clipped, thinned};
use crate::chart::data::content::{Content, Panel, Series};
use crate::chart::data::scale::Scale;
use crate::chart::data::ticks::Ticks;
use crate::chart::settings::figure::Shape;
use crate::chart::settings::style::{self, Pen, Rgb, shade, tint};
use crate::chart::text::line::Line;
use crate::chart::text::setter::Setter;
use crate::error::invalid;

/// The widths of a series' line and of a panel's frame, in font sizes.
pub const STROKE: f64 = 0.13;
pub const FRAME: f64 = 0.065;
pub const REGION_TINT: f64 = 0.25;

/// Beyond so many, points are drawn as an image.
const VECTOR_POINTS: usize = 20_000;

pub struct Axes<'a> {
    pub ticks: &'a [Ticks; 2],
    /// Whether the ticks of x and of y get their numbers.
    pub labelled: [bool; 2],
    /// Whether the labels of x read from the bottom.
    pub upright: bool,
}

/// A scale and its ticks, as plotters wants them.
pub struct Axis<'a>(&'a Scale, &'a [(f64, Line)]);

impl Ranged for Axis<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.0.share(*value).clamp(0.0, 1.0) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.1.iter().map(|(at, _)| *at).collect()
    }

    fn range(&self) -> Range<f64> {
        self.0.ends[0]..self.0.ends[1]
    }
}

impl ValueFormatter<f64> for Axis<'_> {
    fn format_ext(&self, _: &f64) -> String {
        String::new()
    }
}

pub type Chart<'a> = ChartContext<'a, Recorder<'a>, Cartesian2d<Axis<'a>, Axis<'a>>>;
pub type Drawn = Result<(), Box<dyn std::error::Error>>;

pub struct Painter<'a> {
    pub chart: Chart<'a>,
    pub scene: &'a RefCell<Scene>,
    pub content: &'a Content,
    pub area: Area,
    pub setter: Setter,
    pub size: f64,
}

pub fn draw(
    scene: &RefCell<Scene>,
    content: &Content,
    panel: &Panel,
    area: Area,
    axes: Option<Axes>,
    setter: Setter,
) -> crate::Result<()> {
    let size = setter.size;
    let attempt = || -> Drawn {
        let ([[left, top], [right, bottom]], root) =
            (area.map(|corner| corner.map(to_grid)), Recorder(scene).into_drawing_area());
        let (width, height) = root.dim_in_pixel();
        let axis = |i: usize| match &axes {
            Some(axes) => Axis(&content.scales[i], &axes.ticks[i]),
            None => Axis(&content.scales[i], &[]),
        };
        let chart = ChartBuilder::on(&root)
            .margin_top(top)
            .margin_right(width as i32 - right)
            .x_label_area_size(height as i32 - bottom)
            .y_label_area_size(left)
            .build_cartesian_2d(axis(0), axis(1))?;
        let mut painter = Painter { chart, scene, content, area, setter, size };
        painter.panel(panel)?;
        if let Some(axes) = &axes {
            let line = BLACK.stroke_width(to_grid(FRAME * size) as u32);
            let mut mesh = painter.chart.configure_mesh();
            mesh.disable_mesh()
                .axis_style(line)
                .set_all_tick_mark_size(to_grid(0.3 * size))
                .draw()?;
            scene.borrow_mut().outline(area, FRAME * size);
            painter.number(axes);
        }
        Ok(())
    };
    attempt().map_err(|cause| invalid!("{cause}"))
}

fn scattered(panel: &Panel) -> impl Iterator<Item = &Series> {
    panel.series.iter().filter(|series| series.shape == Shape::Points)
}

pub fn paint([r, g, b]: Rgb) -> RGBColor {
    RGBColor(r, g, b)
}

impl Painter<'_> {
    fn panel(&mut self, panel: &Panel) -> Drawn {
        let count =
            |panel: &Panel| scattered(panel).map(|series| series.points.len()).sum::<usize>();
        let (points, first_mark) = (count(panel), self.scene.borrow().marks.len());
        // Points shrink as panels narrow and as the fullest one fills.
        let most: usize = self.content.panels.iter().map(count).max().unwrap_or(0);
        let radius = (2.4
            * ((self.area[1][0] - self.area[0][0]) / (40.0 * self.size)).min(1.0).powf(0.7)
            / (most as f64).powf(0.3))
        .clamp(0.06, 0.3)
            * self.size;
        let is_image =
            |series: &Series| series.points.len() > VECTOR_POINTS / 100 && points > VECTOR_POINTS;
        if points > VECTOR_POINTS {
            self.point_image(scattered(panel).filter(|series| is_image(series)), radius);
        }
        panel
            .series
            .iter()
            .filter(|series| series.shape == Shape::Band)
            .for_each(|band| self.band(band));
        let histograms =
            panel.series.iter().filter(|series| series.shape == Shape::Histogram).count();
        for series in &panel.series {
            let Series { pen, points, .. } = series;
            match series.shape {
                Shape::Points if is_image(series) => {}
                Shape::Points => {
                    self.markers(series, 1, pen.radius.map_or(radius, |radius| radius * self.size))
                }
                Shape::Line => {
                    self.line(&thinned(points, self.content.scales[0].ends), *pen, false)?;
                    // On a long line, a few markers are enough to tell it from the others.
                    let marks_all = points.len() <= 40
                        || series.radius.is_some() && points.len() <= VECTOR_POINTS;
                    if marks_all
                        || series.radius.is_some()
                        || self.content.legend.iter().filter(|entry| entry.1 == Shape::Line).count()
                            > 1
                    {
                        self.markers(
                            series,
                            if marks_all { 1 } else { points.len() / 12 },
                            0.26 * self.size,
                        );
                    }
                }
                Shape::Path | Shape::Curve => {
                    self.line(points, *pen, series.shape == Shape::Curve)?
                }
                Shape::Histogram => self.histogram(series, histograms == 1)?,
                Shape::Steps => self.steps(series)?,
                Shape::Treads => self.treads(series)?,
                Shape::Strips => self.strips(series)?,
                Shape::Bars => self.bars(series)?,
                Shape::Boxes => self.boxes(series)?,
                Shape::Stems => self.stems(series),
                Shape::Rule => self.hairline(points, FRAME, pen.color),
                Shape::Pins => self.pins(series, first_mark)?,
                Shape::Band => {}
                Shape::ErrorBars => self.error_bars(series),
                Shape::Cells => self.cells(series)?,
                Shape::Region => {
                    let corners = Vec::from_iter(points.iter().map(|&point| point.into()));
                    self.chart.draw_series([Polygon::new(
                        corners,
                        paint(tint(pen.color, REGION_TINT)),
                    )])?;
                }
                Shape::Labels => {
                    for (label, point) in series.labels.iter().zip(points) {
                        let ([x, y], along) = (self.position(*point), pen.pattern as f64);
                        let at = [x + (0.7 - 1.4 * along) * self.size, y];
                        self.scene.borrow_mut().text(&self.setter.line(label)?, at, along, false);
                    }
                }
            }
        }
        Ok(())
    }

    /// Writes the ticks' labels.
    fn number(&self, axes: &Axes) {
        let ([[left, _], [_, bottom]], gap) = (self.area, 0.6 * self.size);
        let mut scene = self.scene.borrow_mut();
        for (at, label) in axes.ticks[0].iter().filter(|_| axes.labelled[0]) {
            let [x, _] = self.position([*at; 2]);
            match axes.upright {
                true => scene.text(label, [x, bottom + gap], 1.0, true),
                false => scene.text(label, [x, bottom + gap + label.capital / 2.0], 0.5, false),
            }
        }
        for (at, label) in axes.ticks[1].iter().filter(|_| axes.labelled[1]) {
            let [_, y] = self.position([*at; 2]);
            scene.text(label, [left - gap, y], 1.0, false);
        }
    }

    pub fn position(&self, point: [f64; 2]) -> Point {
        from_grid(self.chart.backend_coord(&point.into()))
    }

    pub fn ends(&self) -> [[f64; 2]; 2] {
        self.content.scales.each_ref().map(|scale| scale.ends)
    }

    pub fn is_inside(&self, point: &[f64; 2]) -> bool {
        self.ends().iter().zip(point).all(|([low, high], at)| (low..=high).contains(&at))
    }

    /// The points that lie within the axes, each with its colour.
    fn visible(&self, series: &Series) -> impl Iterator<Item = ([f64; 2], Rgb)> {
        let color = |row: usize| match series.colors.get(row).zip(self.content.color_bar.as_ref()) {
            Some((color, bar)) => shade(bar.color_share(*color)),
            None => series.pen.color,
        };
        series
            .points
            .iter()
            .enumerate()
            .filter(move |(_, point)| self.is_inside(point))
            .map(move |(row, point)| (*point, color(row)))
    }

    pub fn markers(&self, series: &Series, stride: usize, radius: f64) {
        let radius = series.radius.unwrap_or(radius);
        for (point, color) in self.visible(series).step_by(stride).filter(|_| radius > 0.0) {
            self.scene.borrow_mut().marker(
                self.position(point),
                radius,
                Pen { color, ..series.pen },
            );
        }
    }

    fn point_image<'s>(&self, all: impl Iterator<Item = &'s Series>, radius: f64) {
        let [[left, top], [right, bottom]] = self.area;
        let density = (3_000.0 / (right - left).max(bottom - top)).min(5.0);
        let size = [right - left, bottom - top].map(|length| (length * density).ceil() as usize);
        let disc = |radius: f64| {
            let reach = radius.ceil() as isize;
            let square = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| [x, y]));
            Vec::from_iter(square.filter(|[x, y]| ((x * x + y * y) as f64).sqrt() <= radius))
        };
        let all =
            Vec::from_iter(all.map(|own| (own, disc(own.radius.unwrap_or(radius) * density))));
        let mut pixels = vec![style::WHITE; size[0] * size[1]];
        for ((point, color), disc) in
            all.iter().flat_map(|(series, disc)| self.visible(series).zip(std::iter::repeat(disc)))
        {
            let [x, y] = [0, 1].map(|i| self.content.scales[i].share(point[i]));
            let [x, y] = [(x * size[0] as f64) as usize, ((1.0 - y) * size[1] as f64) as usize];
            for &[across, down] in disc {
                let [x, y] = [x.wrapping_add_signed(across), y.wrapping_add_signed(down)];
                if x < size[0] && y < size[1] {
                    pixels[y * size[0] + x] = color;
                }
            }
        }
        self.scene
            .borrow_mut()
            .marks
            .push(Mark::Image { area: self.area, image: Image { size, pixels } });
    }

    pub fn line(&mut self, points: &[[f64; 2]], pen: Pen, dashed: bool) -> Drawn {
        let stroke = paint(pen.color).stroke_width(to_grid(STROKE * self.size) as u32);
        for piece in clipped(points, self.ends()) {
            let (piece, [dash, gap]) =
                (piece.into_iter().map(<(f64, f64)>::from), pen.dashes().map(to_grid));
            match dashed {
                true => self.chart.draw_series(DashedLineSeries::new(piece, dash, gap, stroke))?,
                false => self.chart.draw_series(LineSeries::new(piece, stroke))?,
            };
        }
        Ok(())
    }

    /// A solid line of this width in font sizes.
    pub fn hairline(&self, points: &[[f64; 2]], width: f64, color: Rgb) {
        for piece in clipped(points, self.ends()) {
            let piece = Vec::from_iter(piece.into_iter().map(|point| self.position(point)));
            self.scene.borrow_mut().stroke(&piece, width * self.size, color);
        }
    }
}
