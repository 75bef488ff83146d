//! The lines of `docs/gallery.md`, and its pictures.

use std::path::{Path, PathBuf};

use propmod::Result;
use propmod::prelude::*;

use super::saved;

const PAGE: &str = include_str!("../../../docs/gallery.md");

/// Each picture's name and figure, after checking that the page has the same code.
macro_rules! on_the_page {
    ($(let $frame:ident = $source:expr;)* $($name:literal => $figure:expr,)*) => {{
        $(let $frame = $source;)*
        let bare = |text: &str| text.replace(char::is_whitespace, "");
        $(assert!(bare(PAGE).contains(&bare(stringify!(let $frame = $source;))));)*
        $(let row = PAGE.lines().find(|row| row.contains(concat!("/", $name, ".png"))).expect($name);
        assert_eq!(bare(row.split('`').nth(1).unwrap()), bare(stringify!($figure)));)*
        vec![$(($name, $figure)),*]
    }};
}

fn figures() -> Result<Vec<(&'static str, Figure)>> {
    Ok(on_the_page! {
        let t = Sweep::over("b <= 100, c in {1, 2}")?.table()?;
        let means = t.keep("b >= 5")?.summarise_by("b, c", "mean = mean(L), sd = sd(L)")?;
        let ones = means.keep("c = 1")?;
        let counts = t.summarise_by("recursion_depth, c", "rows = count()")?;
        "line" => means.line("b", "mean").color_by("c"),
        "scatter" => t.keep("b = 97")?.scatter("a", "F").color_by("L"),
        "heatmap" => t.heatmap("a", "b", "L").facet("c").log_color(),
        "bar" => counts.bar("recursion_depth", "rows").color_by("c"),
        "stem" => t.keep("b = 53, c = 1")?.stem("a", "mu"),
        "histogram" => t.histogram("L/sqrt(b/c)").density(),
        "ecdf" => t.ecdf("L").color_by("c"),
        "box-plot" => t.box_plot("recursion_depth", "L").color_by("c"),
        "staircase" => Sweep::over("a = 33, b = 53, c in Q")?.quantity("L")?.steps()?.staircase("L").log_x(),
        "step-map" => Sweep::over("b = 53, c in Q")?.quantity("L")?.steps()?.step_map("a", "L").log_x().log_color(),
        "band" => means.line("b", "mean").color_by("c").band("mean - sd", "mean + sd"),
        "error-bars" => ones.keep("b mod 10 = 0")?.scatter("b", "mean").error_bars("mean - sd", "mean + sd"),
        "reference" => ones.scatter("b", "mean").reference("(16/pi^2) sqrt(b)"),
        "fit" => ones.scatter("b", "mean").log_x().log_y().fit(&ones.fit_power("b", "mean")?),
        "lines" => ones.line("b", "mean/sqrt(b)").horizontal("16/pi^2").named(r"$16/\pi^2$").vertical(50),
        "point" => t.keep("b = 53, c = 1")?.scatter("a", "L").label_point(2, 27, "$S(2, 53, 1)$"),
        "serif" => ones.line("b", "mean").title(r"Near $\frac{16}{\pi^2}\sqrt{b}$").serif(),
        "beside" => t.histogram("L").beside(&t.ecdf("F").title("Frobenius")),
        "plot" => Semigroup::new(33, 53, 1)?.plot(),
        "cone" => Semigroup::new(6, 19, 1)?.cone(),
        "stern-brocot" => Semigroup::new(33, 53, 1)?.stern_brocot(),
        "bounds" => Sweep::over("all S, proportionally modular, 1 <= F <= 20")?.bounds("e", "t")?.plot(),
    })
}

fn picture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/gallery/{name}.png"))
}

#[test]
fn each_line_of_the_gallery_draws_in_each_format_and_has_its_picture() -> Result<()> {
    let figures = figures()?;
    assert_eq!(figures.len(), PAGE.matches(".png)").count());
    for (name, figure) in figures {
        for file in ["f.svg", "f.pdf", "f.png"] {
            assert!(saved(file, |path| figure.dpi(50).save(path))?.len() > 1_000, "{name}");
        }
        assert!(picture(name).exists(), "{name}");
    }
    Ok(())
}

#[test]
#[ignore = "it rewrites the pictures in docs/gallery"]
fn redraw_the_gallery() -> Result<()> {
    let small = |figure: Figure| figure.width_mm(84).font_size(8).dpi(120);
    figures()?.into_iter().try_for_each(|(name, figure)| small(figure).save(picture(name)))
}
