//! The census, best bounds, and formulas and proofs for all n.

mod bounds;
mod census;
mod fewest_gaps;
mod further_proofs;
mod many_generators;
mod proofs;
mod suggestions;
