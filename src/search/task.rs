//! What a question must provide to be run and resumed.

use crate::arithmetic::Exact;
use crate::error::too_large;
use crate::formula::Program;
use crate::sweep::{Block, Glimpse, Row};
use crate::text::grouped;
use crate::{Result, limits};

/// One question about a sweep. Its state sums up consecutive rows, and merging the states of two
/// neighbouring stretches gives that of their union. Threads, shards and checkpoints rest on this.
pub(crate) trait Task: Sync {
    type State: Default + Send;
    /// The most rows that one state sees before it is merged.
    const CHUNK: u128 = 1 << 22;
    /// The most chunks of a wave for each thread. With many, waiting for the last one costs little.
    const CHUNKS: u128 = 64;

    fn absorb(&self, state: &mut Self::State, row: &Row) -> Result<()>;
    fn merge(&self, earlier: &mut Self::State, later: Self::State) -> Result<()>;

    /// Absorbs all the rows of a block, if it can do so at once. Otherwise it changes nothing.
    fn skim(&self, _state: &mut Self::State, _block: &Block) -> Option<Result<()>> {
        None
    }

    /// Absorbs some steps of c by what is known of them all, if that suffices.
    fn glimpse(&self, _state: &mut Self::State, _glimpse: Glimpse) -> bool {
        false
    }

    /// Whether no later row can change the answer.
    #[inline(always)]
    fn settled(&self, _state: &Self::State) -> bool {
        false
    }
}

/// A task whose state can be stored as lines of exact numbers.
pub(crate) trait Resumable: Task {
    /// The task's name and settings, on one line.
    fn title(&self) -> String;
    /// What the fingerprint of a list takes from a row, beside its a, b and c.
    fn probe(&self, _row: &Row) -> Result<Vec<Exact>> {
        Ok(Vec::new())
    }
    fn store(&self, state: &Self::State) -> Vec<Vec<Exact>>;
    fn load(&self, lines: &[Vec<Exact>]) -> Option<Self::State>;

    /// The formulas that it evaluates.
    fn formulas(&self) -> Vec<&Program> {
        Vec::new()
    }
}

/// Refuses a state that has grown too long.
pub fn within_limit(count: usize, what: &str) -> Result<()> {
    if count > limits::LIST_ITEMS {
        return Err(too_large!(
            "there are more than {} {what}, which is the limit",
            grouped(limits::LIST_ITEMS)
        ));
    }
    Ok(())
}
