//! Formulas and proofs for all n, by running the library's own algorithms on polynomials.
//!
//! `family` finds the one variable and splits it into residue classes, and `symbolic` evaluates a
//! formula in one class. `members` first fixes any further variables. `direct` computes the rows below the thresholds as numbers.

mod direct;
mod family;
mod farey;
mod formula;
mod members;
mod prove;
mod ratio;
mod subject;
mod symbolic;

pub(super) use direct::Allowance;
