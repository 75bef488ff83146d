//! The tree of all numerical semigroups, in which the parent of S is S ∪ {F}.
//!
//! A child lacks one *open* generator x of its parent, which is one beyond F. So depth is genus, F rises
//! along every branch, and m changes only from one ordinary semigroup to the next. That is why bounds
//! on g, F and m can cut off whole subtrees.
//!
//! Let x ≠ m. A new generator of the child is x + s for some positive s ∈ S, and is at most x + m, since
//! x is now the Frobenius number. So only x + m can be new. It is new unless it is
//! (m + 1 + i) + (x − 1 − i) with both terms in S, which is one `and` of two words. The smaller term
//! has i < g, since x ≤ 2g − 1, and so words of 64 bits suffice up to genus 60.

mod births;
mod brood;
mod invariants;
mod node;
mod nursery;

pub use brood::Brood;
pub use node::Node;
use node::Words;
pub use nursery::Nursery;
