//! Going through the loops of a sum, an extreme, a quantifier or a set.

use super::exact::{inside, progression, whole};
use super::state::Evaluation;
use super::tally::Tally;
use crate::arithmetic::{Exact, Real, sorted_by};
use crate::error::{invalid, too_large};
use crate::formula::tree::expr::{Expr, Look, Loop, Op, Values};
use crate::formula::tree::functions::Fold;
use crate::formula::values::kind::Kind;
use crate::formula::values::listed::Listed;
use crate::formula::values::set::{List, Set, Terms, counting};
use crate::text::grouped;
use crate::{Error, Result, limits};

/// A value is kept if it took so many steps, and has at most so many bits.
const LONG: u64 = 128;
const KEPT_BITS: u64 = 1 << 13;

/// The least and the greatest value that a loop may take, where it has them.
type Ends = [Option<Exact>; 2];

/// One loop of a fold, with those inside it.
#[derive(Clone, Copy)]
struct Level<'a> {
    node: &'a Expr,
    own: &'a Loop,
    inner: &'a [Loop],
}

fn too_long(count: &Exact) -> Error {
    let (count, limit) = (count.briefly(), grouped(limits::FORMULA_STEPS));
    too_large!("this takes about {count} steps, past the limit of {limit} for one value")
}

/// A size beyond which the set and the bounds change no more.
fn extent(set: Option<&Set>, ends: &Ends) -> Option<Exact> {
    let far = set.map_or(Ok(Exact::ZERO), Set::extent).ok()?;
    Some(ends.iter().flatten().fold(far, |far, end| far.max(end.clone()).max(-end)))
}

fn beyond(size: &Exact) -> Exact {
    &size.floor() + &2i64.into()
}

impl Evaluation<'_> {
    /// The terms of a `Fold`.
    pub fn gathered(&self, node: &Expr) -> Result<Tally> {
        let Op::Fold(fold, loops) = &node.op else {
            return Err(invalid!("this has no value here"));
        };
        let (mut tally, known) = (Tally::new(*fold), self.found.borrow().len());
        self.descend(node, loops, &mut tally)?;
        if !tally.is_settled {
            self.found.borrow_mut().truncate(known);
        }
        Ok(tally)
    }

    /// The value of a `Fold` that is a number. One that takes long is kept for other rows.
    pub fn folded(&self, node: &Expr, outermost: &Loop) -> Result<Real> {
        // The earlier terms of a sequence depend on all of its rule.
        let is_free = || !node.parts().any(|part| matches!(part.op, Op::Earlier(_)));
        let key = || self.key(&node.args, node.locals).filter(|_| !self.is_tracing && is_free());
        if let Some((value, steps)) = outermost.kept.get(key) {
            return self.spend(steps).map(|()| value.into());
        }
        let start = self.steps.get();
        let value = self.gathered(node)?.into_number().map_err(|error| inside(node, error))?;
        if let (Real::Rational(value), steps @ LONG.., false) =
            (&value, self.steps.get() - start, self.probable.get())
            && value.bits() <= KEPT_BITS
        {
            outermost.kept.keep(key, (value.clone(), steps));
        }
        Ok(value)
    }

    /// The value of an `Over`.
    pub fn over(&self, node: &Expr, fold: Fold) -> Result<Real> {
        let (given, mut tally, here) =
            (&node.args[0], Tally::new(fold), |error| inside(node, error));
        let mut add = |term: Real| self.spend(tally.add(term).map_err(here)?);
        match (fold, given.as_list()) {
            (_, Some(list)) if fold.takes_all() && list.look != Look::Terms => {
                let mut all = Vec::new();
                self.items(list, &mut |item| {
                    all.push(item.clone());
                    add(item)
                })?;
                for pair in sorted_by(all, &Real::compare)?.windows(2) {
                    if pair[0].compare(&pair[1])?.is_eq() {
                        let (x, name) = (pair[0].briefly(), fold.name());
                        return Err(here(invalid!(
                            "{x} stands twice in the braces, and may count once or twice; leave out the braces \
                             to count each term, or write {name}(x : x in {{…}}) to count each value once"
                        )));
                    }
                }
            }
            (_, Some(list)) if fold != Fold::Count => self.items(list, &mut add)?,
            (Fold::Min, _) => self.least(given)?.map_or(Ok(()), |least| add(least.into()))?,
            (Fold::Max, _) => {
                self.set(given)?.extreme(true).map_err(here)?.map_or(Ok(()), |x| add(x.into()))?
            }
            _ => {
                let set = self.set(given)?;
                let size = set.size()?.ok_or_else(|| here(invalid!("the set has no end")))?;
                if fold == Fold::Count {
                    return Ok(size.into());
                }
                self.foresee(&size).map_err(here)?;
                if let (Fold::Sum, Some(bits)) = (fold, set.bits_for_terms(&None, &None)) {
                    self.spend(size.to_i64().unwrap_or(0) as u64)?;
                    return Ok(Exact::from(bits.items().map(i128::from).sum::<i128>()).into());
                }
                set.terms(None, None).map_err(here)?.try_for_each(|term| add(term.into()))?
            }
        }
        tally.into_number().map_err(here)
    }

    /// Whether x is one of a loop's values, and passes its conditions.
    pub fn admits(&self, own: &Loop, x: Exact) -> Result<bool> {
        let is_value = match &own.values {
            Values::Integers => {
                let [low, high] = self.ends(own)?;
                x.is_integer()
                    && low.is_none_or(|low| low <= x)
                    && high.is_none_or(|high| x <= high)
            }
            Values::Set(set) => self.has(set, &x.clone().into())?,
            _ => self.values(own)?.has(&x)?,
        };
        self.with_local(own.id, || {
            self.set_local(own.id, x);
            Ok(is_value && self.passes(own)?)
        })
    }

    fn passes(&self, own: &Loop) -> Result<bool> {
        own.tests.iter().try_fold(true, |all, test| Ok(all && self.rapid(test)? == 1.into()))
    }

    pub fn foresee(&self, steps: &Exact) -> Result<()> {
        if *steps > (limits::FORMULA_STEPS as i64).into() { Err(too_long(steps)) } else { Ok(()) }
    }

    /// The least and the greatest integer within the loop's bounds.
    fn ends(&self, own: &Loop) -> Result<Ends> {
        let mut ends: Ends = [None, None];
        for (tree, is_strict) in &own.bounds {
            let [slope, offset] = self.linear(tree, own.id)?;
            let sign = slope.sign()?;
            if sign.is_eq() {
                match offset.sign()? {
                    sign if sign.is_gt() || sign.is_eq() && !is_strict => continue,
                    _ => return Ok([Some(Exact::ONE), Some(Exact::ZERO)]),
                }
            }
            // ±x is at most this.
            let most = offset.over(&slope.abs()?)?;
            let most =
                if *is_strict { &-&most.negated().floor()? - &Exact::ONE } else { most.floor()? };
            match sign.is_gt() {
                true => ends[0] = ends[0].take().max(Some(-&most)),
                false => ends[1] = ends[1].take().into_iter().chain([most]).min(),
            }
        }
        Ok(ends)
    }

    fn values(&self, own: &Loop) -> Result<Set> {
        let items = match &own.values {
            Values::Integers => return Ok(Listed::integers(None).into()),
            Values::Set(set) => return self.set(set),
            Values::Equal(value) => vec![self.exact(value)?],
            Values::Steps(node) => {
                let terms = node.args[1..].iter().map(|term| self.value(term));
                let steps = progression(node, &terms.collect::<Result<Vec<_>>>()?);
                let [first, step, last] = steps.map_err(|error| inside(node, error))?;
                let count = (&last - &first).over(&step).unwrap_or(Exact::ZERO).floor();
                self.foresee(&(&count * &10i64.into())).map_err(|error| inside(node, error))?;
                counting(Exact::ZERO, Some(count)).map(|i| &first + &(&step * &i)).collect()
            }
            Values::Divisors(node) => {
                let n = whole(&self.value(node)?).map_err(|error| inside(node, error))?;
                let n = (-&n).max(n);
                if n.signum().is_eq() {
                    return Ok(Listed::integers(Some(Exact::ONE)).into());
                }
                let root = Exact::from(n.to_bigint().sqrt());
                self.foresee(&root).map_err(|error| inside(node, error))?;
                self.spend(root.to_i64().unwrap_or(0) as u64)?;
                let small = counting(Exact::ONE, Some(root)).filter(|d| n.modulo(d) == Exact::ZERO);
                small.flat_map(|d| [n.quotient(&d), d]).collect()
            }
        };
        Ok(Listed::of(items).into())
    }

    fn descend(&self, node: &Expr, loops: &[Loop], tally: &mut Tally) -> Result<()> {
        if let [own, inner @ ..] = loops {
            return self.with_local(own.id, || self.run(Level { node, own, inner }, tally));
        }
        let body = &node.args[0];
        let is_counted = tally.fold == Fold::Count && body.kind != Kind::Truth;
        let term = if is_counted { 1.into() } else { self.rapid(body)? };
        self.spend(tally.add(term).map_err(|error| inside(node, error))?)
    }

    /// The slope of the term in the innermost variable, if it is linear in it.
    fn slope(&self, Level { node, own, inner }: Level) -> Result<Option<[Real; 2]>> {
        let body = &node.args[0];
        let is_linear = inner.is_empty() && body.kind != Kind::Truth && body.is_linear(own.id);
        is_linear.then(|| self.linear(body, own.id)).transpose()
    }

    fn run(&self, level: Level, tally: &mut Tally) -> Result<()> {
        let (Level { node, own, .. }, here) = (level, |error| inside(level.node, error));
        let (mut ends, is_counting) = (self.ends(own)?, matches!(own.values, Values::Integers));
        let set = if is_counting { None } else { Some(self.values(own)?) };
        let tails = set.as_ref().map_or([true; 2], Set::tails);
        let open = [0, 1].map(|side| tails[side] && ends[side].is_none());
        let rises = tally.fold == Fold::Min
            && !matches!(set, Some(Set::Lazy(_, List::Kunz)))
            && self
                .slope(level)?
                .map(|[slope, _]| slope.sign())
                .transpose()?
                .is_some_and(|sign| sign.is_gt());
        let mut horizon = None;
        if open != [false; 2] {
            horizon = extent(set.as_ref(), &ends).and_then(|far| {
                self.loop_horizon(level, &far, tally.fold)
                    .or_else(|| self.last_to_pass(own, &far, open))
            });
            let is_quantifier = matches!(tally.fold, Fold::All | Fold::Any);
            let may_search =
                rises || is_quantifier && (level.inner.is_empty() || tally.fold == Fold::Any);
            match &horizon {
                Some(far) => {
                    ends = [
                        ends[0].take().or(open[0].then(|| -far)),
                        ends[1].take().or(open[1].then(|| far.clone())),
                    ]
                }
                None if may_search && !open[0] => {}
                None => {
                    let (name, side) = (&own.name, if open[1] { "upper" } else { "lower" });
                    return Err(here(invalid!(
                        "{name} has no {side} bound, so this has no end; add one{}",
                        if tally.fold == Fold::Set {
                            ", or write the sums of some numbers as <a, b>"
                        } else {
                            ""
                        }
                    )));
                }
            }
        }
        let width = ends[0].as_ref().zip(ends[1].as_ref()).map(|(low, high)| high - low);
        let size = set.as_ref().map(Set::size).transpose()?.flatten();
        let above_zero = ends[1].clone().filter(|_| !tails[0]);
        let count = width.or(above_zero.filter(|_| size.is_none())).into_iter().chain(size).min();
        // A search may end long before its values do.
        let count = count.filter(|_| !rises && tally.fold != Fold::Any);
        count.iter().try_for_each(|count| self.foresee(count)).map_err(here)?;

        let is_endless = open[1] && horizon.is_none();
        let [mut low, high] = ends;
        if let (Some(first), Some(last), None, [], false) = (&low, &high, &set, level.inner, rises)
            && horizon.is_none()
        {
            low = Some(self.on_lanes(node, own, [first, last], None, tally)?);
        }
        let set = set.map(|set| set.bits_for_terms(&low, &high).map_or(set, Set::Bits));
        if let (Some(Set::Bits(bits)), [], false, None) = (&set, level.inner, rises, &horizon)
            && open == [false; 2]
            && bits.count() >= 32
        {
            let first = low.clone().unwrap_or(bits.body().start.into());
            let last = high.clone().unwrap_or((bits.body().end - 1).into());
            low = Some(self.on_lanes(node, own, [&first, &last], Some(bits), tally)?);
        }
        let terms: Terms = match &set {
            Some(set) => set.terms(low, high).map_err(here)?,
            None => counting(low.unwrap_or(Exact::ZERO), high),
        };
        let (start, mut before) = (self.steps.get(), 0);
        for (position, x) in terms.enumerate() {
            // The first value fills the caches. The second shows what each of the others will cost.
            if position == 2 {
                let each = Exact::from((self.steps.get() - before) as i64 / 4);
                count.iter().try_for_each(|count| self.foresee(&(count * &each))).map_err(here)?;
            }
            if is_endless && self.steps.get() - start >= limits::ENDLESS_SEARCH {
                let (name, limit) = (&own.name, grouped(limits::ENDLESS_SEARCH));
                return Err(here(too_large!(
                    "{name} has no upper bound, and a search of {limit} steps, which is the limit, settles nothing; add a bound"
                )));
            }
            before = self.steps.get();
            let side = horizon
                .as_ref()
                .and_then(|far| [-far, far.clone()].iter().position(|end| *end == x));
            self.set_local(own.id, x);
            if !own.tests.is_empty() {
                self.spend(1)?;
                if !self.passes(own)? {
                    continue;
                }
            }
            if let Some(side) = side.filter(|side| open[*side]) {
                self.add_tail(level, side, tally).map_err(here)?;
            }
            let known = self.is_tracing.then(|| self.found.borrow().len());
            self.descend(node, level.inner, tally)?;
            if let Some(known) = known {
                let mut found = self.found.borrow_mut();
                match tally.is_settled {
                    true => found.insert(known, (own.name.clone(), self.local(own.id))),
                    false => found.truncate(known),
                }
            }
            if tally.is_settled || rises {
                break;
            }
        }
        Ok(())
    }

    /// A size such that the integer of that size stands for all beyond it, on either side.
    fn loop_horizon(&self, level: Level, extent: &Exact, fold: Fold) -> Option<Exact> {
        let Level { node, own, inner: [] } = level else { return None };
        let claim = node
            .args
            .first()
            .filter(|body| matches!(fold, Fold::All | Fold::Any) || body.kind == Kind::Truth);
        let mut far = extent.clone();
        for statement in own.tests.iter().chain(claim) {
            far = far.max(self.horizon(statement, own.id)?);
        }
        Some(beyond(&far))
    }

    /// A size from which on some condition fails, on each open side. So `w in S, w - m not in S` is
    /// finite, whatever is said of w.
    fn last_to_pass(&self, own: &Loop, extent: &Exact, open: [bool; 2]) -> Option<Exact> {
        let settling =
            own.tests.iter().filter_map(|test| Some((test, self.horizon(test, own.id)?)));
        let (tests, horizons): (Vec<_>, Vec<_>) = settling.unzip();
        let far = beyond(&horizons.into_iter().fold(extent.clone(), Exact::max));
        let fails = |x: Exact| {
            self.set_local(own.id, x);
            tests.iter().any(|test| self.rapid(test).is_ok_and(|holds| holds == 0.into()))
        };
        ((!open[0] || fails(-&far)) && (!open[1] || fails(far.clone()))).then_some(far)
    }

    /// Takes account of all the values beyond the present one, which pass the conditions as it does.
    fn add_tail(&self, level: Level, side: usize, tally: &mut Tally) -> Result<()> {
        let (body, endless) = (&level.node.args[0], || invalid!("it has infinitely many terms"));
        match tally.fold {
            Fold::All | Fold::Any => return Ok(()),
            Fold::Count if body.kind == Kind::Truth && self.rapid(body)? == 0.into() => {
                return Ok(());
            }
            Fold::Min | Fold::Max | Fold::Set => {}
            _ => return Err(endless()),
        }
        let [slope, _] = self.slope(level)?.ok_or_else(endless)?;
        let (sign, term) = (slope.sign()?, self.exact(body)?);
        let goes_up = sign.is_gt() == (side == 1);
        match tally.fold {
            _ if sign.is_eq() => {}
            Fold::Min if goes_up => {}
            Fold::Max if !goes_up => {}
            Fold::Set if slope.abs()? == 1.into() && term.is_integer() => match goes_up {
                true => {
                    tally.set.above = tally.set.above.take().into_iter().chain([term.floor()]).min()
                }
                false => tally.set.below = tally.set.below.take().max(Some(term.floor())),
            },
            _ => return Err(endless()),
        }
        Ok(())
    }
}
