//! Suggestions as a table, with a number for each.

use std::fmt;

use super::html::{Entry, Grid};
use super::{Content, Show};
use crate::formula::Prose;
use crate::text::grouped;
use crate::{Suggestion, Suggestions};

fn typeset(prose: &Prose) -> Entry {
    let html = prose.html();
    let html = html.trim_start_matches("<p>").trim_end_matches("</p>").into();
    Entry { plain: prose.to_string(), html, is_left: true, reach: None }
}

fn content(suggestions: &Suggestions) -> Content {
    let left = |text: &str| Entry { is_left: true, ..Entry::text(text) };
    let row = |(one, number): (&Suggestion, u32)| {
        vec![
            Entry::text(&number.to_string()),
            // Typeset mathematics loses its powers on the way to the clipboard.
            Entry { is_left: true, ..Entry::code(&one.statement) },
            Entry::text(&grouped(one.attained)),
            left(&one.place),
            left(if one.is_classical { "probably classical" } else { "" }),
        ]
    };
    let rows = Vec::from_iter(suggestions.list.iter().zip(1..).map(row));
    let head =
        vec![left(""), left("statement"), Entry::text("attained"), left("example"), left("")];
    let line = |prose: Prose| vec![Entry { is_left: false, ..typeset(&prose) }];
    let (above, below) = (line(suggestions.heading()), line(suggestions.footing()));
    Grid { above, head: if rows.is_empty() { vec![] } else { vec![head] }, rows, below }.content()
}

impl Show for Suggestions {
    fn content(&self) -> Result<Content, String> {
        Ok(content(self))
    }
}

impl fmt::Display for Suggestions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&content(self).text)
    }
}

impl fmt::Debug for Suggestions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, observed; attained at {}", self.statement, self.place)
    }
}
