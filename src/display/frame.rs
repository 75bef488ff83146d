//! A table in a cell, set as its export will be. A long one shows its ends.

use polars::prelude::{Column, DataFrame};

use super::html::{Entry, Grid};
use super::{Content, Show};
use crate::frame::typeset::{Cell, Fitting, Markup, Sheet, Strip, ends_of};
use crate::frame::{View, from_polars};
use crate::text::{brief, counted, grouped, listed, markup_escaped};
use crate::{Pivot, Result, Steps, Tables, Trace, Typeset};

/// A longer frame shows only its ends. A table for a paper is shown whole for longer.
const WHOLE_FRAME: usize = 25;
const WHOLE_TABLE: usize = 60;
const END: usize = 6;
const COLUMNS: usize = 60;

/// A letter or a number needs no MathJax, which not every viewer runs.
fn math(tex: &str) -> String {
    let is_number = |text: &str| text.chars().all(|c| c.is_ascii_digit() || "-./".contains(c));
    let (stem, index) =
        tex.strip_suffix('}').and_then(|tex| tex.split_once("_{")).unwrap_or((tex, ""));
    match stem.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() && is_number(index) => match index {
            "" => format!("<i>{stem}</i>"),
            _ => format!("<i>{stem}</i><sub>{index}</sub>"),
        },
        _ if tex == r"\mu" => "<i>μ</i>".into(),
        _ if is_number(tex) => tex.replace('-', "−"),
        _ => format!(r"\({}\)", markup_escaped(tex)),
    }
}

/// `shortened` is what becomes of its text.
fn typeset(markup: &Markup, shortened: fn(&str) -> String) -> Entry {
    let html = markup.pieces.iter().map(|piece| match piece.tex() {
        None => Entry::text(&shortened(&piece.to_string())).html,
        Some(tex) => math(&tex),
    });
    Entry { plain: shortened(&markup.source), html: html.collect(), ..Entry::default() }
}

fn in_column(strip: &Strip, markup: &Markup) -> Entry {
    Entry { is_left: !strip.is_numeric, ..typeset(markup, |text| brief(text)) }
}

fn cell(strip: &Strip, row: usize) -> Result<Entry> {
    let numeral = match strip.cell(row)? {
        Cell::Blank => return Ok(Entry::default()),
        Cell::Words(words) => return Ok(in_column(strip, &words)),
        Cell::Number(numeral) => numeral,
    };
    // Powers of 10 differ in width, so a column with any is only set flush right.
    let spare = match strip.room.spare(&numeral) {
        [spare, power] if power.is_empty() && numeral.power.is_empty() => spare,
        _ => String::new(),
    };
    // These spaces are as wide as a digit and as a point.
    let unseen = spare.chars().map(|hidden| if hidden == '0' { '\u{2007}' } else { '\u{2008}' });
    let short = brief(&numeral);
    let html =
        if short == numeral.to_string() { numeral.unicode() } else { short.replace('-', "−") };
    Ok(Entry {
        plain: short + &" ".repeat(spare.len()),
        html: html + &String::from_iter(unseen),
        is_left: !strip.is_numeric,
        reach: None,
    })
}

/// The sheet has the ends of a table of this shape, or all of it.
fn grid(mut sheet: Sheet, (height, width): (usize, usize), whole: usize) -> Result<Grid> {
    let mut shape = format!("{} × {}", counted(height, "row"), counted(width, "column"));
    if width > COLUMNS {
        shape += &format!(", of which the first {COLUMNS} are shown");
    }
    let mut below = Vec::from_iter(sheet.rounding_note().map(|note| typeset(&note, str::to_owned)));
    sheet.strips.truncate(COLUMNS);
    let across =
        |entry: Entry, count: usize| Entry { reach: Some(count.saturating_sub(1)), ..entry };
    let spans = sheet.spans().into_iter().map(|(span, count)| {
        across(span.map_or_else(Entry::default, |span| typeset(span, |text| brief(text))), count)
    });
    let headings =
        Vec::from_iter(sheet.strips.iter().map(|strip| in_column(strip, &strip.heading)));

    // Formulas and settings go by the names, so a heading must not hide one.
    let is_name = |(strip, heading): (&Strip, &Entry)| {
        heading.html.replace("<i>", "").replace("</i>", "") == Entry::text(strip.name()).html
    };
    if !sheet.strips.iter().zip(&headings).all(is_name) {
        let names = listed(sheet.strips.iter().map(|strip| brief(strip.name())));
        let html = format!("<small>Column names: {}</small>", Entry::text(&names).html);
        below.push(Entry { html, ..Entry::default() });
    }

    let row = |row| sheet.strips.iter().map(|strip| cell(strip, row)).collect::<Result<Vec<_>>>();
    let rows = match height <= whole {
        true => (0..sheet.rows).map(row).collect::<Result<_>>()?,
        false => {
            let hidden = Entry::text(&format!("… {} rows hidden …", grouped(height - 2 * END)));
            let gap = Ok(vec![across(hidden, sheet.strips.len())]);
            let (head, tail) = ((0..END).map(row), (sheet.rows - END..sheet.rows).map(row));
            head.chain([gap]).chain(tail).collect::<Result<_>>()?
        }
    };
    let caption = sheet.caption.as_ref().map(|caption| typeset(caption, str::to_owned));
    Ok(Grid {
        above: [Entry::text(&shape)].into_iter().chain(caption).collect(),
        head: [spans.collect(), headings].into_iter().filter(|row| !row.is_empty()).collect(),
        rows,
        below,
    })
}

/// The part of a column that is shown. Lists, which no export takes, are shown as text.
fn excerpt(column: &Column) -> Result<Column> {
    let (head, tail) = if column.len() > WHOLE_FRAME { (END, END) } else { (WHOLE_FRAME, 0) };
    let shown = ends_of(column, head, tail)?;
    if View::new(&shown).is_err() {
        let texts = (0..shown.len()).map(|row| shown.get(row).ok().map(brief));
        return Ok(Column::new(column.name().clone(), Vec::from_iter(texts)));
    }
    Ok(shown)
}

/// It reads only what it shows, so a frame of any size is shown at once.
fn frame_grid(mut table: Typeset) -> Result<Grid> {
    let (shape, columns) = (table.frame.shape(), table.frame.columns().iter().take(COLUMNS));
    let columns = columns.map(excerpt).collect::<Result<Vec<_>>>()?;
    let height = columns.first().map_or(0, Column::len);
    table.frame = DataFrame::new(height, columns).map_err(from_polars)?;
    let whole = if height == 0 { usize::MAX } else { WHOLE_FRAME };
    grid(Sheet::new(&table)?, shape, whole)
}

impl Show for DataFrame {
    fn content(&self) -> Result<Content, String> {
        Ok(frame_grid(self.typeset()).map_err(|error| error.to_string())?.content())
    }
}

impl Show for Pivot {
    fn content(&self) -> Result<Content, String> {
        Ok(frame_grid(self.typeset()).map_err(|error| error.to_string())?.content())
    }
}

impl Show for Steps {
    fn content(&self) -> Result<Content, String> {
        let (text, html) = match self.tex() {
            Ok(tex) => (self.to_string(), format!(r"\[{}\]", markup_escaped(&tex))),
            Err(_) => {
                let Content { text, html, .. } = DataFrame::content(self)?;
                (format!("{}\n{text}", self.subject), html.unwrap_or_default())
            }
        };
        Ok(Content { text, html: Some(self.subject.html() + &html), ..Content::default() })
    }
}

impl Show for Typeset {
    fn content(&self) -> Result<Content, String> {
        let shown = Sheet::new(self).and_then(|sheet| {
            let warning = Fitting::of(&sheet).warning;
            let mut grid = grid(sheet, self.frame.shape(), WHOLE_TABLE)?;
            grid.below.extend(warning.as_deref().map(Entry::text));
            Ok(grid.content())
        });
        shown.map_err(|error| error.to_string())
    }
}

impl Show for Trace {
    fn content(&self) -> Result<Content, String> {
        let grid = self
            .table()
            .and_then(|table| frame_grid(table.typeset()))
            .map_err(|error| error.to_string())?;
        let depth = self.levels.len().saturating_sub(1);
        let above = vec![Entry::text(&format!("Algorithm 2.1, with recursion depth {depth}"))];
        Ok(Grid { above, below: Vec::new(), ..grid }.content())
    }
}
