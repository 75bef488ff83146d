//! Bars, boxes, steps, spreads, guides and parts, measured in their SVG.

use propmod::Result;
use propmod::prelude::*;

use super::figures::{assert_shows, number_after, svg, table, texts};
use crate::assert_refused;

type Point = [f64; 2];

pub const BLUE: &str = "#0072b2";

fn corners(line: &str) -> Vec<Point> {
    let list = line.split('"').nth(1).unwrap().split(' ').map(|pair| pair.split_once(',').unwrap());
    list.map(|(x, y)| [x, y].map(|at| at.parse().unwrap())).collect()
}

/// The top left and bottom right corner of each panel.
fn frames(svg: &str) -> Vec<[Point; 2]> {
    let black =
        svg.lines().filter(|line| line.starts_with("<polyline") && line.contains("#000000"));
    black
        .map(corners)
        .filter(|points| points.len() == 5)
        .map(|points| [points[0], points[2]])
        // A colour bar is narrower.
        .filter(|[[left, _], [right, _]]| right - left > 15.0)
        .collect()
}

/// A chart on axes that run from 0 to 10, so that its marks can be read as values.
pub struct Measured(pub String);

impl Measured {
    pub fn of(figure: Figure) -> Measured {
        Measured(svg(&figure.x_range(0, 10).y_range(0, 10)).unwrap())
    }

    fn value(&self, [x, y]: Point) -> Point {
        let [[left, top], [right, bottom]] = frames(&self.0)[0];
        [(x - left) / (right - left), (bottom - y) / (bottom - top)]
            .map(|share| (share * 1e3).round() / 1e2)
    }

    /// The points of each element that holds all these words.
    pub fn marks(&self, words: &[&str]) -> Vec<Vec<Point>> {
        let points = |line: &str| {
            let number = |name: &str| number_after(line, &format!(" {name}=\""));
            match &line[..5] {
                "<rect" => {
                    let [x, y] = [number("x"), number("y")];
                    vec![[x, y + number("height")], [x + number("width"), y]]
                }
                "<circ" => vec![[number("cx"), number("cy")]],
                _ => corners(line),
            }
        };
        let lines = self.0.lines().filter(|line| words.iter().all(|word| line.contains(word)));
        let marks =
            lines.map(|line| Vec::from_iter(points(line).into_iter().map(|at| self.value(at))));
        // A legend's keys lie above the panel.
        marks.filter(|points| points[0][1] <= 10.0).collect()
    }
}

fn rows() -> DataFrame {
    df!("x" => [3, 2, 4], "y" => [5, 2, 8], "kind" => ["odd", "even", "even"]).unwrap()
}

#[test]
fn on_a_log_axis_a_cell_reaches_halfway_to_its_neighbours() -> Result<()> {
    let frame = df!("x" => ["1/10", "1", "1000"], "y" => [1; 3], "z" => [1, 2, 3]).unwrap();
    let mut cells = Measured(svg(&frame.heatmap("x", "y", "z").log_x())?).marks(&["crispEdges"]);
    // The rest is the colour bar.
    cells.retain(|cell| cell[1][0] <= 10.0);
    // In decades the edges are at -1.5, -0.5, 1.5 and 4.5.
    let edges = Vec::from_iter(cells.iter().map(|cell| [cell[0][0], cell[1][0]]));
    assert_eq!(edges, [[0.0, 1.67], [1.67, 5.0], [5.0, 10.0]]);
    Ok(())
}

#[test]
fn bars_and_stems_rise_from_zero() {
    let bars = Measured::of(rows().bar("x", "y")).marks(&["<rect", BLUE]);
    assert_eq!(
        bars,
        [[[2.6, 0.0], [3.4, 5.0]], [[1.6, 0.0], [2.4, 2.0]], [[3.6, 0.0], [4.4, 8.0]]]
    );
    let stems = Measured::of(rows().stem("x", "y"));
    assert_eq!(stems.marks(&["<polyline", BLUE])[0], [[3.0, 0.0], [3.0, 5.0]]);
    assert_eq!(stems.marks(&["<circle"]), [[[3.0, 5.0]], [[2.0, 2.0]], [[4.0, 8.0]]]);
    assert_shows(rows().bar("x", "10^9 + y"), &["0.0"]);
    assert_shows(rows().bar("x", "-y"), &["0", "−8"]);
}

#[test]
fn colour_groups_share_a_slot_and_take_their_error_bars_along() {
    let twice = df!("x" => [2, 2, 3], "y" => [4, 6, 1], "c" => [1, 2, 1]).unwrap();
    let chart = Measured::of(twice.bar("x", "y").color_by("c").error_bars("y - 1", "y + 2"));
    assert_eq!(chart.marks(&["<rect", BLUE])[0], [[1.6, 0.0], [2.0, 4.0]]);
    assert_eq!(chart.marks(&["<rect", "#e69f00"]), [[[2.0, 0.0], [2.4, 6.0]]]);
    assert!(chart.marks(&["<polyline"]).contains(&vec![[2.2, 5.0], [2.2, 8.0]]));
}

#[test]
fn every_name_gets_its_tick() -> Result<()> {
    let names = Vec::from_iter((1..=25).map(|n| format!("a long name {n}")));
    let chart = df!("name" => &names, "y" => vec![1; 25]).unwrap().bar("name", "y");
    let shown = texts(&chart)?;
    assert!(names.iter().all(|name| shown.contains(name)), "{shown:?}");
    let uneven = df!("c" => ["-1/2", "1", "1000"], "y" => [1, 2, 3]).unwrap();
    assert_shows(uneven.bar("c", "y"), &["−1/2", "1000"]);
    Ok(())
}

#[test]
fn a_box_has_quartiles_whiskers_and_outliers() {
    let values = df!("g" => [5; 6], "y" => [2.0, 9.5, 1.0, 3.0, 4.0, 2.0]).unwrap();
    let chart = Measured::of(values.box_plot("g", "y"));
    assert_eq!(chart.marks(&["crispEdges"]), [[[4.68, 2.0], [5.32, 3.75]]]);
    let lines = chart.marks(&["<polyline"]);
    for line in [[[4.68, 2.5], [5.32, 2.5]], [[5.0, 2.0], [5.0, 1.0]], [[5.0, 3.75], [5.0, 4.0]]] {
        assert!(lines.contains(&line.into()), "{line:?}");
    }
    assert_eq!(chart.marks(&["<circle"]), [[[5.0, 9.5]]]);
}

#[test]
fn a_distribution_function_jumps_by_each_value_s_share() {
    let listed = df!("x" => [7, 2, 7, 7]).unwrap().ecdf("x");
    let counted = df!("x" => [2, 5, 7], "n" => [1, 0, 3]).unwrap().ecdf("x").weights("n");
    for chart in [listed, counted] {
        let steps = [[0.0, 0.0], [2.0, 0.0], [2.0, 0.25], [7.0, 0.25], [7.0, 1.0], [10.0, 1.0]];
        assert_eq!(Measured::of(chart).marks(&[BLUE]), [steps]);
    }
}

#[test]
fn a_band_is_cut_at_the_frame_and_broken_at_a_null() {
    let chart = Measured::of(rows().line("x", "y").band("y - 1", "2y"));
    let edge = [[2.0, 1.0], [3.0, 4.0], [4.0, 7.0], [4.0, 10.0], [3.0, 10.0], [2.0, 4.0]];
    assert_eq!(chart.marks(&["<polygon", "opacity"]), [edge]);
    let holed =
        df!("x" => [1, 2, 3, 4, 5], "w" => [Some(1), Some(1), None, Some(1), Some(1)]).unwrap();
    let chart = holed.line("x", "x").band("x", "x + w").named("spread");
    assert_shows(chart.clone(), &["spread", "Not shown: 1 row with a missing value."]);
    assert_eq!(Measured::of(chart).marks(&["<polygon", "opacity"]).len(), 2);
    assert_shows(rows().scatter("x", "y").error_bars("0", "100"), &["100"]);
}

#[test]
fn guides_lie_at_their_values_and_lengthen_the_axes() -> Result<()> {
    let chart = rows().scatter("x", "y");
    let lines = Measured::of(chart.horizontal("pi").vertical(1.5)).marks(&["#5f5f5f"]);
    let pi = (std::f64::consts::PI * 100.0).round() / 100.0;
    assert_eq!(lines, [[[0.0, pi], [10.0, pi]], [[1.5, 0.0], [1.5, 10.0]]]);
    assert_shows(chart.horizontal(100).named("far").vertical(-20), &["100", "−20", "far"]);
    assert_shows(rows().histogram("x").vertical(BigInt::from(50)), &["50"]);
    assert_shows(chart.log_y().horizontal("10^600"), &["10⁶⁰⁰"]);
    Ok(())
}

#[test]
fn a_point_s_label_avoids_the_data_and_stays_in_its_panel() -> Result<()> {
    let start = |figure: Figure| {
        let chart = Measured::of(figure);
        let line = chart.0.lines().find(|line| line.contains(">here<")).unwrap();
        let (x, y) = (number_after(line, "translate("), number_after(line, ","));
        (chart.value([x, y]), chart.value([x + number_after(line, "textLength=\""), y]))
    };
    let ray = df!("x" => [5, 10], "up" => [5, 10], "down" => [5, 0]).unwrap();
    assert!(start(ray.line("x", "down").label_point(5, 5, "here")).0[0] > 5.0);
    assert!(start(ray.line("x", "up").label_point(5, 5, "here")).1[0] < 5.0);
    let (_, [x, y]) = start(ray.line("x", "down").label_point(10, 10, "here"));
    assert!(x < 10.0 && y < 10.0);

    let map = table().keep("c = 2")?.heatmap("a", "b", "L");
    let svg = svg(&map.label_point(5, 25, "here").label_point(5, 25, "here"))?;
    let labels = Vec::from_iter(svg.lines().filter(|line| line.contains(">here<")));
    let apart = |marker| (number_after(labels[0], marker) - number_after(labels[1], marker)).abs();
    assert!(apart("translate(") > 20.0 || apart(",") > 10.0);
    Ok(())
}

#[test]
fn parts_are_lettered_and_level_and_no_legend_enters_a_panel() -> Result<()> {
    let t = table();
    let crowded =
        t.scatter("b", "L").color_by("b mod 7").reference(r"`$\frac{\sqrt{b}}{2}$` = sqrt(b)");
    let whole = crowded.title("Points").beside(&t.ecdf("L").x_label("one\ntwo")).title("Both");
    assert_shows(whole.clone(), &["Both", "(a) Points", "(b)"]);
    let svg = svg(&whole)?;
    let [[[_, top], [right, bottom]], [[left, other_top], [_, other_bottom]]] = frames(&svg)[..]
    else {
        panic!()
    };
    assert!(right < left && (top, bottom) == (other_top, other_bottom));
    let entries =
        Vec::from_iter(svg.lines().filter(|line| line.contains("mod 7") || line.contains("frac")));
    assert!(entries.len() == 8 && entries.iter().all(|line| number_after(line, ",") < top - 4.0));
    assert_shows(whole.beside(&whole), &["Both", "(c) Points", "(d)"]);
    Ok(())
}

#[test]
fn odd_frames_give_each_new_chart_or_a_sentence() {
    let nulls = df!("x" => [Some(1), None, Some(3)], "y" => [Some(2.0), Some(1.0), None]).unwrap();
    let extreme = df!("x" => [f64::MAX, f64::MIN, 5e-324], "y" => [0.3, 0.1 + 0.2, -0.0]).unwrap();
    let huge = df!("x" => ["1".to_owned() + &"0".repeat(400), "1/3".into()], "y" => [i64::MAX; 2])
        .unwrap();
    for frame in
        [nulls.head(Some(0)), nulls.head(Some(1)), nulls.tail(Some(1)), nulls, extreme, huge]
    {
        for (x, y) in [("x", "y"), ("y", "x")] {
            let (band, bars) = (frame.line(x, y).band(y, y), frame.bar(x, y).error_bars(y, y));
            for chart in [band, bars, frame.stem(x, y), frame.box_plot(x, y), frame.ecdf(x)] {
                let guided = chart.horizontal(1).label_point(1, 1, "p");
                for figure in [chart.log_x().log_y(), chart.color_by(x).facet(y), guided, chart] {
                    match svg(&figure) {
                        Ok(svg) => assert!(!svg.contains("NaN") && !svg.contains("inf"), "{frame}"),
                        Err(error) => {
                            let words = ["positive", "several rows", "no room", "no place"];
                            assert!(
                                words.iter().any(|word| error.to_string().contains(word)),
                                "{error}"
                            );
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn each_mistake_in_a_new_setting_is_one_sentence() {
    let (t, line) = (table(), rows().line("x", "y"));
    let many = df!("n" => Vec::from_iter(0..10_001)).unwrap();
    for (figure, words) in [
        (t.bar("b", "L"), "several rows have the same b"),
        (many.stem("n", "n"), "at most 10,000 values of n"),
        (rows().bar("x", "kind"), "must hold numbers"),
        (rows().ecdf("x").weights("-y"), "must be 0 or more"),
        (rows().ecdf("x").add_line(&rows(), "x", "y"), "no second series"),
        (line.weights("y"), "only a histogram or an `ecdf` takes `weights`"),
        (line.band("y + 1", "y"), "y + 1 is above y in row 1"),
        (line.band("low", "y"), "there is no column \"low\""),
        (t.histogram("L").error_bars("L", "L"), "take `error_bars`"),
        (line.horizontal("2y"), "\"2y\" is no place on an axis"),
        (line.vertical(f64::NAN), "\"NaN\" is no place on an axis"),
        (line.log_y().horizontal(0), "the axis of y has no place for 0: a log scale"),
        (line.vertical("10^30"), "too far from the data"),
        (line.label_point(3, 3, &"word\n".repeat(40)), "taller than its panel"),
        (line.beside(&line).log_x(), "after `beside`"),
        (line.beside(&t.line("b", "l")), "in part (b): there is no column \"l\""),
        ((0..12).fold(line.clone(), |whole, _| whole.beside(&line)), "from 2 to 12, but it is 13"),
    ] {
        assert_refused(svg(&figure), words);
    }
}

#[test]
fn a_series_takes_one_colour_and_a_size_of_marker() -> Result<()> {
    let radii = |figure: Figure, color: &str| {
        let svg = svg(&figure).unwrap();
        let circles =
            svg.lines().filter(|line| line.starts_with("<circle") && line.contains(color));
        Vec::from_iter(circles.map(|line| number_after(line, " r=\"")))
    };
    let (points, line) = (rows().scatter("x", "y"), rows().line("x", "y"));
    for figure in [&points, &line, &rows().stem("x", "y")] {
        assert_eq!(radii(figure.color("#1A2b3c").marker_size(5).font_size(7), "#1a2b3c"), [2.5; 3]);
    }
    assert!(radii(line.marker_size(0), BLUE).is_empty());
    let both = Measured::of(points.color("black").add_line(&rows(), "x", "y").color("Blue"));
    assert_eq!(both.marks(&["<polyline", BLUE])[0], [[2.0, 2.0], [3.0, 5.0], [4.0, 8.0]]);
    assert!(both.marks(&["<circle", BLUE]).is_empty());
    for (figure, words) in [
        (points.color("kind"), "for a column, use `color_by`"),
        (points.color("#+12345"), "a code such as"),
        (points.color("red").color_by("kind"), "the colours show kind"),
        (points.marker_size(f64::NAN), "from 0.2 to 30"),
        (rows().bar("x", "y").marker_size(2), "only points"),
    ] {
        assert_refused(svg(&figure), words);
    }
    Ok(())
}

#[test]
fn a_figure_fits_an_article_unless_its_size_is_set() -> Result<()> {
    let t = super::figures::table().keep("b > 6")?;
    let map = t.keep("c = 2")?.heatmap("a", "b", "1000L");
    for figure in [
        map.beside(&map).beside(&map),
        t.line("a", "L"),
        t.scatter("a", "L").facet("b"),
        t.heatmap("a", "b", "L").facet("c"),
    ] {
        let svg = svg(&figure)?;
        let size = svg.split_once("viewBox=\"0 0 ").unwrap().1.split(['"', ' ']);
        let size = Vec::from_iter(size.take(2).map(|length| length.parse::<f64>().unwrap()));
        // The text is 345 by 550 of TeX's points, which are a little smaller.
        assert!(size[0] < 343.0 && size[1] < 520.0, "{size:?}");
    }
    Ok(())
}

#[test]
fn a_narrow_panel_has_two_ticks_on_each_axis() -> Result<()> {
    for (low, high) in [(1, 199), (1, 1999), (3, 19_999), (1100, 1990), (110_000, 490_000)] {
        let frame =
            df!("x" => [low, high].repeat(4), "k" => ["p", "p", "q", "q", "r", "r", "s", "s"]);
        let frame = frame.unwrap().define("y = -x")?;
        let chart = frame.scatter("x", "y").facet("k").width_mm(84);
        for figure in [chart.serif(), chart.log_x(), chart.color_by("x").log_color().serif(), chart]
        {
            let svg = svg(&figure)?;
            let bottom = frames(&svg)[3][1][1];
            let is_below = |line: &&str| {
                let place =
                    line.split_once("translate(").map(|(_, place)| place.split([' ', ',', ')']));
                place.is_some_and(|mut place| {
                    place.nth(1).unwrap().parse::<f64>().unwrap() > bottom + 5.0
                })
            };
            // Two panels stand in the last row, over one caption.
            let texts = svg.lines().filter(|line| line.contains("</text>")).filter(is_below);
            assert!(texts.count() >= 5, "{low} to {high}");
        }
    }
    Ok(())
}
