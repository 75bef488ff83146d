//! The rows of a thin class in order. A row's index is its number in the listing.

use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::path::PathBuf;

use super::parts::Parts;
use super::walk::Walk;
use crate::formula::{Op, Place};
use crate::numerical::thin::Listing;
use crate::sweep::rows::row_formula::RowFormula;
use crate::sweep::settings::Sweep;
use crate::{Result, files};

/// What ends the identity of its checkpoints.
pub const LISTED: &str = "; listed";

/// Whether the search has checkpoints, and all are of a walk down the tree. Their third line then ends
/// with the tag of the rows, and lacks that of a listing.
pub fn was_begun_on_tree(sweep: &Sweep) -> bool {
    let is_of_tree = |path: &PathBuf| {
        let identity =
            files::open_text(path).ok().and_then(|x| BufReader::new(x).lines().nth(2)?.ok());
        identity.is_some_and(|line| line.ends_with(sweep.space.outline.tag))
    };
    sweep
        .merge
        .as_ref()
        .map_or(sweep.checkpoint.as_ref().is_some_and(is_of_tree), |all| all.iter().all(is_of_tree))
}

pub struct Listed<'a> {
    listing: &'a Listing,
    /// The sweep's filters, apart from those that every member passes.
    filters: Vec<RowFormula>,
}

impl<'a> Listed<'a> {
    pub fn new(listing: &'a Listing, sweep: &Sweep) -> Self {
        let is_needed = |filter: &&RowFormula| match filter.program.tree.op {
            Op::Slot(ref slot) => {
                !matches!(slot.place, Place::Invariant(x) if listing.class.property() == Some(x))
            }
            _ => true,
        };
        Listed { listing, filters: sweep.filters.iter().filter(is_needed).cloned().collect() }
    }
}

impl Parts for Listed<'_> {
    fn total(&self) -> u128 {
        self.listing.len.into()
    }

    fn tag(&self) -> String {
        LISTED.into()
    }

    fn grain(&self, _: u128) -> u128 {
        self.listing.grain().into()
    }

    fn walk(&self, indices: Range<u128>, walk: &mut Walk) -> Result<()> {
        let numbers = indices.start as u64..indices.end as u64;
        self.listing
            .each(numbers, &mut |number, one| walk.member(number.into(), one, &self.filters))
    }
}
