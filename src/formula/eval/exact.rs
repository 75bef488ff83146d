//! The value of a bound tree, at any size. This file defines what each operation means.

use std::cmp::Ordering;

use super::cost;
use super::inverse::residue;
use super::state::Evaluation;
use crate::arithmetic::functions::{
    affordable, binomial, common_divisor, factorial, fibonacci, rational_root,
};
use crate::arithmetic::primes::{Primality, next_prime, nth_prime, primality, totient};
use crate::arithmetic::{Exact, Real};
use crate::error::invalid;
use crate::formula::syntax::place::{Mistake, two_readings};
use crate::formula::tree::expr::{Expr, Op, Place};
use crate::formula::tree::functions::Function;
use crate::formula::values::kind::Kind;
use crate::formula::values::set::Object;
use crate::numerical::Subject;
use crate::text::{brief, listed};
use crate::{Error, Result};

/// An arithmetic progression: its least term, its positive step, and a bound on its terms.
pub type Progression = [Exact; 3];

impl Evaluation<'_> {
    pub fn holds(&self, node: &Expr) -> Result<bool> {
        Ok(self.value(node)? == 1.into())
    }

    /// `first and second`, where `second` is not looked at once `first` is false. An undecided side
    /// does not matter if the other is false.
    fn both(first: Result<bool>, second: impl FnOnce() -> Result<bool>) -> Result<bool> {
        match first {
            Ok(true) => second(),
            Err(Error::Undecided(_)) if second() == Ok(false) => Ok(false),
            other => other,
        }
    }

    fn either(first: Result<bool>, second: impl FnOnce() -> Result<bool>) -> Result<bool> {
        Self::both(first.map(|holds| !holds), || second().map(|holds| !holds)).map(|holds| !holds)
    }

    pub fn value(&self, node: &Expr) -> Result<Real> {
        let holds = |position: usize| self.holds(&node.args[position]);
        let truth = match &node.op {
            Op::Known(known) => return Ok(known.value.clone()),
            Op::Slot(slot) => return self.source.value(slot.place),
            Op::Alias(_) => return self.value(&node.args[0]),
            Op::Call(Function::If) => return self.value(&node.args[if holds(0)? { 1 } else { 2 }]),
            Op::Not => !holds(0)?,
            Op::And => Self::both(holds(0), || holds(1))?,
            Op::Or => Self::either(holds(0), || holds(1))?,
            Op::Implies => Self::either(holds(0).map(|holds| !holds), || holds(1))?,
            Op::Iff => holds(0)? == holds(1)?,
            Op::Compare(relations) => {
                let (mut left, mut all) = (self.value(&node.args[0])?, Ok(true));
                for (relation, right) in relations.iter().zip(&node.args[1..]) {
                    all = Self::both(all, || {
                        let right = self.value(right)?;
                        self.spend(cost::of_comparison(&left, &right))?;
                        let order = std::mem::replace(&mut left, right).compare(&left);
                        order
                            .map(|order| relation.holds(order))
                            .map_err(|error| inside(node, error))
                    });
                }
                all?
            }
            _ if !node.is_plain
                && let Some(value) = self.of_sets(node) =>
            {
                return value;
            }
            _ => {
                let args =
                    node.args.iter().map(|arg| self.value(arg)).collect::<Result<Vec<_>>>()?;
                let value = self.apply(node, &args).and_then(|value| {
                    affordable(value.bits(), || "the value".into()).map(|()| value)
                });
                let value = value.map_err(|error| inside(node, error))?;
                return self.spend(cost::of_operation(&node.op, &args, &value)).map(|()| value);
            }
        };
        Ok(i64::from(truth).into())
    }

    /// The numbers that come from sets and loops. It is `None` for any other operation.
    #[inline(never)]
    fn of_sets(&self, node: &Expr) -> Option<Result<Real>> {
        let truth = |holds: Result<bool>| holds.map(|holds| i64::from(holds).into());
        let here = |error| inside(node, error);
        Some(match &node.op {
            Op::Local(id, _) => Ok(self.local(*id).into()),
            Op::Once | Op::Of(_) => self.asked(node).and_then(|value| match value {
                Object::Number(value) => Ok(value),
                Object::Set(_) => Err(here(invalid!("this is a set, but a number is needed"))),
            }),
            Op::Belongs => {
                truth(self.rapid(&node.args[0]).and_then(|x| self.has(&node.args[1], &x)))
            }
            Op::Includes(relations) => truth(self.includes(node, relations)),
            Op::Fold(_, loops) => self.folded(node, loops.first()?),
            Op::Census(census) => self.census(census, &node.args).map(Real::from),
            Op::Over(fold) => self.over(node, *fold),
            Op::Generator => self.generator(node).map(Real::from),
            Op::Term(_) => self.term(node).map(Real::from),
            Op::Earlier(name) => self
                .exact(&node.args[0])
                .and_then(|index| self.earlier(name, &index))
                .map(Real::from),
            Op::Refused(reason) => Err(invalid!("{reason}")),
            Op::Undefined => Err(invalid!("none of the cases holds")),
            _ => return None,
        })
    }

    fn apply(&self, node: &Expr, args: &[Real]) -> Result<Real> {
        let truth = |holds: bool| Real::from(i64::from(holds));
        Ok(match (&node.op, args) {
            (Op::Number(value, _), _) => value.clone().into(),
            (Op::Truth(holds), _) => truth(*holds),
            (Op::Pi, _) => Real::pi(),
            (Op::Neg, [x]) => x.negated(),
            (Op::Add, [x, y]) => x.plus(y),
            (Op::Sub, [x, y]) => x.minus(y),
            (Op::Mul, [x, y]) => x.times(y),
            (Op::Div, [x, y]) => x.over(y)?,
            (Op::Residue, [x, m]) => residue(&rational(x)?, &rational(m)?)?.into(),
            // An exponent that has turned out to be negative.
            (Op::Mod, [Real::Rational(x), Real::Rational(m)])
                if node.kind <= Kind::Integer
                    && !x.is_integer()
                    && *m != Exact::ONE
                    && !node.args[0].powers().is_empty() =>
            {
                residue(x, m)?.into()
            }
            (Op::Mod, [x, m]) => {
                let m = m.abs()?;
                x.minus(&m.times(&x.over(&m)?.floor()?.into()))
            }
            (Op::Pow, [x, y]) => x.power(y)?,
            (Op::Divides, [d, n]) => truth(divides(&whole(d)?, &whole(n)?)),
            (Op::Congruent, [x, y, m]) => {
                let m = whole(m)?;
                let side = |value: &Real, tree: &Expr| match whole(value) {
                    Err(_) if tree.powers().iter().any(|power| power.args[1].looks_negative()) => {
                        residue(&rational(value)?, &m)
                    }
                    other => other,
                };
                truth(divides(&m, &(&side(x, &node.args[0])? - &side(y, &node.args[1])?)))
            }
            (Op::Member, [x, _]) => truth(self.source.contains(&whole(x)?)?),
            (Op::In, [x, items @ ..]) => {
                let mut found = Ok(false);
                for item in items {
                    found = Self::either(found, || x.compare(item).map(Ordering::is_eq));
                }
                truth(found?)
            }
            (Op::InSteps, [x, terms @ ..]) => {
                let [first, step, last] = progression(node, terms)?.map(Real::from);
                let position = x.minus(&first).over(&step)?.rational()?;
                truth(
                    position
                        .is_some_and(|position| position.is_integer() && position.signum().is_ge())
                        && x.compare(&last)?.is_le(),
                )
            }
            (Op::Foreign(slot), [a, b, c]) if let Place::Invariant(which) = slot.place => {
                let [a, b] = [rational(a)?, rational(b)?];
                let c = crate::Semigroup::pinned(&a, &b, c, !which.is_of_l())?;
                let triple = [a, b, rational(&c)?];
                if slot.may_mean_generators()
                    && triple[..2].iter().all(|x| *x < triple[2])
                    && triple[2].is_integer()
                {
                    return Err(triple_or_generators(node).0);
                }
                Subject::of_triple(&triple)?.invariant(which)?.into()
            }
            (Op::Pick(first), [index, items @ ..]) => {
                let position = (&whole(index)? - &(*first).into()).to_i64();
                let item = position.and_then(|position| items.get(usize::try_from(position).ok()?));
                item.ok_or_else(|| invalid!("no name has the index {}", index.briefly()))?.clone()
            }
            (Op::Call(function), [x, rest @ ..]) => self.call(*function, x, rest)?,
            _ => return Err(invalid!("this has no value here")),
        })
    }

    fn call(&self, function: Function, x: &Real, rest: &[Real]) -> Result<Real> {
        let truth = |holds: bool| Exact::from(i64::from(holds));
        let fold = |step: fn(&Exact, &Exact) -> Result<Exact>| {
            rest.iter().try_fold(whole(x)?, |so_far, next| step(&so_far, &whole(next)?))
        };
        Ok(Real::from(match function {
            Function::Abs => return x.abs(),
            Function::Sqrt => return x.root(2),
            Function::Ln => return x.ln(),
            Function::Log2 => return x.log(2),
            Function::Log10 => return x.log(10),
            Function::Exp => return x.exp(),
            Function::Min | Function::Max => {
                let better =
                    if function == Function::Min { Ordering::Less } else { Ordering::Greater };
                let pick =
                    |best, next| Ok(if Real::compare(next, best)? == better { next } else { best });
                return rest.iter().try_fold(x, pick).cloned();
            }
            Function::Floor => x.floor()?,
            Function::Ceil => -&x.negated().floor()?,
            Function::Gcd => fold(common_divisor)?,
            Function::Coprime => truth(fold(common_divisor)? == Exact::ONE),
            Function::Lcm => fold(common_multiple)?,
            Function::Frac => return Ok(x.minus(&x.floor()?.into())),
            Function::Numerator => rational(x)?.reduced().parts().0.into(),
            Function::Denominator => rational(x)?.reduced().parts().1.into(),
            Function::Lucas => {
                let n = whole(x)?;
                &fibonacci(&(&n - &Exact::ONE))? + &fibonacci(&(&n + &Exact::ONE))?
            }
            Function::NthPrime => {
                let prime = nth_prime(&whole(x)?)?;
                self.spend(prime.to_i64().unwrap_or(0) as u64 / 8)?;
                prime
            }
            Function::NextPrime => {
                let (prime, answer) = next_prime(&whole(x)?)?;
                self.probable.set(self.probable.get() || answer == Primality::Probable);
                prime
            }
            Function::Binomial => fold(binomial)?,
            Function::Fibonacci => fibonacci(&whole(x)?)?,
            Function::Factorial => factorial(&whole(x)?)?,
            Function::Phi => match whole(x)? {
                n if n.signum().is_gt() => totient(&n)?,
                n => return Err(invalid!("{} is not positive", n.briefly())),
            },
            Function::Prime => {
                let answer = primality(&whole(x)?)?;
                self.probable.set(self.probable.get() || answer == Primality::Probable);
                truth(answer != Primality::No)
            }
            Function::Even | Function::Odd => {
                truth(divides(&2i64.into(), &whole(x)?) == (function == Function::Even))
            }
            Function::Square => {
                truth(whole(x).map(|n| n.signum().is_ge() && rational_root(&n, 2).is_some())?)
            }
            Function::If => return Err(invalid!("this has no value here")),
        }))
    }
}

/// Refuses `F(6, 9, 20)`. As S(a, b, c) those numbers give ℕ, which nobody asks for.
pub fn triple_or_generators(call: &Expr) -> Mistake {
    let (name, all) = (call.holding(Vec::new()), brief(listed(&call.args)));
    // In older papers g is the Frobenius number.
    let older = (name.to_string() == "g").then(|| format!("F(<{all}>)"));
    let readings =
        [format!("{name}(<{all}>)")].into_iter().chain(older).chain([format!("{name}(S({all}))")]);
    two_readings(brief(call), &call.span, readings)
}

pub fn inside(node: &Expr, error: Error) -> Error {
    error.at(format!("in {}", brief(node)))
}

pub fn common_multiple(x: &Exact, y: &Exact) -> Result<Exact> {
    let multiple = (x * y).over(&common_divisor(x, y)?).map_or(Exact::ZERO, |lcm| lcm.floor());
    affordable(multiple.bits() as f64, || "the value".into())?;
    Ok(multiple.clone().max(-&multiple))
}

fn divides(d: &Exact, n: &Exact) -> bool {
    n.over(d).map_or(n.signum().is_eq(), |quotient| quotient.is_integer())
}

pub fn rational(x: &Real) -> Result<Exact> {
    x.rational()?
        .ok_or_else(|| invalid!("{} is not known to be rational; take its `floor`", x.briefly()))
}

pub fn whole(x: &Real) -> Result<Exact> {
    let integer = x.rational()?.filter(Exact::is_integer);
    integer.map(|n| n.floor()).ok_or_else(|| invalid!("{} is not an integer", x.briefly()))
}

/// The progression of an `InSteps` node, from the values of the terms that were written.
pub fn progression(node: &Expr, terms: &[Real]) -> Result<Progression> {
    let mut terms = terms.iter().map(rational).collect::<Result<Vec<_>>>()?;
    let last = terms.pop().unwrap_or(Exact::ZERO);
    let (first, step) = (&terms[0], terms.get(1).map_or(Exact::ONE, |second| second - &terms[0]));
    let count = (&last - first).over(&step);
    let (Some(count), true) = (count, terms.windows(2).all(|pair| &pair[1] - &pair[0] == step))
    else {
        return Err(invalid!(
            "the terms before ... must have equal steps; for powers write b = 2^k, 1 <= k <= 20"
        ));
    };
    // An end such as b in {1, 3, ..., b} is a bound, but a constant one that is missed is a slip.
    if !count.is_integer() && node.args[1..].iter().all(|term| term.constant().is_some()) {
        return Err(invalid!(
            "steps of {} from {} do not meet {}",
            step.briefly(),
            first.briefly(),
            last.briefly()
        ));
    }
    Ok(match step.signum().is_gt() {
        true => [first.clone(), step, last],
        false => [first + &(&step * &count.floor()), -&step, first.clone()],
    })
}
