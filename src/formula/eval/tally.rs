//! The terms of a sum, a product, an extreme or a set, as they come.

use super::exact::{common_multiple, rational, whole};
use crate::arithmetic::functions::affordable;
use crate::arithmetic::statistics::{median, variance};
use crate::arithmetic::{Exact, Real, Total};
use crate::error::{invalid, too_large};
use crate::formula::tree::functions::Fold;
use crate::formula::values::listed::Listed;
use crate::text::grouped;
use crate::{Result, limits};

/// So many irrational terms are kept as they are, and ties are decided. A longer sum is enclosed.
const EXACT_TERMS: usize = 100;

pub struct Tally {
    pub fold: Fold,
    /// A sum or a count of words. It cannot overflow within the limit of steps.
    words: i128,
    value: Option<Real>,
    /// The rest of a sum.
    total: Option<Box<Total>>,
    irrationals: usize,
    /// The number of terms, and for a median or a variance the terms themselves.
    count: i64,
    terms: Vec<Real>,
    pub set: Listed,
    /// Whether a term has settled a quantifier.
    pub is_settled: bool,
}

impl Tally {
    pub fn new(fold: Fold) -> Tally {
        let set = Listed::default();
        Tally {
            fold,
            words: 0,
            value: None,
            total: None,
            irrationals: 0,
            count: 0,
            terms: Vec::new(),
            set,
            is_settled: false,
        }
    }

    /// A count takes 1 or 0. Gives about how many steps the term cost.
    #[inline]
    pub fn add(&mut self, term: Real) -> Result<u64> {
        self.count += 1;
        match (self.fold, &term) {
            (Fold::Sum | Fold::Count | Fold::Mean, Real::Rational(Exact::Word(n, 1))) => {
                self.words += i128::from(*n)
            }
            (Fold::All | Fold::Any, _) => {
                self.is_settled = (term == 1.into()) == (self.fold == Fold::Any)
            }
            _ => return self.add_any(term),
        }
        Ok(1)
    }

    /// Takes many integers at once. Gives about how many steps they cost.
    pub fn add_words(&mut self, mut words: impl ExactSizeIterator<Item = i64>) -> Result<u64> {
        if !matches!(self.fold, Fold::Sum | Fold::Count | Fold::Mean) {
            return words.try_fold(0, |steps, word| Ok(steps + self.add(word.into())?));
        }
        let count = words.len();
        self.words += words.map(i128::from).sum::<i128>();
        self.count += count as i64;
        Ok(count as u64)
    }

    fn add_any(&mut self, term: Real) -> Result<u64> {
        let (is_rational, mut bits) = (matches!(term, Real::Rational(_)), term.bits());
        self.irrationals += usize::from(!is_rational);
        self.value = Some(match (self.fold, self.value.take()) {
            (Fold::Set, _) => {
                if self.set.items.len() >= limits::LIST_ITEMS {
                    let limit = grouped(limits::LIST_ITEMS);
                    return Err(too_large!("a set lists at most {limit} elements"));
                }
                self.set.items.push(rational(&term)?);
                return Ok(1 + bits as u64 / 8);
            }
            (Fold::Median | Fold::Variance, _) => {
                if self.terms.len() >= limits::LIST_ITEMS {
                    let (name, limit) = (self.fold.name(), grouped(limits::LIST_ITEMS));
                    return Err(too_large!("a {name} has at most {limit} terms"));
                }
                self.terms.push(term);
                return Ok(4 + bits as u64 / 8);
            }
            (Fold::Sum | Fold::Count | Fold::Mean, so_far)
                if is_rational || self.irrationals > EXACT_TERMS =>
            {
                self.total.get_or_insert_default().add(&term)?;
                self.value = so_far;
                return Ok(4 + bits as u64 / 64);
            }
            (Fold::Product, _) if self.irrationals > EXACT_TERMS => {
                return Err(too_large!("a product has at most {EXACT_TERMS} irrational factors"));
            }
            (Fold::Gcd, so_far) => {
                let so_far = whole(&so_far.unwrap_or(0.into()))?;
                crate::arithmetic::functions::common_divisor(&so_far, &whole(&term)?)?.into()
            }
            (Fold::Lcm, so_far) => {
                common_multiple(&whole(&so_far.unwrap_or(1.into()))?, &whole(&term)?)?.into()
            }
            (_, None) => term,
            (Fold::Product, Some(so_far)) => so_far.times(&term),
            (Fold::Min, Some(best)) if best.compare(&term)?.is_le() => best,
            (Fold::Max, Some(best)) if best.compare(&term)?.is_ge() => best,
            (Fold::Min | Fold::Max, _) => term,
            (_, Some(so_far)) => so_far.plus(&term),
        });
        bits = bits.max(self.value.as_ref().map_or(0.0, Real::bits));
        affordable(bits, || "the value".into())?;
        Ok(1 + bits as u64 / 512)
    }

    pub fn into_number(self) -> Result<Real> {
        let empty = || invalid!("the set is empty, and so has no {}", self.fold.name());
        Ok(match self.fold {
            Fold::Mean if self.count == 0 => return Err(empty()),
            Fold::Sum | Fold::Count | Fold::Mean => {
                let total = self.total.map_or(Ok(0.into()), |total| total.value())?;
                let sum = self
                    .value
                    .unwrap_or(0.into())
                    .plus(&total.plus(&Exact::from(self.words).into()));
                if self.fold == Fold::Mean { sum.over(&self.count.into())? } else { sum }
            }
            Fold::Median => median(&self.terms)?.ok_or_else(empty)?,
            Fold::Variance => variance(&self.terms)?.ok_or_else(|| {
                invalid!("the variance divides by n - 1, and so needs two terms or more")
            })?,
            Fold::All | Fold::Any => i64::from(self.is_settled == (self.fold == Fold::Any)).into(),
            Fold::Product | Fold::Lcm => self.value.unwrap_or(1.into()),
            Fold::Gcd => self.value.unwrap_or(0.into()),
            _ => self.value.ok_or_else(empty)?,
        })
    }

    pub fn into_set(self) -> Result<Listed> {
        Ok(Listed::new(self.set.items, self.set.below, self.set.above))
    }
}
