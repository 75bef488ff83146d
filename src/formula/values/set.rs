//! Sets as values. A semigroup and its long lists stay unlisted for as long as they can.
//!
//! Each operation is done on bits where its sets are dense sets of integers, and on lists otherwise.

use std::iter::successors;
use std::sync::Arc;

use super::listed::{self, Listed, integers, listable};

use crate::arithmetic::{Exact, Real};
use crate::error::invalid;
use crate::numerical::{Bits, Coins, Small, Spend, Subject, either};
use crate::semigroup::Invariant;
use crate::text::{abbreviated, brief, listed};
use crate::{NumericalSemigroup, Result};

/// What a formula gives.
#[derive(Clone)]
pub enum Object {
    Number(Real),
    Set(Set),
}

#[derive(Clone)]
pub enum Set {
    Listed(Arc<Listed>),
    Bits(Bits),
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

/// Any number of steps for making bits, and as many as cost nothing to speak of.
const ANY: i64 = i64::MAX;
const FEW: i64 = 1_000;

/// As many as a loop may spend on bits, although it could end early.
const LOOP: i64 = 20_000;

pub fn fraction(value: num_rational::BigRational) -> Exact {
    let (n, d) = value.into_raw();
    Exact::new(n, d)
}

pub fn elasticity(subject: &Subject) -> Exact {
    let least = subject.invariant(Invariant::Multiplicity).ok();
    least.and_then(|least| subject.last_generator().over(&least)).unwrap_or(Exact::ONE)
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
        listed.bits().map_or_else(|| Set::Listed(listed.into()), Set::Bits)
    }
}

impl List {
    /// Its terms, each found when it is asked for. Only Apéry sets and Kunz coordinates need not rise.
    pub fn terms<'a>(&self, subject: &'a Subject) -> Result<Terms<'a>> {
        let is_least = |n: &Exact| *n == subject.landmarks()[0];
        Ok(match (self, subject) {
            (List::Generators, Subject::Inequality(s)) => s.generator_terms(),
            (List::Generators, Subject::Generated(s)) => Box::new(s.key().iter().cloned()),
            (List::PseudoFrobenius, Subject::Inequality(s)) => s.maximal_gaps(),
            (List::PseudoFrobenius, Subject::Generated(s)) => Box::new(s.maximal_gaps()),
            (List::Apery(n), Subject::Inequality(s)) if is_least(n) => Box::new(s.apery_elements()),
            (List::Kunz, Subject::Generated(s)) => {
                let [l, _] = subject.landmarks();
                let classes = counting(Exact::ONE, Some(&l - &Exact::ONE));
                Box::new(classes.map(move |r| s.least_like(&r).quotient(&l)))
            }
            _ => {
                let all = either!(subject, s => match self {
                    List::Gaps => s.gaps(),
                    List::Generators => s.generators(),
                    List::PseudoFrobenius => s.pseudo_frobenius(),
                    List::SmallElements => s.small_elements(),
                    List::Apery(n) if is_least(n) => s.apery_set(),
                    List::Apery(n) => s.apery_set_of(n.clone())?,
                    List::Kunz => s.kunz_coordinates(),
                });
                Box::new(all.map(Exact::from))
            }
        })
    }

    fn length(&self, subject: &Subject) -> Result<Exact> {
        let of = |which| subject.invariant(which);
        Ok(match self {
            List::Gaps => of(Invariant::Genus)?,
            List::Generators => of(Invariant::EmbeddingDimension)?,
            List::PseudoFrobenius => of(Invariant::Type)?,
            List::SmallElements => {
                &(&of(Invariant::Conductor)? - &of(Invariant::Genus)?) + &Exact::ONE
            }
            List::Apery(n) => n.clone(),
            List::Kunz => &of(Invariant::Multiplicity)? - &Exact::ONE,
        })
    }

    /// Its terms as a [narrow](Bits::narrow) set, if they are one.
    #[inline]
    pub fn narrow(&self, s: Small) -> Option<i128> {
        let all = s.narrow();
        match self {
            List::Gaps => Some(!all),
            List::Generators => {
                let minimal = s.minimal();
                (s.m() < minimal.leading_zeros()).then(|| (minimal << s.m()) as i128)
            }
            List::PseudoFrobenius => (all != -1).then(|| s.maximal() as i128),
            List::SmallElements => (s.end() < 127).then(|| all & !(-2 << s.end())),
            List::Apery(Exact::Word(n, 1)) if (1..all.leading_ones().into()).contains(n) => {
                (all >> n & 1 == 1).then(|| all & !(all << n))
            }
            _ => None,
        }
    }

    /// Its terms, where they follow from the semigroup's bits, if those take at most so many steps.
    fn bits(&self, subject: &Subject, steps: i64) -> Option<Bits> {
        match (self, subject) {
            (List::Generators, Subject::Small(small)) => Some(small.generators()),
            (List::PseudoFrobenius, Subject::Small(small)) => Some(small.pseudo_frobenius()),
            (List::Gaps, _) => subject.bits(steps)?.complement().clipped(0..i64::MAX),
            (List::SmallElements, _) => {
                subject.bits(steps).and_then(|all| all.clipped(0..all.body().end + 1))
            }
            (List::Apery(n), _) => {
                let n = n.to_i64()?;
                let all = subject.bits(steps.min(n.saturating_mul(8)))?;
                all.combined(&all.shifted(n)?, |x, y| x & !y)
            }
            _ => None,
        }
    }
}

impl Set {
    /// The items may be in any order, and repeat.
    pub fn of(items: Vec<Exact>) -> Set {
        let word = |x: &Exact| if let Exact::Word(x, 1) = x { Some(*x) } else { None };
        let are_words = items.iter().all(|x| word(x).is_some());
        let bits = are_words.then(|| Bits::of(items.iter().filter_map(word), [None; 2]));
        bits.flatten().map_or_else(|| Listed::of(items).into(), Set::Bits)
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
        let subject = self.subject()?;
        let bits = matches!(subject, Subject::Small(_)).then(|| list.bits(&subject, ANY));
        Ok(bits.flatten().map_or_else(|| Set::Lazy(subject, list), Set::Bits))
    }

    /// The terms of one of its lists of which these multiples are elements.
    pub fn sifted(&self, list: List, factors: &[i64]) -> Result<Set> {
        if factors.is_empty() {
            return self.list(list);
        }
        let subject = self.subject()?;
        let all =
            list.bits(&subject, ANY).map_or_else(|| Set::Lazy(subject.clone(), list), Set::Bits);
        if let Set::Bits(all) = &all
            && let Some(own) = subject.bits(2 * all.count())
        {
            return Ok(Set::Bits(all.filtered(|x| factors.iter().all(|k| own.has(k * x)))));
        }
        listable(&all.size()?.unwrap_or(Exact::ZERO))?;
        let passes = |x: &Exact| factors.iter().all(|&k| subject.has(&(x * &k.into())));
        Ok(Set::of(all.terms(None, None)?.filter(passes).collect()))
    }

    /// The same set as bits, if it is a dense set of integers and takes at most so many steps.
    pub fn bits(&self, steps: i64) -> Option<Bits> {
        match self {
            Set::Bits(bits) => Some(bits.clone()),
            Set::Listed(list) | Set::Coins(list, _) => {
                (list.items.len() as i64 <= steps).then(|| list.bits())?
            }
            Set::Semigroup(subject) => subject.bits(steps),
            Set::Lazy(subject, list) => list.bits(subject, steps),
        }
    }

    /// The same set, with nothing left to compute.
    fn written_out(&self) -> Result<Set> {
        match self {
            Set::Semigroup(_) | Set::Lazy(..) => match self.bits(ANY) {
                Some(bits) => Ok(Set::Bits(bits)),
                None => Ok(Arc::unwrap_or_clone(self.listed()?).into()),
            },
            _ => Ok(self.clone()),
        }
    }

    pub fn negated(&self) -> Result<Set> {
        Ok(match self.written_out()? {
            Set::Bits(bits) => Set::Bits(bits.negated()),
            other => other.listed()?.negated().into(),
        })
    }

    /// All sums of an element of each.
    pub fn plus(&self, other: &Set, spend: Spend) -> Result<Set> {
        match (self.written_out()?, other.written_out()?) {
            (Set::Bits(x), Set::Bits(y)) if let Some(sum) = x.plus(&y, spend)? => {
                Ok(Set::Bits(sum))
            }
            (x, y) => x.listed()?.plus(&*y.listed()?, spend).map(Set::from),
        }
    }

    /// The numbers that a rule for bits keeps, given whether each of the two sets has them. It keeps
    /// none that neither has.
    pub fn combined(&self, other: &Set, rule: impl Fn(u64, u64) -> u64) -> Result<Set> {
        match (self.written_out()?, other.written_out()?) {
            (Set::Bits(x), Set::Bits(y)) if let Some(both) = x.combined(&y, &rule) => {
                Ok(Set::Bits(both))
            }
            (x, y) => {
                let rule = |x: bool, y: bool| rule(x.into(), y.into()) & 1 == 1;
                x.listed()?.combined(&*y.listed()?, rule).map(Set::from)
            }
        }
    }

    /// The part of a finite set that is inside the other, or the part outside. The other may be huge.
    pub fn part(&self, other: &Set, is_inside: bool, spend: Spend) -> Result<Set> {
        let (own, other) = (self.written_out()?, other.searchable()?);
        let flip = if is_inside { 0 } else { u64::MAX };
        if let Set::Bits(own) = &own
            && let Some(more) = other.bits(4 * own.count())
            && let Some(part) = own.combined(&more, |x, y| x & (y ^ flip))
        {
            return Ok(Set::Bits(part));
        }
        let mut items = Vec::new();
        for x in &own.listed()?.items {
            spend(1)?;
            items.extend((other.has(x)? == is_inside).then(|| x.clone()));
        }
        Ok(Set::of(items))
    }

    /// The other integers.
    fn complement(&self) -> Result<Set> {
        match self.written_out()? {
            Set::Bits(bits) => Ok(Set::Bits(bits.complement())),
            other => Set::from(Listed::integers(None)).combined(&other, |x, y| x & !y),
        }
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
        let frobenius = Set::of(vec![set.invariant(Invariant::Frobenius)?]);
        set.complement()?.negated()?.plus(&frobenius, &|_| Ok(()))
    }

    /// The integers z with z + `other` inside the set.
    pub fn ideal_difference(&self, other: &Set, spend: Spend) -> Result<Set> {
        let both = [self.written_out()?, other.written_out()?];
        for set in both.iter().filter(|set| !matches!(set, Set::Bits(_))) {
            if let Some(x) = set.listed()?.marks().find(|x| !x.is_integer()) {
                return Err(invalid!("an ideal has integers only, but this has {}", brief(x)));
            }
        }
        both[0].complement()?.plus(&both[1].negated()?, spend)?.complement()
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
            Set::Bits(bits) => bits.is_finite().then(|| bits.count().into()),
            Set::Lazy(subject, list) => Some(list.length(subject)?),
        })
    }

    /// Whether it goes on without end downwards, and upwards.
    pub fn tails(&self) -> [bool; 2] {
        match self {
            Set::Listed(list) | Set::Coins(list, _) => [list.below.is_some(), list.above.is_some()],
            Set::Bits(bits) => bits.tails,
            other => [false, matches!(other, Set::Semigroup(_))],
        }
    }

    /// Beyond this size, it has all the integers of one sign or none of them.
    pub fn extent(&self) -> Result<Exact> {
        Ok(match self {
            Set::Listed(list) | Set::Coins(list, _) => {
                list.marks().map(|x| (-x).max(x.clone())).fold(Exact::ZERO, Ord::max)
            }
            Set::Bits(bits) => (1 - bits.body().start).max(bits.body().end).into(),
            Set::Semigroup(subject) => &subject.landmarks()[1] + &Exact::ONE,
            Set::Lazy(..) => &self.extreme(true)?.unwrap_or(Exact::ZERO) + &2i64.into(),
        })
    }

    pub fn has(&self, x: &Exact) -> Result<bool> {
        let (subject, list) = match self {
            Set::Listed(list) | Set::Coins(list, _) => return Ok(list.has(x)),
            _ if !x.is_integer() => return Ok(false),
            Set::Bits(bits) => {
                let far = || bits.tails[usize::from(x.signum().is_gt())];
                return Ok(x.to_i64().map_or_else(far, |x| bits.has(x)));
            }
            Set::Semigroup(subject) => return Ok(subject.has(&x.floor())),
            Set::Lazy(subject, list) => (subject, list),
        };
        let x = &x.floor();
        Ok(match list {
            List::Gaps => x.signum().is_gt() && !subject.has(x),
            List::Apery(n) => subject.has(x) && !subject.has(&(x - n)),
            List::SmallElements => subject.has(x) && *x <= &subject.landmarks()[1] + &Exact::ONE,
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
            Set::Bits(bits) => {
                let end = if is_greatest { bits.body().end - 1 } else { bits.body().start };
                return Ok((!bits.is_empty()).then(|| end.into()));
            }
            Set::Semigroup(_) => return Ok(Some(Exact::ZERO)),
            Set::Lazy(subject, list) => (subject, list),
        };
        let frobenius = || subject.invariant(Invariant::Frobenius);
        Ok(Some(match (list, is_greatest) {
            (List::Kunz, _) => return Set::Listed(self.listed()?).extreme(is_greatest),
            (_, false) => return Ok(list.terms(subject)?.next()),
            (List::Gaps, _) => return Ok(Some(frobenius()?).filter(|last| last.signum().is_gt())),
            (List::PseudoFrobenius, _) => frobenius()?,
            (List::SmallElements, _) => &frobenius()? + &Exact::ONE,
            (List::Apery(n), _) => &frobenius()? + n,
            (List::Generators, _) => subject.last_generator(),
        }))
    }

    pub fn listed(&self) -> Result<Arc<Listed>> {
        Ok(Arc::new(match self {
            Set::Listed(list) | Set::Coins(list, _) => return Ok(list.clone()),
            _ if let Some(bits) = self.bits(ANY) => Listed::of_bits(&bits)?,
            Set::Bits(bits) => Listed::of_bits(bits)?,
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
                Listed::of(list.terms(subject)?.collect())
            }
        }))
    }

    /// Its elements, rising. Those outside two integers may be left out, and a tail ends at them.
    /// A set that is endless downwards needs `low`.
    pub fn terms(&self, low: Option<Exact>, high: Option<Exact>) -> Result<Terms<'_>> {
        let from =
            |first: i64| low.iter().fold(first.into(), |first: Exact, x| first.max(x.clone()));
        let to = |last: Exact| Some(high.iter().fold(last, |last, x| last.min(x.clone())));
        // Beyond these, an end cuts nothing off any bits.
        let near = |x: &Exact| x.to_i64().filter(|x| x.unsigned_abs() < 1 << 62);
        Ok(match self {
            _ if let Some(first) = low.as_ref().map_or(Some(-1 << 62), near)
                && let Some(last) = high.as_ref().map_or(Some(1 << 62), near)
                && let Some(bits) = self.bits_for_terms(&low, &high) =>
            {
                Box::new(bits.within(first..last + 1).map(Exact::from))
            }
            Set::Semigroup(subject) | Set::Lazy(subject, List::SmallElements) => {
                let [least, frobenius] = subject.landmarks();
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
                let [_, frobenius] = subject.landmarks();
                Box::new(counting(from(1), to(frobenius)).filter(|x| !subject.has(x)))
            }
            Set::Lazy(subject, List::Kunz) => {
                listable(&subject.landmarks()[0])?;
                List::Kunz.terms(subject)?
            }
            Set::Lazy(subject, list @ (List::Generators | List::PseudoFrobenius)) => {
                list.terms(subject)?
            }
            _ => {
                let list = self.listed()?;
                let early =
                    list.below.clone().zip(low.clone()).map(|(end, low)| counting(low, to(end)));
                let late = list.above.clone().map(|end| {
                    counting(low.iter().fold(end, |end, x| end.max(x.clone())), high.clone())
                });
                let items = (0..list.items.len()).map(move |at| list.items[at].clone());
                Box::new(early.into_iter().flatten().chain(items).chain(late.into_iter().flatten()))
            }
        })
    }

    /// Its bits, if they cost little beside going through it between these ends. A search in a whole
    /// semigroup may end at once.
    pub fn bits_for_terms(&self, low: &Option<Exact>, high: &Option<Exact>) -> Option<Bits> {
        let first = low.iter().fold(Exact::ZERO, |first, x| first.max(x.clone()));
        let count = high.as_ref().and_then(|high| (high - &first).to_i64());
        match (self, count) {
            (Set::Listed(_) | Set::Coins(..), _) => None,
            (Set::Semigroup(_), None) => self.bits(0),
            _ => self.bits(count.map_or(LOOP, |count| LOOP.min(count / 4))),
        }
    }

    /// The numerical semigroup that it is.
    pub fn subject(&self) -> Result<Subject> {
        let refusal = |why: &str| invalid!("{} is no numerical semigroup: {why}", self.briefly());
        let is_outside = |x: &Exact| x.signum().is_lt() || !x.is_integer();
        let is_outside = match self {
            Set::Semigroup(subject) => return Ok(subject.clone()),
            Set::Bits(bits) if bits.tails[1] => bits.body().start < 0,
            Set::Listed(list) if list.above.is_some() => list.marks().any(is_outside),
            _ => return Err(refusal("it is finite; for the one that it generates write <…>")),
        };
        if is_outside || self.tails()[0] {
            return Err(refusal("it does not lie in N"));
        }
        if !self.has(&Exact::ZERO)? {
            return Err(refusal("it lacks 0"));
        }
        let subject = match self {
            Set::Bits(bits) => Subject::of_bits(bits),
            _ => {
                let all = Listed::integers(Some(Exact::ZERO));
                let gaps = all.combined(&*self.listed()?, |x, y| x && !y)?.items;
                NumericalSemigroup::from_gaps(gaps).map(Subject::Generated)
            }
        };
        match subject {
            Err(crate::Error::Invalid(why)) => Err(refusal(&why)),
            other => other,
        }
    }

    /// What two semigroups have in common.
    pub fn intersection(s: &Subject, t: &Subject) -> Result<Subject> {
        match s.bits(FEW).zip(t.bits(FEW)).and_then(|(x, y)| x.combined(&y, |x, y| x & y)) {
            Some(both) => Subject::of_bits(&both),
            None => either!(s, s => either!(t, t => s.intersection(t))).map(Subject::Generated),
        }
    }

    pub fn is_subset(&self, other: &Set) -> Result<bool> {
        let is_empty = |set: Set| Ok(set.size()? == Some(Exact::ZERO));
        match (self, other) {
            (Set::Semigroup(Subject::Small(own)), Set::Semigroup(_)) => {
                Set::Bits(own.generators()).is_subset(other)
            }
            (Set::Semigroup(own), Set::Semigroup(more)) => {
                either!(own, s => either!(more, t => s.is_subset(t)))
            }
            (Set::Lazy(own, List::Gaps), Set::Lazy(more, List::Gaps)) => {
                Set::Semigroup(more.clone()).is_subset(&Set::Semigroup(own.clone()))
            }
            _ if self.tails() == [false; 2] => is_empty(self.part(other, false, &|_| Ok(()))?),
            _ => is_empty(self.combined(other, |x, y| x & !y)?),
        }
    }

    pub fn equals(&self, other: &Set) -> Result<bool> {
        let inequality = |subject: &Subject| subject.clone().inequality().ok();
        Ok(match (self, other) {
            (Set::Semigroup(Subject::Generated(s)), Set::Semigroup(Subject::Generated(t))) => {
                s == t
            }
            (Set::Semigroup(small @ Subject::Small(_)), Set::Semigroup(other))
            | (Set::Semigroup(other), Set::Semigroup(small @ Subject::Small(_))) => {
                small.bits(FEW) == other.bits(FEW)
            }
            // One of them is proportionally modular, so the other must be.
            (Set::Semigroup(s), Set::Semigroup(t)) => inequality(s) == inequality(t),
            (Set::Lazy(s, List::Kunz), Set::Lazy(t, List::Kunz))
            | (Set::Lazy(s, List::Gaps), Set::Lazy(t, List::Gaps)) => {
                Set::Semigroup(s.clone()).equals(&Set::Semigroup(t.clone()))?
            }
            _ if self.tails() != other.tails() => false,
            _ => match (self.written_out()?, other.written_out()?) {
                (Set::Bits(own), Set::Bits(more)) => own == more,
                (own, more) => own.listed()? == more.listed()?,
            },
        })
    }

    /// The same set, in a form whose membership is quick to test many times.
    pub fn searchable(&self) -> Result<Set> {
        match self {
            Set::Lazy(_, List::Generators | List::PseudoFrobenius | List::Kunz) => {
                self.written_out()
            }
            other => Ok(other.clone()),
        }
    }
}
