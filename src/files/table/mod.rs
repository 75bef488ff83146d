//! A file of any columns, whether we wrote it or another program saved it again.
//!
//! The reader decides for a whole column, because it does not know what the column holds.

mod cell;
mod column;
mod datum;
mod read;

pub use cell::{could_be_misread, unquoted};
pub use datum::{Data, Datum, Values, is_plain_number};
pub use read::read;
