//! The stretches of c in a frame of steps: its columns `c_from`, `c_to` and `brackets`.

use polars::prelude::DataFrame;

use super::{Datum, View};
use crate::Result;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::text::{brief, grouped};

pub const ENDS: [&str; 2] = ["c_from", "c_to"];

/// An interval of positive numbers that is not empty.
pub struct Stretch {
    pub from: Exact,
    /// None if it has no end.
    pub to: Option<Exact>,
    /// Whether each end belongs to it.
    pub closed: [bool; 2],
}

impl Stretch {
    /// That of each row.
    pub fn all(frame: &DataFrame) -> Result<Vec<Stretch>> {
        let view = |name| {
            View::of(frame, name)
                .map_err(|error| error.at("this needs the steps of a range with `c in Q`"))
        };
        let (from, to, brackets) = (view(ENDS[0])?, view(ENDS[1])?, view("brackets")?);
        let stretch = |row| {
            let cells = [&from, &to, &brackets].map(|view| view.get(row));
            Stretch::read(cells).ok_or_else(|| {
                let ([from, to, brackets], row) = (cells.map(brief), grouped(row + 1));
                invalid!(
                    "a step has exact ends that rise from 0 or more, and one of the brackets [), (), [] and (], but row {row} has {from:?}, {to:?} and {brackets:?}"
                )
            })
        };
        (0..frame.height()).map(stretch).collect()
    }

    fn read([from, to, brackets]: [Datum; 3]) -> Option<Stretch> {
        let Datum::Text(brackets @ ("[)" | "()" | "[]" | "(]")) = brackets else { return None };
        let closed = [brackets.starts_with('['), brackets.ends_with(']')];
        let from = from.exact().filter(|from| from.signum().is_ge())?;
        let to = if let Datum::Null = to { None } else { Some(to.exact()?) };
        let rises = to.as_ref().is_none_or(|to| from < *to || from == *to && closed == [true; 2]);
        rises.then_some(Stretch { from, to, closed })
    }

    /// Whether it ends before the other begins.
    pub fn is_below(&self, other: &Stretch) -> bool {
        let share_an_end = self.closed[1] && other.closed[0];
        self.to.as_ref().is_some_and(|to| *to < other.from || *to == other.from && !share_an_end)
    }
}

/// The columns that tell one staircase from another, such as a and b. They come before its ends.
pub fn keys(frame: &DataFrame) -> impl Iterator<Item = &str> {
    frame.columns().iter().map(|column| column.name().as_str()).take_while(|name| *name != ENDS[0])
}

/// Whether the column has more than one value.
pub fn varies(view: &View) -> bool {
    let mut texts = view.values().map(|value| value.to_string());
    texts.next().is_some_and(|first| texts.any(|text| text != first))
}
