//! Ranges in which c runs through every rational. Their loops give the pairs a and b, and each pair
//! has a row for each of its steps.

pub mod extreme;
pub mod pair;
pub mod stairs;
