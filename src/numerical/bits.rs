//! A set of integers as bits, perhaps with every integer below or above them.

use std::ops::Range;
use std::sync::Arc;

use crate::arithmetic::Exact;
use crate::{Result, limits};

/// So many words need no heap.
const FEW: usize = 4;

/// No word has a greater index, so a few elements can be added in an `i64`.
const FARTHEST: i64 = 1 << 54;

/// In a sum, the differences to so many early terms are tried as periods.
const TRIED: usize = 8;

#[derive(Clone)]
enum Store {
    Few([u64; FEW]),
    Many(Arc<Vec<u64>>),
}

/// Bit k of the word with the index i stands for 64i + k. No word at either end equals its tail.
#[derive(Clone)]
pub struct Bits {
    first: i64,
    /// The part of the store that is used.
    used: [u32; 2],
    store: Store,
    /// Whether the integers below its words are elements, and those above.
    pub tails: [bool; 2],
}

/// Is told of steps before they are taken.
pub type Spend<'a> = &'a dyn Fn(u64) -> Result<()>;

#[inline]
fn all(are_set: bool) -> u64 {
    u64::from(are_set).wrapping_neg()
}

/// The indices, if one set may have them all.
#[inline]
fn fitting(indices: Range<i64>) -> Option<Range<i64>> {
    let is_near = -FARTHEST < indices.start && indices.end < FARTHEST;
    (is_near && indices.end - indices.start <= limits::LIST_ITEMS as i64).then_some(indices)
}

/// The 64 bits from the `offset`-th of one word on.
#[inline]
fn joined(low: u64, high: u64, offset: i64) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) >> (offset & 63)) as u64
}

impl Bits {
    pub const EMPTY: Bits =
        Bits { first: 0, used: [0; 2], store: Store::Few([0; FEW]), tails: [false; 2] };

    /// `fill` is given words of 0.
    #[inline]
    fn filled(indices: Range<i64>, tails: [bool; 2], fill: impl FnOnce(&mut [u64])) -> Bits {
        let (count, mut few, mut many) =
            ((indices.end - indices.start).max(0) as usize, [0; FEW], Vec::new());
        if count > FEW {
            many = vec![0; count];
        }
        let words = if count > FEW { &mut many[..] } else { &mut few[..count] };
        fill(words);
        let start = words.iter().take_while(|word| **word == all(tails[0])).count();
        let rest = words[start..].iter().rev().take_while(|word| **word == all(tails[1])).count();
        Bits {
            first: if start == count && tails[0] == tails[1] {
                0
            } else {
                indices.start + start as i64
            },
            used: [start as u32, (count - rest) as u32],
            store: if count > FEW { Store::Many(many.into()) } else { Store::Few(few) },
            tails,
        }
    }

    #[inline]
    fn of_words(indices: Range<i64>, tails: [bool; 2], mut word: impl FnMut(i64) -> u64) -> Bits {
        Bits::filled(indices.clone(), tails, |words| {
            words.iter_mut().zip(indices).for_each(|(own, index)| *own = word(index))
        })
    }

    /// The finite set in which bit k stands for `start` + k.
    #[inline]
    pub fn of_wide(start: i8, bits: u128) -> Bits {
        let (first, offset) = (i64::from(start) >> 6, start as u32 & 63);
        let (low, high) = (bits << offset, bits.unbounded_shr(128 - offset));
        Bits::filled(first..first + 3, [false; 2], |words| {
            words.copy_from_slice(&[low as u64, (low >> 64) as u64, high as u64])
        })
    }

    /// The non-negative integers other than those of these bits.
    #[inline]
    pub fn lacking(gaps: u128) -> Bits {
        Bits::of_words(0..2, [false, true], |index| !(gaps >> (64 * index)) as u64)
    }

    /// These integers, with all up to one end and all from another. None if they are too sparse.
    pub fn of(items: impl Iterator<Item = i64> + Clone, ends: [Option<i64>; 2]) -> Option<Bits> {
        let marks = items.clone().chain(ends.into_iter().flatten());
        let (count, low, high) = marks.fold((0, i64::MAX, i64::MIN), |(count, low, high), x| {
            (count + 1, x.min(low), x.max(high))
        });
        if count == 0 {
            return Some(Bits::EMPTY);
        }
        let indices = fitting(low >> 6..(high >> 6) + 1)?;
        (indices.end - indices.start <= 4 * count + 16).then_some(())?;
        Some(Bits::filled(indices.clone(), ends.map(|end| end.is_some()), |words| {
            for x in items {
                words[((x >> 6) - indices.start) as usize] |= 1 << (x & 63);
            }
            for (word, index) in words.iter_mut().zip(indices) {
                *word |= ends[0].map_or(0, |end| !from(end + 1, index))
                    | ends[1].map_or(0, |end| from(end, index));
            }
        }))
    }

    /// The semigroup with this L and F and this Apéry set, if that takes at most so many steps.
    pub fn of_apery<I: Iterator<Item = Exact>>(
        [step, last]: [Exact; 2],
        steps: i64,
        apery: impl FnOnce() -> I,
    ) -> Option<Bits> {
        let step = step.to_i64().filter(|step| *step <= limits::LIST_ITEMS as i64)?;
        let last = last.to_i64().filter(|last| step + last / 64 <= steps)?;
        Some(Bits::filled(fitting(0..(last >> 6) + 1)?, [false, true], |words| {
            let small = apery().filter_map(|w| w.to_i64()).filter(|w| *w <= last);
            small.for_each(|w| words[(w >> 6) as usize] |= 1 << (w & 63));
            for index in 0..words.len() {
                let earlier = |index: i64| words.get(index as usize).copied().unwrap_or(0);
                let x = 64 * index as i64 - step;
                let mut word = words[index] | joined(earlier(x >> 6), earlier((x >> 6) + 1), x);
                let mut shift = step;
                while shift < 64 {
                    (word, shift) = (word | word << shift, 2 * shift);
                }
                words[index] = word | from(last + 1, index as i64);
            }
        }))
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        let used = self.used[0] as usize..self.used[1] as usize;
        match &self.store {
            Store::Few(words) => &words[used],
            Store::Many(words) => &words[used],
        }
    }

    #[inline]
    fn indices(&self) -> Range<i64> {
        self.first..self.first + i64::from(self.used[1] - self.used[0])
    }

    /// Gives the word with any index.
    #[inline]
    fn reader(&self) -> impl Fn(i64) -> u64 + Copy {
        let (words, first, tails) = (self.words(), self.first, self.tails);
        move |index| match words.get((index - first) as usize) {
            Some(word) => *word,
            None => all(tails[usize::from(index >= first)]),
        }
    }

    /// Gives the word with any index of the set plus a number.
    #[inline]
    fn moved(&self, by: i64) -> impl Fn(i64) -> u64 + Copy {
        let word = self.reader();
        move |index| joined(word(index + (-by >> 6)), word(index + (-by >> 6) + 1), -by)
    }

    #[inline]
    pub fn has(&self, x: i64) -> bool {
        self.reader()(x >> 6) >> (x & 63) & 1 == 1
    }

    /// Bit x stands for x, and the sign for every integer from 127 on. None if that does not say all.
    pub fn narrow(&self) -> Option<i128> {
        let (word, body) = (self.reader(), self.body());
        let fits = !self.tails[0] && body.start >= 0 && body.end <= 127;
        fits.then(|| i128::from(word(1)) << 64 | i128::from(word(0)))
    }

    pub fn is_finite(&self) -> bool {
        self.tails == [false; 2]
    }

    pub fn is_empty(&self) -> bool {
        self.is_finite() && self.words().is_empty()
    }

    /// The number of the elements in its words.
    #[inline]
    pub fn count(&self) -> i64 {
        self.words().iter().map(|word| i64::from(word.count_ones())).sum()
    }

    /// Below the first of these integers and from the second on, each is as its tail says.
    #[inline]
    pub fn body(&self) -> Range<i64> {
        let (word, Range { start, end }) = (self.reader(), self.indices());
        let [low, high] = [word(start) ^ all(self.tails[0]), word(end - 1) ^ all(self.tails[1])];
        match self.words() {
            [] => 64 * start..64 * start,
            _ => {
                64 * start + i64::from(low.trailing_zeros())
                    ..64 * end - i64::from(high.leading_zeros())
            }
        }
    }

    /// Its elements among these integers, rising.
    #[inline]
    pub fn within(self, integers: Range<i64>) -> impl Iterator<Item = i64> {
        let Range { start, end } = self.reach(integers);
        let mut index = start >> 6;
        let mut left = self.reader()(index) & from(start, index);
        std::iter::from_fn(move || {
            while left == 0 {
                index += 1;
                left = (index <= end >> 6).then(|| self.reader()(index))?;
            }
            let x = 64 * index + i64::from(left.trailing_zeros());
            left &= left - 1;
            (x < end).then_some(x)
        })
    }

    /// The elements of its body, rising.
    #[inline]
    pub fn items(&self) -> impl Iterator<Item = i64> + use<> {
        self.clone().within(self.body())
    }

    /// Those of the integers that are not in an empty tail.
    #[inline]
    fn reach(&self, Range { start, end }: Range<i64>) -> Range<i64> {
        let (own, [below, above]) = (self.indices(), self.tails);
        (if below { start } else { start.max(64 * own.start) })..(if above {
            end
        } else {
            end.min(64 * own.end)
        })
    }

    /// Its elements among these integers.
    pub fn clipped(&self, integers: Range<i64>) -> Option<Bits> {
        let (Range { start, end }, word) = (self.reach(integers), self.reader());
        if start >= end {
            return Some(Bits::EMPTY);
        }
        Some(Bits::of_words(fitting(start >> 6..(end >> 6) + 1)?, [false; 2], |index| {
            word(index) & from(start, index) & !from(end, index)
        }))
    }

    /// The elements of a finite set that pass a test.
    #[inline]
    pub fn filtered(&self, passes: impl Fn(i64) -> bool) -> Bits {
        let word = self.reader();
        Bits::of_words(self.indices(), [false; 2], |index| {
            let (mut left, mut kept) = (word(index), 0);
            while left != 0 {
                let bit = left.trailing_zeros();
                kept |= u64::from(passes(64 * index + i64::from(bit))) << bit;
                left &= left - 1;
            }
            kept
        })
    }

    /// A rule for each bit, given those of the two sets. None if they lie far apart.
    #[inline]
    pub fn combined(&self, other: &Bits, rule: impl Fn(u64, u64) -> u64) -> Option<Bits> {
        let (own, more) = (self.indices(), other.indices());
        let indices = match self.is_finite() && rule(0, 0) | rule(0, !0) == 0 {
            true => own,
            false => {
                let room = 4 * (self.words().len() + other.words().len()) as i64 + 64;
                fitting(own.start.min(more.start)..own.end.max(more.end))
                    .filter(|both| both.end - both.start <= room)?
            }
        };
        let tails = [0, 1].map(|side| rule(all(self.tails[side]), all(other.tails[side])) != 0);
        let (own, more) = (self.reader(), other.reader());
        Some(Bits::of_words(indices, tails, |index| rule(own(index), more(index))))
    }

    /// The other integers.
    pub fn complement(&self) -> Bits {
        let word = self.reader();
        Bits::of_words(self.indices(), self.tails.map(|tail| !tail), |index| !word(index))
    }

    pub fn negated(&self) -> Bits {
        let (own, word) = (self.indices(), self.moved(-1));
        Bits::of_words(-own.end..1 - own.start, [self.tails[1], self.tails[0]], |index| {
            word(-index - 1).reverse_bits()
        })
    }

    pub fn shifted(&self, by: i64) -> Option<Bits> {
        let (own, words) = (self.indices(), by >> 6);
        let indices = fitting(own.start + words..own.end + words + 1)?;
        Some(Bits::of_words(indices, self.tails, self.moved(by)))
    }

    /// The x with dx in a set of non-negative integers, for d > 0.
    pub fn quotient(&self, d: i64) -> Bits {
        let (word, last) = (self.reader(), (self.body().end - 1).div_euclid(d));
        Bits::of_words(0..(last >> 6) + 1, self.tails, |index| {
            let multiples = (64 * index..=last.min(64 * index + 63)).map(|x| (x, d * x));
            let rest = all(self.tails[1]) & from(last + 1, index);
            multiples.fold(rest, |all, (x, y)| all | (word(y >> 6) >> (y & 63) & 1) << (x & 63))
        })
    }

    /// All sums of an element of each, unless they are too many.
    ///
    /// That is one copy of A for each element of B. If A + d ⊆ A, as for an ideal and an element d of
    /// its semigroup, then no copy is needed for B + d. So ideals take about one for each generator.
    pub fn plus(&self, other: &Bits, spend: Spend) -> Result<Option<Bits>> {
        let is_less = self.is_finite() && (!other.is_finite() || self.count() < other.count());
        let (a, b) = if is_less { (other, self) } else { (self, other) };
        if a.is_empty() || b.is_empty() {
            return Ok(Some(Bits::EMPTY));
        }
        if a.tails[0] && b.tails[1] || a.tails[1] && b.tails[0] {
            return Ok(Some(Bits::EMPTY.complement()));
        }
        if b.tails[0] {
            return Ok(a.negated().plus(&b.negated(), spend)?.map(|sum| sum.negated()));
        }
        let (own, more, is_endless) = (a.indices(), b.indices(), b.tails[1]);
        let end = match is_endless {
            true => (own.start + more.end).min(more.start + own.end) + 1,
            false => own.end + more.end,
        };
        let Some(indices) = fitting(own.start + more.start..end) else { return Ok(None) };
        let (least, mut outcome) = (a.body().start, Ok(()));
        let is_period = |d: &i64| {
            let (word, moved) = (a.reader(), a.moved(*d));
            a.has(least + d) && own.clone().all(|index| moved(index) & !word(index) == 0)
        };
        let add = |sum: &mut [u64], left: &mut [u64]| {
            let mut copied = Vec::new();
            for at in 0..left.len() {
                while left[at] != 0 {
                    spend(1 + sum.len() as u64 / 4)?;
                    let index = more.start + at as i64;
                    let y = 64 * index + i64::from(left[at].trailing_zeros());
                    left[at] &= left[at] - 1;
                    if let Some(d) = copied.iter().map(|x| y - x).find(is_period) {
                        let needless = (index..).map(b.moved(d));
                        left[at..].iter_mut().zip(needless).for_each(|(own, word)| *own &= !word);
                    } else {
                        copied.extend((is_endless && copied.len() < TRIED).then_some(y));
                        let copy = indices.clone().map(a.moved(y));
                        sum.iter_mut().zip(copy).for_each(|(own, word)| *own |= word);
                    }
                }
            }
            Ok(())
        };
        let mut left = Vec::from_iter((more.start..more.end + 1).map(b.reader()));
        let sum = Bits::filled(indices.clone(), a.tails, |sum| outcome = add(sum, &mut left));
        outcome.map(|()| Some(sum))
    }
}

/// The word with this index of the integers from `start` on.
#[inline]
fn from(start: i64, index: i64) -> u64 {
    u64::MAX.unbounded_shl(start.saturating_sub(64 * index).clamp(0, 64) as u32)
}

impl PartialEq for Bits {
    fn eq(&self, other: &Bits) -> bool {
        (self.first, self.tails, self.words()) == (other.first, other.tails, other.words())
    }
}
