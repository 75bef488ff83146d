//! The order of a range such as `all S, x in gaps`. Its candidates are the semigroups of another order,
//! and the last bits of a row's index are its place among the rows of its semigroup.

use std::ops::Range;

use super::parts::Parts;
use super::walk::Walk;
use crate::error::{invalid, too_large};
use crate::sweep::settings::Sweep;
use crate::{Result, limits};

const BITS: u32 = 24;
const PLACES: u128 = (1 << BITS) - 1;
const _: () = assert!(limits::LIST_ITEMS as u128 <= PLACES);

/// The key of a node ends in a 1 for each number from its conductor to twice the greatest genus.
const MOST_FROBENIUS: u32 = 2 * limits::GENUS as u32 - BITS - 1;

pub struct Within<'a> {
    semigroups: Box<dyn Parts + 'a>,
    /// A key of the tree has no room at its start, but its last bits say nothing.
    shift: u32,
}

impl<'a> Within<'a> {
    pub fn new(sweep: &Sweep, semigroups: Box<dyn Parts + 'a>) -> Result<Self> {
        if sweep.sample.is_some() {
            return Err(invalid!(
                "a range with a loop through elements has no samples; draw the semigroups, and state `for all x in …`"
            ));
        }
        let limbs = sweep.space.source.limbs().filter(|_| semigroups.is_estimated());
        if limbs.is_some_and(|limbs| limbs.last > MOST_FROBENIUS) {
            return Err(too_large!(
                "a loop through the elements of `all S` takes F <= {MOST_FROBENIUS}; beyond that, state `for all x in …`"
            ));
        } else if semigroups.total() >> (127 - BITS) > 0 {
            return Err(too_large!("a loop through elements takes at most 10^31 semigroups"));
        }
        Ok(Within { shift: if limbs.is_some() { 0 } else { BITS }, semigroups })
    }
}

impl Parts for Within<'_> {
    fn total(&self) -> u128 {
        self.semigroups.total()
    }

    fn index(&self, candidate: u128) -> u128 {
        self.semigroups.index(candidate) << self.shift & !PLACES
    }

    fn walk(&self, indices: Range<u128>, walk: &mut Walk) -> Result<()> {
        let first = (indices.start & !PLACES) >> self.shift;
        let last = (indices.end.saturating_sub(1) | PLACES) >> self.shift;
        let end = last.saturating_add(1).min(self.semigroups.index(self.total()));
        (walk.window, walk.first_place) = (indices, (self.shift, !PLACES));
        if first < end { self.semigroups.walk(first..end, walk) } else { Ok(()) }
    }

    fn onward(&self, index: u128, count: u128, walk: &mut Walk) -> Result<()> {
        self.walk(index..index.saturating_add(count), walk)
    }

    fn tag(&self) -> String {
        self.semigroups.tag()
    }

    fn is_estimated(&self) -> bool {
        self.semigroups.is_estimated()
    }

    fn grain(&self, candidate: u128) -> u128 {
        self.semigroups.grain(candidate)
    }
}
