//! `#{S : …}` in a formula, which is the count of a sweep of its own.

use super::order::plan::Plan;
use super::settings::Sweep;
use crate::error::{invalid, too_large};
use crate::formula::{Counter, Expr, Means, Op, Program};
use crate::text::grouped;
use crate::{Result, limits};

/// Beyond so many candidates, most rows will find their counts known.
const FEW: u128 = 10_000;

pub(crate) fn counter() -> Counter {
    Counter::new(count)
}

fn count(range: &str, (threads, stop): Means) -> Result<u64> {
    let work = || {
        let sweep = Sweep { threads, stop, ..Sweep::over(range)? };
        let visits = Plan::new(&sweep)?.total;
        if visits > u128::from(limits::COUNTED_SEMIGROUPS) {
            let unit = 10u128.pow(visits.ilog10() - 1);
            let (visits, limit) =
                (grouped(visits / unit * unit), grouped(limits::COUNTED_SEMIGROUPS));
            return Err(too_large!(
                "this visits about {visits} semigroups, past the limit of {limit} for a count in a formula; \
                 count a range `all S` instead, which has checkpoints and shards"
            ));
        }
        sweep.count()
    };
    // A thread of a search that waited for another search would take on more rows meanwhile, and
    // those would wait for this count.
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work);
        let thread = thread.map_err(|cause| invalid!("cannot start a thread: {cause}"))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Whether it has a count of semigroups that changes with the row.
pub(super) fn has_count(program: &Program) -> bool {
    let varies = |part: &Expr| {
        matches!(part.op, Op::Census(_)) && (part.locals != 0 || part.slots().next().is_some())
    };
    program.tree.parts().any(varies)
}

impl Plan<'_> {
    /// Whether its rows are searches themselves. They then go one at a time and leave the threads to
    /// their counts, so that no count is begun beyond a counterexample.
    pub fn is_of_counts(&self) -> bool {
        let Plan { sweep, total, .. } = self;
        *total <= FEW
            && (sweep.asks_counts || sweep.formulas().chain(sweep.column_formulas()).any(has_count))
    }
}
