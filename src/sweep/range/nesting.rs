//! The order of a range's loops, and what drives and what filters each.
//!
//! The free variables come first, then b, a and c, as far as that order lets each loop know its
//! values from those around it. The numbers of rows follow from this, and checkpoints hold those.

use std::sync::Arc;

use crate::Result;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::formula::{Asked, Expr, Op, Place, Program, Relation, Variable, eliminate};
use crate::sweep::loops::dependent::{Bound, Dependent};
use crate::sweep::loops::linear::Inequality;
use crate::sweep::loops::space::{Inner, Loop};
use crate::sweep::rows::shape::{C, FREE};

struct Nest<'a> {
    names: &'a [String],
    /// Those that no loop has taken yet, each with its linear form.
    conditions: Vec<(Program, Vec<Inequality>)>,
    loops: Vec<Loop>,
}

/// What drives a loop, and the positions of the conditions that it enforces.
type Driver = (Dependent, Vec<usize>);

fn at(variable: usize) -> Variable<'static> {
    Variable::At(Place::Variable(variable))
}

fn definition(condition: &Program, variable: usize) -> Option<Dependent> {
    match at(variable).compared(&condition.tree) {
        Some((Relation::Equal, value)) => Some(Dependent::Defined(condition.part(value.clone()))),
        _ => at(variable).is_listed(&condition.tree).then(|| Dependent::Set(condition.clone())),
    }
}

/// Inequalities that follow from the condition, and are equivalent to it unless it is a set.
fn linear_form(condition: &Program, is_integer: &[bool]) -> Result<Vec<Inequality>> {
    let (tree, count) = (&condition.tree, is_integer.len());
    if let Some(variable) =
        (0..count).find(|variable| at(*variable).is_listed(tree) && tree.slots().count() == 1)
    {
        let axis = Dependent::Set(condition.clone()).axis(&Vec::new())?;
        if axis.count() == Exact::ZERO {
            return Ok(Vec::new());
        }
        let ends = [(1, Exact::ZERO), (-1, &axis.count() - &Exact::ONE)];
        return Ok(ends
            .map(|(sign, end)| Inequality::beyond(variable, sign, &axis.at(&end), count))
            .into());
    }
    let (Op::Compare(relations), [x, y]) = (&tree.op, &tree.args[..]) else {
        return Ok(Vec::new());
    };
    let orders = relations[0].as_orders([x, y]).into_iter();
    Ok(orders.filter_map(|(x, y, strict)| Inequality::between(x, y, strict, is_integer)).collect())
}

pub fn loops(names: &[String], conditions: Vec<Program>) -> Result<Vec<Loop>> {
    let is_integer = Vec::from_iter((0..names.len()).map(|variable| {
        variable < C || conditions.iter().all(|condition| definition(condition, variable).is_none())
    }));
    let conditions =
        conditions.into_iter().map(|one| linear_form(&one, &is_integer).map(|form| (one, form)));
    let mut nest =
        Nest { names, conditions: conditions.collect::<Result<_>>()?, loops: Vec::new() };
    while nest.loops.len() < names.len() {
        nest.add_loop()?;
    }
    let mut loops = nest.loops;
    if let [.., middle, inner] = &loops[..]
        && inner.values.reads(middle.variable)
    {
        loops.push(Loop { variable: names.len(), values: Inner::one(), gates: Vec::new() });
    }
    Ok(loops)
}

impl Nest<'_> {
    fn is_placed(&self, variable: usize) -> bool {
        self.loops.iter().any(|outer| outer.variable == variable)
    }

    /// In the order that their loops should have.
    fn unplaced(&self) -> impl Iterator<Item = usize> {
        (3..self.names.len()).chain(0..3).filter(|variable| !self.is_placed(*variable))
    }

    /// Whether the tree has a value inside the loop of this variable.
    fn is_known(&self, tree: &Expr, variable: usize) -> bool {
        tree.slots()
            .all(|slot| slot.variable().is_some_and(|own| own == variable || self.is_placed(own)))
    }

    fn defined(&self, variable: usize) -> Option<Driver> {
        self.conditions.iter().enumerate().find_map(|(position, (condition, _))| {
            let rule = definition(condition, variable)
                .filter(|_| self.is_known(&condition.tree, variable));
            Some((rule?, vec![position]))
        })
    }

    /// The lower and the upper bounds on the variable, if it came next.
    fn bounds(&self, variable: usize) -> ([Vec<Bound>; 2], Vec<usize>) {
        let (mut bounds, mut enforced, mut linear) =
            ([Vec::new(), Vec::new()], Vec::new(), Vec::new());
        for (position, (condition, form)) in self.conditions.iter().enumerate() {
            linear.extend_from_slice(form);
            match at(variable).compared(&condition.tree) {
                _ if !self.is_known(&condition.tree, variable)
                    || at(variable).is_listed(&condition.tree) =>
                {
                    continue;
                }
                _ if form.iter().any(|inequality| inequality.reads(variable)) => {}
                None | Some((Relation::Equal | Relation::Unequal, _)) => continue,
                Some((relation, end)) => {
                    let strict = matches!(relation, Relation::Less | Relation::Greater);
                    let is_upper = matches!(relation, Relation::Less | Relation::AtMost);
                    bounds[usize::from(is_upper)]
                        .push(Bound::Formula(condition.part(end.clone()), strict));
                }
            }
            enforced.push(position);
        }
        let implied = self.unplaced().filter(|other| *other != variable).fold(linear, eliminate);
        for inequality in implied.into_iter().filter(|inequality| inequality.reads(variable)) {
            bounds[usize::from(!inequality.is_lower_bound(variable))]
                .push(Bound::Linear(inequality));
        }
        (bounds, enforced)
    }

    fn bounded(&self, variable: usize) -> Option<Driver> {
        let (bounds, enforced) = self.bounds(variable);
        bounds
            .iter()
            .all(|side| !side.is_empty())
            .then_some((Dependent::Between { variable, bounds }, enforced))
    }

    fn add_loop(&mut self) -> Result<()> {
        // A variable waits for its definition as long as any other can go first.
        let waits = |variable| {
            self.conditions.iter().any(|(condition, _)| {
                definition(condition, variable).is_some()
                    && at(variable).is(&condition.tree.args[0])
            })
        };
        let ready = |variable| {
            self.defined(variable).or_else(|| self.bounded(variable).filter(|_| !waits(variable)))
        };
        let next = self.unplaced().find_map(|variable| Some((variable, ready(variable)?)));
        let next = next.or_else(|| {
            self.unplaced().find_map(|variable| Some((variable, self.bounded(variable)?)))
        });
        let (variable, values, enforced) = match next {
            Some((variable, (rule, enforced))) => (variable, self.simplest(rule)?, enforced),
            None => self.endless()?,
        };
        let mut gates = Vec::new();
        for (position, condition) in std::mem::take(&mut self.conditions).into_iter().enumerate() {
            match enforced.contains(&position) {
                true => {}
                false if self.is_known(&condition.0.tree, variable) => gates.push(condition.0),
                false => self.conditions.push(condition),
            }
        }
        self.loops.push(Loop { variable, values, gates });
        Ok(())
    }

    /// A variable without an upper end is fit for a proof, so only running the sweep is refused.
    fn endless(&mut self) -> Result<(usize, Inner, Vec<usize>)> {
        let is_free = |variable: &usize| {
            self.conditions.iter().all(|(condition, _)| definition(condition, *variable).is_none())
        };
        let variable = self.unplaced().find(is_free).or(self.unplaced().next()).unwrap_or(0);
        let name = &self.names[variable];
        let ([lower, _], _) = self.bounds(variable);
        let advice = match Asked::named(name)
            .filter(|_| variable >= FREE && !["n", "c", "m"].contains(&&name[..]))
        {
            Some(Asked::Invariant(which)) => format!(
                ". If {name} is {}, the range needs a semigroup, as in `all S` or b <= 100",
                which.gloss()
            ),
            _ => String::new(),
        };
        if lower.is_empty() {
            return Err(invalid!(
                "{name} has no lower bound; add one, such as {name} >= 1{advice}"
            ));
        }
        let reason = invalid!(
            "{name} has no upper bound, so the range has no end; add one, such as {name} <= 1000, or use `prove` on a family{advice}"
        );
        if self.loops.iter().any(|outer| outer.values.can_run().is_err()) {
            return Err(reason);
        }
        // The bounds stay as its conditions.
        Ok((variable, Inner::Endless(lower.into(), reason), Vec::new()))
    }

    /// The same values, in the form that is quickest to count.
    fn simplest(&self, rule: Dependent) -> Result<Inner> {
        let origin = vec![Exact::ONE; self.names.len()];
        if self.loops.iter().all(|outer| !rule.reads(outer.variable)) {
            return rule.axis(&origin).map(|axis| Inner::Fixed(axis.kept()));
        }
        if let (
            Dependent::Between { variable: 1, bounds: [lower, upper] },
            [Loop { variable: 0, .. }],
        ) = (&rule, &self.loops[..])
            && matches!(&upper[..], [Bound::Linear(only)] if only.is_a_below_b())
            && lower
                .iter()
                .all(|bound| !bound.reads(0) && bound.end(1, false, &origin) == Ok(Exact::ONE))
        {
            return Ok(Inner::BelowB);
        }
        Ok(Inner::Dependent(Arc::new(rule)))
    }
}
