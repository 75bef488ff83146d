//! Tables as files, and back.

use propmod::Result;
use propmod::prelude::*;

use super::{HOSTILE, same_cells, saved, saved_text};
use crate::assert_refused;

fn small() -> DataFrame {
    Sweep::over("b = 3, c = 1/2").unwrap().table().unwrap().select(["a", "c", "frobenius"]).unwrap()
}

fn awkward() -> DataFrame {
    df!(
        "words" => [Some(i64::MIN), Some(i64::MAX), None, Some(0), Some(1), Some(2), Some(3), Some(4)],
        "exact" => ["-3/2", "1", "18446744073709551616", "-18446744073709551616", "2", "3", "4", "5"],
        "7" => ["1", "2", "3", "4", "5", "6", "7", "8"],
        "=floats" => [0.1, 1.0, 1e300, -5e-324, f64::INFINITY, 0.30000000000000004, -0.0, 1e16],
        "truth" => [true, false, true, true, true, true, true, true],
        "gaps" => [Some(""), None, Some("null"), Some("007"), Some("true"), Some("1,5"), Some("a\r\nb"), Some("@x")],
        HOSTILE[0] => HOSTILE,
    )
    .unwrap()
}

#[test]
fn the_text_formats_keep_fractions() -> Result<()> {
    let text = |name| saved_text(name, |path| small().save(path));
    assert_eq!(text("t.CSV")?, "a,c,frobenius\n1,1/2,2\n2,1/2,1\n");
    assert_eq!(
        text("t.md")?,
        "| $a$ | $c$ | $F$ |\n| ---: | ---: | ---: |\n| 1 | 1/2 | 2 |\n| 2 | 1/2 | 1 |\n"
    );
    let latex = text("t.tex")?;
    assert!(
        latex.contains(
            "{rrr}\n\\toprule\n$a$ & $c$ & $F$ \\\\\n\\midrule\n$1$ & $1/2$ & $2$ \\\\\n"
        ),
        "{latex}"
    );
    assert_eq!(
        saved_text("b.txt", |path| small().save_b_file(path, "a", "frobenius"))?,
        "1 2\n2 1\n"
    );
    Ok(())
}

/// The words of `awkward` are too large to add up, and so come back as an `Enum`.
fn with_words(mut frame: DataFrame) -> DataFrame {
    if let Ok(words) = frame.column("words") {
        assert!(words.dtype().is_enum());
        let words =
            words.cast(&DataType::String).and_then(|text| text.strict_cast(&DataType::Int64));
        frame.with_column(words.unwrap()).unwrap();
    }
    frame
}

#[test]
fn our_files_come_back_unchanged() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let extensions = if cfg!(feature = "parquet") { &["csv", "parquet"][..] } else { &["csv"] };
    let single = awkward()
        .get_column_names()
        .into_iter()
        .map(|name| awkward().select([name.clone()]).unwrap())
        .collect::<Vec<_>>();
    for extension in extensions {
        for frame in [awkward(), small()].iter().chain(&single) {
            let path = folder.path().join("table").with_extension(extension);
            frame.save(&path)?;
            let back = with_words(read_table(&path)?);
            assert!(same_cells(&back, frame), "{back} {frame}");
        }
        let stored = format!("{}/tests/stored/1/table.{extension}", env!("CARGO_MANIFEST_DIR"));
        assert!(with_words(read_table(stored)?).equals_missing(&awkward()));
    }
    Ok(())
}

#[test]
fn a_table_saved_again_by_a_spreadsheet_is_read_or_refused() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        read_table(folder.path().join(name))
    };
    let expected = df!("b" => [2i64, 3], "x" => [0.5, 1.25], "t" => [true, false]).unwrap();
    assert_eq!(read("t.csv", "\u{feff}b; x;t\r\n2;0,5;TRUE\r\n\r\n 3;1,25;FALSE")?, expected);
    assert_refused(
        read("t.csv", "a,b\n1,2\n3\n"),
        "line 3 has 1 cell, but the first line has 2 cells",
    );
    assert_refused(read("t.csv", "1,2\n3,4\n"), "must name the columns");
    assert_refused(read("t.csv", "a,,c\n1,2,3\n"), "its cell 2 is empty");
    assert_refused(read("t.parquet", "PAR1 no PAR1"), "t.parquet");
    Ok(())
}

/// Another cell of a stock kernel could not read that cache; `tests/notebooks/outside.py` shows it.
#[test]
fn nothing_fills_polars_cache_of_column_names() -> Result<()> {
    let table = Sweep::over("b <= 9")?.table()?;
    table.heatmap("a", "b", "L").facet("c").to_evcxr().unwrap();
    table.to_float("c")?;
    assert_eq!(table.lazy().select([col("frobenius")]).collect().unwrap().shape(), (36, 1));
    assert!(table.cached_schema().is_none());
    table.schema();
    assert!(table.cached_schema().is_some());
    Ok(())
}

#[test]
fn text_stays_text() -> Result<()> {
    let text = |name| saved_text(name, |path| df!("=x_1" => HOSTILE).unwrap().save(path));
    let (csv, latex, markdown) = (text("t.csv")?, text("t.tex")?, text("t.md")?);
    assert!(csv.starts_with("\"'=x_1\"\n") && csv.contains("\n\"'=1+2\"\n\"''-x\"\n"), "{csv}");
    assert!(latex.contains(r"A \& B, 100\% of x\_1 \textbackslash{} \{y\} \$z\$ \#\textasciitilde{}\textasciicircum{} \\"));
    assert!(
        latex.contains(r"$\mu$ $\leq$ $\alpha$$|$$\beta$") && latex.contains("\n{[}1]"),
        "{latex}"
    );
    assert!(markdown.contains("&lt;script&gt;") && markdown.contains(r"α\|β"), "{markdown}");
    assert_eq!(markdown.lines().count(), 2 + HOSTILE.len());
    Ok(())
}

#[test]
fn what_cannot_be_saved_is_refused() {
    let lists = small().lazy().group_by([col("c")]).agg([col("a")]).collect().unwrap();
    assert_refused(
        saved("t.xlsx", |path| small().save(path)),
        "must end in one of .csv, .tex, .md, .parquet",
    );
    assert_refused(saved("t.csv", |path| lists.save(path)), "explode it");
    assert_refused(
        saved("t.tex", |path| df!("x" => ["月"]).unwrap().save(path)),
        "pdflatex cannot set '月'",
    );
    assert_refused(
        saved("b", |path| small().save_b_file(path, "a", "c")),
        "a b-file holds integers",
    );
    assert_refused(
        saved("b", |path| small().save_b_file(path, "frobenius", "a")),
        "goes from 2 to 1",
    );
}

#[test]
fn a_line_of_a_b_file_has_at_most_1000_characters() -> Result<()> {
    let powers = df!("n" => [995, 996]).unwrap().define("x = 10^n")?;
    let save = |frame: DataFrame| saved_text("b.txt", |path| frame.save_b_file(path, "n", "x"));
    assert_eq!(save(powers.head(Some(1)))?.trim_end().len(), 1_000);
    assert_refused(save(powers), "the line for n = 996 has 1,001");
    Ok(())
}

#[test]
fn a_table_of_nothing_is_empty() -> Result<()> {
    for range in ["b <= 1", "b <= 9, L > 9", "24 <= b <= 28, prime(b)"] {
        let (sweep, mut text) = (Sweep::over(range)?, Vec::new());
        sweep.write_csv(&mut text, true)?;
        assert_eq!(text, b"a,b,c,L,recursion_depth,frobenius\n");
        assert_eq!(saved("t.csv", |path| sweep.table()?.save(path))?, text);
    }
    Ok(())
}

#[test]
fn a_short_float_gains_no_digits() -> Result<()> {
    let frame = df!("x" => [Some(0.1f32), None, Some(3e30), Some(f32::NEG_INFINITY)]).unwrap();
    assert_eq!(saved_text("t.csv", |path| frame.save(path))?, "x\n0.1\n\n3e30\n-inf\n");
    Ok(())
}

#[test]
fn a_frame_computes_invariants_from_its_generators() -> Result<()> {
    for range in [
        "S = <n, n + 1, 2n + 3>, 2 <= n <= 20",
        "S = <n1, n2, n3>, 2 <= n1 < n2 < n3 <= 12, gcd(n1, n2, n3) = 1",
        "S = <n, n + 2, ..., n + 2k>, 3 <= n <= 21, n odd, 1 <= k <= 30",
    ] {
        let (sweep, more) = (Sweep::over(range)?, "genus, type, x = e + F");
        assert_eq!(sweep.table()?.define(more)?, sweep.define(more)?.table()?);
    }
    let t = df!("n1" => [6], "n2" => [9], "n3" => [20]).unwrap().define("genus")?;
    assert_eq!(t.column("genus").unwrap().i64().unwrap().get(0), Some(22));
    assert_refused(t.define("mu"), "was not given by a, b and c");
    let steps = df!("n1" => [7], "n2" => [9], "n_last" => [13]).unwrap().define("x = F")?;
    assert_eq!(steps["x"].i64().unwrap().get(0), Some(19));
    let short = df!("n1" => [5], "n2" => [7], "L" => [5], "frobenius" => [13]).unwrap();
    assert_refused(short.define("genus"), "has frobenius = 23, but the table says 13");
    Ok(())
}
