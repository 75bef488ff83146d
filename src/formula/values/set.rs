//! Sets as values. A semigroup and its long lists stay unlisted for as long as they can.

use std::iter::successors;
use std::sync::Arc;

use super::listed::{self, Listed, Spend, integers, listable};

use crate::arithmetic::{Exact, Real};
use crate::error::invalid;
use crate::numerical::{Coins, Subject};
use crate::semigroup::Invariant;
use crate::text::{abbreviated, brief, listed};
use crate::{NumericalSemigroup, Result, Sequence};

/// The same call on a semigroup of either type.
macro_rules! either {
    ($subject:expr, $s:ident => $call:expr) => {
        match $subject {
            $crate::numerical::Subject::Inequality($s) => {
                let $s: &$crate::Semigroup = &$s;
                $call
            }
            $crate::numerical::Subject::Generated($s) => $call,
        }
    };
}
pub(crate) use either;

/// What a formula gives.
#[derive(Clone)]
pub enum Object {
    Number(Real),
    Set(Set),
}

#[derive(Clone)]
pub enum Set {
    Listed(Arc<Listed>),
    Semigroup(Subject),
    Lazy(Subject, List),
    /// A finite set, with the tables of the sums of its elements.
    Coins(Arc<Listed>, Coins),
}

/// A list of a semigroup, whose length and ends are known without its terms.
#[derive(Clone)]
pub enum List {
    Gaps,
    Generators,
    PseudoFrobenius,
    SmallElements,
    /// Of this element.
    Apery(Exact),
    /// The one list that keeps its order and its repeats.
    Kunz,
}

pub type Terms<'a> = Box<dyn Iterator<Item = Exact> + 'a>;

/// Up to this multiplicity, testing each integer is quicker than generating the elements.
const DENSE: i64 = 256;

pub fn landmarks(subject: &Subject) -> [Exact; 2] {
    let of = |which| subject.invariant(which).unwrap_or(Exact::ZERO);
    [of(Invariant::Multiplicity), of(Invariant::Frobenius)]
}

pub fn fraction(value: num_rational::BigRational) -> Exact {
    let (n, d) = value.into_raw();
    Exact::new(n, d)
}

pub fn elasticity(subject: &Subject) -> Exact {
    fraction(either!(subject, s => s.elasticity()))
}

/// The integers from `first` on, up to `last` if there is one.
pub fn counting<'a>(first: Exact, last: Option<Exact>) -> Terms<'a> {
    if let (Some(first), Some(Some(last))) = (first.to_i64(), last.as_ref().map(Exact::to_i64)) {
        return Box::new((first..=last).map(Exact::from));
    }
    let all = successors(Some(first), |x| Some(x + &Exact::ONE));
    Box::new(all.take_while(move |x| last.as_ref().is_none_or(|last| x <= last)))
}

/// The semigroup of some generators, with every integer from `bound` on if there is one.
pub fn generated(mut all: Vec<Exact>, bound: Option<Exact>) -> Result<Subject> {
    if let Some(wrong) = all.iter().chain(&bound).find(|x| !x.is_integer() || x.signum().is_le()) {
        return Err(invalid!(
            "each generator must be a positive integer, but one is {}",
            brief(wrong)
        ));
    }
    all.iter_mut().for_each(|x| *x = x.floor());
    if let Some(bound) = bound.map(|bound| bound.floor()) {
        let least = all.iter().fold(&bound, Ord::min);
        let last = &(&bound + least) - &Exact::ONE;
        all.extend(integers(&bound, &last)?);
    }
    match NumericalSemigroup::common_divisor(&all)? {
        _ if all.is_empty() => Err(invalid!("there are no generators")),
        common if common == Exact::ONE => {
            NumericalSemigroup::generated(all).map(Subject::Generated)
        }
        common => Err(invalid!("the generators have gcd {}, not 1", brief(common))),
    }
}

impl From<Listed> for Set {
    fn from(listed: Listed) -> Set {
        Set::Listed(listed.into())
    }
}

impl List {
    pub fn sequence(&self, subject: &Subject) -> Result<Sequence> {
        either!(subject, s => Ok(match self {
            List::Gaps => s.gaps(),
            List::Generators => s.generators(),
            List::PseudoFrobenius => s.pseudo_frobenius(),
            List::SmallElements => s.small_elements(),
            List::Apery(n) if *n == landmarks(subject)[0] => s.apery_set(),
            List::Apery(n) => s.apery_set_of(n.clone())?,
            List::Kunz => s.kunz_coordinates(),
        }))
    }
}

impl Set {
    /// The items may be in any order, and repeat.
    pub fn of(items: Vec<Exact>) -> Set {
        Listed::of(items).into()
    }

    pub fn semigroup(&self) -> Result<Set> {
        self.subject().map(Set::Semigroup)
    }

    pub fn numerical(&self) -> Result<NumericalSemigroup> {
        self.subject()?.numerical()
    }

    pub fn invariant(&self, which: Invariant) -> Result<Exact> {
        self.subject()?.invariant(which)
    }

    pub fn list(&self, list: List) -> Result<Set> {
        Ok(Set::Lazy(self.subject()?, list))
    }

    /// The elements of a finite set, and otherwise the minimal generators.
    pub fn coins(&self) -> Result<Coins> {
        match self {
            Set::Coins(_, coins) => Ok(coins.clone()),
            _ if self.tails() == [false; 2] => Coins::new(&self.listed()?.items),
            _ => self.numerical().map(Coins::from),
        }
    }

    /// Any error is left to what is asked of it.
    pub fn tabled(&self) -> Set {
        let tabled = || match self.tails() {
            [false, false] => Result::<Set>::Ok(Set::Coins(self.listed()?, self.coins()?)),
            _ => Ok(Set::Semigroup(Subject::Generated(self.numerical()?))),
        };
        tabled().unwrap_or_else(|_| self.clone())
    }

    /// {F − x : x ∉ S}, for x in ℤ.
    pub fn canonical_ideal(&self) -> Result<Set> {
        let set = self.semigroup()?;
        let frobenius = Listed::of(vec![set.invariant(Invariant::Frobenius)?]);
        let outside = Listed::integers(None).combined(&*set.listed()?, |x, y| x && !y)?;
        Ok(outside.negated().plus(&frobenius, &|_| Ok(()))?.into())
    }

    /// The integers z with z + `other` inside the set.
    pub fn ideal_difference(&self, other: &Set, spend: Spend) -> Result<Set> {
        let (own, other) = (self.listed()?, other.listed()?);
        if let Some(x) = own.marks().chain(other.marks()).find(|x| !x.is_integer()) {
            return Err(invalid!("an ideal has integers only, but this has {}", brief(x)));
        }
        let outside = |set: &Listed| Listed::integers(None).combined(set, |x, y| x && !y);
        Ok(outside(&outside(&own)?.plus(&other.negated(), spend)?)?.into())
    }

    /// Reads what [`written`](Self::written) writes.
    pub fn from_written(text: &str) -> Option<Set> {
        match text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            Some(inside) => generated(listed::numbers(inside)?, None).ok().map(Set::Semigroup),
            None => Listed::from_written(text).map(Set::from),
        }
    }

    /// With every element or generator, as a formula that gives it.
    pub fn written(&self) -> Result<String> {
        Ok(match self {
            Set::Semigroup(s) => {
                format!("<{}>", listed(&Set::Lazy(s.clone(), List::Generators).listed()?.items))
            }
            Set::Lazy(_, List::Kunz) => format!("({})", listed(self.terms(None, None)?)),
            _ => self.listed()?.to_string(),
        })
    }

    /// For a message.
    pub fn briefly(&self) -> String {
        match (self, self.size()) {
            (Set::Semigroup(subject), _) => format!("{subject:?}"),
            (_, Ok(Some(size))) if size > 10_000i64.into() => {
                format!("a set of {} elements", size.briefly())
            }
            _ => self.written().map_or("a long set".into(), |text| abbreviated(&text, 150)),
        }
    }

    /// The number of its elements, unless it is endless.
    pub fn size(&self) -> Result<Option<Exact>> {
        Ok(match self {
            Set::Listed(list) | Set::Coins(list, _) => {
                list.is_finite().then(|| (list.items.len() as i64).into())
            }
            Set::Semigroup(_) => None,
            Set::Lazy(subject, List::Gaps) => Some(subject.invariant(Invariant::Genus)?),
            Set::Lazy(subject, list) => list.sequence(subject)?.length().map(Exact::from),
        })
    }

    /// Whether it goes on without end downwards, and upwards.
    pub fn tails(&self) -> [bool; 2] {
        match self {
            Set::Listed(list) | Set::Coins(list, _) => [list.below.is_some(), list.above.is_some()],
            other => [false, matches!(other, Set::Semigroup(_))],
        }
    }

    /// Beyond this size, it has all the integers of one sign or none of them.
    pub fn extent(&self) -> Result<Exact> {
        Ok(match self {
            Set::Listed(list) | Set::Coins(list, _) => {
                list.marks().map(|x| (-x).max(x.clone())).fold(Exact::ZERO, Ord::max)
            }
            Set::Semigroup(subject) => &landmarks(subject)[1] + &Exact::ONE,
            Set::Lazy(..) => &self.extreme(true)?.unwrap_or(Exact::ZERO) + &2i64.into(),
        })
    }

    pub fn has(&self, x: &Exact) -> Result<bool> {
        let (subject, list) = match self {
            Set::Listed(list) | Set::Coins(list, _) => return Ok(list.has(x)),
            _ if !x.is_integer() => return Ok(false),
            Set::Semigroup(subject) => return Ok(subject.has(&x.floor())),
            Set::Lazy(subject, list) => (subject, list),
        };
        let x = &x.floor();
        Ok(match list {
            List::Gaps => x.signum().is_gt() && !subject.has(x),
            List::Apery(n) => subject.has(x) && !subject.has(&(x - n)),
            List::SmallElements => subject.has(x) && *x <= &landmarks(subject)[1] + &Exact::ONE,
            _ => self.listed()?.has(x),
        })
    }

    /// Its greatest or least element. An empty set has none.
    pub fn extreme(&self, is_greatest: bool) -> Result<Option<Exact>> {
        if self.tails()[usize::from(is_greatest)] {
            let which = if is_greatest { "greatest" } else { "least" };
            return Err(invalid!("the set is endless, and has no {which} element"));
        }
        let (subject, list) = match self {
            Set::Listed(list) | Set::Coins(list, _) if is_greatest => {
                return Ok(list.marks().max().cloned());
            }
            Set::Listed(list) | Set::Coins(list, _) => return Ok(list.marks().min().cloned()),
            Set::Semigroup(_) => return Ok(Some(Exact::ZERO)),
            Set::Lazy(subject, list) => (subject, list),
        };
        let [least, frobenius] = landmarks(subject);
        Ok(Some(match (list, is_greatest) {
            (List::Kunz, _) => return Set::Listed(self.listed()?).extreme(is_greatest),
            (_, false) => return Ok(list.sequence(subject)?.next().map(Exact::from)),
            (List::Gaps, _) if frobenius.signum().is_lt() => return Ok(None),
            (List::Gaps | List::PseudoFrobenius, _) => frobenius,
            (List::SmallElements, _) => &frobenius + &Exact::ONE,
            (List::Apery(n), _) => &frobenius + n,
            (List::Generators, _) => (&elasticity(subject) * &least).floor(),
        }))
    }

    pub fn listed(&self) -> Result<Arc<Listed>> {
        Ok(Arc::new(match self {
            Set::Listed(list) | Set::Coins(list, _) => return Ok(list.clone()),
            Set::Semigroup(subject) => {
                let small = Set::Lazy(subject.clone(), List::SmallElements).listed()?;
                Listed::new(small.items.clone(), None, small.items.last().cloned())
            }
            Set::Lazy(_, List::Gaps | List::SmallElements) => {
                listable(&self.size()?.unwrap_or(Exact::ZERO))?;
                Listed { items: self.terms(None, None)?.collect(), ..Listed::default() }
            }
            Set::Lazy(subject, list) => {
                listable(&self.size()?.unwrap_or(Exact::ZERO))?;
                Listed::of(list.sequence(subject)?.map(Exact::from).collect())
            }
        }))
    }

    /// Its elements, rising. Those outside two integers may be left out, and a tail ends at them.
    /// A set that is endless downwards needs `low`.
    pub fn terms(&self, low: Option<Exact>, high: Option<Exact>) -> Result<Terms<'_>> {
        let from =
            |first: i64| low.iter().fold(first.into(), |first: Exact, x| first.max(x.clone()));
        let to = |last: Exact| Some(high.iter().fold(last, |last, x| last.min(x.clone())));
        Ok(match self {
            Set::Semigroup(subject) | Set::Lazy(subject, List::SmallElements) => {
                let [least, frobenius] = landmarks(subject);
                let last = match self {
                    Set::Semigroup(_) => high.clone(),
                    _ => to(&frobenius + &Exact::ONE),
                };
                // From F/2 on, elements are no longer rare.
                if least <= DENSE.into() || &from(0) + &from(0) > frobenius {
                    return Ok(Box::new(counting(from(0), last).filter(|x| subject.has(x))));
                }
                let all = either!(subject, s => s.elements()).map(Exact::from);
                Box::new(all.take_while(move |x| last.as_ref().is_none_or(|last| x <= last)))
            }
            Set::Lazy(subject, List::Gaps) => {
                let [_, frobenius] = landmarks(subject);
                Box::new(counting(from(1), to(frobenius)).filter(|x| !subject.has(x)))
            }
            Set::Lazy(subject, List::Kunz) => {
                listable(&landmarks(subject)[0])?;
                Box::new(List::Kunz.sequence(subject)?.map(Exact::from))
            }
            Set::Lazy(..) => Box::new(Arc::unwrap_or_clone(self.listed()?).items.into_iter()),
            Set::Listed(list) | Set::Coins(list, _) => {
                let early =
                    list.below.clone().zip(low.clone()).map(|(end, low)| counting(low, to(end)));
                let late = list.above.clone().map(|end| {
                    counting(low.iter().fold(end, |end, x| end.max(x.clone())), high.clone())
                });
                let items = list.items.iter().cloned();
                Box::new(early.into_iter().flatten().chain(items).chain(late.into_iter().flatten()))
            }
        })
    }

    /// The numerical semigroup that it is.
    pub fn subject(&self) -> Result<Subject> {
        let refusal = |why: &str| invalid!("{} is no numerical semigroup: {why}", self.briefly());
        let list = match self {
            Set::Semigroup(subject) => return Ok(subject.clone()),
            Set::Listed(list) if list.above.is_some() => list,
            _ => return Err(refusal("it is finite; for the one that it generates write <…>")),
        };
        if list.below.is_some() || list.marks().any(|x| x.signum().is_lt() || !x.is_integer()) {
            return Err(refusal("it does not lie in N"));
        }
        if !list.has(&Exact::ZERO) {
            return Err(refusal("it lacks 0"));
        }
        let gaps = Listed::integers(Some(Exact::ZERO)).combined(list, |x, y| x && !y)?.items;
        match NumericalSemigroup::from_gaps(gaps) {
            Err(crate::Error::Invalid(why)) => Err(refusal(&why)),
            other => other.map(Subject::Generated),
        }
    }

    pub fn is_subset(&self, other: &Set) -> Result<bool> {
        match (self, other) {
            (Set::Semigroup(own), Set::Semigroup(more)) => {
                either!(own, s => either!(more, t => s.is_subset(t)))
            }
            (Set::Lazy(own, List::Gaps), Set::Lazy(more, List::Gaps)) => {
                Set::Semigroup(more.clone()).is_subset(&Set::Semigroup(own.clone()))
            }
            _ if self.tails() == [false; 2] => {
                let other = other.searchable()?;
                self.listed()?.items.iter().try_fold(true, |all, x| Ok(all && other.has(x)?))
            }
            _ => {
                Ok(self.listed()?.combined(&*other.listed()?, |x, y| x && !y)? == Listed::default())
            }
        }
    }

    pub fn equals(&self, other: &Set) -> Result<bool> {
        let inequality = |subject: &Subject| subject.clone().inequality().ok();
        Ok(match (self, other) {
            (Set::Semigroup(Subject::Generated(s)), Set::Semigroup(Subject::Generated(t))) => {
                s == t
            }
            // One of them is proportionally modular, so the other must be.
            (Set::Semigroup(s), Set::Semigroup(t)) => inequality(s) == inequality(t),
            (Set::Lazy(s, List::Kunz), Set::Lazy(t, List::Kunz))
            | (Set::Lazy(s, List::Gaps), Set::Lazy(t, List::Gaps)) => {
                Set::Semigroup(s.clone()).equals(&Set::Semigroup(t.clone()))?
            }
            _ => self.tails() == other.tails() && self.listed()? == other.listed()?,
        })
    }

    /// The same set, in a form whose membership is quick to test many times.
    pub fn searchable(&self) -> Result<Set> {
        match self {
            Set::Lazy(_, List::Generators | List::PseudoFrobenius | List::Kunz) => {
                self.listed().map(Set::Listed)
            }
            other => Ok(other.clone()),
        }
    }
}
