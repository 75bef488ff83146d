//! The conditions of a sum or a quantifier as loops. As in a range, a condition that bounds or
//! defines a variable drives its loop, and the rest filter.

use super::bounds::{Linear, Variable, eliminate, simple_parts};
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::formula::syntax::place::Mistake;
use crate::formula::tree::expr::{Expr, Loop, Op, Values};
use crate::formula::tree::functions::Fold;
use crate::formula::tree::kept::Kept;
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;

/// A tree that is at least 0, or above 0 if it is strict.
type Bound = (Expr, bool);

/// What a comparison implies. An inequality is that, and an equation is two.
fn as_bounds(part: &Expr) -> Vec<Bound> {
    let (Op::Compare(relations), [x, y]) = (&part.op, &part.args[..]) else { return Vec::new() };
    let pairs = relations[0].as_orders([x, y]).into_iter();
    pairs
        .map(|(smaller, larger, is_strict)| (Expr::pair(Op::Sub, larger, smaller), is_strict))
        .collect()
}

impl Linear for Bound {
    const KEPT: usize = 64;

    fn slope(&self, variable: usize) -> Option<Exact> {
        self.0.slope(variable as u8)
    }

    fn sum(terms: [(&Bound, &Exact); 2], variable: usize, _: &[Bound]) -> Option<Bound> {
        let [x, y] = terms
            .map(|(bound, k)| Expr::pair(Op::Mul, &Expr::known(k), &bound.0.at(variable as u8, 0)));
        Some((Expr::pair(Op::Add, &x, &y), terms[0].0.1 || terms[1].0.1))
            .filter(|(sum, _)| sum.depth < 100)
    }
}

/// The values that a condition gives a variable, and how good they are as a loop: lower is better.
fn driver(part: &Expr, id: u8) -> Option<(u8, Values)> {
    let variable = Variable::Local(id);
    Some(match (&part.op, &part.args[..]) {
        _ if let Some((Relation::Equal, value)) = variable.compared(part) => {
            (0, Values::Equal(value.clone()))
        }
        (Op::Divides, [x, n]) if variable.is(x) && !variable.is_in(n) => {
            (2, Values::Divisors(n.clone()))
        }
        _ if !variable.is_member(part) => return None,
        (Op::In, [_, terms @ ..]) => {
            (1, Values::Set(Expr { kind: Kind::Set, ..Expr::new(Op::List, terms.into()) }))
        }
        (Op::InSteps, _) => (1, Values::Steps(part.clone())),
        (_, args) => (if variable.is_listed(part) { 1 } else { 3 }, Values::Set(args[1].clone())),
    })
}

struct Plan {
    /// The conditions that no loop has taken yet, and the variables that have no loop.
    parts: Vec<Expr>,
    unplaced: Vec<(u8, String)>,
}

impl Plan {
    fn others(&self, id: u8) -> impl Iterator<Item = u8> {
        self.unplaced.iter().map(|(other, _)| *other).filter(move |other| *other != id)
    }

    /// Whether the tree has a value inside the loop of this variable.
    fn is_known(&self, tree: &Expr, id: u8) -> bool {
        self.others(id).all(|other| !tree.uses(other))
    }

    /// Whether another variable must come first, because this one's values follow from that and may be
    /// fractions. A loop through the integers would miss those.
    fn waits(&self, id: u8) -> bool {
        let variable = Variable::Local(id);
        let own = Vec::from_iter(self.parts.iter().filter(|part| {
            part.args.first().is_some_and(|first| variable.is(first)) && driver(part, id).is_some()
        }));
        let has_fractions =
            |part: &&Expr| part.args[1..].iter().any(|value| value.number_kind() > Kind::Integer);
        !own.is_empty() && own.iter().all(|part| has_fractions(part) && !self.is_known(part, id))
    }

    /// The variable's loop if it came next, the conditions that it leaves, and whether it has a
    /// lower and an upper end.
    fn next(&self, id: u8, name: &str) -> (Loop, Vec<Expr>, [bool; 2]) {
        let (mut ready, later): (Vec<_>, Vec<_>) =
            self.parts.iter().cloned().partition(|part| self.is_known(part, id));
        let is_natural = |part: &Expr| match (&part.op, part.args.get(1).map(|set| &set.core().op))
        {
            (Op::Belongs, Some(Op::Integers(Some(first)))) => {
                Some((Expr::pair(Op::Sub, &part.args[0], &Expr::known(&(*first).into())), false))
            }
            _ => None,
        };
        let implied =
            later.iter().flat_map(|part| as_bounds(part).into_iter().chain(is_natural(part)));
        let implied = self.others(id).map(usize::from).fold(implied.collect(), eliminate);
        let own = ready.iter().filter(|part| driver(part, id).is_none()).flat_map(as_bounds);
        let bounds = Vec::from_iter(
            own.chain(implied).filter(|(tree, _)| tree.uses(id) && tree.is_linear(id)),
        );
        let mut ends = [true, false].map(|is_lower| {
            let may_be =
                |slope: Exact| slope.signum().is_ne() && slope.signum().is_gt() == is_lower;
            bounds.iter().any(|(tree, _)| tree.slope(id).is_none_or(may_be))
        });
        let drivers =
            ready.iter().enumerate().filter_map(|(at, part)| Some((driver(part, id)?, at)));
        let values = match drivers.min_by_key(|((rank, _), _)| *rank) {
            // With both its ends, a variable that divides may be negative.
            Some(((rank, values), at)) if rank != 2 || ends != [true; 2] => {
                ready.remove(at);
                ends = [true, ends[1] || rank < 3];
                values
            }
            _ => {
                let is_enforced = |part: &Expr| matches!(&as_bounds(part)[..], [(tree, _)] if tree.uses(id) && tree.is_linear(id));
                ready.retain(|part| !is_enforced(part));
                Values::Integers
            }
        };
        (
            Loop {
                id,
                name: name.into(),
                values,
                bounds,
                tests: ready,
                kept: Kept::with_room(1 << 16),
            },
            later,
            ends,
        )
    }
}

/// The loops of the variables, outermost first. An error points at `whole`.
pub fn loops(
    fold: Fold,
    variables: Vec<(u8, String)>,
    conditions: &[Expr],
    whole: &Expr,
) -> Result<Vec<Loop>, Mistake> {
    let parts = conditions.iter().flat_map(simple_parts).collect();
    let (mut plan, mut loops) = (Plan { parts, unplaced: variables }, Vec::new());
    while !plan.unplaced.is_empty() {
        let is_ready = |(id, _): &&(u8, String)| !plan.waits(*id);
        let candidates =
            plan.unplaced.iter().filter(is_ready).map(|(id, name)| plan.next(*id, name));
        let best = candidates.min_by_key(|(_, _, [lower, upper])| (!lower, !upper));
        let Some((next, later, [lower, upper])) = best else {
            return Err((invalid!("the variables are defined in a circle"), whole.span.clone()));
        };
        let name = &next.name;
        let must_end = (fold.takes_all() || fold == Fold::Count) && next.tests.is_empty();
        let error = match (lower, upper) {
            (false, _) => invalid!(
                "{name} has no values; give it a set or both ends, as in {name} in gaps or 1 <= {name} <= 10"
            ),
            (_, false) if must_end => invalid!(
                "the {} has no end, since {name} has no upper bound; add one, such as {name} <= 100",
                if fold == Fold::Product { "product" } else { fold.name() }
            ),
            _ => {
                plan.unplaced.retain(|(id, _)| *id != next.id);
                plan.parts = later;
                loops.push(next);
                continue;
            }
        };
        return Err((error, whole.span.clone()));
    }
    Ok(loops)
}
