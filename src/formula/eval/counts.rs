//! The number of semigroups with some conditions, on one row.

use super::state::Evaluation;
use crate::Result;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::formula::tree::expr::{Census, Expr, Op};
use crate::formula::values::kind::Kind;
use crate::formula::values::set::{List, Set};
use crate::text::{brief, listed};

fn filled(tree: &Expr, values: &[(String, Expr)]) -> Expr {
    match values.iter().find(|(blank, _)| tree.is_named(blank)) {
        Some((_, value)) => value.clone(),
        None => tree.holding(tree.args.iter().map(|arg| filled(arg, values)).collect()),
    }
}

impl Evaluation<'_> {
    /// The value of a `Census`, from the text of its range on this row.
    pub fn census(&self, census: &Census, args: &[Expr]) -> Result<Exact> {
        let values = args
            .iter()
            .enumerate()
            .map(|(at, arg)| Ok((Census::blank(at), self.written_out(arg)?)));
        let values = values.collect::<Result<Vec<_>>>()?;
        let conditions = listed(census.conditions.iter().map(|one| filled(one, &values)));
        let range = format!("all {}, {conditions}", census.letter);
        let count = census.counter.count(&range, self.source.means());
        let place = || format!("in #{{{} : {}}}", census.letter, brief(&conditions));
        count.map(|count| u128::from(count).into()).map_err(|error| error.at(place()))
    }

    /// A tree without names that has the same value.
    fn written_out(&self, node: &Expr) -> Result<Expr> {
        let list = |set: &Set| match &*set.listed()? {
            list if list.is_finite() => {
                Ok(Expr::new(Op::List, list.items.iter().map(Expr::number).collect()))
            }
            _ => Err(invalid!("{} has no end; write that set out in the count", brief(node))),
        };
        Ok(match node.kind {
            Kind::Truth => Expr::new(Op::Truth(self.holds(node)?), Vec::new()),
            Kind::Set => match self.set(node)? {
                Set::Semigroup(subject) => {
                    Expr::new(Op::Generated, vec![list(&Set::Lazy(subject, List::Generators))?])
                }
                other => list(&other)?,
            },
            _ => Expr::number(&self.exact(node)?),
        })
    }
}
