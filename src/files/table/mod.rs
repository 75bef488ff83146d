//! A file of any columns, whether we wrote it or another program saved it again.
//!
//! The reader decides for a whole column, because it does not know what the column holds.

mod cell;
mod column;
mod datum;
mod further;
mod lists;
mod read;

#[cfg(feature = "frames")]
pub use cell::{could_be_misread, unquoted};
#[cfg(feature = "frames")]
pub use datum::is_plain_number;
pub use datum::{Data, Datum, Values};
pub use further::Further;
pub use lists::{Lists, names_generators};
pub use read::read;
