//! What a family's first rows suggest, where there is no proof.

use std::time::{Duration, Instant};

use super::direct::Allowance;
use super::family::Family;
use crate::formula::{Asked, Expr, Op, Place, Prose};
use crate::sweep::RowFormula;

const ROWS: Allowance = Allowance(4_096, 50_000_000);

/// How many invariants of a statement are observed.
const INVARIANTS: usize = 3;

/// The quasi-polynomial of as many first rows as are cheap, in words. Empty if they have none.
pub fn observed(family: &Family, quantity: &RowFormula) -> Prose {
    let (mut found, mut count) = (None, 32u32);
    let deadline = Instant::now() + Duration::from_secs(1);
    while let end = &family.first + &family.step * count
        && let sweep = family.between(&family.first, &end)
        && ROWS.covers(&sweep, quantity)
        && Instant::now() < deadline
    {
        found = sweep.guess(family.name, quantity).ok().flatten();
        if !family.has(&end) {
            break;
        }
        count *= 2;
    }
    let subject = Prose::default()
        .text("The first rows suggest a formula for ")
        .math(&quantity.program.tree)
        .text(".");
    found.map_or_else(Prose::default, |found| found.of(subject).prose())
}

/// The same for the invariants in a statement.
pub fn observed_invariants(family: &Family, claim: &RowFormula) -> Prose {
    let is_invariant = |part: &&Expr| match part.op {
        Op::Slot(ref slot) => {
            matches!(slot.place, Place::Invariant(_))
                && family.sweep.space.source.semigroup().is_some()
        }
        Op::Of(Asked::Invariant(_)) => part.locals == 0,
        _ => false,
    };
    let mut parts = Vec::from_iter(claim.program.tree.parts().filter(is_invariant));
    parts.sort_by_key(|part| part.to_string());
    parts.dedup_by_key(|part| part.to_string());
    let each = parts.into_iter().take(INVARIANTS);
    let each =
        each.map(|part| observed(family, &RowFormula::new(claim.program.part(part.clone()))));
    each.fold(Prose::default(), Prose::line)
}
