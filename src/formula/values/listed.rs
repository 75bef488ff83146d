//! A set that is a list of numbers, perhaps with every integer below or above some bound.
//!
//! Such sets are closed under union, intersection and difference, and every numerical semigroup,
//! ideal and complement of one is among them.

use std::collections::BTreeSet;
use std::fmt;

use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::numerical::{Bits, Spend};
use crate::text::{grouped, listed};
use crate::{Result, limits};

/// Two are equal exactly when they are the same set.
#[derive(Clone, Default, PartialEq)]
pub struct Listed {
    /// Rising, and none of them in a tail or next to one.
    pub items: Vec<Exact>,
    /// Every integer up to this one is an element.
    pub below: Option<Exact>,
    /// Every integer from this one on is an element.
    pub above: Option<Exact>,
}

/// The count, unless a list may not be so long.
pub fn listable(count: &Exact) -> Result<usize> {
    let fits = count.to_i64().filter(|count| *count <= limits::LIST_ITEMS as i64);
    fits.map(|count| count.max(0) as usize).ok_or_else(|| {
        let (count, limit) = (count.briefly(), grouped(limits::LIST_ITEMS));
        too_large!("this needs a list of {count} elements, past the limit of {limit}")
    })
}

/// The integers from `first` to `last`.
pub fn integers(first: &Exact, last: &Exact) -> Result<impl Iterator<Item = Exact> + use<>> {
    let (count, first) = (listable(&(&(last - first) + &Exact::ONE))?, first.clone());
    Ok((0..count as i64).map(move |i| &first + &i.into()))
}

impl Listed {
    /// The items may be in any order, and repeat.
    pub fn new(mut items: Vec<Exact>, mut below: Option<Exact>, mut above: Option<Exact>) -> Self {
        items.iter_mut().for_each(|item| *item = item.reduced());
        items.sort();
        items.dedup();
        if let Some(end) = &mut above {
            for item in items.iter().rev() {
                if (item + &Exact::ONE) == *end {
                    *end = item.clone();
                }
            }
        }
        if let Some(end) = &mut below {
            for item in &items {
                if (&*end + &Exact::ONE) == *item {
                    *end = item.clone();
                }
            }
        }
        if below
            .as_ref()
            .zip(above.as_ref())
            .is_some_and(|(low, high)| &(low + &Exact::ONE) >= high)
        {
            (below, above) = (Some((-1i64).into()), Some(Exact::ZERO));
        }
        let tails = Listed { items: Vec::new(), below, above };
        items.retain(|item| !tails.has(item));
        Listed { items, ..tails }
    }

    pub fn of(items: Vec<Exact>) -> Listed {
        Listed::new(items, None, None)
    }

    /// The integers from `first` on, or all of them.
    pub fn integers(first: Option<Exact>) -> Listed {
        match first {
            Some(first) => Listed { above: Some(first), ..Listed::default() },
            None => Listed::new(Vec::new(), Some(Exact::ZERO), Some(Exact::ZERO)),
        }
    }

    /// The same set, if it has integers only and is dense enough.
    pub fn bits(&self) -> Option<Bits> {
        let word = |x: &Exact| if let Exact::Word(x, 1) = x { Some(*x) } else { None };
        self.marks().all(|x| word(x).is_some()).then_some(())?;
        let ends = [&self.below, &self.above].map(|end| word(end.as_ref()?));
        Bits::of(self.items.iter().filter_map(word), ends)
    }

    pub fn of_bits(bits: &Bits) -> Result<Listed> {
        let ([below, above], body) = (bits.tails, bits.body());
        listable(&bits.count().into())?;
        let items = bits.items().map(Exact::from).collect();
        let (below, above) =
            (below.then(|| (body.start - 1).into()), above.then(|| body.end.into()));
        Ok(Listed { items, below, above })
    }

    pub fn is_finite(&self) -> bool {
        self.below.is_none() && self.above.is_none()
    }

    pub fn has(&self, x: &Exact) -> bool {
        let is_in_tail = self.below.as_ref().is_some_and(|end| x <= end)
            || self.above.as_ref().is_some_and(|end| x >= end);
        is_in_tail && x.is_integer() || self.items.binary_search(x).is_ok()
    }

    /// Its items and the ends of its tails.
    pub fn marks(&self) -> impl Iterator<Item = &Exact> + Clone {
        self.items.iter().chain(&self.below).chain(&self.above)
    }

    /// Its items, and the integers of its tails from `low` to `high`.
    pub fn within(&self, low: &Exact, high: &Exact) -> Result<Vec<Exact>> {
        let mut all = self.items.clone();
        if let Some(end) = &self.below {
            all.extend(integers(low, end.min(high))?);
        }
        if let Some(end) = &self.above {
            all.extend(integers(end.max(low), high)?);
        }
        Ok(all)
    }

    /// The numbers for which the rule holds, given whether each of the two sets has them. The rule
    /// is false where neither has.
    pub fn combined(&self, other: &Listed, rule: impl Fn(bool, bool) -> bool) -> Result<Listed> {
        let marks = self.marks().chain(other.marks());
        let (Some(low), Some(high)) = (marks.clone().min(), marks.max()) else {
            return Ok(Listed::default());
        };
        let (low, high) = (low.floor(), high.floor());
        let mut items = [self.within(&low, &high)?, other.within(&low, &high)?].concat();
        items.retain(|x| rule(self.has(x), other.has(x)));
        let below = rule(self.below.is_some(), other.below.is_some()).then(|| &low - &Exact::ONE);
        let above = rule(self.above.is_some(), other.above.is_some()).then(|| &high + &Exact::ONE);
        Ok(Listed::new(items, below, above))
    }

    pub fn negated(&self) -> Listed {
        let [below, above] = [&self.above, &self.below].map(|end| end.as_ref().map(|end| -end));
        Listed::new(self.items.iter().map(|item| -item).collect(), below, above)
    }

    /// All sums of an element of each.
    pub fn plus(&self, other: &Listed, spend: Spend) -> Result<Listed> {
        let has_fractions = self.marks().chain(other.marks()).any(|x| !x.is_integer());
        if has_fractions && !(self.is_finite() && other.is_finite()) {
            return Err(invalid!("a sum with an endless set takes integers only"));
        }
        let reach = |own: &Listed, more: &Listed, sign: i64| {
            let [end, opposite] =
                if sign > 0 { [&own.above, &more.below] } else { [&own.below, &more.above] };
            let nearest = if sign > 0 { more.marks().min() } else { more.marks().max() };
            // Two tails that point apart give every integer.
            Some((end.as_ref()? + nearest?, opposite.is_some()))
        };
        let [aboves, belows] =
            [1, -1].map(|sign| [reach(self, other, sign), reach(other, self, sign)]);
        if aboves.iter().flatten().any(|(_, is_all)| *is_all) {
            return Ok(Listed::integers(None));
        }
        let above = aboves.into_iter().flatten().map(|(end, _)| end).min();
        let below = belows.into_iter().flatten().map(|(end, _)| end).max();
        let mut sums = BTreeSet::new();
        for x in &self.items {
            spend(4 * other.items.len() as u64)?;
            let row = other.items.iter().map(|y| x + y);
            sums.extend(row.take_while(|sum| above.as_ref().is_none_or(|end| sum < end)));
            listable(&(sums.len() as i64).into())?;
        }
        Ok(Listed::new(sums.into_iter().collect(), below, above))
    }

    /// Reads what `Display` writes.
    pub fn from_written(text: &str) -> Option<Listed> {
        if let Some(rest) = text.strip_prefix('Z') {
            let lacking = match rest.strip_prefix(r" \ ") {
                Some(rest) if rest.starts_with('{') => Listed::from_written(rest)?,
                _ => rest.is_empty().then(Listed::default)?,
            };
            return Listed::integers(None).combined(&lacking, |x, y| x && !y).ok();
        }
        let inside = text.strip_prefix('{')?.strip_suffix('}')?;
        let (inside, has_tail) = inside.strip_suffix(", ->").map_or((inside, false), |x| (x, true));
        let items = numbers(inside)?;
        let above = if has_tail { Some(items.last().filter(|x| x.is_integer())?) } else { None };
        Some(Listed::new(items.clone(), None, above.cloned()))
    }
}

/// Exact numbers with commas between them.
pub fn numbers(text: &str) -> Option<Vec<Exact>> {
    let items = text.split(',').filter(|_| !text.is_empty());
    items.map(|item| Exact::from_written(item.trim())).collect()
}

/// `{3, 7, 8}`, `{0, 3, 5, ->}` with every integer from 5 on, or `Z \ {0, 3, 5, ->}`.
impl fmt::Display for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (late, early): (Vec<_>, Vec<_>) = self.items.iter().partition(|x| {
            !x.is_integer() && (self.below.is_some() || self.above.as_ref().is_some_and(|y| *x > y))
        });
        let whole = Listed { items: early.into_iter().cloned().collect(), ..self.clone() };
        match (&self.below, &self.above) {
            (None, None) => write!(f, "{{{}}}", listed(&whole.items))?,
            (None, Some(_)) => write!(f, "{{{}, ->}}", listed(whole.marks()))?,
            (Some(below), above) => match Listed::integers(None).combined(&whole, |x, y| x && !y) {
                Ok(lacking) if lacking == Listed::default() => f.write_str("Z")?,
                Ok(lacking) => write!(f, r"Z \ {lacking}")?,
                Err(_) => {
                    let rest = Listed { below: None, above: above.clone(), items: whole.items };
                    write!(f, "({below} - N) ∪ {rest}")?
                }
            },
        }
        if late.is_empty() { Ok(()) } else { write!(f, " ∪ {{{}}}", listed(late)) }
    }
}
