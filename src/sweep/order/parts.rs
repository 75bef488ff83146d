//! A sweep's rows in order.

use std::ops::Range;

use super::walk::Walk;
use crate::Result;

/// A sweep's rows, laid along the numbers from 0, which are its *candidates*. Any stretch of those can
/// be walked on its own. Threads, shards and checkpoints name their work by these numbers.
pub trait Parts: Sync {
    fn total(&self) -> u128;

    /// Hands the rows with these indices to the walk, in order, until it breaks.
    fn walk(&self, indices: Range<u128>, walk: &mut Walk) -> Result<()>;

    /// The rows from this candidate on have this index or a greater one, and no earlier row has.
    fn index(&self, candidate: u128) -> u128 {
        candidate
    }

    /// The same walk from the row with this index on, for at most `count` rows.
    fn onward(&self, index: u128, count: u128, walk: &mut Walk) -> Result<()> {
        let candidates = index..index.saturating_add(count).min(self.total());
        if candidates.is_empty() { Ok(()) } else { self.walk(candidates, walk) }
    }

    /// What fixes its rows beside the sweep's settings, for the end of a checkpoint's identity.
    fn tag(&self) -> String {
        String::new()
    }

    /// Whether its candidates only estimate the numbers of its rows.
    fn is_estimated(&self) -> bool {
        false
    }

    /// The fewest candidates from this one on that are worth a thread.
    fn grain(&self, _candidate: u128) -> u128 {
        1
    }
}
