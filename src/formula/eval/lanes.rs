//! The terms of a sum or the like a block at a time, where they are invariants of S(a, b, c), or
//! run through a large set.

use super::block::{self, Columns, Fractions};
use super::source::Source;
use super::state::Evaluation;
use super::tally::Tally;
use crate::Result;
use crate::arithmetic::Exact;
use crate::arithmetic::lanes::{Column, EXACT, GROUP, ROWS, Unit};
use crate::formula::tree::expr::{Expr, Loop, Op, Place};
use crate::formula::tree::functions::Fold;
use crate::formula::values::kind::Kind;
use crate::numerical::Bits;

/// A set must reach over so many integers to repay a block.
const MANY: i64 = 100;

/// Some values of a loop's variable. All else is the same for each of them.
struct Run<'a> {
    around: &'a Evaluation<'a>,
    id: u8,
    values: Column,
}

impl Columns for Run<'_> {
    fn slot(&self, place: Place) -> Option<Fractions<'_>> {
        Some(Fractions::constant(self.around.word(place)?.parts()))
    }

    fn members(&self, integers: &Column, set: &Expr) -> Option<Column> {
        (!set.uses(self.id) && !set.is_rule()).then_some(())?;
        let bits = self.around.set(set).ok()?.bits(ROWS as i64)?;
        Some(integers.each(|x| if x.is_nan() { x } else { bits.has(x as i64).into() }))
    }

    fn in_loop(&self, node: &Expr) -> Option<Fractions<'_>> {
        Some(match node.op {
            Op::Local(id, _) if id == self.id => Fractions::of(&self.values, None),
            _ => Fractions::constant(self.around.beyond_numbers(node)?.parts()),
        })
    }
}

impl Run<'_> {
    /// The numerators and the denominators of the terms that pass the loop's conditions, and their
    /// number, if all that is certain.
    fn terms(
        mut self,
        unit: Unit,
        own: &Loop,
        term: &Expr,
        mut count: usize,
    ) -> Option<([Column; 2], usize)> {
        for test in &own.tests {
            let truths = block::Evaluation { unit, source: &self }.certain(test)?;
            let passed = truths[0].positive_rows(count);
            if passed.is_empty() {
                return Some((truths, 0));
            }
            self.values.keep(&passed);
            count = passed.len();
        }
        Some((block::Evaluation { unit, source: &self }.certain(term)?, count))
    }
}

impl Evaluation<'_> {
    /// Adds the terms of an innermost loop from `low` on, for as long as lanes are certain of them.
    /// Gives the first integer that is left, so that any error comes from a single term.
    pub fn on_lanes(
        &self,
        node: &Expr,
        own: &Loop,
        [low, high]: [&Exact; 2],
        set: Option<&Bits>,
        tally: &mut Tally,
    ) -> Result<Exact> {
        let fits = |end: &Exact| end.to_i64().filter(|end| (*end as f64).abs() < EXACT);
        let is_invariant =
            |part: &Expr| part.uses(own.id) && part.as_invariant_of_triple().is_some();
        let (Some(mut next), Some(last)) = (fits(low), fits(high)) else { return Ok(low.clone()) };
        let is_quantifier = matches!(tally.fold, Fold::All | Fold::Any);
        let is_worth_it = match set {
            Some(_) => last - next >= MANY,
            None => last - next >= 4 && !is_quantifier && node.parts().any(is_invariant),
        };
        let Some(unit) = is_worth_it.then(|| Unit::all().next()).flatten() else {
            return Ok(low.clone());
        };
        let (body, one) = (&node.args[0], Expr::known(&Exact::ONE));
        let term = if tally.fold == Fold::Count && body.kind != Kind::Truth { &one } else { body };
        // A quantifier is often settled by its first few terms.
        let mut rows = if is_quantifier { 2 * GROUP } else { ROWS };
        while next <= last {
            let mut values = Vec::with_capacity(rows.min((last - next + 1) as usize + GROUP));
            match set {
                Some(set) => {
                    values.extend(set.clone().within(next..last + 1).take(rows).map(|x| x as f64))
                }
                None => values.extend((next..=last).take(rows).map(|x| x as f64)),
            }
            let (count, Some(&end)) = (values.len(), values.last()) else { break };
            let run = Run { around: self, id: own.id, values: Column::new(values) };
            let Some(([n, d], passed)) = run.terms(unit, own, term, count) else { break };
            let steps = match d.only() {
                _ if is_quantifier => {
                    let settles = |row| (n.at(row) == 1.0) == (tally.fold == Fold::Any);
                    if (0..passed).any(settles) {
                        break;
                    }
                    passed as u64
                }
                Some(1.0) => tally.add_words((0..passed).map(|row| n.word(row)))?,
                _ => (0..passed).try_fold(0, |steps, row| {
                    Result::Ok(steps + tally.add(Exact::Word(n.word(row), d.word(row)).into())?)
                })?,
            };
            self.spend(steps + if own.tests.is_empty() { 0 } else { count as u64 })?;
            (next, rows) = (end as i64 + 1, ROWS);
        }
        Ok(next.into())
    }
}
