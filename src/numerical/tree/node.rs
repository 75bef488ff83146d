//! One semigroup of the tree, as bits.

use crate::numerical::small::{below, ones};

/// A semigroup of genus at most [`GENUS`](crate::limits::GENUS), as bits. Its *span* is the integers
/// above m and below the conductor. Only an *ordinary* semigroup, {0, m, m + 1, …}, has none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Node {
    pub m: u8,
    pub genus: u8,
    pub(super) words: Words,
}

/// What differs among the semigroups of one multiplicity and genus.
///
/// 0. Bit i < 63 says whether m + 1 + i is an element.
/// 1. Bit i says whether F − i is an element above m.
/// 2. Bit i says whether m + 1 + span + i is a minimal generator. Those past a bound on F may be left out.
/// 3. The length of the span, plus 256e.
pub(super) type Words = [u64; 4];

/// The integers up to this one have a bit in a key. No Frobenius number is greater.
pub(super) const KEY_BITS: u32 = 2 * crate::limits::GENUS as u32;

impl Node {
    /// {0, m, m + 1, …}. Every other semigroup of multiplicity m descends from it.
    pub fn ordinary(m: u8) -> Node {
        Node { m, genus: m - 1, words: [!0, 0, (1 << (m - 1)) - 1, u64::from(m) << 8] }
    }

    /// For the gaps of a semigroup, as bits.
    pub fn of_gaps(gaps: u128) -> Node {
        let m = (gaps | 1).trailing_ones();
        ones(gaps >> m << m).fold(Node::ordinary(m as u8), |node, x| node.child(x - node.end()))
    }

    #[inline(always)]
    pub(super) fn span(&self) -> u32 {
        self.words[3] as u32 & 255
    }

    /// The first integer after m and the span.
    #[inline(always)]
    pub(super) fn end(&self) -> u32 {
        u32::from(self.m) + 1 + self.span()
    }

    /// The open generators up to `last`, other than m, as bits that count from the end of the span.
    #[inline(always)]
    pub fn open(&self, last: u32) -> u64 {
        self.words[2] & ((1 << (last + 1).saturating_sub(self.end()).min(63)) - 1)
    }

    /// Its children of the same multiplicity with F ≤ `last`, by rising F.
    pub fn children(self, last: u32) -> impl Iterator<Item = Node> {
        ones(self.open(last).into()).map(move |j| self.child(j))
    }

    /// The one without the open generator of bit j.
    #[inline(always)]
    fn child(self, j: u32) -> Node {
        let [low, high, open, counts] = self.words;
        // Bit i of both words stands for a pair of elements with the sum x + m.
        let high = high << j | ((1 << j) - 1);
        let is_new = u64::from(low & high == 0);
        let words = [
            low & !(1 << (self.span() + j).min(63)),
            high << 1,
            open >> j >> 1 | is_new << (self.m - 1),
            counts + u64::from(j) + 1 + (is_new << 8) - 256,
        ];
        Node { genus: self.genus + 1, words, ..self }
    }

    /// Bit x says whether x is a gap.
    #[inline(always)]
    pub(super) fn gaps(&self) -> u128 {
        let [low, high, ..] = self.words;
        let from_the_top = u128::from(high.reverse_bits()) << 63 >> (127 - self.span());
        let holes = !(u128::from(low << 1 >> 1) | from_the_top) & below(self.span());
        holes << (self.m + 1) | (below(self.m.into()) - 1)
    }

    /// The least and the greatest key that a descendant of this genus can have. Keys rise with the
    /// genus, and then in the lexicographic order of the lists of gaps.
    #[inline(always)]
    pub fn keys(&self, genus: u8) -> [u128; 2] {
        let elements = (!self.gaps()).reverse_bits() << 1 >> (128 - KEY_BITS);
        let greatest = u128::from(genus) << KEY_BITS | elements;
        [greatest & !below(KEY_BITS + 1 - self.end()), greatest]
    }

    #[inline(always)]
    pub fn key(&self) -> u128 {
        self.keys(self.genus)[1]
    }

    pub fn genus_of(key: u128) -> u8 {
        (key >> KEY_BITS) as u8
    }
}
