//! What `suggest` found, in words and as a table.

use std::fmt::Write;
use std::path::Path;

use super::statement::Written;
use crate::files::{self, csv_cell, csv_line};
use crate::formula::{Expr, Op, Prose};
use crate::text::{counted, grouped};
use crate::{Result, Sweep, Witness};

/// Up to this genus a statement is tested on all numerical semigroups.
pub const SMALL_GENUS: u32 = 18;

/// In LaTeX, a statement of more characters has its hypothesis on a line of its own, to fit the page.
const LINE: usize = 36;

/// Bounds and identities for one quantity, made by [`Sweep::suggest`]. All are only observed.
#[derive(Clone)]
pub struct Suggestions {
    pub(crate) sweep: Sweep,
    pub(crate) list: Vec<Suggestion>,
    pub(super) target: Expr,
    /// Of the sweep, and of the larger one.
    pub(super) rows: [u64; 2],
    /// The further rows on which they held.
    pub(super) tested: Prose,
    pub(super) remarks: Prose,
}

/// One of the [`Suggestions`].
#[derive(Clone)]
#[non_exhaustive]
pub struct Suggestion {
    /// In the formula language, as [`Sweep::conjecture`] takes it.
    pub statement: String,
    /// The number of the sweep's rows with equality, among those that meet its hypothesis.
    pub attained: u64,
    /// One of the smallest of those.
    pub example: Witness,
    /// Whether it also holds for all numerical semigroups of genus 1 to 18, and so is probably known.
    pub is_classical: bool,
    /// The example's variables, or its semigroup if it has none.
    pub(crate) place: String,
    pub(crate) written: Written,
}

impl Suggestions {
    /// Those without a hypothesis come first, and among them the identities and then the shortest.
    pub fn list(&self) -> Vec<Suggestion> {
        self.list.clone()
    }

    pub(crate) fn heading(&self) -> Prose {
        let start = match self.list.is_empty() {
            true => "No simple bound that is often attained was observed for ",
            false => "Observed, and not proved, for ",
        };
        let rows = format!(" on the {} of ", counted(self.rows[0], "row"));
        Prose::default().text(start).math(&self.target).text(rows).and(self.sweep.prose()).text(".")
    }

    /// How far they were tested, and what their letters mean.
    pub(crate) fn footing(&self) -> Prose {
        let tested = match self.tested.is_empty() {
            _ if self.list.is_empty() => Prose::default(),
            true => Prose::default().text(
                "No larger range of this kind could be made, so they were tested on no other row.",
            ),
            false => Prose::default().text("Each also held on ").and(self.tested.clone()).text("."),
        };
        let classical = self.list.iter().any(|one| one.is_classical).then(|| {
            format!("One that is probably classical holds for every numerical semigroup of genus 1 to {SMALL_GENUS}.")
        });
        tested.line(classical.into()).line(self.remarks.clone())
    }

    /// The table as the command prints it: `statement`, `status`, `attained`, `rows`, `example`,
    /// `classical`, `tested_rows` and `tested_on`.
    pub fn csv(&self) -> String {
        let mut text = String::from(
            "statement,status,attained,rows,example,classical,tested_rows,tested_on\n",
        );
        let cell = |text: &str| csv_cell(text, false);
        for Suggestion { statement, attained, is_classical, place, .. } in &self.list {
            // A spreadsheet would run a formula that starts with a minus.
            let statement =
                if statement.starts_with('-') { &format!("({statement})") } else { statement };
            let [attained, rows, tested] =
                [attained, &self.rows[0], &self.rows[1]].map(u64::to_string);
            let range = cell(&self.tested.to_string());
            csv_line(
                &mut text,
                [
                    cell(statement),
                    "observed".into(),
                    attained,
                    rows,
                    cell(place),
                    is_classical.to_string(),
                    tested,
                    range,
                ],
                |text, cell| text.write_str(&cell),
            );
        }
        text
    }

    fn latex(&self) -> String {
        let words = self.heading().line(self.footing()).to_string();
        let comments = String::from_iter(words.lines().map(|line| format!("% {line}\n")));
        let line = |one: &Suggestion| {
            let place =
                one.place.replace('⟨', r"\langle ").replace('⟩', r"\rangle").replace('…', r"\dots");
            let (tree, rows) = (one.written.tree(), grouped(one.attained));
            let tex = match (&tree.op, &tree.args[..]) {
                (Op::Implies, [given, then]) if one.statement.len() > LINE => {
                    format!("{}$ \\\\\n$\\quad\\implies {}", given.low_tex(), then.low_tex())
                }
                _ => tree.low_tex(),
            };
            let tex = tex.replace(r"\_", r"\ ");
            let classical = if one.is_classical { "yes" } else { "" };
            format!("${tex}$ & {rows} & ${}$ & {classical} \\\\\n", place.replace(", ", r",\ "))
        };
        format!(
            "% Needs \\usepackage{{amsmath,booktabs}}.\n{comments}\\begin{{tabular}}{{@{{}}lrll@{{}}}}\n\\toprule\n\
             Observed & Attained & Example & All $g \\le {SMALL_GENUS}$ \\\\\n\\midrule\n{}\\bottomrule\n\\end{{tabular}}\n",
            String::from_iter(self.list.iter().map(line))
        )
    }

    /// Writes the table as `.tex`, to `\input`, or as `.csv`.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_as(path.as_ref())
    }

    fn save_as(&self, path: &Path) -> Result<()> {
        let is_tex = files::by_extension(path, "suggestions", &[("tex", true), ("csv", false)])?;
        let text = if is_tex { self.latex() } else { self.csv() };
        files::replace(path, |file| file.write_all(text.as_bytes()))
    }
}
