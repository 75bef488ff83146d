//! What a row is when c runs through every rational: a span of c, and what was found on it.

use std::cmp::Ordering;

use crate::Result;
use crate::arithmetic::{End, Exact, Real, Span};
use crate::formula::{Program, Relation, Source};

/// The bounds that a range puts on c.
pub struct Continuum(pub Vec<(Relation, Program)>);

impl Continuum {
    /// Whether one of them may keep c away from 0.
    pub fn has_floor(&self) -> bool {
        self.0.iter().any(|(relation, end)| {
            relation.holds(Ordering::Greater)
                && end.tree.constant().is_none_or(|end| end.signum().is_gt())
        })
    }

    /// The values of c, given the other variables.
    #[inline]
    pub fn span(&self, row: &impl Source) -> Result<Option<Span>> {
        let mut span = Some(Span::ALL);
        for (relation, end) in &self.0 {
            let Some(so_far) = span else { break };
            let end = End::new(end.value(row)?, relation.holds(Ordering::Equal))?;
            span = so_far.within(&match relation.holds(Ordering::Greater) {
                true => Span { from: end, to: None },
                false => Span { to: Some(end), ..Span::ALL },
            })?;
        }
        Ok(span)
    }
}

/// What a question follows along c, and so what its rows are.
#[derive(Clone)]
pub enum Follow {
    /// A row for each step on which the table's columns stay the same.
    Columns,
    /// A row for each longest stretch on which the statement fails, and one for each step where it holds.
    Claim(Program),
    /// A row for each longest stretch on which the quantity stays the same.
    Level(Program),
    /// A row for each step, at the c where the quantity goes furthest in this direction.
    Extreme(Program, Ordering),
    /// A row for each end of each step on which these quantities' invariants stay the same.
    Ends(Vec<Program>),
}

#[derive(Clone)]
pub struct Step {
    pub span: Span,
    /// That of the formula that is followed. An error says that it is undecided.
    pub value: Result<Real>,
    /// The row's c, unless that is an irrational or infinite limit.
    pub c: Option<Exact>,
    /// Whether c only tends to that value.
    pub is_limit: bool,
}

/// What is known of some steps without making their rows.
#[derive(Clone, Copy)]
pub enum Glimpse {
    /// The statement holds on so many.
    Held(u64),
    /// The quantity stays within this.
    Within(crate::arithmetic::Interval),
}

/// A column of a table of steps.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    From,
    To,
    Brackets,
    /// The span as text, which may have irrational ends.
    Stretch,
    C,
    Value(crate::formula::Kind),
    Attained,
}
