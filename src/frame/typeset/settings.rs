//! What a user may set on a table for a paper.

use super::{Markup, Rounding};
use crate::error::invalid;
use crate::frame::datum::column_named;
use crate::text::{brief, counted, grouped};
use crate::{Error, Names, Result};
use polars::prelude::DataFrame;
use std::fmt;

/// What a pivot's columns are named by, and what they hold.
#[derive(Clone)]
pub struct Spread {
    pub across: String,
    pub value: String,
    /// The columns that are named by values of `across`.
    pub columns: Vec<String>,
}

/// This many rows, with a caption, fit the page of an article in 12 points.
pub(super) const PAGE_ROWS: usize = 30;

const MOST_DIGITS: usize = 1_000;

/// A table for a paper, from [`Tables::typeset`](crate::Tables::typeset), to show in a cell or to
/// [`save`](Self::save).
///
/// Each setting returns a changed copy. A mistake is reported when the table is shown or saved.
/// Nothing is rounded unless you ask, and then the cell says so, as LaTeX and Markdown do.
///
/// ```no_run
/// # use propmod::prelude::*;
/// let means = Sweep::over("b in {1009, 10007}")?.quantity("L")?.summary_by("b")?;
/// means.select(["b", "mean", "max"])?.typeset()
///     .heading("mean", r"$\bar L$").decimals("mean", 2)
///     .caption("The mean of $L(a, b, 1)$ over $a$.").label("tab:means")
///     .save("tables/means.tex")?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use = "a setting returns a changed copy of the table"]
pub struct Typeset {
    pub(crate) frame: DataFrame,
    /// If it is a pivot.
    pub(super) spread: Option<Spread>,
    pub(super) headings: Vec<(String, Markup)>,
    pub(super) roundings: Vec<(String, Rounding)>,
    pub(super) caption: Option<Markup>,
    pub(super) label: Option<String>,
    pub(super) page_breaks: Option<bool>,
    pub(super) mistake: Option<Error>,
}

impl Typeset {
    pub(in crate::frame) fn new(frame: &DataFrame, spread: Option<Spread>) -> Typeset {
        Typeset {
            frame: frame.clone(),
            spread,
            headings: Vec::new(),
            roundings: Vec::new(),
            caption: None,
            label: None,
            page_breaks: None,
            mistake: None,
        }
    }

    fn changed(&self, change: impl FnOnce(&mut Typeset) -> Result<()>) -> Typeset {
        let mut table = self.clone();
        let mistake = change(&mut table).err();
        Typeset { mistake: table.mistake.or(mistake), ..table }
    }

    /// The name, if a column has it, or if it is this part of a pivot.
    fn known(&self, name: &str, part: fn(&Spread) -> &str) -> Result<String> {
        match column_named(&self.frame, name) {
            _ if self.spread.iter().any(|pivot| part(pivot) == name) => Ok(name.into()),
            column => Ok(column?.name().to_string()),
        }
    }

    /// Gives a column your own heading, with mathematics between dollars, as in `r"$\bar L$ at $b$"`.
    /// After a pivot, the name that went across stands for the heading above its values.
    pub fn heading(&self, column: &str, heading: &str) -> Typeset {
        self.changed(|table| {
            table
                .headings
                .push((self.known(column, |pivot| &pivot.across)?, Markup::parse(heading)?));
            Ok(())
        })
    }

    /// Rounds one column, or a list of them, to so many places after the point. A half goes away
    /// from 0. After a pivot, the name of its value stands for all its cells.
    pub fn decimals(&self, columns: impl Names, places: usize) -> Typeset {
        self.rounding(&columns.names().0, Rounding::Decimals(places))
    }

    /// Rounds as [`decimals`](Self::decimals) does, but to so many significant figures. A value that
    /// is too large for them, or is below 10⁻⁴, gets a power of 10.
    pub fn significant(&self, columns: impl Names, figures: usize) -> Typeset {
        self.rounding(&columns.names().0, Rounding::Significant(figures))
    }

    fn rounding(&self, columns: &[String], rounding: Rounding) -> Typeset {
        let (setting, least, count) = match rounding {
            Rounding::Decimals(places) => ("decimals", 0, places),
            Rounding::Significant(figures) => ("significant figures", 1, figures),
        };
        self.changed(|table| {
            if !(least..=MOST_DIGITS).contains(&count) {
                let [most, count] = [MOST_DIGITS, count].map(grouped);
                return Err(invalid!(
                    "the number of {setting} must be from {least} to {most}, but it is {count}"
                ));
            }
            for column in columns {
                table.roundings.push((self.known(column, |pivot| &pivot.value)?, rounding));
            }
            Ok(())
        })
    }

    /// Sets the caption, with mathematics between dollars. In LaTeX the table then has a number, and floats.
    pub fn caption(&self, caption: &str) -> Typeset {
        self.changed(|table| Markup::parse(caption).map(|caption| table.caption = Some(caption)))
    }

    /// Sets the key for LaTeX's `\ref`, such as `"tab:means"`. It needs a caption.
    pub fn label(&self, label: &str) -> Typeset {
        self.changed(|table| {
            let is_safe =
                |character: char| character.is_ascii_alphanumeric() || ":-_./+".contains(character);
            if label.is_empty() || !label.chars().all(is_safe) {
                return Err(invalid!(
                    "a label is made of a to z, digits and :-_./+, but it is {:?}",
                    brief(label)
                ));
            }
            table.label = Some(label.into());
            Ok(())
        })
    }

    /// Says whether LaTeX may break the table across pages, and repeat its head. Unless you say, it
    /// may if there are more than 30 rows. That takes the longtable package, and pages of one column.
    pub fn page_breaks(&self, allowed: bool) -> Typeset {
        Typeset { page_breaks: Some(allowed), ..self.clone() }
    }
}

impl fmt::Debug for Typeset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, columns) = self.frame.shape();
        write!(f, "a typeset table of {} × {}", counted(rows, "row"), counted(columns, "column"))
    }
}
