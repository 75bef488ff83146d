//! What conditions say about a variable. Ranges, sums, sets and quantifiers all read them here.

use crate::arithmetic::Exact;
use crate::formula::syntax::place::{Mistake, mistake};
use crate::formula::tree::expr::{Expr, Look, Op, Place};
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::text::{brief, listed};

/// How a bound tree holds a variable.
#[derive(Clone, Copy)]
pub enum Variable<'a> {
    /// Of a sum or the like.
    Local(u8),
    /// Of a range, or an invariant.
    At(Place),
    /// A name that a range defines.
    Named(&'a str),
}

impl Variable<'_> {
    pub fn is(self, tree: &Expr) -> bool {
        match (self, &tree.op) {
            (Variable::Local(id), _) => tree.is_local(id),
            (Variable::At(place), Op::Slot(slot)) => slot.place == place,
            (Variable::Named(name), Op::Alias(written)) => written.is_named(name),
            _ => false,
        }
    }

    pub fn is_in(self, tree: &Expr) -> bool {
        if let Variable::Local(id) = self {
            tree.uses(id)
        } else {
            tree.parts().any(|part| self.is(part))
        }
    }

    /// A condition of the form `variable relation other`, read either way round.
    pub fn compared(self, condition: &Expr) -> Option<(Relation, &Expr)> {
        let (Op::Compare(relations), [left, right]) = (&condition.op, &condition.args[..]) else {
            return None;
        };
        let ways = [(left, relations[0], right), (right, relations[0].mirrored(), left)];
        let found = ways.into_iter().find(|(side, _, other)| self.is(side) && !self.is_in(other));
        found.map(|(_, relation, other)| (relation, other))
    }

    /// Whether the condition is `variable in …`, with the variable not on the right.
    pub fn is_member(self, condition: &Expr) -> bool {
        matches!(condition.op, Op::In | Op::InSteps | Op::Belongs)
            && self.is(&condition.args[0])
            && condition.args[1..].iter().all(|set| !self.is_in(set))
    }

    /// Whether the condition gives the variable finitely many values.
    pub fn is_listed(self, condition: &Expr) -> bool {
        self.is_member(condition)
            && !(matches!(condition.op, Op::Belongs) && condition.args[1].is_endless())
    }
}

fn statement(op: Op, args: Vec<Expr>) -> Expr {
    Expr { kind: Kind::Truth, ..Expr::new(op, args) }
}

/// The x and the values of `x = 1 or x = 2`.
fn choices(tree: &Expr) -> Option<Vec<Expr>> {
    match (&tree.op, &tree.args[..]) {
        (Op::Compare(relations), [Expr { op: Op::Slot(_) | Op::Local(..), .. }, _])
            if relations[0] == Relation::Equal =>
        {
            Some(tree.args.clone())
        }
        (Op::Or, [left, right]) => {
            let (left, right) = (choices(left)?, choices(right)?);
            (left[0].meaning() == right[0].meaning()).then(|| [&left[..], &right[1..]].concat())
        }
        _ => None,
    }
}

/// The parts of `p and q`, of `x < y < z` and of `x in [y, z)`. And `x = 1 or x = 2` is `x in {1, 2}`.
pub fn simple_parts(tree: &Expr) -> Vec<Expr> {
    let compared =
        |relation: &Relation, pair: &[Expr]| statement(Op::Compare(vec![*relation]), pair.into());
    match (&tree.op, &tree.args[..]) {
        (Op::And, args) => args.iter().flat_map(simple_parts).collect(),
        (Op::Or, _) if let Some(choices) = choices(tree) => vec![statement(Op::In, choices)],
        (Op::Compare(relations), args) => {
            relations.iter().zip(args.windows(2)).map(|(one, pair)| compared(one, pair)).collect()
        }
        (Op::Belongs, [x, set]) => match (&set.core().op, &set.core().args[..]) {
            (Op::Interval(open), [low, high]) => {
                let relations =
                    open.map(|is_open| if is_open { Relation::Less } else { Relation::AtMost });
                vec![
                    compared(&relations[0], &[low.clone(), x.clone()]),
                    compared(&relations[1], &[x.clone(), high.clone()]),
                ]
            }
            (Op::Rationals, _) if x.kind < Kind::Real => Vec::new(),
            _ => vec![tree.clone()],
        },
        _ => vec![tree.clone()],
    }
}

/// Whether an end is written as a fraction, so that nobody means integers by it: `1/2`, `0.1`, `1/n`.
fn is_fraction(end: &Expr, is_lower: bool) -> bool {
    let is_name = |part: &Expr| matches!(part.op, Op::Alias(_)) || part.look == Look::Lent;
    match (end.constant(), &end.bare().op) {
        (Some(value), _) if value.is_integer() => false,
        (_, Op::Div) if is_lower && end.bare().args[0].constant() == Some(&Exact::ONE) => true,
        (Some(_), _) => {
            !end.parts().any(is_name) || is_lower && (is_name(end) || is_name(end.bare()))
        }
        _ => false,
    }
}

/// What a variable is to its semigroup.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Free,
    /// The a or the b of S(a, b, c), which is an integer whatever its bounds.
    Integer,
    /// The c, which may be a fraction.
    Third,
}

/// The values that conditions mean for a variable.
pub enum Domain {
    /// Those that the conditions give as they stand.
    AsWritten,
    /// They define a bounded variable by what may be a fraction, and so need `name in Z` beside them.
    Integers,
    /// Every rational within the bounds. The mistake is for a loop, which cannot go through those.
    Rationals(Mistake),
}

/// Conditions that may mean the integers as well as the rationals are refused.
pub fn domain(
    name: &str,
    variable: Variable,
    role: Role,
    conditions: &[&Expr],
) -> Result<Domain, Mistake> {
    let parts = Vec::from_iter(conditions.iter().flat_map(|condition| simple_parts(condition)));
    let is_in = |test: fn(&Op) -> bool| {
        let is_it = |part: &&Expr| {
            matches!(part.op, Op::Belongs)
                && variable.is_member(part)
                && test(&part.args[1].core().op)
        };
        conditions.iter().flat_map(|condition| condition.conjuncts()).find(is_it)
    };
    let compared = || parts.iter().filter_map(|part| Some((part, variable.compared(part)?)));
    let ends = |wanted: [Relation; 2]| {
        Vec::from_iter(compared().filter(|(_, (relation, _))| wanted.contains(relation)))
    };
    let sides =
        [ends([Relation::Greater, Relation::AtLeast]), ends([Relation::Less, Relation::AtMost])];
    let [low, high] =
        sides.each_ref().map(|side| side.iter().find_map(|(_, (_, end))| end.constant()));
    let fraction = (0..2).find_map(|side| {
        sides[side]
            .iter()
            .find(|(_, (_, end))| role != Role::Integer && is_fraction(end, side == 0))
    });
    let (rationals, width) =
        (is_in(|op| matches!(op, Op::Rationals)), high.zip(low).map(|(high, low)| high - low));
    // c = x gives c its value, and not x.
    let gives = |part: &Expr| {
        variable.is(&part.args[0])
            || !matches!(part.args[0].op, Op::Slot(_) | Op::Local(..) | Op::Alias(_))
    };
    let values = Vec::from_iter(
        compared().filter(|(part, (relation, _))| *relation == Relation::Equal && gives(part)),
    );
    if parts.iter().any(|part| variable.is_member(part))
        || values.iter().any(|(_, (_, value))| value.kind <= Kind::Integer)
    {
        return Ok(Domain::AsWritten);
    }
    if let Some((definition, (_, value))) = values.first() {
        if rationals.is_some()
            || fraction.is_some()
            || role == Role::Third
            || sides.iter().any(Vec::is_empty)
        {
            return Ok(Domain::AsWritten);
        }
        // A range's r = F/b is as likely a ratio as an integer, and so is any r from 0 to 1.
        let is_of_the_row = !matches!(variable, Variable::Local(_))
            && value.slots().any(|slot| slot.variable().is_none());
        return match role == Role::Free
            && (is_of_the_row || width.is_some_and(|width| width <= Exact::ONE))
        {
            true => Err(mistake(
                &definition.span,
                format!(
                    "{name} is bounded, and {} may be a fraction; add {name} in Z to keep the integers alone, or {name} in Q to keep all",
                    brief(value)
                ),
            )),
            false => Ok(Domain::Integers),
        };
    }
    let is_strict = |(_, (relation, _)): &&(&Expr, (Relation, &Expr))| {
        matches!(relation, Relation::Less | Relation::Greater)
    };
    let narrow = sides
        .iter()
        .flatten()
        .find(is_strict)
        .filter(|_| role != Role::Integer && width == Some(Exact::ONE));
    let narrow = narrow.filter(|_| {
        sides.iter().flatten().all(|(_, (_, end))| {
            matches!(end.bare().op, Op::Number(..)) && end.bare().look != Look::Lent
        })
    });
    let from_zero = sides[0]
        .iter()
        .find(|(_, (_, end))| role == Role::Third && end.constant() == Some(&Exact::ZERO));
    let interval = is_in(|op| matches!(op, Op::Interval(_))).filter(|_| role == Role::Third);
    let plainly = rationals.or(interval).or(fraction.or(narrow).map(|(part, _)| *part));
    let Some(condition) = plainly.or(from_zero.map(|(part, _)| *part)) else {
        return Ok(Domain::AsWritten);
    };
    if plainly.is_none() && name == "c" && matches!(variable, Variable::At(_)) {
        let advice = "add c in Z for the integers, or c in Q for every rational";
        return Err(mistake(
            &condition.span,
            format!("{} may mean every rational c; {advice}", brief(condition)),
        ));
    }
    let two = Exact::from(2i64);
    let examples = match (low.filter(|low| low.signum().is_gt()), high) {
        (Some(low), Some(high)) if low < high => {
            [low.clone(), (low + high).over(&two).unwrap_or(Exact::ONE), high.clone()]
        }
        (Some(low), _) => [1i64, 2, 3].map(|k| low * &k.into()),
        (None, high) => {
            [4i64, 2, 1].map(|d| high.unwrap_or(&two).over(&d.into()).unwrap_or(Exact::ONE))
        }
    };
    Ok(Domain::Rationals(mistake(
        &condition.span,
        format!(
            "{} may mean every rational {name}, which no loop can go through; give {name} a set, as in {name} in {{{}}}, or add {name} in Z for the integers",
            brief(condition),
            listed(examples.map(|x| x.reduced().briefly()))
        ),
    )))
}

/// An inequality that may be linear in each of some variables.
pub trait Linear: Sized {
    /// Elimination can square the number of inequalities, so it keeps only this many.
    const KEPT: usize;

    /// The variable's coefficient, if that is a constant. It is positive in a lower bound.
    fn slope(&self, variable: usize) -> Option<Exact>;

    /// The sum of two with these positive factors, which cancel the variable. `None` if it adds
    /// nothing to the `known` ones, or is too long to keep.
    fn sum(terms: [(&Self, &Exact); 2], variable: usize, known: &[Self]) -> Option<Self>;
}

/// What the inequalities imply without the variable (Fourier and Motzkin's elimination).
pub fn eliminate<T: Linear>(all: Vec<T>, variable: usize) -> Vec<T> {
    let (mut rest, bounds): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|one| one.slope(variable) == Some(Exact::ZERO));
    let sloped = bounds.iter().filter_map(|bound| Some((bound, bound.slope(variable)?)));
    let (lower, upper): (Vec<_>, Vec<_>) = sloped.partition(|(_, slope)| slope.signum().is_gt());
    for ((low, up), (high, down)) in
        lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high)))
    {
        if rest.len() < T::KEPT {
            rest.extend(T::sum([(low, &-down), (high, up)], variable, &rest));
        }
    }
    rest
}
