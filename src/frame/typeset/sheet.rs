//! A table as it will be seen. LaTeX, Markdown and a notebook's cell are all written from it.
//! Numbers line up by `\phantom`, so that no package is needed.

use super::Typeset;
use super::cell::Cell;
use super::heading::heading;
use super::markup::Markup;
use super::number::{Numeral, Room, Rounding};
use super::width::Extent;
use crate::Result;
use crate::error::invalid;
use crate::formula::Piece;
use crate::frame::datum::refuse_lost;
use crate::frame::exact::canonical;
use crate::frame::{Datum, View, from_polars};
use crate::text::brief;
use polars::prelude::Column;

/// One column.
pub struct Strip {
    view: View,
    pub heading: Markup,
    /// What stands above it and its neighbours from the same pivot.
    pub span: Option<Markup>,
    rounding: Option<Rounding>,
    /// What a note calls it: its heading, or that of a pivot's value.
    subject: Markup,
    pub is_numeric: bool,
    pub room: Room,
    pub(super) extent: Extent,
}

pub struct Sheet {
    pub strips: Vec<Strip>,
    pub rows: usize,
    pub caption: Option<Markup>,
}

impl Strip {
    pub fn name(&self) -> &str {
        &self.view.name
    }

    pub fn cell(&self, row: usize) -> Result<Cell> {
        let value = self.view.get(row);
        Ok(match (value, self.rounding) {
            (Datum::Null, _) => Cell::Blank,
            (Datum::Float(float), _) if float.is_infinite() => {
                let tex = if float < 0.0 { r"-\infty" } else { r"\infty" };
                Cell::Words(Markup {
                    source: value.to_string(),
                    pieces: vec![Piece::Math(tex.into())],
                })
            }
            (Datum::Float(float), _) if float.is_nan() => Cell::Words(Markup::text("NaN")),
            (_, Some(rounding)) => {
                Cell::Number(Numeral::rounded(value, rounding).map_err(|error| {
                    error.at(format_args!(
                        "cannot round column {:?} to {rounding}",
                        brief(self.name())
                    ))
                })?)
            }
            _ if let Some(numeral) = Numeral::of(value) => Cell::Number(numeral),
            // A trace's two endings are the only text of ours that is mathematics.
            (Datum::Text(text @ ("c ≥ a" | "a divides b")), _) if self.name() == "base_case" => {
                Cell::Words(heading(text, &[]))
            }
            (Datum::Text(text), _) if let Some(tex) = set_in_tex(text) => {
                Cell::Words(Markup { source: text.into(), pieces: vec![Piece::Math(tex)] })
            }
            _ => Cell::Words(Markup::text(&value.to_string())),
        })
    }

    fn measured(mut self) -> Result<Strip> {
        for row in 0..self.view.len {
            let cell = self.cell(row)?;
            self.extent.widen(&cell);
            match cell {
                Cell::Number(numeral) => self.room.widen(&numeral),
                Cell::Words(_) => self.is_numeric &= self.view.get(row).is_number(),
                Cell::Blank => {}
            }
        }
        if !self.is_numeric {
            self.room = Room::default();
        }
        Ok(self)
    }
}

/// A set or a semigroup, as a column of them holds it.
fn set_in_tex(text: &str) -> Option<String> {
    let (open, close) = match text.chars().next().zip(text.chars().last())? {
        ('{', '}') => (r"\{", r"\}"),
        ('<', '>') => (r"\langle ", r" \rangle"),
        _ => return None,
    };
    let inner = &text[1..text.len() - 1];
    let is_item = |item: &str| crate::text::is_written_number(item) || item == "->";
    match inner {
        "" => (text == "{}").then(|| r"\emptyset".into()),
        _ => inner
            .split(", ")
            .all(is_item)
            .then(|| format!("{open}{}{close}", inner.replace("->", r"\to"))),
    }
}

/// A value that heads a column, which is never a formula.
fn value_heading(name: &str) -> Markup {
    match Numeral::of(Datum::Text(name)) {
        Some(numeral) => Markup {
            source: name.into(),
            pieces: vec![Piece::Math(numeral.tex(Default::default()))],
        },
        None => Markup::text(name),
    }
}

/// The last of the settings for a name.
fn chosen<T: Clone>(settings: &[(String, T)], name: &str) -> Option<T> {
    settings.iter().rfind(|(own, _)| own == name).map(|(_, setting)| setting.clone())
}

/// The part of a column that a cell shows, from its two ends.
pub fn ends_of(column: &Column, head: usize, tail: usize) -> Result<Column> {
    refuse_lost(column)?;
    let mut shown = column.head(Some(head));
    shown.append(&column.tail(Some(tail))).map_err(from_polars)?;
    canonical(shown)
}

impl Sheet {
    pub fn new(table: &Typeset) -> Result<Sheet> {
        table.mistake.clone().map_or(Ok(()), Err)?;
        if let (Some(label), None) = (&table.label, &table.caption) {
            return Err(invalid!(
                "the label {label:?} needs a caption, which gives a table its number"
            ));
        }
        let names = Vec::from_iter(table.frame.columns().iter().map(|column| &column.name()[..]));
        let titled = |name: &str, is_value: bool| match chosen(&table.headings, name) {
            Some(own) => own,
            None if is_value || Datum::Text(name).is_number() => value_heading(name),
            None => heading(name, &names),
        };
        let strips = View::all(&table.frame)?.into_iter().map(|view| {
            let pivot = table.spread.as_ref().filter(|pivot| pivot.columns.contains(&view.name));
            let shared = pivot.and_then(|pivot| {
                Some((pivot.value.clone(), chosen(&table.roundings, &pivot.value)?))
            });
            let own = chosen(&table.roundings, &view.name).map(|own| (view.name.clone(), own));
            let (subject, rounding) = own.or(shared).unzip();
            let strip = Strip {
                heading: titled(&view.name, pivot.is_some()),
                span: pivot.map(|pivot| titled(&pivot.across, false)),
                rounding,
                subject: match subject {
                    Some(value) if value != view.name => titled(&value, false),
                    _ => titled(&view.name, pivot.is_some()),
                },
                is_numeric: true,
                room: Room::default(),
                extent: Extent::default(),
                view,
            };
            strip.measured()
        });
        let (rows, caption) = (table.frame.height(), table.caption.clone());
        Ok(Sheet { strips: strips.collect::<Result<_>>()?, rows, caption })
    }

    /// The neighbouring columns that have the same span, or none. It is empty if no column has one.
    pub fn spans(&self) -> Vec<(Option<&Markup>, usize)> {
        let groups = self.strips.chunk_by(|left, right| left.span == right.span);
        let any = self.strips.iter().any(|strip| strip.span.is_some());
        groups.filter(|_| any).map(|group| (group[0].span.as_ref(), group.len())).collect()
    }

    /// A sentence on what was rounded, if anything was.
    pub fn rounding_note(&self) -> Option<Markup> {
        let mut said = Vec::new();
        for strip in &self.strips {
            let words = strip.rounding.map(|rounding| Markup::text(&format!(" to {rounding}")));
            let words = words.map(|words| strip.subject.clone().and(words));
            said.extend(words.filter(|words| !said.contains(words)));
        }
        let all = said.into_iter().reduce(|all, next| all.and(Markup::text(", ")).and(next))?;
        Some(Markup::text("Rounded: ").and(all).and(Markup::text(".")))
    }
}
