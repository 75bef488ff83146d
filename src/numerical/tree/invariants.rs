//! The invariants of a node, from its bits.

use super::Node;
use crate::NumericalSemigroup;
use crate::arithmetic::Exact;
use crate::numerical::small::Small;
use crate::semigroup::{Basics, Invariant};

impl Node {
    /// None for those that belong to a triple (a, b, c).
    pub fn invariant(&self, which: Invariant) -> Option<i64> {
        which.of_set(self)
    }

    #[inline(always)]
    pub fn small(&self) -> Small {
        Small(self.gaps())
    }

    pub fn has(&self, x: &Exact) -> bool {
        self.small().has(x)
    }

    pub fn semigroup(&self) -> NumericalSemigroup {
        self.small().semigroup()
    }
}

impl Basics<i64> for Node {
    #[inline(always)]
    fn multiplicity(&self) -> i64 {
        self.m.into()
    }

    #[inline(always)]
    fn frobenius(&self) -> i64 {
        i64::from(self.end()) - 1 - i64::from(self.span() == 0) - i64::from(self.m == 1)
    }

    #[inline(always)]
    fn genus(&self) -> i64 {
        self.genus.into()
    }

    #[inline(always)]
    fn embedding_dimension(&self) -> i64 {
        (self.words[3] >> 8) as i64
    }

    fn semigroup_type(&self) -> i64 {
        self.small().semigroup_type()
    }

    fn small_generators(&self) -> i64 {
        self.small().small_generators()
    }

    fn gap_sum(&self) -> i64 {
        self.small().gap_sum()
    }

    fn is_arf(&self) -> bool {
        self.small().is_arf()
    }

    fn is_proportionally_modular(&self) -> bool {
        self.small().is_proportionally_modular()
    }

    fn is_glued(&self) -> bool {
        self.small().is_glued()
    }
}
