//! The variables that a sum, a quantifier or a set brings in.

use super::{Binder, Bound, Mistake, made};
use crate::error::{invalid, too_large};
use crate::formula::names::bounds::{Domain, Role, Variable, domain};
use crate::formula::names::loops::loops;
use crate::formula::names::pattern::POSITION;
use crate::formula::names::vocabulary::Meaning;
use crate::formula::syntax::place::mistake;
use crate::formula::tree::expr::{Expr, Loop, Op, Place, Values};
use crate::formula::tree::functions::Fold;
use crate::formula::tree::kinds::{as_number, is_no_prime_test, not_a_statement};
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;

/// Variables inside one another.
const MOST_VARIABLES: u8 = 24;

fn gives_values(condition: &Expr) -> bool {
    condition.is_membership()
        || matches!(&condition.op, Op::Compare(relations) if relations[..] == [Relation::Equal])
}

impl Binder<'_> {
    /// Its id, which the caller gives back, and the tree that stands for it.
    pub fn new_variable(&mut self, name: &str, node: &Expr) -> Result<(u8, Expr), Mistake> {
        let id = self.next_id;
        if id >= MOST_VARIABLES {
            let error = too_large!("at most {MOST_VARIABLES} variables may run inside one another");
            return Err((error, node.span.clone()));
        }
        self.next_id += 1;
        Ok((id, Expr { kind: Kind::Integer, ..Expr::new(Op::Local(id, name.into()), Vec::new()) }))
    }

    pub fn dots(&mut self, shown: usize, node: &Expr) -> Bound {
        let (id, position) = self.new_variable("k", node)?;
        self.scope.push((POSITION.into(), position));
        let args = self.bind_all(&node.args).map_err(|(error, span)| {
            (error, if span.is_empty() { node.span.clone() } else { span })
        });
        self.scope.pop();
        self.next_id = id;
        made(Op::Dots { shown, id }, args?)
    }

    pub fn fold(&mut self, fold: Fold, node: &Expr) -> Bound {
        let written = Vec::from_iter(node.args[1..].iter().flat_map(Expr::conjuncts));
        // In `p for all b`, the range has said as much already.
        let is_of_the_range = |one: &&Expr| {
            one.plain_name().is_some_and(|name| {
                self.in_scope(name).is_none()
                    && self.vocabulary.find(name).is_some_and(|entry| {
                        matches!(
                            entry.meaning,
                            Meaning::Slot(Place::Variable(_) | Place::Semigroup)
                        )
                    })
            })
        };
        if fold == Fold::All
            && written.iter().all(is_of_the_range)
            && node.args[0].span.start == node.span.start
            && self.next_id == 0
        {
            return self.bind(&node.args[0]);
        }
        let (names, outer, first_id) =
            (self.variables(node, &written)?, self.scope.len(), self.next_id);
        if names.is_empty() {
            self.bind_all(&node.args[1..])?;
            let error = invalid!(
                "the conditions name no variable; write them as x in gaps, or as 1 <= i <= n"
            );
            return Err((error, node.span.clone()));
        }
        let mut variables = Vec::new();
        for name in &names {
            let (id, tree) = self.new_variable(name, node)?;
            variables.push((id, name.clone()));
            self.scope.push((name.clone(), tree));
        }
        let written = Vec::from_iter(
            written.into_iter().filter(|one| !names.iter().any(|name| one.is_named(name))),
        );
        let mut bound = vec![None; written.len()];
        // Those that give values go first, since they say which variables are fractions.
        for at in (0..written.len())
            .filter(|at| gives_values(written[*at]))
            .chain((0..written.len()).filter(|at| !gives_values(written[*at])))
        {
            let condition = self.bind(written[at])?;
            if condition.kind != Kind::Truth {
                return Err(not_a_statement(&condition));
            }
            self.widen(&condition, outer);
            bound[at] = Some(condition);
        }
        let (mut conditions, body) =
            (Vec::from_iter(bound.into_iter().flatten()), self.bind(&node.args[0])?);
        for (id, name) in &variables {
            let is_third = |part: &Expr| matches!((&part.op, &part.args[..]), (Op::Foreign(_) | Op::Modular, [_, _, c]) if c.is_local(*id));
            let role = if conditions.iter().chain([&body]).flat_map(Expr::parts).any(is_third) {
                Role::Third
            } else {
                Role::Free
            };
            match domain(name, Variable::Local(*id), role, &Vec::from_iter(&conditions))? {
                Domain::AsWritten => {}
                Domain::Integers => conditions.push(self.bind(&Expr::name(name).in_integers())?),
                Domain::Rationals(mistake) => return Err(mistake),
            }
        }
        self.scope.truncate(outer);
        self.next_id = first_id;
        match fold {
            Fold::All | Fold::Any if body.kind != Kind::Truth => {
                return Err(not_a_statement(&body));
            }
            Fold::All | Fold::Any | Fold::Count => as_number(&body)?,
            _ => as_number(&body).and(is_no_prime_test(&body))?,
        }
        if let (Fold::Set, [(id, _)]) = (fold, &variables[..])
            && let Some(semigroup) = as_semigroup(*id, &body, &conditions)
        {
            return Ok(semigroup?.written_as(node.clone()));
        }
        let cached = Vec::from_iter(conditions.into_iter().map(Expr::with_caches));
        let loops = loops(fold, variables, &cached, node)?;
        loops.iter().try_for_each(|own| self.refuse_to_vary_the_row(own, &body, node))?;
        let kind = fold.kind(body.kind);
        Ok(Expr {
            kind,
            ..Expr::new(Op::Fold(fold, loops.into()), [vec![body.with_caches()], cached].concat())
        })
    }

    /// A variable is an integer, unless this condition gives it fractions.
    fn widen(&mut self, condition: &Expr, outer: usize) {
        let [Expr { op: Op::Local(id, _), .. }, values @ ..] = &condition.args[..] else { return };
        if gives_values(condition) && values.iter().any(|value| value.number_kind() > Kind::Integer)
        {
            let own = self.scope[outer..].iter_mut().filter(|(_, tree)| tree.is_local(*id));
            own.for_each(|(_, tree)| tree.kind = Kind::Rational);
        }
    }

    /// In a sum of L over a, the L would stay that of the row.
    fn refuse_to_vary_the_row(&self, own: &Loop, body: &Expr, node: &Expr) -> Result<(), Mistake> {
        let meaning = self.vocabulary.find(&own.name).filter(|entry| entry.gloss.is_none());
        let hides = meaning.is_some_and(|entry| matches!(entry.meaning, Meaning::Slot(_)));
        let is_of_the_row = |name: &str, place| {
            matches!(place, Place::Invariant(_) | Place::Semigroup)
                || self.vocabulary.find(name).is_some_and(|entry| entry.function.is_some())
        };
        let read = body.slots().find(|slot| is_of_the_row(&slot.written, slot.place));
        match (read, &own.values) {
            (Some(slot), Values::Integers | Values::Steps(_)) if hides => {
                let (name, invariant, advice) =
                    (&own.name, &slot.written, self.vocabulary.over_rows());
                let error = invalid!(
                    "{invariant} would not change with this {name}, since a formula is about one row. \
                     Name the semigroup, as in L(a, b, c), or take a new name for {name}. {advice}"
                );
                Err((error, node.span.clone()))
            }
            // The term has a name that is defined by the range's own variable.
            (None, Values::Integers | Values::Steps(_))
                if meaning.is_some() && body.reads_name(&own.name) =>
            {
                let name = &own.name;
                Err(mistake(
                    &node.span,
                    format!(
                        "a name in the term is defined by the range's {name}, and would not change with this {name}; write that name out, or take a new name for {name}"
                    ),
                ))
            }
            _ => Ok(()),
        }
    }
}

/// `{x in N : ax mod b <= cx}` is S(a, b, c), and `{x in N : dx in T}` is T/d.
fn as_semigroup(id: u8, body: &Expr, conditions: &[Expr]) -> Option<Bound> {
    let [domain, test] = conditions else { return None };
    let first = match (&domain.op, &domain.args[..]) {
        (Op::Belongs, [x, set]) if x.is_local(id) && body.is_local(id) => match set.op {
            Op::Integers(Some(first)) => first,
            _ => return None,
        },
        _ => return None,
    };
    let semigroup = match (&test.op, &test.args[..]) {
        (Op::Compare(relations), [x, y]) => {
            let (residue, most) = match relations[0] {
                Relation::AtMost => (x.core(), y),
                Relation::AtLeast => (y.core(), x),
                _ => return None,
            };
            let (Op::Mod, [multiple, modulus]) = (&residue.op, &residue.args[..]) else {
                return None;
            };
            let fits = multiple.is_multiple(id) && most.is_multiple(id) && !modulus.uses(id);
            fits.then(|| {
                made(Op::Modular, vec![multiple.at(id, 1), modulus.clone(), most.at(id, 1)])
            })?
        }
        (Op::Belongs, [x, set])
            if x.is_multiple(id) && x.kind <= Kind::Integer && !set.uses(id) =>
        {
            let is_semigroup = set.is_the_semigroup()
                || matches!(set.core().op, Op::Generated | Op::Modular | Op::Div);
            is_semigroup.then(|| made(Op::Div, vec![set.clone(), x.at(id, 1)]))?
        }
        _ => return None,
    };
    Some(semigroup.and_then(|semigroup| match first {
        0 => Ok(semigroup),
        _ => made(Op::Without, vec![semigroup, made(Op::List, vec![Expr::known(&0i64.into())])?]),
    }))
}
