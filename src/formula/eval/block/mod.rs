//! The values of a bound tree on a block of rows at once.
//!
//! Like `quick`, it never guesses. A row that it cannot settle gets NaN, and a tree with an operation
//! that it lacks gets `None`. Then the rows are asked one by one, which also finds any error.

mod fractions;

use std::borrow::Cow;

use fractions::Arithmetic;
pub use fractions::Fractions;

use super::quick::enclosed;
use crate::arithmetic::lanes::{Column, EXACT, Unit};
use crate::arithmetic::primes::is_prime_word;
use crate::arithmetic::{Exact, Interval, Real};
use crate::formula::tree::expr::{Expr, Op, Place};
use crate::formula::tree::functions::Function;
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::Asked;
use crate::semigroup::Parameters;

/// The values of the slots on the rows of a block.
pub trait Columns {
    fn slot(&self, place: Place) -> Option<Fractions<'_>>;

    /// The columns a, b, n and d, if each row's semigroup is S(a, b, n/d).
    fn triples(&self) -> Option<&[Column; 4]> {
        None
    }

    /// Whether each integer is in a set that is the same on every row.
    fn members(&self, _integers: &Column, _set: &Expr) -> Option<Column> {
        None
    }

    /// Where the rows are the terms of a loop, the values of a variable or of something cached.
    fn in_loop(&self, _node: &Expr) -> Option<Fractions<'_>> {
        None
    }
}

pub struct Evaluation<'a> {
    pub unit: Unit,
    pub source: &'a dyn Columns,
}

/// The lower and the upper ends of an enclosure for each row.
type Ends<'a> = [Cow<'a, Column>; 2];

impl<'a> Evaluation<'a> {
    /// The values of a statement or of an integer.
    pub fn integers(&self, node: &Expr) -> Option<Cow<'a, Column>> {
        Some(Arithmetic(self.unit).integers(self.fractions(node)?))
    }

    /// The numerators and the denominators, if all are certain. Integers have the denominator 1.
    pub fn certain(&self, node: &Expr) -> Option<[Column; 2]> {
        let is_known = |column: &Column| self.unit.every(column, |value| !value.is_nan());
        let values = self.fractions(node)?;
        let whole = Arithmetic(self.unit).integers(values.clone());
        if is_known(&whole) {
            return Some([whole.into_owned(), Column::constant(1.0)]);
        }
        Some([values.numerators, values.denominators?].map(Cow::into_owned))
            .filter(|both| both.iter().all(is_known))
    }

    /// Whether the node's value certainly stands in this relation to a number, on every row.
    pub fn is_always(&self, node: &Expr, relation: Relation, number: &Real) -> bool {
        let truths = match number {
            &Real::Rational(Exact::Word(n, d)) if node.kind < Kind::Real => {
                let number = Fractions::constant((n, d));
                self.fractions(node).map(|x| Arithmetic(self.unit).related(x, relation, &number))
            }
            _ => self.ends(node).map(|x| self.apart(&x, relation, &constant(number.interval()))),
        };
        truths.is_some_and(|truths| self.unit.every(&truths, |truth| truth == 1.0))
    }

    fn fractions(&self, node: &Expr) -> Option<Fractions<'a>> {
        let math = Arithmetic(self.unit);
        let arg = |position: usize| self.fractions(&node.args[position]);
        Some(match &node.op {
            _ if node.kind == Kind::Real => return None,
            Op::Slot(slot) => self.source.slot(slot.place)?,
            Op::Known(known) => Fractions::constant(known.word?.parts()),
            Op::Local(..) | Op::Once => self.source.in_loop(node)?,
            Op::Of(Asked::Invariant(which)) if matches!(node.args[0].core().op, Op::Div) => {
                Parameters::new(self.unit, self.parameters(&node.args[0])?)?
                    .get(*which)?
                    .clone()
                    .into()
            }
            Op::Foreign(_) | Op::Of(_) => self.invariant(node)?.into(),
            Op::Alias(_) => arg(0)?,
            Op::Neg => math.times(arg(0)?, Fractions::constant((-1, 1))),
            Op::Add => math.sum(arg(0)?, 1.0, arg(1)?),
            Op::Sub => math.sum(arg(0)?, -1.0, arg(1)?),
            Op::Mul => math.times(arg(0)?, arg(1)?),
            Op::Div => math.times(arg(0)?, math.inverse(arg(1)?)),
            Op::Pow => {
                let k = node.args[1].constant()?.to_i64();
                let k = k.filter(|k| (1..=16).contains(&k.unsigned_abs()))?;
                let base = if k < 0 { math.inverse(arg(0)?) } else { arg(0)? };
                (1..k.abs()).fold(base.clone(), |power, _| math.times(power, base.clone()))
            }
            Op::Call(Function::Abs) => math.abs(arg(0)?),
            Op::Call(Function::If) => math.either(&arg(0)?.numerators, &arg(1)?, &arg(2)?),
            Op::Call(function @ (Function::Min | Function::Max)) => {
                let better =
                    if *function == Function::Min { Relation::Less } else { Relation::Greater };
                (1..node.args.len()).try_fold(arg(0)?, |best, position| {
                    let next = arg(position)?;
                    let lent = Fractions::of(&next.numerators, next.denominators.as_deref());
                    Some(math.either(&math.related(lent, better, &best), &next, &best))
                })?
            }
            Op::Call(function @ (Function::Floor | Function::Ceil)) => {
                let sign = if *function == Function::Floor { 1.0 } else { -1.0 };
                if node.args[0].kind < Kind::Real {
                    return Some(math.rounded(arg(0)?, sign));
                }
                let [low, high] = self.ends(&node.args[0])?;
                Fractions::from(self.unit.map([&low, &high], |[low, high]| {
                    let (x, y) = ((sign * low).floor(), (sign * high).floor());
                    if x == y && x.abs() < EXACT { sign * x } else { f64::NAN }
                }))
            }
            _ => self.of_integers(node)?.into(),
        })
    }

    /// Those of the row's semigroup or of a quotient of it: S(a, b, c)/k = S(ka, b, kc). A product that
    /// is rounded is past the bound of `Parameters`.
    fn parameters(&self, set: &Expr) -> Option<[Column; 4]> {
        let (Op::Div, [whole, k]) = (&set.core().op, &set.core().args[..]) else {
            return self.source.triples().filter(|_| set.core().is_the_semigroup()).cloned();
        };
        let ([a, b, n, d], k) = (self.parameters(whole)?, self.integers(k)?);
        self.unit.every(&k, |k| k >= 1.0).then_some(())?;
        let [a, n] = [a, n].map(|column| self.unit.map([&column, &k], |[x, k]| x * k));
        Some([a, b, n, d])
    }

    /// `L(a, b, c)` or `g(S(a, b, c))`, if every row has valid parameters.
    fn invariant(&self, node: &Expr) -> Option<Column> {
        let (which, [a, b, c]) = node.as_invariant_of_triple()?;
        let (a, b, [n, d]) =
            (self.integers(a)?.into_owned(), self.integers(b)?.into_owned(), self.certain(c)?);
        let is_guarded = matches!(&node.op, Op::Foreign(slot) if slot.may_mean_generators());
        // A NaN fails these comparisons. Three integers that may be generators are an error on their row.
        let fits = self.unit.map([&a, &b, &n, &d], |[a, b, n, d]| {
            f64::from(a >= 0.0 && b >= 1.0 && (!is_guarded || n <= a.max(b) * d))
        });
        self.unit.every(&fits, |fits| fits == 1.0).then_some(())?;
        Parameters::new(self.unit, [a, b, n, d])?.get(which).cloned()
    }

    /// The operations whose values are integers or truth values.
    fn of_integers(&self, node: &Expr) -> Option<Column> {
        let (unit, math) = (self.unit, Arithmetic(self.unit));
        let arg = |position: usize| self.integers(&node.args[position]);
        let is = |x: Column, value: i64| {
            math.related(x.into(), Relation::Equal, &Fractions::constant((value, 1)))
        };
        let (no, yes) = (|| Column::constant(0.0), || Column::constant(1.0));
        let gcd = || Some(unit.gcd(&*arg(0)?, &*arg(1)?));
        Some(match (&node.op, &node.args[..]) {
            (Op::Compare(relations), args) => {
                let pairs = relations.iter().zip(args.windows(2));
                let mut truths = pairs.map(|(&is, pair)| self.related(&pair[0], is, &pair[1]));
                let first = truths.next()??;
                truths.try_fold(first, |all, next| Some(math.choice(&all, &next?, &no())))?
            }
            // Every item must have a value, even after one that is equal.
            (Op::In, [x, items @ ..]) => items.iter().try_fold(no(), |found, item| {
                let equal = self.related(x, Relation::Equal, item)?;
                Some(unit.map([&found, &equal], |[found, equal]| found + equal - found * equal))
            })?,
            (Op::Belongs, [_, set]) => self.source.members(&*arg(0)?, set)?,
            (Op::Not, _) => math.choice(&*arg(0)?, &no(), &yes()),
            (Op::And, _) => math.choice(&*arg(0)?, &*arg(1)?, &no()),
            (Op::Or, _) => math.choice(&*arg(0)?, &yes(), &*arg(1)?),
            (Op::Implies, _) => math.choice(&*arg(0)?, &*arg(1)?, &yes()),
            (Op::Iff, [x, y]) => self.related(x, Relation::Equal, y)?,
            (Op::Mod, _) => math.residues(&*arg(0)?, &*arg(1)?),
            (Op::Divides, _) => is(math.residues(&*arg(1)?, &*arg(0)?), 0),
            (Op::Congruent, _) => {
                let (m, residues) = (arg(2)?, |x, m| Some(math.residues(&*arg(x)?, m)));
                math.related(residues(0, &m)?.into(), Relation::Equal, &residues(1, &m)?.into())
            }
            (Op::Call(Function::Even), _) => {
                is(math.residues(&*arg(0)?, &Column::constant(2.0)), 0)
            }
            (Op::Call(Function::Odd), _) => math.residues(&*arg(0)?, &Column::constant(2.0)),
            (Op::Call(function @ (Function::Numerator | Function::Denominator)), [x]) => {
                let Fractions { numerators: n, denominators } = self.fractions(x)?;
                let d = denominators.unwrap_or_else(|| Cow::Owned(yes()));
                let part = if *function == Function::Numerator { &n } else { &d };
                unit.map([part, &unit.gcd(&n, &d)], |[part, common]| part / common)
            }
            (Op::Call(Function::Gcd), [_, _, rest @ ..]) => rest
                .iter()
                .try_fold(gcd()?, |gcd, next| Some(unit.gcd(&gcd, &*self.integers(next)?)))?,
            (Op::Call(Function::Coprime), _) => is(gcd()?, 1),
            // A negative number is cast to 0, which is no prime either.
            (Op::Call(Function::Prime), _) => {
                arg(0)?.each(|n| if n.is_nan() { n } else { is_prime_word(n as u64).into() })
            }
            _ => return None,
        })
    }

    fn related(&self, x: &Expr, relation: Relation, y: &Expr) -> Option<Column> {
        Some(match x.kind.max(y.kind) {
            Kind::Real => self.apart(&self.ends(x)?, relation, &self.ends(y)?),
            _ => Arithmetic(self.unit).related(self.fractions(x)?, relation, &self.fractions(y)?),
        })
    }

    /// The relation's truth value where the enclosures are apart.
    fn apart(&self, x: &Ends, relation: Relation, y: &Ends) -> Column {
        let [less, _, greater] = relation.truths();
        self.unit.map([&x[0], &x[1], &y[0], &y[1]], move |[low, high, other_low, other_high]| {
            let truth = if low > other_high { greater } else { f64::NAN };
            if high < other_low { less } else { truth }
        })
    }

    fn ends(&self, node: &Expr) -> Option<Ends<'a>> {
        if let Op::Known(known) = &node.op {
            return Some(constant(known.interval));
        }
        if node.kind < Kind::Real {
            let Fractions { numerators, denominators } = self.fractions(node)?;
            let Some(d) = denominators else { return Some([numerators.clone(), numerators]) };
            let rounded = self.unit.map([&numerators, &d], |[n, d]| n / d);
            let low = self.unit.map([&rounded], |[x]| Interval::outward(x, x).low);
            let high = self.unit.map([&rounded], |[x]| Interval::outward(x, x).high);
            return Some([low, high].map(Cow::Owned));
        }
        let args = node.args.iter().map(|arg| self.ends(arg)).collect::<Option<Vec<_>>>()?;
        let columns = || args.iter().flatten().map(|column| &**column);
        // A part that depends on b alone is often the same for the whole block.
        let is_steady = columns().all(|column| column.only().is_some());
        let rows = if is_steady { 1 } else { Column::span(columns()) };
        let (mut lows, mut highs) = (Vec::with_capacity(rows), Vec::with_capacity(rows));
        for row in 0..rows {
            let arg = |k: usize| Interval { low: args[k][0].at(row), high: args[k][1].at(row) };
            let Interval { low, high } = enclosed(node, arg)?;
            lows.push(low);
            highs.push(high);
        }
        Some([lows, highs].map(Column::new).map(Cow::Owned))
    }
}

fn constant<'a>(Interval { low, high }: Interval) -> Ends<'a> {
    [low, high].map(Column::constant).map(Cow::Owned)
}
