//! A table in a cell, as HTML and as plain text.

use super::Content;
use crate::text::markup_escaped;

/// One cell of a table, or a line above or below it.
#[derive(Clone, Default)]
pub struct Entry {
    /// Empty for a line that plain text does without.
    pub plain: String,
    pub html: String,
    pub is_left: bool,
    /// The further columns that it stands centred over, if it does.
    pub reach: Option<usize>,
}

impl Entry {
    /// The classes keep MathJax from reading a user's text as mathematics.
    pub fn text(text: &str) -> Entry {
        let html = match (markup_escaped(text), text.contains(['$', '\\'])) {
            (html, true) => format!(r#"<span class="tex2jax_ignore mathjax_ignore">{html}</span>"#),
            (html, false) => html,
        };
        Entry { plain: text.into(), html, ..Entry::default() }
    }

    /// Text to copy.
    pub fn code(text: &str) -> Entry {
        Entry { html: format!("<code>{}</code>", markup_escaped(text)), ..Entry::text(text) }
    }

    fn tagged(&self, tag: &str) -> String {
        let attributes = match self.reach {
            Some(more) => format!(r#" colspan="{}" style="text-align:center""#, more + 1),
            None if self.is_left => r#" style="text-align:left""#.into(),
            None => String::new(),
        };
        format!("<{tag}{attributes}>{}</{tag}>", self.html)
    }
}

#[derive(Default)]
pub struct Grid {
    pub above: Vec<Entry>,
    /// Empty if each row starts with its own heading.
    pub head: Vec<Vec<Entry>>,
    pub rows: Vec<Vec<Entry>>,
    pub below: Vec<Entry>,
}

impl Grid {
    /// A row for each name and value.
    pub fn of_pairs(caption: &str, pairs: &[(&str, String)]) -> Grid {
        let left = |text: &str| Entry { is_left: true, ..Entry::text(text) };
        let rows = pairs.iter().map(|(name, value)| vec![left(name), left(value)]).collect();
        Grid { above: vec![Entry::text(caption)], rows, ..Grid::default() }
    }

    /// The HTML sets no colour, so it follows the theme, and nothing that Jupyter strips from an
    /// untrusted notebook.
    pub fn content(&self) -> Content {
        let lines = |lines: &[Entry]| String::from_iter(lines.iter().map(|line| line.tagged("p")));
        let rows = |rows: &[Vec<Entry>], [first, other]: [&str; 2]| {
            let cell = |(position, entry): (usize, &Entry)| {
                entry.tagged(if position == 0 { first } else { other })
            };
            let cells = |row: &Vec<Entry>| String::from_iter(row.iter().enumerate().map(cell));
            String::from_iter(rows.iter().map(|row| format!("<tr>{}</tr>", cells(row))))
        };
        let (head, first) = match &self.head[..] {
            [] => (String::new(), "th"),
            head => (format!("<thead>{}</thead>", rows(head, ["th", "th"])), "td"),
        };
        let (above, body, below) =
            (lines(&self.above), rows(&self.rows, [first, "td"]), lines(&self.below));
        let html = format!("<div>{above}<table>{head}<tbody>{body}</tbody></table>{below}</div>");
        Content { text: self.plain(), html: Some(html), ..Content::default() }
    }

    fn plain(&self) -> String {
        let rows = || self.head.iter().chain(&self.rows);
        let length = |entry: &Entry| entry.plain.chars().count();
        let full = || rows().filter(|row| row.iter().all(|entry| entry.reach.is_none()));
        let width = |position: usize| full().map(|row| length(&row[position])).max().unwrap_or(0);
        let widths = Vec::from_iter((0..full().next().map_or(0, Vec::len)).map(width));
        let line = |row: &Vec<Entry>| {
            let (mut line, mut widths) = (String::new(), widths.iter());
            for entry in row {
                let covered = widths.by_ref().take(1 + entry.reach.unwrap_or(0));
                let spare =
                    covered.map(|width| width + 2).sum::<usize>().saturating_sub(length(entry) + 2);
                let before = match entry.reach {
                    Some(_) => spare / 2,
                    None if entry.is_left => 0,
                    None => spare,
                };
                line = line + &" ".repeat(before) + &entry.plain + &" ".repeat(spare - before + 2);
            }
            line.trim_end().to_owned()
        };
        let said = |lines: &[Entry]| {
            Vec::from_iter(
                lines.iter().map(|line| line.plain.clone()).filter(|line| !line.is_empty()),
            )
        };
        [said(&self.above), rows().map(line).collect(), said(&self.below)].concat().join("\n")
    }
}
