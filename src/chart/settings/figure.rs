//! A figure's settings.

use std::fmt;
use std::sync::Arc;

use polars::prelude::DataFrame;

use super::style::{BLACK, COLOR_NAMES, Pen, Rgb, color_named};
use crate::arithmetic::Exact;
use crate::chart::text::label::Label;
use crate::error::invalid;
use crate::text::{brief, listed};
use crate::{AsFormula, Error, Fit, Formula, limits};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Line,
    /// A line in row order.
    Path,
    /// A dashed line.
    Curve,
    /// A thin line.
    Rule,
    Points,
    Histogram,
    /// An empirical distribution function.
    Steps,
    /// A level line over each stretch of c, with open or closed ends.
    Treads,
    /// A coloured rectangle over each stretch of c.
    Strips,
    Bars,
    Stems,
    Boxes,
    Cells,
    Band,
    ErrorBars,
    /// A filled polygon.
    Region,
    /// The column `label`, written beside each point.
    Labels,
    /// Points whose labels find their own places.
    Pins,
}

impl Shape {
    /// Whether each value of x has a slot, which the colour groups share.
    pub fn has_slots(self) -> bool {
        matches!(self, Shape::Bars | Shape::Stems | Shape::Boxes)
    }

    /// Whether its heights come from counting rows, and not from a column.
    pub fn counts_rows(self) -> bool {
        matches!(self, Shape::Histogram | Shape::Steps)
    }

    /// Whether each row is a stretch of c, which runs along x.
    pub fn has_stretches(self) -> bool {
        matches!(self, Shape::Treads | Shape::Strips)
    }

    /// Whether it fills the plane with the colours of a colour bar.
    pub fn is_map(self) -> bool {
        matches!(self, Shape::Cells | Shape::Strips)
    }

    pub fn stands_on_zero(self) -> bool {
        matches!(self, Shape::Histogram | Shape::Bars | Shape::Stems)
    }
}

/// A point, or a line along the axis on which it has no value.
#[derive(Clone)]
pub struct Guide {
    pub at: [Option<Exact>; 2],
    pub name: Option<Label>,
}

/// A stretch of y at each row of a layer.
#[derive(Clone)]
pub struct Spread {
    pub shape: Shape,
    /// Of its lower and its upper end.
    pub columns: [String; 2],
    pub name: Option<Label>,
}

#[derive(Clone)]
pub struct Layer {
    pub shape: Shape,
    pub frame: DataFrame,
    pub columns: [String; 2],
    /// Its entry in the legend.
    pub name: Option<Label>,
    pub pen: Option<Pen>,
    /// The user's own.
    pub color: Option<Rgb>,
    /// The width of a marker in points, if the user has set it.
    pub marker_size: Option<f64>,
    pub spreads: Vec<Spread>,
}

impl Layer {
    pub fn new(shape: Shape, frame: &DataFrame, x: &str, y: &str) -> Layer {
        Layer {
            shape,
            frame: frame.clone(),
            columns: [x.into(), y.into()],
            name: None,
            pen: None,
            color: None,
            marker_size: None,
            spreads: Vec::new(),
        }
    }

    /// Its pen, if it is the series of this number.
    pub fn nth_pen(&self, number: usize) -> Pen {
        let pen = self.pen.unwrap_or(Pen::nth(number));
        Pen { color: self.color.unwrap_or(pen.color), ..pen }
    }

    /// Error bars are black where they would vanish against a bar.
    pub fn pen_of(&self, shape: Shape, pen: Pen) -> Pen {
        if (self.shape, shape) == (Shape::Bars, Shape::ErrorBars) {
            Pen { color: BLACK, ..pen }
        } else {
            pen
        }
    }

    pub fn named(self, name: Label) -> Layer {
        Layer { name: Some(name), ..self }
    }
}

/// From x and ln x to y and ln y. The logarithms serve where the values are too large for floats.
pub type Curve = Arc<dyn Fn([f64; 2]) -> [f64; 2] + Send + Sync>;

#[derive(Clone, Default)]
pub struct AxisSettings {
    pub label: Option<Label>,
    pub log: bool,
    pub range: Option<[f64; 2]>,
}

pub const MOST_BINS: usize = 10_000;

#[derive(Clone, Copy)]
pub enum Bins {
    Count(usize),
    Width(f64),
}

/// What [`Figure::named`] names.
#[derive(Clone, Copy)]
pub enum Newest {
    Layer,
    Spread,
    Guide,
}

/// A chart or a picture, to show in a cell or to [`save`](Self::save).
///
/// Each setting returns a changed copy. A mistake is reported when the figure is shown or saved.
/// The fonts are built in, so a figure looks the same on every machine.
///
/// Any title, label or name may hold TeX between dollars, as in `r"$\frac{16}{\pi^2}\sqrt{b}$"`.
#[derive(Clone)]
#[must_use = "a setting returns a changed copy of the figure"]
pub struct Figure {
    /// Never empty. Colour groups apply to the first.
    pub(in crate::chart) layers: Vec<Layer>,
    pub(in crate::chart) curves: Vec<(Label, Curve)>,
    pub(in crate::chart) guides: Vec<Guide>,
    /// What its layers and settings name.
    pub(in crate::chart) formulas: Vec<Formula>,
    pub(in crate::chart) newest: Newest,
    pub(in crate::chart) title: Option<Label>,
    /// x, y and colour.
    pub(in crate::chart) axes: [AxisSettings; 3],
    pub(in crate::chart) hide_axes: bool,
    pub(in crate::chart) color_by: Option<String>,
    pub(in crate::chart) facet: Option<String>,
    pub(in crate::chart) bins: Option<Bins>,
    pub(in crate::chart) weights: Option<String>,
    pub(in crate::chart) density: bool,
    /// The figures that stand side by side in place of its own layers.
    pub(in crate::chart) parts: Vec<Figure>,
    pub(in crate::chart) width_mm: Option<f64>,
    pub(in crate::chart) height_mm: Option<f64>,
    pub(in crate::chart) font_size: Option<f64>,
    pub(in crate::chart) serif: bool,
    pub(in crate::chart) dpi: Option<f64>,
    pub(in crate::chart) mistake: Option<Error>,
}

impl Figure {
    pub(in crate::chart) fn of(layer: Layer) -> Figure {
        Figure {
            layers: vec![layer],
            curves: Vec::new(),
            guides: Vec::new(),
            formulas: Vec::new(),
            newest: Newest::Layer,
            title: None,
            axes: Default::default(),
            hide_axes: false,
            color_by: None,
            facet: None,
            bins: None,
            weights: None,
            density: false,
            parts: Vec::new(),
            width_mm: None,
            height_mm: None,
            font_size: None,
            serif: false,
            dpi: None,
            mistake: None,
        }
    }

    pub(in crate::chart) fn chart(shape: Shape, frame: &DataFrame, [x, y]: [Formula; 2]) -> Figure {
        let layer = Layer::new(shape, frame, &x.name(), &y.name());
        Figure { formulas: vec![x, y], ..Figure::of(layer) }
    }

    /// The name of the column that will hold the formula.
    pub(super) fn column(&mut self, formula: impl AsFormula) -> String {
        self.formulas.push(Formula::of(&formula));
        Formula::of(&formula).name()
    }

    /// For a setting of the page, which suits figures side by side too.
    fn paged(&self, change: impl FnOnce(&mut Figure)) -> Figure {
        let mut figure = self.clone();
        change(&mut figure);
        figure
    }

    /// For a setting of one chart.
    pub(super) fn changed(&self, change: impl FnOnce(&mut Figure)) -> Figure {
        let mistake = || {
            invalid!(
                "after `beside`, a figure takes only a title, `serif`, sizes and a dpi; give other settings to its parts"
            )
        };
        self.requiring(self.parts.is_empty(), mistake).paged(change)
    }

    pub(super) fn requiring(&self, holds: bool, mistake: impl FnOnce() -> Error) -> Figure {
        self.paged(|figure| figure.mistake = figure.mistake.take().or((!holds).then(mistake)))
    }

    fn within(&self, name: &str, value: f64, least: f64, most: f64) -> Figure {
        let message = || format!("{name} must be from {least} to {most}, but it is {value}");
        let kind = if value > most { Error::TooLarge } else { Error::Invalid };
        self.requiring((least..=most).contains(&value), || kind(message()))
    }

    fn on_histogram(&self, setting: &str) -> Figure {
        let is_histogram = self.layers[0].shape == Shape::Histogram;
        self.requiring(is_histogram, || invalid!("only a histogram takes `{setting}`"))
    }

    /// Sets the title.
    pub fn title(&self, title: &str) -> Figure {
        self.paged(|figure| figure.title = Some(Label::written(title)))
    }

    /// Names the x axis, in place of its column.
    pub fn x_label(&self, label: &str) -> Figure {
        self.changed(|figure| figure.axes[0].label = Some(Label::written(label)))
    }

    /// Names the y axis, in place of its column.
    pub fn y_label(&self, label: &str) -> Figure {
        self.changed(|figure| figure.axes[1].label = Some(Label::written(label)))
    }

    /// Names the colour bar or the legend's groups, in place of their column.
    pub fn color_label(&self, label: &str) -> Figure {
        self.changed(|figure| figure.axes[2].label = Some(Label::written(label)))
    }

    /// Makes the x axis logarithmic. Its values must be positive.
    pub fn log_x(&self) -> Figure {
        self.changed(|figure| figure.axes[0].log = true)
    }

    /// Makes the y axis logarithmic. Its values must be positive.
    pub fn log_y(&self) -> Figure {
        self.changed(|figure| figure.axes[1].log = true)
    }

    /// Makes the colour bar logarithmic. Its values must be positive.
    pub fn log_color(&self) -> Figure {
        self.changed(|figure| figure.axes[2].log = true)
    }

    fn range(&self, axis: usize, low: f64, high: f64) -> Figure {
        let mistake =
            || invalid!("an axis must rise between finite ends, but it goes from {low} to {high}");
        self.requiring(low < high && (high - low).is_finite(), mistake)
            .changed(|figure| figure.axes[axis].range = Some([low, high]))
    }

    /// Shows only this stretch of the x axis.
    pub fn x_range(&self, low: impl Into<f64>, high: impl Into<f64>) -> Figure {
        self.range(0, low.into(), high.into())
    }

    /// Shows only this stretch of the y axis.
    pub fn y_range(&self, low: impl Into<f64>, high: impl Into<f64>) -> Figure {
        self.range(1, low.into(), high.into())
    }

    /// A colour, a marker and a legend entry for each of up to 8 values of the column. A scatter
    /// chart with more numbers than that gets a colour bar.
    pub fn color_by(&self, column: impl AsFormula) -> Figure {
        self.changed(|figure| figure.color_by = Some(figure.column(column)))
    }

    /// A panel for each of up to 24 values of the column, all on the same axes.
    pub fn facet(&self, column: impl AsFormula) -> Figure {
        self.changed(|figure| figure.facet = Some(figure.column(column)))
    }

    /// Overlays a fitted law, with its formula in the legend.
    pub fn fit(&self, fit: &Fit) -> Figure {
        let (name, fit) = (Label::of_fit(fit, &self.layers[0].frame), fit.clone());
        self.changed(|figure| {
            figure.curves.push((name, Arc::new(move |[_, ln_x]| fit.at_logarithm(ln_x))))
        })
    }

    fn overlaid(&self, shape: Shape, frame: &DataFrame, columns: [Formula; 2]) -> Figure {
        self.changed(|figure| {
            let [x, y] = columns.map(|formula| figure.column(formula));
            figure.layers.push(Layer::new(shape, frame, &x, &y).named(Label::of(&y, frame)));
            figure.newest = Newest::Layer;
        })
    }

    /// Overlays a line from this or another frame. The legend calls it by its y column.
    pub fn add_line(&self, frame: &DataFrame, x: impl AsFormula, y: impl AsFormula) -> Figure {
        self.overlaid(Shape::Line, frame, [Formula::of(&x), Formula::of(&y)])
    }

    /// Overlays points from this or another frame. The legend calls them by their y column.
    pub fn add_scatter(&self, frame: &DataFrame, x: impl AsFormula, y: impl AsFormula) -> Figure {
        self.overlaid(Shape::Points, frame, [Formula::of(&x), Formula::of(&y)])
    }

    /// Names, in the legend, the last line, points, band, error bars or straight line that was added.
    pub fn named(&self, name: &str) -> Figure {
        self.changed(|figure| {
            let layer = figure.layers.last_mut();
            let place = match figure.newest {
                Newest::Layer => layer.map(|layer| &mut layer.name),
                Newest::Spread => layer.and_then(|layer| Some(&mut layer.spreads.last_mut()?.name)),
                Newest::Guide => figure.guides.last_mut().map(|guide| &mut guide.name),
            };
            place.into_iter().for_each(|place| *place = Some(Label::written(name)));
        })
    }

    /// Gives the last series one colour: blue, orange, green, pink, red, light blue, grey, yellow,
    /// black, or any other as `"#1a2b3c"`.
    pub fn color(&self, color: &str) -> Figure {
        let (found, names) = (color_named(color), listed(COLOR_NAMES));
        let mistake = || {
            invalid!(
                "a colour is {names}, black or a code such as \"#1a2b3c\", but it is {:?}; for a column, use `color_by`",
                brief(color)
            )
        };
        self.requiring(found.is_some(), mistake).on_last_series(|layer| layer.color = found)
    }

    /// Sets the width of the last series' markers, in points. It follows from their number otherwise.
    /// With 0, a line has none.
    pub fn marker_size(&self, points: impl Into<f64>) -> Figure {
        let (points, shape) = (points.into(), self.layers[self.layers.len() - 1].shape);
        let has_markers =
            matches!(shape, Shape::Points | Shape::Line | Shape::Stems | Shape::Treads);
        let mistake = || invalid!("only points, a line, stems or a staircase take a `marker_size`");
        let least = if shape == Shape::Points { 0.2 } else { 0.0 };
        self.on_last_series(|layer| layer.marker_size = Some(points))
            .requiring(has_markers, mistake)
            .within("the size of a marker in points", points, least, 30.0)
    }

    fn on_last_series(&self, change: impl FnOnce(&mut Layer)) -> Figure {
        self.changed(|figure| _ = figure.layers.last_mut().map(change))
    }

    /// Gives a histogram this many equal bins. On integers, or other evenly spaced values, each bin
    /// spans the same number of those values, so there may be fewer bins.
    pub fn bins(&self, count: usize) -> Figure {
        let checked = self.on_histogram("bins").within(
            "the number of bins",
            count as f64,
            1.0,
            MOST_BINS as f64,
        );
        checked.changed(|figure| figure.bins = Some(Bins::Count(count)))
    }

    /// Starts a histogram's bins at the multiples of this width. On a log axis it is in decades.
    pub fn bin_width(&self, width: impl Into<f64>) -> Figure {
        let width = width.into();
        let mistake = || invalid!("the width of a bin must be positive, but it is {width}");
        let checked =
            self.on_histogram("bin_width").requiring(width > 0.0 && width.is_finite(), mistake);
        checked.changed(|figure| figure.bins = Some(Bins::Width(width)))
    }

    /// Counts each row of a histogram or an `ecdf` as often as this column says. It draws what
    /// [`Observable::histogram`](crate::Observable::histogram) has counted:
    /// `bins.histogram("from").weights("count").bin_width(0.1)`.
    pub fn weights(&self, column: impl AsFormula) -> Figure {
        self.requiring(self.layers[0].shape.counts_rows(), || {
            invalid!("only a histogram or an `ecdf` takes `weights`")
        })
        .changed(|figure| figure.weights = Some(figure.column(column)))
    }

    /// Scales a histogram to the area 1, counting the rows outside its [`x_range`](Self::x_range).
    pub fn density(&self) -> Figure {
        self.on_histogram("density").changed(|figure| figure.density = true)
    }

    /// Sets another figure beside this one. The parts are lettered (a), (b) and so on, up to 12, and go
    /// on in a new row where they would be too narrow. They share the page, so the whole has the first
    /// width, font size and dpi that was set, and is `serif` if any part is.
    pub fn beside(&self, other: &Figure) -> Figure {
        let parts = |figure: &Figure| match &figure.parts[..] {
            [] => vec![figure.clone()],
            parts => parts.to_vec(),
        };
        let (parts, is_whole) = ([parts(self), parts(other)].concat(), !self.parts.is_empty());
        let count = parts.len();
        let whole = Figure {
            parts,
            title: self.title.clone().filter(|_| is_whole),
            height_mm: self.height_mm.filter(|_| is_whole),
            width_mm: self.width_mm.or(other.width_mm),
            font_size: self.font_size.or(other.font_size),
            serif: self.serif || other.serif,
            dpi: self.dpi.or(other.dpi),
            mistake: self.mistake.clone().or(other.mistake.clone()),
            ..Figure::of(self.layers[0].clone())
        };
        whole.within("the number of figures side by side", count as f64, 2.0, 12.0)
    }

    /// Sets the width, such as a journal's column. It is 120 mm otherwise, which fits an `article`.
    pub fn width_mm(&self, width: impl Into<f64>) -> Figure {
        let width = width.into();
        self.within("the width in mm", width, 20.0, limits::FIGURE_MILLIMETRES)
            .paged(|figure| figure.width_mm = Some(width))
    }

    /// Sets the height. It follows from the width and the panels otherwise.
    pub fn height_mm(&self, height: impl Into<f64>) -> Figure {
        let height = height.into();
        self.within("the height in mm", height, 20.0, limits::FIGURE_MILLIMETRES)
            .paged(|figure| figure.height_mm = Some(height))
    }

    /// Sets the size of the text in points, at the figure's own width. It is 9 otherwise.
    pub fn font_size(&self, points: impl Into<f64>) -> Figure {
        let points = points.into();
        self.within("the font size", points, 3.0, 100.0)
            .paged(|figure| figure.font_size = Some(points))
    }

    /// Sets all text in Latin Modern, the face of a LaTeX article. It is sans-serif otherwise.
    pub fn serif(&self) -> Figure {
        self.paged(|figure| figure.serif = true)
    }

    /// Sets the resolution of a saved PNG. It is 300 otherwise.
    pub fn dpi(&self, dpi: impl Into<f64>) -> Figure {
        let dpi = dpi.into();
        self.within("the dpi", dpi, 10.0, 10_000.0).paged(|figure| figure.dpi = Some(dpi))
    }
}

impl fmt::Debug for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.mistake, &self.title) {
            (Some(mistake), _) => write!(f, "a figure that cannot be drawn, because {mistake}"),
            (None, Some(title)) => write!(f, "Figure: {title}"),
            (None, None) => f.write_str("Figure"),
        }
    }
}
