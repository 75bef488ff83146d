//! One semigroup S(a,b,c): the ways to it, the paper's recursion, and its invariants.
//!
//! `docs/mathematics.md` proves the formulas, in the same notation.

mod apery;
mod applications;
mod basics;
mod constructors;
mod identity;
mod inequality;
mod invariants;
mod lanes;
mod lists;
mod paper;
mod quotient;
mod sequence;
pub(crate) mod shared;
mod solution;
mod steps;
mod table;
mod trace;

pub use applications::{
    frobenius_of_three, frobenius_via_multiplicity, interval_multiplicity,
    largest_multiple_outside, least_multiple_inside,
};
pub(crate) use basics::{Basics, is_arf_of_three};
pub use inequality::Semigroup;
pub(crate) use lanes::{Parameters, first_invariants};
pub(crate) use quotient::Quotients;
pub use sequence::Sequence;
pub use shared::AnySemigroup;
pub(crate) use solution::Solved;
pub(crate) use steps::{Flight, flights};
pub(crate) use table::{Invariant, invariant_methods, table_of_invariants};
pub use trace::{BaseCase, Level, Trace};
