//! A larger range of the same kind, on which to test what was observed on a sweep.

use super::loops::space::Inner;
use super::rows::shape::C;
use super::settings::Sweep;
use crate::arithmetic::Exact;
use crate::formula::{CONSTANT, Expr, Op, Place, Program, Relation, Variable};
use crate::semigroup::Invariant::{Conductor, Frobenius, Genus};
use crate::text::listed;

/// The length times the factor, rounded up.
fn stretched(length: &Exact, factor: &Exact) -> Exact {
    -&(-&(length * factor)).floor()
}

struct Widening<'a> {
    factor: &'a Exact,
    /// Without variables, F and the genus say where a range ends.
    has_variables: bool,
}

impl Widening<'_> {
    /// Whether a bound on it says where the range ends. One on `b - a`, `gcd(a, b)` or `e` says what
    /// kind of rows are meant, and stays.
    fn is_size(&self, tree: &Expr) -> bool {
        match &tree.op {
            Op::Slot(slot) if self.has_variables => slot.variable().is_some(),
            Op::Slot(slot) => matches!(slot.place, Place::Invariant(Frobenius | Genus | Conductor)),
            Op::Add | Op::Mul | Op::Pow | Op::Alias(_) => {
                tree.args.iter().all(|arg| arg.constant().is_some() || self.is_size(arg))
            }
            _ => false,
        }
    }

    /// The condition, with its upper end moved away from its lower one, or else from 0.
    fn condition(&self, mut tree: Expr) -> Expr {
        let last = tree.args.len().saturating_sub(1);
        let moved = match &tree.op {
            // `c <= 3 and c in Z` is only how such a condition is shown.
            Op::Alias(shown) if matches!(shown.op, Op::And) => {
                return Expr::pair(Op::And, &self.condition(tree.args[0].clone()), &shown.args[1]);
            }
            Op::And => {
                let parts = tree.args.into_iter().map(|part| self.condition(part));
                return Expr::new(Op::And, parts.collect());
            }
            Op::Compare(relations) => {
                let is_rising =
                    |at: usize| matches!(relations[at], Relation::Less | Relation::AtMost);
                let is_falling =
                    |at: usize| matches!(relations[at], Relation::Greater | Relation::AtLeast);
                let upper = match () {
                    () if is_rising(last - 1) && self.is_size(&tree.args[last - 1]) => Some(last),
                    () if is_falling(0) && self.is_size(&tree.args[1]) => Some(0),
                    () => None,
                };
                upper.and_then(|at| {
                    let end = tree.args[at].constant().filter(|end| end.is_integer())?;
                    let start = tree.args[last - at].constant().map_or(Exact::ZERO, Exact::floor);
                    (start < *end).then(|| (at, &start + &stretched(&(end - &start), self.factor)))
                })
            }
            Op::InSteps if self.is_size(&tree.args[0]) => {
                let steps = Program::new(tree.clone()).progression(CONSTANT).ok();
                steps.filter(|[_, _, end]| tree.args[last].constant() == Some(end)).map(
                    |[first, step, end]| {
                        let count = stretched(&(&end - &first).quotient(&step), self.factor);
                        (last, &first + &(&count * &step))
                    },
                )
            }
            _ => None,
        };
        if let Some((at, end)) = moved {
            tree.args[at] = Expr::number(&end);
        }
        tree
    }
}

impl Sweep {
    /// The same sweep with every rational c from the least to the greatest of a list with fractions.
    pub(crate) fn filled_in(&self) -> Option<Sweep> {
        let (range, c) = (self.space.source.range()?, Variable::At(Place::Variable(C)));
        let Inner::Fixed(axis) = &self.space.loops.iter().find(|inner| inner.variable == C)?.values
        else {
            return None;
        };
        let count = axis.count().to_u128().filter(|count| *count > 1)?;
        // The integers of a progression would show in its first two terms.
        (0..count.min(1_000)).find(|at| !axis.get(*at).is_integer())?;
        let others = range
            .conditions
            .iter()
            .flat_map(|one| one.tree.conjuncts())
            .filter(|tree| !c.is_listed(tree));
        let text =
            format!("{}, {} <= c <= {}, c in Q", listed(others), axis.get(0), axis.get(count - 1));
        let all = Sweep::over(text).ok().filter(Sweep::has_every_c)?;
        let own = self.columns.iter().skip(self.space.outline.usual_columns().len());
        let own = Vec::from_iter(own.filter(|column| !all.has_column(&column.name)).cloned());
        Some(Sweep {
            filters: [&all.filters, self.own_filters()].concat(),
            columns: [all.columns, own].concat(),
            space: all.space,
            ..self.clone()
        })
    }

    /// The same sweep with each of its stretches multiplied by a factor. For a factor above 1 it holds
    /// all the rows of this one. A sample gets more draws. `None` if nothing in it can grow.
    pub(crate) fn widened(&self, factor: &Exact) -> Option<Sweep> {
        let mut sweep = Sweep { shard: (1, 1), ..self.clone() };
        if let Some((count, seed)) = self.sample {
            let count = stretched(&u128::from(count).into(), factor).to_i64()?;
            sweep.sample = Some((count as u64, seed));
        } else {
            let range = self.space.source.range()?;
            let [same, text] = [&Exact::ONE, factor].map(|factor| {
                let widening = Widening { factor, has_variables: !range.variables.is_empty() };
                listed(range.conditions.iter().map(|one| widening.condition(one.tree.clone())))
            });
            let opening = self.space.source.opening();
            let wider = Sweep::over(format!("{opening}{text}")).ok().filter(|_| text != same)?;
            sweep.space = wider.space;
            sweep.filters = [&wider.filters, self.own_filters()].concat();
        }
        Some(sweep)
    }
}
