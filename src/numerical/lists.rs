//! The invariants that are lists, all of them lazy.

use std::collections::{BTreeSet, VecDeque};
use std::iter::from_fn;

use num_bigint::BigInt;

use super::{Bits, Form, NumericalSemigroup, Stored};
use crate::arithmetic::Exact;
use crate::{AnySemigroup, Sequence};

impl NumericalSemigroup {
    /// The Apéry set, rising. Each of its elements but 0 is a smaller one plus a generator.
    fn rising_apery_set(&self) -> impl Iterator<Item = Exact> + Clone + use<> {
        let (s, mut reached) = (self.clone(), BTreeSet::new());
        reached.insert(Exact::ZERO);
        let top = &s.0.frobenius + s.least();
        from_fn(move || {
            let w = reached.pop_first()?;
            let sums = s.key()[1..].iter().map(|x| &w + x).take_while(|sum| *sum <= top);
            reached.extend(sums.filter(|sum| s.least_like(sum) == *sum));
            Some(w)
        })
    }

    /// Its elements, if that takes at most so many steps.
    pub(super) fn bits(&self, steps: i64) -> Option<Bits> {
        let Form::Narrow(corner) = &self.0.form else {
            let apery = || (0..i64::of(self.least())).map(|r| self.least_like(&r.into()));
            return Bits::of_apery(self.landmarks(), steps, apery);
        };
        Bits::of_apery(self.landmarks(), steps, || {
            corner.rectangles().into_iter().flat_map(move |[first, width, height]| {
                let line = move |z| (0..width).map(move |y| first + corner.value(&[y, z]));
                (0..height).flat_map(line).map(Exact::from)
            })
        })
    }

    /// The pseudo-Frobenius numbers, rising.
    pub(crate) fn maximal_gaps(&self) -> impl Iterator<Item = Exact> + Clone + use<> {
        let mut tips = match &self.0.form {
            Form::Narrow(corner) => Vec::from(corner.tips().map(Exact::from)),
            Form::Big(corner) => Vec::from(corner.tips().map(Exact::from)),
            Form::Table(..) => Vec::new(),
        };
        tips.sort();
        let (s, l) = (self.clone(), self.least().clone());
        let needless = usize::from(!tips.is_empty() && self.is_symmetric());
        let of_table = (0..self.maximal_classes().len())
            .map(move |i| s.least_like(&i64::from(s.maximal_classes()[i]).into()));
        tips.into_iter().skip(needless).chain(of_table).map(move |w| &w - &l)
    }

    /// 0, L, …: every element, rising, without end. Memory grows with the terms taken, up to L.
    pub fn elements(&self) -> Sequence {
        // An element is in the Apéry set, or is L more than an earlier element.
        let (mut apery, mut later) = (self.rising_apery_set().peekable(), VecDeque::new());
        let l = self.least().clone();
        let elements = from_fn(move || {
            let is_next = |w: &Exact| later.front().is_none_or(|other| w < other);
            let next = apery.next_if(is_next).or_else(|| later.pop_front())?;
            later.push_back(&next + &l);
            Some(next.to_bigint())
        });
        Sequence::new(None, elements)
    }

    /// The positive integers outside the semigroup, rising.
    pub fn gaps(&self) -> Sequence {
        let s = self.clone();
        let gaps = (1i64..).filter(move |&x| !s.has(&x.into()));
        Sequence::new(Some(self.genus()), gaps.map(BigInt::from))
    }

    /// The minimal generators, rising.
    pub fn generators(&self) -> Sequence {
        let (s, count) = (self.clone(), self.key().len());
        Sequence::new(Some(count.into()), (0..count).map(move |i| s.key()[i].to_bigint()))
    }

    /// The integers x outside the semigroup with x + s inside for every element s > 0, rising.
    /// For ℕ that is −1.
    pub fn pseudo_frobenius(&self) -> Sequence {
        Sequence::new(Some(self.semigroup_type()), self.maximal_gaps().map(|x| x.to_bigint()))
    }

    /// The Apéry set with respect to L: the least element congruent to 0, 1, …, L − 1 mod L.
    pub fn apery_set(&self) -> Sequence {
        let s = self.clone();
        let least = (0i64..).map(move |r| s.least_like(&r.into()).to_bigint());
        Sequence::new(Some(self.multiplicity()), least)
    }

    /// The Kunz coordinates k₁, …, k_{L−1}: the Apéry element congruent to i is kᵢL + i.
    pub fn kunz_coordinates(&self) -> Sequence {
        let l = self.multiplicity();
        Sequence::new(Some(&l - 1), self.apery_set().skip(1).map(move |w| w / &l))
    }
}
