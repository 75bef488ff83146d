//! A cell that is mathematics, and the value of a formula.

use super::html::Grid;
use super::{Content, Show};
use crate::conjecture::Reading;
use crate::formula::{self, Formula, Kind, Set, formulas};
use crate::numerical::either;
use crate::text::{abbreviated, markup_escaped};
use crate::{Result, Value};

/// A quantity on a range shows so many rows.
const ROWS: usize = 30;

/// A cell shows so many characters of a value.
const LONGEST: usize = 30_000;

impl Show for Value {
    fn content(&self) -> Result<Content, String> {
        match &self.value {
            formula::Object::Set(Set::Semigroup(subject)) => either!(subject, s => s.content()),
            _ => Content::text(abbreviated(&self.to_string(), LONGEST)),
        }
    }
}

impl Value {
    /// For the `propmod` command alone: the value in full, and for a semigroup what a cell shows.
    #[doc(hidden)]
    pub fn summary(&self) -> String {
        let is_semigroup = matches!(self.value, formula::Object::Set(Set::Semigroup(_)));
        let content = is_semigroup.then(|| self.content().ok()).flatten();
        content.map_or_else(|| self.to_string(), |content| content.text)
    }
}

/// An answer, and the line of Rust that gives it.
struct Answer(Result<Content, String>, String);

impl Show for Answer {
    fn content(&self) -> Result<Content, String> {
        let Answer(content, rust) = self;
        let Content { text, html, .. } = content.as_ref().map_err(String::clone)?;
        let html = html.clone().unwrap_or_else(|| {
            format!(
                "<pre>{}</pre>",
                text.lines().map(markup_escaped).collect::<Vec<_>>().join("\n")
            )
        });
        let html =
            format!("{html}<p><small>In Rust: <code>{}</code></small></p>", markup_escaped(rust));
        Ok(Content {
            text: format!("{text}\nIn Rust: {rust}"),
            html: Some(html),
            ..Content::default()
        })
    }
}

/// As a string of Rust.
fn quoted(text: &str) -> String {
    if text.contains('\\') && !text.contains('"') {
        format!("r\"{text}\"")
    } else {
        format!("{text:?}")
    }
}

/// The answers to the formulas of one cell.
struct Answers(Vec<Answer>);

impl Show for Answers {
    fn content(&self) -> Result<Content, String> {
        let all = self.0.iter().map(Show::content).collect::<Result<Vec<_>, _>>()?;
        let text = Vec::from_iter(all.iter().map(|one| &one.text[..])).join("\n");
        Ok(Content {
            text,
            html: all.into_iter().map(|one| one.html).collect(),
            ..Content::default()
        })
    }
}

/// For the kernel alone: the answer to each formula of a cell that begins with `$`. That is a value, a
/// verdict, or on a range without end the outcome of a proof.
#[doc(hidden)]
pub fn math_cell(text: &str) -> Result<impl Show + use<>> {
    // A mistake in a later formula is reported before the work on an earlier one.
    let readings = formulas(text)?.into_iter().map(|text| Reading::of(&Formula::of(text), true));
    readings
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .map(answer)
        .collect::<Result<_>>()
        .map(Answers)
}

fn answer(reading: Reading) -> Result<Answer> {
    let (formula, range, sweep, bound) = match reading {
        Reading::Alone(formula, program) => {
            return Ok(Answer(
                Value::of(&program)?.content(),
                format!("eval({})?", quoted(formula.text())),
            ));
        }
        Reading::Over { formula, range, sweep, bound } => (formula, range, sweep, bound),
    };
    let is_endless = sweep.space.loops.iter().any(|inner| inner.values.can_run().is_err());
    let rust = |method: &str, question: &str| {
        format!(
            "Sweep::over({})?.{method}({})?.{question}()?",
            quoted(range.text()),
            quoted(formula.text())
        )
    };
    Ok(match (bound.program.tree.kind == Kind::Truth, is_endless) {
        (true, false) => {
            Answer(sweep.conjecture(&formula)?.check()?.content(), rust("conjecture", "check"))
        }
        (true, true) => {
            Answer(sweep.conjecture(&formula)?.prove()?.content(), rust("conjecture", "prove"))
        }
        (false, true) => {
            Answer(sweep.quantity(&formula)?.formula()?.content(), rust("quantity", "formula"))
        }
        #[cfg(feature = "frames")]
        (false, false) if sweep.has_every_c() => {
            Answer(sweep.quantity(&formula)?.steps()?.content(), rust("quantity", "steps"))
        }
        (false, false) => match &sweep.first_values(&bound, ROWS + 1)?[..] {
            [(_, value)] => {
                let both = format!("{} where {}", formula.text(), range.text());
                Answer(value.content(), format!("eval({})?", quoted(&both)))
            }
            rows => {
                let more = if rows.len() > ROWS {
                    format!(", on the first {ROWS} rows")
                } else {
                    String::new()
                };
                let pairs = rows
                    .iter()
                    .take(ROWS)
                    .map(|(row, value)| (&row[..], abbreviated(&value.to_string(), 300)));
                let grid = Grid::of_pairs(
                    &format!("{}{more}", bound.program.tree),
                    &Vec::from_iter(pairs),
                );
                Answer(Ok(grid.content()), rust("define", "table"))
            }
        },
    })
}
