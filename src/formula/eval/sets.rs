//! What each operation on sets means.

use super::cost;
use super::exact::{inside, rational};
use super::state::Evaluation;
use crate::arithmetic::{Exact, Real};
use crate::error::invalid;
use crate::formula::syntax::place::two_readings;
use crate::formula::tree::expr::{Expr, Op, Place};
use crate::formula::tree::functions::Function;
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::formula::values::listed::{Listed, integers, listable};
use crate::formula::values::properties::Takes;
use crate::formula::values::set::{List, Object, Set, generated};
use crate::numerical::Subject;
use crate::semigroup::Invariant;
use crate::text::brief;
use crate::{NumericalSemigroup, Result, Semigroup};

/// The names whose values change when a coin is there twice.
const COUNTING: [&str; 2] = ["count_factorizations", "p_frobenius"];

/// Up to this position, a generator is found sooner than the number of generators.
const NEAR: i64 = 4;

impl Evaluation<'_> {
    /// The value of a tree of any kind.
    pub fn any(&self, node: &Expr) -> Result<Object> {
        match node.kind {
            Kind::Set => self.set(node).map(Object::Set),
            _ => self.value(node).map(Object::Number),
        }
    }

    pub fn exact(&self, node: &Expr) -> Result<Exact> {
        match self.rapid(node)? {
            Real::Rational(value) => Ok(value),
            other => rational(&other).map_err(|error| inside(node, error)),
        }
    }

    /// A number stands for the set of itself.
    pub fn set(&self, node: &Expr) -> Result<Set> {
        let arg = |position: usize| self.set(&node.args[position]);
        let here = |error| inside(node, error);
        let set = match &node.op {
            _ if node.kind != Kind::Set => Listed::of(vec![self.exact(node)?]).into(),
            Op::Constant(set) => set.clone(),
            Op::Alias(_) => arg(0)?,
            Op::Once | Op::Of(_) => match self.asked(node)? {
                Object::Set(set) => set,
                Object::Number(x) => Listed::of(vec![rational(&x)?]).into(),
            },
            Op::Slot(slot) if slot.place == Place::Semigroup => {
                Set::Semigroup(self.source.semigroup()?)
            }
            Op::Slot(slot) => self.source.set(slot.place)?,
            Op::Call(Function::If) => arg(if self.holds(&node.args[0])? { 1 } else { 2 })?,
            Op::Integers(first) => Listed::integers(first.map(Exact::from)).into(),
            Op::List => Listed::of(self.exacts(node)?).into(),
            Op::Fold(..) => self.gathered(node)?.into_set().map_err(here)?.into(),
            Op::Generated => Set::Semigroup(self.generated(node)?),
            Op::Modular => Set::Semigroup(self.modular(node)?),
            Op::Div => {
                let (set, d) = (arg(0)?, self.exact(&node.args[1])?);
                Set::Semigroup(set.subject().and_then(|s| s.quotient(d)).map_err(here)?)
            }
            Op::Neg => arg(0)?.negated().map_err(here)?,
            Op::Add | Op::Sub => {
                let (x, y) = (arg(0)?, arg(1)?);
                let y = if let Op::Sub = node.op { y.negated().map_err(here)? } else { y };
                x.plus(&y, &|steps| self.spend(steps)).map_err(here)?
            }
            Op::Union | Op::Meet | Op::Without => self.combined(node)?,
            Op::Rationals => return Err(invalid!("ℚ has no list; write x in Q, or take Z")),
            Op::Interval(_) => {
                return Err(here(invalid!(
                    "an interval holds all reals; intersect it with Z or S"
                )));
            }
            _ => return Err(here(invalid!("this has no value here"))),
        };
        match &set {
            _ if matches!(node.op, Op::Once | Op::Constant(_) | Op::Alias(_)) => {}
            Set::Listed(list) => self.spend(list.items.len() as u64)?,
            Set::Bits(bits) => self.spend(bits.words().len() as u64)?,
            _ => {}
        }
        Ok(set)
    }

    /// The value of an `Of` or a `Once`.
    pub fn asked(&self, node: &Expr) -> Result<Object> {
        let Op::Of(asked) = &node.op else { return self.once(node) };
        let more = match node.args.get(1) {
            Some(other) if other.kind == Kind::Set => Some(Object::Set(self.set(other)?)),
            Some(x) => Some(Object::Number(self.exact(x)?.into())),
            None => None,
        };
        let set = self.set(&node.args[0])?;
        if let (Takes::Amount, Some(Object::Number(x))) = (asked.takes(), &more) {
            self.refuse_other_coins(node, asked.name(), &set, x)?;
        }
        asked.of(&set, more, &|steps| self.spend(steps)).map_err(|error| inside(node, error))
    }

    /// The factorizations in `<3, 4, 7>` may be those in 3 and 4, or in all three numbers. Those in
    /// `{3, 3, 4}` may have one kind of 3, or two.
    fn refuse_other_coins(&self, node: &Expr, name: &str, set: &Set, x: &Real) -> Result<()> {
        let (given, counts) = (node.args[0].bare().args[0].bare(), COUNTING.contains(&name));
        let (all, fault) = match (&given.op, &given.args[..], set) {
            (Op::Generated, [_], Set::Semigroup(s)) if name != "omega_of" => {
                let (all, None) = self.generators(given)? else { return Ok(()) };
                if s.invariant(Invariant::EmbeddingDimension)? == (all.len() as i64).into() {
                    return Ok(());
                }
                (all, "a redundant generator")
            }
            (Op::List, _, Set::Coins(coins, _)) if counts => match self.exacts(given)? {
                all if all.len() == coins.items.len() => return Ok(()),
                all => (all, "a number twice"),
            },
            _ => return Ok(()),
        };
        let (x, coins) = (x.briefly(), Listed::of(all.clone()));
        let each = |term: &dyn Fn(usize) -> String| Vec::from_iter((1..=all.len()).map(term));
        let written = match name {
            "count_factorizations" if (coins.items.len() + 1..=12).contains(&all.len()) => {
                let signs = each(&|i| format!("k_{i} >= 0")).join(", ");
                let sum = each(&|i| format!("{}k_{i}", all[i - 1].briefly())).join(" + ");
                Some(format!("count(1 : {signs}, {sum} = {x})"))
            }
            _ if counts && coins.items.len() < all.len() => None,
            _ if counts || ["length_set", "delta_set_of"].contains(&name) => {
                Some(format!("{name}({}, {x})", brief(coins)))
            }
            _ => None,
        };
        let error = two_readings(
            format!("{} has {fault}, so {}", brief(given), brief(node)),
            &node.span,
            [format!("{name}({}, {x})", brief(set.written()?))].into_iter().chain(written),
        );
        Err(error.0)
    }

    /// The items of a `List`, in their order and with their repeats.
    pub fn items(&self, list: &Expr, visit: &mut dyn FnMut(Real) -> Result<()>) -> Result<()> {
        for item in &list.args {
            let Op::Dots { shown, id } = item.op else {
                visit(self.rapid(item)?)?;
                continue;
            };
            let count = self.count_dots(&item.args[shown + 1..]).map_err(|e| inside(list, e))?;
            self.with_local(id, || {
                (0..count as i64).try_for_each(|position| {
                    self.set_local(id, position.into());
                    let term = self.rapid(&item.args[shown])?;
                    self.spend(1 + term.bits() as u64 / 8)?;
                    visit(term)
                })
            })?;
        }
        Ok(())
    }

    /// How many terms there are, given the first, second and last value of each place that runs.
    fn count_dots(&self, places: &[Expr]) -> Result<usize> {
        let mut steps = None;
        for place in places.chunks(3) {
            let [first, second, last] = [0, 1, 2].map(|at| self.exact(&place[at]));
            let (first, second, last) = (first?, second?, last?);
            let own = (&last - &first).over(&(&second - &first));
            // 1, 2, ..., 0 has no terms.
            let own = own.filter(|own| own.is_integer() && *own >= (-1i64).into());
            match own {
                None if first == last && first == second => {}
                Some(own) if steps.as_ref().is_none_or(|steps| *steps == own) => steps = Some(own),
                _ => {
                    let [step, first, last] = [&second - &first, first, last].map(|x| x.briefly());
                    return Err(invalid!("steps of {step} from {first} do not meet {last}"));
                }
            }
        }
        listable(&(&steps.unwrap_or(Exact::ZERO).floor() + &Exact::ONE))
    }

    fn exacts(&self, list: &Expr) -> Result<Vec<Exact>> {
        let mut all = Vec::with_capacity(list.args.len());
        self.items(list, &mut |item| {
            all.push(rational(&item).map_err(|error| inside(list, error))?);
            Ok(())
        })?;
        Ok(all)
    }

    /// The generators of a `Generated`, and the bound from which it has every integer.
    fn generators(&self, node: &Expr) -> Result<(Vec<Exact>, Option<Exact>)> {
        let (given, here) = (&node.args[0], |error| inside(node, error));
        let mut bound = node.args.get(1).map(|bound| self.exact(bound)).transpose()?;
        let all = match given.as_list() {
            Some(list) => self.exacts(list)?,
            None => {
                let list = self.set(given)?.listed().map_err(here)?;
                if list.below.is_some() {
                    return Err(here(invalid!("the generators must be positive")));
                }
                bound =
                    bound.into_iter().chain(list.above.clone().map(|x| x.max(Exact::ONE))).min();
                list.items.iter().filter(|x| x.signum().is_ne()).cloned().collect()
            }
        };
        Ok((all, bound))
    }

    /// Whether x is a sum of the generators, which may have a common divisor.
    fn is_sum(&self, node: &Expr, x: &Exact) -> Result<bool> {
        let (all, bound) = self.generators(node)?;
        let common = NumericalSemigroup::common_divisor(&all).ok().filter(|_| bound.is_none());
        let common = common.unwrap_or(Exact::ONE).max(Exact::ONE);
        let scaled = all.iter().map(|x| x.over(&common).unwrap_or(Exact::ZERO)).collect();
        self.spend(100 * all.len() as u64)?;
        let subject = generated(scaled, bound).map_err(|error| inside(node, error))?;
        Set::Semigroup(subject).has(&x.over(&common).unwrap_or(Exact::ZERO))
    }

    fn generated(&self, node: &Expr) -> Result<Subject> {
        let (all, bound) = self.generators(node)?;
        self.spend(cost::of_semigroup(&all))?;
        let subject = generated(all, bound).map_err(|error| inside(node, error))?;
        if let Subject::Generated(s) = &subject
            && let [least, _, _, _, ..] = s.key()
        {
            self.spend(least.to_i64().unwrap_or(0) as u64 / 16)?;
        }
        Ok(subject)
    }

    fn modular(&self, node: &Expr) -> Result<Subject> {
        let semigroup = match &node.args[..] {
            [a, b, c] => {
                let [a, b] = [self.exact(a)?, self.exact(b)?];
                let c = Semigroup::pinned(&a, &b, &self.rapid(c)?, true).and_then(|c| rational(&c));
                let triple = [a, b, c.map_err(|error| inside(node, error))?];
                self.spend(cost::of_semigroup(&triple))?;
                let [a, b, c] = triple;
                Semigroup::new(a, b, c)
            }
            other => {
                let interval = other[0].core();
                let (low, high) = (self.exact(&interval.args[0])?, self.exact(&interval.args[1])?);
                match interval.op {
                    Op::Interval([false, false]) => Semigroup::closed_interval(low, high),
                    Op::Interval([true, false]) => Semigroup::left_open_interval(low, high),
                    Op::Interval([false, true]) => Semigroup::right_open_interval(low, high),
                    _ => Semigroup::open_interval(low, high),
                }
            }
        };
        semigroup.map(|s| Subject::Inequality(s.into())).map_err(|error| inside(node, error))
    }

    fn combined(&self, node: &Expr) -> Result<Set> {
        let (mut first, mut second, here) = (&node.args[0], &node.args[1], |e| inside(node, e));
        let is_meet = matches!(node.op, Op::Meet);
        if is_meet
            && first.is_rule()
            && (!second.is_rule() || matches!(first.core().op, Op::Interval(_)))
        {
            (first, second) = (second, first);
        }
        let own = self.set(first)?;
        let kept = |candidates: &mut dyn Iterator<Item = Exact>,
                    other: &dyn Fn(&Exact) -> Result<bool>| {
            let mut items = Vec::new();
            for x in candidates {
                self.spend(1)?;
                items.extend((other(&x)? == is_meet).then_some(x));
                listable(&(items.len() as i64).into()).map_err(here)?;
            }
            Ok(Listed::of(items).into())
        };
        let by_rule = |x: &Exact| self.has(second, &x.clone().into());
        if let (true, Op::Interval(_)) = (is_meet, &second.core().op) {
            let [low, high] = [0, 1].map(|end| self.value(&second.core().args[end])?.floor());
            let (low, high) = (low?, high?);
            if let (Some(first), Some(last)) = (low.to_i64(), high.to_i64())
                && low.bits().max(high.bits()) < 60
                && let Some(all) = own.bits(last - first)
                && let [early, late] = [by_rule(&low)?, by_rule(&high)?]
                && let Some(part) = all.clipped(first + i64::from(!early)..last + i64::from(late))
            {
                return Ok(Set::Bits(part));
            }
            if own.tails() != [false; 2] {
                drop(integers(&low, &high).map_err(here)?);
            }
            return kept(&mut own.terms(Some(low), Some(high)).map_err(here)?, &by_rule);
        }
        let is_narrowed = |set: &Set| !matches!(node.op, Op::Union) && set.tails() == [false; 2];
        let items =
            |set: &Set| set.listed().map(|list| list.items.clone().into_iter()).map_err(here);
        if is_narrowed(&own) && second.is_rule() {
            return kept(&mut items(&own)?, &by_rule);
        }
        let other = self.set(second)?;
        let is_smaller =
            is_meet && is_narrowed(&other) && (!is_narrowed(&own) || other.size()? < own.size()?);
        if is_smaller || is_narrowed(&own) {
            let (few, test) = if is_smaller { (other, own) } else { (own, other) };
            return few.part(&test, is_meet, &|steps| self.spend(steps)).map_err(here);
        }
        let both = match (&node.op, &own, &other) {
            (Op::Without, Set::Bits(all), Set::Semigroup(_))
                if all.tails == [false, true] && all.body() == (0..0) =>
            {
                other.list(List::Gaps)
            }
            (Op::Meet, Set::Semigroup(s), Set::Semigroup(t)) => {
                Set::intersection(s, t).map(Set::Semigroup)
            }
            (Op::Union, ..) => own.combined(&other, |x, y| x | y),
            (Op::Meet, ..) => own.combined(&other, |x, y| x & y),
            _ => own.combined(&other, |x, y| x & !y),
        };
        both.map_err(here)
    }

    /// Whether x is an element. That lists no more than it must.
    pub fn has(&self, set: &Expr, x: &Real) -> Result<bool> {
        let (core, has) = (set.core(), |part: usize| self.has(&set.core().args[part], x));
        match &core.op {
            Op::Union => Ok(has(0)? || has(1)?),
            Op::Meet => Ok(has(0)? && has(1)?),
            Op::Without => Ok(has(0)? && !has(1)?),
            Op::Rationals => rational(x).map(|_| true).map_err(|error| inside(set, error)),
            Op::Interval(open) => {
                let [low, high] = [0, 1].map(|end| x.compare(&self.value(&core.args[end])?));
                let (low, high) = (low?, high?);
                Ok((low.is_gt() || low.is_eq() && !open[0])
                    && (high.is_lt() || high.is_eq() && !open[1]))
            }
            // A number that varies with c can be among integers only where it is its own floor.
            _ if x.varies() && set.number_kind() <= Kind::Integer => {
                let floor = x.floor()?.into();
                Ok(x.compare(&floor)?.is_eq() && self.has(set, &floor)?)
            }
            _ => {
                let x = rational(x).map_err(|error| inside(set, error))?;
                match &core.op {
                    Op::Fold(_, loops) if core.is_rule() => self.admits(&loops[0], x),
                    _ if let Some(found) = self.kept_has(set, &x) => found,
                    Op::Generated if !matches!(set.op, Op::Constant(_)) => self.is_sum(core, &x),
                    _ => self.set(set)?.has(&x),
                }
            }
        }
    }

    /// The least element of a difference, found without listing a semigroup.
    pub fn least(&self, set: &Expr) -> Result<Option<Exact>> {
        if let (Op::Without, [all, lacking]) = (&set.core().op, &set.core().args[..])
            && !all.is_rule()
            && let all @ Set::Semigroup(_) = self.set(all)?
            && !lacking.is_rule()
            && let lacking = self.set(lacking)?
            && lacking.tails() == [false; 2]
        {
            let lacking = lacking.searchable()?;
            for x in all.terms(None, None)? {
                self.spend(1)?;
                if !lacking.has(&x)? {
                    return Ok(Some(x));
                }
            }
        }
        self.set(set)?.extreme(false)
    }

    /// Whether each two neighbouring sets stand in their relation, where ≤ is inclusion.
    pub fn includes(&self, node: &Expr, relations: &[Relation]) -> Result<bool> {
        for (relation, pair) in relations.iter().zip(node.args.windows(2)) {
            let (small, large, relation) = match relation {
                Relation::Greater | Relation::AtLeast => (&pair[1], &pair[0], relation.mirrored()),
                _ => (&pair[0], &pair[1], *relation),
            };
            let (own, here) = (self.set(small)?, |error| inside(node, error));
            let holds =
                if relation == Relation::AtMost && large.is_rule() && own.tails() == [false; 2] {
                    let step =
                        |all, x: &Exact| Result::Ok(all && self.has(large, &x.clone().into())?);
                    own.listed().map_err(here)?.items.iter().try_fold(true, step)?
                } else {
                    let other = self.set(large)?;
                    let equals = || own.equals(&other).map_err(here);
                    match relation {
                        Relation::Equal => equals()?,
                        Relation::Unequal => !equals()?,
                        _ => {
                            own.is_subset(&other).map_err(here)?
                                && (relation == Relation::AtMost || !equals()?)
                        }
                    }
                };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The minimal generator in a position that counts from 1.
    pub fn generator(&self, node: &Expr) -> Result<Exact> {
        let (all, position) = (self.set(&node.args[1])?, self.exact(&node.args[0])?);
        let count = || all.size().map(|size| size.unwrap_or(Exact::ZERO));
        let found = match position.to_i64() {
            _ if !position.is_integer() || position < Exact::ONE => None,
            Some(early @ ..=NEAR) => all.terms(None, None)?.nth(early as usize - 1),
            _ if position > count()? => None,
            _ if position == count()? => all.extreme(true)?,
            _ => {
                let before = listable(&position.floor())? - 1;
                self.spend(4 * before as u64)?;
                all.terms(None, None)?.nth(before)
            }
        };
        let Some(found) = found else {
            let (position, count) = (position.briefly(), count()?.briefly());
            let error = invalid!("there is no generator number {position}, since e is {count}");
            return Err(inside(node, error));
        };
        Ok(found)
    }
}
