//! Formulas and proofs for all n, by running the library's own algorithms on polynomials.
//!
//! `family` finds the one variable and splits it into residue classes, and `symbolic` evaluates a
//! formula in one class. `members` first fixes any further variables. `direct` computes the rows below the thresholds as numbers.
//!
//! With four generators or more, `guess` interpolates the relations that `sample` finds in members,
//! `staircase` checks them, and `ledger` keeps them. Only that check is trusted.

mod boxes;
mod class;
mod direct;
mod family;
mod farey;
mod formula;
mod generated;
mod guess;
mod ledger;
mod members;
mod observed;
mod prove;
mod quotient;
mod ratio;
mod sample;
mod staircase;
mod subject;
mod symbolic;

pub(super) use direct::Allowance;
