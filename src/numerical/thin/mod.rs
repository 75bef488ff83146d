//! Thin classes of semigroups, listed without walking the whole tree, and in the tree's order.
//!
//! Where two semigroups of one genus first differ, one has a gap and the other a minimal generator. So
//! the lexicographic order of their gaps is the reverse of that of their generators.
//!
//! The classes with many members are gone through in that order, a generator at a time, in `growth`.
//! The others are made in an order of their own, and sorted in a `catalogue`.

mod any;
mod arf;
mod catalogue;
mod few_generators;
mod gluings;
mod growth;
mod irreducible;
mod listing;
mod member;
mod monoid;
mod region;

pub use listing::{Class, Listing};
pub use member::Member;
pub use region::Region;
