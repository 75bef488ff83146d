//! Testing statements on every row of a sweep, and finding the larger sweeps to test them on.

use num_bigint::BigInt;

use super::pool::{Pool, gather};
use super::quantities::Quantities;
use super::statement::Written;
use crate::arithmetic::Exact;
use crate::conjecture::proof::Allowance;
use crate::formula::{Expr, Function, Op, Phrase, Relation};
use crate::search::Task;
use crate::sweep::{Block, Plan, Row, RowFormula, Shape};
use crate::{Error, Result, Sweep};

/// The rows of a larger range, which take about a second: triples, and any other kind.
const ROWS: [u64; 2] = [1_500_000, 120_000];
/// No stretch of a range grows more than this.
const MOST_GROWTH: f64 = 200.0;

/// What a sweep says of one statement.
#[derive(Clone, Default)]
pub struct Count {
    pub attained: u64,
    /// How often it is an equation only in the limit, at an open end of a step of c.
    pub approached: u64,
    /// The first row on which it fails.
    pub failure: Option<u128>,
}

/// Each statement as its slack: negative where it fails, and 0 where it is attained.
struct Tally(Vec<RowFormula>);

impl Count {
    pub fn tight(&self) -> u64 {
        self.attained + self.approached
    }

    fn note(&mut self, sign: std::cmp::Ordering, index: u128) {
        if sign.is_eq() {
            self.attained += 1;
        } else if sign.is_lt() {
            self.failure.get_or_insert(index);
        }
    }
}

impl Task for Tally {
    type State = Vec<Count>;

    fn absorb(&self, counts: &mut Vec<Count>, row: &Row) -> Result<()> {
        counts.resize_with(self.0.len(), Count::default);
        for (count, slack) in counts.iter_mut().zip(&self.0) {
            match slack.rational(row)?.signum() {
                sign if sign.is_eq() && row.is_limit() => count.approached += 1,
                sign => count.note(sign, row.index),
            }
        }
        Ok(())
    }

    fn skim(&self, counts: &mut Vec<Count>, block: &Block) -> Option<Result<()>> {
        let slacks = self.0.iter().map(|slack| block.integers(&slack.program));
        let slacks = slacks.collect::<Option<Vec<_>>>()?;
        counts.resize_with(self.0.len(), Count::default);
        for (count, slacks) in counts.iter_mut().zip(slacks) {
            for row in (0..block.rows()).filter(|row| slacks.at(*row) <= 0.0) {
                count.note(slacks.word(row).cmp(&0), block.index(row));
            }
        }
        Some(Ok(()))
    }

    fn merge(&self, earlier: &mut Vec<Count>, later: Vec<Count>) -> Result<()> {
        earlier.resize_with(self.0.len(), Count::default);
        for (count, more) in earlier.iter_mut().zip(later) {
            count.attained += more.attained;
            count.approached += more.approached;
            count.failure = count.failure.or(more.failure);
        }
        Ok(())
    }
}

/// Tests the statements as they are printed, by reading their text again.
pub fn tally(plan: &Plan, statements: &[&Written]) -> Result<Vec<Count>> {
    let slack = |Written { condition, sides: [x, y], relation }: &&Written| {
        let slack = match relation {
            Relation::AtMost => Expr::pair(Op::Sub, y, x),
            Relation::AtLeast => Expr::pair(Op::Sub, x, y),
            _ => Expr::new(
                Op::Neg,
                vec![Expr::new(Op::Call(Function::Abs), vec![Expr::pair(Op::Sub, x, y)])],
            ),
        };
        let guarded = |slack, condition: &Expr| {
            Expr::new(
                Op::Call(Function::If),
                vec![condition.clone(), slack, Expr::number(&Exact::ONE)],
            )
        };
        let text = condition.iter().fold(slack, guarded).to_string();
        plan.sweep.row_formula(&Phrase::new(&text, &[])?, Phrase::quantity)
    };
    let mut counts = match statements.iter().map(slack).collect::<Result<Vec<_>>>()? {
        none if none.is_empty() => Vec::new(),
        slacks => plan.run(&Tally(slacks))?,
    };
    counts.resize_with(statements.len(), Count::default);
    Ok(counts)
}

/// Whether the statement holds for every c of each sweep, and not only at the ends of its steps.
pub fn holds_throughout(statement: &Written, sweeps: &[Counted]) -> Result<bool> {
    for (sweep, _) in sweeps.iter().filter(|(sweep, _)| sweep.has_every_c()) {
        if !sweep.conjecture(statement.tree().to_string())?.check()?.held() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A sweep with its number of rows.
pub type Counted = (Sweep, u64);

/// Adds some of a sweep's rows to the pool, unless it is too much work or cannot run.
fn visit(
    sweep: Sweep,
    most: u64,
    quantities: &Quantities,
    pool: &mut Pool,
) -> Result<Option<Counted>> {
    // Filters leave many candidates without a row, and those cost little.
    let allowance = Allowance(most.saturating_mul(8), most.saturating_mul(16));
    // A pair has many steps, so there only their growth so far can tell.
    if !sweep.has_every_c() && !allowance.covers(&sweep, &quantities.formulas[0]) {
        return Ok(None);
    }
    match Plan::new(&sweep).and_then(|plan| gather(&plan, quantities, [0, 300])) {
        Ok((rows, records)) => {
            pool.extend(quantities, records);
            Ok(Some((sweep, rows)))
        }
        Err(error @ Error::Interrupted(_)) => Err(error),
        Err(_) => Ok(None),
    }
}

/// A much larger sweep of the same kind, if there is one. How fast rows grow with a range's ends is
/// not known, so the range is widened step by step, and each step leaves some rows in the pool.
pub fn larger(
    (sweep, own): &Counted,
    quantities: &Quantities,
    pool: &mut Pool,
) -> Result<Option<Counted>> {
    let most = ROWS[usize::from(sweep.space.outline.shape != Shape::Triple || sweep.has_every_c())]
        .max(own.saturating_mul(4));
    let (mut factor, mut step, mut rows, mut found) = (1.0, 1.25, *own, None);
    while step > 1.03
        && factor * step <= MOST_GROWTH
        && let Some(wider) = sweep.widened(&Exact::from_f64(factor * step))
    {
        let Some(next) = visit(wider, most, quantities, pool)? else {
            // Only a first step is worth trying again, with half the length.
            step = if factor == 1.0 { (1.0 + step) / 2.0 } else { 1.0 };
            continue;
        };
        let growth = next.1 as f64 / rows as f64;
        (factor, rows) = (factor * step, next.1);
        found = Some(next).filter(|_| rows > *own);
        let mut expected = rows as f64 * growth;
        if growth < 2.5 && expected * growth <= most as f64 && factor * step * step <= MOST_GROWTH {
            (step, expected) = (step * step, expected * growth);
        }
        if expected > most as f64 {
            break;
        }
    }
    Ok(found)
}

/// The first rows of the range that a sample is drawn from. A sample seldom meets the small cases.
pub fn first_rows(
    sweep: &Sweep,
    quantities: &Quantities,
    pool: &mut Pool,
) -> Result<Option<Counted>> {
    let mut range = sweep.clone();
    if range.sample.take().is_none() {
        return Ok(None);
    }
    // A range whose rows are too many to number is cut down first.
    let shorter = (1..=30)
        .map_while(|steps| range.widened(&Exact::new(1.into(), BigInt::from(1_000).pow(steps))));
    let with_shards = |whole: Sweep| {
        let total = Plan::unless_empty(&whole).ok()??.total;
        Some((
            u64::try_from(
                total.div_ceil((ROWS[1] / if whole.has_every_c() { 500 } else { 1 }).into()),
            )
            .ok()?,
            whole,
        ))
    };
    let Some((shards, mut whole)) =
        [range.clone()].into_iter().chain(shorter).find_map(with_shards)
    else {
        return Ok(None);
    };
    whole.shard = (1, shards);
    let (rows, records) = gather(&Plan::new(&whole)?, quantities, [1_000, 300])?;
    pool.extend(quantities, records);
    Ok(Some((whole, rows)))
}
