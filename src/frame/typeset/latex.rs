//! Tables for pdflatex.

use std::collections::BTreeSet;
use std::io;
use std::path::Path;

use super::cell::Cell;
use super::fitting::Fitting;
use super::number::Numeral;
use super::sheet::{Sheet, Strip};
use super::{PAGE_ROWS, Typeset, tex};
use crate::formula::Piece;
use crate::text::counted;
use crate::{Result, files};

impl Numeral {
    /// For math mode, with invisible characters after its tail and its power.
    pub(super) fn tex(&self, spare: [String; 2]) -> String {
        let hidden = |part: &str| {
            if part.is_empty() { String::new() } else { format!(r"\phantom{{{part}}}") }
        };
        let power = match (&self.power[..], &spare[1][..]) {
            ("", "") => String::new(),
            ("", longest) => hidden(&format!(r"{{}} \times 10^{{{longest}}}")),
            (own, more) => format!(r" \times 10^{{{own}{}}}", hidden(more)),
        };
        format!("{}{}{}{power}", self.whole, self.tail, hidden(&spare[0]))
    }
}

fn typeset(pieces: &[Piece]) -> Result<String> {
    let piece = |piece: &Piece| match piece.tex() {
        None => tex::escaped(&piece.to_string()),
        Some(math) => Ok(format!("${math}$")),
    };
    pieces.iter().map(piece).collect()
}

fn line(cells: impl Iterator<Item = Result<String>>) -> Result<String> {
    Ok(cells.collect::<Result<Vec<_>>>()?.join(" & ") + " \\\\\n")
}

fn row(sheet: &Sheet, row: usize) -> Result<String> {
    line(sheet.strips.iter().map(|strip| match strip.cell(row)? {
        Cell::Blank => Ok(String::new()),
        Cell::Number(numeral) => Ok(format!("${}$", numeral.tex(strip.room.spare(&numeral)))),
        Cell::Words(words) => typeset(&words.pieces),
    }))
}

fn alignment(strip: &Strip) -> &'static str {
    if strip.is_numeric { "r" } else { "l" }
}

/// From the top rule to the rule under the headings.
fn head(sheet: &Sheet, fitting: &Fitting) -> Result<String> {
    let (mut spans, mut rules, mut last) = (Vec::new(), String::new(), 0);
    for (span, count) in sheet.spans() {
        let first = last + 1;
        last += count;
        match span {
            None => spans.resize(spans.len() + count, String::new()),
            Some(span) => {
                let (edge, words) = (fitting.gap.map_or("", |_| "@{}"), typeset(&span.pieces)?);
                spans.push(format!(r"\multicolumn{{{count}}}{{c{edge}}}{{{words}}}"));
                rules += &format!(
                    "\\cmidrule{}{{{first}-{last}}}\n",
                    fitting.gap.map_or("(lr)", |_| "")
                );
            }
        }
    }
    let above = if spans.is_empty() { rules } else { line(spans.into_iter().map(Ok))? + &rules };
    let headings =
        sheet.strips.iter().zip(&fitting.headings).map(|(strip, lines)| match &lines[..] {
            [upper, lower] => Ok(format!(
                r"\begin{{tabular}}[b]{{@{{}}{}@{{}}}}{}\\{}\end{{tabular}}",
                alignment(strip),
                typeset(upper)?,
                typeset(lower)?
            )),
            _ => typeset(&strip.heading.pieces),
        });
    Ok(format!("\\toprule\n{above}{}\\midrule\n", line(headings)?))
}

/// The first line names the packages. The others say what a reader of the source should know.
fn comments(sheet: &Sheet, fitting: Fitting, breaks: bool) -> String {
    let headings = sheet.strips.iter().flat_map(|strip| strip.span.iter().chain([&strip.heading]));
    let mut packages = BTreeSet::from(["booktabs"]);
    packages.extend(breaks.then_some("longtable"));
    for piece in headings.chain(&sheet.caption).flat_map(|markup| &markup.pieces) {
        if let Piece::Math(math) = piece {
            packages.extend(tex::packages(math));
        }
    }
    let needs = format!(r"Needs \usepackage{{{}}}.", Vec::from_iter(packages).join(","));
    let tall = (!breaks && sheet.rows > PAGE_ROWS).then(|| {
        let rows = counted(sheet.rows, "row");
        format!("Its {rows} may not fit a page, and `page_breaks(false)` keeps them in one piece.")
    });
    let rounded =
        sheet.rounding_note().map(|note| note.pieces.iter().map(Piece::to_string).collect());
    let lines = [Some(needs), rounded, fitting.warning, tall].into_iter().flatten();
    lines.map(|line| format!("% {}\n", line.replace(char::is_control, " "))).collect()
}

/// What stands before the rows, and after them.
fn surroundings(table: &Typeset, sheet: &Sheet) -> Result<[String; 2]> {
    let (fitting, breaks) =
        (Fitting::of(sheet), table.page_breaks.unwrap_or(sheet.rows > PAGE_ROWS));
    let (head, letters) =
        (head(sheet, &fitting)?, Vec::from_iter(sheet.strips.iter().map(alignment)));
    let columns = match fitting.gap {
        None => letters.concat(),
        Some(gap) => format!("@{{}}{}@{{}}", letters.join(&format!(r"@{{\hspace{{{gap}pt}}}}"))),
    };
    let label = table.label.as_ref().map_or(String::new(), |label| format!(r"\label{{{label}}}"));
    let caption = sheet.caption.as_ref().map(|caption| typeset(&caption.pieces)).transpose()?;
    let caption = caption.map(|words| format!(r"\caption{{{words}}}{label}"));
    let (tabular, end) =
        (format!("\\begin{{tabular}}{{{columns}}}\n{head}"), "\\bottomrule\n\\end{tabular}\n");
    let (long, repeated) = (
        format!("\\begin{{longtable}}{{{columns}}}\n"),
        format!("{head}\\endhead\n\\bottomrule\n\\endfoot\n"),
    );
    let [before, after] = match (breaks, caption) {
        (false, None) => [tabular, end.into()],
        (false, Some(caption)) => [
            format!("\\begin{{table}}[htbp]\n\\centering\n{caption}\n\\medskip\n{tabular}"),
            format!("{end}\\end{{table}}\n"),
        ],
        // longtable takes a number even when it shows none.
        (true, None) => [long + &repeated, "\\end{longtable}\n\\addtocounter{table}{-1}\n".into()],
        (true, Some(caption)) => [
            format!(
                "{long}{caption}\\\\\n{head}\\endfirsthead\n\\caption[]{{(continued)}}\\\\\n{repeated}"
            ),
            "\\end{longtable}\n".into(),
        ],
    };
    Ok([comments(sheet, fitting, breaks) + &before, after])
}

pub fn write(table: &Typeset, path: &Path) -> Result<()> {
    let sheet = Sheet::new(table)?;
    files::replace(path, |file| {
        let [before, after] = surroundings(table, &sheet).map_err(io::Error::other)?;
        file.write_all(before.as_bytes())?;
        for position in 0..sheet.rows {
            file.write_all(row(&sheet, position).map_err(io::Error::other)?.as_bytes())?;
        }
        file.write_all(after.as_bytes())
    })
}
