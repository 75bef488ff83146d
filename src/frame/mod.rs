//! Rows into polars frames, and frames into files and back.

mod answers;
mod b_file;
mod csv;
mod datum;
mod exact;
mod fit;
mod formulas;
mod host;
mod numbers;
mod parquet;
mod pivot;
mod questions;
mod statistics;
mod steps;
pub(crate) mod stretch;
mod tables;
pub(crate) mod typeset;
mod verbs;

pub(crate) use datum::{Datum, View};
pub use fit::Fit;
use host::uncached;
pub(crate) use host::{from_polars, sealed};
pub use pivot::Pivot;
pub use steps::Steps;
pub use tables::{Tables, read_table};
pub use typeset::Typeset;
#[cfg(feature = "charts")]
pub(crate) use {answers::frame_of, numbers::Numbers, verbs::with_formula};
