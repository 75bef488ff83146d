//! The order of a range with every rational c. Its candidates are the pairs of another order.

use std::ops::Range;

use super::flow::ON;
use super::parts::Parts;
use super::walk::Walk;
use crate::error::{invalid, too_large};
use crate::sweep::continuum::stairs::{PAIR_BITS, Stairs};
use crate::sweep::rows::row::Row;
use crate::sweep::settings::Sweep;
use crate::{Error, Result};

/// So many pairs from all along a range have their steps counted before the work.
const PROBES: u128 = 32;

pub struct Stepped<'a>(Box<dyn Parts + 'a>);

impl<'a> Stepped<'a> {
    pub fn new(sweep: &Sweep, pairs: Box<dyn Parts + 'a>) -> Result<Self> {
        let (Some(follow), Some(continuum)) = (&sweep.follow, &sweep.space.outline.continuum)
        else {
            return Err(sweep
                .needs_listed_c("this question")
                .err()
                .unwrap_or(invalid!("c is listed")));
        };
        if let Some(name) = Stairs::of(sweep, follow).fine.filter(|_| !continuum.has_floor()) {
            return Err(Stairs::needs_floor(&name));
        }
        let total = pairs.total();
        if total >> (127 - PAIR_BITS) > 0 {
            return Err(too_large!(
                "a range with every rational c has at most 10^21 pairs; take a `sample` of them"
            ));
        }
        let mut ignore: &mut dyn FnMut(&Row) -> _ = &mut |_| ON;
        for probe in (1..=PROBES.min(total)).rev() {
            // A new walk wants no row. Any other error waits for its turn.
            let pair = total * probe / PROBES.min(total) - 1;
            if let Err(error @ Error::TooLarge(_)) =
                Walk::new(sweep, None, &mut ignore).run(&|walk| pairs.onward(pair, 1, walk))
            {
                return Err(error);
            }
        }
        Ok(Stepped(pairs))
    }
}

impl Parts for Stepped<'_> {
    fn total(&self) -> u128 {
        self.0.total()
    }

    fn index(&self, candidate: u128) -> u128 {
        candidate << PAIR_BITS
    }

    fn walk(&self, indices: Range<u128>, walk: &mut Walk) -> Result<()> {
        let pairs =
            indices.start >> PAIR_BITS..indices.end.div_ceil(1 << PAIR_BITS).min(self.total());
        walk.window = indices;
        if pairs.is_empty() { Ok(()) } else { self.0.walk(pairs, walk) }
    }

    fn onward(&self, index: u128, count: u128, walk: &mut Walk) -> Result<()> {
        self.walk(index..index.saturating_add(count), walk)
    }

    fn tag(&self) -> String {
        self.0.tag()
    }
}
