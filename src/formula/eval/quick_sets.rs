//! What `quick` does for numbers, for the sets and loops of a row with a small semigroup.
//!
//! A set is one `i128`. Bit x stands for x, and the sign for every integer from 127 on. Wherever a set
//! does not fit, or anything is undefined, it gives up and `exact` takes over.

use std::cell::Cell;

use super::quick;
use super::source::Source;
use crate::Result;
use crate::arithmetic::{Exact, Real};
use crate::formula::tree::expr::{Expr, Loop, Op, Place, Values};
use crate::formula::tree::functions::{Fold, Function};
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::{Asked, Rule, Takes};
use crate::formula::values::set::{Object, Set};
use crate::formula::values::word::Word;
use crate::numerical::{Small, Subject, ones};

/// Loops nest so deep, and then stay far within the limit of steps.
const LOOPS: usize = 3;

pub struct QuickSets<'a> {
    source: &'a dyn Source,
    own: Small,
    locals: [Cell<u8>; LOOPS],
    /// The values of `Once` nodes, by their addresses. A number is its two words.
    kept: [Cell<(usize, [i64; 2])>; 4],
}

fn finite(set: i128) -> Option<u128> {
    set.try_into().ok()
}

fn has(set: i128, x: i64) -> bool {
    x >= 0 && set >> x.min(127) & 1 == 1
}

fn only(x: i64) -> Option<i128> {
    (0..127).contains(&x).then(|| 1 << x)
}

/// The integers from `first` on, as far as they are not negative.
fn from(first: i64) -> Option<i128> {
    (first < 128).then(|| -1 << first.max(0))
}

/// Of a value, as far as it fits.
fn of_value(set: &Set) -> Option<i128> {
    set.bits(256)?.narrow()
}

fn plus(a: i128, b: i128) -> Option<i128> {
    let (a, b) = (a.min(b), a.max(b));
    if a == 0 || b == 0 {
        return Some(0);
    }
    let fits = match a < 0 {
        true => b.trailing_zeros() < a.leading_ones(),
        false => a.leading_zeros() + b.leading_zeros() > 127,
    };
    let mut sum = fits.then_some(0)?;
    for x in ones(b as u128) {
        sum |= a << x;
        if sum | -1 << (x + a.trailing_zeros()).min(127) == sum {
            break;
        }
    }
    Some(sum)
}

impl<'a> QuickSets<'a> {
    #[inline]
    pub fn new(source: &'a dyn Source, own: Small) -> Self {
        QuickSets { source, own, locals: Default::default(), kept: Default::default() }
    }

    #[inline]
    fn whole(&self, node: &Expr) -> Option<i64> {
        let (n, d) = quick::word(node, self)?.parts();
        if d == 1 { Some(n) } else { (n % d == 0).then(|| n / d) }
    }

    fn once(&self, node: &Expr, value: impl FnOnce() -> Option<[i64; 2]>) -> Option<[i64; 2]> {
        let address = std::ptr::from_ref(node).addr();
        if let Some((_, value)) = self.kept.iter().map(Cell::get).find(|kept| kept.0 == address) {
            return Some(value);
        }
        let value = value()?;
        self.kept.iter().find(|kept| kept.get().0 == 0)?.set((address, value));
        Some(value)
    }

    fn semigroup(&self, node: &Expr) -> Option<Small> {
        match &node.op {
            _ if node.is_the_semigroup() => Some(self.own),
            Op::Alias(_) => self.semigroup(&node.args[0]),
            Op::Div if node.kind == Kind::Set => {
                let d = self.whole(&node.args[1]).filter(|d| *d > 0)?;
                Some(self.semigroup(&node.args[0])?.quotient(d))
            }
            _ => Small::of(self.set(node)?),
        }
    }

    /// What the table of properties gives, unless that needs tables which a loop should keep.
    fn asked(&self, asked: Asked, args: &[Expr]) -> Option<Object> {
        let more = match (asked.takes(), args) {
            (Takes::Amount | Takes::Set, _) => return None,
            (_, [_, x]) => Some(Object::Number(self.whole(x)?.into())),
            _ => None,
        };
        let set = Set::Semigroup(Subject::Small(self.semigroup(&args[0])?));
        asked.of(&set, more, &|_| Ok(())).ok()
    }

    /// The non-negative integers of an interval, and otherwise the set.
    fn natural_part(&self, node: &Expr) -> Option<i128> {
        let Op::Interval(open) = node.core().op else { return self.set(node) };
        let end = |side: usize| {
            let (n, d) = quick::word(&node.core().args[side], self)?.parts();
            let is_passed = n % d != 0 || open[side] == (side == 0);
            from(n.div_euclid(d).checked_add(is_passed.into())?)
        };
        Some(end(0)? & !end(1)?)
    }

    fn set(&self, node: &Expr) -> Option<i128> {
        let arg = |position: usize| self.set(&node.args[position]);
        match &node.op {
            _ if node.kind != Kind::Set => only(self.whole(node)?),
            _ if node.is_the_semigroup() => Some(self.own.narrow()),
            Op::Div => self.semigroup(node).map(Small::narrow),
            Op::Alias(_) => arg(0),
            Op::Once => {
                let halves =
                    self.once(node, || arg(0).map(|set| [set as i64, (set >> 64) as i64]))?;
                Some(i128::from(halves[1]) << 64 | i128::from(halves[0] as u64))
            }
            Op::Constant(set) => of_value(set),
            Op::Call(Function::If) => arg(if self.whole(&node.args[0])? == 1 { 1 } else { 2 }),
            Op::Integers(Some(first @ 0..)) => from(*first),
            Op::List => node.args.iter().try_fold(0, |all, x| Some(all | only(self.whole(x)?)?)),
            Op::Union => Some(arg(0)? | arg(1)?),
            Op::Meet if matches!(node.args[0].core().op, Op::Interval(_)) => {
                Some(self.natural_part(&node.args[0])? & arg(1)?)
            }
            Op::Meet => Some(arg(0)? & self.natural_part(&node.args[1])?),
            Op::Without => Some(arg(0)? & !self.natural_part(&node.args[1])?),
            Op::Add => plus(arg(0)?, arg(1)?),
            Op::Of(asked @ Asked::Property(property)) => match (&property.rule, &node.args[..]) {
                (Rule::Listing(list, factors), [set, more @ ..]) => {
                    let own = self.semigroup(set)?;
                    let n = more.first().map_or(Some(own.m().into()), |n| self.whole(n))?;
                    let all = list(n.into()).narrow(own)?;
                    let fails =
                        |x: &u32| !factors.iter().all(|k| has(own.narrow(), k * i64::from(*x)));
                    let candidates = if factors.is_empty() { 0 } else { all as u128 };
                    Some(ones(candidates).filter(fails).fold(all, |all, x| all ^ 1 << x))
                }
                _ => match self.asked(*asked, &node.args)? {
                    Object::Set(set) => of_value(&set),
                    Object::Number(_) => None,
                },
            },
            Op::Fold(Fold::Set, loops) => {
                let mut all = 0;
                self.each(loops, &mut || {
                    all |= only(self.whole(&node.args[0])?)?;
                    Some(false)
                })?;
                Some(all)
            }
            _ => None,
        }
    }

    /// The values of a loop within its bounds.
    fn values(&self, own: &Loop, local: &Cell<u8>) -> Option<u128> {
        let (mut all, mut is_natural) = match &own.values {
            Values::Set(set) => (self.set(set)?, true),
            Values::Integers => (-1, false),
            _ => return None,
        };
        // The tests of a set's loop have its bounds too.
        for (tree, is_strict) in if all < 0 { &own.bounds[..] } else { &[] } {
            let [offset, next] = [0, 1].map(|x| {
                local.set(x);
                self.whole(tree)?.checked_sub((*is_strict).into())
            });
            let (offset, slope) = (offset?, next?.checked_sub(offset?)?);
            if slope > 0 {
                is_natural |= offset < slope;
                all &= from(offset.div_euclid(slope).checked_neg()?)?;
            } else {
                all &= !from(offset.checked_div_euclid(slope.checked_neg()?)?.checked_add(1)?)?;
            }
        }
        finite(all).filter(|_| is_natural)
    }

    /// Visits the points of the loops until a visit gives true, and says whether one did.
    fn each(&self, loops: &[Loop], visit: &mut impl FnMut() -> Option<bool>) -> Option<bool> {
        let [own, inner @ ..] = loops else { return visit() };
        let local = self.locals.get(usize::from(own.id))?;
        let (outer, mut is_done) = (local.get(), false);
        'values: for x in ones(self.values(own, local)?) {
            local.set(x as u8);
            for test in &own.tests {
                if self.whole(test)? != 1 {
                    continue 'values;
                }
            }
            is_done = if inner.is_empty() { visit()? } else { self.each(inner, visit)? };
            if is_done {
                break;
            }
        }
        local.set(outer);
        Some(is_done)
    }

    fn folded(&self, fold: Fold, loops: &[Loop], body: &Expr) -> Option<i64> {
        let (is_counted, is_any) =
            (fold == Fold::Count && body.kind != Kind::Truth, fold == Fold::Any);
        let mut value = matches!(fold, Fold::Sum | Fold::Count).then_some(0i64);
        let is_settled = self.each(loops, &mut || {
            let term = if is_counted { 1 } else { self.whole(body)? };
            value = Some(match fold {
                Fold::All | Fold::Any => return Some((term == 1) == is_any),
                Fold::Sum | Fold::Count => value?.checked_add(term)?,
                Fold::Min => value.map_or(term, |least| least.min(term)),
                Fold::Max => value.map_or(term, |most| most.max(term)),
                _ => return None,
            });
            Some(false)
        })?;
        if let Fold::All | Fold::Any = fold { Some((is_settled == is_any).into()) } else { value }
    }

    fn over(&self, fold: Fold, set: &Expr) -> Option<i64> {
        let all = self.set(set)?;
        Some(match fold {
            Fold::Count => finite(all)?.count_ones().into(),
            Fold::Min => ones(all as u128).next()?.into(),
            Fold::Max => finite(all)?.checked_ilog2()?.into(),
            // The repeats of a list count.
            Fold::Sum if set.as_list().is_none() => ones(finite(all)?).sum::<u32>().into(),
            _ => return None,
        })
    }

    fn includes(&self, relation: Relation, pair: &[Expr]) -> Option<bool> {
        let (x, y) = (self.set(&pair[0])?, self.set(&pair[1])?);
        Some(match (x & !y == 0, y & !x == 0) {
            (false, false) => relation == Relation::Unequal,
            (is_inside, is_around) => relation.holds(is_around.cmp(&is_inside)),
        })
    }
}

impl Source for QuickSets<'_> {
    #[inline]
    fn word(&self, place: Place) -> Option<Word> {
        self.source.word(place)
    }

    fn value(&self, place: Place) -> Result<Real> {
        self.source.value(place)
    }

    fn contains(&self, x: &Exact) -> Result<bool> {
        Ok(self.own.has(x))
    }

    fn beyond_numbers(&self, node: &Expr) -> Option<Word> {
        Some(Word::whole(match (&node.op, &node.args[..]) {
            (Op::Local(id, _), _) => self.locals.get(usize::from(*id))?.get().into(),
            (Op::Once, [x]) => {
                let parts = self.once(node, || Some(quick::word(x, self)?.parts().into()))?;
                return Word::new(parts.into());
            }
            (Op::Belongs, [x, set]) => has(self.set(set)?, self.whole(x)?).into(),
            (Op::Includes(relations), [_, _]) => self.includes(relations[0], &node.args)?.into(),
            (Op::Of(Asked::Invariant(which)), [set]) => which.of_set(&self.semigroup(set)?)?,
            (Op::Of(Asked::IsSemigroup), [set]) => Small::of(self.set(set)?).is_some().into(),
            (Op::Of(asked), args) => {
                let Object::Number(Real::Rational(Exact::Word(n, d))) = self.asked(*asked, args)?
                else {
                    return None;
                };
                return Word::new((n, d));
            }
            (Op::Over(fold), [set]) => self.over(*fold, set)?,
            (Op::Generator, [position, set]) => {
                let before = usize::try_from(self.whole(position)?.checked_sub(1)?).ok()?;
                ones(finite(self.set(set)?)?).nth(before)?.into()
            }
            (Op::Fold(fold, loops), [body, ..]) => self.folded(*fold, loops, body)?,
            _ => return None,
        }))
    }
}
