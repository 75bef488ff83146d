//! A quantity for every rational c, as a frame and as a paper's cases.

use std::fmt;
use std::ops::Deref;
use std::path::Path;

use polars::prelude::DataFrame;

use super::stretch::{Stretch, keys};
use super::{Datum, Tables, View};
use crate::error::{invalid, too_large};
use crate::formula::{Expr, Kind, Prose};
use crate::text::{brief, counted, listed};
use crate::{Observable, Result, files};

/// So many lines of cases fit the page of an article.
const LINES: usize = 32;

/// The steps of a quantity in c, from [`Observable::steps`]. A cell shows them as cases.
///
/// It derefs to its frame, which has the other variables, `c_from`, `c_to`, the value, and `brackets`
/// such as `[)` that say which ends belong to the step. The last step may have no `c_to`.
#[derive(Clone)]
pub struct Steps {
    frame: DataFrame,
    quantity: Expr,
    /// The quantity and the range in words.
    pub(crate) subject: Prose,
}

impl Observable {
    /// Its value for every rational c, on a range with `c in Q`: a row for each longest stretch on
    /// which it stays the same, in rising order of c.
    ///
    /// ```
    /// # use propmod::prelude::*;
    /// let steps = Sweep::over("a = 33, b = 53, c in Q")?.quantity("L")?.steps()?;
    /// assert_eq!(steps.height(), 9);
    /// assert!(steps.to_string().contains("13  if 5/13 <= c < 6/5"));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn steps(&self) -> Result<Steps> {
        let frame = self.0.answer(self.stepping()?.all_rows())?;
        Ok(Steps { frame, quantity: self.0.formula.program.tree.clone(), subject: self.0.prose() })
    }
}

/// The cases for one choice of the other variables.
struct Cases {
    choice: Vec<(String, String)>,
    /// Each value, and where it holds.
    lines: Vec<[String; 2]>,
}

fn condition(Stretch { from, to, closed }: &Stretch, [at_most, at_least]: [&str; 2]) -> String {
    let [lower, upper] = closed.map(|is_closed| if is_closed { at_most } else { "<" });
    match to {
        Some(to) if to == from => format!("c = {from}"),
        Some(to) => format!("{from} {lower} c {upper} {to}"),
        None => format!("c {} {from}", if closed[0] { at_least } else { ">" }),
    }
}

impl Steps {
    /// In TeX or in plain text. It is refused if they would not fit a page.
    fn cases(&self, tex: bool) -> Result<Vec<Cases>> {
        let unfit = |what: String| {
            too_large!("{what} too much for a page of cases; `.typeset().save(…)` writes a table")
        };
        match self.frame.height() {
            0 => return Err(invalid!("there are no cases, since the range has no rows")),
            1..=LINES => {}
            steps => return Err(unfit(counted(steps, "step") + " are")),
        }
        let (views, count) = (View::all(&self.frame)?, keys(&self.frame).count());
        let mut all = Vec::<Cases>::new();
        for (row, stretch) in Stretch::all(&self.frame)?.iter().enumerate() {
            let written = |view: &View| match (view.get(row), tex) {
                (value, _) if brief(value) != value.to_string() => Err(unfit(brief(value) + " is")),
                (Datum::Float(value), true) => Ok(format!(r"\approx {value}")),
                (Datum::Float(value), false) => Ok(format!("≈{value}")),
                (value, true) if !value.is_number() => Ok(format!(r"\text{{{value}}}")),
                (value, _) => Ok(value.to_string()),
            };
            views.iter().try_for_each(|view| written(view).map(drop))?;
            let named = |view: &View| Ok((view.name.clone(), written(view)?));
            let choice = views[..count].iter().map(named).collect::<Result<Vec<_>>>()?;
            let signs = if tex { [r"\le", r"\ge"] } else { ["<=", ">="] };
            let line = [written(&views[views.len() - 2])?, condition(stretch, signs)];
            match all.last_mut().filter(|last| last.choice == choice) {
                Some(last) => last.lines.push(line),
                None => all.push(Cases { choice, lines: vec![line] }),
            }
        }
        Ok(all)
    }

    /// For math mode.
    pub(crate) fn tex(&self) -> Result<String> {
        let formula = |Cases { choice, lines }: &Cases| {
            let line =
                |[value, condition]: &[String; 2]| format!(r"  {value} & \text{{if }} {condition}");
            let lines = Vec::from_iter(lines.iter().map(line)).join(" \\\\\n");
            let given =
                choice.iter().map(|(name, value)| format!("{} = {value}", Expr::name(name).tex()));
            let (quantity, given) = (self.quantity.tex().replace(r"\_", r"\ "), listed(given));
            let is_statement = self.quantity.kind == Kind::Truth && !self.quantity.args.is_empty();
            let quantity =
                if is_statement { format!(r"\left({quantity}\right)") } else { quantity };
            [
                quantity,
                format!("= \\begin{{cases}}\n{lines}\n\\end{{cases}}"),
                given.replace(", ", r",\ "),
            ]
        };
        Ok(match &Vec::from_iter(self.cases(true)?.iter().map(formula))[..] {
            [[quantity, cases, given]] => format!("{quantity} {cases}\n\\qquad ({given})"),
            all => {
                let line = |[quantity, cases, given]: &[String; 3]| {
                    format!("{quantity} &{cases} && ({given})")
                };
                let lines = Vec::from_iter(all.iter().map(line)).join(" \\\\\n");
                format!("\\begin{{aligned}}\n{lines}\n\\end{{aligned}}")
            }
        })
    }

    /// Writes a `.tex` file as cases, for `\[ \input{…} \]`, if there are at most 32 steps. Any other
    /// format gets the frame, as from [`Tables::save`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tex")) {
            return self.frame.save(path);
        }
        let (body, subject) = (self.tex()?, self.subject.to_string());
        let subject = String::from_iter(subject.lines().map(|line| format!("% {line}\n")));
        files::replace(path, |file| {
            writeln!(file, "% Needs \\usepackage{{amsmath}}.\n{subject}{body}")
        })
    }
}

impl Deref for Steps {
    type Target = DataFrame;

    fn deref(&self) -> &DataFrame {
        &self.frame
    }
}

/// As cases, or as its frame if they are too many.
impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.subject)?;
        let Ok(all) = self.cases(false) else { return write!(f, "\n{}", self.frame) };
        let width =
            all.iter().flat_map(|cases| &cases.lines).map(|[value, _]| value.chars().count());
        let width = width.max().unwrap_or(0);
        for Cases { choice, lines } in &all {
            if all.len() > 1 {
                let given = choice.iter().map(|(name, value)| format!("{name} = {value}"));
                write!(f, "\nFor {}:", listed(given))?;
            }
            lines.iter().try_for_each(|[value, condition]| {
                write!(f, "\n  {value:>width$}  if {condition}")
            })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
