//! Steps in c: their charts, and their cases.

use propmod::Result;
use propmod::prelude::*;

use super::charts::{BLUE, Measured};
use super::figures::{assert_shows, svg};
use crate::assert_refused;

/// Each kind of step, with a hole from 4 to 5.
fn kinds() -> DataFrame {
    df!(
        "a" => [1i64; 5],
        "c_from" => ["0", "3/2", "3/2", "5", "8"],
        "c_to" => [Some("3/2"), Some("3/2"), Some("4"), Some("8"), None],
        "y" => [9, 7, 5, 3, 1],
        "brackets" => ["()", "[]", "(]", "[)", "[)"],
    )
    .unwrap()
}

#[test]
fn a_staircase_has_a_level_line_for_each_step_and_marks_which_ends_belong_to_it() {
    let chart = Measured::of(kinds().staircase("y"));
    let level = |from: f64, to: f64, y: f64| vec![[from, y], [to, y]];
    let mut lines = chart.marks(&["<polyline", BLUE]);
    lines.retain(|line| line[0] != line[1]);
    assert_eq!(
        lines,
        [level(0.0, 1.5, 9.0), level(1.5, 4.0, 5.0), level(5.0, 8.0, 3.0), level(8.0, 10.0, 1.0)]
    );
    let open = chart.marks(&["<circle", "#ffffff"]).concat();
    assert_eq!(open, [[0.0, 9.0], [1.5, 9.0], [1.5, 5.0], [8.0, 3.0]]);
    let mut closed = chart.marks(&["<circle", BLUE]).concat();
    closed.retain(|end| !open.contains(end));
    closed.dedup();
    assert_eq!(closed, [[1.5, 7.0], [4.0, 5.0], [5.0, 3.0], [8.0, 1.0]]);
}

#[test]
fn on_a_log_axis_the_outer_steps_run_to_the_frame_and_have_no_mark_there() -> Result<()> {
    let chart = Measured(svg(&kinds().staircase("y").log_x().y_range(0, 10))?);
    let lines = chart.marks(&["<polyline", BLUE]);
    assert_eq!([lines[0][0], lines[lines.len() - 1][1]], [[0.0, 9.0], [10.0, 1.0]]);
    // The finite ends, 3/2 to 8, have all but a twelfth of the axis on each side.
    let at = |c: f64| 10.0 * (0.1 + (c / 1.5).ln() / (8.0f64 / 1.5).ln()) / 1.2;
    let open = chart.marks(&["<circle", "#ffffff"]).concat();
    assert_eq!(open.len(), 3);
    assert!(open.iter().zip([1.5, 1.5, 8.0]).all(|([x, _], c)| (x - at(c)).abs() < 0.02));
    Ok(())
}

#[test]
fn a_map_has_a_rectangle_from_end_to_end_of_each_step() -> Result<()> {
    let lower = kinds().head(Some(1)).drop("a").unwrap().define("a = 0")?;
    let both = kinds().stack(&lower.select(["a", "c_from", "c_to", "y", "brackets"]).unwrap())?;
    let chart = Measured(svg(&both.step_map("a", "y").x_range(0, 10))?);
    let mut tiles = chart.marks(&["crispEdges"]);
    // The rest is the colour bar.
    tiles.retain(|tile| tile[1][0] <= 10.0);
    let point = tiles.pop().unwrap();
    assert!(point[0][0] < 1.5 && 1.5 < point[1][0] && point[1][0] - point[0][0] < 0.05);
    let upper = |from: f64, to: f64| vec![[from, 5.0], [to, 10.0]];
    let expected = [upper(0.0, 1.5), upper(1.5, 4.0), upper(5.0, 8.0), upper(8.0, 10.0)];
    assert_eq!(tiles[..4], expected);
    assert_eq!(tiles[4..], [[[0.0, 0.0], [1.5, 5.0]]]);
    Ok(())
}

#[test]
fn steps_are_drawn_on_any_axes_or_refused_in_a_sentence() -> Result<()> {
    let step = |from: &str, to: Option<&str>, brackets: &str| {
        df!("a" => [1i64], "c_from" => [from], "c_to" => [to], "y" => [2], "brackets" => [brackets])
            .unwrap()
    };
    let tiny = format!("1/1{}", "0".repeat(400));
    for frame in [
        kinds(),
        kinds().head(Some(0)),
        step("0", None, "()"),
        step("7", None, "[)"),
        step("7", Some("7"), "[]"),
        step("0", Some(&tiny), "()"),
        step(&tiny, Some(&tiny[2..]), "[]"),
    ] {
        for chart in [frame.staircase("y"), frame.step_map("a", "y")] {
            for figure in
                [chart.clone(), chart.log_x().log_y(), chart.log_x().x_range(2, 3).facet("a")]
            {
                let svg = svg(&figure)?;
                assert!(!svg.contains("NaN") && !svg.contains("inf"), "{frame}");
            }
        }
    }
    assert_shows(kinds().staircase("y").reference("9/c").log_x(), &["c", "y", "9/c"]);
    for (figure, words) in [
        (super::figures::table().staircase("L"), "needs the steps of a range with `c in Q`"),
        (step("2", Some("1"), "[)").staircase("y"), r#"row 1 has "2", "1" and "[)""#),
        (step("2", Some("2"), "[)").staircase("y"), "exact ends that rise"),
        (step("1", None, "[[").step_map("a", "y"), "one of the brackets"),
        (kinds().stack(&step("4", Some("5"), "[)"))?.step_map("a", "y"), "the same a and c"),
        (kinds().staircase("y").band("y", "y + 1"), "only a line"),
    ] {
        assert_refused(svg(&figure), words);
    }
    svg(&kinds().stack(&step("4", Some("5"), "()"))?.step_map("a", "y")).map(drop)
}

fn steps(quantity: &str, range: &str) -> Result<propmod::Steps> {
    Sweep::over(range)?.quantity(quantity)?.steps()
}

fn cases(steps: &propmod::Steps) -> Result<String> {
    super::saved_text("cases.tex", |path| steps.save(path))
}

#[test]
fn exported_cases_read_back_as_the_quantity() -> Result<()> {
    for (quantity, bounds) in
        [("L", "c in Q"), ("F", "c in Q, 1 < c <= 7"), ("ceil(c)/L", "c in [1/2, 3]")]
    {
        let range = format!("a = 5, b = 13, {bounds}");
        let text = cases(&steps(quantity, &range)?)?;
        assert!(text.starts_with("% Needs \\usepackage{amsmath}.\n% "), "{text}");
        assert!(text.ends_with("\\end{cases}\n\\qquad (a = 5,\\ b = 13)\n"), "{text}");
        let body = &text[text.find(r"\begin").unwrap()..text.find(r"\qquad").unwrap()];
        let statement = format!("{quantity} = {body}");
        let grid = format!("{range}, 1 <= k <= 1000")
            .replace("c in Q", "c > 0")
            .replace("c in [1/2, 3]", "2c >= 1, c <= 3");
        let grid = grid.replace("1 < c <= 7", "k > 120, k <= 840") + ", c = k/120";
        assert!(Sweep::over(grid)?.conjecture(statement)?.check()?.held(), "{text}");
    }
    Ok(())
}

#[test]
fn a_cell_of_mathematics_shows_the_cases() -> Result<()> {
    let cell =
        propmod::math_cell(r"$L$ for $a = 33, b = 53, c \in \mathbb{Q}$")?.to_evcxr().unwrap();
    for part in [
        "\n  53  if 0 < c < 1/45\n",
        "\n  13  if 5/13 <= c < 6/5\n",
        "\n   1  if c >= 33\n",
        r#".quantity("L")?.steps()?"#,
        r"\[L = \begin{cases}",
        r"13 &amp; \text{if } 5/13 \le c &lt; 6/5 \\",
    ] {
        assert!(cell.contains(part), "{cell}");
    }
    Ok(())
}

#[test]
fn each_pair_has_its_cases_and_too_many_make_a_table() -> Result<()> {
    let two = steps("L", "a in {2, 3}, b = 5, c in Q")?;
    assert_eq!(cases(&two)?.matches(r"L &= \begin{cases}").count(), 2);
    assert!(two.to_string().contains("\nFor a = 3, b = 5:\n  5  if 0 < c < 1/2\n"), "{two}");
    assert!(cases(&steps("sqrt(L)", "a = 2, b = 5, c in Q")?)?.contains(r"\approx 1.732"));

    let many = steps("L", "a = 52, b = 53, c in Q")?;
    assert_refused(cases(&many), "53 steps are too much for a page of cases");
    assert!(many.to_evcxr().unwrap().contains("53 rows × 6 columns"));
    let csv = super::saved_text("steps.csv", |path| many.save(path))?;
    assert!(csv.starts_with("a,b,c_from,c_to,L,brackets\n52,53,0,1/52,53,()\n"), "{csv}");
    assert_refused(steps("L", "b <= 5"), "add c in Q");
    Ok(())
}
