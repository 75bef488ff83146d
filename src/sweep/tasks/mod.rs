//! The questions that a sweep can answer, each a [`Task`](super::run::Task).

mod distinct;
mod failures;

pub(super) use distinct::Distinct;
pub(super) use failures::Failures;

// The answers of these become polars frames, and are of no use without them.
#[cfg(feature = "frames")]
mod extremes;
#[cfg(feature = "frames")]
mod grouping;
#[cfg(feature = "frames")]
mod histogram;
#[cfg(feature = "frames")]
mod sum;
#[cfg(feature = "frames")]
mod summary;
#[cfg(feature = "frames")]
pub(crate) mod table;

#[cfg(feature = "frames")]
pub(crate) use super::column::{Gauge, Measure};
use crate::error::too_large;
use crate::text::grouped;
use crate::{Result, limits};

fn within_limit(count: usize, what: &str) -> Result<()> {
    if count > limits::LIST_ITEMS {
        return Err(too_large!(
            "there are more than {} {what}, which is the limit",
            grouped(limits::LIST_ITEMS)
        ));
    }
    Ok(())
}
