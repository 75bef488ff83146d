//! The invariants without branches, so that many semigroups are solved side by side.
//!
//! `solution.rs` and `apery.rs` define the same values, and the tests compare the two. With
//! c = n/d, no value here exceeds 3bd in size, except where a function says so. Each bound is proved
//! where the value is made.

mod columns;
mod cone;
mod descent;
mod moment;
mod side;

pub use columns::Parameters;
use cone::Cone;
pub use cone::first_invariants;
