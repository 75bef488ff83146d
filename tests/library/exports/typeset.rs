//! Tables for a paper. `tests/article.py` compiles those of the notebooks.

use propmod::prelude::*;
use propmod::{Pivot, Result};

use super::{HOSTILE, saved, saved_text};
use crate::assert_refused;

fn latex(table: &Typeset) -> Result<String> {
    saved_text("t.tex", |path| table.save(path))
}

/// The lines between two of LaTeX's rules, without their `\\`.
fn between(latex: &str, [start, end]: [&str; 2]) -> Vec<String> {
    let lines = latex.lines().skip_while(|line| *line != start).skip(1);
    lines.take_while(|line| *line != end).map(|line| line.trim_end_matches(r" \\").into()).collect()
}

fn head(table: &Typeset) -> Result<Vec<String>> {
    Ok(between(&latex(table)?, [r"\toprule", r"\midrule"]))
}

fn body(table: &Typeset) -> Result<Vec<String>> {
    Ok(between(&latex(table)?, [r"\midrule", r"\bottomrule"]))
}

fn rows(count: i64) -> DataFrame {
    df!("n" => Vec::from_iter(1..=count)).unwrap()
}

fn corner() -> Result<Pivot> {
    Sweep::over("b <= 4")?.table()?.pivot("a", "b", "L/b")
}

#[test]
fn a_name_is_a_symbol_a_formula_or_words() -> Result<()> {
    for (name, heading) in [
        ("L", "$L$"),
        ("frobenius", "$F$"),
        ("mu", r"$\mu$"),
        ("a1", "$a_{1}$"),
        ("base_case", "base case"),
        ("genus", "genus"),
        ("mean_approx", "mean (approx.)"),
        ("max_a", "max a"),
        ("2 sqrt(b)", r"$2\,\sqrt{b}$"),
        ("b - frobenius", "$b - F$"),
        ("error/√b", r"$\displaystyle \frac{\mathrm{error}}{\sqrt{b}}$"),
        ("recursion_depth + 1", r"$\textrm{recursion depth} + 1$"),
        ("gcd(a, b)", r"$\mathrm{gcd}\!\left(a, b\right)$"),
        ("b, c", "$b, c$"),
        ("count()", "count"),
        ("-3/2", "$-3/2$"),
        ("binomial(b, 2)", "binomial(b, 2)"),
        ("p-value", "p-value"),
        ("time (s)", "time (s)"),
        ("gaps below 9", "gaps below 9"),
        ("$x$", r"\$x\$"),
        ("`%`/b", r"{`}\%{`}/b"),
    ] {
        let table = df!(name => [1]).unwrap().typeset();
        assert_eq!(head(&table)?, [heading]);
        assert!(latex(&table)?.starts_with("% Needs \\usepackage{booktabs}.\n\\begin{tabular}"));
    }
    let related = df!("max" => [1], "max_a" => [1], "F" => [1], "frobenius" => [1]).unwrap();
    assert_eq!(head(&related.typeset())?, ["max & $a$ at max & $F$ & frobenius"]);
    Ok(())
}

#[test]
fn your_own_words_stay_text_outside_dollars() -> Result<()> {
    for (written, heading) in [
        (r"$\bar L$ in % of $b$", r"$\bar L$ in \% of $b$"),
        ("$μ ≤ b$", r"$\mu  \leq  b$"),
        (r"\input{x} for 5$", r"\textbackslash{}input\{x\} for 5\$"),
        (r"\$x or \$y", r"\$x or \$y"),
        ("$5 or $6", r"\$5 or \$6"),
        ("US$ and AU$", r"US\$ and AU\$"),
        ("$5 for each $n$", r"\$5 for each $n$"),
    ] {
        assert_eq!(head(&rows(1).typeset().heading("n", written))?, [heading]);
    }
    let table = rows(1).typeset().heading("n", r"$\binom{n}{2}$").caption(r"In $\mathbb{N}$");
    assert!(latex(&table)?.starts_with("% Needs \\usepackage{amsmath,amssymb,booktabs}.\n"));
    Ok(())
}

#[test]
fn rounding_is_exact_and_is_stated() -> Result<()> {
    let rounded = |frame: DataFrame, round: fn(&Typeset) -> Typeset| {
        let text = saved_text("t.md", |path| round(&frame.typeset()).save(path))?;
        let lines = text.lines().skip(2).filter(|line| !line.is_empty());
        Result::<_>::Ok(Vec::from_iter(lines.map(|line| line.trim_matches(['|', ' ']))).join("; "))
    };
    let long = format!("{}/3", "1".repeat(31));
    let exact = || df!("x" => ["1/8", "-5/2", "9995/1000", "-1/30000", "0", &long]).unwrap();
    assert_eq!(
        rounded(exact(), |table| table.decimals("x", 2))?,
        "0.13; −2.50; 10.00; −0.00; 0.00; 370370370370370370370370370370.33; Rounded: $x$ to 2 decimals."
    );
    assert_eq!(
        rounded(exact(), |table| table.significant("x", 3))?,
        "0.125; −2.50; 10.0; −3.33 × 10⁻⁵; 0; 3.70 × 10²⁹; Rounded: $x$ to 3 significant figures."
    );
    let floats = df!("x" => [2.675, 999.5, 1e-300, f64::NAN, f64::INFINITY]).unwrap();
    assert_eq!(
        rounded(floats, |table| table.decimals("x", 0).significant(["x"], 3))?,
        r"2.68; 1.00 × 10³; 1.00 × 10⁻³⁰⁰; NaN; $\infty$; Rounded: $x$ to 3 significant figures."
    );
    let table = exact().typeset().decimals("x", 0);
    assert!(latex(&table)?.contains("\n% Rounded: $x$ to the nearest integer.\n"));
    assert!(table.to_evcxr().unwrap().contains("<p>Rounded: <i>x</i> to the nearest integer.</p>"));
    Ok(())
}

/// An odd denominator makes no tie, and these quotients are far enough from one for a float.
#[test]
fn rounding_agrees_with_the_standard_library() -> Result<()> {
    let pairs = Vec::from_iter((1..400i64).map(|k| (k.pow(3) * 7919 % 1_000_003, 2 * k * k + 1)));
    let frame = df!("x" => Vec::from_iter(pairs.iter().map(|(n, d)| format!("{n}/{d}")))).unwrap();
    for count in 1..6 {
        let tables =
            [frame.typeset().decimals("x", count), frame.typeset().significant("x", count)];
        for (table, is_decimals) in tables.iter().zip([true, false]) {
            let lines = body(&table.page_breaks(false))?;
            assert_eq!(lines.len(), pairs.len());
            for (line, (n, d)) in lines.iter().zip(&pairs) {
                let x = *n as f64 / *d as f64;
                let expected = if is_decimals {
                    format!("{x:.count$}")
                } else {
                    format!("{x:.0$e}", count - 1)
                };
                let digits = |text: &str| {
                    String::from_iter(text.chars().take_while(|c| !r"\ $".contains(*c)))
                };
                let power = line.split_once(r" \times 10^{").filter(|_| !line.contains("{{}"));
                let power = power.map_or("0".into(), |(_, power)| digits(power).replace('}', ""));
                let shown = format!("{}e{power}", digits(&line[1..]));
                assert_eq!(shown.parse::<f64>(), expected.parse(), "{n}/{d}");
            }
        }
    }
    Ok(())
}

#[test]
fn numbers_line_up_and_keep_every_digit() -> Result<()> {
    let frame = df!("c" => ["1", "-53/21", "53/9"], "x" => [0.5, -12.125, 2.5e-10]).unwrap();
    assert_eq!(
        body(&frame.typeset())?,
        [
            r"$1\phantom{/00}$ & $0.5\phantom{00}\phantom{{} \times 10^{-00}}$",
            r"$-53/21$ & $-12.125\phantom{{} \times 10^{-00}}$",
            r"$53/9\phantom{0}$ & $2.5\phantom{00} \times 10^{-10}$",
        ]
    );
    Ok(())
}

#[test]
fn a_caption_makes_a_float_and_many_rows_a_longtable() -> Result<()> {
    let captioned = |count| rows(count).typeset().caption("All $n$").label("tab:n");
    let (short, long) = (latex(&captioned(30))?, latex(&captioned(31))?);
    assert!(
        short.contains("\\begin{table}[htbp]\n\\centering\n\\caption{All $n$}\\label{tab:n}\n")
    );
    assert!(long.starts_with("% Needs \\usepackage{booktabs,longtable}.\n\\begin{longtable}{r}\n"));
    assert_eq!([long.matches("\\toprule\n$n$").count(), long.matches(r"\label").count()], [2, 1]);
    assert!(!latex(&captioned(31).page_breaks(false))?.contains("longtable"));
    assert!(latex(&captioned(1).page_breaks(true))?.contains("longtable"));

    let plain = saved_text("t.tex", |path| rows(200).save(path))?;
    assert!(plain.starts_with("% Needs \\usepackage{booktabs,longtable}.\n\\begin{longtable}"));
    assert!(
        latex(&rows(200).typeset().page_breaks(false))?.contains("200 rows may not fit a page")
    );
    Ok(())
}

#[test]
fn a_pivot_has_its_variable_above_its_values() -> Result<()> {
    let spanned = [r" & \multicolumn{3}{c}{$b$}", r"\cmidrule(lr){2-4}", "$a$ & $2$ & $3$ & $4$"];
    let whole = corner()?;
    for part in [
        whole.head(Some(2)),
        whole.tail(Some(1)),
        whole.keep("a = 3")?,
        whole.order_by("-a")?,
        whole.select(["a", "2", "3", "4"])?,
        whole.define("d = 2a")?.drop("d")?,
        whole,
    ] {
        assert_eq!(head(&part.typeset())?, spanned);
        assert_eq!(saved_text("t.tex", |path| part.save(path))?, latex(&part.typeset())?);
    }
    let table = corner()?.typeset().decimals("L/b", 2).heading("b", "modulus");
    assert_eq!(
        saved_text("t.md", |path| table.caption("Shares").save(path))?,
        "Table: Shares\n\n| $a$ | modulus = $2$ | $3$ | $4$ |\n| ---: | ---: | ---: | ---: |\n\
         | 1 | 0.50 | 0.33 | 0.25 |\n| 2 |  | 0.67 | 0.50 |\n| 3 |  |  | 0.50 |\n\n\
         Rounded: $\\displaystyle \\frac{L}{b}$ to 2 decimals.\n"
    );
    Ok(())
}

#[test]
fn a_wide_table_is_made_to_fit_or_says_that_it_does_not() -> Result<()> {
    let long = ["least_multiple_inside", "largest_multiple_outside", "recursion_depth"];
    let columns = long.map(|name| Column::new(name.into(), [1]));
    let quotients = latex(
        &DataFrame::new(1, columns.into()).unwrap().define("a = 1, b = 2, x = 10^9")?.typeset(),
    )?;
    assert!(quotients.contains(r"{@{}r@{}}least multiple\\inside\end{tabular}"), "{quotients}");
    let pivot = |last: i64| Sweep::over("b <= k".given("k", last))?.table()?.pivot("a", "b", "L");
    let tight = latex(&pivot(22)?.typeset())?;
    assert!(tight.contains(r"r@{\hspace{") && !tight.contains("mm wide"), "{tight}");
    let wide = pivot(40)?.typeset();
    assert!(latex(&wide)?.contains("mm wide") && wide.to_evcxr().unwrap().contains("mm wide"));
    Ok(())
}

#[test]
fn a_cell_shows_the_table_that_is_saved() -> Result<()> {
    let frame =
        df!("frobenius" => [Some(-1), None], "x" => [0.5, 1.25], "y" => ["1/3", "2"]).unwrap();
    let table = frame.typeset().heading("y", r"$\bar y$").decimals("y", 1).caption("On $a_{1}$");
    let shown = table.to_evcxr().unwrap();
    for part in [
        "<p>On <i>a</i><sub>1</sub></p>",
        r"<tr><th><i>F</i></th><th><i>x</i></th><th>\(\bar y\)</th></tr>",
        "<tr><td>−1</td><td>0.5\u{2007}</td><td>0.3</td></tr><tr><td></td><td>1.25</td>",
        "Column names: frobenius, x, y",
    ] {
        assert!(shown.contains(part), "{shown}");
    }
    assert_eq!(frame.to_evcxr(), frame.typeset().to_evcxr());
    assert_eq!(corner()?.to_evcxr(), corner()?.typeset().to_evcxr());
    assert!(
        corner()?.to_evcxr().unwrap().contains(r#"colspan="3" style="text-align:center"><i>b</i>"#)
    );
    for shown in [rows(200).to_evcxr().unwrap(), rows(200).typeset().to_evcxr().unwrap()] {
        assert!(shown.contains("  6\n… 188 rows hidden …\n195\n"), "{shown}");
    }
    Ok(())
}

#[test]
fn csv_has_the_headings_and_the_rounding_of_the_cell() -> Result<()> {
    let csv = |table: &Typeset| saved_text("t.csv", |path| table.save(path));
    let frame = df!("x" => [Some("-2/3"), None], "y" => [1e9, 0.5], "z" => ["=1", "a,b"]).unwrap();
    let table = frame.typeset().heading("x", r"$\bar x$, rounded").decimals("x", 2);
    assert_eq!(
        csv(&table.significant("y", 2))?,
        "\"$\\bar x$, rounded\",y,z\n-0.67,1.0e9,\"'=1\"\n,0.50,\"a,b\"\n"
    );
    assert_eq!(
        csv(&corner()?.typeset().decimals("L/b", 1))?,
        "a,b = 2,b = 3,b = 4\n1,0.5,0.3,0.3\n2,,0.7,0.5\n3,,,0.5\n"
    );
    assert!(saved_text("t.csv", |path| corner()?.save(path))?.contains("\n1,1/2,1/3,1/4\n"));
    assert_refused(csv(&table.decimals("w", 1)), "there is no column \"w\"");
    assert_refused(saved("t.parquet", |path| table.save(path)), "one of .csv, .tex, .md");
    Ok(())
}

#[test]
fn no_heading_or_caption_is_markup_in_a_cell() {
    for text in HOSTILE.into_iter().chain(["$<b>$"]) {
        let shown = rows(1).typeset().heading("n", text).caption(text).to_evcxr().unwrap();
        let html = shown.lines().find(|line| line.starts_with("<div")).unwrap();
        assert!(!html.contains("<script") && !html.contains("<b>"), "{html}");
        assert_eq!(shown.matches("EVCXR_END_CONTENT").count(), 2);
    }
}

#[test]
fn a_mistake_is_refused_in_the_cell_and_in_the_file() {
    let table = df!("x" => [0.1], "note" => ["one"], "odd" => [true]).unwrap().typeset();
    for (table, words) in [
        (table.heading("y", "Y"), "there is no column \"y\"; the columns are x, note, odd"),
        (table.decimals(["x", "y"], 2), "there is no column \"y\""),
        (table.significant("x", 0), "figures must be from 1 to 1,000, but it is 0"),
        (table.decimals("x", usize::MAX), "decimals must be from 0 to 1,000"),
        (table.decimals("x", 16), "the float 0.1 is good for 15 significant figures"),
        (
            table.decimals("note", 1),
            "cannot round column \"note\" to 1 decimal: \"one\" is not a number",
        ),
        (table.decimals("odd", 1), "\"true\" is not a number"),
        (table.caption("x").label("a b}"), "a label is made of"),
        (table.label("tab:x"), "needs a caption"),
        (table.caption(r"$\input{x}$"), r"has \input, which is not a command that tables know"),
        (table.caption(r"$a \\ b$"), "not a command"),
        (table.caption("$^^5cinput$"), "has nothing before its ^"),
        (table.caption(r"$\frac{1}{2$"), "lacks a }"),
        (table.caption(r"$\left( x }$"), "closes nothing"),
        (table.caption("$5%$"), r"write \%"),
        (table.caption("$\nu$"), "write TeX as r\"…\""),
        (table.caption("$月$"), "pdflatex cannot set '月'"),
    ] {
        assert_refused(saved("t.tex", |path| table.save(path)), words);
        assert!(table.to_evcxr().unwrap_err().contains(words));
    }
}

#[test]
fn a_name_in_tex_is_a_heading_in_tex() -> Result<()> {
    let sweep = Sweep::over(r"b <= 5, 1 <= \gamma <= 2")?;
    let summary =
        sweep.quantity(r"\gamma L")?.summary_by([r"\gamma", r"\binom{b}{2}", r"\mathrm{F}"])?;
    let table = summary.typeset().heading("mean", r"$\bar L$").decimals(["mean", "mean_approx"], 1);
    let (text, head) = (latex(&table)?, head(&table)?.concat());
    assert!(head.starts_with(r"$\gamma $ & $\binom{b}{2}$ & $F$ & "), "{head}");
    assert!(text.starts_with(r"% Needs \usepackage{amsmath,booktabs}."), "{text}");
    assert!(!text.contains("textbackslash") && !text.contains(r"\_"), "{text}");
    assert!(
        text.contains(r"% Rounded: $\bar L$ to 1 decimal, mean (approx.) to 1 decimal."),
        "{text}"
    );
    Ok(())
}

#[test]
fn markdown_has_only_commands_that_latex_has() -> Result<()> {
    let frame = rows(1).define("1 < n, n > 0")?;
    let markdown = saved_text("t.md", |path| frame.typeset().caption("$a<b$").save(path))?;
    assert!(markdown.starts_with("Table: $a< b$\n\n| $n$ | $1 < n$ | $n > 0$ |"), "{markdown}");
    Ok(())
}
