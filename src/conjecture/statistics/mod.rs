//! Counts of groups, summaries, histograms and records. Their answers are tables.

pub mod counts;
pub mod extremes;
pub mod grouping;
#[cfg(feature = "frames")]
pub mod histogram;
pub mod summary;
