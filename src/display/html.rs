//! A table in a cell, as HTML and as plain text.

use super::Content;
use crate::text::markup_escaped;

pub struct Grid {
    pub caption: String,
    /// None if each row starts with its own heading.
    pub header: Option<Vec<String>>,
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    /// The HTML sets no colour, so it follows the theme, and nothing that Jupyter strips from an
    /// untrusted notebook. Its class keeps MathJax from reading `$` in a cell.
    pub fn content(&self) -> Content {
        let left = if self.header.is_some() { "" } else { r#" style="text-align:left""# };
        let cell =
            |tag: &str, text: &String| format!("<{tag}{left}>{}</{tag}>", markup_escaped(text));
        let mut html = format!(
            r#"<div class="tex2jax_ignore mathjax_ignore"><p>{}</p><table>"#,
            markup_escaped(&self.caption)
        );
        if let Some(header) = &self.header {
            html += &format!(
                "<thead><tr>{}</tr></thead>",
                String::from_iter(header.iter().map(|name| cell("th", name)))
            );
        }
        html += "<tbody>";
        for row in &self.rows {
            let tag = |position| if position == 0 && self.header.is_none() { "th" } else { "td" };
            let cells = row.iter().enumerate().map(|(position, text)| cell(tag(position), text));
            html += &format!("<tr>{}</tr>", String::from_iter(cells));
        }
        Content { text: self.plain(), html: Some(html + "</tbody></table></div>"), png: None }
    }

    fn plain(&self) -> String {
        let rows = || self.header.iter().chain(&self.rows);
        let width =
            |position: usize| rows().map(|row| row[position].chars().count()).max().unwrap_or(0);
        let mut text = self.caption.clone();
        for row in rows() {
            let cells = row
                .iter()
                .enumerate()
                .map(|(position, cell)| format!("{cell:0$}", width(position)));
            text = text + "\n" + Vec::from_iter(cells).join("  ").trim_end();
        }
        text
    }
}
