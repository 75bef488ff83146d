//! From one generation of nodes to the next, on vector lanes.

use fearless_simd::prelude::*;
use fearless_simd::u8x16;

use super::Words;
use crate::arithmetic::lanes::{GROUP, ROWS};

/// No node has more children.
const LITTER: usize = 64;

/// Up to `ROWS` nodes, with one array for each of their words. What follows them is stale.
#[derive(Clone)]
pub struct Level<T> {
    pub words: [[T; ROWS + GROUP]; 4],
    pub len: usize,
}

impl<T: Word> Default for Level<T> {
    fn default() -> Self {
        Level { words: [[T::low_bits(0); _]; _], len: 0 }
    }
}

/// What bounds the children of one level.
#[derive(Clone, Copy)]
pub struct Brief {
    pub m: u8,
    /// No descendant's span is longer.
    pub longest: u8,
    /// How many generations are still to come after the children.
    pub later: u8,
}

/// The type that a level holds its words in. Halving it doubles the lanes.
pub trait Word: Copy + Into<u64> {
    fn low_bits(word: u64) -> Self;

    fn restored(words: [Self; 4]) -> Words;

    /// Does as `Node::children`, one child in each lane. `first` is the first parent. Unless the
    /// children are the `LAST` generation, it keeps only those that can have descendants in that one.
    fn deliver<S: Simd, const LAST: bool>(
        simd: S,
        births: &Births,
        parents: (&Level<Self>, usize),
        into: &mut Level<Self>,
        brief: Brief,
    );
}

impl Brief {
    /// Whether words of 32 bits hold every descendant.
    pub fn is_narrow(self) -> bool {
        self.m < 32 && self.longest < 64
    }
}

/// The first 31 and the last 32 integers of a span below 64 are all of it.
#[inline(always)]
fn widened([low, high, open, counts]: [u32; 4]) -> Words {
    let span = counts & 63;
    let from_the_top = u64::from(high.reverse_bits()) << 31 >> (63 - span);
    let low = u64::from(low << 1 >> 1) | from_the_top | !0 << span;
    [low, low.reverse_bits() >> 1 >> (63 - span), open.into(), counts.into()]
}

/// The children that are about to be made. Each has the position of its generator among the open ones,
/// mod the bits of a word, and its parent's first byte in an array of the level, mod 256.
pub struct Births {
    bits: [u8; ROWS + LITTER],
    parents: [u8; ROWS + LITTER],
    len: usize,
}

/// The positions of each byte's set bits, one in each byte of a word.
static POSITIONS: [u64; 256] = {
    let (mut all, mut byte) = ([0; 256], 1usize);
    while byte < 256 {
        all[byte] = all[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    all
};

impl Births {
    pub fn new() -> Births {
        Births { bits: [0; _], parents: [0; _], len: 0 }
    }

    /// Lists the children of the parents from `first` on, as long as `room` surely holds them, and
    /// gives the next parent. It has no branch on a parent's number of children, which is erratic.
    #[inline(always)]
    pub fn list<S: Simd, T: Word>(
        &mut self,
        simd: S,
        of: &Level<T>,
        first: usize,
        room: usize,
    ) -> usize {
        let (mut len, mut parent, last) = (0, first, room.min(ROWS) - LITTER);
        let (end, bytes) = (of.len.min(ROWS), size_of::<T>());
        // AVX-512 gathers the positions of 64 bits at once, which in narrow words are two parents'.
        while S::u8s::LEN == LITTER && parent + 8 / bytes <= end && len <= last {
            let words = of.words[2][parent..][..8 / bytes].iter().zip([0, 32]);
            let open = words.fold(0, |open, (&word, shift)| open | word.into() << shift);
            let mask = S::mask8s::from_bitmask(simd, open);
            let positions = S::u8s::from_fn(simd, |bit| bit as u8);
            let owners = S::u8s::from_fn(simd, |bit| (bit / (8 * bytes) * bytes) as u8);
            let owners = owners.compress(mask) + S::u8s::splat(simd, (parent * bytes) as u8);
            positions.compress(mask).store_slice(&mut self.bits[len..][..LITTER]);
            owners.store_slice(&mut self.parents[len..][..LITTER]);
            (len, parent) = (len + open.count_ones() as usize, parent + 8 / bytes);
        }
        while parent < end && len <= last {
            let open: u64 = of.words[2][parent].into();
            self.parents[len..][..8 * bytes].fill((parent * bytes) as u8);
            for shift in (0..8 * bytes as u64).step_by(8) {
                let at = len + (open & ((1 << shift) - 1)).count_ones() as usize;
                let bits = POSITIONS[(open >> shift & 255) as usize] + u64::MAX / 255 * shift;
                self.bits[at..][..8].copy_from_slice(&bits.to_le_bytes());
            }
            (len, parent) = (len + open.count_ones() as usize, parent + 1);
        }
        self.len = len;
        parent
    }
}

/// An array of vectors. Through `array::from_fn` or `map`, the body may be compiled apart from its
/// caller, and so without the vector unit.
macro_rules! each {
    ($k:ident in [$($index:literal),*] => $body:expr) => { [$({ let $k = $index; $body }),*] };
}

macro_rules! words {
    ($($word:ty: $lanes:ident, $signed:ident, $restored:expr;)*) => {$(
        impl Word for $word {
            fn low_bits(word: u64) -> Self {
                word as Self
            }

            #[inline(always)]
            fn restored(words: [Self; 4]) -> Words {
                $restored(words)
            }

            #[inline(always)]
            fn deliver<S: Simd, const LAST: bool>(
                simd: S,
                births: &Births,
                (of, mut first): (&Level<Self>, usize),
                into: &mut Level<Self>,
                Brief { m, longest, later }: Brief,
            ) {
                const BYTES: u8 = size_of::<$word>() as u8;
                let (lanes, all) = (S::$lanes::LEN, |value| S::$lanes::splat(simd, value));
                let (zero, one, last_bit) = (all(0), all(1), all((Self::BITS - 1).into()));
                let own_byte = S::u8s::from_fn(simd, |byte| byte as u8 / BYTES);
                let offsets = S::u8s::from_fn(simd, |byte| byte as u8 % BYTES);
                let ends = [m, later].map(|less| all(Self::from(longest).wrapping_sub(less.into())));
                let [new_below, useful_below] = ends.map(Bytes::bitcast::<S::$signed>);
                let mut len = into.len;
                for at in (0..births.len.min(ROWS)).step_by(lanes) {
                    // Each lane gets its byte of the list, in all its bytes.
                    let [bits, places] = each!(k in [0, 1] => {
                        let block = u8x16::from_slice(simd, &[&births.bits, &births.parents][k][at..][..16]);
                        S::u8s::block_splat(block).swizzle_dyn_within_blocks(own_byte)
                    });
                    // Each parent has a child, so the parents of these children fit in one vector.
                    let place = births.parents[at];
                    first += usize::from(place.wrapping_sub((first as u8).wrapping_mul(BYTES)) / BYTES);
                    let picks = places - S::u8s::splat(simd, place) + offsets;
                    let [low, high, open, counts] = each!(k in [0, 1, 2, 3] => {
                        let near = S::$lanes::from_slice(simd, &of.words[k][first.min(ROWS)..][..lanes]);
                        near.bitcast::<S::u8s>().swizzle_dyn(picks).bitcast::<S::$lanes>()
                    });
                    let j = bits.bitcast::<S::$lanes>() & last_bit;
                    let counts = counts + j;
                    let (gap, high) = (counts & all(255), ((high + one) << j) - one);
                    let capped = gap.bitcast::<S::u8s>().min(last_bit.bitcast::<S::u8s>());
                    let (gap, is_new) = (gap.bitcast::<S::$signed>(), (low & high).simd_eq(zero));
                    let new = (is_new & gap.simd_lt(new_below)).select(all(1 << (m - 1)), zero);
                    let mut child = [
                        low & !(one << capped.bitcast::<S::$lanes>()),
                        high + high,
                        open >> (j + one) | new,
                        counts + is_new.select(one, one - all(256)),
                    ];
                    let mut kept = u64::MAX;
                    if !LAST {
                        let mask = !child[2].simd_eq(zero) & gap.simd_lt(useful_below);
                        child = each!(k in [0, 1, 2, 3] => child[k].compress(mask));
                        kept = mask.to_bitmask();
                    }
                    for (words, values) in into.words.iter_mut().zip(child) {
                        values.store_slice(&mut words[len.min(ROWS)..][..lanes]);
                    }
                    // The lanes beyond the last child are stale.
                    len += (kept & ((1 << (births.len - at).min(lanes)) - 1)).count_ones() as usize;
                }
                into.len = len;
            }
        }
    )*};
}
words! {
    u32: u32s, i32s, widened;
    u64: u64s, i64s, std::convert::identity;
}
