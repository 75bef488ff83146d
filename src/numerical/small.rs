//! A semigroup whose gaps fit in two words. Its lists and quotients are a few shifts.

use super::constructors::{of_three, tabled};
use super::table::Table;
use super::{Bits, NumericalSemigroup};
use crate::arithmetic::Exact;
use crate::semigroup::Basics;

/// Bit x says whether x is a gap. Bit 127 is never set.
#[derive(Clone, Copy, PartialEq)]
pub struct Small(pub(super) u128);

/// The lowest `count` bits.
#[inline(always)]
pub(super) fn below(count: u32) -> u128 {
    (1 << count) - 1
}

/// The positions of the set bits, rising.
#[inline(always)]
pub fn ones(mut bits: u128) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(lowest)
    })
}

impl Small {
    /// For a [narrow](Bits::narrow) set, if it is a numerical semigroup.
    pub fn of(set: i128) -> Option<Small> {
        let own = (set < 0 && set & 1 == 1).then_some(Small(!set as u128))?;
        own.small_elements().all(|s| own.0 >> s & !own.0 == 0).then_some(own)
    }

    /// Its elements, as a [narrow](Bits::narrow) set.
    #[inline]
    pub fn narrow(self) -> i128 {
        !self.0 as i128
    }

    #[inline]
    pub fn has(self, x: &Exact) -> bool {
        match x {
            Exact::Word(x @ 0..128, 1) => self.0 >> x & 1 == 0,
            _ => x.signum().is_ge() && !x.to_i64().is_some_and(|x| x < 128 && self.0 >> x & 1 == 1),
        }
    }

    #[inline]
    pub fn m(self) -> u32 {
        (self.0 | 1).trailing_ones()
    }

    /// The conductor.
    #[inline]
    pub fn end(self) -> u32 {
        128 - self.0.leading_zeros()
    }

    /// Those below F.
    #[inline]
    fn small_elements(self) -> impl Iterator<Item = u32> {
        ones(!self.0 & below(self.end()))
    }

    /// Bit k says whether m + k is an element. That covers the generators, which go up to F + m.
    #[inline]
    fn positive(self) -> u128 {
        !(self.0 >> self.m())
    }

    /// Bit k says whether m + k is a minimal generator. A sum up to F + m has a term up to half that.
    #[inline]
    pub fn minimal(self) -> u128 {
        let (m, positive) = (self.m(), self.positive());
        let mut all = positive & !(positive << m);
        let mut left = all & !1 & below((self.end() + m).div_ceil(2).saturating_sub(m));
        while left != 0 {
            all &= !(positive << (m + left.trailing_zeros()));
            left &= (left - 1) & all;
        }
        all
    }

    /// The minimal generators, rising.
    fn rising(self) -> impl Iterator<Item = u32> {
        ones(self.minimal()).map(move |k| self.m() + k)
    }

    /// A gap is pseudo-Frobenius unless a positive element takes it to another gap.
    #[inline]
    pub fn maximal(self) -> u128 {
        self.small_elements().skip(1).fold(self.0, |left, s| left & !(self.0 >> s))
    }

    pub fn elements(self) -> Bits {
        Bits::lacking(self.0)
    }

    pub fn generators(self) -> Bits {
        Bits::of_wide(self.m() as i8, self.minimal())
    }

    /// ℕ has −1.
    pub fn pseudo_frobenius(self) -> Bits {
        if self.0 == 0 { Bits::of_wide(-1, 1) } else { Bits::of_wide(0, self.maximal()) }
    }

    /// For d > 0.
    pub fn quotient(self, d: i64) -> Small {
        let (mut left, mut gaps, mut bit) = (self.0, 0, 1);
        if let Ok(mut left) = u64::try_from(left) {
            let (mut gaps, mut x) = (0, 0);
            while left != 0 {
                (gaps, left, x) = (gaps | (left & 1) << x, left >> 1 >> (d.min(64) - 1), x + 1);
            }
            return Small(gaps.into());
        }
        while left != 0 {
            gaps |= bit & (left & 1).wrapping_neg();
            (left, bit) = (left >> d.min(127), bit << 1);
        }
        Small(gaps)
    }

    pub fn semigroup(self) -> NumericalSemigroup {
        let mut generators = Vec::with_capacity(self.m() as usize);
        generators.extend(self.rising().map(|x| Exact::from(i64::from(x))));
        if generators.len() <= 3 {
            return of_three(&generators);
        }
        let m = self.m();
        let mut coordinates = vec![0; m as usize];
        for last_gap in ones(self.0 & self.positive()) {
            coordinates[(last_gap % m) as usize] = (last_gap / m + 1).into();
        }
        tabled(Table::of_words(coordinates), generators)
    }
}

/// Whether the rising generators can be added at the two ends of a Bézout sequence. Each end is its
/// last term and the one before.
fn extends([left, right]: [[u32; 2]; 2], rest: &[u32]) -> bool {
    let Some((&next, rest)) = rest.split_first() else { return true };
    [[left, right], [right, left]].into_iter().any(|[[last, before], other]| {
        (before + next).is_multiple_of(last) && extends([[next, last], other], rest)
    })
}

impl Basics<i64> for Small {
    fn multiplicity(&self) -> i64 {
        self.m().into()
    }

    fn frobenius(&self) -> i64 {
        i64::from(self.end()) - 1
    }

    fn genus(&self) -> i64 {
        self.0.count_ones().into()
    }

    fn embedding_dimension(&self) -> i64 {
        self.minimal().count_ones().into()
    }

    fn semigroup_type(&self) -> i64 {
        self.maximal().count_ones().max(1).into()
    }

    fn small_generators(&self) -> i64 {
        (self.minimal() & below(self.end().saturating_sub(self.m()))).count_ones().into()
    }

    fn gap_sum(&self) -> i64 {
        // The integers with bit k set come in runs of 2^k.
        const fn with_bit(k: u32) -> u128 {
            (u128::MAX / ((1 << (1 << k)) + 1)) << (1 << k)
        }
        const MASKS: [u128; 7] = [
            with_bit(0),
            with_bit(1),
            with_bit(2),
            with_bit(3),
            with_bit(4),
            with_bit(5),
            with_bit(6),
        ];
        MASKS.iter().zip(0..).map(|(mask, k)| i64::from((self.0 & mask).count_ones()) << k).sum()
    }

    /// It is Arf if 2y − x is an element for all neighbouring elements x < y.
    fn is_arf(&self) -> bool {
        let mut pairs = self.small_elements().zip(self.small_elements().skip(1));
        pairs.all(|(x, y)| self.0 >> y >> (y - x) & 1 == 0)
    }

    /// The generators of S(a,b,c) fall and then rise, and each divides the sum of its neighbours.
    fn is_proportionally_modular(&self) -> bool {
        let mut generators = self.rising();
        let [Some(m), Some(n), Some(third)] = [(); 3].map(|()| generators.next()) else {
            return true;
        };
        let ends = [[m, n], [n, m]];
        extends(ends, &[third])
            && extends(ends, &Vec::from_iter([third].into_iter().chain(generators)))
    }

    fn is_glued(&self) -> bool {
        self.semigroup().is_glued()
    }
}
