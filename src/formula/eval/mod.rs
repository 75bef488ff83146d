//! The values of a bound tree on a row: exact, in words, or on vector lanes.

pub mod across;
pub mod block;
mod cost;
mod counts;
pub mod exact;
mod horizon;
mod inverse;
mod lanes;
mod loops;
pub mod memory;
pub mod pieces;
pub mod program;
mod quick;
pub mod quick_sets;
mod scope;
mod sequences;
mod sets;
pub mod source;
pub mod state;
mod tally;
