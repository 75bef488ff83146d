//! A sweep's rows as a table: in memory for a frame, or streamed as CSV.

mod cells;
mod stream;

pub(crate) use cells::{Cells, Table, wanted_rows};
