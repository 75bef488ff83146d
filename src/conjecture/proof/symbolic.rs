//! A formula's value in one residue class.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::One;

use super::class::Class;
use super::family::Family;
use super::generated::{GENERATORS, too_many_generators};
use super::ratio::{Field, Outcome, SurdRatio, Undefined};
use super::subject::Subject;
use crate::Error;
use crate::arithmetic::functions::rational_root;
use crate::arithmetic::germ::{Germ, give_up};
use crate::arithmetic::{Exact, Real};
use crate::formula::{Asked, CONSTANT, Expr, Function, Kind, Op, Place, Program};
use crate::semigroup::Invariant;
use crate::sweep::{Dependent, Inner, Shape};
use crate::text::brief;

pub struct Symbolic<'a> {
    family: &'a Family<'a>,
    class: &'a Class,
    field: Field,
    subject: OnceCell<Option<Subject>>,
    /// The values of the variables that dots and sets bring in, innermost last.
    locals: RefCell<Vec<(u8, i64)>>,
}

impl<'a> Symbolic<'a> {
    /// With `piecewise`, a formula's comparisons follow their signs from piece to piece.
    pub fn new(family: &'a Family, class: &'a Class, piecewise: bool) -> Self {
        let field = Field::new(piecewise);
        Symbolic { family, class, field, subject: OnceCell::new(), locals: RefCell::default() }
    }

    /// Whether the class's rows meet the range's conditions.
    pub fn is_in_range(&self) -> Outcome<bool> {
        let sweep = self.family.sweep;
        for gate in sweep.space.loops.iter().flat_map(|inner| &inner.gates) {
            if !self.holds(&gate.tree)? {
                return Ok(false);
            }
        }
        for filter in &sweep.filters {
            if !self.holds(&filter.program.tree)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The row's semigroup.
    pub fn subject(&self) -> Outcome<&Subject> {
        let (space, field) = (&self.family.sweep.space, &self.field);
        let made = || match space.source.semigroup() {
            Some(semigroup) => self.semigroup(&semigroup.tree),
            None if space.outline.shape == Shape::Triple => Subject::inequality(
                field,
                [self.variable(1)?, self.variable(0)?, self.variable(2)?],
            ),
            _ => give_up("the rows have no semigroup that is given by a formula"),
        };
        self.subject.get_or_init(|| made().ok()).as_ref().ok_or(Undefined)
    }

    fn value_at(&self, node: &Expr, id: u8, local: i64) -> Outcome {
        self.locals.borrow_mut().push((id, local));
        let value = self.value(node);
        self.locals.borrow_mut().pop();
        value
    }

    /// The terms at the positions from `first` to `last`.
    fn terms(&self, term: &Expr, id: u8, [first, last]: [Exact; 2]) -> Outcome<Vec<SurdRatio>> {
        match (first.to_i64(), last.to_i64()) {
            (Some(first), Some(last)) if last.saturating_sub(first) < GENERATORS as i64 => {
                (first..=last).map(|position| self.value_at(term, id, position)).collect()
            }
            _ => too_many_generators(),
        }
    }

    /// The last position of some dots, given the first, second and last value of each place that runs.
    fn last_of_dots(&self, places: &[Expr]) -> Outcome<Exact> {
        let mut last = None;
        for place in places.chunks(3) {
            let [first, second, end] = [0, 1, 2].map(|at| self.value(&place[at]));
            let first = first?;
            let (step, length) = (second?.minus(&first), end?.minus(&first));
            if self.field.sign(&step).is_eq() && self.field.sign(&length).is_eq() {
                continue;
            }
            let own = self.field.whole(&length.times(&self.field.inverse(&step)?))?;
            let own = SurdRatio::from(own).constant().unwrap_or_else(|| too_many_generators());
            if own < (-1i64).into() || *last.get_or_insert(own.clone()) != own {
                return Err(Undefined);
            }
        }
        Ok(last.unwrap_or(Exact::ZERO))
    }

    /// The least and the greatest integer within bounds that are linear in a variable.
    fn ends(&self, bounds: &[(Expr, bool)], id: u8) -> Outcome<[Exact; 2]> {
        let (mut lows, mut highs) = (Vec::new(), Vec::new());
        for (tree, is_strict) in bounds {
            let offset = self.value_at(tree, id, 0)?;
            let slope = self.value_at(tree, id, 1)?.minus(&offset);
            let (Some(offset), Some(slope)) = (offset.constant(), slope.constant()) else {
                too_many_generators()
            };
            // ±x is at most this.
            let most = offset.over(&(-&slope).max(slope.clone()));
            let most = most.unwrap_or_else(|| too_many_generators());
            let most = &most.floor() - &i64::from(*is_strict && most.is_integer()).into();
            if slope.signum().is_gt() { lows.push(-&most) } else { highs.push(most) }
        }
        let ends = lows.into_iter().max().zip(highs.into_iter().min());
        Ok(ends.unwrap_or_else(|| too_many_generators()).into())
    }

    /// The items of a list, with or without dots, or of a set such as {n + i : 0 <= i <= 5}.
    fn items(&self, set: &Expr) -> Outcome<Vec<SurdRatio>> {
        let set = set.core();
        match &set.op {
            Op::List => {
                let each = set.args.iter().map(|item| match item.op {
                    Op::Dots { shown, id } => {
                        let last = self.last_of_dots(&item.args[shown + 1..])?;
                        self.terms(&item.args[shown], id, [Exact::ZERO, last])
                    }
                    _ => Ok(vec![self.value(item)?]),
                });
                Ok(each.collect::<Outcome<Vec<_>>>()?.concat())
            }
            _ if let Some(own) = set.only_loop() => {
                self.terms(&set.args[0], own.id, self.ends(&own.bounds, own.id)?)
            }
            _ => give_up(format_args!("{} is no list of generators", brief(set))),
        }
    }

    /// The value of a node that is a set.
    fn semigroup(&self, node: &Expr) -> Outcome<Subject> {
        let node = node.core();
        match (&node.op, &node.args[..]) {
            (Op::Slot(slot), _) if slot.place == Place::Semigroup => self.subject().cloned(),
            (Op::Modular, [a, b, c]) => {
                Subject::inequality(&self.field, [self.value(a)?, self.value(b)?, self.value(c)?])
            }
            (Op::Generated, [list]) => {
                let terms = self.items(list)?;
                // A set that is no written list may hold 0.
                if list.as_list().is_none() && terms.iter().any(|x| self.field.sign(x).is_eq()) {
                    give_up("a generator is 0");
                }
                Subject::generated(&self.field, &terms, self.class, &self.family.ledger)
            }
            (Op::Div, [set, divisor]) => {
                self.semigroup(set)?.quotient(&self.field, &self.value(divisor)?)
            }
            _ => give_up(format_args!(
                "{} is not S(a, b, c), a list of generators, or a quotient of those",
                brief(node)
            )),
        }
    }

    fn variable(&self, slot: usize) -> Outcome {
        let mut loops = self.family.sweep.space.loops.iter().enumerate();
        match loops
            .find(|(_, inner)| inner.variable == slot)
            .map(|(level, inner)| (level, &inner.values))
        {
            Some((level, _)) if level == self.family.level => Ok(self.class.variable().into()),
            Some((_, Inner::Fixed(axis))) => Ok(SurdRatio::of(&axis.get(0))),
            Some((_, Inner::Dependent(rule))) if let Dependent::Defined(value) = &**rule => {
                self.value(&value.tree)
            }
            _ => give_up("it reads a column that is no formula"),
        }
    }

    pub fn holds(&self, node: &Expr) -> Outcome<bool> {
        Ok(self.value(node)?.is_true())
    }

    /// The order of two sides. An integer can be compared with the floor or the ceiling of a root.
    fn order(&self, [x, y]: [&Expr; 2]) -> Outcome<Ordering> {
        for (rounded, other, is_swapped) in [(x, y, false), (y, x, true)] {
            if let Op::Call(function @ (Function::Floor | Function::Ceil)) = rounded.op
                && rounded.args[0].kind == Kind::Real
                && let (inside, other) = (self.value(&rounded.args[0])?, self.value(other)?)
                && inside.has_root()
                && self.field.whole(&other).is_ok()
            {
                // The side of `other` on which values round to it.
                let side =
                    if function == Function::Floor { Ordering::Greater } else { Ordering::Less };
                let next = other.plus(&Germ::from(side as i64).into());
                let order = match self.field.compare(&inside, &other) {
                    order if order != side => order,
                    _ if self.field.compare(&inside, &next) == side.reverse() => Ordering::Equal,
                    order => order,
                };
                return Ok(if is_swapped { order.reverse() } else { order });
            }
        }
        Ok(self.field.compare(&self.value(x)?, &self.value(y)?))
    }

    /// An operation beyond the method has a value all the same if its arguments are numbers.
    fn numerically(&self, node: &Expr) -> Outcome {
        let beyond = || {
            let operations = "polynomials, floors, residues and square roots";
            give_up(format_args!("{} is not built from {operations}", brief(node)))
        };
        if !matches!(node.op, Op::Call(_) | Op::Pow | Op::InSteps) {
            return beyond();
        }
        let mut args = Vec::new();
        for arg in &node.args {
            let Some(value) = self.value(arg)?.constant() else { return beyond() };
            args.push(Expr::new(Op::Number(value, String::new()), Vec::new()));
        }
        let program = Program::new(Expr::new(node.op.clone(), args));
        match program.value(CONSTANT) {
            Ok(Real::Rational(value)) if !program.is_probable() => Ok(SurdRatio::of(&value)),
            Err(Error::Invalid(_)) => Err(Undefined),
            _ => beyond(),
        }
    }

    pub fn value(&self, node: &Expr) -> Outcome {
        let (arg, holds) =
            (|i: usize| self.value(&node.args[i]), |i: usize| self.holds(&node.args[i]));
        let field = &self.field;
        let whole = |i: usize| field.whole(&arg(i)?);
        let wholes = || (0..node.args.len()).map(whole).collect::<Outcome<Vec<_>>>();
        let truth = match &node.op {
            _ if let Some(value) = node.constant() => return Ok(SurdRatio::of(value)),
            Op::Slot(slot) if let Place::Invariant(which) = slot.place => {
                return self.subject()?.invariant(which);
            }
            Op::Slot(slot) => return self.variable(slot.variable().unwrap_or(usize::MAX)),
            Op::Foreign(slot) if let Place::Invariant(which) = slot.place => {
                let [a, b, c] = [arg(0)?, arg(1)?, arg(2)?];
                let rises = |x: &SurdRatio, y: &SurdRatio| field.sign(&y.minus(x)).is_gt();
                // A single row says why such numbers are refused.
                if slot.may_mean_generators()
                    && rises(&a, &c)
                    && rises(&b, &c)
                    && field.whole(&c).is_ok()
                {
                    return Err(Undefined);
                }
                return Subject::inequality(field, [a, b, c])?.invariant(which);
            }
            Op::Of(Asked::Invariant(which)) => {
                return self.semigroup(&node.args[0])?.invariant(*which);
            }
            Op::Of(asked) if asked.name() == "n" => {
                let set = self.semigroup(&node.args[0])?;
                return Ok(set
                    .invariant(Invariant::Conductor)?
                    .minus(&set.invariant(Invariant::Genus)?));
            }
            Op::Alias(_) | Op::Known(_) | Op::Once => return arg(0),
            Op::Local(id, _)
                if let Some((_, x)) = self.locals.borrow().iter().rfind(|(own, _)| own == id) =>
            {
                return Ok(Germ::from(*x).into());
            }
            Op::Pick(first) if let Some(index) = arg(0)?.constant().and_then(|x| x.to_i64()) => {
                let items = (1..node.args.len()).map(arg).collect::<Outcome<Vec<_>>>()?;
                let position = usize::try_from(index.saturating_sub(*first)).ok();
                return position.and_then(|at| items.get(at).cloned()).ok_or(Undefined);
            }
            Op::Neg => return Ok(arg(0)?.negated()),
            Op::Add => return Ok(arg(0)?.plus(&arg(1)?)),
            Op::Sub => return Ok(arg(0)?.minus(&arg(1)?)),
            Op::Mul => return Ok(arg(0)?.times(&arg(1)?)),
            Op::Div => return Ok(arg(0)?.times(&field.inverse(&arg(1)?)?)),
            Op::Mod => {
                let (x, m) = (arg(0)?, field.abs(arg(1)?));
                if node.kind <= Kind::Integer && field.whole(&x).is_err() {
                    give_up("the method takes no inverse modulo a number");
                }
                return Ok(x.minus(&m.times(&x.times(&field.inverse(&m)?).floor())));
            }
            Op::Pow if let Some(power) = field.power(arg(0)?, &arg(1)?) => return power,
            Op::Call(Function::Binomial) if let Some(x) = field.binomial(whole(0)?, whole(1)?) => {
                return Ok(x);
            }
            Op::Call(Function::Sqrt) => {
                let x = arg(0)?;
                let root =
                    x.constant().filter(|x| x.signum().is_ge()).and_then(|x| rational_root(&x, 2));
                return root.map_or_else(|| field.root(&x), |root| Ok(SurdRatio::of(&root)));
            }
            Op::Call(Function::Floor) => return Ok(arg(0)?.floor()),
            Op::Call(Function::Ceil) => return Ok(arg(0)?.negated().floor().negated()),
            Op::Call(Function::Frac) => return arg(0).map(|x| x.minus(&x.floor())),
            Op::Call(function @ (Function::Numerator | Function::Denominator)) => {
                let x = arg(0)?;
                let [n, d] = x.parts();
                let part = if *function == Function::Numerator { n } else { d };
                return Ok(SurdRatio::from(part.clone() / Germ::gcd(n, d)));
            }
            Op::Call(Function::Abs) => return Ok(field.abs(arg(0)?)),
            Op::Call(Function::Gcd) => return Ok(Germ::common_divisor(&wholes()?).into()),
            Op::Call(Function::Lcm) => {
                return Ok(wholes()?.iter().fold(Germ::one(), |all, x| all.lcm(x)).into());
            }
            Op::Call(Function::If) => return arg(if holds(0)? { 1 } else { 2 }),
            Op::Call(function @ (Function::Min | Function::Max)) => {
                let better =
                    if *function == Function::Min { Ordering::Less } else { Ordering::Greater };
                let pick = |best, i| {
                    arg(i).map(|x| if field.compare(&x, &best) == better { x } else { best })
                };
                return (1..node.args.len()).try_fold(arg(0)?, pick);
            }
            Op::Call(Function::Coprime) => Germ::common_divisor(&wholes()?).is_one(),
            Op::Call(Function::Even) => whole(0)?.is_even(),
            Op::Call(Function::Odd) => whole(0)?.is_odd(),
            Op::Member => self.subject()?.has(field, whole(0)?),
            Op::Belongs => self.semigroup(&node.args[1])?.has(field, whole(0)?),
            Op::Divides => field.divides(&whole(0)?, &whole(1)?),
            Op::Congruent => field.divides(&whole(2)?, &(whole(0)? - whole(1)?)),
            Op::In => {
                let (x, items) =
                    (arg(0)?, (1..node.args.len()).map(arg).collect::<Outcome<Vec<_>>>()?);
                items.iter().any(|item| field.compare(&x, item).is_eq())
            }
            Op::Compare(relations) => {
                let mut all = true;
                for (relation, sides) in relations.iter().zip(node.args.windows(2)) {
                    all = all && relation.holds(self.order([&sides[0], &sides[1]])?);
                }
                all
            }
            Op::Not => !holds(0)?,
            Op::And => holds(0)? && holds(1)?,
            Op::Or => holds(0)? || holds(1)?,
            Op::Implies => !holds(0)? || holds(1)?,
            Op::Iff => holds(0)? == holds(1)?,
            _ => return self.numerically(node),
        };
        Ok(Germ::from(i64::from(truth)).into())
    }
}
